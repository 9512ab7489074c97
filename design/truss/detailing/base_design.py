"""Sizes a support's base: its plate, four anchors round the node, and a key for the thrust.

Both supports get the same plate, with holes wide enough for the roller's travel. On the pin the
washers are welded; on the roller they lie loose.
"""

from dataclasses import replace

from design.calculation import Trace
from design.catalog.materials import BoltSize, bolt_size
from design.codes.steel import anchors
from design.plane import rectangle, round_down, round_up
from design.truss.detailing import base_checks
from design.truss.detailing.base_checks import KEY_DEPTHS
from design.truss.detailing.gussets import held_points
from design.truss.detailing.pieces import AnchorGroup, Base, NodePlan, ShearKey
from design.truss.detailing.sticks import WELD_CLEARANCE, set_back
from design.truss.detailing.workshop import Workshop

_GREATEST_SIDE, _SIDE_STEP = 800, 20
_RIB_HEIGHTS, _HANDY_LEG = range(120, 910, 10), 6
_LEAST_DROP, _LEAST_THICKNESS, _LEAST_WASHER, _LEAST_KEY = 150, 20, 10, 12
_PLAY = 15  # in a hole, for setting the anchors
_LAP = 10  # of a washer past its hole, and of the plate past a washer
_KEY_WIDTHS = range(120, _GREATEST_SIDE, 20)


def design_base(shop: Workshop, nodes: list[NodePlan], assumed: int = _LEAST_THICKNESS) -> Base:
    """Each size grows only for the check that it governs."""
    for diameter in anchors.DIAMETERS:
        group = _anchor_group(shop, bolt_size(diameter))
        least = round_up(group.spacing + group.washer + max(group.travel, 2 * _LAP), _SIDE_STEP)
        for side in range(least, max(least, _GREATEST_SIDE) + 1, _SIDE_STEP):
            base, trace = _shaped(shop, nodes, group, side, assumed), Trace()
            for node in nodes:
                base_checks.check_bearing(trace, shop, node.name, base)
            if trace.ok:
                break
        tension = max(base_checks.anchor_tension(Trace(), shop, n.name, base) for n in nodes)
        if anchors.check_tension(Trace(), shop.basis.edition, group.size, tension):
            break
    for thickness in shop.basis.thicknesses(assumed):
        base, trace = replace(base, thickness=thickness), Trace()
        for node in nodes:
            base_checks.check_plate(trace, shop, node.name, base)
        if trace.ok:
            break
    if thickness > assumed:
        # A thicker plate lifts the node, so the thrust tilts the base more.
        return design_base(shop, nodes, thickness)
    least = shop.basis.weldable_plate(_LEAST_WASHER, shop.basis.plate(thickness), on_site=True)
    for thickness in shop.basis.thicknesses(least):
        group, trace = replace(group, washer_thickness=thickness), Trace()
        base_checks.check_washer(trace, shop, group, tension)
        if trace.ok:
            break
    return replace(base, anchors=group)


def _anchor_group(shop: Workshop, size: BoltSize) -> AnchorGroup:
    least, greatest = shop.truss.roller_travel
    travel = greatest - least
    hole = round_up(size.diameter + travel + _PLAY, 5)
    washer = round_up(max(hole + travel + 2 * _LAP, 4 * size.diameter), 10)
    # A sliding washer stays clear of the gusset's and the ribs' welds.
    room = shop.gap + 2 * max(15, 1.2 * shop.gap) + washer + travel
    spacing = round_up(max(8 * size.diameter, room), 10)
    return AnchorGroup(size, spacing, hole, washer, travel, (least + greatest) / 2)


