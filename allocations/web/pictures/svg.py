"""A thin layer over ElementTree, whose serialiser keeps every name as text."""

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


def markup(picture: Element) -> SafeString:
    return SafeString(tostring(picture, encoding="unicode"))


def _strings(attributes: dict[str, float | str]) -> dict[str, str]:
    return {name: value if isinstance(value, str) else f"{value:.5g}" for name, value in attributes.items()}
