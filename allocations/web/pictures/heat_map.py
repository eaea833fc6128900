"""Who envies whom: a row envies a column."""

from collections.abc import Sequence
from math import ceil
from xml.etree.ElementTree import Element

from django.utils.safestring import SafeString

from allocations.web.pictures.svg import canvas, draw, hint, markup, shortened, span

WIDTH = 320
SHADES = 4
LARGEST_CELL = 84
LABEL_SPAN = 8
FONT_SIZE = 11


def heat_map(
    labels: Sequence[str],
    envy: Sequence[Sequence[float]],
    violations: Sequence[Sequence[int]],
    description: str,
    *,
    grouped: bool,
) -> SafeString:
    """The darkest shade is the largest entry of `envy`; a cross marks a violation of EF1."""
    short = [shortened(label, LABEL_SPAN) for label in labels]
    longest = FONT_SIZE * max(map(span, short))
    left = top = longest + 26
    cell = min((WIDTH - left - 1) / len(labels), LARGEST_CELL)
    side = cell * len(labels)
    picture = canvas("heat-map", description, viewBox=f"0 0 {WIDTH} {top + side + 1:.0f}")
    grid = draw(picture, "g", transform=f"translate({left:.1f} {top:.1f})")
    draw(grid, "text", "axis middle", "is envied", x=side / 2, y=12 - top)
    draw(grid, "text", "axis middle", "envies", x=-side / 2, y=12 - left, transform="rotate(-90)")
    draw(grid, "rect", "track", width=side, height=side)

    strongest = max(map(max, envy))
    size = "name small" if cell < 12 else "name"
    for index, (label, full) in enumerate(zip(short, labels, strict=True)):
        centre = (index + 0.5) * cell + 3.5
        hint(draw(grid, "text", f"{size} end", label, x=-5, y=centre), full)
        hint(draw(grid, "text", size, label, x=5, y=centre, transform="rotate(-90)"), full)
        if strongest and not grouped:
            draw(grid, "path", "rule", d=f"M{index * cell:.1f} {index * cell:.1f}l{cell} {cell}")

    for row, shares in enumerate(envy):
        for column, share in enumerate(shares):
            if share > 0:
                shade = f"shade-{ceil(share / strongest * SHADES)}" if grouped else "envy"
                square = _cell(grid, column * cell, row * cell, cell, shade, violations[row][column])
                pairs = f" in {share:.1%} of pairs" if grouped else ""
                hint(square, f"{labels[row]} envies {labels[column]}{pairs}")
    lines = (f"M0 {n * cell:.1f}h{side:.1f}M{n * cell:.1f} 0v{side:.1f}" for n in range(1, len(labels)))
    draw(grid, "path", "gaps", d="".join(lines))
    if not strongest:
        draw(grid, "text", "verdict middle", "No envy", x=side / 2, y=side / 2 + 5)
    return markup(picture)


def _cell(grid: Element, x: float, y: float, size: float, shade: str, violations: int) -> Element:
    if not violations:
        return draw(grid, "rect", shade, x=x, y=y, width=size, height=size)
    square = draw(grid, "g", "violation")
    draw(square, "rect", "fill", x=x, y=y, width=size, height=size)
    arm = size * 0.4
    start = f"M{x + size * 0.3:.1f} {y + size * 0.3:.1f}"
    draw(square, "path", "cross", d=f"{start}l{arm:.1f} {arm:.1f}m0 -{arm:.1f}l-{arm:.1f} {arm:.1f}")
    return square
