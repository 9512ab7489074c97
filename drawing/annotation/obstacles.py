"""What stands on a view. A label asks of its few footprints, and a leader of hundreds at once."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from drawing.annotation.footprints import LINES, TOUCHING, Footprint, meets_any

_FIELDS, _SPANS, _SIDE, _SORT, _PLACE_IN_LINE = 12, slice(4, 10), 6, 10, 11  # of a footprint
_SPARE = 256  # columns


class Obstacles:
    def __init__(self) -> None:
        self.footprints: list[Footprint] = []
        # The same as columns, with room for more. What is spare or lifted has no sort.
        self._table, self._sorts = np.zeros((_FIELDS, 0)), np.zeros(0, dtype=np.uint8)

    def add(self, footprints: Sequence[Footprint]) -> None:
        start, end = len(self.footprints), len(self.footprints) + len(footprints)
        if end > len(self._sorts):
            spare = end - len(self._sorts) + _SPARE
            self._table = np.concatenate([self._table, np.zeros((_FIELDS, spare))], axis=1)
            self._sorts = np.concatenate([self._sorts, np.zeros(spare, dtype=np.uint8)])
        rows = np.fromiter(chain.from_iterable(footprints), float, _FIELDS * len(footprints))
        self._table[:, start:end] = rows.reshape(-1, _FIELDS).T
        self._sorts[start:end] = rows[_SORT::_FIELDS]
        self.footprints += footprints

    def lift(self, indices: Sequence[int]) -> None:
        """The others keep their indices."""
        for index in indices:
            self._sorts[index] = 0

    def saved(self) -> tuple[int, np.ndarray]:
        return len(self.footprints), self._sorts.copy()

    def go_back(self, saved: tuple[int, np.ndarray]) -> None:
        count, sorts = saved
        del self.footprints[count:]
        self._sorts[:count], self._sorts[count:] = sorts[:count], 0

    def _within(self, bounds: Sequence[float], sorts: int) -> np.ndarray:
        is_near = _overlap(self._table, bounds)
        np.logical_and(is_near, self._sorts & sorts, out=is_near)
        return is_near.nonzero()[0]

    def _round(self, footprints: Sequence[Footprint], sorts: int) -> list[int]:
        if len(footprints) < 2:
            return list(self._within(footprints[0], sorts).tolist()) if footprints else []
        left, bottom, right, top, *_ = zip(*footprints, strict=True)
        bounds = min(left), min(bottom), max(right), max(top)
        return list(self._within(bounds, sorts).tolist())

    def near(self, footprints: Sequence[Footprint], sorts: int) -> list[Footprint]:
        """All that may meet them."""
        return [self.footprints[index] for index in self._round(footprints, sorts)]

    def met_by(self, footprints: Sequence[Footprint], sorts: int) -> list[int]:
        near = self._round(footprints, sorts)
        return [index for index in near if meets_any(self.footprints[index], footprints)]

    def meet(self, footprints: Sequence[Footprint], sorts: int) -> bool:
        near = self.near(footprints, sorts)
        return bool(near) and any(meets_any(own, near) for own in footprints)

    def lines_met_by(self, footprints: Sequence[Footprint]) -> int:
        met = self.met_by(footprints, LINES)
        return len({index - self.footprints[index][_PLACE_IN_LINE] for index in met})

    def missed_by(self, boxes: np.ndarray, sorts: int) -> np.ndarray:
        """The indices of the upright boxes, given as columns of bounds, that meet none."""
        near = self._table.take(self._within(_bounds_of(boxes), sorts), 1)
        is_upright = near[_SIDE] * near[_SIDE + 1] == 0
        # Most fall on something upright, which their bounds tell.
        is_barred = np.logical_or.reduce(_overlap(near[:4, is_upright, None], boxes))
        left = np.flatnonzero(~is_barred)
        if not len(left) or is_upright.all():
            return left
        boxes, is_free = boxes.take(left, 1), np.ones(len(left), dtype=bool)
        spans = np.zeros((6, len(left)))
        spans[2::3] = half = (boxes[2:] - boxes[:2]) / 2
        spans[:2] = boxes[:2] + half
        is_free[_meetings(near.compress(~is_upright, 1), boxes, spans)[1]] = False
        return np.asarray(left[is_free])

    def crossings(self, ends: np.ndarray, counted: int, barring: int) -> np.ndarray:
        """For each row of two points, how many lines it crosses; infinity if it is barred."""
        first, last = ends.view(float).T.reshape(2, 2, -1)
        bounds = np.concatenate([np.minimum(first, last), np.maximum(first, last)])
        spans = np.zeros((6, len(ends)))
        spans[2:4] = half = (last - first) / 2
        spans[:2] = first + half
        indices = self._within(_bounds_of(bounds), counted | barring)
        near = self._table.take(indices, 1)
        met, asked = _meetings(near, bounds, spans)
        # A line counts once, however many of its segments are crossed.
        is_crossed = np.zeros((len(indices), len(ends)), dtype=bool)
        is_crossed[indices.searchsorted(indices - near[_PLACE_IN_LINE])[met], asked] = True
        counts = np.add.reduce(is_crossed, dtype=float)
        counts[asked.compress(self._sorts[indices[met]] & barring)] = np.inf
        return np.asarray(counts)


def _bounds_of(boxes: np.ndarray) -> list[float]:
    return [*np.minimum.reduce(boxes[:2], 1).tolist(), *np.maximum.reduce(boxes[2:], 1).tolist()]


def _overlap(first: np.ndarray, second: np.ndarray | Sequence[float]) -> np.ndarray:
    found: np.ndarray = first[0] <= second[2]
    found &= first[1] <= second[3]
    found &= first[2] >= second[0]
    found &= first[3] >= second[1]
    return found


def _meetings(
    near: np.ndarray, bounds: np.ndarray, spans: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """`meets_any` for many: the indices, among `near` and among the others, of all that meet."""
    pairs = _overlap(near[:4, :, None], bounds).ravel().nonzero()[0]
    own, theirs = np.divmod(pairs, bounds.shape[1])
    if not len(pairs):
        return own, theirs
    first, second = near[_SPANS].take(own, 1), spans.take(theirs, 1)
    first[:2] -= second[:2]
    vectors = np.concatenate([first, second[2:]])
    x, y = vectors[0::2, None], vectors[1::2, None]
    # Across each side: the way between the middles, then how far each half side reaches.
    across = np.abs(x * y[1:, 0] - y * x[1:, 0])
    meet = np.logical_and.reduce(across[0] <= np.add.reduce(across[1:]) + TOUCHING)
    return own[meet], theirs[meet]
