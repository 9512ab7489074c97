"""The further views of a shipping mark: its chords from outside, and its members' sections."""

from design.model.records import Assembly, Part
from design.model.space import Frame, cross3, dot3
from design.plane import Point, dot
from design.truss.detailing.pieces import SIDES, NodePlan, Stick
from design.truss.detailing.workshop import flat
from drawing.annotation import symbols
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import at_first_scale
from drawing.paper import AXIS, NORMAL, Ink, Stroke
from drawing.sets.truss.kit import TrussKit
from drawing.sets.truss.mark_elevation import MarkElevation
from drawing.views.model_view import ModelView, shortened, whole

_CUT_BEFORE_SPACER = 110


def mark_view_arrow(main: MarkElevation, stick: Stick, name: str) -> None:
    middle = stick.at(stick.axis_length * 0.6) / main.scale
    near = [
        point
        for point in main.extent()
        if abs(dot(point - middle, stick.along)) < stick.axis_length / main.scale * 0.4
    ]
    gap = beyond((point - middle for point in near), stick.heel) + 2
    symbols.view_arrow(main, middle + stick.heel * gap, -stick.heel, name)


def chord_view(main: MarkElevation, stick: Stick) -> list[Ink]:
    """The chord at its true length, seen square on from outside the truss."""
    kit, is_top = main.kit, stick.members[0].role == "top_chord"
    along, out = flat(stick.along), flat(stick.heel)
    camera = Frame(kit.space(stick.origin), along, cross3(out, along))
    roles = (
        ("gusset", "seat", "cover") if is_top else ("gusset", "cover", "base_plate", "support_key")
    )
    nodes = main.nodes_on(stick)
    fittings = [part for node in nodes for part in main.own_parts(node) if part.role in roles]
    # A seat beyond a bend belongs to the view of the other length.
    fittings = [p for p in fittings if p.role != "seat" or abs(dot3(p.frame.z, along)) > 1 - 1e-9]
    ribs = [f"{part.key}-rib" for part in fittings if part.role == "seat"]
    fittings += [kit.model.parts[key] for key in ribs if key in kit.model.parts]
    angles, spacers = kit.angles(stick), [kit.model.parts[one.key] for one in stick.spacers]
    view = ModelView(camera, main.scale, [whole(part) for part in (*angles, *spacers, *fittings)])
    view.draw_holes([*angles, *(part for part in fittings if part.role == "base_plate")])

    def at(station: float, y: float = 0) -> Point:
        return view.at(kit.space(stick.at(station), y))

    view.draw(
        [Stroke((at(min(0, stick.first)) - 3, at(max(stick.last, stick.axis_length)) + 3), AXIS)]
    )
    outline = view.corners(view.projection.silhouettes)
    half, away = kit.truss.basis.gusset_thickness / 2, 1j if is_top else -1j
    toe = (half + stick.angle.outstand) * dot(view.toward((0, 1, 0)), away)
    marks = [at(station, toe) for station in (stick.first, stick.last)]
    marks += [at(station, gauge + half) for station, gauge, _ in stick.holes]
    marks += [_purlin_face(view, seat, nodes, kit) for seat in fittings if seat.role == "seat"]
    if not is_top:
        marks += [view.at(kit.space(node.centre)) for node in nodes]
    chain_outside(view, marks, away, beyond(outline, away))
    for side, station in ((-1, stick.first), (1, stick.last)):
        holes = [(s, g) for s, g, _ in stick.holes if abs(s - station) < 200]
        points = [at(s, y * (half + g)) for s, g in holes for y in SIDES]
        level = (
            chain_outside(view, points, side, beyond(outline, side))
            if points
            else beyond(outline, side)
        )
        if side < 0:
            chain_outside(view, [at(station, y * toe) for y in SIDES], side, level)

    for part, y in zip(angles, SIDES, strict=True):
        shares = (0.35, 0.45, 0.25) if y < 0 else (0.55, 0.65, 0.75)
        spots = [
            at(stick.axis_length * share, y * (half + stick.angle.outstand / 2)) for share in shares
        ]
        leader(view, spots, Label(part.position, height=NORMAL))
    for part in fittings:
        if part.role != "gusset":
            leader(view, view.spots_on(part.key), Label(part.position, height=NORMAL))
    for station, gauge, size in stick.holes:
        spots = [at(station, y * (half + gauge)) for y in SIDES]
        label = Label(kit.say("sheet.holes", count=2, d=float(size)), tip="arrow")
        leader(view, spots, label, rim=size / 2 / view.scale)
    return view.ink


