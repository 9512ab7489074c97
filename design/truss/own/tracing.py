"""Finds the truss among the lines of a drawing."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.errors import RefusedError
from design.frozen import frozen
from design.messages import message
from design.plane import Point, bounds, cross, points_of, unit, xy
from design.truss.own.dimension_lines import without_dimensions
from design.truss.own.drawn import Segment, is_sloping, place_of
from design.truss.own.graph import Edge, Graph, is_between, lines_of, linked, meeting
from design.truss.rows import MOST_MEMBERS

_NEAR_MISS = 300  # a free end so near to a node was meant to reach it
LONGEST_TAIL = 500  # of a chord's line past its last node
_SIGN_SIZE = 1200  # of a support's triangle
_RIVAL_SHARE, _PART_SHARE = 0.25, 0.05  # of the truss's area
_MOST_CROSSINGS, _MOST_CROSSINGS_IN_ALL, _MOST_CONTACTS = 2000, 40_000, 100_000


@frozen
class Figure:
    graph: Graph
    lines: list[Segment]  # all but the dimensions and axes
    tails: list[Segment]  # the lines that lead nowhere, each from its root to its tip
    noise: float  # how far the ends of lines miss their nodes


def find_figure(
    drawn: list[Segment], arrows: Sequence[Point], snap: float, scale: float, units: str
) -> Figure:
    """In millimetres. Raises `RefusedError`, with places in the drawing's own coordinates."""
    if not any(map(is_sloping, drawn)):
        raise RefusedError(message("fault.no_truss", units=units))
    _refuse_tangle(lines_of(drawn), _MOST_CROSSINGS_IN_ALL)
    lines = without_dimensions(drawn, _contacts(drawn, snap), arrows, snap) or drawn
    lines = _without_axes(_trimmed(lines, snap), snap)
    graph, noise = _joined(lines, snap)
    tails = _prune(graph)
    _keep_truss(graph, snap, scale, units)
    return Figure(graph, lines, tails, noise)


def _contacts(lines: Sequence[Segment], snap: float) -> np.ndarray:
    """Pairs of an end, counted two to a line, and a line that it touches."""
    ends = shapely.points(xy(point for line in lines for point in line))
    tree, found, total = shapely.STRtree(lines_of(lines)), [], 0
    for first in range(0, len(ends), 200):
        pairs = tree.query(ends[first : first + 200], "dwithin", snap)
        found.append(pairs.T + np.array([first, 0]))
        if (total := total + pairs.shape[1]) > _MOST_CONTACTS:
            raise RefusedError(message("fault.tangled"))
    return np.concatenate(found)


def _free_ends(lines: Sequence[Segment], snap: float) -> np.ndarray:
    """For each line, whether its start and its end touch nothing."""
    touched = np.bincount(_contacts(lines, snap)[:, 0], minlength=2 * len(lines))
    return np.asarray(touched == 1).reshape(-1, 2)


def _without_axes(lines: list[Segment], snap: float) -> list[Segment]:
    """Grid axes, columns and extension lines stand upright and end in the open, off the truss."""
    free = _free_ends(lines, snap)
    graph, _ = _joined(lines, snap)
    _prune(graph)
    braces = [line for line in map(graph.segment, graph.edges) if is_sloping(line)]
    longest = max((abs(b - a) for a, b in braces), default=0)
    corners = [p for a, b in braces if abs(b - a) > min(longest / 4, _SIGN_SIZE) for p in (a, b)]
    if not corners:
        return lines
    left, low, right, high = bounds(corners)
    joints = [p for a, b in lines if abs((b - a).real) > snap for p in (a, b)]
    joints = [p for p in joints if low - snap <= p.imag <= high + snap]
    kept = []
    for (a, b), is_free in zip(lines, free, strict=True):
        tips = [end.imag for end, is_tip in zip((a, b), is_free, strict=True) if is_tip]
        is_off = any(not low - _NEAR_MISS <= y <= high + _NEAR_MISS for y in tips)
        if abs((b - a).real) > snap or not (is_off or len(tips) == 2):
            kept.append((a, b))
        elif min(abs(a.real - left), abs(a.real - right)) <= snap:
            # An end post may be drawn as the top of its column.
            met = sorted(
                (
                    p
                    for p in joints
                    if is_between(p, a, b, snap) or min(abs(p - a), abs(p - b)) <= snap
                ),
                key=lambda p: p.imag,
            )
            if met and abs(met[-1] - met[0]) > _NEAR_MISS:
                kept.append((met[0], met[-1]))
    return kept


