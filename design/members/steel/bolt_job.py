"""The keys of a bolted joint."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from design.catalog.materials import BoltSize, bolt_sizes
from design.codes.steel import bolts
from design.errors import refuse
from design.job import Count, Number, one_of
from design.members.job import Force
from design.members.steel.eccentric_group import GroupJob
from design.members.steel.job import SteelMemberJob

MOST_BOLTS = 60
Distance = Annotated[Count, Field(ge=15, le=400)]


class BoltedJointJob(GroupJob, SteelMemberJob):
    tension_kn: Force | None = None
    shear_planes: Count = Field(1, ge=1, le=2)
    thickness_mm: Number = Field(ge=3, le=60)
    cover_thickness_mm: Number = Field(ge=3, le=60)
    width_mm: Count | None = Field(None, ge=40, le=2000)
    bolt_grade: Annotated[str, one_of(lambda: bolts.GRADES)] | None = None
    surface: Annotated[str, one_of(lambda: bolts.SURFACES)] | None = None
    bolt_diameter_mm: Count | None = None
    bolt_count: Count | None = Field(None, ge=1, le=MOST_BOLTS)
    bolt_lines: Count | None = Field(None, ge=1, le=12)
    pitch_mm: Distance | None = None
    gauge_mm: Distance | None = None
    end_mm: Distance | None = None
    edge_mm: Distance | None = None

    @property
    def grade(self) -> str:
        return self.bolt_grade or (bolts.HIGH_STRENGTH if self.surface else "8.8")

    @property
    def tension(self) -> float:
        return 1000 * self.gamma_n * (self.tension_kn or 0)

    @property
    def sizes(self) -> dict[int, BoltSize]:
        return bolt_sizes(is_high_strength=bool(self.surface))

    @property
    def plies(self) -> list[float]:
        """Their thicknesses, from the top down."""
        lap = [self.cover_thickness_mm, self.thickness_mm]
        return lap if self.shear_planes == 1 else [*lap, self.cover_thickness_mm]

    @property
    def thinnest_outer(self) -> float:
        """In a lap both plates are outer ones."""
        return min(self.plies[0], self.plies[-1])

    @model_validator(mode="after")
    def _agree(self) -> Self:
        self.excludes("width_mm", "edge_mm")
        if self.surface and self.grade != bolts.HIGH_STRENGTH:
            refuse("bolt_grade", "fault.friction_grade", grade=bolts.HIGH_STRENGTH)
        if self.tension_kn and not bolts.strengths(self.edition, self.grade)[1]:
            refuse("bolt_grade", "fault.no_tension_grade", grade=self.grade, code=self.code)
        if self.bolt_diameter_mm not in (None, *self.sizes):
            refuse("bolt_diameter_mm", "fault.no_such_bar", choices=list(self.sizes))
        if self.bolt_count and self.bolt_count % (self.bolt_lines or 1):
            refuse("bolt_count", "fault.uneven_lines", lines=self.bolt_lines)
        if self.moment:
            self.at_least("bolt_count", 2)
        is_loaded = self.has("tension_kn") or self.is_eccentric
        if not (self.bolt_count and self.bolt_diameter_mm) and not is_loaded:
            self.needs("force_kn")
        return self
