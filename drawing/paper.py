"""What a sheet is made of, in paper millimetres. Every writer draws just these."""

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import field, replace
from functools import cached_property
from itertools import pairwise
from operator import attrgetter
from typing import Literal

import numpy as np

from design.frozen import frozen
from design.plane import Point, dot
from drawing import pencil
from drawing.font import text_width

FRAME, OUTLINE, HIDDEN, AXIS, WELD = "KM-FRAME", "KM-OUTLINE", "KM-HIDDEN", "KM-AXIS", "KM-WELD"
DIM, DIM_NTS, LEADER, TEXT, TABLE = "KM-DIM", "KM-DIM-NTS", "KM-LEADER", "KM-TEXT", "KM-TABLE"
CLOUD = "KM-CLOUD"  # only on a sheet with clouds, whose strokes have their own pen

THIN, MEDIUM, THICK, BOLD = 0.18, 0.35, 0.5, 0.7
SMALL, NORMAL, LARGE = 2.5, 3.5, 5.0  # heights of capitals
TICK, OVERSHOOT, EXTENSION_GAP = 2.4, 1.5, 0.6
_DOT_PITCH = 6
_ROUND = [cmath.rect(1, math.tau * i / 16) for i in range(17)]  # what stands for a circle

Box = tuple[float, float, float, float]  # left, bottom, right, top
Dashes = Literal["solid", "dashed", "chain"]
PATTERNS: dict[Dashes, tuple[float, ...]] = {"solid": (), "dashed": (2, 1), "chain": (8, 1, 1, 1)}


class _Pickled:
    """By its fields, which is quicker and smaller than by a dictionary."""

    def __init_subclass__(cls) -> None:
        fields = attrgetter(*cls.__annotations__)
        cls.__reduce__ = lambda item: (cls, fields(item))  # type: ignore[method-assign, assignment]


@frozen
class Pen(_Pickled):
    weight: float
    dashes: Dashes = "solid"
    colour: str = "black"  # in the pictures of a report; sheets print black


PENS = {
    FRAME: Pen(BOLD),
    OUTLINE: Pen(MEDIUM),
    HIDDEN: Pen(THIN, "dashed"),
    AXIS: Pen(THIN, "chain"),
    WELD: Pen(THICK),
    DIM: Pen(THIN),
    DIM_NTS: Pen(THIN),
    LEADER: Pen(THIN),
    TEXT: Pen(0.25),
    TABLE: Pen(THIN),
}
_TICK_PEN = Pen(MEDIUM)


@frozen
class Stroke(_Pickled):
    points: tuple[Point, ...]
    layer: str
    closed: bool = False
    pen: Pen | None = None  # None: the layer's

    def moved(self, by: Point) -> "Stroke":
        return Stroke(tuple([at + by for at in self.points]), self.layer, self.closed, self.pen)

    @property
    def extent(self) -> tuple[Point, ...]:
        return self.points


@frozen
class Fill(_Pickled):
    """A solid triangle."""

    points: tuple[Point, ...]
    layer: str

    def moved(self, by: Point) -> "Fill":
        return Fill(tuple(point + by for point in self.points), self.layer)

    @property
    def extent(self) -> tuple[Point, ...]:
        return self.points


@frozen
class Circle(_Pickled):
    centre: Point
    radius: float
    layer: str
    pen: Pen | None = None

    def moved(self, by: Point) -> "Circle":
        return Circle(self.centre + by, self.radius, self.layer, self.pen)

    @property
    def extent(self) -> tuple[Point, ...]:
        return tuple([self.centre + self.radius * out for out in _ROUND])


@frozen
class Text(_Pickled):
    """One run of letters. `at` lies on the baseline: `align` 0 is its left end, 1 its right."""

    string: str
    at: Point
    height: float
    layer: str = TEXT
    along: Point = 1
    align: float = 0
    squeeze: float = 1

    def moved(self, by: Point) -> "Text":
        at = self.at + by
        return Text(self.string, at, self.height, self.layer, self.along, self.align, self.squeeze)

    @property
    def width(self) -> float:
        return text_width(self.string, self.height) * self.squeeze

    @property
    def degrees(self) -> float:
        return math.degrees(cmath.phase(self.along))

    @property
    def extent(self) -> tuple[Point, ...]:
        width = self.width
        left = self.at - self.along * width * self.align
        right, up = left + self.along * width, self.along * 1j * self.height
        return left, right, right + up, left + up


