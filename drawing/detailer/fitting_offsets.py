"""The dimensions that put a fitting and its holes in their place.

A part needs none along an axis where it abuts a part that is already placed, and a plate needs
none through its thickness if it is centred.
"""

import math
from collections.abc import Iterator

import numpy as np

from design.model.records import Part
from design.model.solids import corners
from design.model.space import Frame, Vector, Z, cross3
from drawing.detailer.geometry import (
    SAME_MM,
    abutting_ways,
    axes_of,
    corners_of,
    distance_along,
    extremes,
    face_of,
    is_centred,
    is_parallel,
    is_square,
    reach,
    vectors,
)
from drawing.detailer.joints import Joint
from drawing.detailer.offsets import (
    DEEP,
    Offset,
    Station,
    are_aligned,
    is_plated,
    is_prismatic,
)

_HARMLESS, _PLAIN_TO_SEE = 3, 30  # mm by which a plate differs from itself turned over
_LEVER = 60  # mm between two holes that are to fix the turn of their part
_SEEN_TURN = 2  # mm by which they stand off square; whole millimetres would hide less


def fitting_offsets(
    joint: Joint,
    part: Part,
    placed: list[Part],
    ways: list[Vector],
    camera: Frame,
    is_erected: bool,
) -> Iterator[Offset]:
    points, datum, face = corners(part), joint.datum, face_of(part)
    abutting, aligned = abutting_ways(part, placed), are_aligned(part, ways)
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
                gaps = {side: abs(distance_along(side[0], datum, way)) for side in (low, high)}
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
                nearest = min(drilled, key=lambda at: abs(distance_along(at[0], datum, way)))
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
    gaps = (abs(distance_along(points[0], datum, way)) for points in stations)
    if joint.is_node or not is_square(way, member.axis):
        return (datum,), *stations

    def faces(parts: list[Part]) -> tuple[Station, Station]:
        points = corners_of(parts)
        return extremes(points - np.outer((points - datum) @ member.axis, member.axis), way)

    shafts = joint.parts_of(member)
    if is_plated(joint, member) and is_prismatic(joint, member):
        low, high = faces(shafts)
        if distance_along(high[0], low[0], way) > DEEP:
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
                extremes(points, way), key=lambda side: abs(distance_along(side[0], first, way))
            )
            marks.append(min(far, key=lambda point: math.dist(point, first)))
    for way in (camera.x, camera.y, camera.z):
        if not any(is_parallel(way, axis) for axis in axes_of(part)):
            # It reads best along the axis that the part is turned about.
            sight = next((axis for axis in axes_of(part) if axis not in askew), None)
            first_station, *own = _from_datum(joint, way, *((point,) for point in marks))
            # Where a corner is level with the datum, the figure must be seen to start from it.
            is_level = any(abs(distance_along(at, first_station[0], way)) < SAME_MM for at in marks)
            stations = tuple(own) if is_level else (first_station, *own)
            yield Offset(way, stations, sight or face_of(part), gives_turn=bool(sight))
