"""Rolled sections, keyed by standard and name. Sizes in mm, mass in kg/m."""

import re
from dataclasses import dataclass
from functools import cache

from design.catalog.tables import find_name, fold, read_table
from design.plane import Point, rectangle


@dataclass(frozen=True)
class Angle:
    """An equal angle. Its heel is the origin and its legs run along +x and +y."""

    name: str
    width: float
    thickness: float
    root_radius: float
    toe_radius: float
    area: float
    inertia: float  # about the centroidal axis parallel to a leg
    gyration: float
    centroid: float  # from the back of a leg
    mass_per_metre: float
    standard: str = "8509-93"
    family: str = "angle"

    @property
    def outline(self) -> tuple[Point, ...]:
        b, t = self.width, self.thickness
        return 0j, complex(b, 0), complex(b, t), complex(t, t), complex(t, b), complex(0, b)

    @property
    def convex_pieces(self) -> tuple[tuple[Point, ...], ...]:
        b, t = self.width, self.thickness
        return rectangle(0, 0, b, t), rectangle(0, 0, t, b)


@cache
def equal_angles() -> dict[str, Angle]:
    """GOST 8509-93, lightest first."""
    angles = [
        Angle(
            name=row["name"],
            width=float(row["b_mm"]),
            thickness=float(row["t_mm"]),
            root_radius=float(row["R_mm"]),
            toe_radius=float(row["r_mm"]),
            area=float(row["A_cm2"]) * 1e2,
            inertia=float(row["Ix_cm4"]) * 1e4,
            gyration=float(row["ix_cm"]) * 10,
            centroid=float(row["z0_cm"]) * 10,
            mass_per_metre=float(row["mass_kg_m"]),
        )
        for row in read_table("angles_equal")
    ]
    return {angle.name: angle for angle in sorted(angles, key=lambda one: one.mass_per_metre)}


def find_angle(name: str) -> Angle:
    """Takes `L75x6`, `2L75x6`, `75×6` and `L75x75x6` alike."""
    size = re.fullmatch(r"(?:2?L)?(\d+)(?:X\1)?X(\d{1,2}(?:\.\d+)?)", fold(name))
    spelling = f"L{size[1]}x{float(size[2]):g}" if size else name
    return equal_angles()[find_name(spelling, equal_angles())]
