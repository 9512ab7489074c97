"""The sheet of one node alone, and its figures for the report."""

import cmath
import contextlib
import math
from collections.abc import Iterator

from design.messages import Translator
from design.result import Result
from design.truss.structure import Truss
from drawing import lettering, words
from drawing.annotation import symbols
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas, CrowdedError
from drawing.annotation.welds import STANDARDS
from drawing.cautions import cautions
from drawing.detailer import notes as steel_notes
from drawing.detailer import shop_tables
from drawing.detailer.node_views import NodeViews
from drawing.detailer.parts import plate_drawings
from drawing.paper import DIM, OUTLINE, SMALL, THICK, Block, Circle, Pen, Sheet, Stroke
from drawing.sets import PlainTable
from drawing.sets.truss.notes import seats, supports, unequal_angles
from drawing.sets.truss.scheme import force_text
from drawing.sets.truss.truss_set import TrussSet
from drawing.sheet.binding import Leaf, bind
from drawing.sheet.packing import FORMATS, Page, one_page, page_on, pages
from drawing.sheet.tables import notes

_A3 = FORMATS[1]
_RAYS = (26, 34, 45, 60, 80)  # a member's length in the scheme, on paper


def sheets(result: Result, say: Translator) -> list[Sheet]:
    """One A3 sheet; plates that find no room on it go on a second."""
    truss_set = TrussSet(result, say)
    (name,) = truss_set.detail.nodes
    first, plates = _first_page(truss_set)
    leaves = [Leaf("node", say("sheet.single_node", name=name), first)]
    leaves += [Leaf("plates", say("sheet.node_plates"), page) for page in pages(plates) if plates]
    return bind(say, result.job.title_block, say("sheet.kmd"), leaves)


def _first_page(truss_set: TrussSet) -> tuple[Page, list[Block]]:
    (node,) = truss_set.detail.nodes.values()
    node_views = NodeViews(truss_set.model, truss_set.nodes[0], truss_set.say, truss_set.welds)
    scheme = Block.of(
        symbols.titled(
            _scheme(truss_set.truss, truss_set.say).ink, truss_set.say("sheet.node_scheme")
        )
    )
    beside = [
        *shop_tables.metal_specification(truss_set, truss_set.marks, truss_set.truss.job.steel),
        _notes(truss_set),
    ]
    gusset = truss_set.model.parts[node.gusset_key()].position

    def drawn(scales: tuple[float, ...]) -> Iterator[list[Block]]:
        for scale in scales:
            with contextlib.suppress(CrowdedError):
                yield node_views.blocks(1, scale)

    views = list(drawn((5, 10, 15))) or list(drawn((4, 2.5))) or [node_views.blocks(1, 2)]
    sizes = plate_drawings(truss_set), plate_drawings(truss_set, least_scale=10)
    for is_wanted in (lambda _: True, lambda block: block.name == gusset):
        for blocks in views:
            for plates in sizes:
                some = [block for block in plates if is_wanted(block)]
                if page := page_on(_A3, [scheme, *blocks, *some, *beside]):
                    return page, [block for block in sizes[0] if not is_wanted(block)]
    return one_page([scheme, *views[min(1, len(views) - 1)], *sizes[0], *beside]), []


def _notes(truss_set: TrussSet) -> Block:
    say, job = truss_set.say, truss_set.truss.job
    standard = say("code.gost", number=STANDARDS[job.welding])
    signs = "note.node_hatches" if truss_set.welds.uses_hatches else "note.node_leaders"
    left_out = "; ".join(map(say, truss_set.result.not_checked))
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
        *cautions(truss_set.result, say),
        say("note.not_checked", items=left_out),
    ]
    return notes(items)


def _scheme(truss: Truss, say: Translator) -> Canvas:
    for ray in _RAYS[:-1]:
        with contextlib.suppress(CrowdedError):
            return _rays(truss, say, ray)
    return _rays(truss, say, _RAYS[-1])


def _rays(truss: Truss, say: Translator, ray: float) -> Canvas:
    """Each member with its length over it and its force under it."""
    canvas, (centre, *_) = Canvas(1), truss.layout.nodes
    at = {name: point and point / abs(point) * ray for name, point in truss.layout.nodes.items()}
    members = truss.layout.members
    canvas.draw(Stroke((at[m.start], at[m.end]), OUTLINE, pen=Pen(THICK)) for m in members)
    canvas.draw([Circle(0j, 1, DIM)])
    if truss.layout.supports:
        canvas.draw([Stroke((-1j, -2 - 4.5j, 2 - 4.5j), DIM, True)])
    for member in members:
        far, length = at[member.other(centre)], truss.statics.demands[member.id].length
        spot = far * (1 + 4 / ray) - 0.5j * SMALL
        canvas.place([lettering.line(member.other(centre), spot, SMALL, align=0.5)], "node")
        for way, text in (
            (-1, force_text(truss, say, member)),
            (1, f"{length:.0f}" * bool(length)),
        ):
            if text:
                canvas.place(symbols.beside_line(far * 0.3, far, text, way), "force")
    leader(canvas, [0j], Label(centre, tip="none"), rim=1)
    return canvas


def pictures(result: Result, say: Translator) -> list[Block]:
    return [Block.of(_scheme(result.structure_as(Truss), say).ink, say("report.node_picture"))]


def tables(result: Result, say: Translator) -> list[PlainTable]:
    truss = result.structure_as(Truss)
    rows = []
    for member in truss.layout.members:
        far = truss.layout.nodes[member.start] + truss.layout.nodes[member.end]
        ends = truss.end_welds.get(member.id)
        rows.append(
            [
                member.id,
                say(f"role.{member.role}"),
                say.number(math.degrees(cmath.phase(far)) % 360, ".1f"),
                "2" + words.plain_section(say, truss.sections[member.id].name),
                "; ".join(words.force(say, force) for force in truss.statics.forces[member.id]),
                *(
                    [f"{weld.leg}-{weld.length}" for weld in (ends.heel, ends.toe)]
                    if ends
                    else ["", ""]
                ),
            ]
        )
    return [(say("report.node_members"), say.each("report.node_member_columns"), rows)]