def _trimmed(lines: list[Segment], snap: float) -> list[Segment]:
    """Two lines that overshoot their corner are cut back to it."""
    free = [(int(i), int(end)) for i, end in np.argwhere(_free_ends(lines, snap))]
    if not free:
        return lines
    tips = shapely.points(xy(lines[i][end] for i, end in free))
    ends, shapes = [list(line) for line in lines], lines_of(lines)
    near = shapely.STRtree(tips).query(tips, "dwithin", _NEAR_MISS).T[:_MOST_CONTACTS]
    for tip, other in near.tolist():
        (i, end), (j, _) = free[tip], free[other]
        if shapely.crosses(shapes[i], shapes[j]):
            corner = meeting(lines[i], lines[j])
            if abs(corner - lines[i][end]) <= min(_NEAR_MISS, shapes[i].length / 4):
                ends[i][end] = corner
    return [(a, b) for a, b in ends]


def _joined(lines: list[Segment], snap: float) -> tuple[Graph, float]:
    ends = [point for line in lines for point in line]
    points = shapely.points(xy(ends))
    near = shapely.STRtree(points).query(points, "dwithin", snap)
    owners: dict[int, str] = {}
    nodes, misses = {}, [0.0]
    for number, group in enumerate(linked(len(ends), near.T.tolist()), 1):
        cluster = [ends[index] for index in group]
        commonest, times = Counter(cluster).most_common(1)[0]
        centre = commonest if 2 * times > len(cluster) else sum(cluster) / len(cluster)
        nodes[str(number)] = centre
        owners |= dict.fromkeys(group, str(number))
        misses.append(max(abs(point - centre) for point in cluster))
    edges = [Edge(owners[2 * i], owners[2 * i + 1]) for i in range(len(lines))]
    graph = Graph(nodes, [edge for edge in edges if edge.start != edge.end])
    graph.split_at_nodes(snap)
    return graph, min(max(misses), snap / 2)


def _prune(graph: Graph) -> list[Segment]:
    """Remove and return the lines that lead nowhere, each from its root to its tip."""
    incident, tails = graph.incident(), {}
    loose = [name for name, edges in incident.items() if len(edges) == 1]
    while loose:
        name = loose.pop()
        for edge in incident.pop(name):
            root = edge.other(name)
            tails[edge] = graph.nodes[root], graph.nodes[name]
            incident[root].remove(edge)
            if len(incident[root]) == 1:
                loose.append(root)
    graph.keep(edge for edge in graph.edges if edge not in tails)
    return list(tails.values())


def _triangles(graph: Graph, snap: float) -> list[BaseGeometry]:
    """Of a graph whose lines may still cross."""
    faces = shapely.polygonize([shapely.node(shapely.MultiLineString(graph.lines().tolist()))])
    return [face for face in faces.geoms if face.area < 0.55 * _box(face) and face.area > snap**2]


def _box(face: BaseGeometry) -> float:
    return float(shapely.oriented_envelope(face).area)


