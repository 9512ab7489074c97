"""The sheets of an XLSX workbook."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from datetime import date
from functools import cache, partial
from typing import Any

from openpyxl import load_workbook
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import range_boundaries
from openpyxl.utils.escape import unescape

from design.messages import message
from plugin.tables.grids import (
    Cell,
    Grid,
    Line,
    guarded,
    limit_sheets,
    merged_down,
    refusal,
    sheet_of,
    shown,
    tidy,
)

GREATEST_UNPACKED_MB = 40
_LAST_ROW = 2**20  # Excel's own limit
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>]")


def xlsx_sheets(data: bytes) -> list[Grid]:
    with guarded():
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(part.file_size for part in archive.infolist()) > GREATEST_UNPACKED_MB * 2**20:
            raise refusal("table.too_large_unpacked", limit=GREATEST_UNPACKED_MB)
        reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        reader.read()
        limit_sheets(len(reader.wb.worksheets))
        parts = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
        formulas = cache(lambda: load_workbook(io.BytesIO(data), read_only=True, keep_links=False))
        return [
            sheet_of(
                _lines(sheet, partial(archive.read, parts[sheet.title]), formulas),
                sheet.title,
                is_hidden=sheet.sheet_state != "visible",
            )
            for sheet in reader.wb.worksheets
        ]


def _lines(sheet: Any, xml: Callable[[], bytes], formulas: Callable[[], Any]) -> Iterator[Line]:
    # The streaming reader tells neither merged cells nor formulas; the sheet's XML does.
    source = xml()
    ranges = (range_boundaries(found.decode()) for found in _MERGED.findall(source))
    merges = [(top or 0, bottom or 0, (left or 1) - 1) for left, top, _, bottom in ranges]
    written = formulas()[sheet.title] if _FORMULA.search(source) else sheet
    yield from merged_down(_rows(sheet, written), merges)


def _rows(sheet: Any, written: Any) -> Iterator[Line]:
    sheet.reset_dimensions()  # some programs state a wrong size
    written.reset_dimensions()
    formulas = None if written is sheet else written.iter_rows()
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > _LAST_ROW:
            raise refusal("table.not_table")
        if cells := list(map(_value, row, next(formulas) if formulas else row)):
            yield number, cells


def _value(cell: Any, written: Any) -> Cell:
    value = cell.value
    if value is None:
        never_computed = written.data_type == "f" and cell.data_type == "n"
        return message("table.no_result") if never_computed else ""
    if cell.data_type == "e":
        return message("table.error_cell", value=str(value))
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return shown(value)
    return value if isinstance(value, date) else tidy(unescape(str(value)))
