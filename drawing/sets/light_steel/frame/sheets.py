"""Which views go on which sheets of a frame's КМ and КМД sets."""

from collections.abc import Mapping

from design.light_steel.frame.kind import SteelFrame
from design.messages import Translator
from design.result import Result
from drawing.detailer.sheets import KindSheets, steel_sheets
from drawing.paper import Sheet
from drawing.sets.light_steel.frame import diagrams, scheme, tables
from drawing.sets.light_steel.frame.figures import statics_sheet
from drawing.sets.light_steel.frame.kit import FrameKit
from drawing.sheet.binding import Leaf
from drawing.sheet.packing import Page, best_page

_ZOOMS = (1, 1.4, 0.7, 1.9, 0.5)


def sheets(result: Result, say: Translator) -> list[Sheet]:
    if not isinstance(result.structure, SteelFrame):
        return statics_sheet(result, say)
    kit = FrameKit(result, say)

    def leaves(node_sheets: Mapping[str, int]) -> list[Leaf]:
        on_sheet = {name: say("sheet.on_sheet", n=number) for name, number in node_sheets.items()}
        return [Leaf("km-scheme", say("portal.scheme_sheet"), _scheme_page(kit, on_sheet))]

    shop_notes = tables.shop_notes(kit)
    own = KindSheets(
        general_notes=tables.general_notes(kit),
        node_notes=tables.node_notes(kit),
        shop_notes={"frame_column": shop_notes, "frame_rafter": shop_notes},
        diagrams=leaves,
        steel_columns={
            say("portal.columns"): {"frame_column", "washer"},
            say("portal.rafters"): {"frame_rafter"},
        },
    )
    return steel_sheets(kit, own)


def _scheme_page(kit: FrameKit, on_sheet: dict[str, str]) -> Page:
    beside = [tables.element_list(kit), tables.footing_loads(kit), tables.scheme_notes(kit)]
    return best_page(
        [
            scheme.erected(kit, (330 * zoom, 160 * zoom), on_sheet),
            diagrams.envelope(kit.frame, kit.say, 200 * zoom),
            *([scheme.plan(kit, 250 * zoom)] if kit.model.copies > 1 else []),
            *beside,
        ]
        for zoom in _ZOOMS
    )
