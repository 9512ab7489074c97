"""Cross-sections of a beam, the end view of a cage, and the hangers' node."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from design.frozen import frozen
from design.model.concrete import Member, Placed
from design.plane import mirrored, rectangle
from design.ribbed_floor.curtailment import Bars
from design.ribbed_floor.envelopes import Forces, Span
from drawing.annotation.dimensions import chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas, at_first_scale
from drawing.annotation.symbols import titled
from drawing.conventions import break_line
from drawing.paper import NORMAL, OUTLINE, Block, Stroke
from drawing.sets.concrete.bars import CROSS_ROLES, Seen, bar_dot, draw_bars, measure_bars
from drawing.sets.drafting import BAR, FINE, cover, named, on_paper, runs_of
from drawing.sets.ribbed_floor.album import Axes, FloorAlbum, stretches

_PAST_AXIS = 600  # of the next span, before the break
_FLANGE = 120  # of slab, shown on each side


@frozen
class BeamView:
    """What one sheet shows of a beam: its typical spans from the first wall, or any few spans."""

    member: Member
    bars: Bars
    shown: range  # of its designed spans
    axes: Axes
    start: float  # of what is drawn
    end: float
    seen: list[Seen]
    cuts: list[tuple[int, float]]  # each section's number and place

    @property
    def is_first(self) -> bool:
        return self.shown.start == 0

    @property
    def is_last(self) -> bool:
        return self.shown.stop == self.bars.forces.count


def beam_views(member: Member, bars: Bars, axes: Axes, first_cut: int) -> list[BeamView]:
    forces, views = bars.forces, list[BeamView]()
    every = [bar for placed in member.reinforcement for bar in placed.bars()]
    for shown in stretches(len(forces.spans)):
        near, far = shown.start, shown.stop
        spans, own = forces.spans[near:far], axes[near : far + 1]
        seat, (left, right) = forces.spans[0].faces[0] - forces.bearing, spans[-1].supports
        start, end = own[0][1] - _PAST_AXIS if near else seat, own[-1][1] + _PAST_AXIS
        if far == forces.count:
            end = own[-1][1] - seat
        elif forces.is_typical and right > left:
            end = own[-1][1] + bars.supports[right].top[0].end + 200
        seen = [
            (bar, role, axis)
            for bar, role, axis in every
            if min(axis[0][0], axis[-1][0]) < end and max(axis[0][0], axis[-1][0]) > start
        ]
        places = sorted(place for span in spans for place in _cut_places(forces, span))
        cuts = list(enumerate(places, views[-1].cuts[-1][0] + 1 if views else first_cut))
        views.append(BeamView(member, bars, shown, own, start, end, seen, cuts))
    return views


def _cut_places(forces: Forces, span: Span) -> Iterator[float]:
    """Where it sags most, and beside the next support unless that is shown already."""
    peak = float(span.x[np.argmax(span.sagging)])
    aside = min(600, span.crossings[0] / 2) if span.crossings else 0
    yield span.place(min(peak + aside, span.faces[1] - 500))
    if span.supports[1] > span.supports[0] if forces.is_typical else not span.is_turned:
        yield span.place(span.faces[1] - 75)
    elif not forces.is_typical and not span.is_end:
        yield span.place(span.faces[0] + 75)


def beam_section(album: FloorAlbum, view: BeamView, number: int, x: float) -> Block:
    return at_first_scale((10, 5), partial(_section, album, view, number, x))


def _section(album: FloorAlbum, view: BeamView, number: int, x: float, scale: float) -> Block:
    canvas, size = Canvas(scale), view.bars.rib.size
    half, depth, slab = size.width / 2 / scale, size.depth / scale, album.floor.slab / scale
    wide = half + _FLANGE / scale
    right = wide - slab * 1j, half - slab * 1j, half - depth * 1j
    underside = tuple(mirrored(right))
    canvas.draw(Stroke(line, OUTLINE, pen=FINE) for line in (underside, (-wide + 0j, wide + 0j)))
    canvas.draw(break_line(side + 0j, side - slab * 1j) for side in (-wide, wide))
    cover(canvas, -half, -depth, half, 0)
    cover(canvas, -wide, -slab, wide, 0)
    centres, labels = draw_bars(album.model.positions, canvas, view.seen, x)
    measure_bars(canvas, centres, (-half, -depth, half, 0), -wide)
    chain_outside(canvas, [wide + 0j, wide - slab * 1j], 1, wide)
    for anchors, label in labels:
        leader(canvas, anchors, label)
    return named(canvas.ink, f"{number}-{number}")


def cage_end(album: FloorAlbum, placed: Placed) -> Block:
    rib = album.design.beam.rib

    def draw(scale: float) -> Block:
        canvas, half = Canvas(scale), (rib.size.width / 2 - rib.cover) / scale
        box = -half, (rib.bottom_cover - rib.size.depth) / scale, half, -rib.top_cover / scale
        uprights = [axis[0][0] for _, role, axis in placed.bars() if role == "upright"]
        middle = 0.55 * uprights[0] + 0.45 * uprights[-1]
        cover(canvas, *box)
        centres, labels = draw_bars(album.model.positions, canvas, placed.bars(), middle)
        measure_bars(canvas, centres, box, -half)
        ties = sorted({axis[0][2] / scale for _, role, axis in placed.bars() if role == "tie"})
        chain_outside(canvas, [complex(half, z) for z in (box[1], *ties, box[3])], 1, half + 22)
        for anchors, label in labels:
            leader(canvas, anchors, label)
        return Block.of(titled(canvas.ink, album.say("floor.cross_section"), NORMAL))

    return at_first_scale((10, 5), draw)


def hanger_node(album: FloorAlbum, view: BeamView) -> Block:
    """The main beam from the side, where the first secondary beam enters it."""
    scale, floor, rib = 10, album.floor, view.bars.rib
    canvas, middle = Canvas(scale), view.bars.forces.spans[0].crossings[0]
    found = view.bars.spans[0].stirrups.hangers
    hangers = [x - middle for x in found[: len(found) // len(view.bars.forces.spans[0].crossings)]]
    reach, half, depth = hangers[-1] + 45, floor.beam.width / 2, rib.size.depth

    line = partial(on_paper, scale)

    canvas.draw(
        Stroke(line(z * 1j - reach, z * 1j + reach), OUTLINE, pen=FINE) for z in (0, -depth)
    )
    canvas.draw(break_line(*line(x + 0j, x - depth * 1j)) for x in (-reach, reach))
    canvas.draw([Stroke(line(*rectangle(-half, -floor.beam.depth, half, 0)), OUTLINE, True, FINE)])
    top, bottom = -rib.top_cover * 1j, (rib.bottom_cover - depth) * 1j
    canvas.draw(Stroke(line(x + top, x + bottom), OUTLINE, pen=BAR) for x in hangers)
    levels = {
        axis[-1][2]
        for _, role, axis in view.seen
        if role not in CROSS_ROLES
        and min(axis[0][0], axis[-1][0]) < middle < max(axis[0][0], axis[-1][0])
    }
    canvas.draw(Stroke(line(z * 1j - reach, z * 1j + reach), OUTLINE) for z in sorted(levels))
    carried = album.design.beam.bars
    assert carried
    for run in (*carried.supports[1].top, carried.spans[0].bottom[0]):
        z = -run.inset if run.is_top else run.inset - floor.beam.depth
        for y in run.offsets:
            canvas.draw(bar_dot(complex(y, z) / scale, run.diameter / 2 / scale))
    cover(canvas, -reach / scale, -depth / scale, reach / scale, 0)
    ends, figures = runs_of([x for x in hangers if x > 0])
    places = [*(-x for x in reversed(ends)), -half, half, *ends]
    gap = f"{ends[0] - half:.0f}"
    figures = [*figures, gap, str(floor.beam.width), gap, *figures]
    chain_outside(canvas, line(*(x - depth * 1j for x in places)), -1j, depth / scale + 2, figures)
    bar = next(bar for bar, role, _ in view.seen if role == "hanger")
    count = album.say("floor.pieces", count=len(hangers))
    anchor = line(complex(hangers[-1], max(levels) - 60))
    album.label(canvas, anchor, bar, count)
    leader(canvas, line(-floor.beam.depth * 0.4j), Label(album.first("beam").mark, height=NORMAL))
    return named(canvas.ink, album.say("floor.hanger_node"))
