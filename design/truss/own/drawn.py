"""What a drawing holds, in its own units and in the plane of the truss."""

from design.frozen import frozen
from design.messages import Message, message
from design.plane import Point

Segment = tuple[Point, Point]


@frozen
class Dimension:
    ends: Segment  # the points that it measures between
    ratio: float  # of its figure to the length drawn
    figure: float


@frozen
class Drawing:
    lines: tuple[Segment, ...]
    header_units: str | None = None
    axes: tuple[Segment, ...] = ()  # those of the lines that are dash-dot, or on a layer of axes
    curves: tuple[Segment, ...] = ()  # the ends of arcs and splines
    arrows: tuple[Point, ...] = ()  # the corners of filled arrowheads
    dimensions: tuple[Dimension, ...] = ()
    texts: tuple[tuple[str, Point], ...] = ()


def is_sloping(line: Segment) -> bool:
    along = line[1] - line[0]
    return min(abs(along.real), abs(along.imag)) > 0.02 * abs(along)


def place_of(point: Point, scale: float) -> Message:
    """A point in millimetres, by the drawing's own coordinates."""
    x, y = (float(f"{round(value) / scale:.10g}") for value in (point.real, point.imag))
    return message("fault.place", x=round(x, 3), y=round(y, 3))
