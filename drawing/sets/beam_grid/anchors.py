"""Where the anchors stand under each kind of base plate."""

import numpy as np

from design.model.records import Assembly
from design.model.solids import corners
from design.plane import rectangle, unit
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import titled
from drawing.paper import (
    AXIS,
    NORMAL,
    OUTLINE,
    THICK,
    THIN,
    Block,
    Circle,
    Pen,
    Stroke,
)
from drawing.sets.beam_grid.kit import PlatformKit, hole_centres, with_role


def anchor_plans(kit: PlatformKit) -> list[Block]:
    """For each kind of base: its anchors from the axes, under the outline of its plate."""
    alike: dict[tuple[str, float | None], list[Assembly]] = {}
    for mark in kit.marks:
        for plate in with_role(mark.assembly, "base_plate"):
            alike.setdefault((plate.position, mark.assembly.parts[0].force), []).append(
                mark.assembly
            )
    return [_anchors(kit, columns) for columns in alike.values()]


def _anchors(kit: PlatformKit, columns: list[Assembly]) -> Block:
    (plate,), canvas = with_role(columns[0], "base_plate"), Canvas(15)
    centre = complex(*plate.centre[:2])
    flat = (corners(plate)[:, :2] @ np.array([1, 1j]) - centre) / canvas.scale
    half = complex(flat.real.max(), flat.imag.max())
    anchors = [(complex(x, y) - centre) / canvas.scale for x, y, _ in hole_centres([plate])]
    canvas.draw(
        [
            Stroke(
                rectangle(-half.real, -half.imag, half.real, half.imag),
                OUTLINE,
                True,
                Pen(THIN, "dashed"),
            )
        ]
    )
    canvas.draw(Circle(at, 0.9, OUTLINE, Pen(THICK)) for at in anchors)
    canvas.draw(
        Stroke((-way - 3 * unit(way), way + 3 * unit(way)), AXIS)
        for way in (half.real + 0j, 1j * half.imag)
    )
    for side in (-1j, -1 + 0j):
        level = chain_outside(canvas, [*anchors, 0j], side, beyond([half, -half], side))
        chain_outside(canvas, [-half, half, half.conjugate(), -half.conjugate()], side, level)
    bolt = next(one for one in kit.model.bolts if one.is_anchor and plate.key in one.parts)
    top = kit.level(bolt.seat[2] + bolt.length)
    held = next(
        kit.frame.footings[place]
        for place, column in kit.frame.columns.items()
        if columns[0].parts[0].force == -column.greatest_force
    )
    sizes = {"d": bolt.size.diameter, "depth": held.embedment, "edge": held.edge}
    above, below = kit.say("platform.anchors", count=len(anchors), top=top, **sizes).split("|")
    leader(canvas, anchors, Label(above, below, "arrow"), rim=0.9)
    title = kit.say("platform.anchor_plan", marks=[one.mark for one in columns])
    return Block.of(titled(canvas.ink, kit.say("sheet.scaled", name=title, scale=15.0), NORMAL))
