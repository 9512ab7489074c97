"""The web's stiffeners, and the bearing rib at each end."""

from design.beam_grid.basis import Basis, weld_for
from design.beam_grid.girder.duty import GirderDuty
from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.codes.steel import webs
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.plane import round_down, round_up
from design.search import first_passing
from design.steel.ribs import (
    CORNER_CUT,
    check_bearing_rib,
    check_end_bearing,
    check_strut,
    check_thickness,
    lightest_first,
)

PROJECTION = 20  # of a bearing rib, below the flange
_RIB_WIDTHS = 200, 240, 300  # a wide rib spreads a great reaction over the column's head
_STIFFENER_TO_WEB, _USUAL_STIFFENER = 1.5, 14  # a stiffener is no thicker than the greater

_OFF_CENTRE = Formula("N = R + 6 * T / b", "N", "twisted_rib_force", "statics")


@frozen
class Rib:
    width: int  # of a bearing rib; of a stiffener, its outstand
    metal: Metal
    web_leg: int
    flange_leg: int


def web_run(section: Profile) -> int:
    """The length of a weld along a web: a rolled one's stops at the root fillets."""
    return round_down(section.flat_web, 10 if section.root_radius else 1)


def bearing_rib(
    trace: Trace, basis: Basis, ends: Profile, reaction: float, twisted: tuple[float, float]
) -> Rib:
    """Only the middle of a wide rib counts as bearing, since a column may be narrower.

    `twisted` is the reaction and the torque with load on one side.
    """
    supply, bearing = basis.girders, next(b for b in _RIB_WIDTHS if b >= min(reaction / 4000, 300))
    width = max(bearing, round(ends.width) if basis.edition.has_wide_bearing_rib else 0)

    def check(trace: Trace, thickness: int) -> Metal:
        metal = supply.plate(thickness)
        trace.say("platform.bearing_rib", width=width, t=thickness, force=reaction / 1000)
        force = max(reaction, trace.step(_OFF_CENTRE, R=twisted[0], T=twisted[1], b=bearing))
        check_bearing_rib(trace, supply, ends, width, metal, force, bearing=bearing)
        return metal

    least = max(PROJECTION / 1.5, ends.web)
    metal = check(trace, first_passing(supply.thicknesses(least), check))
    joint = basis.joint(supply.web(ends), metal)
    leg = weld_for(trace, joint, reaction, runs=2, length=web_run(ends), what="rib_weld")
    return Rib(width, metal, leg, basis.least_leg(supply.flange(ends), metal))


def stiffener_outstand(basis: Basis, section: Profile) -> int:
    return max(80, round_up(webs.least_stiffener(basis.edition, section.web_height), 10))


def _stiffener_sizes(basis: Basis, section: Profile) -> list[tuple[int, int]]:
    """Outstands within the flange, and thicknesses that suit the web: lightest first."""
    least = stiffener_outstand(basis, section)
    outstands = range(least, max(least, int(section.width - section.web) // 2) + 1, 10)
    thickest = max(_STIFFENER_TO_WEB * section.web, _USUAL_STIFFENER)
    thicknesses = [t for t in basis.girders.thicknesses() if t <= thickest]
    return lightest_first(outstands, thicknesses)


def stiffener(trace: Trace, duty: GirderDuty, section: Profile, beam_force: float) -> Rib:
    """One of a pair. At a secondary beam the pair is a strut under that beam's force."""
    basis, supply = duty.basis, duty.basis.girders

    def check(trace: Trace, size: tuple[int, int]) -> Rib:
        outstand, thickness = size
        metal = supply.plate(thickness)
        trace.say("platform.stiffeners", width=outstand, t=thickness)
        check_thickness(trace, outstand, metal)
        on_web, on_flange = supply.web(section), supply.flange(section)
        joint = basis.joint(metal, on_flange)
        legs = joint.least_leg, joint.greatest_leg
        trace.check("greatest_leg", *legs, "mm", "fillet_limits", is_detailing=True)
        leg = basis.least_leg(metal, on_web)
        if duty.has_stiffeners_at_beams:
            trace.say("platform.stiffeners_loaded", force=beam_force / 1000)
            width = 2 * outstand + section.web
            check_strut(trace, basis.girders, section, width, metal, beam_force, web_sides=2)
        if duty.has_loaded_stiffeners:
            check_end_bearing(trace, beam_force, 2 * (outstand - CORNER_CUT[0]) * thickness, metal)
            length = section.web_height - 2 * CORNER_CUT[1]
            joint = basis.joint(metal, on_web)
            leg = weld_for(trace, joint, beam_force, runs=4, length=length, what="rib_weld")
        return Rib(outstand, metal, leg, basis.least_leg(metal, on_flange))

    return check(trace, first_passing(_stiffener_sizes(basis, section), check))
