"""Cages, embedded parts and loops, drawn for making."""

from collections import defaultdict
from functools import partial

import shapely

from design.model.concrete import Bar, Member, Placed, Row, Welded
from design.model.space import WORLD, Vector
from design.plane import bounds, xy
from design.precast.joint import NOTCH
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas, at_first_scale
from drawing.annotation.symbols import in_a_column, in_a_row, titled
from drawing.paper import HIDDEN, NORMAL, OUTLINE, Block, Circle, Stroke, bounds_of
from drawing.sets.concrete.album import Album
from drawing.sets.concrete.bars import CROSS_ROLES, Seen, draw_bars
from drawing.sets.concrete.tables import plate_number
from drawing.sets.drafting import Line, cover, outlines
from drawing.sets.precast.projection import (
    END,
    PLAN,
    SIDE,
    UPRIGHT,
    Plane,
    along,
    bar_ink,
    bar_lines,
    cage_of,
    measure,
    plate_outlines,
)
from drawing.specification.concrete import item_name

_HOLE_PLAY = 2
_CORBEL_ROLES = "hanger", "framing"  # which the corbel's own view names


def cage_drawing(album: Album, member: Member, scale: float) -> Block:
    cage = cage_of(member)
    views = _cage_side(album, cage, scale), at_first_scale((10, 5), partial(_cage_end, album, cage))
    mark = album.model.positions[cage.item]
    return Block.of(titled(in_a_row(views, 14), album.say("floor.cage", mark=mark)), mark)


def _cage_side(album: Album, cage: Placed, scale: float) -> Block:
    """Every chain starts from the first cross bar."""
    canvas, lines = Canvas(scale), bar_lines(cage, SIDE, scale)
    canvas.draw(bar_ink(lines, scale))
    left, bottom, right, top = bounds(point for *_, line in lines for point in line)
    cover(canvas, left, bottom, right, top)
    places: dict[str, set[float]] = defaultdict(set)
    heights: dict[str, float] = {}
    for bar, role, axis in cage.bars():
        places[role] |= (
            {axis[0][0]} if bar.mandrel or role in CROSS_ROLES else {axis[0][0], axis[-1][0]}
        )
        heights[role] = axis[0][2] / scale
    main = sorted(places.pop("upright" if "upright" in places else "stirrup"))
    ends = main[0], main[-1]
    # A cross tie lies against an upright, which gives its place.
    tied = {min(main, key=lambda at: abs(at - x)) for x in places.pop("tie", ())}
    levels = {-1j: measure(canvas, main, bottom, -1j, 9 - bottom), 1j: top + 9}
    if tied and tied != set(main):
        levels[1j] = measure(canvas, [*ends, *tied], top, 1j, levels[1j])
    for role, own in places.items():
        way = 1j if heights[role] > (top + bottom) / 2 else -1j
        levels[way] = measure(canvas, [*ends, *own], top if way == 1j else bottom, way, levels[way])
    _label_bars(album, canvas, lines, right)
    return Block.of(canvas.ink)


