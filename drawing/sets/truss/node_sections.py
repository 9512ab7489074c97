"""The sections of a node: one across the chord and, at a support, one above the base plate."""

from collections.abc import Sequence
from dataclasses import replace

from design.model.records import Part, Weld
from design.model.space import Frame, X, Y
from design.plane import Point, dot
from design.truss.detailing.pieces import SIDES
from drawing.annotation import symbols
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.paper import AXIS, Ink, Stroke
from drawing.sets.truss.node_view import NodeView
from drawing.views.model_view import ModelView, whole

_PLAN_HEIGHT = 60  # of the cut above the base plate


def is_shown_in_plan(weld: Weld) -> bool:
    return "/washer" in weld.key


def is_shown_in_section(weld: Weld) -> bool:
    """Welds that run across the truss's plane."""
    return abs(weld.start[1] - weld.end[1]) > 1 and not is_shown_in_plan(weld)


def _cut(main: NodeView) -> tuple[Point, Point]:
    """A point of the cutting plane, and the way it is looked at."""
    node = main.node
    if washers := main.with_role("washer"):
        x = washers[0].centre[0] - node.centre.real
        return node.centre + x, complex(-x / abs(x))
    # The side away from the purlin seat shows the seat's face.
    seats = sum(part.centre[0] - node.centre.real for part in main.with_role("seat"))
    arm = min(
        node.chord_arms, key=lambda one: (round(one.direction.real * seats), -one.direction.real)
    )
    return arm.at((arm.covered_to + main.stub_reach(arm)) / 2), -arm.direction


def mark_cuts(main: NodeView, names: Sequence[str]) -> None:
    origin, look = _cut(main)
    at, outline = main.paper(origin), main.corners(main.projection.silhouettes)
    if not main.with_role("washer"):
        widest = max(arm.stick.angle.width for arm in main.node.chord_arms) / main.scale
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
    subjects = [whole(part) for part in main.parts]
    for arm in main.arms:
        is_far_chord = node.name in kit.layout.splices and dot(arm.direction, look) > 0.1
        is_upright = not arm.direction.real
        if is_upright or (not arm.is_lapped and not is_far_chord):
            subjects += main.stubs(arm)
    camera = kit.camera_along(origin, look)
    view = ModelView(camera, main.scale, subjects, main.bolts, is_section=True)
    view.draw_holes(main.with_role("seat", "base_plate"))
    outline = view.corners(view.projection.silhouettes)
    view.draw([Stroke((-1j * (beyond(outline, -1j) + 2), 1j * (beyond(outline, 1j) + 2)), AXIS)])
    # Of the ridge's two seats, the far one is out of sight behind the near one.
    far_seat = f"{node.prefix}seat-{'right' if look.real > 0 else 'left'}"
    across = [w for w in main.welds if is_shown_in_section(w) and not w.key.startswith(far_seat)]
    seams = kit.welds.draw(view, across)
    kit.welds.draw(view, [weld for weld in main.welds if _is_end_on(weld, look)])

    outwards = 1j if node.name in kit.layout.top else -1j
    level = beyond(outline, outwards)
    chords = [arm for arm in node.chord_arms if dot(arm.direction, look) < 0] or node.chord_arms
    if chords:
        stick, half = chords[0].stick, kit.truss.basis.gusset_thickness / 2
        heel = origin + stick.heel * stick.heel_offset if not main.with_role("washer") else origin
        ys = [side * (half + width) for side in SIDES for width in (0, stick.angle.width)]
        level = chain_outside(view, [view.at(kit.space(heel, y)) for y in ys], outwards, level)
    if bolts := [bolt for bolt in main.bolts if abs(bolt.axis[1]) < 0.5]:
        level = chain_outside(view, [view.at(bolt.seat) for bolt in bolts[:2]], outwards, level)
    for role, way in (("cover", outwards), ("base_plate", -1j)):
        if corners := view.corners(part.key for part in main.with_role(role)):
            ends = [max(corners, key=lambda p: (round(p.real * s, 3), dot(p, way))) for s in SIDES]
            chain_outside(view, ends, way, level if way == outwards else beyond(outline, way))
    for seat in main.with_role("seat"):
        if not seat.key.startswith(far_seat):
            _locate_holes(view, seat)
    kit.welds.label(view, seams)
    return view.ink


def _locate_holes(view: ModelView, seat: Part) -> None:
    """Their height over the seat's foot says which way up it goes."""
    if corners := view.corners([seat.key]):
        holes = [view.at(seat.frame.point(hole.centre)) for hole in seat.shape.holes]
        foot = min(corners, key=lambda point: (round(point.imag, 2), point.real))
        level = beyond(view.corners(view.projection.silhouettes), -1)
        chain_outside(view, [foot, min(holes, key=lambda point: point.real)], -1, level)


def _is_end_on(weld: Weld, look: Point) -> bool:
    run = complex(weld.end[0] - weld.start[0], weld.end[2] - weld.start[2])
    return abs(dot(run, look)) > 0.999 * weld.length and not is_shown_in_plan(weld)


def base_plan(main: NodeView) -> list[Ink]:
    kit, (plate,) = main.kit, main.with_role("base_plate")
    x, _, z = plate.centre
    camera = Frame((x, 0, z + plate.shape.depth / 2 + _PLAN_HEIGHT), X, Y)
    parts = main.with_role("base_plate", "washer", "rib", "gusset")
    subjects = [replace(whole(part), cut_only=part.role == "gusset") for part in parts]
    view = ModelView(camera, main.scale, subjects, is_section=True)
    washers = main.with_role("washer")
    view.draw_holes(washers)
    seams = kit.welds.draw(view, [weld for weld in main.welds if is_shown_in_plan(weld)])
    outline, half = view.corners(view.projection.silhouettes), plate.shape.length / 2 / main.scale
    holes = [view.at(washer.centre) for washer in washers]
    side = 1 if holes[0].real > 0 else -1
    view.draw(Stroke((-way * (half + 2), way * (half + 2)), AXIS) for way in (1, 1j))
    corners = [complex(end, -1) * half for end in SIDES]
    chain_outside(view, [*corners, -1j * half, min(holes, key=lambda p: p.imag)], -1j, half)
    corners = [complex(side, end) * half for end in SIDES]
    chain_outside(view, [*corners, side * half, *holes], side, beyond(outline, side))
    sizes = {"plate": plate.shape.holes[0].diameter, "washer": washers[0].shape.holes[0].diameter}
    above, below = kit.say("sheet.anchor_holes", **sizes).split("|")
    label = Label(above, below, "arrow")
    leader(view, holes, label, rim=sizes["washer"] / 2 / main.scale)
    kit.welds.label(view, seams)
    return view.ink
