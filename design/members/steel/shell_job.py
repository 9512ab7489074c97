"""The keys of a shell of revolution, and its shape."""

import math
from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from design.errors import refuse
from design.frozen import frozen
from design.job import Count, Number, choice
from design.members.job import AxialJob, Length, in_russian
from design.members.steel.job import SteelMemberJob

SHORTEST = 0.5  # l / r under outer pressure
_FLATTEST = 60  # degrees from a cone's axis to its wall

Shape = Literal["cylinder", "cone", "sphere"]
Pressure = Annotated[Number, Field(ge=0, le=5000)]


class ShellJob(AxialJob, SteelMemberJob):
    shape: Annotated[Shape, choice(Shape, in_russian(get_args(Shape)))] = "cylinder"
    diameter_mm: Count = Field(ge=300, le=30_000)
    small_diameter_mm: Count | None = Field(None, ge=100, le=30_000)
    length_m: Length | None = None
    effective_length_m: Number | None = Field(None, ge=0.1, le=80)
    thickness_mm: Number | None = Field(None, ge=3, le=60)
    corrosion_mm: Number = Field(0.0, ge=0, le=6)
    pressure_kpa: Pressure | None = None
    outer_pressure_kpa: Pressure | None = None
    closed_ends: bool = True

    @model_validator(mode="after")
    def _suits_the_shape(self) -> Self:
        foreign = [] if self.shape == "cone" else ["small_diameter_mm"]
        if self.shape == "sphere":
            foreign += ["length_m", "effective_length_m", "force_kn"]
        else:
            self.needs("length_m")
        if self.shape != "cylinder" and not self.closed_ends:
            foreign.append("closed_ends")
        for key in filter(self.has, foreign):
            refuse(key, "fault.excludes", other=f'shape = "{self.shape}"')
        if not (self.force or self.pressure_kpa or self.outer_pressure_kpa):
            refuse("pressure_kpa", "fault.unloaded_shell")
        if self.shape == "cone":
            self.needs("small_diameter_mm")
            self.at_most("small_diameter_mm", self.diameter_mm - 1)
            if (cone := self.shell(0)).angle > math.radians(_FLATTEST):
                least = math.ceil(cone.taper / math.tan(math.radians(_FLATTEST))) / 1000
                refuse("length_m", "fault.flat_cone", angle=_FLATTEST, least=least)
        elif self.outer_pressure_kpa:
            self.at_least("length_m", SHORTEST * self.diameter_mm / 2000)
        return self

    def shell(self, thickness: float) -> "Shell":
        length = round(1000 * self.length_m) if self.length_m else self.diameter_mm
        small = self.small_diameter_mm or self.diameter_mm
        return Shell(self.shape, self.diameter_mm, small, length, thickness)


@frozen
class Shell:
    shape: Shape
    diameter: int  # outside, at the greater end
    small_diameter: int
    length: int  # along its axis
    thickness: float

    @property
    def taper(self) -> float:
        return (self.diameter - self.small_diameter) / 2

    @property
    def angle(self) -> float:
        """From the axis to the wall."""
        return math.atan2(self.taper, self.length)

    @property
    def radius(self) -> float:
        """Of the middle surface, at the greater end."""
        return (self.diameter - self.thickness * math.cos(self.angle)) / 2

    @property
    def small_radius(self) -> float:
        return self.radius - self.taper

    @property
    def area(self) -> float:
        """Of the middle surface."""
        if self.shape == "sphere":
            return 4 * math.pi * self.radius**2
        return math.pi * (self.radius + self.small_radius) * math.hypot(self.taper, self.length)
