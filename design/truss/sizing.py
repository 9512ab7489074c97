"""Chooses the angles: the lightest that pass, then few sizes that cannot be mistaken."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from design.catalog.stock import stocked
from design.catalog.tubes import Tube
from design.codes.steel.axial import TENSION_SLENDERNESS_LIMIT, UNLOADED_SLENDERNESS_LIMIT
from design.errors import Fault, JobError, RefusedError
from design.frozen import frozen
from design.messages import Message, message
from design.search import passes
from design.truss.basis import Basis
from design.truss.demand import Demand
from design.truss.job import TrussJob
from design.truss.layout import Layout
from design.truss.members import check_with_welds, trial_ratio
from design.truss.pairs import Pair, find_pair, in_steel, pairs

MOST_SIZES = 6
_LEAST_WIDTH, _LEAST_THICKNESS = 50, 5
# Each group offers this many passing angles, and all up to so many times its lightest.
_CANDIDATES, _HEAVIEST = 8, 1.8
UNCOVERED = 1e9  # the mass of a size that does not serve

Section = TypeVar("Section", bound=Pair | Tube)


@frozen
class Group:
    """Members that share a section: a whole chord, or one length of the web."""

    name: str
    demands: tuple[Demand, ...]  # the most loaded first
    fixed: Pair | None


def refuse_unrolled(job: TrussJob, basis: Basis, find: Callable[[str], Section]) -> None:
    """A named size must be of the job's profile, and be rolled in its steels."""
    named = [("stock", name) for name in job.stock or ()]
    named += [(f"sections.{key}", name) for key, name in job.sections.items()]
    for key, table in (("members", job.own.members), ("forces", job.own.forces)):
        named += [(key, name) for name in dict.fromkeys(row.section for row in table) if name]
    faults = []
    for key, name in named:
        try:
            for steel in (job.steel, job.chord_steel or job.steel):
                if not basis.is_made_in(find(name), steel):
                    fields = {"section": name, "steel": steel, "code": job.code}
                    raise RefusedError(message("fault.not_rolled", **fields))
        except RefusedError as refusal:
            faults.append(Fault(refusal.cause, key))
    if faults:
        raise JobError(faults)


def stock_of(job: TrussJob, basis: Basis) -> list[Pair]:
    if job.stock:
        in_stock = {find_pair(name).rolled.name for name in job.stock}
        return [pair for pair in pairs().values() if pair.rolled.name in in_stock]
    usable = [
        angle
        for angle in pairs().values()
        if (angle.is_equal or job.unequal_angles)
        and angle.rolled.short_width >= _LEAST_WIDTH
        and angle.thickness >= _LEAST_THICKNESS
        and all(basis.is_made_in(angle, basis.member_grade(chord)) for chord in (False, True))
    ]
    return stocked(usable, lambda pair: pair.rolled.name)


def fixed_sections(
    job: TrussJob, layout: Layout, find: Callable[[str], Section]
) -> tuple[dict[str, Section], list[Message]]:
    """By group name. A member's own key outranks its role's, and both outrank a table's column."""
    fixed = {
        member.group: job.sections[member.role]
        for member in layout.members
        if member.role in job.sections
    }
    faults, stated = [], set()
    for key, name in job.sections.items():
        try:
            for member in layout.find_members(key) if "-" in key else ():
                is_settled = member.is_chord or member.group in stated
                if is_settled and fixed.get(member.group, name) != name:
                    raise RefusedError(message("fault.chord_conflict", nearest=fixed[member.group]))
                fixed[member.group] = name
                stated.add(member.group)
        except RefusedError as refusal:
            faults.append(Fault(refusal.cause, f"sections.{key.lower()}"))
    if faults:
        raise JobError(faults)
    chosen, warnings = {group: find(name) for group, name in fixed.items()}, []
    for group, names in _tabled_sections(job, layout).items():
        if group not in chosen:
            chosen[group] = max(map(find, names), key=lambda section: section.area)
            if len(names) > 1:
                what = group if "-" in group else message(f"role.{group}")
                taken = chosen[group].name
                warnings.append(message("warn.one_section", what=what, given=names, taken=taken))
    return chosen, warnings


def _tabled_sections(job: TrussJob, layout: Layout) -> dict[str, list[str]]:
    stated = [(m, row.section) for m in layout.members for row in layout.sources.get(m.id, ())]
    for name, section in dict.fromkeys((row.member, row.section) for row in job.own.forces):
        stated += [(member, section) for member in layout.find_members(name)]
    groups: dict[str, list[str]] = {}
    for member, section in stated:
        if section and section not in groups.setdefault(member.group, []):
            groups[member.group].append(section)
    return groups


def groups_of(demands: Sequence[Demand], fixed: Mapping[str, Pair]) -> list[Group]:
    by_name: dict[str, list[Demand]] = {}
    for demand in sorted(demands, key=lambda demand: -demand.force):
        by_name.setdefault(demand.member.group, []).append(demand)
    return [Group(name, tuple(found), fixed.get(name)) for name, found in by_name.items()]


