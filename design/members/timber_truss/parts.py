"""Planks, their bolts or nails, and the gussets that hold them."""

from collections.abc import Mapping
from functools import cached_property, lru_cache
from itertools import combinations

import shapely
from shapely.geometry.base import BaseGeometry

from design.catalog.steels import DENSITY_KG_MM3
from design.codes.snip_timber import nails
from design.codes.snip_timber.materials import TimberSection
from design.codes.sp64 import bolts
from design.frozen import frozen
from design.members.timber_truss.scheme import ROLES, Axis, Scheme
from design.plane import Point, polygon, rectangle, round_down, round_up, unit

SHOE_LENGTH, SHOE_LEDGE, SHOE_THICKNESS, SHOE_WELD = 200, 60, 16, 6
ANCHOR_HOLE, ANCHOR_SLOT = 19, 50
BACK_SHIFT = 10  # of the back gusset's nails from the node, so that they miss the front ones
_NAIL_DEPTH = 2 / 3  # of a plank: nails that go no deeper are spaced by their own face (8.25)
_NAIL_STEP, _LEAST_PLATE_EDGE = 10, 15  # between the lengths of nails; from a hole
_GAP, _STEP = 4, 10  # between the ends of two planks, and by which an end is set back
_PLATE_EDGE = 2  # from a bolt to a gusset's edge, in diameters
_UNDER_CHORD = 30  # from the bottom chord to the shoe, so that air reaches the timber
_TIMBER_KG_MM3 = 600e-9  # the heavier softwoods; a hardwood is a third more
_SOFTWOODS = ("pine", "spruce", "cedar", "fir")


@frozen
class Plank:
    """It has square ends. At each are two rows of bolts, or four of nails on either face."""

    axis: Axis
    section: TimberSection
    setbacks: tuple[int, int]  # from the nodes' centres
    length: int
    bolt: int  # or nail: its diameter
    columns: int  # of them at one end
    is_nailed: bool = False
    pitch_factor: float = 1  # for a species that nails split

    @cached_property
    def pitch(self) -> int:
        diameters = nails.END_DISTANCE * self.pitch_factor if self.is_nailed else bolts.PITCH
        return round_up(diameters * self.bolt, 5)

    @property
    def rows(self) -> int:
        return 4 if self.is_nailed else 2

    @cached_property
    def row_pitch(self) -> int:
        least = (nails.ROW_DISTANCE if self.is_nailed else bolts.ROW_DISTANCE) * self.bolt
        return round_up(max(least, bolts.ROW_SHARE * self.section.height / (self.rows - 1)), 2)

    @property
    def rows_apart(self) -> int:
        """The outer ones."""
        return (self.rows - 1) * self.row_pitch

    @cached_property
    def offsets(self) -> list[float]:
        """Of the rows from its axis."""
        return [n * self.row_pitch - self.rows_apart / 2 for n in range(self.rows)]

    @property
    def hole(self) -> float:
        """In a gusset."""
        return self.bolt + (0.5 if self.is_nailed else 1)

    @property
    def least_nail_depth(self) -> int:
        """Whatever the gusset's thickness."""
        return int(_NAIL_DEPTH * self.section.width) - _NAIL_STEP + 1

    @property
    def _plate_edge(self) -> int:
        return max(_PLATE_EDGE * self.bolt, _LEAST_PLATE_EDGE)

    @property
    def arm_width(self) -> int:
        """Of the gussets over it."""
        return round_up(self.rows_apart + 2 * self._plate_edge, 2)

    def stations(self, end: int) -> list[int]:
        """Of its bolts, from the node at that end."""
        return [self.setbacks[end] + self.pitch * n for n in range(1, self.columns + 1)]

    def arm_length(self, end: int) -> int:
        return round_up(self.stations(end)[-1] + BACK_SHIFT * self.is_nailed + self._plate_edge, 5)


@frozen
class Arm:
    """A plank's end at a node, with the node's centre as the origin."""

    plank: Plank
    end: int
    way: Point

    def strip(self, start: float, end: float, width: float) -> list[Point]:
        return [self.way * at for at in rectangle(start, -width / 2, end, width / 2)]

    @property
    def holes(self) -> list[Point]:
        stations = self.plank.stations(self.end)
        return [self.way * complex(x, y) for x in stations for y in self.plank.offsets]


