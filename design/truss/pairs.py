"""Two angles back to back, described by the leg that lies on the gusset."""

import re
from dataclasses import replace
from functools import cache

from design.catalog.sections import Angle, equal_angles, find_any_angle, unequal_angles
from design.catalog.tables import fold
from design.frozen import frozen

# Of a member's force: equal legs, the long leg on the gusset, the short leg on the gusset.
_EQUAL_SHARE, _LONG_SHARE, _SHORT_SHARE = 0.7, 0.65, 0.75
_SIZES = re.compile(r"(\d+)X(\d+(?:\.\d+)?)(?:X(\d+(?:\.\d+)?))?")
_WORDS = re.compile(r"^\s*(2|два|two)?\s*(угол\w*|angles?|[┐┌┘└╗╔╝╚]+)", re.IGNORECASE)


@frozen(eq=False)
class Pair:
    """Each figure is of one angle. The first size in the name is the leg on the gusset."""

    name: str
    rolled: Angle
    width: float  # of the leg on the gusset
    outstand: float  # the other leg
    centroid: float  # from the heel, along the gusset
    gyration: float  # in the truss's plane
    centroid_out: float  # from the gusset's face
    inertia_out: float
    gyration_out: float
    heel_share: float  # of the force
    grade: str = ""  # where it is not the web's

    @property
    def thickness(self) -> float:
        return self.rolled.thickness

    @property
    def area(self) -> float:
        return self.rolled.area

    @property
    def whole_area(self) -> float:
        return 2 * self.area

    @property
    def mass_per_metre(self) -> float:
        return self.rolled.mass_per_metre

    @property
    def toe_share(self) -> float:
        return round(1 - self.heel_share, 2)

    @property
    def legs(self) -> float:
        """One figure for both legs: angles that share it are easily mistaken for each other."""
        return self.rolled.width + self.rolled.short_width / 1000

    @property
    def is_equal(self) -> bool:
        return self.width == self.outstand


def _long_leg_on_gusset(a: Angle) -> Pair:
    share = _EQUAL_SHARE if a.width == a.short_width else _LONG_SHARE
    out = a.short_centroid, a.short_inertia, a.short_gyration
    return Pair(a.name, a, a.width, a.short_width, a.centroid, a.gyration, *out, share)


def _short_leg_on_gusset(a: Angle) -> Pair:
    name = f"L{a.short_width:g}x{a.width:g}x{a.thickness:g}"
    in_plane, out = (a.short_centroid, a.short_gyration), (a.centroid, a.inertia, a.gyration)
    return Pair(name, a, a.short_width, a.width, *in_plane, *out, _SHORT_SHARE)


@cache
def pairs() -> dict[str, Pair]:
    """Every angle, and each unequal one both ways."""
    found = [*map(_long_leg_on_gusset, (*equal_angles().values(), *unequal_angles().values()))]
    found += map(_short_leg_on_gusset, unequal_angles().values())
    return {pair.name: pair for pair in found}


@cache
def in_steel(pair: Pair, grade: str) -> Pair:
    return replace(pair, grade=grade) if grade else pair


def find_pair(name: str) -> Pair:
    """Takes `L75x6`, `2 уголка 75×6`, `L100x63x8` and `L63x100x8`."""
    name = _WORDS.sub("L", name)
    size = _SIZES.fullmatch(fold(name).removeprefix("2L").lstrip("L"))
    if size and size[3] and float(size[1]) < float(size[2]):
        rolled = find_any_angle(f"L{size[2]}x{size[1]}x{size[3]}")
        return pairs()[_short_leg_on_gusset(rolled).name]
    return pairs()[find_any_angle(f"L{size[0]}" if size else name).name]
