"""Builds the support node: the gusset and two ribs on a base plate, with its anchors and key."""

from dataclasses import replace

from design.codes.steel import anchors
from design.model.records import Bolt
from design.model.space import Frame, Vector, X, Y, Z, add, scaled
from design.plane import Point, edges, rectangle, round_down, round_to, unit
from design.truss.detailing import base_checks
from design.truss.detailing.base_checks import SNIPE
from design.truss.detailing.base_design import under_chord
from design.truss.detailing.pieces import SIDES, Base, NodePlan, ShearKey, Support
from design.truss.detailing.sticks import WELD_CLEARANCE
from design.truss.detailing.workshop import GUSSETS, Workshop, sideways

_ANCHOR_STEEL = "Ст3пс2"


def add_support(shop: Workshop, node: NodePlan, base: Base) -> Support:
    top = -under_chord(shop, node) if node.chord_arms else max(base.rib_height - base.drop, 0)
    height = base.drop + top
    anchorage, key_leg = _check_base(shop, node.name, base)
    with shop.recording(node.name, GUSSETS) as trace:
        rib_leg = base_checks.check_rib_weld(trace, shop, base.reaction, base.rib_width, height)
        foot_leg = base_checks.check_feet(trace, shop, base)

    foot = node.centre - 1j * base.drop
    # A frame on the plate, with x towards midspan.
    inwards = shop.inwards(node.centre)
    on_plate = Frame(shop.space(foot), scaled(X, inwards), scaled(Y, inwards))
    plate, half = f"{node.prefix}base", base.side / 2
    places = [complex(x, y) * base.anchors.spacing / 2 for x in SIDES for y in SIDES]
    middle = Frame(on_plate.point((0, 0, -base.thickness / 2)), on_plate.x, on_plate.y)
    outline, holes = rectangle(-half, -half, half, half), [(at, base.anchors.hole) for at in places]
    shop.add_plate(shop.piece_at(node), plate, "base_plate", middle, outline, base.thickness, holes)
    is_roller = shop.layout.supports[node.name] == "roller"
    shift = round_to(base.anchors.shift, 5) if is_roller else 0
    for number, at in enumerate(places, 1):
        washer = _add_washer(shop, node, base, on_plate, number, at + shift * inwards)
        embedment = _add_anchor(shop, node, base, washer, anchorage.embedment, number)
    if key := base.key_at(node.name):
        _add_key(shop, node, key, on_plate.point((0, 0, -base.thickness)), key_leg)
    for side in SIDES:
        start, end = (shop.space(foot + end * half, side * shop.gap / 2) for end in (-1, 1))
        weld, parts = f"{node.prefix}foot{side:+}", (node.gusset_key(), plate)
        shop.weld(weld, parts, (start, end), (Z, sideways(side)), foot_leg, "Т3")
        _add_rib(shop, node, on_plate, side, (base.rib_width, height), (rib_leg, foot_leg))

    node.held_points += [foot - half, foot + half]
    node.held_points += [foot + complex(end * (shop.gap / 2 + 20), height + 10) for end in (-1, 1)]
    ribs = [foot + point for point in rectangle(-shop.gap / 2, 0, shop.gap / 2, height)]
    node.obstacles.append((ribs, WELD_CLEARANCE + rib_leg))
    return Support(base, base_checks.thrust(shop, node.name), embedment, anchorage.edge, shift)


def _check_base(shop: Workshop, support: str, base: Base) -> tuple[anchors.Anchorage, int]:
    """With the leg of the key's welds, if it has one."""
    group, concrete, key_leg = base.anchors, shop.truss.job.support_concrete, 0
    with shop.recording(support, None) as trace:
        trace.say("say.base", side=base.side, thickness=base.thickness, concrete=concrete)
        if "roller" in shop.layout.supports.values():
            trace.say("say.roller_friction", friction=base_checks.ROLLER_FRICTION)
        base_checks.check_bearing(trace, shop, support, base)
        trace.say("say.anchor_group", d=group.size.diameter, spacing=group.spacing, hole=group.hole)
        tension = base_checks.anchor_tension(trace, shop, support, base)
        anchorage = anchors.design_anchorage(
            trace, shop.basis.edition, group.size, concrete, spacing=group.spacing, tension=tension
        )
        base_checks.check_washer(trace, shop, group, tension)
        base_checks.check_plate(trace, shop, support, base)
        if key := base.key_at(support):
            trace.say("say.support_key", width=key.width, depth=key.depth, thickness=key.thickness)
            base_checks.check_key_bearing(trace, shop, key)
            key_leg = base_checks.check_key(trace, shop, key, base)
        else:
            base_checks.check_friction(trace, shop, support)
    return anchorage, key_leg


