"""A base plate on concrete with its anchors, washers, grout and key: what it is, and its checks.

A kind lays the plate out round what stands on it, and says which `Fields` that leaves. Points are
on the plate, from its middle: x runs along its length, in the plane of the shear and the moment.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, concretes
from design.codes.steel import anchors, base_plates
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.model.records import Bolt
from design.model.space import ORIGIN, Z
from design.plane import Point, round_down
from design.search import first_passing, passes
from design.steel.connections.shear_key import Key, PlateKey, check_key, key_moment
from design.steel.supply import Supply

GROUT = 50
LEAST_PLATE = 20
ANCHOR_STEEL = "Ст3пс2"
ALL_ROUND = -1j, 1, 1j, -1

_TILT = Formula("M = M_0 + H * h_k", "Nmm", "base_tilt", "statics")
_NET_WIDTH = Formula("B = B_0 - n * pi * d**2 / (4 * L)", "mm", "base_net_width", "statics")
_LIFTED = Formula("M = P * c / w", "Nmm/mm", "anchor_moment", "practice")
_WITH_KEY = Formula("M = M_0 + M_k / (2 * b)", "Nmm/mm", "plate_with_key", "statics")
_WASHER = Formula("sigma = 1.5 * P * (D - d) / ((b - d) * t**2)", "MPa", "normal_stress", "statics")


@frozen
class Reaction:
    """In one combination, at the underside of the plate."""

    force: float  # compression is positive
    shear: float = 0
    moment: float = 0


@frozen
class Anchors:
    """Two equal rows across the plate, each anchor under a square washer."""

    size: BoltSize
    places: tuple[Point, ...]
    hole: int  # in the base plate
    washer: int
    washer_thickness: int
    welded_sides: tuple[Point, ...] = ()  # of a washer, by their outward directions

    @property
    def arm(self) -> float:
        return abs(self.places[0].real)

    @property
    def spacing(self) -> float:
        return min(abs(first - second) for first, second in combinations(self.places, 2))


@frozen
class Fields:
    """How a shaft, its ribs or its traverses divide the plate."""

    anchor_lever: float  # from an anchor to what holds the plate
    anchor_spread: float  # the width of plate that the anchor bends there
    ledge: float = 0
    on_three_sides: tuple[float, float] | None = None  # the free edge and the depth
    on_four_sides: tuple[float, float] | None = None
    corner: float = 0  # the side of a square that is held on two sides


@frozen
class Base:
    supply: Supply
    concrete: str
    length: float
    width: float
    anchors: Anchors
    fields: Fields
    grout: int = GROUT
    thickness: int = LEAST_PLATE
    key: Key | None = None
    chair: int = 0  # how far above the plate the washers lie, if the anchors pass beside it
    # Found by `anchored`: below the top of the concrete, and the least from its side.
    embedment: int = 0
    edge: int = 0

    @property
    def plate(self) -> Metal:
        return self.supply.plate(self.thickness)

    @property
    def r_b(self) -> float:
        return concretes()[self.concrete]

    @property
    def key_arm(self) -> float:
        """From the plate to the middle of the key's bearing."""
        return self.grout + self.key.depth / 2 if self.key else 0

    @property
    def anchor_grip(self) -> int:
        above = self.thickness + self.chair + self.anchors.washer_thickness
        return self.embedment + self.grout + above


def tilt(trace: Trace, base: Base, reaction: Reaction) -> float:
    """The concrete pushes a key below the plate, and that couple adds to the moment."""
    if not (base.key and reaction.shear):
        return abs(reaction.moment)
    return trace.step(_TILT, M_0=abs(reaction.moment), H=abs(reaction.shear), h_k=base.key_arm)


def _row_pull(trace: Trace, base: Base, reaction: Reaction) -> float:
    moment = tilt(trace, base, reaction)
    return base_plates.anchor_pull(trace, reaction.force, moment, base.length, base.anchors.arm)


def _tension(base: Base, reaction: Reaction) -> float:
    return _row_pull(Trace(), base, reaction) / (len(base.anchors.places) / 2)


