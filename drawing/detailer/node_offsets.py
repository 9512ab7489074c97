"""The dimensions of a node: those that a designer gives, each of them once."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from design.model.records import Member, Part
from design.model.shapes import Bar
from design.model.solids import corners
from design.model.space import Frame, Vector, Z, dot3
from drawing.annotation.dimensions import new_runs
from drawing.detailer.geometry import (
    SAME_MM,
    corners_of,
    distance_along,
    extremes,
    face_of,
    is_parallel,
    is_square,
    vectors,
)
from drawing.detailer.joint_offsets import offsets_of
from drawing.detailer.joints import End, Joint
from drawing.detailer.local_views import stub_ends
from drawing.detailer.offsets import Offset, Station, is_prismatic, section_offsets

_FIT_UP = 3  # mm: a smaller difference comes of a square cut against a slope


def node_offsets(joint: Joint, camera: Frame) -> list[Offset]:
    tapered = [member for member in joint.members if not is_prismatic(joint, member)]
    ends = [
        end for end in joint.ends if end.member not in tapered and not _is_cut_to_fit(joint, end)
    ]
    plain = replace(joint, ends=ends)
    found = [
        offset for member in tapered for offset in _depth(joint, member, camera)
    ] + _with_ends_on_hole_chains(offsets_of(plain, camera, is_erected=True), joint)
    found = [kept for offset in found for kept in _without_slanting_holes(offset, joint)]
    if plates := base_plates(joint):  # how far a shear key reaches down
        feet = (extremes(corners_of(parts), Z)[0] for parts in (plates, joint.fittings))
        found.append(Offset(Z, tuple(feet)))
    for index, member in enumerate(joint.members):
        parts = joint.parts_of(member)
        if all(isinstance(part.shape, Bar) for part in parts):
            for offset in section_offsets(joint, member, far_station(joint, member), camera):
                if not offset.is_size:
                    # The plate that a bar lies on places it across the plane.
                    is_on_plate = bool(joint.fittings) and is_parallel(offset.way, camera.z)
                    found += [] if is_on_plate else [offset]
                elif len(parts) > 1 and not index and is_parallel(offset.way, camera.z):
                    found.append(offset)
    return [offset for offset in found if offset.length > _FIT_UP]


def base_plates(joint: Joint) -> list[Part]:
    return [part for part in joint.fittings if part.role == "base_plate"]


def far_station(joint: Joint, member: Member) -> float:
    """Where the view breaks the member off."""
    low, high = stub_ends(joint, member)
    near, far = joint.span(member)
    return low + 1 if round(near - low) >= round(high - far) else high - 1


def _is_cut_to_fit(joint: Joint, end: End) -> bool:
    """A branch of tube ends on its chord or its cap. Only the shop needs to know where that is."""
    shape, carrier = end.part.shape, joint.members[0]
    is_tube = isinstance(shape, Bar) and shape.section.family in ("hollow", "round_tube")
    is_welded = any(end.part.key in weld.parts for weld in joint.welds)
    return is_tube and is_welded and not is_parallel(end.member.axis, carrier.axis)


def _depth(joint: Joint, member: Member, camera: Frame) -> Iterator[Offset]:
    """Over the flanges where they end, level or upright, and from the work point."""
    way = min(camera.x, camera.y, key=lambda axis: abs(dot3(axis, member.axis)))
    flanges = [
        end
        for end in joint.ends
        if end.member is member and is_square(face_of(end.part) or camera.z, camera.z)
    ]
    if len(flanges) < 2:
        return
    low, *_, high = sorted(flanges, key=lambda end: dot3(extremes(end.cap, way)[1][0], way))
    faces = extremes(low.cap, way)[0], extremes(high.cap, way)[1]
    below, above = (distance_along(face[0], joint.datum, way) for face in faces)
    datum = (joint.datum,)
    if below > _FIT_UP:
        yield Offset(way, (datum, faces[1]))
    else:
        yield Offset(way, (*faces, datum) if min(-below, above) > 3 * _FIT_UP else faces)


def _with_ends_on_hole_chains(offsets: list[Offset], joint: Joint) -> list[Offset]:
    """A bolted bar reads in one chain: the work point, its end, its holes."""
    found = list(offsets)
    for member in joint.members:
        holes = {
            (part.frame.point(hole.centre),)
            for part, hole in joint.holes
            if part.key in member.parts
        }
        tips = {at for part in joint.parts_of(member) for at in vectors(corners(part))}
        along = [offset for offset in found if is_parallel(offset.way, member.axis)]
        chain = next((offset for offset in along if holes.intersection(offset.stations)), None)
        ends = [offset for offset in along if offset.beside and offset.beside[0] in tips]
        if chain and ends:
            found = [offset for offset in found if offset not in (chain, *ends)]
            found.append(replace(chain, stations=(*chain.stations, *ends[0].stations[1:])))
    return found


def _without_slanting_holes(offset: Offset, joint: Joint) -> Iterator[Offset]:
    """A gusset's holes follow from those of the brace, which are given along the brace."""
    slanting = {
        key
        for member in joint.members
        if not (is_square(member.axis, offset.way) or is_parallel(member.axis, offset.way))
        and math.dist(joint.work_point(member), joint.datum) < SAME_MM
        for key in member.parts
    }
    bolts = [bolt for bolt in joint.bolts if slanting.intersection(bolt.parts)]
    own = {part.frame.point(hole.centre) for part, hole in joint.holes}
    kept = tuple(
        points
        for points in offset.stations
        if points[0] in own or not any(bolt.passes(points[0]) for bolt in bolts)
    )
    if len(kept) > 1:
        yield replace(offset, stations=kept)


def said_once(offsets: Sequence[Offset]) -> list[Offset]:
    """Of one view's chains, without the steps that a longer chain gives already."""
    given: list[tuple[Vector, float, float]] = []
    found = []
    for offset in sorted(offsets, key=lambda offset: -len(offset.stations)):
        way = next((way for way, _, _ in given if is_parallel(way, offset.way)), offset.way)
        at: dict[float, Station] = {}
        for points in offset.stations:
            distance = dot3(points[0], way)
            distance = next((near for near in at if abs(near - distance) < SAME_MM), distance)
            at[distance] = (*at.get(distance, ()), *points)
        known = [step for other, *step in given if other == way]
        for run in new_runs(sorted(at), partial(_is_among, known)):
            found.append(replace(offset, stations=tuple(at[place] for place in run)))
        given += [(way, *step) for step in pairwise(sorted(at))]
    return found


def _is_among(steps: list[list[float]], low: float, high: float) -> bool:
    return any(max(abs(low - first), abs(high - last)) <= _FIT_UP for first, last in steps)
