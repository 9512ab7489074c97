"""What the roofing and its fixings must take to keep the purlins from twisting."""

from design.building.rails.purlins import Purlins
from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.codes.sp20 import wind
from design.frozen import frozen
from design.messages import Message, message
from design.steel.rails import RailLoad

_TORQUE = Formula("m = q * e + q_t * h / 2", "Nmm_per_mm", "purlin_torque", "statics")
_PULL = Formula("p = q + 2 * m / b", "N_per_mm", "fixing_pull", "statics")


@frozen
class Fixings:
    """Design values on a millimetre of purlin."""

    torque: float
    pull: float
    corner_pull: float
    shear: float


def off_shear_centre(section: Profile) -> float:
    """Of the middle of a flange. A channel's shear centre lies behind its web."""
    if section.family != "channel":
        return 0
    flange, depth = section.width - section.web / 2, section.height - section.flange
    behind = (flange * depth) ** 2 * section.flange / (4 * section.inertia_x)
    return behind + (section.width - section.web) / 2


def roof_fixings(trace: Trace, purlins: Purlins) -> Fixings:
    """The load along the slope is taken to add its twist, whichever way the purlin faces."""
    section = purlins.section
    trace.say("say.purlin_twist", offset=(offset := off_shear_centre(section)))

    def torque(trace: Trace, load: RailLoad) -> float:
        return trace.step(_TORQUE, q=load.normal, e=offset, q_t=load.lateral, h=section.height)

    pressed = max((case.load for case in purlins.cases), key=lambda load: torque(Trace(), load))
    lifted = (purlins.lifted(Trace(), section, c_p) for c_p in (None, wind.PEAK_ROOF_CORNER))
    torques, pulls = [], []
    for load, pull in ((pressed, -pressed.normal), *((load, load.normal) for load in lifted)):
        torques.append(torque(trace, load))
        pulls.append(trace.step(_PULL, q=pull, m=torques[-1], b=section.width))
    shear = max(case.load.lateral for case in purlins.cases)
    return Fixings(max(torques), max(pulls[:2]), max(pulls), shear)


def fixings_note(purlins: Purlins) -> Message:
    found = roof_fixings(Trace(), purlins)
    forces = {"pull": found.pull, "corner": found.corner_pull, "shear": found.shear}
    return message("note.roofing_forces", torque=found.torque / 1000, **forces)
