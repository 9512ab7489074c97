"""A cold-formed member as a kind of job."""

import math

from design.calculation import Calculation, Trace
from design.catalog.steels import DENSITY_KG_MM3
from design.errors import refuse
from design.frozen import frozen
from design.kinds import Kind
from design.light_steel.basis import CLAUSES, require
from design.light_steel.cold_formed import assess, hand, proportions
from design.light_steel.cold_formed.job import ColdFormedJob
from design.light_steel.cold_formed.member import Critical, Member, critical_loads
from design.light_steel.cold_formed.search import lightest
from design.light_steel.cold_formed.signature import Signature, signature
from design.messages import Message, message
from design.result import Result

Values = dict[str, float | str]
_MOST_SLENDER = 200


@frozen
class ColdFormed:
    member: Member
    in_compression: Signature
    in_bending: Signature
    widths: assess.ByWidths | None  # None beyond the limits of proportion


def _refuse_conflicts(job: ColdFormedJob) -> None:
    if job.shape == "channel" and job.lip_mm:
        refuse("lip_mm", "fault.excludes", other='shape = "channel"')
    if job.lip_mm == 0 and job.shape in ("lipped_c", "stiffened_c"):
        refuse("lip_mm", "fault.thin_only_with", other='shape = "channel", "z"')
    if job.shape == "z" and job.paired:
        refuse("paired", "fault.excludes", other='shape = "z"')
    for key in ("stiffener_depth_mm", "stiffener_width_mm"):
        if getattr(job, key) and job.shape != "stiffened_c":
            refuse(key, "fault.thin_only_with", other='shape = "stiffened_c"')
    if job.fastener_spacing_mm and not job.paired:
        refuse("fastener_spacing_mm", "fault.thin_only_with", other="paired = true")
    if job.braced_length_m:
        require(job, "length_m")
    if job.braced_length > job.length:
        refuse("braced_length_m", "fault.too_great", value=job.braced_length_m, limit=job.length_m)


def design_member(job: ColdFormedJob) -> Result:
    _refuse_conflicts(job)
    given = proportions.given_profile(job)
    member, calculation = Member(job, given or lightest(job)), Calculation(CLAUSES, job.kind)
    profile = member.profile

    def chapter(name: str) -> Trace:
        return calculation.chapter(name, message(f"say.thin_chapter_{name}"))

    trace = chapter("section")
    trace.say("say.thin_centreline", h=profile.h, b=profile.b, c=float(profile.c), t=profile.t)
    if profile.groove_depth:
        trace.say("say.thin_groove", width=float(profile.groove_width), depth=profile.groove_depth)
    is_in_range = proportions.check(trace, profile)
    assess.check_spacing(trace, member)
    values = _gross_values(member)
    critical = critical_loads(chapter("critical"), member) if job.length else None
    values |= _critical_values(critical) if critical else {}
    widths = assess.by_widths(chapter, member, critical) if is_in_range else None
    values |= _width_values(job, widths) if widths else {}
    if profile.c and not profile.groove_depth and profile.c <= 0.6 * profile.b:
        values |= _hand_values(chapter("hand"), member)
    curves = [signature(profile, is_bent=is_bent) for is_bent in (False, True)]
    values |= _strip_values(curves[0], "strip") | _strip_values(curves[1], "strip_bending")
    stresses = (curve.critical_stresses for curve in curves)
    values |= _direct_values(job, assess.direct(chapter("dsm"), member, critical, *stresses))
    _advise(calculation, member)
    if not (given or calculation.ok):
        calculation.warn("warn.thin_none_passes")
    structure = ColdFormed(member, curves[0], curves[1], widths)
    return Result(job, calculation, values, None, _not_checked(job), structure)


def _gross_values(member: Member) -> Values:
    profile, of = member.profile, member.gross
    height, flange, lip = profile.outer
    values: Values = {
        "section": ("2" if member.job.paired else "") + profile.name,
        "height_mm": height,
        "flange_mm": flange,
        "lip_mm": lip,
        "thickness_mm": profile.t,
        "blank_width_mm": member.folded.blank_width,
        "mass_kg_m": member.count * member.folded.blank_width * profile.t * 1e3 * DENSITY_KG_MM3,
        "area_mm2": of.area,
        "inertia_major_mm4": of.principal[0] if profile.shape == "z" else of.inertia_x,
        "inertia_minor_mm4": member.side_inertia,
        "modulus_mm3": member.modulus,
        "torsion_constant_mm4": member.torsion,
        "warping_constant_mm6": member.warping,
    }
    if profile.shape == "z":
        angle = math.degrees(math.atan2(2 * of.product, of.inertia_x - of.inertia_y)) / 2
        own = {"inertia_x_mm4": of.inertia_x, "inertia_y_mm4": of.inertia_y}
        return {**values, **own, "principal_angle_deg": angle}
    if member.job.paired:
        return {**values, "fastener_spacing_mm": member.spacing}
    centres = {
        "centroid_from_web_mm": of.centroid.real,
        "shear_centre_from_web_mm": -member.shear_centre.real,
    }
    return {**values, **centres}


