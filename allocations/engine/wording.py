"""Small pieces of the engine's messages."""

import difflib
from collections.abc import Iterable, Sequence
from itertools import islice

_SPACING = "\u00a0\u3000\u200c\u200d"  # spaces and joiners that belong in ordinary names


def printable(text: str) -> str:
    """With line breaks and control codes spelt out."""
    return "".join(char if char.isprintable() or char in _SPACING else repr(char)[1:-1] for char in text)


def quote(name: object) -> str:
    text = str(name)
    return f'"{printable(text[:80])}{"…" if len(text) > 80 else ""}"'


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listing(names: Sequence[str], most: int = 4) -> str:
    """
    >>> listing(["a", "b", "c"], most=2)
    '"a", "b" and 1 more'
    """
    shown = [quote(name) for name in names[:most]]
    if len(names) > most:
        shown.append(f"{len(names) - most:,} more")
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def suggestion(name: object, known: Iterable[str]) -> str:
    """A sentence, with a space before it, that offers the nearest known name; empty if none is near."""
    by_folded = {other.casefold(): other for other in islice(known, 2000)}
    near = difflib.get_close_matches(str(name)[:200].casefold(), by_folded, n=1, cutoff=0.75)
    return f" Did you mean {quote(by_folded[near[0]])}?" if near else ""
