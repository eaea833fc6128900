"""The maximin share of one agent on a small instance, by branch and bound."""

from itertools import accumulate

import numpy as np

from ..arrays import ints
from .partitions import Partition, Splitter


class ShareSearch:
    """Places the copies one by one, best first, and looks only for partitions that beat `lower`."""

    def __init__(self, splitter: Splitter, agent: int, lower: int, upper: int, nodes: int) -> None:
        rules, row = splitter.rules, splitter.instance.values[agent]
        goods = np.argsort(-row, kind="stable")
        goods = goods if splitter.must_cover else goods[row[goods] > 0]
        self.goods: list[int] = np.repeat(goods, rules.copies[goods]).tolist()
        self.lower, self.upper, self.nodes = lower, upper, nodes
        self.best: Partition | None = None
        self._values: list[int] = row[self.goods].tolist()
        self._rest = [*accumulate(self._values[::-1], initial=0)][::-1]
        self._quotas = [rules.quotas_of[good] for good in self.goods]
        self._must_cover = splitter.must_cover
        self._room = [[int(quota.limits[agent]) for quota in rules.quotas] for _ in range(splitter.n)]
        self._worth = [0] * splitter.n
        self._places = [-1] * len(self.goods)
        self._seen: set[tuple[object, ...]] = set()

    def run(self) -> bool:
        """Whether the search ran to its end, which makes `lower` the share."""
        self._place(0)
        return self.nodes >= 0

    def _place(self, at: int) -> None:
        self.nodes -= 1
        target, worth = self.lower + 1, self._worth
        lacking = [target - value for value in worth if value < target]
        if self.nodes < 0 or target > self.upper or sum(lacking) > self._rest[at]:
            return
        if at == len(self.goods):
            places = ints(self._places)
            self.lower, self.best = min(worth), Partition(places[places >= 0], ints(self.goods)[places >= 0])
            return
        value, quotas = self._values[at], self._quotas[at]
        if value and sum(-(-gap // value) for gap in lacking) > len(self.goods) - at:
            return
        states = [(held, *room) for held, room in zip(worth, self._room, strict=True)]
        if (key := (at, *sorted(states))) in self._seen:
            return
        self._seen.add(key)
        for _, place in sorted({state: place for place, state in enumerate(states)}.items()):
            room = self._room[place]
            if all(room[quota] for quota in quotas):
                for quota in quotas:
                    room[quota] -= 1
                worth[place] += value
                self._places[at] = place
                self._place(at + 1)
                worth[place] -= value
                for quota in quotas:
                    room[quota] += 1
        if quotas and not self._must_cover:
            self._places[at] = -1
            self._place(at + 1)
