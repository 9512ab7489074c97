"""A reinforced concrete beam: its forces, its bars, and advice on them."""

from dataclasses import replace
from functools import partial

from design.calculation import Formula, Trace
from design.catalog.rebar import STOCK_LENGTH
from design.codes.snip_concrete.materials import rebar
from design.codes.sp63.materials import check_class
from design.frozen import frozen
from design.kinds import Kind
from design.members.beam_forces import LINE_LOAD, MOMENT, SHEAR, Diagrams, uniformly_loaded
from design.members.reinforced import beam_cage, beam_service
from design.members.reinforced.beam_cage import BarLayout, Reinforcement
from design.members.reinforced.beam_checks import LoadedBeam, section_values
from design.members.reinforced.beam_choice import chosen_bars
from design.members.reinforced.beam_job import RcBeamJob
from design.members.reinforced.cage import Cage
from design.members.reinforced.column_cage import GREATEST_PITCH
from design.members.reinforced.model import with_model
from design.members.report import Report, mind_stock
from design.members.starters import starter
from design.model.concrete import ConcreteModel
from design.result import Result

_THICK_COVER = 50
_GIVEN_MOMENT = Formula("M = gamma_n * M_0", "Nmm", "member_moment", "statics")
_GIVEN_SHEAR = Formula("Q = gamma_n * Q_0", "N", "member_shear", "statics")


@frozen
class RcBeam:
    cage: Cage
    diagrams: Diagrams | None
    axis: float  # of the tension bars
    zone: float  # the depth in compression at failure
    bearing: int

    @property
    def concrete_model(self) -> ConcreteModel | None:
        return self.cage.concrete_model


def _loaded(job: RcBeamJob, report: Report) -> LoadedBeam:
    trace = report.chapter("forces")
    given = partial(trace.step, gamma_n=job.gamma_n)
    if job.load_kn_m:
        load = given(LINE_LOAD, q_0=job.load_kn_m)
        moment, shear = (trace.step(formula, q=load, l=job.span) for formula in (MOMENT, SHEAR))
    else:
        moment = given(_GIVEN_MOMENT, M_0=1e6 * job.moment_knm) if job.moment_knm else 0
        shear = given(_GIVEN_SHEAR, Q_0=1e3 * job.shear_kn) if job.shear_kn else 0
    if moment:
        report.values["moment_knm"] = moment / 1e6
    else:
        report.omit("no_load")
    if shear:
        report.values["shear_kn"] = shear / 1e3
    else:
        report.omit("rc_shear")
    return LoadedBeam(job, moment, shear)


def _record_required_area(beam: LoadedBeam, report: Report, layout: BarLayout) -> None:
    trace = report.chapter("bending")
    section = beam.section(
        trace, replace(layout, diameter=10, given_axis=beam.job.bar_axis_mm or layout.axis)
    )
    limit = section.limit_moment(trace)
    trace.check("compressed_zone", beam.moment, limit, "Nmm", "rc_bending")
    area, xi = section.required_area(trace, beam.moment)
    report.values |= section_values(section, xi) | {"required_steel_area_cm2": area / 100}


def _advise(beam: LoadedBeam, report: Report, bars: Reinforcement) -> None:
    job, layout = beam.job, bars.layout
    if layout.cover < layout.least_cover:
        report.warn("warn.thin_cover", cover=round(layout.cover), limit=layout.least_cover)
    if layout.cover > _THICK_COVER:
        report.warn("warn.thick_cover", cover=round(layout.cover))
    if (gap := layout.pitch - layout.diameter) < layout.least_gap:
        report.warn("warn.bars_close", gap=round(max(gap, 0)), limit=layout.least_gap)
    if layout.width > beam_cage.ONE_LEG_WIDTH:
        limit = GREATEST_PITCH if layout.legs > 1 else beam_cage.ONE_LEG_WIDTH
        if (pitch := min(layout.pitch, layout.width)) > limit:
            report.warn("warn.bars_far_apart", pitch=round(pitch), limit=limit)
    if layout.area < (least := beam.least_area(layout)):
        report.warn("warn.little_steel", least=least / 100)
    if job.bar_axis_mm and layout.axis > job.bar_axis_mm:
        report.warn("warn.axis_raised", axis=layout.axis)
    if bars.spacing > (greatest := beam.greatest_spacings(layout)[0]):
        report.warn("warn.stirrups_far_apart", limit=int(greatest))
    if rebar(job.rebar).is_smooth:
        report.warn("warn.smooth_bars")


def design(job: RcBeamJob) -> Result:
    report = job.open_report()
    beam_service.state_assumptions(job, report)
    beam = _loaded(job, report)
    bars = chosen_bars(beam)
    if not job.has_bars:
        _record_required_area(beam, report, bars.layout)
    beam.verify(report, bars)
    _advise(beam, report, bars)
    check_class(report.chapter("bending"), job.concrete)
    report.omit("rc_joints", "rc_durability")
    diagrams = uniformly_loaded(job.span, job.gamma_n * job.load_kn_m) if job.load_kn_m else None
    section = beam.section(Trace(), bars.layout)
    xi = section.capacity(Trace(), bars.layout.area)[1]
    zone = min(xi, section.xi_limit) * section.h_0
    cage = with_model(beam_cage.cage_of(job, bars), job, "beam", job.concrete)
    mind_stock(report, cage.bars[0].bar.length, STOCK_LENGTH)
    return report.result(RcBeam(cage, diagrams, bars.layout.axis, zone, bars.bearing))


KIND = Kind(RcBeamJob, design, starter("rc_beam"))
