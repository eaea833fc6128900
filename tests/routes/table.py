"""The shape of a table of routes. Each file in tables/ has a list `ROUTES` of them."""

from collections.abc import Callable
from dataclasses import dataclass

OWNER = frozenset({"owner"})
MANAGERS = OWNER | {"administrator"}
STAFF = MANAGERS | {"auditor"}
AGENT = frozenset({"agent"})
AGENTS = AGENT | {"other_agent"}
SIGNED_IN = STAFF | AGENTS | {"outsider"}
EVERYONE = SIGNED_IN | {"nobody"}


@dataclass(frozen=True)
class Route:
    """One request, and the roles that may make it. All others must be refused, and change nothing.

    `args`, `data` and `query` are functions of the `World`. Those let in must get `status`, or
    if that is not given anything below 400. `stage` is the round whose agents call the API.
    """

    name: str
    method: str
    allowed: frozenset[str]
    args: Callable = lambda world: ()
    data: Callable = lambda world: {}
    query: Callable = lambda world: {}
    status: int | None = None
    stage: str = "open"
    multipart: bool = False
