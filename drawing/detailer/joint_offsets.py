"""The dimensions that put each end, hole, weld and fitting of a joint in its place."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from design.model.records import Part
from design.model.shapes import Bar, BentPlate
from design.model.solids import corners
from design.model.space import Frame, Vector, add, cross3, direction, dot3
from drawing.detailer.fitting_offsets import fitting_offsets
from drawing.detailer.geometry import (
    SAME_MM,
    axes_of,
    corners_of,
    distance_along,
    extremes,
    face_of,
    is_parallel,
    is_square,
    reach,
    vectors,
)
from drawing.detailer.joints import End, Joint
from drawing.detailer.offsets import (
    DEEP,
    Offset,
    Station,
    across,
    is_prismatic,
)
from drawing.detailer.weld_starts import is_flush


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
        own = list(fitting_offsets(joint, part, mates, ways, camera, is_erected))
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
        is_high = distance_along(part.centre, origin, way) > sum(reach(others, origin, way)) / 2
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
            wall = min(walls, key=lambda side: abs(distance_along(side[0], tip[0], sight)))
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
            key=lambda side: abs(distance_along(side[0], centres[0], way)),
        )
        is_deep = is_erected and np.ptp(corners(part) @ way) > np.ptp(joint.core @ way) + DEEP
        edges = (
            tuple(add(point, along, level - dot3(point, along)) for point in side)
            for side in sides[: 1 if is_deep else 2]
        )
        yield Offset(way, (*edges, *holes), face)
