"""Tells whether a rigid motion, or one with a reflection, lays one group of parts on another."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import pairwise, permutations, product

import numpy as np

from design.frozen import frozen
from design.model.records import Part, Weld
from design.model.shapes import Bar, Shape
from design.model.solids import own_corners, to_world
from design.model.space import Frame, Vector, add

SAME_PLACE_MM = 0.6

# The 48 ways to lay three axes on three axes.
_TURNS = np.array(
    [
        np.eye(3)[list(order)] * signs
        for order in permutations(range(3))
        for signs in product((1, -1), repeat=3)
    ]
)
_IS_REFLECTION = np.linalg.det(_TURNS) < 0


@frozen
class Points:
    """Points that stand for one thing. Only those of one name can be laid on each other."""

    name: str
    places: np.ndarray
    frame: Frame | None = None


def part_points(part: Part, name: str) -> Points:
    """Its corners, holes and notches: enough to tell it from itself turned over."""
    return Points(name, to_world(part.frame, _own_points(part.shape)), part.frame)


@lru_cache(maxsize=1024)
def _own_points(shape: Shape) -> np.ndarray:
    inner = [at for hole in shape.holes for at in hole.centres]
    if isinstance(shape, Bar):
        inner += [(0, cope.side * cope.depth, (cope.start + cope.end) / 2) for cope in shape.copes]
        inner += [
            add((0, 0, (slot.start + slot.end) / 2), slot.through, side * slot.width)
            for slot in shape.slots
            for side in (1, -1)
        ]
    return np.vstack([own_corners(shape), np.reshape(inner, (-1, 3))])


def weld_points(weld: Weld, depth: float = 0.5) -> Points:
    return welds_points([weld], depth)[0]


def welds_points(welds: Iterable[Weld], depth: float = 0.5) -> list[Points]:
    """Like welds go together. A butt weld runs through the metal, so the face that its line lies
    on makes no difference."""
    middles: dict[tuple[str, int, int], list[Vector]] = defaultdict(list)
    for weld in welds:
        middle = add(weld.middle, weld.legs[0], depth * weld.leg) if weld.is_butt else weld.middle
        middles[weld.joint, weld.leg, weld.length].append(middle)
    return [Points("{}-{}-{}".format(*like), np.array(some)) for like, some in middles.items()]


def _axes(frame: Frame) -> np.ndarray:
    return np.array([frame.x, frame.y, frame.z])


class Cloud:
    """At least one of its things has a frame."""

    def __init__(self, things: Sequence[Points]) -> None:
        self._things = sorted(things, key=lambda thing: thing.name)
        sizes: dict[str, int] = defaultdict(int)
        for thing in self._things:
            sizes[thing.name] += len(thing.places)
        # How many places go by each name. Clouds can fit only if these are equal.
        self.contents = tuple(sizes.items())

    @cached_property
    def centre(self) -> np.ndarray:
        return np.asarray(self._places.mean(axis=0))

    @cached_property
    def _places(self) -> np.ndarray:
        return np.concatenate([thing.places for thing in self._things])

    @cached_property
    def _sizes(self) -> np.ndarray:
        return np.array([size for _, size in self.contents])

    @cached_property
    def _groups(self) -> list[np.ndarray]:
        """The places of each name that has several. A lone one is its own middle."""
        centred, ends = self._places - self.centre, self._sizes.cumsum().tolist()
        return [centred[start:end] for start, end in pairwise([0, *ends]) if end - start > 1]

    @cached_property
    def _middles(self) -> np.ndarray:
        sums = np.add.reduceat(self._places, self._sizes.cumsum() - self._sizes)
        return np.asarray(sums / self._sizes[:, None] - self.centre)

    def turns_onto(
        self, other: "Cloud", *, is_mirrored: bool = False, is_upright: bool = False
    ) -> Iterator[np.ndarray]:
        """Each matrix that, about the centres, lays this cloud's row vectors on the other's."""
        if self.contents != other.contents:
            return
        framed = [(thing.name, thing.frame) for thing in self._things if thing.frame]
        counts = Counter(name for name, _ in framed)
        name, frame = min(framed, key=lambda thing: counts[thing[0]])
        for thing in other._things:
            if thing.name != name or thing.frame is None:
                continue
            turns = _axes(frame).T @ _TURNS[is_mirrored == _IS_REFLECTION] @ _axes(thing.frame)
            if is_upright:
                turns = turns[turns[:, 2, 2] > 1 - 1e-9]
            misses = np.abs(self._middles @ turns - other._middles).max(axis=(1, 2), initial=0)
            for turn in turns[misses <= SAME_PLACE_MM]:
                pairs = zip(self._groups, other._groups, strict=True)
                if all(coincide(own @ turn, theirs) for own, theirs in pairs):
                    yield turn

    def fits(self, other: "Cloud", *, is_mirrored: bool = False, is_upright: bool = False) -> bool:
        turns = self.turns_onto(other, is_mirrored=is_mirrored, is_upright=is_upright)
        return next(turns, None) is not None


def coincide(first: np.ndarray, second: np.ndarray) -> bool:
    if first.shape == second.shape and np.abs(first - second).max() <= SAME_PLACE_MM:
        return True  # as in a plain copy, whose points are in the same order
    # Axes come first, for numpy is slow to find the greatest of many short rows.
    gaps = np.subtract(first.T[:, :, None], second.T[:, None], order="C")
    is_near = np.abs(gaps).max(axis=0) <= SAME_PLACE_MM
    return bool(is_near.any(axis=0).all() and is_near.any(axis=1).all())
