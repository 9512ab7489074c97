"""What stands round a place: the parts that a slab cuts, and the first that a ray meets."""

import math
from collections import defaultdict
from collections.abc import Container, Iterable
from functools import cache, lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.model.cuts import EndCut
from design.model.records import Bolt, Part
from design.model.shapes import Bar, Shape
from design.model.solids import frame_along, prism_corners, to_world
from design.model.space import Frame, Vector
from design.plane import Outline, rectangle

_TOUCH = 0.05  # mm: a solid that only lies on a slab is not in it

Keys = Container[str] | None  # of the only parts that matter, if not all do


@lru_cache(maxsize=512)
def _solids(shape: Shape) -> list[np.ndarray]:
    """Convex, and without holes or notches. A tube is solid."""
    if not isinstance(shape, Bar):
        return [
            prism_corners(piece, EndCut(0), EndCut(shape.depth)) for piece in shape.convex_pieces
        ]
    pieces = (shape.section.skin,) if shape.section.is_closed else shape.convex_pieces
    return [prism_corners(piece, *shape.ends) for piece in pieces]


@cache
def _edges(count: int) -> np.ndarray:
    """The two ends of each edge of a prism that has so many corners."""
    ring = np.arange(half := count // 2)
    after = (ring + 1) % half
    return np.column_stack(
        [np.r_[ring, ring + half, ring], np.r_[after, after + half, ring + half]]
    )


def _outlines_within(edges: np.ndarray, owners: np.ndarray, low: float, high: float) -> np.ndarray:
    """By owner: the hull, on x and y, of its edges' parts between two values of z, or None."""
    first, second = edges[:, 0], edges[:, 1]
    is_inside = (first[:, 2] >= low) & (first[:, 2] <= high)  # every corner starts an edge
    points, whose = [first[is_inside]], [owners[is_inside]]
    for level in (low, high):
        cut = (first[:, 2] - level) * (second[:, 2] - level) < 0
        a, b = first[cut], second[cut]
        points.append(a + (b - a) * ((level - a[:, 2]) / (b[:, 2] - a[:, 2]))[:, None])
        whose.append(owners[cut])
    of_points, hulls = np.concatenate(whose), np.full(owners[-1] + 1, None)
    kept = np.flatnonzero(np.bincount(of_points)[of_points] > 2)
    kept = kept[np.argsort(of_points[kept], kind="stable")]
    flat = np.concatenate(points)[kept, :2].round(3)
    if len(kept):
        shapely.linestrings(flat, indices=of_points[kept], out=hulls)
    return np.asarray(shapely.convex_hull(hulls))


class Surroundings:
    def __init__(self, parts: Iterable[Part] = (), bolts: Iterable[Bolt] = ()) -> None:
        self._keys: list[str] = []
        self._corners: list[np.ndarray] = []
        self._boxes = np.zeros((0, 2, 3))  # the centre and the half sizes of each
        for part in parts:
            self.add(part)
        self.bolts = {bolt.key: bolt for bolt in bolts}
        for bolt in self.bolts.values():
            self.add_bolt(bolt)

    def add(self, part: Part, key: str = "") -> None:
        for solid in _solids(part.shape):
            self._keys.append(key or part.key)
            self._corners.append(to_world(part.frame, solid))

    def add_box(self, key: str, frame: Frame, outline: Outline, low: float, high: float) -> None:
        """A convex outline, from `low` to `high` along z of its frame."""
        self._keys.append(key)
        self._corners.append(to_world(frame, prism_corners(outline, EndCut(low), EndCut(high))))

    def add_bolt(self, bolt: Bolt, key: str = "", wrench: float = 0) -> None:
        """`wrench` is the room that it keeps free past each end."""
        half, frame = bolt.size.across_flats / math.sqrt(3), frame_along(bolt.seat, bolt.axis)
        square = rectangle(-half, -half, half, half)
        self.add_box(
            key or bolt.key, frame, square, -bolt.size.head_height - wrench, bolt.length + wrench
        )

    def _seen(self, origin: Vector, axes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The centre and the half sizes of each solid's box, along one axis or along columns."""
        if fresh := self._corners[len(self._boxes) :]:
            every, starts = np.concatenate(fresh), np.cumsum([0, *map(len, fresh[:-1])])
            least, most = np.minimum.reduceat(every, starts), np.maximum.reduceat(every, starts)
            boxes = np.stack([least + most, most - least], axis=1) / 2
            self._boxes = np.concatenate([self._boxes, boxes])
        return self._boxes[:, 0] @ axes - origin @ axes, self._boxes[:, 1] @ abs(axes)

    def near_plane(self, origin: Vector, normal: Vector, reach: float) -> set[str]:
        """The keys of all that may come so near to it."""
        centres, halves = self._seen(origin, np.array(normal))
        return {self._keys[n] for n in np.flatnonzero(abs(centres) - halves < reach + 1).tolist()}

    def section(
        self, frame: Frame, low: float, high: float, radius: float, among: Keys = None
    ) -> dict[str, BaseGeometry]:
        """By key, on x and y of `frame`: what lies between two values of its z, near its origin."""
        return {
            key: shapely.union_all(hulls) if hulls[1:] else hulls[0]
            for key, hulls in self.pieces(frame, low, high, radius, among).items()
        }

    def pieces(
        self, frame: Frame, low: float, high: float, radius: float, among: Keys = None
    ) -> dict[str, list[BaseGeometry]]:
        """The same in convex pieces, which are slow to join."""
        axes, low, high = np.array([frame.x, frame.y, frame.z]).T, low + _TOUCH, high - _TOUCH
        centres, halves = self._seen(frame.origin, axes)
        gaps = abs(centres - (0, 0, (low + high) / 2)) - halves
        near = np.flatnonzero((gaps < (radius, radius, (high - low) / 2)).all(axis=1)).tolist()
        if among is not None:
            near = [index for index in near if self._keys[index] in among]
        if not near:
            return {}
        edges = [(solid := self._corners[index])[_edges(len(solid))] for index in near]
        owners = np.repeat(np.arange(len(near)), [len(own) for own in edges])
        local = ((np.concatenate(edges).reshape(-1, 3) - frame.origin) @ axes).reshape(-1, 2, 3)
        pieces: dict[str, list[BaseGeometry]] = defaultdict(list)
        for index, hull in zip(near, _outlines_within(local, owners, low, high), strict=True):
            if hull is not None:
                pieces[self._keys[index]].append(hull)
        return pieces

    def reach(self, origin: Vector, way: Vector, limit: float) -> tuple[float, str]:
        """How far a ray goes, and the key of what stops it; `limit` and no key if nothing does."""
        across = frame_along(origin, way)
        ray, hits = shapely.LineString([(0, 0), (limit, 0)]), [(limit, "")]
        for key, shape in self.section(Frame(origin, way, across.x), -0.5, 0.5, limit).items():
            if not (met := shape.intersection(ray)).is_empty:
                hits.append((met.bounds[0], key))
        return min(hits)
