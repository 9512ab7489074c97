"""Lays a mark on the paper, and sorts its fittings, holes and welds into joints."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from design.frozen import frozen
from design.model.records import Assembly, Member, Part, Weld
from design.model.shapes import Bar, BentPlate, Hole
from design.model.solids import corners
from design.model.space import Frame, Vector, add, cross3, dot3, normalised
from drawing.detailer.geometry import (
    SAME_MM,
    axes_of,
    corners_of,
    cover,
    is_parallel,
    on_axis,
    reach,
    station,
)
from drawing.detailer.joint_offsets import offsets_of
from drawing.detailer.joints import LONG_WELD, End, Joint, Lacking
from drawing.detailer.mark_camera import mark_camera
from drawing.detailer.offsets import Offset

_ONE_JOINT = 45  # mm: things nearer than this along a member are drawn together
_ONE_GROUP = 130  # the same for holes
_LONG_FITTING = 2500  # one that runs so far along its member is drawn as a part of it


@frozen
class MarkLayout:
    """`camera` sees the main view. A straight mark has one member, along x or y of the camera."""

    camera: Frame
    members: tuple[Member, ...]
    parts: dict[str, Part]
    is_straight: bool
    joints: tuple[Joint, ...]
    bodies: tuple[Joint, ...]  # one for each member, away from its joints

    @property
    def is_lying(self) -> bool:
        return self.is_straight and is_parallel(self.members[0].axis, self.camera.x)

    @property
    def is_upright(self) -> bool:
        return self.is_straight and not self.is_lying

    @cached_property
    def offsets(self) -> dict[Joint, list[Offset]]:
        return {joint: offsets_of(joint, self.camera) for joint in self.joints}

    def joints_on(self, member: Member) -> list[Joint]:
        return [joint for joint in self.joints if member in joint.members]


def lay_out(assembly: Assembly, members: Sequence[Member], lacking: Lacking) -> MarkLayout:
    parts = {part.key: part for part in assembly.parts}
    members = sorted(members or [_member_of(assembly)], key=lambda member: -round(member.length))
    members = _with_long_fittings(assembly, members)
    camera = mark_camera(assembly, members, parts)
    axis = members[0].axis
    is_straight = all(is_parallel(member.axis, axis) for member in members) and not any(
        0.01 < abs(dot3(axis, way)) < 0.99999 for way in (camera.x, camera.y)
    )
    if is_straight:
        common = [part for part in assembly.parts if part.key not in lacking]
        members = [_end_to_end(common, members, camera)]
    elif len(members) == 1:
        members = [_corner_to_corner(members[0], parts, camera)]
    joints = _joints(assembly, members, parts, is_straight, lacking)
    bodies = [_body(member, parts, joints) for member in members]
    _give_welds(assembly, joints, bodies)
    return MarkLayout(camera, tuple(members), parts, is_straight, tuple(joints), tuple(bodies))


def _member_of(assembly: Assembly) -> Member:
    """A mark that is no member is drawn along its heaviest part."""
    part = max(assembly.parts, key=lambda part: part.mass_kg)
    way = part.frame.z if isinstance(part.shape, Bar) else part.frame.x
    box = corners(part) @ np.array(axes_of(part)).T
    x, y, z = ((box.min(axis=0) + box.max(axis=0)) / 2 @ np.array(axes_of(part))).tolist()
    start, end = (add((x, y, z), way, at) for at in reach(corners(part), (x, y, z), way))
    return Member(part.key, part.role, start, end, (part.key,))


def _with_long_fittings(assembly: Assembly, members: list[Member]) -> list[Member]:
    taken, first = {key for member in members for key in member.parts}, members[0]
    if len(members) > 1:
        return members
    spans = {p.key: reach(corners(p), first.start, first.axis) for p in assembly.parts}
    long = [key for key, (a, b) in spans.items() if key not in taken and b - a > _LONG_FITTING]
    return [replace(first, parts=(*first.parts, *long))]


def _end_to_end(common: list[Part], members: list[Member], camera: Frame) -> Member:
    """A shop measures a straight mark from its ends, not from work points outside it."""
    first = members[0]
    way = camera.x if is_parallel(first.axis, camera.x) else camera.y
    points = corners_of(common)
    start, end = (add(first.start, way, at) for at in reach(points, first.start, way))
    parts = tuple(key for member in members for key in member.parts)
    return replace(first, start=start, end=end, parts=parts)


def _corner_to_corner(member: Member, parts: dict[str, Part], camera: Frame) -> Member:
    """An inclined member whose axis lies on a face is measured from the corners of that face."""
    points = corners_of(parts[key] for key in member.parts)
    on_face = points[np.abs((points - member.start) @ cross3(camera.z, member.axis)) < SAME_MM]
    low, high = reach(on_face, member.start, member.axis) if len(on_face) else (0, 0)
    if high - low < member.length / 2:
        return member
    return replace(member, start=on_axis(member, low), end=on_axis(member, high))


_Feature = Part | End | tuple[Part, Hole] | Vector  # a fitting, an end, a hole or a work point


class _Groups:
    """Features of members, grouped where they overlap along one."""

    def __init__(self) -> None:
        self.features: list[_Feature] = []
        self._leaders: list[int] = []
        self._spans: dict[Member, list[tuple[float, float, int]]] = defaultdict(list)

    def add(self, feature: _Feature, spans: dict[Member, tuple[float, float]], gap: float) -> int:
        index = len(self.features)
        self.features.append(feature)
        self._leaders.append(index)
        for member, (low, high) in spans.items():
            self._spans[member].append((low - gap / 2, high + gap / 2, index))
        return index

    def _leader(self, index: int) -> int:
        while self._leaders[index] != index:
            index = self._leaders[index]
        return index

    def join(self, first: int, second: int) -> None:
        low, high = sorted((self._leader(first), self._leader(second)))
        self._leaders[high] = low

    def found(self) -> list[tuple[list[_Feature], list[Member]]]:
        for spans in self._spans.values():
            reached, last = -math.inf, 0
            for low, high, index in sorted(spans):
                if low <= reached:
                    self.join(last, index)
                reached, last = max(reached, high), index
        groups: dict[int, tuple[list[_Feature], list[Member]]] = defaultdict(lambda: ([], []))
        for index, feature in enumerate(self.features):
            groups[self._leader(index)][0].append(feature)
        for member, spans in self._spans.items():
            for leader in dict.fromkeys(self._leader(index) for *_, index in spans):
                groups[leader][1].append(member)
        return list(groups.values())


def _off_axis(member: Member, point: Vector) -> float:
    return math.dist(point, on_axis(member, min(max(station(member, point), 0), member.length)))


def _joints(
    assembly: Assembly,
    members: list[Member],
    parts: dict[str, Part],
    is_straight: bool,
    lacking: Lacking,
) -> list[Joint]:
    groups = _Groups()
    for member in members:
        for side, point in ((-1, member.start), (1, member.end)):
            through = [other for other in members if _off_axis(other, point) < 1]
            spans = {other: (station(other, point),) * 2 for other in through}
            node = groups.add(point, spans, _ONE_JOINT)
            ends = [End(member, parts[key], side) for key in member.parts]
            last = max(side * end.station for end in ends)
            for end in ends:
                index = groups.add(end, {member: (end.station, end.station)}, _ONE_JOINT)
                if side * end.station > last - _ONE_JOINT:
                    groups.join(node, index)
        for part in map(parts.__getitem__, member.parts):
            for hole in part.shape.holes:
                at = station(member, part.frame.point(hole.centre))
                groups.add((part, hole), {member: (at, at)}, _ONE_GROUP)
    _add_fittings(groups, assembly, members)
    joints = [
        _joint(features, on, members, parts, is_straight, lacking)
        for features, on in groups.found()
    ]
    for joint in joints if is_straight else ():
        if strays := _strays(joint):
            joint.fittings = [part for part in joint.fittings if part not in strays]
            joints.append(_joint([*strays], joint.members, members, parts, is_straight, lacking))
    return sorted(joints, key=lambda joint: round(station(members[0], joint.datum)))


def _strays(joint: Joint) -> list[Part]:
    """The fittings of marks that have nothing at the joint's datum to measure them from."""
    at_datum = [
        joint.marks_without(part)
        for part in joint.fittings
        if abs(reach(corners(part), joint.datum, joint.members[0].axis)[0]) < SAME_MM
    ]
    if joint.holes or joint.ends or not at_datum:
        return []
    adrift = frozenset.intersection(*at_datum)
    return [part for part in joint.fittings if adrift - joint.marks_without(part)]


