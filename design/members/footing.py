"""A centrally loaded pad footing: the soil's resistance, the plan size, and the slab."""

import math
from dataclasses import replace
from functools import partial
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from design.calculation import Formula, Trace
from design.codes import snip_concrete
from design.codes.snip_concrete.materials import Concrete
from design.codes.soil import CLAUSES, resistance, tables
from design.codes.soil.tables import CLAYS, SANDS, SOILS, STONY, Density, Moisture
from design.codes.sp22 import water
from design.codes.sp63.materials import check_class
from design.job import Count, Number, choice, one_of
from design.kinds import Kind
from design.members.book import Book, Draft, lightest
from design.members.job import MEAN_LOAD_FACTOR, Force, MemberJob, Share, blaming, refuse
from design.members.reinforced.cage import USUAL_LONG_TERM_SHARE, ConcreteClass, RebarClass
from design.members.reinforced.pad import Pad, PadDesign
from design.members.reinforced.pedestal import least_side, verify_pedestal
from design.members.starters import starter
from design.messages import catalogue, message
from design.plane import round_up
from design.result import Result

Method = Literal["formula", "table"]
LEAST_SIDE, GREATEST_SIDE = 0.4, 12.0
Side = Annotated[Number, Field(ge=LEAST_SIDE, le=GREATEST_SIDE)]
_IN_RUSSIAN = {catalogue("choice")[name.replace(" ", "_")][0]: name for name in SOILS}
_FORCE = Formula("N = gamma_n * gamma_f * N_n", "N", "member_force", "statics")


class FootingJob(MemberJob):
    soil: Annotated[str, one_of(lambda: SOILS, _IN_RUSSIAN)]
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
    rebar: RebarClass = "A-III"
    pedestal_mm: Count | None = Field(None, ge=200, le=3000)
    thickness_mm: Count | None = Field(None, ge=150, le=3000)
    water_depth_m: Number | None = Field(None, ge=0, le=100)
    long_term_share: Share = USUAL_LONG_TERM_SHARE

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
            refuse("density", message("fault.loose_sand"))
        needed = {
            "service_force_kn": not (self.width_m and self.length_m),
            "unit_weight_kn_m3": not is_table or self.depth_m > 2,
            "friction_angle_deg": not is_table and (is_tested or self.soil in STONY),
            "cohesion_kpa": not is_table and (is_tested or self.soil in STONY),
            "void_ratio": self.soil in CLAYS
            if is_table
            else not is_tested and self.soil not in STONY,
            "liquidity_index": self.soil in CLAYS,
            "moisture": self.soil == "silty sand" or (is_table and self.soil == "fine sand"),
            "density": is_table and self.soil in SANDS,
        }
        self.needs(*(key for key, is_needed in needed.items() if is_needed))
        self.at_most(
            "pedestal_mm", 1000 * min(self.width_m or GREATEST_SIDE, self.length_m or GREATEST_SIDE)
        )
        return self


def _weights(job: FootingJob, trace: Trace, width: float) -> dict[str, float]:
    """Of the soil under the base and over it."""
    weight, level, bottom = job.unit_weight_kn_m3 or 0, job.water_depth, job.dry_depth(width)
    layers = {"gamma": (job.depth_m, bottom), "gamma_d": (0, job.depth_m)}
    if level >= bottom or not weight:
        return dict.fromkeys(layers, weight)
    buoyant = water.buoyant_weight(trace, weight, job.void_ratio)
    return {
        name: water.mean_weight(trace, weight, buoyant, layer, level)
        for name, layer in layers.items()
    }


def _by_formula(job: FootingJob, book: Draft, trace: Trace, width: float) -> float:
    liquidity = (job.liquidity_index or 0) if job.soil in CLAYS else 0
    if is_tested := job.has("friction_angle_deg"):
        cohesion, angle = job.cohesion_kpa or 0.0, job.friction_angle_deg or 0.0
    else:
        cohesion, angle = tables.strength(job.soil, job.void_ratio or 0, liquidity)
    trace.say("say.soil_tested" if is_tested else "say.soil_tabled", cohesion=cohesion, angle=angle)
    first, second = tables.service_factors(
        job.soil,
        is_saturated=job.moisture_under(width) == "saturated",
        liquidity=liquidity,
        length_to_height=job.length_to_height,
    )
    if job.density == "loose" and job.soil in SANDS:
        first = second = 1.0
    factors = resistance.bearing_factors(trace, angle) | {"gamma_c1": first, "gamma_c2": second}
    book.values |= {"friction_angle_deg": angle, "cohesion_kpa": cohesion}
    book.values |= {name.lower(): value for name, value in factors.items()}
    soil = {"k": 1 if is_tested else 1.1, "c": cohesion, **_weights(job, trace, width)}
    return resistance.by_formula(trace, width, job.depth_m, **soil, **factors)


