"""Reading one cell as a value, a rank or a count, and reporting it if it is none."""

from allocations.engine.limits import MAX_COPIES
from allocations.engine.wording import quote
from allocations.formats.containers.sheet import Row
from allocations.formats.names import fold, tidy
from allocations.formats.numbers import BadNumber, Notation, is_number
from allocations.formats.problems import Report
from allocations.formats.scale import Scale, Worth, describe_ranks
from allocations.formats.tables.headings import Role, is_rank, rank_in
from allocations.formats.tables.table import Table

_NOTHING = frozenset({"-", "–", "—", ""})
_NO_LIMIT = frozenset({"none", "no limit", "unlimited", "any"})
_MAX_RANK = 100_000


class Cells:
    def __init__(self, table: Table, scale: Scale, decimal: str, report: Report) -> None:
        self._table, self._scale, self._report = table, scale, report
        texts = self._distinct(Role.VALUE, Role.RANK, Role.GRID)
        counts = self._distinct(Role.LOAD, Role.COPIES, Role.LIMIT, Role.CATEGORY_LIMIT)
        self._notation = Notation(texts, decimal, table.sheet.separator)
        # A count such as 1.000 may well be a thousand, so a point is never assumed to be decimal.
        self._count_notation = Notation(counts, decimal, separator=";")
        self._ranks = self._rank_worths([text for text in texts if text not in _NOTHING])
        self._read: dict[tuple[type, str], Worth] = {}
        self._unknown_words: set[str] = set()

    def worth(self, row: Row, column: int) -> Worth | None:
        """None for an empty cell, and for one that was reported."""
        text = row.cell(column)
        if (known := self._read.get((type(text), text))) is not None:
            return known
        try:
            worth = self._worth(text)
        except BadNumber as error:
            self._report.problem(error.cause, self._table.place(row, column), error.option)
            return None
        if worth is not None:
            self._read[type(text), text] = worth
        return worth

    def count(self, row: Row, column: int, least: int) -> int | None:
        text = tidy(row.cell(column)) if not row.cell(column).isascii() else row.cell(column)
        if text in _NOTHING or (least == 0 and fold(text) in _NO_LIMIT):
            return None
        try:
            number = self._count_notation.read(text)
            if not isinstance(number, int) or not least <= number <= MAX_COPIES:
                raise BadNumber(f"{quote(text)} is not a whole number from {least} to {MAX_COPIES:,}.")
        except BadNumber as error:
            self._report.problem(error.cause, self._table.place(row, column), error.option)
            return None
        return number

    def _worth(self, text: str) -> Worth | None:
        if not (self._scale or self._ranks) and (number := self._notation.read_plain(text)) is not None:
            return number
        if (worth := self._scale.get(text)) is not None:
            return worth
        if (plain := tidy(text)) in _NOTHING:
            return None
        if self._ranks and (rank := _rank(plain)):
            return self._ranks[rank - 1]
        if self._ranks:
            raise BadNumber(f"{quote(text)} is not a rank. Number the choices from 1.")
        if is_number(plain):
            number = self._notation.read(text if plain == text else plain)
            if not self._scale.has_numbers:
                return number
            if (worth := self._scale.get(str(number))) is not None:
                return worth
        self._refuse_word(plain)
        return None

    def _refuse_word(self, text: str) -> None:
        if text[0] in "#=":
            raise BadNumber(f"{quote(text)} is a formula without a result. Put a number in its place.")
        if fold(text) not in self._unknown_words:
            self._unknown_words.add(fold(text))
            fault = "is not on the scale" if self._scale else "is not a number"
            way_out = "Correct it wherever it stands, or say what it is worth in a scale like yes=4,no=0."
            raise BadNumber(f"{quote(text)} {fault}. {way_out}", "scale")

    def _distinct(self, *roles: Role) -> set[str]:
        columns = set(self._table.columns(*roles))
        return (
            {cell for row in self._table.rows for at, cell in enumerate(row.cells) if at in columns}
            if columns
            else set()
        )

    def _rank_worths(self, texts: list[str]) -> list[Worth]:
        """In a column of ranks, or a grid of "1st choice", "2nd choice", less is better."""

        def is_unscaled(text: str) -> bool:
            return self._scale.get(text) is None or text.isdecimal()

        if Role.RANK not in self._table.roles and not all(map(is_rank, filter(is_unscaled, texts))):
            return []
        if not (unscaled := list(filter(is_unscaled, texts))):
            return []
        worths = self._scale.for_ranks(max((_rank(text) or 1 for text in unscaled), default=1))
        self._report.notice(describe_ranks(worths))
        return worths


def _rank(text: str) -> int | None:
    digits = text.removesuffix(".0").removesuffix(",0")
    rank = int(digits) if digits.isdecimal() and len(digits) < 9 else rank_in(text)
    return rank if rank and rank <= _MAX_RANK else None
