"""A joint is what one group of views shows: a node, a stiffener, a row of holes, a mark's end."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from design.frozen import frozen
from design.model.records import Bolt, Connection, Member, Model, Part, Weld
from design.model.shapes import Bar, Hole
from design.model.solids import corners
from design.model.space import Vector, add, dot3
from drawing.detailer.geometry import (
    cover,
    face_of,
    is_parallel,
    is_square,
    on_axis,
    reach,
    station,
)
from drawing.detailer.weld_starts import start_of

_AT_ITS_END = 200  # mm between a member's work point and a node's
LONG_WELD = 1500  # a longer one belongs to its member, and is shown only in part

# On a drawing that marks share: by the key of a part that is not common, the marks without it.
Lacking = Mapping[str, frozenset[str]]


@frozen
class End:
    """Of one of a member's parts. `side` is -1 towards the member's start."""

    member: Member
    part: Part
    side: int

    @cached_property
    def station(self) -> float:
        return reach(corners(self.part), self.member.start, self.member.axis)[self.side > 0]

    @property
    def cap(self) -> np.ndarray:
        """The corners of the part at this end."""
        points = corners(self.part)
        stations = points @ self.member.axis
        return np.asarray(points[(2 * stations - stations.min() - stations.max()) * self.side > 0])

    @property
    def is_last(self) -> bool:
        """On the part's own z, which may run against the member."""
        return dot3(self.part.frame.z, self.member.axis) * self.side > 0

    @property
    def worked(self) -> list[Vector]:
        """The points of a bar's axis to which its skew cut and its slot reach."""
        bar = self.part.shape
        if not isinstance(bar, Bar):
            return []
        floors = [
            (s.end, s.start)[self.is_last] for s in bar.slots if (s.start > 1) == self.is_last
        ]
        floors += [bar.whole_stretch[self.is_last]] if bar.skews[self.is_last] else []
        return [self.part.frame.point((0, 0, z)) for z in floors]


@dataclass(eq=False)
class Joint:
    """Its dimensions start from `datum`. The first member carries the rest."""

    datum: Vector
    parts: Mapping[str, Part]  # by key: at least those of its members
    members: list[Member] = field(default_factory=list)
    fittings: list[Part] = field(default_factory=list)
    ends: list[End] = field(default_factory=list)
    holes: list[tuple[Part, Hole]] = field(default_factory=list)  # in the members' own parts
    welds: list[Weld] = field(default_factory=list)
    bolts: list[Bolt] = field(default_factory=list)
    points: list[Vector] = field(default_factory=list)  # others that its views must hold
    is_node: bool = False  # its datum is a work point
    lacking: Lacking = field(default_factory=dict)
    _spans: dict[str, tuple[float, float]] = field(default_factory=dict, init=False)

    def parts_of(self, member: Member) -> list[Part]:
        return [self.parts[key] for key in member.parts]

    @property
    def shafts(self) -> list[Part]:
        """The members' own parts."""
        return [part for member in self.members for part in self.parts_of(member)]

    def marks_without(self, part: Part) -> frozenset[str]:
        return self.lacking.get(part.key, frozenset())

    @property
    def ranked_fittings(self) -> list[Part]:
        """In the order of placing: those that most marks have, and of them the heaviest."""
        return sorted(self.fittings, key=lambda p: (len(self.marks_without(p)), -p.mass_kg))

    @property
    def all_holes(self) -> list[tuple[Part, Hole]]:
        return [*self.holes, *((part, hole) for part in self.fittings for hole in part.shape.holes)]

    @property
    def has_skew_plates(self) -> bool:
        """At a member's end, and neither along the member nor square to it."""
        axis, faces = self.members[0].axis, filter(None, map(face_of, self.fittings))
        return bool(self.ends) and any(
            not (is_parallel(face, axis) or is_square(face, axis)) for face in faces
        )

    @cached_property
    def core(self) -> np.ndarray:
        """The points that its views must hold."""
        points = [self.datum, *self.points, *(on_axis(e.member, e.station) for e in self.ends)]
        points += [part.frame.point(hole.centre) for part, hole in self.holes]
        points += [at for end in self.ends if end.member is self.members[0] for at in end.worked]
        points += [add(bolt.seat, bolt.axis, at) for bolt in self.bolts for at in (0, bolt.length)]
        for weld in self.welds:
            if weld.length <= LONG_WELD:
                points += [weld.start, weld.end]
        return np.vstack([np.array(points), *map(corners, self.fittings)])

    @cached_property
    def weld_starts(self) -> dict[str, tuple[Vector, Vector] | None]:
        return {weld.key: start_of(weld, self.parts) for weld in self.welds}

    def span(self, member: Member) -> tuple[float, float]:
        """The stations between which it lies along a member."""
        if member.key not in self._spans:
            self._spans[member.key] = self._span(member)
        return self._spans[member.key]

    def add_weld(self, weld: Weld) -> None:
        self.welds.append(weld)
        self._spans.clear()
        for stale in ("core", "weld_starts"):
            vars(self).pop(stale, None)

    def _span(self, member: Member) -> tuple[float, float]:
        if len(self.members) == 1 or member is self.members[0]:
            return reach(self.core, member.start, member.axis)
        shafts, keys = self.parts_of(member), set(member.parts)
        points = [self.work_point(member), *(b.middle for b in self.bolts if keys & set(b.parts))]
        points += [
            p
            for w in self.welds
            if keys & set(w.parts)
            for p in (w.start, w.end)
            if w.length <= LONG_WELD
        ]
        points += [part.frame.point(hole.centre) for part, hole in self.holes if part.key in keys]
        points += [at for end in self.ends if end.member is member for at in end.worked]
        stations = [station(member, point) for point in points]
        stations += [end.station for end in self.ends if end.member is member]
        stations += [at for part in self.fittings for at in cover(member, shafts, part)]
        return min(stations), max(stations)

    def work_point(self, member: Member) -> Vector:
        """The member's own: its end, or else the point of its axis that is nearest to the datum."""
        at = station(member, self.datum)
        if self.is_node and (side := end_at(member, at)):
            return member.end if side > 0 else member.start
        return on_axis(member, at)


def end_at(member: Member, distance: float) -> int:
    """-1 or 1 if a station is at the member's start or end; 0 if the member passes it."""
    if min(distance, member.length - distance) > _AT_ITS_END:
        return 0
    return -1 if distance < member.length / 2 else 1


def joint_of(model: Model, connection: Connection) -> Joint:
    members = [model.members_by_key[key] for key in connection.members]
    fasteners = model.fasteners[connection.key]
    joint = Joint(
        datum=connection.work_point,
        parts=model.parts,
        members=members,
        fittings=[model.parts[key] for key in connection.parts],
        welds=[weld for weld in fasteners if isinstance(weld, Weld)],
        bolts=[bolt for bolt in fasteners if isinstance(bolt, Bolt)],
        is_node=True,
    )
    for member in members:
        if side := end_at(member, station(member, connection.work_point)):
            ends = [End(member, part, side) for part in joint.parts_of(member)]
            last = max(side * end.station for end in ends)
            joint.ends += [end for end in ends if side * end.station > last - _AT_ITS_END]
    for part in joint.shafts:
        bolts = [bolt for bolt in joint.bolts if part.key in bolt.parts]
        for hole in part.shape.holes if bolts else ():
            centre = part.frame.point(hole.centre)
            if any(math.dist(centre, bolt.middle) <= bolt.grip / 2 + 1 for bolt in bolts):
                joint.holes.append((part, hole))
    return joint
