"""What is taken out of a part: holes, copes, slots and skew ends, on the part's own axes."""

import cmath
import math
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import shapely

from design.catalog.section import Section, arc
from design.model.space import ORIGIN, Vector, add
from design.plane import Outline, Point, dot, polygon, rectangle, unit

_OVERRUN = 1  # mm: keeps the sides of a gap off the faces that it cuts


@dataclass(frozen=True, order=True)
class Hole:
    centre: Vector  # halfway through the metal
    axis: Vector
    diameter: float
    depth: float
    travel: Vector = ORIGIN  # of a slotted hole: from the centre of one round end to the other's

    @property
    def length(self) -> float:
        return self.diameter + math.hypot(*self.travel)

    @property
    def centres(self) -> tuple[Vector, ...]:
        if not any(self.travel):
            return (self.centre,)
        return add(self.centre, self.travel, -0.5), add(self.centre, self.travel, 0.5)

    @property
    def volume(self) -> float:
        straight = self.diameter * math.hypot(*self.travel)
        return (math.pi * self.diameter**2 / 4 + straight) * self.depth


@dataclass(frozen=True, order=True)
class Cope:
    """A rectangular cut through a flange and into the web, from `start` to `end` along the bar."""

    share_of_fillets: ClassVar[float] = 0.5

    start: float
    end: float
    side: int  # +1 for the flange at +y, -1 for the other
    depth: float  # from the flange's outer face; it goes past the root fillet

    def gap(self, section: Section) -> shapely.Polygon:
        """What it takes out of the plane of the section."""
        face, reach = max(at.imag * self.side for at in section.outline), _reach(section)
        box = rectangle(-reach, face - self.depth, reach, face + _OVERRUN)
        return polygon(at * self.side for at in box)


@dataclass(frozen=True, order=True)
class Slot:
    """For a fin in a tube's end: on its axis, through both walls, from `start` to `end`."""

    share_of_fillets: ClassVar[float] = 0

    start: float
    end: float
    width: float
    through: Vector  # X or Y: the way across the tube that the fin lies

    def gap(self, section: Section) -> shapely.Polygon:
        reach, half = _reach(section), self.width / 2
        way = complex(*self.through[:2])
        return polygon(at * way for at in rectangle(-reach, -half, reach, half))


def _reach(section: Section) -> float:
    return math.ceil(max(map(abs, section.outline))) + _OVERRUN


class EndCut(NamedTuple):
    """The plane of a bar's end."""

    level: float  # its z on the bar's axis
    slope: Point = 0j

    def at(self, point: Point) -> float:
        return self.level + dot(self.slope, point)

    @property
    def angle(self) -> float:
        """Off square, in radians."""
        return math.atan(abs(self.slope))


def flanks(centre: Point, diameter: float, travel: Point) -> Outline:
    """The ends of a slotted hole's straight sides, anticlockwise, starting with one side."""
    side, half = unit(travel) * 0.5j * diameter, travel / 2
    return centre - half - side, centre + half - side, centre + half + side, centre - half + side


def stadium(centre: Point, diameter: float, travel: Point) -> Outline:
    """A slotted hole's outline, anticlockwise."""
    return tuple(
        at
        for half in (travel / 2, -travel / 2)
        for at in arc(centre + half, diameter / 2, cmath.phase(half) - math.pi / 2, math.pi, 12)
    )
