"""A column standing: its layout, its corbels' bars, its socket and its splice."""

from collections import defaultdict
from functools import partial

import shapely

from design.messages import Translator
from design.model.concrete import Item, Member
from design.plane import Point, mirrored, points_of, polygon, rectangle, xy
from design.precast.column.design import SPLICE_OUTLET, Column, bar_places
from design.precast.joint import GAP, WELD_GAP
from drawing import words
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas, at_first_scale
from drawing.annotation.symbols import level_mark, titled
from drawing.conventions import break_line, hatch
from drawing.paper import AXIS, HIDDEN, NORMAL, OUTLINE, WELD, Block, Stroke
from drawing.sets.concrete.album import Album
from drawing.sets.drafting import BAR, FINE, Line, cover, named, on_paper, outlines
from drawing.sets.precast.projection import (
    UPRIGHT,
    along,
    bar_ink,
    bar_lines,
    measure,
    plate_outlines,
)

_GIRDER_STUB, _STUB = 900, 150
_SOCKET_GAPS, _BED = (50, 75), 50  # at its bottom and its top; and under the column


def _standing(member: Member, scale: float) -> Line:
    return tuple(complex(at.imag, at.real) / scale for at in member.prisms[0].outline)


def layout(say: Translator, column: Column, member: Member, scale: float) -> Block:
    """With the girders that lie on it, and its levels."""
    canvas, job, half = Canvas(scale), column.job, column.bars.height / 2
    canvas.draw([Stroke(_standing(member, scale), OUTLINE, True)])
    canvas.draw([Stroke((-3j, 1j * column.length / scale + 3j), AXIS)])
    depth, far = job.girder_depth_mm, half + _GIRDER_STUB
    for side in (-1, 1):
        for seat in column.seats:
            near, top = half + GAP, seat + depth
            corners = (far, seat), (near, seat), (near, top), (far, top)
            line = on_paper(scale, *(complex(side * x, z) for x, z in corners))
            canvas.draw([Stroke(line, OUTLINE, pen=FINE), break_line(line[0], line[-1])])
        ground = (complex(side * x, column.embedment) for x in (half, far))
        canvas.draw([Stroke(on_paper(scale, *ground), OUTLINE, pen=FINE)])
    floors = [level - column.foot for level in job.floors]
    for floor in floors:
        ends = (complex(x, floor) for x in (-far, far))
        canvas.draw([Stroke(on_paper(scale, *ends), HIDDEN)])
    canvas.cover(shapely.get_parts(polygon(_standing(member, scale))))
    places = 0, column.embedment, *column.seats, column.length
    level = measure(canvas, places, -far / scale, -1)
    measure(canvas, (0, column.length), -far / scale, -1, level)
    for place in (*places, *floors):
        reach = half if place in (0, column.length) else far
        figure = words.level(say, place + column.foot)
        level_mark(canvas, complex(reach, place) / scale, 1, figure, (far - reach) / scale + 6)
    middle = (column.embedment + column.seats[0]) / 2
    leader(canvas, on_paper(scale, complex(half / 2, middle)), Label(column.mark, height=NORMAL))
    title = say("precast.column_layout")
    return Block.of(titled(canvas.ink, title, NORMAL), title)


def corbel_node(album: Album, column: Column, member: Member) -> Block:
    return at_first_scale((10, 5), partial(_corbel, album, column, member))


def _corbel(album: Album, column: Column, member: Member, scale: float) -> Block:
    canvas, seat, corbel = Canvas(scale), column.seats[0], column.corbel
    half, reach = column.bars.height / 2, column.job.joint.reach
    low, high = seat - corbel.depth - _STUB, seat + _STUB
    window = shapely.box(-1e4, low / scale, 1e4, high / scale)
    outline = polygon(_standing(member, scale))
    canvas.draw(outlines(outline.boundary & window, OUTLINE, FINE))
    canvas.draw(
        break_line(*on_paper(scale, complex(-half, z), complex(half, z))) for z in (low, high)
    )
    spots: dict[Item, list[Point]] = defaultdict(list)
    for placed in (placed for placed in member.reinforcement if placed.role != "loop"):
        for bar, role, line in bar_lines(placed, UPRIGHT, scale):
            if len(line) > 1 and (seen := tuple(points_of(shapely.LineString(xy(line)) & window))):
                canvas.draw(bar_ink([(bar, role, seen)], scale))
                if role == "framing" and seen[0].real < 0:
                    spots[bar] += along(seen)
                elif role == "hanger":
                    spots[bar].append(complex(min(half / scale + 1, seen[1].real), seen[0].imag))
        plates = plate_outlines(placed, UPRIGHT, scale)
        if plates and window.contains(polygon(plates[0])):
            canvas.draw(Stroke(line, OUTLINE, True) for line in plates)
            spots[placed.item] += along(plates[0])
    canvas.cover(shapely.get_parts(outline & window))
    tip = half + reach
    measure(canvas, (-tip, -half, half, tip), high / scale, 1j)
    level = measure(canvas, (seat, *column.corbel_stirrups(seat)), -tip / scale, -1)
    measure(
        canvas, (seat, seat - corbel.depth + reach, seat - corbel.depth), -tip / scale, -1, level
    )
    for item, anchors in spots.items():
        album.label(canvas, anchors, item)
    return named(canvas.ink, album.say("precast.corbel_node"))


