"""What a column's heading and cells suggest, for guessing its role."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from allocations.formats.names import fold
from allocations.formats.numbers import is_number
from allocations.formats.scale import Scale
from allocations.formats.tables import headings as words
from allocations.formats.tables.headings import Role

OF_GOODS = (Role.CATEGORY, Role.CATEGORY_LIMIT, Role.COPIES, Role.LIMIT, Role.SLOT, Role.DESCRIPTION)
OF_AGENTS = (Role.EMAIL, Role.LOAD, Role.EXCLUDED)

_TEXTS_SAMPLED = 30
_ANSWERS = frozenset({"yes", "no", "maybe", "y", "n", "x", "true", "false", "n/a", "nan", "-"})


@dataclass(eq=False)
class Column:
    heading: str
    scale: Scale
    cells: list[str] = field(default_factory=list)
    role: Role | None = None

    @cached_property
    def texts(self) -> list[str]:
        return list(dict.fromkeys(self.cells))

    @property
    def sample(self) -> list[str]:
        return self.texts[:_TEXTS_SAMPLED]

    @cached_property
    def suggested(self) -> Role | None:
        if not self.heading and self.cells and all("@" in text for text in self.texts):
            return Role.EMAIL
        return words.role_of(self.heading)

    @cached_property
    def value_share(self) -> float:
        return sum(map(self._is_value, self.sample)) / len(self.sample) if self.sample else 1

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

    @property
    def has_labels(self) -> bool:
        """Names that happen to look like answers, as X, Y and Z do."""
        return bool(self.cells) and self.repeats == 1 and not any(map(is_number, self.sample))

    def _is_value(self, text: str) -> bool:
        if is_number(text) or self.scale.get(text) is not None:
            return True
        return fold(text) in _ANSWERS or text.startswith(("#", "=")) or words.is_rank(text)


def unassigned(columns: list[Column]) -> list[Column]:
    return [column for column in columns if column.role is None]


def best_of(columns: list[Column], score: Callable[[Column], float]) -> Column | None:
    best = max(unassigned(columns), key=score, default=None)
    return best if best and score(best) > 0 else None


def assign_by_heading(columns: list[Column], *roles: Role) -> None:
    taken = {column.role for column in columns}
    for column in unassigned(columns):
        role = column.suggested
        if role in roles and (role not in taken or role in (Role.SLOT, Role.CATEGORY)):
            column.role = role
            taken.add(role)


def name_agents(columns: list[Column]) -> bool:
    """Pick the column, or the pair of first and last name, whose heading says it names agents."""

    def score(column: Column) -> float:
        rank = words.names_agents(column.heading) if column.cells else 0
        if rank > 1 and not column.is_text:
            return 1.2 if column is columns[0] or column.looks_like_ids else 0
        return rank and rank + column.is_text / 2

    assign_by_heading(columns, Role.EMAIL)
    has_email = any(column.role is Role.EMAIL and column.cells for column in columns)
    first = best_of(columns, lambda column: words.is_first_name(column.heading))
    last = best_of(columns, lambda column: words.is_last_name(column.heading) or column.heading == "Nom")
    best = best_of(columns, score)
    if first and last and best and words.names_agents(best.heading) < 3:
        first.role = last.role = Role.AGENT
    elif best and not (has_email and words.is_id(best.heading) and best.looks_like_ids):
        best.role = Role.AGENT
    return best is not None or has_email
