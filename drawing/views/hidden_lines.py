"""Splits edges into visible and hidden pieces. Coordinates are the camera's: z faces the viewer.

A convex solid hides the points that lie inside its silhouette and behind all its front faces.
Those are linear conditions, so each solid hides one interval of each edge.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
import shapely

from design.plane import Point
from drawing.snapping import all_snapped

Interval = tuple[float, float]
Segment = tuple[Point, Point]

WHOLE: list[Interval] = [(0.0, 1.0)]  # the shares of an edge that is all hidden

_NO_SHAPES = np.empty(0, dtype=object)
_TOUCHING = 0.02  # mm: an edge on a solid's surface or outline is not behind it
_ONE_LINE = 0.25  # mm: parallel edges within one such step are drawn as one line
_OFF_ROUND = 0.137  # of a step: keeps round sizes away from the border between two


class Screens:
    """The convex solids that hide in one view, ready for many edges."""

    def __init__(
        self, corners: np.ndarray, of_corners: np.ndarray, faces: np.ndarray, of_faces: np.ndarray
    ) -> None:
        """Each corner and each front face comes with the index of its solid, in order.

        A face is a row (nx, ny, nz, d) with n·p ≤ d inside.
        """
        points = all_snapped(corners[:, :2]).round(4)
        # A line through the corners is cheaper to make than a set of them.
        outlines = shapely.linestrings(points, indices=of_corners) if len(points) else _NO_SHAPES
        self.silhouettes = np.asarray(shapely.convex_hull(outlines))
        hiding = self.silhouettes.copy()
        hiding[shapely.area(hiding) <= _TOUCHING] = None
        self._bounds = shapely.bounds(hiding).T[:, :, None]
        firsts = of_corners.searchsorted(np.arange(len(hiding)))
        self._nearest = np.maximum.reduceat(corners[:, 2], firsts)[:, None]
        walls, of_walls = _walls(hiding)
        owners = np.concatenate([of_walls, of_faces])
        self._planes = _by_owner(np.concatenate([walls, faces]), owners, len(hiding))

    def hidden_shares(self, edges: np.ndarray) -> dict[int, list[Interval]]:
        """By the index of each edge (n × 2 × 3) that is hidden anywhere, the shares that are."""
        ends = edges.transpose(1, 2, 0).copy()
        (x0, y0, depth), (x1, y1, _) = np.minimum(*ends), np.maximum(*ends)
        left, bottom, right, top = self._bounds
        is_behind = (depth < self._nearest) & (x0 <= right) & (x1 >= left)
        screen_ids, edge_ids = (is_behind & (y0 <= top) & (y1 >= bottom)).nonzero()
        if not len(edge_ids):
            return {}
        nx, ny, nz, d = self._planes.take(screen_ids, axis=2)
        # How far each end of an edge lies inside each plane of a screen.
        first, last = (
            d - _TOUCHING - (nx * x + ny * y + nz * z) for x, y, z in ends.take(edge_ids, axis=2)
        )
        is_whole = np.zeros(len(edges), dtype=bool)
        is_whole[edge_ids[np.minimum(first, last).min(axis=0) > 0]] = True
        shares = dict.fromkeys(is_whole.nonzero()[0].tolist(), WHOLE)
        may_hide = (np.maximum(first, last).min(axis=0) > 0) & ~is_whole[edge_ids]
        if may_hide.any():
            shares |= _partly(edge_ids[may_hide], first[:, may_hide], last[:, may_hide])
        return shares


def _partly(edge_ids: np.ndarray, first: np.ndarray, last: np.ndarray) -> dict[int, list[Interval]]:
    with np.errstate(divide="ignore", invalid="ignore"):
        crossing = first / (first - last)
    starts = np.where(first > 0, 0, crossing).max(axis=0)
    ends = np.where(last > 0, 1, crossing).min(axis=0)
    found = defaultdict(set)
    for edge, start, end in zip(edge_ids.tolist(), starts.tolist(), ends.tolist(), strict=True):
        if start < end:
            found[edge].add((start, end))
    return {edge: union(intervals) for edge, intervals in found.items()}


def _walls(silhouettes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The planes through their sides, as rows, and the index of the silhouette of each."""
    points, owners = shapely.get_coordinates(silhouettes, return_index=True)
    along = np.diff(points, axis=0)
    lengths = np.hypot(*along.T)
    is_side = (lengths > _TOUCHING) & (owners[1:] == owners[:-1])
    (x, y), (run, rise) = points[:-1][is_side].T, along[is_side].T / lengths[is_side]
    # GEOS winds a convex hull clockwise.
    walls = np.column_stack([-rise, run, np.zeros(len(x)), run * y - rise * x])
    return walls, owners[:-1][is_side]


def _by_owner(planes: np.ndarray, owners: np.ndarray, count: int) -> np.ndarray:
    """4 × slots × owners. A spare slot has a plane that holds every point inside."""
    order = np.argsort(owners)
    planes, owners = planes[order], owners[order]
    slots = np.arange(len(owners)) - np.searchsorted(owners, owners)
    table = np.zeros((4, slots.max(initial=0) + 1, count))
    table[3] = 1
    table[:, slots, owners] = planes.T
    return table


def union(intervals: Iterable[Interval], gap: float = 0) -> list[Interval]:
    merged: list[Interval] = []
    for start, end in sorted(intervals):
        if merged and start <= merged[-1][1] + gap:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return merged


def without(whole: Interval, taken: Iterable[Interval]) -> list[Interval]:
    """`taken` is sorted and disjoint."""
    left, cursor = [], whole[0]
    for start, end in taken:
        if start > cursor and cursor < whole[1]:
            left.append((cursor, min(start, whole[1])))
        cursor = max(cursor, end)
    return [*left, (cursor, whole[1])] if cursor < whole[1] else left


@lru_cache(maxsize=1024)
def _heading(along: Point) -> tuple[Point, Point]:
    """The line's direction to the right or upwards, and that in round figures."""
    if (round(along.real, 5), along.imag) < (0, 0):
        along = -along
    return along, complex(round(along.real, 4), round(along.imag, 4))


def merge(
    visible: Iterable[Segment], hidden: Iterable[Segment], shortest: float
) -> tuple[list[Segment], list[Segment]]:
    """Draw each line once, and no dashes under a solid line."""
    lines: dict[tuple[Point, int], tuple[list[Interval], list[Interval]]]
    lines = defaultdict(lambda: ([], []))
    axes: dict[object, tuple[Point, float]] = {}
    for kind, segments in enumerate((visible, hidden)):
        for start, end in dict.fromkeys(segments):
            if (length := abs(end - start)) < shortest:
                continue
            along = (end - start) / length
            along, heading = _heading(along)
            offset = (start / along).imag
            key = heading, round(offset / _ONE_LINE + _OFF_ROUND)
            along, offset = axes.setdefault(key, (along, offset))
            first, last = (start / along).real, (end / along).real
            lines[key][kind].append((first, last) if first < last else (last, first))
    results: tuple[list[Segment], list[Segment]] = [], []
    for key, (solid, dashed) in lines.items():
        along, offset = axes[key]
        solid = union(solid, shortest)
        dashed = [rest for whole in union(dashed, shortest) for rest in without(whole, solid)]
        for result, intervals in zip(results, (solid, dashed), strict=True):
            result += [
                (complex(first, offset) * along, complex(last, offset) * along)
                for first, last in intervals
                if last - first >= shortest
            ]
    return results
