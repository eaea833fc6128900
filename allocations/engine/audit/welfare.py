"""Total value and Nash welfare, each with a proved upper bound.

Any prices prove a bound (weak duality): the price of all that is scarce, plus each agent's surplus on
every copy she could hold. Good prices make it tight. It is reckoned in floating point and rounded up.
"""

import math
from collections.abc import Callable

import numpy as np

from ..arrays import Ints, group_by
from ..instance import Instance
from ..relaxation import Relaxation, relax

_MARGIN = 1e-9  # far above the rounding error of these sums


def nash_welfare(own: Ints) -> float:
    """The geometric mean of the values above 0."""
    served = own[own > 0]
    return math.exp(math.fsum(map(math.log, served.tolist())) / len(served)) if len(served) else 0.0


def nash_bound(instance: Instance, served: Ints, best_possible: Ints, tick: Callable[[float], bool]) -> float:
    """No allocation gives these agents a higher geometric mean, since log u <= w u - log w - 1."""
    bound = min(nash_welfare(best_possible[served]), _bound_without_limits(instance, served))
    prices = relax(instance, served, True, tick)
    if (prices.weights[served] > 0).all():
        logs = _weighted_bound(instance, served, prices) - math.fsum(np.log(prices.weights[served]) + 1)
        bound = math.exp(min(logs / len(served), math.log(bound)))
    return bound * (1 + _MARGIN)


def _bound_without_limits(instance: Instance, served: Ints) -> float:
    """In shares of each agent's total, the geometric mean is at most the mean. Tight when all value alike."""
    totals, highest = (instance.values @ instance.rules.copies)[served], np.zeros(instance.good_count)
    for agent, total in zip(served.tolist(), totals.tolist(), strict=True):
        np.maximum(highest, instance.values[agent] / total, out=highest)
    return nash_welfare(totals) * float((highest * instance.rules.copies).sum()) / len(served)


def total_bound(instance: Instance, reached: int, best_possible: Ints, tick: Callable[[float], bool]) -> int:
    highest = instance.values.max(axis=0).tolist()
    by_goods = sum(
        value * copies for value, copies in zip(highest, instance.rules.copies.tolist(), strict=True)
    )
    bound: int = min(sum(best_possible.tolist()), by_goods)
    if reached < bound:
        agents = np.arange(instance.agent_count)
        prices = relax(instance, agents, False, tick)
        bound = min(bound, math.floor(_weighted_bound(instance, agents, prices) / prices.weights[0]))
    return bound


def _weighted_bound(instance: Instance, agents: Ints, prices: Relaxation) -> float:
    """An upper bound on the sum of these agents' values, each times her weight."""
    rules = instance.rules
    counted = np.array([quota.kind != "max_goods" for quota in rules.quotas], dtype=bool)
    good_prices = np.maximum(prices.good_prices, 0)
    quota_prices = np.maximum(prices.quota_prices, 0) * counted[prices.quota_positions]
    limits = rules.limits_of(prices.quota_agents, prices.quota_positions)
    terms = [float((good_prices * rules.copies).sum()), float((quota_prices * limits).sum())]
    rows_of = group_by(prices.quota_agents, np.arange(len(limits)), instance.agent_count)
    for agent in agents.tolist():
        own_prices = np.zeros(len(rules.quotas) + 1)
        own_prices[prices.quota_positions[rows_of[agent]]] = quota_prices[rows_of[agent]]
        surplus = instance.values[agent] * (prices.weights[agent] * (1 + _MARGIN)) - good_prices
        goods = np.flatnonzero(surplus > 0)
        surplus = np.maximum(surplus[goods] - own_prices[rules.quota_table[goods]].sum(axis=1), 0)
        best_first = np.sort(np.repeat(surplus, rules.most_copies[goods]))[::-1]
        terms.append(float(best_first[: rules.max_goods[agent]].sum()))  # so max_goods needs no price
    return math.fsum(terms) * (1 + _MARGIN)
