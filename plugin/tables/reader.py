"""Chooses the sheets of a file that hold a table, and takes the rows of data under the header."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import chain, zip_longest
from os import PathLike
from pathlib import Path

from design.errors import Fault, JobError
from design.frozen import frozen
from design.messages import Message, message
from plugin.tables.files import grids_of
from plugin.tables.grids import Cell, Grid, Line, refusal
from plugin.tables.header import Header, header_of, words
from plugin.tables.headings import Column, Heading, Vocabulary, is_unit, spelling
from plugin.tables.rows import Table

GREATEST_ROWS = 20_000
_COMMENT = re.compile(r"#(\s.*)?|```\w*")
_TOTAL = re.compile(r"(итого|всего|total|sum|сумма):?", re.IGNORECASE)
_NUMBERING = re.compile(r"^\d+[.)]\s*")


@frozen
class Sheets:
    """How to tell the wanted sheets of a workbook from the others."""

    usual_names: Sequence[str] = ()
    key: str = ""  # of the job, that names a sheet
    named: str | None = None  # that key's value
    rank: Callable[[Header], int] | None = None  # the highest are taken; 0 for another table
    is_missed: Callable[[Header], bool] | None = None  # though of a lower rank
    may_be_several: bool = False

    def ambiguity(self, names: list[str]) -> Message:
        """Those sheets cannot be read together; with the way to choose among them."""
        advice = message("table.rename_sheet", names=list(self.usual_names))
        if self.key:
            advice = message("table.name_sheet", setting=self.key)
        return message("table.several_sheets", sheets=names[:20], advice=advice)


def read_table(
    path: str | PathLike[str],
    columns: Iterable[Column],
    *,
    sheets: Sequence[str] = (),
    greatest_rows: int = GREATEST_ROWS,
) -> Table:
    """Raises `JobError`. Where several sheets have the columns, one named in `sheets` is taken."""
    return read_tables(path, columns, Sheets(sheets), greatest_rows)[0]


def read_tables(
    path: str | PathLike[str], columns: Iterable[Column], sheets: Sheets, greatest_rows: int
) -> list[Table]:
    """One for each sheet that is taken; the limit is for them all. Raises `JobError`."""
    try:
        vocabulary, grids = Vocabulary(columns), grids_of(Path(path))
        taken, passed_over = _chosen(_named(grids, sheets), vocabulary, sheets)
        is_one_of_several = sum(bool(grid.sheet) for grid in grids) > 1
        tables: list[Table] = []
        for header in taken:
            rows_left = greatest_rows - sum(len(table.lines) for table in tables)
            table = _table(str(path), header, vocabulary, rows_left)
            if len(table.lines) > rows_left:
                raise refusal("table.too_many_rows", limit=greatest_rows)
            sheet = header.sheet if is_one_of_several else ""
            tables.append(replace(table, chosen_sheet=sheet, passed_over=passed_over))
        return tables
    except JobError as error:
        raise JobError(replace(fault, file=str(path)) for fault in error.faults) from None


def _named(grids: list[Grid], sheets: Sheets) -> list[Grid]:
    if not sheets.named or not any(grid.sheet for grid in grids):
        return grids
    for spelt in (str, spelling):
        for grid in grids:
            if spelt(grid.sheet) == spelt(sheets.named):
                return [replace(grid, is_hidden=False)]
    names = [grid.sheet for grid in grids[:20]]
    raise refusal("table.no_sheet", name=sheets.named, setting=sheets.key, sheets=names)


def _chosen(
    grids: list[Grid], vocabulary: Vocabulary, sheets: Sheets
) -> tuple[list[Header], tuple[str, ...]]:
    """With the names of the sheets that have such a table too, and are not taken."""
    headers = [header for grid in grids if (header := header_of(grid, vocabulary))]
    best = _best([header for header in headers if not header.grid.is_hidden], vocabulary)

    def rank(header: Header) -> int:
        if sheets.rank:
            return sheets.rank(header)
        # A sheet of notes may hold a word or two that also name columns.
        return header.merit >= (True, (len(best.names) + 1) // 2)

    highest = max(rank(header) for header in headers if not header.grid.is_hidden)
    if not best.sheet or not highest:
        return [best], ()
    rivals = [header for header in headers if rank(header) >= highest]
    taken = [header for header in rivals if not header.grid.is_hidden]
    usual = {spelling(name) for name in sheets.usual_names}
    taken = [h for h in taken if spelling(_NUMBERING.sub("", h.sheet)) in usual][:1] or taken
    if len(taken) > 1 and not sheets.may_be_several:
        raise JobError([Fault(sheets.ambiguity([header.sheet for header in taken]))])
    names = {header.sheet for header in taken}
    rivals += [h for h in headers if rank(h) < highest and sheets.is_missed and sheets.is_missed(h)]
    return taken, tuple(header.sheet for header in rivals if header.sheet not in names)


def _best(headers: list[Header], vocabulary: Vocabulary) -> Header:
    if not headers:
        raise refusal("table.no_rows")
    best = max(headers, key=lambda header: header.merit)
    if best.merit[0]:
        return best
    wanted = [" / ".join((column.name, *column.aliases[:2])) for column in best.missing]
    if best.names:
        raise refusal("table.no_column", best.top[best.place][0], columns=wanted)
    raise refusal("table.no_header", columns=wanted or [c.name for c in vocabulary.columns[:6]])


def _first_words(line: Line) -> str:
    return words(next(cell for cell in line[1] if cell != ""))


def _table(file: str, header: Header, vocabulary: Vocabulary, greatest_rows: int) -> Table:
    """It stops at the first row past the limit."""
    number, names = header.top[header.place]
    found = header.found
    lines: list[Line] = []
    for line in chain(header.top[header.place + 1 :], header.grid.lines):
        fresh = [(a, words(b)) for a, b in zip_longest(names, line[1], fillvalue="") if a != b]
        if not fresh or _COMMENT.fullmatch(_first_words(line)):
            continue
        if not lines and _is_row_of_units([text for _, text in fresh if text]):
            found = [(name, _with_unit(heading, line[1])) for name, heading in found]
            continue
        lines.append(line)
        if len(lines) > greatest_rows:
            break
    else:
        # Such a word in other rows too is a name, as of a load combination.
        if [line for line in lines if _TOTAL.fullmatch(_first_words(line))] == lines[-1:]:
            del lines[-1:]
    if not lines:
        raise refusal("table.no_rows", number)
    columns = {column.name: column for column in vocabulary.columns}
    headings: dict[str, Heading] = {}
    others = []
    for name, heading in found:
        twin = headings.setdefault(name, heading) if name else None
        if not name or (twin is not heading and columns[name].may_repeat):
            others.append(heading)
        elif twin and heading.index >= twin.index + columns[name].width:
            places = [f"{given.letter} ({given.text})" for given in (twin, heading)]
            raise refusal("table.repeated_column", number, name=name, columns=places)
    ends = [heading.index + columns[name].width for name, heading in headings.items()]
    return Table(
        file=file,
        sheet=header.sheet,
        separator=header.grid.separator,
        titles=header.titles,
        header_line=number,
        headings=headings,
        others=tuple(others),
        width=max(len(names), found[-1][1].index + 1, *ends),
        lines=lines,
    )


def _is_row_of_units(texts: list[str]) -> bool:
    """Names such as Н1 and T2 are data, though they read like units."""
    stated = [text for text in texts if text not in ("-", "–", "—")]
    return all(map(is_unit, stated)) and any(not text[-1].isdigit() for text in stated)


def _with_unit(heading: Heading, cells: list[Cell]) -> Heading:
    text = words(cells[heading.index]) if heading.index < len(cells) else ""
    return (
        replace(heading, unit=text.strip("()[] "))
        if text != heading.text and is_unit(text)
        else heading
    )
