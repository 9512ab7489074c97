"""Hollow sections as a plane structure sees them: each rectangle both on edge and flat."""

import re
from functools import cache

from design.catalog.profiles import Profile, find_profile, series
from design.catalog.tables import fold
from design.frozen import frozen

SERIES = "GOST 30245"
_WORDS = re.compile(r"^\s*(гн\.?|труб\w*|tube|[rs]hs)?\s*[□▭]?", re.IGNORECASE)
_SIZES = re.compile(r"(\d+)X(?:(\d+)X)?(\d+(?:\.\d+)?)")


@frozen(eq=False)
class Tube:
    """Its name is its depth in the plane, its width and its wall."""

    name: str
    rolled: Profile
    depth: float
    width: float
    wall: float
    area: float
    inertia: float
    gyration: float
    gyration_out: float

    @property
    def whole_area(self) -> float:
        return self.area

    @property
    def modulus(self) -> float:
        return 2 * self.inertia / self.depth

    @property
    def modulus_out(self) -> float:
        return 2 * self.area * self.gyration_out**2 / self.width

    @property
    def radius(self) -> float:
        """Of its corners, outside."""
        return self.rolled.root_radius

    @property
    def mass_per_metre(self) -> float:
        return self.rolled.mass_per_metre

    @property
    def is_flat(self) -> bool:
        return self.width > self.depth

    @property
    def perimeter(self) -> float:
        """Less what the round corners cut off."""
        return 2 * (self.depth + self.width) - 1.72 * self.radius


def _both_ways(p: Profile) -> list[Tube]:
    return [
        Tube(f"{depth:g}x{width:g}x{p.web:g}", p, depth, width, p.web, p.area, *bending)
        for depth, width, *bending in (
            (p.width, p.height, p.inertia_y, p.gyration_y, p.gyration_x),
            (p.height, p.width, p.inertia_x, p.gyration_x, p.gyration_y),
        )
    ]


@cache
def tubes() -> dict[str, Tube]:
    """Lightest first."""
    return {tube.name: tube for p in series(SERIES).values() for tube in _both_ways(p)}


def find_tube(name: str) -> Tube:
    """Takes `160x120x5`, `120x160x5`, `120x5` and `Гн. □120×5`."""
    size = _SIZES.fullmatch(fold(_WORDS.sub("", name)))
    if size:
        name = f"{size[1]}x{size[2] or size[1]}x{float(size[3]):g}"
    return tubes().get(name) or tubes()[find_profile(name, SERIES).name]
