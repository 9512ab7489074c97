"""The scheme and the loads of a steel or timber beam."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from design.errors import refuse
from design.job import Number, Table, choice
from design.members.job import Force, MemberJob

Supports = Literal["simple", "cantilever"]
Level = Literal["", "service_", "long_term_"]  # a prefix of the load keys; design loads have none
LineLoad = Annotated[Number, Field(ge=0, le=5000)]
LEVELS: tuple[Level, ...] = ("", "service_", "long_term_")


class PointLoadKeys(Table):
    at_m: Number = Field(ge=0, le=60)
    force_kn: Force
    service_force_kn: Force | None = None
    long_term_force_kn: Force | None = None


class BeamJob(MemberJob):
    support: Annotated[Supports, choice(Supports)] = "simple"
    span_m: Number = Field(ge=0.3, le=36)
    left_overhang_m: Number | None = Field(None, ge=0, le=12)
    right_overhang_m: Number | None = Field(None, ge=0, le=12)
    spacing_m: Number | None = Field(None, ge=0.05, le=24)
    load_kn_m: LineLoad | None = None
    service_load_kn_m: LineLoad | None = None
    long_term_load_kn_m: LineLoad | None = None
    load_kpa: Number | None = Field(None, ge=0, le=500)
    service_load_kpa: Number | None = Field(None, ge=0, le=500)
    long_term_load_kpa: Number | None = Field(None, ge=0, le=500)
    self_weight_kn_m: Number = Field(0.0, ge=0, le=50)
    point_loads: tuple[PointLoadKeys, ...] | None = Field(None, max_length=12)
    permanent_share: Number | None = Field(None, ge=0, le=1)
    unbraced_length_m: Number | None = Field(None, ge=0.1, le=72)
    deflection_ratio: Number = Field(150.0, ge=50, le=2000)
    low_room: bool = False

    @property
    def overhangs(self) -> tuple[int, int]:
        left, right = self.left_overhang_m or 0, self.right_overhang_m or 0
        return round(1000 * left), round(1000 * right)

    @property
    def span(self) -> int:
        return round(1000 * self.span_m)

    def line_load(self, level: Level) -> float | None:
        """In kN/m, as given."""
        per_area: float | None = getattr(self, f"{level}load_kpa")
        per_metre: float | None = getattr(self, f"{level}load_kn_m")
        return per_metre if per_area is None else per_area * (self.spacing_m or 0)

    def forces(self, level: Level) -> list[float | None]:
        """Of the point loads, in kN."""
        return [getattr(load, f"{level}force_kn") for load in self.point_loads or ()]

    def is_loaded(self, level: Level) -> bool:
        return any(load is not None for load in (self.line_load(level), *self.forces(level)))

    @model_validator(mode="after")
    def _loads_agree(self) -> Self:
        for level in LEVELS:
            self.excludes(f"{level}load_kn_m", f"{level}load_kpa")
            if self.has(f"{level}load_kpa"):
                self.needs("spacing_m")
            # A load left out of one level would make its deflection too small.
            if self.is_loaded(level) and self.line_load("") and self.line_load(level) is None:
                self.needs(f"{level}load_kpa" if self.has("load_kpa") else f"{level}load_kn_m")
            if self.is_loaded(level) and None in self.forces(level):
                refuse("point_loads", "fault.point_load_level", key=f"{level}force_kn")
        if (whole := self.line_load("service_")) is not None:
            self.at_most("long_term_load_kn_m", whole)
            self.at_most("long_term_load_kpa", whole / (self.spacing_m or 1))
        return self

    @model_validator(mode="after")
    def _scheme_agrees(self) -> Self:
        for key in ("left_overhang_m", "right_overhang_m"):
            if getattr(self, key) and self.support == "cantilever":
                refuse(key, "fault.excludes", other='support = "cantilever"')
            if getattr(self, key):
                self.at_least(key, 0.1)
        length = (self.span + sum(self.overhangs)) / 1000
        for load in self.point_loads or ():
            if load.at_m > length + 5e-4:
                refuse("point_loads.at_m", "fault.too_great", value=load.at_m, limit=length)
        return self
