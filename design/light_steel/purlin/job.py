"""The keys of a purlin line, and the sizes that follow from them."""

import math
from typing import Annotated, Literal

from pydantic import Field

from design.job import Count, Number, PlacedJob, Text, choice, one_of
from design.plane import round_up

Shape = Literal["z", "lipped_c"]
System = Literal["single", "continuous", "lapped"]
Use = Literal["purlin", "girt"]

# Galvanised strip of GOST 14918-2020: a grade is its yield stress, and has this tensile strength.
TENSILE_STRENGTHS = {"220": 300, "250": 330, "280": 360, "320": 390, "350": 420, "450": 510}
BOLT, BOLT_CLASS, HOLE = 16, "5.8", 18
END_DISTANCE = 50  # three bolt diameters, so that an end does not lower the bearing strength
END_GAP = 10  # from a line's end to the axis of its support, where the next line starts
LAP_SHARE, LEAST_LAP = 0.1, 1.5  # of the span, and of the depth; to each side of a support


class PurlinJob(PlacedJob):
    use: Annotated[Use, choice(Use)] = "purlin"
    shape: Annotated[Shape, choice(Shape, {"c": "lipped_c"})] = "z"
    height_mm: Number | None = Field(None, ge=150, le=400)
    flange_mm: Number | None = Field(None, ge=50, le=120)
    lip_mm: Number | None = Field(None, ge=10, le=50)
    thickness_mm: Number | None = Field(None, ge=1.2, le=3)
    grade: Annotated[Text, one_of(lambda: TENSILE_STRENGTHS)] = "350"

    system: Annotated[System, choice(System)] = "single"
    span_m: Number = Field(ge=2, le=12)
    spans: Count = Field(1, ge=1, le=10)
    lap_mm: Count | None = Field(None, ge=200, le=3000)
    support_width_mm: Number | None = Field(None, ge=60, le=400)
    spacing_m: Number = Field(ge=0.3, le=3)
    roof_slope: Number = Field(0.0, ge=0, le=1)
    lines: Count = Field(1, ge=1, le=500)

    cladding_kpa: Number = Field(ge=0, le=5)
    snow_kpa: Number = Field(0.0, ge=0, le=15)
    wind_pressure_kpa: Number = Field(0.0, ge=0, le=10)
    wind_suction_kpa: Number = Field(ge=0, le=10)
    gamma_n: Number = Field(1.0, ge=0.8, le=1.5)
    deflection_ratio: Number = Field(200.0, ge=120, le=1000)

    sheeting_thickness_mm: Number = Field(0.7, ge=0.7, le=1.5)
    screw_spacing_mm: Count = Field(200, ge=100, le=400)

    @property
    def span(self) -> int:
        return round(self.span_m * 1000)

    @property
    def f_y(self) -> float:
        return float(self.grade)

    @property
    def f_u(self) -> float:
        return TENSILE_STRENGTHS[self.grade]

    @property
    def pitch(self) -> float:
        """Of the sheeting to the horizontal, in radians."""
        return math.pi / 2 if self.use == "girt" else math.atan(self.roof_slope)

    @property
    def lap(self) -> int:
        """How far a piece runs past an inner support."""
        if self.system != "lapped":
            return 0
        usual = max(300, LAP_SHARE * self.span, LEAST_LAP * (self.height_mm or 0))
        return self.lap_mm or round_up(usual, 50)

    @property
    def lap_arm(self) -> int:
        """From an inner support to the bolts at the end of its lap."""
        return self.lap and self.lap - END_DISTANCE
