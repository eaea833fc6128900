import json

import pytest

from tests.formats.support import read, refusal

VALUATIONS = {"Ann": {"x": 5, "y": 2.5}, "Bo": {"x": 1, "y": 0}}


def test_capacities_and_conflicts_become_loads_copies_exclusions_and_clashes():
    given = {
        "valuations": VALUATIONS,
        "agent_capacities": {"Ann": 2, "Bo": 1},
        "item_capacities": {"x": 2, "y": 1, "z": 1},
        "agent_conflicts": {"Bo": ["y"]},
        "item_conflicts": {"x": ["x", "y", "z"], "y": ["x"]},
    }
    assert read(json.dumps(given)) == {
        "format": 1,
        "leftovers": "allow",
        "agents": [{"id": "Ann", "max_goods": 2}, {"id": "Bo", "max_goods": 1, "excluded": ["y"]}],
        "goods": [{"id": "x", "copies": 2}, {"id": "y"}, {"id": "z"}],
        "clashes": [["x", "y"], ["x", "z"]],  # y and z do not conflict with each other
        "values": {"Ann": {"x": 5, "y": 2.5}, "Bo": {"x": 1}},
    }


def test_lists_name_by_position_and_one_number_holds_for_all():
    given = {
        "valuations": [[1, 2], [3, 4]],
        "agent_capacities": 1,
        "item_capacities": [2, 1],
        "agent_conflicts": [[1], []],
    }
    instance = read(json.dumps(given))
    assert instance["agents"] == [{"id": "0", "max_goods": 1, "excluded": ["1"]}, {"id": "1", "max_goods": 1}]
    assert instance["values"] == {"0": {"0": 1, "1": 2}, "1": {"0": 3, "1": 4}}


def test_nobody_may_get_an_item_without_seats():
    instance = read(json.dumps({"valuations": VALUATIONS, "item_capacities": {"x": 1, "y": 0}}))
    assert [agent["excluded"] for agent in instance["agents"]] == [["y"], ["y"]]


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"item_weights": {"x": 3}}, "item_weights"),
        ({"agent_capacities": {"Anne": 1}}, 'names "Anne", which is not listed. Did you mean "Ann"?'),
        ({"item_capacities": {"x": 1}}, 'valuations.Ann names "y"'),
        ({"item_capacities": 1.5}, "item_capacities.x"),
        ({"agent_conflicts": {"Ann": "x"}}, "agent_conflicts.Ann must be a list"),
        ({"valuations": {"Ann": {"x": -1}}}, "not negative"),
    ],
)
def test_what_cannot_be_carried_over_is_refused_by_name(more, message):
    assert message in refusal(json.dumps({"valuations": VALUATIONS, **more}))
