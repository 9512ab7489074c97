"""Which rolled I-beams can be girders, and when one is better than a welded girder."""

from design.beam_grid.basis import Basis
from design.beam_grid.job import girder_series
from design.catalog.profiles import Profile, find_profile, series
from design.catalog.stock import stocked

# For the bolts to the column's cap, and for those between two bearing ribs.
LEAST_WIDTH, LEAST_HEIGHT = 195, 290
_WELDING_PREMIUM = 1.25  # what cutting and welding three plates costs, as steel
_TOO_LIGHT_TO_WELD = 70  # kg/m


def has_room_for_bolts(section: Profile) -> bool:
    return section.width >= LEAST_WIDTH and section.height >= LEAST_HEIGHT


def sections(basis: Basis) -> tuple[Profile, ...]:
    """Lightest first."""
    names = girder_series(basis.job.beam_series)
    if fixed := basis.job.girder_section:
        return (find_profile(fixed, *names),)
    known = (section for name in names for section in series(name).values())
    usable = filter(basis.girders.is_rolled, filter(has_room_for_bolts, known))
    return tuple(sorted(stocked(usable), key=lambda section: section.mass_per_metre))


def is_worth(section: Profile, rival: Profile) -> bool:
    """Whether its extra steel costs less than welding would."""
    return section.mass_per_metre <= max(
        _TOO_LIGHT_TO_WELD, _WELDING_PREMIUM * rival.mass_per_metre
    )
