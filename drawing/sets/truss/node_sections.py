"""The sections of a node: one across the chord and, at a support, one above the base plate."""

from collections.abc import Sequence
from dataclasses import replace

from design.model.records import Part, Weld
from design.model.space import Frame, X, Y, dot3
from design.plane import Point, dot
from design.truss.detailing.pieces import SIDES
from design.truss.detailing.workshop import flat
from drawing.annotation import symbols
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.paper import AXIS, Ink, Stroke
from drawing.sets.truss.node_view import NodeView
from drawing.views.model_view import ModelView, whole

_PLAN_HEIGHT = 60  # of the cut above the base plate


def welds_by_view(main: NodeView) -> tuple[list[Weld], list[Weld], list[Weld]]:
    """Each weld is labelled where it shows at its length: main view, cross section or plan."""
    shown: tuple[list[Weld], list[Weld], list[Weld]] = [], [], []
    _, look = _cut(main)
    faced = {seat.key for seat in _seats_faced(main, look)}
    for weld in main.welds:
        role = main.kit.model.parts[weld.parts[0]].role
        runs_across = abs(weld.start[1] - weld.end[1]) > 1
        is_in_section = runs_across and (role != "seat" or weld.parts[0] in faced)
        shown[2 if role == "washer" else is_in_section].append(weld)
    return shown


def _seats_faced(main: NodeView, look: Point) -> list[Part]:
    """Those that the cross section sees square on, and so at their true size."""
    seats = [] if main.with_role("base_plate") else main.with_role("seat")
    return [seat for seat in seats if abs(dot3(seat.frame.z, flat(look))) > 1 - 1e-9]


def _cut(main: NodeView) -> tuple[Point, Point]:
    """A point of the cutting plane, and the way it is looked at."""
    node = main.node
    if washers := main.with_role("washer"):
        x = washers[0].centre[0] - node.centre.real
        return node.centre + x, complex(-x / abs(x))
    # The side away from the purlin seat shows the seat's face.
    seats = sum(part.centre[0] - node.centre.real for part in main.with_role("seat"))
    arm = min(
        node.chord_arms or node.arms,
        key=lambda one: (round(one.direction.real * seats), -one.direction.real),
    )
    return arm.at((arm.covered_to + main.stub_reach(arm)) / 2), -arm.direction


def mark_cuts(main: NodeView, names: Sequence[str]) -> None:
    origin, look = _cut(main)
    at, outline = main.paper(origin), main.corners(main.projection.silhouettes)
    if not main.with_role("washer"):
        widest = (
            max(arm.stick.angle.width for arm in main.node.chord_arms or main.arms) / main.scale
        )
        outline = [point for point in outline if abs(dot(point - at, look * 1j)) <= widest]
    reaches = (beyond((point - at for point in outline), look * turn) + 1.5 for turn in (1j, -1j))
    symbols.cut_marks(main, at, look, (next(reaches), next(reaches)), names[0])
    if len(names) > 1:
        plate = main.outline_of(main.with_role("base_plate"))
        at = 1j * (beyond(plate, 1j) + _PLAN_HEIGHT / main.scale)
        outline = main.outline_of(main.with_role("base_plate", "gusset"))
        symbols.cut_marks(
            main, at, -1j, (beyond(outline, 1) + 2, beyond(outline, -1) + 2), names[1]
        )


def cross_section(main: NodeView) -> list[Ink]:
    """A local section: of the web it shows only a post."""
    kit, node, (origin, look) = main.kit, main.node, _cut(main)
    is_support = node.name in kit.layout.supports
    subjects = [whole(part) for part in main.parts if not (is_support and "seat" in part.role)]
    for arm in main.arms:
        is_far_chord = node.name in kit.layout.splices and dot(arm.direction, look) > 0.1
        is_cut = not is_support and not node.chord_arms and dot(arm.direction, look) < -0.999
        if is_cut or (
            not arm.direction.real and node.name in (*kit.layout.top, *kit.layout.bottom)
        ):
            subjects += main.stubs(arm)
        elif not arm.is_lapped and not is_far_chord:
            subjects += [replace(stub, cut_only=is_support) for stub in main.stubs(arm)]
    camera = kit.camera_along(origin, look)
    view = ModelView(camera, main.scale, subjects, main.bolts, is_section=True)
    view.draw_holes([*_seats_faced(main, look), *main.with_role("base_plate")])
    outline = view.corners(view.projection.silhouettes)
    view.draw([Stroke((-1j * (beyond(outline, -1j) + 2), 1j * (beyond(outline, 1j) + 2)), AXIS)])
    seams = kit.welds.draw(view, welds_by_view(main)[1])
    kit.welds.draw(view, [weld for weld in main.welds if _is_seen_end_on(view, weld)])
    _dimension_widths(main, view, origin, look)
    for seat in _seats_faced(main, look):
        _locate_holes(view, seat)
    kit.welds.label(view, seams)
    return view.ink


