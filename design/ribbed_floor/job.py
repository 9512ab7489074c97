"""The keys of a ribbed floor."""

from typing import Annotated, Literal

from pydantic import Field

from design.catalog.rebar import CONCRETES, STEELS, WIRE
from design.codes.en1992.cover import EXPOSURES, STRUCTURAL_CLASSES
from design.job import Count, Number, PlacedJob, Table, choice, one_of

_Direction = Literal["across", "along"]
_Reinforcement = Literal["tied", "welded"]
Direction = Annotated[_Direction, choice(_Direction)]
_AnySteel = Annotated[str, one_of(lambda: STEELS)]


class LayoutKeys(Table):
    main_beams: Direction
    slab_spans_per_bay: Count = Field(ge=2, le=8)


class FloorJob(PlacedJob):
    width_m: Number = Field(ge=3, le=150)
    length_m: Number = Field(ge=3, le=150)
    grid_across_m: Number = Field(ge=3, le=12)
    grid_along_m: Number = Field(ge=3, le=12)
    storeys: Count = Field(ge=1, le=16)
    storey_height_m: Number = Field(ge=2.4, le=12)
    floor_level_m: Number | None = Field(None, ge=-50, le=300)

    live_load_kpa: Number = Field(ge=0.5, le=40)
    finishes_kpa: Number = Field(0.0, ge=0, le=20)

    concrete: Annotated[str, one_of(lambda: CONCRETES)]
    rebar: Annotated[str, one_of(lambda: [name for name in STEELS if name != WIRE])]
    slab_rebar: _AnySteel | None = None
    stirrup_rebar: _AnySteel | None = None
    exposure: Annotated[str, one_of(lambda: EXPOSURES)] = "XC1"
    structural_class: Annotated[str, one_of(lambda: STRUCTURAL_CLASSES)] = "S4"
    cover_deviation_mm: Count = Field(10, ge=0, le=20)
    beam_reinforcement: Annotated[_Reinforcement, choice(_Reinforcement)] = "tied"

    main_beams: Direction | None = None
    slab_spans_per_bay: Count | None = Field(None, ge=2, le=8)
    layouts: list[LayoutKeys] | None = Field(None, max_length=14)

    slab_thickness_mm: Count | None = Field(None, ge=50, le=300)
    beam_width_mm: Count | None = Field(None, ge=100, le=600)
    beam_depth_mm: Count | None = Field(None, ge=200, le=1500)
    main_beam_width_mm: Count | None = Field(None, ge=150, le=800)
    main_beam_depth_mm: Count | None = Field(None, ge=250, le=2000)
    column_size_mm: Count | None = Field(None, ge=200, le=1500)
    slab_axis_mm: Number | None = Field(None, ge=5, le=100)
    beam_bottom_axis_mm: Number | None = Field(None, ge=10, le=150)
    beam_top_axis_mm: Number | None = Field(None, ge=10, le=150)

    wall_offset_mm: Count = Field(250, ge=0, le=500)
    wall_thickness_mm: Count | None = Field(None, ge=200, le=1200)
    slab_bearing_mm: Count = Field(120, ge=60, le=400)
    beam_bearing_mm: Count = Field(380, ge=120, le=800)
    main_beam_bearing_mm: Count = Field(380, ge=120, le=800)
