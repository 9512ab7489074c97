"""The shape of a gusset for tubes, on the axes of its wall: its edge, its outline and its ribs."""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.frozen import frozen
from design.plane import Outline, polygon, rings_of, xy
from design.steel.connections.gusset import (
    CLEARANCE,
    FAR,
    SNIPE,
    Lap,
    NoRoomError,
    Stretch,
    Wall,
    past_weld,
    wanted_edge,
)

_SLIVER, _NOSE = 10, 25
_NECK_STEP = 20
_LEAST_TOE = 50  # a plate that is cut back further has no weld to its flange
_INSIDE = 0.5  # of an edge, where the plate is sought
_LEAST_EDGE = 1.5  # in holes
_SHAPES_KEPT = 256  # most gussets repeat those of a mirror node or of another bay


def welded_edge(wall: Wall, laps: Sequence[Lap], extra: int, ribs: int) -> tuple[float, float]:
    """`extra` lengthens it where the wall is free or, if negative, trims it behind the work
    point. Ribs stand beyond its ends."""
    free, (low, high) = wall.free_for_ribs if ribs else wall.free, wanted_edge(laps)
    if extra < 0:
        low, high = max(low, free.low), min(high, free.high)
        low, high, extra = (low - extra, high, 0) if high > -low else (low, high + extra, 0)
    first, last = (CLEARANCE if stop else 5 for stop in free.stops)
    room = wall.thickness * bool(ribs)
    lowest, highest = math.ceil(free.low + first + room), math.floor(free.high - last - room)
    length = min(high - low + 2 * extra, highest - lowest)
    start = free.low if wall.flange else max(lowest, low - extra)
    end = min(highest, max(high + extra, start + length if extra else start))
    return start, start + math.floor(end - start)


class _Flange(NamedTuple):
    """That a gusset ends on."""

    toe: int
    snipe: int


def outline_of(wall: Wall, laps: Sequence[Lap], edge: tuple[float, float], ribs: int) -> Outline:
    """The least convex plate, cut back from the tubes' caps and from whatever else is near."""
    flange = _Flange(math.floor(wall.free.outstands[0]), wall.snipe) if wall.flange else None
    return _outline(wall.face, flange, wall.obstacles, tuple(laps), edge, ribs)


@lru_cache(maxsize=_SHAPES_KEPT)
def _outline(
    face: float,
    flange: _Flange | None,
    others: BaseGeometry,
    laps: tuple[Lap, ...],
    edge: tuple[float, float],
    ribs: int,
) -> Outline:
    corner, top = complex(face, edge[0]), complex(face, edge[1])
    nose = ribs + CLEARANCE if ribs else _NOSE
    toe = flange.toe if flange else nose
    points = [corner, top, corner + toe, top + nose]
    points += [at for lap in laps for at in lap.band(0, lap.end.bolts.lap)]
    if flange:  # a cover under the flange is no reason to lift the plate off it
        others -= shapely.box(face, edge[0], face + toe, edge[0] + CLEARANCE)
    for lap in laps:
        # What stands in a lap's way to the wall is passed by a wider arm.
        arm = lap.band(-lap.start / 2, 0)
        if polygon(arm).intersection(others).area > _NOSE**2:
            points += [at for at in lap.band(-lap.start / 2, 0, _NOSE) if at.real > face]
    plate = shapely.MultiPoint(xy(points)).convex_hull - others
    plate -= shapely.union_all([polygon(lap.past_gusset) for lap in laps]) & past_weld(face)
    if ribs:
        far = face + ribs + CLEARANCE
        plate -= shapely.box(face - 1, -FAR, far, edge[0])
        plate -= shapely.box(face - 1, edge[1], far, FAR)
    if flange:
        under = shapely.box(face - 1, -FAR, face + toe + CLEARANCE, corner.imag)
        plate = plate - under
    kept = plate.buffer(-_SLIVER, join_style="mitre").buffer(_SLIVER, join_style="mitre") & plate
    if flange:
        cut = flange.snipe + 1
        kept -= polygon((corner - 1 - 1j, corner + cut - 1j, corner + cut * 1j - 1))
    pieces = [piece for piece in shapely.get_parts(kept) if piece.area]
    if not pieces:
        raise NoRoomError
    root = shapely.Point(face, sum(edge) / 2)
    whole = shapely.Polygon(min(pieces, key=root.distance).exterior).simplify(0.2 if ribs else 0.6)
    rounded = (at - corner for at in rings_of(whole)[0])
    ring = dict.fromkeys(corner + complex(round(at.real), round(at.imag)) for at in rounded)
    return rings_of(polygon(ring).simplify(0.1))[0]


@frozen
class Rib:
    """Across the wall, at an end of the gusset. Its outline has the gusset's depth for its y."""

    v: float
    span: Stretch
    outline: Outline


