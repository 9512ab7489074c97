"""The forces of many like trusses, as the few combinations that one truss is designed for."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from design.building.forces import BarForces, Forces
from design.building.framing.seats import Bearing
from design.building.scheme import Bar
from design.loads.cases import governing
from design.model.space import Vector
from design.plane import unit
from design.steel.connections.tube_flange import Cut
from design.truss.bending import chord_spans, signed_greatest
from design.truss.demand import Flexure
from design.truss.job import TrussJob
from design.truss.layout import Layout, Member
from design.truss.loads import Loading
from design.truss.places import Place
from design.truss.statics import Statics, demands_of, with_flexures

Couples = Mapping[Vector, np.ndarray]  # in a frame's plane, either way round, by combination
UnitEffects = Callable[[Member, float], dict[str, tuple[float, ...]]]

# How much a seat's force, thrust, side force and twist count towards what may govern it.
_SEAT_BLENDS = np.array(
    [(r, x, y, x / 100) for r in (-1, 0, 1) for x in (0, 3) for y in (0, 3, 12)]
).T
# The same for a chord's force, and its sagging and hogging moments over a length like its core.
_CHORD_BLENDS = np.array([(n, s, h) for n in (-1, 0, 1) for s in (0, 1) for h in (0, 1)]).T
_CORE = 40
_SIDE_BLENDS = np.array([(1, 1 / (times * _CORE)) for times in (0.25, 1, 4)]).T
# The same for the force, both moments and the shear at a splice.
_CUT_BLENDS = np.array(
    [(n, m / _CORE, s / _CORE, 0) for n in (-1, 0, 1) for m in (0, 1) for s in (0, 1)]
    + [(n, 0, 0, 4) for n in (0, 1)]
).T
_ON_AXIS = 1  # mm
_UNIT_COUPLE = 1e6  # a flexure is rounded, so a small one would lose its shear


def _bent(found: BarForces, coupled: np.ndarray, side_share: float) -> np.ndarray:
    """By combination, the fields of a `Flexure`."""
    side, (moment, middle, shear) = np.abs(found.side_moment) * side_share, coupled.T
    is_middle = np.abs(found.at / found.at[-1] - 0.5) < 0.26
    inner = signed_greatest((found.moment + np.copysign(side, found.moment))[:, is_middle])
    return np.column_stack(
        [
            signed_greatest(found.axial),
            (found.moment + side).max(axis=1, initial=0) + moment,
            (side - found.moment).max(axis=1, initial=0) + moment,
            inner + np.copysign(middle, inner),
            np.abs(found.shear).max(axis=1) + shear,
        ]
    )


def _cut(found: BarForces, coupled: np.ndarray) -> np.ndarray:
    """By combination: the force, and the greatest moment, side moment and shear anywhere."""
    moment, _, shear = coupled.T
    return np.column_stack(
        [
            signed_greatest(found.axial),
            np.abs(found.moment).max(axis=1) + moment,
            np.abs(found.side_moment).max(axis=1),
            np.hypot(found.shear, found.side_shear).max(axis=1) + shear,
        ]
    )


def unit_effects_on(layout: Layout) -> UnitEffects:
    return cache(partial(_unit_effects, replace(layout, cuts=(), kinks=())))


def _unit_effects(layout: Layout, panel: Member, x: float) -> dict[str, tuple[float, ...]]:
    """Of a couple at `x`, by panel: the greatest moment, that of the middle, and the shear."""
    spans = chord_spans(layout, {Place.on(layout, panel, x, is_couple=True): _UNIT_COUPLE})
    flexures = {member.id: span.flexures([0])[0] for member, span in spans.items()}
    return {name: (it.moment, abs(it.middle), it.shear) for name, it in flexures.items()}


class TrussForces:
    """A row is one truss in one combination. The second half of the rows mirrors the first."""

    def __init__(
        self,
        layout: Layout,
        forces: Forces,
        bars: Sequence[Mapping[str, Bar]],
        couples: Couples,
        unit_effects: UnitEffects | None = None,
    ) -> None:
        """`unit_effects` keep what an earlier round found."""
        self._layout, self._forces = layout, forces
        self._unit_effects = unit_effects or unit_effects_on(layout)
        self._coupled = [self._bending_by(couples, own) for own in bars]
        self._chords = [member.id for member in layout.members if member.is_chord]
        self._found = [{name: forces.on(own[name]) for name in self._chords} for own in bars]
        self._nodes, self._ids = list(layout.nodes), [member.id for member in layout.members]
        axial = [
            {m: found[m].axial if m in found else forces.axial(it[m]) for m in self._ids}
            for found, it in zip(self._found, bars, strict=True)
        ]
        own = {m: np.hstack([signed_greatest(truss[m]) for truss in axial]) for m in self._ids}
        self._axial = np.column_stack(
            [np.append(own[m], own[layout.mirror_members[m]]) for m in self._ids]
        )
        ways = np.zeros((len(self._ids), len(self._nodes)), complex)
        for row, member in zip(ways, layout.members, strict=True):
            way = unit(layout.nodes[member.end] - layout.nodes[member.start])
            row[[self._nodes.index(member.start), self._nodes.index(member.end)]] = -way, way
        # What holds each node against its members: the roof, the bracing or the seat.
        self._loads = self._axial @ ways

    def _bending_by(self, couples: Couples, bars: Mapping[str, Bar]) -> dict[str, np.ndarray]:
        """By panel and combination, the sum of their `_unit_effects`."""
        layout, count = self._layout, len(self._forces.combinations)
        chords = {member: bars[member.id] for member in layout.members if member.is_chord}
        found = {member.id: np.zeros((count, 3)) for member in chords}
        y = next(iter(chords.values())).start[1]
        for point, couple in ((at, couple) for at, couple in couples.items() if at[1] == y):
            for member, bar in chords.items():
                if math.dist(bar.start, point) + math.dist(point, bar.end) < bar.length + _ON_AXIS:
                    x = layout.nodes[member.start].real + point[0] - bar.start[0]
                    for name, effects in self._unit_effects(member, x).items():
                        found[name] += np.outer(couple / _UNIT_COUPLE, effects)
                    break
        return found

    def bearings(self, sides: np.ndarray) -> list[Bearing]:
        chord, seated = self._layout.bottom, self._loads[:, 0]
        ends = (f"{chord[0]}-{chord[1]}", 0), (f"{chord[-2]}-{chord[-1]}", -1)
        twists = np.hstack([f[name].side_moment[:, end] for name, end in ends for f in self._found])
        pushes = np.abs([seated.real, np.resize(sides, len(seated)), twists])
        table = np.column_stack([seated.imag, *pushes])
        return [Bearing(*table[row].tolist()) for row in sorted(governing(table @ _SEAT_BLENDS))]

    def _alike(self, member: str) -> list[tuple[BarForces, np.ndarray]]:
        """Of a panel and its mirror image in each truss, with what the couples add."""
        names = sorted({member, self._layout.mirror_members[member]})
        trusses = zip(self._found, self._coupled, strict=True)
        return [(found[name], coupled[name]) for found, coupled in trusses for name in names]

    def _flexures(self, member: str, side_share: float) -> list[Flexure]:
        """A moment out of the plane counts as the one in it that stresses the chord as much."""
        table = np.vstack([_bent(*alike, side_share) for alike in self._alike(member)])
        rows = governing(table[:, :3] / (1, _CORE, _CORE) @ _CHORD_BLENDS)
        return [Flexure(*table[row].tolist()) for row in sorted(rows)]

    def _cuts(self, member: str) -> tuple[Cut, ...]:
        table = np.vstack([_cut(*alike) for alike in self._alike(member)])
        rows = table[sorted(governing(table @ _CUT_BLENDS))].tolist()
        return tuple(Cut(force, moment, shear, side) for force, moment, side, shear in rows)

    def _side_bending(self, member: str) -> tuple[tuple[float, float], ...]:
        """Compressions with their moments out of the plane, where the chord is more slender."""
        found = [bar for bar, _ in self._alike(member)]
        pushes = np.hstack([-bar.axial.min(axis=1) for bar in found])
        moments = np.hstack([np.abs(bar.side_moment).max(axis=1) for bar in found])
        pairs = np.column_stack([pushes, moments])[pushes > 0]
        rows = sorted(governing(pairs @ _SIDE_BLENDS)) if len(pairs) else []
        return tuple((push, moment) for push, moment in pairs[rows].tolist())

    def statics(self, job: TrussJob, side_share: Callable[[str], float]) -> Statics:
        layout, loads, nodes = self._layout, self._loads, self._nodes
        effects = np.hstack([self._axial, loads.imag, loads.real])
        half, rows = len(loads) // 2, governing(np.hstack([effects, -effects]))
        kept = sorted({row % half + shift for row in rows for shift in (0, half)})
        axial = {m: tuple(self._axial[kept, n].tolist()) for n, m in enumerate(self._ids)}
        free = [n for n, node in enumerate(nodes) if node not in layout.supports]
        cases = {str(row): {nodes[n]: complex(loads[row, n]) for n in free} for row in kept}
        combinations = self._forces.combinations
        titles = {str(row): combinations[row % len(combinations)].title for row in kept}
        reactions = {s: tuple(loads[kept, nodes.index(s)].tolist()) for s in layout.supports}
        # A panel and its mirror image are worked out once.
        firsts = {member: min(member, layout.mirror_members[member]) for member in self._chords}
        flexures, sides, cuts = cache(self._flexures), cache(self._side_bending), cache(self._cuts)
        bent = {member: flexures(first, side_share(member)) for member, first in firsts.items()}
        demands = with_flexures(demands_of(job, layout, axial), bent)
        for member, first in firsts.items():
            demands[member] = replace(demands[member], side_bending=sides(first), cuts=cuts(first))
        # The building's analysis checks the deflection, so the truss gets no service load.
        return Statics(Loading(cases, titles, [{}], {}, None), axial, reactions, demands)
