"""Where the anchors and the pocket for the key lie under each kind of base plate."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import product

import shapely

from design.frozen import frozen
from design.messages import Translator
from design.model.records import Bolt, Part
from design.model.shapes import Bar
from design.plane import Point, dot, points_of, polygon, rectangle
from design.steel.connections.shear_key import pocket_round
from drawing import words
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import axis_bubble, titled
from drawing.detailer.element_list import mark_range
from drawing.detailer.framing import Axes, Framing, hull
from drawing.detailer.layout_views import diagonal_of
from drawing.paper import AXIS, MEDIUM, NORMAL, OUTLINE, THICK, THIN, Block, Circle, Pen, Stroke

_SCALE = 15.0
_ANCHOR = 0.9  # its radius on paper
_TIED = 800  # mm: a base this near to an axis is dimensioned from it


@frozen
class _Pocket:
    """In the concrete, for a shear key."""

    middle: Point
    sizes: tuple[Point, ...]  # of a cross, both arms
    floor: int

    @property
    def ring(self) -> list[Point]:
        arms = (
            rectangle(-arm.real / 2, -arm.imag / 2, arm.real / 2, arm.imag / 2)
            for arm in self.sizes
        )
        whole = shapely.union_all([polygon(arm) for arm in arms])
        return [self.middle + at for at in points_of(whole)[:-1]]


@dataclass
class _Base:
    """About the crossing of its axes, in the plan's coordinates."""

    outline: list[Point]
    anchors: list[Point]
    bolt: Bolt
    pocket: _Pocket | None
    sides: tuple[int, ...]  # of its axes, on which its centre lies
    marks: set[str] = field(default_factory=set)
    crossings: list[tuple[str, ...]] = field(default_factory=list)  # no name if far from an axis
    mirrored: set[str] = field(default_factory=set)  # axes with the centre on their other side


def anchor_plans(framing: Framing, say: Translator) -> list[Block]:
    """Turned as the plans are. Where the bases of one mark differ, each names its axes."""
    bases, blocks = _distinct_bases(framing), []
    for base in bases:
        others = [at for b in bases if b is not base and b.marks & base.marks for at in b.crossings]
        lines = [dict.fromkeys(at[index] for at in base.crossings) for index in (0, 1)]
        own = [
            list(names)
            for i, names in enumerate(lines)
            if all(names) and all(a[i] not in names for a in others)
        ]
        axes = min(own, key=len, default=["/".join(filter(None, at)) for at in base.crossings])
        title = say("layout.anchor_plan", marks=mark_range(base.marks))
        title = words.scaled(say, title, _SCALE)
        remarks = [say("layout.on_axis", axis=axes)] if others else []
        if base.mirrored:
            remarks.append(say("layout.mirrored", axis=sorted(base.mirrored)))
        ink = _anchors(base, say).ink
        blocks.append(Block.of(titled(ink, title, NORMAL, "; ".join(remarks))))
    return blocks


def _distinct_bases(framing: Framing) -> list[_Base]:
    held: dict[str, list[Bolt]] = defaultdict(list)
    for bolt in framing.model.bolts:
        if bolt.is_anchor and framing.model.times(bolt):
            held[framing.base_of(bolt).key].append(bolt)
    found: dict[object, _Base] = {}
    for key, bolts in held.items():
        plate, bolt = framing.bases[key], bolts[0]
        centre = framing.place(plate.centre)
        names, places = zip(*(_datum(framing.axes[i], centre[i]) for i in (0, 1)), strict=True)
        origin = complex(*places)
        sides = tuple(-1 if centre[i] < places[i] - 1 else 1 for i in (0, 1))
        anchors = [complex(*framing.place(b.seat)[:2]) - origin for b in bolts]
        outline = [at - origin for at in hull(framing.points([plate])[:, :2])]
        pocket = _pocket(framing, plate, origin)
        points = ((sides[0] * at.real, sides[1] * at.imag) for at in (*anchors, *outline))
        likeness = (
            frozenset((round(x), round(y)) for x, y in points),
            pocket and (pocket.sizes, pocket.floor),
            bolt.size.diameter,
            bolt.length,
            round(bolt.seat[2]),
        )
        base = found.setdefault(likeness, _Base(outline, anchors, bolt, pocket, sides))
        base.marks.add(framing.model.owners[key].mark)
        like = [framing.model.axes_like(i, names[i]) for i in (0, 1)]
        base.crossings += product(*like)
        base.mirrored.update(*(like[i] for i in (0, 1) if sides[i] != base.sides[i]))
    order = {name: at for axes in framing.axes for name, at in axes}
    for base in found.values():
        base.crossings.sort(key=lambda names: [order.get(name, 0) for name in names])
    return list(found.values())


