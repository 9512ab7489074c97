"""A beam from the side, its long bars drawn out below it, and its diagrams, all in line."""

import math
from collections import defaultdict

import shapely

from design.model.concrete import Bar, Welded
from design.plane import Point, points_of, rectangle, xy
from drawing import lettering, words
from drawing.annotation.dimensions import chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import cut_marks, level_mark, titled
from drawing.conventions import break_line
from drawing.paper import HIDDEN, NORMAL, OUTLINE, Block, Ink, Stroke
from drawing.sets.concrete.bars import CROSS_ROLES, rounded
from drawing.sets.diagrams import stacked
from drawing.sets.drafting import BAR, FINE, bubbles, chains, cover, fitted, near, on_paper, runs_of
from drawing.sets.ribbed_floor.album import FloorAlbum
from drawing.sets.ribbed_floor.beam_sections import BeamView
from drawing.sets.ribbed_floor.materials import moments

_ROWS = "top_long", "top_short", "top_span", "side", "bottom_short", "bottom_long", "splice"
_LEADER_SHARES = {"top_long": (0.03, 0.06), "bottom_long": (0.06, 0.94), "splice": (0.5, 0.4)}
_STUB = 200  # of a wall or a column under the beam


def beam_elevation(album: FloorAlbum, view: BeamView, room: float) -> Block:
    design = album.design.main if view.member.role == "main_beam" else album.design.beam

    def draw(scale: float) -> Block:
        rows = [
            _elevation(album, view, scale),
            _drawn_out(album, view, scale),
            moments(design, view.shown, scale, album.say),
        ]
        return stacked(rows, view.member.mark, 8)

    return fitted(view.end - view.start + 400, room, draw, 20)


def _concrete(album: FloorAlbum, view: BeamView, canvas: Canvas) -> float:
    """Returns how deep the lowest line lies, in the model."""
    floor, scale, forces = album.floor, canvas.scale, view.bars.forces
    depth, is_main = view.bars.rib.size.depth, bool(forces.carried)

    def stroke(*points: Point, layer: str = OUTLINE) -> Stroke:
        return Stroke(on_paper(scale, *points), layer, pen=None if layer == HIDDEN else FINE)

    low = depth + _STUB if is_main else floor.main.depth
    half = (floor.column if is_main else floor.main.width) / 2
    soffit = [complex(view.start, -depth)]
    for _, at in view.axes[view.is_first : len(view.axes) - view.is_last]:
        soffit += [
            complex(at + x, -z)
            for x, z in ((-half, depth), (-half, low), (half, low), (half, depth))
        ]
    canvas.draw([stroke(*soffit, view.end - depth * 1j), stroke(view.start + 0j, view.end + 0j)])
    for end, way, is_at_wall in ((view.start, 1, view.is_first), (view.end, -1, view.is_last)):
        if not is_at_wall:
            canvas.draw([break_line(end / scale + 0j, (end - depth * 1j) / scale)])
            continue
        inner, foot = end + way * forces.bearing, -(depth + _STUB) * 1j
        outer = inner - way * floor.wall
        canvas.draw(
            [
                stroke(end + 0j, end - depth * 1j),
                stroke(inner - depth * 1j, inner + foot),
                stroke(outer - floor.slab * 1j, outer + foot),
                break_line((outer + foot) / scale, (inner + foot) / scale),
            ]
        )
    lines = album.layout.beam_lines if is_main else ()
    for at in (line for line in lines if view.start + 300 < line < view.end - 300):
        width, height = floor.beam.width / 2, floor.beam.depth
        sides = rectangle(at + width, 0, at - width, -height)[1:]
        canvas.draw([stroke(*sides, at + width + 0j, layer=HIDDEN)])
    cover(canvas, view.start / scale, -depth / scale, view.end / scale, 0)
    return max(low, depth + _STUB)


