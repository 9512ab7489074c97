"""A lone node with its scheme, its parts and its notes."""

import contextlib
import math
from collections.abc import Iterator

from design.messages import Translator
from design.model.shapes import Bar
from design.result import Result
from drawing.annotation import symbols
from drawing.annotation.placer import CrowdedError
from drawing.annotation.welds import STANDARDS
from drawing.cautions import cautions, not_checked
from drawing.detailer import notes as steel_notes
from drawing.detailer import shop_tables
from drawing.detailer.node_views import NodeViews
from drawing.detailer.parts import plate_drawings
from drawing.paper import Block, Sheet
from drawing.sets.truss.notes import seats, supports, unequal_angles
from drawing.sets.truss.truss_set import TrussSet
from drawing.sets.truss_node.figures import node_scheme
from drawing.sheet.binding import Leaf, bind
from drawing.sheet.packing import FORMATS, Page, one_page, page_on, pages
from drawing.sheet.tables import notes

_A3 = FORMATS[1]


def sheets(result: Result, say: Translator) -> list[Sheet]:
    """One A3 sheet; plates that find no room on it go on a second."""
    truss_set = TrussSet(result, say)
    name = truss_set.model.connections[0].name
    first, plates = _first_page(truss_set)
    leaves = [Leaf("node", say("sheet.single_node", name=name), first)]
    leaves += [Leaf("plates", say("sheet.node_plates"), page) for page in pages(plates) if plates]
    return bind(say, result.job.title_block, say("sheet.kmd"), leaves)


def _first_page(truss_set: TrussSet) -> tuple[Page, list[Block]]:
    node_views = NodeViews(truss_set.model, truss_set.nodes[0], truss_set.say, truss_set.welds)
    rays = node_scheme(truss_set.truss, truss_set.say)
    scheme = Block.of(symbols.titled(rays.ink, truss_set.say("sheet.node_scheme")))
    beside = [
        *shop_tables.metal_specification(truss_set, truss_set.marks, truss_set.truss.job.steel),
        _notes(truss_set),
    ]
    gusset = next(part.position for part in truss_set.model.parts.values() if part.role == "gusset")

    def drawn(scales: tuple[float, ...]) -> Iterator[list[Block]]:
        for scale in scales:
            with contextlib.suppress(CrowdedError):
                yield node_views.blocks(scale)

    views = list(drawn((5, 10, 15))) or list(drawn((4, 2.5))) or [node_views.blocks(2)]
    sizes = plate_drawings(truss_set), plate_drawings(truss_set, least_scale=10)
    for is_wanted in (lambda _: True, lambda block: block.name == gusset):
        for blocks in views:
            for plates in sizes:
                some = [block for block in plates if is_wanted(block)]
                if page := page_on(_A3, [scheme, *blocks, *some, *beside]):
                    return page, [block for block in sizes[0] if not is_wanted(block)]
    return one_page([scheme, *views[min(1, len(views) - 1)], *sizes[0], *beside]), []


def _skew_cuts(truss_set: TrussSet) -> Iterator[str]:
    """The angles are stubs with no drawings of their own, so a note gives a skew cut."""
    cuts: dict[float, set[str]] = {}
    for part in truss_set.model.parts.values():
        if isinstance(part.shape, Bar) and any(part.shape.skews):
            angle = 90 - math.degrees(max(end.angle for end in part.shape.ends))
            cuts.setdefault(round(angle, 1), set()).add(part.position)
    for angle, items in cuts.items():
        yield truss_set.say("note.skew_stubs", items=sorted(items), angle=angle)


def _notes(truss_set: TrussSet) -> Block:
    say, job = truss_set.say, truss_set.truss.job
    standard = say("code.gost", number=STANDARDS[job.welding])
    signs = "note.node_hatches" if truss_set.welds.uses_hatches else "note.node_leaders"
    items = [
        say("note.node_basis", code=truss_set.truss.basis.edition.title),
        *supports(truss_set),
        *seats(truss_set),
        steel_notes.steels(truss_set),
        f"{steel_notes.welding(truss_set)} {say(signs, standard=standard)}",
        say("note.both_angles"),
        say("detail.unplaced"),
        *unequal_angles(truss_set),
        say("note.stubs"),
        *_skew_cuts(truss_set),
        *steel_notes.precautions(truss_set, truss_set.marks),
        *cautions(truss_set.result, say),
        *not_checked(truss_set.result, say),
    ]
    return notes(items)
