"""Which views go on which sheets of the КМ and КМД sets."""

import math

from design.messages import Translator
from design.result import Result
from drawing.annotation.symbols import in_a_row
from drawing.detailer.sheets import KindSheets, steel_sheets
from drawing.paper import Block, Sheet
from drawing.sets.truss import km_tables, notes, scheme, single_node
from drawing.sets.truss.kit import TrussKit
from drawing.sets.truss.plan import framing_plan
from drawing.sheet.binding import Leaf
from drawing.sheet.packing import Page, best_page

_LONGEST_TABLE = 36  # rows
_ROOM_FACTORS = (1, 1.4, 0.7, 1.9, 0.5, 2.6, 0.35, 1.2, 0.85)


def _rooms(width: int, height: int) -> list[tuple[float, float]]:
    """Paper sizes to scale a view to, tried in turn until its sheet is well filled."""
    return [(width * factor, height * factor) for factor in _ROOM_FACTORS]


def sheets(result: Result, say: Translator) -> list[Sheet]:
    if result.kind == "truss_node":
        return single_node.sheets(result, say)
    kit = TrussKit(result, say)
    own = KindSheets(
        general_notes=notes.general(kit),
        node_notes=notes.nodes(kit),
        shop_notes={"truss": notes.shop(kit)},
        diagrams=lambda node_sheets: [
            Leaf("km-plan", say("sheet.plan_sheet"), _plan_page(kit)),
            Leaf("km-scheme", say("sheet.scheme_sheet"), _scheme_page(kit, dict(node_sheets))),
        ],
        steel_columns={say("sheet.trusses"): {mark.role for mark in kit.model.assemblies}},
    )
    return steel_sheets(kit, own)


def _plan_page(kit: TrussKit) -> Page:
    beside, title = [km_tables.element_list(kit), notes.plan(kit)], kit.say("sheet.section", n=1)
    return best_page(
        [framing_plan(kit, room), scheme.erection_scheme(kit, title, small), *beside]
        for room in _rooms(380, 245)
        for small in ((room[0] * share, room[1] * share) for share in (0.65, 0.35, 1.3))
    )


def _scheme_page(kit: TrussKit, node_sheets: dict[str, int]) -> Page:
    rows = len(kit.layout.members) / (2 if kit.truss.has_symmetric_forces else 1)
    least, beside = math.ceil(rows / _LONGEST_TABLE), notes.scheme(kit)
    tables = (
        km_tables.member_table(kit, parts, height)
        for height in (8, 6, 10, 13)
        for parts in range(least, least + 3)
    )
    return best_page(
        [scheme.geometric_scheme(kit, node_sheets, room), _side_by_side(table), beside]
        for table in tables
        for room in _rooms(330, 130)
    )


def _side_by_side(tables: list[Block]) -> Block:
    return tables[0] if len(tables) == 1 else Block.of(in_a_row(tables, 7))
