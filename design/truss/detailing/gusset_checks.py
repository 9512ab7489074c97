"""The strength of a gusset: under each member's end, and across its weakest section."""

import shapely
from shapely.geometry.base import BaseGeometry

from design.calculation import Formula, Trace
from design.plane import Point, cross, dot, points_of, polygon, xy
from design.steel import members
from design.truss.detailing.chord_welds import Hold
from design.truss.detailing.context import GUSSETS, Detailing
from design.truss.detailing.pieces import Arm, NodePlan
from design.truss.members import FAN

_SPREAD = Formula("N_g = b_ef * t_g * R_y", "N", "gusset_spread", "strength")
_SLENDERNESS = Formula("lambda_ = 0.65 * l_g * sqrt(12) / t_g", "", "gusset_strut", "practice")
_TEAR_OUT = Formula("N_v = (0.58 * (l_h + l_p) + b) * t_g * R_y", "N", "tear_out", "practice")
_NORMAL = Formula(
    "sigma = V / (l * t_g) + 6 * (T * e + V * c) / (t_g * l**2)", "MPa", "normal_stress", "statics"
)
_SHEAR = Formula("tau = T / (l * t_g)", "MPa", "shear_stress", "statics")
REDUCED_STRESS = Formula(
    "sigma_ef = sqrt(sigma**2 + 3 * tau**2)", "MPa", "reduced_stress", "reduced_stress"
)


def _plate(node: NodePlan) -> BaseGeometry:
    return shapely.union_all([polygon(gusset.corners) for gusset in node.gussets])


def check_lapped_members(detailing: Detailing, node: NodePlan) -> None:
    plate = _plate(node)
    for arm in node.lapped_arms:
        if detailing.truss.statics.demands[arm.member.id].force:
            with detailing.recording(node.name, GUSSETS) as trace:
                trace.say("say.gusset_under", member=arm.member.id)
                _check_under(trace, detailing, node, arm, plate)


def _check_under(
    trace: Trace, detailing: Detailing, node: NodePlan, arm: Arm, plate: BaseGeometry
) -> None:
    """The force fans out at 30° from the welds' starts to the member's end (Whitmore)."""
    bar, demand = arm.bar, detailing.truss.statics.demands[arm.member.id]
    ends, r_y = detailing.truss.end_welds[arm.member.id], detailing.basis.gusset.steel.r_y
    heel = arm.at(arm.setback, bar.heel_offset + ends.heel.length * FAN)
    toe = arm.at(arm.setback, bar.toe_offset - ends.toe.length * FAN)
    width = plate.intersection(shapely.LineString(xy([heel, toe]))).length
    capacity = trace.step(_SPREAD, b_ef=width, t_g=detailing.gap, R_y=r_y)
    trace.check("gusset_spread", demand.force, capacity, "N", "strength")
    if demand.tension:
        lengths = {"l_h": ends.heel.length, "l_p": ends.toe.length, "b": bar.angle.width}
        capacity = trace.step(_TEAR_OUT, t_g=detailing.gap, R_y=r_y, **lengths)
        trace.check("gusset_tear_out", demand.tension, capacity, "N", "practice")
    if demand.compression:
        slenderness = trace.step(_SLENDERNESS, l_g=_free_length(node, arm), t_g=detailing.gap)
        members.check_axes(
            trace,
            detailing.basis.edition,
            [(slenderness, "c")],
            force=demand.compression,
            area=width * detailing.gap,
            r_y=r_y,
            name="gusset_buckling",
        )


def _free_length(node: NodePlan, arm: Arm) -> float:
    """Along the member's axis, from its end to the chord's toe or to the node.

    A flat brace runs beside its chord, which holds the plate: twice that distance is then a bound.
    """
    chords = [
        other
        for other in node.arms
        if (other.member.is_chord or not other.is_lapped) and other is not arm
    ]
    if not chords:
        return arm.setback
    metal = shapely.union_all(
        [
            polygon(other.body(other.is_lapped * other.bar.setbacks.get(node.name, 0)))
            for other in chords
        ]
    )
    axis = shapely.LineString(xy([arm.at(arm.setback), arm.centre]))
    return float(
        min(axis.difference(metal).length, 2 * metal.distance(shapely.Point(axis.coords[0])))
    )


def check_along_chord(
    trace: Trace, detailing: Detailing, hold: Hold, reaches: tuple[float, float]
) -> None:
    trace.say("say.gusset_along_chord")
    length, shift = max(1, reaches[1] - reaches[0]), abs(sum(reaches)) / 2
    _check_section(trace, detailing, list(hold.loads), length, -hold.arm.bar.toe_offset, shift)


def check_through_node(detailing: Detailing, node: NodePlan) -> None:
    """Where every member stops short, the gusset alone carries their forces across the node."""
    if node.name in detailing.layout.supports:
        inwards = detailing.inwards(node.centre)
        sides = [way for way in (inwards, -inwards) if _beyond(node, way)]
        cuts = [(complex(way), detailing.gap / 2, "say.gusset_beside_ribs") for way in sides]
    else:
        cuts = [(arm.direction, 0.0, "say.gusset_through_node") for arm in node.arms]
    for normal, offset, topic in cuts:
        foot, reach = node.centre + normal * offset, normal * 5e3j
        ends = points_of(
            _plate(node).intersection(shapely.LineString(xy([foot - reach, foot + reach])))
        )
        forces = [
            [force * arm.direction for force in detailing.truss.statics.forces[arm.member.id]]
            for arm in _beyond(node, normal)
        ]
        totals = [sum(pulls, 0j) for pulls in zip(*forces, strict=True)]
        loads = [(abs(cross(total, normal)), abs(dot(total, normal))) for total in totals]
        shift = abs(cross(normal, (ends[0] + ends[-1]) / 2 - node.centre))
        with detailing.recording(node.name, GUSSETS) as trace:
            trace.say(topic)
            _check_section(trace, detailing, loads, abs(ends[-1] - ends[0]), offset, shift)


def _beyond(node: NodePlan, normal: Point) -> list[Arm]:
    return [arm for arm in node.lapped_arms if dot(arm.direction, normal) > 1e-9]


def _check_section(
    trace: Trace,
    detailing: Detailing,
    loads: list[tuple[float, float]],
    length: float,
    offset: float,
    shift: float,
) -> None:
    """Loads along and across a section that lies `offset` from the node, its middle at `shift`."""

    def stress(trace: Trace, load: tuple[float, float]) -> float:
        sizes = {"l": length, "t_g": detailing.gap}
        sigma = trace.step(_NORMAL, T=load[0], V=load[1], e=offset, c=shift, **sizes)
        return trace.step(REDUCED_STRESS, sigma=sigma, tau=trace.step(_SHEAR, T=load[0], **sizes))

    worst = max(loads, key=lambda load: stress(Trace(), load))
    r_y = detailing.basis.gusset.steel.r_y
    trace.check("gusset_section", stress(trace, worst), r_y, "MPa", "reduced_stress")
