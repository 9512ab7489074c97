"""A gusset that is welded by one edge to the wall of a member, for tubes that lie in its plane.

Its plane has the work point at the origin, u out of the wall and v along it, as u + i·v.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import field
from functools import cached_property
from itertools import chain, compress
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.catalog.profiles import Hollow
from design.frozen import frozen
from design.model.records import Part
from design.model.shapes import Bar
from design.model.space import Frame, Vector, scaled
from design.model.surroundings import Keys, Surroundings
from design.plane import Outline, Point, dot, points_of, polygon, rectangle, round_up
from design.steel.connections.tube_end import CAP_GAP, TubeEnd

SNIPE = 12  # of a corner that sits in a fillet or on a weld
CLEARANCE = 15  # between a plate and what it passes
_WRENCH = 90  # each side of a lap, for a wrench and for swinging the bar in
FAR, _NEAR = 1500, 300  # how far a gusset reaches, and how far its wall is from the work point
_IN_FRONT = 14  # of a wall: what stands this near is in the way of a weld
_ASKEW = 80  # how much nearer the end of a plate that leans across a deep web may be
_SQUARE = 0.01  # a sine
_LEAST_EAR, _OFF_CAP = 40, 3


class NoRoomError(Exception):
    """Other parts leave a gusset no wall to stand on."""


@frozen
class Lap:
    """The end of a tube on a gusset. Two are equal if they lie alike, whatever they carry."""

    key: str = field(compare=False)  # of its solids among the surroundings
    along: Point
    start: float  # from the work point to the tip of its tongue
    end: TubeEnd
    axial: np.ndarray = field(compare=False)  # by combination; tension is positive
    notional: np.ndarray = field(compare=False)  # added either way
    roll: float = 0  # of its tube and cap, out of the gusset's plane

    def band(self, start: float, stop: float, margin: float = 0) -> Outline:
        """Measured from the tongue's tip."""
        half = self.end.width / 2 + margin
        box = rectangle(self.start + start, -half, self.start + stop, half)
        return tuple(self.along * corner for corner in box)

    @property
    def past_gusset(self) -> Outline:
        """What the cap and the tube keep clear. A turned cap is wider where the gusset meets it."""
        end, turn = self.end, abs(self.roll)
        far_face = end.axis_offset + 2 * end.plate.thickness
        jut = end.width / 2 * (1 / math.cos(turn) - 1) + far_face * math.tan(turn)
        return self.band(end.bolts.lap, 2 * FAR, max(CAP_GAP / 2, math.ceil(jut) + _OFF_CAP))

    @property
    def holes(self) -> list[Point]:
        return [self.along * (self.start + place) for place in self.end.bolts.places]


class Stretch(NamedTuple):
    """A free length of a wall's face. `stops` are the keys of what ends it, if anything does."""

    low: float
    high: float
    stops: tuple[str, str]
    outstands: tuple[float, float]  # of those, from the face


def _spans(shape: BaseGeometry) -> list[tuple[float, ...]]:
    return [part.bounds for part in shapely.get_parts(shape) if not part.is_empty]


def past_weld(face: float) -> BaseGeometry:
    return shapely.box(face + _IN_FRONT, -FAR, 2 * FAR, FAR)


def _stretches(shapes: Mapping[str, BaseGeometry], wall: str, face: float) -> list[Stretch]:
    behind = shapely.LineString([(face - 0.2, -FAR), (face - 0.2, FAR)])
    metal = _spans(shapely.line_merge(shapes[wall].intersection(behind)))
    front = shapely.box(face + 1, -FAR, face + _IN_FRONT, FAR)
    blocks = sorted(
        (box[1], box[3], key, shape.bounds[2] - face)
        for key, shape in compress(shapes.items(), shapely.intersects([*shapes.values()], front))
        for box in _spans(shape.intersection(front))
    )
    found = []
    for _, low, _, last in metal:
        before, outstand = "", 0.0
        for start, end, key, reach in blocks:
            if end < low - 1 or start > last + 1:
                continue
            if start > low:
                found.append(Stretch(low, start, (before, key), (outstand, reach)))
            if end > low - 1:
                low, before, outstand = end, key, reach
        if low < last:
            found.append(Stretch(low, last, (before, ""), (outstand, 0)))
    return found


