"""A steel model's whole КМ and КМД sets."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import field, replace
from functools import partial

from design.frozen import frozen
from design.model import takeoff
from drawing import pencil
from drawing.annotation.symbols import in_a_column
from drawing.detailer import general_tables, notes
from drawing.detailer.assembly_diagram import assembly_diagrams
from drawing.detailer.layout_views import View
from drawing.detailer.layouts import Layouts
from drawing.detailer.legend import legend
from drawing.detailer.node_sheets import NodeSheets
from drawing.detailer.shop_sheets import ShopSheets
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Block, Sheet
from drawing.sheet.binding import Leaf, bind, sheet_list
from drawing.sheet.history import once, sheet_number
from drawing.sheet.packing import one_page

_ROW_HEIGHTS = 8, 6, 5, 10, 12  # of the rolled steel, tried for the smallest well filled sheet


@frozen
class KindSheets:
    """What a kind adds to the sheets that its model gives."""

    general_notes: Sequence[str] = ()  # the basis, the loads, what others must provide
    node_notes: Sequence[str] = ()
    shop_notes: Mapping[str, Sequence[str]] = field(default_factory=dict)  # by a mark's role
    general_tables: Sequence[Block] = ()  # such as `general_tables.foundation_loads`
    views: Sequence[View] = ()  # plans and sections. Default: chosen from the model
    element_remarks: Mapping[str, str] = field(default_factory=dict)  # by mark
    diagrams: Sequence[Leaf] = ()  # sheets that follow the layouts
    # The columns of the rolled steel's table, with the roles of their marks. Default: by role.
    steel_columns: Mapping[str, Collection[str]] = field(default_factory=dict)


def steel_sheets(steel_set: SteelSet, own: KindSheets) -> list[Sheet]:
    shop = once("shop drawings", ShopSheets, steel_set)
    node_sheets = once("node drawings", NodeSheets, steel_set)
    say, layouts = steel_set.say, Layouts(steel_set, own.views)
    pencilled = {node.name: pencil.pencilled("sheet", node.name) for node in steel_set.nodes}
    first = [*layouts.leaves(pencilled, own.element_remarks), *own.diagrams]
    # The shop's sheets are packed and bound while other cores are still at the nodes.
    sections = [view.section for view in layouts.sections if not view.is_wall]
    diagrams = assembly_diagrams(steel_set, layouts.framing, sections)
    kmd, block = shop.leaves(own.shop_notes, diagrams), steel_set.job.title_block
    shop_sheets = bind(say, block, say("sheet.kmd"), kmd)
    nodes, pages = once("nodes", node_sheets.leaves, layouts.cuts + 1, own.node_notes)
    numbers = {
        pencilled[name]: str(sheet_number(say("sheet.km"), 2 + len(first) + page))
        for name, page in pages.items()
    }
    write = partial(pencil.written_out, names=numbers)
    km = [*(replace(leaf, page=leaf.page.rewritten(write)) for leaf in first), *nodes]
    general = _general_data(steel_set, own, km, kmd)
    return [*bind(say, block, say("sheet.km"), [general, *km]), *shop_sheets]


def _general_data(
    steel_set: SteelSet, own: KindSheets, km: Sequence[Leaf], kmd: Sequence[Leaf]
) -> Leaf:
    say, assemblies = steel_set.say, steel_set.model.assemblies
    roles = dict.fromkeys(assembly.role for assembly in assemblies)
    columns = {
        caption: takeoff.rolled_steel(m for m in steel_set.marks if m.assembly.role in held)
        for caption, held in (own.steel_columns or {say(f"role.{r}"): [r] for r in roles}).items()
    }
    blocks = [block for leaf in (*km, *kmd) for block, _ in leaf.page.places]
    signs = legend(steel_set, blocks)
    beside = [*own.general_tables, notes.general(steel_set, own.general_notes)]
    title = say("sheet.general_data")
    lists = [
        sheet_list(say, say("sheet.km"), [title, *(leaf.title for leaf in km)], (15, 118, 25)),
        general_tables.document_list(steel_set, [*signs, *beside, *blocks], len(kmd)),
    ]
    first = Block.of(in_a_column(lists, 12))
    tables = (general_tables.rolled_steel(steel_set, columns, row) for row in _ROW_HEIGHTS)
    # One gap only: spreading would move the list of sheets from its corner.
    found = [one_page([first, *signs, steel, *beside], gaps=(10,)) for steel in tables]
    page = min(
        found, key=lambda page: (not page.is_well_filled, page.format.width * page.format.height)
    )
    return Leaf("km-general", title, page)
