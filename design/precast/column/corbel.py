"""A pair of corbels. Their tie runs through the column, welded under the plate of each."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

from design.calculation import Formula, Trace
from design.catalog.rebar import bar_area
from design.catalog.steels import PLATE_THICKNESSES
from design.codes.sp63.materials import STEEL_MODULUS, in_service
from design.codes.sp63.precast import check_corbel_strut, corbel_tie_force
from design.codes.steel import welds
from design.concrete.cages import centred
from design.frozen import frozen
from design.plane import round_down
from design.precast.column.job import ColumnJob
from design.precast.joint import LEDGE, THICKEST_SEAT_PLATE
from design.precast.plates import THINNEST_PLATE, WELDING, grade_of
from design.search import first_passing

STIRRUP_PITCH = 100  # a quarter of the least depth
LEAST_CLEARANCE = 5  # between bars that cross
_TIE_BARS = 12, 14, 16, 18, 20, 22, 25, 28, 32
_DEPTHS = range(400, 1201, 50)
_PLATE_EDGE, _WELDERS_ROOM = 15, 35
_HANDY_TIE = 22

_TIE = Formula("N_s = R_s * n * pi * d**2 / 4", "N", "precast_bar_force", "corbel_tie")
_PLATE = Formula("N_p = R_y * b * t", "N", "precast_plate_strength", "anchor_plate")


def clearance(ys: Sequence[float], diameter: int, others: Sequence[float], other: int) -> float:
    """Between two sets of bars that cross."""
    return min(abs(y - at) for y in ys for at in others) - (diameter + other) / 2


@frozen
class Corbel:
    job: ColumnJob
    depth: int
    stirrup: int
    count: int
    diameter: int
    pitch: int

    @cached_property
    def plate_width(self) -> int:
        return self.job.girder_width_mm + 2 * LEDGE

    @cached_property
    def thickness(self) -> int:
        """Of the plate: half of the bar that is lapped on it."""
        return next(t for t in PLATE_THICKNESSES if t >= max(THINNEST_PLATE, self.diameter / 2))

    @property
    def offsets(self) -> list[float]:
        return centred(self.count, self.pitch)

    @property
    def weld(self) -> welds.Fillet:
        """Along each side of a bar, to its end."""
        length = round_down(self.job.joint.reach - self.job.cover_mm, 10)
        return welds.Fillet(max(4, math.ceil(self.diameter / 4)), length)

    def check(self, trace: Trace, long_bars: Sequence[float], long_diameter: int) -> None:
        """Only the width of the plate counts. The tie passes the column's bars at `long_bars`."""
        job, joint, weld = self.job, self.job.joint, self.weld
        sizes = {"depth": self.depth, "reach": joint.reach, "count": self.count, "d": self.diameter}
        trace.say("precast.corbel", stirrup=self.stirrup, pitch=STIRRUP_PITCH, **sizes)
        joint.check_bearing(trace, job.mix.fcd)
        depth = self.depth - self.thickness - self.diameter / 2
        check_corbel_strut(
            trace,
            joint.reaction,
            b=self.plate_width,
            h_0=depth,
            l_1=joint.reach,
            l_sup=joint.seat,
            R_b=job.mix.fcd,
            R_bt=job.mix.fctd,
            alpha=STEEL_MODULUS / in_service(job.concrete).modulus,
            A_sw=2 * bar_area(self.stirrup),
            s=STIRRUP_PITCH,
        )
        force = corbel_tie_force(trace, joint.reaction, joint.pull, joint.reach, depth)
        strength = trace.step(_TIE, R_s=job.steel.fyd, n=self.count, d=self.diameter)
        trace.check("corbel_tie", force, strength, "N", "corbel_tie")
        steel = grade_of(self.thickness)
        plate = trace.step(_PLATE, R_y=steel.r_y, b=self.plate_width, t=self.thickness)
        trace.check("corbel_plate", force, plate, "N", "anchor_plate")
        trace.say("precast.tie_welds", leg=weld.leg, length=weld.length)
        limits = welds.Joint(WELDING, steel.r_un, 4, self.diameter / 2)
        welds.check_fillet(trace, limits, weld, force, runs=2 * self.count, is_flank=True)
        gap = clearance(self.offsets, self.diameter, long_bars, long_diameter)
        trace.check("corbel_room", LEAST_CLEARANCE, gap, "mm", "practice", is_detailing=True)


def _ties(job: ColumnJob) -> Iterator[tuple[int, int, int]]:
    """Their count, diameter and pitch: lightest first, and then widest."""
    bars = ((n, d) for n in (2, 3, 4) for d in _TIE_BARS if d <= 2 * THICKEST_SEAT_PLATE)
    for count, diameter in sorted(bars, key=lambda bar: bar[0] * bar[1] ** 2):
        room = job.girder_width_mm + 2 * LEDGE - 2 * _PLATE_EDGE - diameter
        pitches = range(round_down(room / (count - 1), 10), diameter + _WELDERS_ROOM, -10)
        yield from ((count, diameter, pitch) for pitch in pitches)


def chosen_corbel(
    job: ColumnJob, stirrup: int, long_bars: Sequence[float], diameter: int
) -> Corbel:
    """The shallowest whose tie is of a handy size, or else the shallowest that holds."""
    joint = job.joint
    depths = [job.corbel_depth_mm] if job.corbel_depth_mm else _DEPTHS
    clear: dict[tuple[int, int], int] = {}
    for count, size, pitch in _ties(job):
        if clearance(centred(count, pitch), size, long_bars, diameter) >= 2 * LEAST_CLEARANCE:
            clear.setdefault((count, size), pitch)
    ties = [(*bars, pitch) for bars, pitch in clear.items()] or [next(_ties(job))]
    options = (
        Corbel(job, depth, stirrup, *tie)
        for is_handy in (True, False)
        for depth in depths
        for tie in ties
        if depth >= joint.least_corbel and (tie[1] <= _HANDY_TIE) == is_handy
    )
    return first_passing(options, lambda trace, corbel: corbel.check(trace, long_bars, diameter))
