"""Results and audits for people at a terminal. Names stay text: never markup or control codes."""

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from rich import box
from rich.console import Console
from rich.progress import BarColumn, TaskProgressColumn, TextColumn, TimeElapsedColumn
from rich.progress import Progress as Bar
from rich.table import Column, Table
from rich.text import Text

from allocations.engine.budget import Progress
from allocations.engine.wording import count, listing, printable

_MOST_LINES = 20


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    """A bar on standard error, if that is a terminal."""
    console = Console(stderr=True)
    if not console.is_terminal:
        yield None
        return
    columns = BarColumn(), TaskProgressColumn(), TimeElapsedColumn(), TextColumn("{task.description}")
    with Bar(*columns, console=console, transient=True) as bar:
        task = bar.add_task("Starting", total=1)
        yield lambda fraction, stage: bar.update(task, completed=fraction, description=stage)


def print_result(result: Mapping[str, Any]) -> None:
    console, audit = Console(highlight=False, markup=False, emoji=False), result["audit"]
    console.print(_bundles(result))
    if left := result["leftovers"]:
        console.print(
            f"Left over: {count(sum(left.values()), 'copy', 'copies')} of {listing(list(left), 8)}\n"
        )
    verdicts = Table.grid(Column(style="bold", no_wrap=True), Column(overflow="fold"), padding=(0, 2))
    for name, verdict in _verdicts(audit):
        verdicts.add_row(name, Text(verdict))
    console.print(verdicts)
    print_problems("Broken rules", [rule["message"] for rule in audit["broken_rules"]], console)


def print_problems(title: str, problems: list[str], console: Console | None = None) -> None:
    if problems:
        console = console or Console(stderr=True, highlight=False)
        console.print(Text(f"\n{title}:", style="bold red"))
        for problem in problems[:_MOST_LINES]:
            console.print(Text(f"  {problem}"), soft_wrap=True)
        if len(problems) > _MOST_LINES:
            console.print(f"  and {len(problems) - _MOST_LINES:,} more")


def _bundles(result: Mapping[str, Any]) -> Table:
    table = Table(
        Column("Agent", overflow="fold"),
        Column("Bundle", overflow="fold"),
        Column("Value", justify="right", overflow="fold"),
        Column("Maximin share", justify="right", overflow="fold"),
        Column("Envies", overflow="fold"),
        box=box.SIMPLE_HEAD,
    )
    for agent, entry in result["audit"]["agents"].items():
        held = Counter(result["bundles"][agent])
        bundle = ", ".join(good if copies == 1 else f"{good} × {copies}" for good, copies in held.items())
        lower, upper = entry["maximin"]["lower"], entry["maximin"]["upper"]
        share = f"{lower:,}" if lower == upper else f"{lower:,} to {upper:,}"
        cells = agent, bundle or "nothing", f"{entry['value']:,}", share, _envy(entry)
        table.add_row(*(Text(printable(cell)) for cell in cells))
    return table


def _envy(entry: Mapping[str, Any]) -> str:
    if not entry["envy"]:
        return "nobody"
    first, more = entry["envy"][0], f"; {entry['envies'] - 1:,} more" * (entry["envies"] > 1)
    return f"{first['agent']}, {'not' if first['ef1'] else 'even'} without {first['good']}{more}"


def _verdicts(audit: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    def answer(holds: bool | None, otherwise: str = "") -> str:
        return {True: "yes", False: f"no{otherwise}", None: "unknown"}[holds]

    efficiency, ratio = audit["efficiency"], audit["maximin_ratio"]
    yield "Feasible", answer(audit["feasible"])
    yield "EF1", answer(audit["ef1"], f": {count(audit['ef1_violations'], 'pair')} in violation")
    yield "Envy-free", answer(audit["envy_free"], f": {count(audit['envious_pairs'], 'envious pair')}")
    yield "EFX, EFL", f"{answer(audit['efx'])}, {answer(audit['efl'])}"
    yield "Proportional", answer(audit["proportional"])
    yield (
        "Maximin",
        "every share is 0" if ratio is None else f"each has at least {int(ratio * 100 + 1e-6)}% of her share",
    )
    yield "Served", f"{audit['agents_served']:,} of {count(len(audit['agents']), 'agent')}"
    yield "Total value", f"{efficiency['total_value']:,}; none can pass {efficiency['total_value_bound']:,}"
    if bound := efficiency["nash_welfare_bound"]:
        yield "Nash welfare", f"{efficiency['nash_welfare']:,}; none can pass {bound:,} for those served"
    yield "Pareto optimal", answer(efficiency["pareto_optimal"])
