"""The forces of many like trusses, as the few combinations that one truss is designed for."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from design.building.forces import BarForces, Forces
from design.building.framing.seats import Bearing
from design.building.scheme import Bar
from design.loads.cases import governing
from design.plane import unit
from design.truss.demand import Flexure
from design.truss.job import TrussJob
from design.truss.layout import Layout
from design.truss.loads import Loading
from design.truss.statics import Statics, demands_of, with_flexures

# How much a seat's force, thrust and side force count towards what may govern it.
_SEAT_BLENDS = np.array([(r, x, y) for r in (-1, 0, 1) for x in (0, 3) for y in (0, 3, 12)]).T
# The same for a chord's force, and its sagging and hogging moments over a length like its core.
_CHORD_BLENDS = np.array([(n, s, h) for n in (-1, 0, 1) for s in (0, 1) for h in (0, 1)]).T
_CORE = 40
_SIDE_BLENDS = np.array([(1, 1 / (times * _CORE)) for times in (0.25, 1, 4)]).T


def _signed_greatest(values: np.ndarray) -> np.ndarray:
    return np.take_along_axis(values, np.abs(values).argmax(axis=1)[:, None], 1)[:, 0]


class TrussForces:
    """A row is one truss in one combination. The second half of the rows mirrors the first."""

    def __init__(self, layout: Layout, forces: Forces, bars: Sequence[Mapping[str, Bar]]) -> None:
        self._layout, self._forces, self._bars = layout, forces, bars
        self._found = [{name: forces.on(bar) for name, bar in own.items()} for own in bars]
        self._nodes, self._ids = list(layout.nodes), [member.id for member in layout.members]
        own = {m: np.hstack([_signed_greatest(f[m].axial) for f in self._found]) for m in self._ids}
        self._axial = np.column_stack(
            [np.append(own[m], own[layout.mirror_members[m]]) for m in self._ids]
        )
        ways = np.zeros((len(self._ids), len(self._nodes)), complex)
        for row, member in zip(ways, layout.members, strict=True):
            way = unit(layout.nodes[member.end] - layout.nodes[member.start])
            row[[self._nodes.index(member.start), self._nodes.index(member.end)]] = -way, way
        # What holds each node against its members: the roof, the bracing or the seat.
        self._loads = self._axial @ ways

    def bearings(self, sides: np.ndarray, height: float) -> list[Bearing]:
        """A chord's end moment counts as the thrust that would tilt the seat as much."""
        chord, seated = self._layout.bottom, self._loads[:, 0]
        ends = (f"{chord[0]}-{chord[1]}", 0), (f"{chord[-2]}-{chord[-1]}", -1)
        moments = np.hstack([f[member].moment[:, end] for member, end in ends for f in self._found])
        thrusts = np.abs(seated.real) + np.abs(moments) / height
        table = np.column_stack([seated.imag, thrusts, np.resize(sides, len(seated))])
        return [Bearing(*table[row].tolist()) for row in sorted(governing(table @ _SEAT_BLENDS))]

    def _bent(self, bar: Bar, found: BarForces) -> np.ndarray:
        """By combination, the fields of a `Flexure`.

        A moment out of the truss's plane counts as the one in it that stresses the chord as much.
        """
        section = self._forces.scheme.sections[bar.group]
        side = np.abs(found.side_moment) * math.sqrt(section.i_strong / section.i_weak)
        is_middle = np.abs(found.at / bar.length - 0.5) < 0.26
        return np.column_stack(
            [
                _signed_greatest(found.axial),
                (found.moment + side).max(axis=1, initial=0),
                (side - found.moment).max(axis=1, initial=0),
                _signed_greatest((found.moment + np.copysign(side, found.moment))[:, is_middle]),
                np.abs(found.shear).max(axis=1),
            ]
        )

    def _flexures(self, member: str) -> list[Flexure]:
        names = member, self._layout.mirror_members[member]
        trusses = zip(self._bars, self._found, strict=True)
        table = np.vstack([self._bent(bars[m], f[m]) for bars, f in trusses for m in sorted(names)])
        rows = governing(table[:, :3] / (1, _CORE, _CORE) @ _CHORD_BLENDS)
        return [Flexure(*table[row].tolist()) for row in sorted(rows)]

    def _side_bending(self, member: str) -> tuple[tuple[float, float], ...]:
        """Compressions with their moments out of the plane, where the chord is more slender."""
        names = member, self._layout.mirror_members[member]
        found = [own[name] for own in self._found for name in sorted(names)]
        pushes = np.hstack([-bar.axial.min(axis=1) for bar in found])
        moments = np.hstack([np.abs(bar.side_moment).max(axis=1) for bar in found])
        pairs = np.column_stack([pushes, moments])[pushes > 0]
        rows = sorted(governing(pairs @ _SIDE_BLENDS)) if len(pairs) else []
        return tuple((push, moment) for push, moment in pairs[rows].tolist())

    def statics(self, job: TrussJob) -> Statics:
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
        flexures = {m.id: self._flexures(m.id) for m in layout.members if m.is_chord}
        demands = with_flexures(demands_of(job, layout, axial), flexures)
        for member in flexures:
            demands[member] = replace(demands[member], side_bending=self._side_bending(member))
        # The building's analysis checks the deflection, so the truss gets no service load.
        return Statics(Loading(cases, titles, [{}], {}, None), axial, reactions, demands)
