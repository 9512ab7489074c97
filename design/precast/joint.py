"""The joint of a girder to a column. Both kinds check and draw it from this one record.

The girder's top bars stand out into a notch, in line with bars that are cast through the column,
and are butt-welded to them through inserts. Concrete in the gap takes the compression. A plate
under the girder is welded to one on the corbel.
"""

from design.calculation import Formula, Trace
from design.codes.editions import SP16
from design.codes.sp63 import ribs
from design.codes.sp63.details import check_local_compression
from design.codes.steel import welds
from design.concrete.cages import centred
from design.frozen import frozen
from design.plane import round_up
from design.precast.job import SP63_RULES
from design.precast.plates import THINNEST_PLATE, WELDING, grade_of

GAP, NOTCH = 50, 350  # from the column's face to the girder, and along the girder from there
OUTLET, WELD_GAP, INSERT = 100, 15, 150
BAR_SETBACK = OUTLET + INSERT + 2 * WELD_GAP - GAP  # from the girder's end to its top bars
LEDGE = 25  # of the corbel's plate on each side of the girder, for the welds
SEATS = 200, 250, 300
JOINT_BARS = 20, 22, 25, 28, 32, 36  # a bath weld needs 20 mm
THICKEST_SEAT_PLATE = 16
_WELDERS_ROOM = 50  # under and between the bars

_FORCE = Formula("N_s = R_s * n * pi * d**2 / 4", "N", "precast_bar_force", "joint")


@frozen
class Joint:
    """Forces are the design ones of the worst joint, in N and mm."""

    column: int  # its side along the girder
    width: int
    depth: int
    concrete: str  # of the girder, and of the filling
    rebar: str
    count: int
    diameter: int
    pitch: int
    axis: int  # of the bars, below the girder's top
    seat: int
    moment: float  # at the column's face
    reaction: float
    pull: float  # along the seat

    @property
    def reach(self) -> int:
        """Of the corbel."""
        return GAP + self.seat

    @property
    def least_corbel(self) -> int:
        """The depth that leaves its tip a third of that, and 150 mm, over a slope of 45°."""
        return round_up(max(1.5 * self.reach, self.reach + 150), 50)

    @property
    def offsets(self) -> list[float]:
        return centred(self.count, self.pitch)

    @property
    def notch_depth(self) -> int:
        return round_up(self.axis + self.diameter / 2 + _WELDERS_ROOM, 10)

    @property
    def leg(self) -> int:
        """Of the site welds along the seat."""
        return self._check_welds(Trace())

    def check(self, trace: Trace) -> None:
        bars = {"count": self.count, "d": self.diameter, "steel": self.rebar}
        trace.say("precast.joint_bars", concrete=self.concrete, **bars)
        concrete, steel = ribs.CONCRETES[self.concrete], ribs.STEELS[self.rebar]
        force = trace.step(_FORCE, R_s=steel.fyd, n=self.count, d=self.diameter)
        depth = self.depth - self.axis
        capacity = SP63_RULES.resistance(trace, concrete, steel, force, self.width, depth)
        trace.check("joint_bars", self.moment, capacity, "Nmm", "joint")
        room = self.pitch - self.diameter
        trace.check("welders_room", _WELDERS_ROOM, room, "mm", "practice", is_detailing=True)
        self._check_welds(trace)

    def _check_welds(self, trace: Trace) -> int:
        """For any two plates that a seat and a corbel may get."""
        thin, thick = (welds.Metal(t, grade_of(t)) for t in (THINNEST_PLATE, THICKEST_SEAT_PLATE))
        limits = welds.joint(SP16, WELDING, thin, thick, "cut")
        return welds.design_leg(
            trace, limits, self.pull, runs=2, length=self.seat, say="precast.seat_welds"
        )

    def check_bearing(self, trace: Trace, r_b: float) -> None:
        """The girder turns on its seat, so the pressure is uneven."""
        area = self.width * self.seat
        check_local_compression(trace, self.reaction, r_b, loaded=area, spread=area, is_even=False)
