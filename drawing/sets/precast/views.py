"""A member's formwork, its reinforcement from the side, and its cross-sections."""

from collections.abc import Iterator, Sequence
from functools import partial

import shapely

from design.model.concrete import Member, Placed
from design.model.space import Vector
from design.plane import Point, bounds, points_of, polygon, rectangle, xy
from drawing.annotation.leaders import leader
from drawing.annotation.placer import Canvas, at_first_scale
from drawing.annotation.symbols import cut_marks, titled
from drawing.paper import HIDDEN, NORMAL, OUTLINE, Block, Ink, Stroke, bounds_of
from drawing.sets.concrete.album import Album
from drawing.sets.concrete.bars import CROSS_ROLES, draw_bars, measure_bars
from drawing.sets.diagrams import stacked
from drawing.sets.drafting import BAR, FINE, Line, cover, named, on_paper
from drawing.sets.precast.projection import (
    END,
    PLAN,
    SIDE,
    Plane,
    along,
    bar_ink,
    bar_lines,
    cage_of,
    measure,
    plate_outlines,
    seen_in,
)

_REACH = 260  # from a cut, of the cross bars that it shows
Cut = tuple[int, float]  # a section's number and place


def outline_of(member: Member, plane: Plane, scale: float) -> Line:
    (prism,) = member.prisms
    if plane == SIDE:
        return on_paper(scale, *prism.outline)
    left, _, right, _ = bounds(prism.outline)
    return on_paper(scale, *rectangle(left, prism.near, right, prism.far))


def _cast_in(placed: Placed, plane: Plane, body: shapely.Polygon, scale: float) -> Iterator[Ink]:
    """What stands out of the concrete and, but for the cage, what it hides."""
    yield from (Stroke(line, OUTLINE, True) for line in plate_outlines(placed, plane, scale))
    for bar, role, line in bar_lines(placed, plane, scale):
        is_facing = len(line) == 1 or (role == "loop" and bounds(line)[1] == bounds(line)[3])
        if is_facing and role in ("loop", "outlet"):
            yield from bar_ink([(bar, role, _head(line))], scale)
        elif len(line) > 1:
            path = shapely.LineString(xy(line))
            yield from (Stroke(piece, OUTLINE, pen=BAR) for piece in _pieces(path - body))
            if placed.role != "cage":
                yield from (Stroke(piece, HIDDEN) for piece in _pieces(path & body))


def _pieces(lines: shapely.Geometry) -> list[Line]:
    return [tuple(points_of(piece)) for piece in shapely.get_parts(lines) if piece.length]


def _head(line: Line) -> Line:
    """Of a loop that is seen from above: the middle third of it."""
    left, y, right, _ = bounds(line)
    return tuple(dict.fromkeys(complex(left + (right - left) * n / 3, y) for n in (1, 2)))


