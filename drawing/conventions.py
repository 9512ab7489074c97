"""The break line and the hatch of GOST 2.303 and 2.306, in millimetres of paper."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.plane import Point, points_of, unit
from drawing.paper import DIM, Stroke

_OVERRUN = 1.2
_ZIGZAG = -1, -0.5 + 1.2j, 0.5 - 1.2j, 1
_SHORTEST_HATCH = 0.2


def break_line(start: Point, end: Point) -> Stroke:
    """With one zigzag, which shrinks on a short line."""
    along, middle = unit(end - start), (start + end) / 2
    size = min(1.0, abs(end - start) / 5)
    zigzag = (middle + along * size * step for step in _ZIGZAG)
    return Stroke((start - along * _OVERRUN, *zigzag, end + along * _OVERRUN), DIM)


def hatch(area: BaseGeometry, pitch: float = 2, lean: int = 1) -> list[Stroke]:
    """Lines at 45°, rising to the right if `lean` is 1 and to the left if -1."""
    if area.is_empty:
        return []
    left, bottom, right, top = area.bounds
    rise = top - bottom
    starts = np.arange(left - rise, right + rise, pitch * math.sqrt(2))
    lines = shapely.linestrings([[(x, bottom), (x + lean * rise, top)] for x in starts])
    pieces = shapely.get_parts(shapely.intersection(lines, area))
    return [Stroke(tuple(points_of(line)), DIM) for line in pieces if line.length > _SHORTEST_HATCH]
