"""The dimensions that put each part and hole of a joint in its place.

A part needs none along an axis where it abuts a part that is already placed, and a plate needs
none through its thickness if it is centred.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from design.frozen import frozen
from design.model.records import Member, Part
from design.model.shapes import Bar, BentPlate
from design.model.solids import corners
from design.model.space import Frame, Vector, Z, add, cross3, direction, dot3, normalised, square_to
from drawing.detailer.geometry import (
    SAME_MM,
    abutting_ways,
    axes_of,
    corners_of,
    extremes,
    face_of,
    is_centred,
    is_parallel,
    is_square,
    on_axis,
    reach,
    vectors,
)
from drawing.detailer.joints import End, Joint
from drawing.detailer.weld_starts import is_flush

_DEEP = 600  # mm by which a member outreaches a joint, so that its far edge is out of the view
_HARMLESS, _PLAIN_TO_SEE = 3, 30  # mm by which a plate differs from itself turned over
_LEVER = 60  # mm between two holes that are to fix the turn of their part
_SEEN_TURN = 2  # mm by which they stand off square; whole millimetres would hide less
_OPEN_MIDDLE = 30  # mm from the axis: branches further apart are each measured from it
Station = tuple[Vector, ...]  # points at one distance, of which a drawing takes the handiest


@frozen
class Offset:
    """Distances along one direction, to be given as one chain."""

    way: Vector
    stations: tuple[Station, ...]
    face: Vector | None = None  # the line of sight along which it reads best
    beside: Station = ()  # what it stands next to, if not outside the whole joint
    is_size: bool = False  # it places nothing, so it earns no view of its own
    gives_turn: bool = False  # so it earns a view along `face`
    is_overall: bool = False  # it stands outside the chains that it sums

    @property
    def length(self) -> float:
        distances = [dot3(station[0], self.way) for station in self.stations]
        return max(distances) - min(distances)

    def moved(self, shift: Vector) -> "Offset":
        if not any(shift):
            return self
        *stations, beside = (
            tuple(add(point, shift) for point in points) for points in (*self.stations, self.beside)
        )
        return replace(self, stations=tuple(stations), beside=beside)


def across(member: Member, camera: Frame) -> tuple[Vector, Vector]:
    """Two directions square to a member: the first in the camera's plane."""
    if abs(dot3(member.axis, camera.z)) > 0.999:
        return square_to(member.axis, camera.x), cross3(
            member.axis, square_to(member.axis, camera.x)
        )
    first = normalised(cross3(camera.z, member.axis))
    return first, cross3(member.axis, first)


def offsets_of(joint: Joint, camera: Frame, *, is_erected: bool = False) -> list[Offset]:
    """An erected joint is drawn for a designer: bolts place the parts, and plates get sizes."""
    ways = [camera.x, camera.y, camera.z]
    ways += [way for member in joint.members for way in (member.axis, *across(member, camera))]
    ways += [way for part in joint.shafts for way in _leg_ways(part)]
    found = [offset for end in joint.ends for offset in _end(joint, end, camera)]
    found += _work_points(joint, camera)
    found += _member_holes(joint, is_erected)
    found += [] if is_erected else weld_offsets(joint)
    placed = joint.shafts
    for part in joint.ranked_fittings:
        # Another mark's part is not there to set it against.
        mates = [mate for mate in placed if joint.marks_without(mate) <= joint.marks_without(part)]
        own = list(_fitting(joint, part, mates, ways, camera, is_erected))
        if _hangs_on_bolts(joint, part, placed[len(joint.shafts) :]):
            is_faced = is_parallel(face_of(part) or camera.x, camera.z)
            own = [replace(offset, is_size=True) for offset in own if is_faced]
        found += own
        placed.append(part)
    return [offset for offset in found if offset.length > SAME_MM]


def weld_offsets(joint: Joint) -> Iterator[Offset]:
    for weld in joint.welds:
        if (start := joint.weld_starts[weld.key]) and not is_flush(start):
            edge, end = start
            yield Offset(direction(edge, end), ((edge,), (end,)), weld.legs[0], beside=start)


def _leg_ways(part: Part) -> Iterator[Vector]:
    """Along each leg of a bent plate, and square to it."""
    if isinstance(part.shape, BentPlate):
        cos, sin = math.cos(part.shape.fall), math.sin(part.shape.fall)
        for x, y in ((cos, sin), (-cos, sin), (sin, cos), (-sin, cos)):
            yield part.frame.vector((x, y, 0))


