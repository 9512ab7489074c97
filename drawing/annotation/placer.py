"""The placer: a label offers places, and gets the first that is free. None is ever dropped."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np
import shapely

from design.frozen import frozen
from design.plane import Point, points_of, xy
from drawing.annotation import footprints
from drawing.annotation.footprints import (
    BODIES,
    FIGURES,
    LINES,
    TEXT_MARGIN,
    TEXTS,
    Footprint,
    meets_any,
)
from drawing.annotation.obstacles import Obstacles
from drawing.paper import Dimension, Ink, Stroke
from drawing.snapping import all_snapped

_ROUND_TEXT, _SHORTEST_PIECE = 0.15, 0.5  # of a line that gives way to a text
_MARGINS = complex(TEXT_MARGIN, TEXT_MARGIN)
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


def _polygons(boxes: Sequence[Footprint]) -> np.ndarray:
    corners = np.array([footprints.outline_of(box) for box in boxes]).reshape(-1, 4, 2)
    return np.asarray(shapely.polygons(corners))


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
        self.obstacles = Obstacles()
        self._figures: dict[int, Figure] = {}  # by the index of their box among the obstacles
        self._odd_bodies = shapely.STRtree([])  # all but the upright rectangles

    def extent(self) -> list[Point]:
        """The outermost points of everything drawn so far."""
        return [point for item in self.ink for point in item.extent]

    def draw(self, ink: Iterable[Ink]) -> None:
        """Put down ink whose place is given. Dimension figures in its way step aside."""
        items = list(ink)
        if not items:
            return
        lines, texts = footprints.of_lines(items), footprints.of_texts(items)
        if not (self.are_free(texts, off_bodies=False) and self._push_in(items, lines, texts)):
            raise CrowdedError("a line through a label")

    def draw_round_texts(self, strokes: Iterable[Stroke]) -> None:
        """Lines that give way to every text in their path."""
        given, texts = list(strokes), _polygons(footprints.of_texts(self.ink))
        boxes = shapely.buffer(texts, _ROUND_TEXT, join_style="mitre")
        paths = np.array([shapely.linestrings(xy(stroke.points)) for stroke in given], dtype=object)
        crossing, met = shapely.STRtree(boxes).query(paths, "intersects")
        ink = [[stroke] for stroke in given]
        for index in set(crossing.tolist()):
            left = paths[index].difference(shapely.union_all(boxes[met[crossing == index]]))
            pieces = (piece for piece in shapely.get_parts(left) if piece.length > _SHORTEST_PIECE)
            ink[index] = [replace(given[index], points=tuple(points_of(p))) for p in pieces]
        kept = [stroke for pieces in ink for stroke in pieces]
        self._keep(kept, footprints.of_lines(kept))

    def cover(self, shapes: np.ndarray) -> None:
        """Mark areas of metal, which labels stay off."""
        bodies = np.asarray(shapely.transform(shapes, all_snapped))
        left, bottom, right, top = bounds = shapely.bounds(bodies).T
        is_upright = (right - left) * (top - bottom) - shapely.area(bodies) < _NO_AREA
        self.obstacles.add(
            [
                footprints.of_box(complex(x0, y0), complex(x1, y0), complex(x0, y1), BODIES)
                for x0, y0, x1, y1 in set(map(tuple, bounds.T[is_upright].tolist()))
            ]
        )
        self._odd_bodies = shapely.STRtree([*self._odd_bodies.geometries, *bodies[~is_upright]])

    def are_free(self, boxes: Sequence[Footprint], *, off_bodies: bool) -> bool:
        """Whether text may stand in them all."""
        if self.obstacles.meet(boxes, LINES | TEXTS | (BODIES if off_bodies else 0)):
            return False
        may_be_covered = off_bodies and boxes and len(self._odd_bodies)
        return not (may_be_covered and self._odd_bodies.query(_polygons(boxes), "intersects").size)

    def free_level(self, corners: np.ndarray, width: float, height: float) -> np.ndarray:
        """Of level texts by their bottom left corners, the indices of the free ones off bodies."""
        diagonal = np.array([-_MARGINS, complex(width, height) + _MARGINS])
        boxes = all_snapped(corners[:, None] + diagonal).view(float).T.copy()
        left = self.obstacles.missed_by(boxes, LINES | TEXTS | BODIES)
        if not len(left) or not len(self._odd_bodies):
            return left
        is_free = np.ones(len(left), dtype=bool)
        is_free[self._odd_bodies.query(shapely.box(*boxes.take(left, 1)), "intersects")[0]] = False
        return np.asarray(left[is_free])

    def try_place(self, candidates: Iterable[Sequence[Ink]], *, off_bodies: bool = True) -> bool:
        """Draw the first candidate whose text is free and whose lines cross no text.

        Failing that, the first for which dimension figures can step aside.
        """
        displacing = []
        for candidate in candidates:
            texts = footprints.of_texts(candidate)
            if not self.are_free(texts, off_bodies=off_bodies):
                continue
            lines = footprints.of_lines(candidate)
            if not any(meets_any(text, lines) for text in texts):
                if not self.obstacles.meet(lines, TEXTS):
                    self._keep(candidate, lines + texts)
                    return True
                displacing.append((candidate, lines, texts))
        return any(self._push_in(*attempt) for attempt in displacing)

    def place(
        self, candidates: Iterable[Sequence[Ink]], what: str, *, off_bodies: bool = True
    ) -> None:
        if not self.try_place(candidates, off_bodies=off_bodies):
            raise CrowdedError(what)

    def try_dimensions(
        self, dimensions: Sequence[Dimension], strokes: Sequence[Stroke], spots: Sequence[Spots]
    ) -> bool:
        """Draw dimensions that share `strokes`, each with its figure on one of its spots."""
        figures = [Figure(len(self.ink) + index, found) for index, found in enumerate(spots)]
        return self._push_in(dimensions, footprints.of_lines(strokes), [], figures)

    def undoing(self) -> Callable[[], None]:
        """What takes the canvas back, once, to how it is now."""
        ink, figures, obstacles = list(self.ink), dict(self._figures), self.obstacles.saved()

        def undo() -> None:
            self.ink, self._figures = ink, figures
            self.obstacles.go_back(obstacles)

        return undo

    def _keep(self, items: Sequence[Ink], taken: Sequence[Footprint]) -> None:
        self.ink += items
        self.obstacles.add(taken)

    def _push_in(
        self,
        items: Sequence[Ink],
        lines: list[Footprint],
        texts: list[Footprint],
        figures: Sequence[Figure] = (),
    ) -> bool:
        """All or nothing: keep the items, and seat the new figures and those they displace."""
        crossed = self.obstacles.met_by(lines, TEXTS)
        if any(box not in self._figures for box in crossed):
            return False
        undo = self.undoing()
        self.obstacles.lift(crossed)
        self._keep(items, lines + texts)
        if all(self._seat(figure) for figure in [*figures, *map(self._figures.pop, crossed)]):
            return True
        undo()
        return False

    def _seat(self, figure: Figure) -> bool:
        dimension = self.ink[figure.index]
        assert isinstance(dimension, Dimension)
        text = dimension.figure
        half, up = text.along * text.width / 2, text.along * 1j * text.height
        out = text.along * TEXT_MARGIN
        for spots in figure.spots():
            boxes = [
                footprints.with_margin(at - half, at + half, at - half + up, out, FIGURES)
                for at in spots
            ]
            near = self.obstacles.near(boxes, LINES | TEXTS)
            for at, box in zip(spots, boxes, strict=True):
                if not meets_any(box, near):
                    if at != text.at:
                        self.ink[figure.index] = replace(dimension, figure=replace(text, at=at))
                    self._figures[len(self.obstacles.footprints)] = figure
                    self.obstacles.add([box])
                    return True
        return False
