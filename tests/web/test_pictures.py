from xml.etree.ElementTree import fromstring

import pytest

from allocations.web.pictures.bars import Bar, bar_chart
from allocations.web.pictures.columns import ratio_columns
from allocations.web.pictures.heat_map import heat_map
from tests.web.agents.support import MARKUP


def shapes(picture, style):
    return fromstring(picture).findall(f".//*[@class='{style}']")


def test_bars_and_their_marks_are_drawn_to_scale():
    picture = bar_chart([Bar("a", "1", 0.25, mark=(0.5, 0.5)), Bar("b", "4", 1)], "Two bars")
    assert [bar.get("width") for bar in shapes(picture, "fill")] == ["25.00%", "100.00%"]
    assert [mark.get("x1") for mark in shapes(picture, "yardstick")] == ["50.00%"]


def test_a_column_reaches_the_line_only_at_the_full_ratio_and_none_is_invisible():
    picture = ratio_columns([(0, "none"), (0.5, "half"), (1, "all"), (40, "far more")], "", left="", right="")
    none, half, whole, more = shapes(picture, "fill")
    assert whole.get("y") == shapes(picture, "yardstick")[0].get("y1")
    heights = [float(column.get("height")) for column in (none, half, whole, more)]
    assert heights[0] > 0
    assert heights[1:] == pytest.approx([heights[2] / 2, heights[2], heights[2] * 3])


def test_the_envious_are_rows_and_the_envied_columns():
    envy, violations = [[0, 0, 1], [1, 0, 0], [0, 0, 0]], [[0, 0, 0], [1, 0, 0], [0, 0, 0]]
    picture = heat_map(["a", "b", "c"], envy, violations, "", grouped=False)
    (mild,), (violation,) = shapes(picture, "envy"), shapes(picture, "violation")
    cell = float(mild.get("width"))
    assert [float(mild.get(axis)) for axis in "xy"] == pytest.approx([2 * cell, 0], abs=0.1)
    assert [float(violation[0].get(axis)) for axis in "xy"] == pytest.approx([0, cell], abs=0.1)
    assert (mild.findtext("title"), violation.findtext("title")) == ("a envies c", "b envies a")


@pytest.mark.parametrize(
    "picture",
    [
        bar_chart([Bar(MARKUP, "1", 1)], MARKUP),
        ratio_columns([(1, MARKUP)], MARKUP, left=MARKUP, right=MARKUP),
        heat_map([MARKUP, "b"], [[0, 1], [0, 0]], [[0, 0], [0, 0]], MARKUP, grouped=False),
    ],
    ids=["bars", "columns", "heat map"],
)
def test_markup_stays_text(picture):
    drawn = fromstring(picture)
    assert drawn.get("aria-label") == MARKUP
    assert MARKUP in "".join(drawn.itertext())
    assert {element.tag for element in drawn.iter()} <= {"svg", "g", "title", "text", "rect", "line", "path"}
