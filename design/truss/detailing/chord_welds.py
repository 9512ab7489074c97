"""The welds between a chord and a gusset.

Where purlins or covers sit on the chord, the gusset is sunk between the angles. The weld in that
slot cannot be inspected, so the toe welds take the whole force, with its eccentricity.
"""

import math

from design.calculation import Formula, Trace
from design.codes.steel import welds
from design.codes.steel.welds import Fillet
from design.frozen import frozen
from design.plane import Point, cross, dot, round_down, unit
from design.truss.detailing.context import Detailing
from design.truss.detailing.pieces import Arm, NodePlan

_DEEPEST_SLOT = 30  # under the heel

_SPLICED = Formula("T = max(abs(1.2 * N - N_c), 0.6 * N)", "N", "spliced_chord_force", "practice")
_MOMENT = Formula("M = T * e + V * c", "Nmm", "weld_moment", "statics")
_TOE_ONLY = Formula(
    "N_w = sqrt((xi * T)**2 + (V + 6 * M / (l - 10))**2)", "N", "weld_force", "statics"
)
_SHARE = Formula("N_w = k * sqrt(T**2 + V**2)", "N", "weld_force", "practice")


@frozen
class Hold:
    """One chord length on one gusset."""

    arm: Arm
    runs_through: bool
    is_sunk: bool
    loads: tuple[tuple[float, float], ...]  # along and across the chord, by combination


def holds_of(detailing: Detailing, node: NodePlan, trace: Trace) -> list[Hold]:
    statics, arms = detailing.truss.statics, node.chord_arms
    if not arms:
        return []
    if node.name in detailing.layout.splices:
        across = max(abs(load) for load in statics.node_loads(node.name)) / 2
        across += (
            max(abs(dot(force, node.upright)) for force in web_resultants(detailing, node)) / 2
        )
        holds = []
        for arm in arms:
            force = statics.demands[arm.member.id].force
            trace.say("say.spliced_chord", member=arm.member.id)
            along = trace.step(_SPLICED, N=force, N_c=node.cover_force)
            holds.append(Hold(arm, False, True, ((along, across),)))
        return holds
    arm = max(arms, key=lambda arm: arm.direction.real * detailing.inwards(node.centre))
    loads = tuple(
        (abs(dot(force, arm.direction)), abs(cross(force, arm.direction)))
        for force in web_resultants(detailing, node)
    )
    return [Hold(arm, len(arms) == 2, arm.member.role == "top_chord", loads)]


def web_resultants(detailing: Detailing, node: NodePlan) -> list[Point]:
    """What the lapped members and the support put on the gusset, by combination."""
    statics = detailing.truss.statics
    count = len(statics.loading.combinations)
    totals = list(statics.reactions.get(node.name, (0j,) * count))
    for arm in node.lapped_arms:
        forces = statics.forces[arm.member.id]
        totals = [
            total + force * arm.direction for total, force in zip(totals, forces, strict=True)
        ]
    # A load may come to the gusset or to the chord; a purlin's weight comes only to the chord.
    loads = statics.node_loads(node.name)
    if node.name in detailing.layout.top:
        loads = [complex(load.real) for load in loads]
    if any(loads):
        totals += [total + load for total, load in zip(totals, loads, strict=True)]
    return totals


def design_welds(
    trace: Trace, detailing: Detailing, hold: Hold, reaches: tuple[float, float]
) -> dict[str, Fillet]:
    """The working welds by edge, over the given reaches along the hold's arm."""
    angle, length = hold.arm.bar.angle, round_down(reaches[1] - reaches[0], 5)
    length = max(length, 15)
    toe = detailing.basis.toe_joint(angle)
    if hold.is_sunk:
        return {"toe": _toe_only(trace, hold, toe, length, abs(sum(reaches)) / 2)}
    along, across = max(hold.loads, key=lambda load: math.hypot(*load))
    fillets = {}
    for edge, share, joint in (
        ("heel", angle.heel_share, detailing.basis.heel_joint(angle)),
        ("toe", angle.toe_share, toe),
    ):
        fillet = welds.size_leg(joint, share * math.hypot(along, across), runs=2, length=length)
        trace.say(f"say.chord_{edge}_weld", leg=fillet.leg, length=length)
        force = trace.step(_SHARE, k=share, T=along, V=across)
        welds.check_fillet(trace, joint, fillet, force, runs=2)
        fillets[edge] = fillet
    return fillets


def _toe_only(trace: Trace, hold: Hold, joint: welds.Joint, length: int, shift: float) -> Fillet:
    def force(trace: Trace, leg: int, load: tuple[float, float]) -> float:
        along, across = load
        # A chord's end is a flank joint: only 85 βf kf of it works along the chord.
        excess = 1 if hold.runs_through else max(1, (length - 10) / joint.longest_flank(leg))
        moment = trace.step(_MOMENT, T=along, e=-hold.arm.bar.toe_offset, V=across, c=shift)
        return trace.step(_TOE_ONLY, xi=excess, T=along, V=across, M=moment, l=length)

    for leg in joint.legs:
        worst = max(hold.loads, key=lambda load: force(Trace(), leg, load))
        if force(Trace(), leg, worst) <= 2 * (length - 10) * joint.strength_per_mm(leg):
            break
    trace.say("say.chord_toe_only", leg=leg, length=length)
    fillet = Fillet(leg, length)
    welds.check_fillet(trace, joint, fillet, force(trace, leg, worst), runs=2)
    return fillet


def add_slot_welds(
    detailing: Detailing, node: NodePlan, arm: Arm, gusset: str, edge: tuple[Point, Point]
) -> None:
    """Close the slot over one sunk edge of the gusset, as far as the chord covers it."""
    bar = arm.bar
    start, end = sorted(edge, key=arm.reach)
    along = unit(end - start)
    if node.name in detailing.layout.splices:
        end_reach = arm.end_at(bar.heel_offset - _DEEPEST_SLOT)
        start += along * max(0, end_reach - arm.reach(start)) / dot(along, arm.direction)
    length = round_down(dot(end - start, along), 5)
    leg = detailing.basis.heel_joint(bar.angle).legs[0]
    if length < welds.shortest(leg):
        return
    detailing.slot_welds(node.prefix, bar, gusset, (start, start + along * length), leg)
