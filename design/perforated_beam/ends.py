"""The end rib that a perforated beam stands on."""

from functools import partial

from design.calculation import Trace
from design.catalog.profiles import Profile
from design.codes.steel import welds
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.plane import round_up
from design.search import first_passing
from design.steel import ribs
from design.steel.supply import Supply

PROJECTION = 15  # below the flange
_NARROWEST, _THINNEST = 180, 10  # the width has room for a bolt on each side of the web


@frozen
class EndRib:
    width: int
    thickness: int
    web_leg: int
    flange_leg: int


def _width(section: Profile) -> int:
    return max(_NARROWEST, round_up(section.width, 10))


def _check_plate(
    supply: Supply, section: Profile, reaction: float, trace: Trace, thickness: int
) -> None:
    width, metal = _width(section), supply.plate(thickness)
    trace.say("perforated.rib", width=width, t=thickness, force=reaction / 1000)
    ribs.check_bearing_rib(
        trace, supply, section, width, metal, reaction, bearing=width, projection=PROJECTION
    )


def infill(supply: Supply, section: Profile) -> Metal:
    """The plate that fills an opening."""
    return supply.plate(supply.thicknesses(section.web)[0])


def design_rib(trace: Trace, supply: Supply, section: Profile, reaction: float) -> EndRib:
    check = partial(_check_plate, supply, section, reaction)
    thickness = first_passing(supply.thicknesses(_THINNEST), check)
    check(trace, thickness)
    rib = supply.plate(thickness)
    on_web, on_infill = (
        supply.joint(metal, rib) for metal in (supply.web(section), infill(supply, section))
    )
    least = min(max(on_web.least_leg, on_infill.least_leg), int(on_web.greatest_leg))
    joint = welds.Joint(supply.shop, min(on_web.r_un, on_infill.r_un), least, on_web.greatest_leg)
    # The reaction enters the weld from below, so that only so much of it works.
    length = min(section.flat_web, joint.longest_flank(joint.legs[0]))
    leg = welds.design_leg(trace, joint, reaction, runs=2, length=length, say="perforated.rib_weld")
    on_flange = min(supply.least_leg(supply.flange(section), rib, "cut"), int(section.flange) - 1)
    return EndRib(_width(section), thickness, leg, min(on_flange, thickness))
