"""A line of purlins or girts as a kind of job."""

from design.calculation import Calculation, Trace, governing
from design.catalog.cold_formed import ColdFormed
from design.errors import refuse
from design.frozen import frozen
from design.kinds import Kind
from design.light_steel.basis import CLAUSES
from design.light_steel.cold_formed import proportions, search
from design.light_steel.cold_formed.job import ColdFormedJob
from design.light_steel.cold_formed.member import Member
from design.light_steel.purlin import checks
from design.light_steel.purlin.job import PurlinJob
from design.light_steel.purlin.line import Line, Response
from design.light_steel.purlin.model import pieces, purlin_model, section_of
from design.messages import message
from design.model.records import Forces
from design.result import Result
from design.search import passes

_LONGEST_PIECE = 12_000
_LONGEST_LAP = 0.25  # of the span
_LEAST_HEIGHT, _LEAST_FLANGE, _THINNEST, _THICKEST = 150, 50, 1.2, 3


@frozen
class Purlin:
    section: ColdFormed
    member: Member  # as calculated: both flanges are the narrow one
    line: Line
    response: Response


def _refuse_conflicts(job: PurlinJob) -> None:
    if job.system == "single" and job.spans > 1:
        refuse("spans", "fault.thin_only_with", other='system = "continuous", "lapped"')
    if job.system != "single" and job.spans == 1:
        refuse("spans", "fault.too_small", value=job.spans, limit=2)
    if job.system == "lapped" and job.shape != "z":
        refuse("shape", "fault.excludes", other='system = "lapped"')
    if job.lap_mm and job.system != "lapped":
        refuse("lap_mm", "fault.thin_only_with", other='system = "lapped"')
    if job.lap > (longest := _LONGEST_LAP * job.span):
        refuse("lap_mm", "fault.too_great", value=job.lap, limit=longest)
    for key in ("snow_kpa", "roof_slope"):
        if job.use == "girt" and getattr(job, key):
            refuse(key, "fault.excludes", other='use = "girt"')
    if (length := max(end - start for start, end in pieces(job))) > _LONGEST_PIECE:
        refuse("span_m", "fault.purlin_long", length=length, limit=_LONGEST_PIECE)


def usual_members(job: PurlinJob) -> list[Member]:
    """The given profile, or those of the series, lightest first."""
    sizes = job.model_dump(include={"shape", "height_mm", "flange_mm", "lip_mm", "thickness_mm"})
    strip = ColdFormedJob(kind=job.kind, yield_mpa=job.f_y, **sizes)
    if given := proportions.given_profile(strip):
        if not given.has_working_lip:
            refuse("lip_mm", "fault.too_small", value=job.lip_mm, limit=0.2 * given.outer[1])
        return [Member(strip, given)]
    found = [
        Member(strip, profile)
        for profile in search.candidates(strip)
        if profile.has_working_lip
        and _THINNEST <= profile.t <= _THICKEST
        and round(profile.outer[0], 6) >= _LEAST_HEIGHT
        and round(profile.outer[1], 6) >= _LEAST_FLANGE
    ]
    if not found:
        refuse("thickness_mm", "fault.thin_no_candidates")
    return found


def _passes(job: PurlinJob, member: Member, statics: checks.Statics) -> bool:
    """Bounds on the gross section go first, as they cost little."""
    trace = Trace()
    checks.check_proportions(trace, job, member)
    loads = checks.line_loads(trace, job, member)
    sag = statics.deflection(loads.service_cases, member.gross.inertia_x)
    if not trace.ok or sag > job.span / job.deflection_ratio:
        return False
    if member.modulus < statics.least_modulus(loads.cases, job.f_y):
        return False
    return passes(lambda trial: checks.assess(lambda _: trial, job, member, statics))


def design_purlin(job: PurlinJob) -> Result:
    _refuse_conflicts(job)
    members, statics = usual_members(job), checks.Statics(Line(job.span, job.spans, job.lap_arm))
    member = next((m for m in members[:-1] if _passes(job, m, statics)), members[-1])
    calculation = Calculation(CLAUSES, job.kind)

    def chapter(name: str) -> Trace:
        return calculation.chapter(name, message(f"say.purlin_chapter_{name}"))

    found, section = checks.assess(chapter, job, member, statics), section_of(job, member.profile)
    model, worst = None, governing(calculation.checks)
    if calculation.ok and worst:
        shear, moment = found.values["shear_kn"] * 1e3, found.values["moment_knm"] * 1e6
        model = purlin_model(job, member.profile, Forces(shear=shear, moment=moment), worst.ratio)
    elif members[1:]:
        calculation.warn("warn.thin_none_passes")
    values: dict[str, float | str] = {"section": section.name, "mass_kg_m": section.mass_per_metre}
    left_out = message("warn.purlin_unchecked_cleats"), message("warn.purlin_unchecked_sheeting")
    purlin = Purlin(section, member, statics.line, found.response)
    return Result(job, calculation, values | found.values, model, left_out, purlin)


_STARTER = """\
kind = "cold_formed_purlin"
# use = "purlin"
# shape = "z"
# height_mm = 200
grade = "350"

system = "lapped"
span_m = 6
spans = 4
spacing_m = 1.5
roof_slope = 0.1
# support_width_mm = 150
# lines = 1

cladding_kpa = 0.25
snow_kpa = 1.0
wind_suction_kpa = 0.5
# wind_pressure_kpa = 0
# screw_spacing_mm = 200
"""

KIND = Kind(PurlinJob, design_purlin, _STARTER)
