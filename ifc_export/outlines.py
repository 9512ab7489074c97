"""The outlines of IFC's parametric profiles, as IFC defines them: centred on their bounding box."""

import cmath
import math
from collections.abc import Callable
from typing import Any

from design.plane import EPSILON, Point, unit

Corner = tuple[Point, float]  # and the radius that rounds it
Segment = tuple[Point, ...]  # two points of a line, or three of an arc


def outlines_of(profile: Any) -> list[list[Segment]]:
    """The outer outline, then any inner one. Ours are never turned, and have no sloping flanges."""
    origin = complex(*profile.Position.Location.Coordinates)
    return [
        _rounded([(origin + at, radius or 0) for at, radius in corners])
        for corners in _CORNERS[profile.is_a()](profile)
    ]


def circle(centre: Point, radius: float) -> list[Segment]:
    right, top, left, bottom = (centre + radius * way for way in (1, 1j, -1, -1j))
    return [(right, top, left), (left, bottom, right)]


def _rounded(corners: list[Corner]) -> list[Segment]:
    bends: list[Segment] = []
    for index, (at, radius) in enumerate(corners):
        back = unit(corners[index - 1][0] - at)
        on = unit(corners[(index + 1) % len(corners)][0] - at)
        half = abs(cmath.phase(on / back)) / 2
        reach, middle = radius / math.tan(half), radius / math.sin(half) - radius
        arc = at + back * reach, at + unit(back + on) * middle, at + on * reach
        bends.append(arc if radius else (at,))
    segments = []
    for bend, following in zip(bends, [*bends[1:], bends[0]], strict=True):
        segments += [bend] if len(bend) > 1 else []
        if abs(following[0] - bend[-1]) > EPSILON:
            segments.append((bend[-1], following[0]))
    return segments


def _box(width: float, height: float, radius: float) -> list[Corner]:
    signs = (1, -1), (1, 1), (-1, 1), (-1, -1)
    return [(complex(x * width, y * height) / 2, radius) for x, y in signs]


def _with_top(bottom: list[Corner]) -> list[Corner]:
    """The lower half, anticlockwise, with its mirror image."""
    return [*bottom, *((at.conjugate(), radius) for at, radius in reversed(bottom))]


def _angle(profile: Any) -> list[list[Corner]]:
    width, depth, t = profile.Width, profile.Depth, profile.Thickness
    points = 0j, complex(width, 0), complex(width, t), complex(t, t), complex(t, depth), depth * 1j
    radii = 0, 0, profile.EdgeRadius, profile.FilletRadius, profile.EdgeRadius, 0
    return [[(at - complex(width, depth) / 2, r) for at, r in zip(points, radii, strict=True)]]


def _flange(
    profile: Any, web_face: float, toe: float, depth: float, edge: float | None
) -> list[Corner]:
    """The bottom flange, from its toe to its root."""
    inner = profile.FlangeThickness - depth / 2
    return [
        (complex(toe, -depth / 2), 0),
        (complex(toe, inner), edge or 0),
        (complex(web_face, inner), profile.FilletRadius),
    ]


def _channel(profile: Any) -> list[list[Corner]]:
    half = profile.FlangeWidth / 2
    flange = _flange(profile, profile.WebThickness - half, half, profile.Depth, profile.EdgeRadius)
    return [_with_top([(complex(-half, -profile.Depth / 2), 0), *flange])]


def _i_beam(profile: Any) -> list[list[Corner]]:
    sizes = (
        profile.WebThickness / 2,
        profile.OverallWidth / 2,
        profile.OverallDepth,
        profile.FlangeEdgeRadius,
    )
    right = _with_top(_flange(profile, *sizes))
    return [[*right, *((-at, radius) for at, radius in right)]]


def _tube(profile: Any) -> list[list[Corner]]:
    walls = 2 * profile.WallThickness
    inner = _box(profile.XDim - walls, profile.YDim - walls, profile.InnerFilletRadius)
    return [_box(profile.XDim, profile.YDim, profile.OuterFilletRadius), inner]


def _pipe(profile: Any) -> list[list[Corner]]:
    return [_box(2 * r, 2 * r, r) for r in (profile.Radius, profile.Radius - profile.WallThickness)]


_CORNERS: dict[str, Callable[[Any], list[list[Corner]]]] = {
    "IfcLShapeProfileDef": _angle,
    "IfcUShapeProfileDef": _channel,
    "IfcIShapeProfileDef": _i_beam,
    "IfcRectangleHollowProfileDef": _tube,
    "IfcCircleProfileDef": lambda profile: [
        _box(2 * profile.Radius, 2 * profile.Radius, profile.Radius)
    ],
    "IfcCircleHollowProfileDef": _pipe,
}
