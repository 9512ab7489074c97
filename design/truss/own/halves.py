"""Half a scheme, drawn up to its axis of symmetry. Millimetres."""

import re
from collections.abc import Sequence

from design.errors import RefusedError
from design.frozen import frozen
from design.messages import Guess, guess, message
from design.plane import Point, bounds
from design.truss.own.drawn import Segment, place_of
from design.truss.own.graph import is_between, meeting
from design.truss.own.tracing import LONGEST_TAIL, Figure

_OVERHANG = 100  # the least by which an axis stands out from the truss
_SYMMETRY = re.compile(r"симм?етр|ось\s+симм|symm|℄", re.I)
_NEAR_NOTE = 0.3  # of the length drawn


@frozen
class Half:
    axis: float
    side: int  # 1 if the axis is at the right end of what is drawn, -1 if at the left

    def image(self, point: Point) -> Point:
        return 2 * self.axis - point.conjugate()


@frozen
class _End:
    """What stands at one end of the figure that is drawn."""

    half: Half
    top: float
    has_axis: bool  # an upright line runs past the truss above and below
    is_dash_dot: bool
    is_open: bool  # both chords reach it, and no post joins them
    is_named: bool  # as the axis of symmetry


def half_of(
    figure: Figure,
    lines: Sequence[Segment],
    axes: Sequence[Segment],
    texts: Sequence[tuple[str, Point]],
    snap: float,
    scale: float,
) -> tuple[Half | None, list[Guess]]:
    """None for a whole truss. Raises `RefusedError` if it is as likely to be either."""
    notes = [point for text, point in texts if _SYMMETRY.search(text)]
    ends = [_end(side, figure, lines, axes, notes, snap) for side in (-1, 1)]
    for end, other in (ends, ends[::-1]):
        if end.is_named and not other.is_named and (end.has_axis or end.is_open):
            return end.half, [guess("guess.half", x=round(end.half.axis / scale, 3))]
    for end, other in (ends, ends[::-1]):
        if end.is_dash_dot and end.is_open and not other.is_open:
            return end.half, [guess("guess.half", x=round(end.half.axis / scale, 3))]
    for end, other in (ends, ends[::-1]):
        if end.has_axis and not other.has_axis and (end.is_dash_dot or not other.is_open):
            place = place_of(complex(end.half.axis, end.top), scale)
            shows = "left_half" if end.half.side > 0 else "right_half"
            raise RefusedError(message("fault.half_or_whole", place=place, shows=shows))
    is_lopsided = abs(ends[0].top - ends[1].top) > _OVERHANG
    is_doubtful = is_lopsided and max(ends, key=lambda end: end.top).is_dash_dot
    return None, [guess("guess.whole")] if is_doubtful else []


def half_towards(side: int, figure: Figure, lines: Sequence[Segment], snap: float) -> Half:
    """At the figure's last node or, where its chords go on, at the upright line that they reach."""
    graph = figure.graph
    last = max(side * point.real for point in graph.nodes.values())
    arms = [arm for a, b in map(graph.segment, graph.edges) for arm in ((a, b), (b, a))]
    tips = [
        side * tip.real
        for root, tip in figure.tails
        if side * tip.real > last + snap
        and any(end == root and is_between(root, start, tip, snap) for start, end in arms)
    ]
    reach = max(tips, default=last)
    crossed = [
        side * a.real
        for a, b in lines
        if abs((b - a).real) <= snap and last + snap < side * a.real <= reach + snap
    ]
    return Half(side * min(crossed, default=reach if reach - last > LONGEST_TAIL else last), side)


def _end(
    side: int,
    figure: Figure,
    lines: Sequence[Segment],
    axes: Sequence[Segment],
    notes: Sequence[Point],
    snap: float,
) -> _End:
    half = half_towards(side, figure, [*lines, *axes], snap)
    left, low, right, high = bounds(figure.graph.nodes.values())
    rise = abs(half.axis - (right if side > 0 else left)) + snap  # of a chord that goes on
    levels = [
        level
        for line in lines
        if (level := _level_at(line, half, snap)) is not None and low - rise <= level <= high + rise
    ]
    foot, top = min(levels, default=low), max(levels, default=high)

    def uprights(among: Sequence[Segment]) -> list[tuple[float, float]]:
        spans = [
            (min(a.imag, b.imag), max(a.imag, b.imag))
            for a, b in among
            if _is_on((a, b), half, snap)
        ]
        return [(a, b) for a, b in spans if a < top + right - left and b > foot - right + left]

    def stands_out(spans: list[tuple[float, float]]) -> tuple[bool, bool]:
        return (
            any(a < foot - _OVERHANG and b > foot - 10 * _OVERHANG for a, b in spans),
            any(b > top + _OVERHANG and a < top + 10 * _OVERHANG for a, b in spans),
        )

    below, above = stands_out(uprights(axes))
    is_covered = any(a <= foot + snap and b >= top - snap for a, b in uprights(axes))
    is_dash_dot = above or (below and is_covered and top - foot > snap)
    has_post = any(a >= foot - snap and b <= top + snap for a, b in uprights(lines))
    # A plain line may be a column or the shaft of a load's arrow, unless it is one all the way.
    is_plain = any(a < foot - _OVERHANG and b > top + _OVERHANG for a, b in uprights(lines))
    return _End(
        half,
        top,
        has_axis=is_dash_dot or is_plain,
        is_dash_dot=is_dash_dot,
        is_open=top - foot > _OVERHANG and not has_post,
        is_named=any(abs(note.real - half.axis) < _NEAR_NOTE * (right - left) for note in notes),
    )


def _is_on(line: Segment, half: Half, snap: float) -> bool:
    return all(abs(end.real - half.axis) <= snap for end in line)


def _level_at(line: Segment, half: Half, snap: float) -> float | None:
    """Where a line that comes from the truss's side reaches the axis."""
    inner, outer = sorted(half.side * (end.real - half.axis) for end in line)
    if inner >= -snap or outer < -snap:
        return None
    return meeting(line, (complex(half.axis), half.axis + 1j)).imag


def completed(figure: Figure, drawn: Sequence[Segment], half: Half, snap: float) -> list[Segment]:
    """The lines up to the axis, and their mirror images. The axis itself is no member."""
    _, low, _, high = bounds(figure.graph.nodes.values())
    whole = [
        (complex(half.axis, a.imag), complex(half.axis, b.imag))
        for a, b in drawn
        if _is_on((a, b), half, snap) and all(low - snap <= p.imag <= high + snap for p in (a, b))
    ]
    for line in figure.lines:
        inner, outer = sorted(line, key=lambda end: half.side * end.real)
        if half.side * (half.axis - inner.real) > snap:
            if (level := _level_at(line, half, snap)) is not None:
                outer = complex(half.axis, level)
            whole += [(inner, outer), (half.image(inner), half.image(outer))]
    return whole
