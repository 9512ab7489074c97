"""Which views go on which sheets of a platform's КМ and КМД sets."""

from design.messages import Translator
from design.result import Result
from drawing.detailer.sheets import KindSheets, steel_sheets
from drawing.paper import Sheet
from drawing.sets.beam_grid import km_tables, notes
from drawing.sets.beam_grid.kit import PlatformKit
from drawing.sets.beam_grid.layouts import layout_leaves

_STEEL_COLUMNS = {
    "columns": ("column", "washer"),
    "girders": ("girder", "flange_cover", "web_cover", "packer"),
    "beams": ("secondary_beam", "deck_beam"),
    "bracing": ("diagonal", "frame_diagonal", "strut", "gusset"),
    "decks": ("deck",),
}


def sheets(result: Result, say: Translator) -> list[Sheet]:
    kit = PlatformKit(result, say)
    own = KindSheets(
        general_notes=notes.general(kit),
        node_notes=notes.nodes(kit),
        shop_notes=notes.shop(kit),
        general_tables=[km_tables.foundation_table(kit)],
        diagrams=lambda node_sheets: layout_leaves(kit, {}),
        steel_columns={say(f"platform.{name}"): roles for name, roles in _STEEL_COLUMNS.items()},
    )
    return steel_sheets(kit, own)
