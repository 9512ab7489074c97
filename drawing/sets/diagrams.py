"""A beam's diagrams under its scheme. All begin at x = 0, so their ink stacks in line."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from design.analysis.beam import Beam, Curve, Solution
from design.messages import Translator
from drawing import lettering
from drawing.annotation.placer import Canvas
from drawing.paper import (
    DIM,
    OUTLINE,
    SMALL,
    Block,
    Ink,
    Stroke,
    bounds_of,
)
from drawing.sets.schemes import HATCH_PITCH, arrow, scheme, write_near

Series = Sequence[tuple[float, float]]  # places along the beam in mm, in order, with values


def diagram(
    curves: Sequence[Series],
    scale: float,
    title: str,
    say: Translator,
    *,
    divisor: float = 1,
    is_downward: bool = False,
    height: float = 22,
) -> list[Ink]:
    """Hatched ordinates about y = 0, with each peak's value over `divisor`.

    Two curves make an envelope. Moments go `is_downward`, on the side of the stretched face.
    """
    values = [0, *(value for curve in curves for _, value in curve)]
    spread = max(values) - min(values)
    rise = (-1 if is_downward else 1) * height / spread if spread > 1e-6 * divisor else 0
    end = max(x for curve in curves for x, _ in curve) / scale
    canvas = Canvas(scale)
    canvas.draw([Stroke((0j, complex(end)), OUTLINE)])
    places = np.arange(HATCH_PITCH / 2, end, HATCH_PITCH)
    ordinates = [np.interp(places * scale, *np.transpose(curve)) * rise for curve in curves]
    lows, highs = np.min(ordinates, axis=0).clip(max=0), np.max(ordinates, axis=0).clip(min=0)
    hatches = zip(places.tolist(), lows.tolist(), highs.tolist(), strict=True)
    canvas.draw(Stroke((x + a * 1j, x + b * 1j), DIM) for x, a, b in hatches if b - a > 0.2)
    for curve in curves if rise else ():
        path = [complex(x / scale, value * rise) for x, value in curve]
        path = [point for point, _ in groupby([path[0].real + 0j, *path, path[-1].real + 0j])]
        canvas.draw([Stroke(tuple(path), OUTLINE)])
    peaks = {
        (
            round(x / scale),
            say.number(value / divisor, ".4g" if abs(value) < 1e3 * divisor else ".0f"),
        ): (value, _lean(curve, x, value))
        for curve in curves
        for x, value in _peaks(curve)
        if abs(value * rise) > 0.02
    }
    for (x, text), (value, lean) in peaks.items():
        side = 1 if value * rise > 0 else -1
        write_near(canvas, text, complex(x, value * rise + side), side, lean=lean)
    top = bounds_of(canvas.ink)[3]
    return [*canvas.ink, *lettering.line(title, complex(end / 2, top + 2.5), SMALL, align=0.5)]


def _lean(curve: Series, x: float, value: float) -> int:
    """At a jump that does not cross the axis, each value stands on its own side."""
    here = [found for at, found in curve if at == x]
    if len(set(here)) < 2 or here[0] * here[-1] <= 0 or abs(here[0] / here[-1] - 1) < 1e-3:
        return 0
    return -1 if value == here[0] else 1


def _peaks(curve: Series) -> Iterator[tuple[float, float]]:
    """Where the curve turns back, jumps or ends. A level stretch counts once, at its middle."""
    noise = 1e-7 * max(abs(value) for _, value in curve)
    runs = [list(run) for _, run in groupby(curve, lambda point: round(point[1] / (noise or 1)))]
    for index, run in enumerate(runs):
        (first, value), last = run[0], run[-1][0]
        if 0 < index < len(runs) - 1:
            before, after = runs[index - 1][-1], runs[index + 1][0]
            jumps = before[0] == first or after[0] == last
            if not jumps and (value - before[1]) * (after[1] - value) > 0:
                continue
        yield (first + last) / 2, value


def stacked(rows: Sequence[Sequence[Ink]], name: str = "", gap: float = 5) -> Block:
    """Top to bottom, each keeping its x."""
    ink: list[Ink] = []
    floor = 0.0
    for row in rows:
        _, bottom, _, top = bounds_of(row)
        ink += [item.moved(1j * (floor - top)) for item in row]
        floor -= top - bottom + gap
    return Block.of(ink, name)


def beam_picture(
    beam: Beam, solution: Solution, scale: float, say: Translator, name: str = ""
) -> Block:
    """The scheme over its moment and shear diagrams."""
    return cases_picture(beam, [solution], scale, say, name)


def _envelope(curves: Sequence[Curve], steps: int) -> list[Series]:
    if len(curves) == 1:
        return [curves[0].points(steps)]
    places = sorted({round(x, 6) for curve in curves for x, _ in curve.points(16)})
    sides = [
        (x, side) for x in places for side in ((True, False) if x in curves[0].breaks else (False,))
    ]
    values = [[curve.at(x, from_left=side) for curve in curves] for x, side in sides]
    return [
        [(x, pick(0, *found)) for (x, _), found in zip(sides, values, strict=True)]
        for pick in (max, min)
    ]


def cases_picture(
    beam: Beam,
    cases: Sequence[Solution],
    scale: float,
    say: Translator,
    name: str = "",
    thrust: str = "",
) -> Block:
    """The same for the envelope of several load cases. `thrust` labels a force along the beam."""
    moments, shears = (
        _envelope([case.moment for case in cases], 16),
        _envelope([case.shear for case in cases], 1),
    )
    ink, end = scheme(beam, scale, say), beam.length / scale + 1.5
    if thrust:
        ink += [*arrow(end, end + 14), *lettering.line(thrust, end + 2 + 1.5j, SMALL)]
    return stacked([ink, *moment_and_shear(moments, shears, scale, say)], name)


def moment_and_shear(
    moments: Sequence[Series], shears: Sequence[Series], scale: float, say: Translator
) -> list[list[Ink]]:
    return [
        diagram(moments, scale, f"M, {say('unit.kNm')}", say, divisor=1e6, is_downward=True),
        diagram(shears, scale, f"Q, {say('unit.kN')}", say, divisor=1e3),
    ]
