"""Where the anchors stand under each kind of base plate."""

from collections import defaultdict
from collections.abc import Sequence

from design.messages import Translator
from design.model.records import Bolt
from design.plane import Point
from drawing import words
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import titled
from drawing.detailer.framing import Framing, hull
from drawing.paper import AXIS, NORMAL, OUTLINE, THICK, THIN, Block, Circle, Pen, Stroke

_SCALE = 15.0
_ANCHOR = 0.9  # its radius on paper
_FARTHEST_AXIS = 1000  # mm: a base that stands farther off is drawn about its own centre


def anchor_plans(framing: Framing, say: Translator) -> list[Block]:
    """Turned as the plans are. Bases that stand differently on their axes are drawn apart."""
    held: dict[str, list[Bolt]] = defaultdict(list)
    for bolt in framing.model.bolts:
        for key in bolt.parts if bolt.is_anchor else ():
            if key in framing.bases:
                held[key].append(bolt)
    alike: dict[object, tuple[list[Point], list[Point], Bolt, set[str], list[str]]] = {}
    for key, bolts in held.items():
        plate, bolt = framing.bases[key], bolts[0]
        centre = framing.place(plate.centre)
        nearest = [
            min(axes, key=lambda axis: abs(axis[1] - at))
            for axes, at in zip(framing.axes, centre, strict=False)
        ]
        x, y = (
            at if abs(at - own) < _FARTHEST_AXIS else own
            for (_, at), own in zip(nearest, centre, strict=False)
        )
        anchors = [complex(*framing.place(b.seat)[:2]) - complex(x, y) for b in bolts]
        outline = [at - complex(x, y) for at in hull(framing.points([plate])[:, :2])]
        places = frozenset((round(at.real), round(at.imag)) for at in (*anchors, *outline))
        likeness = places, bolt.size.diameter, bolt.length, round(bolt.seat[2])
        *_, marks, where = alike.setdefault(likeness, (outline, anchors, bolt, set(), []))
        marks.add(framing.model.owners[key].mark)
        is_off_centre = abs(sum(anchors)) > len(anchors)
        where += [nearest[abs(sum(anchors).imag) > abs(sum(anchors).real)][0]] * is_off_centre
    blocks = []
    for outline, anchors, bolt, marks, where in alike.values():
        title = say("layout.anchor_plan", marks=sorted(marks, key=lambda mark: (len(mark), mark)))
        remark = say("layout.on_axis", axis=list(dict.fromkeys(where))) if where else ""
        canvas = _anchors(outline, anchors, bolt, say)
        blocks.append(
            Block.of(
                titled(canvas.ink, say("sheet.scaled", name=title, scale=_SCALE), NORMAL, remark)
            )
        )
    return blocks


def _anchors(
    outline: Sequence[Point], anchors: Sequence[Point], bolt: Bolt, say: Translator
) -> Canvas:
    canvas = Canvas(_SCALE)
    outline, anchors = [at / _SCALE for at in outline], [at / _SCALE for at in anchors]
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
