"""Bending under loads between nodes, by the slope-deflection method.

A chord is a continuous beam on its nodes (SP 16 clause 9.2.3), hinged at its ends and splices.
What it passes to the nodes loads the pinned truss.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from operator import le
from typing import Any

import numpy as np

from design.plane import Point, cross
from design.truss.demand import Flexure
from design.truss.layout import Layout, Member
from design.truss.places import Place

Loads = Mapping[str, Point]  # by node or place

_STEPS = 12  # of a member's diagram, for its deflection
_SAME_SHARE = 1e-9
_THIRDS = [round(step / 3, 10) for step in range(4)]


def signed_greatest(rows: np.ndarray) -> np.ndarray:
    """Of each row, the figure of the greatest magnitude; of two, the negative one."""
    greatest, least = rows.max(axis=1), rows.min(axis=1)
    return np.asarray(np.where(greatest > -least, greatest, least))


def side_by_side(cases: Sequence[Mapping[str, Point]]) -> dict[str, Any]:
    """Each key's values in all cases as one array, which a `Span` takes in place of a number."""
    keys = dict.fromkeys(key for case in cases for key in case)
    return {key: np.array([case.get(key, 0) for case in cases], complex) for key in keys}


@dataclass
class Span:
    """A member on its own axes: x from its start, y to the left. Moments are anticlockwise."""

    length: float
    loads: list[tuple[float, Point, float]] = field(default_factory=list)  # share, force, couple
    eaves: list[tuple[float, Point]] = field(default_factory=list)  # the share is past an end
    end_moments: tuple[float, float] = (0, 0)

    @property
    def fixing_moments(self) -> tuple[float, float]:
        first = last = 0.0
        for at, force, couple in self.loads:
            bent = force.imag * self.length * at * (1 - at)
            first += bent * (at - 1) - couple * (1 - at) * (1 - 3 * at)
            last += bent * at - couple * at * (3 * at - 2)
        return first, last

    @property
    def passed(self) -> tuple[Point, Point]:
        """To the nodes at its start and its end."""
        pair = 1j * (sum(self.end_moments) + sum(load[2] for load in self.loads)) / self.length
        first = last = 0j
        for at, force, _ in self.loads:
            first, last = first + force * (1 - at), last + force * at
        return first - pair, last + pair

    def _stretches(self, shares: Iterable[float]) -> Iterator[tuple[float, float, Point]]:
        """Between `shares`: the sagging moments at both ends, and the sum of the forces before."""
        reaction = -self.passed[0]
        for start, end in pairwise(shares):
            before, first = reaction, reaction.imag * start * self.length - self.end_moments[0]
            for at, force, couple in self.loads:
                if start >= at - _SAME_SHARE:
                    before = before + force
                    first += force.imag * (start - at) * self.length - couple
            yield first, first + before.imag * (end - start) * self.length, before

    def diagram(self, shares: Iterable[float]) -> np.ndarray:
        """The sagging moments, by end and by stretch between `shares`."""
        return np.array([stretch[:2] for stretch in self._stretches(shares)]).T

    def _shares(self, steps: int) -> list[float]:
        shares = [*(step / steps for step in range(steps + 1)), *(load[0] for load in self.loads)]
        return sorted({round(share, 10) for share in shares})

    def flexures(self, means: Sequence[float]) -> list[Flexure]:
        """By case. Loads down a slope make the force greater than its mean at one end."""
        # The diagram is straight between the loads.
        shares = self._shares(3) if any(0 < load[0] < 1 for load in self.loads) else _THIRDS
        stretches = np.zeros((3, len(shares) - 1, len(means)), complex)
        for index, stretch in enumerate(self._stretches(shares)):
            stretches[0, index], stretches[1, index], stretches[2, index] = stretch
        moments, forces = stretches[:2].real, stretches[2]
        thirds = [n for n, ends in enumerate(pairwise(shares)) if abs(sum(ends) - 1) < 1 / 3]
        shear = np.abs(forces.imag).max(axis=0)
        for way in (-1, 1) if self.eaves else ():
            shear = np.maximum(shear, abs(sum(f.imag for at, f in self.eaves if at * way > 0)))
        figures = (
            signed_greatest((np.array(means) - forces.real).T),
            moments.max(axis=(0, 1), initial=0),
            np.abs(moments.min(axis=(0, 1), initial=0)),
            signed_greatest(moments[:, thirds].reshape(-1, len(means)).T),
            shear,
        )
        return [Flexure(*row) for row in np.round(figures, 1).T.tolist()]

    def sags(self) -> list[tuple[float, float]]:
        """Each deflection from the line of its nodes times EI, with the length that limits it."""
        shares = np.array(self._shares(_STEPS))
        (first, last), steps = self.diagram(shares), np.diff(shares) * self.length
        turns = np.append(0, np.cumsum((first + last) / 2 * steps))
        rises = np.append(0, np.cumsum((turns[:-1] + (2 * first + last) / 6 * steps) * steps))
        found = [(float(abs(rises - rises[-1] * shares).max()), self.length)]
        for end, way in ((0, -1), (1, 1)):
            arms = [((at - end) * way * self.length, f.imag) for at, f in self.eaves]
            if arms := [(arm, force) for arm, force in arms if arm > 0]:
                reach = max(arm for arm, _ in arms)
                tip = (turns[-end] - rises[-1] / self.length) * way * reach
                tip += sum(force * arm**2 * (3 * reach - arm) / 6 for arm, force in arms)
                found.append((float(abs(tip)), 2 * reach))
        return found