def rib_at(wall: Wall, v: float, depth: int) -> Rib | None:
    """None if something is in its way."""
    (span, _), (wider, shapes) = wall.across(v), wall.across(v, SNIPE)  # with its welds
    if wider.stops != span.stops or any(key and key not in wall.site.hosts for key in span.stops):
        return None
    length = math.floor(span.high - span.low)
    low = span.low if span.stops[0] else span.high - length
    first, last = (complex(wall.face, at) for at in (low, low + length))
    start = (first + wall.snipe * 1j, first + wall.snipe) if span.stops[0] else (first,)
    end = (last + wall.snipe, last - wall.snipe * 1j) if span.stops[1] else (last,)
    outline = *start, first + depth, last + depth, *end
    body, touching = polygon(outline).buffer(-0.5), (wall.part.key, *span.stops)
    if any(shape.intersects(body) for key, shape in shapes.items() if key not in touching):
        return None
    return Rib(v, span, outline)


class Option(NamedTuple):
    thickness: int
    extra: int = 0
    ribs: int = 0  # their depth


class Strip(NamedTuple):
    """Of the plate under a lap, from the weld to the cap. It is checked as a strut."""

    length: float
    width: float
    force: float


@lru_cache(maxsize=_SHAPES_KEPT)
def _edge_distance(plate: shapely.Polygon, lap: Lap) -> tuple[float, float]:
    """What its holes need, and what they have."""
    holes = shapely.points(xy(lap.holes))
    found = plate.boundary.distance(holes) * plate.contains(holes)
    return _LEAST_EDGE * lap.end.bolts.size.hole, float(found.min())


@lru_cache(maxsize=_SHAPES_KEPT)
def _neck(plate: shapely.Polygon, root: shapely.LineString, lap: Lap) -> float:
    """The narrowest cut across a lap's line, from its first bolt back to the weld."""
    stations = np.arange(lap.start + lap.end.bolts.places[0], 0, -_NECK_STEP)[:, None]
    points = lap.along * (stations + 2j * plate.length * np.array([-1, 0, 1]))
    places = np.stack([points.real, points.imag], axis=-1)
    across = shapely.intersection(plate, shapely.linestrings(places[:, ::2]))
    pieces, rows = shapely.get_parts(across, return_index=True)
    order = np.lexsort((shapely.distance(pieces, shapely.points(places[rows, 1])), rows))
    cuts = pieces[order[np.unique(rows[order], return_index=True)[1]]]  # those on its axis
    return float(shapely.length(cuts[shapely.distance(cuts, root) > 1]).min(initial=math.inf))


def _rib_run(plate: shapely.Polygon, wall: Wall, edge: tuple[float, float], depth: int) -> int:
    """How far the plate follows both its ribs: it may be cut back from a bolt beside one."""
    return min(_run(plate, wall, v, depth) for v in (edge[0] + _INSIDE, edge[1] - _INSIDE))


def _run(plate: shapely.Polygon, wall: Wall, v: float, depth: int) -> int:
    """How far it reaches from its wall at that level, up to `depth`."""
    gaps = shapely.LineString([(wall.face + wall.snipe, v), (wall.face + depth, v)]) - plate
    return depth if gaps.is_empty else math.floor(gaps.bounds[0] - wall.face)


class GussetShape:
    """The plate of one option, and the sizes that its checks read off it."""

    def __init__(self, wall: Wall, laps: Sequence[Lap], option: Option) -> None:
        self.wall, self.laps, self.option = wall, laps, option
        self.edge = welded_edge(wall, laps, option.extra, option.ribs)
        self.outline = outline_of(wall, laps, self.edge, option.ribs)
        self.plate = polygon(self.outline)
        self.rib_run = option.ribs and _rib_run(self.plate, wall, self.edge, option.ribs)
        # Of its edge on a flange, which is cut short where a bar passes near.
        toe = math.floor(wall.free.outstands[0]) if wall.flange else 0
        self._cut_toe = toe and _run(self.plate, wall, self.edge[0] + _INSIDE, toe)
        self.toe = max(self._cut_toe, min(toe, _LEAST_TOE))

    @cached_property
    def strips(self) -> list[Strip]:
        root, found = shapely.LineString([(self.wall.face, at) for at in self.edge]), []
        for lap in self.laps:
            cap, places = lap.along * (lap.start + lap.end.tongue_length), lap.end.bolts.places
            length = root.distance(shapely.Point(cap.real, cap.imag))
            spread = lap.end.width + (places[-1] - places[0]) * math.tan(math.pi / 6) * 2
            force = float((lap.notional + abs(lap.axial)).max())
            found.append(Strip(length, min(spread, _neck(self.plate, root, lap)), force))
        return found

    @cached_property
    def ribs(self) -> tuple[Rib, ...]:
        """Without one that something is in the way of."""
        half, depth = self.option.thickness / 2, self.option.ribs
        places = (self.edge[0] - half, self.edge[1] + half) if depth else ()
        return tuple(rib for v in places if (rib := rib_at(self.wall, v, depth)))

    @cached_property
    def room(self) -> tuple[float, float]:
        """What its holes need, and what they have: nothing, if it cannot stand on its wall."""
        face, (low, high) = self.wall.face, self.edge
        ends = shapely.points([(face, low + self.wall.snipe), (face, high)])
        has_ribs = len(self.ribs) == 2 * bool(self.option.ribs)
        stands = (
            has_ribs and self.toe == self._cut_toe and bool(self.plate.distance(ends).max() < 1)
        )
        distances = (_edge_distance(self.plate, lap) for lap in self.laps)
        needed, room = min(distances, key=lambda pair: pair[1] - pair[0])
        return needed, room * stands
