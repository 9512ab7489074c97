"""Ink in brief, to tell what differs between two sheets; and the clouds round those places."""

import cmath
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import shapely

from design.plane import Point, bounds, edges, rectangle
from drawing.paper import CLOUD, MEDIUM, Box, Circle, Dimension, Fill, Ink, Pen, Stroke, Text

# What it is ("line", "circle", "text" or "size"), its words, and its x and y in 0.01 mm.
Trace = tuple[str, str, tuple[int, ...]]

_PER_MM = 100
_SAME = 2  # hundredths of a millimetre: a CAD program or another system rounds otherwise
_CLOUD_MARGIN, _SCALLOP, _ARC_STEPS = 5, 7, 5
_MOST_GROWTHS = 4


def trace(kind: str, words: str, points: Iterable[Point]) -> Trace:
    figures: list[int] = []
    for at in points:
        figures += round(at.real * _PER_MM), round(at.imag * _PER_MM)
    return kind, words, tuple(figures)


def trace_of(item: Ink) -> Trace:
    match item:
        case Stroke() | Fill():
            return trace("line", "", item.points)
        case Circle():
            return trace("circle", "", (item.centre, item.centre + item.radius))
        case Text():
            return trace("text", item.string, [item.at])
        case Dimension():
            return trace("size", item.figure.string, [item.start, item.feet[0]])


def difference(first: Iterable[Trace], second: Iterable[Trace]) -> tuple[list[Trace], list[Trace]]:
    """What only the first has, and what only the second has."""
    old, new = Counter(first), Counter(second)
    gone: dict[object, list[Trace]] = defaultdict(list)
    for kind, words, at in (old - new).elements():
        gone[kind, words, len(at), sum(at[:1]) // _PER_MM].append((kind, words, at))
    added = []
    for kind, words, at in (new - old).elements():
        columns = {(sum(at[:1]) + shift) // _PER_MM for shift in (-_SAME, _SAME)}
        twins = (
            (group, other)
            for group in (gone[kind, words, len(at), column] for column in sorted(columns))
            for other in group
            if all(abs(a - b) <= _SAME for a, b in zip(at, other[2], strict=True))
        )
        if twin := next(twins, None):
            twin[0].remove(twin[1])
        else:
            added.append((kind, words, at))
    return [item for group in gone.values() for item in group], added


def changed_places(earlier: Sequence[Trace], ink: Sequence[Ink], within: Box) -> list[Box]:
    """Boxes that do not overlap, round all that was added, moved or taken away."""
    traces = list(map(trace_of, ink))
    gone, added = difference(earlier, traces)
    new = set(added)
    places = [item.extent for item, brief in zip(ink, traces, strict=True) if brief in new]
    places += [
        tuple(complex(*at[i : i + 2]) / _PER_MM for i in range(0, len(at), 2)) for *_, at in gone
    ]
    boxes = _merged(_boxes(places, _CLOUD_MARGIN))
    # A cloud takes in the words that its edge would cross.
    words = _boxes([item.extent for item in ink if isinstance(item, Text)], 1)
    for _ in range(_MOST_GROWTHS):
        crossed = words[shapely.intersects(shapely.boundary(shapely.union_all(boxes)), words)]
        boxes = _merged([*boxes, *crossed])
    inside = shapely.intersection(boxes, shapely.box(*within))
    return sorted(box.bounds for box in inside if box.area)


def _boxes(places: Sequence[Sequence[Point]], margin: float) -> np.ndarray:
    left, bottom, right, top = np.reshape([bounds(points) for points in places], (-1, 4)).T
    return np.asarray(shapely.box(left - margin, bottom - margin, right + margin, top + margin))


def _merged(boxes: Any) -> Any:
    while len(joined := shapely.get_parts(shapely.union_all(boxes))) < len(boxes):
        boxes = shapely.envelope(joined)
    return boxes


def cloud(box: Box) -> Stroke:
    points = []
    for start, end in edges(rectangle(*box)):
        count = math.ceil(abs(end - start) / _SCALLOP)
        chord = (end - start) / count
        for index in range(count):
            # A quarter of a circle that bulges outwards.
            first = start + chord * index
            centre = first + chord * (0.5 + 0.5j)
            turns = (cmath.rect(1, math.pi / 2 * step / _ARC_STEPS) for step in range(_ARC_STEPS))
            points += [centre + (first - centre) * turn for turn in turns]
    return Stroke(tuple(points), CLOUD, closed=True, pen=Pen(MEDIUM))
