"""The uprights of a piece: one pitch at its ends and one between."""

from functools import cached_property

import numpy as np

from design.calculation import Trace
from design.catalog.rebar import bar_area
from design.codes.snip_concrete.shear import Web
from design.codes.sp63 import shear
from design.concrete.cages import stepped, tie_places
from design.frozen import frozen
from design.precast.joint import NOTCH

FIRST_UPRIGHT = 100
IN_NOTCH = 100, 200, 300  # the short uprights, from the piece's end
PAST_NOTCH = NOTCH + 50
PITCHES = 300, 250, 200, 150, 100
BY_COLUMN = 1.5  # the least run of the close pitch, in effective depths
_TIE_PITCH = 600
_CRACKS = 81  # tried from each place


@frozen
class Uprights:
    """What the pitches are chosen from."""

    web: Web
    legs: int
    diameter: int
    r_sw: float

    @property
    def area(self) -> float:
        return self.legs * bar_area(self.diameter)

    def flow(self, pitch: int) -> float:
        return shear.counted_flow(Trace(), self.web, r_sw=self.r_sw, area=self.area, spacing=pitch)

    @property
    def pitches(self) -> list[int]:
        """Those that count, widest first."""
        return [pitch for pitch in PITCHES if self.flow(pitch)] or [PITCHES[-1]]

    @property
    def cracks(self) -> np.ndarray:
        """How far an inclined crack may reach, either way."""
        return np.linspace(-2, 2, _CRACKS) * self.web.h_0

    def check(self, trace: Trace, force: float, pitch: int) -> float:
        trace.say("precast.uprights", legs=self.legs, d=self.diameter, pitch=pitch)
        return shear.check_stirrups(
            trace, self.web, force, r_sw=self.r_sw, area=self.area, spacing=pitch
        )


@frozen
class Stirrups:
    uprights: Uprights
    close: int
    wide: int
    places: tuple[float, ...]  # of the uprights of full height
    middle: tuple[float, float]  # where the pitch is wide

    @classmethod
    def laid(
        cls,
        uprights: Uprights,
        close: int,
        ends: tuple[float, float],
        least: float,
        x: np.ndarray,
        forces: np.ndarray,
    ) -> "Stirrups":
        """The close pitch goes on while the wide one would not hold, and to `least` anyway."""
        (first, last), weakest = ends, forces.min()
        wide = next(
            (
                pitch
                for pitch in uprights.pitches
                if uprights.check(Trace(), 0, pitch) > 1.5 * weakest
            ),
            close,
        )
        is_weak, turn = forces > uprights.check(Trace(), 0, wide), x[forces.argmin()]
        step = x[1] - x[0]
        left = max([least, *(x[is_weak & (x < turn)] + step)])
        right = min([last - BY_COLUMN * uprights.web.h_0, *(x[is_weak & (x > turn)] - step)])
        counts = [int(np.ceil(run / close)) for run in (left - first, last - right)]
        left, right = first + counts[0] * close, last - counts[1] * close
        if wide <= close or right - left < 3 * wide:
            return cls(uprights, close, close, tuple(stepped(first, last, close)), (turn, turn))
        places = [first + n * close for n in range(counts[0])]
        places += stepped(left, right, wide)[:-1]
        places += [right + n * close for n in range(counts[1] + 1)]
        return cls(uprights, close, wide, tuple(places), (left, right))

    def shifted(self, x: np.ndarray, moments: np.ndarray) -> np.ndarray:
        """What the long bars must take at each place (8.1.35).

        That is the moment at the far end of an inclined crack, less the share of the uprights
        that cross it. A crack that reaches the wide pitch is taken to lie all in it.
        """
        (left, right), starts = self.middle, x[:, None]
        cracks = self.uprights.cracks
        ends = starts + cracks
        is_wide = (np.maximum(starts, ends) > left) & (np.minimum(starts, ends) < right)
        flows = np.where(is_wide, *map(self.uprights.flow, (self.wide, self.close)))
        return np.asarray((np.interp(ends, x, moments) - flows * cracks**2 / 2).max(axis=1))

    @cached_property
    def ties(self) -> list[float]:
        return tie_places(self.places, _TIE_PITCH)
