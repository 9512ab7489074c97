"""A bar's faces as a machine sees them, each flat, with its contour and its holes.

The axes are DSTV's, and right-handed: X runs along the part, Y up the web from the bottom flange
`u` to the top one `o`, and Z across the flanges from behind (`h`) to the front (`v`). A face's
second coordinate is Y on a web and Z on a flange. A round bar has one face, unrolled.
"""

import cmath
import math
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from design.catalog.rounds import Round
from design.catalog.sections import Angle
from design.frozen import frozen
from design.model.shapes import Bar, Hole, SlottedHole
from design.model.space import ORIGIN, Frame, X, Y, Z
from design.plane import Point, bounds, dot, points_of, polygon, xy

_UNROLLED_STEPS = 72
_SEAM_ANGLE = -math.pi / 4  # where a round bar is unrolled from: clear of slots and of most holes
_GRID = 0.01  # mm

Surface = list[tuple[float, Point]]  # points of the section, each after its second coordinate


@frozen
class Face:
    contour: BaseGeometry
    holes: list[SlottedHole]  # a round one has no travel


def faces_of(bar: Bar) -> dict[str, Face]:
    if isinstance(bar.section, Round):
        return {"v": _unrolled(bar, bar.section)}
    axes = _axes(bar)
    flat = (axes.local_point((at.real, at.imag, 0)) for at in bar.outline)
    metal = polygon(complex(z, y) for _, y, z in flat)
    *_, width, height = metal.bounds
    flange, web = bar.section.thicknesses
    level = shapely.LineString([(0, height / 2), (width, height / 2)])
    behind = min(at.real for at in points_of(metal & level))
    walls = {"v": (behind, behind + web), "u": (0.0, flange)}
    if not isinstance(bar.section, Angle):
        walls["o"] = height - flange, height
    if bar.section.void:
        walls |= {"h": walls["v"], "v": (width - web, width)}

    faces, drilled = {}, set()
    for name, depths in walls.items():
        if name in "vh":
            lines = [[(y, axes.point((0, y, z))) for y in (0, height)] for z in depths]
        else:
            left, _, right, _ = (metal & shapely.box(0, depths[0], width, depths[1])).bounds
            lines = [[(z, axes.point((0, y, z))) for z in (left, right)] for y in depths]
        surfaces = [[(s, complex(*point[:2])) for s, point in line] for line in lines]
        holes = {hole: _in_wall(axes, hole, name in "vh", depths) for hole in bar.holes}
        drilled |= {hole for hole, found in holes.items() if found}
        faces[name] = Face(_contour(bar, axes, surfaces), list(filter(None, holes.values())))
    if drilled != set(bar.holes):
        raise ValueError(f"{bar.name} has a hole in neither a web nor a flange")
    return faces


def saw_angles(bar: Bar) -> list[float]:
    """Degrees off square: of the web's start and end, then of the flanges'.

    An end that runs back along X as Y or Z grows is positive.
    """
    axes = _axes(bar)
    way = round(axes.x[2])
    return [
        -math.degrees(math.atan(way * dot(slope, complex(*across[:2]))))
        for across in (axes.y, axes.z)
        for slope in bar.skews[::way]
    ]


def _axes(bar: Bar) -> Frame:
    """The standard's axes in the bar's own. An angle's heel and a channel's back lie at Z = 0."""
    if isinstance(bar.section, Angle):
        return Frame(ORIGIN, Z, X)
    left, bottom, _, _ = bounds(bar.outline)
    return Frame((left, bottom, bar.length), (0, 0, -1), Y)


def _in_wall(
    axes: Frame, hole: Hole, is_web: bool, depths: tuple[float, float]
) -> SlottedHole | None:
    through, across = (2, 1) if is_web else (1, 2)
    centre, travel = axes.local_point(hole.centre), axes.local_vector(hole.travel)
    is_apart = abs(centre[through] - sum(depths) / 2) >= (hole.depth + depths[1] - depths[0]) / 2
    if is_apart or abs(axes.local_vector(hole.axis)[through]) < 0.5:
        return None
    return complex(centre[0], centre[across]), hole.diameter, complex(travel[0], travel[across])


def _unrolled(bar: Bar, section: Round) -> Face:
    radius, axes = section.diameter / 2, _axes(bar)
    angles = [math.tau * step / _UNROLLED_STEPS for step in range(_UNROLLED_STEPS + 1)]
    surfaces = [
        [(angle * radius, cmath.rect(r, angle + _SEAM_ANGLE)) for angle in angles]
        for r in (radius, radius - section.wall)
    ]
    holes: list[SlottedHole] = []
    for hole in bar.holes:
        centre, axis = complex(*hole.centre[:2]), complex(*hole.axis[:2])
        for side in (axis, -axis) if hole.depth > radius else (centre,):
            angle = (cmath.phase(side) - _SEAM_ANGLE) % math.tau
            around = (complex(*hole.travel[:2]) / side).imag * abs(side)
            at = complex(bar.length - hole.centre[2], angle * radius)
            holes.append((at, hole.diameter, complex(-hole.travel[2], around)))
    return Face(_contour(bar, axes, surfaces), holes)


def _contour(bar: Bar, axes: Frame, surfaces: list[Surface]) -> BaseGeometry:
    """A skew cut bevels a wall. The contour holds both its surfaces, so no metal is lost."""

    def strip(first: tuple[float, Point], last: tuple[float, Point]) -> BaseGeometry:
        (low, a), (high, b), (start, end) = first, last, bar.ends
        zs = start.at(a), end.at(a), end.at(b), start.at(b)
        found: BaseGeometry = polygon(map(complex, zs, (low, low, high, high)))
        for notch in bar.notches:
            inside = points_of(shapely.LineString(xy((a, b))) & notch.gap(bar.section))
            if levels := [low + (high - low) * abs((at - a) / (b - a)) for at in inside]:
                since = notch.start or -bar.length
                until = notch.end if notch.end < bar.length - 1 else 2 * bar.length
                found -= shapely.box(since, min(levels), until, max(levels))
        return found

    strips = [strip(*pair) for surface in surfaces for pair in pairwise(surface)]
    whole = shapely.union_all(strips, grid_size=_GRID)
    _, low, _, high = whole.bounds
    sawn = (whole & shapely.box(0, low, bar.length, high)).simplify(_GRID)
    return shapely.transform(sawn, lambda at: at * (axes.x[2], 1) + (axes.origin[2], 0))
