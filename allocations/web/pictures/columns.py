"""Many ratios side by side, lowest first, against a line at 100%."""

from collections.abc import Sequence
from math import ceil

from django.utils.safestring import SafeString

from allocations.web.pictures.svg import along, canvas, draw, hint, markup

TOP = 10
HEIGHT = 180
HIGHEST_RATIO = 3  # taller columns are cut off here, or they would flatten the ones that matter


def ratio_columns(
    columns: Sequence[tuple[float, str]], description: str, *, left: str, right: str
) -> SafeString:
    """Each column is a ratio and its hint. `left` and `right` caption the ends of the row."""
    highest = max(ratio for ratio, _ in columns)
    halves = min(max(ceil(highest * 2), 2), HIGHEST_RATIO * 2)
    floor = TOP + HEIGHT
    picture = canvas("columns", description, width="100%", height=floor + 24)

    def level(ratio: float) -> float:
        return floor - HEIGHT * min(ratio * 2 / halves, 1)

    for half in range(halves + 1):
        y = level(half / 2)
        beyond = "+" if half == halves and highest > HIGHEST_RATIO else ""
        draw(picture, "line", "rule", x2="100%", y1=y, y2=y)
        draw(picture, "text", "axis end", f"{half * 50}%{beyond}", x=-6, y=y + 4)
    width = 1 / len(columns)
    for index, (ratio, text) in enumerate(columns):
        column = draw(picture, "g", "plain" if ratio >= 1 else "notable")
        hint(column, text)
        y = min(level(ratio), floor - 2)  # a ratio of 0 is the one that must not be invisible
        x, thickness = along(index * width), along(width * 0.8)
        draw(column, "rect", "fill", x=x, y=y, width=thickness, height=floor - y)
    draw(picture, "line", "yardstick", x2="100%", y1=level(1), y2=level(1))
    draw(picture, "text", "axis", left, y=floor + 18)
    draw(picture, "text", "axis end", right, x="100%", y=floor + 18)
    return markup(picture)
