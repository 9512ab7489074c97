"""The bars and plates of a precast member, whose axis is x, projected and measured."""

from collections.abc import Iterable, Iterator, Sequence

from design.model.concrete import Bar, Member, Placed, Welded
from design.model.space import Vector, add
from design.plane import Point, bounds, rectangle
from drawing.annotation.dimensions import chain_outside
from drawing.annotation.placer import Canvas
from drawing.paper import OUTLINE, Ink, Stroke
from drawing.sets.concrete.bars import CROSS_ROLES, bar_dot, rounded
from drawing.sets.drafting import BAR, FINE, Line, runs_of
from drawing.snapping import snapped

Plane = tuple[int, int]  # the member's axes that run across the paper and up it
SIDE, PLAN, END, UPRIGHT = (0, 2), (0, 1), (1, 2), (2, 0)


def cage_of(member: Member) -> Placed:
    return next(placed for placed in member.reinforcement if placed.role == "cage")


def seen_in(point: Vector, plane: Plane, scale: float) -> Point:
    return snapped(complex(point[plane[0]], point[plane[1]]) / scale)


def bar_lines(placed: Placed, plane: Plane, scale: float) -> list[tuple[Bar, str, Line]]:
    """Each bar that no equal one hides. One that is seen from its end is a single point."""
    found = []
    for bar, role, axis in placed.bars():
        points = rounded(bar, [seen_in(point, plane, scale) for point in axis])
        if role in CROSS_ROLES and 0 in plane:
            # From the side a stirrup is one line.
            flat = [seen_in((axis[0][0], y, z), plane, scale) for _, y, z in axis]
            left, bottom, right, top = bounds(flat)
            points = [complex(left, bottom), complex(right, top)]
        found.append((bar, role, tuple(dict.fromkeys(points))))
    return list(dict.fromkeys(found))


def plate_outlines(placed: Placed, plane: Plane, scale: float) -> list[Line]:
    plates = placed.item.plates if isinstance(placed.item, Welded) else ()
    ends = ((plate.corner, add(plate.corner, plate.size)) for plate in plates)
    boxes = (bounds(seen_in(placed.frame.point(at), plane, scale) for at in two) for two in ends)
    return [rectangle(*box) for box in boxes]


def bar_ink(lines: Iterable[tuple[Bar, str, Line]], scale: float) -> Iterator[Ink]:
    for bar, role, line in lines:
        if len(line) == 1:
            yield from bar_dot(line[0], bar.diameter / 2 / scale)
        else:
            yield Stroke(line, OUTLINE, pen=FINE if role in CROSS_ROLES else BAR)
        if role == "top_support":
            # Ticks tell its ends from the thin bar behind it.
            ticks = (line[0], 1 - 1.5j), (line[-1], -1 - 1.5j)
            yield from (Stroke((end, end + tick), OUTLINE) for end, tick in ticks)


def along(line: Line, shares: Sequence[float] = (0.5, 0.4, 0.6, 0.3, 0.7)) -> list[Point]:
    """Points on its longest leg, for a leader."""
    legs = list(zip(line, line[1:] or line, strict=False))
    start, end = max(legs, key=lambda leg: round(abs(leg[1] - leg[0]), 3))
    return [start + (end - start) * share for share in shares]


def measure(
    canvas: Canvas,
    places: Iterable[float],
    edge: float,
    outwards: Point,
    level: float | None = None,
) -> float:
    """A chain through these places of the model, from the line `edge` of the paper.

    Equal gaps in a row are one figure. Returns the level that the next chain must clear.
    """
    ends, figures = runs_of(list(places))
    start = edge * (outwards.real + outwards.imag) if level is None else level
    if not figures:
        return start
    points = [
        complex(at / canvas.scale, edge) if outwards.imag else complex(edge, at / canvas.scale)
        for at in ends
    ]
    return chain_outside(canvas, points, outwards, start, figures)
