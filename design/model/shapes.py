"""What a part is, wherever it stands: an outline in x and y, extruded along z, with holes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from design.catalog.profiles import Profile
from design.catalog.sections import Angle
from design.catalog.steels import DENSITY_KG_MM3
from design.model.space import Vector, Z
from design.plane import Point, bounds, clipped, signed_area

PLATE_STANDARD = "19903-2015"


@dataclass(frozen=True, order=True)
class Hole:
    centre: Vector  # halfway through the metal
    axis: Vector
    diameter: float
    depth: float

    @property
    def volume(self) -> float:
        return math.pi * self.diameter**2 / 4 * self.depth


@dataclass(frozen=True, order=True)
class Cope:
    """A rectangular cut through a flange and into the web, from `start` to `end` along the bar."""

    start: float
    end: float
    side: int  # +1 for the flange at +y, -1 for the other
    depth: float  # from the flange's outer face; it goes past the root fillet


@dataclass(frozen=True)
class Bar:
    """A rolled section cut square. Its copes reach its ends and do not overlap along it."""

    section: Angle | Profile
    length: float
    holes: tuple[Hole, ...] = ()
    copes: tuple[Cope, ...] = ()

    def with_holes(self, holes: Sequence[Hole]) -> "Bar":
        return replace(self, holes=tuple(holes))

    def left_by(self, cope: Cope, outline: tuple[Point, ...]) -> tuple[Point, ...]:
        """What the cope leaves of the section's outline, or of a piece of it."""
        assert isinstance(self.section, Profile)
        return clipped(outline, cope.side * 1j, self.section.height / 2 - cope.depth)

    def _cut_area(self, cope: Cope) -> float:
        assert isinstance(self.section, Profile)
        return self.section.area / 2 - self.section.web * (self.section.height / 2 - cope.depth)

    @property
    def outline(self) -> tuple[Point, ...]:
        return self.section.outline

    @property
    def convex_pieces(self) -> tuple[tuple[Point, ...], ...]:
        return self.section.convex_pieces

    @property
    def depth(self) -> float:
        return self.length

    @property
    def name(self) -> str:
        return self.section.name

    @property
    def net_mass(self) -> float:
        removed = sum(hole.volume for hole in self.holes)
        removed += sum(self._cut_area(cope) * (cope.end - cope.start) for cope in self.copes)
        return self.section.mass_per_metre * self.length / 1000 - removed * DENSITY_KG_MM3


@dataclass(frozen=True)
class Plate:
    """A flat convex plate. Its outline is anticlockwise and its length lies along x."""

    outline: tuple[Point, ...]
    thickness: float
    drillings: tuple[tuple[Point, float], ...] = ()  # centres and diameters

    def with_holes(self, holes: Sequence[Hole]) -> "Plate":
        drillings = ((complex(*hole.centre[:2]), hole.diameter) for hole in holes)
        return replace(self, drillings=tuple(drillings))

    @property
    def convex_pieces(self) -> tuple[tuple[Point, ...], ...]:
        return (self.outline,)

    @property
    def holes(self) -> tuple[Hole, ...]:
        return tuple(
            Hole((at.real, at.imag, self.thickness / 2), Z, diameter, self.thickness)
            for at, diameter in self.drillings
        )

    @property
    def depth(self) -> float:
        return self.thickness

    @property
    def length(self) -> float:
        left, _, right, _ = bounds(self.outline)
        return right - left

    @property
    def width(self) -> float:
        _, bottom, _, top = bounds(self.outline)
        return top - bottom

    @property
    def name(self) -> str:
        return f"-{self.width:.0f}x{self.thickness:g}"

    @property
    def net_mass(self) -> float:
        drilled = sum(hole.volume for hole in self.holes)
        return (signed_area(self.outline) * self.thickness - drilled) * DENSITY_KG_MM3


@dataclass(frozen=True)
class BentPlate:
    """A rectangle bent once across its middle, seen edge on: a roof with its inner apex at 0."""

    leg: float  # along the inner face
    width: float
    thickness: float
    fall: float  # of each leg, in radians
    drillings: tuple[tuple[Point, float], ...] = ()  # x from the inner apex, y from an edge

    def _leg(self, side: float) -> tuple[Point, Point]:
        """The direction of a leg and of its outer face."""
        cos, sin = math.cos(self.fall), math.sin(self.fall)
        return complex(side * cos, -sin), complex(side * sin, cos)

    @property
    def convex_pieces(self) -> tuple[tuple[Point, ...], ...]:
        apex = 1j * self.thickness / math.cos(self.fall)
        along, out = self._leg(1)
        right = 0j, along * self.leg, along * self.leg + out * self.thickness, apex
        return right, tuple(-point.conjugate() for point in reversed(right))

    @property
    def outline(self) -> tuple[Point, ...]:
        right, left = self.convex_pieces
        return *right, *left[1:-1]

    @property
    def holes(self) -> tuple[Hole, ...]:
        holes = []
        for at, diameter in self.drillings:
            along, out = self._leg(math.copysign(1, at.real))
            centre = along * abs(at.real) + out * self.thickness / 2
            place, axis = (centre.real, centre.imag, at.imag), (out.real, out.imag, 0.0)
            holes.append(Hole(place, axis, diameter, self.thickness))
        return tuple(holes)

    @property
    def depth(self) -> float:
        return self.width

    @property
    def length(self) -> float:
        """Of the flat blank, along the middle of the thickness, to 2 mm."""
        return 2 * round(self.leg + self.thickness / 2 * math.tan(self.fall))

    @property
    def blank(self) -> Plate:
        half = self.length / 2
        corners = 0j, complex(2 * half, 0), complex(2 * half, self.width), complex(0, self.width)
        shift = half - self.leg
        drillings = tuple(
            (at + half + math.copysign(shift, at.real), diameter) for at, diameter in self.drillings
        )
        return Plate(corners, self.thickness, drillings)

    @property
    def name(self) -> str:
        return self.blank.name

    @property
    def net_mass(self) -> float:
        return self.blank.net_mass


Shape = Bar | Plate | BentPlate


def mass_of(shape: Shape) -> float:
    """The net mass that every document states, to 0.1 kg."""
    return max(0.1, round(shape.net_mass, 1))
