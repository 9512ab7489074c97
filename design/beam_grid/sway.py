"""The level forces on a platform, and what its crosses make of them in each column.

Along one axis at a time, a row of columns takes its share of the job's horizontal load and the
notional shears of all its columns. Its crosses share that equally.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from typing import Literal

from design.beam_grid.basis import Basis
from design.beam_grid.girder.checks import Girder
from design.beam_grid.girder.stiffeners import PROJECTION
from design.calculation import Trace
from design.codes.sp20.factors import RELIEVING_WEIGHT, STEEL_WEIGHT
from design.codes.steel import columns
from design.frozen import frozen
from design.steel.connections.base import GROUT

Place = Literal["inner", "edge", "corner"]
PLACES: tuple[Place, ...] = ("inner", "edge", "corner")
BAYS_PER_CROSS = 6, 4, 3, 2, 1  # the first that the columns' ends can take
BELOW_CAP, ABOVE_BASE = 200, 200  # a cross's work points
DEEPEST_KEY = 200
RIB_GAP = 10  # between the ribs of two girders on one column


@frozen
class Sway:
    """What a cross along one axis does to a column."""

    push: float = 0
    lift: float = 0  # down on the column at the tight diagonal's head, and up at its foot
    idle_push: float = 0  # the same two, while the bays round the column are empty
    idle_lift: float = 0


@frozen
class Case:
    """`force` is without the column's weight. The moments bend it in the planes of x and y."""

    force: float
    moments: tuple[float, float]


