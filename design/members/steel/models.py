"""A member as a model for IFC: its parts and the welds that were designed, with no end details."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

from design.catalog.rounds import round_tube
from design.codes.steel.welds import butt_joint, welding
from design.kinds import with_fracture_rules
from design.members.job import MemberJob
from design.members.steel.boxes import Box
from design.members.steel.built_column import BuiltColumn
from design.members.steel.job import SteelMember
from design.model.builder import ModelBuilder, axis_letter
from design.model.records import NO_FORCES, Forces, Grid, Member, Weld
from design.model.shapes import PLATE_STANDARD, Bar
from design.model.space import ORIGIN, Frame, X, Y, Z, add, cross3, normalised, scaled
from design.plane import Outline, Point, centroid, rectangle, unit
from design.result import Result

_ANY_WELDING = welding("manual", "Э50А")  # of a seam that is only searched


def _on_flanges(outline: Outline, inner: float) -> Iterator[tuple[Point, Point]]:
    """The lengths of a tie's edges that lie on the flanges, `inner` or more from the axis."""
    for (start, end), side in product(pairwise((*outline, outline[0])), (1, -1)):
        first, last = (side * point.imag - inner for point in (start, end))
        if max(first, last) > 0:
            at_toe = start + (end - start) * first / (first - last) if first * last < 0 else start
            yield (start if first >= 0 else at_toe), (end if last >= 0 else at_toe)


def _weld_tie(
    builder: ModelBuilder, column: BuiltColumn, key: str, outline: Outline, side: int
) -> None:
    """A batten by its ends, and a diagonal round them. The outline runs anticlockwise."""
    is_batten, face = key.startswith("batten"), side * column.shape.profile.height / 2
    leg = column.batten_leg if is_batten else column.lacing_leg
    inner = column.shape.clear / 2 + (0 if is_batten else leg)  # a skew leg must not pass the toe
    for n, (start, end) in enumerate(_on_flanges(outline, inner)):
        if not is_batten or start.imag == end.imag:
            away, branch = -1j * unit(end - start), "branch+1" if start.imag < 0 else "branch-1"
            root = (start.imag, face, start.real), (end.imag, face, end.real)
            legs = scaled(Y, side), (away.imag, 0.0, away.real)
            builder.seam(f"{key}/{n}", (key, branch), root, legs, leg, "Н1", column.welding)


def _add_branches(builder: ModelBuilder, column: BuiltColumn, steel: str) -> None:
    """Upright. A face's x is the model's z, and its y the model's x."""
    shape, section = column.shape, column.shape.profile
    reach = shape.distance / 2 if section.is_symmetric else shape.width / 2
    for side in (1, -1):
        frame = Frame((-side * reach, 0, 0), scaled(X, side), scaled(Y, side))
        bar = Bar(section, shape.length)
        builder.bar("member", f"branch{side:+}", "shaft", frame, bar, steel, category="column")
        face = side * section.height / 2
        middle = Frame((0, face + side * shape.thickness / 2, 0), Z, X)
        for n, outline in enumerate(shape.batten_outlines()):
            key = f"batten{side:+}/{n}"
            builder.plate("member", key, "batten", middle, outline, shape.thickness, steel)
            _weld_tie(builder, column, key, outline, side)
        for n, outline in enumerate(shape.diagonal_outlines()):
            assert shape.angle
            centre, way = centroid(outline), unit(outline[1] - outline[0])
            along, outwards = (way.imag, 0.0, way.real), scaled(Y, side)
            if cross3(outwards, along)[2] > 0:  # the heel is at the top
                along = scaled(along, -1)
            down = cross3(outwards, along)
            start = add((centre.imag, face, centre.real), along, -shape.diagonal_length / 2)
            frame = Frame(add(start, down, -shape.angle.width / 2), down, outwards)
            key, bar = f"lacing{side:+}/{n}", Bar(shape.angle, shape.diagonal_length)
            builder.bar("member", key, "lacing", frame, bar, steel)
            _weld_tie(builder, column, key, outline, side)


