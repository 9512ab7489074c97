"""Draws model parts, holes and bolts on a canvas."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np
import shapely

from design.model.cuts import stadium
from design.model.records import Bolt, Part
from design.model.shapes import Bar
from design.model.solids import bolt_prisms, prism_of
from design.model.space import Frame, Vector, add, direction
from design.plane import Point, clipped, dot, edges, unit
from drawing.annotation.placer import Canvas
from drawing.conventions import break_line
from drawing.paper import AXIS, HIDDEN, OUTLINE, THIN, Circle, Ink, Pen, Stroke
from drawing.views.projection import Linework, Projection, Subject
from drawing.views.window import Window


def whole(part: Part, *, shows_hidden: bool = False) -> Subject:
    return Subject(prism_of(part), shows_hidden=shows_hidden)


def stub(part: Part, first: Vector, last: Vector) -> Subject | None:
    """What lies between the cross sections through two points of a member's axis."""
    prism, axis = prism_of(part), direction(first, last)
    x, y, z = part.frame.local_vector(axis)
    ends = [part.frame.local_point(point) for point in (first, last)]
    breaks = (first, axis), (last, axis)
    if abs(z) > 0.5:
        piece = prism.between(*sorted(end[2] for end in ends))
        return Subject(piece, breaks) if piece else None
    along = complex(x, y)
    middle = (prism.start + prism.end) / 2
    low, high = (dot(complex(u, v), along) + z * (w - middle) for u, v, w in ends)
    outline, *pieces = (
        clipped(clipped(points, along, high) or (0j,), -along, -low)
        for points in (prism.outline, *prism.convex_pieces)
    )
    kept = tuple(piece for piece in pieces if len(piece) > 2)
    return Subject(replace(prism, outline=outline, convex_pieces=kept), breaks) if kept else None


class Scene:
    """A projection of parts and bolts, whole or within a window. It serves views at any scale."""

    def __init__(
        self,
        camera: Frame,
        subjects: Sequence[Subject],
        bolts: Sequence[Bolt] = (),
        *,
        window: Window | None = None,
    ) -> None:
        fasteners = [Subject(prism) for bolt in bolts for prism in bolt_prisms(bolt)]
        self.camera, self.window = camera, window
        self.projection = Projection(camera, [*subjects, *fasteners])
        self.silhouettes = (
            window.silhouettes(self.projection) if window else self.projection.silhouettes
        )

    def shares(self, start: Vector, end: Vector) -> tuple[float, float] | None:
        """Those of a line's length between which the window holds it."""
        if not self.window:
            return 0, 1
        return self.window.shares(self.projection.point(start), self.projection.point(end))

    @cached_property
    def linework(self) -> Linework:
        """Many a scene is only asked what shows in it, and is never drawn."""
        return self.window.linework(self.projection) if self.window else self.projection.linework()


# A mark that is drawn again, at another scale or with a joint apart, shows much the same.
scene_of = lru_cache(maxsize=64)(Scene)


class ModelView(Canvas):
    """A canvas with a projection of the model on it, at 1:`scale`."""

    def __init__(self, scene: Scene, scale: float, *, written_on: Collection[str] = ()) -> None:
        """Labels stay off the parts, except those whose keys are in `written_on`."""
        super().__init__(scale)
        self.scene, self.camera, self.silhouettes = scene, scene.camera, scene.silhouettes
        self.projection, self.window = scene.projection, scene.window
        visible, hidden, breaks = scene.linework
        strokes = [
            Stroke((start / scale, end / scale), layer)
            for layer, lines in ((OUTLINE, visible), (HIDDEN, hidden))
            for start, end in lines
        ]
        self.draw([*strokes, *dict.fromkeys(map(self._break_line, breaks))])
        shapes = [
            shape
            for key, found in self.silhouettes.items()
            for shape in found
            if key not in written_on
        ]
        self.cover(shapely.transform(np.array(shapes, dtype=object), lambda points: points / scale))

    def at(self, point: Vector) -> Point:
        return self.projection.point(point) / self.scale

    def all_at(self, points: np.ndarray | Sequence[Vector]) -> list[Point]:
        return [point / self.scale for point in self.projection.points(points)]

    def toward(self, vector: Vector) -> Point:
        x, y, _ = self.camera.local_vector(vector)
        return complex(x, y)

    def corners(self, keys: Iterable[str]) -> list[Point]:
        shapes = [shape for key in keys for shape in self.silhouettes.get(key, [])]
        return [complex(x, y) / self.scale for x, y in shapely.get_coordinates(shapes).tolist()]

    def draw_holes(self, parts: Iterable[Part]) -> None:
        """A hole seen along its axis is a circle; from the side, its centre line."""
        ink: list[Ink] = []
        rims: list[Circle | Stroke] = []
        faces = []
        for part in parts:
            ink += self._openings(part)
            for hole in part.shape.holes:
                centre, axis = part.frame.point(hole.centre), part.frame.vector(hole.axis)
                if self.window and not self.window.holds(self.projection.point(centre)):
                    continue
                at, across = _snap(self.at(centre)), self.toward(axis)
                if abs(across) > 0.2:
                    reach = _snap(across * hole.depth / 2 / self.scale + unit(across) * 1.5)
                    ink.append(Stroke((at - reach, at + reach), AXIS, pen=Pen(THIN)))
                    continue
                radius = hole.diameter / 2 / self.scale
                face = add(centre, self.camera.z, hole.depth / 2)
                travel = self.toward(part.frame.vector(hole.travel)) / self.scale
                if travel:
                    rims.append(Stroke(stadium(at, 2 * radius, travel), OUTLINE, closed=True))
                else:
                    rims.append(Circle(at, radius, OUTLINE))
                faces.append((face, add(face, self.camera.x)))
                way = unit(travel or 1)
                for arm in ((radius + 1) * way + travel / 2, (radius + 1) * way * 1j):
                    ink.append(Stroke((at - arm, at + arm), AXIS, pen=Pen(THIN)))
        traced = self.projection.trace(faces)
        seen = dict.fromkeys(rim for rim, (shown, _) in zip(rims, traced, strict=True) if shown)
        ink += [*seen, *(replace(rim, layer=HIDDEN) for rim in rims if rim not in seen)]
        self.draw(dict.fromkeys(ink))

    def _openings(self, part: Part) -> list[Stroke]:
        """Those of a perforated web, where it faces the viewer."""
        if not isinstance(part.shape, Bar) or abs(self.toward(part.frame.x)) > 0.2:
            return []
        strokes = []
        for edge in (edge for outline in part.shape.openings for edge in edges(outline)):
            first, last = (part.frame.point((0, at.imag, at.real)) for at in edge)
            if shares := self.scene.shares(first, last):
                start, end = self.projection.point(first), self.projection.point(last)
                ends = ((start + share * (end - start)) / self.scale for share in shares)
                strokes.append(Stroke(tuple(map(_snap, ends)), OUTLINE))
        return strokes

    def _break_line(self, corners: list[Point]) -> Stroke:
        points = [corner / self.scale for corner in corners]
        first = max(points, key=lambda point: round(abs(point - points[0]), 3))
        last = max(points, key=lambda point: round(abs(point - first), 3))
        along = unit(last - first)
        along = along if (round(along.real, 3), along.imag) > (0, 0) else -along
        first, last = sorted((first, last), key=lambda point: dot(point, along))
        line = break_line(first, last).points
        return Stroke(tuple(map(_snap, line)), OUTLINE, pen=Pen(THIN))


def _snap(point: Point) -> Point:
    """Lets the lines of parts that lie behind each other fall together."""
    return complex(round(point.real, 2), round(point.imag, 2))
