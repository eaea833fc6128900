"""Fair division of indivisible goods under limits. No Django and no I/O."""

from .errors import Cancelled, Infeasible, InputError, NotApplicable, Unsolved
from .instance import Instance

__all__ = ["Cancelled", "Infeasible", "InputError", "Instance", "NotApplicable", "Unsolved"]
