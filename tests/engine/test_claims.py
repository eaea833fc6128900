import copy
import json

import pytest

from allocations.engine import InputError, Instance, audit, solve
from allocations.engine.solving import assess
from tests.engine.generators import example_1, instance_of

INSTANCE = Instance.from_dict(example_1())
RESULT = json.loads(json.dumps(assess(INSTANCE, {"A": ["g0", "g1"], "B": ["g2", "g3"]}).to_dict()))
B = ("audit", "agents", "B")


def false_claims(instance, result):
    return audit(instance, result["bundles"]).false_claims(result)


def forged(path, value):
    result = at = copy.deepcopy(RESULT)
    for key in path[:-1]:
        at = at[key]
    at[path[-1]] = value
    return result


def test_a_true_result_has_no_false_claim():
    assert false_claims(INSTANCE, RESULT) == []
    assert false_claims(INSTANCE, solve(INSTANCE).to_dict()) == []
    assert false_claims(INSTANCE, {"bundles": RESULT["bundles"]}) == []


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("instance_sha256",), "0" * 64),
        (("leftovers",), {"g0": 1}),
        (("audit", "envy_free"), True),
        (("audit", "ef1"), False),
        (("audit", "ef1"), 1),
        (("audit", "efx"), True),
        (("audit", "envious_pairs"), 0),
        (("audit", "maximin_ratio"), 1.5),
        (("audit", "broken_rules"), [{"agent": "A", "rule": "clash"}]),
        (("audit", "efficiency", "total_value"), 54),
        (("audit", "efficiency", "total_value_bound"), 52),
        (("audit", "efficiency", "nash_welfare"), 11),
        (("audit", "efficiency", "nash_welfare_bound"), 10),
        (("audit", "efficiency", "pareto_optimal"), False),
        (("audit", "efficiency", "improvement"), {"A": ["g2", "g3"], "B": ["g0", "g1"]}),
        ((*B, "value"), 3),
        ((*B, "value"), "2"),
        ((*B, "maximin", "lower"), 3),
        ((*B, "maximin", "upper"), 1),
        ((*B, "maximin_witness"), [["g0"], ["g1", "g2", "g3"]]),
        ((*B, "maximin_witness"), [["g0", "g1"], ["g0", "g2"]]),
        ((*B, "maximin_witness"), [["g0", "g1"]]),
        ((*B, "maximin_witness"), "trust"),
        ((*B, "envy"), []),
        ((*B, "envy", 0, "good"), "g1"),
        ((*B, "envy", 0, "good"), "g2"),
        ((*B, "envy", 0, "value"), 50),
    ],
)
def test_each_forgery_is_caught_and_named(path, value):
    (claim, *_) = false_claims(INSTANCE, forged(path, value))
    assert claim.replace('"', "").startswith(".".join(path[:4]))


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ((*B, "maximin"), {"lower": 1, "upper": 9}),
        (("audit", "efficiency", "pareto_optimal"), None),
        (("audit", "maximin_exact"), False),
    ],
)
def test_a_more_cautious_claim_is_not_false(path, value):
    assert false_claims(INSTANCE, forged(path, value)) == []


def test_changed_bundles_under_the_old_audit_are_caught():
    assert false_claims(INSTANCE, forged(("bundles",), {"B": ["g0", "g1"], "A": ["g2", "g3"]}))


def test_a_malformed_audit_is_bad_input():
    with pytest.raises(InputError, match=r"audit\.agents must be an object"):
        false_claims(INSTANCE, forged(("audit", "agents"), 3))


@pytest.mark.parametrize(("witness", "shown"), [("deal", 11), ("balance", 15)])
def test_named_witnesses_keep_their_meaning(witness, shown):
    # deal: 9 3 8 0 against 4 1 6 0. balance: 9 6 1 0 against 4 8 3 0.
    data = instance_of([[9, 4, 3, 1, 8, 6, 0, 0]] * 2, categories=[{"id": "c", "limit": 2}])
    data["goods"][4:] = [good | {"category": "c"} for good in data["goods"][4:]]

    def claim(lower):
        entry = {"maximin": {"lower": lower}, "maximin_witness": witness}
        return false_claims(Instance.from_dict(data), {"bundles": {}, "audit": {"agents": {"A": entry}}})

    assert claim(shown) == []
    assert claim(shown + 1)
