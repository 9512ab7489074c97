"""Details a sized truss, step by step, into a numbered model."""

import shapely

from design.model.builder import axis_letter
from design.model.records import NO_FORCES, Forces, Grid
from design.plane import Point, polygon
from design.truss.detailing import (
    base_design,
    gussets,
    seat_design,
    seats,
    spacers,
    splices,
    sticks,
    supports,
)
from design.truss.detailing.pieces import NodePlan, Stick
from design.truss.detailing.workshop import Workshop
from design.truss.structure import Detail


def detail(shop: Workshop) -> Detail | None:
    """None if a node cannot be made; the calculation then holds the failed check."""
    layout, job = shop.layout, shop.truss.job
    all_sticks = sticks.lay_sticks(shop)
    nodes = sticks.plan_nodes(shop, all_sticks)
    for name in nodes:
        shop.open_chapter(name)
    shop.seat = seat_design.design_seat(shop, [nodes[name] for name in layout.top])
    shoe = base_design.design_base(shop, [nodes[name] for name in layout.supports])
    shop.axis_level = round(job.support_level_m * 1000) + shoe.base.thickness + shoe.drop
    bases = {name: supports.add_support(shop, nodes[name], shoe) for name in layout.supports}
    covers = {}
    for name in layout.splices:
        splices.part_chords(nodes[name])
        covers[name] = splices.add_splice(shop, nodes[name])
    for node in nodes.values():
        sticks.set_back(shop, node)
    _cut_and_gusset(shop, all_sticks, nodes)
    for name in layout.top:
        seats.add_seats(shop, nodes[name], covers.get(name))
    _space_and_inspect(shop, nodes)
    if not shop.calculation.ok:
        return None
    for stick in all_sticks:
        sticks.add_angles(shop, stick)
    for node in nodes.values():
        connect(shop, node)
    bays = range(job.trusses)
    grid = Grid(
        ((axis_letter(0), 0.0), (axis_letter(1), layout.span)),
        tuple((str(number + 1), -number * job.spacing_m * 1000) for number in bays),
    )
    model = shop.builder.finish(grid, round(job.support_level_m * 1000), job.trusses)
    return Detail(model, nodes, tuple(all_sticks), shop.axis_level, bases, shop.seat)


def connect(shop: Workshop, node: NodePlan) -> None:
    layout, builder, statics = shop.layout, shop.builder, shop.truss.statics
    role, forces = "node", NO_FORCES
    if node.name in layout.supports:
        role = "support_node"
        forces = Forces(
            statics.uplift(node.name), statics.bearing(node.name), statics.thrust(node.name)
        )
    elif node.name in layout.splices:
        role = "splice_node" if layout.splices[node.name] else "shop_splice_node"
        forces = sticks.greatest_forces(shop, [arm.member for arm in node.chord_arms])
    arms = sorted(node.arms, key=lambda arm: (arm.is_lapped, not arm.member.is_chord))
    builder.connect(
        node.prefix.rstrip("/"),
        role,
        shop.space(node.centre),
        dict.fromkeys(arm.stick.key for arm in arms),
        [*(key for key in builder.parts if key.startswith(node.prefix)), *node.loose_parts],
        forces,
        node.name,
    )


def _cut_and_gusset(shop: Workshop, all_sticks: list[Stick], nodes: dict[str, NodePlan]) -> None:
    """Lapped ends are fixed before the gussets; the chords' tails then cover theirs."""
    layout = shop.layout
    tails: list[tuple[Stick, list[str]]] = []
    for stick in all_sticks:
        ends = [node for node in (stick.start, stick.end) if node not in layout.splices]
        if free := [node for node in ends if node not in stick.setbacks]:
            stick.setbacks |= dict.fromkeys(free, -shop.overhang(stick))
            tails.append((stick, free))
        else:
            sticks.round_length(stick, ends if stick.members[0].is_chord else [stick.end])
    for node in nodes.values():
        gussets.add_gussets(shop, node)
        spacers.mark_cover(node)
    for stick, ends in tails:
        sticks.round_length(stick, ends, may_grow=True)


def _space_and_inspect(shop: Workshop, nodes: dict[str, NodePlan]) -> None:
    plates: list[tuple[str, list[Point]]] = [
        (node.name, gusset.corners) for node in nodes.values() for gusset in node.gussets
    ]
    for member in shop.layout.members:
        start, end = (
            next(arm for arm in nodes[name].arms if arm.member == member)
            for name in (member.start, member.end)
        )
        plates += [(member.id, outline) for outline in spacers.add_spacers(shop, start, end)]
    if not shop.calculation.ok:
        return
    _keep_strangers_apart(shop, nodes)
    # Gussets and spacers share one plane; in a very flat corner strangers can meet.
    shapes = [polygon(outline) for _, outline in plates]
    for i, j in shapely.STRtree(shapes).query(shapes, "intersects").T.tolist():
        if i < j:
            with shop.recording(plates[i][0], None) as trace:
                trace.say("say.plates_meet", other=plates[j][0])
                common = shapes[i].intersection(shapes[j]).area
                trace.check("plates_meet", max(common, 1), 0, "mm2", "practice", is_detailing=True)


def _keep_strangers_apart(shop: Workshop, nodes: dict[str, NodePlan]) -> None:
    """Angles that meet at no node can still touch, where the web is very close."""
    sticks = list({arm.stick.key: arm.stick for n in nodes.values() for arm in n.arms}.values())
    bodies = [polygon(stick.outline) for stick in sticks]
    for i, j in shapely.STRtree(bodies).query(bodies, "intersects").T.tolist():
        if i < j:
            with shop.recording(sticks[j].members[0].id, None) as trace:
                trace.say("say.angles_meet", other=sticks[i].members[0].id)
                common = max(bodies[i].intersection(bodies[j]).area, 1)
                trace.check("angles_meet", common, 0, "mm2", "practice", is_detailing=True)