def rolled(body: object, steel: str) -> ModelBuilder:
    builder = ModelBuilder()
    if isinstance(body, SteelMember) and body.diagrams:
        builder.assembly("member", "Б", "single_beam")
        frame, bar = Frame(ORIGIN, Y, Z), Bar(body.profile, body.length)
        builder.bar("member", "shaft", "single_beam", frame, bar, steel, category="beam")
        return builder
    builder.assembly("member", "К", "column")
    if isinstance(body, BuiltColumn):
        _add_branches(builder, body, steel)
    elif isinstance(body, SteelMember):
        frame, bar = Frame(ORIGIN, X, Y), Bar(body.profile, body.length)
        builder.bar("member", "shaft", "shaft", frame, bar, steel, category="column")
    return builder


def boxed(box: Box, length: int, steel: str) -> ModelBuilder:
    """Along x, with its axis at level nought."""
    builder, (b_f, t_f), (h_w, t_w) = ModelBuilder(), box.flange, box.web
    builder.assembly("member", "Б", "box")
    for side in (1, -1):
        if box.channel:
            back = scaled(Z, side * box.height / 2) if h_w else scaled(Y, side * box.width / 2)
            toes = normalised(scaled(back, -1))
            frame, bar = Frame(back, toes, cross3(X, toes)), Bar(box.channel, length)
            builder.bar("member", f"channel{side:+}", "box_channel", frame, bar, steel)
        for role, size, thickness, middle in (
            ("flange", b_f, t_f, Frame(scaled(Z, side * (box.height - t_f) / 2), X, Y)),
            ("web", h_w, t_w, Frame(scaled(Y, side * (box.width - t_w) / 2), X, Z)),
        ):
            if size:
                outline = rectangle(0, -size / 2, length, size / 2)
                builder.plate("member", f"{role}{side:+}", role, middle, outline, thickness, steel)
    return builder


def box_seam(box: Box, length: int) -> Weld:
    """One of them. At a corner of plates it counts with a leg as great as the thinner one."""
    (_, t_f), (_, t_w) = box.flange, box.web
    start = 0.0, box.width / 2 - t_w, box.height / 2 - t_f
    parts = "channel+1" if box.channel else "flange+1", "web+1" if t_w else "channel-1"
    root, joint = (start, add(start, X, length)), "Н1" if box.channel else "У4"
    return Weld("seam", parts, *root, (Y, Z), round(min(t_f, t_w)), joint, _ANY_WELDING)


def shell_seams(diameter: int, thickness: float, length: int) -> list[Weld]:
    """One along it, and a short length of one round it."""
    foot, joint = (diameter / 2, 0.0, 0.0), butt_joint("manual", thickness)
    middle, butt = add(foot, Z, length / 2), (round(thickness), joint, _ANY_WELDING)
    return [
        Weld("along", ("wall", "wall"), foot, add(foot, Z, length), (X, Y), *butt),
        Weld("round", ("wall", "wall"), middle, add(middle, Y, diameter / 2), (X, Z), *butt),
    ]


def cylinder(diameter: int, thickness: float, length: int, steel: str) -> ModelBuilder:
    """Upright, and of rolled plate, in one piece."""
    builder, tube = ModelBuilder(), round_tube(diameter, thickness)
    builder.assembly("member", "Об", "shell")
    bar = Bar(replace(tube, family="rolled_plate", standard=PLATE_STANDARD), length)
    builder.bar("member", "wall", "shell", Frame(ORIGIN, X, Y), bar, steel)
    return builder


def with_model(
    result: Result,
    job: MemberJob,
    build: Callable[[], ModelBuilder],
    forces: Forces = NO_FORCES,
    use: float | None = None,
    seams: Sequence[Weld] = (),
) -> Result:
    """Its welds are searched as those of one member with these `forces`, which is fully used
    if no `use` is given. So are the `seams`, which are left to the shop and not exported."""
    if not result.ok:
        return result
    model = build().finish(Grid((("1", 0.0),), ((axis_letter(0), 0.0),)), 0)
    mark = replace(model.assemblies[0], mark=job.name or model.assemblies[0].mark)
    whole = Member(mark.key, mark.role, ORIGIN, X, tuple(model.parts), forces, use)
    welded = replace(mark, welds=(*mark.welds, *seams))
    searched = replace(model, assemblies=(welded,), members=(whole,))
    exported = replace(result, ifc_model=replace(model, assemblies=(mark,)))
    return with_fracture_rules(exported, searched, job.gamma_n)