def _spot(placed: Placed, plane: Plane, scale: float) -> list[Point]:
    """For the leader of an embedded part, a loop or an outlet."""
    if plates := plate_outlines(placed, plane, scale):
        return along(plates[0])
    if placed.role == "loop":
        axis = next(placed.bars())[2]
        return [seen_in(axis[len(axis) // 2], plane, scale)]
    return along(bar_lines(placed, plane, scale)[0][2], (0.95, 0.05, 0.9, 0.1))


def _label_fittings(album: Album, canvas: Canvas, member: Member) -> None:
    fittings = (placed for placed in member.reinforcement if placed.role != "cage")
    by_place = {(placed.item, round(placed.frame.origin[0])): placed for placed in fittings}
    for placed in by_place.values():
        album.label(canvas, _spot(placed, SIDE, canvas.scale), placed.item)


def _bare_ends(member: Member) -> list[Vector]:
    """Of the bars that stand out of the concrete to be welded."""
    body = polygon(member.prisms[0].outline)
    bars = (
        seen for placed in member.reinforcement for seen in placed.bars() if not seen[0].mandrel
    )
    ends = (end for *_, axis in bars for end in axis)
    return [end for end in ends if not shapely.intersects_xy(body, end[0], end[2])]


def _loops(member: Member) -> list[Vector]:
    return [placed.frame.origin for placed in member.reinforcement if placed.role == "loop"]


def _drawn(member: Member, plane: Plane, scale: float) -> Canvas:
    canvas, outline = Canvas(scale), outline_of(member, plane, scale)
    body, (left, bottom, right, top) = polygon(outline), bounds(outline)
    canvas.draw([Stroke(outline, OUTLINE, True)])
    if plane == PLAN:
        steps = sorted({point.real / scale for point in member.prisms[0].outline})
        edges = ((complex(x, bottom), complex(x, top)) for x in steps if left < x < right)
        canvas.draw(Stroke(edge, OUTLINE) for edge in edges)
    for placed in member.reinforcement:
        canvas.draw(_cast_in(placed, plane, body, scale))
    canvas.cover(shapely.get_parts(body))
    return canvas


def _from_the_side(album: Album, member: Member, scale: float) -> list[Ink]:
    canvas = _drawn(member, SIDE, scale)
    outline, bare = member.prisms[0].outline, _bare_ends(member)
    (start, bottom, end, top), (_, low, last, high) = bounds(outline), bounds_of(canvas.ink)
    level = measure(canvas, (point.real for point in outline), bottom / scale, -1j, -low)
    measure(canvas, (start, end), bottom / scale, -1j, level)
    places = start, end, *(at[0] for at in (*_loops(member), *bare))
    measure(canvas, places, top / scale, 1j, high + 3)
    heights = *(point.imag for point in outline), *(at[2] for at in bare if at[0] < end)
    level = measure(canvas, heights, end / scale, 1, last)
    measure(canvas, (bottom, top), end / scale, 1, level)
    for x, _, z in _loops(member):
        if bottom < z < top:
            measure(canvas, (_height_at(member, x)[0], z), x / scale, 1)
    _label_fittings(album, canvas, member)
    return canvas.ink


def _from_above(member: Member, scale: float) -> list[Ink]:
    canvas = _drawn(member, PLAN, scale)
    start, near, end, far = bounds(outline_of(member, PLAN, 1))
    _, low, last, _ = bounds_of(canvas.ink)
    plates = [
        at
        for placed in member.reinforcement
        for box in plate_outlines(placed, PLAN, 1)
        for at in box
    ]
    measure(canvas, (start, end, *(at.real for at in plates)), near / scale, -1j, -low)
    outlets = (y for x, y, _ in _bare_ends(member) if x < end)
    level = measure(canvas, (near, far, *outlets), end / scale, 1, last)
    measure(canvas, (near, far), end / scale, 1, level)
    if narrow := [at.imag for at in plates if near < at.imag < far]:
        measure(canvas, (near, far, *narrow), start / scale, -1)
    for x, y, _ in _loops(member):
        if y < far:
            measure(canvas, (near, y), x / scale, 1)
    return canvas.ink


def formwork(album: Album, member: Member, scale: float) -> Block:
    side, plan = _from_the_side(album, member, scale), _from_above(member, scale)
    title = album.say("precast.formwork", mark=member.mark)
    way = "precast.from_above" if member.category == "beam" else "precast.from_the_side"
    return stacked([titled(side, title), titled(plan, album.say(way), NORMAL)], title)


def reinforcement(album: Album, member: Member, cuts: Sequence[Cut], scale: float) -> list[Ink]:
    canvas, outline, cage = Canvas(scale), outline_of(member, SIDE, scale), cage_of(member)
    left, bottom, right, _ = bounds(outline)
    canvas.draw([Stroke(outline, OUTLINE, True, FINE)])
    for placed in member.reinforcement:
        canvas.draw(bar_ink(bar_lines(placed, SIDE, scale), scale))
        canvas.draw(Stroke(line, OUTLINE, True) for line in plate_outlines(placed, SIDE, scale))
    canvas.cover(shapely.get_parts(polygon(outline)))
    lines = bar_lines(cage, SIDE, scale)
    places = [axis[0][0] for _, role, axis in cage.bars() if role in ("upright", "stirrup")]
    measure(
        canvas, [left * scale, min(places), max(places), right * scale], bottom, -1j, 10 - bottom
    )
    for number, x in cuts:
        low, high = _height_at(member, x)
        reach = (high - low) / 2 / scale + 1.5
        cut_marks(canvas, complex(x, (low + high) / 2) / scale, -1, (reach, reach), str(number))
    longest = max((line for *_, line in lines), key=lambda line: abs(line[-1] - line[0]))
    album.label(canvas, along(longest, (0.35, 0.3, 0.65, 0.7)), cage.item)
    _label_fittings(album, canvas, member)
    return titled(canvas.ink, album.say("precast.reinforcement", mark=member.mark))


def _height_at(member: Member, x: float) -> tuple[float, float]:
    cut = polygon(member.prisms[0].outline) & shapely.LineString([(x, -1e4), (x, 1e4)])
    return cut.bounds[1], cut.bounds[3]


def section(album: Album, member: Member, cut: Cut) -> Block:
    return at_first_scale((10, 5), partial(_section, album, member, cut))


def _section(album: Album, member: Member, cut: Cut, scale: float) -> Block:
    """With the nearest cross bars of each kind."""
    (number, x), canvas, prism = cut, Canvas(scale), member.prisms[0]
    low, high = _height_at(member, x)
    box = prism.near / scale, low / scale, prism.far / scale, high / scale
    canvas.draw([Stroke(rectangle(*box), OUTLINE, True, FINE)])
    cover(canvas, *box)
    bars = list(cage_of(member).bars())
    inside = [
        bar for bar in bars if bar[1] in CROSS_ROLES and all(low < at[2] < high for at in bar[2])
    ]
    nearest = {
        role: min((abs(axis[0][0] - x) for _, own, axis in inside if own == role), default=0)
        for role in CROSS_ROLES
    }
    seen = [bar for bar in inside if abs(bar[2][0][0] - x) < min(nearest[bar[1]] + 20, _REACH)]
    # Of a corbel's bent bar, the leg that runs along the column.
    seen += [(bar, role, axis[:2]) for bar, role, axis in bars if role not in CROSS_ROLES]
    centres, labels = draw_bars(album.model.positions, canvas, seen, x)
    for placed in member.reinforcement:
        plates = plate_outlines(placed, SIDE, 1)
        if plates and bounds(plates[0])[0] < x < bounds(plates[0])[2] and placed.role == "seat":
            canvas.draw(Stroke(line, OUTLINE, True) for line in plate_outlines(placed, END, scale))
            canvas.draw(bar_ink(bar_lines(placed, END, scale), scale))
            labels.append(
                (along(plate_outlines(placed, END, scale)[0]), album.label_of(placed.item))
            )
    measure_bars(canvas, centres, box, box[0])
    for anchors, label in labels:
        leader(canvas, anchors, label)
    return named(canvas.ink, f"{number}-{number}")
