"""Trapezoidal sheets, laid with their wide flanges up."""

import math
from collections.abc import Callable
from functools import cache
from typing import Annotated

from design.catalog.tables import read_table
from design.frozen import frozen
from design.job import one_of
from design.result import Result


@frozen
class Sheeting:
    """Sizes are in mm; the inertia and the moduli are of one metre of width."""

    name: str
    height: float
    cover: float
    thickness: float
    pitch: float
    opening: float  # of a trough, at its top
    narrow: float  # the bottom flange
    strip: float  # the width of the coil
    mass_kg_m2: float
    inertia: float
    hogging_modulus: float  # with the narrow flanges compressed
    sagging_modulus: float
    centroid: float  # over the bottom flange

    @property
    def is_standard(self) -> bool:
        """Of GOST 24045. The widths of the flanges of Н80А are inferred, not tabled."""
        return not self.name.startswith("Н80А")

    @property
    def area(self) -> float:
        return self.thickness * self.strip * 1000 / self.cover

    @property
    def weight_kpa(self) -> float:
        return self.mass_kg_m2 * 9.81e-3

    @property
    def web_run(self) -> float:
        return (self.opening - self.narrow) / 2

    @property
    def web_degrees(self) -> float:
        return math.degrees(math.atan2(self.height, self.web_run))

    @property
    def rib_width(self) -> float:
        return (self.opening + self.narrow) / 2


@cache
def sheetings() -> dict[str, Sheeting]:
    """Lightest first."""
    scales = {"I_cm4": 1e4, "W_narrow_cm3": 1e3, "W_wide_cm3": 1e3}
    found = [
        Sheeting(row["name"], *(float(row[key]) * scales.get(key, 1) for key in list(row)[1:]))
        for row in read_table("profiled_sheets")
    ]
    found.sort(key=lambda sheet: (sheet.mass_kg_m2, -sheet.inertia))
    return {sheet.name: sheet for sheet in found}


SheetingName = Annotated[str, one_of(sheetings)]


def given_or_lightest(name: str | None, design: Callable[[Sheeting], Result]) -> Result:
    """The choice is among the standard profiles. If none passes, the one that comes closest."""
    if name:
        result = design(sheeting := sheetings()[name])
        if not sheeting.is_standard:
            widths = {"top": sheeting.pitch - sheeting.opening, "bottom": sheeting.narrow}
            result.calculation.warn("warn.sheeting_inferred", **widths)
        return result
    failed = []
    for sheeting in (it for it in sheetings().values() if it.is_standard):
        if (result := design(sheeting)).ok:
            return result
        failed.append(result)
    closest = min(failed, key=lambda result: max(check.ratio for check in result.checks))
    closest.calculation.warn("warn.thin_none_passes")
    return closest