def _hangs_on_bolts(joint: Joint, part: Part, placed: Sequence[Part]) -> bool:
    """Its holes are in line with those of a fitting that is already placed."""
    keys = {other.key for other in placed}
    return any(part.key in bolt.parts and keys & set(bolt.parts) for bolt in joint.bolts)


def _is_aligned(part: Part, ways: Sequence[Vector]) -> list[bool]:
    return [any(is_parallel(axis, way) for way in ways) for axis in axes_of(part)]


def is_prismatic(joint: Joint, member: Member) -> bool:
    return all(any(_is_aligned(part, [member.axis])) for part in joint.parts_of(member))


def _is_plated(joint: Joint, member: Member) -> bool:
    """Welded of plates, so that no name of a section gives its sizes."""
    return len(member.parts) > 2 and all(map(face_of, joint.parts_of(member)))


def _end(joint: Joint, end: End, camera: Frame) -> Iterator[Offset]:
    member, part, points = end.member, end.part, corners(end.part)
    origin = joint.work_point(member)
    if is_prismatic(joint, member):
        tip = extremes(points, member.axis)[end.side > 0]
        is_skew = not any(is_parallel(member.axis, way) for way in (camera.x, camera.y))
        is_web = joint.is_node and (is_skew or member is not joint.members[0])
        yield Offset(member.axis, ((origin,), tip), beside=vectors(end.cap) if is_web else ())
        yield from _copes(end, tip)
        if not joint.is_node:
            yield from _skew_and_slot(end)
    elif not is_parallel(face_of(part) or camera.x, camera.z):
        # A tapered member's flange is placed by its outer corner; its web then needs nothing.
        way = across(member, camera)[0]
        others = corners_of(joint.parts_of(member))
        is_high = dot3(add(part.centre, origin, -1), way) > sum(reach(others, origin, way)) / 2
        corner = extremes(end.cap, way)[is_high]
        yield from (Offset(axis, ((joint.datum,), corner)) for axis in (camera.x, camera.y))


def _copes(end: End, tip: Station) -> Iterator[Offset]:
    shape, frame = end.part.shape, end.part.frame
    if not isinstance(shape, Bar):
        return
    is_at_start = frame.local_point(tip[0])[2] < shape.length / 2
    for cope in shape.copes:
        if (cope.start < SAME_MM) == is_at_start:
            outer = max(point.imag * cope.side for point in shape.outline) * cope.side
            near, far = (cope.start, cope.end) if is_at_start else (cope.end, cope.start)
            floor = frame.point((0, outer - cope.side * cope.depth, near))
            top = frame.point((0, outer, far))
            yield Offset(frame.z, ((floor,), (top,)), frame.x)
            yield Offset(frame.y, ((floor,), (top,)), frame.x)


def _skew_and_slot(end: End) -> Iterator[Offset]:
    """From the tip: how far back each side of a skew cut lies, and the depth of a slot."""
    bar, frame = end.part.shape, end.part.frame
    if not isinstance(bar, Bar):
        return
    cut, cap = bar.ends[end.is_last], end.cap
    heel, tip = extremes(cap, frame.z)[:: 1 if end.is_last else -1]
    for slope, sight in ((cut.slope.imag, frame.x), (cut.slope.real, frame.y)):
        if slope:
            # A cut across both walls also needs the corner that this side shows beside the tip.
            walls = (np.array(side) for side in extremes(cap, sight))
            wall = min(walls, key=lambda side: abs(dot3(add(side[0], tip[0], -1), sight)))
            between = extremes(wall, frame.z) if cut.slope.real and cut.slope.imag else ()
            yield Offset(frame.z, (tip, heel, *between), sight)
    for slot in bar.slots:
        if (slot.start > SAME_MM) == end.is_last:
            floor = frame.point((0, 0, slot.start if end.is_last else slot.end))
            sight = frame.vector(slot.through)
            way = cross3(frame.z, sight)
            sides = [(add(floor, way, side * slot.width / 2),) for side in (1, -1)]
            yield Offset(frame.z, (tip, (*sides[0], *sides[1])), sight)
            yield Offset(way, (*extremes(cap, way), *sides), sight)


def _work_points(joint: Joint, camera: Frame) -> Iterator[Offset]:
    """A member whose axis misses the datum."""
    first = joint.members[0]
    for member in joint.members[1:] if joint.is_node else ():
        if not is_square(member.axis, first.axis) or is_square(member.axis, camera.z):
            for way in (first.axis, across(first, camera)[0]):
                yield Offset(way, ((joint.datum,), (joint.work_point(member),)))