def _add_fittings(groups: _Groups, assembly: Assembly, members: list[Member]) -> None:
    parts = {part.key: part for part in assembly.parts}
    owners = {key: member for member in members for key in member.parts}
    mates: dict[str, list[str]] = defaultdict(list)
    for first, second in (weld.parts for weld in assembly.welds):
        mates[first].append(second)
        mates[second].append(first)
    indices = {}
    for part in (part for part in assembly.parts if part.key not in owners):
        on = [owners[key] for key in mates[part.key] if key in owners]
        if not on and (len(members) == 1 or not mates[part.key]):
            on = [min(members, key=lambda member: _off_axis(member, part.centre))]
        spans = {m: cover(m, [parts[key] for key in m.parts], part) for m in dict.fromkeys(on)}
        indices[part.key] = groups.add(part, spans, _ONE_JOINT)
    for key, index in indices.items():
        for mate in mates[key]:
            if mate in indices:
                groups.join(index, indices[mate])


def _joint(
    features: list[_Feature],
    on: list[Member],
    members: list[Member],
    parts: dict[str, Part],
    is_straight: bool,
    lacking: Lacking,
) -> Joint:
    points = [feature for feature in features if isinstance(feature, tuple) and len(feature) == 3]
    joint = Joint(
        datum=points[0] if points else members[0].start,
        parts=parts,
        members=[member for member in members if member in on] or members[:1],
        fittings=[feature for feature in features if isinstance(feature, Part)],
        ends=[feature for feature in features if isinstance(feature, End)],
        holes=[feature for feature in features if isinstance(feature, tuple) and len(feature) == 2],
        is_node=bool(points) and not is_straight,
        lacking=lacking,
    )
    main = parts[joint.members[0].parts[0]]
    if joint.fittings and isinstance(main.shape, BentPlate):
        # What stands on a leg is measured along that leg, from its end.
        tip, side = main.shape.outline[2], main.frame.local_point(joint.fittings[0].centre)[0]
        joint.datum = main.frame.point(
            (math.copysign(tip.real, side), tip.imag, main.shape.depth / 2)
        )
    elif not points:
        member = joint.members[0]
        first = next(iter(joint.ranked_fittings), None)
        if first and not (joint.marks_without(first) and (joint.holes or joint.ends)):
            stations = list(reach(corners(first), member.start, member.axis))
        else:
            stations = [station(member, p.frame.point(hole.centre)) for p, hole in joint.holes]
        joint.datum = on_axis(member, min(stations or [end.station for end in joint.ends]))
    return joint


