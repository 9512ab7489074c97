"""A centrally compressed timber post."""

from functools import partial

from pydantic import Field

from design.codes.snip_timber import members
from design.codes.snip_timber.materials import TimberSection
from design.frozen import frozen
from design.job import Number
from design.kinds import Kind
from design.members.job import StrutJob
from design.members.report import Draft, design_force
from design.members.starters import starter
from design.members.timber.job import TimberJob, TimberMember, chosen_section
from design.result import Result


class TimberPostJob(StrutJob, TimberJob):
    slenderness_limit: Number = Field(120.0, ge=50, le=200)


@frozen
class Compressed:
    force: float
    area: float
    resistance: float
    in_plane: float  # slenderness
    out_of_plane: float


def verify_post(
    job: TimberPostJob, report: Draft, section: TimberSection, held_at: float | None = None
) -> Compressed:
    trace = report.chapter("compression")
    force = design_force(report, trace, job.force_kn, job.gamma_n)
    resistance, area = job.material.along_grain(trace, section), members.area(trace, section)
    both = members.slenderness(trace, section, job.length, held_at or job.length)
    slenderness = max(both)
    trace.check("slenderness", slenderness, job.slenderness_limit, "", "slenderness_limit")
    phi = members.phi(trace, slenderness)
    capacity = members.buckling_capacity(trace, phi=phi, area=area, resistance=resistance)
    report.values |= {"resistance_mpa": resistance, "slenderness": slenderness, "phi": phi}
    report.values["capacity_kn"] = capacity / 1000
    if force:
        trace.check("member_buckling", force, capacity, "N", "compression")
        report.values["stress_mpa"] = force / (phi * area)
    report.omit("member_ends")
    return Compressed(force, area, resistance, *both)


def design(job: TimberPostJob) -> Result:
    if not job.is_sized:
        job.needs("force_kn")
    report = job.open_report()
    section = chosen_section(report, job, partial(verify_post, job))
    verify_post(job, report, section)
    job.mind_stock(report, job.actual_length)
    return report.result(TimberMember(section, job.actual_length))


KIND = Kind(TimberPostJob, design, starter("timber_post"))
