"""The keys of a precast column. Those of the girder are values of a girder's result."""

from typing import Self

from pydantic import Field, model_validator

from design.errors import refuse
from design.job import Count, Number
from design.precast.job import ConcreteClass, PrecastJob, RibbedSteel
from design.precast.joint import JOINT_BARS, LEDGE, SEATS, Joint

_HEADROOM = 2200  # the least, from the foundation or a floor to the girder above


class ColumnJob(PrecastJob):
    storeys: Count = Field(ge=3, le=12)
    storey_height_m: Number = Field(ge=2.8, le=6)
    first_storey_height_m: Number | None = Field(None, ge=2.8, le=6)
    floor_depth_mm: Count = Field(300, ge=0, le=600)
    foundation_top_m: Number = Field(-0.15, ge=-1.5, le=0)
    roof_force_kn: Number | None = Field(None, ge=10, le=5000)
    width_mm: Count | None = Field(None, ge=300, le=800)
    corbel_depth_mm: Count | None = Field(None, ge=400, le=1200)
    embedment_mm: Count | None = Field(None, ge=300, le=2000)

    girder_span_m: Number = Field(ge=3, le=9)
    girder_width_mm: Count = Field(ge=200, le=600)
    girder_depth_mm: Count = Field(ge=400, le=1200)
    girder_concrete: ConcreteClass | None = None
    girder_rebar: RibbedSteel | None = None
    seat_mm: Count = Field(SEATS[0], ge=SEATS[0], le=SEATS[-1])
    joint_bar_count: Count = Field(ge=2, le=4)
    joint_bar_diameter_mm: Count
    joint_bar_pitch_mm: Count = Field(ge=60, le=500)
    joint_bar_axis_mm: Count = Field(ge=30, le=100)
    joint_moment_knm: Number = Field(ge=0, le=5000)
    corbel_force_kn: Number = Field(ge=1, le=3000)
    corbel_pull_kn: Number = Field(ge=0, le=1000)
    floor_force_kn: Number = Field(ge=10, le=5000)
    floor_long_term_force_kn: Number | None = Field(None, ge=1, le=5000)
    floor_dead_force_kn: Number = Field(ge=1, le=5000)
    unbalanced_moment_knm: Number = Field(ge=1, le=5000)

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if self.joint_bar_diameter_mm not in JOINT_BARS:
            refuse("joint_bar_diameter_mm", "fault.no_such_bar", choices=JOINT_BARS)
        self.at_least("width_mm", self.girder_width_mm + 2 * LEDGE)
        self.at_most("floor_long_term_force_kn", self.floor_force_kn)
        self.at_most("floor_dead_force_kn", self.floor_long_term_force_kn or self.floor_force_kn)
        self.at_most("corbel_force_kn", self.floor_force_kn)
        room = self.girder_width_mm - 3 * self.joint_bar_diameter_mm
        self.at_most("joint_bar_pitch_mm", room // (self.joint_bar_count - 1))
        self.at_least("corbel_depth_mm", self.joint.least_corbel)
        least = (self.floor_depth_mm + self.girder_depth_mm + _HEADROOM) / 1000
        self.at_least("storey_height_m", least)
        self.at_least("first_storey_height_m", least)
        return self

    @property
    def joint(self) -> Joint:
        return Joint(
            column=self.column_size_mm,
            width=self.girder_width_mm,
            depth=self.girder_depth_mm,
            concrete=self.girder_concrete or self.concrete,
            rebar=self.girder_rebar or self.rebar,
            count=self.joint_bar_count,
            diameter=self.joint_bar_diameter_mm,
            pitch=self.joint_bar_pitch_mm,
            axis=self.joint_bar_axis_mm,
            seat=self.seat_mm,
            moment=1e6 * self.gamma_n * self.joint_moment_knm,
            reaction=1e3 * self.gamma_n * self.corbel_force_kn,
            pull=1e3 * self.gamma_n * self.corbel_pull_kn,
        )

    @property
    def storey(self) -> int:
        return round(1000 * self.storey_height_m)

    @property
    def floors(self) -> tuple[int, int]:
        """The levels of the two that lie on this column."""
        first = round(1000 * (self.first_storey_height_m or self.storey_height_m))
        return first, first + self.storey

    @property
    def base(self) -> int:
        """The level of the foundation's top."""
        return round(1000 * self.foundation_top_m)

    @property
    def roof_force(self) -> float:
        return self.roof_force_kn or self.floor_force_kn
