"""Which views go on which sheets of a platform's КМ and КМД sets."""

from collections.abc import Sequence

from design.messages import Translator
from design.model.records import Part
from design.model.takeoff import Mark
from design.result import Result
from drawing.annotation.leaders import Label
from drawing.annotation.symbols import in_a_column, in_a_row
from drawing.detailer import shop_tables
from drawing.detailer.parts import plate_drawings
from drawing.detailer.sheets import bound_sets
from drawing.paper import LARGE, NORMAL, Block, Sheet
from drawing.sets.beam_grid import km_tables, notes
from drawing.sets.beam_grid.kit import PlatformKit
from drawing.sets.beam_grid.layouts import layout_leaves
from drawing.sets.beam_grid.nodes import node_blocks
from drawing.sets.beam_grid.shop_bars import bar_looks, needs_drawing
from drawing.sets.beam_grid.shop_columns import column_looks
from drawing.sets.beam_grid.shop_girders import girder_looks
from drawing.sets.looks import Look, annotated
from drawing.sheet.binding import Leaf
from drawing.sheet.packing import one_page, pages

_STEEL_COLUMNS = {
    "columns": ("column", "washer"),
    "girders": ("girder", "flange_cover", "web_cover", "packer"),
    "beams": ("secondary_beam", "deck_beam"),
    "bracing": ("diagonal", "frame_diagonal", "strut", "gusset"),
    "decks": ("deck",),
}


def sheets(result: Result, say: Translator) -> list[Sheet]:
    kit = PlatformKit(result, say)
    kit.restart_cuts(3)
    node_leaves, nodes = _node_leaves(kit)
    kit.restart_cuts(1)
    kmd = _kmd_leaves(kit)
    km = [*layout_leaves(kit, nodes), *node_leaves]
    columns = {
        say(f"platform.{name}"): [
            p for one in kit.model.assemblies if one.role in roles for p in one.parts
        ]
        for name, roles in _STEEL_COLUMNS.items()
    }
    beside = [km_tables.foundation_table(kit), notes.general(kit)]
    return bound_sets(kit, km, kmd, (say("platform.rolled_steel"), columns), beside)


def _node_leaves(kit: PlatformKit) -> tuple[list[Leaf], dict[str, tuple[str, int]]]:
    blocks = node_blocks(kit)
    leaves: list[Leaf] = []
    places: dict[str, tuple[str, int]] = {}
    for number, page in enumerate(pages(list(blocks.values()), [notes.nodes(kit)])):
        held = {key: block.name for key, block in blocks.items() if page.holds(block)}
        places |= {key: (name, number) for key, name in held.items()}
        first, *_, last = [*held.values()] * 2
        title = kit.say("sheet.nodes", names=f"{first}-{last}")
        title = title if len(held) > 1 else kit.say("platform.node", n=first)
        leaves.append(Leaf("km-nodes", title, page))
    return leaves, places


def _position(part: Part) -> Label:
    return Label(part.position, height=NORMAL)


def _mark_views(kit: PlatformKit, mark: Mark) -> list[Block]:
    assembly = mark.assembly
    looks: Sequence[Look]
    if assembly.role in ("column", "girder"):
        looks = (column_looks if assembly.role == "column" else girder_looks)(kit, assembly)
        welds = list(assembly.welds)
    else:
        looks, welds = bar_looks(kit, assembly)
    looks[0].title_height = LARGE
    looks[0].note = kit.say("platform.mark_note", count=mark.count, mass=mark.mass_kg)
    return annotated(kit, looks, _position, welds)


def _mark_tables(kit: PlatformKit, marks: Sequence[Mark]) -> list[Block]:
    steels = [row.part.steel for mark in marks for row in mark.rows]
    steel = max(dict.fromkeys(steels), key=steels.count)
    return [
        *shop_tables.metal_specification(kit, marks, steel),
        *shop_tables.shop_welds(kit, marks),
    ]


def _kmd_leaves(kit: PlatformKit) -> list[Leaf]:
    say = kit.say
    leaves: list[Leaf] = []
    drawn_on: dict[str, str] = {}
    large = [mark for mark in kit.marks if mark.assembly.role in ("column", "girder")]
    shop_notes = {role: notes.shop(kit, role) for role in ("column", "girder", "bar")}
    for mark in large:
        views, role = _mark_views(kit, mark), mark.assembly.role
        is_in_line = views[0].name == views[1].name  # their scales
        together = (in_a_row if role == "column" else in_a_column)(views[:2], in_line=is_in_line)
        page = one_page(
            [Block.of(together), *views[2:], *_mark_tables(kit, [mark]), shop_notes[role]]
        )
        leaves.append(Leaf(f"kmd-{role}", say("sheet.mark_sheet", mark=mark.name), page))
        drawn_on[mark.name] = str(len(leaves))
    bars = [
        m
        for m in kit.marks
        if m not in large
        and m.assembly.role
        in ("secondary_beam", "deck_beam", "strut", "diagonal", "frame_diagonal")
    ]
    views = [
        Block.of(in_a_row(_mark_views(kit, mark))) for mark in bars if needs_drawing(mark.assembly)
    ]
    page = one_page([*views, *_mark_tables(kit, bars), shop_notes["bar"]])
    leaves.append(Leaf("kmd-beams", say("platform.bar_sheet"), page))
    drawn_on |= {mark.name: str(len(leaves)) for mark in bars}
    loose = [mark for mark in kit.marks if mark.name not in drawn_on]
    plates = plate_drawings(kit, skips_plain=True)
    plate_pages = pages(plates, [notes.parts(kit)])
    here = len(leaves) + 1
    sheet_of = {
        block.name: n
        for n, page in enumerate(plate_pages, here + 1)
        for block in plates
        if page.holds(block)
    }
    for mark in loose:
        drawing = sheet_of.get(mark.rows[0].part.position)
        drawn_on[mark.name] = f"{here}, {drawing}" if drawing else str(here)
    tables = [
        shop_tables.mark_list(kit, kit.marks, drawn_on),
        *_mark_tables(kit, loose),
        *shop_tables.bolt_list(kit),
    ]
    leaves.append(
        Leaf("kmd-lists", say("platform.list_sheet"), one_page([*tables, notes.parts(kit)]))
    )
    for page in plate_pages:
        names = [block.name for block in plates if page.holds(block)]
        leaves.append(
            Leaf("kmd-plates", say("sheet.plate_sheet", first=names[0], last=names[-1]), page)
        )
    return leaves
