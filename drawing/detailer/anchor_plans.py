"""Where the anchors stand under each kind of base plate."""

from collections import defaultdict
from dataclasses import dataclass, field

from design.messages import Translator
from design.model.records import Bolt
from design.plane import Point
from drawing import words
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import titled
from drawing.detailer.element_list import mark_range
from drawing.detailer.framing import ON_AXIS, Axes, Framing, hull
from drawing.paper import AXIS, NORMAL, OUTLINE, THICK, THIN, Block, Circle, Pen, Stroke

_SCALE = 15.0
_ANCHOR = 0.9  # its radius on paper


@dataclass
class _Base:
    """About the crossing of its axes, in the plan's coordinates."""

    outline: list[Point]
    anchors: list[Point]
    bolt: Bolt
    marks: set[str] = field(default_factory=set)
    crossings: list[tuple[str, str]] = field(default_factory=list)


def anchor_plans(framing: Framing, say: Translator) -> list[Block]:
    """Turned as the plans are. Where the bases of one mark differ, each names its axes."""
    bases, blocks = _distinct_bases(framing), []
    for base in bases:
        others = [at for b in bases if b is not base and b.marks & base.marks for at in b.crossings]
        lines = [dict.fromkeys(at[index] for at in base.crossings) for index in (0, 1)]
        own = [
            list(names) for i, names in enumerate(lines) if all(a[i] not in names for a in others)
        ]
        axes = min(own, key=len, default=["/".join(at) for at in base.crossings])
        title = say("layout.anchor_plan", marks=mark_range(base.marks))
        title = say("sheet.scaled", name=title, scale=_SCALE)
        remark = say("layout.on_axis", axis=axes) if others else ""
        blocks.append(Block.of(titled(_anchors(base, say).ink, title, NORMAL, remark)))
    return blocks


def _distinct_bases(framing: Framing) -> list[_Base]:
    held: dict[str, list[Bolt]] = defaultdict(list)
    for bolt in framing.model.bolts:
        if bolt.is_anchor:
            held[framing.base_of(bolt).key].append(bolt)
    found: dict[object, _Base] = {}
    for key, bolts in held.items():
        plate, bolt = framing.bases[key], bolts[0]
        centre = framing.place(plate.centre)
        (number, x), (letter, y) = (_datum(framing.axes[i], centre[i]) for i in (0, 1))
        anchors = [complex(*framing.place(b.seat)[:2]) - complex(x, y) for b in bolts]
        outline = [at - complex(x, y) for at in hull(framing.points([plate])[:, :2])]
        places = frozenset((round(at.real), round(at.imag)) for at in (*anchors, *outline))
        likeness = places, bolt.size.diameter, bolt.length, round(bolt.seat[2])
        base = found.setdefault(likeness, _Base(outline, anchors, bolt))
        base.marks.add(framing.model.owners[key].mark)
        base.crossings.append((number, letter))
    return list(found.values())


def _datum(axes: Axes, centre: float) -> tuple[str, float]:
    """The nearest axis. A base that the plan dimensions from it is drawn about its own centre."""
    name, at = min(axes, key=lambda axis: abs(axis[1] - centre))
    return name, at if abs(at - centre) <= ON_AXIS else centre


def _anchors(base: _Base, say: Translator) -> Canvas:
    canvas, bolt = Canvas(_SCALE), base.bolt
    outline, anchors = ([at / _SCALE for at in points] for points in (base.outline, base.anchors))
    canvas.draw([Stroke(tuple(outline), OUTLINE, True, Pen(THIN, "dashed"))])
    canvas.draw(Circle(at, _ANCHOR, OUTLINE, Pen(THICK)) for at in anchors)
    body = [*outline, 0j]
    for way in (1 + 0j, 1j):
        canvas.draw(
            [Stroke((-way * (beyond(body, -way) + 3), way * (beyond(body, way) + 3)), AXIS)]
        )
    for side in (-1j, -1 + 0j):
        level = chain_outside(canvas, [*anchors, 0j], side, beyond(body, side))
        chain_outside(canvas, outline, side, level)
    low, top = (words.level(say, bolt.seat[2] + rise) for rise in (0, bolt.length))
    above = say("layout.anchors", count=len(anchors), d=bolt.size.diameter, length=bolt.length)
    leader(
        canvas,
        anchors,
        Label(above, say("layout.anchor_levels", top=top, low=low), "arrow"),
        rim=_ANCHOR,
    )
    return canvas
