import random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.web.tour import tour


def instance(agent_count, good_count):
    """Categories, clashes, exclusions and personal limits all grow with it."""
    draw = random.Random(0)
    agents = [f"Agent {number}" for number in range(agent_count)]
    goods = [f"Good {number}" for number in range(good_count)]
    kinds = [f"Kind {number}" for number in range(good_count // 4)]
    return {
        "leftovers": "allow",
        "agents": [
            {"id": agent, "max_goods": 2, "excluded": goods[1::4], "limits": dict.fromkeys(kinds, 1)}
            for agent in agents
        ],
        "categories": [{"id": "All"}, *({"id": kind, "parent": "All", "limit": 2} for kind in kinds)],
        "goods": [{"id": good, "category": kinds[place // 4]} for place, good in enumerate(goods)],
        "clashes": [goods[place : place + 2] for place in range(0, good_count, 2)],
        "values": {agent: {good: draw.randint(1, 9) for good in goods[::2]} for agent in agents},
    }


def query_counts(instance):
    counts = {}
    for stop in tour(instance):
        with CaptureQueriesContext(connection) as queries:
            response = stop.client.get(stop.url)
        if response.status_code == 200:
            counts[stop.label] = len(queries)
    return counts


@pytest.mark.django_db
def test_no_page_makes_more_queries_for_more_agents_and_goods():
    small, large = query_counts(instance(2, 4)), query_counts(instance(24, 48))
    assert {"open: manage:agents", "rating: agents:ballot", "closed: audits:audit"} <= small.keys()
    assert large.keys() == small.keys()
    assert {page: (small[page], count) for page, count in large.items() if count > small[page]} == {}
