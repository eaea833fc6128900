"""The findings, cut down for people: one agent's receipt, and pictures of the whole."""

from collections import Counter
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Ints
from .envy import VIOLATED
from .findings import Findings

_OTHERS_LISTED = 20
_MISSED_LISTED = 5


class Views:
    def __init__(self, findings: Findings) -> None:
        self.findings, self.instance = findings, findings.instance
        self._positions = {name: position for position, name in enumerate(self.instance.agents)}

    def receipt(self, name: str) -> dict[str, Any]:
        instance, agent = self.instance, self._positions[name]
        held = Counter(sorted(self.findings.allocation[agent].tolist()))
        stated, worth = instance.stated[agent], self.findings.envy.worth[:, agent]
        others = _highest(worth, _OTHERS_LISTED + 1)
        entry = self.findings.agents[name]
        return {
            **{key: value for key, value in entry.items() if key not in ("maximin_witness", "envied_by")},
            "agent_count": instance.agent_count,
            "bundle": [
                {"good": instance.goods[good], "copies": held[good], "value": instance.number(stated[good])}
                for good in sorted(held, key=lambda good: -stated[good])
            ],
            "others": [
                {"agent": instance.agents[other], "value": instance.number(worth[other])}
                for other in others[others != agent][:_OTHERS_LISTED].tolist()
            ],
            "missed": [self._missed(agent, good) for good in self._favourites_lacked(agent)],
        }

    def heat_map(self, size: int) -> dict[str, Any]:
        level, best = self.findings.envy.level, self.findings.parts.best_possible
        reached = np.divide(self.findings.own, best, out=np.ones(len(best)), where=best > 0)
        groups = np.array_split(np.argsort(reached, kind="stable"), min(size, len(best)))

        def totals(marked: Any) -> Ints:
            by_holder = np.stack([marked[group].sum(axis=0) for group in groups])
            return np.stack([by_holder[:, group].sum(axis=1) for group in groups])

        sizes = np.array([len(group) for group in groups])
        pairs = np.maximum(np.outer(sizes, sizes) - np.diag(sizes), 1)
        return {
            "groups": [[self.instance.agents[agent] for agent in group] for group in groups],
            "envy": (np.ceil(totals(level > 0) * 10_000 / pairs) / 10_000).tolist(),
            "violations": totals(level == VIOLATED).tolist(),
        }

    def demand(self) -> list[dict[str, Any]]:
        instance, copies = self.instance, self.instance.rules.copies
        favourite_of = (instance.values == instance.values.max(axis=1, initial=1, keepdims=True)).sum(axis=0)
        return [
            {
                "good": instance.goods[good],
                "copies": int(copies[good]),
                "placed": int(self.findings.placed[good]),
                "wanted_by": int(self._wanted_by[good]),
                "favourite_of": int(favourite_of[good]),
            }
            for good in np.lexsort((-favourite_of / copies, -self._wanted_by / copies)).tolist()
        ]

    @cached_property
    def _wanted_by(self) -> Ints:
        return np.count_nonzero(self.instance.values, axis=0)

    def _favourites_lacked(self, agent: int) -> list[int]:
        """Her best goods outside her bundle; if the bundle is full, only those better than one in it."""
        bundle, values = self.findings.allocation[agent], self.instance.stated[agent].copy()
        full = len(bundle) >= max(1, self.instance.rules.max_goods[agent])
        floor = values[bundle].min() if full else 0
        values[bundle] = 0
        return [good for good in _highest(values, _MISSED_LISTED).tolist() if values[good] > floor]

    def _missed(self, agent: int, good: int) -> dict[str, Any]:
        reason, blockers, category = self._reason(agent, good)
        return {
            "good": self.instance.goods[good],
            "value": self.instance.number(self.instance.stated[agent, good]),
            "copies": int(self.instance.rules.copies[good]),
            "wanted_by": int(self._wanted_by[good]),
            "left": int(self.findings.left[good]),
            "reason": reason,
            "blockers": [self.instance.goods[blocker] for blocker in blockers],
            "category": category,
        }

    def _reason(self, agent: int, good: int) -> tuple[str, list[int], str | None]:
        """A full limit is the reason, unless it is filled with lesser goods and no copy is left anyway."""
        rules, values = self.instance.rules, self.instance.stated[agent]
        if good in rules.exclusions[agent]:
            return "excluded", [], None
        bundle = sorted(self.findings.allocation[agent].tolist())
        for position in sorted(rules.quotas_of[good], key=lambda at: rules.quotas[at].kind == "max_goods"):
            quota = rules.quotas[position]
            blockers = [held for held in bundle if position in rules.quotas_of[held]]
            no_worse = all(values[blocker] >= values[good] for blocker in blockers)
            if len(blockers) >= quota.limits[agent] and (no_worse or self.findings.left[good]):
                category = self.instance.categories[quota.index] if quota.kind == "category" else None
                return quota.kind, list(dict.fromkeys(blockers)), category
        return "unplaced" if self.findings.left[good] else "taken", [], None


def _highest(values: Ints, most: int) -> Ints:
    """The positions of the highest values, best first."""
    floor = np.partition(values, -most)[-most] if len(values) > most else 0
    chosen = np.concatenate([np.flatnonzero(values > floor), np.flatnonzero(values == floor)[:most]])
    return chosen[np.argsort(-values[chosen], kind="stable")[:most]]
