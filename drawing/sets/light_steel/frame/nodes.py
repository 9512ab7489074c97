"""A joint in elevation, with a section that looks at its plate: assembled, or on one mark."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import shapely

from design.light_steel.frame.base import GROUT
from design.model.builder import axis_letter
from design.model.records import Assembly, Bolt, Part
from design.model.space import Frame, Y, add, cross3, scaled
from design.plane import Point, bounds, dot, polygon
from drawing import lettering, words
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.symbols import axis_bubble, cut_marks, in_a_row, level_mark, titled
from drawing.paper import DIM, LARGE, NORMAL, SMALL, Block, Circle, Ink, Stroke, bounds_of
from drawing.sets.light_steel.frame.kit import WEBS, CroppedView, FrameKit
from drawing.views.model_view import ModelView, whole

_SHOWN, _CUT_AT = 320.0, 170.0  # of a member past its joint, and where the section cuts it


@dataclass(frozen=True)
class _Node:
    name: str
    parts: list[Part]
    bolts: list[Bolt]
    plate: Part  # the one that the section looks at
    look: Point  # from the member to that plate
    window: shapely.Polygon
    is_assembled: bool


def _node(kit: FrameKit, name: str, assembly: Assembly | None) -> _Node:
    layout = kit.layout
    candidates = assembly.parts if assembly else list(kit.model.parts.values())
    plate = next(part for part in candidates if part.key.endswith(f"/{name}"))
    left, bottom, right, top = bounds(kit.plane(plate))
    if name == "base":
        box, look = (
            (left - 150, bottom - GROUT - kit.joints.base.key_depth - 60, right + 150, _SHOWN),
            -1j,
        )
    elif name == "knee":
        far = layout.inner + _SHOWN
        box = left - 50, bottom - _SHOWN, far, layout.roof(far) + 50
        look = 1j if "column" in plate.key else -1j
    else:
        x = kit.stations[name].x
        box, look = (x - _SHOWN, bottom - 300, x + _SHOWN, top + 300), -1 if left >= x - 0.1 else 1
    window = shapely.box(*box)
    candidates = [part for part in candidates if part.role != "frame_stiffener"]
    parts = [one for one in candidates if polygon(kit.plane(one)).convex_hull.intersects(window)]
    bolts = [] if assembly else [one for one in kit.model.bolts if plate.key in one.parts]
    return _Node(name, parts, bolts, plate, look, window, assembly is None)


def _depth_at(kit: FrameKit, node: _Node) -> list[Point]:
    """The outer faces of the flanges where they meet the plate."""
    layout, corners = kit.layout, kit.plane(node.plate)
    face = node.look * -beyond(corners, -node.look)
    if node.name == "base":
        return [face + layout.outer, face - layout.outer]
    if node.name == "knee":
        return [face + layout.outer, face + layout.inner]
    top = face + 1j * layout.roof(face.real)
    return [top - 1j * kit.stations[node.name].depth, top]


def _dimension(kit: FrameKit, view: CroppedView, node: _Node) -> None:
    scale, drawn = view.scale, view.extent()
    left, bottom, right, top = bounds(point / scale for point in kit.plane(node.plate))
    flanges = [point / scale for point in _depth_at(kit, node)]
    levels = {way: beyond(drawn, way) for way in (1, -1, 1j, -1j)}

    def measure(way: complex, *points: Point) -> None:
        levels[way] = chain_outside(view, points, way, levels[way])

    if node.name == "base":
        (key,) = (part for part in node.parts if part.role == "frame_key")
        near, low, far, _ = bounds(point / scale for point in kit.plane(key))
        measure(1j, complex(left, top), *flanges, complex(right, top))
        measure(-1j, complex(left), complex(near, low), complex(far, low), complex(right))
        measure(-1, complex(near, low), complex(left), complex(left, top))
    elif node.name == "knee":
        measure(
            -1j if node.is_assembled or node.look == -1j else 1j,
            complex(left, bottom),
            *flanges,
            complex(right, bottom),
        )
        ends = [
            (point / scale)
            for part in node.parts
            if part.role == "frame_end_plate"
            for point in kit.plane(part)
        ]
        ends = [point for point in ends if point.real < left + 1e-3]
        if any("rafter" in part.key for part in node.parts):
            eaves, haunch = (
                complex(x, kit.layout.roof(x)) / scale for x in (kit.layout.outer, kit.layout.inner)
            )
            tip = min(kit.plane(kit.model.parts["left/rafter/outer"]), key=lambda point: point.real)
            measure(1j, tip / scale, eaves)
            contact = top if node.look == 1j else bottom
            measure(1, complex(haunch.real, contact), haunch)
            ends.append(eaves)
        measure(-1, *ends)
    else:
        measure(
            -node.look, complex(flanges[0].real, bottom), *flanges, complex(flanges[0].real, top)
        )
        plates = [part for part in node.parts if part.key.endswith(f"/{node.name}")]
        measure(1j, *(point / scale for part in plates for point in kit.plane(part)))


def _bolt_label(kit: FrameKit, node: _Node) -> Label:
    bolt = node.bolts[0]
    key = "portal.anchors" if bolt.is_anchor else "portal.bolts"
    fields = {"count": len(node.bolts), "d": bolt.size.diameter, "length": bolt.length}
    below = kit.say("portal.embedded", depth=kit.joints.base.embedment) if bolt.is_anchor else ""
    return Label(kit.say(key, **fields), below, "arrow")


def _elevation(kit: FrameKit, node: _Node, scale: float, cut: str) -> list[Ink]:
    view = CroppedView(kit, scale, node.parts, node.bolts, node.window)
    view.draw_holes(part for part in node.parts if part.role != "washer")
    keys = {part.key for part in node.parts}
    welds = [
        weld
        for weld in kit.model.welds
        if weld.welding.process != "automatic"
        and keys.issuperset(weld.parts)
        and node.window.contains(shapely.Point(kit.camera.local_point(weld.middle)[:2]))
    ]
    seams = kit.welds.draw(view, welds)
    if node.is_assembled and node.name == "base":
        footing = [complex(x, -GROUT) / scale for x in node.window.bounds[::2]]
        view.draw([Stroke(tuple(footing), DIM)])
    _dimension(kit, view, node)
    if node.is_assembled and node.name == "base":
        top = 1j * (beyond(view.extent(), 1j) + 2)
        view.draw(axis_bubble(-1j * GROUT / scale, top, axis_letter(0)))
        for at, level in ((complex(kit.joints.base.length / 2 / scale), 0), (footing[1], -GROUT)):
            level_mark(view, at, 1, words.level(kit.say, kit.model.level + level))
    if cut:
        middle = sum(_depth_at(kit, node)) / 2 / scale
        at, half = (
            middle - node.look * _CUT_AT / scale,
            abs(_depth_at(kit, node)[0] / scale - middle),
        )
        cut_marks(view, at, node.look, (half + 4, half + 4), cut)
    kit.welds.label(view, seams)
    if node.bolts:
        seats = [view.at(add(one.seat, one.axis, one.grip + one.nuts_height)) for one in node.bolts]
        leader(view, seats, _bolt_label(kit, node))
    for part in {part.position: part for part in node.parts[::-1]}.values():
        others = [one.key for one in node.parts if one.role not in WEBS and one != part]
        size = words.part_size(kit.say, part.shape) if node.is_assembled else ""
        leader(view, view.spots_on(part.key, others), Label(part.position, size, height=NORMAL))
    return view.ink


def _section(kit: FrameKit, node: _Node, scale: float) -> list[Ink]:
    """Across the member, with the frame's plane upright and its outer flange on top."""
    at = sum(_depth_at(kit, node)) / 2 - node.look * _CUT_AT
    towards = kit.camera.vector((-node.look.real, -node.look.imag, 0))
    up = (0.0, 0.0, 1.0) if node.look.real else (-1.0, 0.0, 0.0)
    camera = Frame(kit.camera.point((at.real, at.imag, 0)), cross3(up, towards), up)
    owner = kit.model.owners[node.plate.key]
    parts = [
        one for one in node.parts if kit.model.owners[one.key] is owner or one.role == "washer"
    ]
    if node.name == "knee" and owner.role == "frame_rafter":
        parts = [one for one in parts if one.role not in ("frame_web", "frame_flange")]
    view = ModelView(camera, scale, [whole(part) for part in parts], is_section=True)
    washers = [part for part in parts if part.role == "washer"]
    view.draw_holes(washers or [node.plate])
    left, bottom, right, top = bounds(view.corners([node.plate.key]))
    holes = [view.at(node.plate.frame.point(hole.centre)) for hole in node.plate.shape.holes]
    ends = complex(left, bottom), complex(left, top), complex(right, bottom)
    for way, corners in ((-1, ends[:2]), (-1j, ends[::2])):
        level = chain_outside(view, [*corners, *holes], way, beyond(view.extent(), way))
        chain_outside(view, corners, way, level)
    half = view.toward(scaled(Y, kit.layout.plates.width / 2 / scale)).real
    flange = max(
        dot(view.at(kit.camera.point((p.real, p.imag, 0))), 1j) for p in _depth_at(kit, node)
    )
    points = [
        complex(left, top),
        complex(-half, flange),
        complex(half, flange),
        complex(right, top),
    ]
    chain_outside(view, points, 1j, beyond(view.extent(), 1j))
    size = node.plate.shape.holes[0].diameter
    text = kit.say("sheet.holes", count=len(holes), d=size)
    if washers:
        size = washers[0].shape.holes[0].diameter
    below = kit.say("portal.in_washers", d=size) if washers else ""
    leader(view, holes, Label(text, below, "arrow"), rim=size / 2 / scale)
    return view.ink


