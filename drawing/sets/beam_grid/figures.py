"""The report's pictures and tables. They need no model, so a failed design has them too."""

from itertools import pairwise

from design.analysis.beam import solve
from design.beam_grid.floors import Floor, Row
from design.beam_grid.spans import Span
from design.beam_grid.structure import Platform
from design.calculation import governing
from design.messages import Translator
from design.plane import rectangle
from design.result import Result
from drawing import lettering, words
from drawing.paper import OUTLINE, SMALL, Block, Ink, Pen, Stroke
from drawing.sets import PlainTable
from drawing.sets.colours import utilisation_colour
from drawing.sets.diagrams import beam_picture
from drawing.sets.schemes import size_line

_WIDTH, _HEIGHT = 170, 90
_MOST_BAYS = 10  # each way: more would run together


def pictures(result: Result, say: Translator) -> list[Block]:
    platform = result.structure_as(Platform)
    spans: list[tuple[str, Span]] = [
        (role, row.span(platform.basis))
        for role, row in zip(("deck_beam", "secondary_beam"), platform.floor.rows, strict=False)
    ]
    spans += [("girder", platform.plates.spans[0])] if platform.plates else []
    diagrams = [
        beam_picture(
            span.beam,
            solve(span.beam),
            span.length / max(_WIDTH, 11 * len(span.places)),
            say,
            say("platform.diagrams", name=say(f"role.{role}")),
        )
        for role, span in spans
    ]
    return [_plan(result, say), *diagrams]


def _plan(result: Result, say: Translator) -> Block:
    """The first bays each way, each member in the colour of its utilisation.

    Beams are shown in the bays of the size that they were designed for.
    """
    platform = result.structure_as(Platform)
    basis, floor = platform.basis, platform.floor
    shown = [basis.lines[axis][: _MOST_BAYS + 1] for axis in "xy"]
    scale = max(shown[0][-1] / _WIDTH, shown[1][-1] / _HEIGHT)
    xs, ys = ([at / scale for at in lines] for lines in shown)
    x, y = basis.length / scale, basis.width / scale

    def upright(row: Row) -> list[tuple[complex, ...]]:
        return [(at / scale + 1j, at / scale + (y - 1) * 1j) for at in row.spacing.places]

    lines = {"secondary_beam" if floor.secondary_beams else "deck_beam": upright(floor.carriers)}
    if floor.secondary_beams:
        spacing = floor.deck_beams.spacing
        is_lowered = platform.plates and platform.plates.duty.joint == "lowered"
        places = spacing.between if is_lowered else spacing.places
        lines["deck_beam"] = [(1j * at / scale, x + 1j * at / scale) for at in places]
    corners = [
        complex(left, bottom)
        for left, length in zip(xs[:-1], basis.bays("x"), strict=False)
        for bottom, width in zip(ys[:-1], basis.bays("y"), strict=False)
        if (length, width) == (basis.length, basis.width)
    ]
    for role, paths in lines.items():
        lines[role] = [tuple(at + corner for at in path) for path in paths for corner in corners]
    lines["girder"] = [
        (complex(left + 2, level), complex(right - 2, level))
        for left, right in pairwise(xs)
        for level in ys
    ]
    square = rectangle(-1, -1, 1, 1)
    column = next((name for name in result.calculation.chapters if name.endswith("_column")), "")
    crossings = (complex(across, along) for across in xs for along in ys)
    lines[column] = [tuple(at + p for p in (*square, square[0])) for at in crossings]
    ink: list[Ink] = []
    for axis, marks, through, along in (("x", xs, (ys[-1] + 5) * 1j, 1), ("y", ys, -5, 1j)):
        for (first, last), bay in zip(pairwise(marks), basis.bays(axis), strict=False):
            ink += size_line(first * along, last * along, through, along, bay)
    chapters = [
        result.calculation.chapters[name] for name in lines if name in result.calculation.chapters
    ]
    for index, chapter in enumerate(chapters):
        worst = governing(chapter.checks)
        ratio = worst.ratio if worst else 0
        pen = Pen(0.35 if chapter.element == "deck_beam" else 0.9, colour=utilisation_colour(ratio))
        level = -7j - 5j * index
        ink += [
            Stroke(path, OUTLINE, pen=pen)
            for path in (*lines[chapter.element], (level + 1j, level + 6 + 1j))
        ]
        ink += lettering.line(
            f"{say(result.heading(chapter))}: {say.number(ratio, '.2f')}", level + 9, SMALL
        )
    title = say("report.ratio_picture")
    if max(basis.job.bays_along, basis.job.bays_across) > _MOST_BAYS:
        title = say("platform.first_bays", title=title, along=len(xs) - 1, across=len(ys) - 1)
    return Block.of(ink, title)


def tables(result: Result, say: Translator) -> list[PlainTable]:
    platform = result.structure_as(Platform)

    def beams_of(row: Row | None) -> list[str]:
        if row is None:
            return ["—"] * 3
        return [
            words.plain_section(say, row.section.name),
            str(row.spacing.pitch),
            say.number(row.kg_m2, ".1f"),
        ]

    def verdict(floor: Floor) -> str:
        if floor == platform.floor:
            return say("platform.taken")
        return say("platform.no_room") if floor in platform.passed_over else ""

    rows = [
        [
            say(f"choice.{floor.grid}"),
            str(floor.thickness),
            *beams_of(floor.deck_beams),
            *beams_of(floor.secondary_beams),
            say.number(floor.kg_m2, ".1f"),
            verdict(floor),
        ]
        for floor in platform.compared
    ]
    header = say.each("platform.comparison_columns")
    return [(say("platform.comparison"), header, rows)] if rows else []
