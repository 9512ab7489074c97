"""Dimension chains. Their figures are the model's millimetres; the placer finds each a place."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby, pairwise, product
from typing import TypeVar

from design.plane import Point, dot
from drawing.annotation.placer import Canvas, CrowdedError, Spots
from drawing.font import text_width
from drawing.lettering import readable
from drawing.paper import DIM, DIM_NTS, OVERSHOOT, SMALL, Dimension, Text, dimension_strokes

PITCH = 7.0
RETREATS = 0, 2, 4, 7, 11, 16, 22, 30  # of a chain from its tier, where that is not free
_SAME_LEVEL = 6  # decimals of a paper millimetre
_HALF_UP = 1e-4  # mm: more than snapping moves a point, so that a half always rounds outwards
_APART = 0.75  # mm of the structure: nearer points share an extension line
_LIFT = 0.9  # of a figure over its line

Station = TypeVar("Station")


def beyond(points: Iterable[Point], outwards: Point) -> float:
    """How far the farthest point lies along `outwards`."""
    x, y = outwards.real, outwards.imag
    return max([point.real * x + point.imag * y for point in points])


def new_runs(
    stations: Sequence[Station], is_given: Callable[[Station, Station], bool]
) -> Iterator[list[Station]]:
    """What is left of a chain without the steps that are given already."""
    for is_skipped, run in groupby(pairwise(stations), lambda step: is_given(*step)):
        if not is_skipped:
            steps = list(run)
            yield [steps[0][0], *(last for _, last in steps)]


def chain_outside(
    canvas: Canvas,
    points: Sequence[Point],
    outwards: Point,
    clear_of: float,
    figures: Sequence[str] | None = None,
    *,
    is_true: bool = True,
    is_grouped: bool = False,
) -> float:
    """A chain past the level `clear_of`. Returns the level that the next one must clear."""
    levels = [clear_of + PITCH + step for step in RETREATS]
    return chain(canvas, points, outwards, levels, figures, is_true=is_true, is_grouped=is_grouped)


def chain(
    canvas: Canvas,
    points: Sequence[Point],
    outwards: Point,
    levels: Iterable[float],
    figures: Sequence[str] | None = None,
    *,
    is_true: bool = True,
    is_grouped: bool = False,
    scale: float = 0,
) -> float:
    """Measure across `outwards`, with the line at the first of `levels` that suits.

    `scale` is given where a view draws its axes smaller than its sections.
    """
    along, scale = readable(outwards * 1j), scale or canvas.scale
    if is_grouped:
        points, figures = _grouped(points, outwards, scale)
    points, marks = _distinct(points, along, outwards, scale)
    if len(points) < 2:
        return min(levels) - PITCH
    strings = figures or [str(b - a) for a, b in pairwise(marks)]
    layer = DIM if is_true else DIM_NTS
    for level in levels:
        through = outwards * level
        spots = _all_spots(points, strings, through, along)
        texts = (
            Text(string, next(iter(own()))[0], SMALL, DIM, along, 0.5)
            for string, own in zip(strings, spots, strict=True)
        )
        dimensions = [
            Dimension(a, b, through, along, text, scale, layer)
            for (a, b), text in zip(pairwise(points), texts, strict=True)
        ]
        strokes = dimension_strokes(points, through, along, layer)
        if canvas.try_dimensions(dimensions, strokes, spots):
            placed = [item for item in canvas.ink[-len(spots) :] if isinstance(item, Dimension)]
            return max(
                level, beyond((p for item in placed for p in item.figure.extent), outwards) - 3
            )
    raise CrowdedError(f"dimensions {strings}")


def _grouped(
    points: Sequence[Point], outwards: Point, scale: float
) -> tuple[list[Point], list[str]]:
    """Three or more equal steps become one dimension, such as 4×80=320."""
    along = readable(outwards * 1j)
    apart: list[Point] = []
    for point in sorted(
        points,
        key=lambda at: (round(dot(at, along) * scale, 2), -round(dot(at, outwards), _SAME_LEVEL)),
    ):
        if not apart or dot(point - apart[-1], along) * scale >= _APART:
            apart.append(point)
    points, marks = _distinct(apart, along, outwards, scale)
    kept, figures, index = points[:1], [], 0
    for step, run in groupby(b - a for a, b in pairwise(marks)):
        count = len(list(run))
        figures += [f"{count}×{step}={count * step}"] if count > 2 else [str(step)] * count
        kept += points[index + (count if count > 2 else 1) : index + count + 1]
        index += count
    return kept, figures


def _distinct(
    points: Sequence[Point], along: Point, outwards: Point, scale: float
) -> tuple[list[Point], list[int]]:
    """Points in order, with their running millimetres, so that a chain adds up to its whole."""
    zero = dot(points[0], along)
    by_mark: dict[int, Point] = {}
    for point in sorted(points, key=lambda point: round(dot(point, outwards), _SAME_LEVEL)):
        run = (dot(point, along) - zero) * scale
        by_mark[round(run + math.copysign(_HALF_UP, run))] = point
    marks = sorted(by_mark)
    return [by_mark[mark] for mark in marks], marks


def _all_spots(
    points: list[Point], strings: Sequence[str], through: Point, along: Point
) -> list[Spots]:
    spans = list(pairwise(dot(point - through, along) for point in points))
    is_above = dot(through - points[0], along * 1j) >= 0

    def spots(index: int) -> Iterator[list[Point]]:
        at_ends = index == 0, index == len(spans) - 1
        for group in _spots(spans[index], text_width(strings[index], SMALL), is_above, at_ends):
            yield [through + along * spot for spot in group]

    return [partial(spots, index) for index in range(len(spans))]


def _spots(
    span: tuple[float, float], width: float, is_above: bool, at_ends: tuple[bool, bool]
) -> Iterator[list[Point]]:
    """x is along the line and y up from it. Most figures take the first."""
    first, last = span
    middle, slack = (first + last) / 2, (last - first - width) / 2 - 0.5
    yield [complex(middle, _LIFT)]
    shifts = [0.0, *(slack * share for share in (0.3, -0.3, 0.6, -0.6, 0.9, -0.9) if slack > 1)]
    beside = [middle + shift for shift in shifts]
    for gap in (1.6, 4, 7) if slack < 6 else ():
        if at_ends[1]:
            beside.append(last + gap + width / 2)
        if at_ends[0]:
            beside.append(first - gap - width / 2)
    yield [complex(x, level) for level in (_LIFT, -_LIFT - SMALL) for x in beside]
    # Last, off the line in tiers: first past the extension lines, then between them.
    nudges = [*shifts, 0.35 * width, -0.35 * width, 0.7 * width, -0.7 * width]
    aside = [side * (abs(last - first + width) / 2 + gap) for gap in (1, 3, 6) for side in (1, -1)]
    steps = [OVERSHOOT + 0.5 + tier * (SMALL + 0.9) for tier in range(3)]
    for offsets, is_up in product((nudges, aside), (is_above, not is_above)):
        levels = steps if is_up else [-step - SMALL for step in steps]
        yield [complex(middle + offset, level) for level in levels for offset in offsets]
