"""The views of a column's shipping mark."""

from collections.abc import Callable, Sequence

from design.model.records import Assembly, Part
from design.model.space import Vector, Z, scaled
from drawing.annotation.ruler import ABOVE, BELOW, LEFT, RIGHT, Ruler
from drawing.sets.beam_grid.kit import PlatformKit, camera, hole_centres, scales_within, with_role
from drawing.sets.beam_grid.measures import extremes, within
from drawing.sets.looks import Look
from drawing.views.window import Window

SHAFT = "shaft", "branch", "web", "flange"
_INSIDE = "cap_rib", "diaphragm", "stiffener"


def plan_measure(axis: Vector, *tiers: Sequence[Part]) -> Callable[[Ruler], None]:
    """Each tier is a chain from the axis, both ways: of its holes if it has any, and its edges."""

    def measure(ruler: Ruler) -> None:
        for side in (BELOW, LEFT):
            for parts in tiers:
                edges = extremes(ruler, side, parts)
                if holes := within(ruler, side, hole_centres(parts)):
                    ruler.chain(side, [*edges, *holes, axis])
                    ruler.chain(side, edges)
                else:
                    ruler.chain(side, edges)
        for side in (BELOW, LEFT):
            ruler.axis(axis, side)

    return measure


def column_looks(kit: PlatformKit, column: Assembly) -> list[Look]:
    (base,), (cap,) = with_role(column, "base_plate"), with_role(column, "cap")
    (x, y, _), (low, high) = base.centre, kit.bounds(column.parts)
    shaft, gussets = with_role(column, *SHAFT), with_role(column, "gusset")
    traverses, faces = with_role(column, "traverse"), with_role(column, "face_plate")
    head_cut, base_cut = kit.box(cap)[0][2] - 60, kit.bounds(traverses)[1][2] + 30
    names = kit.next_cut(), kit.next_cut()
    scales = scales_within((high[2] - low[2], 340), largest=15)

    def elevation(viewer: str) -> Look:
        index = 0 if viewer == "-y" else 1
        own = [part for part in gussets if abs(part.centre[index] - (x, y)[index]) > 1]

        def measure(ruler: Ruler) -> None:
            ends = [*extremes(ruler, RIGHT, [base], [0]), *extremes(ruler, RIGHT, [cap], [1])]
            if index:
                ribs = extremes(ruler, RIGHT, with_role(column, "cap_rib"))
                inner = extremes(ruler, RIGHT, with_role(column, "diaphragm", "stiffener"), [1])
                key = extremes(ruler, RIGHT, with_role(column, "shear_key"), [0])
                ruler.chain(RIGHT, [*ends, *ribs, *inner, *key])
            else:
                plates = extremes(ruler, RIGHT, [*traverses, *faces])
                battens = extremes(ruler, RIGHT, with_role(column, "batten"), [1])
                ruler.chain(RIGHT, [*ends, *plates, *battens])
                ruler.chain(RIGHT, ends)
            _measure_gussets(ruler, column, own, (x, y, low[2]))
            ruler.axis((x, y, low[2]), BELOW)
            if not index:
                for level, name in zip((head_cut, base_cut), names, strict=True):
                    ruler.cut((x, y, level), scaled(Z, -1), name)

        name = kit.say("platform.side_view") if index else column.mark
        return Look(name, camera(viewer, (x, y, 0)), column.parts, scales, measure, dashed=_INSIDE)

    def plan(name: str, level: float, plate: Part, lowest: float, *tiers: Sequence[Part]) -> Look:
        (x0, y0, _), (x1, y1, _) = kit.box(plate)
        window = Window(x0 - x - 70, y0 - y - 70, x1 - x + 70, y1 - y + 70)
        parts = [
            one
            for one in column.parts
            if kit.box(one)[0][2] < level and kit.box(one)[1][2] > lowest
        ]
        measure, scales = (
            plan_measure((x, y, level), *tiers),
            scales_within((max(x1 - x0, y1 - y0), 85)),
        )
        return Look(
            name,
            camera("+z", (x, y, level)),
            parts,
            scales,
            measure,
            window=window,
            is_section=True,
        )

    under_ribs = kit.bounds(with_role(column, "cap_rib"))[0][2] - 5
    return [
        elevation("-y"),
        elevation("+x"),
        plan(kit.say("sheet.from_above"), high[2] + 10, cap, high[2] - 1, [cap]),
        plan(f"{names[0]}-{names[0]}", head_cut, cap, under_ribs, shaft, faces),
        plan(f"{names[1]}-{names[1]}", base_cut, base, low[2], shaft, [base]),
    ]


def _measure_gussets(ruler: Ruler, column: Assembly, gussets: list[Part], foot: Vector) -> None:
    """Each by the ends of its weld, from the underside of the base plate."""
    keys = {part.key for part in gussets}
    for side in (LEFT, RIGHT):
        welds = [weld for weld in column.welds if weld.parts[0] in keys]
        ends = [
            at
            for weld in welds
            for at in (weld.start, weld.end)
            if ruler.view.at(at).real * side.real > 0
        ]
        if ends:
            ruler.chain(side, [*extremes(ruler, side, with_role(column, "base_plate"), [0]), *ends])
    for side, is_low in ((BELOW, True), (ABOVE, False)):
        middle = (foot[2] + with_role(column, "cap")[0].centre[2]) / 2
        some = [part for part in gussets if (part.centre[2] < middle) == is_low]
        nearest = [
            min(hole_centres([part]), key=lambda at: abs(ruler.view.at(at).real)) for part in some
        ]
        ruler.chain(side, [foot if is_low else (foot[0], foot[1], 2 * middle - foot[2]), *nearest])
