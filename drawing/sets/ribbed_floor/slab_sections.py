"""Sections of the slab with its meshes."""

from functools import partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.frozen import frozen
from design.model.concrete import Placed, Welded
from design.plane import Point, points_of, polygon, rectangle, xy
from drawing.annotation.dimensions import chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.conventions import break_line, hatch
from drawing.paper import NORMAL, OUTLINE, Block, Circle, Stroke
from drawing.sets.drafting import BAR, FINE, bubbles, chains, fitted, named, outlines
from drawing.sets.ribbed_floor.album import FloorAlbum

_FIRST_NUMBER, _STUB = 3, 130  # of a beam or a wall, shown under the slab


@frozen
class SlabCut:
    """In the slab's axes: from `start` to `end` one way, at `place` the other way."""

    number: int
    is_along_beams: bool
    place: float
    start: float
    end: float


def slab_cuts(album: FloorAlbum) -> list[SlabCut]:
    """Through the end and an inner bay, over a main beam, and at the wall parallel to it."""
    layout, axes, lines = album.layout, album.layout.beam_axes, album.layout.beam_lines
    wall, end = album.job.wall_offset_mm - album.floor.wall, (lines[1] + lines[2]) / 2
    place, reach = end, layout.slab_span / 4 + 650
    over = axes[min(2, layout.beam_spans - 1)]
    cuts = (
        (False, axes[1] * 0.45, wall, end),
        (False, axes[1] + 0.45 * layout.beam_bays[1], wall, end),
        (True, place, over - reach, over + reach),
        (True, place, wall, reach + 200),
    )
    return [SlabCut(number, *cut) for number, cut in enumerate(cuts, _FIRST_NUMBER)]


def slab_section(album: FloorAlbum, cut: SlabCut) -> Block:
    return fitted(album.layout.slab_span * 2.5, 560, partial(_section, album, cut), 10)


def _crossed(placed: Placed, cut: SlabCut) -> tuple[list[Point], list[Point]] | None:
    """A bar that lies along the cut, and the places of those that cross it."""
    assert isinstance(placed.item, Welded)
    along, across = (0, 1) if cut.is_along_beams else (1, 0)
    frame = placed.frame
    lying, crossing = sorted(
        placed.rows, key=lambda row: abs(frame.vector(row.frames[0].x)[across])
    )
    axis = np.array(
        [frame.point(crossing.frames[0].point(corner)) for corner in crossing.bar.corners]
    )
    start, axis = axis[0], axis[np.argsort(axis[:, across])]
    if not axis[0, across] < cut.place < axis[-1, across]:
        return None
    rise = float(np.interp(cut.place, axis[:, across], axis[:, 2]) - start[2])
    origins = (frame.point(bar.origin) for bar in crossing.frames)
    nearest = min(lying.frames, key=lambda bar: abs(frame.point(bar.origin)[across] - cut.place))
    corners = (frame.point(nearest.point(corner)) for corner in lying.bar.corners)
    line = [complex(corner[along], corner[2]) for corner in corners]
    return line, [complex(origin[along], origin[2] + rise) for origin in origins]


def _section(album: FloorAlbum, cut: SlabCut, scale: float) -> Block:
    floor, job, canvas = album.floor, album.job, Canvas(scale)
    face, low = job.wall_offset_mm, -floor.slab - _STUB
    edge = face - job.slab_bearing_mm
    axes = album.beam_axes if cut.is_along_beams else album.main_axes
    lines = [at for _, at in axes[1:]] if cut.is_along_beams else album.layout.beam_lines
    lines = [at for at in lines if cut.start < at < cut.end]
    half = (floor.main if cut.is_along_beams else floor.beam).width / 2

    def box(*corners: float) -> shapely.Polygon:
        return polygon(point / scale for point in rectangle(*corners))

    window = box(cut.start - 1, low, cut.end, 1)
    ribs = [box(at - half, low - 1, at + half, 0) for at in lines]
    concrete = shapely.union_all([box(edge, -floor.slab, cut.end + 1, 0), *ribs])
    canvas.draw(outlines(concrete.boundary & window, pen=FINE))
    breaks = [(complex(at - half, low), complex(at + half, low)) for at in lines]
    breaks += [(x + 0j, complex(x, -floor.slab)) for x in (cut.start, cut.end) if x > face]
    marks = [at + side * half for at in lines for side in (-1, 1)]
    if cut.start < face:
        wall = box(cut.start, low - 1, face, -floor.slab)
        canvas.draw([*outlines(wall.boundary & window, pen=FINE), *hatch(wall & window)])
        breaks.append((complex(cut.start, low), complex(face, low)))
        marks += [edge, face]
    canvas.draw(break_line(a / scale, b / scale) for a, b in breaks)
    canvas.cover(shapely.get_parts(concrete & window))

    labels: list[tuple[str, BaseGeometry]] = []
    is_separate = album.first("slab").reinforcement[0].role == "bottom_mesh"
    ends, folds, levels = [], [], set[float]()
    for placed in album.first("slab").reinforcement:
        if not (found := _crossed(placed, cut)):
            continue
        line, dots = found
        seen = shapely.LineString(xy(point / scale for point in line)) & window
        mark = album.mesh_mark(placed)
        if not seen.length or any(mark == other and seen.equals(at) for other, at in labels):
            continue
        canvas.draw([Stroke(tuple(points_of(seen)), OUTLINE, pen=BAR)])
        inside = (dot for dot in dots if cut.start < dot.real < cut.end)
        canvas.draw(Circle(dot / scale, 0.25, OUTLINE, BAR) for dot in inside)
        labels.append((mark, seen))
        within = [point for point in line if cut.start < point.real < cut.end]
        if placed.role == "main_mesh" and not cut.is_along_beams:
            folds += [point.real for point in within[1:]]
            levels |= {round(point.imag) for point in within}
        elif placed.role == "bottom_mesh":
            levels |= set() if cut.is_along_beams else {round(line[0].imag)}
        elif placed.role != "main_mesh":
            levels |= {round(line[0].imag)} if is_separate else set()
            ends += [point.real for point in (line[0], line[-1]) if point in within]
    shown = [(name, at) for name, at in axes if cut.start <= at <= cut.end]
    wall_face = [face] if cut.start < face else []
    rows = [*marks, *folds], [*(at for _, at in shown), *lines, *wall_face]
    feet = [
        [complex(x, -floor.slab if x in folds else low) / scale for x in sorted(row)]
        for row in rows
    ]
    level = chains(canvas, feet, -1j, 4 - low / scale)
    bubbles(canvas, [(name, complex(at, low) / scale) for name, at in shown], -1j, level)
    tied = {round(x) for x in (*ends, *(marks[:2] if lines else ()), *wall_face)}
    chain_outside(canvas, [x / scale + 0j for x in sorted(tied)], 1j, 8)
    level = cut.end / scale + 2
    for inner in (levels, ()) if levels else ((),):
        row = 0, *inner, -floor.slab
        level = chain_outside(canvas, [complex(cut.end, z) / scale for z in row], 1, level)
    for mark, seen in labels:
        # An added mesh lies on the main one, so each is pointed at where it is alone or on top.
        shares = (0.9, 0.85, 0.8) if seen.bounds[2] * scale > cut.end - 1 else (0.4, 0.3, 0.6)
        anchors = [points_of(seen.interpolate(share, normalized=True))[0] for share in shares]
        leader(canvas, anchors, Label(mark, tip="arrow", height=NORMAL))
    return named(canvas.ink, f"{cut.number}-{cut.number}")
