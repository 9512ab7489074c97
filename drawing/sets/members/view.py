"""A flat view drawn in the member's own millimetres."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.members.reinforced.cage import Run
from design.messages import Translator
from design.plane import Point, dot, edges, points_of, polygon, rectangle, unit
from drawing import lettering
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, Tip, leader
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import cut_marks
from drawing.conventions import break_line, hatch
from drawing.paper import AXIS, HIDDEN, OUTLINE, SMALL, Circle, Fill, Pen, Stroke
from drawing.sets.drafting import run_figure
from drawing.sets.schemes import arrow

LEFT, RIGHT, UP, DOWN = -1 + 0j, 1 + 0j, 1j, -1j


class View(Canvas):
    def __init__(self, scale: float, say: Translator) -> None:
        super().__init__(scale)
        self.say = say
        self._body: list[Point] = []
        self._cleared: dict[Point, float] = {}

    def line(
        self, *points: Point, layer: str = OUTLINE, pen: Pen | None = None, closed: bool = False
    ) -> None:
        path = tuple(point / self.scale for point in points)
        self._body += path
        self.draw([Stroke(path, layer, closed, pen)])

    def shape(self, outline: Sequence[Point], pen: Pen | None = None) -> None:
        """A closed outline, which labels stay out of."""
        self.line(*outline, pen=pen, closed=True)
        self.keep_clear(outline)

    def keep_clear(self, outline: Sequence[Point]) -> None:
        self.cover(np.array([polygon(point / self.scale for point in outline)]))

    def circle(self, centre: Point, diameter: float, pen: Pen | None = None) -> None:
        ring = Circle(centre / self.scale, diameter / 2 / self.scale, OUTLINE, pen)
        self._body += ring.extent
        self.draw([ring])

    def spots(self, centres: Iterable[Point], diameter: float) -> None:
        """Filled circles, no smaller than prints clearly."""
        radius = max(diameter / 2 / self.scale, 0.4)
        rings = [Circle(centre / self.scale, radius, OUTLINE) for centre in centres]
        fans = (
            Fill((ring.centre, a, b), OUTLINE)
            for ring in rings
            for a, b in pairwise(ring.extent[::2])
        )
        self.draw([*rings, *fans])

    def cut(self, area: BaseGeometry, lean: int = 1, pitch: float = 1.5) -> None:
        """A cut face: its outline, hatched at 45° one way or the other. Steel has no `lean`."""
        for ring in shapely.get_rings(shapely.get_parts(area)):
            self.line(*points_of(ring)[:-1], closed=True)
        paper = shapely.transform(area, lambda xy: xy / self.scale)
        self.cover(np.array([paper]))
        self.draw(hatch(paper, pitch, lean) if lean else [])

    def axis(self, start: Point, end: Point) -> None:
        """A centre line, a little longer than what it marks."""
        more = unit(end - start) * 2.5
        self.draw([Stroke((start / self.scale - more, end / self.scale + more), AXIS)])

    def break_line(self, start: Point, end: Point) -> None:
        line = break_line(start / self.scale, end / self.scale)
        self._body += line.points
        self.draw([line])

    def broken_off(self, outline: Sequence[Point]) -> None:
        """A part that goes on past the side from its last corner to its first."""
        self.line(*outline)
        self.break_line(*edges(outline)[-1])
        self.keep_clear(outline)

    def bar(self, length: float, height: float, edges: Iterable[float], layer: str) -> None:
        """A straight member, with lines along it at the levels `edges`."""
        self.shape(rectangle(0, 0, length, height))
        for y in edges:
            self.line(1j * y, length + 1j * y, layer=layer)

    def measure_bar(self, length: float, height: float, supports: Collection[float]) -> None:
        if set(supports) - {0, length}:
            self.dims(map(complex, sorted({0, *supports, length})), DOWN)
        self.dims([0j, complex(length)], DOWN)
        self.size(0j, 1j * height, LEFT)
        self.cut_here(complex(0.3 * length, height / 2), RIGHT)

    @property
    def stub(self) -> float:
        """How much of a lapped part is shown past the lap."""
        return 12 * self.scale

    def lap(self, length: float, width: float) -> None:
        """The outer parts come from the left and end at the lap; the other starts at x = 0."""
        for far in (-self.stub, length + self.stub):
            self._ply(length, far, 0, width)
        self.line(0j, 1j * width, layer=HIDDEN)

    def lap_edge(self, length: float, levels: Iterable[float]) -> None:
        """The same parts on edge, between these levels."""
        for index, faces in enumerate(pairwise(levels)):
            near, far = (0, length + self.stub) if index == 1 else (length, -self.stub)
            self._ply(near, far, *faces)

    def _ply(self, near: float, far: float, first: float, second: float) -> None:
        corners = (far, first), (near, first), (near, second), (far, second)
        self.broken_off([complex(*corner) for corner in corners])

    def measure_lap(self, lap: Point, first: Point, along: Run, across: Run) -> None:
        """`lap` is its far corner, and `first` the first of a grid of fasteners."""
        left = complex(-self.stub)
        self.pitches(0j, first, [along], complex(lap.real), DOWN)
        self.dims([0j, complex(lap.real)], DOWN)
        self.pitches(left, first, [across], left + 1j * lap.imag, LEFT)
        self.size(left, left + 1j * lap.imag, LEFT)

    def dims(
        self,
        points: Iterable[Point],
        outwards: Point,
        figures: Sequence[str] = (),
        clear_by: float = 1,
    ) -> None:
        """A chain, outside all the earlier ones on that side."""
        clear = self._cleared.get(outwards) or beyond(self._body, outwards) + clear_by
        scaled = [point / self.scale for point in points]
        self._cleared[outwards] = chain_outside(self, scaled, outwards, clear, figures or None)

    def pitches(
        self, start: Point, first: Point, runs: Iterable[Run], end: Point, outwards: Point
    ) -> None:
        """A chain from `start` to `end` through `first` and its runs of so many equal pitches."""
        along = unit(end - start)
        points, figures = [start], []

        def reach(point: Point, figure: str = "") -> None:
            if (gap := round(dot(point - points[-1], along), 1)) >= 1:
                points.append(point)
                figures.append(figure or self.say.number(gap))

        reach(first)
        for count, pitch in runs:
            first += along * count * pitch
            reach(first, run_figure(count, pitch) if count > 1 else "")
        reach(end)
        self.dims(points, outwards, figures)

    def size(self, start: Point, end: Point, outwards: Point, prefix: str = "") -> None:
        """One dimension, to a tenth of a millimetre."""
        length = round(abs(dot(end - start, outwards * 1j)), 1)
        self.dims([start, end], outwards, [prefix + self.say.number(length)])

    def label(
        self, anchors: Iterable[Point], above: str, below: str = "", tip: Tip = "dot"
    ) -> None:
        leader(self, [point / self.scale for point in anchors], Label(above, below, tip))

    def cut_here(self, at: Point, look: Point, name: str = "1") -> None:
        """The marks of a cut, outside the dimensions."""
        paper = at / self.scale
        near, far = (
            max(beyond(self._body, out), self._cleared.get(out, -1e9) + 3) - dot(paper, out) + 2
            for out in (look * 1j, look * -1j)
        )
        cut_marks(self, paper, look, (near, far), name)

    def force(self, at: Point, outwards: Point, text: str, *, pulls: bool = True) -> None:
        """An arrow along x, clear of the part's end, with its figure over it."""
        near = at / self.scale + outwards * 4
        far = near + outwards * max(14, lettering.line_width(text, SMALL))
        self.draw(arrow(far, near) if pulls else arrow(near, far))
        self.draw(lettering.line(text, (near + far) / 2 + 1.5j, SMALL, align=0.5))

    def captions(self, at: Point, lines: Sequence[str]) -> None:
        """Further figures, under the arrow of a force that goes to the right from `at`."""
        for number, text in enumerate(lines, 1):
            self.draw(lettering.line(text, at / self.scale + 4 - 4.5j * number, SMALL))

    def load(self, at: Point, text: str) -> None:
        """An arrow down onto `at`."""
        tip = at / self.scale + 3j
        self.draw([*arrow(tip, tip + 12j), *lettering.line(text, tip + 1.5 + 8j, SMALL)])
