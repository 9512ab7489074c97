"""An elastic beam of one rolled or hollow section."""

from dataclasses import replace
from functools import partial

from pydantic import Field

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.catalog.steels import ELASTIC_MODULUS as E
from design.catalog.steels import GRAVITY
from design.codes.sp20.factors import STEEL_WEIGHT
from design.codes.steel import bending, webs
from design.job import STOCK_LENGTH, Number
from design.kinds import Kind
from design.members.beam_forces import Loading, Stiffness
from design.members.beam_job import BeamJob
from design.members.report import Draft, Report, mind_stock
from design.members.starters import starter
from design.members.steel.job import RolledJob, SteelMember
from design.members.steel.models import rolled, with_model
from design.plane import round_up
from design.result import Result
from design.search import check_worst

_BOX_FLANGE = 1.5
# On the length of a uniformly loaded span, so that its φb is safe for any other scheme.
_OTHER_LOADS, _FREE_END = 1.15, 2
_WALL = Formula("lambda_bar_f = b_ef / t * sqrt(R_y / E)", "", "box_flange", "girder_flange")


class SteelBeamJob(BeamJob, RolledJob):
    bearing_mm: Number | None = Field(None, ge=20, le=1000)


def restraint(job: BeamJob, loading: Loading, held_at: float) -> tuple[float, bending.Bracing]:
    """The effective length of the compressed flange, and how it is braced."""
    if job.support == "cantilever":
        return _FREE_END * min(held_at, job.span), "uniform"
    if not any(job.overhangs) and held_at <= job.span / 2:
        return held_at, "braced"
    in_span = min(held_at, job.span) * (1 if loading.is_plain else _OTHER_LOADS)
    return max(in_span, _FREE_END * min(held_at, max(job.overhangs))), "uniform"


def _verify_bearing(
    job: SteelBeamJob, loading: Loading, report: Draft, section: Profile, r_y: float
) -> float:
    """The beam has no stiffeners. Return the local stress, where the bearing's length is known."""
    reaction, strength = loading.diagrams.reaction, r_y * job.gamma_c
    force = max([reaction, *(1000 * job.gamma_n * (force or 0) for force in job.forces(""))])
    # A tube has two struts, each as slender as one wall.
    walls = section.webs
    wall = replace(section, web=section.web / walls)
    if not job.bearing_mm:
        per_mm = walls * webs.bare_web_capacity(Trace(), job.edition, wall, r_y, 1, job.gamma_c)
        needed = max(force / (section.web * strength) - section.root_depth, reaction / per_mm)
        report.values["required_bearing_mm"] = length = round_up(needed, 10)
        report.assume("say.bearing_length", length=length)
        return 0
    trace, seat = report.chapter("shear"), job.bearing_mm
    local = bending.check_local_stress(
        trace, force, seat + section.root_depth, section.web, strength
    )
    load = {"force": reaction / walls, "seat": seat, "gamma_c": job.gamma_c}
    webs.check_bare_web(trace, job.edition, wall, r_y, **load)
    return local


def _verify_web(job: SteelBeamJob, loading: Loading, report: Draft, profile: Profile) -> None:
    trace, r_y, forces = report.chapter("shear"), job.r_y(profile), loading.diagrams
    stress = bending.check_shear(trace, forces.shear, profile, r_y, job.gamma_c)
    report.values["shear_stress_mpa"] = stress
    joined = replace(profile, web=profile.web * profile.webs)
    if job.edition.key == "sp16" and job.support == "simple" and 0 in job.overhangs:
        # Over the support at a beam's end the flanges do not count.
        ends = zip(forces.reactions, job.overhangs, strict=True)
        shear = max(max(map(abs, reactions)) for reactions, overhang in ends if not overhang)
        web = profile.web_height, joined.web, r_y * job.gamma_c
        bending.check_web_shear(report.chapter("end_web"), shear, *web)
    local = _verify_bearing(job, loading, report, joined, r_y)
    if not loading.is_plain:

        def check(trace: Trace, cut: tuple[float, float]) -> None:
            loads = {"moment": cut[0], "shear": cut[1], "local": local}
            bending.check_reduced_stress(trace, joined, r_y * job.gamma_c, **loads)

        check_worst(trace, forces.sections, check)


def _verify_plates(trace: Trace, profile: Profile, r_y: float, *, is_loaded: bool) -> None:
    webs.check_unstiffened(trace, profile, r_y, is_loaded=is_loaded)
    if profile.is_closed:
        flat = profile.width - 2 * profile.root_radius
        wall = trace.step(_WALL, b_ef=flat, t=profile.flange, R_y=r_y, E=E)
        trace.check("box_flange", wall, _BOX_FLANGE, "", "girder_flange", is_detailing=True)


def _verify(job: SteelBeamJob, loading: Loading, report: Draft, profile: Profile) -> None:
    trace, r_y, moment = report.chapter("bending"), job.r_y(profile), loading.diagrams.moment
    job.describe(trace, profile)
    capacity = bending.check_bending(trace, moment, profile.modulus_x, r_y, job.gamma_c)
    report.values["capacity_knm"] = capacity / 1e6
    if loading.is_loaded:
        report.values["stress_mpa"] = moment / profile.modulus_x
        _verify_web(job, loading, report, profile)
    _verify_plates(report.chapter("plates"), profile, r_y, is_loaded=any(job.forces("")))
    if not job.unbraced_length_m:
        report.omit("lateral")
    elif not profile.is_closed:
        length, bracing = restraint(job, loading, 1000 * job.unbraced_length_m)
        inputs = {"moment": moment, "length": length, "gamma_c": job.gamma_c}
        bending.check_lateral(
            report.chapter("lateral"), job.edition, profile, r_y, bracing=bracing, **inputs
        )
    loading.check_deflections(report, Stiffness(E, profile.inertia_x))


def design(job: SteelBeamJob) -> Result:
    if not job.section and not job.is_loaded(""):
        job.needs("load_kn_m")
    report, loading = Report(job, job.edition.clauses), Loading(job, STEEL_WEIGHT)
    profile = job.profile(report, "GOST 26020 Б", partial(_verify, job, loading))
    loading.record(report)
    _verify(job, loading, report, profile)
    if 0 < job.self_weight_kn_m < (weight := profile.mass_per_metre * GRAVITY / 1000):
        report.warn("warn.heavier_beam", weight=weight)
    if not profile.is_symmetric:
        report.omit("torsion")
    report.omit("vibration", "member_ends", "steel_service")
    ends = job.overhangs.count(0) if job.support == "simple" else 0
    length = round(loading.diagrams.beam.length + ends * (job.bearing_mm or 0) / 2)
    mind_stock(report, length, STOCK_LENGTH)
    body = SteelMember(profile, length, loading.diagrams)
    return with_model(report.result(body), job, partial(rolled, body, job.steel))


KIND = Kind(SteelBeamJob, design, starter("steel_beam"))
