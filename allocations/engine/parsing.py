"""From the instance format to validated arrays."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from . import fields, limits
from .arrays import Ints, ints
from .errors import InputError
from .rules import UNLIMITED, Rules
from .values import read_values
from .wording import listing, quote

FORMAT = 1
_TOP = ("format", "leftovers", "agents", "categories", "goods", "clashes", "values")


def parse(data: object) -> dict[str, Any]:
    """The arguments of `Instance`."""
    top = fields.mapping(data, "", _TOP)
    version = top.get("format", FORMAT)
    if version != FORMAT or isinstance(version, bool):
        raise fields.wrong("format", f"{FORMAT}, the only format this version reads", version)
    leftovers = fields.optional(top, "leftovers", "forbid")
    if leftovers not in ("allow", "forbid"):
        raise fields.wrong("leftovers", '"allow" or "forbid"', leftovers)
    for key in ("agents", "goods"):
        if key not in top:
            raise InputError(f'The instance has no "{key}". Add a list such as [{{"id": "A"}}].', key)

    agent_rows = fields.sequence(top["agents"], "agents", limits.MAX_AGENTS)
    good_rows = fields.sequence(top["goods"], "goods", limits.MAX_GOODS)
    category_rows = fields.sequence(
        fields.optional(top, "categories", []), "categories", limits.MAX_CATEGORIES
    )
    _check_size(len(agent_rows), len(good_rows))
    agents = fields.identifiers(agent_rows, "agents", ("id", "max_goods", "limits", "excluded", "standby"))
    goods = fields.identifiers(good_rows, "goods", ("id", "category", "copies", "limit"))
    categories = fields.identifiers(category_rows, "categories", ("id", "parent", "limit"))

    rules = Rules(
        leftovers_allowed=leftovers == "allow",
        copies=_copies(good_rows),
        good_limits=_wholes(good_rows, "goods", "limit", least=1, default=1),
        category_of=_categories(good_rows, "goods", "category", categories),
        parents=_parents(category_rows, categories),
        category_limits=_wholes(category_rows, "categories", "limit", least=0, default=UNLIMITED),
        clashes=_clashes(fields.optional(top, "clashes", []), goods),
        max_goods=_wholes(agent_rows, "agents", "max_goods", least=0, default=UNLIMITED),
        personal_limits=tuple(
            _personal_limits(row, f"agents[{at}].limits", categories) for at, row in enumerate(agent_rows)
        ),
        exclusions=tuple(
            _goods(fields.optional(row, "excluded", []), f"agents[{at}].excluded", goods)
            for at, row in enumerate(agent_rows)
        ),
    )
    values = read_values(fields.optional(top, "values", {}), agents, goods, rules.copies)
    return {
        "agents": tuple(agents),
        "goods": tuple(goods),
        "categories": tuple(categories),
        "rules": rules,
        "stated": values.matrix,
        "scale": values.scale,
        "standby": np.array([_standby(row, at, values.matrix[at]) for at, row in enumerate(agent_rows)]),
        "notices": values.notices,
    }


def _check_size(agents: int, goods: int) -> None:
    if not agents:
        raise InputError("There are no agents. Add at least one.", "agents")
    if agents * goods > limits.MAX_CELLS:
        raise InputError(
            f"{agents:,} agents and {goods:,} goods make {agents * goods:,} cells; the most is "
            f"{limits.MAX_CELLS:,}. Split the round, or list alike goods as copies of one.",
            "goods",
        )


def _wholes(rows: Sequence[Any], field: str, key: str, *, least: int, default: int) -> Ints:
    return ints(
        [
            fields.whole(row.get(key), f"{field}[{at}].{key}", row["id"], least=least, default=default)
            for at, row in enumerate(rows)
        ]
    )


def _copies(rows: Sequence[Any]) -> Ints:
    copies = _wholes(rows, "goods", "copies", least=1, default=1)
    if copies.sum() > limits.MAX_COPIES:
        message = (
            f"The goods have {copies.sum():,} copies; the most is {limits.MAX_COPIES:,}. Split the round."
        )
        raise InputError(message, "goods")
    return copies


def _categories(rows: Sequence[Any], field: str, key: str, categories: Mapping[str, int]) -> Ints:
    found = np.full(len(rows), -1, dtype=np.int64)
    for at, row in enumerate(rows):
        if row.get(key) is not None:
            found[at] = fields.reference(row[key], categories, f"{field}[{at}].{key}", "categories")
    return found


def _parents(rows: Sequence[Any], categories: Mapping[str, int]) -> Ints:
    parents = _categories(rows, "categories", "parent", categories)
    names, above = list(categories), parents.tolist()
    for category in range(len(rows)):
        path = [category]
        while (parent := above[path[-1]]) >= 0:
            if parent in path:
                circle = listing([names[at] for at in path[path.index(parent) :]])
                message = f"The parents of {circle} form a cycle. Remove one of these parents."
                raise InputError(message, f"categories[{parent}].parent")
            path.append(parent)
            if len(path) > limits.MAX_DEPTH:
                message = (
                    f"{quote(names[category])} lies more than {limits.MAX_DEPTH} categories deep. Flatten it."
                )
                raise InputError(message, f"categories[{category}].parent")
    return parents


def _goods(names: object, field: str, goods: Mapping[str, int]) -> Ints:
    listed = enumerate(fields.sequence(names, field))
    return ints(sorted({fields.reference(name, goods, f"{field}[{at}]", "goods") for at, name in listed}))


def _clashes(data: object, goods: Mapping[str, int]) -> tuple[Ints, ...]:
    rows = fields.sequence(data, "clashes", limits.MAX_CLASHES)
    return tuple(_goods(names, f"clashes[{at}]", goods) for at, names in enumerate(rows))


def _personal_limits(row: Mapping[str, Any], field: str, categories: Mapping[str, int]) -> dict[int, int]:
    own = {}
    for name, limit in fields.mapping(fields.optional(row, "limits", {}), field).items():
        category = fields.reference(name, categories, field, "categories")
        if limit is not None:
            own[category] = fields.whole(limit, f"{field}.{name}", row["id"], least=0, default=0)
    return dict(sorted(own.items()))


def _standby(row: Mapping[str, Any], at: int, values: Ints) -> bool:
    standby, field = fields.optional(row, "standby", False), f"agents[{at}].standby"
    if not isinstance(standby, bool):
        raise fields.wrong(field, "true or false", standby, row["id"])
    if standby and values.any():
        raise InputError(f"{quote(row['id'])} is on standby but has values. Remove one or the other.", field)
    return standby