def _purlin_face(view: ModelView, seat: Part, nodes: list[NodePlan], kit: TrussKit) -> Point:
    node = next(node for node in nodes if seat.key.startswith(node.prefix))
    centre = view.at(kit.space(node.centre))
    return min(view.corners([seat.key]), key=lambda p: (round(abs((p - centre).real), 3), -p.imag))


def sections_of(kit: TrussKit, assembly: Assembly) -> list[Stick]:
    """One member of each size: the longest, where a cut mark has most room."""
    kinds: dict[object, Stick] = {}
    for stick in sorted(kit.detail.sticks, key=lambda stick: -round(stick.axis_length)):
        if stick.assembly == assembly.key and stick.spacers:
            kinds.setdefault(stick.angle, stick)
    return list(kinds.values())


def _cut_station(stick: Stick) -> float:
    return stick.spacers[len(stick.spacers) // 2].station - _CUT_BEFORE_SPACER


def mark_cut(main: MarkElevation, stick: Stick, name: str) -> None:
    is_heel_left = dot(stick.along * 1j, stick.heel) > 0
    reaches = [
        (abs(offset) + 15) / main.scale + 1 for offset in (stick.heel_offset, stick.toe_offset)
    ]
    left, right = reaches if is_heel_left else reversed(reaches)
    symbols.cut_marks(
        main, stick.at(_cut_station(stick)) / main.scale, stick.along, (left, right), name
    )


def spacer_section(kit: TrussKit, stick: Stick, name: str) -> list[Ink]:
    scales = (5, 2.5) if stick.angle.width > 70 else (2.5, 2)
    return at_first_scale(scales, lambda scale: _spacer_section(kit, stick, name, scale))


def _spacer_section(kit: TrussKit, stick: Stick, name: str, scale: float) -> list[Ink]:
    spacer = kit.model.parts[stick.spacers[len(stick.spacers) // 2].key]
    station = _cut_station(stick)
    ends = [kit.space(stick.at(station + reach)) for reach in (-50, 2 * _CUT_BEFORE_SPACER)]
    subjects = [whole(spacer), *(shortened(part, *ends) for part in kit.angles(stick))]
    view = ModelView(
        kit.camera_along(stick.at(station), stick.along), scale, subjects, is_section=True
    )

    def at(offset: float, y: float) -> Point:
        return view.at(kit.space(stick.at(station, offset), y))

    half, outline = kit.truss.basis.gusset_thickness / 2, view.corners(view.projection.silhouettes)
    wide, heel = half + stick.angle.outstand, view.toward(flat(stick.heel))
    view.draw([Stroke((-wide / scale - 2 + 0j, wide / scale + 2 + 0j), AXIS)])
    seams = kit.welds.draw(view, [w for w in kit.model.welds if w.key.startswith(f"{spacer.key}/")])
    across = [at(stick.heel_offset, side * y) for side in SIDES for y in (half, wide)]
    chain_outside(view, across, heel, beyond(outline, heel))
    edge = max(SIDES, key=lambda side: at(0, side).real)
    tips = [
        max(view.corners([spacer.key]), key=lambda p: (round(dot(p, way), 3), p.real))
        for way in (1j, -1j)
    ]
    heights = [
        at(stick.heel_offset, edge * wide),
        complex(wide / scale),
        at(stick.toe_offset, edge * half),
    ]
    chain_outside(view, [*heights, *tips], 1, wide / scale)
    kit.welds.label(view, seams)
    leader(
        view,
        [tip - tip / abs(tip) * 0.8 - half / scale for tip in tips],
        Label(spacer.position, height=NORMAL),
    )
    title = kit.say("sheet.scaled", name=f"{name}-{name}", scale=float(scale))
    return symbols.titled(
        view.ink, title, note=kit.say("sheet.for_all", section=kit.pair_name(stick))
    )
