"""A frame's calculation scheme and its moments. They need no model."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

import numpy as np

from design.light_steel.frame.job import FrameJob
from design.light_steel.frame.kind import SteelFrame
from design.light_steel.frame.level_model import LevelFrame
from design.light_steel.frame.restraints import braces
from design.messages import Translator
from design.plane import Point, unit
from drawing import lettering
from drawing.annotation.dimensions import chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.paper import BOLD, DIM, OUTLINE, SMALL, Block, Ink, Pen, Stroke
from drawing.sets.colours import utilisation_colour
from drawing.sets.light_steel.data_sheet import view
from drawing.sets.schemes import HATCH_PITCH, arrow, hinge

_TALLEST_ORDINATE = 16
_CROSS = 1.3 + 1.3j, 1.3 - 1.3j


def _axes(canvas: Canvas, nodes: np.ndarray, pen: Pen | None = None) -> list[Point]:
    points: list[Point] = (nodes / canvas.scale).tolist()
    canvas.draw([Stroke(tuple(points), OUTLINE, pen=pen), *hinge(points[0]), *hinge(points[-1])])
    return points


def _write(canvas: Canvas, text: str, at: Point, outwards: Point) -> None:
    half = complex(lettering.line_width(text, SMALL) / 2 + 1, SMALL / 2 + 1)

    def places() -> Iterator[list[Ink]]:
        for gap, turn in product(range(0, 60, 2), (1, 1 + 1j, 1 - 1j, 1j, -1j)):
            way = outwards * turn
            shift = complex(way.real * (half.real + gap), way.imag * (half.imag + gap))
            yield lettering.line(text, at + shift - 0.5j * SMALL, SMALL, align=0.5)

    canvas.place(places(), text)


def _size(nodes: np.ndarray) -> float:
    return float(max(nodes.real.max(), 1.8 * nodes.imag.max()))


def moments(
    say: Translator, title: str, nodes: np.ndarray, curves: Sequence[np.ndarray], room: float
) -> Block:
    """On the stretched side, with the figures at the left knee and in the span."""
    rise = _TALLEST_ORDINATE / max(1.0, float(np.abs(curves).max()))

    def draw(canvas: Canvas) -> None:
        points = _axes(canvas, nodes)
        inwards = [-1j * unit(b - a) for a, b in pairwise(points)]
        low, high = np.min([*curves, 0 * nodes.real], 0), np.max([*curves, 0 * nodes.real], 0)
        ink: list[Ink] = []
        run = 0.0
        for n, ((a, b), way) in enumerate(zip(pairwise(points), inwards, strict=True)):
            for curve in curves:
                tips = (a + way * float(curve[n] * rise), b + way * float(curve[n + 1] * rise))
                after = inwards[min(n + 1, len(inwards) - 1)]
                turned = b + after * float(curve[n + 1] * rise)
                is_corner = abs(after - way) > 0.5
                ink.append(Stroke((*tips, *([b] if is_corner else []), turned), OUTLINE))
            for share in (
                np.arange(-run % HATCH_PITCH, abs(b - a), HATCH_PITCH) / abs(b - a)
            ).tolist():
                ends = (
                    float(np.interp(share, (0, 1), side[n : n + 2])) * rise for side in (low, high)
                )
                ink.append(Stroke(tuple(a + (b - a) * share + way * end for end in ends), DIM))
            run += abs(b - a)
        canvas.draw(ink)
        rafter = [n for n, way in enumerate(inwards[: len(points) // 2 + 1]) if way.imag < -0.5]
        middle = [n for n in rafter if points[n].real > points[-1].real / 4]
        peaks = [(low, min(rafter, key=low.__getitem__))]
        peaks += [(high, max(some, key=high.__getitem__)) for some in (rafter, middle)]
        for n, value in dict.fromkeys((n, float(curve[n])) for curve, n in peaks):
            if value:
                tip, text = (
                    points[n] + inwards[n] * value * rise,
                    say.number(abs(value) / 1e6, ".1f"),
                )
                _write(canvas, text, tip, -1j if value > 0 else 1j)

    return view(say, title, _size(nodes), room, draw)


def envelope(frame: SteelFrame, say: Translator, room: float) -> Block:
    found = frame.statics.moments
    half = np.concatenate([found[:, :, 0], found[:, -1:, 1]], axis=1)
    curves = [np.concatenate([side, side[-2::-1]]) for side in (half.min(axis=0), half.max(axis=0))]
    return moments(say, say("portal.envelope"), frame.statics.frame.nodes, curves, room)


def restraints(frame: SteelFrame, say: Translator, room: float) -> Block:
    """The frame's outline, with its depths and a cross wherever it must be held."""
    layout, span = frame.layout, frame.layout.job.span
    tops = [layout.top(station.x) for station in layout.stations]
    soffits = [top - 1j * station.depth for top, station in zip(tops, layout.stations, strict=True)]
    eaves = layout.top(layout.outer)
    half = [tops[-1], eaves, complex(layout.outer), complex(-layout.outer), *soffits]
    depths = [(complex(-layout.outer), layout.depths["column_base"])]
    depths += [(complex(layout.outer, layout.column_length), layout.depths["column_top"])]
    depths += [
        (top, (top - at).imag / layout.secant) for top, at in zip(tops, soffits, strict=True)
    ]

    def draw(canvas: Canvas) -> None:
        def both(points: Sequence[Point]) -> Iterator[list[Point]]:
            yield [point / canvas.scale for point in points]
            yield [(span - point.conjugate()) / canvas.scale for point in points]

        canvas.draw(Stroke(tuple(points), OUTLINE) for points in both(half))
        held = dict.fromkeys(at for points in both(braces(layout)) for at in points)
        canvas.draw(Stroke((at - arm, at + arm), OUTLINE) for at in held for arm in _CROSS)
        for at, depth in depths:
            leader(canvas, [at / canvas.scale], Label(f"h = {depth:.0f}", tip="arrow"))

    return view(say, say("portal.restraints"), _size(frame.statics.frame.nodes), room, draw)


