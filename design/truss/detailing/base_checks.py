"""The checks of a support's base, each under its own worst combination.

The node is a hinge, so a horizontal reaction tilts the base by its height under the node. One row
of anchors and the concrete under the other row resist that as a couple.
"""

from collections.abc import Callable

from design.calculation import Formula, Trace
from design.catalog.materials import concretes
from design.codes.steel import anchors, base_plates, welds
from design.codes.steel.welds import Fillet
from design.plane import Point
from design.truss.detailing.pieces import AnchorGroup, Base, ShearKey
from design.truss.detailing.workshop import Workshop

ROLLER_FRICTION = 0.1  # which the sheets ask of the sliding pad
SNIPE = 20
KEY_DEPTHS = range(80, 320, 20)

_TILT = Formula("M = H * h + U * e", "Nmm", "support_tilt", "statics")
_TENSION = Formula("Z = max(0, M / s - R / 2) / 2", "N", "support_anchor_force", "statics")
_PRESSING = Formula("N = max(0, R + 2 * Z)", "N", "support_pressing", "statics")
_AREA = Formula("A_pl = (B**2 - pi * d**2) * (1 - 2 * e / B)", "mm2", "bearing_area", "statics")
_ANCHOR_MOMENT = Formula("M = Z * a / (2 * (a + min(a, c)))", "Nmm/mm", "anchor_moment", "statics")
_WASHER = Formula("sigma = 1.5 * Z * (D - d) / ((b - d) * t**2)", "MPa", "normal_stress", "statics")
_KEY_MOMENT = Formula("M = H * h_k / 2", "Nmm", "support_key_moment", "statics")
_KEY_STRESS = Formula("sigma = 6 * M / (b * t**2)", "MPa", "normal_stress", "statics")
_KEY_WELD = Formula("N_w = sqrt(H**2 + (2 * M / t)**2)", "N", "weld_force", "fillet_moment")
_HALF = Formula("N_w = R / 2", "N", "weld_force", "practice")
_RIB_WELD = Formula("N_w = R / 2 * sqrt(1 + (6 * e / (l - 10))**2)", "N", "weld_force", "statics")
_FOOT_WELD = Formula(
    "N_w = sqrt((R / 2 + 6 * M / (l - 10))**2 + H**2)", "N", "weld_force", "statics"
)
_FOOT = Formula(
    "sigma = sqrt((R / 2 + 6 * M / l)**2 + 3 * H**2) / (t_g * l)",
    "MPa",
    "reduced_stress",
    "reduced_stress",
)


def reactions(shop: Workshop, support: str) -> list[Point]:
    """By combination: the size of the horizontal one, with the roller's friction, and the other."""
    found = shop.truss.statics.reactions
    rollers = [found[node] for node, way in shop.layout.supports.items() if way == "roller"]
    return [
        complex(abs(own.real) + ROLLER_FRICTION * sum(max(0, r.imag) for r in sliding), own.imag)
        for own, *sliding in zip(found[support], *rollers, strict=True)
    ]


def thrust(shop: Workshop, support: str) -> float:
    return max(reaction.real for reaction in reactions(shop, support))


def _at_worst(
    trace: Trace, shop: Workshop, support: str, effect: Callable[[Trace, Point], float]
) -> float:
    return effect(trace, max(reactions(shop, support), key=lambda force: effect(Trace(), force)))


def _tilt(trace: Trace, shop: Workshop, support: str, base: Base, reaction: Point) -> float:
    """On the roller the anchors stand off the node by up to half the travel."""
    key = base.key_at(support)
    height = base.drop + base.thickness + (key.depth / 2 if key else 0)
    shift = base.anchors.travel / 2 if shop.layout.supports[support] == "roller" else 0
    return trace.step(_TILT, H=reaction.real, h=height, U=max(0, -reaction.imag), e=shift)


def anchor_tension(trace: Trace, shop: Workshop, support: str, base: Base) -> float:
    def tension(trace: Trace, reaction: Point) -> float:
        moment = _tilt(trace, shop, support, base, reaction)
        return trace.step(_TENSION, M=moment, s=base.anchors.spacing, R=reaction.imag)

    return _at_worst(trace, shop, support, tension)


def check_bearing(trace: Trace, shop: Workshop, support: str, base: Base) -> float:
    """Return the pressure, which is even over an area that is centred on the force."""
    spacing, r_b = base.anchors.spacing, concretes()[shop.truss.job.support_concrete]

    def pressure(trace: Trace, reaction: Point) -> float:
        moment = _tilt(trace, shop, support, base, reaction)
        tension = trace.step(_TENSION, M=moment, s=spacing, R=reaction.imag)
        force = trace.step(_PRESSING, R=reaction.imag, Z=tension)
        shift = min(moment / force, spacing / 2) if force else 0
        area = trace.step(_AREA, B=base.side, d=base.anchors.hole, e=shift)
        return base_plates.check_bearing(trace, force, area, r_b)

    return _at_worst(trace, shop, support, pressure)


