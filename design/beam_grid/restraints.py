"""The force that holds a beam's compressed flange sideways, which its fixings must carry."""

from design.beam_grid.basis import Basis
from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.codes.steel import axial, columns

_FLANGE_FORCE = Formula("N = (b_f * t_f + 0.25 * h_w * t_w) * R_y", "N", "flange_force", "held")
_SLENDERNESS = Formula("lambda_ = sqrt(12) * l_ef / b_f", "", "column_slenderness", "held")
_SHARE = Formula("Q = min(1, 3 * a / l) * Q_fic", "N", "restraint_force", "held")


def _notional_shear(trace: Trace, section: Profile, r_y: float, phi: float) -> float:
    flange = {"b_f": section.width, "t_f": section.flange}
    force = trace.step(_FLANGE_FORCE, h_w=section.web_height, t_w=section.web, R_y=r_y, **flange)
    return columns.notional_shear(trace, force, phi, r_y)


def at_point(trace: Trace, basis: Basis, section: Profile, r_y: float, pitch: float) -> float:
    """On each of the restraints that stand `pitch` apart."""
    slenderness = trace.step(_SLENDERNESS, l_ef=pitch, b_f=section.width)
    lambda_bar = axial.reduced_slenderness(trace, slenderness, r_y)
    phi = axial.phi(trace, basis.edition, lambda_bar, r_y, "b")
    return _notional_shear(trace, section, r_y, phi)


def under_deck(trace: Trace, section: Profile, r_y: float, span: float, stretch: float) -> float:
    """On a stretch of a flange that the deck holds all along, directly or by its own beams."""
    return trace.step(_SHARE, a=stretch, l=span, Q_fic=_notional_shear(trace, section, r_y, 1))
