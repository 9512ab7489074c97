"""The keys of a steel column."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from design.errors import refuse
from design.job import Count, Number, choice
from design.members.job import Force, Length, StrutJob
from design.members.steel.job import Moment, RolledJob

Shaft = Literal["solid", "battened", "laced"]


class SteelColumnJob(StrutJob, RolledJob):
    length_y_m: Length | None = None
    slenderness_limit: Number | None = Field(None, ge=50, le=220)
    moment_x_knm: Moment | None = None
    moment_y_knm: Moment | None = None
    shear_kn: Force | None = None
    shaft: Annotated[Shaft, choice(Shaft)] = "solid"
    width_mm: Count | None = Field(None, ge=150, le=2000)

    @property
    def lengths(self) -> tuple[float, float]:
        return self.length, 1000 * (self.length_y_m or self.length_m)

    @property
    def moments(self) -> tuple[float, float]:
        """Magnitudes in N·mm, with the importance factor."""
        factor = 1e6 * self.gamma_n
        return factor * abs(self.moment_x_knm or 0), factor * abs(self.moment_y_knm or 0)

    @property
    def shear(self) -> float:
        return 1000 * self.gamma_n * (self.shear_kn or 0)

    @model_validator(mode="after")
    def _suits_the_shaft(self) -> Self:
        if self.shaft == "solid" and self.width_mm:
            refuse("width_mm", "fault.excludes", other='shaft = "solid"')
        if self.shaft != "solid" or any(self.moments):
            self.needs("force_kn")
            self.at_least("force_kn", 0.1)
        if self.shaft != "solid" and self.moment_y_knm:
            self.needs("shear_kn")
        return self
