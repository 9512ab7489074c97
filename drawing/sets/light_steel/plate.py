"""A thin plate with its effective strips."""

from design.light_steel.thin_plate import ThinPlateJob
from design.messages import Translator
from design.plane import polygon, rectangle
from design.result import Result
from drawing.annotation.dimensions import chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.conventions import break_line, hatch
from drawing.paper import DIM, OUTLINE, Block, Sheet, Stroke
from drawing.sets.light_steel.data_sheet import data_sheet, steps, view
from drawing.sets.schemes import arrow, hinge

_SHOWN = 45  # of the length, on paper
_LEAST_FIGURED = 3  # mm: a narrower effective width gets no chain


def _plan(result: Result, say: Translator, zoom: float) -> Block:
    job = result.job
    assert isinstance(job, ThinPlateJob)
    width, working = job.width_mm, 2 * round(float(result.values["effective_width_mm"]) / 2, 1)
    if width - working < 2:
        strips = [(0.0, width)]
    elif job.free_edge:
        strips = [(0, working)]
    else:
        strips = [(0, working / 2), (width - working / 2, width)]

    def draw(canvas: Canvas) -> None:
        end, top = width / canvas.scale, _SHOWN * 1j
        canvas.draw([Stroke((top, 0j, end + 0j, end + top), OUTLINE), break_line(top, end + top)])
        canvas.draw([*hinge(top / 2, -1), *([] if job.free_edge else hinge(end + top / 2, 1))])
        for first, last in strips:
            left, right = first / canvas.scale, last / canvas.scale
            area = rectangle(left, 0, right, _SHOWN)
            canvas.draw([*hatch(polygon(area)), Stroke(area[1:3], DIM), Stroke(area[::3], DIM)])
        canvas.draw(ink for n in range(1, 8) for ink in arrow(end * n / 8, end * n / 8 - 7j))
        marks = sorted({0, *(x for strip in strips for x in strip), width})
        level = 6.0
        has_steps = len(marks) > 2 and working >= _LEAST_FIGURED
        for chain in [marks, [0, width]] if has_steps else [[0, width]]:
            figures = steps(say, chain)
            level = chain_outside(canvas, [x / canvas.scale for x in chain], -1j, level, figures)
        leader(canvas, [end * 0.6 + top * 0.85], Label(f"t{say.number(job.thickness_mm)}"))

    return view(say, say("thin.plan"), width, 150 * zoom, draw)


def pictures(result: Result, say: Translator) -> list[Block]:
    return [_plan(result, say, 1)]


def sheets(result: Result, say: Translator) -> list[Sheet]:
    job = result.job
    assert isinstance(job, ThinPlateJob)
    return data_sheet(
        result,
        say,
        name=f"{say.number(job.width_mm)}×{say.number(job.thickness_mm)}",
        views=lambda zoom: [_plan(result, say, zoom)],
        inputs=["force_kn"],
        values=[key for key in result.values if key != "utilisation"],
        notes=[
            say("thin.steel", strength=job.yield_mpa),
            say("thin.free_edge" if job.free_edge else "thin.held_edges"),
            say("thin.plate"),
        ],
    )
