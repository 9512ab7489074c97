"""Round tubes and rods, about their centres. Any size is taken: there is no table of them."""

import math
from functools import cached_property

from design.catalog.section import Section, arc
from design.catalog.steels import DENSITY_KG_MM3
from design.frozen import frozen
from design.plane import Outline

_SIDES = 24


@frozen(kw_only=True)
class Round(Section):
    diameter: float
    wall: float  # nought in a rod

    @cached_property
    def outline(self) -> Outline:
        return _circle(self.diameter)

    @cached_property
    def void(self) -> Outline:
        return _circle(self.diameter - 2 * self.wall) if self.wall else ()

    @property
    def thicknesses(self) -> tuple[float, float]:
        return self.wall, self.wall

    @property
    def rank(self) -> tuple[float, ...]:
        return self.diameter, self.wall


def _circle(diameter: float) -> Outline:
    return arc(0j, diameter / 2, 0, math.tau, _SIDES)[:-1]


def round_tube(diameter: float, wall: float) -> Round:
    if not 0 < wall < diameter / 2:
        raise ValueError(f"a tube of {diameter:g} mm cannot have a wall of {wall:g} mm")
    area = math.pi * wall * (diameter - wall)
    return Round(
        name=f"Ø{diameter:g}x{wall:g}",
        standard="10704-91",
        family="round_tube",
        area=area,
        mass_per_metre=area * DENSITY_KG_MM3 * 1000,
        diameter=diameter,
        wall=wall,
    )


def rod(diameter: float) -> Round:
    area = math.pi * diameter**2 / 4
    return Round(
        name=f"Ø{diameter:g}",
        standard="2590-2006",
        family="round_bar",
        area=area,
        mass_per_metre=area * DENSITY_KG_MM3 * 1000,
        diameter=diameter,
        wall=0,
    )
