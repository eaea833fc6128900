"""Tables as CSV and xlsx, in which text stays text."""

import io
import re
from collections.abc import Iterable, Mapping, Sequence

import xlsxwriter

from allocations.engine import InputError
from allocations.formats.containers.delimited import FORMULA_START

Cell = str | int | float | None
Rows = Iterable[Sequence[Cell]]

_XLSX_ROWS, _XLSX_COLUMNS = 1_048_576, 16_384
_WIDEST = 40
#: More than the csv module would quote: where Excel splits at semicolons, `a;=1+1` would be run.
_NEEDS_QUOTES = re.compile('[,;|"\\t\\r\\n]')


def to_csv(rows: Rows) -> bytes:
    """UTF-8 with the mark that Excel needs. Text that could pass for a formula gets an apostrophe."""
    return "".join(",".join(map(_csv_cell, row)) + "\r\n" for row in rows).encode("utf-8-sig")


def to_xlsx(sheets: Mapping[str, Rows]) -> bytes:
    """The first row of each sheet holds its headings."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as workbook:
        bold = workbook.add_format({"bold": True, "bottom": 1, "num_format": "@"})
        text = workbook.add_format({"num_format": "@"})
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            widths: dict[int, int] = {}
            for number, row in enumerate(rows):
                if number >= _XLSX_ROWS or len(row) > _XLSX_COLUMNS:
                    raise InputError("This table is too large for an xlsx file. Download it as CSV.")
                for column, cell in enumerate(row):
                    if isinstance(cell, str):
                        # xlsxwriter would take a string in this form for ready-made XML.
                        cell = f"{cell} " if cell.startswith("<r>") and cell.endswith("</r>") else cell
                        sheet.write_string(number, column, cell, text if number else bold)
                    elif cell is not None:
                        sheet.write_number(number, column, cell)
                    widths[column] = max(widths.get(column, 8), len(str(cell)))
            for column, width in widths.items():
                sheet.set_column(column, column, min(width + 2, _WIDEST))
            sheet.freeze_panes(1, 1)
    return stream.getvalue()


def _csv_cell(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else str(cell)
    text = f"'{cell}" if FORMULA_START.match(cell) else cell
    return '"{}"'.format(text.replace('"', '""')) if _NEEDS_QUOTES.search(text) else text
