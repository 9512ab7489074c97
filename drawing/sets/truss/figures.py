"""The report's pictures and tables. They need no model, so a failed design has them too."""

from design.calculation import governing
from design.messages import Translator
from design.plane import Point, dot, unit
from design.result import Result
from design.truss.load_cases import point_loads
from design.truss.structure import Truss
from drawing import lettering, words
from drawing.annotation.leaders import tip_ink
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import beside_line
from drawing.paper import DIM, OUTLINE, SMALL, Block, Circle, Ink, Pen, Stroke, bounds_of
from drawing.sets import PlainTable
from drawing.sets.colours import COMPRESSION, IDLE, TENSION, utilisation_colour
from drawing.sets.diagrams import size_line
from drawing.sets.truss import single_node

_WIDTH, _PER_PANEL = 210, 26
_MOST_COLUMNS = 12
_SPAN_LINE_DROP = 21  # clear of the arrows of hung loads


def pictures(result: Result, say: Translator) -> list[Block]:
    if result.kind == "truss_node":
        return single_node.pictures(result, say)
    truss = result.structure_as(Truss)
    left, right = truss.layout.extent
    scale = (right - left) / max(_WIDTH, _PER_PANEL * (len(truss.layout.roof) - 1))
    at = {name: point / scale for name, point in truss.layout.nodes.items()}
    demands = truss.statics.demands
    greatest = max(demand.force for demand in demands.values()) or 1
    forces, ratios = {}, {}
    for name, demand in demands.items():
        force = demand.governing_force
        colour = TENSION if force > 0 else COMPRESSION if force else IDLE
        forces[name] = (
            Pen(0.3 + 0.9 * demand.force / greatest, colour=colour),
            words.force(say, force),
        )
        worst = governing(result.calculation.chapters[name].checks)
        ratio = worst.ratio if worst else 0
        ratios[name] = Pen(0.8, colour=utilisation_colour(ratio)), say.number(ratio, ".2f")
    return [
        Block.of(_scheme(truss, at, say).ink, say("report.scheme_picture")),
        Block.of(_coloured(truss, at, forces).ink, say("report.force_picture")),
        Block.of(
            _sized(result, at, _coloured(truss, at, ratios), say), say("report.ratio_picture")
        ),
    ]


def _sized(result: Result, at: dict[str, Point], canvas: Canvas, say: Translator) -> list[Ink]:
    """With the sections, the span and the height, and a ring round each node that fails."""
    truss, chapters = result.structure_as(Truss), result.calculation.chapters
    for member in truss.layout.members:
        count = "2" if truss.job.profile == "angles" else ""
        text = words.plain_section(say, count + truss.sections[member.id].name)
        ends = at[member.start], at[member.end]
        canvas.try_place([place for side in (-1, 1) for place in beside_line(*ends, text, side)])
    ink = list(canvas.ink)
    for node, point in at.items():
        if node in chapters and (worst := governing(chapters[node].checks)) and not worst.ok:
            ink.append(Circle(point, 3.5, OUTLINE, Pen(0.8, colour=COMPRESSION)))
            ink += lettering.line(say.number(worst.ratio, ".2f"), point + 4.5j, SMALL, align=0.5)
    left, bottom, _, _ = bounds_of(ink)
    by_level = sorted(at, key=lambda node: at[node].imag)
    sizes: list[tuple[str, str, Point, Point]] = [(by_level[0], by_level[-1], left - 5, 1j)]
    if truss.job.outline != "custom":  # which has its span beside its supports
        first, last = truss.layout.supports
        sizes.append((first, last, (bottom - 6) * 1j, 1))
    for start, end, through, along in sizes:
        length = abs(dot(truss.layout.nodes[end] - truss.layout.nodes[start], along))
        ink += size_line(at[start], at[end], through, along, length)
    return ink


def tables(result: Result, say: Translator) -> list[PlainTable]:
    if result.kind == "truss_node":
        return single_node.tables(result, say)
    truss = result.structure_as(Truss)
    statics, loading = truss.statics, truss.statics.loading
    numbers = [str(number) for number in range(1, len(loading.combinations) + 1)]
    combinations = [
        [number, say(loading.make_up[name]), words.force(say, -sum(loads.values()).imag)]
        for number, (name, loads) in zip(numbers, loading.combinations.items(), strict=True)
    ]
    found = [(say("report.combinations"), say.each("report.combination_columns"), combinations)]
    stated = [
        [case, node, *(say.number(value / 1000, ".2f") for value in (-force.imag, force.real))]
        for case, loads in point_loads(truss.job, truss.layout).items()
        for node, force in loads.items()
    ]
    if stated:
        found.insert(0, (say("report.own_loads"), say.each("report.own_load_columns"), stated))
    for first in range(0, len(numbers), _MOST_COLUMNS):
        some = slice(first, first + _MOST_COLUMNS)
        forces = [
            [member, *(words.force(say, force) for force in all_[some])]
            for member, all_ in statics.forces.items()
        ]
        found.append((say("report.forces"), [say("report.member"), *numbers[some]], forces))
    return [*_as_read(truss, say), *found] if truss.job.outline == "custom" else found


