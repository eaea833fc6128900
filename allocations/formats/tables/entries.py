"""The agents, goods and categories that the rows of a table describe."""

import re
from collections import Counter
from typing import Any

from allocations.engine.limits import MAX_DEPTH, MAX_ID_LENGTH
from allocations.engine.wording import quote
from allocations.formats.containers.sheet import Row
from allocations.formats.draft import Draft, Entry, check_counts
from allocations.formats.names import fold, lookalikes, tidy
from allocations.formats.problems import Place, Report
from allocations.formats.tables import timetable
from allocations.formats.tables.cells import Cells
from allocations.formats.tables.headings import Role
from allocations.formats.tables.table import NAMES_GOOD, Table

_EMAIL = re.compile(r"[^\s@,;<>]+@[^\s@,;<>]+\.[^\s@,;<>.]+")
_NAME_AND_EMAIL = re.compile(r'"?(.*?)"? ?<([^<>\s]+@[^<>\s]+)>')
_SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!)|#{4,}")

Path = tuple[str, ...]


class Entries:
    """Builds a draft's lists. Spellings that differ only in case or spacing are one name."""

    def __init__(self, table: Table, cells: Cells, report: Report) -> None:
        self.draft = Draft()
        self._table, self._cells, self._report = table, cells, report
        self._columns = {role: table.columns(role) for role in Role}
        self._good_columns = table.columns(*NAMES_GOOD)
        self._category_columns = table.columns(Role.CATEGORY) + table.columns(Role.GOOD_AND_CATEGORY)
        self._spellings: dict[str, dict[str, str]] = {"agent": {}, "good": {}}
        self._paths: dict[Path, Entry] = {}

    def agent(self, text: str, place: Place) -> str:
        """The name under which this agent is kept; empty if the name is refused."""
        return self._enter("agent", self.draft.agents, text, place)

    def good(self, text: str, place: Place) -> str:
        return self._enter("good", self.draft.goods, text, place)

    def agent_text(self, row: Row) -> tuple[str, str, Place]:
        """A row's name and email address. The address stands in for a missing name."""
        columns = self._columns[Role.AGENT] + self._columns[Role.EMAIL]
        name = " ".join(filter(None, map(row.cell, self._columns[Role.AGENT])))
        email = next((tidy(row.cell(at)).removeprefix("mailto:") for at in self._columns[Role.EMAIL]), "")
        if "<" in name + email and (both := _NAME_AND_EMAIL.fullmatch((name or email)[:500])):
            name, email = both[1], both[2]
        elif not email and "@" in name and _EMAIL.fullmatch(name[:500]):
            email = name
        return name or email, email, self._table.place(row, columns[0])

    def good_text(self, row: Row) -> tuple[str, Place]:
        name = "-".join(filter(None, map(row.cell, self._good_columns)))
        return name, self._table.place(row, self._good_columns[0])

    def agent_of(self, row: Row) -> str:
        text, email, place = self.agent_text(row)
        if not (name := self.agent(text, place)):
            return ""
        entry = self.draft.agents[name]
        column = next(iter(self._columns[Role.EMAIL]), place.column - 1)
        if email and not (len(email) < 255 and _EMAIL.fullmatch(email)):
            self._report.problem(f"{quote(email)} is not an email address.", self._table.place(row, column))
        elif email:
            self._state(entry, "email", email.lower(), row, column)
        for column in self._columns[Role.LOAD]:
            self._state(entry, "max_goods", self._cells.count(row, column, least=0), row, column)
        for column in self._columns[Role.EXCLUDED]:
            place = self._table.place(row, column)
            listed = [self.good(part, place) for part in re.split("[;\n]", row.cell(column)) if part.strip()]
            self._state(entry, "excluded", list(filter(None, listed)) or None, row, column)
        return name

    def good_of(self, row: Row) -> str:
        path = self._path(row)
        text, place = self.good_text(row)
        only_a_category = path and not text and any(map(row.cell, self._columns[Role.CATEGORY_LIMIT]))
        if only_a_category or not (name := self.good(text, place)):
            return ""
        entry = self.draft.goods[name]
        if path:
            self._state(entry, "category", path, row, self._category_columns[0])
        for role in (Role.COPIES, Role.LIMIT):
            for column in self._columns[role]:
                self._state(entry, role.value, self._cells.count(row, column, least=1), row, column)
        for column in self._columns[Role.DESCRIPTION]:
            self._state(entry, "description", row.cell(column).replace("\0", "") or None, row, column)
        if columns := self._columns[Role.SLOT]:
            self._state(entry, "slots", self._slots(row, columns) or None, row, columns[0])
        return name

    def finish(self) -> Draft:
        """Name the categories: by their last part, or by the whole path where two end alike."""
        endings = Counter(path[-1] for path in self._paths)
        spelled = {path: entry.fields.pop("name") for path, entry in self._paths.items()}
        names = {
            path: spelled[path]
            if endings[path[-1]] == 1
            else "/".join(spelled[path[: at + 1]] for at in range(len(path)))
            for path in self._paths
        }
        for path, entry in self._paths.items():
            if len(names[path]) > MAX_ID_LENGTH:
                self._report.problem(f"A category's name is over {MAX_ID_LENGTH} characters.", entry.place)
            if len(path) > 1:
                entry.fields["parent"] = names[path[:-1]]
            self.draft.categories[names[path]] = entry
        goods = self.draft.goods
        for entry in goods.values():
            if "category" in entry.fields:
                entry.fields["category"] = names[entry.fields["category"]]
        self.draft.clashes = timetable.clashes({name: goods[name].fields.pop("slots", []) for name in goods})
        for first, second in [*lookalikes(self.draft.agents), *lookalikes(goods)][:10]:
            self._report.notice(f"{quote(first)} and {quote(second)} look alike, but were kept apart.")
        if self._paths and not self._columns[Role.CATEGORY_LIMIT] and self._columns[Role.LIMIT]:
            self._report.notice(
                "The limit was read as the most copies of that good for one agent. "
                'To limit whole categories, head the column "Category limit".'
            )
        return self.draft

    def _enter(self, what: str, entries: dict[str, Entry], text: str, place: Place) -> str:
        if text in entries:
            return str(text)
        name = tidy(text)
        if known := self._spellings[what].get(fold(name)):
            return known
        if not name:
            self._report.problem(f"The {what}'s name is missing.", place)
        elif len(name) > MAX_ID_LENGTH:
            self._report.problem(f"{quote(name)} is longer than {MAX_ID_LENGTH} characters.", place)
        elif _SPREADSHEET_ERROR.fullmatch(name):
            self._report.problem(f"{quote(name)} is a spreadsheet's error, not a name.", place)
        else:
            self._spellings[what][fold(name)] = name
            entries[name] = Entry(place)
            check_counts(len(self.draft.agents), len(self.draft.goods), place)
            return name
        return ""

    def _state(self, entry: Entry, key: str, value: Any, row: Row, column: int) -> None:
        if value is not None and entry.fields.setdefault(key, value) != value:
            self._report.problem(
                f"{quote(row.cell(column))} differs from what an earlier row says of the same name. "
                "Make them agree.",
                self._table.place(row, column),
            )

    def _path(self, row: Row) -> Path:
        """A row's category, as the folded names from the top of the tree down."""
        parts = [
            part
            for column in self._category_columns
            for part in map(tidy, re.split("/| > ", row.cell(column)))
            if part
        ]
        if len(parts) > MAX_DEPTH:
            place = self._table.place(row, self._category_columns[0])
            self._report.problem(f"Categories may be {MAX_DEPTH} deep at most.", place)
            return ()
        path: Path = ()
        for part in parts:
            path += (fold(part),)
            if path not in self._paths:
                self._paths[path] = Entry(self._table.place(row, self._category_columns[0]), {"name": part})
        for column in self._columns[Role.CATEGORY_LIMIT]:
            limit = self._cells.count(row, column, least=0)
            if path:
                self._state(self._paths[path], "limit", limit, row, column)
            elif limit is not None:
                self._report.problem("This limit has no category.", self._table.place(row, column))
        return path

    def _slots(self, row: Row, columns: list[int]) -> list[str | timetable.Meeting]:
        text = " ".join(map(row.cell, columns))
        try:
            return timetable.read_slots(text)
        except ValueError:
            cause = f"{quote(text)} is not a clear time. Write it like Mon Wed 14:00-15:15; Fri 9:00-10:00."
            self._report.problem(cause, self._table.place(row, columns[-1]))
            return []
