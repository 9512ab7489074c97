"""A beam on equal spans, doubled over its laps, in cubic elements on an elastic bed.

A result has a row for each load case, then one for each element, then its two ends.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from design.frozen import frozen

Array = NDArray[np.float64]
PER_SPAN, _PER_LAP = 16, 2

_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_BED = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) / 420
_LOAD = np.array([6, 1, 6, -1]) / 12
# The work of an axial force that is 1 at one end of an element and 0 at the other.
_THRUST = (
    np.array(
        [
            [[36, 0, -36, 6], [0, 6, 0, -1], [-36, 0, 36, -6], [6, -1, -6, 2]],
            [[36, 6, -36, 0], [6, 2, -6, -1], [-36, -6, 36, 0], [0, -1, 0, 6]],
        ]
    )
    / 60
)


@frozen
class Response:
    """Sagging moments and loads towards the supports are positive."""

    moments: Array
    shears: Array
    deflections: Array

    @property
    def reactions(self) -> Array:
        """By case and support."""
        right, left = self.shears[:, ::PER_SPAN, 0], self.shears[:, PER_SPAN - 1 :: PER_SPAN, 1]
        return np.pad(right, ((0, 0), (0, 1))) - np.pad(left, ((0, 0), (1, 0)))


def _assembled(blocks: Array) -> Array:
    count = blocks.shape[-3]
    whole = np.zeros((*blocks.shape[:-3], 2 * count + 2, 2 * count + 2))
    for index in range(count):
        own = slice(2 * index, 2 * index + 4)
        whole[..., own, own] += blocks[..., index, :, :]
    return whole


def _free(spans: int) -> NDArray[np.int_]:
    every = np.arange(2 * spans * PER_SPAN + 2)
    return np.flatnonzero(every % (2 * PER_SPAN))


@frozen
class Line:
    span: float
    spans: int
    lap: float = 0  # to each side of an inner support

    @cached_property
    def _elements(self) -> Array:
        rows: list[tuple[float, int]] = []
        for index in range(self.spans):
            lap = [(self.lap / _PER_LAP, 2)] * _PER_LAP if self.lap else []
            left, right = lap * (index > 0), lap * (index < self.spans - 1)
            count = PER_SPAN - len(left) - len(right)
            clear = self.span - sum(length for length, _ in (*left, *right))
            rows += [*left, *[(clear / count, 1)] * count, *right]
        return np.array(rows)

    @property
    def lengths(self) -> Array:
        return self._elements[:, 0]

    @property
    def plies(self) -> Array:
        return self._elements[:, 1]

    @cached_property
    def stations(self) -> Array:
        ends = np.cumsum(self.lengths)
        return np.stack([ends - self.lengths, ends], axis=1)

    @cached_property
    def is_holed(self) -> NDArray[np.bool_]:
        """The element ends at supports and at the bolts of laps."""
        off = np.abs(self.stations - self.span * np.round(self.stations / self.span))
        return np.asarray(np.isclose(off, 0, atol=0.01) | np.isclose(off, self.lap, atol=0.01))

    @cached_property
    def _arms(self) -> Array:
        """Turns the unit element's rotations into those of each element."""
        return np.stack([np.ones_like(self.lengths), self.lengths] * 2, axis=1)

    def _sized(self, unit: Array, power: int) -> Array:
        sizes = self._arms[:, :, None] * self._arms[:, None, :]
        return np.asarray(unit * sizes * self.lengths[:, None, None] ** power)

    def _stiffness(self, rigidity: float, bed: float, has_slipped: bool) -> Array:
        plies = 1 if has_slipped else self.plies[:, None, None]
        return self._sized(rigidity * plies * _BENDING, -3) + self._sized(bed * _BED, 1)

    def solve(
        self, loads: Array, rigidity: float, bed: float = 0, *, has_slipped: bool = False
    ) -> Response:
        """`loads` are by case and span. A lap that has slipped is as stiff as one ply."""
        blocks, free = self._stiffness(rigidity, bed, has_slipped), _free(self.spans)
        spread = np.repeat(loads, PER_SPAN, axis=1)
        nodal = (spread * self.lengths)[:, :, None] * _LOAD * self._arms
        forces = np.zeros((len(loads), 2 * len(blocks) + 2))
        forces[:, :-2] += nodal[:, :, :2].reshape(len(loads), -1)
        forces[:, 2:] += nodal[:, :, 2:].reshape(len(loads), -1)
        moved = np.zeros_like(forces)
        moved[:, free] = np.linalg.solve(_assembled(blocks)[np.ix_(free, free)], forces.T[free]).T
        own = moved[:, 2 * np.arange(len(blocks))[:, None] + np.arange(4)]
        ends = np.einsum("eij,cej->cei", blocks, own) - nodal
        moments, shears = ends[:, :, 1::2] * [1, -1], ends[:, :, ::2] * [-1, 1]
        if not bed:
            # A peak between two nodes is given to the nearer one.
            case, element = np.nonzero((shears.prod(axis=2) < 0) & (spread != 0))
            end = np.abs(shears[case, element]).argmin(axis=1)
            rise = shears[case, element, end] ** 2 / (2 * spread[case, element])
            moments[case, element, end] += rise
        return Response(moments, shears, own[:, :, ::2])

    def buckling_shares(self, thrusts: Array, rigidity: float, bed: float) -> Array:
        """By case and span: the axial forces over their critical values. Each span is pinned."""
        free, by_span = _free(1), (self.spans, PER_SPAN, 4, 4)
        work = sum(thrusts[:, :, end, None, None] * self._sized(_THRUST[end], -1) for end in (0, 1))
        stiffness, softening = (
            _assembled(blocks)[..., free, :][..., free]
            for blocks in (
                self._stiffness(rigidity, bed, False).reshape(by_span),
                np.reshape(work, (-1, *by_span)),
            )
        )
        root = np.linalg.inv(np.linalg.cholesky(stiffness))
        shares = np.linalg.eigvalsh(root @ softening @ root.swapaxes(1, 2))[..., -1]
        return np.asarray(np.maximum(shares, 0))
