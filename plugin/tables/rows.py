"""A table that has been read. Every fault names its file, row and column."""

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import cached_property
from typing import TypeVar

from design.errors import Fault, JobError, RefusedError
from design.frozen import frozen
from design.messages import Message, message
from design.units import converted, factor, split_quantity
from plugin.tables.grids import Cell, Line
from plugin.tables.header import words
from plugin.tables.headings import Heading
from plugin.tables.numbers import Habits, habits_of, parse_number

_MOST_FAULTS = 20
_SMALL_UNIT = 0.01  # of the key's: in mm, kgf or N, thousands are as likely as fractions
_DASHES = ("-", "–", "—")  # what people put in a cell that has no value

Item = TypeVar("Item")


@frozen(eq=False)
class Table:
    file: str
    sheet: str  # empty for a text file
    separator: str  # empty for a workbook
    titles: tuple[str, ...]  # the lines above the header
    header_line: int
    headings: Mapping[str, Heading]  # the caller's columns that the file has, by name
    others: tuple[Heading, ...]  # the file's other columns
    width: int  # of the header row, its empty cells included
    lines: Sequence[Line]
    chosen_sheet: str = ""  # its sheet, if the file has several
    passed_over: tuple[str, ...] = ()  # sheets that have such a table too, and were not read

    @cached_property
    def rows(self) -> list["Row"]:
        return [Row(self, number, cells) for number, cells in self.lines]

    def each(self, read: Callable[["Row"], Item]) -> list[Item]:
        """Reads every row, and raises the faults of the first few bad ones together."""
        items: list[Item] = []
        faults: list[Fault] = []
        for row in self.rows:
            try:
                items.append(read(row))
            except JobError as error:
                faults += error.faults
                if len(faults) >= _MOST_FAULTS:
                    break
        if faults:
            raise JobError(faults)
        return items

    def scale(self, column: str | Heading, key: str) -> float | None:
        """From the unit that a heading states to that of a key; None if it states none."""
        heading = self.heading(column)
        if heading is None or not heading.unit:
            return None
        try:
            return factor(heading.unit, key)
        except RefusedError as refusal:
            wanted = refusal.cause.fields["wanted"]
            cause = message("table.unknown_unit", unit=heading.unit[:20], wanted=wanted)
            raise self.error(cause, heading) from None

    def cells(self, column: str | Heading) -> list[Cell]:
        """Those of a column that are not empty."""
        heading = self.heading(column)
        if heading is None:
            return []
        found = (cells[heading.index] for _, cells in self.lines if heading.index < len(cells))
        return [cell for cell in found if cell != "" and cell not in _DASHES]

    def needs_unit(self, column: str | Heading) -> bool:
        """Some cell of the column is neither zero nor followed by a unit of its own."""
        bare = (words(cell) for cell in self.cells(column) if not split_quantity(words(cell))[1])
        return any(re.search("[1-9]", text) for text in bare)

    def heading(self, column: str | Heading) -> Heading | None:
        return column if isinstance(column, Heading) else self.headings.get(column)

    def fault(self, cause: Message, line: int, column: str | Heading = "") -> Fault:
        if heading := self.heading(column):
            place = {"row": line, "letter": heading.letter, "heading": heading.text[:60]}
            cause = message("table.at_cell", cause=cause, **place)
        else:
            cause = message("table.at_row", cause=cause, row=line)
        if self.chosen_sheet:
            cause = message("table.at_sheet", cause=cause, sheet=self.chosen_sheet)
        return Fault(cause, file=self.file, line=line)

    def error(self, cause: Message, column: str | Heading = "") -> JobError:
        """At the header, for the caller to raise."""
        return JobError([self.fault(cause, self.header_line, column)])

    @cached_property
    def unheaded(self) -> list[Heading]:
        """The columns that hold something under no heading."""
        headed = {heading.index for heading in (*self.headings.values(), *self.others)}
        used = {i for _, cells in self.lines for i, cell in enumerate(cells) if cell != ""}
        return [Heading(index, "", "") for index in sorted(used - headed)]

    @cached_property
    def column_habits(self) -> list[Habits]:
        columns = (
            [cells[index] for _, cells in self.lines if index < len(cells)]
            for index in range(max(self.width, *(len(cells) for _, cells in self.lines)))
        )
        return [habits_of(cell for cell in column if isinstance(cell, str)) for column in columns]

    @cached_property
    def habits(self) -> Habits:
        return habits_of(cell for _, cells in self.lines for cell in cells if isinstance(cell, str))


@frozen
class Row:
    """A column is given by the caller's name for it, or as one of `Table.others`."""

    table: Table
    line: int
    cells: list[Cell]

    def cell(self, column: str | Heading) -> str | float | date:
        """As the file holds it; "" if it is empty, a lone dash, or the column is absent."""
        if self.table.separator and any(cell != "" for cell in self.cells[self.table.width :]):
            raise self.error(message("table.extra_cells", separator=self.table.separator))
        heading = self.table.heading(column)
        value = self.cells[heading.index] if heading and heading.index < len(self.cells) else ""
        if isinstance(value, Message):
            raise self.error(value, column)
        return "" if value in _DASHES else value

    def has(self, column: str | Heading) -> bool:
        return self.cell(column) != ""

    def text(self, column: str | Heading, default: str | None = None) -> str:
        """An empty cell is a fault unless there is a default."""
        value = self.cell(column)
        if isinstance(value, date):
            raise self.error(message("table.date_cell", value=f"{value:%d.%m.%Y}"), column)
        if value != "":
            return value if isinstance(value, str) else f"{value:.15g}"
        if default is None:
            raise self.error(message("table.empty_cell"), column)
        return default

    def number(self, column: str | Heading, default: float | None = None) -> float:
        """As written, in the heading's unit: see `Table.scale`."""
        value = self.cell(column)
        if isinstance(value, float):
            return value
        if value == "" and default is not None:
            return default
        return self._parsed(self.text(column), column)

    def measure(
        self, column: str | Heading, key: str, scale: float, default: float | None = None
    ) -> float:
        """In a key's unit. `scale` is the column's; a unit after the number comes before it."""
        value = self.cell(column)
        if isinstance(value, str) and value:
            return self.measured(value, column, key, scale)
        return self.number(column, default) * scale

    def measured(self, text: str, column: str | Heading, key: str, scale: float) -> float:
        """A cell's text, or a piece of it, in a key's unit."""
        figures, unit = split_quantity(text)
        try:
            scale = factor(unit, key) if unit else scale
        except RefusedError as refusal:
            raise self.error(refusal.cause, column) from None
        number = self._parsed(figures, column, may_be_large=scale < _SMALL_UNIT)
        return converted(number, unit, key) if unit else number * scale

    def _parsed(self, text: str, column: str | Heading, *, may_be_large: bool = False) -> float:
        table, heading = self.table, self.table.heading(column)
        assert heading  # a column that is absent has no text
        habits = table.column_habits[heading.index], table.habits
        try:
            return parse_number(text, *habits, table.separator, may_be_large=may_be_large)
        except RefusedError as refusal:
            raise self.error(refusal.cause, column) from None

    def name(self, column: str | Heading, default: str | None = None) -> str:
        """As `text`, but a program's 7.0 is the name 7."""
        return re.sub(r"^(\d+)[.,]0$", r"\1", self.text(column, default))

    def error(self, cause: Message, column: str | Heading = "") -> JobError:
        """For the caller to raise."""
        return JobError([self.table.fault(cause, self.line, column)])
