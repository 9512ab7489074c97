"""The placer: a label offers places, and gets the first that is free. None is ever dropped."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np
import shapely

from design.frozen import frozen
from design.plane import Point, points_of, xy
from drawing.paper import LEADER, Circle, Dimension, Fill, Ink, Stroke, Text
from drawing.snapping import all_snapped

_TEXT_MARGIN = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j]) * 0.35  # at a text box's corners
_NO_AREA = 1e-9

Made = TypeVar("Made")
# Places for the middle of a figure's baseline, best first, in groups that are tried together.
Spots = Callable[[], Iterable[Sequence[Point]]]


class CrowdedError(Exception):
    """A label found no free place at this scale."""


def at_first_scale(scales: Sequence[float], make: Callable[[float], Made]) -> Made:
    """Try each scale in turn, ever larger, until every label has a place."""
    for scale in scales[:-1]:
        try:
            return make(scale)
        except CrowdedError:
            continue
    return make(scales[-1])


def _coordinates(points: np.ndarray) -> np.ndarray:
    """Snapped, so that shapes which just touch do so on every system."""
    return all_snapped(points).view(float).reshape(*points.shape, 2)


def lines_of(paths: Sequence[Sequence[Point]]) -> np.ndarray:
    if not paths:
        return np.empty(0, dtype=object)
    points = np.array([point for path in paths for point in path], dtype=complex)
    owners = np.arange(len(paths)).repeat([len(path) for path in paths])
    return np.asarray(shapely.linestrings(_coordinates(points), indices=owners))


def boxes_of(
    corners: np.ndarray, along: Point | np.ndarray, width: float, height: float
) -> np.ndarray:
    """Text boxes from their bottom left corners, with a margin."""
    shape = np.array([0, width, width + 1j * height, 1j * height]) + _TEXT_MARGIN
    return _boxes(corners[:, None] + np.asarray(along)[..., None] * shape)


def _boxes(corners: np.ndarray) -> np.ndarray:
    return np.asarray(shapely.polygons(_coordinates(corners)))


def segments_of(ends: np.ndarray) -> np.ndarray:
    """From rows of two points."""
    return np.asarray(shapely.linestrings(_coordinates(ends)))


def shapes_of(ink: Iterable[Ink]) -> tuple[np.ndarray, np.ndarray]:
    """Lines and text boxes."""
    paths: list[Sequence[Point]] = []
    texts: list[Text] = []
    for item in ink:
        if isinstance(item, Text):
            texts.append(item)
        elif isinstance(item, Dimension):
            paths += [stroke.points for stroke in item.strokes]
            texts.append(item.figure)
        elif isinstance(item, Circle):
            paths.append(item.extent)
        else:
            is_ring = isinstance(item, Fill) or item.closed
            paths.append((*item.points, item.points[0]) if is_ring else item.points)
    if not texts:
        return lines_of(paths), lines_of([])
    corners = np.array([text.extent for text in texts], dtype=complex)
    corners += np.array([[text.along] for text in texts]) * _TEXT_MARGIN
    return lines_of(paths), _boxes(corners)


class Obstacles:
    """A growing set of shapes with a spatial index."""

    def __init__(self) -> None:
        self._shapes = np.empty(0, dtype=object)
        self._tree: shapely.STRtree | None = None
        self._upright: np.ndarray | None = None

    def __len__(self) -> int:
        return len(self._shapes)

    def copy(self) -> "Obstacles":
        twin = Obstacles()
        twin._shapes, twin._tree, twin._upright = self._shapes, self._tree, self._upright
        return twin

    def add(self, shapes: np.ndarray) -> None:
        if len(shapes):
            self._shapes = np.concatenate([self._shapes, shapes])
            self._tree = self._upright = None

    def remove(self, indices: list[int]) -> None:
        """The other shapes keep their indices."""
        self._shapes, self._tree, self._upright = self._shapes.copy(), None, None
        self._shapes[indices] = None

    def _pairs(self, shapes: np.ndarray) -> np.ndarray:
        if not len(self._shapes) or not len(shapes):
            return np.zeros((2, 0), dtype=int)
        if self._tree is None:
            self._tree = shapely.STRtree(self._shapes)
        return np.asarray(self._tree.query(shapes, "intersects"))

    def clear_of_upright(self, boxes: np.ndarray) -> np.ndarray:
        """Which rows of bounds miss the level and plumb lines and the upright rectangles."""
        if self._upright is None:
            left, bottom, right, top = bounds = shapely.bounds(self._shapes).T
            is_upright = (right - left) * (top - bottom) - shapely.area(self._shapes) < _NO_AREA
            self._upright = bounds[:, is_upright, None]
        (left, bottom, right, top), (x0, y0, x1, y1) = self._upright, boxes.T.copy()
        return np.asarray(~((x0 <= right) & (x1 >= left) & (y0 <= top) & (y1 >= bottom)).any(0))

    def hits(self, shapes: np.ndarray, ignoring: Sequence[int] = ()) -> np.ndarray:
        """How many obstacles each shape meets."""
        asked, met = self._pairs(shapes)
        return np.bincount(
            asked[~np.isin(met, ignoring)] if ignoring else asked, minlength=len(shapes)
        )

    def meets(self, shapes: np.ndarray) -> bool:
        return bool(self._pairs(shapes).size)

    def met_by(self, shapes: np.ndarray) -> list[int]:
        return sorted(set(self._pairs(shapes)[1].tolist()))


@frozen
class Figure:
    """The figure of a dimension, which may move among its spots to let a later line pass."""

    index: int  # of the dimension in the canvas's ink
    spots: Spots


class Canvas:
    """One view in the making, in paper millimetres, and what already stands on it."""

    def __init__(self, scale: float) -> None:
        self.scale = scale
        self.ink: list[Ink] = []
        self.lines, self.texts, self.leaders, self.bodies = (Obstacles() for _ in range(4))
        self._figures: dict[int, Figure] = {}  # by the index of their box in `texts`

    def extent(self) -> list[Point]:
        """The outermost points of everything drawn so far."""
        return [point for item in self.ink for point in item.extent]

    def draw(self, ink: Iterable[Ink]) -> None:
        """Put down ink whose place is given. Dimension figures in its way step aside."""
        items = list(ink)
        lines, texts = shapes_of(items)
        if not (self._are_free(texts, off_bodies=False) and self._push_in(items, lines, texts, [])):
            raise CrowdedError("a line through a label")

    def draw_round_texts(self, strokes: Iterable[Stroke]) -> None:
        """Lines that give way to every text in their path."""
        boxes = shapely.buffer(shapes_of(self.ink)[1], 0.15, join_style="mitre")
        tree, ink = shapely.STRtree(boxes), []
        for stroke in strokes:
            path = shapely.LineString(xy(stroke.points))
            if not len(met := tree.query(path, "intersects")):
                ink.append(stroke)
                continue
            pieces = shapely.get_parts(path.difference(shapely.union_all(boxes[met])))
            ink += [replace(stroke, points=tuple(points_of(p))) for p in pieces if p.length > 0.5]
        self.draw(ink)

    def _keep(self, items: Sequence[Ink], lines: np.ndarray, texts: np.ndarray) -> None:
        self.ink += items
        self.lines.add(lines)
        self.texts.add(texts)
        leaders = [
            item.points for item in items if isinstance(item, Stroke) and item.layer == LEADER
        ]
        self.leaders.add(lines_of(leaders))

    def cover(self, shapes: np.ndarray) -> None:
        """Mark areas of metal, which labels stay off."""
        self.bodies.add(np.asarray(shapely.transform(shapes, all_snapped)))

    def fixed_text_hits(self, lines: np.ndarray) -> np.ndarray:
        """How many texts that cannot step aside each line crosses."""
        return self.texts.hits(lines, ignoring=list(self._figures))

    def free(self, boxes: np.ndarray, *, off_bodies: bool) -> np.ndarray:
        """The indices of the boxes where text may stand."""
        left = np.arange(len(boxes))
        in_the_way = [self.bodies] if off_bodies else []
        for obstacles in (*in_the_way, self.texts, self.lines):
            if len(left) and len(obstacles):
                left = left[obstacles.hits(boxes[left]) == 0]
        return left

    def free_level(self, corners: np.ndarray, width: float, height: float) -> np.ndarray:
        """`free` for many level texts off the bodies, by their bottom left corners.

        Most of them fall on something upright, which is told without making their shapes.
        """
        diagonal = np.array([0, width + 1j * height]) + _TEXT_MARGIN[::2]
        bounds = _coordinates(corners[:, None] + diagonal).reshape(-1, 4)
        left = np.arange(len(bounds))
        for obstacles in (self.bodies, self.texts, self.lines):
            left = left[obstacles.clear_of_upright(bounds[left])]
            if not len(left):
                return np.empty(0, dtype=int)
        return np.asarray(left[self.free(shapely.box(*bounds[left].T), off_bodies=True)])

    def _are_free(self, boxes: np.ndarray, *, off_bodies: bool) -> bool:
        in_the_way = [self.bodies] if off_bodies else []
        return not any(found.meets(boxes) for found in (*in_the_way, self.texts, self.lines))

    def try_place(self, candidates: Iterable[Sequence[Ink]], *, off_bodies: bool = True) -> bool:
        """Draw the first candidate whose text is free and whose lines cross no text.

        Failing that, the first for which dimension figures can step aside.
        """
        displacing = []
        for candidate in candidates:
            lines, texts = shapes_of(candidate)
            is_free = self._are_free(texts, off_bodies=off_bodies)
            if is_free and not shapely.intersects(lines[:, None], texts).any():
                if not self.texts.meets(lines):
                    self._keep(candidate, lines, texts)
                    return True
                displacing.append((candidate, lines, texts))
        return any(self._push_in(*attempt, []) for attempt in displacing)

    def place(
        self, candidates: Iterable[Sequence[Ink]], what: str, *, off_bodies: bool = True
    ) -> None:
        if not self.try_place(candidates, off_bodies=off_bodies):
            raise CrowdedError(what)

    def try_dimensions(
        self, dimensions: Sequence[Dimension], lines: np.ndarray, spots: Sequence[Spots]
    ) -> bool:
        """Draw dimensions that share `lines`, each with its figure on one of its spots."""
        figures = [Figure(len(self.ink) + index, found) for index, found in enumerate(spots)]
        return self._push_in(dimensions, lines, lines_of([]), figures)

    def _push_in(
        self, items: Sequence[Ink], lines: np.ndarray, texts: np.ndarray, figures: list[Figure]
    ) -> bool:
        """All or nothing: keep the items, and seat the new figures and those they displace."""
        crossed = self.texts.met_by(lines)
        if any(box not in self._figures for box in crossed):
            return False
        if not crossed and not figures:
            self._keep(items, lines, texts)
            return True
        before = list(self.ink), dict(self._figures)
        obstacles = self.lines.copy(), self.texts.copy(), self.leaders.copy()
        if crossed:
            self.texts.remove(crossed)
        self._keep(items, lines, texts)
        if all(self._seat(figure) for figure in [*figures, *map(self._figures.pop, crossed)]):
            return True
        (self.ink, self._figures), (self.lines, self.texts, self.leaders) = before, obstacles
        return False

    def _seat(self, figure: Figure) -> bool:
        dimension = self.ink[figure.index]
        assert isinstance(dimension, Dimension)
        text = dimension.figure
        along, width = text.along, text.width
        for spots in figure.spots():
            boxes = boxes_of(np.array(spots) - along * width / 2, along, width, text.height)
            if len(free := self.free(boxes, off_bodies=False)):
                if (at := spots[free[0]]) != text.at:
                    self.ink[figure.index] = replace(dimension, figure=replace(text, at=at))
                self._figures[len(self.texts)] = figure
                self.texts.add(boxes[free[:1]])
                return True
        return False
