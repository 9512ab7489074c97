"""A beam or a column as a model for IFC: its parts, with no welds and no end details."""

from dataclasses import replace

from design.members.steel.built_column import BuiltColumn
from design.members.steel.keys import RolledJob, SteelMember
from design.members.steel.two_branches import TwoBranches
from design.model.builder import ModelBuilder, axis_letter
from design.model.records import Grid
from design.model.shapes import Bar
from design.model.space import ORIGIN, Frame, X, Y, Z, add, cross3, scaled
from design.plane import centroid, unit
from design.result import Result


def _add_branches(builder: ModelBuilder, shape: TwoBranches, steel: str) -> None:
    """Upright. A face's x is the model's z, and its y the model's x."""
    section = shape.profile
    reach = shape.distance / 2 if section.is_symmetric else shape.width / 2
    for side in (1, -1):
        frame, bar = (
            Frame((-side * reach, 0, 0), scaled(X, side), scaled(Y, side)),
            Bar(section, shape.length),
        )
        builder.bar("member", f"branch{side:+}", "shaft", frame, bar, steel, category="column")
        face = side * section.height / 2
        middle = Frame((0, face + side * shape.thickness / 2, 0), Z, X)
        for n, outline in enumerate(shape.batten_outlines()):
            builder.plate(
                "member", f"batten{side:+}/{n}", "batten", middle, outline, shape.thickness, steel
            )
        for n, outline in enumerate(shape.diagonal_outlines()):
            assert shape.angle
            centre, way = centroid(outline), unit(outline[1] - outline[0])
            along, outwards = (way.imag, 0.0, way.real), scaled(Y, side)
            if cross3(outwards, along)[2] > 0:  # the heel is at the top
                along = scaled(along, -1)
            down = cross3(outwards, along)
            start = add((centre.imag, face, centre.real), along, -shape.diagonal_length / 2)
            frame = Frame(add(start, down, -shape.angle.width / 2), down, outwards)
            bar = Bar(shape.angle, shape.diagonal_length)
            builder.bar("member", f"lacing{side:+}/{n}", "lacing", frame, bar, steel)


def with_model(result: Result, job: RolledJob) -> Result:
    if not result.ok:
        return result
    body, builder = result.structure, ModelBuilder()
    is_beam = isinstance(body, SteelMember) and bool(body.diagrams)
    builder.assembly("member", *(("Б", "single_beam") if is_beam else ("К", "column")))
    if isinstance(body, BuiltColumn):
        _add_branches(builder, body.shape, job.steel)
    elif isinstance(body, SteelMember):
        frame, role = (
            (Frame(ORIGIN, Y, Z), "single_beam") if is_beam else (Frame(ORIGIN, X, Y), "shaft")
        )
        bar = Bar(body.profile, body.length)
        builder.bar(
            "member", "shaft", role, frame, bar, job.steel, category="beam" if is_beam else "column"
        )
    model = builder.finish(Grid((("1", 0.0),), ((axis_letter(0), 0.0),)), 0)
    if job.name:
        model = replace(model, assemblies=(replace(model.assemblies[0], mark=job.name),))
    return replace(result, ifc_model=model)
