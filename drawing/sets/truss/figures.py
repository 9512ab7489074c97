"""The report's pictures and tables. They need no model, so a failed design has them too."""

from design.calculation import governing
from design.messages import Translator
from design.result import Result
from design.truss.load_cases import point_loads
from design.truss.structure import Truss
from drawing import lettering, words
from drawing.paper import OUTLINE, SMALL, Block, Circle, Pen
from drawing.sets import PlainTable
from drawing.sets.colours import COMPRESSION, IDLE, TENSION, utilisation_colour
from drawing.sets.lattices import LatticeView

_WIDTH, _PER_PANEL = 210, 26
_MOST_COLUMNS = 12


def pictures(result: Result, say: Translator) -> list[Block]:
    truss = result.structure_as(Truss)
    layout, (left, right) = truss.layout, truss.layout.extent
    scale = (right - left) / max(_WIDTH, _PER_PANEL * (len(layout.roof) - 1))
    scheme, combinations = LatticeView(layout, scale), truss.statics.loading.combinations.values()
    scheme.draw_supports()
    scheme.draw_loads(min(combinations, key=lambda loads: round(sum(loads.values()).imag)), say)
    scheme.name_nodes()
    scheme.draw_sizes()
    return [
        Block.of(scheme.ink, say("report.scheme_picture")),
        Block.of(_forces(truss, scale, say).ink, say("report.force_picture")),
        Block.of(_ratios(result, scale, say).ink, say("report.ratio_picture")),
    ]


def _forces(truss: Truss, scale: float, say: Translator) -> LatticeView:
    forces = {name: demand.governing_force for name, demand in truss.statics.demands.items()}
    greatest, pens = max(map(abs, forces.values())) or 1, {}
    for name, force in forces.items():
        colour = TENSION if force > 0 else COMPRESSION if force else IDLE
        pens[name] = Pen(0.3 + 0.9 * abs(force) / greatest, colour=colour)
    lattice = LatticeView(truss.layout, scale, pens)
    lattice.write_along({name: words.force(say, force) for name, force in forces.items()})
    return lattice


def _ratios(result: Result, scale: float, say: Translator) -> LatticeView:
    """With the sections, the span and the height, and a ring round each node that fails."""
    truss, chapters = result.structure_as(Truss), result.calculation.chapters.items()
    ratios = {
        name: worst.ratio for name, chapter in chapters if (worst := governing(chapter.checks))
    }
    pens = {name: Pen(0.8, colour=utilisation_colour(ratio)) for name, ratio in ratios.items()}
    texts = {name: say.number(ratio, ".2f") for name, ratio in ratios.items()}
    lattice = LatticeView(truss.layout, scale, pens)
    if truss.job.outline == "custom":  # for the engineer to confirm
        lattice.draw_supports()
    lattice.write_along(texts)
    for member in truss.layout.members:
        section = words.plain_section(say, truss.section_name(member.id))
        lattice.try_place(lattice.beside(member, section, (-1, 1)))
    for node, point in lattice.at.items():
        if ratios.get(node, 0) > 1:
            lattice.ink.append(Circle(point, 3.5, OUTLINE, pens[node]))
            lattice.ink += lettering.line(texts[node], point + 4.5j, SMALL, align=0.5)
    lattice.draw_sizes()
    return lattice


def tables(result: Result, say: Translator) -> list[PlainTable]:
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
            [member, *(words.force(say, force) for force in by_combination[some])]
            for member, by_combination in statics.forces.items()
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
