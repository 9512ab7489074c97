"""Bars in the views of a concrete member."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from design.model.concrete import Bar, Item
from design.model.space import Vector
from design.plane import Point
from drawing.annotation.leaders import Label
from drawing.annotation.placer import Canvas
from drawing.paper import NORMAL, OUTLINE, Circle, Ink, Stroke
from drawing.sets.drafting import BAR, chains

CROSS_ROLES = "stirrup", "hanger", "upright", "tie"
Seen = tuple[Bar, str, list[Vector]]  # a bar, its role and its axis in the member


def bar_dot(centre: Point, radius: float) -> list[Ink]:
    """Rings of a thick pen, which print solid."""
    rings = max(1, round(radius / 0.4))
    return [
        Circle(centre, max(0.15, radius - 0.25) * n / rings, OUTLINE, BAR)
        for n in range(1, rings + 1)
    ]


def rounded(bar: Bar, axis: Sequence[Point]) -> list[Point]:
    """A view of a bar's axis in its own plane, with a point more in each half of every bend."""
    points = [axis[0]]
    for first in range(1, 3 * len(bar.bends), 3):
        start, middle, end = axis[first : first + 3]
        bulge = (middle - (start + end) / 2) / 4
        points += [start, (start + middle) / 2 + bulge, middle, (middle + end) / 2 + bulge, end]
    return [*points, axis[-1]] if bar.bends else list(axis)


def draw_bars(
    positions: Mapping[Item, str], canvas: Canvas, seen: Iterable[Seen], x: float
) -> tuple[list[Point], list[tuple[list[Point], Label]]]:
    """The long bars at `x` and the nearest cross bars. Returns the centres and the labels."""
    scale = canvas.scale
    long: dict[tuple[Bar, float], list[Point]] = defaultdict(list)
    cross: dict[Bar, list[list[Vector]]] = defaultdict(list)
    for bar, role, axis in seen:
        if role in CROSS_ROLES:
            cross[bar].append(axis)
        elif min(axis[0][0], axis[-1][0]) < x < max(axis[0][0], axis[-1][0]):
            long[bar, axis[-1][2]].append(complex(*axis[-1][1:]) / scale)
    labels, every = [], [centre for centres in long.values() for centre in centres]
    for (bar, _), centres in sorted(long.items(), key=lambda pair: -pair[0][1]):
        canvas.draw(ink for centre in centres for ink in bar_dot(centre, bar.diameter / 2 / scale))
        labels.append(
            (centres, Label(positions[bar], f"{len(centres)}Ø{bar.diameter}", "none", NORMAL))
        )
    for bar, axes in cross.items():
        nearest = min(axes, key=lambda axis: abs(axis[0][0] - x))[0][0]
        lines = [
            [complex(y, z) / scale for _, y, z in axis] for axis in axes if axis[0][0] == nearest
        ]
        canvas.draw(Stroke(tuple(rounded(bar, line)), OUTLINE) for line in lines)
        legs = sorted(
            (leg for line in lines for leg in pairwise(line)),
            key=lambda leg: -round(abs(leg[1] - leg[0])),
        )
        spots = [a + (b - a) * share for a, b in legs[:2] for share in (0.5, 0.4, 0.6, 0.3, 0.7)]
        # Off the long bars, so that the arrow cannot be taken for one of theirs.
        anchors = [at for at in spots if all(abs(at - centre) > 3 for centre in every)] or spots
        labels.append((anchors, Label(positions[bar], f"Ø{bar.diameter}", "arrow", NORMAL)))
    return every, labels


def measure_bars(
    canvas: Canvas, centres: list[Point], box: tuple[float, float, float, float], side: float
) -> None:
    """Ties the bars' centres to the box. The heights stand left of `side`."""
    left, bottom, right, top = box
    middle = (bottom + top) / 2
    for y, outwards, level in ((bottom, -1j, 3 - bottom), (top, 1j, top + 8)):
        row = [centre for centre in centres if abs(centre.imag - y) < abs(middle - y) * 0.8]
        outer = min((abs(centre.imag - y) for centre in row), default=0)
        xs = sorted(
            centre.real for centre in row if abs(centre.imag - y) < outer + 15 / canvas.scale
        )
        # Bars that touch need no figure between them.
        xs = [
            x
            for x in xs
            if not any((other - x) * x > 0 and abs(other - x) * canvas.scale < 33 for other in xs)
        ]
        rows = [[left, *xs, right], [left, right]] if y == bottom else [[left, *xs, right]]
        chains(canvas, [[complex(x, y) for x in places] for places in rows], outwards, level)
    levels: list[float] = []
    for z in sorted({centre.imag for centre in centres}, key=lambda z: abs(z - middle)):
        if all(abs(z - other) * canvas.scale > 15 for other in levels):
            levels.append(z)
    rows = [[bottom, *sorted(levels), top], [bottom, top]]
    chains(canvas, [[complex(left, z) for z in row] for row in rows], -1, 2 - side)
