"""The room that ink takes, as rectangles at any angle. A segment is one of no width.

Two of them are apart if their bounds are, or if a line along a side of either passes between them.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from design.plane import Point
from drawing.paper import LEADER, Circle, Dimension, Fill, Ink, Stroke, Text
from drawing.snapping import snapped

# What a footprint is of, as bits. A figure is a dimension's text, which may step aside.
LINES, LEADERS, WORDS, FIGURES, BODIES = 1, 2, 4, 8, 16
TEXTS = WORDS | FIGURES

TEXT_MARGIN = 0.35
TOUCHING = 1e-9  # mm²: more than a product's rounding, and far less than a step of snapping

# Left, bottom, right and top; x and y of its middle and of half of each side; its sort; and how
# many segments of its line come before it. There are too many of them for a record.
Footprint = tuple[float, float, float, float, float, float, float, float, float, float, int, int]


def of_box(left: Point, right: Point, over_left: Point, sort: int) -> Footprint:
    """Snapped, so that those which just touch do so on every system."""
    left = snapped(left)
    along, up = (snapped(right) - left) / 2, (snapped(over_left) - left) / 2
    middle = left + along + up
    x, y, ux, uy, vx, vy = middle.real, middle.imag, along.real, along.imag, up.real, up.imag
    wide, high = abs(ux) + abs(vx), abs(uy) + abs(vy)
    return x - wide, y - high, x + wide, y + high, x, y, ux, uy, vx, vy, sort, 0


def _of_text(text: Text, margin: float = TEXT_MARGIN) -> Footprint:
    left, right, _, over_left = text.extent
    return with_margin(left, right, over_left, text.along * margin, WORDS)


def with_margin(left: Point, right: Point, over_left: Point, out: Point, sort: int) -> Footprint:
    """`out` is the margin, along the box."""
    up = out * 1j
    return of_box(left - out - up, right + out - up, over_left - out + up, sort)


def of_texts(ink: Iterable[Ink], margin: float = TEXT_MARGIN) -> list[Footprint]:
    worded = [item for item in ink if isinstance(item, (Text, Dimension))]
    return [_of_text(item if isinstance(item, Text) else item.figure, margin) for item in worded]


def of_path(points: Sequence[Point], sort: int = LINES) -> list[Footprint]:
    found: list[Footprint] = []
    for start, end in pairwise(map(snapped, points)):
        x0, y0, x1, y1 = start.real, start.imag, end.real, end.imag
        ux, uy = (x1 - x0) / 2, (y1 - y0) / 2
        left, right = (x0, x1) if ux > 0 else (x1, x0)
        bottom, top = (y0, y1) if uy > 0 else (y1, y0)
        found.append((left, bottom, right, top, x0 + ux, y0 + uy, ux, uy, 0, 0, sort, len(found)))
    return found


def of_lines(ink: Iterable[Ink]) -> list[Footprint]:
    found: list[Footprint] = []
    for item in ink:
        if isinstance(item, Stroke):
            points = (*item.points, item.points[0]) if item.closed else item.points
            found += of_path(points, LINES | LEADERS if item.layer == LEADER else LINES)
        elif isinstance(item, Fill):
            found += of_path((*item.points, item.points[0]))
        elif isinstance(item, Circle):
            found += of_path(item.extent)
        elif isinstance(item, Dimension):
            found += of_lines(item.strokes)
    return found


def outline_of(box: Footprint) -> list[tuple[float, float]]:
    x, y, ux, uy, vx, vy = box[4:10]
    signs = (-1, -1), (1, -1), (1, 1), (-1, 1)
    return [(x + i * ux + j * vx, y + i * uy + j * vy) for i, j in signs]


def meets_any(own: Footprint, others: Iterable[Footprint]) -> bool:
    left, bottom, right, top = own[:4]
    for other in others:
        is_near = other[0] <= right and other[2] >= left and other[1] <= top and other[3] >= bottom
        if is_near and _no_side_parts(own, other):
            return True
    return False


def _no_side_parts(first: Footprint, second: Footprint) -> bool:
    (x, y, ux, uy, vx, vy), (x2, y2, sx, sy, tx, ty) = first[4:10], second[4:10]
    x, y = x - x2, y - y2
    us, ut, uv = abs(ux * sy - uy * sx), abs(ux * ty - uy * tx), abs(ux * vy - uy * vx)
    vs, vt, st = abs(vx * sy - vy * sx), abs(vx * ty - vy * tx), abs(sx * ty - sy * tx)
    return (
        abs(x * uy - y * ux) <= uv + us + ut + TOUCHING
        and abs(x * sy - y * sx) <= st + us + vs + TOUCHING
        and abs(x * vy - y * vx) <= uv + vs + vt + TOUCHING
        and abs(x * ty - y * tx) <= st + ut + vt + TOUCHING
    )
