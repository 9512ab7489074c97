"""The checks of one member of two angles back to back, and the welds of its ends."""

import math

from design.calculation import Formula, Trace
from design.codes.steel import axial, welds
from design.codes.steel.welds import Fillet
from design.frozen import frozen
from design.plane import round_down, round_up
from design.steel import members
from design.truss.basis import Basis
from design.truss.bent_members import BentPair, check_sideways
from design.truss.demand import Demand
from design.truss.pairs import Pair

FAN = math.tan(math.radians(30))  # how a force spreads in a gusset
_SLENDER_WEB, _SLENDER_WEB_FACTOR = 60, 0.8
_EQUAL_ANGLE_OUTSTAND, _UNEQUAL_ANGLE_OUTSTAND = (0.40, 0.07), (0.43, 0.08)

_AREA = Formula("A = 2 * A_1", "mm2", "area", "statics")
_GYRATION = Formula("i_y = sqrt(I_1 / A_1 + (z_0 + t_g / 2)**2)", "mm", "gyration_out", "statics")
IN_PLANE = Formula("lambda_x = mu * l / i_x", "", "slenderness_in", "effective_length")
_OUT_OF_PLANE = Formula("lambda_y = l_1 / i_y", "", "slenderness_out", "effective_length")
_HEEL = Formula("N_h = k * N", "N", "heel_force", "practice")
_TOE = Formula("N_p = k * N", "N", "toe_force", "practice")


@frozen
class EndWelds:
    heel: Fillet
    toe: Fillet

    @property
    def lap(self) -> int:
        return max(self.heel.length, self.toe.length)


def gyration_out(trace: Trace, basis: Basis, angle: Pair) -> float:
    sizes = {"I_1": angle.inertia_out, "A_1": angle.area, "z_0": angle.centroid_out}
    return trace.step(_GYRATION, t_g=basis.gusset_thickness, **sizes)


def check_member(trace: Trace, basis: Basis, demand: Demand, angle: Pair) -> None:
    r_y = basis.angle(angle).steel.r_y
    if not demand.length:  # a lone node need not know it
        gamma_c = basis.edition.truss_member_factor
        axial.check_strength(trace, demand.force, angle.whole_area, r_y, gamma_c)
        return
    area = trace.step(_AREA, A_1=angle.area)
    gyration = gyration_out(trace, basis, angle)
    in_plane = trace.step(IN_PLANE, mu=demand.length_factor, l=demand.length, i_x=angle.gyration)
    out_of_plane = trace.step(_OUT_OF_PLANE, l_1=demand.length_out, i_y=gyration)
    slenderness = max(in_plane, out_of_plane)
    gamma_c = basis.edition.truss_member_factor if demand.tension else 1.0
    bent_ratio = 0.0
    if demand.flexures:
        trace.say("say.bent", moment=demand.moment / 1e6)
        bent = BentPair(trace, basis, demand, angle)
        bent.check_strength(trace)
        bent_ratio = bent.check_buckling(trace, in_plane, out_of_plane)
    if demand.side_bending:
        sideways = check_sideways(trace, basis, demand, angle, gyration)
        bent_ratio = max(bent_ratio, sideways)
    if demand.compression:
        axial.check_strength(trace, demand.force, area, r_y, gamma_c)
        _check_compression(trace, basis, demand, angle, (in_plane, out_of_plane), bent_ratio)
    elif demand.tension:
        sizes = {"area": area, "r_y": r_y, "slenderness": slenderness, "gamma_c": gamma_c}
        members.check_tie(trace, force=demand.tension, is_detailing=False, **sizes)
    else:
        limit = axial.UNLOADED_SLENDERNESS_LIMIT
        trace.check("slenderness", slenderness, limit, "", "compression_slenderness")


