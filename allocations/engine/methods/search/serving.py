"""Gives as many agents as possible something they value."""

from collections import deque

import numpy as np

from ...arrays import Bools, Ints, flatten, group_by
from ...budget import Budget
from .holdings import NOTHING, Holdings

#: A good, and the agent who would take it next in a chain, with the good she gives up for it.
_Steps = dict[int, tuple[int, int]]


def serve_more(holdings: Holdings, order: Ints, budget: Budget) -> None:
    """Augmenting paths: each takes the next one's only valued good, up to a leftover or a spare one."""
    values = holdings.instance.values
    unserved = order[((holdings.utility == 0) & values.any(axis=1))[order]].tolist()
    if not unserved:
        return
    holders, goods = flatten(holdings.allocation())
    holders_of = [group.tolist() for group in group_by(goods, holders, len(holdings.left))]
    fresh = np.ones(len(holdings.left), dtype=bool)  # a search that fails leaves only dead ends behind
    for agent in unserved:
        if budget.in_time() and (found := _find_chain(holdings, holders_of, agent, fresh)):
            steps, giver, good = found
            if giver is not None:
                holdings.change(giver, good, NOTHING)
                holders_of[good].remove(giver)
            while good != NOTHING:
                taker, given = steps[good]
                holdings.change(taker, given, good)
                holders_of[good].append(taker)
                if given != NOTHING:
                    holders_of[given].remove(taker)
                good = given
            fresh[:] = True


def _find_chain(
    holdings: Holdings, holders_of: list[list[int]], start: int, fresh: Bools
) -> tuple[_Steps, int | None, int] | None:
    """The steps, who gives up the last good (None for a leftover), and that good."""
    values = holdings.instance.values
    steps: _Steps = {}
    queue, queued = deque([(start, NOTHING)]), {start}
    while queue:
        agent, given = queue.popleft()
        goods = np.flatnonzero(fresh & (values[agent] > 0))
        if len(goods) and holdings.sizes[agent] > (given != NOTHING):  # she keeps goods of no value
            goods = goods[holdings.could_take(np.array([agent]), goods, np.array([given]))[0]]
        fresh[goods] = False
        for good in goods[np.argsort(-values[agent, goods], kind="stable")].tolist():
            steps[good] = agent, given
            if holdings.left[good]:
                return steps, None, good
            for holder in holders_of[good]:
                if holder not in queued:
                    if holdings.utility[holder] > values[holder, good] or not values[holder, good]:
                        return steps, holder, good
                    queued.add(holder)
                    queue.append((holder, good))
    return None
