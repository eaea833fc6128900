"""Rows of text, whatever they were stored in."""

from dataclasses import dataclass, field
from typing import NamedTuple

MAX_ROWS = 5_000_000
MAX_COLUMNS = 101_000


class Number(str):
    """A cell that a workbook stores as a number, so its point is surely a decimal point."""

    __slots__ = ()


class Row(NamedTuple):
    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class Sheet:
    """Only rows that hold something are kept, and cells are stripped."""

    rows: list[Row] = field(default_factory=list)
    name: str = ""
    separator: str = ""
