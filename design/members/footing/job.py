"""The keys of a pad footing."""

import math
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from design.codes.sp22 import settlement, water
from design.codes.sp22.tables import CLAYS, SANDS, SOILS, STONY, Density, Moisture
from design.errors import refuse
from design.job import Count, Number, choice, one_of
from design.members.edition import SNIP_SOIL, SP22, EditionJob, SoilCode
from design.members.footing.loads import SIDEWAYS, Combination, LoadCase, Signed, combined
from design.members.job import MEAN_LOAD_FACTOR, Force, Share, in_russian
from design.members.reinforced.job import (
    USUAL_LONG_TERM_SHARE,
    ConcreteClass,
    RebarClass,
    needs_new_steel,
)

Method = Literal["formula", "table"]
LEAST_SIDE, GREATEST_SIDE = 0.4, 12.0
Side = Annotated[Number, Field(ge=LEAST_SIDE, le=GREATEST_SIDE)]
_LEAST_EMBEDMENT = 0.5  # under a basement's floor (SP 22, 5.6.9)
_USUAL_FLOOR = 0.1


class FootingJob(EditionJob):
    IN_FORCE = SP22
    KEYS_IN_FORCE = (
        *SIDEWAYS,
        "combinations",
        "load_cases",
        "heavy_cranes",
        "basement_depth_m",
        "floor_thickness_m",
        "modulus_mpa",
        "settlement_limit_mm",
    )

    code: SoilCode = SNIP_SOIL
    soil: Annotated[str, one_of(lambda: SOILS, in_russian(SOILS))]
    method: Annotated[Method, choice(Method)] = "formula"
    depth_m: Number = Field(ge=0.3, le=10)
    width_m: Side | None = None
    length_m: Side | None = None
    service_force_kn: Force | None = None
    unit_weight_kn_m3: Number | None = Field(None, ge=5, le=25)
    friction_angle_deg: Number | None = Field(None, ge=0, le=45)
    cohesion_kpa: Number | None = Field(None, ge=0, le=200)
    void_ratio: Number | None = Field(None, ge=0.2, le=2)
    liquidity_index: Number | None = Field(None, ge=-1, le=1)
    moisture: Annotated[Moisture, choice(Moisture)] | None = None
    density: Annotated[Density, choice(Density)] | None = None
    length_to_height: Number | None = Field(None, ge=0.1, le=100)
    load_factor: Number = Field(MEAN_LOAD_FACTOR, ge=1, le=1.5)
    concrete: ConcreteClass = "B15"
    rebar: RebarClass | None = None
    pedestal_mm: Count | None = Field(None, ge=200, le=3000)
    thickness_mm: Count | None = Field(None, ge=150, le=3000)
    water_depth_m: Number | None = Field(None, ge=0, le=100)
    long_term_share: Share = USUAL_LONG_TERM_SHARE
    service_moment_knm: Signed | None = None
    service_shear_kn: Signed | None = None
    service_moment_y_knm: Signed | None = None
    service_shear_y_kn: Signed | None = None
    combinations: tuple[Combination, ...] | None = Field(None, max_length=24)
    load_cases: tuple[LoadCase, ...] | None = Field(None, max_length=16)
    heavy_cranes: bool | None = None
    basement_depth_m: Number | None = Field(None, ge=0, le=9.5)
    floor_thickness_m: Number | None = Field(None, ge=0, le=0.5)
    modulus_mpa: Number | None = Field(None, ge=1, le=300)
    settlement_limit_mm: Number | None = Field(None, ge=5, le=400)

    @property
    def steel(self) -> str:
        return self.rebar or ("A500C" if self.is_in_force else "A-III")

    @cached_property
    def loads(self) -> list[Combination]:
        """The one that the job's own keys give, the listed ones, then those of the load cases."""
        of_cases = combined(self.load_cases, self.load_factor) if self.load_cases else []
        others = [*(self.combinations or ()), *of_cases]
        if self.service_force_kn is None:
            return others
        sideways = {key: getattr(self, key) for key in SIDEWAYS}
        own = Combination.model_construct(service_force_kn=self.service_force_kn, **sideways)
        return [own, *others]

    @property
    def is_central(self) -> bool:
        return not self.load_cases and all(
            load.service_force_kn >= 0 and not any(load.at(1).moments) for load in self.loads
        )

    @property
    def height(self) -> float:
        """Of the footing: up to the ground, or to the basement's floor."""
        return self.depth_m - (self.basement_depth_m or 0)

    @property
    def floor(self) -> float:
        return _USUAL_FLOOR if self.floor_thickness_m is None else self.floor_thickness_m

    @property
    def liquidity(self) -> float:
        return (self.liquidity_index or 0) if self.soil in CLAYS else 0

    @property
    def modulus(self) -> float | None:
        """In MPa: the given one, or else that of the tables."""
        tabled = settlement.tabled_modulus(self.soil, self.void_ratio or 0, self.liquidity)
        return self.modulus_mpa or tabled

    @property
    def water_depth(self) -> float:
        """Unless told, water stands at the base in a saturated soil, and is absent in others."""
        if self.water_depth_m is not None:
            return self.water_depth_m
        return self.depth_m if self.moisture == "saturated" else math.inf

    def dry_depth(self, width: float) -> float:
        """Water below it does not touch the resistance."""
        return self.depth_m + water.bearing_depth(width)

    def moisture_under(self, width: float) -> Moisture:
        return "saturated" if self.water_depth < self.dry_depth(width) else self.moisture or "low"

    @model_validator(mode="after")
    def _soil_is_described(self) -> Self:
        is_table, is_tested = self.method == "table", self.has("friction_angle_deg", "cohesion_kpa")
        if is_table and self.density == "loose":
            refuse("density", "fault.loose_sand")
        if is_table and self.is_in_force:
            refuse("method", "fault.no_table_method")
        is_needless = self.combinations or self.load_cases or (self.width_m and self.length_m)
        has_tabled_strength = not is_tested and self.soil not in STONY
        needed = {
            "service_force_kn": self.has(*SIDEWAYS) or not is_needless,
            "unit_weight_kn_m3": not is_table or self.depth_m > 2,
            "friction_angle_deg": not (is_table or has_tabled_strength),
            "cohesion_kpa": not (is_table or has_tabled_strength),
            "void_ratio": self.soil in CLAYS if is_table else has_tabled_strength,
            "liquidity_index": self.soil in CLAYS,
            "moisture": self.soil == "silty sand" or (is_table and self.soil == "fine sand"),
            "density": is_table and self.soil in SANDS,
        }
        self.needs(*(key for key, is_needed in needed.items() if is_needed))
        self.at_most(
            "pedestal_mm", 1000 * min(self.width_m or GREATEST_SIDE, self.length_m or GREATEST_SIDE)
        )
        return self

    @model_validator(mode="after")
    def _suits_the_code_in_force(self) -> Self:
        if not self.is_in_force:
            return self
        needs_new_steel("rebar", self.rebar)
        if self.has("floor_thickness_m"):
            self.needs("basement_depth_m")
        if self.basement_depth_m:
            self.at_least("depth_m", self.basement_depth_m + _LEAST_EMBEDMENT)
            # Higher water would lift the floor, which is not designed here.
            self.at_least("water_depth_m", self.basement_depth_m)
        return self