def _datum(axes: Axes, centre: float) -> tuple[str, float]:
    """The nearest axis. A base far from any is drawn about its centre, which the plan places."""
    name, at = min(axes, key=lambda axis: abs(axis[1] - centre))
    return (name, at) if abs(at - centre) <= _TIED else ("", centre)


def _pocket(framing: Framing, plate: Part, origin: Point) -> _Pocket | None:
    parts = framing.model.owners[plate.key].parts
    keys = [p for p in parts if p.role == "shear_key" and math.dist(p.centre, plate.centre) < _TIED]
    if not keys:
        return None
    is_stub, sizes = isinstance(keys[0].shape, Bar), []
    for arm in filter(None, (keys[1:], keys[:1])):  # the rest stand across the first
        points = framing.points(arm)
        (left, bottom, foot), (right, top, _) = points.min(0).tolist(), points.max(0).tolist()
        *sides, under = pocket_round(round(right - left), round(top - bottom), 0, is_stub=is_stub)
        sizes.append(complex(*sides))
    middle = complex(left + right, bottom + top) / 2 - origin
    return _Pocket(middle, tuple(sizes), round(foot - under))


def _anchors(base: _Base, say: Translator) -> Canvas:
    canvas, bolt = Canvas(_SCALE), base.bolt
    outline, anchors = ([at / _SCALE for at in points] for points in (base.outline, base.anchors))
    canvas.draw([Stroke(tuple(outline), OUTLINE, True, Pen(THIN, "dashed"))])
    canvas.draw(Circle(at, _ANCHOR, OUTLINE, Pen(THICK)) for at in anchors)
    body, centre = [*outline, *anchors, 0j], sum(diagonal_of(outline)) / 2
    for way in (1 + 0j, 1j):
        ends = -way * (beyond(body, -way) + 3), way * (beyond(body, way) + 3)
        canvas.draw([Stroke(ends, AXIS)])
        if abs((centre / way).imag) > _ANCHOR:
            half = way * (beyond(outline, way) - dot(centre, way) + 2)
            canvas.draw([Stroke((centre - half, centre + half), AXIS)])
    if pocket := base.pocket:
        ring = [at / _SCALE for at in pocket.ring]
        canvas.draw([Stroke(tuple(ring), OUTLINE, True, Pen(MEDIUM))])
        for side in (1j, 1 + 0j):
            chain_outside(canvas, [*ring, 0j], side, beyond(body, side))
    for index, side in enumerate((-1j, -1 + 0j)):
        level = chain_outside(canvas, [*anchors, centre, 0j], side, beyond(body, side))
        level = chain_outside(canvas, outline, side, level)
        names = {at[index] for at in base.crossings} - base.mirrored
        if all(names):
            name, start = names.pop() if len(names) == 1 else "", side * (beyond(body, side) + 3)
            canvas.draw_round_texts([Stroke((start, end := side * (level + 4)), AXIS)])
            canvas.place((axis_bubble(end, end + side * gap, name) for gap in (0.5, 6, 12)), "axis")
    low_level, top = (words.level(say, bolt.seat[2] + rise) for rise in (0, bolt.length))
    above = say("layout.anchors", count=len(anchors), d=bolt.size.diameter, length=bolt.length)
    below = say("layout.anchor_levels", top=top, low=low_level)
    leader(canvas, anchors, Label(above, below, "arrow"), rim=_ANCHOR)
    if pocket:
        floor = say("layout.pocket_floor", level=words.level(say, pocket.floor))
        leader(canvas, ring, Label(say("layout.pocket"), floor, "arrow"))
    return canvas