def check_plate(trace: Trace, shop: Workshop, support: str, base: Base) -> None:
    """An anchor bends its corner of the plate from the gusset and the rib, over a 45° spread."""
    edition, steel = shop.basis.edition, shop.basis.plate(base.thickness).steel
    pressure = check_bearing(Trace(), shop, support, base)
    moment = base_plates.corner_moment(trace, pressure, (base.side - shop.gap) / 2)
    base_plates.check_bending(trace, edition, moment, base.thickness, steel)
    if tension := anchor_tension(Trace(), shop, support, base):
        group = base.anchors
        lever, edge = (group.spacing + group.travel - shop.gap) / 2, (base.side - group.spacing) / 2
        moment = trace.step(_ANCHOR_MOMENT, Z=tension, a=lever, c=edge - group.travel / 2)
        base_plates.check_bending(trace, edition, moment, base.thickness, steel)
    if key := base.key_at(support):
        moment = trace.step(_KEY_MOMENT, H=thrust(shop, support), h_k=key.depth)
        base_plates.check_bending(trace, edition, moment / (2 * key.width), base.thickness, steel)


def check_washer(trace: Trace, shop: Workshop, group: AnchorGroup, tension: float) -> None:
    """It spans the plate's hole as a beam."""
    if tension:
        sizes = {"D": group.hole, "d": group.size.hole, "b": group.washer}
        stress = trace.step(_WASHER, Z=tension, t=group.washer_thickness, **sizes)
        r_y = shop.basis.plate(group.washer_thickness).steel.r_y
        trace.check("support_washer", stress, r_y, "MPa", "bending")


def check_friction(trace: Trace, shop: Workshop, support: str) -> bool:
    """Whether the pin holds its horizontal reactions with no key."""
    pushed = [reaction for reaction in reactions(shop, support) if reaction.real]
    if shop.layout.supports[support] == "roller" or not pushed:
        return True
    worst = min(pushed, key=lambda reaction: reaction.imag / reaction.real)
    return anchors.check_friction(trace, worst.real, worst.imag)


def check_key_bearing(trace: Trace, shop: Workshop, key: ShearKey) -> None:
    r_b = concretes()[shop.truss.job.support_concrete]
    base_plates.check_bearing(trace, thrust(shop, key.support), key.width * key.depth, r_b)


def check_key(trace: Trace, shop: Workshop, key: ShearKey, base: Base) -> int:
    """Return the leg of its welds, which hold it as a couple."""
    force, metal = thrust(shop, key.support), shop.basis.plate(key.thickness)
    moment = trace.step(_KEY_MOMENT, H=force, h_k=key.depth)
    stress = trace.step(_KEY_STRESS, M=moment, b=key.width, t=key.thickness)
    trace.check("support_key_bending", stress, metal.steel.r_y, "MPa", "bending")
    joint = shop.joint(metal, shop.basis.plate(base.thickness))
    force = trace.step(_KEY_WELD, H=force, M=moment, t=key.thickness)
    fillet = welds.size_leg(joint, force, runs=2, length=key.width)
    welds.check_fillet(trace, joint, fillet, force, runs=2)
    return fillet.leg


def rib_joint(shop: Workshop) -> welds.Joint:
    return shop.joint(shop.basis.gusset, shop.basis.gusset)


def check_rib_weld(trace: Trace, shop: Workshop, reaction: float, width: int, height: int) -> int:
    """Return the leg."""
    inputs = {"R": reaction, "e": (width + SNIPE) / 2, "l": height - SNIPE}
    joint = rib_joint(shop)
    fillet = welds.size_leg(joint, _RIB_WELD.evaluate(inputs), runs=4, length=height - SNIPE)
    trace.say("say.rib_weld", leg=fillet.leg, length=fillet.length)
    welds.check_fillet(trace, joint, fillet, trace.step(_RIB_WELD, **inputs), runs=4)
    return fillet.leg


def check_feet(trace: Trace, shop: Workshop, base: Base) -> int:
    """The gusset and the ribs each take half the reaction; the gusset alone takes the tilt.

    Return the leg of their welds to the plate, which is the same at both supports.
    """
    joint = shop.joint(shop.basis.gusset, shop.basis.plate(base.thickness))
    loads = [
        {"R": abs(force.imag), "H": force.real, "M": _tilt(Trace(), shop, node, base, force)}
        for node in shop.layout.supports
        for force in reactions(shop, node)
    ]
    load = max(loads, key=lambda load: _FOOT_WELD.evaluate({**load, "l": base.side}))
    rib = base.rib_width - SNIPE
    leg = max(
        welds.size_leg(joint, force, runs=runs, length=length).leg
        for force, runs, length in (
            (_FOOT_WELD.evaluate({**load, "l": base.side}), 2, base.side),
            (base.reaction / 2, 4, rib),
        )
    )
    trace.say("say.gusset_on_base", leg=leg, length=base.side)
    force = trace.step(_FOOT_WELD, l=base.side, **load)
    welds.check_fillet(trace, joint, Fillet(leg, base.side), force, runs=2)
    stress = trace.step(_FOOT, l=base.side, t_g=shop.gap, **load)
    trace.check("gusset_section", stress, shop.basis.gusset.steel.r_y, "MPa", "reduced_stress")
    trace.say("say.ribs_on_base", leg=leg, length=rib)
    welds.check_fillet(trace, joint, Fillet(leg, rib), trace.step(_HALF, R=base.reaction), runs=4)
    return leg