def _shaped(
    shop: Workshop, nodes: list[NodePlan], group: AnchorGroup, side: int, thickness: int
) -> Base:
    statics = shop.truss.statics
    reaction = max(statics.bearing(), statics.uplift())
    rib_width = round_down((side - shop.gap) / 2, 5)
    for height in _RIB_HEIGHTS:
        trace = Trace()
        leg = base_checks.check_rib_weld(trace, shop, reaction, rib_width, height)
        if trace.ok and leg <= max(_HANDY_LEG, base_checks.rib_joint(shop).legs[0]):
            break
    drop = round_up(max(_least_drop(shop, node, group, side, height) for node in nodes), 10)
    drop = max(drop, *(_drop_to_clear(shop, node, group, side, height - drop) for node in nodes))
    base = Base(side, thickness, rib_width, height, drop, reaction, group)
    for node in nodes:
        if not base_checks.check_friction(Trace(), shop, node.name):
            return replace(base, key=_shear_key(shop, node.name, base))
    return base


def _shear_key(shop: Workshop, support: str, base: Base) -> ShearKey:
    """As wide and as shallow as can be, which bends it least."""
    widths = [width for width in _KEY_WIDTHS if width <= base.side - 4 * _LAP]
    trials = [(width, KEY_DEPTHS[0]) for width in widths]
    trials += [(widths[-1], depth) for depth in KEY_DEPTHS[1:]]
    for width, depth in trials:
        key, bearing = ShearKey(support, width, depth, _LEAST_KEY), Trace()
        base_checks.check_key_bearing(bearing, shop, key)
        if not bearing.ok:
            continue
        for thickness in shop.basis.thicknesses(_LEAST_KEY):
            key, trace = replace(key, thickness=thickness), Trace()
            base_checks.check_key(trace, shop, key, base)
            if trace.ok:
                break
        if key.thickness <= _LEAST_THICKNESS or width == widths[-1]:
            break
    return key


def _least_drop(
    shop: Workshop, node: NodePlan, group: AnchorGroup, side: int, rib_height: int
) -> float:
    if not node.chord_arms:
        chord = next(arm for arm in node.arms if arm.member.is_chord)
        # A chord that goes on past the support passes over the anchors' nuts.
        return max(_LEAST_DROP, chord.stick.heel_offset + group.headroom)
    # The top chord passes over the ribs, and its tail over the anchors' nuts.
    arm = node.chord_arms[0]
    cos, sin, toe = abs(arm.direction.real), arm.direction.imag, -arm.stick.toe_offset
    tail = max((side / 2 + arm.stick.angle.width * sin) / cos + 15, shop.overhang(arm.stick)) + 10
    return max(under_chord(shop, node) + rib_height, tail * sin + toe * cos + group.headroom)


def _drop_to_clear(
    shop: Workshop, node: NodePlan, group: AnchorGroup, side: int, rib_top: float
) -> int:
    """A member that falls from the node must end, welds and all, above the plate and clear it."""
    falling = [arm for arm in node.lapped_arms if arm.direction.imag < -0.01]
    if not falling:
        return 0
    top = -under_chord(shop, node) if node.chord_arms else max(rib_top, 0)
    ribs = [node.centre + point for point in rectangle(-shop.gap / 2, -5000, shop.gap / 2, top)]
    trial = replace(node, obstacles=[(ribs, WELD_CLEARANCE + 1.2 * shop.gap)])
    set_back(shop, trial)
    depths = [(node.centre - point).imag for point in held_points(shop, trial, 0)]
    nut = (group.spacing + group.travel + group.size.across_flats) / 2
    for arm in falling:
        under = arm.stick.heel_offset if arm.stick.heel.imag < 0 else -arm.stick.toe_offset
        cos, sin = abs(arm.direction.real), -arm.direction.imag
        depths.append((side / 2 * sin + under) / cos + WELD_CLEARANCE)
        depths.append((nut * sin + under) / cos + group.headroom)
    return round_up(max(depths) + 10, 10)


def under_chord(shop: Workshop, node: NodePlan) -> int:
    """From the node's centre down to where the ribs may start."""
    arm = node.chord_arms[0]
    depth = (shop.gap * arm.direction.imag - arm.stick.toe_offset) / abs(arm.direction.real)
    return round_up(depth + 30, 10)
