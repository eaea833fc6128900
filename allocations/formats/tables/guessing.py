"""A first guess at each column's role, from its heading and its cells. People can overrule it."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from allocations.formats.names import KnownNames, fold
from allocations.formats.numbers import is_number
from allocations.formats.options import Kind
from allocations.formats.scale import Scale
from allocations.formats.tables import headings as words
from allocations.formats.tables.headings import Role
from allocations.formats.tables.table import Table

_ROWS_SAMPLED = 2000
_TEXTS_SAMPLED = 30
_ANSWERS = frozenset({"yes", "no", "maybe", "y", "n", "x", "true", "false", "n/a", "nan", "-"})
_OF_GOODS = (Role.CATEGORY, Role.CATEGORY_LIMIT, Role.COPIES, Role.LIMIT, Role.SLOT, Role.DESCRIPTION)
_OF_AGENTS = (Role.EMAIL, Role.LOAD, Role.EXCLUDED)
_TELLING = {role: role.value for role in Role if role is not Role.GRID} | {Role.CHOICE: "1st choice"}
_COUNTS = (Role.CATEGORY_LIMIT, Role.COPIES, Role.LIMIT, Role.LOAD)


@dataclass(eq=False)
class _Column:
    heading: str
    scale: Scale
    cells: list[str] = field(default_factory=list)
    role: Role | None = None

    @cached_property
    def texts(self) -> list[str]:
        return list(dict.fromkeys(self.cells))

    @cached_property
    def suggested(self) -> Role | None:
        if not self.heading and self.cells and all("@" in text for text in self.texts):
            return Role.EMAIL
        return words.role_of(self.heading)

    @cached_property
    def value_share(self) -> float:
        sample = self.texts[:_TEXTS_SAMPLED]
        return sum(map(self._is_value, sample)) / len(sample) if sample else 1

    @property
    def is_text(self) -> bool:
        return self.value_share < 0.5

    @property
    def repeats(self) -> float:
        """How many times a text appears, on average."""
        return len(self.cells) / len(self.texts) if self.cells else 0

    @property
    def looks_like_ids(self) -> bool:
        """Long or padded numbers, or a count from 0 or 1."""
        if not self.cells or not all(cell.isdecimal() and len(cell) < 30 for cell in self.cells):
            return False
        numbers = list(map(int, self.cells))
        counted = numbers[0] <= 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
        padded = any(len(cell) > 1 and cell[0] == "0" for cell in self.cells)
        return (counted and len(numbers) > 1) or padded or (min(numbers) > 99_999 and self.repeats == 1)

    def _is_value(self, text: str) -> bool:
        if is_number(text) or self.scale.get(text) is not None:
            return True
        return fold(text) in _ANSWERS or text[0] in "#=" or words.rank_in(text) is not None


def guess_roles(
    table: Table, kind: Kind, scale: Scale, goods: KnownNames, given: Mapping[int, Role] | None = None
) -> list[Role]:
    """Columns with a `given` role keep it, and the guesses for the others do not compete with them."""
    given = given or {}
    columns = [_Column(heading, scale) for heading in table.headings]
    for row in table.rows[:_ROWS_SAMPLED]:
        for column, cell in zip(columns, row.cells, strict=False):
            if cell:
                column.cells.append(cell)
    for at, role in given.items():  # a heading that the guesses below will understand
        columns[at].heading = _TELLING.get(role, columns[at].heading)
    used = [
        column
        for at, column in enumerate(columns)
        if (column.heading or column.cells) and given.get(at) is not Role.IGNORE
    ]
    if kind is Kind.AGENTS:
        _list_of_agents(used)
    elif kind is Kind.GOODS:
        _list_of_goods(used)
    else:
        _values(used, goods)
    # A repeated heading shares its role, so that it is reported and not passed over.
    roles = {fold(column.heading): column.role for column in columns if column.role and column.heading}
    guessed = [column.role or roles.get(fold(column.heading)) or Role.IGNORE for column in columns]
    settled = set(given.values()) - {Role.GRID, Role.CHOICE}
    return [given.get(at, Role.IGNORE if role in settled else role) for at, role in enumerate(guessed)]


def _free(columns: list[_Column]) -> list[_Column]:
    return [column for column in columns if column.role is None]


def _best(columns: list[_Column], score: Callable[[_Column], float]) -> _Column | None:
    best = max(_free(columns), key=score, default=None)
    return best if best and score(best) > 0 else None


def _by_heading(columns: list[_Column], *roles: Role) -> None:
    taken = {column.role for column in columns}
    for column in _free(columns):
        role = column.suggested
        if role in roles and (role not in taken or role in (Role.SLOT, Role.CATEGORY)):
            column.role = role
            taken.add(role)


def _name_agents(columns: list[_Column]) -> bool:
    """Pick the column, or the pair of first and last name, whose heading says it names agents."""

    def score(column: _Column) -> float:
        rank = words.names_agents(column.heading) if column.cells else 0
        if rank > 1 and not column.is_text:
            return 1.2 if column is columns[0] or column.looks_like_ids else 0.1
        return rank and rank + column.is_text / 2

    _by_heading(columns, Role.EMAIL)
    has_email = any(column.role is Role.EMAIL and column.cells for column in columns)
    first = _best(columns, lambda column: words.is_first_name(column.heading))
    last = _best(columns, lambda column: words.is_last_name(column.heading) or column.heading == "Nom")
    best = _best(columns, score)
    if first and last and best and words.names_agents(best.heading) < 3:
        first.role = last.role = Role.AGENT
    elif best and not (has_email and words.is_id(best.heading) and best.looks_like_ids):
        best.role = Role.AGENT
    return best is not None or has_email


def _list_of_agents(columns: list[_Column]) -> None:
    named = _name_agents(columns) and any(column.heading for column in columns)
    if not named and (name := _best(columns, lambda column: column.is_text + (column is columns[0]) / 2)):
        name.role = Role.AGENT
    _by_heading(columns, *_OF_AGENTS)
    if not any(column.role is Role.LOAD for column in columns):
        load = _best(columns, lambda column: column.suggested in _COUNTS or _is_bare_count(column))
        if load:
            load.role = Role.LOAD


def _list_of_goods(columns: list[_Column]) -> None:
    def score(column: _Column) -> float:
        heading = column.heading
        named = words.names_goods(heading) or words.is_plain_name(heading) * 3 or words.is_id(heading) * 1.5
        unclaimed = column.suggested is None or words.is_plain_name(heading)
        return named + unclaimed * (column.is_text / 4 + (column is columns[0]) / 3)

    if name := _best(columns, score):
        name.role = Role.GOOD
        section = _best(columns, lambda column: fold(column.heading) == "section")
        if section and name.repeats > 1:  # the sections of a course
            name.role, section.role = Role.GOOD_AND_CATEGORY, Role.GOOD
    _by_heading(columns, *_OF_GOODS, Role.VALUE)
    if not any(column.heading for column in columns):
        for role, fits in ((Role.CATEGORY, lambda column: column.is_text), (Role.COPIES, _is_bare_count)):
            if found := _best(columns, fits):
                found.role = role


def _is_bare_count(column: _Column) -> bool:
    return not column.heading and all(text.isdecimal() and len(text) < 5 for text in column.texts)


def _values(columns: list[_Column], goods: KnownNames) -> None:
    for column in columns:
        if goods.find(column.heading) and not column.is_text and column is not columns[0]:
            column.role = Role.GRID
        elif words.is_bookkeeping(column.heading) or (
            words.is_remark(column.heading) and (column.is_text or not column.cells)
        ):
            column.role = Role.IGNORE
    if any(column.role is Role.GRID for column in columns) or not (
        _ranked(columns) or _long(columns, goods) or _row_for_each_good(columns, goods)
    ):
        _grid(columns)


def _name_rows(columns: list[_Column]) -> None:
    """Without a telling heading, take the first column of text, or a first column of ids."""
    if not _name_agents(columns) and (free := _free(columns)):
        name = _best(columns, lambda column: column.is_text * (1 + (column.repeats == 1)))
        if name is None and (not free[0].heading or free[0].looks_like_ids):
            name = free[0]
        if name:
            name.role = Role.AGENT
    _by_heading(columns, *_OF_AGENTS)


def _ranked(columns: list[_Column]) -> bool:
    choices = [column for column in _free(columns) if words.rank_in(column.heading)]
    in_one_cell = [
        column
        for column in _free(columns)
        if sum(";" in cell for cell in column.cells) > 0.8 * len(column.cells) > 0
    ]
    if not choices and len(in_one_cell) == 1 and "rank" in fold(in_one_cell[0].heading):
        choices = in_one_cell
    for column in choices:
        column.role = Role.CHOICE
    if choices:
        _name_rows(columns)
    return bool(choices)


def _long(columns: list[_Column], goods: KnownNames) -> bool:
    free = [column for column in _free(columns) if column.suggested not in (*_OF_AGENTS, *_OF_GOODS)]
    value = _best(free, lambda column: column.suggested in (Role.VALUE, Role.RANK))
    others = [column for column in free if column is not value]
    good = _best(others, lambda column: words.names_goods(column.heading) or _holds_goods(column, goods))
    emails = [column for column in columns if column.suggested is Role.EMAIL]
    if not (value and good and len(others) + len(emails) > 1):
        value, good = _long_by_cells(free, value, good)
    if value is None or good is None:
        return False
    good.role = Role.GOOD
    value.role = Role.RANK if value.suggested is Role.RANK else Role.VALUE
    _by_heading(columns, *_OF_GOODS)
    if not _name_agents(columns) and (name := _best(free, lambda column: 1 + column.is_text)):
        name.role = Role.AGENT
    _by_heading(columns, *_OF_AGENTS)
    return True


def _long_by_cells(
    columns: list[_Column], value: _Column | None, good: _Column | None
) -> tuple[_Column | None, _Column | None]:
    """The value and good columns of a long table whose headings do not tell."""
    if len(columns) < 3 or (
        good
        and len(columns) == 3
        and not any(c.is_text for c in columns if c is not good)
        and good.repeats == 1
    ):
        return None, None
    numeric = [column for column in columns if not column.is_text and column is not good]
    value = value or (numeric[-1] if numeric else columns[-1])
    keys = [column for column in columns if column is not value]
    if len(keys) > 2:
        if sum(not column.is_text for column in keys if column is not good) > 0:
            return None, None
        keys = [column for column in keys if column.repeats > 1 or column is good]
    agent = _best([key for key in keys if key is not good], lambda key: words.names_agents(key.heading) + 1)
    good = good or next((key for key in keys if key is not agent), None)
    if agent is None or good is None or len(agent.cells) != len(good.cells):
        return None, None
    if len(columns) == 3 and value.suggested in (Role.VALUE, Role.RANK):
        return value, good
    if good.is_text and not set(good.texts) & set(value.texts):
        return (
            (value, good)
            if agent.repeats > 1 or (good.repeats > 1 and not words.is_known(good.heading))
            else (None, None)
        )
    pairs = set(zip(agent.cells, good.cells, strict=True))
    crossed = agent.repeats >= 2 and good.repeats >= 1.5 and len(pairs) == len(agent.cells)
    return (value, good) if crossed else (None, None)


def _holds_goods(column: _Column, goods: KnownNames) -> bool:
    sample = column.texts[:_TEXTS_SAMPLED]
    return column.is_text and sum(goods.find(text) is not None for text in sample) * 2 > len(sample)


def _row_for_each_good(columns: list[_Column], goods: KnownNames) -> bool:
    """A grid turned on its side, or a list of goods with one value each."""
    of_goods = any(
        column.suggested in (Role.CATEGORY, Role.CATEGORY_LIMIT) and column.is_text for column in columns
    ) or any(fold(column.heading) == "copies" for column in columns)

    def names_goods(column: _Column) -> bool:
        if words.names_goods(column.heading):
            return column.is_text or (
                column is columns[0] and not any(other.is_text for other in columns) and column.looks_like_ids
            )
        return _holds_goods(column, goods) or (of_goods and words.is_plain_name(column.heading))

    name = _best(columns, names_goods)
    if name is None or any(
        words.names_agents(other.heading) and other.is_text for other in columns if other is not name
    ):
        return False
    name.role = Role.GOOD
    _by_heading(columns, *_OF_GOODS, Role.VALUE)
    if not any(column.role is Role.VALUE for column in columns):
        _fill_grid(columns)
    return True


def _grid(columns: list[_Column]) -> None:
    _name_rows(columns)
    for column in _free(columns):
        if words.names_agents(column.heading) == 1 or (not column.heading and column.looks_like_ids):
            column.role = Role.IGNORE
        elif column.suggested in (Role.COPIES, Role.LIMIT) and not any(c.role is Role.LOAD for c in columns):
            column.role = Role.LOAD if fold(column.heading) in ("capacity", "limit", "max") else None
    _fill_grid(columns)


def _fill_grid(columns: list[_Column]) -> None:
    """Every other column holds values, unless it is plainly about something else."""
    free = _free(columns)
    shared = Counter(
        fold(text) for column in free if column.is_text for text in set(column.texts[:_TEXTS_SAMPLED])
    )
    has_values = any(
        column.cells and not column.is_text for column in columns if column.role in (None, Role.GRID)
    )
    for column in free:
        own_words = column.value_share == 0 and all(
            shared[fold(text)] == 1 for text in column.texts[:_TEXTS_SAMPLED]
        )
        column.role = Role.IGNORE if has_values and own_words and len(column.cells) > 1 else Role.GRID
