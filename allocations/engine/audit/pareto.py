"""Whether someone could be better off with nobody worse off."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from ..arrays import Allocation, Ints, flatten, group_by, ints
from ..instance import Instance
from .bundles import overfull

_MOST_TRIALS = 1500
_MOST_COMPARISONS = 30_000_000
_SEARCHED_COPIES = 40
_SEARCH_NODES = 100_000


def pareto(
    instance: Instance, allocation: Allocation, own: Ints
) -> tuple[bool | None, dict[int, Ints] | None]:
    """The verdict on a feasible allocation, None if unknown, and the changed bundles that improve on it."""
    rules = instance.rules
    for changes in islice(_simple_changes(instance, allocation), _MOST_TRIALS):
        holders, goods = flatten(list(changes.values()))
        agents = ints(list(changes))
        if rules.allowed[agents[holders], goods].all() and not overfull(rules, holders, goods, agents):
            return False, changes
    if rules.copies.sum() > _SEARCHED_COPIES or instance.agent_count > _SEARCHED_COPIES:
        return None, None
    search = _Search(instance, own)
    if not search.place(0):
        return (True if search.nodes >= 0 else None), None
    holders = ints(search.holders)
    better = group_by(holders, ints(search.goods), instance.agent_count + 1)[:-1]
    return False, {agent: new for agent, new in enumerate(better) if sorted(new) != sorted(allocation[agent])}


def _simple_changes(instance: Instance, allocation: Allocation) -> Iterator[dict[int, Ints]]:
    """Gains that hurt nobody, though they may break a rule: a leftover, a gift, a swap."""
    values = instance.values
    holders, goods = flatten(allocation)
    held = values[holders, goods]
    left = np.flatnonzero(np.bincount(goods, minlength=instance.good_count) < instance.rules.copies)
    has_room = ints([len(bundle) for bundle in allocation]) < instance.rules.max_goods

    def changed(agent: int, gives: int | None, gets: int | None) -> Ints:
        bundle = allocation[agent].tolist()
        if gives is not None:
            bundle.remove(gives)
        return ints(bundle if gets is None else [*bundle, gets])

    def leftovers() -> Iterator[dict[int, Ints]]:
        for good in left.tolist():
            for agent in np.flatnonzero(has_room & (values[:, good] > 0)).tolist():
                yield {agent: changed(agent, None, good)}
            for at in np.flatnonzero(values[holders, good] > held).tolist():
                yield {int(holders[at]): changed(holders[at], goods[at], good)}

    def trades() -> Iterator[dict[int, Ints]]:
        for at in range(min(len(goods), _MOST_COMPARISONS // max(1, len(goods)))):
            giver, good = int(holders[at]), int(goods[at])
            for taker in np.flatnonzero(has_room & (values[:, good] > 0)).tolist() if not held[at] else ():
                yield {giver: changed(giver, good, None), taker: changed(taker, None, good)}
            hers, theirs = values[giver, goods] - held[at], values[holders, good] - held
            for other in np.flatnonzero((hers > 0) & (theirs >= 0) & (holders != giver)).tolist():
                taker, back = int(holders[other]), int(goods[other])
                yield {giver: changed(giver, good, back), taker: changed(taker, back, good)}

    yield from islice(leftovers(), _MOST_TRIALS // 2)
    yield from trades()


class _Search:
    """Tries every holder for every copy, while each agent can still reach what she has now."""

    def __init__(self, instance: Instance, own: Ints) -> None:
        rules, self.n = instance.rules, instance.agent_count
        order = np.argsort(-instance.values.max(axis=0), kind="stable")
        self.goods: list[int] = np.repeat(order, rules.copies[order]).tolist()
        self.holders = [0] * len(self.goods)  # n for a leftover
        self.nodes = _SEARCH_NODES
        self._rules = rules
        table = np.column_stack([instance.values[:, self.goods], np.zeros(self.n, dtype=np.int64)])
        self._values: list[list[int]] = table.T.tolist()
        self._rest: list[list[int]] = np.cumsum(table.T[::-1], axis=0)[::-1].tolist()
        self._lacking: list[int] = own.tolist()
        self._room = [[int(quota.limits[agent]) for quota in rules.quotas] for agent in range(self.n)]

    def place(self, at: int) -> bool:
        self.nodes -= 1
        if self.nodes < 0 or any(gap > rest for gap, rest in zip(self._lacking, self._rest[at], strict=True)):
            return False
        if at == len(self.goods):
            return min(self._lacking) < 0
        good = self.goods[at]
        quotas = self._rules.quotas_of[good]
        for agent in range(self.holders[at - 1] if at and self.goods[at - 1] == good else 0, self.n):
            room, value = self._room[agent], self._values[at][agent]
            useful = value or not self._rules.leftovers_allowed
            if useful and self._rules.allowed[agent, good] and all(room[quota] for quota in quotas):
                self.holders[at] = agent
                for quota in quotas:
                    room[quota] -= 1
                self._lacking[agent] -= value
                if self.place(at + 1):
                    return True
                self._lacking[agent] += value
                for quota in quotas:
                    room[quota] += 1
        self.holders[at] = self.n
        return self._rules.leftovers_allowed and self.place(at + 1)