def _keep_truss(graph: Graph, snap: float, scale: float, units: str) -> None:
    """The truss is the connected figure with the greatest area of triangles."""
    index = {name: number for number, name in enumerate(graph.nodes)}
    groups = linked(len(index), ((index[e.start], index[e.end]) for e in graph.edges))
    owner = {node: number for number, group in enumerate(groups) for node in group}
    figures = [Graph(graph.nodes, []) for _ in groups]
    for edge in graph.edges:
        figures[owner[index[edge.start]]].edges.append(edge)
    rated = []
    for figure in figures:
        if any(is_sloping(graph.segment(edge)) for edge in figure.edges):
            if len(figure.edges) > 4 * MOST_MEMBERS:
                raise RefusedError(message("fault.too_many_members", limit=MOST_MEMBERS))
            _refuse_tangle(figure.lines(), _MOST_CROSSINGS)
            if len(triangles := _triangles(figure, snap)) > 1:
                rated.append((sum(face.area for face in triangles), figure))
    if not rated:
        raise RefusedError(message("fault.no_truss", units=units))
    (area, truss), *others = sorted(rated, key=lambda pair: -pair[0])
    if others and others[0][0] > _RIVAL_SHARE * area:
        places = [place_of(graph.nodes[it.edges[0].start], scale) for it in (truss, others[0][1])]
        raise RefusedError(message("fault.several_trusses", places=places))
    graph.keep(truss.edges)
    graph.join_crossings(snap)
    _drop_signs(graph, snap)


def _refuse_tangle(lines: np.ndarray, most_crossings: int) -> None:
    tree = shapely.STRtree(lines)
    counts = (
        tree.query(lines[i : i + 20], "intersects").shape[1] for i in range(0, len(lines), 20)
    )
    # Each line meets itself, and a few more at its ends.
    if any(total > most_crossings + 12 * len(lines) for total in accumulate(counts)):
        raise RefusedError(message("fault.tangled"))


def _drop_signs(graph: Graph, snap: float) -> None:
    """Small figures that hang on one node are signs; one under a node marks a support."""
    pieces = list(shapely.get_parts(shapely.union_all(graph.faces())))
    greatest = max(piece.area for piece in pieces)
    signs = [
        piece
        for piece in pieces
        if piece.area < _PART_SHARE * greatest and piece.length < 4 * _SIGN_SIZE
    ]
    if not signs:
        return
    body = shapely.union_all([piece for piece in pieces if piece not in signs]).buffer(snap / 2)
    graph.keep(e for e, line in zip(graph.edges, graph.lines(), strict=True) if body.covers(line))
    marked = sorted(
        (point.real, name)
        for name, point in graph.nodes.items()
        if any(
            point in points_of(sign)
            and sign.bounds[3] <= point.imag + snap
            and sign.bounds[2] - sign.bounds[0] > 0.5 * (sign.bounds[3] - sign.bounds[1])
            for sign in signs
        )
    )
    if len(marked) > 1:
        graph.supports = {name: "roller" if i else "pin" for i, (_, name) in enumerate(marked)}


def refuse_loose_ends(figure: Figure, snap: float, scale: float) -> None:
    """A member that misses its node, or sticks out unheld, must not vanish as a stray line."""
    graph, tails = figure.graph, figure.tails
    body = shapely.union_all(graph.faces())
    names = {point: name for name, point in graph.nodes.items()}
    incident = graph.incident()
    roots = {end: start for start, end in tails}
    for tip in sorted(roots.keys() - roots.values(), key=lambda tip: (tip.real, tip.imag)):
        root = roots[tip]
        while root in roots:
            root = roots[root]
        if root not in names or abs(tip - root) <= _NEAR_MISS:
            continue
        arms = [graph.nodes[edge.other(names[root])] - root for edge in incident[names[root]]]
        if len(arms) == 2 and abs(cross(unit(arms[0]), unit(arms[1]))) < 0.01:
            continue  # a leader that points at the middle of a member
        gap = min(abs(tip - point) for point in names)
        goes_on = any(abs(cross(unit(arm), tip - root)) < 2 * snap for arm in arms)
        is_tail = goes_on and abs((tip - root).real) > LONGEST_TAIL
        if gap <= _NEAR_MISS:
            raise RefusedError(message("fault.line_misses", place=place_of(tip, scale), gap=gap))
        if is_tail or body.contains(shapely.Point(tip.real, tip.imag)):
            raise RefusedError(message("fault.line_loose", place=place_of(tip, scale)))
