"""The choice of a column's width and bars, and all its checks."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from itertools import islice, pairwise

import shapely

from design.analysis.beam import PointLoad
from design.calculation import Formula, Trace
from design.catalog.rebar import bar_area
from design.codes.sp63.details import check_local_compression
from design.codes.sp63.precast import LIFTED
from design.concrete.cages import stepped
from design.concrete.rules import UNIT_WEIGHT
from design.frozen import frozen
from design.members.reinforced import column_checks
from design.members.reinforced.cage import spread
from design.members.reinforced.column_cage import ColumnBars, linked
from design.members.reinforced.column_job import RcColumnJob
from design.members.report import Draft, lightest
from design.model.concrete import Bar, ConcreteModel
from design.plane import round_down, round_up
from design.precast.column.corbel import (
    LEAST_CLEARANCE,
    STIRRUP_PITCH,
    Corbel,
    chosen_corbel,
    clearance,
)
from design.precast.column.job import ColumnJob
from design.precast.column.storeys import Storey, storeys
from design.precast.handling import Face, Loops, Weight, check_bent
from design.precast.job import WEIGHT_FACTOR
from design.precast.joint import JOINT_BARS, LEDGE
from design.search import first_passing, passing

SPLICE_HEIGHT, SPLICE_OUTLET = 800, 150  # over the second floor, and of the bars over that
TIE_UNDER_STIRRUP = 30  # in a corbel
_FIRST_TIE, _END_TIES, _END_PITCH = 70, 4, 100
_LOOP_SHIFTS = 0, -20, 20, -40, 40, -60, 60, -80, 80
_SPARE_DEPTH = 10  # for a loop that takes more once it is moved
_LOOP_PLAY, _CHORD_SAG = 1, 0.04
_PAST_OUTLETS = 60
_COUNTS, _WIDEST = range(4, 17, 2), 800
_TRIES = 4  # of bars in one width, if the lightest fail in handling or at a corbel
_TIES = (8, 400), (8, 200), (10, 200)  # the least diameter and the widest pitch

_EMBEDMENT = Formula(
    "l_e = max(1.5 * h, alpha_1 * l_an + c)", "mm", "precast_embedment", "anchorage"
)

Cases = list[tuple[Storey, dict[str, RcColumnJob]]]


def bar_places(bars: ColumnBars) -> tuple[list[float], list[float]]:
    """Of the long bars' rows, across the girders and along them."""
    sides = zip((bars.width, bars.height), bars.gaps, strict=True)
    across, along = (spread(bars.axis - side / 2, side / 2 - bars.axis, n + 1) for side, n in sides)
    return [round(2 * y) / 2 for y in across], [round(2 * z) / 2 for z in along]


def _embedment(trace: Trace, job: ColumnJob, bars: ColumnBars, foot: Storey) -> float:
    """Bars that may be stretched at the foot need their whole anchorage."""
    is_stretched = foot.moment / 2 > foot.least_force * bars.height / 6
    inputs = {"h": max(bars.width, bars.height), "alpha_1": 1 if is_stretched else 0.75}
    return trace.step(
        _EMBEDMENT, l_an=job.bond_length(bars.diameter, trace), c=job.cover_mm, **inputs
    )