@frozen
class Site:
    """Where a gusset stands: on one `side` of its frame's plane, with the tongues on the other."""

    frame: Frame
    side: int
    around: Surroundings
    hosts: Mapping[str, Part]  # those that it may be welded to
    aim: float = 0  # the v at which its wall is sought
    is_across: bool = False  # its edge runs across its host, and ends on a flange if there is one
    on_foot: float = 0  # the thickest that it may be, if its host is a bolted foot plate

    def in_plane(self, vector: Vector) -> Point:
        return complex(*self.frame.local_vector(vector)[:2])

    def point(self, at: Point, depth: float = 0) -> Vector:
        """`depth` is from the lap's face into the gusset."""
        return self.frame.point((at.real, at.imag, self.side * depth))

    def outermost(self, shapes: Mapping[str, BaseGeometry]) -> tuple[float, str] | None:
        """The u and the key of the first host's face on the line of aim, seen from outside."""
        ray = shapely.LineString([(-_NEAR, self.aim), (_NEAR, self.aim)])
        keys = shapes.keys() & self.hosts.keys()
        return max(((box[2], k) for k in keys for box in _spans(shapes[k] & ray)), default=None)

    def setback(self, along: Point, end: TubeEnd, limit: float, *, is_paired: bool) -> int:
        """The least distance to a tongue's tip at which the bar is clear and can be bolted up.

        One of a pair stays on its own side of the work point.
        """
        half = end.width / 2 + CLEARANCE
        depth = max(_WRENCH, end.axis_offset + half)
        slab = sorted((-self.side * depth, self.side * _WRENCH))
        aside = self.frame.vector((-along.imag, along.real, 0))
        near = self.around.near_plane(self.frame.origin, aside, half)
        shapes = [*chain(*self.around.pieces(self.frame, slab[0], slab[1], limit, near).values())]
        if hit := self.outermost(self.around.section(self.frame, -1, 1, _NEAR, self.hosts)):
            shapes.append(shapely.box(-FAR, -FAR, hit[0], FAR))
        shapes += [shapely.LineString([(-FAR, 0), (FAR, 0)])] * is_paired
        band = polygon(along * corner for corner in rectangle(0, -half, limit, half))
        met = points_of(shapely.intersection(shapes, band))
        return round_up(max((dot(at, along) + CLEARANCE for at in met), default=0), 5)


