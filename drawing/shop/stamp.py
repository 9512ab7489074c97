"""Where a machine stamps a part's position."""

from collections.abc import Iterable

import numpy as np
import shapely

from design.frozen import frozen
from design.plane import Point

_HEIGHTS = 10, 7, 5  # of the letters, none of which is wider than it is high
_MARGINS = 10, 2  # from edges and holes
_PLACES_TRIED = 41  # each way


@frozen
class HardStamp:
    corner: Point  # the bottom left one
    height: int


def stamp_on(face: shapely.Geometry, holes: Iterable[tuple[Point, float]], text: str) -> HardStamp:
    """On whole metal, as near as may be to a third of the length: welds and bends are elsewhere."""
    for centre, diameter in holes:
        face = shapely.difference(
            face, shapely.Point(centre.real, centre.imag).buffer(diameter / 2)
        )
    left, bottom, right, top = shapely.bounds(face)
    xs, ys = (np.linspace(*ends, _PLACES_TRIED).round() for ends in ((left, right), (bottom, top)))
    corners = (xs[:, None] + 1j * ys).ravel()
    wanted = complex(left + (right - left) / 3, (bottom + top) / 2)
    shapely.prepare(face)
    for margin in _MARGINS:
        for height in _HEIGHTS:
            size = complex(len(text) * height, height)
            low, high = corners - margin * (1 + 1j), corners + size + margin * (1 + 1j)
            free = corners[
                shapely.covers(face, shapely.box(low.real, low.imag, high.real, high.imag))
            ]
            if len(free):
                distances = np.abs(free + size / 2 - wanted).round(3)
                return HardStamp(complex(free[distances.argmin()]), height)
    # A part too small for its number gets as much of it as the machine can give.
    return HardStamp(complex(left, wanted.imag - _HEIGHTS[-1] / 2), _HEIGHTS[-1])