def _label_bars(
    album: Album, canvas: Canvas, lines: list[tuple[Bar, str, Line]], right: float
) -> None:
    """One of each kind of cross bar, and each long bar where no other lies by it."""
    by_bar = defaultdict(list)
    for bar, role, line in lines:
        if role not in _CORBEL_ROLES:
            by_bar[bar, role].append(line)
    for (bar, role), found in by_bar.items():
        if role in CROSS_ROLES:
            some = found[len(found) // 3 :][:4]
            album.label(canvas, [at for line in some for at in along(line, (0.6,))], bar)
            continue
        for line in {line[0].real: line for line in found}.values():
            shares: tuple[float, ...] = 0.5, 0.45, 0.55, 0.4, 0.6
            if role == "bottom_long":
                shares = 0.06, 0.09, 0.12
            elif role == "top_support" and (right - line[-1].real) * canvas.scale < NOTCH:
                shares = 0.88, 0.84, 0.8
            album.label(canvas, along(line, shares), bar)


def _from_the_end(cage: Placed) -> list[Seen]:
    """The bars that differ from there, all brought to x = 0."""
    found: dict[tuple[Bar, str, tuple[Vector, ...]], None] = {}
    for bar, role, axis in cage.bars():
        if role in _CORBEL_ROLES:
            continue
        places = [0.0] * len(axis) if role in CROSS_ROLES else [-1.0, 1.0]
        found[bar, role, tuple((x, y, z) for x, (_, y, z) in zip(places, axis, strict=True))] = None
    return [(bar, role, list(axis)) for bar, role, axis in found]


def _cage_end(album: Album, cage: Placed, scale: float) -> Block:
    """Every long bar, wherever it ends."""
    canvas, seen = Canvas(scale), _from_the_end(cage)
    cross = [(role, axis) for _, role, axis in seen if role in CROSS_ROLES]
    left, bottom, right, top = bounds(
        complex(y, z) / scale for *_, axis in seen for _, y, z in axis
    )
    centres, labels = draw_bars(album.model.positions, canvas, seen, 0)
    cover(canvas, left, bottom, right, top)
    uprights = [axis for role, axis in cross if role == "upright"]
    heights = [centre.imag * scale for centre in centres]
    if uprights:
        ties = [at for role, axis in cross if role == "tie" for at in axis]
        measure(canvas, [*(axis[0][1] for axis in uprights), *(at[1] for at in ties)], bottom, -1j)
        heights += [bottom * scale, top * scale]
        measure(
            canvas, [bottom * scale, top * scale, *(at[2] for at in ties)], right, 1, right + 20
        )
    else:
        measure(canvas, (centre.real * scale for centre in centres), bottom, -1j)
    measure(canvas, heights, left, -1)
    for anchors, label in labels:
        leader(canvas, anchors, label)
    return Block.of(titled(canvas.ink, album.say("precast.from_the_end"), NORMAL))


def embedded_drawing(album: Album, part: Welded, weld: str, held: Row | None = None) -> Block:
    """`weld` joins its bars to its plates. An end plate has none, but holes for those `held`."""
    placed, mark = Placed("", part, "", WORLD), album.model.positions[part]
    # Its plates are seen on edge in the first view, and flat in the second.
    is_pair = len(part.plates) > 1
    planes = (UPRIGHT, (2, 1)) if is_pair else (SIDE, PLAN if part.rows else END)
    arrange = partial(in_a_column if is_pair else in_a_row, in_line=is_pair)

    def draw(scale: float) -> Block:
        views = [_embedded(album, placed, plane, scale, weld, held) for plane in planes]
        return Block.of(titled(arrange(views, 12), mark), mark)

    return at_first_scale((5, 4), draw)


def _embedded(
    album: Album, placed: Placed, plane: Plane, scale: float, weld: str, held: Row | None
) -> Block:
    part = placed.item
    assert isinstance(part, Welded)
    canvas, lines = Canvas(scale), bar_lines(placed, plane, scale)
    plates = plate_outlines(placed, plane, scale)
    canvas.draw(Stroke(line, OUTLINE, True) for line in plates)
    for bar, _, line in lines:
        radius = bar.diameter / 2 / scale
        if len(line) > 1:
            canvas.draw(outlines(shapely.LineString(xy(line)).buffer(radius, cap_style="flat")))
        else:
            canvas.draw([Circle(line[0], radius, OUTLINE)])
    corners = [point for line in plates for point in line]
    points = [*corners, *(point for *_, line in lines for point in line)]
    if held and plane == END:
        middle, diameter = part.plates[0].size[2] / 2, held.bar.diameter + _HOLE_PLAY
        holes = [complex(frame.origin[1], middle) / scale for frame in held.frames]
        canvas.draw(Circle(hole, diameter / 2 / scale, OUTLINE) for hole in holes)
        points += holes
    left, bottom, _, _ = bounds(points)
    for line in plates:
        cover(canvas, *bounds(line))
    for places, edge, way in (
        ({at.real for at in points}, bottom, -1j),
        ({at.imag for at in points}, left, -1),
    ):
        level = measure(canvas, (at * scale for at in places), edge, way)
        if len(places) > 2:
            measure(canvas, (min(places) * scale, max(places) * scale), edge, way, level)
    if plane in (SIDE, UPRIGHT):
        number = Label(plate_number(album.model, part), tip="arrow", height=NORMAL)
        leader(canvas, along(plates[-1], (0.5, 0.6, 0.4)), number)
        for bar, _, line in lines[-1:]:
            album.label(canvas, along(line), bar)
            root = min(line, key=lambda at: abs(at - sum(plates[-1]) / 4))
            leader(canvas, [root], Label(weld, tip="half_arrow"))
    elif held:
        count = album.say("sheet.holes", count=len(holes), d=float(diameter))
        leader(canvas, holes[-1:], Label(count, weld, "arrow"), rim=diameter / 2 / scale)
    return Block.of(canvas.ink)


def loop_drawing(album: Album, loop: Bar) -> Block:
    """Sizes are to the outer faces of the bar, and between its legs."""
    scale, (depth, head, tail), half = 5, loop.sizes, loop.diameter / 2
    canvas, lines = Canvas(scale), bar_lines(Placed("", loop, "", WORLD), SIDE, scale)
    canvas.draw(bar_ink(lines, scale))
    _, _, right, _ = bounds_of(canvas.ink)
    leg, hook, top = loop.corners[4][0], loop.corners[-1][0], head + loop.diameter
    measure(canvas, [-hook, -leg, leg, hook], (half - depth) / scale, -1j)
    measure(canvas, [-depth, 0, top], -right, -1)
    measure(canvas, [-depth, tail - depth], right, 1)
    canvas.draw([Stroke((complex(-right), complex(right)), HIDDEN)])
    mark = album.model.positions[loop]
    note = album.say("precast.loop_note", name=item_name(album.say, loop), mandrel=loop.mandrel)
    return Block.of(titled(canvas.ink, mark, note=note), mark)
