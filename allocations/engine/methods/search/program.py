"""The rules as an integer program, solved by HiGHS."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays import Allocation, Bools, Floats, Ints, group_by, ints, ranges
from ...budget import Budget
from ...instance import Instance


@dataclass(frozen=True)
class Outcome:
    point: Floats | None  # the best one found
    bound: float  # no point is better; -inf if there is none
    finished: bool


class Program:
    """Maximises. Column c is 1 if `agents[c]` holds more than `ranks[c]` copies of `goods[c]`."""

    def __init__(self, instance: Instance, pairs: Bools, place_all: bool) -> None:
        import highspy

        self._highs: Any = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("mip_rel_gap", 0.0)
        self._integer, self._status = highspy.HighsVarType.kInteger, highspy.HighsModelStatus
        self._n, rules = instance.agent_count, instance.rules
        agents, goods = np.nonzero(pairs)
        sizes = rules.most_copies[goods]
        self.agents, self.goods, self.ranks = (
            np.repeat(agents, sizes),
            np.repeat(goods, sizes),
            ranges(0 * sizes, sizes),
        )
        columns = self.add_columns(np.zeros(len(self.goods)), 0, 1, integer=True)
        self.add_rows(self.goods, columns, 1, rules.copies * place_all, rules.copies)

        quota_agents, positions, rows, members = rules.quota_rows(self.agents, self.goods)
        self.add_rows(rows, members, 1, 0, rules.limits_of(quota_agents, positions))
        later = np.flatnonzero(self.ranks)
        rows, signs = np.tile(np.arange(len(later)), 2), np.repeat([1, -1], len(later))
        self.add_rows(rows, np.concatenate([later, later - 1]), signs, -1, np.zeros(len(later)))

    @staticmethod
    def size(instance: Instance, pairs: Bools) -> int:
        return int(pairs.sum(axis=0) @ instance.rules.most_copies)

    def add_columns(self, costs: Floats, lower: Any, upper: Any, integer: bool = False) -> Ints:
        count = len(costs)
        columns = np.arange(count) + self._highs.getNumCol()
        self._highs.addVars(count, *(np.full(count, bound, dtype=np.float64) for bound in (lower, upper)))
        self.set_costs(columns, costs)
        if integer:
            self._highs.changeColsIntegrality(count, columns.astype(np.int32), np.full(count, self._integer))
        return columns

    def set_costs(self, columns: Ints, costs: Floats) -> None:
        self._highs.changeColsCost(len(columns), columns.astype(np.int32), -costs)

    def add_rows(self, rows: Ints, columns: Ints, entries: Any, lower: Any, upper: Ints | Floats) -> None:
        """Rows are numbered from 0 in each call, and `upper` has a bound for each."""
        order, count = np.argsort(rows, kind="stable"), len(upper)
        self._highs.addRows(
            count,
            np.full(count, lower, dtype=np.float64),
            upper.astype(np.float64),
            len(order),
            np.searchsorted(rows[order], np.arange(count)).astype(np.int32),
            columns[order].astype(np.int32),
            np.full(len(order), entries, dtype=np.float64)[order],
        )

    def solve(self, budget: Budget, most_nodes: int | None = None, start: Floats | None = None) -> Outcome:
        highs = self._highs
        raised: list[BaseException] = []

        def check_in(event: Any) -> None:
            try:
                budget.report()
            except BaseException as error:  # it must not unwind through the solver
                raised.append(error)
                event.interrupt()

        highs.setOptionValue("time_limit", max(0.9 * budget.seconds_left, 0.05))  # later steps need some
        highs.setOptionValue("mip_max_nodes", most_nodes or 2**31 - 1)
        if start is not None:
            highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), start)
        highs.cbMipInterrupt.subscribe(check_in)
        try:
            highs.run()
        finally:
            highs.cbMipInterrupt.unsubscribe(check_in)
        if raised:
            raise raised[0]
        status, info = highs.getModelStatus(), highs.getInfo()
        budget.cut_by_clock |= status == self._status.kTimeLimit
        size = highs.getNumNz()
        budget.spend(5000 + 15 * size + max(0, info.simplex_iteration_count) * (40 + size / 500))
        if status == self._status.kInfeasible:
            return Outcome(None, -np.inf, True)
        point = np.array(highs.getSolution().col_value) if info.primal_solution_status == 2 else None
        stopped = (self._status.kOptimal, self._status.kTimeLimit, self._status.kSolutionLimit)
        return Outcome(
            point, -info.mip_dual_bound if status in stopped else np.inf, status == self._status.kOptimal
        )

    def allocation(self, point: Floats) -> Allocation:
        held = point[: len(self.goods)] > 0.5
        return group_by(self.agents[held], self.goods[held], self._n)

    def columns_of(self, agent: int, bundle: Ints) -> Ints:
        """The columns that say she holds at least this bundle. Empty if she cannot."""
        start, end = np.searchsorted(self.agents, [agent, agent + 1])
        own = np.arange(start, end)
        held = np.bincount(bundle, minlength=int(self.goods[own].max(initial=0)) + 1)
        columns = own[self.ranks[own] < held[self.goods[own]]]
        return columns if len(columns) == len(bundle) else ints([])
