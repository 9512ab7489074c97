"""A reinforced concrete column with accidental eccentricity only."""

from dataclasses import replace
from functools import partial
from typing import Self

from pydantic import Field, model_validator

from design.calculation import Formula, Trace
from design.catalog.rebar import BAR_DIAMETERS, STOCK_LENGTH, bar_area
from design.codes.snip_concrete import CLAUSES, columns
from design.codes.snip_concrete.columns import GREATEST_SLENDERNESS, Column
from design.codes.snip_concrete.materials import Concrete, rebar
from design.codes.sp63.columns import EccentricColumn, suits_short_method
from design.codes.sp63.materials import cast_resistance, check_class, in_service
from design.job import Count
from design.kinds import Kind
from design.members.book import Book, Draft, design_force, lightest, mind_stock
from design.members.job import Force, StrutJob, refuse
from design.members.reinforced.cage import (
    END_COVER,
    ConcreteClass,
    Diameter,
    DurationFactor,
    RebarClass,
)
from design.members.reinforced.column_cage import GREATEST_PITCH, LEAST_GAP, ColumnBars
from design.members.starters import starter
from design.messages import message
from design.result import Result

_SIDES, _COUNTS = range(200, 2001, 50), range(4, 61, 2)
_ROOMY_PITCH = 100  # bars that are chosen stand closer only if nothing else will do

STEEL_AREA = Formula("A_s = n * pi * d**2 / 4", "mm2", "snip_steel_area", "statics")
_PERCENT = Formula("mu = 100 * A_s / (b * h)", "percent", "snip_steel_percent", "steel_share")


class RcColumnJob(StrutJob):
    concrete: ConcreteClass
    rebar: RebarClass
    gamma_b2: DurationFactor = 0.9
    width_mm: Count | None = Field(None, ge=150, le=2000)
    height_mm: Count | None = Field(None, ge=150, le=2000)
    long_term_force_kn: Force | None = None
    bar_count: Count | None = Field(None, ge=4, le=_COUNTS[-1])
    bar_diameter_mm: Diameter | None = None
    cast_upright: bool | None = None

    @property
    def long_term_share(self) -> float:
        """All the force, unless told otherwise."""
        is_known = self.force_kn and self.long_term_force_kn is not None
        return (self.long_term_force_kn or 0) / (self.force_kn or 1) if is_known else 1.0

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if not all((self.width_mm, self.height_mm, self.bar_count, self.bar_diameter_mm)):
            self.needs("force_kn")
        if self.long_term_force_kn:
            self.needs("force_kn")
            self.at_most("long_term_force_kn", self.force_kn or 0)
        if (count := self.bar_count or 0) % 2:
            refuse("bar_count", message("fault.odd_bars", nearest=[count - 1, count + 1]))
        self.at_least("actual_length_m" if self.actual_length_m else "length_m", 0.5)
        side = min(self.width_mm or _SIDES[-1], self.height_mm or _SIDES[-1])
        if (value := self.length / side) > GREATEST_SLENDERNESS + 1e-9:
            refuse(
                "length_m",
                message("fault.member_too_slender", value=value, limit=GREATEST_SLENDERNESS),
            )
        return self


def _column(job: RcColumnJob, trace: Trace, bars: ColumnBars) -> Column:
    r_b = Concrete(job.concrete, job.gamma_b2).in_compression(trace)
    if job.cast_upright:
        r_b = cast_resistance(trace, r_b, job.actual_length)
    slenderness = columns.slenderness(trace, job.length, bars.width, bars.height)
    r_sc = rebar(job.rebar, bars.diameter).r_sc
    return Column(bars.width * bars.height, r_b, r_sc, slenderness, job.long_term_share)


def _eccentric(job: RcColumnJob, bars: ColumnBars, r_b: float) -> dict[str, EccentricColumn]:
    """By chapter: the column in each plane in which the short method does not hold."""
    steel, (along_width, along_height) = rebar(job.rebar, bars.diameter), bars.gaps
    planes = {
        "eccentric_width": (bars.height, bars.width, along_height + 1),
        "eccentric_height": (bars.width, bars.height, along_width + 1),
    }
    return {
        name: EccentricColumn(
            b=across,
            h=side,
            axis=bars.axis,
            face_area=count * bar_area(bars.diameter),
            r_b=r_b,
            r_s=steel.r_s,
            r_sc=steel.r_sc,
            modulus=in_service(job.concrete).modulus,
            length=job.actual_length,
            effective_length=job.length,
            long_term_share=job.long_term_share,
        )
        for name, (across, side, count) in planes.items()
        if not suits_short_method(job.concrete, side, job.actual_length)
    }


def _warn_of_casting(job: RcColumnJob, book: Book, bars: ColumnBars) -> None:
    """A job that does not say how it is cast may be meant for the site."""
    _verify(job.model_copy(update={"cast_upright": True}), upright := Draft(), bars)
    _verify(job, flat := Draft(), bars)
    if flat.trace.ok and not upright.trace.ok:
        book.warn("warn.not_upright", ratio=upright.trace.worst)


