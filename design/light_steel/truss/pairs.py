"""Two lipped channels back to back, and the sizes to choose from."""

import re
from functools import cache, cached_property

from design.calculation import Trace
from design.catalog.cold_formed import ColdFormed, cold_formed
from design.catalog.materials import bolt_size
from design.errors import RefusedError
from design.frozen import frozen
from design.light_steel.cold_formed import effective, proportions
from design.light_steel.cold_formed.job import ColdFormedJob
from design.light_steel.cold_formed.profile import Profile
from design.messages import message
from design.plane import round_down

BOLT, BATTEN_BOLT, BOLT_CLASS = bolt_size(16), bolt_size(12), "8.8"
CLEARANCE = 1  # of a bolt in its hole
HOLE, BATTEN_HOLE = BOLT.diameter + CLEARANCE, BATTEN_BOLT.diameter + CLEARANCE
PITCH, END_DISTANCE = 55, 50  # over three holes, and over three diameters
_SOCKET, _BATTEN_SOCKET = 17, 13  # the radius of a spanner, which passes between the lips

_RANGES = {"height": (100, 300), "flange": (40, 100), "thickness": (1.2, 3)}
_LEAST_OPENING = 66  # between the lips, for a batten's two bolts
_SERIES = {
    (100, 50, 15): (1.2, 1.5, 2),
    (120, 50, 15): (1.5, 2),
    (150, 60, 20): (1.5, 2, 2.5),
    (180, 70, 20): (2, 2.5, 3),
    (200, 80, 25): (2, 2.5, 3),
    (250, 90, 25): (2.5, 3),
    (300, 100, 30): (3,),
}
_STRIP = ColdFormedJob.model_validate({"kind": "cold_formed", "yield_mpa": 350, "paired": True})


@frozen
class ChannelPair:
    """The outer sizes of each channel."""

    height: float
    flange: float
    lip: float
    t: float

    @cached_property
    def profile(self) -> Profile:
        return proportions.profile_of(_STRIP, self.height, self.flange, self.lip, self.t)

    @cached_property
    def section(self) -> ColdFormed:
        return cold_formed("C", self.height, self.flange, self.lip, self.t, self.profile.radius)

    @property
    def name(self) -> str:
        return self.section.name

    @property
    def whole_area(self) -> float:
        return 2 * self.section.area

    @property
    def rows(self) -> tuple[float, ...]:
        """The lines of a joint's bolts, from the axis."""
        gauge = round_down(self.height - 2 * (self.lip + _SOCKET), 2)
        gauge = max(round_down(gauge, 10), min(gauge, PITCH + 1))
        return (-gauge / 2, gauge / 2) if gauge >= 3 * HOLE else (0,)

    @property
    def batten_rows(self) -> tuple[float, ...]:
        gauge = round_down(self.height - 2 * (self.lip + _BATTEN_SOCKET), 10)
        return self.rows if self.rows[1:] else (-gauge / 2, gauge / 2)


def strip(f_y: float, length: float, length_out: float) -> ColdFormedJob:
    """What a `Member` asks of its job."""
    keys = {"yield_mpa": f_y, "length_m": length / 1000, "braced_length_m": length_out / 1000}
    return _STRIP.model_copy(update=keys)


@cache
def effective_sections(
    pair: ChannelPair, f_y: float
) -> tuple[effective.Effective, effective.Effective]:
    """Of one channel: in compression, and in bending."""
    given = Trace(), pair.profile, f_y
    return effective.in_compression(*given), effective.in_bending(*given)


def series() -> list[ChannelPair]:
    return [ChannelPair(*sizes, t) for sizes, thicknesses in _SERIES.items() for t in thicknesses]


def find_pair(name: str) -> ChannelPair:
    """By a name such as C150x60x20x2, with or without the 2 of the pair."""
    size = r"(\d{1,3}(?:[.,]\d{1,2})?)"
    found = re.fullmatch("(?:2?[cс])?" + "[xх×*]".join([size] * 4), name.lower().replace(" ", ""))
    if not found:
        raise RefusedError(message("fault.channel_name", value=name[:60]))
    pair = ChannelPair(*(float(text.replace(",", ".")) for text in found.groups()))
    sizes = pair.height, pair.flange, pair.t
    fits = all(low <= at <= high for at, (low, high) in zip(sizes, _RANGES.values(), strict=True))
    fits = fits and pair.height - 2 * pair.lip >= _LEAST_OPENING and pair.profile.has_working_lip
    if not (fits and proportions.check(Trace(), pair.profile)) or proportions.misfit(pair.profile):
        limits = {key: "-".join(f"{at:g}" for at in ends) for key, ends in _RANGES.items()}
        fields = {"value": name, "opening": _LEAST_OPENING, **limits}
        raise RefusedError(message("fault.channel_range", **fields))
    return pair
