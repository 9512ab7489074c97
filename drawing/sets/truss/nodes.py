"""Every distinct node: its main view and its sections, under its number."""

from design.truss.detailing.pieces import NodePlan
from drawing import lettering
from drawing.annotation.symbols import titled
from drawing.paper import DIM, LARGE, Block, Circle, Ink, bounds_of
from drawing.sets.truss import node_sections
from drawing.sets.truss.kit import TrussKit
from drawing.sets.truss.node_view import NodeView


def _cut_count(kit: TrussKit, node: str) -> int:
    return 2 if node in kit.layout.supports else 1


def node_views(kit: TrussKit, node: NodePlan, first_cut: int, scale: float) -> list[Block]:
    """The main view under its number, then the sections."""
    cuts = [str(first_cut + n) for n in range(_cut_count(kit, node.name))]
    main = NodeView(kit, node, scale)
    seams = kit.welds.draw(main, node_sections.welds_by_view(main)[0])
    main.dimension()
    node_sections.mark_cuts(main, cuts)
    kit.welds.label(main, seams)
    main.label_parts()
    draws = node_sections.cross_section, node_sections.base_plan
    sections = [
        Block.of(titled(draw(main), f"{name}-{name}"))
        for name, draw in zip(cuts, draws, strict=False)
    ]
    return [Block.of(_heading(kit, node.name, main.ink)), *sections]


def _heading(kit: TrussKit, name: str, ink: list[Ink]) -> list[Ink]:
    left, _, right, top = bounds_of(ink)
    radius = max(6.5, lettering.line_width(name, LARGE) / 2 + 2)
    centre = complex((left + right) / 2, top + radius + 2.5)
    heading = [Circle(centre, radius, DIM), *lettering.line(name, centre - 2.5j, LARGE, align=0.5)]
    return [*ink, *heading]
