"""The foot plates of the bottom chords' gussets: their design for each line, and their bolts.

A plate with its gussets is a mark of its own. The truss has only the holes.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from design.building.bracing.bay import Node, nodes_of
from design.building.bracing.braces import Brace, Pulls
from design.building.bracing.chord_sides import ChordSide
from design.building.bracing.like_nodes import place_of
from design.building.bracing.links import Line, Link
from design.building.bracing.places import Places
from design.building.frames import in_span
from design.calculation import Calculation, Trace
from design.catalog.materials import bolt_size
from design.messages import message
from design.model.space import direction, in_space
from design.search import check_worst, first_passing
from design.steel.connections.foot import END, Arm, BoltRow, Foot, Loads, check_foot
from design.steel.connections.gusset import NoRoomError

ROLE = "foot_plate"
_THINNEST, _THICKEST = 10, 25
_COUNTS = range(2, 8)  # of the bolts along a flat gusset
_USUAL_COUNT = 3  # past it a thicker plate is tried first
_DIAMETERS = 16, 20, 12  # the last for a narrow leg

Spot = tuple[Line, int]  # a line and a frame


class _Pull(NamedTuple):
    """A bar at a foot. `share` is that of its bay."""

    link: Link
    share: float
    node: Node
    arm: Arm
    pulls: Pulls


class _Case(NamedTuple):
    """The feet of a line that have like bars."""

    line: Line
    hands: frozenset[int]
    loads: Loads
    torque: float


class Feet:
    """Like lines have one plate and one size of bolt in every frame."""

    def __init__(self, places: Places, bays: Sequence[Sequence[Brace]]) -> None:
        self.places, self.supply = places, places.frames.basis.supply
        self._pulls: dict[Spot, list[_Pull]] = defaultdict(list)
        for number, braces in enumerate(bays):
            for brace in braces:
                for side, node in enumerate(nodes_of(brace.link)):
                    if node.is_on_foot:
                        arm, share = self._arm(number, brace.link, side, node), node.end.share
                        pull = _Pull(brace.link, share, node, arm, brace.pulls[side])
                        self._pulls[node.end.line, number + round(share)].append(pull)
        self.sides: dict[Line, ChordSide] = {
            line: places.chord_side(line) for line in dict.fromkeys(at for at, _ in self._pulls)
        }
        self.chosen: dict[Line, tuple[Foot, int]] = {}  # with the bolts along a flat gusset
        self._tops: dict[Line, float] = {}

    def _arm(self, bay: int, link: Link, side: int, node: Node) -> Arm:
        geometry, other = self.places.geometry, (link.end, link.start)[side]
        run = abs(other.share - node.end.share) * geometry.bays[bay]
        x, y, z = direction(in_space(node.end.line.at), in_space(other.line.at, run))
        return Arm(node.hand, (round(x, 3) * abs(node.hand), round(y, 3), round(z, 3)))

    def _torque(self, line: Line, pulls: Sequence[_Pull]) -> float:
        """A tie passes the notional shear of the other bars on, and leaves that of one chord."""
        side = self.sides[line].side
        levers = [(-side.root - side.drop * abs(it.arm.hand)) * it.arm.way[1] for it in pulls]
        pairs = list(zip(pulls, levers, strict=True))
        net = sum(it.pulls.axial * lever * (2 * it.share - 1) for it, lever in pairs)
        added = [
            lever * (it.pulls.notional if it.arm.hand else it.pulls.single) for it, lever in pairs
        ]
        return float((np.abs(net) + np.max(added, axis=0)).max())

    def _cases(self) -> Iterator[_Case]:
        alike: dict[tuple[Line, tuple[Arm, ...]], list[list[Pulls]]] = defaultdict(list)
        torques: dict[Hashable, float] = defaultdict(float)
        for (line, _), every in self._pulls.items():
            real = sorted((it for it in every if not it.link.is_spare), key=lambda it: it.arm)
            torque = self._torque(line, real) if real else 0
            for share in sorted({it.share for it in real}):
                own = [it for it in real if it.share == share]
                alike[key := (line, tuple(it.arm for it in own))].append([it.pulls for it in own])
                torques[key] = max(torques[key], torque)
        for (line, arms), found in alike.items():
            axial = np.hstack([[pull.axial for pull in pulls] for pulls in found]).T
            notional = np.hstack([[pull.notional for pull in pulls] for pulls in found]).T
            hands = frozenset(arm.hand for arm in arms)
            yield _Case(line, hands, Loads(arms, axial, notional), torques[line, arms])

    def _stations(self, line: Line, hands: Collection[int], count: int) -> list[int]:
        free = self.sides[line].stations
        wanted = {hand: count if hand in hands else int(0 in hands) for hand in free}
        if any(len(free[hand]) < min(wanted[hand], _COUNTS[0]) for hand in free):
            raise NoRoomError
        return sorted(x for hand in free for x in free[hand][: wanted[hand]])

    def _choose(self, cases: Sequence[_Case]) -> tuple[Foot, int, list[tuple[BoltRow, float]]]:
        @cache
        def rows(count: int) -> list[tuple[BoltRow, float]]:
            return [
                (BoltRow(self.sides[line].side, loads, self._stations(line, hands, count)), torque)
                for line, hands, loads, torque in cases
            ]

        def check(trace: Trace, option: tuple[Foot, int]) -> None:
            for row, torque in rows(option[1]):
                check_foot(trace, self.supply, option[0], row, torque)

        # A tube's walls cannot take a pretension.
        is_friction = bool(self.places.geometry.job.crane) and not rows(2)[0][0].side.is_tube
        diameters = _DIAMETERS[:2] if is_friction else _DIAMETERS
        options = [
            (Foot(bolt_size(d, is_high_strength=is_friction), t), count)
            for counts in (_COUNTS[: _USUAL_COUNT - 1], _COUNTS[_USUAL_COUNT - 1 :])
            for d in diameters
            for t in self.supply.thicknesses_between(_THINNEST, _THICKEST)
            for count in counts
        ]
        foot, count = first_passing(options, check)
        return foot, count, rows(count)

    def design(self, calculation: Calculation) -> bool:
        """The report shows the most used. Return whether all pass."""
        geometry, alike, title = self.places.geometry, defaultdict(list), message(f"role.{ROLE}")
        places = {line: place_of(geometry, line) for line in self.sides}
        for case in self._cases():
            alike[places[case.line]].append(case)
        found: dict[str, list[tuple[Foot, BoltRow, float]]] = defaultdict(list)
        for place, cases in alike.items():
            name = in_span(ROLE, geometry, geometry.spans[cases[0].line.index])
            try:
                foot, count, rows = self._choose(cases)
            except NoRoomError:
                trace = calculation.chapter(name, title)
                trace.say("say.no_wall", role=title, x=cases[0].line.at.real)
                return trace.check("gusset_room", 1, 0, "mm", "practice", is_detailing=True)
            self.chosen |= {line: (foot, count) for line in places if places[line] == place}
            found[name] += [(foot, *row) for row in rows]
        for name, feet in found.items():
            trace = calculation.chapter(name, title)
            check_worst(trace, feet, lambda trace, case: check_foot(trace, self.supply, *case))
        return calculation.ok

    def hands(self, spot: Spot, out: float) -> set[int]:
        """Of the gussets on the side of a truss that faces `out` along y."""
        own = (it for it in self._pulls[spot] if 2 * it.share - 1 == out)
        return {it.arm.hand for it in own if not it.link.is_spare}

    def bolts_for(self, line: Line, hands: Collection[int]) -> list[int]:
        """The stations that gussets of these hands need."""
        return self._stations(line, hands, self.chosen[line][1])

    def ends(self, line: Line, stations: Sequence[int]) -> tuple[int, int, float]:
        """Of a plate on these bolts, with its top, which is the same all along the line."""
        if line not in self._tops:
            own = (pulls for (at, _), pulls in self._pulls.items() if at == line)
            every = self.bolts_for(line, {it.arm.hand for pulls in own for it in pulls})
            self._tops[line] = self.sides[line].top(every[0] - END, every[-1] + END)
        return stations[0] - END, stations[-1] + END, self._tops[line]

    def spots(self) -> Iterator[tuple[Spot, list[int]]]:
        """Each with its holes. Those of spare bars keep the trusses alike."""
        for (line, frame), pulls in self._pulls.items():
            if line in self.chosen:
                yield (line, frame), self.bolts_for(line, {it.arm.hand for it in pulls})
