"""Details the truss as a kit: pairs of channels, gussets with their seats and bases, and bolts."""

import math
from functools import partial
from itertools import combinations, pairwise

import shapely

from design.calculation import Calculation, Trace
from design.frozen import frozen
from design.light_steel.truss import bolts, channels, gussets, seats
from design.light_steel.truss.gussets import Edge, Outside
from design.light_steel.truss.pairs import BOLT, HOLE
from design.light_steel.truss.runs import Arm, Run, set_out
from design.light_steel.truss.structure import LightTruss
from design.messages import message
from design.model.builder import axis_letter
from design.model.records import NO_FORCES, Forces, Grid
from design.model.space import Frame, Y, in_space
from design.plane import Outline, Point, polygon, rectangle, round_up, unit
from design.search import first_passing
from design.truss.detailing import base_design, supports
from design.truss.detailing.context import Detailing
from design.truss.detailing.pieces import NodePlan, Shoe, Support
from design.truss.restraints import held_nodes
from design.truss.structure import Detail

_MARGINS = bolts.GUSSET_EDGE, 60, 80  # round the holes: one wider gusset spares thickening them all
_OVER_RIBS = 15  # to the chord


@frozen
class LightDetail(Detail):
    seat_forces: seats.SeatForces


@frozen
class Gusset:
    node: str
    arms: list[Arm]
    along: Point  # the axis of its drawing
    seat: Edge | None
    foot: Edge | None
    outline: Outline

    @property
    def key(self) -> str:
        return f"node-{self.node}/gusset"


class KitDetailing(Detailing):
    def __init__(self, truss: LightTruss, calculation: Calculation) -> None:
        super().__init__(truss, calculation)
        self.light = truss
        self.runs, self.arms = set_out(truss)
        self.under = round_up(max(map(self._underside, self.layout.supports)) + _OVER_RIBS, 10)

    def _underside(self, support: str) -> float:
        run = self.arms[support][0].run
        return run.pair.height / 2 / abs(run.axis.real) + self.gap

    def piece_at(self, node: NodePlan, half: int = 0) -> str:
        return self.builder.assembly(f"node-{node.name}", "Ф", "node_gusset")

    def gusset(self, node: str, shoe: Shoe, has_seat: bool) -> Gusset:
        arms, foot, seat = self.arms[node], None, None
        role, centre = arms[0].group.panels[0].role, arms[0].centre
        chords = [arm.run for arm in arms if arm.group.panels[0].role == role]
        along = unit(sum(run.axis * math.copysign(1, run.axis.real) for run in chords))
        if has_seat:
            outwards = along * (1j if role == "top_chord" else -1j)
            level = chords[0].pair.height / 2 + seats.OVER_CHORD
            seat = Edge(centre + outwards * round_up(level, 5), outwards, seats.SIDE)
        if node in self.layout.supports:
            foot, along = Edge(centre - 1j * shoe.drop, -1j, shoe.base.length), 1
        outlines = (gussets.outline_of(arms, along, seat, foot, margin) for margin in _MARGINS)
        options = (Gusset(node, arms, along, seat, foot, outline) for outline in outlines)
        return first_passing(options, partial(_check_plate, self.light))


def _check_bolts(trace: Trace, truss: LightTruss, gusset: Gusset) -> None:
    for arm in gusset.arms:
        names, count = [panel.id for panel in arm.group.panels], len(arm.holes)
        truss.bolts.update({(name, gusset.node): count for name in names})
        trace.say("say.channel_bolts", members=names, count=count, d=BOLT.diameter, hole=HOLE)
        bolts.check_bolt(trace, truss.materials, arm.run.pair, arm.bolt_force(trace))


def _check_plate(truss: LightTruss, trace: Trace, gusset: Gusset) -> None:
    plate = polygon(gusset.outline)
    for arm in (arm for arm in gusset.arms if arm.group.is_lapped):
        trace.say("say.gusset_under", member=arm.group.panels[0].id)
        gussets.check_lap(trace, truss.basis, arm, gusset.arms, plate)
    outside = []
    if gusset.seat:
        outside.append(Outside(gusset.seat.middle, truss.statics.node_loads(gusset.node)))
    if gusset.foot:
        outside.append(Outside(gusset.foot.middle, truss.statics.reactions[gusset.node]))
    gussets.check_sections(trace, truss.basis, gusset.arms, outside, plate)


def _keep_apart(detailing: KitDetailing, shapes: dict[str, shapely.Polygon], check: str) -> None:
    """`shapes` are by the chapter of each."""
    for (name, shape), (other, second) in combinations(shapes.items(), 2):
        if shape.intersects(second):
            trace, common = detailing.open_chapter(name), shape.intersection(second).area
            trace.say("say.channel_clash", other=other)
            trace.check(check, max(common, 1), 0, "mm2", "practice", is_detailing=True)


