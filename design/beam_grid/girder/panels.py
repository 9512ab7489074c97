"""Where the web's stiffeners stand."""

import math
from collections.abc import Iterator
from itertools import pairwise

from design.beam_grid.girder.duty import GirderDuty
from design.frozen import frozen
from design.plane import round_down, round_to, round_up

CLEAR_OF_BUTT, _CLEAR_OF_SPLICE, _CLEAR_OF_BEAM, _CLEAR_OF_END = 150, 100, 100, 450


@frozen
class _Side:
    """The girder from one support to the splice, or to midspan. Both sides see the same beams."""

    duty: GirderDuty
    end: int
    keep_off: tuple[tuple[float, float], ...]  # places, each with a clearance

    def nearest(self, x: float) -> int:
        """Under a deck beam that stands on the flange; otherwise wherever there is room."""
        if self.duty.has_loaded_web:
            return min(
                self.duty.spacing.places, key=lambda place: (round(abs(place - x), 3), place)
            )
        places = [round_to(x, 10)]
        for at, gap in self.keep_off:
            places += [round_down(at - gap, 10), round_up(at + gap, 10)]
        places.sort(key=lambda place: (round(abs(place - x), 3), place))
        free = (
            place for place in places if all(abs(place - at) >= gap for at, gap in self.keep_off)
        )
        return next((place for place in free if 0 < place <= self.end), places[0])

    @property
    def _at_beams(self) -> list[int]:
        """Under each secondary beam, or as near to its seat as the welder can work."""
        duty = self.duty
        beams = [at for at in duty.spacing.places if at <= self.end]
        if duty.has_loaded_stiffeners:
            return beams
        return [self.nearest(at) for at in beams] if duty.has_stiffeners_at_beams else []

    def _last(self, pitch: float) -> int:
        """The panel at the side's end is shared with the other side."""
        beams = [at for at in self.duty.spacing.places if at <= self.end]
        near = [at for at in beams if self.end - at <= pitch / 2]
        if self.duty.has_loaded_web:
            return near[0] if near else beams[-1]
        if self.duty.has_stiffeners_at_beams and near:
            return self._at_beams[-1]
        return self.nearest(self.end - pitch / 2)

    def places(self, pitch: float) -> set[int]:
        found = {self._last(pitch), *self._at_beams}
        for start, end in pairwise([0, *sorted(found)]):
            count = math.ceil((end - start) / pitch)
            found |= {self.nearest(start + (end - start) * n / count) for n in range(1, count)}
        return found


def greatest_miss(duty: GirderDuty) -> float:
    """From a lowered beam's axis to the stiffener that serves it."""
    return duty.beam.width / 2 + _CLEAR_OF_BEAM + 10


def layouts(
    duty: GirderDuty, greatest: float, butt: int | None, reach: float
) -> Iterator[tuple[int, ...]]:
    """Places of stiffeners, fewest first. `reach` is half the length of the splice's covers.

    Each side of the splice is laid out from its own support, so equal halves stay equal.
    """
    length = duty.basis.length
    centre = duty.splice or length // 2
    keep_off: list[tuple[float, float]] = [(0, _CLEAR_OF_END)]
    keep_off += [(at, duty.beam.width / 2 + _CLEAR_OF_BEAM) for at in duty.spacing.places]
    keep_off += [(butt, CLEAR_OF_BUTT)] if butt else []
    middle = reach + _CLEAR_OF_SPLICE
    left, right = (
        _Side(duty, end, (*keep_off, (end, middle))) for end in (centre, length - centre)
    )
    seen = set()
    for share in (1, 0.85, 0.7, 0.55, 0.4, 0.3):
        pitch = greatest * share
        found = tuple(sorted(left.places(pitch) | {length - at for at in right.places(pitch)}))
        if found not in seen:
            seen.add(found)
            yield found
