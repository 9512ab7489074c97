"""Calculation schemes: the signs of supports and loads, a beam and a strut."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from design.analysis.beam import Beam, PointLoad, SpreadLoad
from design.messages import Translator
from design.plane import Point, rectangle
from drawing import lettering
from drawing.annotation.dimensions import chain_outside
from drawing.annotation.leaders import tip_ink
from drawing.annotation.placer import Canvas
from drawing.paper import (
    BOLD,
    DIM,
    HIDDEN,
    OUTLINE,
    SMALL,
    Circle,
    Ink,
    Pen,
    Stroke,
    dimension_strokes,
    foot_of,
)

HATCH_PITCH = 2.5
_LOAD_BAND = 6


def arrow(tip: Point, tail: Point) -> list[Ink]:
    barbs = tip_ink(tip, (tail - tip) / abs(tail - tip), "arrow")
    return [Stroke((tip, tail), DIM), *barbs]


def ground(middle: Point, outwards: Point, half: float = 4) -> list[Ink]:
    """A line across `outwards`, hatched on that side."""
    along = outwards * 1j
    feet = [middle + along * (half - step * half / 3) for step in range(6)]
    return [
        Stroke((middle - along * half, middle + along * half), OUTLINE),
        *(Stroke((foot, foot + (outwards - along) * 1.3), DIM) for foot in feet),
    ]


def hinge(at: Point, outwards: Point = -1j, *, rolls: bool = False) -> list[Ink]:
    """A pinned support or, with a gap under it, a roller."""
    foot, half = at + outwards * 4, outwards * 2.3j
    return [
        Stroke((at, foot - half, foot + half), OUTLINE, closed=True),
        Circle(at, 0.7, OUTLINE),
        *ground(foot + outwards * 1.2 * rolls, outwards),
    ]


def scheme(beam: Beam, scale: float, say: Translator) -> list[Ink]:
    """Supports, loads in kN and kN/m, and dimensions in mm. The beam lies on y = 0."""
    canvas = Canvas(scale)
    canvas.draw([Stroke((0j, complex(beam.length / scale)), OUTLINE, pen=Pen(BOLD))])
    for index, support in enumerate(beam.supports):
        at = complex(support.at / scale)
        wall = 1 if support.at == beam.length else -1
        canvas.draw(ground(at, wall) if support.is_fixed else hinge(at, rolls=index > 0))
    _draw_loads(canvas, beam, say)
    bays = {x for bay in beam.bays for x in bay}
    loaded = {load.at for load in beam.loads if isinstance(load, PointLoad)}
    level = 8.0
    for places in (bays | loaded, bays) if loaded - bays else (bays,):
        level = chain_outside(canvas, [x / scale - 7j for x in sorted(places)], -1j, level)
    return canvas.ink


def _draw_loads(canvas: Canvas, beam: Beam, say: Translator) -> None:
    spreads = [load for load in beam.loads if isinstance(load, SpreadLoad) and load.intensity]
    forces: dict[float, float] = {}
    for load in beam.loads:
        if isinstance(load, PointLoad):
            forces[load.at / canvas.scale] = forces.get(load.at / canvas.scale, 0) + load.force
    labels, top = [], 1.0
    for start, end in pairwise(sorted({x for load in spreads for x in (load.start, load.end)})):
        if total := sum(load.intensity for load in spreads if load.start <= start < load.end):
            left, right, top = start / canvas.scale, end / canvas.scale, 1 + _LOAD_BAND
            canvas.draw([Stroke(rectangle(left, 1, right, top)[2:], DIM)])
            for x in np.linspace(left, right, max(2, round((right - left) / 6))).tolist():
                canvas.draw(arrow(*[x + 1j, x + top * 1j][:: 1 if total > 0 else -1]))
            text = f"q = {say.number(abs(total), '.4g')} {say('unit.kN_per_m')}"
            labels.append((text, complex((left + right) / 2, top + 1.2), (right - left) / 2))
    for x, force in sorted(forces.items()):
        tail = complex(x, top + 12)
        canvas.draw(arrow(*[x + 1j, tail][:: 1 if force > 0 else -1]))
        text = f"{say.number(abs(force) / 1000, '.4g')} {say('unit.kN')}"
        labels.insert(0, (text, tail + 1.2j, 0))
    for text, at, reach in labels:
        write_near(canvas, text, at, 1, reach)


def write_near(
    canvas: Canvas, text: str, at: Point, side: int, reach: float = 0, lean: int = 0
) -> None:
    """Near `at`: over it for side 1, under it for -1, and up to `reach` along.

    With a `lean` it stays to the left (-1) or to the right (1).
    """
    half = lettering.line_width(text, SMALL) / 2 + 1

    def places() -> Iterator[list[Ink]]:
        shifts = [0, half, -half, *(reach * n / 10 * way for n in range(1, 9) for way in (1, -1))]
        for tier in range(40):
            base = at + 1j * (side * tier * 1.8 - SMALL * (side < 0))
            for shift in [lean * half] if lean else dict.fromkeys(shifts):
                yield lettering.line(text, base + shift, SMALL, align=0.5)

    canvas.place(places(), text)


def strut(length: float, scale: float, force: str) -> list[Ink]:
    """An upright member between hinges at its effective length, and its diagram of N."""
    canvas, top = Canvas(scale), 1j * length / scale
    bow = [top * n / 16 - 4 * math.sin(math.pi * n / 16) for n in range(17)]
    canvas.draw([Stroke((0j, top), OUTLINE, pen=Pen(BOLD)), Stroke(tuple(bow), HIDDEN)])
    canvas.draw([*hinge(0j), *hinge(top, 1, rolls=True), *arrow(top + 1j, top + 13j)])
    canvas.draw(lettering.line(force, top + 14.5j, SMALL, align=0.5))
    chain_outside(canvas, [-2 + 0j, top - 2], -1, 6)
    canvas.draw([Stroke(rectangle(18, 0, 26, top.imag), OUTLINE, closed=True)])
    levels = np.arange(HATCH_PITCH, top.imag, HATCH_PITCH).tolist()
    canvas.draw(Stroke((complex(18, y), complex(26, y)), DIM) for y in levels)
    canvas.draw(lettering.line("N", top + 22 + 2j, SMALL, align=0.5))
    return canvas.ink


def size_line(start: Point, end: Point, through: Point, along: Point, length: float) -> list[Ink]:
    """A dimension of a report's picture, with short extension lines."""
    feet = [foot_of(point, through, along) for point in (start, end)]
    ink = dimension_strokes([foot + along * 1j * -2 for foot in feet], through, along, DIM)
    middle = sum(feet) / 2 + along * 1j
    return [*ink, *lettering.line(f"{length:.0f}", middle, SMALL, along=along, align=0.5)]
