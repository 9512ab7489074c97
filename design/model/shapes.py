"""What a part is, wherever it stands: an outline in x and y, extruded along z, with holes."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import shapely

from design.catalog.section import Section
from design.catalog.steels import DENSITY_KG_MM3
from design.frozen import frozen
from design.model.cuts import Cope as Cope
from design.model.cuts import EndCut
from design.model.cuts import Hole as Hole
from design.model.cuts import Slot as Slot
from design.model.space import Frame, Vector, Z
from design.plane import EPSILON, Outline, Point, bounds, convex_pieces, dot, points_of, signed_area

PLATE_STANDARD = "19903-2015"
_AT_END = 0.11  # mm: a cut that is rounded to 0.1 mm may stop this short of the end


Drilling = tuple[Point, float]  # a centre and a diameter
SlottedHole = tuple[Point, float, Point]  # the same, and the way between the centres of its ends


@frozen
class Bar:
    """A length of one section. `length` is over its longest points, so it is what is sawn.

    `skews` are the slopes of its first and last end: how far z grows for each millimetre along x
    (the real part) and along y. Its copes and slots reach its ends and do not overlap along it.
    """

    section: Section
    length: float
    holes: tuple[Hole, ...] = ()
    copes: tuple[Cope, ...] = ()
    skews: tuple[Point, Point] = (0j, 0j)
    slots: tuple[Slot, ...] = ()

    def with_holes(self, holes: Sequence[Hole]) -> "Bar":
        return replace(self, holes=tuple(holes))

    @cached_property
    def openings(self) -> tuple[Outline, ...]:
        return self.section.openings(self.length)

    @property
    def blank(self) -> "Bar":
        """What is sawn from stock."""
        return Bar(*self.section.blank(self.length)) if self.openings else self

    @cached_property
    def ends(self) -> tuple[EndCut, EndCut]:
        (first, last), skin = self.skews, self.section.skin
        return (
            EndCut(-min(dot(first, at) for at in skin), first),
            EndCut(self.length - max(dot(last, at) for at in skin), last),
        )

    @property
    def notches(self) -> list[Cope | Slot]:
        """In order along it."""
        notches: list[Cope | Slot] = [*self.copes, *self.slots]
        return sorted(notches, key=lambda notch: notch.start)

    @property
    def whole_stretch(self) -> tuple[float, float]:
        """The z between which neither end is cut into the section."""
        (first, last), skin = self.ends, self.section.skin
        return max(map(first.at, skin)), min(map(last.at, skin))

    @property
    def edge_lengths(self) -> tuple[float, float]:
        """Of its longest and its shortest edge."""
        first, last = self.ends
        lengths = [last.at(at) - first.at(at) for at in self.section.skin]
        return max(lengths), min(lengths)

    def verify(self) -> None:
        """Refuse cuts that run into each other, and a section that makes no prism."""
        if self.section.is_tapered:
            raise ValueError(f"{self.name} tapers, so it is built of plates")
        low, high = self.whole_stretch
        inner = [z for notch in self.notches for z in (notch.start, notch.end)]
        if (
            self.edge_lengths[1] <= 0
            or any(first.end > second.start for first, second in pairwise(self.notches))
            or any(not low <= z <= high for z in inner if 0 < z < self.length - _AT_END)
        ):
            raise ValueError(f"the cuts of {self.name}, {self.length:g} mm long, meet each other")

    @property
    def outline(self) -> Outline:
        return self.section.outline

    @property
    def convex_pieces(self) -> tuple[Outline, ...]:
        return self.section.convex_pieces

    @property
    def depth(self) -> float:
        return self.length

    @property
    def name(self) -> str:
        return self.section.name

    def _span(self, face: shapely.Geometry, start: float, end: float) -> float:
        """The mean length of the metal under a part of the section, between two stations."""
        if not any(self.skews):
            return end - start
        (middle,), (first, last) = points_of(shapely.centroid(face)), self.ends
        return min(end, last.at(middle)) - max(start, first.at(middle))

    @cached_property
    def net_mass(self) -> float:
        section, removed = self.section, sum(hole.volume for hole in self.holes)
        removed += sum(map(signed_area, self.openings)) * section.thicknesses[1]
        for notch in self.notches:
            face = shapely.intersection(section.face, notch.gap(section))
            fillets = notch.share_of_fillets * (section.area - shapely.area(section.face))
            removed += (shapely.area(face) + fillets) * self._span(face, notch.start, notch.end)
        mean = self._span(section.face, 0, self.length)
        return float(section.mass_per_metre * mean / 1000 - removed * DENSITY_KG_MM3)


def bar_between(
    section: Section, frame: Frame, first: tuple[Vector, Vector], last: tuple[Vector, Vector]
) -> tuple[Bar, Frame]:
    """A bar along z of `frame`, cut by two planes, each given as a point and a normal.

    Its length is in whole millimetres. The frame that is returned has its origin at the first tip.
    """
    cuts = []
    for point, normal in (first, last):
        (x, y, z), (i, j, k) = frame.local_point(point), frame.local_vector(normal)
        if abs(k) < EPSILON:
            raise ValueError(f"a plane that lies along {section.name} cannot end it")
        cuts.append(EndCut(z + (i * x + j * y) / k, -complex(i, j) / k))
    start, end = min(map(cuts[0].at, section.skin)), max(map(cuts[1].at, section.skin))
    length = round(round(end - start, 3))
    bar = Bar(section, length, skews=(cuts[0].slope, cuts[1].slope))
    return bar, replace(frame, origin=frame.point((0, 0, (start + end - length) / 2)))


@frozen
class Plate:
    """A flat plate, convex or not. Its outline is anticlockwise and its length lies along x."""

    outline: Outline
    thickness: float
    drillings: tuple[Drilling, ...] = ()
    slots: tuple[SlottedHole, ...] = ()

    def with_holes(self, holes: Sequence[Hole]) -> "Plate":
        flat = [(complex(*h.centre[:2]), h.diameter, complex(*h.travel[:2])) for h in holes]
        drillings = tuple((at, diameter) for at, diameter, travel in flat if not travel)
        return replace(self, drillings=drillings, slots=tuple(hole for hole in flat if hole[2]))

    @cached_property
    def convex_pieces(self) -> tuple[Outline, ...]:
        return convex_pieces(self.outline)

    @property
    def holes(self) -> tuple[Hole, ...]:
        t = self.thickness
        return tuple(
            Hole((at.real, at.imag, t / 2), Z, diameter, t, (travel.real, travel.imag, 0.0))
            for at, diameter, travel in (*((*hole, 0j) for hole in self.drillings), *self.slots)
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

    @cached_property
    def net_mass(self) -> float:
        drilled = sum(hole.volume for hole in self.holes)
        return (signed_area(self.outline) * self.thickness - drilled) * DENSITY_KG_MM3


@frozen
class BentPlate:
    """A rectangle bent once across its middle, seen edge on: a roof with its inner apex at 0."""

    leg: float  # along the inner face
    width: float
    thickness: float
    fall: float  # of each leg, in radians
    drillings: tuple[Drilling, ...] = ()  # x from the inner apex, y from an edge

    def _leg(self, side: float) -> tuple[Point, Point]:
        """The direction of a leg and of its outer face."""
        cos, sin = math.cos(self.fall), math.sin(self.fall)
        return complex(side * cos, -sin), complex(side * sin, cos)

    @property
    def convex_pieces(self) -> tuple[Outline, ...]:
        apex = 1j * self.thickness / math.cos(self.fall)
        along, out = self._leg(1)
        right = 0j, along * self.leg, along * self.leg + out * self.thickness, apex
        return right, tuple(-point.conjugate() for point in reversed(right))

    @property
    def outline(self) -> Outline:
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


def flange_thickness(shape: Shape) -> float:
    """Of a bar, or of a plate that serves as a flange."""
    return shape.section.thicknesses[0] if isinstance(shape, Bar) else shape.thickness