def _add_seat(detailing: KitDetailing, gusset: Gusset, seat: Edge, sizes: tuple[int, int]) -> None:
    (thickness, leg), key, half = sizes, f"node-{gusset.node}/seat", seats.SIDE / 2
    middle = detailing.space(seat.middle + seat.outwards * thickness / 2)
    frame = Frame(middle, in_space(1j * seat.outwards), Y)
    outline = rectangle(-half, -half, half, half)
    holes, builder = [(at, float(seats.HOLE)) for at in seats.HOLES], detailing.builder
    detailing.add_plate(
        builder.owner(gusset.key), key, "node_seat", frame, outline, thickness, holes
    )
    first, last = map(detailing.space, seat.ends)
    fillets = (first, last), in_space(-seat.outwards), Y, detailing.gap, leg, detailing.basis.shop
    builder.tee(f"{key}/weld", (gusset.key, key), *fillets)


def _add_gusset(detailing: KitDetailing, gusset: Gusset) -> NodePlan:
    centre, along = gusset.arms[0].centre, gusset.along
    node = NodePlan(gusset.node, centre, [])
    frame = Frame(detailing.space(centre), in_space(along), in_space(1j * along))
    places = [(at - centre) / along for arm in gusset.arms for at in arm.holes]
    holes = [(at, float(HOLE)) for at in gussets.told_apart(places)]
    outline = [(at - centre) / along for at in gusset.outline]
    assembly = detailing.piece_at(node)
    detailing.add_plate(assembly, gusset.key, "gusset", frame, outline, detailing.gap, holes)
    for arm in gusset.arms:
        for number, at in enumerate(arm.holes, 1):
            key = f"{node.prefix}{arm.run.key}/bolt-{number}"
            channels.bolt_through(detailing, key, arm.run, gusset.key, at, BOLT, "node_bolt")
    return node


def _connect(detailing: KitDetailing, node: NodePlan, support: Support | None) -> None:
    arms, statics, builder = detailing.arms[node.name], detailing.truss.statics, detailing.builder
    role, forces = "node", NO_FORCES
    if support:
        role = "support_node"
        forces = Forces(statics.uplift(node.name), statics.bearing(node.name), support.thrust)
    elif node.name in detailing.layout.splices:
        panels = [arm.group.panels[0] for arm in arms if arm.group.panels[0].is_chord]
        role, forces = "splice_node", detailing.forces_of(panels)
    parts = [*(key for key in builder.parts if key.startswith(node.prefix)), *node.loose_parts]
    members, at = [arm.run.key for arm in arms], detailing.space(node.centre)
    builder.connect(f"node-{node.name}", role, at, members, parts, forces, node.name)


def _battens(detailing: KitDetailing, run: Run, plates: dict[str, shapely.Polygon]) -> list[float]:
    stations = []
    for panel, ends in zip(run.panels, pairwise(run.arms), strict=True):
        trace, own = detailing.open_chapter(panel.id), [plates[arm.group.node] for arm in ends]
        stations += channels.place_battens(trace, detailing.light, run, ends, own)
    return stations


def detail(truss: LightTruss, calculation: Calculation) -> LightDetail | None:
    """None if a check fails."""
    detailing, job, layout = KitDetailing(truss, calculation), truss.job, truss.layout
    options = partial(base_design.ribbed_shoes, detailing, [], under=detailing.under)
    shoe = base_design.design_shoe(detailing, options)
    seated = {*layout.top, *(set(held_nodes(truss, "bottom_chord")) - set(layout.supports))}
    shaped = [detailing.gusset(node, shoe, node in seated) for node in layout.nodes]
    plates = {gusset.node: polygon(gusset.outline) for gusset in shaped}
    battens = {run: _battens(detailing, run, plates) for run in detailing.runs}
    if not calculation.ok:
        return None
    _keep_apart(detailing, plates, "plates_meet")
    _keep_apart(detailing, {run.panels[0].id: run.body for run in detailing.runs}, "channels_meet")
    for run in detailing.runs:
        channels.add_run(detailing, truss, run, battens[run])
    loads = [(node, load) for node in layout.top for load in truss.statics.node_loads(node)]
    forces = seats.seat_forces(layout, loads, max(truss.restraints.values()))
    trace = calculation.chapter("seat", message("role.node_seat"))
    sizes, bases = seats.design_seat(trace, truss.basis, forces), {}
    for gusset in shaped:
        trace = detailing.open_chapter(gusset.node)
        _check_bolts(trace, truss, gusset)
        _check_plate(truss, trace, gusset)
        node = _add_gusset(detailing, gusset)
        if gusset.seat:
            _add_seat(detailing, gusset, gusset.seat, sizes)
        if gusset.foot:
            bases[node.name] = support = supports.checked_support(detailing, node.name, shoe)
            ribs = shoe.drop - detailing.under
            plate = supports.add_shoe(detailing, node, shoe, support.base, ribs)
            node.loose_parts += supports.anchor(detailing, node.name, support, *plate)
        _connect(detailing, node, bases.get(node.name))
    if not calculation.ok:
        return None
    lines = tuple((str(n + 1), -n * job.spacing_m * 1000) for n in range(job.trusses))
    grid = Grid(((axis_letter(0), 0.0), (axis_letter(1), layout.span)), lines)
    model = detailing.builder.finish(grid, round(job.support_level_m * 1000), job.trusses)
    return LightDetail(model, (), detailing.axis_level, bases, None, forces)
