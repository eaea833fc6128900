"""Reading an allocation, and finding the rules that it breaks."""

from typing import Any

import numpy as np

from .. import fields
from ..arrays import Allocation, Ints, flatten, ints
from ..errors import InputError
from ..instance import Instance
from ..limits import MAX_COPIES, MAX_TOTAL
from ..rules import Rules
from ..wording import count, quote


def read_bundles(instance: Instance, bundles: object, field: str = "bundles") -> Allocation:
    """An agent who is not listed holds nothing."""
    agents = {name: position for position, name in enumerate(instance.agents)}
    goods = {name: position for position, name in enumerate(instance.goods)}
    allocation = [ints([]) for _ in agents]
    for name, bundle in fields.mapping(bundles, field).items():
        agent, path = fields.reference(name, agents, field, "agents"), f"{field}.{name}"
        allocation[agent] = ints(
            [fields.reference(good, goods, path, "goods") for good in fields.sequence(bundle, path)]
        )
    if sum(map(len, allocation)) > MAX_COPIES:
        raise InputError(f"The bundles hold more than {MAX_COPIES:,} copies, the most there can be.", field)
    held = flatten(allocation)[1]
    if float(instance.stated.max(initial=0)) * len(held) > 1.5 * MAX_TOTAL:
        repeats = np.bincount(held, minlength=instance.good_count).astype(np.float64)
        if max((row * repeats).sum() for row in instance.stated) > 1.5 * MAX_TOTAL:
            raise InputError("The bundles repeat goods so often that their values would overflow.", field)
    return allocation


def overfull(rules: Rules, holders: Ints, goods: Ints, agents: Ints) -> list[tuple[int, int, int]]:
    """Each bundle, quota position and count above the limit. Bundle b is under the rules of `agents[b]`."""
    span = len(rules.quotas) + 1
    keys, counts = np.unique(holders[:, None] * span + rules.quota_table[goods], return_counts=True)
    bundles, positions = np.divmod(keys, span)
    over = (counts > rules.limits_of(agents[bundles], positions)) & (positions < span - 1)
    return list(zip(bundles[over].tolist(), positions[over].tolist(), counts[over].tolist(), strict=True))


def broken_rules(instance: Instance, allocation: Allocation) -> list[dict[str, Any]]:
    rules = instance.rules
    holders, goods = flatten(allocation)
    broken: list[dict[str, Any]] = []

    def found(agent: int | None, rule: str, message: str) -> None:
        broken.append(
            {"agent": None if agent is None else instance.agents[agent], "rule": rule, "message": message}
        )

    placed = np.bincount(goods, minlength=instance.good_count)
    for good in np.flatnonzero(placed != rules.copies).tolist():
        name, copies = quote(instance.goods[good]), count(int(rules.copies[good]), "copy", "copies")
        if placed[good] > rules.copies[good]:
            found(None, "copies", f"{name} has {copies}, but the bundles hold {placed[good]:,}.")
        elif not rules.leftovers_allowed:
            message = (
                f"{name} has {copies} and leftovers are forbidden, but the bundles hold {placed[good]:,}."
            )
            found(None, "leftovers", message)
    for agent, bundle in enumerate(allocation):
        for good in np.intersect1d(bundle, rules.exclusions[agent]) if len(rules.exclusions[agent]) else ():
            holder, name = quote(instance.agents[agent]), quote(instance.goods[good])
            found(agent, "excluded", f"{holder} holds {name}, but is excluded from it.")
    for agent, position, held in overfull(rules, holders, goods, np.arange(instance.agent_count)):
        quota = rules.quotas[position]
        message = (
            f"{quote(instance.agents[agent])} holds {count(held, 'good')} where "
            f"{instance.describe(quota)} allows {quota.limits[agent]:,}."
        )
        found(agent, quota.kind, message)
    return broken