@frozen
class Column:
    """Places along it are from its foot."""

    job: ColumnJob
    bars: ColumnBars
    cases: Cases
    corbel: Corbel
    embedment: int
    concrete_model: ConcreteModel | None = None

    @property
    def mark(self) -> str:
        return self.job.name or "К1"

    @property
    def foot(self) -> int:
        """Its level."""
        return self.job.base - self.embedment

    @property
    def length(self) -> int:
        return self.job.floors[1] + SPLICE_HEIGHT - self.foot

    @property
    def seats(self) -> list[int]:
        """The corbels' tops."""
        job = self.job
        return [at - job.floor_depth_mm - job.girder_depth_mm - self.foot for at in job.floors]

    @property
    def outlets(self) -> list[int]:
        return [at + self.job.girder_depth_mm - self.job.joint_bar_axis_mm for at in self.seats]

    @property
    def spigot(self) -> int:
        return round_up(min(self.bars.width, self.bars.height) / 4, 50)

    def corbel_stirrups(self, seat: int) -> list[int]:
        """Downwards from under the tie, while a corbel has room for them."""
        corbel = self.corbel
        first = seat - round_up(corbel.thickness + corbel.diameter + 35, 10)
        return list(range(first, seat - corbel.depth + 90, -STIRRUP_PITCH))

    @cached_property
    def ties(self) -> list[float]:
        """Close at both ends and in the corbels, and clear of the bars that cross the column."""
        run = (_END_TIES - 1) * _END_PITCH
        fixed: list[float] = [*range(_FIRST_TIE, _FIRST_TIE + run + 1, _END_PITCH)]
        for seat, outlet in zip(self.seats, self.outlets, strict=True):
            fixed += [at - TIE_UNDER_STIRRUP for at in reversed(self.corbel_stirrups(seat))]
            fixed += [seat + _FIRST_TIE, outlet - _PAST_OUTLETS, outlet + _PAST_OUTLETS]
        last = self.length - _FIRST_TIE
        fixed += range(last - run, last + 1, _END_PITCH)
        pitch = self.bars.tie_pitch
        return [*(at for ends in pairwise(fixed) for at in stepped(*ends, pitch)[:-1]), last]

    @cached_property
    def weight(self) -> Weight:
        bars, reach = self.bars, self.job.joint.reach
        pair = UNIT_WEIGHT * bars.width * reach * (2 * self.corbel.depth - reach)
        lumps = tuple(PointLoad(seat - self.corbel.depth / 3, pair) for seat in self.seats)
        return Weight(self.length, UNIT_WEIGHT * bars.width * bars.height, lumps)

    @property
    def mandrel(self) -> int:
        """Of the ties and links, whose hooks go round the long bars."""
        return max(self.bars.diameter, round(2.5 * self.bars.tie))

    def links(self, *, is_across: bool) -> list[tuple[float, float]]:
        """Between opposite bars of a wide face, just under each tie: their x, and their y or z."""
        bars, radius = self.bars, (self.mandrel + self.bars.tie) / 2
        ys, zs = bar_places(bars)
        if is_across:
            return [
                (x - 2 * (bars.tie + 1), z + radius)
                for x in self.ties
                for z in linked(bars.height, zs)
            ]
        return [(x - (bars.tie + 1), y - radius) for x in self.ties for y in linked(bars.width, ys)]

    @cached_property
    def _crossing(self) -> list[tuple[shapely.Geometry, int]]:
        """The bars that cross the loops' plane, in x and y, and their thickness."""
        bars, corbel, joint = self.bars, self.corbel, self.job.joint
        tie, leg = corbel.thickness + corbel.diameter / 2, bar_places(bars)[0][-1] + bars.diameter
        found = (
            ([(x + bars.tie / 2, leg) for x in self.ties], 2 * bars.tie),
            (self.links(is_across=False), bars.tie),
            ([(x - tie, y) for x in self.seats for y in corbel.offsets], corbel.diameter),
            ([(x, y) for x in self.outlets for y in joint.offsets], joint.diameter),
        )
        return [(shapely.MultiPoint(points), size) for points, size in found if points]

    def loop_clearance(self, loop: Bar, place: float) -> float:
        axis = shapely.LineString([(place + x, self.bars.width / 2 + z) for x, _, z in loop.axis])
        # The chords of a hook cut inside its bend.
        reach = loop.diameter / 2 + _CHORD_SAG * (loop.mandrel + loop.diameter)
        return float(
            min(axis.distance(points) - size / 2 for points, size in self._crossing) - reach
        )

    @cached_property
    def loops(self) -> Loops:
        """Off the corbels; moved and deepened until their hooks miss the links."""
        room = round_down(self.bars.width - self.bars.axis - self.bars.tie, 10)
        by_corbels = [seat + aside for seat in self.seats for aside in (0, 150, 300)]
        first = Loops.chosen(self.job, self.weight, sorted([*self.ties, *by_corbels]), room)
        for depth in range(min(room, first.depth + _SPARE_DEPTH), room + 1, 10):
            bar = replace(first, depth=depth).bar
            left, right = (
                [
                    at + shift
                    for shift in _LOOP_SHIFTS
                    if self.loop_clearance(bar, at + shift) >= _LOOP_PLAY
                ]
                for at in first.places
            )
            if left and right:
                return replace(first, depth=depth, places=(left[0], right[0]))
        return first


def _check_outlets(trace: Trace, job: ColumnJob, bars: ColumnBars) -> None:
    joint = job.joint
    gap = clearance(joint.offsets, joint.diameter, bar_places(bars)[0], bars.diameter)
    trace.check("outlets_pass", LEAST_CLEARANCE, gap, "mm", "practice", is_detailing=True)