@frozen
class Loading:
    """The worst of all the columns of one place."""

    place: Place
    load: float  # from the girders
    dead: float  # the part of it that always acts
    # With all spans loaded; with one of two girders empty; with the floor on one side empty.
    gravities: Mapping[str, Case]
    own_push: float  # its share of the horizontal load
    sways: Mapping[str, Sway]

    @property
    def lift(self) -> float:
        return max(sway.lift for sway in self.sways.values())

    @property
    def holding(self) -> float:
        return RELIEVING_WEIGHT * self.dead

    @property
    def one_span(self) -> Case | None:
        return self.gravities.get("one_span")

    @property
    def head_moment(self) -> float:
        """The greatest on a column with no cross beside it."""
        moments = (math.hypot(*case.moments) for case in self.gravities.values())
        return self.own_push * BELOW_CAP + max(moments)

    @property
    def torque(self) -> float:
        """The greatest that its girders' ends put on it."""
        return max(case.moments[1] for case in self.gravities.values())

    def cases(self, gravity: Case) -> list[Case]:
        """At each end of each tight diagonal, whose work points lie off the column's hinges."""
        foot_arm, (moment, torque) = ABOVE_BASE + GROUT + DEEPEST_KEY / 2, gravity.moments
        along, across = self.sways["x"], self.sways["y"]
        at_head = max(along.push, self.own_push) * BELOW_CAP
        return [
            Case(gravity.force + along.lift, (moment + at_head, torque)),
            Case(gravity.force, (max(moment, along.push * foot_arm), torque)),
            # Across the girders the strut meets the diagonal at its work point.
            Case(gravity.force + across.lift, (moment, torque + self.own_push * BELOW_CAP)),
            Case(gravity.force, (moment, max(torque, across.push * foot_arm))),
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


def braced_bays(bays: tuple[int, ...], bays_per_cross: int) -> tuple[int, ...]:
    """In bays of the commonest size, so that crosses are alike; each amid its share of those."""
    size = max(set(bays), key=lambda size: (bays.count(size), size))
    like = [index for index, bay in enumerate(bays) if bay == size]
    crosses = min(math.ceil(len(bays) / bays_per_cross), len(like))
    return tuple(
        like[math.ceil((index + 0.5) * len(like) / crosses) - 1] for index in range(crosses)
    )


def _unlike_lines(basis: Basis, axis: str) -> list[int]:
    """One grid line for each way in which bays meet."""
    lines = range(len(basis.bays(axis)) + 1)
    return list({basis.beside(axis, index): index for index in reversed(lines)}.values())


def crossing(axis: str, index: int, row: int) -> tuple[int, int]:
    """The grid lines, along and across, of a column in a row that runs along that axis."""
    return (index, row) if axis == "x" else (row, index)


def _row_sways(
    girder: Girder, notional: Mapping[Place, float], axis: str, braced: tuple[int, ...], row: int
) -> list[tuple[Place, Sway]]:
    """For each column of a row that has a cross beside it."""
    basis, (low, high) = girder.plates.duty.basis, work_levels(girder)
    bays, other = basis.bays(axis), "y" if axis == "x" else "x"
    count, bay = len(bays), bays[braced[0]]
    places = [place_of(basis, *crossing(axis, index, row)) for index in range(count + 1)]
    leaning = sum(notional[place] for place in places) / len(braced)
    share = sum(basis.beside(other, row)) / (2 * sum(basis.bays(other)))
    applied = basis.horizontal * share / len(braced)
    # Across the girders, the cross frames take the part above the caps.
    level = basis.deck_level if axis == "x" else cap_level(girder)
    overturning = applied * (level - basis.base_level)
    live = basis.factored(basis.live, 0) * basis.length * basis.girder_strip
    live_share = live / (2 * girder.plates.reaction)
    found = []
    for index in {bay + end for bay in braced for end in (0, 1)}:
        idle = leaning * (1 - live_share * sum(basis.beside(axis, index)) / sum(bays))
        lift, idle_lift = ((force * (high - low) + overturning) / bay for force in (leaning, idle))
        found.append((places[index], Sway(leaning + applied, lift, idle + applied, idle_lift)))
    return found


def loadings(
    girder: Girder,
    notional: Mapping[Place, float] | None = None,
    braced: Mapping[str, tuple[int, ...]] | None = None,
) -> dict[Place, Loading]:
    """For each place that the platform has. With no `braced` bays, under gravity alone."""
    basis = girder.plates.duty.basis
    sways = {
        axis: [
            pair
            for row in _unlike_lines(basis, "y" if axis == "x" else "x")
            for pair in _row_sways(girder, notional or {}, axis, bays, row)
        ]
        for axis, bays in (braced or {}).items()
    }
    crossings = list(product(_unlike_lines(basis, "x"), _unlike_lines(basis, "y")))
    found = {}
    for place in PLACES:
        if own := [_gravity(girder, *at) for at in crossings if place_of(basis, *at) == place]:
            worst = {axis: _envelope(sways.get(axis, []), place) for axis in "xy"}
            worst["y"] = _with_frames(girder, worst["y"])
            names = dict.fromkeys(name for each in own for name in each.gravities)
            found[place] = Loading(
                place,
                max(each.load for each in own),
                min(each.dead for each in own),
                {
                    name: _worst_case([e.gravities[name] for e in own if name in e.gravities])
                    for name in names
                },
                max(each.own_push for each in own),
                worst,
            )
    return found


def _worst_case(cases: list[Case]) -> Case:
    along, across = map(max, zip(*(case.moments for case in cases), strict=True))
    return Case(max(case.force for case in cases), (along, across))


def _gravity(girder: Girder, along: int, across: int) -> Loading:
    """Of one column. A shorter girder has the same section, so its loads go with its span."""
    plates, duty = girder.plates, girder.plates.duty
    basis = duty.basis
    spans, sides = basis.beside("x", along), basis.beside("y", across)
    mass = (girder.edge if girder.edge and len(sides) == 1 else girder).plates.middle.mass_per_metre
    strip, run, live = sum(sides) / 2, sum(spans) / 2, basis.factored(basis.live, 0)
    per_run = 2 * duty.spans(mass, strip)[0].reaction / basis.length
    # The closing beam's weight is in every reaction, though few columns have that beam.
    closing = duty.reaction(mass, strip) - per_run * basis.length / 2
    load = per_run * run + len(spans) * closing
    dead = (per_run - live * strip) * run / (STEEL_WEIGHT * basis.job.gamma_n)
    # Two girders' ribs stand on either side of the axis; one stands on it.
    arm = (girder.bearing_rib.metal.thickness + RIB_GAP) / 2 * (len(spans) - 1)
    moment = per_run * (max(spans) - min(spans)) / 2 * arm
    # Beams bear off a girder's web, and the rib brings their torque to the cap.
    twist = plates.torque(0) / (basis.width * basis.length / 2)
    lesser, live_share = min(sides) * (len(sides) - 1), live / duty.pressures[0]
    torque = twist * (max(sides) - lesser) * run
    gravities = {"all_spans": Case(load, (moment, torque))}
    if len(spans) > 1:
        off = min(spans) / 2
        moments = moment + live * strip * off * arm, torque * (1 - live_share * off / run)
        gravities["one_span"] = Case(load - live * strip * off, moments)
    if lesser:
        moments = moment, torque + twist * lesser * live_share * run
        gravities["one_side"] = Case(load - live * lesser / 2 * run, moments)
    own_push = basis.horizontal * run * strip / basis.area
    return Loading(place_of(basis, along, across), load, dead, gravities, own_push, {})


def _with_frames(girder: Girder, sway: Sway) -> Sway:
    """A cross frame turns the lean of its two girders into a couple on their columns."""
    plates, basis = girder.plates, girder.plates.duty.basis
    ends = 2 * min(2, basis.job.bays_along)
    lever = ends * (basis.deck_level - cap_level(girder)) / min(basis.widths)
    lean = columns.notional_shear(Trace(), plates.reaction, 1, plates.r_y)
    applied = basis.horizontal_at_end * lever
    return replace(
        sway, lift=sway.lift + applied + lean * lever, idle_lift=sway.idle_lift + applied
    )


def _envelope(sways: list[tuple[Place, Sway]], place: Place) -> Sway:
    own = [vars(sway).values() for at, sway in sways if at == place]
    return Sway(*map(max, zip(*own, strict=True)))
