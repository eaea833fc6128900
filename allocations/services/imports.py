"""Bringing a file into a round: whole or not at all, and as often as one likes."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction

from allocations.engine import InputError
from allocations.engine.wording import quote
from allocations.formats import problems as found
from allocations.formats.allocation import read_allocation
from allocations.formats.draft import Draft, Entry
from allocations.formats.options import File, Kind
from allocations.models import Round, Run, Valuation
from allocations.services import (
    access,
    adjustments,
    agents,
    categories,
    clashes,
    goods,
    instances,
    rounds,
    valuations,
)
from allocations.services.actors import Actor
from allocations.services.errors import Conflict, Invalid, Problem
from allocations.services.history import record
from allocations.services.import_plan import Choices, Plan, make_plan
from allocations.services.locks import lock_round
from allocations.services.parts import Saved


@dataclass(frozen=True)
class Tally:
    created: int = 0
    updated: int = 0
    unchanged: int = 0


@dataclass
class Outcome:
    """`tallies` has those of categories, goods, clashes, agents and valuations that the file holds."""

    tallies: dict[str, Tally] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)
    ballots_replaced: int = 0

    @property
    def changes_anything(self) -> bool:
        return any(tally.created or tally.updated for tally in self.tallies.values())


def preview(
    round_: Round, file: File, kind: Kind, choices: Choices, *, by: Actor
) -> tuple[Plan, Outcome | None]:
    """How the file is understood, and what importing it would do. Without an outcome, the plan says why."""
    access.require(by, round_.organisation_id, access.MANAGE)
    plan = make_plan(round_, file, kind, choices)
    if plan.problems or plan.draft is None:
        return plan, None
    try:
        with transaction.atomic():  # a rehearsal, so that the preview cannot differ from the import
            outcome = _apply(Round.objects.get(pk=round_.pk), plan.draft, by)
            transaction.set_rollback(True)
    except found.FileError as error:
        plan.problems += error.problems
    except Conflict as error:
        plan.problems.append(found.Problem(str(error)))
    else:
        outcome.notices = plan.notices
        return plan, outcome
    return plan, None


def import_file(
    round_: Round, file: File, kind: Kind, choices: Choices | None = None, *, by: Actor
) -> Outcome:
    """Add what is new and update what is there, matched by name. Nothing is ever removed."""
    access.require(by, round_.organisation_id, access.MANAGE)
    plan = make_plan(round_, file, kind, choices or Choices())
    with _file_refusals():
        if plan.problems or plan.draft is None:
            raise found.FileError(*plan.problems)
        with transaction.atomic():
            outcome = _apply(round_, plan.draft, by)
            if outcome.changes_anything:
                source = quote(file.name) if file.name else "pasted text"
                record(by, round_, "file.imported", f"Imported {source}.")
    outcome.notices = plan.notices
    return outcome


def import_allocation(round_: Round, file: File, *, by: Actor, reason: str = "") -> tuple[Run, list[str]]:
    """A run that audits the allocation in this file, and notices on how the file was read."""
    access.require(by, round_.organisation_id, access.MANAGE)
    notices: list[str] = []
    with _file_refusals():
        result = read_allocation(*file, instances.build_instance(round_, everyone=True), notices.append)
    bundles = {agent: bundle for agent, bundle in result["bundles"].items() if bundle != []}
    return adjustments.audit_allocation(round_, bundles, by=by, reason=reason), notices


def _apply(round_: Round, draft: Draft, by: Actor) -> Outcome:
    lock_round(round_, by=by)
    outcome = Outcome()

    def save(part: str, service: Any, rows: Sequence[Any], entries: Sequence[Entry] = ()) -> Saved[Any]:
        if not rows:
            return Saved()
        with _placed(entries):
            saved = service(round_, rows, by=by)
        outcome.tallies[part] = Tally(saved.created, saved.updated, len(rows) - saved.created - saved.updated)
        return saved

    if draft.leftovers and not (round_.agents.exists() or round_.goods.exists()):
        rounds.update_round(round_, by=by, leftovers=draft.leftovers)
    save("categories", categories.save_categories, _rows(draft.categories), [*draft.categories.values()])
    save("goods", goods.save_goods, _rows(draft.goods), [*draft.goods.values()])
    save("clashes", clashes.save_clashes, draft.clashes)
    save("agents", agents.save_agents, _rows(draft.agents), [*draft.agents.values()])

    own = round_.valuations.exclude(source=Valuation.Source.IMPORT)
    before = own.count()
    rows = [
        {"agent": agent, "values": values, "conflicts": draft.conflicts.get(agent, [])}
        for agent, values in draft.values.items()
    ]
    save("valuations", valuations.save_valuations, rows, [draft.agents[agent] for agent in draft.values])
    outcome.ballots_replaced = before - own.count()
    return outcome


def _rows(entries: dict[str, Entry]) -> list[dict[str, Any]]:
    return [
        {"name": name, **{key: value for key, value in entry.fields.items() if key != "standby"}}
        for name, entry in entries.items()
    ]


@contextmanager
def _placed(entries: Sequence[Entry]) -> Iterator[None]:
    """Turn a service's problems with `[3].email` into problems with that entry's row in the file."""
    try:
        yield
    except Invalid as error:
        problems = []
        for path, message in error.problems[: found.MAX_PROBLEMS]:
            index = re.match(r"\[(\d+)\]", path)
            place = entries[int(index[1])].place if index and entries else found.NOWHERE
            problems.append(found.Problem(message, found.Place(place.row, unit=place.unit)))
        raise found.FileError(*problems) from error


@contextmanager
def _file_refusals() -> Iterator[None]:
    try:
        yield
    except found.FileError as error:
        Invalid.raise_any([Problem("file", str(problem)) for problem in error.problems])
    except InputError as error:
        raise Invalid(str(error), "file") from error
