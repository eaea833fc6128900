"""What a person can say about a file that the file does not say itself."""

from dataclasses import dataclass
from typing import NamedTuple


class File(NamedTuple):
    data: bytes
    name: str = ""


@dataclass(frozen=True)
class Options:
    scale: str = ""
    copies: int | None = None
    max_goods: int | None = None
    leftovers: str = ""
