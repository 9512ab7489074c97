"""A slab or a secondary beam whose spans are too unequal for the coefficients.

It is elastic under every pattern of imposed load, and yields over a support at `KEPT` of the
greatest elastic moment there. The spans take up the rest, so each pattern stays in equilibrium.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import product

import numpy as np

from design.frozen import frozen

KEPT = 0.8  # EN 1992-1-1, 5.5 allows 0.75 at x/d = 0.25
_MOST_UNLIKE = 2  # past this ratio of two neighbouring spans nothing is redistributed (5.5)


def at_least_half_free(sagging: np.ndarray, free: np.ndarray) -> np.ndarray:
    """However much its neighbours relieve it, a span holds half its moment as a simple one."""
    return np.asarray(np.maximum(sagging, free - free.max() / 2).clip(0))


def _three_moments(spans: np.ndarray) -> np.ndarray:
    inner = spans[1:-1]
    own = np.diag(2 * (spans[1:] + spans[:-1]))
    return np.asarray(own + np.diag(inner, 1) + np.diag(inner, -1))


def lifted_ends(pulls: np.ndarray) -> dict[int, float]:
    """Of the greatest pull on each support, that on each wall that is pulled, by its span."""
    ends = {0: float(pulls[0]), len(pulls) - 2: float(pulls[-1])}
    return {end: pull for end, pull in ends.items() if pull > 0}


@frozen(eq=False)
class Release:
    """What changes if a wall does not hold down a short end span that lifts off it."""

    end: int  # the index of that span
    moments: np.ndarray  # the added sagging at each support
    spans: np.ndarray

    @classmethod
    def of(cls, spans: np.ndarray, end: int, lift: float) -> "Release":
        way = -1 if end else 1
        own, *rest = spans[::way]
        turns = -lift * own * rest[0] * np.eye(1, len(rest) - 1).ravel()
        beyond = np.linalg.solve(_three_moments(np.array(rest)), turns) if rest[1:] else ()
        return cls(end, np.array([0, lift * own, *beyond, 0])[::way], spans)

    def widen(self, rows: np.ndarray, index: int, share: np.ndarray, lifting: np.ndarray) -> None:
        """A span's envelopes. `lifting` is its moment under the loads that lift the end."""
        if index == self.end:
            return
        near, far = self.moments[index : index + 2]
        change = near + (far - near) * share
        rows[0] = np.maximum(rows[0], lifting + change)
        rows[1] += (-change).clip(0)
        rows[2] += abs(far - near) / self.spans[index]


class ContinuousSpans:
    """Each span carries `idle` or `full`, in N/mm. Hogging over a support is positive."""

    def __init__(self, spans: Sequence[float], idle: float, full: float) -> None:
        self.spans, self._idle, self._full = np.array(spans), idle, full
        lengths, count = self.spans, len(spans)
        turns = (np.eye(count - 1, count) + np.eye(count - 1, count, 1)) * lengths**3 / 4
        # By the equation of three moments: a row for a unit load on each span.
        self._unit = np.pad(np.linalg.solve(_three_moments(lengths), turns).T, ((0, 0), (1, 1)))
        self.elastic = self._worst(self._unit)
        ratios = np.r_[1, lengths[1:] / lengths[:-1], 1]
        is_alike = np.maximum(ratios, 1 / ratios) <= _MOST_UNLIKE
        self.held = self.elastic - (1 - KEPT) * self.elastic.clip(0) * is_alike

    def _worst(self, unit: np.ndarray) -> np.ndarray:
        extra = self._full - self._idle
        return np.asarray(self._idle * unit.sum(axis=0) + extra * unit.clip(0).sum(axis=0))

    @cached_property
    def reactions(self) -> np.ndarray:
        """Elastic: a row for a unit load on each span."""
        count, slopes = len(self.spans), np.diff(self._unit) / self.spans
        simple = (np.eye(count, count + 1) + np.eye(count, count + 1, 1)) * self.spans[:, None] / 2
        return np.asarray(simple - np.diff(np.pad(slopes, ((0, 0), (1, 1)))))

    @cached_property
    def lifts(self) -> dict[int, float]:
        return lifted_ends(self._worst(-self.reactions))

    def _end_moments(self, index: int, load: float) -> np.ndarray:
        """Under this load on a span and the four worst patterns on the others."""
        ends = slice(index, index + 2)
        unit = self._unit[:, ends]
        base = self._idle * unit.sum(axis=0) + (load - self._idle) * unit[index]
        sides = (
            [rows[sign * rows[:, end] > 0].sum(axis=0) for sign in (1, -1)]
            for end, rows in enumerate((unit[:index], unit[index + 1 :]))
        )
        found = [base + (self._full - self._idle) * (a + b) for a, b in product(*sides)]
        return np.asarray(np.minimum(found, self.held[ends]))

    def envelope(self, index: int, share: np.ndarray) -> np.ndarray:
        """Rows of sagging, hogging and shear at these shares of a span."""
        length, weights = self.spans[index], np.array([1 - share, share])
        free, rows = length**2 * share * (1 - share) / 2, []
        for load in (self._idle, self._full):
            ends = self._end_moments(index, load)
            sagging = load * free - (ends @ weights).min(axis=0)
            # No one pattern brings both ends to their greatest, so this is a little safe.
            hogging = ends.max(axis=0).clip(0) @ weights - load * free
            shears = load * length * (0.5 - share) - np.diff(ends) / length
            rows.append([sagging, hogging, np.abs(shears).max(axis=0)])
        worst = np.max(rows, axis=0).clip(0)
        for end, lift in self.lifts.items():
            loads = np.where(self.reactions[:, -1 if end else 0] < 0, self._full, self._idle)
            lifting = loads[index] * free - (loads @ self._unit)[index : index + 2] @ weights
            Release.of(self.spans, end, lift).widen(worst, index, share, lifting)
        worst[0] = at_least_half_free(worst[0], self._full * free)
        return np.asarray(worst)
