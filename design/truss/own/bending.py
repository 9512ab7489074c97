"""The moments and shears in a table of forces, which members of a truss are not designed for."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from design.catalog.tables import fold
from design.errors import Fault, JobError
from design.messages import Message, guess, message
from design.truss.job import TrussJob
from design.truss.layout import Layout
from design.truss.own.tabled import case_name

# Rigid joints and a member's own weight give moments up to about these; a load on it gives more.
_SECONDARY_MOMENT, _SECONDARY_LEVER = 1e6, 10  # N·mm; mm, times the member's greatest force
_ROUNDING = 1e5  # N·mm


def bending_guesses(
    job: TrussJob, layout: Layout, forces: Mapping[str, Sequence[float]]
) -> list[Message]:
    """Raises `JobError` where a member is plainly bent, unless the job answers for that."""
    moments = _moments(job, layout)
    if not any(moments.values()):
        return []
    bent = [
        member
        for member, moment in moments.items()
        if moment > max(_SECONDARY_MOMENT, _SECONDARY_LEVER * max(map(abs, forces[member])))
    ]
    is_refused = bent and not job.ignore_moments
    worst = max(bent if is_refused else moments, key=lambda member: moments[member])
    fields = {"member": worst, "moment": moments[worst] / 1e6}
    if is_refused:
        raise JobError([Fault(message("fault.bent_member", **fields), "forces_file")])
    return [guess("reading.moments", is_decisive=moments[worst] > _ROUNDING, **fields)]


def _moments(job: TrussJob, layout: Layout) -> dict[str, float]:
    """Each member's greatest. Under an even load, M and Q at an end leave Q·l/4 − M midway."""
    by_case: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    rows = job.own.bending
    members = {name: layout.find_members(name) for name in {b.row.member for b in rows}}
    cases = {name: fold(case_name(job, name)) for name in {b.row.combination for b in rows}}
    for bending in rows:
        for member in members[bending.row.member]:
            length = abs(layout.nodes[member.end] - layout.nodes[member.start])
            moment = bending.moment_knm * 1e6
            moment = max(moment, bending.shear_kn * 1000 * length / 4 - moment)
            found, case = by_case[member.id], cases[bending.row.combination]
            found[case] = max(found[case], moment * job.gamma_n)

    def greatest(found: dict[str, float]) -> float:
        sums = (
            sum(abs(factor) * found.get(fold(case), 0) for case, factor in row.factors.items())
            for row in job.combinations
        )
        return max(sums, default=max(found.values()))

    return {member: greatest(found) for member, found in by_case.items()}
