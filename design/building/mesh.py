"""The scheme's bars as elements between numbered nodes."""

from bisect import bisect
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from design.analysis.space_frame import Mesh
from design.building.scheme import Bar, Scheme
from design.model.space import Vector

_SAME_PLACE = 10.0  # a shorter element would cost the solver its digits
# A node so near the end of a pinned bar, and not on its axis, belongs to the member that it meets.
_BESIDE_END, _ON_AXIS = 200, 1.0


class _Points:
    """Finds those near a place. They are sorted along the building, where they spread widest."""

    def __init__(self, points: np.ndarray) -> None:
        self._points, self._order = points, np.argsort(points[:, 1], kind="stable")
        self._ys = points[self._order, 1].tolist()

    def near(self, centre: Vector | np.ndarray, reach: float) -> np.ndarray:
        """Their numbers, the nearest first."""
        first, last = bisect(self._ys, centre[1] - reach - 1), bisect(self._ys, centre[1] + reach)
        numbers = self._order[first:last]
        squares = ((self._points[numbers] - centre) ** 2).sum(axis=1)
        is_near = squares <= reach**2
        return np.asarray(numbers[is_near][squares[is_near].argsort(kind="stable")])


def _nodes_of(scheme: Scheme) -> np.ndarray:
    """Of points that all but coincide, the first."""
    uprights = [upright for wall in scheme.walls.values() for upright in wall]
    given = (
        *(support.point for support in scheme.supports),
        *(end for bar in scheme.bars for end in (bar.start, bar.end)),
        *(point for line in scheme.roof_lines for point in line),
        *(upright.head for upright in uprights),
        *(upright.second_head for upright in uprights if upright.second_head),
    )
    points = np.array(list(dict.fromkeys(given)), dtype=float)
    every = _Points(points)
    return points[sorted({every.near(point, _SAME_PLACE).min() for point in points})]


class SchemeMesh:
    def __init__(self, scheme: Scheme) -> None:
        self._nodes = _nodes_of(scheme)
        self._finder = _Points(self._nodes)
        self._numbers = {tuple(point): n for n, point in enumerate(self._nodes.tolist())}

        self.bars: list[Bar] = []  # by element
        self.elements: dict[Bar, range] = {}
        ends: list[tuple[int, int]] = []
        pins, starts = [], []
        for bar in scheme.bars:
            stops = self._stops(bar)
            last = len(stops) - 2
            self.elements[bar] = range(len(ends), len(ends) + last + 1)
            for index, ((at, start), (_, end)) in enumerate(pairwise(stops)):
                self.bars.append(bar)
                ends.append((start, end))
                pins.append((bar.pinned[0] and index == 0, bar.pinned[1] and index == last))
                starts.append(at)
        self.starts = np.array(starts)  # of each element, along its bar
        held = np.zeros((len(self._nodes), 6), dtype=bool)
        for support in scheme.supports:
            held[self.node(support.point)] |= support.held
        self.mesh = Mesh(
            nodes=self._nodes,
            held=held,
            ends=np.array(ends),
            depth_axes=np.array([bar.depth_axis for bar in self.bars], dtype=float),
            pinned=np.array(pins, dtype=bool),
        )
        self._hold_hinges()

    def node(self, point: Vector) -> int:
        if point in self._numbers:
            return self._numbers[point]
        for node in self._finder.near(point, 2 * _SAME_PLACE):
            return int(node)
        raise LookupError(f"no node at {point}")

    def nodes(self, points: Sequence[Vector]) -> np.ndarray:
        return np.array([self.node(point) for point in points])

    def elements_of(self, bars: Sequence[Bar]) -> list[int]:
        return [element for bar in bars for element in self.elements[bar]]

    def _stops(self, bar: Bar) -> list[tuple[float, int]]:
        """The nodes on a bar, each after its distance from the start."""
        start, run, length = np.array(bar.start), np.subtract(bar.end, bar.start), bar.length
        near = self._finder.near(start + run / 2, length / 2 + _SAME_PLACE)
        offsets = self._nodes[near] - start
        along = offsets @ run / length
        misses = (offsets**2).sum(axis=1) - along**2
        is_on = misses <= _SAME_PLACE**2
        if all(bar.pinned):
            is_end = np.isin(near, (self.node(bar.start), self.node(bar.end)))
            is_on &= (
                is_end
                | (misses <= _ON_AXIS**2)
                | ((along > _BESIDE_END) & (along < length - _BESIDE_END))
            )
        return sorted(zip(along[is_on].tolist(), near[is_on].tolist(), strict=True))

    def _hold_hinges(self) -> None:
        """A node of pinned ends alone would spin. It turns with its first bar, which changes no
        force."""
        mesh = self.mesh
        is_held = np.asarray(mesh.held[:, 3:].all(axis=1))
        is_held[mesh.ends[~mesh.pinned]] = True
        for element, end in np.argwhere(~is_held[mesh.ends]):
            if is_held[node := mesh.ends[element, end]]:
                continue
            if mesh.held[node].any():
                mesh.held[node, 3:] = True
            else:
                mesh.pinned[element, end] = False
            is_held[node] = True
