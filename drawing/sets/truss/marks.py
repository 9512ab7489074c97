"""The shop drawing of each shipping mark that has more than one part."""

from design.model.builder import axis_letter
from design.model.solids import extent
from design.model.space import Frame, X, Y
from design.model.takeoff import Mark
from design.plane import dot
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import at_first_scale
from drawing.annotation.symbols import in_a_column, in_a_row, titled
from drawing.paper import HUGE, NORMAL, Block
from drawing.sets.truss import mark_views
from drawing.sets.truss.kit import TrussKit
from drawing.sets.truss.mark_elevation import MarkElevation
from drawing.views.model_view import ModelView, whole

_SCALES = (75, 50, 40, 25, 20, 15, 10, 5)


def mark_blocks(
    kit: TrussKit, mark: Mark, first_cut: int, room: tuple[float, float]
) -> list[Block]:
    """The mark's views, with its elevation scaled to fit `room` on paper."""
    if mark.assembly.role == "cover":
        return [at_first_scale((10, 5, 2.5), lambda scale: _cover(kit, mark, scale))]
    low, high = extent(mark.assembly.parts)
    fitting = [
        scale
        for scale in _SCALES
        if (high[0] - low[0]) / scale <= room[0] and (high[2] - low[2]) / scale <= room[1]
    ]
    first = max(min(fitting, default=_SCALES[0]), 15 if mark.assembly.role == "truss" else 20)
    scales = [scale for scale in _SCALES if scale <= first]
    return kit.view(mark.name, scales, lambda scale: _framed(kit, mark, first_cut, scale))


def _framed(kit: TrussKit, mark: Mark, first_cut: int, scale: float) -> list[Block]:
    say, main = kit.say, MarkElevation(kit, mark.assembly, scale)
    main.dimension()
    sections = []
    for number, stick in enumerate(mark_views.sections_of(kit, mark.assembly), first_cut):
        name = str(number)
        mark_views.mark_cut(main, stick, name)
        sections.append(Block.of(mark_views.spacer_section(kit, stick, name), name))
    main.label()
    above: list[Block] = []
    below: list[Block] = []
    chords = [stick for stick in main.sticks if stick.members[0].is_chord]
    for index, stick in enumerate(chords):
        letter = axis_letter(index)
        mark_views.mark_view_arrow(main, stick, letter)
        view = Block.of(titled(mark_views.chord_view(main, stick), say("sheet.view", name=letter)))
        (above if stick.members[0].role == "top_chord" else below).append(view)
    note = say("sheet.scale", scale=float(scale))
    rows = [above, [Block.of(titled(main.ink, mark.name, HUGE, note))], below]
    column = in_a_column([Block.of(in_a_row(row)) for row in rows if row], 6)
    if mark.assembly.role != "truss":
        return [Block.of(in_a_row([Block.of(column), *sections]), mark.name)]
    strips = [Block.of(in_a_row(sections[i : i + 3], 14)) for i in range(0, len(sections), 3)]
    return [Block.of(column, mark.name), *strips]


def _cover(kit: TrussKit, mark: Mark, scale: float) -> Block:
    """A cover with purlin seats on it: from the side, and from above."""
    parts = mark.assembly.parts
    cover, seats = parts[0], [part for part in parts if part.role == "seat"]
    subjects = [whole(part) for part in parts]
    x, _, z = cover.centre
    side = ModelView(Frame((x, 0, z), X, (0, 0, 1)), scale, subjects)
    side.draw_holes(seats)
    seams = kit.welds.draw(side, mark.assembly.welds)
    outline = side.corners(part.key for part in parts)
    for seat in seats:
        along, up = side.toward(seat.frame.z), side.toward(seat.frame.z) * 1j
        up = up if up.imag > 0 else -up
        corners = side.corners([seat.key])
        outwards = along if dot(sum(corners), along) > 0 else -along
        tip = max(side.corners([cover.key]), key=lambda p: (round(dot(p, outwards), 3), dot(p, up)))
        face = max(corners, key=lambda p: (round(dot(p, outwards), 3), dot(p, up)))
        chain_outside(side, [tip, face], up, beyond(outline, up))
    kit.welds.label(side, seams)
    for part in parts:
        leader(side, side.spots_on(part.key), Label(part.position, height=NORMAL))

    top = ModelView(Frame((x, 0, z), X, Y), scale, subjects)
    points = [
        max(top.corners([part.key]), key=lambda p: (round(p.imag * way, 3), p.real))
        for part in (cover, seats[-1])
        for way in (1, -1)
    ]
    chain_outside(top, points, 1, beyond(top.corners([cover.key]), 1))
    views = in_a_column(
        [Block.of(side.ink), Block.of(titled(top.ink, kit.say("sheet.from_above"), NORMAL))]
    )
    return Block.of(
        titled(views, mark.name, HUGE, kit.say("sheet.scale", scale=float(scale))), mark.name
    )
