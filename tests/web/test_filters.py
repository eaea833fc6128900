import pytest

from allocations.templatetags.site import counted, number, percent


@pytest.mark.parametrize(
    ("value", "text"), [(1200, "1,200"), (0, "0"), (0.1 + 0.2, "0.3"), (1e-6, "0.000001"), (None, "–")]
)
def test_a_number_has_separators_and_no_needless_digits(value, text):
    assert number(value) == text


@pytest.mark.parametrize(("value", "text"), [(0.99999, "99.9%"), (1, "100%"), (0.29, "29%"), (0, "0%")])
def test_a_percentage_is_never_rounded_up(value, text):
    assert percent(value) == text


def test_a_count_agrees_with_its_noun():
    assert [counted(count, "copy,copies") for count in (0, 1, 1000)] == ["0 copies", "1 copy", "1,000 copies"]
