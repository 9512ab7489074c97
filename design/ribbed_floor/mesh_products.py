"""Welded meshes as products, with their designations."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from design.concrete.cages import BACK_X
from design.frozen import frozen
from design.model.concrete import Bar, Pattern, Row, Welded
from design.model.space import Frame, X, Y
from design.plane import Point, round_down, round_up, unit
from design.ribbed_floor.weaves import Weave, Wires

# GOST 8478-81.
WIDTHS = (
    *(1140, 1280, 1340, 1440, 1540, 1660, 2350, 2550),
    *(2660, 2830, 2940, 3030, 3260, 3330, 3560, 3630),
)
_OVERHANG, _LEAST_PITCH, _LEAST_LAP = 25, 50, 150


@frozen
class Rolls:
    """Equal meshes side by side across a bay."""

    count: int
    width: int
    lap: float


def _pattern(size: int, pitch: int) -> Pattern:
    """Bars at `pitch`, then one odd pitch if the rest is too much for the overhangs."""
    steps, rest = divmod(size - 2 * _OVERHANG, pitch)
    edge = _OVERHANG + (round_down(rest / 2, 5) if rest <= _LEAST_PITCH else 0)
    odd = [size - edge] if rest > _LEAST_PITCH else []
    return Pattern((*range(edge, edge + steps * pitch + 1, pitch), *odd), pitch)


def rolls_across(clear: float, pitch: int) -> Rolls:
    """The least mesh that covers the bay, with a working pitch inside each lap (8.7.5.2)."""
    options = []
    for width in (size for size in WIDTHS if size < clear):
        lap = max(_LEAST_LAP, pitch + 2 * _pattern(width, pitch).places[0])
        count = math.ceil((clear - lap) / (width - lap))
        options.append(Rolls(count, width, (count * width - clear) / (count - 1)))
    return min(options, key=lambda rolls: rolls.count * (rolls.width + _LEAST_LAP))


def standard_width(width: float) -> int:
    return next((size for size in WIDTHS if size >= width), round_up(width, 10))


def cut_path(path: Sequence[Point], start: float, length: float) -> list[Point]:
    """A length of a line, from `start` along it."""
    runs = np.r_[0, np.abs(np.diff(path)).cumsum()]
    kept = [start, *runs[(runs > start + 1) & (runs < start + length - 1)], start + length]
    return [complex(point) for point in np.array(np.interp(kept, runs, path))]


def _fraction(wires: Wires, pattern: Pattern) -> str:
    odd = pattern.places[-1] - pattern.places[-2]
    return str(wires) if odd == pattern.pitch else f"{wires}({odd:g})"


def _overhangs(pattern: Pattern, size: int) -> str:
    first, last = pattern.places[0], size - pattern.places[-1]
    return f"{first:g}" if first == last else f"{first:g}+{last:g}"


def welded_mesh(
    weave: Weave, path: Sequence[Point], breadth: int, lift: float, is_rolled_along: bool
) -> Welded:
    """Its working bars follow `path` in the product's x and z, and stand side by side along y.

    The spreading bars lie `lift` above them.
    """
    working, spreading = weave.working, weave.spreading
    corners = tuple((point.real - path[0].real, 0, point.imag - path[0].imag) for point in path)
    bar = Bar(working.steel.name, working.diameter, corners, "folded" if path[2:] else "straight")
    patterns: tuple[Pattern, ...] = (
        _pattern(breadth, working.pitch),
        _pattern(bar.length, spreading.pitch),
    )
    runs = np.r_[0, np.abs(np.diff(path)).cumsum()]
    legs = np.searchsorted(runs, patterns[1].places) - 1
    # A wire at a fold rolls out of its corner.
    edge, places = abs(lift) / 2, np.array(patterns[1].places)
    along = (places - runs[legs]).clip(edge, np.diff(runs)[legs] - edge)
    seats = [
        path[leg] + unit(path[leg + 1] - path[leg]) * complex(run, lift) - path[0]
        for run, leg in zip(along.tolist(), legs.tolist(), strict=True)
    ]
    rows: tuple[Row, ...] = (
        Row(bar, "working", tuple(Frame((0, y, 0), X, Y) for y in patterns[0].places)),
        Row(
            Bar.straight(spreading.steel.name, spreading.diameter, breadth),
            "spreading",
            tuple(Frame((seat.real, 0, seat.imag), Y, BACK_X) for seat in seats),
        ),
    )
    wires = working, spreading
    if not is_rolled_along:
        rows, patterns, wires = rows[::-1], patterns[::-1], wires[::-1]
    length, width = (row.bar.length for row in rows)
    long, cross = map(_fraction, wires, patterns)
    ends = _overhangs(patterns[1], length), _overhangs(patterns[0], width)
    overhangs = "" if ends == (str(_OVERHANG),) * 2 else " {}/{}".format(*ends)
    name = f"{4 if is_rolled_along else 5}С {long}/{cross} {width // 10}×{length // 10}{overhangs}"
    return Welded("mesh", rows, name, patterns)


def turned_over(roll: Welded, width: int) -> tuple[Row, ...]:
    """Its rows with the long bars counted from the other edge."""
    long, cross = roll.rows
    frames = tuple(Frame((0, width - y, 0), X, Y) for y in reversed(roll.patterns[0].places))
    return replace(long, frames=frames), cross