def utilisation(frame: SteelFrame, say: Translator, room: float) -> Block:
    nodes = frame.statics.frame.nodes

    def draw(canvas: Canvas) -> None:
        points = _axes(canvas, nodes)
        for member in (frame.column, frame.rafter):
            ratios = member.worst.max(axis=1).tolist()
            for n, ratio in enumerate(ratios, member.elements.start):
                pen = Pen(1.4, colour=utilisation_colour(ratio))
                pairs = points[n : n + 2], points[::-1][n : n + 2]
                canvas.draw(Stroke(tuple(pair), OUTLINE, pen=pen) for pair in pairs)
        for member, outwards in ((frame.column, -1), (frame.rafter, 1j)):
            ratios = member.worst.max(axis=1)
            at = points[member.elements.start + int(ratios.argmax())]
            _write(canvas, say.number(float(ratios.max()), ".2f"), at + outwards, outwards)

    draw(canvas := Canvas(_size(nodes) / room))
    return Block.of(canvas.ink, say("report.ratio_picture"))


def level_views(job: FrameJob, level: LevelFrame, say: Translator, room: float) -> list[Block]:
    def draw(canvas: Canvas) -> None:
        points, scale = _axes(canvas, level.nodes, Pen(BOLD)), canvas.scale
        knee, end = 1j * job.height / scale, points[-1]
        tips = [knee + 1j + end * n / 24 for n in range(25)]
        canvas.draw([Stroke((tips[0] + 6j, tips[-1] + 6j), DIM)])
        canvas.draw(ink for tip in tips for ink in arrow(tip, tip + 6j))
        _write(canvas, f"q = {say.number(level.load)} {say('unit.kN_per_m')}", tips[12] + 6j, 1j)
        waist = knee + (job.waist_from_knee_m or 0) * 1e3 / scale
        clear = chain_outside(canvas, [-6j, waist], -1j, 6) if waist != knee else 6
        chain_outside(canvas, [-6j, end - 6j], -1j, clear)
        chain_outside(canvas, [end, end + knee], 1, end.real + 3)
        spots = {
            "column_base": 2j,
            "column_top": knee - 2j,
            "rafter_knee": knee + end - 2,
            "rafter_waist": end - waist.conjugate(),
            "rafter_mid": knee + end / 2,
        }
        for place in job.places:
            if job.has_inertias:
                text = say("portal.inertia", value=getattr(job, f"{place}_inertia_cm4"))
            else:
                text = f"h = {say.number(getattr(job, f'{place}_depth_mm'))}"
            leader(canvas, [spots[place]], Label(text))

    return [
        view(say, say("portal.scheme"), _size(level.nodes), room, draw),
        moments(say, say("portal.moments"), level.nodes, [level.moments], room),
    ]