def _elevation(album: FloorAlbum, view: BeamView, scale: float) -> list[Ink]:
    canvas, say, bars, positions = Canvas(scale), album.say, view.bars, album.model.positions
    low, depth = _concrete(album, view, canvas) / scale, bars.rib.size.depth / scale
    window = shapely.box(view.start / scale, -1e4, view.end / scale, 1)
    lines: dict[tuple[Point, ...], tuple[Bar, str]] = {}
    for bar, role, axis in view.seen:
        points = [complex(x, z) / scale for x, _, z in axis]
        if role not in CROSS_ROLES:
            seen = shapely.LineString(xy(rounded(bar, points))) & window
            lines[tuple(points_of(seen))] = bar, role
        elif role != "tie":
            x, heights = (points[0].real + points[-1].real) / 2, [point.imag for point in points]
            lines[complex(x, min(heights)), complex(x, max(heights))] = bar, role
    canvas.draw(
        Stroke(line, OUTLINE, pen=FINE if role in CROSS_ROLES else BAR)
        for line, (_, role) in lines.items()
    )
    level = _measure(album, view, canvas, low)
    for number, x in view.cuts:
        at, reach = complex(x / scale, -depth / 2), depth / 2 + 1.5
        cut_marks(canvas, at, -1, (reach, reach), str(number))
    bubbles(canvas, [(name, complex(at / scale, -low)) for name, at in view.axes], -1j, level)
    start = view.start / scale
    outer = start - (album.floor.wall - bars.forces.bearing) / scale if view.is_first else start
    for z in (0, bars.rib.size.depth):
        figure = words.level(say, album.model.level - z)
        level_mark(canvas, complex(start, -z / scale), -1, figure, start - outer + 5)
    cages = [placed for placed in view.member.reinforcement if isinstance(placed.item, Welded)]
    caged = {row.bar for cage in cages for row in cage.rows}
    for index in view.shown:
        span = bars.forces.spans[index]
        middle = span.place(0.3 * span.length) / scale
        for cage in (cage for cage in cages if cage.key == f"span{index + 1}:cage"):
            leader(
                canvas, [complex(middle, -depth / 2)], Label(positions[cage.item], height=NORMAL)
            )
        for role in ("stirrup", "hanger"):
            found = sorted(
                (line for line, (_, own) in lines.items() if own == role),
                key=lambda line: abs(line[0].real - middle),
            )
            if found and (role == "stirrup" or index == view.shown.start):
                below = say("floor.hanger_label") if role == "hanger" else ""
                album.label(canvas, [(a + b) / 2 for a, b in found[:3]], lines[found[0]][0], below)
    for line, (bar, role) in lines.items():
        a, b = line[-2:]
        is_loose = bar not in caged or role in ("top_long", "top_short", "splice")
        is_shown = role not in CROSS_ROLES and _is_between_axes(
            view, a.real * scale, b.real * scale
        )
        if is_loose and is_shown:
            shares = _LEADER_SHARES.get(role, (0.5, 0.45, 0.55, 0.4, 0.6))
            album.label(canvas, [a + (b - a) * share for share in shares], bar)
    count = bars.forces.count
    note = say("floor.symmetric" if count < 7 else "floor.repeated", count=count)
    if not bars.forces.is_typical:
        (first, _), (last, _) = view.axes[0], view.axes[-1]
        note = say("floor.stretch_of_beam", count=count, first=first, last=last)
    return titled(canvas.ink, say("floor.beam_title", mark=view.member.mark), note=note)


def _is_between_axes(view: BeamView, *ends: float) -> bool:
    return min(ends) < view.axes[-1][1] and max(ends) > view.axes[0][1]


def _measure(album: FloorAlbum, view: BeamView, canvas: Canvas, low: float) -> float:
    """The stirrups above the beam; the supports' faces and the axes below."""
    scale, bars = canvas.scale, view.bars
    faces: list[float] = []
    for index in view.shown:
        span, stirrups = bars.forces.spans[index], bars.spans[index].stirrups
        hangers, seat = stirrups.hangers, span.faces[0] - bars.forces.bearing
        size = len(hangers) // max(1, len(span.crossings))
        outer = [*hangers[::size], *hangers[size - 1 :: size]] if size else []
        ends, figures = runs_of([*stirrups.places, *outer])
        if span.is_end:
            ends, figures = [seat, *ends], [f"{ends[0] - seat:.0f}", *figures]
        points = [complex(span.place(x) / scale) for x in ends]
        chain_outside(canvas, points[:: span.way], 1j, 13, figures[:: span.way])
        faces += map(span.place, (*span.faces, seat) if span.is_end else span.faces)
    axes = [at for _, at in view.axes]
    rows = [[complex(x / scale, -low) for x in row] for row in (sorted([*faces, *axes]), axes)]
    return chains(canvas, rows, -1j, low + 4)


def _drawn_out(album: FloorAlbum, view: BeamView, scale: float) -> list[Ink]:
    """A row for each kind of long bar, with each bar's ends tied to the axes."""
    canvas, y = Canvas(scale), 0.0
    rows: dict[str, dict[tuple[Bar, float, float], int]] = defaultdict(lambda: defaultdict(int))
    for bar, role, axis in view.seen:
        first, last = axis[0][0], axis[-1][0]
        # A hook is measured to its outer face.
        if bar.form == "hooked":
            first += math.copysign(bar.diameter / 2, first - last)
        start, end = sorted((first, last))
        if role not in CROSS_ROLES and _is_between_axes(view, start, end):
            rows[role][bar, max(start, view.start), min(end, view.end)] += 1
    for role in (role for role in _ROWS if role in rows):
        places = {at for _, at in view.axes}
        y -= max((bar.sizes[0] / scale - 5 for bar, *_ in rows[role] if bar.sizes), default=0)
        for bar, start, end in rows[role]:
            is_left = start < view.bars.forces.axes[1] / 2
            line = [complex(x / scale, y) for x in sorted((start, end), reverse=not is_left)]
            hook = [line[0] + 1j * bar.sizes[0] / scale] if bar.sizes else []
            canvas.draw([Stroke((*hook, *line), OUTLINE, pen=BAR)])
            places |= {start, end} - {view.start, view.end}
        level = chain_outside(canvas, [complex(x / scale, y) for x in sorted(places)], -1j, -y - 1)
        for (bar, start, end), count in rows[role].items():
            fields = {"n": album.model.positions[bar], "count": count, "d": bar.diameter}
            text = album.say("floor.bar_label", length=bar.length, **fields)
            canvas.place(near(text, complex((start + end) / 2 / scale, y), 1), text)
        y = -level - 11
    at = complex((view.start + view.end) / 2 / scale, 9)
    return [*canvas.ink, *lettering.line(album.say("floor.drawn_out"), at, NORMAL, align=0.5)]
