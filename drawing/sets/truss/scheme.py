"""The geometric scheme of a truss, with its lengths and forces."""

from design.messages import Translator
from design.plane import Point
from design.truss.hollow.structure import HollowTruss
from design.truss.layout import Member
from design.truss.structure import Truss
from drawing import words
from drawing.annotation import symbols
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.paper import DIM, NORMAL, OUTLINE, THICK, Block, Circle, Pen, Stroke
from drawing.scales import scale_to_fit, scales_between
from drawing.sets.truss.truss_set import TrussSet

_CALLOUT = 2.2


def _scales(truss_set: TrussSet, width: float, height: float) -> list[float]:
    """From the largest scale that fits the given paper size, ever larger."""
    span, rise = truss_set.layout.extent[1] - truss_set.layout.extent[0], truss_set.layout.height
    return scales_between(min(scale_to_fit((span, width), (rise, height), largest=10), 200), 10)


def _lines(truss_set: TrussSet, scale: float) -> tuple[Canvas, dict[str, Point]]:
    canvas, at = (
        Canvas(scale),
        {name: point / scale for name, point in truss_set.layout.nodes.items()},
    )
    canvas.draw(
        Stroke((at[m.start], at[m.end]), OUTLINE, pen=Pen(THICK)) for m in truss_set.layout.members
    )
    return canvas, at


def _axes(truss_set: TrussSet, canvas: Canvas, at: dict[str, Point], depth: float) -> None:
    for node, (name, _) in zip(truss_set.layout.supports, truss_set.model.grid.across, strict=True):
        canvas.draw(symbols.axis_bubble(at[node], complex(at[node].real, -depth - 3), name))


def force_text(truss: Truss, say: Translator, member: Member) -> str:
    demand = truss.statics.demands[member.id]
    forces = [force for force in (demand.tension, -demand.compression) if abs(force) >= 50]
    return "/".join(words.force(say, force) for force in forces) or "0"


def geometric_scheme(
    truss_set: TrussSet, node_sheets: dict[str, int], room: tuple[float, float]
) -> Block:
    return truss_set.view(
        "scheme", _scales(truss_set, *room), lambda scale: _geometric(truss_set, node_sheets, scale)
    )


def _geometric(truss_set: TrussSet, node_sheets: dict[str, int], scale: float) -> Block:
    say, layout = truss_set.say, truss_set.layout
    canvas, at = _lines(truss_set, scale)
    canvas.draw(Circle(point, _CALLOUT, DIM) for point in at.values())
    _dimension(truss_set, canvas, at)
    is_halved = truss_set.truss.has_symmetric_forces
    for cut in layout.cuts:
        lift = round((truss_set.truss.points[cut.bottom] - layout.nodes[cut.bottom]).imag)
        if cut.on_site or lift:
            kind = say("sheet.site_splice" if cut.on_site else "sheet.shop_splice")
            label = Label(kind, say("sheet.camber", value=lift) if lift else "", "arrow")
            leader(canvas, [at[cut.bottom]], label, rim=_CALLOUT)
    truss = truss_set.truss
    for splice in truss.splices if isinstance(truss, HollowTruss) else ():
        assert isinstance(truss, HollowTruss)
        if splice.panel:
            at[splice.name] = truss.point_of(splice) / scale
            canvas.draw([Circle(at[splice.name], _CALLOUT, DIM)])
        if splice.on_site:
            label = Label(say("sheet.site_splice"), "", "arrow")
            leader(canvas, [at[splice.name]], label, rim=_CALLOUT)
    awkward = []
    for member in sorted(layout.members, key=layout.length):
        start, end = at[member.start], at[member.end]
        side = (start + end).real / 2 - layout.span / 2 / scale if is_halved else 0
        texts = {1: f"{layout.length(member):.0f}", -1: force_text(truss_set.truss, say, member)}
        unplaced = {
            way: text
            for way, text in texts.items()
            if side * way < 1e-6
            and not canvas.try_place(symbols.beside_line(start, end, text, way))
        }
        if unplaced:
            awkward.append(
                (
                    [start + (end - start) * share for share in (0.5, 0.3, 0.7, 0.2, 0.8)],
                    Label(unplaced.get(1, ""), unplaced.get(-1, ""), "arrow"),
                )
            )
    for anchors, label in awkward:
        leader(canvas, anchors, label)
    sheet_of = {
        c.name: node_sheets[node.name] for node in truss_set.nodes for c in node.connections
    }
    for name, point in at.items():
        sheet = say("sheet.on_sheet", n=sheet_of[name])
        leader(canvas, [point], Label(name, sheet, "none", NORMAL), rim=_CALLOUT)
    note = say("sheet.scheme_halves" if is_halved else "sheet.scheme_whole")
    return Block.of(symbols.titled(canvas.ink, say("sheet.scheme"), note=note), "scheme")


def _dimension(truss_set: TrussSet, canvas: Canvas, at: dict[str, Point]) -> None:
    """Every corner of the outline gets its place; the members' lengths fix the rest."""
    layout, points = truss_set.layout, list(at.values())
    left, right = (at[node] for node in layout.supports)
    ends = [max(points, key=lambda p: (round(p.real * way, 3), -p.imag)) for way in (-1, 1)]
    below = [at[node] for node in layout.bottom]
    level = chain_outside(canvas, [*below, *ends], -1j, beyond(points, -1j) + 16)
    if len(layout.bottom) > 2:
        level = chain_outside(canvas, [left, right, *ends], -1j, level)
    _axes(truss_set, canvas, at, level)
    corners = [at[n] for chord in (layout.top, layout.bottom) for n in (chord[0], chord[-1])]
    corners += [at[node] for node in layout.kinks]
    middle = (ends[0] + ends[1]).real / 2
    near = [right, *(point for point in corners if point.real >= middle - 1e-6)]
    chain_outside(canvas, near, 1, ends[1].real + 12)
    far = [left, *(point for point in corners if point.real < middle - 1e-6)]
    if {round(p.imag, 3) for p in far} - {round(p.imag, 3) for p in near}:
        chain_outside(canvas, far, -1, 12 - ends[0].real)
    level_text = words.level(truss_set.say, truss_set.detail.axis_level + left.imag * canvas.scale)
    symbols.level_mark(canvas, left - _CALLOUT, -1, level_text, 24 - ends[0].real)