@frozen
class Dimension(_Pickled):
    """From `start` to `end`, measured `along`, with its line through `through`."""

    start: Point
    end: Point
    through: Point
    along: Point
    figure: Text
    scale: float
    layer: str = DIM

    def moved(self, by: Point) -> "Dimension":
        start, end, through = self.start + by, self.end + by, self.through + by
        return Dimension(
            start, end, through, self.along, self.figure.moved(by), self.scale, self.layer
        )

    @property
    def feet(self) -> tuple[Point, Point]:
        line = self.through, self.along
        return foot_of(self.start, *line), foot_of(self.end, *line)

    @property
    def strokes(self) -> list[Stroke]:
        return dimension_strokes([self.start, self.end], self.through, self.along, self.layer)

    @property
    def extent(self) -> tuple[Point, ...]:
        (first, last), past = self.feet, self.along * OVERSHOOT * 1j
        rims = first + past, first - past, last + past, last - past
        return self.start, self.end, *rims, *self.figure.extent


def foot_of(point: Point, through: Point, along: Point) -> Point:
    return through + along * dot(point - through, along)


def dimension_strokes(
    points: list[Point], through: Point, along: Point, layer: str
) -> list[Stroke]:
    """The line of a chain, then the tick and the extension line of each point."""
    feet = [foot_of(point, through, along) for point in points]
    strokes = [Stroke((feet[0], feet[-1]), layer)]
    slant = along * cmath.rect(TICK / 2, math.pi / 4)
    for point, foot in zip(points, feet, strict=True):
        strokes.append(Stroke((foot - slant, foot + slant), layer, pen=_TICK_PEN))
        if (reach := abs(foot - point)) > EXTENSION_GAP:
            out = (foot - point) / reach
            strokes.append(Stroke((point + out * EXTENSION_GAP, foot + out * OVERSHOOT), layer))
    return strokes


Ink = Stroke | Fill | Circle | Text | Dimension


def moved(ink: Iterable[Ink], by: Point) -> list[Ink]:
    return [item.moved(by) for item in ink]


def bounds_of(ink: Iterable[Ink]) -> Box:
    points = np.array([point for item in ink for point in item.extent], dtype=complex)
    x, y = points.real, points.imag
    return float(x.min()), float(y.min()), float(x.max()), float(y.max())


@frozen
class Block:
    """A finished view or table. `corner` is the bottom left of its ink."""

    ink: tuple[Ink, ...]
    corner: Point
    width: float
    height: float
    name: str = ""  # for the title block, and to find its sheet
    place: Literal["view", "table", "notes"] = "view"

    @classmethod
    def of(
        cls, ink: Iterable[Ink], name: str = "", place: Literal["view", "table", "notes"] = "view"
    ) -> "Block":
        items = tuple(ink)
        left, bottom, right, top = bounds_of(items)
        return cls(items, complex(left, bottom), right - left, top - bottom, name, place)

    @cached_property
    def dots(self) -> np.ndarray:
        """Points on the ink, from the corner."""
        lines: list[tuple[Point, Point]] = []
        for item in self.ink:
            if isinstance(item, Stroke):
                lines += pairwise(item.points)
            elif isinstance(item, Dimension):
                first, last = item.feet
                lines += (item.start, first), (first, last), (last, item.end)
            elif isinstance(item, Text):
                left, _, right, _ = item.extent
                lines.append((left, right))
        starts, ends = np.array(lines, dtype=complex).reshape(-1, 2).T
        steps = (np.abs(ends - starts) // _DOT_PITCH).astype(int) + 1
        line = np.repeat(np.arange(len(steps)), steps)
        shares = (np.arange(len(line)) - (np.cumsum(steps) - steps)[line]) / steps[line]
        points = np.concatenate([starts[line] + (ends - starts)[line] * shares, ends])
        return np.asarray(points - self.corner)

    def at(self, corner: Point) -> list[Ink]:
        return moved(self.ink, corner - self.corner)

    def rewritten(self, write: Callable[[str], str]) -> "Block":
        ink = [_rewritten(item, write) if isinstance(item, Text) else item for item in self.ink]
        return replace(self, ink=tuple(ink))


def _rewritten(item: Text, write: Callable[[str], str]) -> Text:
    """Words that grow are squeezed into the room that they had."""
    if (string := write(item.string)) == item.string:
        return item
    squeeze = min(item.squeeze, item.width / text_width(string, item.height))
    return replace(item, string=string, squeeze=squeeze)


def inked(blocks: Sequence[Block]) -> list[Block]:
    """With their pencilled numbers written out, as those of one sheet."""
    write = pencil.pen(strings_of(blocks), pencil.ON_EACH_SHEET)
    return [block.rewritten(write) for block in blocks]


def strings_of(blocks: Iterable[Block]) -> list[str]:
    return [item.string for block in blocks for item in block.ink if isinstance(item, Text)]


@frozen
class Sheet:
    name: str  # for its file: ASCII, without a number
    designation: str
    number: int
    title: str
    width: int
    height: int
    ink: list[Ink] = field(repr=False)
    set_mark: str = ""
    shows: tuple[str, ...] = ()  # by which a later revision knows it
    dated: int = 0  # so many of its last items tell only when it was issued or changed
