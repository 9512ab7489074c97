"""The frame as erected, and the plan of all the frames."""

import math
from collections.abc import Mapping

from design.light_steel.frame.restraints import braces
from design.model.builder import axis_letter
from design.plane import bounds
from drawing import words
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import axis_bubble, beside_line, level_mark, titled
from drawing.paper import BOLD, LARGE, MEDIUM, NORMAL, OUTLINE, Block, Pen, Stroke
from drawing.scales import scales_to_try
from drawing.sets.light_steel.data_sheet import view
from drawing.sets.light_steel.frame.kit import FrameKit
from drawing.views.model_view import ModelView, whole


def erected(kit: FrameKit, room: tuple[float, float], node_sheets: Mapping[str, str]) -> Block:
    say, job, layout = kit.say, kit.layout.job, kit.layout
    parts = [part for part in kit.model.parts.values() if part.role != "washer"]
    ridge = complex(job.span / 2, layout.roof(job.span / 2))

    def make(scale: float) -> Block:
        canvas = ModelView(kit.camera, scale, [whole(part) for part in parts])
        end, low = complex(job.span / scale), -beyond(canvas.extent(), -1j)
        for at in dict.fromkeys(
            p for one in braces(layout) for p in (one, job.span - one.conjugate())
        ):
            arms = (at / scale + arm for arm in (-1.3 - 1.3j, 1.3 + 1.3j, -1.3 + 1.3j, 1.3 - 1.3j))
            canvas.draw(
                Stroke(pair, OUTLINE, pen=Pen(MEDIUM)) for pair in zip(arms, arms, strict=True)
            )
        for index, foot in enumerate((0j, end)):
            canvas.draw(axis_bubble(foot + 6j, foot + 1j * (low - 22), axis_letter(index)))
        soffits = [
            complex(one.x, layout.roof(one.x) - one.depth) / scale for one in layout.stations[1:]
        ]
        level = chain_outside(canvas, [1j * low, *soffits, end + 1j * low], -1j, -low)
        chain_outside(canvas, [1j * low, end + 1j * low], -1j, level)
        contact = bounds(kit.plane(kit.model.parts["left/column/knee"]))[3]
        right, eaves = job.span - layout.outer, layout.roof(layout.outer)
        for at in (complex(right), complex(right, contact), complex(right, eaves), ridge):
            figure = words.level(say, kit.model.level + at.imag)
            level_mark(canvas, at / scale, 1, figure, 6)
        if job.roof_slope:
            top = complex(layout.outer, eaves) / scale, ridge / scale
            text = f"i = {say.number(job.roof_slope)}"
            canvas.place(beside_line(*top, text, 1, 1.5), text)
        for name, number in kit.node_places.items():
            key = next(key for key in kit.model.parts if key.endswith(f"/{name}"))
            label = Label(say("sheet.node", n=number), node_sheets.get(number, ""), "arrow")
            leader(canvas, canvas.corners([key]), label)
        for assembly in kit.model.assemblies:
            if webs := [part.key for part in assembly.parts if part.role == "frame_web"]:
                leader(canvas, canvas.spots_on(webs[-1])[:1], Label(assembly.mark, height=NORMAL))
        title = say("sheet.scaled", name=say("portal.erected"), scale=float(scale))
        return Block.of(titled(canvas.ink, title, LARGE))

    size = max(job.span / room[0], ridge.imag / room[1])
    return kit.view(f"erected {bool(node_sheets)}", scales_to_try(size, 1)[:4], make)


def plan(kit: FrameKit, room: float) -> Block:
    """The building's length runs across the sheet."""
    job, say = kit.layout.job, kit.say
    spacing = (job.spacing_m or 0) * 1e3

    def draw(canvas: Canvas) -> None:
        feet = [complex(n * spacing / canvas.scale) for n in range(job.frames)]
        top, every = 1j * job.span / canvas.scale, math.ceil(10 * canvas.scale / spacing)
        canvas.draw(Stroke((foot, foot + top), OUTLINE, pen=Pen(BOLD)) for foot in feet)
        named = [*range(0, job.frames - every, every), job.frames - 1]
        canvas.draw(ink for n in named for ink in axis_bubble(feet[n], feet[n] - 6j, str(n + 1)))
        for index, level in enumerate((0, top)):
            canvas.draw(axis_bubble(feet[-1] + level + 3, level - 16 + 0j, axis_letter(index)))
        whole_length = f"{job.frames - 1}×{spacing:.0f}={(job.frames - 1) * spacing:.0f}"
        figures = [whole_length] if job.frames > 2 else None
        chain_outside(canvas, [top, feet[-1] + top], 1j, top.imag, figures)
        chain_outside(canvas, [0j, top], -1, 1)

    size = max((job.frames - 1) * spacing, 2.2 * job.span)
    return view(say, say("portal.plan"), size, room, draw)
