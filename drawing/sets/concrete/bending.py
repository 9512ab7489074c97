"""The bar bending schedule of GOST 21.501."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from design.frozen import frozen
from design.messages import Translator
from design.model.concrete import Bar
from design.plane import EPSILON, Point, bounds, dot
from drawing import lettering
from drawing.paper import OUTLINE, SMALL, THICK, Block, Ink, Pen, Stroke, moved
from drawing.sheet.tables import table

_SKETCH_ROW, _SKETCH_BOX = 22, 36 + 9j


@frozen
class Sketch:
    """A bent bar, not to scale: its corners in any unit, and a figure or "" for each leg."""

    corners: tuple[Point, ...]
    figures: tuple[str, ...]

    @classmethod
    def stirrup(cls, width: float, height: float, hook: float) -> "Sketch":
        """A closed link by its inner sizes."""
        corners = 0.2 + 0.55j, 0.04 + 1j, 1 + 1j, 1, 0, 0.9j, 0.13 + 0.35j
        figures = f"{hook:g}", "", f"{height:g}", f"{width:g}", "", ""
        return cls(corners, figures)


def bent_bar(say: Translator, position: str, bar: Bar) -> tuple[str, Sketch]:
    """A row of the bending schedule."""
    label, figures = (
        say("floor.bent_position", n=position, mandrel=bar.mandrel),
        [*map(str, bar.sizes)],
    )
    if bar.form == "stirrup":
        return label, Sketch.stirrup(max(bar.sizes[:2]), min(bar.sizes[:2]), bar.sizes[2])
    if bar.form == "link":
        shape = 0.15 + 1j, 0.6j, 0, 1, 1 + 0.6j, 0.85 + 1j
        return label, Sketch(shape, (figures[1], "", figures[0], "", ""))
    return label, Sketch((1j, 0j, 1 + 0j), tuple(figures))


def bending_schedule(say: Translator, bars: Sequence[tuple[str, Sketch]]) -> Block:
    """Each bar's position with its sketch."""
    title, header = say("concrete.bending_schedule"), say.each("concrete.bending_columns")
    body = [[position, ""] for position, _ in bars]
    ink = list(table(title, (20, 70), [header], body, row_height=_SKETCH_ROW).ink)
    for row, (_, sketch) in enumerate(bars):
        ink += moved(_sketch_ink(sketch), complex(55, -15 - _SKETCH_ROW * (row + 0.5)))
    return Block.of(ink, title, "table")


def _sketch_ink(sketch: Sketch) -> list[Ink]:
    """Stretched to fill its box, round the origin. Figures stand outside the bar."""
    left, bottom, right, top = bounds(sketch.corners)
    points = [
        complex(
            (corner.real - (left + right) / 2) / (right - left or 1) * _SKETCH_BOX.real,
            (corner.imag - (bottom + top) / 2) / (top - bottom or 1) * _SKETCH_BOX.imag,
        )
        for corner in sketch.corners
    ]
    ink: list[Ink] = [Stroke(tuple(points), OUTLINE, pen=Pen(THICK))]
    for (start, end), figure in zip(pairwise(points), sketch.figures, strict=True):
        if not figure:
            continue
        middle, run = (start + end) / 2, end - start
        if abs(run.imag) < EPSILON:
            at, align = middle + (1.2j if middle.imag >= 0 else -1.2j - SMALL * 1j), 0.5
        else:
            # A sloping leg is a hook, whose figure has room only inside the bar.
            side = 1 if (dot(middle, 1) > 0) == (abs(run.real) < EPSILON) else -1
            at = middle + side * (1.2 + abs(run.real) / 2) - 0.5j * SMALL
            align = (1 - side) / 2
        ink += lettering.line(figure, at, SMALL, align=align)
    return ink


def bent_bars(say: Translator, bars: Iterable[tuple[str, Bar]]) -> list[Block]:
    """The bending schedule of bars with their positions, if any of them is bent."""
    sketches = [bent_bar(say, position, bar) for position, bar in bars if bar.mandrel]
    return [bending_schedule(say, sketches)] if sketches else []
