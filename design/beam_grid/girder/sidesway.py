"""How stiffly a girder's end holds the deck across the girders.

Between the cross frame and the first beam, only the top flange does. At the platform's ends a
closing beam stands by the frame, and a lowered floor's deck is welded to the flange itself.
"""

import math
from typing import Any

from design.beam_grid.girder.duty import GirderDuty
from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.catalog.steels import ELASTIC_MODULUS as E

SYSTEM_FACTOR = 1.3  # γs: the least buckling factor of a whole structure
# For the search, which does not know the frame yet: its least offset, and a margin for its give.
_LEAST_OFFSET, _SEARCH_FACTOR = 200, 1.6

NEEDED = Formula("K_min = k * R / h", "N/mm", "restraint_needed", "practice")
_TOP_FLANGE = Formula(
    "K_f = E * t * b**3 / (12 * a**2 * (p + a / 3))", "N/mm", "flange_stiffness", "statics"
)


def flange_stiffness(trace: Trace, duty: GirderDuty, width: Any, flange: Any, offset: float) -> Any:
    """Infinite where the deck does not depend on it. The sizes may be arrays."""
    lever = abs(duty.spacing.places[0] - offset)
    if duty.joint == "lowered" or duty.basis.job.bays_along == 1 or not lever:
        return math.inf
    return trace.step(_TOP_FLANGE, E=E, t=flange, b=width, a=lever, p=duty.spacing.pitch)


def uses(duty: GirderDuty, width: Any, flange: Any, height: Any, reaction: Any) -> Any:
    """The ratio of `check_top_flange`, for arrays of sections."""
    needed = Trace().step(NEEDED, k=_SEARCH_FACTOR, R=reaction, h=height)
    return needed / flange_stiffness(Trace(), duty, width, flange, _LEAST_OFFSET)


def check_top_flange(trace: Trace, duty: GirderDuty, ends: Profile, reaction: float) -> None:
    stiffness = flange_stiffness(trace, duty, ends.width, ends.flange, _LEAST_OFFSET)
    if stiffness < math.inf:
        needed = trace.step(NEEDED, k=_SEARCH_FACTOR, R=reaction, h=ends.height)
        trace.check("deck_held", needed, stiffness, "N/mm", "practice")
