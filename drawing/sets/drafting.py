"""Small helpers of the views that are drawn by hand, and not by the detailer."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.plane import Point, points_of
from drawing import lettering
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.placer import Canvas, at_first_scale
from drawing.annotation.symbols import axis_bubble, titled
from drawing.paper import OUTLINE, SMALL, THICK, THIN, Block, Ink, Pen, Stroke
from drawing.scales import scale_to_fit, scales_from

BAR, FINE = Pen(THICK), Pen(THIN)
Line = tuple[Point, ...]


def on_paper(scale: float, *points: Point) -> Line:
    return tuple(point / scale for point in points)


def curve(x: np.ndarray, y: np.ndarray, tolerance: float) -> Line:
    return tuple(points_of(shapely.LineString(np.c_[x, y]).simplify(tolerance)))


def named(ink: Sequence[Ink], title: str) -> Block:
    """A view under its title."""
    return Block.of(titled(ink, title), title)


def fitted(length: float, room: float, make: Callable[[float], Block], least: int = 5) -> Block:
    """At the largest scale that keeps `length` within `room`, or larger if labels are crowded."""
    return at_first_scale(scales_from(scale_to_fit((length, room), largest=least)), make)


def cover(canvas: Canvas, left: float, bottom: float, right: float, top: float) -> None:
    """Keep labels off a rectangle of the paper."""
    canvas.cover(shapely.get_parts(shapely.box(left, bottom, right, top)))


def outlines(shape: BaseGeometry, layer: str = OUTLINE, pen: Pen | None = None) -> Iterator[Stroke]:
    lines = shape.boundary if shape.area else shape
    for line in shapely.get_parts(shapely.line_merge(lines)) if not lines.is_empty else ():
        yield Stroke(tuple(points_of(line.simplify(1e-6))), layer, pen=pen)


def run_figure(count: int, pitch: int) -> str:
    return f"{count}×{pitch}={count * pitch}" if count > 1 else str(pitch)


def runs_of(places: Sequence[float]) -> tuple[list[float], list[str]]:
    """The ends of each run of equal gaps, and its figure: `12×150=1800`."""
    marks = sorted({round(place) for place in places})
    ends: list[float] = [marks[0]]
    figures = []
    for gap, run in groupby(b - a for a, b in pairwise(marks)):
        count = len(list(run))
        ends.append(ends[-1] + count * gap)
        figures.append(run_figure(count, gap))
    return ends, figures


def chains(canvas: Canvas, rows: Iterable[Sequence[Point]], outwards: Point, level: float) -> float:
    for points in rows:
        level = chain_outside(canvas, points, outwards, level)
    return level


def bubbles(
    canvas: Canvas, named: Iterable[tuple[str, Point]], outwards: Point, level: float
) -> None:
    """Past the last chain, whose extension lines lead to them."""
    for name, point in named:
        foot = point + outwards * (level - beyond([point], outwards))
        canvas.place(
            (
                axis_bubble(foot + outwards * gap, foot + outwards * (gap + 3), name)
                for gap in (1.5, 5, 9, 13)
            ),
            f"axis {name}",
            off_bodies=False,
        )


def near(
    text: str, at: Point, side: int, reach: float = 20, height: float = SMALL
) -> Iterator[list[Ink]]:
    """Places for text over a point for side 1, or under it for -1."""
    for tier in range(12):
        base = at + 1j * (side * (1.2 + 2 * tier) - height * (side < 0))
        for share in (0, 0.3, -0.3, 0.6, -0.6, 1, -1):
            yield lettering.line(text, base + share * reach, height, align=0.5)
