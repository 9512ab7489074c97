"""Cold-formed C and Z sections of any size."""

import math
from functools import cached_property
from itertools import pairwise
from typing import Literal

from design.catalog.section import Section, arc
from design.catalog.steels import DENSITY_KG_MM3
from design.frozen import frozen
from design.plane import Outline, Point, cross, signed_area, unit

STRIP_STANDARD = "14918-2020"  # of the galvanised steel that they are rolled from


@frozen(kw_only=True)
class ColdFormed(Section):
    """The web runs along y with its middle on the origin. The upper flange points to +x."""

    folds: Outline  # of the centre line, from one free edge to the other; all are square
    height: float
    width: float  # of one flange
    thickness: float

    @cached_property
    def outline(self) -> Outline:
        return self._edge(0, 0)

    @cached_property
    def skin(self) -> Outline:
        return self.with_bends(3)

    def with_bends(self, sides: int) -> Outline:
        return self._edge(self.root_radius - self.thickness / 2, sides)

    def _edge(self, radius: float, sides: int) -> Outline:
        """Out along the right of the centre line, and back along its left."""
        half, points = self.thickness / 2, []
        for folds in (self.folds, self.folds[::-1]):
            runs = [unit(end - start) for start, end in pairwise(folds)]
            points.append(folds[0] - 1j * runs[0] * half)
            for fold, (before, after) in zip(folds[1:], pairwise(runs), strict=False):
                hand = cross(before, after)
                centre, start = fold + (after - before) * radius, -1j * before * hand
                angle, turn = math.atan2(start.imag, start.real), hand * math.pi / 2
                if sides:
                    points += arc(centre, radius + hand * half, angle, turn, sides)
                else:
                    points.append(fold - 1j * (before + after) * half)
            points.append(folds[-1] - 1j * runs[-1] * half)
        assert signed_area(points) > 0
        return tuple(points)

    @property
    def thicknesses(self) -> tuple[float, float]:
        return self.thickness, self.thickness

    @property
    def rank(self) -> tuple[float, ...]:
        return self.height, self.width, self.thickness


def cold_formed(
    letter: Literal["C", "Z"], height: float, width: float, lip: float, t: float, radius: float
) -> ColdFormed:
    """Outer sizes, with the radius inside the bends. `lip` may be nought."""
    outer = radius + t
    if min(t, radius) <= 0 or min(height, width) <= 2 * outer or not (lip == 0 or lip > outer):
        raise ValueError(f"bends of radius {radius:g} mm leave no flat in {height:g}x{width:g}")
    corner = 0.5j * (height - t)
    toe = corner + width - (t if lip else t / 2)
    upper: list[Point] = [corner, toe, *([toe - 1j * (lip - t / 2)] if lip else [])]
    folds = *(-at if letter == "Z" else at.conjugate() for at in reversed(upper)), *upper
    saved_by_bend = (2 - math.pi / 2) * (radius + t / 2)
    area = t * (sum(abs(b - a) for a, b in pairwise(folds)) - (len(folds) - 2) * saved_by_bend)
    return ColdFormed(
        name=letter + "x".join(f"{size:g}" for size in (height, width, lip, t) if size),
        standard="Р 58384-2019",
        family=f"cold_formed_{letter.lower()}",
        area=area,
        mass_per_metre=area * DENSITY_KG_MM3 * 1000,
        root_radius=outer,
        folds=folds,
        height=height,
        width=width,
        thickness=t,
    )
