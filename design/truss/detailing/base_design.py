"""Sizes a support's base: its plate, four anchors round the node, and a key for the thrust.

Both supports get the same plate, with holes wide enough for the roller's travel. On the pin the
washers are welded; on the roller they lie loose.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from design.calculation import Trace
from design.catalog.materials import BoltSize, bolt_size
from design.codes.steel import anchors
from design.plane import rectangle, round_down, round_up
from design.search import first_passing
from design.steel.connections import base as bases
from design.steel.connections.base import ALL_ROUND, LEAST_PLATE, Anchors, Base, Fields, Reaction
from design.steel.connections.shear_key import PlateKey
from design.truss.detailing import base_checks
from design.truss.detailing.base_checks import reactions, travel
from design.truss.detailing.context import Detailing
from design.truss.detailing.double_angles import WELD_CLEARANCE, set_back
from design.truss.detailing.gussets import held_points
from design.truss.detailing.pieces import SIDES, NodePlan, Shoe

_GREATEST_SIDE, _SIDE_STEP = 800, 20
_RIB_HEIGHTS, _HANDY_LEG = range(120, 910, 10), 6
_LEAST_DROP, _LEAST_WASHER, _LEAST_KEY = 150, 10, 12
_PLAY = 15  # in a hole, for setting the anchors
_LAP = 10  # of a washer past its hole, and of the plate past a washer
_KEY_WIDTHS, _KEY_DEPTHS = range(120, _GREATEST_SIDE, 20), range(80, 320, 20)


def design_shoe(
    detailing: Detailing, options: Callable[[int, int], Iterable[Shoe]], assumed: int = LEAST_PLATE
) -> Shoe:
    """Each size grows only for the check that it governs. It sets the level of the truss.

    `options` gives ever larger plates for a diameter of the anchors and a thickness.
    """

    def loaded(shoe: Shoe) -> list[tuple[Base, list[Reaction]]]:
        return [(shoe.base_at(n), reactions(detailing, n, shoe)) for n in detailing.layout.supports]

    def at_both(
        check: Callable[[Trace, Base, list[Reaction]], object],
    ) -> Callable[[Trace, Shoe], object]:
        return lambda trace, shoe: [check(trace, *support) for support in loaded(shoe)]

    def smallest(diameter: int) -> Shoe:
        keyed = (_with_key(detailing, shoe) for shoe in options(diameter, assumed))
        return first_passing(keyed, at_both(bases.check_bearing))

    shoe = first_passing(map(smallest, anchors.DIAMETERS), at_both(bases.check_anchors))
    thickness = max(bases.with_thickness(*support).thickness for support in loaded(shoe))
    if thickness > assumed:
        # A thicker plate lifts the node, so the thrust tilts the base more.
        return design_shoe(detailing, options, thickness)
    level = round(detailing.truss.job.support_level_m * 1000)
    detailing.axis_level = level + shoe.base.thickness + shoe.drop
    least = detailing.basis.weldable_plate(_LEAST_WASHER, shoe.base.plate, on_site=True)
    base = replace(shoe.base, anchors=replace(shoe.base.anchors, washer_thickness=least))
    tension = max(bases.anchor_tension(Trace(), *support) for support in loaded(shoe))
    return replace(shoe, base=bases.with_washers(base, tension))


def ribbed_shoes(
    detailing: Detailing, nodes: list[NodePlan], diameter: int, thickness: int, under: int = 0
) -> Iterator[Shoe]:
    """Without `nodes`, the ribs end that far `under` the node."""
    group = anchor_group(detailing, bolt_size(diameter))
    least = round_up(group.spacing + group.washer + max(travel(detailing), 2 * _LAP), _SIDE_STEP)
    for side in range(least, max(least, _GREATEST_SIDE) + 1, _SIDE_STEP):
        yield _shaped(detailing, nodes, group, side, thickness, under)


def anchor_group(detailing: Detailing, size: BoltSize) -> Anchors:
    hole = round_up(size.diameter + travel(detailing) + _PLAY, 5)
    washer = round_up(max(hole + travel(detailing) + 2 * _LAP, 4 * size.diameter), 10)
    # A sliding washer stays clear of the gusset's and the ribs' welds.
    room = detailing.gap + 2 * max(15, 1.2 * detailing.gap) + washer + travel(detailing)
    spacing = round_up(max(8 * size.diameter, room), 10)
    places = tuple(complex(x, y) * spacing / 2 for x in SIDES for y in SIDES)
    return Anchors(size, places, hole, washer, _LEAST_WASHER, ALL_ROUND)


def _headroom(group: Anchors) -> int:
    """Over the plate, for a washer, two nuts and the thread."""
    return round_up(4.5 * group.size.diameter, 10)


def _shaped(
    detailing: Detailing,
    nodes: list[NodePlan],
    group: Anchors,
    side: int,
    thickness: int,
    under: int,
) -> Shoe:
    statics = detailing.truss.statics
    reaction = max(statics.bearing(), statics.uplift())
    rib_width = round_down((side - detailing.gap) / 2, 5)
    for height in _RIB_HEIGHTS:
        trace = Trace()
        leg = base_checks.check_rib_weld(trace, detailing, reaction, rib_width, height)
        if trace.ok and leg <= max(_HANDY_LEG, base_checks.rib_joint(detailing).legs[0]):
            break
    drops = (_least_drop(detailing, node, group, side, height) for node in nodes)
    drop = round_up(max(drops, default=under + max(height, _headroom(group))), 10)
    drop = max([drop, *(_drop_to_clear(detailing, n, group, side, height - drop) for n in nodes)])
    # An anchor bends its corner of the plate from the gusset and the rib, over a 45° spread.
    reach = group.spacing + travel(detailing)
    lever, edge = (reach - detailing.gap) / 2, (side - reach) / 2
    fields = Fields(lever, 2 * (lever + min(lever, edge)), corner=(side - detailing.gap) / 2)
    concrete = detailing.truss.job.support_concrete
    base = Base(detailing.basis, concrete, side, side, group, fields, grout=0, thickness=thickness)
    return Shoe(base, rib_width, height, drop, reaction)


def _with_key(detailing: Detailing, shoe: Shoe) -> Shoe:
    """Under a pin that friction cannot hold."""
    base = shoe.base
    pins = (node for node, way in detailing.layout.supports.items() if way == "pin")
    loads = {pin: reactions(detailing, pin, shoe) for pin in pins}
    if keyed := frozenset(pin for pin in loads if bases.needs_key(base, loads[pin])):
        pushes = [reaction for pin in keyed for reaction in loads[pin]]
        keys = _keys(detailing, round(base.width))
        return replace(shoe, base=bases.with_key(base, keys, pushes), keyed=keyed)
    return shoe


def _keys(detailing: Detailing, side: int) -> Iterator[PlateKey]:
    """As wide and as shallow as can be, which bends it least. Only the widest may be thick."""
    *narrower, widest = (width for width in _KEY_WIDTHS if width <= side - 4 * _LAP)
    stock = detailing.basis.thicknesses(_LEAST_KEY)
    for width in narrower:
        yield from (PlateKey(width, _KEY_DEPTHS[0], t) for t in stock if t <= LEAST_PLATE)
    for depth in _KEY_DEPTHS:
        yield from (PlateKey(widest, depth, thickness) for thickness in stock)


def _least_drop(
    detailing: Detailing, node: NodePlan, group: Anchors, side: int, rib_height: int
) -> float:
    if not node.chord_arms:
        chord = next(arm for arm in node.arms if arm.member.is_chord)
        # A chord that goes on past the support passes over the anchors' nuts.
        return max(_LEAST_DROP, chord.bar.heel_offset + _headroom(group))
    # The top chord passes over the ribs, and its tail over the anchors' nuts.
    arm = node.chord_arms[0]
    cos, sin, toe = abs(arm.direction.real), arm.direction.imag, -arm.bar.toe_offset
    tail = max((side / 2 + arm.bar.angle.width * sin) / cos + 15, detailing.overhang(arm.bar)) + 10
    return max(under_chord(detailing, node) + rib_height, tail * sin + toe * cos + _headroom(group))


def _drop_to_clear(
    detailing: Detailing, node: NodePlan, group: Anchors, side: int, rib_top: float
) -> int:
    """A member that falls from the node must end, welds and all, above the plate and clear it."""
    falling = [arm for arm in node.lapped_arms if arm.direction.imag < -0.01]
    if not falling:
        return 0
    top = -under_chord(detailing, node) if node.chord_arms else max(rib_top, 0)
    ribs = [
        node.centre + point
        for point in rectangle(-detailing.gap / 2, -5000, detailing.gap / 2, top)
    ]
    trial = replace(node, obstacles=[(ribs, WELD_CLEARANCE + 1.2 * detailing.gap)])
    set_back(detailing, trial)
    depths = [(node.centre - point).imag for point in held_points(detailing, trial, 0)]
    nut = (group.spacing + travel(detailing) + group.size.across_flats) / 2
    for arm in falling:
        under = arm.bar.heel_offset if arm.bar.heel.imag < 0 else -arm.bar.toe_offset
        cos, sin = abs(arm.direction.real), -arm.direction.imag
        depths.append((side / 2 * sin + under) / cos + WELD_CLEARANCE)
        depths.append((nut * sin + under) / cos + _headroom(group))
    return round_up(max(depths) + 10, 10)


def under_chord(detailing: Detailing, node: NodePlan) -> int:
    """From the node's centre down to where the ribs may start."""
    arm = node.chord_arms[0]
    depth = (detailing.gap * arm.direction.imag - arm.bar.toe_offset) / abs(arm.direction.real)
    return round_up(depth + 30, 10)
