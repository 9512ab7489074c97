"""The pairs of ribs on a crane beam's web: over a seat, along the span and under an end stop."""

from collections.abc import Callable

from design.calculation import Trace
from design.catalog.profiles import Profile
from design.codes.steel import webs, welds
from design.crane_beam.beam import CraneBeam
from design.frozen import frozen
from design.plane import round_down, round_up
from design.search import first_passing
from design.steel.ribs import (
    CORNER_CUT,
    check_bearing_rib,
    check_end_bearing,
    check_thickness,
    lightest_first,
)

SHORT_OF_FLANGE = 60  # a stiffener ends so far above the stretched flange
_LEAST_OUTSTAND = 90  # SP 16 clause 15.6.3
_THICKEST = 36
_MISALIGNMENT = 2  # a rib is so much thicker than the stop's flange that it backs


@frozen
class Rib:
    outstand: int
    thickness: int
    leg: int


def _weld(trace: Trace, beam: CraneBeam, thickness: int, force: float) -> int:
    """The four fillets of a pair to the web."""
    supply, section = beam.basis.supply, beam.section
    joint = supply.joint(supply.plate(thickness), supply.web(section))
    length = round_down(section.web_height - 2 * CORNER_CUT[1], 1)

    def check(trace: Trace, leg: int) -> int:
        welds.check_fillet(trace, joint, welds.Fillet(leg, length), force, runs=4, is_flank=True)
        return leg

    return check(trace, first_passing(joint.legs, check))


def _lightest(
    trace: Trace,
    beam: CraneBeam,
    force: float,
    check_ends: Callable[[Trace, int, welds.Metal], None],
    *,
    least_outstand: float = 0,
    least_thickness: float = 8,
) -> Rib:
    supply, section = beam.basis.supply, beam.section
    stiff = max(_LEAST_OUTSTAND, webs.least_stiffener(supply.edition, section.web_height))
    least, room = round_up(max(stiff, least_outstand), 10), int(section.width - section.web) // 2
    outstands = range(min(least, round_down(room, 5)), room + 1, 10)
    thicknesses = supply.thicknesses_between(least_thickness, _THICKEST)

    def check(trace: Trace, size: tuple[int, int]) -> Rib:
        (outstand, thickness), metal = size, supply.plate(size[1])
        trace.say("crane.ribs", width=outstand, t=thickness, force=force / 1000)
        trace.check("rib_outstand", stiff, outstand, "mm", "crane_ribs", is_detailing=True)
        check_thickness(trace, outstand, metal)
        check_ends(trace, outstand, metal)
        return Rib(outstand, thickness, _weld(trace, beam, thickness, force))

    return check(trace, first_passing(lightest_first(outstands, thicknesses), check))


def _check_fit(trace: Trace, force: float, outstand: int, metal: welds.Metal) -> None:
    check_end_bearing(trace, force, 2 * (outstand - CORNER_CUT[0]) * metal.thickness, metal)


def stiffener(trace: Trace, beam: CraneBeam) -> Rib:
    """Its fitted top takes a wheel that stands over it."""
    force = beam.basis.loads.local
    return _lightest(trace, beam, force, lambda trace, *size: _check_fit(trace, force, *size))


def bearing_rib(trace: Trace, beam: CraneBeam, overhang: float) -> Rib:
    """`overhang` is the web beyond it. It is wide enough for any bolts of the tie."""
    basis, section, supply = beam.basis, beam.section, beam.basis.supply
    force = max(beam.reaction(Trace()), basis.loads.local)

    def check(trace: Trace, outstand: int, metal: welds.Metal) -> None:
        width, bearing = 2 * outstand + section.web, 2 * (outstand - CORNER_CUT[0])
        check_bearing_rib(
            trace, supply, section, width, metal, force, bearing=bearing, overhang=overhang
        )

    outstand = basis.bolt_line + basis.bolt_edge - section.web / 2
    return _lightest(trace, beam, force, check, least_outstand=outstand)


def stop_rib(trace: Trace, beam: CraneBeam, stop: Profile) -> Rib:
    """Under each flange of the stop, whose force spreads at 45° through the beam's flange."""
    basis, section = beam.basis, beam.section
    force = basis.stop_flange_force(Trace(), stop)
    reach = (stop.width - section.web) / 2 + section.flange

    def check(trace: Trace, outstand: int, metal: welds.Metal) -> None:
        basis.check_butt(trace, force, 2 * (min(outstand, reach) - CORNER_CUT[0]), metal)

    return _lightest(trace, beam, force, check, least_thickness=stop.flange + _MISALIGNMENT)


def stop_weld(trace: Trace, beam: CraneBeam, stop: Profile) -> welds.Fillet:
    """Of the stop's web to the top flange."""
    supply, force = beam.basis.supply, beam.basis.loads.impact
    joint = supply.joint(supply.web(stop), supply.flange(beam.section))
    fillet = welds.size_leg(joint, force, runs=2, length=round_down(stop.flat_web, 10))
    welds.check_fillet(trace, joint, fillet, force, runs=2)
    return fillet
