"""The table of members."""

from dataclasses import replace
from pathlib import Path

from design.messages import Guess, message
from design.truss.job import TrussJob
from design.truss.rows import MOST_MEMBERS, MemberRow, ends_of
from plugin.tables import Header, Row, Sheets, Table, read_tables
from plugin.tables.headings import measures, spelling
from plugin.truss_files.columns import OF_A_MEMBER, ends_in, job_row, naming_column, sheet_guesses

_USUAL_SHEETS = ("members", "стержни", "элементы", "elements")
_SUBHEADINGS = [
    [spelling(word) for word in pair.split()]
    for pair in ("1 2", "нач кон", "н к", "начальный конечный", "первый второй")
]


def _rank(header: Header) -> int:
    """A table of forces may give the members' ends too."""
    if "nodes" not in header.names and not header.names >= {"start", "end"}:
        return int(
            "member" in header.names or spelling(header.sheet) in map(spelling, _USUAL_SHEETS)
        )
    return 3 - any(c.label == "N" or measures(c.unit, "kn") for _, c in header.found)


def read_members(path: Path, job: TrussJob) -> tuple[tuple[MemberRow, ...], list[Guess]]:
    sheets = Sheets(_USUAL_SHEETS, "members_sheet", job.members_sheet, _rank)
    (table,) = read_tables(path, OF_A_MEMBER, sheets, MOST_MEMBERS)
    if _has_subheadings(table):
        table = replace(table, lines=table.lines[1:])
    named = naming_column(table)

    def read(row: Row) -> MemberRow:
        name = row.name(named, "")
        if len(ends := ends_in(row) or ends_of(name)) != 2:
            raise row.error(message("fault.no_ends"), named)
        start, end = ("start", "end") if table.heading("start") else ("nodes", "nodes")
        cells = {key: (row.text(key, ""), key) for key in ("role", "section")}
        cells |= {"start": (ends[0], start), "end": (ends[1], end), "name": (name, named)}
        return job_row(MemberRow, row, **cells)

    return tuple(table.each(read)), list(sheet_guesses([table], sheets))


def _has_subheadings(table: Table) -> bool:
    """Under «Узлы», a row with no name of its own may only number the two columns."""
    naming, nodes = table.heading(naming_column(table)), table.heading("nodes")
    if not naming or not nodes or len(table.rows) < 2:
        return False
    first, second = table.rows[:2]
    pair = [spelling(first.text(replace(nodes, index=nodes.index + i), "")) for i in (0, 1)]
    return (
        first.text(naming, naming.text) == naming.text
        and second.has(naming)
        and pair in _SUBHEADINGS
    )
