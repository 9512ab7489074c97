"""A chain of dimensions in space, before it has a view; and those of a member's cross section."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from design.frozen import frozen
from design.model.records import Member, Part
from design.model.solids import corners
from design.model.space import Frame, Vector, add, cross3, dot3, normalised, square_to
from drawing.detailer.geometry import (
    axes_of,
    corners_of,
    distance_along,
    extremes,
    face_of,
    is_centred,
    is_parallel,
    on_axis,
    reach,
)
from drawing.detailer.joints import Joint

DEEP = 600  # mm by which a member outreaches a joint, so that its far edge is out of the view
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


def are_aligned(part: Part, ways: Sequence[Vector]) -> list[bool]:
    """For each of its axes, whether one of the ways runs along it."""
    return [any(is_parallel(axis, way) for way in ways) for axis in axes_of(part)]


def is_prismatic(joint: Joint, member: Member) -> bool:
    return all(any(are_aligned(part, [member.axis])) for part in joint.parts_of(member))


def is_plated(joint: Joint, member: Member) -> bool:
    """Welded of plates, so that no name of a section gives its sizes."""
    return len(member.parts) > 2 and all(map(face_of, joint.parts_of(member)))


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
        if not (index or is_prismatic(joint, member)) or not any(are_aligned(parts[0], [way])):
            continue
        if not is_centred(whole, centre, way):
            low, high = extremes(whole, way)
            near = min(low, high, key=lambda side: abs(distance_along(side[0], centre, way)))
            yield Offset(way, ((centre,), near), camera.z, beside=(centre,))
        sized = [p for p in parts if not (face_of(p) and is_centred(outline([p]), centre, way))]
        sides = [side for part in sized for side in extremes(outline([part]), way)]
        spans = [reach(outline([part]), centre, way) for part in parts]
        if all(low > _OPEN_MIDDLE or high < -_OPEN_MIDDLE for low, high in spans):
            sides.append((centre,))
        yield Offset(way, (*extremes(whole, way), *sides), axis, is_size=True)
        if is_plated(joint, member):
            yield Offset(way, extremes(whole, way), axis, is_size=True, is_overall=True)
