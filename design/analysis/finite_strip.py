"""Elastic buckling of a prismatic thin-walled member by finite strips.

The ends are simply supported and the member buckles in one half-wave, so the stiffness is a
polynomial in k = π/L. Its terms are assembled once and serve every length. A node has four
freedoms: x, y, along the member, and rotation.
"""

from collections.abc import Sequence

import numpy as np

from design.frozen import frozen
from design.plane import Point

# Four Gauss points integrate a linear stress times a squared cubic exactly.
_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_S = (_ROOTS + 1) / 2
_U, _W, _V = [0, 4], [1, 3, 5, 7], [2, 6]  # a strip's freedoms: across, out of plane, along


@frozen
class Minimum:
    length: float
    factor: float


def _field(freedoms: list[int], functions: list[np.ndarray], scale: np.ndarray) -> np.ndarray:
    """By strip, Gauss point and freedom."""
    field = np.zeros((len(scale), len(_S), 8))
    field[:, :, freedoms] = np.transpose(functions) * scale[:, None, :]
    return field


class StripModel:
    """An unbranched chain of strips. `stresses` are at the nodes, compression positive."""

    def __init__(
        self,
        nodes: Sequence[Point],
        thickness: float,
        stresses: Sequence[float],
        *,
        modulus: float,
        poisson: float,
    ) -> None:
        self.nodes = tuple(nodes)
        runs = np.diff(np.array(nodes, dtype=complex))
        b, s, ones = np.abs(runs)[:, None], _S, np.ones_like(_S)
        turn = np.tile(np.eye(8), (len(runs), 1, 1))
        for at in _U:
            turn[:, at, at] = turn[:, at + 1, at + 1] = runs.real / b[:, 0]
            turn[:, at, at + 1], turn[:, at + 1, at] = runs.imag / b[:, 0], -runs.imag / b[:, 0]
        cubic = np.hstack([b**0, b, b**0, b])
        shape = [1 - 3 * s**2 + 2 * s**3, s * (1 - s) ** 2, 3 * s**2 - 2 * s**3, s**3 - s**2]
        slope = [6 * s**2 - 6 * s, 1 - 4 * s + 3 * s**2, 6 * s - 6 * s**2, 3 * s**2 - 2 * s]
        curve = [12 * s - 6, 6 * s - 4, 6 - 12 * s, 6 * s - 2]
        u, v = (_field(at, [1 - s, s], b**0) @ turn for at in (_U, _V))
        du, dv = (_field(at, [-ones, ones], 1 / b) @ turn for at in (_U, _V))
        w, dw, ddw = (
            _field(_W, functions, cubic / b**order) @ turn
            for order, functions in enumerate((shape, slope, curve))
        )
        areas = b * thickness * _WEIGHTS / 2

        def dot(first: np.ndarray, second: np.ndarray, weights: np.ndarray = areas) -> np.ndarray:
            half = (first * weights[:, :, None]).transpose(0, 2, 1) @ second / 2
            return np.asarray(half + half.transpose(0, 2, 1))

        stretch, shear = modulus / (1 - poisson**2), modulus / (2 * (1 + poisson))
        gyration = thickness**2 / 12
        ends = np.array(stresses, dtype=float)
        loads = areas * (ends[:-1, None] * (1 - s) + ends[1:, None] * s)
        twist = 4 * shear * dot(dw, dw) - 2 * poisson * stretch * dot(ddw, w)
        terms = [
            stretch * (dot(du, du) + gyration * dot(ddw, ddw)) + shear * dot(dv, dv),
            2 * shear * dot(u, dv) - 2 * poisson * stretch * dot(du, v),
            stretch * dot(v, v) + shear * dot(u, u) + gyration * twist,
            stretch * gyration * dot(w, w),
            dot(u, u, loads) + dot(v, v, loads) + dot(w, w, loads),
        ]
        whole = np.zeros((len(terms), 4 * len(nodes), 4 * len(nodes)))
        for index, strip in enumerate(np.stack(terms, axis=1)):
            whole[:, 4 * index : 4 * index + 8, 4 * index : 4 * index + 8] += strip
        self._stiffness, self._geometric = whole[:4], whole[4]

    def _unit_stiffness(self, lengths: Sequence[float]) -> np.ndarray:
        """For each length, the matrix whose rows are displacements of unit strain energy."""
        k = np.pi / np.array(lengths, dtype=float)[:, None]
        stiffness = np.tensordot(k ** np.array([-2, -1, 0, 2]), self._stiffness, 1)
        return _inverse_of_lower(np.linalg.cholesky(stiffness))

    def factors(self, lengths: Sequence[float]) -> list[float]:
        """The least multiple of the stresses that buckles a half-wave of each length."""
        rows = self._unit_stiffness(lengths)
        greatest = np.linalg.eigvalsh(rows @ self._geometric @ rows.transpose(0, 2, 1))[:, -1]
        return [1 / float(root) for root in greatest]

    def mode(self, length: float) -> list[Point]:
        """The nodes' movement in the plane of the section, the greatest being 1."""
        (rows,) = self._unit_stiffness([length])
        vector = np.linalg.eigh(rows @ self._geometric @ rows.T)[1][:, -1] @ rows
        moves = vector[0::4] + 1j * vector[1::4]
        sizes = np.abs(moves)
        # An eigenvector's sign is arbitrary: the first large movement fixes it.
        lead = moves[np.argmax(sizes > 0.7 * sizes.max())]
        return [
            complex(move) for move in moves / sizes.max() * np.sign(lead.real + 0.3 * lead.imag)
        ]

    def minima(self, lengths: Sequence[float], factors: Sequence[float]) -> list[Minimum]:
        """The dips of a signature curve, each refined by a parabola through closer points."""
        found = []
        for at in range(1, len(lengths) - 1):
            if factors[at - 1] > factors[at] <= factors[at + 1]:
                logs = np.linspace(np.log(lengths[at - 1]), np.log(lengths[at + 1]), 7)
                values = self.factors(np.exp(logs).tolist())
                low = 1 + int(np.argmin(values[1:-1]))
                before, middle, after = values[low - 1 : low + 2]
                shift = np.clip((before - after) / (2 * (before - 2 * middle + after)), -1, 1)
                length = float(np.exp(logs[low] + shift * (logs[1] - logs[0])))
                found.append(Minimum(length, *self.factors([length])))
        return found


def _inverse_of_lower(lower: np.ndarray) -> np.ndarray:
    """By halves, since NumPy has no triangular solver and its general one is much slower."""
    half = lower.shape[-1] // 2
    if half < 6:
        return np.asarray(np.linalg.inv(lower))
    inverse = np.zeros_like(lower)
    first = inverse[:, :half, :half] = _inverse_of_lower(lower[:, :half, :half])
    second = inverse[:, half:, half:] = _inverse_of_lower(lower[:, half:, half:])
    inverse[:, half:, :half] = -second @ lower[:, half:, :half] @ first
    return inverse
