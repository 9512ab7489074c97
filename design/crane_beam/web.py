"""The web of a crane beam under its wheels: strength, stability, fatigue and the flange seams."""

from itertools import pairwise

from design.calculation import Formula, Trace
from design.codes.steel import bending, crane_webs, webs
from design.crane_beam.basis import stations
from design.crane_beam.beam import CraneBeam
from design.crane_beam.braking import check_seam
from design.search import check_worst, first_passing

BARE_WEB = 2.2  # λ̄w up to which a moving load asks for no stiffeners
_STABLE_WEB = 2.5
_WIDEST_SPREAD = 0.4 / 1.04  # of the web's height: where table 14 ends
_SECTIONS = 12  # in half a span

_FLOW = Formula("T_w = sqrt((Q * S_f / I)**2 + (F / l_ef)**2)", "N_per_mm", "seam_flow", "seams")


def _places(beam: CraneBeam) -> list[float]:
    return [beam.basis.span * index / (2 * _SECTIONS) for index in range(_SECTIONS + 1)]


def _r_y(beam: CraneBeam) -> float:
    return beam.basis.supply.web(beam.section).steel.r_y


def slenderness(beam: CraneBeam) -> float:
    return webs.web_slenderness(Trace(), beam.section, _r_y(beam))


def _panel_edges(beam: CraneBeam) -> list[tuple[float, float]]:
    span = beam.basis.span
    return list(pairwise([0, *stations(span, beam.panels), span]))


def longest_panel(beam: CraneBeam) -> float:
    return max(end - start for start, end in _panel_edges(beam))


def check_web_strength(trace: Trace, beam: CraneBeam) -> None:
    """At each section the greatest moment is taken with the greatest shear."""
    basis, section, r_y, loads = beam.basis, beam.section, _r_y(beam), beam.basis.loads
    bending.check_shear(trace, beam.reaction(trace), section, r_y)
    spread = crane_webs.wheel_spread(trace, section, basis.rail)
    local = bending.check_local_stress(trace, loads.local, spread, section.web, r_y)

    def check(trace: Trace, x: float) -> None:
        moment, shear = beam.moment(x), beam.shear(x)
        trace.say("crane.section", x=x / 1000, moment=moment / 1e6, shear=shear / 1000)
        if not basis.is_heavy:
            bending.check_reduced_stress(
                trace, section, r_y, moment=moment, shear=shear, local=local
            )
            return
        stresses = crane_webs.beam_stresses(trace, section, beam.net_modulus, moment, shear)
        forces = loads.local, loads.across
        wheel = crane_webs.under_wheel(trace, section, basis.rail, longest_panel(beam), *forces)
        crane_webs.check_heavy_duty(trace, stresses, wheel, r_y)

    check_worst(trace, _places(beam), check)


def check_web_stability(trace: Trace, beam: CraneBeam) -> None:
    basis, section, r_y = beam.basis, beam.section, _r_y(beam)
    actual, height = webs.web_slenderness(trace, section, r_y), section.flat_web
    limit = webs.GREATEST_SLENDERNESS if beam.panels > 1 else BARE_WEB
    trace.check("crane_web", actual, limit, "", "stiffeners", is_detailing=True)
    if beam.panels > 1 and actual > BARE_WEB:
        pitches = longest_panel(beam), webs.greatest_panel(section, r_y)
        trace.check("stiffener_pitch", *pitches, "mm", "stiffeners", is_detailing=True)
    if actual <= _STABLE_WEB:
        return
    # A wheel that spreads past the table's end is gathered onto that length, which is safe.
    spread = min(crane_webs.wheel_spread(Trace(), section, basis.rail), _WIDEST_SPREAD * height)
    wheel = {"local": basis.loads.local / (spread * section.web), "spread": spread}

    def check(trace: Trace, edges: tuple[float, float]) -> None:
        start, end = edges
        reach = min(end - start, height) / 2
        moment = max(beam.moment(x) for x in (start + reach, (start + end) / 2, end - reach))
        shear = beam.shear(start + reach)
        trace.say("crane.panel", start=start / 1000, end=end / 1000)
        webs.check_panel(trace, section, r_y, end - start, moment=moment, shear=shear, **wheel)

    check_worst(trace, _panel_edges(beam)[: (beam.panels + 1) // 2], check)


def check_web_fatigue(trace: Trace, beam: CraneBeam) -> None:
    """Of a welded web, with one crane's greatest moment and shear together."""
    basis, section, force = beam.basis, beam.section, beam.basis.loads.repeated
    if not section.is_welded:
        return
    shear = force * basis.one_crane.shear(0) + basis.job.gamma_n * beam.weight * basis.span / 2
    moment, local = beam.repeated_moments()[1], force * basis.job.crane.group.local_factor
    stresses = crane_webs.beam_stresses(trace, section, beam.net_modulus, moment, shear)
    wheel = crane_webs.under_wheel(trace, section, basis.rail, longest_panel(beam), local)
    crane_webs.check_web_fatigue(trace, stresses, wheel)


def flange_seam(trace: Trace, beam: CraneBeam) -> int:
    """The leg of a welded beam's fillets. A heavy crane's top seam is welded right through."""
    basis, section, supply = beam.basis, beam.section, beam.basis.supply
    if not section.is_welded:
        return 0
    joint = supply.joint(supply.web(section), supply.flange(section), how=supply.automatic)
    flow = trace.step(
        _FLOW,
        Q=beam.reaction(Trace()),
        S_f=bending.flange_moment(section),
        I=section.inertia_x,
        F=0 if basis.is_heavy else basis.loads.local,
        l_ef=crane_webs.wheel_spread(Trace(), section, basis.rail),
    )
    leg = first_passing(joint.legs, lambda trace, leg: check_seam(trace, joint, leg, flow, 2))
    check_seam(trace, joint, leg, flow, 2)
    return leg


def check_under_stop(trace: Trace, beam: CraneBeam) -> None:
    """The stop's couple shears the web against the crane's own shear, so the two do not add."""
    basis, section = beam.basis, beam.section
    if basis.stop:
        trace.say("crane.under_stop")
        pull = basis.stop_flange_force(Trace(), basis.stop)
        bending.check_web_shear(trace, pull, section.web_height, section.web, _r_y(beam), 1)
        moment = basis.loads.impact * (basis.buffer_arm + section.height)
        bending.check_bending(trace, moment, beam.net_modulus, basis.supply.steel(section).r_y)
