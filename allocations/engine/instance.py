"""A fair division problem: who, what, the rules and the values."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from .arrays import Bools, Ints
from .parsing import FORMAT, parse
from .rules import UNLIMITED, Quota, Rules
from .values import unscale
from .wording import listing, quote


@dataclass(frozen=True, eq=False)
class Instance:
    """Make one with `from_dict`. `agents`, `goods`, `notices`, `sha256` and `to_dict` are public."""

    agents: tuple[str, ...]
    goods: tuple[str, ...]
    categories: tuple[str, ...]
    rules: Rules = field(repr=False)
    stated: Ints = field(repr=False)  # agents by goods, times `scale`
    scale: int
    standby: Bools = field(repr=False)
    notices: tuple[str, ...] = ()

    @classmethod
    def from_dict(cls, data: object) -> "Instance":
        """Read the instance format, or raise `InputError`."""
        return cls(**parse(data))

    def to_dict(self) -> dict[str, Any]:
        """The instance format, without defaults or zeros."""
        rows = self._value_rows(self.goods)
        values = {agent: dict(zip(goods, amounts, strict=True)) for agent, goods, amounts in rows}
        return {**self._outline(), "values": values}

    @cached_property
    def sha256(self) -> str:
        """Of `to_dict()` as UTF-8 JSON without spaces, fed a row at a time to spare memory."""
        encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
        digest = hashlib.sha256(f'{encode(self._outline())[:-1]},"values":{{'.encode())
        entries = [encode(good).replace("%", "%%") + ":%r" for good in self.goods]  # far faster than dicts
        for position, (agent, goods, amounts) in enumerate(self._value_rows(entries)):
            row = ",".join(goods) % tuple(amounts)
            digest.update(f"{',' if position else ''}{encode(agent)}:{{{row}}}".encode())
        digest.update(b"}}")
        return digest.hexdigest()

    @property
    def agent_count(self) -> int:
        return len(self.agents)

    @property
    def good_count(self) -> int:
        return len(self.goods)

    @cached_property
    def values(self) -> Ints:
        """The stated values, with 0 for each good that the agent may not hold."""
        return self.stated if self.rules.allowed.all() else self.stated * self.rules.allowed

    def number(self, amount: int) -> int | float:
        """A scaled amount in the agents' own unit."""
        return unscale(amount, self.scale)

    def describe(self, quota: Quota) -> str:
        if quota.kind == "max_goods":
            return "max_goods"
        if quota.kind == "clash":
            return f"the clash of {listing([self.goods[good] for good in quota.goods])}"
        return f"the limit on {quote((self.goods if quota.kind == 'good' else self.categories)[quota.index])}"

    def among(self, agents: Ints) -> "Instance":
        """The same goods and rules, for these agents alone."""
        rules = replace(
            self.rules,
            max_goods=self.rules.max_goods[agents],
            personal_limits=tuple(self.rules.personal_limits[agent] for agent in agents),
            exclusions=tuple(self.rules.exclusions[agent] for agent in agents),
        )
        names = tuple(self.agents[agent] for agent in agents)
        return replace(
            self, agents=names, rules=rules, stated=self.stated[agents], standby=self.standby[agents]
        )

    def _outline(self) -> dict[str, Any]:
        rules, category = self.rules, dict(enumerate(self.categories)).get
        defaults = {"parent": None, "category": None, "copies": 1, "max_goods": UNLIMITED, "standby": False}

        def entry(name: str, usual_limit: int = 0, **given: Any) -> dict[str, Any]:
            usual: dict[str, Any] = {**defaults, "limit": usual_limit, "limits": {}, "excluded": []}
            return {"id": name, **{key: value for key, value in given.items() if value != usual[key]}}

        outline = {
            "format": FORMAT,
            "leftovers": "allow" if rules.leftovers_allowed else "forbid",
            "agents": [
                entry(
                    name,
                    max_goods=int(rules.max_goods[at]),
                    limits={category(own): limit for own, limit in rules.personal_limits[at].items()},
                    excluded=[self.goods[good] for good in rules.exclusions[at].tolist()],
                    standby=bool(self.standby[at]),
                )
                for at, name in enumerate(self.agents)
            ],
            "categories": [
                entry(
                    name, UNLIMITED, parent=category(rules.parents[at]), limit=int(rules.category_limits[at])
                )
                for at, name in enumerate(self.categories)
            ],
            "goods": [
                entry(
                    name,
                    1,
                    category=category(rules.category_of[at]),
                    copies=int(rules.copies[at]),
                    limit=int(rules.good_limits[at]),
                )
                for at, name in enumerate(self.goods)
            ],
            "clashes": [[self.goods[good] for good in clash.tolist()] for clash in rules.clashes],
        }
        return {key: value for key, value in outline.items() if value or key == "goods"}

    def _value_rows(self, labels: Sequence[str]) -> Iterator[tuple[str, list[str], list[int | float]]]:
        """Each agent who values something, with the labels of those goods and her values."""
        names = np.array(labels, dtype=object)
        for agent, row in zip(self.agents, self.stated, strict=True):
            if len(goods := np.flatnonzero(row)):
                amounts = row[goods].tolist()
                if self.scale > 1:
                    amounts = [unscale(amount, self.scale) for amount in amounts]
                yield agent, names[goods].tolist(), amounts