def _verify(job: RcColumnJob, book: Draft, bars: ColumnBars) -> None:
    trace = book.chapter("compression")
    force = design_force(book, trace, job.force_kn, job.gamma_n)
    column = _column(job, trace, bars)
    tabled = {"phi_b": column.phi_b, "phi_sb": column.phi_sb}
    trace.say("say.column_phi", share=job.long_term_share, **tabled)
    area = trace.step(STEEL_AREA, n=bars.count, d=bars.diameter)
    capacity, phi = column.capacity(trace, area)
    if force:
        trace.check("member_buckling", force, capacity, "N", "column")
    book.values |= {"slenderness": column.slenderness, **tabled, "steel_area_cm2": area / 100}
    book.values |= {"phi": phi, "capacity_kn": capacity / 1000}
    if sides := bars.sides_with_side_bars():
        column = replace(column, slenderness=job.length / min(sides), has_side_bars=True)
        trace.say("say.column_side_bars", side=min(sides), phi_b=column.phi_b, phi_sb=column.phi_sb)
        if (lower := column.capacity(trace, area)[0]) < capacity:
            book.values["side_bars_capacity_kn"] = lower / 1000
        if force:
            trace.check("side_bars", force, lower, "N", "column")
    if force:
        for name, eccentric in _eccentric(job, bars, column.r_b).items():
            eccentric.check(book.chapter(name), force)
    trace = book.chapter("reinforcement")
    percent = trace.step(_PERCENT, A_s=area, b=bars.width, h=bars.height)
    check = partial(trace.check, unit="percent", clause="steel_share", is_detailing=True)
    check("least_steel", columns.LEAST_PERCENT, percent)
    check("greatest_steel", percent, columns.GREATEST_PERCENT)
    trace.check(
        "bars_fit", bars.diameter, bars.least_gap + bars.diameter, "mm", "cover", is_detailing=True
    )
    trace.say("say.column_ties", diameter=bars.tie, pitch=bars.tie_pitch, axis=bars.axis)


def _options(job: RcColumnJob, width: int, height: int) -> list[ColumnBars]:
    """Lightest first. Practice puts no bar under 16 mm in a side over 250 mm."""
    thinnest = 16 if min(width, height) > 250 else 12
    diameters = (
        [job.bar_diameter_mm]
        if job.bar_diameter_mm
        else [d for d in BAR_DIAMETERS if d >= thinnest]
    )
    counts = [job.bar_count] if job.bar_count else _COUNTS
    every = [ColumnBars(width, height, n, d) for n in counts for d in diameters]
    sound = [
        it for it in every if it.greatest_pitch <= GREATEST_PITCH and it.least_gap >= LEAST_GAP
    ]
    return sorted(
        sound or every,
        key=lambda it: (
            it.least_gap + it.diameter < _ROOMY_PITCH,
            it.count * it.diameter**2,
            it.count,
        ),
    )


def _chosen(job: RcColumnJob) -> ColumnBars:
    sizes = dict.fromkeys((job.width_mm or side, job.height_mm or side) for side in _SIDES)
    stocky = [size for size in sizes if job.length / min(size) <= GREATEST_SLENDERNESS + 1e-9]

    def may_carry(width: int, height: int) -> bool:
        column = _column(job, Trace(), ColumnBars(width, height, 4, 12))
        return column.required_area(job.force) <= column.area * columns.GREATEST_PERCENT / 100

    hopeful = [size for size in stocky if may_carry(*size)] or stocky[-1:]
    return lightest(
        (bars for size in hopeful for bars in _options(job, *size)), partial(_verify, job)
    )


def design(job: RcColumnJob) -> Result:
    book, bars = Book(job, CLAUSES), _chosen(job)
    book.values |= {"width_mm": bars.width, "height_mm": bars.height}
    if job.force and not (job.bar_count and job.bar_diameter_mm):
        needed = _column(job, Trace(), bars).required_area(job.force)
        book.values["required_steel_area_cm2"] = needed / 100
    book.values |= {"bar_count": bars.count, "bar_diameter_mm": bars.diameter}
    book.values |= {"tie_diameter_mm": bars.tie, "tie_spacing_mm": bars.tie_pitch}
    book.assume("assumed.cast_upright" if job.cast_upright else "assumed.cast_flat")
    book.assume("assumed.column_load", length=job.length_m, share=100 * job.long_term_share)
    _verify(job, book, bars)
    check_class(book.chapter("reinforcement"), job.concrete)
    if planes := _eccentric(job, bars, _column(job, Trace(), bars).r_b).values():
        book.values["eccentric_capacity_kn"] = min(plane.capacity() for plane in planes) / 1000
    if job.cast_upright is None:
        _warn_of_casting(job, book, bars)
    if bars.greatest_pitch > GREATEST_PITCH:
        book.warn("warn.bars_far_apart", pitch=round(bars.greatest_pitch), limit=GREATEST_PITCH)
    if bars.least_gap < LEAST_GAP:
        book.warn("warn.bars_close", gap=round(bars.least_gap), limit=LEAST_GAP)
    if bars.diameter < 12:
        book.warn("warn.thin_column_bars")
    if rebar(job.rebar).is_new:
        book.warn("warn.new_rebar", name=job.rebar)
    book.omit("eccentricity", "rc_joints", "rc_durability")
    mind_stock(book, job.actual_length - 2 * END_COVER, STOCK_LENGTH)
    return book.result(bars.cage(job.rebar, job.actual_length))


KIND = Kind(RcColumnJob, design, starter("rc_column"))