def _numbered(kit: FrameKit, ink: list[Ink], number: str, scale: float) -> list[Ink]:
    left, _, right, top = bounds_of(ink)
    centre = complex((left + right) / 2, top + 9)
    return [
        *ink,
        Circle(centre, 6.5, DIM),
        *lettering.line(number, centre - 2.5j, LARGE, align=0.5),
        *lettering.line(kit.say("sheet.scale", scale=float(scale)), centre + 9 - 1j, SMALL),
    ]


def node_blocks(
    kit: FrameKit, names: Sequence[str], assembly: Assembly | None = None, scale: float = 10
) -> list[Block]:
    """A block's name is its node's number, and so is that of the node's section."""

    def drawn(node: _Node, scale: float) -> Block:
        number = kit.node_places[node.name]
        cut = number if node.plate.shape.holes else ""
        views = [_numbered(kit, _elevation(kit, node, scale, cut), number, scale)]
        views += [titled(_section(kit, node, scale), f"{cut}-{cut}")] if cut else []
        return Block.of(in_a_row([Block.of(one) for one in views], 8), number)

    scales = [one for one in (20, 15, 10, 5, 4) if one <= scale]
    owner = assembly.key if assembly else ""
    return [
        kit.view(f"{owner} {name}", scales, partial(drawn, _node(kit, name, assembly)))
        for name in names
    ]
