"""The stiffness method for pin-jointed plane trusses: y up, tension positive."""

from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np

from design.errors import RefusedError
from design.frozen import frozen
from design.messages import message
from design.plane import Point, unit

Support = Literal["pin", "roller"]
NodeForces = Mapping[str, Point]

_ROUND_OFF = 1e-8  # of the greatest load: a smaller force is a zero-force member


@frozen
class Rod:
    start: str
    end: str
    stiffness: float  # EA


@frozen
class Solution:
    forces: tuple[float, ...]  # in the order of the rods
    reactions: dict[str, Point]
    displacements: dict[str, Point]


def solve(
    nodes: Mapping[str, Point],
    rods: Sequence[Rod],
    supports: Mapping[str, Support],
    cases: Mapping[str, NodeForces],
) -> dict[str, Solution]:
    """Solve every load case. Refuses a mechanism, naming the node that moves most freely."""
    names = list(nodes)
    index = {name: 2 * i for i, name in enumerate(names)}
    stretch, free = _kinematics(nodes, rods, supports)
    if loose := _loosest(names, stretch, free):
        raise RefusedError(message("fault.mechanism", node=loose))

    loads = np.zeros((2 * len(names), len(cases)))
    for column, case in enumerate(cases.values()):
        for name, force in case.items():
            loads[index[name] : index[name] + 2, column] = force.real, force.imag
    springs = np.array([[rod.stiffness / abs(nodes[rod.end] - nodes[rod.start])] for rod in rods])
    moves = np.zeros_like(loads)
    moves[free] = np.linalg.solve(stretch[:, free].T @ (springs * stretch[:, free]), loads[free])
    forces = springs * (stretch @ moves)
    forces[np.abs(forces) <= _ROUND_OFF * np.abs(loads).max(initial=0)] = 0
    reactions = stretch.T @ forces - loads

    # Rounding far below any load keeps the last bits of the solver out of the results.
    by_case = forces.round(4).T.tolist(), _at_nodes(reactions.round(4)), _at_nodes(moves)
    return {
        case: Solution(
            tuple(pulls),
            {name: held[index[name] // 2] for name in supports},
            dict(zip(names, moved, strict=True)),
        )
        for case, pulls, held, moved in zip(cases, *by_case, strict=True)
    }


def _at_nodes(columns: np.ndarray) -> list[list[Point]]:
    """By case and node, from rows that give x and y in turn."""
    found: list[list[Point]] = np.ascontiguousarray(columns.T).view(complex).tolist()
    return found


def loosest_node(
    nodes: Mapping[str, Point], rods: Sequence[Rod], supports: Mapping[str, Support]
) -> str | None:
    """The node of a mechanism that moves most freely; None if the truss is rigid."""
    return _loosest(list(nodes), *_kinematics(nodes, rods, supports))


def _loosest(names: Sequence[str], stretch: np.ndarray, free: np.ndarray) -> str | None:
    values, modes = np.linalg.eigh(stretch[:, free].T @ stretch[:, free])
    if values[0] >= 1e-10:
        return None
    return names[int(np.flatnonzero(free)[np.argmax(np.abs(modes[:, 0]))]) // 2]


def _kinematics(
    nodes: Mapping[str, Point], rods: Sequence[Rod], supports: Mapping[str, Support]
) -> tuple[np.ndarray, np.ndarray]:
    """How each rod stretches as the nodes move, and which movements the supports allow."""
    index = {name: 2 * i for i, name in enumerate(nodes)}
    stretch = np.zeros((len(rods), 2 * len(nodes)))
    for row, rod in zip(stretch, rods, strict=True):
        along = unit(nodes[rod.end] - nodes[rod.start])
        row[index[rod.start] : index[rod.start] + 2] = -along.real, -along.imag
        row[index[rod.end] : index[rod.end] + 2] = along.real, along.imag
    free = np.ones(2 * len(nodes), dtype=bool)
    for name, support in supports.items():
        free[index[name] : index[name] + 2] = support == "roller", False
    return stretch, free
