"""Report pictures of a cold-formed profile: signature curves, buckled shapes, effective parts."""

import math
from collections.abc import Iterator
from itertools import pairwise

from design.analysis.finite_strip import Minimum
from design.light_steel.cold_formed.effective import Effective
from design.light_steel.cold_formed.kind import ColdFormed
from design.light_steel.cold_formed.profile import Profile
from design.light_steel.cold_formed.signature import Signature
from design.messages import Translator
from design.plane import Point, rectangle
from design.result import Result
from drawing import lettering
from drawing.annotation.symbols import in_a_row, titled
from drawing.paper import DIM, OUTLINE, SMALL, Block, Circle, Ink, Pen, Stroke
from drawing.report.formulas import figure
from drawing.sets import PlainTable

_BLUE, _ORANGE, _GREY = "#1f5fbf", "#d68910", "#bbbbbb"
_WIDTH, _HEIGHT, _SECTION = 150, 55, 45
_FAINT = Pen(0.18, colour=_GREY)


def _dips(curve: Signature, say: Translator) -> Iterator[tuple[str, Minimum]]:
    yield say("report.thin_local"), curve.local
    if curve.distortional:
        yield say("report.thin_distortional"), curve.distortional


def _round_numbers(low: float, high: float) -> list[float]:
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    numbers = (lead * 10.0**power for power in powers for lead in (1, 2, 5))
    return [number for number in numbers if low <= number <= high]


def _curve(curve: Signature, say: Translator, caption: str) -> Block:
    first, last = curve.lengths[0], curve.lengths[-1]
    highest = 1.8 * max(curve.critical_stresses)
    step = _round_numbers(highest / 8, highest)[0]
    top = math.ceil(highest / step) * step

    def at(length: float, stress: float) -> Point:
        return complex(_WIDTH * math.log(length / first, last / first), _HEIGHT * stress / top)

    ink: list[Ink] = []
    for length in _round_numbers(first, last):
        ink.append(Stroke((at(length, 0), at(length, top)), DIM, pen=_FAINT))
        ink += lettering.line(figure(say, length, 3), at(length, 0) - 4j, SMALL, align=0.5)
    for stress in (n * step for n in range(round(top / step) + 1)):
        ink.append(Stroke((at(first, stress), at(last, stress)), DIM, pen=_FAINT))
        ink += lettering.line(figure(say, stress, 3), at(first, stress) - 1.5 - 1j, SMALL, align=1)
    ink.append(Stroke(rectangle(0, 0, _WIDTH, _HEIGHT), OUTLINE, closed=True))
    points = [at(*pair) for pair in zip(curve.lengths, curve.stresses, strict=True)]
    for a, b in pairwise(points):
        low, high = sorted((a, b), key=lambda point: point.imag)
        if low.imag < _HEIGHT:
            share = (_HEIGHT - low.imag) / (high - low).imag if high.imag > _HEIGHT else 1
            ink.append(
                Stroke((low, low + (high - low) * share), OUTLINE, pen=Pen(0.5, colour=_BLUE))
            )
    for name, dip in _dips(curve, say):
        point = at(dip.length, dip.factor)
        ink.append(Circle(point, 0.9, OUTLINE, Pen(0.5, colour=_ORANGE)))
        ink += lettering.line(name, point - 4.5j, SMALL, align=0.5)
        ink += lettering.line(figure(say, dip.factor, 4), point + 2.5j, SMALL, align=0.5)
    ink += lettering.line(say("report.thin_half_wave"), _WIDTH / 2 - 9j, SMALL, align=0.5)
    ink += lettering.line(f"σ, {say('unit.MPa')}", (_HEIGHT + 3) * 1j, SMALL, align=0.5)
    return Block.of(ink, caption)


def _scale(profile: Profile) -> float:
    return max(profile.h, 1.5 * profile.b) / _SECTION


def _gross(profile: Profile) -> Stroke:
    points = tuple(point / _scale(profile) for point in profile.folds)
    return Stroke(points, OUTLINE, pen=Pen(0.3, colour=_GREY))


def _mode(profile: Profile, curve: Signature, dip: Minimum, title: str, say: Translator) -> Block:
    moves = zip(curve.model.nodes, curve.model.mode(dip.length), strict=True)
    buckled = tuple(node / _scale(profile) + 4 * move for node, move in moves)
    ink = [_gross(profile), Stroke(buckled, OUTLINE, pen=Pen(0.5, colour=_BLUE))]
    frame = Stroke((0.5j * _SECTION + 4j,) * 2, DIM, pen=Pen(0, colour="white"))
    note = f"{figure(say, dip.factor, 4)} {say('unit.MPa')}, {dip.length:.0f} {say('unit.mm')}"
    return Block.of(titled([*ink, frame], title, SMALL, note))


def _effective(profile: Profile, section: Effective, title: str, say: Translator) -> Block:
    ink: list[Ink] = [_gross(profile)]
    for wall in section.walls:
        pen = Pen(0.9, colour=_BLUE if wall.thickness >= profile.t else _ORANGE)
        ends = wall.start / _scale(profile), wall.end / _scale(profile)
        ink.append(Stroke(ends, OUTLINE, pen=pen))
    centre = section.of.centroid / _scale(profile)
    ink += [Stroke((centre - arm, centre + arm), DIM) for arm in (1.5, 1.5j)]
    return Block.of(titled(ink, title, SMALL, f"{section.of.area:.0f} {say('unit.mm2')}"))


def _sections(design: ColdFormed, say: Translator) -> list[tuple[str, Effective]]:
    if not design.widths:
        return []
    return [
        (say("report.thin_in_compression"), design.widths.squashed),
        (say("report.thin_in_bending"), design.widths.bent),
    ]


def pictures(result: Result, say: Translator) -> list[Block]:
    design = result.structure_as(ColdFormed)
    profile, curves = (
        design.member.profile,
        {"compression": design.in_compression, "bending": design.in_bending},
    )
    modes = [
        _mode(profile, curve, dip, f"{say(f'report.thin_in_{action}')}: {name}", say)
        for action, curve in curves.items()
        for name, dip in _dips(curve, say)
    ]
    sections = [
        _effective(profile, section, title, say) for title, section in _sections(design, say)
    ]
    return [
        *([Block.of(in_a_row(sections, 30), say("report.thin_effective"))] if sections else []),
        *(
            _curve(curve, say, say(f"report.thin_signature_{action}"))
            for action, curve in curves.items()
        ),
        Block.of(in_a_row(modes), say("report.thin_modes")),
    ]


def tables(result: Result, say: Translator) -> list[PlainTable]:
    rows = [
        [
            title,
            *(say.number(x, ".1f") for end in (wall.start, wall.end) for x in (end.real, end.imag)),
            say.number(wall.thickness, ".3f"),
            say.number(wall.area, ".1f"),
        ]
        for title, section in _sections(result.structure_as(ColdFormed), say)
        for wall in section.walls
    ]
    header = say.each("report.thin_wall_columns")
    return [(say("report.thin_walls"), header, rows)] if rows else []
