"""Who envies whom, and whether one good accounts for it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..arrays import Allocation, Ints, group_by
from .parts import Parts

CONTENT, ENVIOUS, VIOLATED = 0, 1, 2


class Remedy(NamedTuple):
    """The good whose removal helps most, and the envious agent's value for what is left."""

    good: int
    value_without: int


class Envy:
    """`worth[j, i]` is i's value for her best part of j's bundle; `level[j, i]` is what she makes of it."""

    def __init__(self, parts: Parts, allocation: Allocation, own: Ints, tick: Callable[[], object]) -> None:
        self._parts, self._allocation, self._own = parts, allocation, own
        n = len(allocation)
        self.worth = np.zeros((n, n), dtype=np.int64)
        self.level = np.zeros((n, n), dtype=np.int8)
        self.efx = self.efl = True
        for holder, bundle in enumerate(allocation):
            tick()
            for block in parts.blocks(bundle) if len(bundle) else ():
                self._compare(holder, block)

    def _compare(self, holder: int, block: slice) -> None:
        bundle = self._allocation[holder]
        agents = block.start + np.flatnonzero(self._parts.by_good[bundle, block].any(axis=0))
        table, best, without = self._parts.appraise(bundle, agents)
        self.worth[holder, agents] = best
        envious = np.flatnonzero(best > self._own[agents])  # never the holder: no part beats the whole
        table, own = table[:, envious], self._own[agents][envious]
        mends, valued = without[:, envious] <= own, table > 0
        self.level[holder, agents[envious]] = np.where(mends.any(axis=0), ENVIOUS, VIOLATED)
        self.efx = self.efx and bool((mends | ~valued).all())
        self.efl = self.efl and bool(((valued.sum(axis=0) <= 1) | (mends & (table <= own)).any(axis=0)).all())

    def strongest(self, agent: int, most: int) -> Ints:
        """Whom she envies: violations of EF1 first, then by the value of the bundle."""
        holders = np.flatnonzero(self.level[:, agent])
        return holders[np.lexsort((-self.worth[holders, agent], -self.level[holders, agent]))[:most]]

    def remedies(self, agents: Ints, holders: Ints) -> dict[tuple[int, int], Remedy]:
        """For these pairs of an agent and one she envies."""
        found = {}
        for holder, envious in enumerate(group_by(holders, agents, len(self._allocation))):
            if len(envious):
                bundle = self._allocation[holder]
                table, _, without = self._parts.appraise(bundle, envious)
                least = without.min(axis=0)
                goods = bundle[np.where(without == least, table, -1).argmax(axis=0)]
                for agent, good, rest in zip(envious.tolist(), goods.tolist(), least.tolist(), strict=True):
                    found[agent, holder] = Remedy(good, rest)
        return found
