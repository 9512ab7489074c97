"""The level forces on a platform, and what its crosses make of them in each column.

Along one axis at a time, a row of columns takes its share of the job's horizontal load and the
notional shears of all its columns. Its crosses share that equally.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Literal

from design.beam_grid.basis import Basis
from design.beam_grid.girder.checks import Girder
from design.beam_grid.girder.stiffeners import PROJECTION
from design.calculation import Trace
from design.codes.sp20.factors import RELIEVING_WEIGHT, STEEL_WEIGHT
from design.codes.steel import columns
from design.steel.connections.base import GROUT

Place = Literal["inner", "edge", "corner"]
PLACES: tuple[Place, ...] = ("inner", "edge", "corner")
BAYS_PER_CROSS = 6, 4, 3, 2, 1  # the first that the columns' ends can take
BELOW_CAP, ABOVE_BASE = 200, 200  # a cross's work points
DEEPEST_KEY = 200
RIB_GAP = 10  # between the ribs of two girders on one column


@dataclass(frozen=True)
class Sway:
    """What a cross along one axis does to a column."""

    push: float = 0
    lift: float = 0  # down on the column at the tight diagonal's head, and up at its foot
    idle_push: float = 0  # the same two, while the bays round the column are empty
    idle_lift: float = 0


@dataclass(frozen=True)
class Case:
    """`force` is without the column's weight. The moments bend it in the planes of x and y."""

    force: float
    moments: tuple[float, float]


@dataclass(frozen=True)
class Loading:
    """The worst of all the columns of one place."""

    place: Place
    load: float  # from the girders
    dead: float  # the part of it that always acts
    one_span: Case | None  # with one of its two girders empty
    own_push: float  # its share of the horizontal load
    sways: Mapping[str, Sway]

    @property
    def lift(self) -> float:
        return max(sway.lift for sway in self.sways.values())

    @property
    def holding(self) -> float:
        return RELIEVING_WEIGHT * self.dead

    @property
    def head_moment(self) -> float:
        """The greatest on a column with no cross beside it."""
        return self.own_push * BELOW_CAP + (self.one_span.moments[0] if self.one_span else 0)

    def cases(self, gravity: Case) -> list[Case]:
        """At each end of each tight diagonal, whose work points lie off the column's hinges."""
        foot_arm, moment = ABOVE_BASE + GROUT + DEEPEST_KEY / 2, gravity.moments[0]
        along, across = self.sways["x"], self.sways["y"]
        at_head = max(along.push, self.own_push) * BELOW_CAP
        return [
            Case(gravity.force + along.lift, (moment + at_head, 0)),
            Case(gravity.force, (max(moment, along.push * foot_arm), 0)),
            # Across the girders the strut meets the diagonal at its work point.
            Case(gravity.force + across.lift, (moment, self.own_push * BELOW_CAP)),
            Case(gravity.force, (moment, across.push * foot_arm)),
        ]


def place_of(basis: Basis, along: int, across: int) -> Place:
    job = basis.job
    return PLACES[(along in (0, job.bays_along)) + (across in (0, job.bays_across))]


def girder_top(girder: Girder) -> float:
    duty = girder.plates.duty
    return duty.basis.deck_level - duty.above


def cap_level(girder: Girder) -> float:
    return girder_top(girder) - girder.plates.middle.height - PROJECTION


def work_levels(girder: Girder) -> tuple[float, float]:
    return girder.plates.duty.basis.base_level + ABOVE_BASE, cap_level(girder) - BELOW_CAP


def braced_bays(count: int, bays_per_cross: int) -> tuple[int, ...]:
    """Each in the middle of its share of the row."""
    crosses = math.ceil(count / bays_per_cross)
    return tuple(math.ceil((index + 0.5) * count / crosses) - 1 for index in range(crosses))


def _bays_beside(index: int, count: int) -> int:
    return 1 if index in (0, count) else 2


def _crossing(axis: str, index: int, row: int) -> tuple[int, int]:
    return (index, row) if axis == "x" else (row, index)


