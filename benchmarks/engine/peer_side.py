"""Runs in fairpyx's own environment: reads an instance, and prints the seconds and the bundles."""

import json
import sys
import time
from itertools import permutations
from typing import Any

import fairpyx
from fairpyx.algorithms import biswas_barman, iterated_maximum_matching


def main(method: str, data: dict[str, Any]) -> None:
    goods = [good["id"] for good in data["goods"]]
    members: dict[str, list[str]] = {category["id"]: [] for category in data.get("categories", [])}
    for good in data["goods"]:
        if "category" in good:
            members[good["category"]].append(good["id"])
    limits = {category["id"]: category["limit"] for category in data.get("categories", [])}
    values = {
        agent["id"]: {good: data["values"].get(agent["id"], {}).get(good, 0) for good in goods}
        for agent in data["agents"]
    }
    if method == "biswas_barman":
        algorithm, instance = (
            biswas_barman.fair_division_under_cardinality_constraints,
            fairpyx.Instance(values),
        )
        options = {"item_categories": members, "category_capacities": limits}
    else:
        conflicts: dict[str, set[str]] = {good: set() for good in goods}
        for clash in [*data.get("clashes", []), *(members[name] for name in members if limits[name] == 1)]:
            for first, second in permutations(clash, 2):
                conflicts[first].add(second)
        algorithm, options = iterated_maximum_matching, {}
        instance = fairpyx.Instance(
            values,
            agent_capacities={agent["id"]: agent.get("max_goods", len(goods)) for agent in data["agents"]},
            item_capacities={good["id"]: good.get("copies", 1) for good in data["goods"]},
            agent_conflicts={agent["id"]: set(agent.get("excluded", [])) for agent in data["agents"]},
            item_conflicts=conflicts,
        )
    started = time.perf_counter()
    bundles = fairpyx.divide(algorithm, instance, **options)
    json.dump({"seconds": time.perf_counter() - started, "bundles": bundles}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1], json.load(sys.stdin))
