"""Finds the header among the first rows of a sheet."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, zip_longest

from design.errors import JobError
from design.frozen import frozen
from plugin.tables.grids import Cell, Grid, Line
from plugin.tables.headings import Column, Heading, Vocabulary

_GREATEST_TITLES = 50


@frozen
class Header:
    """A row, read as if it were the header."""

    grid: Grid
    top: list[Line]  # the lines that have been taken from the grid
    place: int  # of this row in `top`
    found: list[tuple[str | None, Heading]]  # with the name of the caller's column, if it is one
    missing: list[Column]

    @property
    def sheet(self) -> str:
        return self.grid.sheet

    @property
    def names(self) -> set[str]:
        return {name for name, _ in self.found if name}

    @property
    def titles(self) -> tuple[str, ...]:
        return tuple(" ".join(map(words, cells)).strip() for _, cells in self.top[: self.place])

    @property
    def merit(self) -> tuple[bool, int]:
        return bool(self.names) and not self.missing, len(self.names)


def words(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else cell if isinstance(cell, str) else ""


def header_of(grid: Grid, vocabulary: Vocabulary) -> Header | None:
    """The likeliest of the first rows. A fault is put off: the separator may be the wrong one."""
    top: list[Line] = []
    try:
        top.extend(islice(grid.lines, _GREATEST_TITLES + 1))
    except JobError as error:
        if not top and grid.sheet and not grid.is_hidden:
            raise
        grid = replace(grid, lines=_raising(error))
    headers = []
    for place, (number, cells) in enumerate(top):
        above = top[place - 1][1] if place and top[place - 1][0] == number - 1 else []
        found = []
        for index, (cell, over) in enumerate(zip_longest(cells, above, fillvalue="")):
            # In a header of two rows, a heading that spans both stands in the upper one.
            name, heading = vocabulary.read(index, words(cell) or words(over))
            if name or words(cell):
                found.append((name, heading))
        names = {name for name, _ in found}
        missing = [c for c in vocabulary.columns if c.required and c.name not in names]
        headers.append(Header(grid, top, place, found, missing))
    return max(headers, key=lambda header: header.merit, default=None)


def _raising(error: JobError) -> Iterator[Line]:
    yield from ()
    raise error
