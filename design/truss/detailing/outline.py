"""The smallest gusset of few edges that holds a set of points. Corners lie on a 5 mm grid."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from design.plane import Outline, Point, round_down, signed_area, unit

GRID = 5
_SHORTEST_EDGE = 20
_WORTH_A_CUT = 0.06  # of the blank's area


@lru_cache(maxsize=256)  # mirror nodes, and the rounds of a design, ask alike
def trim_corners(blank: Outline, held: Outline) -> Outline:
    """Cut off each square corner of a convex blank where the saving pays for the cut."""
    worth = _WORTH_A_CUT * abs(signed_area(blank))
    outline: list[Point] = []
    for index, corner in enumerate(blank):
        before, after = blank[index - 1], blank[(index + 1) % len(blank)]
        back, on = _best_cut(corner, before - corner, after - corner, held)
        if back * on / 2 >= worth:
            cut = [corner + unit(before - corner) * back, corner + unit(after - corner) * on]
        else:
            cut = [corner]
        outline += [point for point in cut if point not in outline]
    return tuple(outline)


def _best_cut(corner: Point, first: Point, other: Point, held: Sequence[Point]) -> tuple[int, int]:
    """How far along its two edges the greatest cut reaches."""
    if first.real * first.imag or other.real * other.imag:
        return 0, 0
    offsets = np.array(held) - corner
    xs, ys = (np.maximum((offsets / unit(edge)).real, 0) for edge in (first, other))
    reach_x, reach_y = (
        _free_length(abs(first), xs[ys < GRID]),
        _free_length(abs(other), ys[xs < GRID]),
    )
    if min(reach_x, reach_y) < GRID:
        return 0, 0
    tries = np.arange(GRID, reach_x + 1, GRID)
    left = 1 - xs / tries[:, None]
    heights = np.where(left > 1e-9, ys / np.maximum(left, 1e-9), np.inf).min(axis=1)
    heights = np.floor(np.minimum(heights, reach_y) / GRID + 1e-6) * GRID
    best = int((tries * heights).argmax())
    return int(tries[best]), int(heights[best])


def _free_length(edge: float, touching: np.ndarray) -> int:
    """A cut stops short of the first point on an edge, so two cuts always leave a flat."""
    first = float(touching.min()) if len(touching) else edge / 2
    return round_down(min(first - _SHORTEST_EDGE / 2, edge - _SHORTEST_EDGE), GRID)
