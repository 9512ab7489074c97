"""Nodes and the lines between them, before any line has a role. Millimetres."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count, pairwise

import numpy as np
import shapely

from design.analysis.truss import Support
from design.frozen import frozen
from design.plane import Point, cross, dot, unit, xy
from design.truss.own.drawn import Segment
from design.truss.rows import MemberRow


@frozen
class Edge:
    start: str
    end: str
    rows: tuple[MemberRow, ...] = ()  # the rows of the members' table that it comes from

    @property
    def ends(self) -> frozenset[str]:
        return frozenset((self.start, self.end))

    def other(self, node: str) -> str:
        return self.end if node == self.start else self.start


@dataclass
class Graph:
    nodes: dict[str, Point]
    edges: list[Edge]
    supports: dict[str, Support] = field(default_factory=dict)  # as stated or drawn

    def segment(self, edge: Edge) -> Segment:
        return self.nodes[edge.start], self.nodes[edge.end]

    def incident(self) -> dict[str, list[Edge]]:
        found = defaultdict(list)
        for edge in self.edges:
            found[edge.start].append(edge)
            found[edge.end].append(edge)
        return dict(found)

    def keep(self, edges: Iterable[Edge]) -> None:
        """Drop the other edges, and the nodes that are left bare."""
        self.edges = list(edges)
        used = self.incident()
        self.nodes = {name: point for name, point in self.nodes.items() if name in used}

    def split_at_nodes(self, tolerance: float) -> None:
        """A line through a node is joined to it. Lines that then coincide become one."""
        names = list(self.nodes)
        tree = shapely.STRtree(shapely.points(xy(self.nodes.values())))
        met = defaultdict(set)
        for index, node in tree.query(self.lines(), "dwithin", tolerance).T.tolist():
            met[index].add(names[node])
        pieces: dict[frozenset[str], Edge] = {}
        for index, edge in enumerate(self.edges):
            start, end = self.segment(edge)
            order = sorted(
                met[index] - edge.ends, key=lambda n: (dot(self.nodes[n], end - start), n)
            )
            for a, b in pairwise([edge.start, *order, edge.end]):
                known = pieces.get(frozenset((a, b)), Edge(a, b))
                pieces[known.ends] = replace(known, rows=(*known.rows, *edge.rows))
        self.edges = list(pieces.values())

    def join_crossings(self, tolerance: float) -> None:
        """Two pairs of angles cannot pass each other, so a crossing is a node."""
        lines, names = self.lines(), self.fresh_names()
        found = [
            meeting(self.segment(self.edges[i]), self.segment(self.edges[j]))
            for i, j in shapely.STRtree(lines).query(lines, "crosses").T.tolist()
            if i < j
        ]
        for point in sorted(found, key=lambda point: (round(point.real), point.imag)):
            if all(abs(point - known) > tolerance for known in self.nodes.values()):
                self.nodes[next(names)] = point
        if found:
            self.split_at_nodes(tolerance)

    def heal(self, tolerance: float) -> list[str]:
        """Remove and return the nodes that only break a straight line in two."""
        removed, incident = [], self.incident()
        for name, edges in incident.items():
            if len(edges) != 2 or name in self.supports:
                continue
            a, b = (edge.other(name) for edge in edges)
            if is_between(self.nodes[name], self.nodes[a], self.nodes[b], tolerance):
                whole = Edge(a, b, (*edges[0].rows, *edges[1].rows))
                for end, old in zip((a, b), edges, strict=True):
                    incident[end][incident[end].index(old)] = whole
                removed.append(name)
        kept = (edge for name, edges in incident.items() if name not in removed for edge in edges)
        self.keep(dict.fromkeys(kept))
        return removed

    def lines(self) -> np.ndarray:
        return lines_of([self.segment(edge) for edge in self.edges])

    def faces(self) -> list[shapely.Polygon]:
        return list(shapely.polygonize(self.lines().tolist()).geoms)

    def fresh_names(self) -> Iterator[str]:
        first = max((int(name) for name in self.nodes if name.isdecimal()), default=0) + 1
        return map(str, count(first))

    def renamed(self, names: dict[str, str]) -> "Graph":
        return Graph(
            {new: self.nodes[old] for old, new in names.items()},
            [Edge(names[edge.start], names[edge.end], edge.rows) for edge in self.edges],
            {names[node]: kind for node, kind in self.supports.items()},
        )


def lines_of(segments: Sequence[Segment]) -> np.ndarray:
    ends = np.array(segments, dtype=complex).view(float).reshape(-1, 2, 2)
    return np.asarray(shapely.linestrings(ends))


def meeting(first: Segment, other: Segment) -> Point:
    """Where two lines that are not parallel cross."""
    along, across = first[1] - first[0], other[1] - other[0]
    return first[0] + along * cross(other[0] - first[0], across) / cross(along, across)


def is_between(point: Point, start: Point, end: Point, tolerance: float) -> bool:
    if dot(point - start, end - point) <= 0 or start == end:
        return False
    return abs(cross(unit(end - start), point - start)) <= tolerance


def linked(count: int, pairs: Iterable[Sequence[int]]) -> list[list[int]]:
    """The groups of indices that the pairs link, in order of their first."""
    roots = list(range(count))

    def root(index: int) -> int:
        while roots[index] != index:
            roots[index] = roots[roots[index]]
            index = roots[index]
        return index

    for first, other in pairs:
        roots[root(first)] = root(other)
    groups = defaultdict(list)
    for index in range(count):
        groups[root(index)].append(index)
    return list(groups.values())