def _body(member: Member, parts: dict[str, Part], joints: list[Joint]) -> Joint:
    """In the middle of the member's longest bare stretch."""
    spans = sorted(joint.span(member) for joint in joints if member in joint.members)
    gaps = [(high, low) for (_, high), (low, _) in pairwise(spans)]
    first, last = max(gaps, key=lambda gap: round(gap[1] - gap[0]), default=(0, member.length))
    return Joint(on_axis(member, (first + last) / 2), parts, [member])


def _nearest(joints: list[Joint], weld: Weld) -> Joint:
    """Of a weld round a member's end: among the joints that show both its parts."""
    holding = [
        joint
        for joint in (joints if weld.is_closed else ())
        if set(weld.parts) <= {part.key for part in joint.shafts}
    ]
    return min(holding or joints, key=lambda joint: math.dist(joint.datum, weld.middle))


def _give_welds(assembly: Assembly, joints: list[Joint], bodies: list[Joint]) -> None:
    holders = {part.key: joint for joint in joints for part in joint.fittings}
    body_of = {key: body for body in bodies for key in body.members[0].parts}
    for weld in assembly.welds:
        joint = next((holders[key] for key in weld.parts if key in holders), None)
        body = body_of.get(weld.parts[0])
        if joint is None and body:
            axis = body.members[0].axis
            is_along = abs(dot3(normalised(add(weld.end, weld.start, -1)), axis)) > 0.9
            is_own = body is body_of[weld.parts[1]]
            is_splice = weld.is_butt and weld.parts[0] != weld.parts[1]
            if weld.length > LONG_WELD or (is_own and is_along and not is_splice):
                joint = body
        joint = joint or _nearest(joints, weld)
        joint.add_weld(weld)