def _member_holes(joint: Joint, is_erected: bool) -> Iterator[Offset]:
    """Along the member from the datum, and across it from the part's edges."""
    groups: dict[tuple[str, Vector], list[Vector]] = defaultdict(list)
    for part, hole in joint.holes:
        groups[part.key, hole.axis].append(part.frame.point(hole.centre))
    for (key, axis), centres in groups.items():
        part = joint.parts[key]
        member = next(member for member in joint.members if key in member.parts)
        face, holes = part.frame.vector(axis), tuple((centre,) for centre in centres)
        along = max(axes_of(part), key=lambda way: abs(dot3(way, member.axis)))
        yield Offset(along, ((joint.work_point(member),), *holes), face)
        way = cross3(face, along)
        level = dot3(centres[0], along)
        sides = sorted(
            extremes(corners(part), way),
            key=lambda side: abs(dot3(add(side[0], centres[0], -1), way)),
        )
        is_deep = is_erected and np.ptp(corners(part) @ way) > np.ptp(joint.core @ way) + _DEEP
        edges = (
            tuple(add(point, along, level - dot3(point, along)) for point in side)
            for side in sides[: 1 if is_deep else 2]
        )
        yield Offset(way, (*edges, *holes), face)


def _fitting(
    joint: Joint,
    part: Part,
    placed: list[Part],
    ways: list[Vector],
    camera: Frame,
    is_erected: bool,
) -> Iterator[Offset]:
    points, datum, face = corners(part), joint.datum, face_of(part)
    abutting, aligned = abutting_ways(part, placed), _is_aligned(part, ways)
    holes = [
        (part.frame.point(hole.centre), part.frame.vector(hole.axis)) for hole in part.shape.holes
    ]
    for index, way in enumerate(axes_of(part)):
        if not aligned[index]:
            continue
        low, high = extremes(points, way)
        if face and index == 2:
            is_held = index in abutting and not is_parallel(way, joint.members[0].axis)
            is_held |= index in abutting and joint.is_node
            if not is_held and not is_centred(points, datum, way):
                gaps = {side: abs(dot3(add(side[0], datum, -1), way)) for side in (low, high)}
                near, far = sorted(gaps, key=gaps.__getitem__)
                is_lost = gaps[near] < SAME_MM and not is_parallel(way, joint.members[0].axis)
                yield Offset(way, ((datum,), far if is_lost else near))
            continue
        drilled = [(centre,) for centre, axis in holes if is_square(axis, way)]
        sight = face or next((axis for _, axis in holes if is_square(axis, way)), None)
        is_along = is_parallel(way, joint.members[0].axis)
        # The chain along the member reaches the datum; nothing reaches it across the member.
        is_at_datum = is_along and min(map(abs, reach(points, datum, way))) < SAME_MM
        if index not in abutting and (joint.is_node or not is_at_datum):
            is_local = joint.is_node or drilled or is_along
            stations = _from_datum(joint, way, low, high, *drilled)
            yield Offset(way, stations, sight if is_local else None)
            if face and not (is_erected or holes) and (corner := _telling_corner(points, way)):
                yield Offset(way, ((datum,), (corner,)), face)
        elif drilled or (is_erected and face and is_parallel(face, camera.z)):
            yield Offset(way, (low, high, *drilled), sight, is_size=not drilled)
            is_on_column = is_parallel(joint.members[0].axis, Z) and not (joint.is_node or is_along)
            if drilled and is_on_column and part.role == "gusset":
                # A brace is cut to reach this hole, whatever the column's true depth.
                nearest = min(drilled, key=lambda at: abs(dot3(add(at[0], datum, -1), way)))
                yield Offset(way, ((datum,), nearest), sight, is_size=True, is_overall=True)
    if not all(aligned):
        askew = [way for way, is_true in zip(axes_of(part), aligned, strict=True) if not is_true]
        yield from _skew(joint, part, camera, [centre for centre, _ in holes], askew)


def _telling_corner(points: np.ndarray, way: Vector) -> Vector | None:
    """That which shows which way round a plate goes, if it looks the same turned over."""
    levels = points @ way
    turned = points + np.outer(levels.min() + levels.max() - 2 * levels, way)
    misses = np.linalg.norm(points[:, None] - turned, axis=2).min(axis=1)
    inner = (levels > levels.min() + SAME_MM) & (levels < levels.max() - SAME_MM)
    if not _HARMLESS < misses.max() < _PLAIN_TO_SEE or not (misses * inner).max() > _HARMLESS:
        return None
    return vectors(points)[int((misses * inner).round(1).argmax())]


