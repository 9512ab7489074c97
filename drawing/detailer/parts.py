"""Part drawings: all that is needed to mark one out, cut it and drill it."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from design.catalog.perforated import PerforatedI
from design.messages import Translator
from design.model.numbering import position_order, unhanded
from design.model.records import Assembly, Part
from design.model.shapes import Bar, BentPlate, Plate, Shape
from design.model.space import ORIGIN, Frame, X, Y, Z
from design.model.takeoff import part_counts
from design.plane import EPSILON, Point, dot, signed_area
from drawing import words
from drawing.annotation.dimensions import beyond, chain_outside, new_runs
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import at_first_scale
from drawing.annotation.symbols import in_a_column, in_a_row, titled
from drawing.detailer.geometry import OFF_HALF
from drawing.detailer.marks import MarkDrafter
from drawing.detailer.steel_set import Drafting
from drawing.detailer.web_cuts import cutting_views
from drawing.paper import AXIS, LARGE, NORMAL, Block, Ink, Stroke
from drawing.views.model_view import ModelView, Scene, whole

_SAME_PLACE = 1e-3  # mm of paper
_FLAT = Frame(ORIGIN, X, Y)
_LYING = Frame(ORIGIN, Y, Z)  # a bar along x, with its web upright


def is_plain(shape: Shape) -> bool:
    """A rectangle or a bar cut square, which its row of the specification describes in full."""
    if shape.holes or isinstance(shape, BentPlate):
        return False
    if isinstance(shape, Bar):
        return not (shape.notches or shape.openings or any(shape.skews))
    return abs(signed_area(shape.outline) - shape.length * shape.width) < 1


def part_drawings(drafting: Drafting) -> list[Block]:
    """In the order of positions. A block's name is its position."""
    blocks = [*plate_drawings(drafting, skips_plain=True), *_bar_drawings(drafting)]
    return sorted(blocks, key=lambda block: position_order(block.name))


def _bar_drawings(drafting: Drafting) -> Iterator[Block]:
    """A bar that is a mark by itself has the mark's drawing. Mirror images share one."""
    model, say = drafting.model, drafting.say
    counts = part_counts(model)
    hands: dict[str, dict[str, Part]] = {}
    for mark in drafting.marks:
        for part in mark.assembly.parts if mark.assembly.parts[1:] else ():
            if isinstance(part.shape, Bar) and not is_plain(part.shape):
                hands.setdefault(unhanded(part.position), {})[part.position] = part
    for number in sorted(hands, key=int):
        names = sorted(hands[number], key=position_order)
        part = replace(hands[number][names[0]], frame=_LYING, category="member")
        assert isinstance(part.shape, Bar)
        count = " + ".join(str(counts[name] * model.copies) for name in names)
        notes = [_note(say, part, count)]
        notes += [words.skew_ends(say, part.shape)] if any(part.shape.skews) else []
        notes += [say("detail.mirror_note", drawn=names[0], mirrored=name) for name in names[1:]]
        heading = say("detail.item_title", n=names), "; ".join(notes)
        if isinstance(section := part.shape.section, PerforatedI):
            ink = cutting_views(section, part.shape.length, say)
            yield Block.of(titled(ink, heading[0], LARGE, heading[1]), names[0])
            continue
        alone = Assembly(part.key, "", part.role, (part,), ())
        views = MarkDrafter(alone, (), say, drafting.welds, heading).views()
        yield Block.of(in_a_row([views.main, *views.others]), names[0])


def _note(say: Translator, part: Part, count: int | str) -> str:
    size = words.part_size(say, part.shape)
    return say("sheet.plate_note", size=size, steel=part.steel, count=count, mass=part.mass_kg)


def plate_drawings(
    drafting: Drafting, least_scale: float = 5, *, skips_plain: bool = False
) -> list[Block]:
    counts = part_counts(drafting.model)
    samples = {part.position: part for part in drafting.model.parts.values()}
    plates = [part for part in samples.values() if isinstance(part.shape, Plate | BentPlate)]
    plates = [part for part in plates if not (skips_plain and is_plain(part.shape))]
    plates.sort(key=lambda part: int(part.position))
    return [
        _drawing(drafting, part, counts[part.position] * drafting.model.copies, least_scale)
        for part in plates
    ]


