"""Axes, slope triangles, levels, cut marks and titles; and views set side by side."""

from collections.abc import Iterator, Sequence
from itertools import product

from design.plane import Point
from drawing import lettering
from drawing.annotation.leaders import tip_ink
from drawing.annotation.placer import Canvas
from drawing.paper import (
    AXIS,
    BOLD,
    DIM,
    LARGE,
    NORMAL,
    SMALL,
    TEXT,
    THICK,
    Block,
    Circle,
    Fill,
    Ink,
    Pen,
    Stroke,
    Text,
    bounds_of,
)

_BUBBLE = 4.0
_ROUND_NAME = 0.6  # between a name and its bubble


def axis_bubble(start: Point, end: Point, name: str) -> list[Ink]:
    """A grid axis that ends in its bubble. A long name widens that."""
    diagonal = abs(complex(lettering.line_width(name, NORMAL), NORMAL))
    radius = max(_BUBBLE, diagonal / 2 + _ROUND_NAME)
    centre = end + (end - start) / abs(end - start) * radius
    figure = Text(name, centre - 0.5j * NORMAL, NORMAL, align=0.5)
    return [Stroke((start, end), AXIS), Circle(centre, radius, DIM), figure]


def beside_line(
    start: Point, end: Point, string: str, side: int, gap: float = 1.2
) -> Iterator[list[Ink]]:
    """Places for text along a line: over it for side 1, under it for -1."""
    along = lettering.readable((end - start) / abs(end - start))
    lift = along * 1j * (gap if side > 0 else -gap - SMALL)
    for share in (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74):
        at = start + (end - start) * share + lift
        yield lettering.line(string, at, SMALL, along=along, align=0.5)


def slope_triangle(canvas: Canvas, start: Point, direction: Point, run: str, rise: str) -> None:
    """A right triangle on a member's axis, at or past `start`, with its legs' figures."""

    def candidates() -> Iterator[list[Ink]]:
        size = 9 if abs(direction.imag) > 0.25 else 14
        for gap in range(0, 90, 4):
            near = start + direction * gap
            left, right = sorted((near, near + direction * size), key=lambda point: point.real)
            for corner in (complex(right.real, left.imag), complex(left.real, right.imag)):
                flat, upright = (left, right) if corner.imag == left.imag else (right, left)
                is_over, is_right = corner.imag > upright.imag, corner.real > flat.real
                over = (flat + corner) / 2 + (0.9j if is_over else -0.9j - 1j * SMALL)
                aside = (upright + corner) / 2 + (0.9 if is_right else -0.9) - 0.5j * SMALL
                if (width := lettering.line_width(run, SMALL)) > abs(corner - flat) - 1:
                    over += (width - abs(corner - flat) + 1) / (2 if is_right else -2)
                    aside += max(0, SMALL - abs(corner - upright)) * (-0.5j if is_over else 0.5j)
                yield [
                    Stroke((left, right, corner), DIM, closed=True),
                    *([Stroke((start, near), AXIS)] if gap else []),
                    Text(run, over, SMALL, DIM, align=0.5),
                    Text(rise, aside, SMALL, DIM, align=0 if is_right else 1),
                ]

    canvas.place(candidates(), f"slope {run}:{rise}")


def level_mark(canvas: Canvas, at: Point, side: int, figure: str, least_reach: float = 8) -> None:
    """An open arrow on an extension line of the level, with the figure on its shelf."""

    def candidates() -> Iterator[list[Ink]]:
        width = lettering.line_width(figure, SMALL) + 1.5
        reaches = range(round(least_reach), round(least_reach) + 120, 4)
        # Where a label stands in its way, the extension line starts past it.
        for start, reach in product((at, at + side * (least_reach - 3)), reaches):
            for up in (1j, -1j):
                tip = at + side * reach
                top = tip + up * 6.5
                yield [
                    Stroke((start, tip + side * 3), DIM),
                    Stroke((tip - 2 + 2 * up, tip, tip + 2 + 2 * up), DIM, pen=Pen(THICK)),
                    Stroke((tip, top, top + side * width), DIM),
                    Text(figure, top + side * 1 + 0.9j, SMALL, DIM, align=(1 - side) / 2),
                ]

    canvas.place(candidates(), f"level {figure}")


def _arrow(tail: Point, look: Point, length: float) -> list[Ink]:
    head = tail + look * length
    (barbs,) = tip_ink(head, -look, "arrow")
    return [Stroke((tail, head), DIM), Fill(barbs.extent, DIM)]


def _centred(string: str, middle: Point, height: float) -> Text:
    return Text(string, middle - 0.5j * height, height, align=0.5)


def cut_marks(
    canvas: Canvas, at: Point, look: Point, reaches: tuple[float, float], name: str
) -> None:
    """The two strokes of a cut through `at`, seen along `look`, past the given reaches."""
    half = lettering.line_width(name, NORMAL) / 2

    def candidates(out: Point, reach: float) -> Iterator[list[Ink]]:
        for gap in range(0, 120, 2):
            inner = at + out * (reach + gap)
            tail = inner + out * 3.5
            aside = tail + out * (2.6 + half * abs(out.real)) + look * (3 + half * abs(look.real))
            for middle in (
                aside,
                tail + look * (8 + half),
                tail - look * (2 + half),
                aside + look * 3,
            ):
                yield [
                    Stroke((inner, inner + out * 5), DIM, pen=Pen(BOLD)),
                    *_arrow(tail, look, 5),
                    _centred(name, middle, NORMAL),
                ]

    for out, reach in zip((look * 1j, look * -1j), reaches, strict=True):
        canvas.place(candidates(out, reach), f"cut {name}")


def titled(ink: Sequence[Ink], title: str, height: float = LARGE, note: str = "") -> list[Ink]:
    """The ink with a title, and a smaller note under that, centred over it."""
    left, _, right, top = bounds_of(ink)
    at = complex((left + right) / 2, top + 3)
    lines = lettering.line(note, at, SMALL, align=0.5) if note else []
    at += 1j * (SMALL + 2.5) if note else 0
    return [*ink, *lines, *lettering.line(title, at, height, align=0.5, layer=TEXT)]


def in_a_row(blocks: Sequence[Block], gap: float = 10, *, in_line: bool = False) -> list[Ink]:
    """Left to right: with their tops level or, `in_line`, as projections of each other."""
    ink: list[Ink] = []
    x = 0.0
    for block in blocks:
        ink += block.at(complex(x, block.corner.imag if in_line else -block.height))
        x += block.width + gap
    return ink


def in_a_column(blocks: Sequence[Block], gap: float = 8, *, in_line: bool = False) -> list[Ink]:
    """Top to bottom: centred or, `in_line`, as projections of each other."""
    ink: list[Ink] = []
    y = 0.0
    for block in blocks:
        y -= block.height
        ink += block.at(complex(block.corner.real if in_line else -block.width / 2, y))
        y -= gap
    return ink
