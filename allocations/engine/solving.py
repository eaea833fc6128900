"""Run a method, then audit what it proposed."""

import math
import time
from collections.abc import Callable, Mapping, Sequence
from numbers import Integral, Real

import numpy as np

from . import fields
from .arrays import Allocation
from .audit import Audit
from .audit.bundles import read_bundles
from .audit.findings import Findings
from .budget import Budget, Progress
from .errors import InputError, NotApplicable
from .feasibility import check_counts
from .instance import Instance
from .methods import METHODS
from .result import Result
from .wording import quote, suggestion

_SOLVING_SHARE = 0.9  # of the progress bar; the rest is the audit's
_CUT_SHORT = "The time limit cut the method short, so another run may differ. The audit says what holds."


def solve(
    instance: Instance,
    method: str = "auto",
    seed: int = 0,
    time_limit: float = 30,
    progress: Progress | None = None,
) -> Result:
    """Allocate within `time_limit` seconds, then audit.

    `progress` is told the fraction done and the present stage, and may raise `Cancelled` to stop.
    Raises `InputError` (also as `Infeasible` or `NotApplicable`) or `Unsolved`.
    """
    _check_arguments(method, seed, time_limit)
    METHODS[method].load()
    report = progress or (lambda fraction, stage: None)
    started = time.perf_counter()
    budget = Budget(
        float(time_limit), progress and (lambda done, stage: report(done * _SOLVING_SHARE, stage))
    )
    budget.begin("Allocating")
    check_counts(instance)
    if refusal := METHODS[method].refusal(instance):
        raise NotApplicable(refusal, "method")
    allocation = METHODS[method].allocate(instance, np.random.default_rng(int(seed)), budget)
    seconds = time.perf_counter() - started

    auditing = Budget(math.inf, lambda _, stage: report(_SOLVING_SHARE, stage))
    auditing.begin("Auditing")
    result = _audited(instance, allocation, auditing.report, method, int(seed), time_limit, budget, seconds)
    report(1.0, "Done")
    return result


def assess(instance: Instance, bundles: Mapping[str, Sequence[str]], method: str = "manual") -> Result:
    """The result for an allocation made by hand or elsewhere."""
    return _audited(instance, read_bundles(instance, bundles), lambda: None, method, 0, None, None, 0.0)


def _audited(
    instance: Instance,
    allocation: Allocation,
    tick: Callable[[], object],
    method: str,
    seed: int,
    time_limit: float | None,
    budget: Budget | None,
    solve_seconds: float,
) -> Result:
    started = time.perf_counter()
    findings = Findings(instance, allocation, tick)
    cut = bool(budget and budget.cut_by_clock)
    return Result(
        instance=instance,
        method=method,
        seed=seed,
        time_limit=time_limit,
        reproducible=not cut,
        bundles={
            agent: findings.names(bundle) for agent, bundle in zip(instance.agents, allocation, strict=True)
        },
        leftovers={instance.goods[good]: int(findings.left[good]) for good in np.flatnonzero(findings.left)},
        notices=(*instance.notices, *(budget.notices if budget else ()), *[_CUT_SHORT] * cut),
        seconds={"solve": solve_seconds, "audit": time.perf_counter() - started},
        audit=Audit(findings),
    )


def _check_arguments(method: str, seed: object, time_limit: object) -> None:
    if method not in METHODS:
        known = f" The methods are {', '.join(METHODS)}."
        raise InputError(f"There is no method {quote(method)}.{suggestion(method, METHODS)}{known}", "method")
    if not isinstance(seed, Integral) or isinstance(seed, bool) or seed < 0:
        raise fields.wrong("seed", "a whole number that is not negative", seed)
    if (
        not isinstance(time_limit, Real)
        or isinstance(time_limit, bool)
        or not 0 < float(time_limit) < math.inf
    ):
        raise fields.wrong("time_limit", "a number of seconds above 0", time_limit)
