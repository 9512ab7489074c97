"""A seat: a plate on the edge of a gusset, so that no purlin or strut bears on a thin flange."""

from collections.abc import Sequence

from design.calculation import Formula, Trace
from design.codes.steel import bending, welds
from design.frozen import frozen
from design.light_steel.truss.pairs import ChannelPair
from design.plane import Point, cross, dot, unit
from design.search import first_passing
from design.truss.basis import Basis
from design.truss.layout import Layout

SIDE, BOLT, HOLE = 150, 12, 14
HOLES = tuple(complex(x, y) for x in (-45, 45) for y in (-40, 40))
OVER_CHORD = 35  # to its underside: room for the nuts
PURLIN_ARM = 100  # from the seat to the purlin's load
_THICKNESSES = 8, 10, 12, 14, 16

_PULL = Formula("P = N / 4 + T * h / (4 * a)", "N", "channel_seat_pull", "statics")
_BENT = Formula("M = P * c", "Nmm", "cleat_moment", "statics")
_SIDEWAYS = Formula("M = Q_fic * h", "Nmm", "channel_side_moment", "statics")


@frozen
class SeatForces:
    """The greatest of any seat, which are all alike."""

    pressing: float
    uplift: float
    along: float
    across: float  # the restraint's

    @property
    def in_kn(self) -> dict[str, float]:
        return {name: force / 1000 for name, force in vars(self).items()}


def seat_way(layout: Layout, node: str) -> Point:
    """Along the top chord; level on a ridge."""
    panels = [member for member in layout.members_at[node] if member.role == "top_chord"]
    return unit(sum(member.axis(layout.nodes) for member in panels))


def seat_moment(layout: Layout, node: str, pair: ChannelPair, load: Point) -> float:
    arm = pair.height / 2 + OVER_CHORD + _THICKNESSES[-1] + PURLIN_ARM
    return round(abs(dot(load, seat_way(layout, node))) * arm)


def seat_forces(layout: Layout, loads: Sequence[tuple[str, Point]], across: float) -> SeatForces:
    lifts = [cross(seat_way(layout, node), load) for node, load in loads]
    along = max(abs(dot(seat_way(layout, node), load)) for node, load in loads)
    return SeatForces(max(0, -min(lifts)), max(0, *lifts), along, across)


def design_seat(trace: Trace, basis: Basis, forces: SeatForces) -> tuple[int, int]:
    """Its thickness, and the leg of its welds. Each bolt bends its quarter of the plate."""
    gusset, normal, corner = basis.gusset, max(forces.pressing, forces.uplift), HOLES[-1]

    def check_plate(trace: Trace, thickness: int) -> None:
        pull = trace.step(_PULL, N=normal, T=forces.along, h=PURLIN_ARM, a=corner.real)
        moment = trace.step(_BENT, P=pull, c=corner.imag - gusset.thickness / 2)
        bending.check_plate(trace, moment, SIDE / 2, basis.plate(thickness), "seat_bending")

    thickness = first_passing((basis.thicknesses(t)[0] for t in _THICKNESSES), check_plate)
    trace.say("say.channel_seat", t=thickness, **forces.in_kn)
    check_plate(trace, thickness)
    moment = trace.step(_SIDEWAYS, Q_fic=forces.across, h=OVER_CHORD + thickness)
    bending.check_plate(trace, moment, SIDE, gusset, "channel_gusset_bending")
    turning = forces.along * (PURLIN_ARM + thickness)
    force = welds.force_with_moment(
        trace, SIDE - 10, along=forces.along, moment=turning, across=normal + forces.across
    )
    joint = basis.joint(gusset, basis.plate(thickness))
    return thickness, welds.design_leg(trace, joint, force, runs=2, length=SIDE)
