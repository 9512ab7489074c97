"""What the model, its views and its documents may ask of any cross section. Sizes in mm."""

import cmath
import math
from abc import ABC, abstractmethod
from functools import cached_property
from typing import ClassVar

from shapely.geometry.base import BaseGeometry

from design.frozen import frozen
from design.plane import SEAM, Outline, Point, convex_pieces, edges, polygon, unit

# Where x and y go in each of the eight ways to turn or mirror a square.
_TURNS = [
    (x, y)
    for x_axis, y_axis in ((1, 1j), (1j, 1))
    for x in (x_axis, -x_axis)
    for y in (y_axis, -y_axis)
]


@frozen(kw_only=True)
class Section(ABC):
    is_welded: ClassVar[bool] = False
    is_tapered: ClassVar[bool] = False

    name: str
    standard: str
    family: str  # a key of the catalogue's `role` group
    area: float
    mass_per_metre: float  # kg
    root_radius: float = 0  # of a bent section, the outer radius

    @property
    @abstractmethod
    def outline(self) -> Outline:
        """Anticlockwise, with the sharp corners that dimensions are taken from."""

    @property
    @abstractmethod
    def thicknesses(self) -> tuple[float, float]:
        """Of the flanges and of the web."""

    @property
    @abstractmethod
    def rank(self) -> tuple[float, ...]:
        """Sorts the sizes of one family upwards."""

    def at(self, share: float) -> "Section":
        """The section that far along a member. Only a tapered one changes."""
        return self

    def openings(self, length: float) -> tuple[Outline, ...]:
        """Through the web of a bar that long, with x along the bar and y as in the section."""
        return ()

    def blank(self, length: float) -> "tuple[Section, float]":
        """The section and the length that are sawn to make a bar that long."""
        return self, length

    @property
    def skin(self) -> Outline:
        """The outline as it is drawn and cut: with its bends, but without rolling fillets."""
        return self.outline

    @property
    def void(self) -> Outline:
        """Of a tube: anticlockwise, with a point for each of the skin's."""
        return ()

    @property
    def is_closed(self) -> bool:
        return bool(self.void)

    @cached_property
    def is_symmetric(self) -> bool:
        """About the plane of its web, so that a load in that plane does not twist it."""
        return self._image(-1, 1j) == self._image(1, 1j)

    @cached_property
    def face(self) -> BaseGeometry:
        return polygon(self.skin) - polygon(self.void) if self.void else polygon(self.skin)

    @cached_property
    def convex_pieces(self) -> tuple[Outline, ...]:
        """They overlap, so that nothing shows between them."""
        if not self.void:
            return convex_pieces(self.skin)
        pieces = []
        for (a, b), (c, d) in zip(edges(self.skin), edges(self.void), strict=True):
            lap = unit(b - a) * SEAM
            pieces.append((a - lap, b + lap, d + lap, c - lap))
        return tuple(pieces)

    @cached_property
    def symmetries(self) -> list[tuple[Point, Point]]:
        """Where x and y may go with the section staying as it is."""
        itself = self._image(1, 1j)
        return [turn for turn in _TURNS if self._image(*turn) == itself]

    def _image(self, x: Point, y: Point) -> set[Point]:
        points = (at.real * x + at.imag * y for at in self.outline)
        return {complex(round(at.real, 3), round(at.imag, 3)) for at in points}


def arc(centre: Point, radius: float, start: float, turn: float, sides: int) -> Outline:
    """Anticlockwise from the angle `start`, with both its ends."""
    return tuple(centre + cmath.rect(radius, start + turn * i / sides) for i in range(sides + 1))


def rounded_box(width: float, height: float, radius: float) -> Outline:
    x, y, quarter = width / 2 - radius, height / 2 - radius, math.pi / 2
    centres = complex(x, y), complex(-x, y), complex(-x, -y), complex(x, -y)
    return tuple(
        at
        for i, centre in enumerate(centres)
        for at in arc(centre, radius, i * quarter, quarter, 3)
    )