def _check_compression(
    trace: Trace,
    basis: Basis,
    demand: Demand,
    angle: Pair,
    slendernesses: tuple[float, float],
    bent_ratio: float,
) -> None:
    in_plane, out_of_plane = slendernesses
    r_y, force = basis.angle(angle).steel.r_y, demand.compression
    slenderness = max(in_plane, out_of_plane)
    is_slender_web = not demand.member.is_main and slenderness > _SLENDER_WEB
    gamma_c = _SLENDER_WEB_FACTOR if is_slender_web else basis.edition.truss_member_factor
    planes = []
    for name, value in (("buckling_in_plane", in_plane), ("buckling_out_of_plane", out_of_plane)):
        trace.say(f"say.{name}")
        planes.append(
            members.check_axes(
                trace,
                basis.edition,
                [(value, "c")],
                force=force,
                area=2 * angle.area,
                r_y=r_y,
                gamma_c=gamma_c,
                name=name,
            )
        )
    capacity, lambda_bar, _ = min(planes)
    capacity = min(capacity, force / bent_ratio) if bent_ratio else capacity
    trace.say("say.strut_limits")
    limit = axial.slenderness_limit(trace, force, capacity, is_main=demand.member.is_main)
    trace.check("slenderness", slenderness, limit, "", "compression_slenderness")
    axial.check_outstand(
        trace,
        outstand=max(angle.width, angle.outstand) - angle.thickness - angle.rolled.root_radius,
        thickness=angle.thickness,
        r_y=r_y,
        lambda_bar=lambda_bar,
        relief=1
        if demand.flexures
        else axial.plate_relief(trace, force, capacity, slenderness / limit),
        factors=_EQUAL_ANGLE_OUTSTAND if angle.is_equal else _UNEQUAL_ANGLE_OUTSTAND,
    )


def needed_width(basis: Basis, demand: Demand) -> float:
    """Of gusset under a member's end, with an allowance for buckling."""
    force = max(1.02 * demand.tension, 1.25 * demand.compression)
    return force / (basis.gusset_thickness * basis.gusset.steel.r_y)


def _drawn_out(joint: welds.Joint, fillet: Fillet, length: float) -> Fillet:
    longest = round_down(joint.longest_flank(fillet.leg) + 10, 10)
    return Fillet(fillet.leg, max(fillet.length, min(round_up(length, 10), longest)))


def design_end_welds(trace: Trace, basis: Basis, demand: Demand, angle: Pair) -> EndWelds:
    heel_joint = basis.heel_joint(angle, on_site=demand.on_site)
    toe_joint = basis.toe_joint(angle, on_site=demand.on_site)
    handy = max(120, 1.6 * angle.width)
    heel = welds.size_flank(heel_joint, angle.heel_share * demand.force, runs=2, handy_length=handy)
    least_lap = round_up(5 * min(angle.thickness, basis.gusset_thickness), 10)
    heel = Fillet(heel.leg, max(heel.length, least_lap))
    toe = welds.size_flank(
        toe_joint, angle.toe_share * demand.force, runs=2, handy_length=heel.length
    )
    # Short stout welds would tear the gusset: draw them out until the force can spread.
    missing = (needed_width(basis, demand) - angle.width) / FAN - heel.length - toe.length
    if missing > 0:
        longer = min(toe.length + missing, heel.length + missing / 2)
        toe, missing = _drawn_out(toe_joint, toe, longer), missing + toe.length
        heel = _drawn_out(heel_joint, heel, heel.length + missing - toe.length)
    for name, formula, share, joint, fillet in (
        ("heel", _HEEL, angle.heel_share, heel_joint, heel),
        ("toe", _TOE, angle.toe_share, toe_joint, toe),
    ):
        trace.say(f"say.{name}_weld", leg=fillet.leg, length=fillet.length)
        force = trace.step(formula, k=share, N=demand.force)
        welds.check_fillet(trace, joint, fillet, force, runs=2, is_flank=True)
    return EndWelds(heel, toe)


def check_with_welds(trace: Trace, basis: Basis, demand: Demand, angle: Pair) -> None:
    """For a trial. One that has no lapped end must still take the least weld on its toe."""
    check_member(trace, basis, demand, angle)
    if trace.ok and demand.ends_on_gusset:
        design_end_welds(trace, basis, demand, angle)
    elif trace.ok:
        joint = basis.toe_joint(angle)
        welds.check_size(trace, joint, Fillet(joint.legs[0], welds.shortest(joint.legs[0])))


def trial_ratio(basis: Basis, demand: Demand, angle: Pair) -> float:
    check_with_welds(trace := Trace(), basis, demand, angle)
    return trace.worst
