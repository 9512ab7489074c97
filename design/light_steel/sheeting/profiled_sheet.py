"""Sheeting on equal spans, all loaded."""

from functools import cache

from pydantic import Field

from design.analysis.beam import Beam, SpreadLoad, solve
from design.calculation import Calculation, Formula
from design.errors import refuse
from design.frozen import frozen
from design.job import Count, Job, Number
from design.kinds import Kind
from design.light_steel.basis import CLAUSES
from design.light_steel.sheeting import checks
from design.light_steel.sheeting.catalog import Sheeting, SheetingName, given_or_lightest
from design.messages import message
from design.result import Result

_LONGEST_SHEET_M = 12


class ProfiledSheetJob(Job):
    profile: SheetingName | None = None
    design_strength_mpa: Number = Field(ge=140, le=500)
    span_m: Number = Field(ge=0.5, le=9)
    spans: Count = Field(1, ge=1, le=5)
    design_load_kpa: Number = Field(ge=0, le=100)
    service_load_kpa: Number = Field(ge=0, le=100)
    support_width_mm: Number = Field(60.0, ge=40, le=400)
    deflection_ratio: Number = Field(200.0, ge=100, le=1000)


@frozen
class Deck:
    sheet: Sheeting
    beam: Beam  # one metre wide, under the design load


@frozen
class _Factors:
    sagging: float
    hogging: float
    shear: float
    end_reaction: float
    reaction: float
    deflection: float


def _loaded(spans: int, span: float, load: float) -> Beam:
    return Beam.on_spans([span] * spans, [SpreadLoad(0, spans * span, load)])


@cache
def _factors(spans: int) -> _Factors:
    unit = solve(_loaded(spans, 1, 1))
    moments = [value for _, value in unit.moment.points()]
    return _Factors(
        max(moments),
        round(abs(min(moments)), 12),
        abs(unit.shear.peak()[1]),
        unit.reactions[0],
        max(unit.reactions),
        unit.deflection.peak()[1],
    )


_DESIGN_LOAD = Formula("q = p + 1.05 * g", "kPa", "sheeting_design_load", "statics")
_SERVICE_LOAD = Formula("q_n = p_n + g", "kPa", "sheeting_service_load", "statics")
_MOMENT = Formula("M = alpha * q * L**2", "Nmm", "sheeting_moment", "statics")
_SHEAR = Formula("Q = beta * q * L", "N", "sheeting_shear", "statics")
_REACTION = Formula("R = gamma * q * L", "N", "sheeting_reaction", "statics")


def _with_profile(job: ProfiledSheetJob, sheet: Sheeting) -> Result:
    calculation = Calculation(CLAUSES, job.kind)
    span, strength, of = job.span_m * 1e3, job.design_strength_mpa, _factors(job.spans)
    trace = calculation.chapter("span", message("say.sheeting_span", name=sheet.name))
    load = trace.step(_DESIGN_LOAD, p=job.design_load_kpa, g=sheet.weight_kpa)
    sagging = trace.step(_MOMENT, alpha=of.sagging, q=load, L=span)
    stress = checks.bending(trace, "sheeting_sagging", sagging, sheet.sagging_modulus, strength)
    service = trace.step(_SERVICE_LOAD, p_n=job.service_load_kpa, g=sheet.weight_kpa)
    sag = checks.deflection(
        trace, psi=of.deflection, load=service, span=span, inertia=sheet.inertia
    )
    trace.check("sheeting_deflection", sag, span / job.deflection_ratio, "mm", "practice")

    trace = calculation.chapter("supports", message("say.sheeting_supports"))
    shear = trace.step(_SHEAR, beta=of.shear, q=load, L=span)
    shear_stress = checks.shear(trace, sheet, shear, strength)
    reaction = trace.step(_REACTION, gamma=of.end_reaction, q=load, L=span)
    webs = {"end_web_resistance_kn_m": checks.end_webs(trace, sheet, reaction, strength) / 1e3}
    hogging = 0.0
    if job.spans > 1:
        trace.say("say.sheeting_inner_support")
        hogging = trace.step(_MOMENT, alpha=of.hogging, q=load, L=span)
        over = checks.bending(trace, "sheeting_hogging", hogging, sheet.hogging_modulus, strength)
        reaction = trace.step(_REACTION, gamma=of.reaction, q=load, L=span)
        inner = checks.inner_webs(
            trace,
            sheet,
            reaction=reaction,
            stress=over,
            strength=strength,
            width=job.support_width_mm,
        )
        stress, webs["inner_web_resistance_kn_m"] = max(stress, over), inner / 1e3
    if job.span_m * job.spans > _LONGEST_SHEET_M:
        calculation.warn("warn.sheeting_long", limit=_LONGEST_SHEET_M)
    values: dict[str, float | str] = {
        "profile": sheet.name,
        "mass_kg_m2": sheet.mass_kg_m2,
        "span_moment_knm_m": sagging / 1e6,
        "support_moment_knm_m": hogging / 1e6,
        "shear_kn_m": shear / 1e3,
        "reaction_kn_m": reaction / 1e3,
        "bending_stress_mpa": stress,
        "bending_utilisation": stress / (checks.SERVICE_FACTOR * strength),
        "shear_stress_mpa": shear_stress,
        **webs,
        "deflection_mm": sag,
        "deflection_utilisation": sag * job.deflection_ratio / span,
    }
    deck = Deck(sheet, _loaded(job.spans, span, load))
    return Result(job, calculation, values, None, (message("warn.sheeting_unchecked"),), deck)


def design_sheeting(job: ProfiledSheetJob) -> Result:
    if job.support_width_mm > (widest := job.span_m * 250):
        refuse("support_width_mm", "fault.too_great", value=job.support_width_mm, limit=widest)
    result = given_or_lightest(job.profile, lambda sheet: _with_profile(job, sheet))
    if job.service_load_kpa > job.design_load_kpa:
        result.calculation.warn("warn.sheeting_loads_swapped")
    return result


_STARTER = """\
kind = "profiled_sheet"
# profile = "Н75-750-0.8"
design_strength_mpa = 230
span_m = 3
spans = 3
design_load_kpa = 3.2
service_load_kpa = 2.4
support_width_mm = 80
# deflection_ratio = 200
"""

KIND = Kind(ProfiledSheetJob, design_sheeting, _STARTER)
