"""A frame in space, by the stiffness method: sparse, linear, and factorised once for all loads.

An element's x runs from its start to its end, y along its section's depth, and z = x × y. Its six
forces are those that the part beyond a section puts on the part before it: N (tension is
positive), the shears along y and z, the torque, and the moments about y and z. Shear strain is
ignored. The first axis of loads and of results counts load cases.
"""

from functools import cached_property
from typing import Any

import numpy as np

from design.catalog.steels import ELASTIC_MODULUS, SHEAR_MODULUS
from design.frozen import frozen

E, G = ELASTIC_MODULUS, SHEAR_MODULUS
STATIONS = np.array([0, 0.5, 1])  # along an element

_LEAST_PIVOT = 1e-11  # of a matrix with a unit diagonal: below it is round-off
_SPRING = 1e-14  # lets a mechanism be factorised, so that its place can be named
_MODE_PASSES = 6
_BUCKLING_TOLERANCE = 1e-4
# The movements and turns of bending in the xy and the xz plane, and the sign of a turn there.
_PLANES = (([1, 5, 7, 11], 1), ([2, 4, 8, 10], -1))
# These act on an element's end movements and on its end turns times its length.
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_BOWING = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
_EVEN_LOAD = np.array([1 / 2, 1 / 12, 1 / 2, -1 / 12])
# What a pinned end turns by, with no pin, one at the start, one at the end, and both.
_RELEASES = np.array(
    [
        np.eye(4),
        [[1, 0, 0, 0], [-1.5, 0, 1.5, -0.5], [0, 0, 1, 0], [0, 0, 0, 1]],
        [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [-1.5, -0.5, 1.5, 0]],
        [[1, 0, 0, 0], [-1, 0, 1, 0], [0, 0, 1, 0], [-1, 0, 1, 0]],
    ]
)


class MechanismError(ValueError):
    """Nothing holds the frame at `place`."""

    def __init__(self, place: np.ndarray) -> None:
        self.place: tuple[float, ...] = tuple(place.tolist())
        super().__init__(f"a mechanism at {self.place}")


@frozen
class Mesh:
    nodes: np.ndarray  # by node: x, y, z
    held: np.ndarray  # by node: three movements and three turns
    ends: np.ndarray  # by element: its two nodes
    depth_axes: np.ndarray
    pinned: np.ndarray  # by element and end: both bending moments are freed

    @cached_property
    def lengths(self) -> np.ndarray:
        return np.asarray(np.linalg.norm(self._runs, axis=1))

    @cached_property
    def axes(self) -> np.ndarray:
        """By element: its x, y and z."""
        x = self._runs / self.lengths[:, None]
        z = np.cross(x, self.depth_axes)
        z /= np.linalg.norm(z, axis=1, keepdims=True)
        return np.stack([x, np.cross(z, x), z], axis=1)

    @cached_property
    def elements(self) -> "_Elements":
        return _Elements(self)

    @property
    def _runs(self) -> np.ndarray:
        return np.asarray(self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]])


class _Elements:
    """What does not depend on the sections, and so serves every round of sizing."""

    def __init__(self, mesh: Mesh) -> None:
        from scipy import sparse

        count, lengths = len(mesh.ends), mesh.lengths
        self.bending: list[tuple[Any, np.ndarray]] = []  # by plane: its block, over EI / l³
        self.bowing = np.zeros((count, 12, 12))
        self.even = np.zeros((count, 12, 3))  # a unit load along each axis, as loads on the ends
        self.even[:, [0, 6], 0] = lengths[:, None] / 2
        for axis, (places, sign) in enumerate(_PLANES, 1):
            scale = np.where([False, True] * 2, sign * lengths[:, None], 1)
            shape = _RELEASES[mesh.pinned @ [1, 2]] * scale[:, None, :]
            (rows, columns), span = np.ix_(places, places), lengths[:, None, None]
            block = slice(None), rows, columns
            self.bending.append((block, shape.swapaxes(1, 2) @ _BENDING @ shape))
            self.bowing[block] = shape.swapaxes(1, 2) @ _BOWING @ shape / span
            self.even[:, places, axis] = _EVEN_LOAD @ shape * lengths[:, None]

        freedoms = (6 * mesh.ends[:, :, None] + np.arange(6)).ravel()
        ones, shape = np.ones(12 * count), (12 * count, mesh.held.size)
        picked = sparse.csr_array((ones, (np.arange(12 * count), freedoms)), shape=shape)
        # From the nodes' movements to the elements' end movements in their own axes.
        self.to_local = _blocks(np.repeat(mesh.axes, 4, axis=0)) @ picked
        self.free = np.flatnonzero(~mesh.held.ravel())
        self._from_free = self.to_local[:, self.free]

    def assembled(self, local: np.ndarray) -> Any:
        return self._from_free.T @ _blocks(local) @ self._from_free


@frozen
class Response:
    movements: np.ndarray  # by case and node: three movements and three turns
    reactions: np.ndarray  # by case and node: what a support puts on the frame
    forces: np.ndarray  # by case, element and station


