"""Rolled angles, keyed by name. Sizes in mm, mass in kg/m."""

import re
from functools import cache, cached_property

from design.catalog.section import Section
from design.catalog.tables import find_name, fold, read_table
from design.frozen import frozen
from design.plane import Outline, rectangle


@frozen(kw_only=True)
class Angle(Section):
    """Its heel is the origin; its long leg runs along +x and its short leg along +y."""

    width: float  # of the long leg
    thickness: float
    toe_radius: float
    inertia: float  # about the centroidal axis across the long leg
    gyration: float
    centroid: float  # from the heel, along the long leg
    short_width: float
    short_inertia: float
    short_gyration: float
    short_centroid: float
    least_gyration: float

    @property
    def outline(self) -> Outline:
        b, h, t = self.width, self.short_width, self.thickness
        return 0j, complex(b, 0), complex(b, t), complex(t, t), complex(t, h), complex(0, h)

    @property
    def thicknesses(self) -> tuple[float, float]:
        return self.thickness, self.thickness

    @property
    def rank(self) -> tuple[float, ...]:
        return self.width, self.short_width, self.thickness

    @cached_property
    def convex_pieces(self) -> tuple[Outline, ...]:
        t = self.thickness
        return rectangle(0, 0, self.width, t), rectangle(0, 0, t, self.short_width)


def _angles(table: str, standard: str, family: str) -> dict[str, Angle]:
    def angle(row: dict[str, str]) -> Angle:
        def value(*columns: str) -> float:
            return float(next(row[column] for column in columns if column in row))

        return Angle(
            name=row["name"],
            width=value("B_mm", "b_mm"),
            thickness=value("t_mm"),
            root_radius=value("R_mm"),
            toe_radius=value("r_mm"),
            area=value("A_cm2") * 1e2,
            inertia=value("Ix_cm4") * 1e4,
            gyration=value("ix_cm") * 10,
            centroid=value("y0_cm", "z0_cm") * 10,
            mass_per_metre=value("mass_kg_m"),
            short_width=value("b_mm"),
            short_inertia=value("Iy_cm4", "Ix_cm4") * 1e4,
            short_gyration=value("iy_cm", "ix_cm") * 10,
            short_centroid=value("x0_cm", "z0_cm") * 10,
            least_gyration=value("imin_cm") * 10,
            standard=standard,
            family=family,
        )

    angles = sorted(map(angle, read_table(table)), key=lambda size: size.mass_per_metre)
    return {size.name: size for size in angles}


@cache
def equal_angles() -> dict[str, Angle]:
    """GOST 8509-93, lightest first."""
    return _angles("angles_equal", "8509-93", "angle")


@cache
def unequal_angles() -> dict[str, Angle]:
    """GOST 8510-86, lightest first."""
    return _angles("angles_unequal", "8510-86", "unequal_angle")


def find_angle(name: str) -> Angle:
    """An equal angle. Takes `L75x6`, `2L75x6`, `75×6` and `L75x75x6` alike."""
    size = re.fullmatch(r"(?:2?L)?(\d+)(?:X\1)?X(\d{1,2}(?:\.\d+)?)", fold(name))
    spelling = f"L{size[1]}x{float(size[2]):g}" if size else name
    return equal_angles()[find_name(spelling, equal_angles())]


def find_any_angle(name: str) -> Angle:
    """Also takes an unequal one, such as `L100x63x8`."""
    size = re.fullmatch(r"(?:2?L)?(\d+)X(\d+)X(\d{1,2}(?:\.\d+)?)", fold(name))
    if not size or size[1] == size[2]:
        return find_angle(name)
    return unequal_angles()[find_name(f"L{size[1]}x{size[2]}x{float(size[3]):g}", unequal_angles())]
