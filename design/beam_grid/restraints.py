"""The force that holds a beam's compressed flange sideways, which its fixings must carry."""

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.steel.members import flange_shear

_SHARE = Formula("Q = min(1, 3 * a / l) * Q_fic", "N", "restraint_force", "held")


def under_deck(trace: Trace, section: Profile, r_y: float, span: float, stretch: float) -> float:
    """On a stretch of a flange that the deck holds all along, directly or by its own beams."""
    return trace.step(_SHARE, a=stretch, l=span, Q_fic=flange_shear(trace, section, r_y, 1))