class SpaceFrame:
    def __init__(self, mesh: Mesh, sections: np.ndarray) -> None:
        """`sections` is by element: the area, and the strong, weak and torsional inertia."""
        from scipy import sparse

        self.mesh, lengths, elements = mesh, mesh.lengths, mesh.elements
        self._even, self._to_local, self._free = elements.even, elements.to_local, elements.free
        self._local = np.zeros((len(lengths), 12, 12))
        for first, rigidity in ((0, E * sections[:, 0]), (3, G * sections[:, 3])):
            stiffness = (rigidity / lengths)[:, None, None]
            self._local[:, first::6, first::6] = stiffness * [[1, -1], [-1, 1]]
        for axis, (block, bending) in enumerate(elements.bending, 1):
            rigidity = E * sections[:, axis, None, None]
            self._local[block] = bending * rigidity / lengths[:, None, None] ** 3
        matrix = elements.assembled(self._local)
        self._scale = sparse.diags_array(1 / np.sqrt(np.maximum(matrix.diagonal(), _SPRING)))
        self._matrix = self._scale @ matrix @ self._scale
        sprung = self._matrix + _SPRING * sparse.eye_array(len(self._free))
        self._factors = _factorised(sprung)
        pivots = self._factors.U.diagonal()[self._factors.perm_c]
        if pivots.min() < _LEAST_PIVOT:
            raise MechanismError(mesh.nodes[self._free[pivots.argmin()] // 6])

    def solve(self, nodal: np.ndarray, line: np.ndarray) -> Response:
        """`nodal` is by case and node, and `line` by case and element, both in global axes."""
        mesh, cases = self.mesh, len(line)
        along = mesh.axes @ line.transpose(1, 2, 0)
        on_ends = self._even @ along
        on_nodes = np.pad(nodal, ((0, 0), (0, 0), (0, 3))).reshape(cases, -1).T
        movements = self._moved(on_nodes + self._to_local.T @ on_ends.reshape(-1, cases))
        at_ends = self._local @ (self._to_local @ movements).reshape(-1, 12, cases) - on_ends
        reactions = self._to_local.T @ at_ends.reshape(-1, cases) - on_nodes
        reactions[self._free] = 0

        x = (mesh.lengths[:, None] * STATIONS)[:, :, None]
        forces = np.repeat(-at_ends[:, None, :6], len(STATIONS), axis=1)
        forces[:, :, :3] -= x[..., None] * along[:, None]
        forces[:, :, 4] -= (at_ends[:, None, 2] + along[:, None, 2] * x / 2) * x
        forces[:, :, 5] += (at_ends[:, None, 1] + along[:, None, 1] * x / 2) * x
        by_node = (found.T.reshape(cases, -1, 6) for found in (movements, reactions))
        return Response(next(by_node), next(by_node), np.moveaxis(forces, 3, 0))

    def buckling_factor(self, axial: np.ndarray) -> float:
        """The least multiple of the elements' forces that buckles the frame. An element that is
        pinned at both ends stays straight: its own buckling is its own check."""
        from scipy.sparse.linalg import LinearOperator, eigsh

        if axial.min() >= 0:
            return np.inf
        inverse = LinearOperator(self._matrix.shape, self._factors.solve, dtype=float)
        start = np.random.default_rng(0).random(len(self._free))
        options = {"which": "LA", "tol": _BUCKLING_TOLERANCE, "return_eigenvectors": False}
        found = eigsh(self._softening(axial), 1, self._matrix, Minv=inverse, v0=start, **options)
        return float(1 / found[0]) if found[0] > 0 else np.inf

    def stands(self, axial: np.ndarray) -> bool:
        """Whether these forces are below its buckling load, which is quicker told than found."""
        return bool(_factorised(self._matrix - self._softening(axial)).U.diagonal().min() > 0)

    def frequency(self, masses: np.ndarray, axis: int) -> float:
        """Hz, of the sway along an axis, by Rayleigh's quotient. `masses` is by node, in tonnes."""
        inertia, mode = np.zeros((2, *self.mesh.held.shape))
        # No mass moves the other way, or a lower mode of that way would take over.
        inertia[:, [axis, 2]], mode[:, axis] = masses[:, None], 1
        for _ in range(_MODE_PASSES):
            push = inertia * mode
            mode = self._moved(push.reshape(-1, 1)).reshape(mode.shape)
        return float(np.sqrt((push * mode).sum() / (inertia * mode**2).sum()) / (2 * np.pi))

    def _softening(self, axial: np.ndarray) -> Any:
        elements = self.mesh.elements
        bowing = elements.assembled(-axial[:, None, None] * elements.bowing)
        return self._scale @ bowing @ self._scale

    def _moved(self, loads: np.ndarray) -> np.ndarray:
        movements = np.zeros(loads.shape)
        movements[self._free] = self._scale @ self._factors.solve(self._scale @ loads[self._free])
        return movements


def _factorised(matrix: Any) -> Any:
    """A symmetric one, with its pivots on the diagonal."""
    from scipy.sparse.linalg import splu

    options = {"SymmetricMode": True}
    return splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)


def _blocks(matrices: np.ndarray) -> Any:
    """A sparse matrix with these along its diagonal."""
    from scipy import sparse

    count = len(matrices)
    blocks = sparse.bsr_array((matrices, np.arange(count), np.arange(count + 1))).tocsr()
    blocks.eliminate_zeros()
    return blocks
