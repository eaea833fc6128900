import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from allocations.engine import InputError
from allocations.engine.limits import MAX_FILE_BYTES
from allocations.formats import jsonio

DOCUMENT = {"agents": [{"id": "Zoë: [north"}], "values": {"a": 12.5, "b": 3}}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_every_unicode_encoding_gives_the_same_value(encoding):
    assert jsonio.decode(json.dumps(DOCUMENT, ensure_ascii=False).encode(encoding)) == DOCUMENT


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b'{"a": 1,\n "a": 2}', 'Line 2, column 2: the key "a" is repeated'),
        (b'{"x": [{"a": 1, "\\u0061": 2}]}', 'the key "a" is repeated'),
        (b'{"a": 1, "a": "\\u003a"}', 'the key "a" is repeated'),
        (b'{"a": NaN}', "Line 1, column 7: NaN is not a number"),
        (b"[-Infinity]", "-Infinity is not a number"),
        (b'{"a": 1e999}', "out of range"),
        (b'["\\ud800"]', "cannot be read"),
        (b"[" * 40 + b"]" * 40, "more than 32 deep"),
        (b'["]",' * 40 + b"1" + b"]" * 40, "more than 32 deep"),
        (b"[" * 100_000, "Line 1, column 33"),
        (b'{"a": 1\n"b": 2}', "Line 2, column 1: this is not valid JSON"),
        (b'{\n"id": "Zo\xeb"}', "Line 2, column 10: this is not UTF-8"),
        (b" \n", "empty"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_json_is_refused_with_its_place(data, message):
    with pytest.raises(InputError, match=message):
        jsonio.decode(data)


def test_a_file_past_the_size_limit_is_refused():
    with pytest.raises(InputError, match="limit of 50 MB"):
        jsonio.decode(bytes(MAX_FILE_BYTES + 1))


TEXT = st.text('ab:"\\[]{}é\n', max_size=5)
VALUES = st.recursive(
    TEXT | st.integers(-9, 9) | st.floats(allow_nan=False, allow_infinity=False),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXT, inner, max_size=3),
    max_leaves=10,
)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(VALUES, st.booleans())
def test_both_directions_agree_with_the_standard_library(value, indent):
    assert jsonio.decode(json.dumps(value).encode()) == value
    assert json.loads(jsonio.encode(value, indent=indent)) == value
