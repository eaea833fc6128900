"""The cells of an OpenDocument spreadsheet."""

from xml.etree.ElementTree import Element

from allocations.formats.containers.archive import Archive, attribute, put, stored_number
from allocations.formats.containers.sheet import MAX_ROWS, Number, Row, Sheet
from allocations.formats.problems import refusal

CONTENT = "content.xml"

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_BREAKS = {"s": " ", "tab": " ", "line-break": "\n"}


def read_ods(archive: Archive) -> list[Sheet]:
    """The visible sheets."""
    sheets = []
    hidden_styles = set()
    rows: list[Row] = []
    number = 1
    for tag, element in archive.elements(CONTENT):
        if tag == "table-row":
            cells, times = _cells(element), int(element.get(f"{_TABLE}number-rows-repeated", 1))
            element.clear()
            if cells:
                archive.spend(abs(times) * (len(cells) + sum(map(len, cells))))
                if len(rows) + times > MAX_ROWS:
                    raise refusal(f"The sheet has more than {MAX_ROWS:,} rows.")
                rows += (Row(number + offset, cells) for offset in range(times))
            number += times
        elif tag == "style" and any(part.get(f"{_TABLE}display") == "false" for part in element):
            hidden_styles.add(attribute(element, "name"))
        elif tag == "table":
            if element.get(f"{_TABLE}style-name") not in hidden_styles:
                sheets.append(Sheet(rows, attribute(element, "name")))
            rows, number = [], 1
    return sheets


def _cells(row: Element) -> list[str]:
    cells: list[str] = []
    column = 0
    for cell in row:
        times = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if cell.tag == "table-cell" and (text := _text(cell)):
            put(cells, column, text, times)
        column += times
    return cells


def _text(cell: Element) -> str:
    shown = "\n".join(map(_paragraph, cell.findall("p"))).strip()
    value = cell.get(f"{_OFFICE}value")
    kind = cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "percentage", "currency") and value and not shown.startswith(("#", "Err:")):
        number = stored_number(value)
        return Number(shown) if shown.lstrip("0") == number else number
    if kind is None and not shown and cell.find("p") is None:
        return cell.get(f"{_TABLE}formula", "").removeprefix("of:")
    return shown or cell.get(f"{_OFFICE}string-value") or cell.get(f"{_OFFICE}date-value", "")


def _paragraph(element: Element) -> str:
    inner = (_BREAKS.get(child.tag) or _paragraph(child) for child in element)
    tails = (child.tail or "" for child in element)
    return (element.text or "") + "".join(map(str.__add__, inner, tails))
