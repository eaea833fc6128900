"""What a person can say about a file that the file does not say itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple


class File(NamedTuple):
    data: bytes
    name: str = ""


class Kind(StrEnum):
    """What a table is expected to hold."""

    AGENTS = "agents"
    GOODS = "goods"
    VALUES = "values"


class DecimalMark(StrEnum):
    POINT = "point"
    COMMA = "comma"


@dataclass(frozen=True)
class Options:
    """Empty fields are worked out from the file.

    `columns` gives roles to columns, and `headings` other headings. Both name a column by its
    heading or its letter, and `columns` also takes a range such as `T:DW`.
    With `only_column`, just the rows that hold `only_text` there are read.
    `allow_repeats` keeps the last of an agent's repeated rows, and the highest of a repeated choice.
    """

    scale: str = ""
    encoding: str = ""
    decimal: str = ""
    sheet: str = ""
    header_row: int | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    headings: Mapping[str, str] = field(default_factory=dict)
    only_column: str = ""
    only_text: str = ""
    allow_repeats: bool = False
