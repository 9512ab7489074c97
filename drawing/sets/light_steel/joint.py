"""A bolted lap, in plan and from the side."""

from design.light_steel.thin_bolted_joint import Lap, ThinJointJob
from design.messages import Translator
from design.plane import rectangle
from design.result import Result
from drawing.annotation.dimensions import chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.conventions import break_line
from drawing.paper import AXIS, HIDDEN, OUTLINE, Block, Circle, Sheet, Stroke
from drawing.sets.light_steel.data_sheet import data_sheet, steps, view
from drawing.sets.schemes import arrow

_TAIL = 16.0  # of each sheet past the lap, on paper


def _plan(canvas: Canvas, lap: Lap, xs: list[float], say: Translator) -> None:
    scale, gauge = canvas.scale, lap.width / lap.across
    ys = [0, *(gauge * (n + 0.5) for n in range(lap.across)), lap.width]
    end, top, radius = xs[-1] / scale, 1j * lap.width / scale, lap.hole / 2 / scale
    left, right = complex(-_TAIL), complex(end + _TAIL)
    canvas.draw([Stroke((left + y, right + y), OUTLINE) for y in (0, top)])
    canvas.draw([Stroke((end + 0j, end + top), OUTLINE), Stroke((0j, top), HIDDEN)])
    canvas.draw([break_line(left, left + top), break_line(right, right + top)])
    holes = [complex(x, y) / scale for x in xs[1:-1] for y in ys[1:-1]][: lap.bolts]
    canvas.draw(Circle(hole, radius, OUTLINE) for hole in holes)
    arms = (radius + 1.2, (radius + 1.2) * 1j)
    canvas.draw(Stroke((hole - arm, hole + arm), AXIS) for hole in holes for arm in arms)
    for marks, along, outwards, clear in ((xs, 1, -1j, 0), (ys, 1j, -1, _TAIL + 2)):
        level = float(clear)
        for chain in (marks, [0, marks[-1]]):
            figures = steps(say, chain)
            points = [mark * along / scale + (left if along == 1j else 0) for mark in chain]
            level = chain_outside(canvas, points, outwards, level, figures)
    text = say("thin.holes", count=lap.bolts, hole=lap.hole)
    leader(canvas, holes[::-1], Label(text, tip="arrow"), rim=radius)


def _side(
    canvas: Canvas, job: ThinJointJob, xs: list[float], level: float, say: Translator
) -> None:
    d, end = job.bolt_diameter_mm / canvas.scale, xs[-1] / canvas.scale
    t, y = max(0.5, (job.thickness_mm or 0) / canvas.scale), level + 2 * d
    boxes = [(-_TAIL, y, end, y + t), (0, y - t, end + _TAIL, y)]
    for x in (x / canvas.scale for x in xs[1:-1]):
        boxes += [(x - 0.8 * d, y + t, x + 0.8 * d, y + t + 0.65 * d)]
        boxes += [(x - 0.8 * d, y - t - 0.85 * d, x + 0.8 * d, y - t)]
        boxes += [(x - d / 2, y - t - 1.3 * d, x + d / 2, y - t - 0.85 * d)]
    canvas.draw(Stroke(rectangle(*box), OUTLINE, closed=True) for box in boxes)
    for x, way in ((-_TAIL, -1), (end + _TAIL, 1)):
        canvas.draw(arrow(complex(x + 11 * way, y), complex(x + 2 * way, y)))
    text = say("thin.bolt", diameter=job.bolt_diameter_mm, grade=job.bolt_class)
    leader(canvas, [complex(xs[1] / canvas.scale, y + t + 0.65 * d)], Label(text, tip="arrow"))


def _lap(result: Result, say: Translator, zoom: float) -> Block:
    job, lap = result.job, result.structure_as(Lap)
    assert isinstance(job, ThinJointJob)
    xs = [0, *(lap.end + row * lap.pitch for row in range(lap.rows))]
    xs.append(xs[-1] + lap.end)

    def draw(canvas: Canvas) -> None:
        _plan(canvas, lap, xs, say)
        _side(canvas, job, xs, max(point.imag for point in canvas.extent()) + 8, say)

    room = max(115 * zoom, 7 * lap.rows, 9 * lap.across)
    return view(say, say("thin.lap"), max(xs[-1], 1.4 * lap.width), room, draw)


def pictures(result: Result, say: Translator) -> list[Block]:
    return [_lap(result, say, 1)]


def sheets(result: Result, say: Translator) -> list[Sheet]:
    job, lap = result.job, result.structure_as(Lap)
    assert isinstance(job, ThinJointJob)
    notes = [
        say("thin.bolts", diameter=job.bolt_diameter_mm, grade=job.bolt_class, count=lap.bolts)
    ]
    if job.thickness_mm:
        notes.append(say("thin.sheets", thickness=job.thickness_mm, strength=job.ultimate_mpa))
    notes += [say("thin.washers")] if job.washers or job.friction_coefficient else []
    if job.friction_coefficient:
        preload = result.values["preload_kn"]
        notes.append(say("thin.friction", preload=preload, friction=job.friction_coefficient))
    else:
        notes.append(say("thin.locked"))
    return data_sheet(
        result,
        say,
        name=f"M{job.bolt_diameter_mm}",
        views=lambda zoom: [_lap(result, say, zoom)],
        inputs=["force_kn"],
        values=[key for key in result.values if key.endswith(("_bolt_kn", "_section_kn"))],
        notes=notes,
    )
