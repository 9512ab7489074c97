"""The ends of a piece: the plate that anchors its bars on a wall, and the seat on a corbel."""

from functools import partial

from design.calculation import Formula, Trace
from design.catalog.rebar import bar_area
from design.codes.sp63.details import check_local_compression, least_anchorage
from design.codes.sp63.precast import check_anchors
from design.codes.sp63.shear import check_end_moment
from design.frozen import frozen
from design.plane import round_up
from design.precast.girder.bars import Beam, Run
from design.precast.girder.job import GirderJob
from design.precast.girder.section import Section
from design.precast.girder.statics import Statics
from design.precast.plates import check_plate, grade_of, plate_for
from design.search import check_worst

FRICTION = 0.15  # of steel on steel: the pull of shrinkage and cooling, over the reaction
ANCHOR_BARS = 10, 12, 14, 16, 18, 20
WALL_CRACKS = 0, 0.25, 0.5  # where they start, in depths from the wall's face
_ANCHOR_EDGE = 50

_SPREAD = Formula("c = t * sqrt(R_y / (3 * R_b))", "mm", "precast_plate_spread", "end_anchor")
_PLATE_FORCE = Formula(
    "N_p = R_b * min(h_p, d + 2 * c) * min(b, n * min(d + 2 * c, a + d / 2 + c))",
    "N",
    "precast_plate_force",
    "end_anchor",
)
_BOND = Formula("N_b = R_s * A_s * l_s / l_an", "N", "precast_seat_bond", "support_anchorage")


@frozen
class EndPlate:
    """Across the end that lies on the wall. The long bars are welded into it."""

    beam: Beam
    bars: Run

    @property
    def thickness(self) -> int:
        return plate_for(self.bars.diameter, self.beam.job.steel.fyd)

    @property
    def height(self) -> int:
        return 2 * self.bars.inset

    def bond(self, trace: Trace) -> float:
        """The length of bar that would hold as much as the plate does."""
        job, bars, r_b = self.beam.job, self.bars, self.beam.job.mix.fcd
        spread = trace.step(_SPREAD, t=self.thickness, R_y=grade_of(self.thickness).r_y, R_b=r_b)
        sizes = {"h_p": self.height, "b": self.beam.width, "n": bars.count, "d": bars.diameter}
        edge = max(job.cover_mm, bars.diameter) + bars.diameter / 2
        force = trace.step(_PLATE_FORCE, R_b=r_b, c=spread, a=edge, **sizes)
        return job.bond_length(bars.diameter, trace) * force / (job.steel.fyd * bars.area)

    def check(self, trace: Trace, statics: Statics, flow: float) -> None:
        """Inclined cracks by the wall, and the bearing."""
        job, bars, envelope = self.beam.job, self.bars, statics.design[True]
        check_plate(trace, self.thickness, bars.diameter, job.steel.fyd)
        bonded = job.wall_bearing_mm - self.thickness + self.bond(trace)

        def check_crack(trace: Trace, start: float) -> None:
            check_end_moment(
                trace,
                Q=float(envelope.shear[0]),
                q=statics.loads.whole,
                a=job.wall_bearing_mm / 2 + start,
                M_max=float(envelope.sagging.max()),
                h_0=self.beam.effective_depth([bars]),
                q_sw=flow,
                R_s=job.steel.fyd,
                A_s=bars.area,
                l_s=bonded + start,
                l_an=job.bond_length(bars.diameter),
            )

        check_worst(trace, [share * self.beam.depth for share in WALL_CRACKS], check_crack)
        area = self.beam.width * job.wall_bearing_mm
        check_local_compression(
            trace, statics.wall_force, job.mix.fcd, loaded=area, spread=area, is_even=False
        )


@frozen
class Seat:
    """The plate under an end that lies on a corbel, with pairs of upright anchors."""

    job: GirderJob
    length: int
    rows: int
    diameter: int

    @property
    def thickness(self) -> int:
        return plate_for(self.diameter, self.job.steel.fyd)

    @property
    def anchor_length(self) -> int:
        return round_up(least_anchorage(self.diameter, self.job.bond_length(self.diameter)), 10)

    @property
    def places(self) -> list[float]:
        pitch = (self.length - 2 * _ANCHOR_EDGE) / (self.rows - 1)
        return [_ANCHOR_EDGE + row * pitch for row in range(self.rows)]

    def check(self, trace: Trace, pull: float, height: float, section: Section) -> None:
        """The anchors have this `height` under the notch."""
        job, r_s = self.job, self.job.steel.fyd
        trace.say("precast.seat", count=2 * self.rows, d=self.diameter, length=self.length)
        area = 2 * bar_area(self.diameter)
        check_anchors(trace, pull, self.rows, A_an=area, R_b=job.mix.fcd, R_s=r_s)
        check_plate(trace, self.thickness, self.diameter, r_s)
        reach = self.thickness + self.anchor_length
        trace.check("anchor_room", reach, height, "mm", "anchorage", is_detailing=True)
        start, end = section.lanes(section.thickest, 0)[-1]
        across, along = 2 * section.anchor_offset(self.diameter), self.places[1] - self.places[0]
        check = partial(trace.check, unit="mm", clause="practice", is_detailing=True)
        check("anchor_lane", self.diameter + 10, end - start)
        check("anchor_pitch", 4 * self.diameter, across)
        check("anchor_pitch", 6 * self.diameter, along)


def check_seat_bond(trace: Trace, job: GirderJob, bars: Run, seat: int, reaction: float) -> None:
    """The long bars hold the end that the seat's anchors would pull off."""
    bond = {"l_s": seat - job.cover_mm, "l_an": job.bond_length(bars.diameter)}
    held = trace.step(_BOND, R_s=job.steel.fyd, A_s=bars.area, **bond)
    trace.check("seat_bond", FRICTION * reaction, held, "N", "support_anchorage")