def _loaded(layout: Layout, members: Iterable[Member], loads: Loads) -> dict[Member, Span]:
    spans = {member: Span(layout.length(member)) for member in members}
    for place, load in loads.items():
        if not isinstance(place, Place):
            continue
        span, at = spans[place.member], min(1.0, max(0.0, place.share))
        if place.is_couple:
            span.loads.append((at, 0j, load.real))
            continue
        force = load / place.member.axis(layout.nodes)
        span.loads.append((at, force, (place.share - at) * span.length * force.imag))
        if at != place.share:
            span.eaves.append((place.share, force))
    return spans


def _balance(
    spans: Mapping[Member, Span],
    joints: Mapping[Member, tuple[object, object]],
    rigidities: Mapping[Member, float],
    sways: Mapping[Member, float],
) -> None:
    """Set the end moments. Ends that name the same joint turn together."""
    index: dict[object, int] = {}
    ends = {m: [index.setdefault(joint, len(index)) for joint in joints[m]] for m in spans}
    matrix, unbalanced = np.zeros((len(index), len(index))), [0.0] * len(index)
    parts = {}
    for member, span in spans.items():
        stiffness, (near, far) = 2 * rigidities.get(member, 1) / span.length, ends[member]
        held = [moment - 3 * stiffness * sways.get(member, 0) for moment in span.fixing_moments]
        for own, other, moment in ((near, far, held[0]), (far, near, held[1])):
            matrix[own, own] += 2 * stiffness
            matrix[own, other] += stiffness
            unbalanced[own] = unbalanced[own] - moment
        parts[member] = stiffness, held
    solved = np.linalg.solve(matrix, np.array(np.broadcast_arrays(*unbalanced)))
    turns = solved.tolist() if solved.ndim == 1 else solved
    for member, (stiffness, held) in parts.items():
        start, end = (turns[joint] for joint in ends[member])
        spans[member].end_moments = (
            held[0] + stiffness * (2 * start + end),
            held[1] + stiffness * (start + 2 * end),
        )


def chord_spans(layout: Layout, loads: Loads) -> dict[Member, Span]:
    """Of each chord that has a load off its nodes."""
    roles = {key.member.role for key in loads if isinstance(key, Place)}
    if not roles:
        return {}
    spans = _loaded(layout, (member for member in layout.members if member.role in roles), loads)

    def joint(member: Member, node: str) -> object:
        is_hinge = node in layout.splices or layout.laps(member, node)
        return node, member if is_hinge else member.role

    _balance(spans, {m: (joint(m, m.start), joint(m, m.end)) for m in spans}, {}, {})
    return spans


def rigid_spans(
    layout: Layout, loads: Loads, rigidities: Mapping[Member, float], moves: Mapping[str, Point]
) -> dict[Member, Span]:
    """Of every member, with rigid joints that move as those of the pinned truss do."""
    spans = _loaded(layout, layout.members, loads)
    sways = {
        m: cross(m.axis(layout.nodes), moves[m.end] - moves[m.start]) / span.length
        for m, span in spans.items()
    }
    _balance(spans, {m: (m.start, m.end) for m in spans}, rigidities, sways)
    return spans


def carried(layout: Layout, loads: Loads) -> dict[str, Point]:
    """The same loads, as the chords bring them to the nodes."""
    at_nodes = defaultdict(complex, {k: f for k, f in loads.items() if not isinstance(k, Place)})
    for member, span in chord_spans(layout, loads).items():
        for node, force in zip((member.start, member.end), span.passed, strict=True):
            at_nodes[node] += force * member.axis(layout.nodes)
    return {node: complex(_tidy(f.real), f.imag) for node, f in at_nodes.items()}


def _tidy(force: float) -> float:
    return force if abs(force) > 1e-6 else 0.0


def moment_effects(layout: Layout, cases: Sequence[Loads]) -> np.ndarray:
    """By case: the moments along the chords, and the loads off the nodes."""
    count, loads = len(cases), side_by_side(cases)
    shares = np.linspace(0, 1, _STEPS // 2 + 1).tolist()
    spans = chord_spans(layout, loads).values()
    columns = [span.diagram(shares).reshape(count, -1) for span in spans]
    columns += [load.imag[:, None] for key, load in loads.items() if isinstance(key, Place)]
    return np.hstack([np.zeros((count, 0)), *columns])


def governing_flexures(flexures: Iterable[Flexure]) -> tuple[Flexure, ...]:
    """Without those that another exceeds in every respect."""

    def sizes(flexure: Flexure) -> list[float]:
        force, middle = flexure.force, flexure.middle
        axial = (force, 0) if force > 0 else (0, -force)
        bent = (middle, 0) if middle > 0 else (0, -middle)
        return [flexure.sagging, flexure.hogging, flexure.shear, *axial, *bent]

    kept: dict[Flexure, list[float]] = {}
    rated = [(flexure, sizes(flexure)) for flexure in flexures if flexure.moment]
    for flexure, own in sorted(rated, key=lambda pair: -sum(pair[1])):
        for other in kept.values():
            if all(map(le, own, other)):
                break
        else:
            kept[flexure] = own
    return tuple(kept)
