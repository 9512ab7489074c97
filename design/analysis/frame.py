"""A plane frame of one chain of straight elements between two pins on one level.

It has one redundant, the thrust, and is solved by flexibilities; axial and shear strain are
ignored. The chain runs left to right. A moment that stretches the inner face is positive, and
so is compression. Forces and movements are complex numbers, and the first axis of an array
counts load cases.
"""

import numpy as np

from design.frozen import frozen

_MOST_PASSES, _SETTLED = 200, 1e-5


@frozen
class Response:
    moments: np.ndarray  # by node
    forces: np.ndarray  # by element and end: compression + i·shear
    reactions: np.ndarray  # left and right


class TwoHingedFrame:
    def __init__(self, nodes: np.ndarray, stiffness: np.ndarray) -> None:
        """`stiffness` is EI at the start, the middle and the end of each element."""
        self.nodes = nodes - nodes[0]
        self.runs = np.diff(nodes)
        self.lengths = np.abs(self.runs)
        start, middle, end = (self.lengths[:, None] / (6 * stiffness)).T
        own = np.append(start + middle, 0) + np.append(0, middle + end)
        flexibility = np.diag(own) + np.diag(middle, 1) + np.diag(middle, -1)
        rises = self.nodes.imag
        self._thrust_of = flexibility @ rises / (rises @ flexibility @ rises)
        # The moments that a unit couple on each element gives with the right pin free to slide.
        couples = (
            self.nodes.real / self.nodes[-1].real - np.triu(np.ones(flexibility.shape), 1)[:-1]
        )
        self._turns_of = flexibility @ couples.T
        self._couple_moments = couples - np.outer(couples @ self._thrust_of, rises)
        self._couple_turns = self._couple_moments @ self._turns_of

    def solve(self, loads: np.ndarray) -> Response:
        """`loads` is the whole force on each element, spread evenly along it."""
        nodes, middles = self.nodes, self.nodes[:-1] + self.runs / 2
        before = np.zeros((len(loads), 1))
        total = np.hstack([before, loads.cumsum(axis=1)])
        turning = np.hstack([before, (middles.conj() * loads).imag.cumsum(axis=1)])
        moments = (nodes.conj() * total).imag - turning
        left = -total[:, -1:].real - 1j * moments[:, -1:] / nodes[-1].real
        moments += (nodes.conj() * left).imag
        thrust = (moments @ self._thrust_of)[:, None]
        passing = total + left + thrust
        ends = np.stack([passing[:, :-1], passing[:, 1:]], axis=2)
        return Response(
            moments - thrust * nodes.imag,
            ends * (self.lengths / self.runs)[:, None],
            passing[:, [0, -1]] * [1, -1],
        )

    def turns(self, moments: np.ndarray) -> np.ndarray:
        """Of each element's chord, anticlockwise."""
        return np.asarray(moments @ self._turns_of)

    def movements(self, turns: np.ndarray) -> np.ndarray:
        """Of every node but the first."""
        return np.asarray((1j * turns * self.runs).cumsum(axis=-1))

    def buckling(self, compression: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The least multiple of the elements' forces that buckles the frame, and the turns of
        its mode. Tension, which would only steady the frame, is ignored."""
        weights = np.maximum(compression, 1e-6) * self.lengths
        # Sway, and a little of the symmetric mode, in case that is the lower one.
        mode = np.tile(self.runs.imag**2 + 0.1 * self.runs.imag * self.lengths, (len(weights), 1))
        factors = np.zeros(len(weights))
        for _ in range(_MOST_PASSES):
            bent = (weights * mode) @ self._couple_turns
            before, factors = factors, (weights * mode * bent).sum(1) / (weights * bent**2).sum(1)
            mode = bent * factors[:, None]
            if np.abs(1 - before / factors).max() < _SETTLED:
                break
        return factors, mode / np.abs(self.movements(mode)).max(axis=1, keepdims=True)

    def second_order(
        self, moments: np.ndarray, compression: np.ndarray, crookedness: np.ndarray
    ) -> np.ndarray:
        """The moments once the forces act on the bent frame, whose elements start turned by
        `crookedness`. The forces must be below buckling."""
        weights = np.maximum(compression, 0) * self.lengths
        couples = push = weights * (self.turns(moments) + crookedness)
        least = _SETTLED * np.abs(push).max()
        for _ in range(_MOST_PASSES):
            push = weights * (push @ self._couple_turns)
            couples = couples + push
            if np.abs(push).max() <= least:
                break
        return np.asarray(moments + couples @ self._couple_moments)