def _as_read(truss: Truss, say: Translator) -> list[PlainTable]:
    """The supports and roles, for the engineer to confirm."""
    layout = truss.layout
    nodes = [
        [
            name,
            *(say.number(value / 1000, ".3f") for value in (point.real, point.imag)),
            say(f"report.{layout.supports[name]}") if name in layout.supports else "",
        ]
        for name, point in layout.nodes.items()
    ]
    members = [
        [
            member.id,
            ", ".join(row.name for row in layout.sources[member.id] if row.name),
            say(f"role.{member.role}"),
            f"{layout.length(member):.0f}",
        ]
        for member in layout.members
    ]
    return [
        (say("report.own_nodes"), say.each("report.own_node_columns"), nodes),
        (say("report.own_members"), say.each("report.own_member_columns"), members),
    ]


def _draw_supports(canvas: Canvas, truss: Truss, at: dict[str, Point]) -> None:
    """With the span, where that was read from the engineer's own scheme."""
    for node, kind in truss.layout.supports.items():
        foot = at[node] - 4j
        ground = foot - (1.6j if kind == "roller" else 0)
        canvas.draw([Stroke((at[node], foot - 2.5, foot + 2.5), OUTLINE, True)])
        canvas.draw([Stroke((ground - 4, ground + 4), OUTLINE)])
    if truss.job.outline == "custom":
        level = min(point.imag for point in at.values()) - _SPAN_LINE_DROP
        left, right = (complex(at[node].real, level) for node in truss.layout.supports)
        canvas.draw([Stroke((left, right), DIM)])
        for node, end in zip(truss.layout.supports, (left, right), strict=True):
            canvas.draw([Stroke((at[node] - 7j, end - 1.5j), DIM)])
            canvas.draw([Stroke((end - 1 - 1j, end + 1 + 1j), OUTLINE)])
        figure = f"{truss.layout.span:.0f}"
        canvas.draw(lettering.line(figure, (left + right) / 2 + 1j, SMALL, align=0.5))


def _scheme(truss: Truss, at: dict[str, Point], say: Translator) -> Canvas:
    canvas = Canvas(1)
    canvas.draw(Stroke((at[m.start], at[m.end]), OUTLINE) for m in truss.layout.members)
    canvas.draw(Circle(point, 0.6, OUTLINE) for point in at.values())
    _draw_supports(canvas, truss, at)
    arrows: list[Ink] = []
    combinations = truss.statics.loading.combinations.values()
    for node, load in min(combinations, key=lambda loads: round(sum(loads.values()).imag)).items():
        if abs(load) >= 50:
            back = -unit(load) if load.imag < 0 and node in truss.layout.roof else unit(load)
            near, far = at[node] + back, at[node] + 11 * back
            head = (
                tip_ink(near, back, "arrow") if back != unit(load) else tip_ink(far, -back, "arrow")
            )
            arrows += [Stroke((near, far), DIM), *head]
            spot = far + (1j if back.imag >= 0 else -1j - 1j * SMALL)
            canvas.ink += lettering.line(
                say.number(abs(load) / 1000, ".1f"), spot, SMALL, align=0.5
            )
    canvas.draw(arrows)
    for name, point in at.items():
        shifts = [complex(x, y) for y in (-4.5, 2, -8, 5) for x in (0, 3.5, -3.5, 7, -7)]
        places = [lettering.line(name, point + shift, SMALL, align=0.5) for shift in shifts]
        if not canvas.try_place(places):
            canvas.ink += places[0]
    return canvas


def _coloured(truss: Truss, at: dict[str, Point], looks: dict[str, tuple[Pen, str]]) -> Canvas:
    canvas, members = Canvas(1), truss.layout.members
    canvas.draw(Stroke((at[m.start], at[m.end]), OUTLINE, pen=looks[m.id][0]) for m in members)
    if truss.job.outline == "custom":
        _draw_supports(canvas, truss, at)
    for member in members:
        start, end, text = at[member.start], at[member.end], looks[member.id][1]
        sides = (-1, 1) if member.role == "bottom_chord" else (1, -1)
        places = [place for side in sides for place in beside_line(start, end, text, side)]
        if not canvas.try_place(places):
            canvas.ink += places[0]
    return canvas