def _row_sways(
    girder: Girder, notional: Mapping[Place, float], axis: str, braced: tuple[int, ...], row: int
) -> list[tuple[Place, Sway]]:
    """For each column of a row that has a cross beside it."""
    basis, (low, high) = girder.plates.duty.basis, work_levels(girder)
    count, rows = basis.bays(axis), basis.bays("y" if axis == "x" else "x")
    bay = basis.length if axis == "x" else basis.width
    places = [place_of(basis, *_crossing(axis, index, row)) for index in range(count + 1)]
    leaning = sum(notional[place] for place in places) / len(braced)
    applied = basis.horizontal * _bays_beside(row, rows) / (2 * rows) / len(braced)
    # Across the girders, the cross frames take the part above the caps.
    level = basis.deck_level if axis == "x" else cap_level(girder)
    overturning = applied * (level - basis.base_level)
    live = basis.factored(basis.live, 0) * basis.length * basis.girder_strip
    live_share = live / (2 * girder.plates.reaction)
    found = []
    for index in {bay + end for bay in braced for end in (0, 1)}:
        idle = leaning * (1 - live_share * _bays_beside(index, count) / count)
        lift, idle_lift = ((force * (high - low) + overturning) / bay for force in (leaning, idle))
        found.append((places[index], Sway(leaning + applied, lift, idle + applied, idle_lift)))
    return found


def loadings(
    girder: Girder,
    notional: Mapping[Place, float] | None = None,
    braced: Mapping[str, tuple[int, ...]] | None = None,
) -> dict[Place, Loading]:
    """For each place that the platform has. With no `braced` bays, under gravity alone."""
    duty, found = girder.plates.duty, {}
    basis, job = duty.basis, duty.basis.job
    sways = {
        axis: [
            pair for row in (0, 1) for pair in _row_sways(girder, notional or {}, axis, bays, row)
        ]
        for axis, bays in (braced or {}).items()
    }
    eccentricity = (girder.bearing_rib.metal.thickness + RIB_GAP) / 2
    for place in PLACES:
        loads, deads, spans, areas = [], [], [], []
        for along, across in product((0, 1), repeat=2):
            if place_of(basis, along, across) != place:
                continue
            ends = _bays_beside(along, job.bays_along)
            strip = basis.width * _bays_beside(across, job.bays_across) / 2
            full = duty.reaction(girder.plates.middle.mass_per_metre, strip)
            live = basis.factored(basis.live, 0) * strip * basis.length / 2
            loads.append(ends * full)
            # The closing beam's weight is in every reaction, though few columns have that beam.
            closing = full - duty.spans(girder.plates.middle.mass_per_metre, strip)[0].reaction
            deads.append(ends * (full - live - closing) / (STEEL_WEIGHT * job.gamma_n))
            spans += [Case(2 * full - live, (live * eccentricity, 0))] if ends == 2 else []
            areas.append(ends * strip / (2 * basis.width * job.bays_along * job.bays_across))
        if loads:
            worst = {axis: _envelope(sways.get(axis, []), place) for axis in "xy"}
            worst["y"] = _with_frames(girder, worst["y"])
            one_span, own = spans[0] if spans else None, basis.horizontal * max(areas)
            found[place] = Loading(place, max(loads), min(deads), one_span, own, worst)
    return found


def _with_frames(girder: Girder, sway: Sway) -> Sway:
    """A cross frame turns the lean of its two girders into a couple on their columns."""
    plates, basis = girder.plates, girder.plates.duty.basis
    ends = 2 * min(2, basis.job.bays_along)
    lever = ends * (basis.deck_level - cap_level(girder)) / basis.width
    lean = columns.notional_shear(Trace(), plates.reaction, 1, plates.r_y)
    applied = basis.horizontal_at_end * lever
    return replace(
        sway, lift=sway.lift + applied + lean * lever, idle_lift=sway.idle_lift + applied
    )


def _envelope(sways: list[tuple[Place, Sway]], place: Place) -> Sway:
    own = [vars(sway).values() for at, sway in sways if at == place]
    return Sway(*map(max, zip(*own, strict=True)))
