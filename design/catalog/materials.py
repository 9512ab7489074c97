"""Electrodes, concretes and bolts."""

from dataclasses import dataclass
from functools import cache

from design.catalog.tables import read_table


def electrodes() -> dict[str, float]:
    """GOST 9467-75 types and the design strength Rwf of their weld metal, MPa."""
    return {row["name"]: float(row["Rwf"]) for row in read_table("electrodes")}


def concretes() -> dict[str, float]:
    """Classes and their design compressive strength Rb, MPa."""
    return {row["name"]: float(row["Rb"]) for row in read_table("concretes")}


@dataclass(frozen=True)
class BoltSize:
    """A hexagon bolt with its nut and washer, in mm."""

    diameter: int
    across_flats: float
    head_height: float
    nut_height: float
    washer_thickness: float

    @property
    def hole(self) -> int:
        return self.diameter + 3


@cache
def bolt_size(diameter: int) -> BoltSize:
    row = next(row for row in read_table("bolts") if int(row["d_mm"]) == diameter)
    sizes = (float(row[f"{name}_mm"]) for name in ("flats", "head", "nut", "washer"))
    return BoltSize(diameter, *sizes)
