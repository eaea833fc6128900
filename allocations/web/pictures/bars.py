"""Horizontal bars, each under its label, so that they read the same on a phone and on a desk."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from allocations.web.pictures.svg import along, canvas, draw, hint, markup, shortened, span

ROW = 42
BAR_TOP = 20
BAR = 13
LINE_SPAN = 21  # what fits across a phone


@dataclass(frozen=True)
class Bar:
    """Lengths run from 0 to 1. `part` of the bar is darker; `mark` is a yardstick, a point or a range."""

    label: str
    figure: str
    length: float
    style: str = "plain"
    mark: tuple[float, float] | None = None
    part: float = 0


def bar_chart(bars: Sequence[Bar], description: str) -> SafeString:
    picture = canvas("bars", description, width="100%", height=ROW * len(bars))
    for index, bar in enumerate(bars):
        row = draw(picture, "g", bar.style, transform=f"translate(0 {index * ROW})")
        hint(row, f"{bar.label}: {bar.figure}")
        label = shortened(bar.label, max(LINE_SPAN - span(bar.figure), 4))
        draw(row, "text", "name", label, y=14)
        draw(row, "text", "amount end", bar.figure, x="100%", y=14)
        draw(row, "rect", "track", y=BAR_TOP, width="100%", height=BAR, rx=2)
        draw(row, "rect", "fill", y=BAR_TOP, width=along(bar.length), height=BAR, rx=2)
        if bar.part:
            draw(row, "rect", "part", y=BAR_TOP, width=along(bar.part), height=BAR, rx=2)
        if bar.mark is None:
            continue
        low, high = bar.mark
        for x in map(along, sorted({low, high})):
            draw(row, "line", "yardstick", x1=x, x2=x, y1=BAR_TOP - 2, y2=BAR_TOP + BAR + 2)
        if low < high:
            middle = BAR_TOP + BAR / 2
            draw(row, "line", "yardstick", x1=along(low), x2=along(high), y1=middle, y2=middle)
    return markup(picture)