@frozen
class Wall:
    """A host's face, as a gusset of some thickness finds it."""

    site: Site
    part: Part
    face: float
    thickness: int  # of the gusset
    shapes: Mapping[str, BaseGeometry]  # all that lies in the gusset's plane
    free: Stretch

    @property
    def metal_thickness(self) -> float:
        shape = self.part.shape
        return shape.section.thicknesses[1] if isinstance(shape, Bar) else shape.depth

    @property
    def tube(self) -> Hollow | None:
        shape = self.part.shape
        return (
            shape.section if isinstance(shape, Bar) and isinstance(shape.section, Hollow) else None
        )

    @property
    def snipe(self) -> int:
        """Of a corner between it and a flange."""
        shape = self.part.shape
        if isinstance(shape, Bar) and not self.tube:
            return max(SNIPE, math.ceil(shape.section.root_radius))
        return SNIPE

    @property
    def rounding(self) -> int:
        """Of a rolled toe, where a weld must stop short."""
        shape = self.part.shape
        return math.ceil(getattr(shape.section, "toe_radius", 0)) if isinstance(shape, Bar) else 0

    @property
    def flange(self) -> Part | None:
        """Under a gusset that stands across its host."""
        return self.site.hosts.get(self.free.stops[0]) if self.site.is_across else None

    def across(
        self, v: float, spare: float = 0, among: Keys = None
    ) -> tuple[Stretch, Mapping[str, BaseGeometry]]:
        """The wall's free width, square to the gusset, and all that lies in that plane."""
        site, half = self.site, self.thickness / 2
        frame = Frame(site.point(1j * v), site.frame.x, scaled(site.frame.z, site.side))
        shapes = site.around.section(frame, -half - spare, half + spare, FAR, among)
        found = _stretches(shapes, self.part.key, self.face) if self.part.key in shapes else []
        if not found:
            raise NoRoomError
        return min(found, key=lambda free: max(free.low - half, half - free.high)), shapes

    @cached_property
    def free_for_ribs(self) -> Stretch:
        """Ribs keep off the host's bolts, which a wrench must reach, and off the near end of a
        stiffener that is not quite square to them."""
        site, free = self.site, self.free
        low, high = free.low, free.high
        for key, shape in site.around.section(site.frame, -_NEAR, _NEAR, FAR).items():
            near, start, far, end = shape.bounds
            is_in_front = (
                key in site.around.bolts and far > self.face and near < self.face + _WRENCH
            )
            if is_in_front and start + end < 2 * site.aim:
                low = max(low, end + CLEARANCE)
            elif is_in_front:
                high = min(high, start - CLEARANCE)
            elif key == free.stops[0] and end < free.low + _ASKEW:
                low = max(low, end)
            elif key == free.stops[1] and start > free.high - _ASKEW:
                high = min(high, start)
        return free._replace(low=low, high=high)

    @cached_property
    def obstacles(self) -> BaseGeometry:
        """What a gusset keeps clear of, in front of it."""
        hosts = self.part.key, self.flange and self.flange.key
        shapes = [shape for key, shape in self.shapes.items() if key not in hosts]
        grown = shapely.buffer(shapes, CLEARANCE - 3, join_style="mitre", mitre_limit=1.5)
        return past_weld(self.face) & shapely.union_all(grown)

    @cached_property
    def width(self) -> Stretch:
        site = self.site
        near = site.around.near_plane(site.point(self.face), site.frame.x, _IN_FRONT)
        v = min(max(site.aim, self.free.low + 20), self.free.high - 20)
        return self.across(v, among=near)[0]


def find_wall(site: Site, laps: Sequence[Lap], thickness: int) -> Wall:
    """The outermost face of a host on the line of aim, and its free length that suits the laps."""
    slab = sorted((0, site.side * thickness))
    shapes = site.around.section(site.frame, slab[0], slab[1], FAR)
    if not (hit := site.outermost(shapes)):
        raise NoRoomError
    face, key = hit
    low, high = wanted_edge(laps)
    free = max(
        _stretches(shapes, key, face),
        key=lambda free: (_is_behind_strut(free, laps), min(free.high, high) - max(free.low, low)),
        default=None,
    )
    if not free:
        raise NoRoomError
    # Beside a tube that runs close along the wall, the plate would be a sliver.
    strip = shapely.box(face, -FAR, face + _LEAST_EAR, FAR)
    for lap in laps:
        for _, start, _, end in _spans(polygon(lap.past_gusset) & strip):
            is_above = lap.along.imag > 0
            free = free._replace(
                low=free.low if is_above else max(free.low, end),
                high=min(free.high, start) if is_above else free.high,
            )
    for _, start, _, end in (
        box for k in shapes.keys() & site.around.bolts for box in _spans(shapes[k] & strip)
    ):
        if start + end < 2 * site.aim:
            free = free._replace(low=max(free.low, end))
        else:
            free = free._replace(high=min(free.high, start))
    own = {name for lap in laps for name in (lap.key, f"{lap.key}/tube")}
    others = {name: shape for name, shape in shapes.items() if name not in own}
    return Wall(site, site.hosts[key], face, thickness, others, free)


def _is_behind_strut(free: Stretch, laps: Sequence[Lap]) -> bool:
    """Of a bar that is square to the wall. A steep one beside it may reach past a stiffener."""
    halves = (lap.end.width / 2 for lap in laps if abs(lap.along.imag) < _SQUARE)
    return any(free.low < -half and half < free.high for half in halves)


def wanted_edge(laps: Sequence[Lap]) -> tuple[float, float]:
    """Behind every lap, and about the work point."""
    half = max(lap.end.width for lap in laps) / 2
    levels = [at.imag for lap in laps for at in lap.band(0, lap.end.bolts.lap)]
    return -round_up(max(half, -min(levels)), 5), round_up(max(half, *levels), 5)