def _by_table(job: FootingJob, book: Draft, trace: Trace, width: float) -> float:
    if job.soil in CLAYS:
        basic = tables.clay_r0(job.soil, job.void_ratio or 0, job.liquidity_index or 0)
    else:
        basic = tables.granular_r0(job.soil, job.density or "medium", job.moisture_under(width))
    book.values["r0_kpa"], (k_1, k_2) = basic, tables.size_factors(job.soil)
    book.warn("warn.soil_table")
    weights = _weights(job, trace, width)
    return resistance.by_table(trace, width, job.depth_m, R_0=basic, k_1=k_1, k_2=k_2, **weights)


def _verify(job: FootingJob, book: Draft, sides: tuple[float, float]) -> float:
    """Returns the force that the soil can take, in kN."""
    trace, is_table = book.chapter("soil"), job.method == "table"
    book.values |= {"width_m": sides[0], "length_m": sides[1]}
    found = (_by_table if is_table else _by_formula)(job, book, trace, min(sides))
    capacity = resistance.capacity(trace, found, sides, job.depth_m)
    book.values |= {"resistance_kpa": found, "capacity_kn": capacity}
    if job.service_force_kn is None:
        book.omit("no_load")
    else:
        pressure = resistance.pressure(trace, job.service_force_kn, sides, job.depth_m)
        book.values["pressure_kpa"] = pressure
        trace.check(
            "soil_pressure", pressure, found, "kPa", "soil_table" if is_table else "soil_formula"
        )
    return capacity


def _slab(job: FootingJob, book: Book, sides: tuple[float, float], capacity: float) -> Pad:
    """Unless its thickness is given, it is made as strong as the soil under it."""
    trace, concrete = book.chapter("punching"), Concrete(job.concrete, 0.9)
    carried = capacity if job.service_force_kn is None else job.service_force_kn
    book.assume(
        "assumed.pad_load", force=carried, factor=job.load_factor, share=100 * job.long_term_share
    )
    if not job.thickness_mm or job.service_force_kn is None:
        trace.say("say.pad_for_capacity", force=capacity)
    factors = {"gamma_n": job.gamma_n, "gamma_f": job.load_factor}
    force = trace.step(_FORCE, N_n=1000 * carried, **factors)
    greatest = force if job.thickness_mm else Trace().step(_FORCE, N_n=1000 * capacity, **factors)
    width, length = sorted(round(1000 * side) for side in sides)
    usual = max(600, round_up(math.sqrt(greatest / concrete.in_compression(Trace())), 100))
    depth = round(1000 * job.depth_m)
    pedestal = job.pedestal_mm or min(width, max(min(usual, width - 200), least_side(depth)))
    slab = PadDesign(
        width=width,
        length=length,
        pedestal=pedestal,
        force=greatest,
        concrete=concrete,
        steel=job.rebar,
        load_factor=job.gamma_n * job.load_factor,
        long_term_share=job.long_term_share,
    )
    pad = slab.chosen(job.thickness_mm)
    loaded = replace(slab, force=force)
    loaded.verify(book, pad)
    check_class(trace, job.concrete)
    verify_pedestal(book, loaded, depth - pad.thickness)
    return pad


def design(job: FootingJob) -> Result:
    book = Book(job, snip_concrete.CLAUSES | CLAUSES)
    least = max(LEAST_SIDE, (job.pedestal_mm or 0) / 1000)
    steps = [step / 10 for step in range(121) if step / 10 >= least]
    with blaming("soil"):
        options = dict.fromkeys((job.width_m or side, job.length_m or side) for side in steps)
        sides = lightest(options, partial(_verify, job))
    book.assume("assumed.water", depth=min(job.water_depth, job.dry_depth(min(sides))))
    if job.moisture == "saturated" and job.water_depth_m is None:
        book.warn("warn.water_at_base")
    pad = _slab(job, book, sides, _verify(job, book, sides))
    book.values |= {"pedestal_mm": pad.pedestal, "thickness_mm": pad.thickness}
    if pad.thickness > 1000 * job.depth_m:
        book.warn("warn.pad_above_ground", height=round(pad.thickness - 1000 * job.depth_m))
    book.omit("settlement", "frost", "eccentricity", "pedestal", "rc_durability")
    return book.result(pad)


KIND = Kind(FootingJob, design, starter("footing"))