def _critical_values(critical: Critical) -> Values:
    return {
        "critical_major_kn": critical.major / 1e3,
        "critical_minor_kn": critical.minor / 1e3,
        "critical_torsional_kn": critical.torsional / 1e3,
        "critical_flexural_torsional_kn": critical.flexural_torsional / 1e3,
        "critical_moment_knm": critical.moment / 1e6,
    }


def _width_values(job: ColdFormedJob, widths: assess.ByWidths) -> Values:
    of = widths.resistance
    values: Values = {
        "effective_area_mm2": of.area,
        "centroid_shift_mm": of.shift,
        "section_resistance_kn": of.squash / 1e3,
        "effective_modulus_mm3": of.modulus,
        "moment_resistance_knm": of.moment / 1e6,
    }
    if job.length:
        values["buckling_resistance_kn"] = of.buckling / 1e3
        values["buckling_moment_knm"] = of.lateral / 1e6
    if job.force or job.moment:
        values |= {"aisi_asd_interaction": widths.asd, "aisi_lrfd_interaction": widths.lrfd}
    return values


def _hand_values(trace: Trace, member: Member) -> Values:
    local = hand.local_stress(trace, member.profile)
    length = hand.distortional_length(trace, member.profile)
    return {
        "hand_local_stress_mpa": local,
        "hand_distortional_length_mm": length,
        "hand_distortional_stress_mpa": hand.distortional_stress(trace, member.profile, length),
    }


def _strip_values(curve: Signature, prefix: str) -> Values:
    values: Values = {}
    for mode, dip in (("local", curve.local), ("distortional", curve.distortional)):
        if dip:
            values[f"{prefix}_{mode}_stress_mpa"] = dip.factor
            values[f"{prefix}_{mode}_length_mm"] = dip.length
    return values


def _direct_values(job: ColdFormedJob, direct: assess.Direct) -> Values:
    values: Values = {}
    for unit, divisor, of in (("kn", 1e3, direct.column), ("knm", 1e6, direct.beam)):
        modes = {"global": of.overall, "local": of.local, "distortional": of.distortional}
        values |= {f"dsm_{mode}_{unit}": strength / divisor for mode, strength in modes.items()}
    return {**values, "dsm_interaction": direct.lrfd} if job.force or job.moment else values


def _advise(calculation: Calculation, member: Member) -> None:
    job, profile = member.job, member.profile
    if profile.c and not profile.has_working_lip:
        calculation.warn("warn.thin_short_lip")
    if profile.radius > 0.1 * profile.outer[1]:
        calculation.warn("warn.thin_wide_bends")
    if (job.force or job.moment) and not job.length:
        calculation.warn("warn.thin_no_length")
    in_plane = job.length / math.sqrt(member.gross.inertia_x / member.gross.area)
    if job.force and (slender := max(in_plane, member.side_slenderness)) > _MOST_SLENDER:
        calculation.warn("warn.thin_slender", value=slender, limit=_MOST_SLENDER)


def _not_checked(job: ColdFormedJob) -> tuple[Message, ...]:
    keys = ["warn.thin_unchecked_member"]
    keys += ["warn.thin_unchecked_fasteners"] if job.paired else []
    keys += ["warn.thin_unchecked_z"] if job.shape == "z" else []
    keys += ["warn.thin_unchecked_shift"] if job.method != "en" else []
    return tuple(map(message, keys))


_STARTER = """\
kind = "cold_formed"
# shape = "lipped_c"
height_mm = 200
flange_mm = 70
lip_mm = 20
thickness_mm = 2
# dimensions = "outer"
# paired = false
yield_mpa = 350

length_m = 3
braced_length_m = 1.5
force_kn = 40
moment_knm = 4
# method = "en"
"""

KIND = Kind(ColdFormedJob, design_member, _STARTER)