def socket_node(say: Translator, column: Column) -> Block:
    scale, half, depth = 20, column.bars.height / 2, column.embedment
    canvas, (narrow, wide) = Canvas(scale), (half + gap for gap in _SOCKET_GAPS)
    top = depth + 2 * _STUB
    shaft = on_paper(scale, *mirrored([complex(half, top), complex(half)]))
    socket = on_paper(scale, *mirrored([complex(wide, depth), complex(narrow, -_BED)]))
    rim = complex(wide + _STUB, depth) / scale
    canvas.draw([Stroke(shaft, OUTLINE), break_line(shaft[0], shaft[-1])])
    canvas.draw([Stroke((rim, *socket, -rim.conjugate()), OUTLINE, pen=FINE)])
    canvas.draw(hatch(polygon(socket) - polygon(shaft)))
    cover(canvas, -wide / scale, -_BED / scale, wide / scale, top / scale)
    measure(canvas, (-_BED, 0, depth), -rim.real, -1)
    measure(canvas, (-wide, -half, half, wide), depth / scale, 1j, top / scale + 2)
    measure(canvas, (-narrow, -half, half, narrow), -_BED / scale, -1j)
    level_mark(canvas, rim, 1, words.level(say, column.job.base))
    filling = Label(say("precast.filling", name=column.job.concrete))
    leader(canvas, on_paper(scale, complex(half + 30, depth / 3)), filling)
    return named(canvas.ink, say("precast.socket_node"))


def splice_node(say: Translator, column: Column) -> Block:
    """The top of this column is at nought."""
    scale, half, spigot = 10, column.bars.height / 2, column.spigot / 2
    canvas, height = Canvas(scale), 2 * SPLICE_OUTLET + WELD_GAP
    below = on_paper(scale, *mirrored([complex(half, -_STUB), complex(half)]))
    corners = (half, height + _STUB), (half, height), (1.5 * spigot, height), (spigot, 0)
    above = on_paper(scale, *mirrored([complex(*corner) for corner in corners]))
    joint = polygon(on_paper(scale, *rectangle(-half, 0, half, height)))
    canvas.draw([Stroke(below, OUTLINE), Stroke(above, OUTLINE, pen=FINE)])
    canvas.draw([*outlines(joint, OUTLINE, FINE), *hatch(joint - polygon(above), 3)])
    canvas.draw(break_line(line[0], line[-1]) for line in (below, above))
    rows, size = bar_places(column.bars)[1], column.bars.diameter / 2 + 3
    for z in rows:
        for ends in ((-_STUB, SPLICE_OUTLET), (SPLICE_OUTLET + WELD_GAP, height + _STUB)):
            canvas.draw([Stroke(on_paper(scale, *(complex(z, x) for x in ends)), OUTLINE, pen=BAR)])
        weld = rectangle(z - size, SPLICE_OUTLET, z + size, SPLICE_OUTLET + WELD_GAP)
        canvas.draw([Stroke(on_paper(scale, *weld), WELD, True)])
    ties = [
        on_paper(scale, *(complex(z, x) for z in (rows[0], rows[-1]))) for x in (60, height - 60)
    ]
    canvas.draw(Stroke(line, OUTLINE) for line in ties)
    cover(canvas, -half / scale, -_STUB / scale, half / scale, (height + _STUB) / scale)
    measure(canvas, (0, SPLICE_OUTLET, SPLICE_OUTLET + WELD_GAP, height), -half / scale, -1)
    measure(canvas, (-half, -spigot, spigot, half), 0, -1j, _STUB / scale + 2)
    level_mark(canvas, complex(half / scale), 1, words.level(say, column.foot + column.length))
    butt = Label(say("precast.upright_bath_weld"), tip="half_arrow", is_site=True)
    tied = Label(say("precast.two_ties", d=column.bars.tie), tip="arrow")
    for label, x, y in (
        (butt, rows[-1] + size, SPLICE_OUTLET + WELD_GAP / 2),
        (tied, rows[-1] - 30, height - 60),
        (Label(say("precast.upper_column")), half / 2, height + _STUB / 2),
    ):
        leader(canvas, [complex(x, y) / scale], label)
    return named(canvas.ink, say("precast.splice_node"))
