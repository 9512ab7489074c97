"""Runs the methods on one member. The job's `method` says whose checks decide."""

from collections.abc import Callable, Sequence

from design.calculation import Trace
from design.frozen import frozen
from design.light_steel.cold_formed import aisi, effective, eurocode
from design.light_steel.cold_formed.member import Critical, Member

Chapters = Callable[[str], Trace]


@frozen
class ByWidths:
    squashed: effective.Effective
    bent: effective.Effective
    resistance: eurocode.Resistance
    asd: float
    lrfd: float


@frozen
class Direct:
    column: aisi.Nominal
    beam: aisi.Nominal
    lrfd: float


def _loaded(trace: Trace, member: Member) -> Trace:
    """An interaction of no loads is not worth a line of the report."""
    return trace if member.job.force or member.job.moment else Trace()


def by_widths(chapter: Chapters, member: Member, critical: Critical | None) -> ByWidths:
    job, profile = member.job, member.profile
    squashed = effective.in_compression(chapter("compression"), profile, job.yield_mpa)
    bent = effective.in_bending(chapter("bending"), profile, job.yield_mpa)
    resistance = eurocode.resistance(chapter("eurocode"), member, squashed, bent, critical)
    if job.method == "en":
        eurocode.check(chapter("eurocode"), member, resistance)
    trace = _loaded(chapter("aisi"), member)
    strengths = aisi.by_effective_section(trace, member, critical, resistance)
    asd = aisi.interaction(trace, member, critical, strengths, is_asd=True)
    if job.method == "aisi_asd":
        trace.check("thin_asd", asd, 1, "", "aisi_interaction")
    lrfd = aisi.interaction(trace, member, critical, strengths)
    if job.method == "aisi_lrfd":
        trace.check("thin_lrfd", lrfd, 1, "", "aisi_interaction")
    return ByWidths(squashed, bent, resistance, asd, lrfd)


def direct(
    trace: Trace,
    member: Member,
    critical: Critical | None,
    in_compression: Sequence[float],
    in_bending: Sequence[float],
) -> Direct:
    column = aisi.column(trace, member, critical, in_compression)
    beam = aisi.beam(trace, member, critical, in_bending)
    trace = _loaded(trace, member)
    lrfd = aisi.interaction(trace, member, critical, (column.least, beam.least))
    if member.job.method == "dsm":
        trace.check("thin_dsm", lrfd, 1, "", "aisi_interaction")
    return Direct(column, beam, lrfd)


def check_spacing(trace: Trace, member: Member) -> None:
    if member.job.paired:
        widest = member.widest_spacing
        trace.check("thin_spacing", member.spacing, widest, "mm", "aisi_pair", is_detailing=True)
