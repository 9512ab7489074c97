"""Chooses the angles: the lightest that pass, then few sizes that cannot be mistaken."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from design.catalog.sections import Angle, equal_angles
from design.errors import Fault, JobError
from design.messages import message
from design.truss.basis import Basis
from design.truss.job import TrussJob
from design.truss.layout import CHORDS, Layout
from design.truss.members import Demand, trial_ratio

MOST_SIZES = 6
_LEAST_WIDTH, _LEAST_THICKNESS = 50, 5
# Each group offers this many passing angles, and all up to so many times its lightest.
_CANDIDATES, _HEAVIEST = 8, 1.8
_UNCOVERED = 1e9


@dataclass(frozen=True)
class Group:
    """Members that share a section: a whole chord, or one web member."""

    name: str
    demands: tuple[Demand, ...]  # the most loaded first
    fixed: Angle | None


def stock_of(job: TrussJob, basis: Basis) -> list[Angle]:
    """Lightest first. Refuses a named angle that the steel is not rolled in."""
    named = [("stock", name) for name in job.stock or ()]
    named += [(f"sections.{key}", name) for key, name in job.sections.items()]
    faults = [
        Fault(message("fault.not_rolled", section=name, steel=job.steel, code=job.code), key)
        for key, name in named
        if basis.angle_steel(equal_angles()[name]) is None
    ]
    if faults:
        raise JobError(faults)
    if job.stock:
        return [angle for angle in equal_angles().values() if angle.name in job.stock]
    return [
        angle
        for angle in equal_angles().values()
        if angle.width >= _LEAST_WIDTH
        and angle.thickness >= _LEAST_THICKNESS
        and basis.angle_steel(angle)
    ]


def fixed_sections(job: TrussJob, layout: Layout) -> dict[str, Angle]:
    """By group name. A member's own key outranks its role's."""
    members = {member.id: member for member in layout.members}
    members |= {f"{member.end}-{member.start}": member for member in layout.members}
    fixed = {
        member.role if member.is_chord else member.id: job.sections[member.role]
        for member in layout.members
        if member.role in job.sections
    }
    faults = []
    for key, name in job.sections.items():
        if not key[0].isdigit():
            continue
        if (member := members.get(key)) is None:
            start = key.partition("-")[0]
            near = [one for one in members if one.startswith(f"{start}-")] or list(members)[:3]
            faults.append(Fault(message("fault.no_member", nearest=near), f"sections.{key}"))
        elif not member.is_chord:
            fixed[member.id] = name
        elif fixed.setdefault(member.role, name) != name:
            cause = message("fault.chord_conflict", nearest=fixed[member.role])
            faults.append(Fault(cause, f"sections.{key}"))
    if faults:
        raise JobError(faults)
    return {group: equal_angles()[name] for group, name in fixed.items()}


def groups_of(demands: Sequence[Demand], fixed: Mapping[str, Angle]) -> list[Group]:
    by_name: dict[str, list[Demand]] = {}
    for demand in sorted(demands, key=lambda demand: -demand.force):
        member = demand.member
        by_name.setdefault(member.role if member.role in CHORDS else member.id, []).append(demand)
    return [Group(name, tuple(found), fixed.get(name)) for name, found in by_name.items()]


def choose_sections(
    basis: Basis, groups: Sequence[Group], stock: Sequence[Angle], outgrown: Mapping[str, float]
) -> dict[str, Angle]:
    """The angle of each member. `outgrown` holds, by group, an area that proved too small.

    A group that no angle suits gets the one that comes nearest, and fails its checks later.
    """
    required = [group.fixed for group in groups if group.fixed]
    angles = sorted({*stock, *required}, key=lambda angle: (angle.mass_per_metre, angle.name))
    masses = np.full((len(groups), len(angles)), _UNCOVERED)
    known: dict[object, list[Angle]] = {}
    for row, group in zip(masses, groups, strict=True):
        allowed = [angle for angle in angles if angle.area > outgrown.get(group.name, 0)]
        likeness = _likeness(group), outgrown.get(group.name)
        if not group.fixed and likeness not in known:
            known[likeness] = _suitable(basis, group, allowed or angles[-1:], required)
        length = sum(demand.length for demand in group.demands) / 1000
        for angle in [group.fixed] if group.fixed else known[likeness]:
            row[angles.index(angle)] = 2 * length * angle.mass_per_metre
    sizes = unify(masses, [angle.width for angle in angles], {angles.index(a) for a in required})
    sections: dict[str, Angle] = {}
    for row, group in zip(masses, groups, strict=True):
        best = min(sizes, key=lambda size: (row[size], size))
        angle = angles[best if row[best] < _UNCOVERED else int(row.argmin())]
        sections |= {demand.member.id: angle for demand in group.demands}
    return sections


def _likeness(group: Group) -> object:
    return tuple(
        (one.member.role, one.on_site, *np.round([one.length, one.tension, one.compression], 2))
        for one in group.demands
    )


def _suitable(
    basis: Basis, group: Group, angles: Sequence[Angle], required: Sequence[Angle]
) -> list[Angle]:
    passing: list[Angle] = []
    # No limit is more lenient than these, so they spare most failing angles the full check.
    least_gyration = max(
        one.length * one.length_factor / (200 if one.compression else 400) for one in group.demands
    )
    for angle in angles:
        has_enough = len(passing) >= _CANDIDATES and angle.area > _HEAVIEST * passing[0].area
        if has_enough and angle not in required:
            continue
        squash_load = 2 * angle.area * basis.angle(angle).steel.r_y
        if (
            squash_load >= group.demands[0].force
            and angle.gyration >= least_gyration
            and all(trial_ratio(basis, demand, angle) <= 1 for demand in group.demands)
        ):
            passing.append(angle)
    return passing or [
        min(angles, key=lambda one: max(trial_ratio(basis, d, one) for d in group.demands))
    ]


def unify(masses: np.ndarray, widths: Sequence[float], required: set[int]) -> list[int]:
    """Pick columns of `masses` (group by size) with distinct widths for the least total mass.

    A local search: add the best size while one helps, and exchange one or two while that helps.
    """
    width = np.array(widths)
    useful = (masses < _UNCOVERED).any(axis=0)

    def lightest(sizes: list[int]) -> np.ndarray:
        return np.asarray(masses[:, sizes].min(axis=1, initial=_UNCOVERED))

    def free_of(sizes: list[int]) -> np.ndarray:
        return np.flatnonzero(useful & ~np.isin(width, width[sizes]))

    def with_best_added(kept: list[int], room: int) -> list[int]:
        free = free_of(kept)
        if room < 1 or not len(free):
            return kept
        single = np.minimum(lightest(kept)[:, None], masses[:, free])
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
            options.append(with_best_added(kept, MOST_SIZES - len(kept)))
        best = min(options, key=lambda option: round(float(lightest(option).sum()), 3))
        if lightest(best).sum() > lightest(sizes).sum() - 1e-3:
            return sizes
        sizes = best
