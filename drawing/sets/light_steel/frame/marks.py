"""The elevation of a column or a rafter on its shop sheet."""

from collections.abc import Callable

from design.model.records import Assembly
from design.plane import Point, bounds, unit
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.symbols import titled
from drawing.paper import HUGE, NORMAL, Block
from drawing.sets.light_steel.data_sheet import scales_for
from drawing.sets.light_steel.frame.kit import WEBS, FrameKit
from drawing.views.model_view import ModelView, whole

_Measure = Callable[..., None]


def node_names(kit: FrameKit, assembly: Assembly) -> list[str]:
    return [name for name in kit.node_places if f"{assembly.key}/{name}" in kit.model.parts]


def _box(kit: FrameKit, assembly: Assembly, name: str) -> tuple[float, float, float, float]:
    return bounds(kit.plane(kit.model.parts[f"{assembly.key}/{name}"]))


def _off_roof(kit: FrameKit) -> Point:
    return 1j * unit(complex(1, kit.layout.job.roof_slope))


def _column(kit: FrameKit, assembly: Assembly, measure: _Measure) -> None:
    outer, inner = kit.layout.outer, kit.layout.inner
    base, cap, key = (_box(kit, assembly, name) for name in ("base", "knee", "key"))
    foot, head = complex(base[0]), complex(cap[0], cap[3])
    measure(-1, foot, complex(base[0], base[3]), complex(cap[0], cap[1]), head)
    measure(-1, complex(key[0], key[1]), foot, head)
    measure(1j, complex(outer, cap[1]), complex(inner, cap[1]))
    measure(-1j, complex(outer, base[3]), complex(-outer, base[3]))


def _rafter(kit: FrameKit, assembly: Assembly, measure: _Measure) -> None:
    layout, names = kit.layout, node_names(kit, assembly)
    boxes = [_box(kit, assembly, name) for name in names]
    first, last = boxes[0], boxes[-1]
    lows = [complex(x, box[1]) for box in boxes for x in box[::2]]
    start, end = lows[0], lows[-1]
    if names[0] == "knee":
        start = lows[0] = complex(layout.outer, first[1])
    measure(-1j, *lows)
    measure(-1j, start, end)
    for box in boxes[1:]:
        measure(1, start, complex(box[2], box[3]))
    near = layout.outer if names[0] == "knee" else first[2]
    ends = [complex(x, layout.roof(x)) for x in (near, last[0])]
    measure(_off_roof(kit), *ends)


def _stiffeners(kit: FrameKit, assembly: Assembly, measure: _Measure) -> None:
    """Their middle planes, along each outer flange from its ends."""
    way = -1 if assembly.role == "frame_column" else _off_roof(kit)
    along = way * -1j
    for flange in (part for part in assembly.parts if part.key.endswith("outer")):
        prefix, corners = flange.key.removesuffix("outer") + "stiffener", kit.plane(flange)
        face = way * beyond(corners, way)
        pairs = [kit.plane(part) for part in assembly.parts if part.key.startswith(prefix)]
        middles = [(beyond(pair, along) - beyond(pair, -along)) / 2 for pair in pairs]
        if middles:
            places = -beyond(corners, -along), *middles, beyond(corners, along)
            measure(way, *(face + along * place for place in places))


def elevation(kit: FrameKit, assembly: Assembly, room: tuple[float, float]) -> Block:
    left, bottom, right, top = bounds(point for part in assembly.parts for point in kit.plane(part))

    def make(scale: float) -> Block:
        webs = [part.key for part in assembly.parts if part.role in WEBS]
        view = ModelView(kit.camera, scale, [whole(one) for one in assembly.parts], written_on=webs)
        seams = kit.welds.draw(
            view, [one for one in assembly.welds if one.welding.process == "automatic"]
        )
        outline, levels = view.extent(), dict[Point, float]()

        def measure(way: Point, *points: Point) -> None:
            level = levels.get(way, beyond(outline, way) + 6)
            levels[way] = chain_outside(view, [point / scale for point in points], way, level)

        _stiffeners(kit, assembly, measure)
        (_column if assembly.role == "frame_column" else _rafter)(kit, assembly, measure)
        kit.welds.label(view, seams)
        # A pair of stiffeners is one behind the other, and takes one label.
        for part in (part for part in assembly.parts if not part.key.endswith("+1")):
            spots = view.spots_on(part.key)
            leader(view, spots[:1], Label(part.position, height=NORMAL))
        for name in node_names(kit, assembly):
            text = kit.say("sheet.node", n=kit.node_places[name])
            leader(view, view.corners([f"{assembly.key}/{name}"]), Label(text, tip="arrow"))
        note = kit.say("sheet.scale", scale=float(scale))
        return Block.of(titled(view.ink, assembly.mark, HUGE, note), assembly.mark)

    size = max((right - left) / room[0], (top - bottom) / room[1], 10)
    return kit.view(assembly.mark, scales_for(size, 1)[:4], make)
