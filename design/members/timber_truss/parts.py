"""Planks, their bolts, and the gussets that hold them."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations

import shapely
from shapely.geometry.base import BaseGeometry

from design.catalog.steels import DENSITY_KG_MM3
from design.codes.sp64 import bolts
from design.codes.timber.materials import TimberSection
from design.members.timber_truss.scheme import ROLES, Axis, Scheme
from design.plane import Point, polygon, rectangle, round_up, unit

SHOE_LENGTH, SHOE_LEDGE, SHOE_THICKNESS, SHOE_WELD = 200, 60, 16, 6
_GAP, _STEP = 4, 10  # between the ends of two planks, and by which an end is set back
_PLATE_EDGE = 2  # from a bolt to a gusset's edge, in diameters
_UNDER_CHORD = 30  # from the bottom chord to the shoe, so that air reaches the timber
_TIMBER_KG_MM3 = 600e-9  # the heavier softwoods; a hardwood is a third more
_SOFTWOODS = ("pine", "spruce", "cedar", "fir")


@dataclass(frozen=True)
class Plank:
    """It has square ends, and two rows of bolts at each."""

    axis: Axis
    section: TimberSection
    setbacks: tuple[int, int]  # from the nodes' centres
    length: int
    bolt: int
    columns: int  # of bolts at one end

    @property
    def pitch(self) -> int:
        return round_up(bolts.PITCH * self.bolt, 5)

    @property
    def rows_apart(self) -> int:
        return round_up(
            max(bolts.ROW_DISTANCE * self.bolt, bolts.ROW_SHARE * self.section.height), 2
        )

    @property
    def arm_width(self) -> int:
        """Of the gussets over it."""
        return round_up(self.rows_apart + 2 * _PLATE_EDGE * self.bolt, 2)

    def stations(self, end: int) -> list[int]:
        """Of its bolts, from the node at that end."""
        return [self.setbacks[end] + self.pitch * n for n in range(1, self.columns + 1)]

    def arm_length(self, end: int) -> int:
        return round_up(self.stations(end)[-1] + _PLATE_EDGE * self.bolt, 5)


@dataclass(frozen=True)
class Arm:
    """A plank's end at a node, with the node's centre as the origin."""

    plank: Plank
    end: int
    way: Point

    def strip(self, start: float, end: float, width: float) -> list[Point]:
        return [self.way * at for at in rectangle(start, -width / 2, end, width / 2)]

    @property
    def holes(self) -> list[Point]:
        half = self.plank.rows_apart / 2
        return [
            self.way * complex(x, y) for x in self.plank.stations(self.end) for y in (-half, half)
        ]


@dataclass(frozen=True)
class Gusset:
    """One of the two plates of a node."""

    node: str
    arms: tuple[Arm, ...]
    is_shoe: bool
    thickness: int

    @property
    def drop(self) -> float:
        """From a support's node to the top of its shoe."""
        return max(arm.plank.section.height for arm in self.arms) / 2 + _UNDER_CHORD

    @property
    def outline(self) -> BaseGeometry:
        strips = [
            polygon(arm.strip(0, arm.plank.arm_length(arm.end), arm.plank.arm_width))
            for arm in self.arms
        ]
        if self.is_shoe:
            foot = polygon(rectangle(-SHOE_LENGTH / 2, -self.drop, SHOE_LENGTH / 2, 0))
            return shapely.union_all([shapely.union_all(strips).convex_hull, foot]).simplify(0.01)
        roots = [at for arm in self.arms for at in arm.strip(0, 1, arm.plank.arm_width)]
        core = shapely.MultiPoint([(at.real, at.imag) for at in roots]).convex_hull
        return shapely.union_all([*strips, core]).simplify(0.01)

    @property
    def mass_kg(self) -> float:
        return round(float(self.outline.area) * self.thickness * DENSITY_KG_MM3, 1)

    @property
    def shoe_width(self) -> float:
        return self.arms[0].plank.section.width + 2 * (self.thickness + SHOE_LEDGE)

    @property
    def shoe_kg(self) -> float:
        return round(self.shoe_width * SHOE_LENGTH * SHOE_THICKNESS * DENSITY_KG_MM3, 1)

    @property
    def bolt_length(self) -> int:
        """With its nut, its washer and two turns of thread to spare."""
        plank = self.arms[0].plank
        return round_up(plank.section.width + 2 * self.thickness + 1.5 * plank.bolt, 10)


@dataclass(frozen=True)
class TimberTruss:
    """Its planks and gussets are those of the left half; the right one mirrors them."""

    scheme: Scheme
    planks: Mapping[Axis, Plank]
    gussets: Mapping[str, Gusset]

    @property
    def volume(self) -> float:
        planks = (self.planks[axis] for axis in self.scheme.typical.values())
        return sum(plank.section.area * plank.length for plank in planks)

    @property
    def steel_kg(self) -> float:
        total = 0.0
        for gusset in (self.gussets[node] for node in self.scheme.typical_nodes.values()):
            bolt, count = gusset.arms[0].plank.bolt, sum(len(arm.holes) for arm in gusset.arms)
            shank = 0.785 * bolt**2 * (gusset.bolt_length + 4 * bolt)  # a head and a nut are 4d
            total += 2 * gusset.mass_kg + gusset.is_shoe * gusset.shoe_kg
            total += count * shank * DENSITY_KG_MM3
        return total

    @property
    def mass_kg(self) -> float:
        is_soft = self.scheme.job.timber.endswith(_SOFTWOODS)
        return self.volume * _TIMBER_KG_MM3 * (1 if is_soft else 4 / 3) + self.steel_kg


def _ways(scheme: Scheme, node: str) -> dict[Axis, Point]:
    """From a node along each of its members."""
    ends = {axis: {axis.start, axis.end} for axis in scheme.axes}
    return {
        axis: unit(scheme.nodes[min(pair - {node})] - scheme.nodes[node])
        for axis, pair in ends.items()
        if node in pair
    }


def setbacks(scheme: Scheme, node: str, depths: Mapping[str, int]) -> dict[Axis, int]:
    """From a node's centre to each plank's end, so that no two planks touch."""
    ways = _ways(scheme, node)
    found = dict.fromkeys(ways, _STEP)

    def body(axis: Axis) -> shapely.Polygon:
        half = depths[axis.role] / 2
        corners = rectangle(found[axis], -half, scheme.length(axis), half)
        return polygon(ways[axis] * at for at in corners)

    def rank(axis: Axis) -> int:
        return ROLES.index(axis.role)

    for pair in sorted(combinations(ways, 2), key=lambda pair: sorted(map(rank, pair))[::-1]):
        while body(pair[0]).distance(body(pair[1])) < _GAP:
            for axis in pair:
                found[axis] += _STEP * (rank(axis) == max(map(rank, pair)))
    return found


def arms_at(scheme: Scheme, node: str, planks: Mapping[Axis, Plank]) -> tuple[Arm, ...]:
    arms, typical = [], scheme.typical_nodes
    for axis, way in _ways(scheme, node).items():
        plank = planks[scheme.typical[axis]]
        arms.append(Arm(plank, int(typical[plank.axis.start] != typical[node]), way))
    return tuple(arms)
