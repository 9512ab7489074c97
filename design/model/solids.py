"""Parts and bolts as plain prisms in space."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from design.model.records import Bolt, Part
from design.model.space import Frame, Vector, X, Y, add, cross3, dot3, scaled
from design.plane import Point, xy


@dataclass(frozen=True)
class Prism:
    """An outline extruded along z of its frame, from `start` to `end`."""

    key: str
    frame: Frame
    outline: tuple[Point, ...]
    convex_pieces: tuple[tuple[Point, ...], ...]
    start: float
    end: float


def prism_of(part: Part) -> Prism:
    shape = part.shape
    return Prism(part.key, part.frame, shape.outline, shape.convex_pieces, 0, shape.depth)


def frame_along(origin: Vector, axis: Vector) -> Frame:
    """Any frame whose z is `axis`."""
    helper = X if abs(dot3(axis, Y)) > 0.9 else Y
    x = add(helper, axis, -dot3(helper, axis))
    x = scaled(x, 1 / math.hypot(*x))
    return Frame(origin, x, cross3(axis, x))


def bolt_prisms(bolt: Bolt) -> tuple[Prism, Prism, Prism]:
    """Head, shank and nut. The nut's height takes in the washers."""
    size, frame = bolt.size, frame_along(bolt.seat, bolt.axis)

    def regular(sides: int, radius: float, start: float, end: float) -> Prism:
        outline = tuple(cmath.rect(radius, math.tau * i / sides) for i in range(sides))
        return Prism(bolt.key, frame, outline, (outline,), start, end)

    corner = size.across_flats / math.sqrt(3)
    nut_end = bolt.grip + size.nut_height + 2 * size.washer_thickness
    return (
        regular(6, corner, -size.head_height, 0),
        regular(4, size.diameter / 2, 0, bolt.length),
        regular(6, corner, bolt.grip, nut_end),
    )


def to_world(frame: Frame, local: np.ndarray) -> np.ndarray:
    return np.asarray(local @ np.array([frame.x, frame.y, frame.z]) + frame.origin)


def corners(part: Part) -> np.ndarray:
    outline = xy(part.shape.outline)
    local = [(x, y, z) for z in (0, part.shape.depth) for x, y in outline]
    return to_world(part.frame, np.array(local))


def extent(parts: Iterable[Part]) -> tuple[list[float], list[float]]:
    """The least and the greatest x, y and z."""
    points = np.vstack([corners(part) for part in parts])
    return points.min(axis=0).tolist(), points.max(axis=0).tolist()
