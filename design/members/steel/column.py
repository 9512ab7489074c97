"""A centrally compressed column of one rolled or hollow section."""

from functools import partial

from pydantic import Field

from design.catalog.profiles import Profile
from design.job import Number
from design.kinds import Kind
from design.members.book import Book, Draft, design_force, mind_stock
from design.members.job import Length, StrutJob
from design.members.starters import starter
from design.members.steel.keys import STOCK_LENGTH, RolledJob, SteelMember
from design.result import Result
from design.steel import members


class SteelColumnJob(StrutJob, RolledJob):
    length_y_m: Length | None = None
    slenderness_limit: Number | None = Field(None, ge=50, le=220)


def _verify(job: SteelColumnJob, book: Draft, profile: Profile) -> None:
    trace, r_y = book.chapter("compression"), job.r_y(profile)
    job.describe(trace, profile)
    force = design_force(book, trace, job.force_kn, job.gamma_n)
    trace.say("say.two_axes")
    found = members.check_strut(
        trace,
        job.edition,
        profile,
        r_y,
        force=force,
        lengths=(job.length, 1000 * (job.length_y_m or job.length_m)),
        gamma_c=job.gamma_c,
        limit=job.slenderness_limit,
    )
    members.check_plates(book.chapter("plates"), profile, r_y, force or found.capacity, found)
    book.values |= {"slenderness": found.slenderness, "slenderness_limit": found.slenderness_limit}
    book.values |= {"phi": found.phi, "capacity_kn": found.capacity / 1000}
    if force:
        book.values["stress_mpa"] = force / (found.phi * profile.area)


def design(job: SteelColumnJob) -> Result:
    if not job.section:
        job.needs("force_kn")
    book = Book(job, job.edition.clauses)
    profile = job.profile(book, "GOST 26020 К", partial(_verify, job))
    _verify(job, book, profile)
    book.omit(
        "eccentricity", *["torsion"] * (not profile.is_symmetric), "member_ends", "steel_service"
    )
    mind_stock(book, job.actual_length, STOCK_LENGTH)
    return book.result(SteelMember(profile, job.actual_length))


KIND = Kind(SteelColumnJob, design, starter("steel_column"))
