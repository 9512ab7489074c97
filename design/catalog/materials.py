"""Electrodes, concretes and bolts."""

from functools import cache

from design.catalog.tables import read_table
from design.frozen import frozen


def electrodes() -> dict[str, float]:
    """GOST 9467-75 types and the design strength Rwf of their weld metal, MPa."""
    return {row["name"]: float(row["Rwf"]) for row in read_table("electrodes")}


def concretes() -> dict[str, float]:
    """Classes and their design compressive strength Rb, MPa."""
    return {row["name"]: float(row["Rb"]) for row in read_table("concretes")}


@frozen
class BoltSize:
    """A hexagon bolt with its nut and washer, in mm."""

    diameter: int
    across_flats: float
    head_height: float
    nut_height: float
    washer_thickness: float
    area: float
    net_area: float
    is_high_strength: bool

    @property
    def hole(self) -> int:
        return self.diameter + 3


@cache
def bolt_sizes(*, is_high_strength: bool = False) -> dict[int, BoltSize]:
    """By diameter: GOST 7798-70, or the larger heads of GOST 32484.3-2013."""
    columns = "flats_mm", "head_mm", "nut_mm", "washer_mm", "area_mm2", "net_area_mm2"
    sizes = {}
    for row in read_table("bolts_high_strength" if is_high_strength else "bolts"):
        diameter = int(row["d_mm"])
        flats, head, nut, washer, area, net = (float(row[name]) for name in columns)
        sizes[diameter] = BoltSize(diameter, flats, head, nut, washer, area, net, is_high_strength)
    return sizes


def bolt_size(diameter: int, *, is_high_strength: bool = False) -> BoltSize:
    return bolt_sizes(is_high_strength=is_high_strength)[diameter]
