"""Which views go on which sheets of the КМ and КМД sets."""

from design.messages import Translator
from design.model.takeoff import Mark
from design.result import Result
from drawing.paper import Block, Sheet
from drawing.sets import general_tables, shop_tables
from drawing.sets.legend import legend
from drawing.sets.plates import plate_drawings
from drawing.sets.truss import km_tables, notes, scheme
from drawing.sets.truss.kit import TrussKit
from drawing.sets.truss.marks import mark_blocks
from drawing.sets.truss.nodes import node_blocks
from drawing.sets.truss.plan import framing_plan
from drawing.sheet.binding import Leaf, bind
from drawing.sheet.packing import best_filled, one_page, pages

_FIRST_NODE_SHEET = 4  # after the general data, the plan and the scheme
# Paper sizes that a view is scaled to, tried in turn until its sheet is well filled.
_PLAN_ROOMS = (300, 130), (380, 245), (130, 130), (500, 330), (100, 100)
_SCHEME_ROOMS = (330, 130), (500, 220), (250, 90), (720, 330), (150, 60)


def sheets(result: Result, say: Translator) -> list[Sheet]:
    kit = TrussKit(result, say)
    node_leaves, node_sheets = _node_leaves(kit)
    kmd = _kmd_leaves(kit, node_sheets)
    beside_plan = [km_tables.element_list(kit), notes.plan(kit)]
    plans = (one_page([framing_plan(kit, room), *beside_plan]) for room in _PLAN_ROOMS)
    beside_scheme = [km_tables.member_table(kit), notes.scheme(kit)]
    schemes = (
        one_page([scheme.geometric_scheme(kit, node_sheets, room), *beside_scheme])
        for room in _SCHEME_ROOMS
    )
    km = [
        Leaf("km-plan", say("sheet.plan"), best_filled(plans)),
        Leaf("km-scheme", say("sheet.scheme_sheet"), best_filled(schemes)),
        *node_leaves,
    ]
    km.insert(0, _general_leaf(kit, [leaf.title for leaf in km], len(kmd)))
    block = result.job.title_block
    return [*bind(say, block, say("sheet.km"), km), *bind(say, block, say("sheet.kmd"), kmd)]


def _general_leaf(kit: TrussKit, titles: list[str], kmd_sheets: int) -> Leaf:
    say, title = kit.say, kit.say("sheet.general_data")
    steel_title = say("sheet.rolled_steel_trusses", count=kit.model.copies)
    blocks = [
        general_tables.sheet_list(kit, say("sheet.sheet_list"), [title, *titles]),
        general_tables.document_list(kit, kmd_sheets),
        general_tables.rolled_steel(
            kit, steel_title, {say("sheet.trusses"): list(kit.model.parts.values())}
        ),
        legend(kit),
    ]
    return Leaf(
        "km-general", title, one_page([*(one.as_view() for one in blocks), notes.general(kit)])
    )


def _node_leaves(kit: TrussKit) -> tuple[list[Leaf], dict[str, int]]:
    blocks = node_blocks(kit, first_cut=1)
    leaves, sheet_of = [], {}
    for number, page in enumerate(pages(blocks, [notes.nodes(kit)]), _FIRST_NODE_SHEET):
        names = [block.name for block in blocks if page.holds(block)]
        sheet_of |= dict.fromkeys(names, number)
        leaves.append(Leaf("km-nodes", kit.say("sheet.nodes", names=names), page))
    return leaves, sheet_of


def _kmd_leaves(kit: TrussKit, node_sheets: dict[str, int]) -> list[Leaf]:
    say, steel = kit.say, kit.truss.job.steel
    shop_notes = notes.shop(kit, ", ".join(map(str, sorted(set(node_sheets.values())))))
    leaves, cut = [], 1
    loose: list[Mark] = []
    loose_views: list[Block] = []
    drawn_on: dict[str, str] = {}
    for mark in kit.marks:
        views, cuts = mark_blocks(kit, mark, cut) if len(mark.assembly.parts) > 1 else ([], 0)
        cut += cuts
        if mark.assembly.role != "truss":
            loose.append(mark)
            loose_views += views
            continue
        drawn_on[mark.name] = str(len(leaves) + 1)
        tables = [
            shop_tables.metal_specification(kit, [mark], steel),
            shop_tables.mark_list(kit, [mark], drawn_on),
            *shop_tables.shop_welds(kit, [mark]),
        ]
        page = one_page([*views, *tables, shop_notes])
        leaves.append(Leaf("kmd-mark", say("sheet.mark_sheet", mark=mark.name), page))

    plates = plate_drawings(kit)
    plate_pages = pages(plates, [notes.parts(kit)])
    here = len(leaves) + 1
    for mark in loose:
        drawn_on[mark.name] = str(here)
        if len(mark.assembly.parts) == 1:
            (block,) = (one for one in plates if one.name == mark.rows[0].part.position)
            number = next(n for n, page in enumerate(plate_pages, here + 1) if page.holds(block))
            drawn_on[mark.name] = f"{here}, {number}"
    tables = [
        shop_tables.metal_specification(kit, loose, steel),
        shop_tables.mark_list(kit, kit.marks, drawn_on),
        *shop_tables.shop_welds(kit, loose),
        *shop_tables.bolt_list(kit),
    ]
    page = one_page([scheme.erection_scheme(kit), *loose_views, *tables, shop_notes])
    leaves.append(Leaf("kmd-site-parts", say("sheet.loose_sheet"), page))
    for page in plate_pages:
        names = [block.name for block in plates if page.holds(block)]
        leaves.append(
            Leaf("kmd-plates", say("sheet.plate_sheet", first=names[0], last=names[-1]), page)
        )
    return leaves