def _from_datum(joint: Joint, way: Vector, *stations: Station) -> tuple[Station, ...]:
    """A figure from the axis to a point on the axis would be lost, so it starts from a face.

    A deep girder's axis is on no metal that a fitter could measure from, so its flanges serve.
    """
    datum, member = joint.datum, joint.members[0]
    gaps = (abs(dot3(add(points[0], datum, -1), way)) for points in stations)
    if joint.is_node or not is_square(way, member.axis):
        return (datum,), *stations

    def faces(parts: list[Part]) -> tuple[Station, Station]:
        points = corners_of(parts)
        return extremes(points - np.outer((points - datum) @ member.axis, member.axis), way)

    shafts = joint.parts_of(member)
    if _is_plated(joint, member) and is_prismatic(joint, member):
        low, high = faces(shafts)
        if dot3(add(high[0], low[0], -1), way) > _DEEP:
            return low, high, *stations
    return (datum,) if min(gaps) > 2 * SAME_MM else faces(shafts[:1])[0], *stations


def _skew(
    joint: Joint, part: Part, camera: Frame, holes: list[Vector], askew: list[Vector]
) -> Iterator[Offset]:
    """A turned part is placed by two of its holes or corners; one that also leans, by three."""
    points = corners(part)
    longest, *others = sorted(askew, key=lambda way: -round(np.ptp(points @ way)))
    lever = np.ptp(np.array(holes) @ longest) if holes else 0
    slant = min(math.hypot(*cross3(longest, way)) for way in (camera.x, camera.y, camera.z))
    if len(others) < 2 and lever > _LEVER and lever * slant > _SEEN_TURN:
        marks = holes
    else:
        first = extremes(points, longest)[0][0]
        marks = [first]
        for way in (longest, *others[: len(others) - 1]):
            far = max(
                extremes(points, way), key=lambda side: abs(dot3(add(side[0], first, -1), way))
            )
            marks.append(min(far, key=lambda point: math.dist(point, first)))
    for way in (camera.x, camera.y, camera.z):
        if not any(is_parallel(way, axis) for axis in axes_of(part)):
            # It reads best along the axis that the part is turned about.
            sight = next((axis for axis in axes_of(part) if axis not in askew), None)
            first_station, *own = _from_datum(joint, way, *((point,) for point in marks))
            # Where a corner is level with the datum, the figure must be seen to start from it.
            is_level = any(abs(dot3(add(at, first_station[0], -1), way)) < SAME_MM for at in marks)
            stations = tuple(own) if is_level else (first_station, *own)
            yield Offset(way, stations, sight or face_of(part), gives_turn=bool(sight))


def section_offsets(joint: Joint, member: Member, at: float, camera: Frame) -> Iterator[Offset]:
    """The member's cross section at a station: its sizes, and how it lies about its axis."""
    centre, axis = on_axis(member, at), member.axis
    parts = [
        part
        for part in joint.parts_of(member)
        if (span := reach(corners(part), member.start, axis))[0] < at < span[1]
        and any(is_parallel(axis, own) for own in axes_of(part))
    ]
    if not parts:
        return

    def outline(some: list[Part]) -> np.ndarray:
        points = corners_of(some)
        return np.asarray(points - np.outer((points - centre) @ axis, axis))

    whole = outline(parts)
    for index, way in enumerate(across(member, camera)):
        if not (index or is_prismatic(joint, member)) or not any(_is_aligned(parts[0], [way])):
            continue
        if not is_centred(whole, centre, way):
            low, high = extremes(whole, way)
            near = min(low, high, key=lambda side: abs(dot3(add(side[0], centre, -1), way)))
            yield Offset(way, ((centre,), near), camera.z, beside=(centre,))
        sized = [p for p in parts if not (face_of(p) and is_centred(outline([p]), centre, way))]
        sides = [side for part in sized for side in extremes(outline([part]), way)]
        spans = [reach(outline([part]), centre, way) for part in parts]
        if all(low > _OPEN_MIDDLE or high < -_OPEN_MIDDLE for low, high in spans):
            sides.append((centre,))
        yield Offset(way, (*extremes(whole, way), *sides), axis, is_size=True)
        if _is_plated(joint, member):
            yield Offset(way, extremes(whole, way), axis, is_size=True, is_overall=True)
