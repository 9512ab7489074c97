"""The sheet of the loads on the foundations, or on the walls that others design."""

import cmath
import math
from collections.abc import Iterator

from design.building.design import Building
from design.building.foundations import CaseRange, FoundationLoad
from design.messages import Translator
from design.model.records import Grid
from design.plane import rectangle, unit
from drawing import lettering, words
from drawing.annotation.leaders import tip_ink
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import axis_bubble, in_a_row, titled
from drawing.detailer.nodes import name_order
from drawing.paper import NORMAL, OUTLINE, Block, Stroke
from drawing.sheet.binding import Leaf, see_general
from drawing.sheet.tables import Cell, Row, table
from drawing.sheet.topics import Topic, leaves_of

_WIDTHS = 61, 12, 28, 28, 28, 28
_UNITS = 1e3, 1e3, 1e3, 1e6
_LEAST = 0.05


def figures(case: CaseRange, say: Translator) -> Iterator[str]:
    """One figure, or the least and the greatest."""
    for least, most, per in zip(case.least, case.most, _UNITS, strict=True):
        ends = dict.fromkeys(say.number(value / per, ".1f") for value in (least, most))
        yield "; ".join(ends) if max(-least, most) / per >= _LEAST else "—"


def _title(load: FoundationLoad, grid: Grid, say: Translator) -> str:
    """With the numbered axes of its supports."""
    near = (min(grid.along, key=lambda axis: abs(axis[1] - at[1]))[0] for at in load.points)
    axes = words.ranges(sorted(set(near), key=name_order))
    return say("building.loads_on_axes", what=load.title, axes=axes)


def _signs(grid: Grid, say: Translator) -> list[Block]:
    """The positive directions: in a section across the building, and in plan."""
    side, plan = Canvas(1), Canvas(1)
    side.draw([Stroke(tuple(rectangle(-14, -14, 14, 0)), OUTLINE, True)])
    plan.draw([Stroke(tuple(rectangle(-9, -14, 9, 14)), OUTLINE, True)])
    arc = [2j + cmath.rect(12, math.radians(angle)) for angle in range(150, 29, -10)]
    for canvas, path, name, at in (
        (side, (26j, 0j), "N", 2 + 22j),
        (side, (14 + 0j, 30 + 0j), "Qx", 24 + 2j),
        (side, tuple(arc), "My", -19 + 10j),
        (plan, (0j, 26j), "Qx", 2 + 22j),
        (plan, (0j, -26 + 0j), "Qy", -26 + 2j),
    ):
        head = tip_ink(path[-1], unit(path[-2] - path[-1]), "arrow")
        canvas.draw([Stroke(path, OUTLINE), *head, *lettering.line(name, at, NORMAL)])
    letter, number = grid.across[0][0], grid.along[0][0]
    side.draw(axis_bubble(-38 + 26j, -38 - 18j, letter))
    plan.draw(axis_bubble(14 - 22j, -42 - 22j, letter) + axis_bubble(-34 + 26j, -34 - 28j, number))
    titles = say.each("building.sign_views")
    return [Block.of(titled(c.ink, t, NORMAL)) for c, t in zip((side, plan), titles, strict=True)]


def _table(load: FoundationLoad, grid: Grid, say: Translator) -> Block:
    body: list[Row] = [
        [Cell(say(case.title), is_left=True), say.number(case.factor), *figures(case, say)]
        for case in load.cases
    ]
    header = [say.each("building.load_columns")]
    return table(_title(load, grid, say), _WIDTHS, header, body, header_height=10, row_height=7)


def foundation_leaves(building: Building, say: Translator) -> list[Leaf]:
    grid = building.geometry.grid
    tables = [_table(load, grid, say) for load in building.analysis.foundation_loads]
    blocks = [Block.of(in_a_row(_signs(grid, say), 20)), *tables]
    title = say("building.foundation_loads" if building.geometry.rows else "building.support_loads")
    notes = [say("building.load_signs"), say("building.load_ranges"), see_general(say)]
    return leaves_of([Topic("km-loads", title, [1], lambda _: blocks, notes)])
