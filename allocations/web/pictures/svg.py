"""A thin layer over ElementTree, whose serialiser keeps every name as text."""

from itertools import accumulate
from unicodedata import east_asian_width
from xml.etree.ElementTree import Element, SubElement, tostring

from django.utils.safestring import SafeString


def canvas(kind: str, description: str, **attributes: float | str) -> Element:
    """An empty picture, which a screen reader announces by its description."""
    named = {"class": f"picture {kind}", "role": "img", "aria-label": description}
    return Element("svg", named | _strings(attributes))


def draw(parent: Element, tag: str, style: str = "", text: str = "", **attributes: float | str) -> Element:
    """Add a shape or a text. `style` is its CSS class."""
    element = SubElement(parent, tag, _strings(attributes))
    if style:
        element.set("class", style)
    element.text = text
    return element


def hint(element: Element, text: str) -> None:
    """Show `text` when the pointer rests on `element`."""
    draw(element, "title", text=text)


def along(fraction: float) -> str:
    """A length as a part of the picture's width, so that shapes stretch and text does not."""
    return f"{fraction * 100:.2f}%"


def span(text: str) -> float:
    """A generous guess at the width of a text, in units of its font size."""
    return sum(map(_width, text))


def shortened(text: str, most: float) -> str:
    """Cut to a `span` of `most`: text in SVG does not wrap."""
    if span(text) <= most:
        return text
    return text[: sum(end <= most - 1 for end in accumulate(map(_width, text)))] + "…"


def _width(character: str) -> float:
    if character in "WMmw@%…" or east_asian_width(character) in "WF":
        return 1
    if character in " .,;:'’iljtfr":
        return 0.35
    return 0.72 if character.isupper() else 0.58


def markup(picture: Element) -> SafeString:
    return SafeString(tostring(picture, encoding="unicode"))


def _strings(attributes: dict[str, float | str]) -> dict[str, str]:
    return {name: value if isinstance(value, str) else f"{value:.5g}" for name, value in attributes.items()}
