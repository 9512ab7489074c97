"""Tells the chords from the web by the truss's outer boundary."""

import math
from collections.abc import Mapping
from itertools import combinations, pairwise

import shapely

from design.errors import RefusedError
from design.frozen import frozen
from design.messages import Message, message
from design.plane import Point, cross, points_of, unit
from design.truss.job import STEEPEST_DEGREES
from design.truss.own.graph import Graph, is_between
from design.truss.rows import Role

_FLAT_DEGREES, _BRACE_TURN_DEGREES, _LEANING_POST_DEGREES = 15, 25, 76

Roles = Mapping[frozenset[str], Role]


@frozen
class Boundary:
    """From the leftmost node to the rightmost, over the truss and under it."""

    upper: list[str]
    lower: list[str]


def at_node(graph: Graph, node: str) -> Message:
    """A node's name with its place from the truss's left end and lowest point."""
    x, y = (round(value) / 1000 for value in (graph.nodes[node].real, graph.nodes[node].imag))
    return message("fault.at_node", node=node, x=x, y=y)


def boundary_of(graph: Graph) -> Boundary | None:
    """None unless the members close into one figure."""
    body = shapely.union_all(graph.faces())
    if not isinstance(body, shapely.Polygon) or body.is_empty:
        return None
    names = {point: name for name, point in graph.nodes.items()}
    ring = [names.get(point, "") for point in points_of(body.exterior)[:-1]]
    if not all(ring):
        return None
    if not body.exterior.is_ccw:
        ring.reverse()

    def corner(side: int, level: int) -> int:
        points = [graph.nodes[name] for name in ring]
        return max(range(len(ring)), key=lambda i: (side * points[i].real, level * points[i].imag))

    def walk(first: int, last: int) -> list[str]:
        return [ring[i % len(ring)] for i in range(first, last + len(ring) * (last < first) + 1)]

    return Boundary(walk(corner(1, 1), corner(-1, 1))[::-1], walk(corner(-1, -1), corner(1, -1)))


def _degrees(start: Point, end: Point) -> float:
    return math.degrees(math.atan2((end - start).imag, (end - start).real))


def feet_of(graph: Graph, lower: list[str]) -> tuple[str, str]:
    """The ends of the underside, short of any end post that leans outwards.

    An end member that leans further is a brace: the truss hangs from its top chord.
    """
    flat = [
        link
        for link in pairwise(lower)
        if abs(_degrees(*(graph.nodes[node] for node in link))) <= _LEANING_POST_DEGREES
    ]
    return (flat[0][0], flat[-1][1]) if flat else (lower[0], lower[-1])


def chord_of(graph: Graph, chain: list[str], role: Role, roles: Roles, kept: set[str]) -> list[str]:
    """The chain without its end braces. A member at one of the `kept` nodes is no such brace."""
    links = list(pairwise(chain))
    slopes = [_degrees(graph.nodes[a], graph.nodes[b]) for a, b in links]
    stated = [roles.get(frozenset(link)) for link in links]
    is_chord = [
        given == role if given else abs(slope) <= STEEPEST_DEGREES + 0.01
        for given, slope in zip(stated, slopes, strict=True)
    ]
    for end, inner, tip in ((0, 1, chain[0]), (-1, -2, chain[-1])) if len(links) > 2 else ():
        is_turn = abs(slopes[end]) - abs(slopes[inner]) > _BRACE_TURN_DEGREES
        if is_turn and abs(slopes[inner]) < _FLAT_DEGREES and not stated[end] and tip not in kept:
            is_chord[end] = False
    if not any(is_chord):
        raise RefusedError(message("fault.no_chord", role=message(f"role.{role}")))
    first, last = is_chord.index(True), len(links) - is_chord[::-1].index(True)
    for index in range(first, last):
        member = "-".join(links[index])
        if abs(slopes[index]) > STEEPEST_DEGREES + 0.01:
            place, limit = at_node(graph, links[index][0]), STEEPEST_DEGREES
            raise RefusedError(message("fault.step", member=member, node=place, limit=limit))
        if not is_chord[index]:
            raise RefusedError(message("fault.role_in_chord", member=member, role=role))
    return chain[first : last + 1]


def web_lines(graph: Graph, chords: set[str], tolerance: float) -> list[list[str]]:
    """The straight lines of web members that pass through nodes inside the web."""
    straight: dict[tuple[str, str], str] = {}  # coming from a node to the next, where it goes on
    for name, edges in graph.incident().items():
        for a, b in combinations([edge.other(name) for edge in edges], 2):
            point, start, end = (graph.nodes[node] for node in (name, a, b))
            if name not in chords and is_between(point, start, end, tolerance):
                straight[a, name], straight[b, name] = b, a
    lines = []
    for first, node in straight:
        line = [first, node]
        while (line[-2], line[-1]) in straight and len(line) <= len(graph.nodes):
            line.append(straight[line[-2], line[-1]])
        if (node, first) not in straight and runs_upwards(*(graph.nodes[line[i]] for i in (0, -1))):
            lines.append(line)
    return lines


def runs_upwards(start: Point, end: Point) -> bool:
    return (round(start.imag, 3), start.real) < (round(end.imag, 3), end.real)


def unbroken(graph: Graph, lines: list[list[str]]) -> list[list[str]]:
    """Those that can be made in one length: where two cross, one is cut at the gusset."""
    middle = max(point.real for point in graph.nodes.values()) / 2

    def merit(line: list[str]) -> tuple[float, ...]:
        start, end = graph.nodes[line[0]], graph.nodes[line[-1]]
        inwards = 1 if (start + end).real / 2 <= middle + 0.01 else -1
        return -round(abs(end - start)), cross(1j, unit(end - start)) * inwards

    taken: set[str] = set()
    runs = []
    for line in sorted(lines, key=merit):
        stops = [i for i, node in enumerate(line) if node in taken or i in (0, len(line) - 1)]
        pieces = [line[first : last + 1] for first, last in pairwise(stops) if last - first > 1]
        taken |= {node for piece in pieces for node in piece[1:-1]}
        runs += pieces
    return runs