def _dimension_widths(main: NodeView, view: ModelView, origin: Point, look: Point) -> None:
    kit, node, outline = main.kit, main.node, view.corners(view.projection.silhouettes)
    outwards = 1j if node.name in kit.layout.top else -1j
    level = beyond(outline, outwards)
    is_web = node.name not in (*kit.layout.top, *kit.layout.bottom)
    for arm in sorted(
        node.arms if is_web else node.chord_arms, key=lambda arm: dot(arm.direction, look)
    )[:1]:
        stick, half = arm.stick, kit.truss.basis.gusset_thickness / 2
        heel = arm.at(0, stick.heel_offset)
        heel += arm.direction * dot(origin - heel, look) / dot(arm.direction, look)
        # On a narrow view the figures of the legs and the gap would run together.
        widths = (0, stick.angle.outstand)[stick.angle.outstand < 9.5 * main.scale :]
        ys = [side * (half + width) for side in SIDES for width in widths]
        level = chain_outside(view, [view.at(kit.space(heel, y)) for y in ys], outwards, level)
    if bolts := [bolt for bolt in main.bolts if abs(bolt.axis[1]) < 0.5]:
        level = chain_outside(view, [view.at(bolt.seat) for bolt in bolts[:2]], outwards, level)
    for role, way in (("cover", outwards), ("shear_key", -1j), ("base_plate", -1j)):
        if corners := view.corners(part.key for part in main.with_role(role)):
            ends = [max(corners, key=lambda p: (round(p.real * s, 3), dot(p, way))) for s in SIDES]
            is_beside = way == outwards and role == "cover"
            chain_outside(view, ends, way, level if is_beside else beyond(view.extent(), way) - 2)


def _locate_holes(view: ModelView, seat: Part) -> None:
    """Their height over the seat's foot says which way up it goes."""
    holes = [view.at(seat.frame.point(hole.centre)) for hole in seat.shape.holes]
    foot = min(view.corners([seat.key]), key=lambda point: (round(point.imag, 2), point.real))
    level = beyond(view.corners(view.projection.silhouettes), -1)
    chain_outside(view, [foot, min(holes, key=lambda point: point.real)], -1, level)


def _is_seen_end_on(view: ModelView, weld: Weld) -> bool:
    near, far = sorted(-view.camera.local_point(end)[2] for end in (weld.start, weld.end))
    is_shown = all(key in view.projection.silhouettes for key in weld.parts)
    return is_shown and far - near > 0.999 * weld.length and far > 1 and not weld.is_closed


def base_plan(main: NodeView) -> list[Ink]:
    kit, (plate,) = main.kit, main.with_role("base_plate")
    x, _, z = plate.centre
    camera = Frame((x, 0, z + plate.shape.depth / 2 + _PLAN_HEIGHT), X, Y)
    parts = main.with_role("base_plate", "washer", "rib", "gusset")
    subjects = [replace(whole(part), cut_only=part.role == "gusset") for part in parts]
    view = ModelView(camera, main.scale, subjects, is_section=True)
    washers = main.with_role("washer")
    view.draw_holes(washers)
    seams = kit.welds.draw(view, welds_by_view(main)[2])
    outline, half = view.corners(view.projection.silhouettes), plate.shape.length / 2 / main.scale
    holes = [view.at(washer.centre) for washer in washers]
    side = 1 if holes[0].real > 0 else -1
    view.draw(Stroke((-way * (half + 2), way * (half + 2)), AXIS) for way in (1, 1j))
    corners = [complex(end, -1) * half for end in SIDES]
    chain_outside(view, [*corners, -1j * half, *(p for p in holes if p.imag < 0)], -1j, half)
    corners = [complex(side, end) * half for end in SIDES]
    chain_outside(view, [*corners, side * half, *holes[:2]], side, beyond(outline, side))
    sizes = {"plate": plate.shape.holes[0].diameter, "washer": washers[0].shape.holes[0].diameter}
    above, below = kit.say("sheet.anchor_holes", **sizes).split("|")
    label = Label(above, below, "arrow")
    leader(view, holes, label, rim=sizes["washer"] / 2 / main.scale)
    kit.welds.label(view, seams)
    return view.ink
