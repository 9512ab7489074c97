"""Tells exploded dimensions from members."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from design.plane import Point, cross, dot, unit, xy
from design.truss.own.drawn import Segment
from design.truss.own.graph import lines_of, meeting

_LONGEST_MARK = 650  # a tick, the barb of an arrow, or a line's overshoot, at full size
_SQUARE = 0.02  # the cosine of a right angle, as drawn


def without_dimensions(
    lines: list[Segment], contacts: np.ndarray, arrows: Sequence[Point], snap: float
) -> list[Segment]:
    """A dimension line has marked square corners, and no brace ends on it.

    It goes with its ticks. `contacts` pairs an end, counted two to a line, with a line.
    """
    ending_on = defaultdict(set)
    for end, line in contacts.tolist():
        ending_on[line].add(end // 2)
    shapes = lines_of(lines)
    tree, heads = shapely.STRtree(shapes), shapely.STRtree([*map(shapely.Point, xy(arrows))])
    is_short = [abs(b - a) <= _LONGEST_MARK for a, b in lines]
    ways = [unit(b - a) for a, b in lines]

    def is_oblique(first: int, second: int) -> bool:
        return (
            min(abs(dot(ways[first], ways[second])), abs(cross(ways[first], ways[second])))
            > _SQUARE
        )

    dropped: set[int] = set()
    for index, line in enumerate(lines):
        if any(is_oblique(index, other) and not is_short[other] for other in ending_on[index]):
            continue
        met = tree.query(shapes[index], "dwithin", snap).tolist()
        ticks = [other for other in met if is_short[other] and is_oblique(index, other)]
        squares = [other for other in met if abs(dot(ways[index], ways[other])) <= _SQUARE]
        marked, ticked = [], []
        for other in squares:
            corner = meeting(line, lines[other])
            spot = shapely.Point(corner.real, corner.imag)
            is_ticked = shapely.dwithin(shapes[ticks], spot, snap).any()
            if is_ticked or len(heads.query(spot, "dwithin", snap)):
                ticked.append(other)
                marked.append(corner)
            elif snap < min(abs(end - corner) for end in lines[other]) <= _LONGEST_MARK:
                marked.append(corner)
        if any(abs(corner - marked[0]) > _LONGEST_MARK for corner in marked):
            # An upright extension line may be a column too, and is judged with the axes.
            dropped |= {index, *ticks, *(i for i in ticked if abs(ways[i].real) > _SQUARE)}
    return [line for index, line in enumerate(lines) if index not in dropped]
