"""Shop drawings of meshes and cages."""

from dataclasses import replace
from functools import partial

from design.model.concrete import Pattern, Placed, Welded
from design.plane import Point
from drawing.annotation.dimensions import chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import in_a_row, titled
from drawing.conventions import break_line
from drawing.paper import DIM_NTS, NORMAL, OUTLINE, Block, Circle, Dimension, Stroke
from drawing.sets.concrete.tables import part_number
from drawing.sets.drafting import BAR, chains, cover, fitted, runs_of
from drawing.sets.ribbed_floor.album import FloorAlbum
from drawing.sets.ribbed_floor.beam_sections import cage_end
from drawing.snapping import snapped

_END = 45  # of a mesh, drawn on each side of the break


def mesh_drawing(album: FloorAlbum, mesh: Welded) -> Block:
    return fitted(mesh.rows[1].bar.length, 92, partial(_mesh, album, mesh), 10)


def _figures(pattern: Pattern, size: int) -> tuple[list[float], list[str]]:
    ends, figures = runs_of(pattern.places)
    return [0, *ends, size], [f"{ends[0]:g}", *figures, f"{size - ends[-1]:g}"]


def _mesh(album: FloorAlbum, mesh: Welded, scale: float) -> Block:
    canvas, (length, width) = Canvas(scale), (row.bar.length for row in mesh.rows)
    kept = max(_END * scale, 2.2 * mesh.patterns[1].pitch)
    lost = max(0, length - 2 * kept - 4 * scale)

    def at(x: float, y: float) -> Point:
        return complex(x - lost if x > kept else x, y) / scale

    pieces = [(0, kept), (length - kept, length)] if lost else [(0.0, length)]
    for start, end in pieces:
        canvas.draw(Stroke((at(start, y), at(end, y)), OUTLINE) for y in mesh.patterns[0].places)
        crossing = (x for x in mesh.patterns[1].places if start <= x <= end)
        canvas.draw(Stroke((at(x, 0), at(x, width)), OUTLINE) for x in crossing)
    canvas.draw(break_line(at(x, 0), at(x, width)) for x in (kept, length - kept) if lost)
    places, figures = _figures(mesh.patterns[1], length)
    level = chain_outside(canvas, [at(x, 0) for x in places], -1j, 2, figures)
    chain_outside(canvas, [at(0, 0), at(length, 0)], -1j, level, [str(length)])
    for index, ink in enumerate(canvas.ink):
        if lost and isinstance(ink, Dimension) and ink.start.real < kept / scale < ink.end.real:
            canvas.ink[index] = replace(ink, layer=DIM_NTS)
    places, figures = _figures(mesh.patterns[0], width)
    level = chain_outside(canvas, [at(0, y) for y in places], -1, 2, figures)
    chain_outside(canvas, [at(0, 0), at(0, width)], -1, level)
    cover(canvas, 0, 0, at(length, 0).real, width / scale)
    along, across = (pattern.places for pattern in mesh.patterns)
    anchors = (
        at((across[0] + across[1]) / 2, along[-1]),
        at(across[-1], (along[-1] + along[-2]) / 2),
    )
    for index, anchor in enumerate(anchors):
        leader(
            canvas,
            [anchor],
            Label(part_number(album.model, mesh, index), tip="arrow", height=NORMAL),
        )
    mark = album.model.positions[mesh]
    return Block.of(
        titled(canvas.ink, album.say("floor.mesh", mark=mark), note=mesh.designation), mark
    )


def cage_drawing(album: FloorAlbum, placed: Placed) -> Block:
    assert isinstance(placed.item, Welded)
    length = max(row.bar.length for row in placed.rows)
    side = fitted(length, 420, partial(_cage, album, placed.item), 20)
    mark = album.model.positions[placed.item]
    views = in_a_row([side, cage_end(album, placed)], 14)
    return Block.of(titled(views, album.say("floor.cage", mark=mark)), mark)


def _cage(album: FloorAlbum, cage: Welded, scale: float) -> Block:
    canvas = Canvas(scale)
    lines: dict[str, list[list[Point]]] = {}
    for row in cage.rows:
        axes = ([frame.point(point) for point in row.bar.axis] for frame in row.frames)
        seen = dict.fromkeys(
            tuple(snapped(complex(x, z)) / scale for x, _, z in axis) for axis in axes
        )
        lines[row.role] = [list(line) for line in seen]
        if row.role == "tie":
            canvas.draw(Circle(line[0], 0.3, OUTLINE, BAR) for line in seen)
        else:
            canvas.draw(
                Stroke(line, OUTLINE, pen=None if row.role == "upright" else BAR) for line in seen
            )
    foot, head = lines["upright"][0]
    first, last = foot.real, lines["upright"][-1][0].real

    def ends_of(role: str, y: float) -> list[Point]:
        row = next(row for row in cage.rows if row.role == role)
        start = row.frames[0].origin[0]
        marks = first, start / scale, (start + row.bar.corners[-1][0]) / scale, last
        return [complex(x, y) for x in sorted(marks)]

    ends, figures = runs_of([line[0].real * scale for line in lines["upright"]])
    level = 10 - foot.imag
    level = chain_outside(
        canvas, [complex(x / scale, foot.imag) for x in ends], -1j, level, figures
    )
    chains(canvas, [ends_of(role, foot.imag) for role in lines if "bottom" in role], -1j, level)
    ends, figures = runs_of(
        [line[0].real * scale - album.design.beam.rib.stirrup for line in lines["tie"]]
    )
    level = 10 + head.imag
    level = chain_outside(canvas, [complex(x / scale, head.imag) for x in ends], 1j, level, figures)
    upper = [ends_of(role, head.imag) for role in lines if role in ("top_span", "side")]
    chains(canvas, upper, 1j, level)
    for row in cage.rows:
        line = lines[row.role][len(lines[row.role]) // 2]
        anchors = [line[-2] + (line[-1] - line[-2]) * share for share in (0.5, 0.4, 0.6, 0.3)]
        album.label(canvas, anchors, row.bar)
    return Block.of(canvas.ink)
