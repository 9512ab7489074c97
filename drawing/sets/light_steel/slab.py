"""A composite slab, across its ribs and along one."""

from design.light_steel.sheeting.slab_job import CompositeSlabJob
from design.light_steel.sheeting.slab_section import Slab
from design.messages import Translator
from design.plane import Point, rectangle
from design.result import Result
from drawing.annotation.dimensions import chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.conventions import break_line
from drawing.paper import BOLD, HIDDEN, OUTLINE, Block, Circle, Ink, Pen, Sheet, Stroke
from drawing.sets.light_steel.data_sheet import data_sheet, millimetres, view
from drawing.sets.light_steel.sheeting import laying_note, name_of, ribs
from drawing.sets.schemes import hinge

_RIBS, _MESH_DEPTH, _END_BEARING = 3, 16.5, 40


def _stud(job: CompositeSlabJob, foot: Point, scale: float) -> list[Ink]:
    if not (job.stud_diameter_mm and job.stud_height_mm):
        return []
    d, top = job.stud_diameter_mm, job.stud_height_mm
    boxes = (-d / 2, 0, d / 2, top - d / 2), (-0.8 * d, top - d / 2, 0.8 * d, top)
    outlines = (tuple(foot + point / scale for point in rectangle(*box)) for box in boxes)
    return [Stroke(outline, OUTLINE, closed=True) for outline in outlines]


def _across(job: CompositeSlabJob, slab: Slab, say: Translator, zoom: float) -> Block:
    sheet = slab.sheet

    def draw(canvas: Canvas) -> None:
        scale = canvas.scale
        line = [point / scale for point in ribs(sheet, _RIBS)]
        top, end = 1j * slab.depth / scale, line[-1].real
        mesh, feet = top - 1j * _MESH_DEPTH / scale, [end * (n + 0.5) / _RIBS for n in range(_RIBS)]
        canvas.draw(
            [Stroke(tuple(line), OUTLINE, pen=Pen(BOLD)), Stroke((top, top + end), OUTLINE)]
        )
        canvas.draw([break_line(line[0], top), break_line(line[-1], top + end)])
        canvas.draw([Stroke((mesh, mesh + end), HIDDEN, pen=Pen(0.35, "dashed"))])
        heights = millimetres(say, sheet.height, slab.topping)
        level = chain_outside(canvas, [line[-3], line[-1], top + end], 1, end, heights)
        chain_outside(canvas, [line[-3], top + end], 1, level, millimetres(say, slab.depth))
        chain_outside(canvas, feet[:2], -1j, 0, millimetres(say, sheet.pitch))
        if sheet.is_standard:
            chain_outside(canvas, line[-4:-2], -1j, 0, millimetres(say, sheet.narrow))
        if job.bar_diameter_mm:
            bars = [foot + 1j * job.bar_axis_mm / scale for foot in feet]
            canvas.draw(Circle(bar, job.bar_diameter_mm / 2 / scale, OUTLINE) for bar in bars)
            chain_outside(canvas, [line[2], bars[0]], -1, 0, millimetres(say, job.bar_axis_mm))
            leader(
                canvas, bars[1:2], Label(say("thin.bar", diameter=job.bar_diameter_mm), tip="none")
            )
        leader(canvas, [(line[8] + line[9]) / 2], Label(name_of(sheet, say), tip="arrow"))
        leader(canvas, [mesh + 0.7 * end], Label(say("thin.mesh"), tip="arrow"))
        concrete = say("thin.concrete", name=job.concrete)
        leader(canvas, [(top + mesh) / 2 + 0.1 * end], Label(concrete))

    return view(say, say("thin.section"), _RIBS * sheet.pitch, 160 * zoom, draw)


def _along(job: CompositeSlabJob, slab: Slab, say: Translator, zoom: float) -> Block:
    span = job.span_m * 1e3

    def draw(canvas: Canvas) -> None:
        scale = canvas.scale
        left, right = -_END_BEARING / scale, (span + _END_BEARING) / scale
        feet = [0j, complex(span / scale)]

        def level(height: float, layer: str, pen: Pen | None = None) -> Stroke:
            return Stroke((left + 1j * height / scale, right + 1j * height / scale), layer, pen=pen)

        canvas.draw([Stroke(rectangle(left, 0, right, slab.depth / scale), OUTLINE, closed=True)])
        canvas.draw([level(0, OUTLINE, Pen(BOLD)), level(slab.sheet.height, HIDDEN)])
        canvas.draw([level(job.bar_axis_mm, OUTLINE)] if job.bar_diameter_mm else [])
        canvas.draw([*hinge(feet[0] - 0.7j), *hinge(feet[1] - 0.7j, rolls=True)])
        canvas.draw(ink for foot in feet for ink in _stud(job, foot, scale))
        chain_outside(canvas, [foot - 8j for foot in feet], -1j, 8)
        if job.stud_height_mm:
            text = say("thin.stud", diameter=job.stud_diameter_mm, height=job.stud_height_mm)
            leader(canvas, [1j * job.stud_height_mm / scale], Label(text, tip="arrow"))

    return view(say, say("thin.along_slab"), span, 180 * zoom, draw)


def _views(result: Result, say: Translator, zoom: float) -> list[Block]:
    job, slab = result.job, result.structure_as(Slab)
    assert isinstance(job, CompositeSlabJob)
    return [_across(job, slab, say, zoom), _along(job, slab, say, zoom)]


def pictures(result: Result, say: Translator) -> list[Block]:
    return _views(result, say, 1)


def sheets(result: Result, say: Translator) -> list[Sheet]:
    job, name = result.job, name_of(result.structure_as(Slab).sheet, say)
    assert isinstance(job, CompositeSlabJob)
    notes = [
        laying_note(result.structure_as(Slab).sheet, job.design_strength_mpa, say),
        say("thin.anchors_embossed" if job.embossed else "thin.anchors_smooth"),
        say("thin.end_bearing"),
        say("thin.casting"),
    ]
    notes += [say("thin.bars", strength=job.bar_strength_mpa)] if job.bar_diameter_mm else []
    if job.stud_diameter_mm:
        notes.append(
            say("thin.studs_through" if job.stud_diameter_mm <= 20 else "thin.studs_in_holes")
        )
    return data_sheet(
        result,
        say,
        name=name,
        views=lambda zoom: _views(result, say, zoom),
        inputs=["design_load_kpa", "stud_ultimate_mpa"],
        values=[
            "reduced_thickness_mm",
            "own_weight_kpa",
            "casting_deflection_mm",
            "added_resistance_knm_m",
            "shear_kn_m",
            "stud_resistance_kn",
        ],
        notes=notes,
    )
