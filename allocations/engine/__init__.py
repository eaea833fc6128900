"""Fair division of indivisible goods under limits. No Django and no I/O.

>>> instance = Instance.from_dict({
...     "agents": [{"id": "North"}, {"id": "South"}],
...     "goods": [{"id": "Urn"}, {"id": "Print"}],
...     "values": {"North": {"Urn": 3, "Print": 1}, "South": {"Urn": 2, "Print": 2}},
... })
>>> solve(instance).bundles
{'North': ['Urn'], 'South': ['Print']}
>>> audit(instance, {"South": ["Urn", "Print"]}).to_dict()["ef1"]
False
"""

from .audit import Audit, audit
from .errors import Cancelled, Infeasible, InputError, NotApplicable, Unsolved
from .instance import Instance
from .result import Result
from .solving import solve

__all__ = [
    "Audit",
    "Cancelled",
    "Infeasible",
    "InputError",
    "Instance",
    "NotApplicable",
    "Result",
    "Unsolved",
    "audit",
    "solve",
]
