"""A column under a force and moments: of one rolled or hollow section, or of two branches."""

from contextlib import suppress
from functools import partial

from design.catalog.profiles import Profile
from design.codes.steel import bending
from design.errors import JobError, refuse
from design.job import STOCK_LENGTH
from design.kinds import Kind
from design.members.report import Draft, Report, Verify, design_force, mind_stock, worst_ratio
from design.members.starters import starter
from design.members.steel import built_column
from design.members.steel.column_job import SteelColumnJob
from design.members.steel.eccentric import BeamColumn
from design.members.steel.job import SteelMember
from design.members.steel.models import rolled, with_model
from design.model.records import Forces
from design.result import Result
from design.steel import members, tubes

_I_SERIES = "GOST 26020 К"


def _refuse_section(job: SteelColumnJob, cause: str) -> None:
    refuse("section" if job.section else "series", cause)


def _verify(job: SteelColumnJob, report: Draft, profile: Profile) -> None:
    trace, r_y = report.chapter("compression"), job.r_y(profile)
    job.describe(trace, profile)
    force = design_force(report, trace, job.force_kn, job.gamma_n)
    bent, limit = None, job.slenderness_limit
    if any(job.moments):
        if not profile.is_symmetric:
            _refuse_section(job, "fault.bent_channel")
        bent = BeamColumn(job.edition, profile, r_y, job.gamma_c, force, job.moments, job.lengths)
        limit = limit or bent.slenderness_limit(trace)
    trace.say("say.two_axes")
    found = members.check_strut(
        trace,
        job.edition,
        profile,
        r_y,
        force=force,
        lengths=job.lengths,
        gamma_c=job.gamma_c,
        limit=limit,
    )
    report.values |= {
        "slenderness": found.slenderness,
        "slenderness_limit": found.slenderness_limit,
    }
    report.values["phi"] = found.phi
    if job.shear:
        bending.check_shear(report.chapter("shear"), job.shear, profile, r_y, job.gamma_c)
    if bent:
        bent.check(report.chapter("axial_bending"))
        bent.check_plates(report.chapter("plates"), found)
        return
    members.check_plates(report.chapter("plates"), profile, r_y, force or found.capacity, found)
    report.values["capacity_kn"] = found.capacity / 1000
    if force:
        report.values["stress_mpa"] = force / (found.phi * profile.area)


def _verify_branches(job: SteelColumnJob, report: Draft, profile: Profile) -> object:
    if profile.is_closed:
        _refuse_section(job, "fault.tube_branches")
    return built_column.verify(job, report, built_column.arranged(job, profile))


def _branch(job: SteelColumnJob, report: Report, verify: Verify[Profile]) -> Profile:
    """With no series, an I where no channel passes: a stocky column's web is too thin for it."""
    suited = partial(built_column.with_panels, job)
    channel = job.profile(report, "GOST 8240 П", verify, suited)
    if not job.has("section", "series") and worst_ratio(verify, channel) > 1:
        with suppress(JobError):
            other = job.profile(Draft(), _I_SERIES, verify, suited)
            if worst_ratio(verify, other) <= 1:
                return job.profile(report, _I_SERIES, verify, lambda _: [other])
    return channel


def design(job: SteelColumnJob) -> Result:
    if not job.section:
        job.needs("force_kn")
    report = Report(job, job.edition.clauses_with({**tubes.PLACES, **built_column.PLACES}))
    is_solid = job.shaft == "solid"
    verify = partial(_verify if is_solid else _verify_branches, job)
    profile = job.profile(report, _I_SERIES, verify) if is_solid else _branch(job, report, verify)
    body = verify(report, profile) or SteelMember(profile, job.actual_length)
    if any(job.moments):
        m_x, m_y = (moment / 1e6 for moment in job.moments)
        report.assume("say.column_moments", force=job.force / 1000, m_x=m_x, m_y=m_y)
        report.omit("column_shear", "column_sway")
    else:
        report.omit("eccentricity")
    if not is_solid:
        report.omit("diaphragms")
    elif not profile.is_symmetric:
        report.omit("torsion")
    report.omit("member_ends", "steel_service")
    mind_stock(report, job.actual_length, STOCK_LENGTH)
    forces = Forces(compression=job.force, moment=max(job.moments))
    build = partial(rolled, body, job.steel)
    return with_model(report.result(body), job, build, forces, report.utilisation)


KIND = Kind(SteelColumnJob, design, starter("steel_column"))
