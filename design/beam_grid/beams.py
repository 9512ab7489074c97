"""Rolled beams: those under the deck, and the secondary ones that carry them.

They stay elastic, since a plastic zone would need stiffeners.
"""

from collections.abc import Iterator

from design.beam_grid.basis import Basis, weight_of
from design.beam_grid.spans import Spacing, Span
from design.calculation import Formula, Trace
from design.catalog.profiles import Profile, find_profile, series
from design.catalog.stock import cached_by_stock, stocked
from design.codes.sp20.deflection import check_deflection
from design.codes.steel import bending, webs
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.plane import round_down
from design.search import check_worst, passes
from design.steel import members
from design.steel.supply import Supply

DEFLECTION_RATIO = 250
_LEAST_SEAT = 50  # of a deck beam on a secondary one
END_GAP = 10  # between the ends of two beams in a line
LEAST_SECONDARY_WIDTH = 2 * _LEAST_SEAT + END_GAP

_SERVICE = Formula("q_n = (p + g) * a + g_b", "N/mm", "line_service_load", "loads")
_DESIGN = Formula(
    "q = gamma_n * (gamma_p * p * a + 1.05 * (g * a + g_b))", "N/mm", "line_design_load", "loads"
)
_OUTSTAND = Formula("M = R * c**2 / (2 * l)", "Nmm", "outstand_moment", "statics")
_HOLDING = Formula("N_w = 2 * (l - 10) * n_w", "N", "holding_welds", "fillet")


@frozen
class Duty:
    """What a rolled beam carries: a strip of floor, directly or through the beams on it."""

    length: float
    strip: float
    dead: float  # of the floor above, in MPa
    under: tuple[Spacing, Profile] | None = None  # the deck beams that stand on it
    seat: float | None = None  # its bearing length, where that is not the girder's concern
    least_width: float = 0  # of its flange, to seat the deck beams


def seat_on(secondary: Profile) -> int:
    """The bearing length of each of the two deck beams that meet on it."""
    return round_down((secondary.width - END_GAP) / 2, 5)


def spans(trace: Trace, basis: Basis, duty: Duty, section: Profile) -> tuple[Span, Span]:
    """Under design loads and under characteristic ones."""
    own = weight_of(section.mass_per_metre)
    loads = {"p": basis.live, "g": duty.dead, "a": duty.strip, "g_b": own}
    service = trace.step(_SERVICE, **loads)
    design = trace.step(_DESIGN, gamma_n=basis.job.gamma_n, gamma_p=basis.live_factor, **loads)
    if duty.under is None:
        return Span(duty.length, design), Span(duty.length, service)
    spacing, weight = duty.under[0], basis.factored(0, own)
    return spacing.loaded(weight, design - weight), spacing.loaded(own, service - own)


def check_beam(trace: Trace, basis: Basis, duty: Duty, section: Profile) -> None:
    steel = basis.beams.steel(section)
    trace.say("platform.beam_data", steel=steel.grade, r_y=steel.r_y, span=duty.length / 1000)
    design, service = spans(trace, basis, duty, section)
    moment = design.greatest_moment
    trace.say("platform.span_forces", moment=moment / 1e6, shear=design.reaction / 1e3)
    members.check_beam(
        trace,
        basis.edition,
        section,
        steel.r_y,
        moment=moment,
        shear=design.reaction,
        unbraced=duty.under[0].pitch if duty.under else 0,
        has_point_loads=duty.under is not None,
    )
    if duty.under:
        _check_under_beams(trace, basis, section, design, *duty.under)
    else:
        trace.say("platform.held_by_deck")
    if duty.seat:
        check_seat(trace, basis, section, design.reaction, duty.seat)
    sag = service.deflection(section.inertia_x)
    trace.say("platform.sag", value=sag)
    check_deflection(trace, sag, duty.length, DEFLECTION_RATIO)


def check_seat(trace: Trace, basis: Basis, section: Profile, reaction: float, seat: float) -> None:
    """The web over a support, with no rib or end plate."""
    r_y = basis.beams.steel(section).r_y
    trace.say("platform.on_seat", length=seat)
    bending.check_local_stress(trace, reaction, seat + section.root_depth, section.web, r_y)
    webs.check_bare_web(trace, basis.edition, section, r_y, force=reaction, seat=seat)


def check_outstand_under(
    trace: Trace, flange: Metal, reaction: float, *, seat: float, overhang: float, width: float
) -> None:
    """A flange under a beam of some width, whose seat reaches `overhang` past the flange's root."""
    trace.say("platform.outstand_under", overhang=overhang)
    moment = trace.step(_OUTSTAND, R=reaction, c=overhang, l=seat)
    bending.check_plate(trace, moment, width + 2 * overhang, flange, "flange_under_beam")


def holding_leg(basis: Basis, above: Profile, below: Profile) -> int:
    """Of the site welds of a deck beam to a secondary one."""
    flanges = basis.beams.flange(above), basis.beams.flange(below)
    return basis.least_leg(*flanges, "rounded", basis.site)


def _check_under_beams(
    trace: Trace, basis: Basis, section: Profile, design: Span, spacing: Spacing, above: Profile
) -> None:
    flange, force, seat = basis.beams.flange(section), max(design.forces), seat_on(section)
    r_y, spread = flange.steel.r_y, above.width + 2 * section.root_depth
    trace.say("platform.under_beam")
    local = bending.check_local_stress(trace, force, spread, section.web, r_y)

    def reduced(trace: Trace, x: float) -> None:
        forces = {"moment": design.moment(x), "shear": design.shear(x)}
        bending.check_reduced_stress(trace, section, r_y, local=local, **forces)

    check_worst(trace, design.left_places, reduced)
    # The flange is weakest near the end of its root fillet.
    overhang = END_GAP / 2 + seat - section.web / 2 - 0.8 * section.root_radius
    check_outstand_under(trace, flange, force / 2, seat=seat, overhang=overhang, width=above.width)
    leg = holding_leg(basis, above, section)
    trace.say("platform.held_by_welds", leg=leg, length=seat)
    push = members.restraint_force(trace, basis.edition, section, r_y, spacing.pitch)
    joint = basis.joint(basis.beams.flange(above), flange, "rounded", basis.site)
    capacity = trace.step(_HOLDING, l=seat, n_w=joint.strength_per_mm(leg))
    trace.check("flange_held", push, capacity, "N", "held")


def candidates(basis: Basis, duty: Duty) -> list[Profile]:
    """Lightest first."""
    job = basis.job
    if fixed := job.secondary_beam if duty.under else job.deck_beam:
        return [find_profile(fixed, job.beam_series)]
    return _candidates(basis.beams, job.beam_series, duty.least_width)


@cached_by_stock
def _candidates(supply: Supply, in_series: str, least_width: float) -> list[Profile]:
    known = series(in_series).values()
    return stocked(s for s in known if s.width >= least_width and supply.is_rolled(s))


def passing(basis: Basis, duty: Duty, sections: list[Profile]) -> Iterator[Profile]:
    # No spacing of loads brings the need below this.
    least = basis.factored(basis.live, duty.dead) * duty.strip * duty.length**2 / 8 / 1.25
    likely = (each for each in sections if each.modulus_x * basis.beams.steel(each).r_y >= least)
    return (section for section in likely if passes(check_beam, basis, duty, section))
