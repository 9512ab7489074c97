"""Parts and bolts as plain prisms in space."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from design.frozen import frozen
from design.model.cuts import EndCut
from design.model.records import Bolt, Part
from design.model.shapes import Bar, Shape
from design.model.space import Frame, Vector, X, Y, cross3, dot3, square_to
from design.plane import Outline, polygon, rings_of

_SLIVER = 0.11  # mm: what rounding may leave between a notch and the end


class Stretch(NamedTuple):
    """A length of a prism with one cross section. Each ring has the metal on its left."""

    rings: tuple[Outline, ...]
    convex_pieces: tuple[Outline, ...]
    start: float
    end: float
    skew_start: EndCut | None = None
    skew_end: EndCut | None = None

    @property
    def caps(self) -> tuple[EndCut, EndCut]:
        return self.skew_start or EndCut(self.start), self.skew_end or EndCut(self.end)


@frozen
class Prism:
    """An outline extruded along z of its frame. Skew ends lie within `start` and `end`."""

    key: str
    frame: Frame
    outline: Outline
    convex_pieces: tuple[Outline, ...]
    start: float
    end: float
    notched: tuple[Stretch, ...] = ()  # in order along z
    void: Outline = ()
    skew_start: EndCut | None = None
    skew_end: EndCut | None = None

    @property
    def stretches(self) -> list[Stretch]:
        rings = (self.outline, self.void[::-1]) if self.void else (self.outline,)
        found, reached = [], self.start
        for notch in self.notched:
            start, end = max(notch.start, self.start), min(notch.end, self.end)
            if start < end:
                found.append(Stretch(rings, self.convex_pieces, reached, start))
                found.append(notch._replace(start=start, end=end))
                reached = end
        found.append(Stretch(rings, self.convex_pieces, reached, self.end))
        solid = [stretch for stretch in found if stretch.end - stretch.start > _SLIVER]
        found = solid or found[-1:]
        found[0] = found[0]._replace(skew_start=self.skew_start)
        found[-1] = found[-1]._replace(skew_end=self.skew_end)
        return found

    def between(self, low: float, high: float) -> "Prism | None":
        """Its part between two values of z. A skew end is kept whole or left out."""
        if min(high, self.end) <= max(low, self.start):
            return None
        first, last = self.skew_start, self.skew_end
        clear = max(map(first.at, self.outline)) if first else self.start
        until = min(map(last.at, self.outline)) if last else self.end
        start, first = (self.start, first) if low <= clear else (min(low, until - 1), None)
        end, last = (self.end, last) if high >= until else (max(high, clear + 1), None)
        return replace(self, start=start, end=end, skew_start=first, skew_end=last)


def prism_of(part: Part) -> Prism:
    shape = part.shape
    if not isinstance(shape, Bar):
        return Prism(part.key, part.frame, shape.outline, shape.convex_pieces, 0, shape.depth)
    section = shape.section
    first, last = (cut if cut.slope else None for cut in shape.ends)
    return Prism(
        part.key,
        part.frame,
        section.skin,
        section.convex_pieces,
        start=0,
        end=shape.length,
        notched=_notched(shape) if shape.notches else (),
        void=section.void,
        skew_start=first,
        skew_end=last,
    )


@lru_cache(maxsize=256)
def _notched(bar: Bar) -> tuple[Stretch, ...]:
    found = []
    for notch in bar.notches:
        gap = notch.gap(bar.section)
        left = shapely.difference([polygon(piece) for piece in bar.convex_pieces], gap)
        pieces = tuple(ring for shape in left for ring in rings_of(shape))
        rings = rings_of(shapely.difference(bar.section.face, gap))
        found.append(Stretch(rings, pieces, notch.start, notch.end))
    return tuple(found)


def frame_along(origin: Vector, axis: Vector) -> Frame:
    """Any frame whose z is `axis`."""
    x = square_to(axis, X if abs(dot3(axis, Y)) > 0.9 else Y)
    return Frame(origin, x, cross3(axis, x))


def bolt_prisms(bolt: Bolt) -> tuple[Prism, Prism, Prism]:
    """Head, shank and nut. The nut's height takes in the washers; an anchor has two nuts."""
    size, frame = bolt.size, frame_along(bolt.seat, bolt.axis)

    def regular(sides: int, radius: float, start: float, end: float) -> Prism:
        outline = tuple(cmath.rect(radius, math.tau * i / sides) for i in range(sides))
        return Prism(bolt.key, frame, outline, (outline,), start, end)

    corner = size.across_flats / math.sqrt(3)
    nut_end = bolt.grip + bolt.nuts_height
    return (
        regular(6, corner, -size.head_height, 0),
        regular(4, size.diameter / 2, 0, bolt.length),
        regular(6, corner, bolt.grip, nut_end),
    )


def to_world(frame: Frame, local: np.ndarray) -> np.ndarray:
    return np.asarray(local @ np.array([frame.x, frame.y, frame.z]) + frame.origin)


@lru_cache(maxsize=1024)
def prism_corners(outline: Outline, first: EndCut, last: EndCut) -> np.ndarray:
    return np.array([(at.real, at.imag, cap.at(at)) for cap in (first, last) for at in outline])


def corners(part: Part) -> np.ndarray:
    """Those of one end, then those of the other."""
    return to_world(part.frame, own_corners(part.shape))


@lru_cache(maxsize=1024)
def own_corners(shape: Shape) -> np.ndarray:
    outline, caps = shape.outline, (EndCut(0), EndCut(shape.depth))
    if isinstance(shape, Bar) and any(shape.skews):
        # A cut across both walls has its tip on a rounded corner.
        is_compound = any(skew.real and skew.imag for skew in shape.skews)
        outline, caps = shape.section.skin if is_compound else outline, shape.ends
    return prism_corners(outline, *caps)


def extent(parts: Iterable[Part]) -> tuple[list[float], list[float]]:
    """The least and the greatest x, y and z."""
    points = np.vstack([corners(part) for part in parts])
    return points.min(axis=0).tolist(), points.max(axis=0).tolist()
