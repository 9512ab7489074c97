"""Details a sized truss, step by step, into a numbered model."""

from collections.abc import Callable

import shapely

from design.model.builder import axis_letter
from design.model.records import NO_FORCES, Forces, Grid, Model
from design.plane import Point, polygon
from design.truss.detailing import (
    base_design,
    double_angles,
    gussets,
    lugs,
    seat_design,
    seats,
    spacers,
    splices,
    supports,
)
from design.truss.detailing.context import Detailing
from design.truss.detailing.pieces import DoubleAngle, NodePlan, Support
from design.truss.places import Place, purlins
from design.truss.structure import Detail

# Builds the support nodes' bases, and sets the level of the truss.
Seating = Callable[[Detailing, list[NodePlan]], dict[str, Support]]


def on_concrete(detailing: Detailing, nodes: list[NodePlan]) -> dict[str, Support]:
    shoe, level = base_design.design_base(detailing, nodes), detailing.truss.job.support_level_m
    detailing.axis_level = round(level * 1000) + shoe.base.thickness + shoe.drop
    return {node.name: supports.add_support(detailing, node, shoe) for node in nodes}


def detail(detailing: Detailing, seating: Seating = on_concrete) -> Detail | None:
    """None if a node cannot be made; the calculation then holds the failed check."""
    layout, job = detailing.layout, detailing.truss.job
    all_bars = double_angles.lay_bars(detailing)
    nodes = double_angles.plan_nodes(detailing, all_bars)
    for name in nodes:
        detailing.open_chapter(name)
    under = {place: seats.arms_under(nodes, place) for place in purlins(job, layout)}
    detailing.seat = seat_design.design_seat(detailing, under) if under else None
    bases = seating(detailing, [nodes[name] for name in layout.supports])
    covers = {}
    for name in layout.splices:
        splices.part_chords(nodes[name])
        covers[name] = splices.add_splice(detailing, nodes[name])
    for node in nodes.values():
        double_angles.set_back(detailing, node)
    reaches = {(name, arm.member): arm.covered_to for name in covers for arm in nodes[name].arms}
    _cut_and_gusset(detailing, all_bars, nodes)
    for place in under:
        if isinstance(place, Place):
            seats.add_seat_between(detailing, nodes, place, reaches)
        else:
            seats.add_seats(detailing, nodes[place], covers.get(place))
    _space_and_inspect(detailing, nodes)
    if not detailing.calculation.ok:
        return None
    for bar in all_bars:
        double_angles.add_angles(detailing, bar)
    for node in nodes.values():
        connect(detailing, node, bases.get(node.name))
    model = finish(detailing)
    return Detail(model, nodes, tuple(all_bars), detailing.axis_level, bases, detailing.seat)


def finish(detailing: Detailing) -> Model:
    job = detailing.truss.job
    lugs.add_lugs(detailing)
    grid = Grid(
        ((axis_letter(0), 0.0), (axis_letter(1), detailing.layout.span)),
        tuple((str(number + 1), -number * job.spacing_m * 1000) for number in range(job.trusses)),
    )
    return detailing.builder.finish(grid, round(job.support_level_m * 1000), job.trusses)


def connect(detailing: Detailing, node: NodePlan, support: Support | None) -> None:
    layout, builder, statics = detailing.layout, detailing.builder, detailing.truss.statics
    role, forces = "node", NO_FORCES
    if support:
        role = "support_node"
        forces = Forces(statics.uplift(node.name), statics.bearing(node.name), support.thrust)
    elif node.name in layout.splices:
        role = "splice_node" if layout.splices[node.name] else "shop_splice_node"
        forces = double_angles.greatest_forces(detailing, [arm.member for arm in node.chord_arms])
    arms = sorted(node.arms, key=lambda arm: (arm.is_lapped, not arm.member.is_chord))
    builder.connect(
        node.prefix.rstrip("/"),
        role,
        detailing.space(node.centre),
        dict.fromkeys(arm.bar.key for arm in arms),
        [*(key for key in builder.parts if key.startswith(node.prefix)), *node.loose_parts],
        forces,
        node.name,
    )


def _cut_and_gusset(
    detailing: Detailing, all_bars: list[DoubleAngle], nodes: dict[str, NodePlan]
) -> None:
    """Lapped ends are fixed before the gussets; the chords' tails then cover theirs."""
    layout = detailing.layout
    tails: list[tuple[DoubleAngle, list[str]]] = []
    for bar in all_bars:
        ends = [node for node in (bar.start, bar.end) if node not in layout.splices]
        if free := [node for node in ends if node not in bar.setbacks]:
            bar.setbacks |= dict.fromkeys(free, -detailing.tail(bar))
            tails.append((bar, free))
        else:
            double_angles.round_length(bar, ends if bar.members[0].is_chord else [bar.end])
    for node in nodes.values():
        gussets.add_gussets(detailing, node)
        spacers.mark_cover(node)
    for bar, ends in tails:
        double_angles.round_length(bar, ends, may_grow=True)


def _space_and_inspect(detailing: Detailing, nodes: dict[str, NodePlan]) -> None:
    plates: list[tuple[str, list[Point]]] = [
        (node.name, gusset.corners) for node in nodes.values() for gusset in node.gussets
    ]
    for member in detailing.layout.members:
        start, end = (
            next(arm for arm in nodes[name].arms if arm.member == member)
            for name in (member.start, member.end)
        )
        plates += [(member.id, outline) for outline in spacers.add_spacers(detailing, start, end)]
    if not detailing.calculation.ok:
        return
    _keep_strangers_apart(detailing, nodes)
    # Gussets and spacers share one plane; in a very flat corner strangers can meet.
    shapes = [polygon(outline) for _, outline in plates]
    for i, j in shapely.STRtree(shapes).query(shapes, "intersects").T.tolist():
        if i < j:
            with detailing.recording(plates[i][0], None) as trace:
                trace.say("say.plates_meet", other=plates[j][0])
                common = shapes[i].intersection(shapes[j]).area
                trace.check("plates_meet", max(common, 1), 0, "mm2", "practice", is_detailing=True)


def _keep_strangers_apart(detailing: Detailing, nodes: dict[str, NodePlan]) -> None:
    """Angles that meet at no node can still touch, where the web is very close."""
    bars = list({arm.bar.key: arm.bar for n in nodes.values() for arm in n.arms}.values())
    bodies = [polygon(bar.outline) for bar in bars]
    for i, j in shapely.STRtree(bodies).query(bodies, "intersects").T.tolist():
        if i < j:
            with detailing.recording(bars[j].members[0].id, None) as trace:
                trace.say("say.angles_meet", other=bars[i].members[0].id)
                common = max(bodies[i].intersection(bodies[j]).area, 1)
                trace.check("angles_meet", common, 0, "mm2", "practice", is_detailing=True)
