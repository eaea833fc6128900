"""Everything the audit finds about one allocation, and its form in a result."""

import copy
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..arrays import Allocation, Ints, flatten, group_by, ints
from ..instance import Instance
from ..limits import DECIMALS
from .bundles import broken_rules
from .envy import VIOLATED, Envy
from .maximin import Share, maximin_shares
from .pareto import pareto
from .partitions import Partition
from .parts import Parts
from .welfare import nash_bound, nash_welfare, total_bound

_ENVY_LISTED = 10


class Findings:
    def __init__(self, instance: Instance, allocation: Allocation, tick: Callable[[], object]) -> None:
        self.instance, self.allocation, self._tick = instance, allocation, tick
        holders, goods = flatten(allocation)
        self.placed = np.bincount(goods, minlength=instance.good_count)
        self.left = np.maximum(instance.rules.copies - self.placed, 0)
        self.own = np.zeros(instance.agent_count, dtype=np.int64)
        np.add.at(self.own, holders, instance.stated[holders, goods])
        self.broken_rules = broken_rules(instance, allocation)
        self.parts = Parts(instance)
        self.envy = Envy(self.parts, allocation, self.own, tick)
        self.shares = maximin_shares(instance, allocation, self.parts.best_possible, tick)
        self.agents = self._agents()
        self.summary = self._summary()

    def to_dict(self) -> dict[str, Any]:
        return copy.deepcopy(self.summary) | {"agents": copy.deepcopy(self.agents)}

    def names(self, goods: Ints) -> list[str]:
        return [self.instance.goods[good] for good in sorted(goods.tolist())]

    def _summary(self) -> dict[str, Any]:
        agents = self.agents.values()
        ratios = [entry["maximin_ratio"] for entry in agents if entry["maximin_ratio"] is not None]
        envious, violations = (sum(entry[key] for entry in agents) for key in ("envies", "ef1_violations"))
        return {
            "feasible": not self.broken_rules,
            "broken_rules": self.broken_rules,
            "envy_free": not envious,
            "ef1": not violations,
            "efx": self.envy.efx,
            "efl": self.envy.efl,
            "proportional": all(entry["proportional"] for entry in agents),
            "envious_pairs": envious,
            "ef1_violations": violations,
            "agents_served": int(np.count_nonzero(self.own)),
            "maximin_ratio": min(ratios, default=None),
            "maximin_exact": all(share.lower == share.upper for share in self.shares),
            "efficiency": self._efficiency(),
        }

    def _agents(self) -> dict[str, dict[str, Any]]:
        instance, number, n = self.instance, self.instance.number, self.instance.agent_count
        envious, violated = self.envy.level > 0, self.envy.level == VIOLATED
        envies, envied_by, violations = envious.sum(axis=0), envious.sum(axis=1), violated.sum(axis=0)
        listed = [
            self.envy.strongest(agent, _ENVY_LISTED) if envies[agent] else ints([]) for agent in range(n)
        ]
        remedies = self.envy.remedies(*flatten(listed))
        entries = {}
        for agent, (own, share) in enumerate(zip(self.own.tolist(), self.shares, strict=True)):
            entries[instance.agents[agent]] = {
                "value": number(own),
                "best_possible": number(self.parts.best_possible[agent]),
                "proportional_share": round(share.usable_total / (n * instance.scale), DECIMALS),
                "proportional": own * n >= share.usable_total,
                "maximin": {"lower": number(share.lower), "upper": number(share.upper)},
                "maximin_ratio": own * 10_000 // share.upper / 10_000 if share.upper else None,
                "maximin_witness": self._witness(share),
                "ef1": not violations[agent],
                "envies": int(envies[agent]),
                "envied_by": int(envied_by[agent]),
                "ef1_violations": int(violations[agent]),
                "envy": [
                    self.envy_entry(agent, holder, *remedies[agent, holder])
                    for holder in listed[agent].tolist()
                ],
            }
        return entries

    def envy_entry(self, agent: int, holder: int, good: int, value_without: int) -> dict[str, Any]:
        number = self.instance.number
        return {
            "agent": self.instance.agents[holder],
            "value": number(self.envy.worth[holder, agent]),
            "good": self.instance.goods[good],
            "good_value": number(self.instance.values[agent, good]),
            "value_without": number(value_without),
            "ef1": bool(value_without <= self.own[agent]),
        }

    def _witness(self, share: Share) -> list[list[str]] | str | None:
        if not isinstance(share.witness, Partition):
            return share.witness
        bundles = group_by(share.witness.places, share.witness.goods, self.instance.agent_count)
        return [self.names(bundle) for bundle in bundles]

    def _efficiency(self) -> dict[str, Any]:
        instance, best = self.instance, self.parts.best_possible

        def keep_going(_work: float) -> bool:
            self._tick()
            return True

        total, served = sum(self.own.tolist()), np.flatnonzero(self.own)
        feasible = not self.broken_rules
        most = total_bound(instance, total if feasible else 0, best, keep_going)
        verdict, changes = None, None
        if feasible:
            verdict, changes = (True, None) if total == most else pareto(instance, self.allocation, self.own)
        bound = None
        if len(served) and best[served].all():
            bound = math.ceil(nash_bound(instance, served, best, keep_going) / instance.scale * 1e6) / 1e6
        wanted = np.flatnonzero((self.left > 0) & instance.values.any(axis=0)).tolist()
        return {
            "total_value": instance.number(total),
            "total_value_bound": instance.number(most),
            "nash_welfare": round(nash_welfare(self.own) / instance.scale, DECIMALS),
            "nash_welfare_bound": bound,
            "wanted_leftovers": {instance.goods[good]: int(self.left[good]) for good in wanted},
            "pareto_optimal": verdict,
            "improvement": changes
            and {instance.agents[agent]: self.names(new) for agent, new in changes.items()},
        }