def choose_sections(
    basis: Basis, groups: Sequence[Group], stock: Sequence[Pair], outgrown: Mapping[str, float]
) -> dict[str, Pair]:
    """The angle of each member. `outgrown` holds, by group, an area that proved too small.

    A group that no angle suits gets the one that comes nearest, and fails its checks later.
    """
    required = [group.fixed for group in groups if group.fixed]
    angles = sorted({*stock, *required}, key=lambda angle: (angle.mass_per_metre, angle.name))
    masses = np.full((len(groups), len(angles)), UNCOVERED)
    columns = {angle: column for column, angle in enumerate(angles)}
    known: dict[object, list[Pair]] = {}
    for row, group in zip(masses, groups, strict=True):
        allowed = [angle for angle in angles if angle.area > outgrown.get(group.name, 0)]
        likeness = _likeness(group), outgrown.get(group.name)
        if not group.fixed and likeness not in known:
            graded = replace(basis, angle_grade=_grade(basis, group) or basis.angle_grade)
            known[likeness] = _suitable(graded, group, allowed or angles[-1:], required)
        length = sum(demand.length for demand in group.demands) / 1000
        for angle in [group.fixed] if group.fixed else known[likeness]:
            row[columns[angle]] = 2 * length * angle.mass_per_metre
    sizes = unify(masses, [angle.legs for angle in angles], {columns[a] for a in required})
    sections: dict[str, Pair] = {}
    for row, group in zip(masses, groups, strict=True):
        best = min(sizes, key=lambda size: (row[size], size))
        angle = angles[best if row[best] < UNCOVERED else int(row.argmin())]
        angle = in_steel(angle, _grade(basis, group))
        sections |= {demand.member.id: angle for demand in group.demands}
    return sections


def _grade(basis: Basis, group: Group) -> str:
    return basis.chord_grade if group.demands[0].member.is_chord else ""


def _likeness(group: Group) -> object:
    return tuple(
        (
            (demand.member.role, demand.on_site, demand.is_crossed, demand.ends_on_gusset),
            *np.round([demand.length, demand.length_out, demand.tension, demand.compression], 2),
            (demand.flexures, demand.sags, demand.side_bending),
        )
        for demand in group.demands
    )


def _greatest_slenderness(demand: Demand) -> int:
    return UNLOADED_SLENDERNESS_LIMIT if demand.compression else TENSION_SLENDERNESS_LIMIT


def _suitable(
    basis: Basis, group: Group, angles: Sequence[Pair], required: Sequence[Pair]
) -> list[Pair]:
    passing: list[Pair] = []
    # No limit is more lenient than these, so they spare most failing angles the full check.
    least_gyration = max(
        demand.length * demand.length_factor / _greatest_slenderness(demand)
        for demand in group.demands
    )
    for angle in angles:
        has_enough = len(passing) >= _CANDIDATES and angle.area > _HEAVIEST * passing[0].area
        if has_enough and angle not in required:
            continue
        squash_load = 2 * angle.area * basis.angle(angle).steel.r_y
        if (
            squash_load >= group.demands[0].force
            and angle.gyration >= least_gyration
            and all(passes(check_with_welds, basis, demand, angle) for demand in group.demands)
        ):
            passing.append(angle)
    return passing or [
        min(angles, key=lambda angle: max(trial_ratio(basis, it, angle) for it in group.demands))
    ]


def unify(
    masses: np.ndarray, widths: Sequence[float], required: set[int], most: int = MOST_SIZES
) -> list[int]:
    """Pick columns of `masses` (group by size) with distinct widths for the least total mass.

    A local search: add the best size while one helps, and exchange one or two while that helps.
    """
    width = np.array(widths)
    useful = (masses < UNCOVERED).any(axis=0)

    def lightest(sizes: list[int]) -> np.ndarray:
        return np.asarray(masses[:, sizes].min(axis=1, initial=UNCOVERED))

    def free_of(sizes: list[int]) -> np.ndarray:
        return np.flatnonzero(useful & (width[:, None] != width[sizes]).all(axis=1))

    def with_best_added(kept: list[int], room: int) -> list[int]:
        free = free_of(kept)
        if room < 1 or not len(free):
            return kept
        so_far, offers = lightest(kept)[:, None], masses[:, free]
        single = np.minimum(so_far, offers)[(offers < so_far).any(axis=1)]  # groups that may gain
        if room < 2 or len(set(width[free])) < 2:
            return [*kept, int(free[single.sum(axis=0).argmin()])]
        totals = np.minimum(single[:, :, None], single[:, None, :]).sum(axis=0)
        totals[width[free][:, None] == width[free][None, :]] = np.inf
        first, second = np.unravel_index(totals.argmin(), totals.shape)
        return [*kept, int(free[first]), int(free[second])]

    sizes = sorted(required)
    while True:
        loose = [size for size in sizes if size not in required]
        drops = [{a, b} for a in loose for b in loose if a <= b]
        options = []
        for drop in [set(), *drops]:
            kept = [size for size in sizes if size not in drop]
            options.append(with_best_added(kept, most - len(kept)))
        best = min(options, key=lambda option: round(float(lightest(option).sum()), 3))
        if lightest(best).sum() > lightest(sizes).sum() - 1e-3:
            return sizes
        sizes = best
