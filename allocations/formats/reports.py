"""The tables that people download, from an instance and a result in their JSON form."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from allocations.formats.writers import Cell

Json = Mapping[str, Any]
Table = Iterator[list[Cell]]


def by_agent(instance: Json, result: Json, emails: Mapping[str, str]) -> Table:
    """A row for each good that an agent gets, and one with no good for an agent who gets nothing."""
    categories = {good["id"]: good.get("category") for good in instance["goods"]}
    yield ["Agent", "Email", "Good", "Category", "Copies", "Value"]
    for agent, bundle in _bundles(instance, result):
        email, values = emails.get(agent) or None, instance["values"].get(agent, {})
        for good, copies in bundle.items():
            yield [agent, email, good, categories[good], copies, values.get(good, 0)]
        if not bundle:
            yield [agent, email, None, None, 0, None]


def by_good(instance: Json, result: Json, emails: Mapping[str, str]) -> Table:
    """A row for each holder of a good, and one with no agent for the copies left over."""
    holders: dict[str, dict[str, int]] = {good["id"]: {} for good in instance["goods"]}
    for agent, bundle in _bundles(instance, result):
        for good, copies in bundle.items():
            holders[good][agent] = copies
    yield ["Good", "Category", "Agent", "Email", "Copies"]
    for good in instance["goods"]:
        name, category = good["id"], good.get("category")
        for agent, copies in holders[name].items():
            yield [name, category, agent, emails.get(agent) or None, copies]
        if (left := good.get("copies", 1) - sum(holders[name].values())) > 0:
            yield [name, category, None, None, left]


def fairness(instance: Json, result: Json, emails: Mapping[str, str]) -> Table:
    """A row for each agent, with her whole bundle and what the audit found."""
    shares = ["Maximin share, at least", "Maximin share, at most"]
    yield ["Agent", "Email", "Goods", "Value", *shares, "Agents envied", "EF1 violations"]
    for agent, bundle in _bundles(instance, result):
        found = result["audit"]["agents"][agent]
        figures = [found["value"], found["maximin"]["lower"], found["maximin"]["upper"]]
        goods = "; ".join(bundle.elements()) or None
        yield [agent, emails.get(agent) or None, goods, *figures, found["envies"], found["ef1_violations"]]


def blank_grid(agents: Iterable[str], goods: Iterable[str]) -> Table:
    heading: list[Cell] = ["Name", *goods]
    yield heading
    for agent in agents:
        yield [agent]


def _bundles(instance: Json, result: Json) -> Iterator[tuple[str, Counter[str]]]:
    for agent in instance["agents"]:
        yield agent["id"], Counter(result["bundles"].get(agent["id"], ()))
