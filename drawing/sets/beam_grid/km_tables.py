"""The element list, the loads on the foundations and the list of deck sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from design.beam_grid.column.sizing import Column
from design.beam_grid.joints import beam_reaction
from design.beam_grid.summary import deck_beam_reaction, foundation_loads
from design.catalog.profiles import Profile
from design.model.takeoff import Mark
from design.plane import rectangle
from drawing import lettering, words
from drawing.detailer.general_tables import ELEMENT_WIDTHS, element_header
from drawing.paper import MEDIUM, OUTLINE, SMALL, Block, Ink, Pen, Stroke, moved
from drawing.sets.beam_grid.kit import PlatformKit, with_role
from drawing.sheet.tables import Cell, Row, table

_HEADER, _ROW = 16, 8


@dataclass(frozen=True)
class _Element:
    marks: str
    make_up: list[str]
    sketch: list[Ink]
    forces: tuple[float | None, float | None, float | None]  # A and N in N, M in N·mm
    steels: str
    note: str = ""


def mark_range(marks: Sequence[Mark]) -> str:
    names = [mark.name for mark in marks]
    return ", ".join(names) if len(names) < 3 else f"{names[0]}-{names[-1]}"


def _column_marks(kit: PlatformKit, column: Column) -> list[Mark]:
    marks = (mark for mark in kit.marks if mark.assembly.role == "column")
    return [mark for mark in marks if mark.assembly.parts[0].force == -column.greatest_force]


def _i_shape(middle: float, half: float = 3.5) -> list[Ink]:
    lines = [(-half + 5j, half + 5j), (-half - 5j, half - 5j), (5j, -5j)]
    return [Stroke((a + middle, b + middle), OUTLINE, pen=Pen(MEDIUM)) for a, b in lines]


def _welded(kit: PlatformKit, section: Profile, *widths: float) -> tuple[list[str], list[Ink]]:
    plates = [
        (section.web_height, section.web),
        *((b, section.flange) for b in dict.fromkeys(widths)),
    ]
    numbers = ", ".join(str(number) for number in range(2, len(plates) + 1))
    sketch = [
        *_i_shape(-4),
        *lettering.line("1", -3 - 1.3j, SMALL),
        *lettering.line(numbers, 1 + 3.5j, SMALL),
    ]
    return [words.section(kit.say, f"-{b:g}x{t:g}") for b, t in plates], sketch


def _shaft(kit: PlatformKit, column: Column) -> tuple[list[str], list[Ink]]:
    shaft, say = column.shaft, kit.say
    if shaft.section.family == "welded":
        return _welded(kit, shaft.section, shaft.section.width)
    if not (battens := column.checked.battens):
        return [words.section(say, shaft.section.name)], []
    sketch: list[Ink] = [
        Stroke(rectangle(-5, -5.8, 5, 5.8)[start : start + 2], OUTLINE) for start in (0, 2)
    ]
    for side in (-1, 1):
        channel = tuple(complex(side * x, y) for x, y in ((3.5, 5), (7, 5), (7, -5), (3.5, -5)))
        is_channel = shaft.section.family == "channel"
        sketch += [Stroke(channel, OUTLINE)] if is_channel else _i_shape(side * 5.5, 2)
    sketch += [*lettering.line("1", 9 - 1.3j, SMALL), *lettering.line("2", 2j, SMALL, align=0.5)]
    plates = words.section(say, f"-{battens.height:g}x{battens.thickness:g}")
    return ["2" + words.section(say, shaft.section.name), plates], sketch


def _elements(kit: PlatformKit) -> Iterator[_Element]:
    say, plates, floor = kit.say, kit.girder.plates, kit.floor

    def of(role: str, test: str = "") -> list[Mark]:
        return [m for m in kit.marks if m.assembly.role == role and test in m.assembly.key]

    def steels(marks: Sequence[Mark], *roles: str) -> str:
        parts = with_role(marks[0].assembly, *roles) or marks[0].assembly.parts[:1]
        return ", ".join(dict.fromkeys(part.steel for part in parts))

    def rolled(marks: list[Mark], name: str, a: float | None, n: float | None) -> _Element:
        return _Element(
            mark_range(marks), [words.section(say, name)], [], (a, n, None), steels(marks)
        )

    for column in kit.frame.columns.values():
        marks = _column_marks(kit, column)
        note = say("platform.over_branches", width=column.shaft.width) if column.shaft.width else ""
        forces = None, -column.greatest_force, None
        yield _Element(
            mark_range(marks), *_shaft(kit, column), forces, steels(marks, "web", "flange"), note
        )
    girders, splice = of("girder"), kit.girder.splice
    section = _welded(kit, plates.middle, plates.middle.width, plates.end_width)
    in_girder = plates.reaction, None, splice.moment if splice else None
    note = say("platform.at_splice") if splice else ""
    yield _Element(mark_range(girders), *section, in_girder, steels(girders, "web", "flange"), note)
    if floor.secondary_beams:
        yield rolled(of("secondary_beam"), kit.duty.beam.name, beam_reaction(plates), None)
    yield rolled(
        of("deck_beam"), floor.deck_beams.section.name, deck_beam_reaction(kit.platform), None
    )
    for axis, bracing in kit.frame.bracings.items():
        yield rolled(
            of("diagonal", f"-{axis}-"), bracing.cross.angle.name, None, bracing.cross.force
        )
        if bracing.strut:
            yield rolled(of("strut"), bracing.strut.section.name, None, -bracing.strut.force)
    frame = kit.frame.cross_frame
    yield rolled(of("frame_diagonal"), frame.geometry.angle.name, None, -frame.force)
    yield _Element(
        mark_range(of("deck")), [f"—t{floor.thickness}"], [], (None, None, None), steels(of("deck"))
    )


def element_list(kit: PlatformKit) -> Block:
    say = kit.say
    body: list[Row] = []
    sketches: list[Ink] = []
    for one in _elements(kit):
        rows = len(one.make_up)
        forces = [
            Cell(
                ""
                if force is None
                else say.number(force / unit, ".0f" if abs(force) >= 100 * unit else ".1f"),
                rows=rows,
            )
            for force, unit in zip(one.forces, (1e3, 1e3, 1e6), strict=True)
        ]
        ending = Cell(one.steels, rows=rows), Cell(one.note, rows=rows)
        if rows == 1:
            body.append([one.marks, Cell(one.make_up[0], 3), *forces, *ending])
            continue
        sketches += moved(one.sketch, complex(35, -_HEADER - (len(body) + rows / 2) * _ROW))
        body.append(
            [Cell(one.marks, rows=rows), Cell(rows=rows), "1", one.make_up[0], *forces, *ending]
        )
        body += [[str(number), size] for number, size in enumerate(one.make_up[1:], 2)]
    title = say("sheet.element_list")
    grid = table(
        title, ELEMENT_WIDTHS, element_header(kit), body, header_height=_HEADER, row_height=_ROW
    )
    return Block.of([*grid.ink, *sketches], title, "table")


def foundation_table(kit: PlatformKit) -> Block:
    say = kit.say
    body: list[Row] = [
        [
            mark_range(_column_marks(kit, kit.frame.columns[place])),
            *(say.number(force / 1000, ".0f") for force in loads),
        ]
        for place, loads in foundation_loads(kit.frame).items()
    ]
    header = [say("platform.foundation_columns").split("|")]
    return table(say("platform.foundation_loads"), (24, *[23] * 7), header, body)


def deck_list(kit: PlatformKit) -> Block:
    say = kit.say
    body: list[Row] = [
        [
            mark.name,
            words.section(say, shape.name),
            f"{shape.length:.0f}",
            str(mark.count),
            str(mark.mass_kg),
        ]
        for mark in kit.marks
        if mark.assembly.role == "deck"
        for shape in [mark.rows[0].part.shape]
    ]
    header = [say("platform.deck_columns").split("|")]
    return table(say("platform.deck_list"), (30, 50, 35, 35, 35), header, body, row_height=7)
