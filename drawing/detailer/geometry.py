"""Questions about parts in space that the detailer keeps asking."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np
import shapely

from design.model.cuts import EndCut
from design.model.records import Member, Part
from design.model.shapes import Bar, Plate
from design.model.solids import corners, prism_corners, prism_of, to_world
from design.model.space import Vector, add, dot3

SAME_MM = 0.55  # places that a drawing does not tell apart
OFF_HALF = 0.01  # mm: keeps a place on a half millimetre from rounding either way
_FITTING_GAP = 1.1  # a part cut to whole millimetres may fall this short of what it abuts
USUAL_VIEWER: Vector = (0.3, -0.9, 0.1)  # an upright plane is seen from the front or the right
_BESIDE_MEMBER = 25
_ALONG_SIDE = np.linspace(0, 1, 16, endpoint=False)[:, None, None]  # shares of its length
_LEVEL = 0.02  # mm between points that are equally far
_TRUE = 2e-4  # the sine of an angle that counts as none


def is_parallel(first: Vector, second: Vector) -> bool:
    return abs(dot3(first, second)) > 1 - _TRUE**2 / 2


def is_square(first: Vector, second: Vector) -> bool:
    return abs(dot3(first, second)) < _TRUE


def vectors(points: np.ndarray) -> tuple[Vector, ...]:
    return tuple([(x, y, z) for x, y, z in points.tolist()])


def corners_of(parts: Iterable[Part]) -> np.ndarray:
    return np.concatenate([corners(part) for part in parts])


def distance_along(point: Vector, origin: Vector, way: Vector) -> float:
    return dot3(add(point, origin, -1), way)


def reach(
    points: np.ndarray | Sequence[Vector], origin: Vector, way: Vector
) -> tuple[float, float]:
    """The least and the greatest distance from `origin` along `way`."""
    distances = ((np.asarray(points) - origin) @ way).tolist()
    return min(distances), max(distances)


def extremes(points: np.ndarray, way: Vector) -> tuple[tuple[Vector, ...], tuple[Vector, ...]]:
    """The points at the low end of `way`, and those at the high end."""
    distances = (points @ way).tolist()
    low, high = min(distances) + _LEVEL, max(distances) - _LEVEL
    placed = list(zip(distances, points.tolist(), strict=True))
    return (
        tuple([(x, y, z) for distance, (x, y, z) in placed if distance < low]),
        tuple([(x, y, z) for distance, (x, y, z) in placed if distance > high]),
    )


def is_centred(points: np.ndarray, origin: Vector, way: Vector) -> bool:
    return abs(sum(reach(points, origin, way))) < SAME_MM


def station(member: Member, point: Vector) -> float:
    return distance_along(point, member.start, member.axis)


def on_axis(member: Member, distance: float) -> Vector:
    return add(member.start, member.axis, distance)


def axes_of(part: Part) -> tuple[Vector, Vector, Vector]:
    return part.frame.x, part.frame.y, part.frame.z


def face_of(part: Part) -> Vector | None:
    """The normal of a flat plate."""
    return part.frame.z if isinstance(part.shape, Plate) else None


def cut_sights(part: Part) -> list[Vector]:
    """The lines of sight along which a bar's skew ends and slots show."""
    if not isinstance(bar := part.shape, Bar):
        return []
    ways = [part.frame.vector(slot.through) for slot in bar.slots]
    ways += [part.frame.x for skew in bar.skews if skew.imag]
    return ways + [part.frame.y for skew in bar.skews if skew.real]


def cover(member: Member, shafts: Sequence[Part], part: Part) -> tuple[float, float]:
    """The stations between which a fitting lies on a member, which may be less than it spans."""
    axis, outline = np.array(member.axis), corners(part)
    ring = outline[: len(outline) // 2]
    sides = np.concatenate([ring[-1:], ring[:-1]]) - ring
    points = np.concatenate([outline, (ring + _ALONG_SIDE * sides).reshape(-1, 3)])

    def radii(some: np.ndarray) -> np.ndarray:
        offsets = some - member.start
        aside = offsets - (offsets @ axis)[:, None] * axis
        return np.asarray(np.sqrt(np.einsum("ij,ij->i", aside, aside)))

    near = points[radii(points) <= radii(corners_of(shafts)).max() + _BESIDE_MEMBER]
    return reach(near if len(near) > 1 else points, member.start, member.axis)


def abutting_ways(part: Part, mates: Iterable[Part]) -> set[int]:
    """The axes of `part` along which its end or its face lies flat against one of the mates."""
    axes = np.array(axes_of(part)).T
    own = corners(part) @ axes
    low, high = own.min(axis=0), own.max(axis=0)
    found: set[int] = set()
    if not (solids := [_convex_solids(mate) for mate in mates]):
        return found
    points = np.concatenate([points for points, _ in solids]) @ axes
    starts = np.cumsum([0, *(size for _, sizes in solids for size in sizes)])
    least, most = (limit.reduceat(points, starts[:-1]) for limit in (np.minimum, np.maximum))
    overlaps = np.minimum(high, most) - np.maximum(low, least)
    is_opposite = (overlaps > _FITTING_GAP).sum(axis=1, keepdims=True) == 2
    for solid, axis in np.argwhere(is_opposite & (np.abs(overlaps) < _FITTING_GAP)).tolist():
        face = least[solid, axis] if least[solid, axis] > low[axis] else most[solid, axis]
        theirs = points[starts[solid] : starts[solid + 1]]
        flat = theirs[np.abs(theirs[:, axis] - face) < 0.05]
        end = own[np.abs(own[:, axis] - face) < _FITTING_GAP]
        if len(flat) >= 4 and axis not in found and _meet(end, flat, axis):
            found.add(axis)
    return found


@lru_cache(maxsize=256)
def _convex_solids(part: Part) -> tuple[np.ndarray, list[int]]:
    """The corners of them all, with its ends taken as square, and how many each has."""
    solids = [
        prism_corners(piece, EndCut(stretch.start), EndCut(stretch.end))
        for stretch in prism_of(part).stretches
        for piece in stretch.convex_pieces
    ]
    return to_world(part.frame, np.concatenate(solids)), [len(solid) for solid in solids]


def _meet(own: np.ndarray, theirs: np.ndarray, axis: int) -> bool:
    """Two faces, seen along the axis. The boxes round a hooked plate and a sloped bar mislead."""
    if len(own) < 3:
        return False
    across = [other for other in range(3) if other != axis]
    first, second = (shapely.LineString(face[:, across]).convex_hull for face in (own, theirs))
    return bool(first.buffer(-SAME_MM).intersects(second))
