"""The cells of an Excel workbook.

Read here, not by a library, to tell what a cell shows: `#DIV/0!` and a formula that was never
calculated must not pass for empty cells, and 7 in the format `000` is the id `007`.
"""

import posixpath
import re
from datetime import UTC, datetime, timedelta
from xml.etree.ElementTree import Element

from allocations.formats.containers.archive import Archive, attribute, put, stored_number
from allocations.formats.containers.sheet import Row, Sheet
from allocations.formats.problems import column_number

WORKBOOK = "xl/workbook.xml"

_BUILT_IN_DATES = {str(number): "d" for number in (*range(14, 23), *range(45, 48))}
_NOT_FORMAT = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General', re.IGNORECASE)
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")


def read_xlsx(archive: Archive) -> list[Sheet]:
    """The visible worksheets."""
    links = {
        link.get("Id"): (link.attrib["Type"].rpartition("/")[2], _path(link.attrib["Target"]))
        for tag, link in archive.elements("xl/_rels/workbook.xml.rels")
        if tag == "Relationship"
    }
    parts = dict(links.values())
    cells = _Cells(archive, parts.get("sharedStrings", ""), parts.get("styles", ""))
    sheets = []
    for tag, element in archive.elements(WORKBOOK):
        if tag == "workbookPr" and element.get("date1904") in ("1", "true"):
            cells.epoch = datetime(1904, 1, 1, tzinfo=UTC)
        elif tag == "sheet" and element.get("state", "visible") == "visible":
            kind, path = links[attribute(element, "id")]
            if kind == "worksheet":
                sheets.append(Sheet(_rows(archive, path, cells), element.get("name", "")))
    return sheets


class _Cells:
    """Turns a cell into text, given the workbook's shared strings and number formats."""

    def __init__(self, archive: Archive, strings: str, styles: str) -> None:
        self.epoch = datetime(1899, 12, 30, tzinfo=UTC)
        self.strings: list[str] = []
        self.formats: dict[str, str] = {}
        if strings in archive:
            self.strings = [_text(item) for tag, item in archive.elements(strings) if tag == "si"]
        codes = dict(_BUILT_IN_DATES)
        for tag, element in archive.elements(styles) if styles in archive else ():
            if tag == "numFmt":
                code = _NOT_FORMAT.sub("", element.get("formatCode", "")[:255]).lower()
                codes[element.get("numFmtId", "")] = "d" if set(code) & set("dmyhs") else code
            elif tag == "cellXfs":
                for style, entry in enumerate(element):
                    self.formats[str(style)] = codes.get(entry.get("numFmtId", ""), "")

    def text(self, cell: Element) -> str:
        kind, value = cell.get("t", "n"), cell.findtext("v")
        if kind == "inlineStr":
            return "".join(_text(item) for item in cell.findall("is"))
        if not value:
            formula = cell.findtext("f")
            return "" if formula is None or (kind == "str" and value == "") else f"={formula}"
        if kind == "s":
            return self.strings[int(value)]
        if kind == "b":
            return "TRUE" if value == "1" else "FALSE"
        if kind != "n":
            return value.strip()
        code = self.formats.get(cell.get("s", "0"), "")
        if code == "d":
            return self._date(float(value))
        return stored_number(value, 0 if code.strip("0") else len(code))

    def _date(self, days: float) -> str:
        if not 0 <= days < 2_900_000:
            return "#DATE!"
        moment = self.epoch + timedelta(seconds=round(days * 86400))
        return f"{moment:%H:%M}" if days < 1 else f"{moment:%Y-%m-%d %H:%M:%S}".removesuffix(" 00:00:00")


def _rows(archive: Archive, path: str, reader: _Cells) -> list[Row]:
    rows = []
    number = 0
    for tag, row in archive.elements(path):
        if tag != "row":
            continue
        number = int(row.get("r", number + 1))
        cells: list[str] = []
        column = -1
        for cell in row.findall("c"):
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_number(letters[:5]) - 1 if letters else column + 1
            if text := reader.text(cell):
                put(cells, column, text)
        row.clear()
        if cells:
            archive.spend(len(cells) + sum(map(len, cells)))
            rows.append(Row(number, cells))
    return rows


def _text(item: Element) -> str:
    """Plain or rich text, without the phonetic guides that Japanese Excel adds."""
    text = "".join(piece.text or "" for piece in (*item.findall("t"), *item.findall("r/t")))
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text).strip()


def _path(target: str) -> str:
    return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")