def _check_storeys(report: Draft, cases: Cases, bars: ColumnBars) -> None:
    """The third storey's checks are those of the splice, whose bars and concrete are the same."""
    for storey, jobs in cases:
        for name, case in jobs.items():
            trace = report.part(name, storey.number)
            forces = {"force": case.force / 1000, "moment": case.moment / 1e6}
            trace.say("precast.storey", length=storey.length, **forces)
            column_checks.verify(case, Draft(trace), bars)


def _check_handling(trace: Trace, column: Column) -> None:
    """It lies with its corbels level, so it bends across the girders' plane."""
    job, bars = column.job, column.bars
    face = Face(bars.height, bars.width - bars.axis, (bars.gaps[1] + 1) * bar_area(bars.diameter))
    column.loops.check_handling(trace, job, face, face)
    gap = min(column.loop_clearance(column.loops.bar, at) for at in column.loops.places)
    trace.check("loop_room", _LOOP_PLAY, gap, "mm", "practice", is_detailing=True)
    trace.say("precast.upended")
    moments = column.weight.held_at((0, column.seats[1] - column.corbel.depth))[1:]
    check_bent(trace, job, "upended", max(moments), face, LIFTED)


def verify(report: Draft, column: Column) -> None:
    job, bars = column.job, column.bars
    storeys(report.chapter("column_loads"), job, bars.width)
    _check_storeys(report, column.cases, bars)
    column.corbel.check(report.chapter("corbel"), bar_places(bars)[0], bars.diameter)
    job.joint.check(trace := report.chapter("precast_joint"))
    _check_outlets(trace, job, bars)
    needed = _embedment(trace := report.chapter("socket"), job, bars, column.cases[0][0])
    trace.check("embedment", needed, column.embedment, "mm", "anchorage", is_detailing=True)
    trace = report.chapter("column_splice")
    trace.say("precast.spigot", pad=column.spigot)
    # The column above is taken to weigh as much as this one.
    force, area = LIFTED * WEIGHT_FACTOR * column.weight.total, column.spigot**2
    check_local_compression(trace, force, job.mix.fcd, loaded=area, spread=9 * area, is_even=False)
    _check_handling(report.part("handling", column.mark), column)


def _bar_options(job: ColumnJob, width: int) -> list[ColumnBars]:
    """Lightest first. The splice's bath welds need the same bars as the joint's."""
    side = job.column_size_mm
    every = (
        ColumnBars(width, side, count, diameter, job.cover_mm, is_bent)
        for count in _COUNTS
        for diameter in JOINT_BARS[:-1]
        for is_bent in (True, False)
    )
    sound = {
        (bars.gaps, bars.diameter): bars
        for bars in every
        if bars.is_well_spaced and bars.is_light_enough
    }
    return sorted(sound.values(), key=lambda bars: (bars.count * bars.diameter**2, bars.count))


def _arranged(job: ColumnJob, cases: Cases, bars: ColumnBars) -> Column:
    corbel = chosen_corbel(job, bars.tie, bar_places(bars)[0], bars.diameter)
    embedment = job.embedment_mm or round_up(_embedment(Trace(), job, bars, cases[0][0]), 50)
    return Column(job, bars, cases, corbel, embedment)


def _check_shaft(job: ColumnJob, cases: Cases, trace: Trace, bars: ColumnBars) -> None:
    _check_outlets(trace, job, bars)
    _check_storeys(Draft(trace), cases, bars)


def _check_shear(cases: Cases, trace: Trace, bars: ColumnBars) -> None:
    for _, jobs in cases:
        for case in jobs.values():
            column_checks.verify_shear(case, Draft(trace), bars)


def _candidates(job: ColumnJob) -> Iterator[Column]:
    """For each width the lightest shafts that hold; if there is none at all, the nearest."""
    least = max(job.column_size_mm, round_up(job.girder_width_mm + 2 * LEDGE, 50))
    widths = [job.width_mm] if job.width_mm else range(least, min(_WIDEST, 2 * least) + 1, 50)
    for width in widths or [least]:
        cases = [(storey, storey.cases(job, width)) for storey in storeys(Trace(), job, width)]
        check, options = partial(_check_shaft, job, cases), []
        for bars in _bar_options(job, width):
            tied = (replace(bars, least_tie=tie, widest_ties=pitch) for tie, pitch in _TIES)
            options.append(first_passing(tied, partial(_check_shear, cases)))
        yield from (_arranged(job, cases, bars) for bars in islice(passing(options, check), _TRIES))
    yield _arranged(job, cases, first_passing(options, check))


def chosen(job: ColumnJob) -> Column:
    return lightest(_candidates(job), verify)
