"""Sections of the floor's concrete, from a wall to past the first columns."""

from collections.abc import Iterator
from functools import partial

import shapely
from shapely.geometry.base import BaseGeometry

from design.frozen import frozen
from design.model.concrete import Member
from design.plane import bounds, polygon, rectangle
from drawing import words
from drawing.annotation.dimensions import chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import level_mark
from drawing.conventions import break_line, hatch
from drawing.paper import HIDDEN, NORMAL, OUTLINE, Block
from drawing.sets.drafting import BAR, FINE, bubbles, chains, fitted, named, outlines
from drawing.sets.ribbed_floor.album import FloorAlbum

_BELOW = 400  # of wall and column, shown under the main beams


@frozen
class Silhouette:
    """A prism seen along one of the building's axes."""

    member: Member
    shape: BaseGeometry
    near: float
    far: float


def silhouettes(album: FloorAlbum, axis: int, scale: float) -> Iterator[Silhouette]:
    """With the building's x (`axis` 0) or y (1) to the right. Depths are on the other axis."""
    for member in album.model.members:
        frame = member.frame
        for prism in member.prisms:
            left, bottom, right, top = bounds(prism.outline)
            ends = frame.point((left, prism.near, 0)), frame.point((right, prism.far, 0))
            near, far = sorted(end[1 - axis] for end in ends)
            if abs(frame.x[axis]) > 0.5:
                run = [
                    frame.point((point.real, 0, 0))[axis] + point.imag * 1j
                    for point in prism.outline
                ]
                shape = polygon(point / scale for point in run)
            else:
                top = min(top, -album.floor.slab) if member.category == "beam" else top
                corners = rectangle(ends[0][axis], bottom, ends[1][axis], top)
                shape = polygon(point / scale for point in corners)
            yield Silhouette(member, shape, near, far)


def _axis(album: FloorAlbum, number: int) -> int:
    """Section 1 runs along the main beams, and section 2 along the secondary."""
    return int(album.layout.is_across == (number == 1))


def cut_place(album: FloorAlbum, number: int) -> float:
    """Half a step in front of the beams that are seen: we look along +y or along -x."""
    layout = album.layout
    line, step = layout.beam_bays[0], float(min(layout.beam_bays[:2]))
    if number == 2:
        line, step = layout.main_bays[0], layout.shortest_slab_span
    return line + step / 2 * (1 if _axis(album, number) else -1)


def formwork_section(album: FloorAlbum, number: int, room: float) -> Block:
    span = album.layout.main_bays[0] if number == 1 else album.layout.beam_bays[0]
    return fitted(span + 2000, room, partial(_section, album, number), 20)


def _section(album: FloorAlbum, number: int, scale: float) -> Block:
    floor, job, layout, canvas = album.floor, album.job, album.layout, Canvas(scale)
    axes = (album.main_axes if number == 1 else album.beam_axes)[:2]
    span, face, place = axes[1][1], job.wall_offset_mm, cut_place(album, number)
    line = layout.beam_bays[0] if number == 1 else layout.main_bays[0]
    end, foot = (span + floor.column / 2 + 500) / scale, -(floor.main.depth + _BELOW) / scale
    window = shapely.box(-1e5, foot, end, 1)
    inside = window.buffer(-1e-3, join_style="mitre")
    found = [
        prism
        for prism in silhouettes(album, _axis(album, number), scale)
        if prism.shape.intersects(inside)
    ]
    cut = [prism for prism in found if prism.near < place < prism.far]
    concrete = shapely.union_all([prism.shape for prism in cut if prism.member.role != "wall"])
    wall = shapely.union_all([prism.shape for prism in cut if prism.member.role == "wall"])
    canvas.draw(outlines(concrete.boundary & inside, pen=BAR))
    canvas.draw([*outlines(wall.boundary & inside), *hatch(wall & window)])
    front = concrete | wall
    seen, carried = ("main_beam", "beam") if number == 1 else ("beam", "main_beam")
    for role in ("column", seen):
        behind = [
            prism.shape
            for prism in found
            if prism.member.role == role and prism.near < line < prism.far
        ]
        shape = shapely.union_all(behind)
        canvas.draw(outlines((shape.boundary & inside) - front, OUTLINE, FINE))
        canvas.draw(outlines(shape.boundary & wall, HIDDEN))
        front |= shape
    size, other = (floor.main, floor.beam) if number == 1 else (floor.beam, floor.main)
    bearing = job.main_beam_bearing_mm if number == 1 else job.beam_bearing_mm
    low, half, outer = foot * 1j, floor.column / 2, (face - floor.wall) / scale
    canvas.draw(
        [
            break_line(complex(end), end - 1j * size.depth / scale),
            break_line(outer + low, face / scale + low),
            break_line((span - half) / scale + low, (span + half) / scale + low),
        ]
    )
    middles = [*layout.beams_in(layout.main_bays[0]), span] if number == 1 else [span]
    faces = [at + side * other.width / 2 for at in middles for side in (-1, 1)]
    edge = face - job.slab_bearing_mm
    above = [[x / scale + 0j for x in row] for row in ([edge, face, *faces], [0, *middles])]
    chains(canvas, above[: 2 if number == 1 else 1], 1j, 2)
    below = (
        [face - floor.wall, face - bearing, face, span - half, span + half],
        [0, face, span - half, span],
        [0, span],
    )
    level = chains(canvas, [[x / scale + low for x in row] for row in below], -1j, 2 - foot)
    bubbles(canvas, [(name, at / scale + low) for name, at in axes], -1j, level)
    level = end + 2
    for depths in ((0, floor.slab, floor.beam.depth), (0, floor.main.depth)):
        level = chain_outside(canvas, [end - 1j * depth / scale for depth in depths], 1, level)
    for depth, x in ((0, edge), (size.depth, face - bearing)):
        figure = words.level(album.say, album.model.level - depth)
        level_mark(canvas, complex(x, -depth) / scale, -1, figure, x / scale - outer + 6)
    first = (face + middles[0]) / 2
    for role, at, under, sizes in (
        ("slab", first, floor.slab / 2, f"t={floor.slab}"),
        (seen, first * 1.4, size.depth - 50, f"{size.width}×{size.depth}"),
        (carried, middles[0], other.depth - 50, f"{other.width}×{other.depth}"),
        ("column", span, floor.main.depth + _BELOW / 2, f"{floor.column}×{floor.column}"),
    ):
        leader(
            canvas,
            [complex(at, -under) / scale],
            Label(album.first(role).mark, sizes, height=NORMAL),
        )
    return named(canvas.ink, f"{number}-{number}")
