"""A welded plate with holes, to which others bolt a restraint."""

from design.calculation import Trace
from design.catalog.materials import bolt_size
from design.codes.steel import axial, bolts, welds
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.search import first_passing
from design.steel.connections.tube_end import BOLT_GRADE
from design.steel.supply import Supply

BOLT = bolt_size(16)
END, PITCH = 40, 50  # from the plate's edge to a hole, and between holes
_THINNEST, _THICKEST = 6, 16
_LAP_SHARE = 0.41  # of its squash load, what a plate takes with half its thickness off centre


@frozen
class Lug:
    plate: Metal
    leg: int


def design_lug(
    trace: Trace, supply: Supply, host: Metal, *, force: float, count: int, width: int, run: float
) -> Lug:
    """`count` bolts in a line along the force. Two welds, each `run` long, hold it."""

    def check(trace: Trace, thickness: int) -> Lug:
        plate, spacing = supply.plate(thickness), bolts.Spacing(PITCH * (count > 1), END, END)
        trace.say("say.lug", force=force / 1e3, t=thickness, count=count, grade=BOLT_GRADE)
        each = force / count
        bolts.check_bolt(trace, supply.edition, BOLT_GRADE, BOLT, each, count, plate, spacing)
        net = (width - BOLT.hole) * thickness
        axial.check_strength(trace, force, net, plate.steel.r_y, _LAP_SHARE)
        joint = supply.joint(plate, host, "cut")
        return Lug(
            plate, welds.design_leg(trace, joint, force, runs=2, length=run, say="say.lug_weld")
        )

    stock = supply.thicknesses_between(_THINNEST, _THICKEST)
    return check(trace, first_passing(stock, check))
