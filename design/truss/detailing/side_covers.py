"""Sizes the two plates that bridge a split gusset at a site splice."""

from dataclasses import replace

from design.calculation import Formula, Trace
from design.catalog.materials import bolt_size
from design.codes.steel import welds
from design.frozen import frozen
from design.plane import round_up
from design.truss.detailing.context import Detailing
from design.truss.detailing.pieces import Arm, NodePlan

BOLT_DIAMETER = 16
WELD_START = 10  # from the node
_CLEARANCE = 40  # from the chord's toe
# Height and reach, smallest plate first.
_SIZES = sorted(
    {
        (height, max(100, round_up(height * share, 10)))
        for height in (*range(100, 300, 20), *range(300, 950, 50))
        for share in (0.6, 1)
    },
    key=lambda size: (size[0] * size[1], size),
)

_COVER_FORCE = Formula("N_c = 1.2 * H / (cos_alpha + e_1 / e_2)", "N", "cover_force", "statics")
_FORCE = Formula("N_s = N_c * e_1 / e_2", "N", "side_cover_force", "statics")
_SHEAR = Formula("Q = Q_0 + N_s * tan_theta", "N", "side_cover_shear", "statics")
_COVER_STRESS = Formula(
    "sigma = sqrt((N_s + 6 * Q * a / h)**2 + 3 * Q**2) / (2 * t * (h - d))",
    "MPa",
    "side_cover_stress",
    "reduced_stress",
)
_GUSSET_STRESS = Formula(
    "sigma = sqrt(N_s**2 + 3 * Q**2) / (t * (h - d))", "MPa", "gusset_stress", "reduced_stress"
)
_WELD_FORCE = Formula("N_w = sqrt((N_s + 2 * Q * a / h)**2 + Q**2)", "N", "weld_force", "statics")


@frozen
class SideCovers:
    height: int
    reach: int  # to each side of the node
    depth: int  # from the node to their nearer edge
    leg: int = 0


class SplitNode:
    """The forces across the cut, and their sharing by the lever rule."""

    def __init__(self, detailing: Detailing, node: NodePlan) -> None:
        self._detailing, self._arms = detailing, node.chord_arms
        self._slope = sum(arm.direction.imag / arm.direction.real for arm in self._arms) / 2
        self._thrust, self._shear = _across_cut(detailing, node, self._slope)
        self._joint = detailing.joint(
            detailing.basis.gusset, detailing.basis.gusset, "cut", on_site=True
        )
        self._chosen: dict[int, tuple[int, SideCovers]] = {}

    def covers_for(self, thickness: int) -> SideCovers:
        """The smallest that pass beside a chord cover of this thickness, else the greatest."""
        if thickness not in self._chosen:
            # A thicker chord cover only loads the side covers more.
            start = max((at for t, (at, _) in self._chosen.items() if t < thickness), default=0)
            for index in range(start, len(_SIZES)):
                height, reach = _SIZES[index]
                toe = max(_toe_depth(arm, reach) for arm in self._arms)
                covers, trace = SideCovers(height, reach, round_up(toe + _CLEARANCE, 5)), Trace()
                force = self.cover_force(trace, covers, thickness)
                leg = self.check(trace, covers, thickness, force)
                if trace.ok:
                    break
            self._chosen[thickness] = index, replace(covers, leg=leg)
        return self._chosen[thickness][1]

    def _levers(self, covers: SideCovers, thickness: int) -> dict[str, float]:
        heel = max(arm.bar.heel_offset for arm in self._arms)
        return {"e_1": heel + thickness / 2, "e_2": covers.depth + covers.height / 2}

    def cover_force(self, trace: Trace, covers: SideCovers, thickness: int) -> float:
        cosine = min(abs(arm.direction.real) for arm in self._arms)
        levers = self._levers(covers, thickness)
        return trace.step(_COVER_FORCE, H=self._thrust, cos_alpha=cosine, **levers)

    def check(self, trace: Trace, covers: SideCovers, thickness: int, cover_force: float) -> int:
        """Return the leg of their welds."""
        height, gap = covers.height, self._detailing.gap
        trace.say("say.side_covers", height=height, length=2 * covers.reach, thickness=gap)
        force = trace.step(_FORCE, N_c=cover_force, **self._levers(covers, thickness))
        shear = trace.step(_SHEAR, Q_0=self._shear, N_s=force, tan_theta=abs(self._slope))
        loads, arm = {"N_s": force, "Q": shear, "h": height}, (covers.reach + WELD_START) / 2
        sizes = {"t": gap, "d": bolt_size(BOLT_DIAMETER).hole}
        r_y = self._detailing.basis.gusset.steel.r_y
        stress = trace.step(_COVER_STRESS, a=arm, **loads, **sizes)
        trace.check("side_covers", stress, r_y, "MPa", "reduced_stress")
        stress = trace.step(_GUSSET_STRESS, **loads, **sizes)
        trace.check("gusset_section", stress, r_y, "MPa", "reduced_stress")
        weld_force = trace.step(_WELD_FORCE, a=arm, **loads)
        fillet = welds.size_leg(self._joint, weld_force, runs=4, length=covers.reach - WELD_START)
        welds.check_fillet(trace, self._joint, fillet, weld_force, runs=4, is_flank=True)
        return fillet.leg


def _toe_depth(arm: Arm, reach: int) -> float:
    """How far the chord's toe hangs into the truss within `reach` of the node."""
    heel = arm.bar.heel
    at_node = -arm.bar.toe_offset / abs(heel.imag)
    return at_node + max(0, -arm.direction.imag * heel.imag) * reach / arm.direction.real**2


def _across_cut(detailing: Detailing, node: NodePlan, slope: float) -> tuple[float, float]:
    """The greatest thrust across the cut, and the shear that the chord's slope does not carry."""
    statics = detailing.truss.statics
    thrust = shear = 0.0
    for index, load in enumerate(statics.node_loads(node.name)):
        pulls = [(arm, statics.forces[arm.member.id][index] * arm.direction) for arm in node.arms]
        shared = abs(load) / 2 + sum(abs(pull) for arm, pull in pulls if not arm.direction.real) / 2
        for side in (-1, 1):
            total = sum(pull for arm, pull in pulls if arm.direction.real * side > 0)
            thrust = max(thrust, abs(total.real))
            shear = max(shear, abs(total.imag - total.real * slope) + shared)
    return thrust, shear
