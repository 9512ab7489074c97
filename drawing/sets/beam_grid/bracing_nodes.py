"""The nodes of the bracing: at a column's foot and head, and where the diagonals cross."""

from collections.abc import Iterator

from design.beam_grid.detailing.columns import AXES, gusset_key
from design.beam_grid.detailing.cross_frames import frame_key
from design.beam_grid.detailing.site import column_key
from design.beam_grid.gussets import Where
from design.model.records import Part
from design.model.space import Vector, Z, add
from drawing.annotation.ruler import ABOVE, BELOW, LEFT, RIGHT, Ruler
from drawing.paper import AXIS, Stroke
from drawing.sets.beam_grid.kit import Box, PlatformKit, with_role
from drawing.sets.beam_grid.measures import extremes
from drawing.sets.beam_grid.node_views import Drafted, Node, NodeView

_OWN = "gusset", "diagonal", "strut", "fin", "end_plate"
_VIEWERS = {"x": "+y", "y": "+x"}  # the side that the diagonals lie on
_MARGIN = 170


def bracing_nodes(kit: PlatformKit) -> Iterator[Drafted]:
    yield from _cross_frame(kit)
    for axis, count, braced in zip("xy", kit.counts, kit.braced, strict=True):
        yield _at_column(kit, axis, braced[0], "foot")
        yield _at_column(kit, axis, braced[0], "head")
        yield _centre(kit, axis, braced[0])
        if axis == "y" and (plain := [bay for bay in range(count) if bay not in braced]):
            yield _at_column(kit, axis, plain[0], "strut")


def _cross_frame(kit: PlatformKit) -> Iterator[Drafted]:
    """The first one: its end on the first girder, and its middle."""
    frame, depth = kit.frame.cross_frame, kit.girder.plates.middle.height
    shape, own = frame.geometry, ("frame_diagonal", "stiffener", "packer")
    half = shape.angle.width + 20
    reach = (
        (-half, -kit.girder.plates.end_width / 2 - 30, -depth - 30),
        (half, frame.plate_width + 220, 30),
    )

    def keeps(part: Part) -> bool:
        is_frames = part.role != "stiffener" or abs(part.centre[0] - shape.offset) < 1
        return part.role in ("web", "flange", "stiffener", "frame_diagonal") and is_frames

    end = Node(kit, (shape.offset, 0, kit.girder_top), reach, ("girder", own[0]), own, keeps)

    def at_girder(ruler: Ruler) -> None:
        flanges = extremes(ruler, LEFT, with_role(end.parts, "flange"))
        work_points = [(shape.offset, 0.0, level) for level in (shape.low, shape.high)]
        ruler.chain(
            LEFT, [*(pick(flanges, key=lambda at: at[2]) for pick in (min, max)), *work_points]
        )
        ruler.chain(ABOVE, [end.origin, *(at for at in end.bolt_seats if at[2] > middle)])
        end.grid_axes(ruler)

    middle = (shape.low + shape.high) / 2
    title = kit.say("platform.node_frame", force=frame.force / 1000, offset=shape.offset)
    yield "frame-end", title, end, [NodeView("+x", at_girder, half - 5)]
    (packer,) = kit.assemblies[f"{frame_key(0, -1, 0)}-centre"].parts
    origin = shape.offset, shape.bay / 2, middle
    centre = Node(
        kit,
        origin,
        _around(kit, "y", origin, packer, 0),
        (own[0], "packer"),
        own,
        lambda part: abs(part.centre[0] - shape.offset) < half,
    )

    def at_centre(ruler: Ruler) -> None:
        for side in (BELOW, LEFT):
            ruler.chain(side, extremes(ruler, side, [packer]))

    yield "frame-centre", kit.say("platform.node_frame_centre"), centre, [NodeView("+x", at_centre)]


