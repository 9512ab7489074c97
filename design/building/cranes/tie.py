"""The tie of a beam's top: a plate that friction holds on the flange, and that slides along the
runway on one bolt in a slot of the column's shelf."""

from design.building.cranes.bracket import Bracket
from design.building.cranes.track import Track
from design.calculation import Formula, Trace
from design.catalog.materials import bolt_size
from design.codes.steel import bolts, welds
from design.crane_beam.sizing import BEARING
from design.frozen import frozen
from design.search import first_passing
from design.steel import members
from design.steel.connections.tube_end import BOLT_GRADE
from design.steel.supply import Supply

BOLT = bolt_size(20)
WIDTH, EDGE = 200, 45  # of the tie, and from its bolt to an edge
OFF_COLUMN, TRAVEL = 65, 10  # from the flange to that bolt; either way in its slot
_THINNEST, _THICKEST = 10, 20
_LAP_SHARE = 0.41  # what a lap leaves of a plate's strength
_SLOT_SHARE = 0.6  # and a slot of its bearing

_FORCE = Formula("N = T * (h + h_r) / h", "N", "crane_tie_force", "statics")
_STRIP = Formula("lambda_ = l * sqrt(12) / t", "", "column_slenderness", "practice")
_OUTSTAND = Formula("F_u = 3.5 * R_y * t**2", "N", "wall_capacity", "practice")


@frozen
class Tie:
    thickness: int  # and the shelf's
    leg: int
    force: float


def design_tie(trace: Trace, supply: Supply, track: Track, bracket: Bracket) -> Tie:
    basis, column = track.beam.basis, bracket.column
    force = trace.step(
        _FORCE, T=basis.tie_force, h=track.beam.section.height, h_r=basis.rail.height
    )
    length = bracket.reach - basis.bolt_line - column.height / 2 - OFF_COLUMN
    flange = supply.flange(column)

    def check(trace: Trace, thickness: int) -> Tie:
        metal, spacing = supply.plate(thickness), bolts.Spacing(None, EDGE, EDGE)
        trace.say("say.crane_tie", width=WIDTH, t=thickness, d=BOLT.diameter, grade=BOLT_GRADE)
        members.check_axes(
            trace,
            supply.edition,
            [(trace.step(_STRIP, l=length, t=thickness), "c")],
            force=force,
            area=WIDTH * thickness,
            r_y=metal.steel.r_y,
            gamma_c=_LAP_SHARE,
            name="crane_tie",
        )
        bolts.check_bolt(
            trace, supply.edition, BOLT_GRADE, BOLT, force / _SLOT_SHARE, 1, metal, spacing
        )
        pull = welds.force_with_moment(
            trace, bracket.width, along=0, across=force, moment=force * BEARING
        )
        joint = supply.joint(metal, flange)
        leg = welds.design_leg(
            trace, joint, pull, runs=2, length=bracket.width, say="say.shelf_welds"
        )
        return Tie(thickness, leg, force)

    tie = check(trace, first_passing(supply.thicknesses_between(_THINNEST, _THICKEST), check))
    held = bolts.friction_capacity(trace, basis.bolt, "brushed", planes=1, count=2, is_dynamic=True)
    trace.check("crane_tie_slip", force, 2 * held, "N", "friction")
    capacity = trace.step(_OUTSTAND, R_y=flange.steel.r_y, t=flange.thickness)
    trace.check("host_wall", force, capacity, "N", "practice")
    travel = max(runway.beam.end_travel for runway in track.runways.values())
    trace.check("crane_tie_travel", travel, TRAVEL, "mm", "practice", is_detailing=True)
    return tie
