"""Properties of a thin-walled section from its centreline. Terms in t³ count only in torsion."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from design.frozen import frozen
from design.plane import Point, cross


@frozen
class Wall:
    start: Point
    end: Point
    thickness: float

    @property
    def area(self) -> float:
        return abs(self.end - self.start) * self.thickness


@frozen
class Moments:
    """Second moments are about the centroid: `inertia_x` is ∫y² dA."""

    area: float
    centroid: Point
    inertia_x: float
    inertia_y: float
    product: float

    @property
    def principal(self) -> tuple[float, float]:
        """The greater first."""
        mean = (self.inertia_x + self.inertia_y) / 2
        radius = math.hypot((self.inertia_x - self.inertia_y) / 2, self.product)
        return mean + radius, mean - radius


_Ends = Sequence[tuple[float, float]]  # a linear quantity at the two ends of each wall


def _integral(walls: Sequence[Wall], first: _Ends, second: _Ends) -> float:
    return sum(
        wall.area * (2 * a * c + a * d + b * c + 2 * b * d) / 6
        for wall, (a, b), (c, d) in zip(walls, first, second, strict=True)
    )


def _coordinates(walls: Sequence[Wall], origin: Point) -> tuple[_Ends, _Ends]:
    ends = [(wall.start - origin, wall.end - origin) for wall in walls]
    return [(a.real, b.real) for a, b in ends], [(a.imag, b.imag) for a, b in ends]


def moments(walls: Sequence[Wall]) -> Moments:
    area = sum(wall.area for wall in walls)
    centroid = sum(wall.area * (wall.start + wall.end) for wall in walls) / (2 * area)
    x, y = _coordinates(walls, centroid)
    return Moments(area, centroid, *(_integral(walls, *pair) for pair in ((y, y), (x, x), (x, y))))


def _sectorial(walls: Sequence[Wall], pole: Point) -> _Ends:
    """The sectorial coordinate along an unbranched chain of walls, with a mean of nought."""
    swept = (cross(wall.start - pole, wall.end - pole) for wall in walls)
    ends = list(pairwise(accumulate(swept, initial=0.0)))
    mean = _integral(walls, ends, [(1, 1)] * len(walls)) / sum(wall.area for wall in walls)
    return [(a - mean, b - mean) for a, b in ends]


def shear_centre(walls: Sequence[Wall], of: Moments) -> Point:
    omega = _sectorial(walls, of.centroid)
    with_x, with_y = (
        _integral(walls, omega, ordinates) for ordinates in _coordinates(walls, of.centroid)
    )
    shift = complex(
        of.inertia_y * with_y - of.product * with_x, of.product * with_y - of.inertia_x * with_x
    )
    return of.centroid + shift / (of.inertia_x * of.inertia_y - of.product**2)


def warping_constant(walls: Sequence[Wall], pole: Point) -> float:
    omega = _sectorial(walls, pole)
    return _integral(walls, omega, omega)
