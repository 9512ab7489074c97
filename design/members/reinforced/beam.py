"""A reinforced concrete beam: its forces, its bars, and advice on them."""

from dataclasses import dataclass, replace
from functools import partial

from design.calculation import Formula, Trace
from design.catalog.rebar import STOCK_LENGTH, bar_area
from design.codes.snip_concrete.materials import rebar
from design.codes.sp63.materials import check_class
from design.kinds import Kind
from design.members.beam_forces import MOMENT, SHEAR, Diagrams, uniformly_loaded
from design.members.book import Book, mind_stock
from design.members.reinforced import beam_cage, beam_service
from design.members.reinforced.beam_cage import Layout, Reinforcement
from design.members.reinforced.beam_checks import LoadedBeam
from design.members.reinforced.beam_choice import chosen_bars
from design.members.reinforced.beam_job import RcBeamJob
from design.members.reinforced.cage import Cage
from design.members.reinforced.model import with_model
from design.members.starters import starter
from design.model.concrete import ConcreteModel
from design.result import Result

_THICK_COVER = 50
_LOAD = Formula("q = gamma_n * q_0", "N/mm", "member_line_load", "statics")
_GIVEN_MOMENT = Formula("M = gamma_n * M_0", "Nmm", "member_moment", "statics")
_GIVEN_SHEAR = Formula("Q = gamma_n * Q_0", "N", "member_shear", "statics")


@dataclass(frozen=True)
class RcBeam:
    cage: Cage
    diagrams: Diagrams | None
    axis: float  # of the tension bars
    zone: float  # the depth in compression at failure
    bearing: int

    @property
    def concrete_model(self) -> ConcreteModel | None:
        return self.cage.concrete_model


def _loaded(job: RcBeamJob, book: Book) -> LoadedBeam:
    trace = book.chapter("forces")
    given = partial(trace.step, gamma_n=job.gamma_n)
    if job.load_kn_m:
        load = given(_LOAD, q_0=job.load_kn_m)
        forces = trace.step(MOMENT, q=load, l=job.span), trace.step(SHEAR, q=load, l=job.span)
    else:
        moment = given(_GIVEN_MOMENT, M_0=1e6 * job.moment_knm) if job.moment_knm else 0
        forces = moment, given(_GIVEN_SHEAR, Q_0=1e3 * job.shear_kn) if job.shear_kn else 0
    for name, omission, force in zip(
        ("moment_knm", "shear_kn"), ("no_load", "rc_shear"), forces, strict=True
    ):
        if force:
            book.values[name] = force / (1e6 if name == "moment_knm" else 1e3)
        else:
            book.omit(omission)
    return LoadedBeam(job, *forces)


def _record_required_area(beam: LoadedBeam, book: Book, layout: Layout) -> None:
    trace = book.chapter("bending")
    section = beam.section(
        trace, replace(layout, diameter=10, given_axis=beam.job.bar_axis_mm or layout.axis)
    )
    limit = section.limit_moment(trace)
    trace.check("compressed_zone", beam.moment, limit, "Nmm", "rc_bending")
    area, xi = section.required_area(trace, beam.moment)
    book.values |= {"effective_depth_mm": section.h_0, "xi": xi, "xi_limit": section.xi_limit}
    book.values["required_steel_area_cm2"] = area / 100


def _advise(beam: LoadedBeam, book: Book, bars: Reinforcement) -> None:
    job, layout = beam.job, bars.layout
    if layout.cover < layout.least_cover:
        book.warn("warn.thin_cover", cover=round(layout.cover), limit=layout.least_cover)
    if layout.cover > _THICK_COVER:
        book.warn("warn.thick_cover", cover=round(layout.cover))
    if (gap := layout.pitch - layout.diameter) < layout.least_gap:
        book.warn("warn.bars_close", gap=round(max(gap, 0)), limit=layout.least_gap)
    if layout.width > beam_cage.ONE_LEG_WIDTH and (pitch := min(layout.pitch, layout.width)) > (
        400 if layout.legs > 1 else 0
    ):
        book.warn("warn.bars_far_apart", pitch=round(pitch), limit=400 if layout.legs > 1 else 150)
    if layout.count * bar_area(layout.diameter) < (least := beam.least_area(layout)):
        book.warn("warn.little_steel", least=least / 100)
    if job.bar_axis_mm and layout.axis > job.bar_axis_mm:
        book.warn("warn.axis_raised", axis=layout.axis)
    if bars.spacing > (greatest := beam.greatest_spacings(layout)[0]):
        book.warn("warn.stirrups_far_apart", limit=int(greatest))
    if rebar(job.rebar).is_smooth:
        book.warn("warn.smooth_bars")


def design(job: RcBeamJob) -> Result:
    book = job.book()
    beam_service.state_assumptions(job, book)
    beam = _loaded(job, book)
    bars = chosen_bars(beam)
    if not job.has_bars:
        _record_required_area(beam, book, bars.layout)
    beam.verify(book, bars)
    _advise(beam, book, bars)
    check_class(book.chapter("bending"), job.concrete)
    book.omit("rc_joints", "rc_durability")
    diagrams = uniformly_loaded(job.span, job.gamma_n * job.load_kn_m) if job.load_kn_m else None
    section = beam.section(Trace(), bars.layout)
    xi = section.capacity(Trace(), bars.layout.count * bar_area(bars.layout.diameter))[1]
    zone = min(xi, section.xi_limit) * section.h_0
    cage = with_model(beam_cage.cage_of(job, bars), job, "beam", job.concrete)
    mind_stock(book, cage.bars[0].bar.length, STOCK_LENGTH)
    return book.result(RcBeam(cage, diagrams, bars.layout.axis, zone, bars.bearing))


KIND = Kind(RcBeamJob, design, starter("rc_beam"))