@frozen
class Gusset:
    """One of the two plates of a node."""

    node: str
    arms: tuple[Arm, ...]
    is_shoe: bool
    thickness: int

    def holes(self, *, is_back: bool = False) -> list[Point]:
        shift = BACK_SHIFT * (is_back and self.arms[0].plank.is_nailed)
        return [hole + arm.way * shift for arm in self.arms for hole in arm.holes]

    @property
    def dowel_count(self) -> int:
        return len(self.holes()) * (2 if self.arms[0].plank.is_nailed else 1)

    @property
    def drop(self) -> float:
        """From a support's node to the top of its shoe."""
        return max(arm.plank.section.height for arm in self.arms) / 2 + _UNDER_CHORD

    @cached_property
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
        """With its nut, its washer and two turns of thread to spare. Or that of a nail."""
        plank = self.arms[0].plank
        if plank.is_nailed:
            return round_down(_NAIL_DEPTH * plank.section.width + self.thickness, _NAIL_STEP)
        return round_up(plank.section.width + 2 * self.thickness + 1.5 * plank.bolt, 10)


@frozen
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
            plank, count = gusset.arms[0].plank, gusset.dowel_count
            ends = plank.bolt * (1 if plank.is_nailed else 4)  # a head and a nut weigh as 4d
            shank = 0.785 * plank.bolt**2 * (gusset.bolt_length + ends)
            total += 2 * gusset.mass_kg + gusset.is_shoe * gusset.shoe_kg
            total += count * shank * DENSITY_KG_MM3
        return total

    @property
    def density(self) -> float:
        return _TIMBER_KG_MM3 * (1 if self.scheme.job.timber.endswith(_SOFTWOODS) else 4 / 3)

    @property
    def mass_kg(self) -> float:
        return self.volume * self.density + self.steel_kg

    def position(self, part: Plank | Gusset, *, is_back: bool = False) -> str:
        """Planks come first, then gussets. A nailed back gusset has holes of its own."""
        number = [*self.planks.values(), *self.gussets.values()].index(part) + 1
        return f"{number}а" if is_back and self.scheme.job.is_nailed else str(number)

    @property
    def shoe_position(self) -> str:
        return str(len(self.planks) + len(self.gussets) + 1)


def _ways(scheme: Scheme, node: str) -> dict[Axis, Point]:
    """From a node along each of its members."""
    ends = {axis: {axis.start, axis.end} for axis in scheme.axes}
    return {
        axis: unit(scheme.nodes[min(pair - {node})] - scheme.nodes[node])
        for axis, pair in ends.items()
        if node in pair
    }


@lru_cache(maxsize=256)  # every thickness and every bolt is tried with the same few depths
def setbacks(scheme: Scheme, node: str, depths: tuple[int, ...]) -> Mapping[Axis, int]:
    """From a node's centre to each plank's end, so that no two touch. `depths` go by `ROLES`."""
    ways = _ways(scheme, node)
    found = dict.fromkeys(ways, _STEP)

    def body(axis: Axis) -> shapely.Polygon:
        half = depths[rank(axis)] / 2
        corners = rectangle(found[axis], -half, scheme.length(axis), half)
        return polygon(ways[axis] * at for at in corners)

    def rank(axis: Axis) -> int:
        return ROLES.index(axis.role)

    for pair in sorted(combinations(ways, 2), key=lambda pair: sorted(map(rank, pair))[::-1]):
        while body(pair[0]).distance(body(pair[1])) < _GAP:
            for axis in pair:
                if rank(axis) == max(map(rank, pair)):
                    found[axis] += _STEP
    return found


def arms_at(scheme: Scheme, node: str, planks: Mapping[Axis, Plank]) -> tuple[Arm, ...]:
    arms, typical = [], scheme.typical_nodes
    for axis, way in _ways(scheme, node).items():
        plank = planks[scheme.typical[axis]]
        arms.append(Arm(plank, int(typical[plank.axis.start] != typical[node]), way))
    return tuple(arms)
