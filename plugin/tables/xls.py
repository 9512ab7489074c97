"""The sheets of an XLS workbook, of Excel 2003 or earlier."""

import io
import math
from collections.abc import Iterator, Sequence
from typing import Any

import xlrd
from xlrd.compdoc import SIGNATURE, CompDoc

from design.messages import message
from plugin.tables.grids import (
    GREATEST_CELLS,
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

_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")
_WESTERN_CODE_PAGE = 1252  # what exporters state, whatever they write
_UNICODE_VERSION = 80


def xls_sheets(data: bytes) -> list[Grid]:
    with guarded():
        # xlrd would follow a ring of short sectors for ever.
        if data.startswith(SIGNATURE) and _has_ring(CompDoc(data, logfile=io.StringIO()).SSAT):
            raise refusal("table.not_table")
        book = _opened(data)
        if book.biff_version < _UNICODE_VERSION and book.codepage in (None, _WESTERN_CODE_PAGE):
            book = _opened(data, "cp1251")
        limit_sheets(book.nsheets)
        grids, cells = [], 0
        for sheet in map(book.sheet_by_index, range(book.nsheets)):
            cells += sheet.nrows + sum(map(sheet.row_len, range(sheet.nrows)))
            if cells > GREATEST_CELLS:
                raise refusal("table.too_many_cells", limit=GREATEST_CELLS)
            merges = [(top + 1, bottom, left) for top, bottom, left, _ in sheet.merged_cells]
            lines = merged_down(_rows(sheet, book.datemode), merges)
            grids.append(sheet_of(lines, sheet.name, is_hidden=bool(sheet.visibility)))
        return grids


def _opened(data: bytes, encoding: str | None = None) -> Any:
    try:
        return xlrd.open_workbook(
            file_contents=data,
            logfile=io.StringIO(),
            encoding_override=encoding,
            formatting_info=data.startswith(SIGNATURE),  # merged cells come only with it
            on_demand=True,
            ragged_rows=True,
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error) or _ENCRYPTED_XLSX in data:
            raise refusal("table.password") from None
        raise


def _has_ring(following: Sequence[int]) -> bool:
    """Each item is the index of the next sector of its chain; a negative one ends the chain."""
    reached_from: dict[int, int] = {}
    for first in range(len(following)):
        sector = first
        while 0 <= sector < len(following) and sector not in reached_from:
            reached_from[sector] = first
            sector = following[sector]
            if reached_from.get(sector) == first:
                return True
    return False


def _rows(sheet: Any, date_mode: int) -> Iterator[Line]:
    for index in range(sheet.nrows):
        yield index + 1, [_value(cell, date_mode) for cell in sheet.row(index)]


def _value(cell: Any, date_mode: int) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return message("table.error_cell", value=xlrd.error_text_from_code.get(cell.value, "#"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "true" if cell.value else "false"
    if cell.ctype == xlrd.XL_CELL_DATE:
        day: Cell = xlrd.xldate_as_datetime(cell.value, date_mode)
        return day
    if cell.ctype == xlrd.XL_CELL_NUMBER and math.isfinite(cell.value):
        return shown(cell.value)
    return tidy(str(cell.value))