def _drawing(drafting: Drafting, part: Part, count: int, least_scale: float) -> Block:
    shape, say = part.shape, drafting.say
    assert isinstance(shape, Plate | BentPlate)
    first = least_scale if shape.length <= 420 else 10 if shape.length <= 1800 else 20
    first = 25 if shape.length > 8000 else first

    def make(scale: float) -> Block:
        if isinstance(shape, BentPlate):
            views = (
                _face(drafting, shape.blank, scale, is_blank=True),
                _bend(drafting, shape, scale),
            )
            ink = in_a_column([Block.of(view) for view in views], 4)
        else:
            ink = _face(drafting, shape, scale, is_blank=False)
        title = say("sheet.plate_title", n=part.position, scale=float(scale))
        return Block.of(titled(ink, title, NORMAL, _note(say, part, count)), part.position)

    return at_first_scale([scale for scale in (25, 20, 10, 5, 2.5, 2) if scale <= first], make)


def _lying_flat(plate: Plate | BentPlate) -> Part:
    return Part("plate", "", "plate", plate, _FLAT, "")


def _face(drafting: Drafting, plate: Plate, scale: float, *, is_blank: bool) -> list[Ink]:
    part = _lying_flat(plate)
    view = ModelView(Scene(_FLAT, [whole(part)]), scale)
    view.draw_holes([part])
    corners = [point / scale for point in plate.outline]
    by_size: dict[tuple[float, float], list[Point]] = {}
    for hole in plate.holes:
        size = hole.diameter, hole.length
        by_size.setdefault(size, []).append(complex(*hole.centre[:2]) / scale)
    # Each size of hole has its own chain. The bend line goes with the first.
    first, *others = [*by_size.values()] or [[]]
    bend = [complex(plate.length / 2, y) / scale for y in (0, plate.width)] if is_blank else []
    if bend:
        view.draw([Stroke((bend[0] - 2j, bend[1] + 2j), AXIS)])
    _measure(view, corners, -1j, [[*first, *bend[:1]], *others])
    _measure(view, corners, -1 + 0j, [first, *others])
    for (diameter, length), spots in by_size.items():
        text = words.holes(drafting.say, len(spots), diameter, length)
        leader(view, spots, Label(text, tip="arrow"), rim=diameter / 2 / scale)
    if bend:
        label = Label(drafting.say("sheet.bend_line"), tip="arrow")
        leader(view, [(bend[0] + 3 * bend[1]) / 4], label)
    return view.ink


def _measure(view: ModelView, corners: list[Point], side: Point, rows: list[list[Point]]) -> None:
    """At `side` its near corners, each row of holes and the whole; opposite, the far corners."""
    given: set[tuple[int, ...]] = set()
    levels = {way: beyond(corners, way) for way in (side, -side)}

    def chain(points: list[Point], way: Point) -> None:
        """Without the steps that another chain gives."""
        at: dict[int, list[Point]] = defaultdict(list)
        for point in (*_ends(corners, way), *points):
            at[round(dot(point - corners[0], side * 1j) * view.scale + OFF_HALF)].append(point)
        clear = levels[way]
        for run in new_runs(sorted(at), lambda *step: step in given):
            own = [point for station in run for point in at[station]]
            reached = chain_outside(view, own, way, clear, is_grouped=way == side)
            levels[way] = max(levels[way], reached)
        given.update(pairwise(sorted(at)))

    shown = _ends(corners, side)
    for points in (_near(corners, side, -side), *rows):
        if _adds_to(shown, points, side):
            shown += points
            chain(points, side)
    chain([], side)
    chain(_near(corners, -side, side), -side)


def _ends(corners: Sequence[Point], side: Point) -> list[Point]:
    """The two extreme corners across `side`, each the nearer to that side."""
    return [
        max(corners, key=lambda point: (round(dot(point, way), 4), dot(point, side)))
        for way in (side * 1j, side * -1j)
    ]


def _near(corners: Sequence[Point], side: Point, other: Point) -> list[Point]:
    middle = (beyond(corners, side) - beyond(corners, other)) / 2
    tie = EPSILON if side in (-1j, -1) else -EPSILON  # one in the middle goes below or to the left
    return [point for point in corners if dot(point, side) + tie > middle]


def _adds_to(ends: Sequence[Point], points: Sequence[Point], side: Point) -> bool:
    return any(all(abs(dot(p - end, side * 1j)) > _SAME_PLACE for end in ends) for p in points)


def _bend(drafting: Drafting, plate: BentPlate, scale: float) -> list[Ink]:
    view = ModelView(Scene(_FLAT, [whole(_lying_flat(plate))]), scale)
    tip = plate.outline[1] / scale
    corners = view.corners(["plate"])
    chain_outside(view, [-tip.conjugate(), tip], -1j, beyond(corners, -1j))
    chain_outside(view, [0j, tip], 1, beyond(corners, 1))
    text = drafting.say("sheet.bend", angle=2 * math.degrees(plate.fall))
    leader(view, [plate.outline[3] / scale], Label(text, tip="arrow"))
    return view.ink
