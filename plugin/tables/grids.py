"""A file's cells, before anything is known of their meaning."""

import contextlib
import unicodedata
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

from design.errors import Fault, JobError
from design.frozen import frozen
from design.messages import Message, message

GREATEST_COLUMNS = 500
GREATEST_SHEETS = 200
GREATEST_CELLS = 2_000_000  # with the empty ones to the left of a filled one

# A message stands for a cell that has no usable value, and says why.
Cell = str | float | date | Message
Line = tuple[int, list[Cell]]  # the row's number as an editor shows it
Merge = tuple[int, int, int]  # a merged cell's first and last row, and its column's index

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad"))


@frozen
class Grid:
    """A sheet of a workbook, a table of a web page, or a text file split at one separator."""

    lines: Iterator[Line]  # only those with something in them
    sheet: str = ""
    separator: str = ""
    is_hidden: bool = False


def refusal(key: str, line: int | None = None, **fields: Any) -> JobError:
    return JobError([Fault(message(key, **fields), line=line)])


def tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).translate(_INVISIBLE).split())


def shown(number: float) -> float:
    """With the digits that a spreadsheet shows."""
    return float(f"{number:.15g}")


def filled(lines: Iterable[Line]) -> Iterator[Line]:
    for number, cells in lines:
        if any(cell != "" for cell in cells[GREATEST_COLUMNS:]):
            raise refusal("table.too_wide", number, limit=GREATEST_COLUMNS)
        if any(cell != "" for cell in cells):
            yield number, cells[:GREATEST_COLUMNS]


def merged_down(lines: Iterable[Line], merges: Iterable[Merge]) -> Iterator[Line]:
    """A cell merged down a column holds for each of its rows."""
    starting = defaultdict(list)
    for top, bottom, column in merges:
        if column < GREATEST_COLUMNS:
            starting[top].append((column, bottom))
    carried: dict[int, tuple[Cell, int]] = {}  # by column: a value and its last row
    for number, cells in lines:
        for column, bottom in starting.get(number, ()):
            carried[column] = (cells[column] if column < len(cells) else "", bottom)
        if any(cell != "" for cell in cells):
            for column, (value, bottom) in carried.items():
                if number <= bottom:
                    cells += [""] * (column + 1 - len(cells))
                    cells[column] = value
            yield number, cells


def limit_sheets(count: int) -> None:
    if count > GREATEST_SHEETS:
        raise refusal("table.too_many_sheets", limit=GREATEST_SHEETS)


@contextlib.contextmanager
def guarded() -> Iterator[None]:
    """A damaged file fails in its library with errors of almost every type."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except JobError:
        raise
    except Exception:
        raise refusal("table.not_table") from None


def sheet_of(lines: Iterator[Line], name: str, *, is_hidden: bool = False) -> Grid:
    """Guards each row apart, so that the warning filter is never left changed between rows."""

    def guarded_lines() -> Iterator[Line]:
        while True:
            with guarded():
                line = next(lines, None)
            if line is None:
                return
            yield line

    return Grid(filled(guarded_lines()), tidy(name) or "?", is_hidden=is_hidden)
