"""The sheet of the loads on the foundations, or on the walls that others design."""

from collections.abc import Iterator

from design.building.design import Building
from design.building.foundations import CaseRange, FoundationLoad
from design.messages import Translator
from drawing.paper import Block
from drawing.sheet.binding import Leaf
from drawing.sheet.tables import Cell, Row, table
from drawing.sheet.topics import Topic, leaves_of

_WIDTHS = 61, 12, 28, 28, 28, 28
_UNITS = 1e3, 1e3, 1e3, 1e6
_LEAST = 0.05


def figures(case: CaseRange, say: Translator) -> Iterator[str]:
    """One figure, or the least and the greatest."""
    for least, most, unit in zip(case.least, case.most, _UNITS, strict=True):
        ends = dict.fromkeys(say.number(value / unit, ".1f") for value in (least, most))
        yield "; ".join(ends) if max(-least, most) / unit >= _LEAST else "—"


def _table(load: FoundationLoad, say: Translator) -> Block:
    body: list[Row] = [
        [Cell(say(case.title), is_left=True), say.number(case.factor), *figures(case, say)]
        for case in load.cases
    ]
    header = [say.each("building.load_columns")]
    return table(say(load.title), _WIDTHS, header, body, header_height=10, row_height=7)


def foundation_leaves(building: Building, say: Translator) -> list[Leaf]:
    tables = [_table(load, say) for load in building.analysis.foundation_loads]
    title = say("building.foundation_loads" if building.geometry.rows else "building.support_loads")
    notes = [say("building.load_signs"), say("building.load_ranges"), say("note.see_general")]
    return leaves_of([Topic("km-loads", title, [1], lambda _: tables, notes)])