def _add_washer(
    shop: Workshop, node: NodePlan, base: Base, on_plate: Frame, number: int, at: Point
) -> Vector:
    """Return the centre of its top. On the roller it lies loose."""
    group, washer = base.anchors, f"{node.prefix}washer-{number}"
    thickness, reach = group.washer_thickness, group.washer / 2
    middle = Frame(on_plate.point((0, 0, thickness / 2)), on_plate.x, on_plate.y)
    square = [at + point for point in rectangle(-reach, -reach, reach, reach)]
    assembly = shop.builder.assembly(washer, "Ш", "washer")
    shop.add_plate(assembly, washer, "washer", middle, square, thickness, [(at, group.size.hole)])
    metals = shop.basis.plate(thickness), shop.basis.plate(base.thickness)
    welded = edges(square) if shop.layout.supports[node.name] == "pin" else []
    for index, (a, b) in enumerate(welded):
        away = unit(b - a) * -1j
        shop.weld(
            f"{washer}/{index}",
            (washer, f"{node.prefix}base"),
            (on_plate.point((a.real, a.imag, 0)), on_plate.point((b.real, b.imag, 0))),
            (Z, on_plate.vector((away.real, away.imag, 0))),
            shop.joint(*metals, "cut", on_site=True).legs[0],
            "Н1",
            on_site=True,
            is_closed=True,
        )
    return on_plate.point((at.real, at.imag, thickness))


def _add_anchor(
    shop: Workshop, node: NodePlan, base: Base, top: Vector, embedment: int, number: int
) -> int:
    """Return its embedment: what a stock length has to spare goes into the concrete."""
    group, parts = base.anchors, (f"{node.prefix}washer-{number}", f"{node.prefix}base")
    plies = base.thickness + group.washer_thickness
    key, grip = f"{node.prefix}anchor-{number}", embedment + plies
    bolt = Bolt(key, parts, group.size, _ANCHOR_STEEL, top, Z, grip, "anchor", is_anchor=True)
    grip += max(0, round_down(bolt.length - grip - bolt.nuts_height - group.size.diameter / 2, 10))
    shop.builder.bolts.append(replace(bolt, seat=add(top, Z, -grip), grip=grip))
    return grip - plies


def _add_key(shop: Workshop, node: NodePlan, key: ShearKey, under: Vector, leg: int) -> None:
    name, frame, half = f"{node.prefix}key", Frame(under, Y, scaled(Z, -1)), key.width / 2
    outline = rectangle(-half, 0, half, key.depth)
    shop.add_plate(shop.piece_at(node), name, "support_key", frame, outline, key.thickness)
    for face in (-1, 1):
        start, end = (frame.point((y, 0, face * key.thickness / 2)) for y in (-half, half))
        parts, legs = (name, f"{node.prefix}base"), (frame.y, scaled(frame.z, face))
        shop.weld(f"{name}/{face:+}", parts, (start, end), legs, leg, "Т3")


def _add_rib(
    shop: Workshop,
    node: NodePlan,
    on_plate: Frame,
    side: int,
    size: tuple[int, int],
    legs: tuple[int, int],
) -> None:
    (width, height), half = size, shop.gap / 2
    key = f"{node.prefix}rib-{'front' if side < 0 else 'back'}"
    x, _, z = on_plate.origin
    frame = Frame((x, side * half, z), sideways(side), Z)
    outline = [SNIPE + 0j, width + 0j, complex(width, height), 1j * height, 1j * SNIPE]
    shop.add_plate(shop.piece_at(node), key, "rib", frame, outline, shop.gap)
    for face in (-1, 1):
        away: Vector = scaled(frame.z, face)
        for name, other, ends, along_rib, leg in (
            ("gusset", node.gusset_key(), ((0, SNIPE), (0, height)), frame.x, legs[0]),
            ("base", f"{node.prefix}base", ((SNIPE, 0), (width, 0)), Z, legs[1]),
        ):
            start, end = (frame.point((u, v, face * half)) for u, v in ends)
            shop.weld(
                f"{key}/{name}{face:+}", (key, other), (start, end), (along_rib, away), leg, "Т3"
            )
