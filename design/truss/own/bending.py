"""The moments and shears in a table of forces."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from design.catalog.tables import fold
from design.messages import Message, guess
from design.truss.demand import Flexure
from design.truss.job import TrussJob
from design.truss.layout import Layout
from design.truss.own.tabled import case_name
from design.truss.rows import Bending

# Rigid joints and a member's own weight give moments up to about these; a load on it gives more.
_SECONDARY_MOMENT, _SECONDARY_LEVER = 1e6, 10  # N·mm; mm, times the member's greatest force
_ROUNDING = 1e5  # N·mm


def imported_flexures(
    job: TrussJob, layout: Layout, forces: Mapping[str, Sequence[float]], names: Sequence[str]
) -> tuple[dict[str, list[Flexure]], list[Message]]:
    """Of the members that are plainly bent. `names` are the combinations; an envelope has none.

    Programs differ in the sign of a moment, so it is taken both ways, and all along the member.
    """
    flexures, greatest = {}, {}
    for member, by_case in _by_case(job, layout).items():
        found = _combined(job, by_case, names) * np.ones((len(forces[member]), 1))
        greatest[member] = found[:, 0].max()
        secondary = max(_SECONDARY_MOMENT, _SECONDARY_LEVER * max(map(abs, forces[member])))
        if greatest[member] > secondary and not job.ignore_moments:
            flexures[member] = [
                Flexure(force, moment, moment, way * moment, shear)
                for force, (moment, shear) in zip(forces[member], found.tolist(), strict=True)
                for way in (1, -1)
            ]
    guesses: list[Message] = []
    if flexures:
        worst = max(flexures, key=greatest.__getitem__)
        guesses.append(guess("reading.bent", member=worst, moment=greatest[worst] / 1e6))
    if left := [member for member in greatest if greatest[member] and member not in flexures]:
        worst = max(left, key=greatest.__getitem__)
        fields = {"member": worst, "moment": greatest[worst] / 1e6}
        guesses.append(guess("reading.moments", is_decisive=greatest[worst] > _ROUNDING, **fields))
    return flexures, guesses


def _by_case(job: TrussJob, layout: Layout) -> dict[str, dict[str, np.ndarray]]:
    """Moment and shear. Under an even load, M and Q at an end leave Q·l/4 − M midway."""
    by_case: dict[str, dict[str, np.ndarray]] = defaultdict(dict)
    rows = [*job.own.bending]
    rows += [Bending(row, abs(row.moment_knm), 0) for row in job.own.forces if row.moment_knm]
    members = {name: layout.find_members(name) for name in {b.row.member for b in rows}}
    cases = {name: fold(case_name(job, name)) for name in {b.row.combination for b in rows}}
    for bending in rows:
        for member in members[bending.row.member]:
            moment, shear = bending.moment_knm * 1e6, bending.shear_kn * 1000
            moment = max(moment, shear * layout.length(member) / 4 - moment)
            shear = shear or 4 * moment / layout.length(member)
            found, case = by_case[member.id], cases[bending.row.combination]
            found[case] = np.maximum(found.get(case, 0), np.array([moment, shear]) * job.gamma_n)
    return by_case


def _combined(job: TrussJob, found: dict[str, np.ndarray], names: Sequence[str]) -> np.ndarray:
    """By combination; for an envelope, the greatest."""
    if not names:
        return np.array([np.max(list(found.values()), axis=0)])
    factors = [row.factors for row in job.combinations] or [{name: 1} for name in names]
    return np.array(
        [
            sum(abs(factor) * found.get(fold(case), np.zeros(2)) for case, factor in row.items())
            for row in factors
        ]
    )
