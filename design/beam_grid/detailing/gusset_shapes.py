"""The outlines and holes of the bracing's gussets, in the plane of a cross."""

import math
from collections.abc import Sequence

import numpy as np

from design.beam_grid.gussets import Bracing, Edge, Where
from design.plane import (
    Point,
    bounds,
    clipped,
    hull_of,
    points_of,
    rectangle,
    round_to,
    round_up,
    unit,
    xy,
)

Drilled = tuple[list[Point], list[tuple[Point, float]]]


def _whole(point: Point, step: int = 1) -> Point:
    """Symmetric about both axes, so that a symmetric plate stays so."""
    x, y = (math.copysign(round_to(abs(value), step), value) for value in (point.real, point.imag))
    return complex(x, y)


def _hull(points: Sequence[Point]) -> list[Point]:
    return points_of(hull_of(np.array(xy(points))).simplify(0.01))[:0:-1]


def _lap(bracing: Bracing, origin: Point, along: Point, start: float) -> Drilled:
    """The metal that the end of a diagonal needs, and its holes."""
    cross, half = bracing.cross, bracing.cross.half_width
    corners = [
        origin + _whole(along * complex(s, side * half), 5)
        for s in (start, start + cross.bolts.lap + 3)
        for side in (-1, 1)
    ]
    holes = [origin + _whole(along * (start + at)) for at in cross.bolts.places]
    return corners, [(at, cross.bolts.size.hole) for at in holes]


def strut_start(bracing: Bracing, *, is_braced: bool) -> int:
    """From a column's axis to the strut's fin. Beside a diagonal the gusset is longer."""
    assert bracing.strut
    if not is_braced:
        return bracing.strut_start
    corners, _ = _lap(bracing, 0j, bracing.cross.rise, bracing.setback)
    farthest = max(corner.real for corner in corners)
    return max(bracing.strut_start, round_up(farthest - bracing.strut.bolts.lap, 5))


def column_gusset(
    bracing: Bracing, edge: Edge, where: Where, floor: float, ceiling: float
) -> Drilled:
    cross, strut = bracing.cross, bracing.strut
    corners = [complex(edge.face, edge.low), complex(edge.face, edge.high)]
    holes: list[tuple[Point, float]] = []
    if where != "strut":
        origin, along = (
            (cross.low, cross.rise) if where == "foot" else (cross.high, cross.rise.conjugate())
        )
        lap, holes = _lap(bracing, 1j * origin, along, bracing.setback)
        corners += lap
    if strut and where != "foot":
        start = strut_start(bracing, is_braced=where == "head") + 1j * cross.high
        corners += [
            start + complex(strut.bolts.lap, side * strut.fin_height / 2) for side in (-1, 1)
        ]
        holes += [(start + at, strut.bolts.size.hole) for at in strut.bolts.places]
    outline = clipped(clipped(_hull(corners), 1j, ceiling), -1j, -floor)
    return _tidy(list(outline), corners[0]), holes


def _tidy(outline: list[Point], origin: Point) -> list[Point]:
    """Whole millimetres from the welded edge, and no corner too flat to be worth cutting."""
    points = _hull([origin + _whole(point - origin) for point in outline])

    def height(index: int) -> float:
        before, corner, after = (points[(index + step) % len(points)] for step in (-1, 0, 1))
        is_welded = corner.real <= origin.real
        return math.inf if is_welded else abs(((corner - before) / unit(after - before)).imag)

    while len(points) > 4 and height(flattest := min(range(len(points)), key=height)) <= 6:
        del points[flattest]
    return points


def centre_gusset(bracing: Bracing) -> Drilled:
    """About the point where the diagonals cross."""
    rise = bracing.cross.rise
    start = bracing.cross.length / 2 - bracing.setback - bracing.bar_length
    laps = [
        _lap(bracing, 0j, way, start) for way in (rise, -rise, rise.conjugate(), -rise.conjugate())
    ]
    _, _, right, top = bounds(corner for corners, _ in laps for corner in corners)
    outline = list(rectangle(-right, -top, right, top))
    return outline, [hole for _, holes in laps for hole in holes]
