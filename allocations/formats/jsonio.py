"""JSON in and out: strict about meaning, tolerant of how an editor saved the file."""

import json
import re
from typing import Any

import msgspec
import numpy as np

from allocations.engine import InputError
from allocations.engine.wording import quote
from allocations.formats.size import check_size

MAX_NESTING = 32

_ENCODER = msgspec.json.Encoder(decimal_format="number")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}"'))
_TOKEN = re.compile(r'("[^"\\]*+(?:\\.[^"\\]*+)*+"?)(\s*+:)?|[\[\]{}]|NaN|-?Infinity', re.DOTALL)


def decode(data: bytes) -> Any:
    """Parse JSON in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.

    Repeated keys, NaN, deep nesting and files past the size limit raise an InputError.
    """
    check_size(len(data))
    text = _text(data)
    try:
        value = msgspec.json.decode(text)
    except (msgspec.DecodeError, RecursionError) as error:
        raise _explain(text, error) from None
    if _looks_suspect(text.encode(), value):
        _check_tokens(text)
    return value


def encode(value: Any, *, indent: bool = False) -> bytes:
    """UTF-8 JSON: compact, or with `indent` laid out for people and ending in a line break."""
    data = _ENCODER.encode(value)
    return msgspec.json.format(data, indent=2) + b"\n" if indent else data


def _text(data: bytes) -> str:
    encoding = json.detect_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(error.encoding, errors="replace")
        name = encoding.removesuffix("-sig").upper()
        raise _at(before, len(before), f"this is not {name} text. Save the file as UTF-8") from None
    if not text.strip():
        raise InputError("The file is empty, where JSON was expected.")
    return text


def _looks_suspect(source: bytes, value: Any) -> bool:
    """Whether a key may be repeated or the nesting too deep, judged without walking the value."""
    if _nesting(source) > MAX_NESTING:
        return True
    # A repeated key is dropped with its colon. Only an escaped colon could make up for it.
    return b"\\u003" in source or _ENCODER.encode(value).count(b":") != source.count(b":")


def _nesting(source: bytes) -> int:
    if b"\\" in source:
        source = source.replace(b"\\\\", b"").replace(b'\\"', b"")
    skeleton = source.translate(None, _NOT_STRUCTURE).replace(b'""', b"")
    brackets = np.frombuffer(b"".join(skeleton.split(b'"')[::2]), dtype=np.uint8)
    steps = (brackets & 2).astype(np.int8) - 1  # bit 1 is set in [ and {, clear in ] and }
    return int(steps.cumsum(dtype=np.int32).max(initial=0))


def _check_tokens(text: str) -> None:
    """Raise at the first repeated key, number that is not one, or bracket too many."""
    open_keys: list[set[str]] = []
    for token in _TOKEN.finditer(text):
        found, (string, colon) = token[0], token.groups()
        if colon and open_keys:
            key = _unquote(string)
            if key in open_keys[-1]:
                cause = f"the key {quote(key)} is repeated. Keep one of the two"
                raise _at(text, token.start(), cause)
            open_keys[-1].add(key)
        elif string:
            continue
        elif found in "[{":
            open_keys.append(set())
            if len(open_keys) > MAX_NESTING:
                raise _at(text, token.start(), f"the nesting is more than {MAX_NESTING} deep")
        elif found in "]}":
            del open_keys[-1:]
        else:
            raise _at(text, token.start(), f"{found} is not a number. Write a finite one")


def _unquote(string: str) -> str:
    try:
        return msgspec.json.decode(string, type=str) if "\\" in string else string[1:-1]
    except msgspec.DecodeError:
        return string[1:-1]


def _explain(text: str, error: Exception) -> InputError:
    _check_tokens(text)
    try:
        json.loads(text)
    except json.JSONDecodeError as syntax:
        cause = syntax.msg.removesuffix(" at").removesuffix(" starting")
        return _at(text, syntax.pos, f"this is not valid JSON ({cause[0].lower()}{cause[1:]})")
    except (ValueError, RecursionError):
        pass  # the first parser's reason, below, is the clearer one
    return InputError(f"This JSON cannot be read: {error}.")


def _at(text: str, offset: int, cause: str) -> InputError:
    line = text.count("\n", 0, offset) + 1
    column = offset - text.rfind("\n", 0, offset)
    return InputError(f"Line {line}, column {column}: {cause}.")