def _pressure(trace: Trace, base: Base, reaction: Reaction) -> float:
    group, length, width = base.anchors, base.length, base.width
    if not base.grout:  # which would fill the holes
        width = trace.step(_NET_WIDTH, B_0=width, n=len(group.places), d=group.hole, L=length)
    moment, pull = tilt(trace, base, reaction), _row_pull(Trace(), base, reaction)
    return base_plates.edge_pressure(
        trace, reaction.force, moment, pull, length=length, width=width
    )


def _say(trace: Trace, key: str, reaction: Reaction) -> None:
    shear, moment = abs(reaction.shear) / 1e3, abs(reaction.moment) / 1e6
    trace.say(key, force=reaction.force / 1e3, shear=shear, moment=moment)


def check_bearing(trace: Trace, base: Base, reactions: Sequence[Reaction]) -> float:
    """Return the greatest pressure. No credit is taken for concrete around the plate."""
    worst = max(reactions, key=lambda reaction: _pressure(Trace(), base, reaction))
    _say(trace, "say.base_pressed", worst)
    pressure = _pressure(trace, base, worst)
    trace.check("concrete_bearing", pressure, base.r_b, "MPa", "concrete")
    return pressure


def anchor_tension(trace: Trace, base: Base, reactions: Sequence[Reaction]) -> float:
    """The greatest, of one anchor."""
    worst = max(reactions, key=lambda reaction: _tension(base, reaction))
    if tension := _tension(base, worst):
        _say(trace, "say.base_lifted", worst)
        _row_pull(trace, base, worst)
    return tension


def check_anchors(trace: Trace, base: Base, reactions: Sequence[Reaction]) -> None:
    tension = anchor_tension(trace, base, reactions)
    anchors.check_tension(trace, base.supply.edition, base.anchors.size, tension)


def _plate_moment(trace: Trace, base: Base, reactions: Sequence[Reaction]) -> float:
    """Every field takes the greatest pressure; those beside a key, half its moment too."""
    fields, key, pressure = base.fields, base.key, check_bearing(Trace(), base, reactions)

    def with_key(trace: Trace, moment: float, shear: float) -> float:
        if not isinstance(key, PlateKey):  # a stub stands under the shaft, which takes its moment
            return moment
        turning = key_moment(Trace(), key, abs(shear), base.grout)
        return trace.step(_WITH_KEY, M_0=moment, M_k=turning, b=key.width)

    def lifted(trace: Trace, reaction: Reaction) -> float:
        sizes = {"c": fields.anchor_lever, "w": fields.anchor_spread}
        moment = trace.step(_LIFTED, P=_tension(base, reaction), **sizes)
        return with_key(trace, moment, reaction.shear)

    held = [0.0]
    if fields.on_three_sides:
        held.append(base_plates.three_sides_moment(trace, pressure, *fields.on_three_sides))
    if fields.on_four_sides:
        held.append(base_plates.four_sides_moment(trace, pressure, *fields.on_four_sides))
    if fields.corner:
        held.append(base_plates.corner_moment(trace, pressure, fields.corner))
    moments = [with_key(trace, max(held), max(abs(reaction.shear) for reaction in reactions))]
    if fields.ledge:
        moments.append(base_plates.cantilever_moment(trace, pressure, fields.ledge))
    pulling = [reaction for reaction in reactions if _tension(base, reaction)]
    if pulling and not base.chair:
        moments.append(lifted(trace, max(pulling, key=lambda reaction: lifted(Trace(), reaction))))
    return max(moments)


def _check_bending(trace: Trace, supply: Supply, moment: float, thickness: int) -> None:
    base_plates.check_bending(trace, supply.edition, moment, thickness, supply.steel(thickness))


def with_thickness(base: Base, reactions: Sequence[Reaction]) -> Base:
    """The thinnest plate that holds, from the present one up."""
    moment = _plate_moment(Trace(), base, reactions)
    thickness = first_passing(
        base.supply.thicknesses(base.thickness),
        lambda trace, thickness: _check_bending(trace, base.supply, moment, thickness),
    )
    return replace(base, thickness=thickness)