def _around(kit: PlatformKit, axis: str, origin: Vector, gusset: Part, behind: float) -> Box:
    """About the origin: the gusset with a margin, and `behind` on the column's side."""
    low, high = (add(corner, origin, -1) for corner in kit.box(gusset))
    index = "xy".index(axis)
    near, far = min(low[index] - _MARGIN, -behind), high[index] + _MARGIN
    bottom, top = min(low[2], 0) - _MARGIN / 2, max(high[2], 0) + _MARGIN / 2
    return (
        ((near, -500, bottom), (far, 500, top))
        if axis == "x"
        else ((-500, near, bottom), (500, far, top))
    )


def _work_lines(ruler: Ruler, node: Node, axis: str, directions: list[complex]) -> None:
    view = ruler.view
    assert view.window
    for way in directions:
        far = add(add(node.origin, AXES[axis], 9000 * way.real), Z, 9000 * way.imag)
        start, end = view.projection.point(node.origin), view.projection.point(far)
        if shares := view.window.shares(start, end):
            view.draw(
                [Stroke(tuple((start + (end - start) * x) / view.scale for x in shares), AXIS)]
            )


def _at_column(kit: PlatformKit, axis: str, bay: int, where: Where) -> Drafted:
    """The column before the bay, in the second row."""
    bracing, basis = kit.frame.bracings[axis], kit.basis
    cross, (along, across) = bracing.cross, (bay, 1) if axis == "x" else (1, bay)
    gusset = kit.model.parts[f"{column_key(along, across)}/{gusset_key(axis, 1, where)}"]
    origin = (
        along * basis.length,
        across * basis.width,
        cross.low if where == "foot" else cross.high,
    )
    index = "xy".index(axis)

    def keeps(part: Part) -> bool:
        if part.role not in _OWN:
            return True
        return part is gusset or (
            part.role != "gusset"
            and abs(part.centre[1 - index] - origin[1 - index]) < 150
            and part.centre[index] > origin[index]
        )

    node = Node(
        kit,
        origin,
        _around(kit, axis, origin, gusset, 60),
        ("column", "diagonal", "strut"),
        _OWN,
        keeps,
    )
    directions = (
        [] if where == "strut" else [cross.rise if where == "foot" else cross.rise.conjugate()]
    )
    directions += [1] if axis == "y" and where != "foot" else []

    def measure(ruler: Ruler) -> None:
        _work_lines(ruler, node, axis, directions)
        near, far = (RIGHT, LEFT) if axis == "x" else (LEFT, RIGHT)
        level = [at for at in node.bolt_seats if abs(at[2] - origin[2]) < 1]
        sloping = sorted(
            (at for at in node.bolt_seats if at not in level), key=lambda at: at[index]
        )
        outer = sloping[:1] + sloping[-1:]
        ruler.chain(ABOVE, [origin, *level])
        ruler.chain(BELOW, [origin, *outer])
        ruler.chain(far, [origin, *outer])
        welded = [
            at
            for weld in kit.model.owners[gusset.key].welds
            if weld.parts[0] == gusset.key
            for at in (weld.start, weld.end)
        ]
        ruler.chain(near, [origin, *welded])
        ruler.level(near, origin, kit.level(origin[2]))
        node.grid_axes(ruler)

    force = cross.push if where == "strut" else cross.force
    title = kit.say(f"platform.node_{where}", force=force / 1000)
    return f"{where}-{axis}", title, node, [NodeView(_VIEWERS[axis], measure, dashed=("fin",))]


def _centre(kit: PlatformKit, axis: str, bay: int) -> Drafted:
    cross = kit.frame.bracings[axis].cross
    (gusset,) = kit.assemblies[f"cross-{axis}-{bay}-1-centre"].parts
    x, y, z = (round(value, 1) for value in gusset.centre)
    node = Node(
        kit, (x, y, z), _around(kit, axis, (x, y, z), gusset, 0), ("gusset", "diagonal"), _OWN
    )

    def measure(ruler: Ruler) -> None:
        rise = cross.rise
        _work_lines(ruler, node, axis, [rise, -rise, rise.conjugate(), -rise.conjugate()])
        for side in (BELOW, LEFT):
            ruler.chain(side, extremes(ruler, side, with_role(node.parts, "gusset")))

    return (
        f"centre-{axis}",
        kit.say("platform.node_centre"),
        node,
        [NodeView(_VIEWERS[axis], measure)],
    )
