"""Which views go on which sheets of a frame's КМ and КМД sets."""

from design.light_steel.frame.kind import SteelFrame
from design.messages import Translator
from design.model.records import Part
from design.model.takeoff import Mark
from design.result import Result
from drawing.detailer import shop_tables
from drawing.detailer.parts import plate_drawings
from drawing.detailer.sheets import bound_sets
from drawing.paper import Sheet
from drawing.sets.light_steel.frame import diagrams, marks, scheme, tables
from drawing.sets.light_steel.frame.figures import statics_sheet
from drawing.sets.light_steel.frame.kit import WEBS, FrameKit
from drawing.sets.light_steel.frame.nodes import node_blocks
from drawing.sheet.binding import Leaf
from drawing.sheet.packing import Page, best_page, pages

_FIRST_NODE_SHEET = 3
_ZOOMS = (1, 1.4, 0.7, 1.9, 0.5)


def sheets(result: Result, say: Translator) -> list[Sheet]:
    if not isinstance(result.structure, SteelFrame):
        return statics_sheet(result, say)
    kit = FrameKit(result, say)
    blocks, km = node_blocks(kit, list(kit.node_places)), []
    on_sheet: dict[str, str] = {}
    for number, page in enumerate(pages(blocks, [tables.node_notes(kit)]), _FIRST_NODE_SHEET):
        names = [block.name for block in blocks if page.holds(block)]
        on_sheet |= dict.fromkeys(names, say("sheet.on_sheet", n=number))
        km.append(Leaf("km-nodes", say("sheet.nodes", names=names), page))
    km.insert(0, Leaf("km-scheme", say("portal.scheme_sheet"), _scheme_page(kit, on_sheet)))
    columns = {
        say(caption): [
            part
            for one in kit.model.assemblies
            for part in one.parts
            if (one.role == "frame_rafter") == is_rafter
        ]
        for caption, is_rafter in (("portal.columns", False), ("portal.rafters", True))
    }
    title = say("portal.rolled_steel", count=kit.model.copies)
    return bound_sets(kit, km, _kmd_leaves(kit), (title, columns), [tables.general_notes(kit)])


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


def _mark_page(kit: FrameKit, mark: Mark, drawn_on: dict[str, str]) -> Page:
    assembly = mark.assembly
    beside = [
        *shop_tables.metal_specification(kit, [mark], kit.layout.job.steel or ""),
        shop_tables.mark_list(kit, [mark], drawn_on),
        *shop_tables.shop_welds(kit, [mark]),
        tables.shop_notes(kit),
    ]
    return best_page(
        [
            marks.elevation(kit, assembly, (520 * zoom, 320 * zoom)),
            *node_blocks(kit, marks.node_names(kit, assembly), assembly, scale),
            *beside,
        ]
        for scale in (10, 15, 5)
        for zoom in _ZOOMS
    )


def _kmd_leaves(kit: FrameKit) -> list[Leaf]:
    say, leaves = kit.say, []
    loose = [mark for mark in kit.marks if mark.assembly.role == "washer"]
    drawn_on: dict[str, str] = {}
    for number, mark in enumerate((one for one in kit.marks if one not in loose), 1):
        drawn_on[mark.name] = str(number)
        title = say("sheet.mark_sheet", mark=mark.name)
        leaves.append(Leaf("kmd-mark", title, _mark_page(kit, mark, drawn_on)))
    plates, here = plate_drawings(kit), len(leaves) + 1
    washers = [
        one for one in plates if any(one.name == mark.rows[0].part.position for mark in loose)
    ]
    drawn_on |= dict.fromkeys((mark.name for mark in loose), str(here))
    beside = [
        *washers,
        *shop_tables.metal_specification(kit, loose, kit.layout.job.steel or ""),
        shop_tables.mark_list(kit, kit.marks, drawn_on),
        *shop_tables.bolt_list(kit),
        tables.site_notes(kit),
    ]
    page = best_page(
        [scheme.erected(kit, (250 * zoom, 130 * zoom), {}), *beside] for zoom in _ZOOMS
    )
    leaves.append(Leaf("kmd-site-parts", say("sheet.loose_sheet"), page))
    # The mark's specification says all there is to say of a plain rectangle.
    shaped = {part.position for part in kit.model.parts.values() if _needs_drawing(part)}
    plates = [one for one in plates if one.name in shaped and one not in washers]
    for page in pages(plates, [tables.part_notes(kit)]):
        names = [block.name for block in plates if page.holds(block)]
        leaves.append(Leaf("kmd-plates", say("portal.plate_sheet", names=names), page))
    return leaves


def _needs_drawing(part: Part) -> bool:
    return bool(part.shape.holes) or part.role in (*WEBS, "frame_stiffener")
