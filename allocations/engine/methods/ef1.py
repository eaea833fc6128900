"""Round robin by category, with envy cycles rotated away in between."""

import numpy as np
from numpy.random import Generator

from ..arrays import Allocation, Ints, group_by, ints
from ..budget import Budget
from ..instance import Instance
from .setting import Block, common_family, common_partition


def check_setting(instance: Instance) -> None:
    common_partition(instance)


def work(instance: Instance) -> float:
    """About what `allocate` takes, in the budget's unit: mostly one walk of the envy graph a category."""
    n, blocks = instance.agent_count, common_family(instance).blocks()
    return len(blocks) * n * (5 + n / 150) + 2 * int(instance.rules.copies.sum())


def allocate(instance: Instance, rng: Generator, budget: Budget) -> Allocation:
    """EF1 under category limits that are the same for all (Biswas and Barman 2018, Algorithm 1)."""
    bundles = Bundles(instance.values)
    order = rng.permutation(instance.agent_count)
    blocks = common_partition(instance)
    for done, at in enumerate(rng.permutation(len(blocks)).tolist(), 1):
        bundles.add(*round_robin(instance, blocks[at], order, rng))
        in_time = budget.in_time(done / len(blocks))
        order = bundles.rotate_envy_cycles(order) if in_time else order[::-1]  # the envious pick first next
    return bundles.allocation()


def round_robin(instance: Instance, block: Block, order: Ints, rng: Generator) -> tuple[Ints, Ints]:
    """Algorithm 2: who picks and what, turn by turn. Ties fall by a shuffle of the goods."""
    goods = rng.permutation(block.goods)
    left = instance.rules.copies[goods].tolist()
    pickers = np.resize(order, min(sum(left), block.limit * len(order)))
    rows = list(instance.values[order[: len(pickers), None], goods])
    gone, worth = np.zeros((2, len(goods)), dtype=np.int64)
    picks = []
    for turn in range(len(pickers)):
        pick = np.bitwise_or(rows[turn % len(rows)], gone, worth).argmax()
        picks.append(pick)
        left[pick] -= 1
        if not left[pick]:
            gone[pick] = -1
    return pickers, goods[ints(picks)]


class Bundles:
    """Bundles stay where they are; agents change which one they hold."""

    def __init__(self, values: Ints) -> None:
        self._values, self._n = values, len(values)
        self._worth = np.zeros((self._n, self._n), dtype=np.int64)  # by agent, then bundle
        self._held = np.arange(self._n)
        self._bundles, self._goods = [ints([])], [ints([])]

    def add(self, pickers: Ints, goods: Ints) -> None:
        bundles = self._held[pickers]
        for start in range(0, len(goods), self._n):
            turn = slice(start, start + self._n)
            gains = self._values.take(goods[turn], axis=1)
            if 8 * gains.shape[1] < self._n:
                self._worth[:, bundles[turn]] += gains
            else:  # reading scattered columns is much cheaper than writing them
                source = np.full(self._n, gains.shape[1])
                source[bundles[turn]] = np.arange(gains.shape[1])
                self._worth += np.column_stack([gains, np.zeros(self._n, np.int64)]).take(source, axis=1)
        self._bundles.append(bundles)
        self._goods.append(goods)

    def rotate_envy_cycles(self, order: Ints) -> Ints:
        """Leave the envy graph without cycles, and give the agents in its topological order.

        Walk from each agent to the holder of her favourite bundle among those not yet settled. Where the
        walk closes, all on the cycle take their favourites and are settled: they envy nobody who is not.
        """
        rows, held = list(self._worth), self._held.tolist()
        holder = np.argsort(self._held).tolist()
        gone, worth = np.zeros((2, self._n), dtype=np.int64)
        depth = [-1] * self._n
        settled: list[int] = []
        for start in order.tolist():
            path = [] if depth[start] >= 0 else [start]
            while path:
                agent = path[-1]
                depth[agent] = len(path) - 1
                favourite = np.bitwise_or(rows[agent], gone, worth).argmax()
                if worth[favourite] == worth[held[agent]]:
                    gone[held[agent]] = -1
                    settled.append(path.pop())
                elif depth[envied := holder[favourite]] < 0:
                    path.append(envied)
                else:
                    cycle = path[depth[envied] :]
                    del path[depth[envied] :]
                    taken = [held[member] for member in (*cycle[1:], envied)]
                    for member, bundle in zip(cycle, taken, strict=True):
                        held[member], gone[bundle] = bundle, -1
                    settled += cycle
        self._held = ints(held)
        return ints(settled[::-1])

    def allocation(self) -> Allocation:
        holders = np.argsort(self._held)[np.concatenate(self._bundles)]
        return group_by(holders, np.concatenate(self._goods), self._n)