def check_plate(trace: Trace, base: Base, reactions: Sequence[Reaction]) -> None:
    """The concrete under it, and its own bending."""
    sizes = {"length": base.length, "width": base.width, "thickness": base.thickness}
    trace.say("say.base_plate", concrete=base.concrete, **sizes)
    check_bearing(trace, base, reactions)
    _check_bending(trace, base.supply, _plate_moment(trace, base, reactions), base.thickness)


def check_shear(trace: Trace, base: Base, reactions: Sequence[Reaction]) -> Base:
    """By its key, which is returned with its welds, or else by friction."""
    if base.key:
        shear = max(abs(reaction.shear) for reaction in reactions)
        key = check_key(trace, base.supply, base.key, shear, base.plate, base.grout, base.r_b)
        return replace(base, key=key)
    if pushed := [reaction for reaction in reactions if reaction.shear]:
        worst = min(pushed, key=lambda reaction: reaction.force / abs(reaction.shear))
        anchors.check_friction(trace, abs(worst.shear), worst.force)
    return base


def needs_key(base: Base, reactions: Sequence[Reaction]) -> bool:
    return not passes(check_shear, replace(base, key=None), reactions)


def with_key(base: Base, keys: Iterable[Key], reactions: Sequence[Reaction]) -> Base:
    """The first of `keys` that holds."""
    keyed = (replace(base, key=key) for key in keys)
    return first_passing(keyed, lambda trace, option: check_shear(trace, option, reactions))


def _check_washer(trace: Trace, base: Base, tension: float, thickness: int) -> None:
    """It spans the plate's hole as a beam."""
    group = base.anchors
    sizes = {"D": group.hole, "d": group.size.hole, "b": group.washer, "t": thickness}
    stress = trace.step(_WASHER, P=tension, **sizes)
    trace.check("anchor_washer", stress, base.supply.steel(thickness).r_y, "MPa", "bending")


def with_washers(base: Base, tension: float) -> Base:
    """The thinnest that hold, from the present ones up."""
    thickness = first_passing(
        base.supply.thicknesses(base.anchors.washer_thickness),
        lambda trace, thickness: _check_washer(trace, base, tension, thickness),
    )
    return replace(base, anchors=replace(base.anchors, washer_thickness=thickness))


def _lost_depth(base: Base) -> int:
    """A key's pocket holds nothing for an anchor that passes through it or close by."""
    if not base.key:
        return 0
    length, width, depth = base.key.pocket
    at = base.anchors.places[0]
    gap = math.hypot(max(0, abs(at.real) - length / 2), max(0, abs(at.imag) - width / 2))
    return depth if gap < anchors.least_spacing(base.anchors.size) / 2 else 0


def anchored(trace: Trace, base: Base, reactions: Sequence[Reaction]) -> Base:
    """Check the anchors. Return the base with its washers and its embedment."""
    group, size = base.anchors, base.anchors.size
    trace.say("say.anchors", count=len(group.places), d=size.diameter, hole=group.hole)
    tension = anchor_tension(trace, base, reactions)
    anchorage = anchors.design_anchorage(
        trace, base.supply.edition, size, base.concrete, spacing=group.spacing, tension=tension
    )
    base = with_washers(base, tension)
    if tension:
        _check_washer(trace, base, tension, base.anchors.washer_thickness)
    if lost := _lost_depth(base):
        trace.say("say.anchors_past_pocket", depth=lost)
    base = replace(base, embedment=lost + anchorage.embedment, edge=anchorage.edge)
    bolt = anchor_bolt(base)
    spare = max(0, round_down(bolt.length - bolt.grip - bolt.nuts_height - size.diameter / 2, 10))
    trace.say("say.anchor_length", length=bolt.length, embedment=base.embedment + spare)
    return replace(base, embedment=base.embedment + spare)


def anchor_bolt(base: Base) -> Bolt:
    """With no key, parts or place yet."""
    size, grip = base.anchors.size, base.anchor_grip
    return Bolt("", (), size, ANCHOR_STEEL, ORIGIN, Z, grip, "anchor", is_anchor=True)
