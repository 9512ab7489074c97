"""A pinned base: a plate on four anchors inside the flanges, with a key that takes the thrust.

The concrete pushes the key below the plate. That couple tilts the plate, so the concrete under
it, the anchors and the foot of the column are all checked for it.
"""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, bolt_size, concretes
from design.codes.steel import anchors, base_plates
from design.light_steel.frame import section_checks
from design.light_steel.frame.basis import Basis, web_weld
from design.light_steel.frame.end_plates import web_flow
from design.light_steel.frame.layout import Layout
from design.light_steel.frame.statics import Statics
from design.plane import round_up

GROUT = 50
_OVERHANGS, _USUAL_THICKNESS = (20, 40, 60, 90, 120, 160, 200), 40
_LONGEST_OVERHANG = 120  # along the frame
_KEY_MARGIN, _LEAST_KEY_DEPTH = 30, 100

_LIFTED = Formula("M = 0.5 * Z * e / (e + a)", "Nmm/mm", "plate_moment", "base_plate")
_KEY_PRESSURE = Formula("q = H / (b * h)", "MPa", "frame_key_pressure", "concrete")
_KEY_MOMENT = Formula("M_k = H * (g + h / 2)", "Nmm", "frame_key_moment", "statics")
_KEY_STRESS = Formula("sigma = 6 * M_k / (b * t**2)", "MPa", "plate_stress", "bending")
_WITH_KEY = Formula("M = M_0 + M_k / (2 * b)", "Nmm/mm", "frame_plate_with_key", "statics")


@dataclass(frozen=True)
class Base:
    length: float
    width: float
    thickness: int
    anchor: BoltSize
    anchor_at: complex  # along the frame, and across it
    key_depth: int  # in the concrete
    key_thickness: int
    web_leg: int = 0
    embedment: int = 0  # of an anchor, below the top of the footing
    edge: int = 0  # the least from an anchor to the footing's side

    @property
    def key_width(self) -> float:
        return self.width - _KEY_MARGIN

    @property
    def key_arm(self) -> float:
        """From the plate to the middle of the key's bearing."""
        return GROUT + self.key_depth / 2

    @property
    def pocket_depth(self) -> int:
        return self.key_depth + 30

    @property
    def hole(self) -> int:
        return round_up(1.5 * self.anchor.diameter, 2)


def washer_of(anchor: BoltSize) -> tuple[int, int]:
    """The side and the thickness."""
    return round_up(2.9 * anchor.diameter, 10), 14 if anchor.diameter <= 24 else 20


def _pull(trace: Trace, base: Base, reaction: complex) -> float:
    """On two anchors."""
    moment = abs(reaction.real) * base.key_arm
    return base_plates.anchor_pull(trace, reaction.imag, moment, base.length, base.anchor_at.real)


def _pressure(trace: Trace, base: Base, reaction: complex) -> float:
    moment, pull = abs(reaction.real) * base.key_arm, _pull(Trace(), base, reaction)
    sizes = {"length": base.length, "width": base.width}
    return base_plates.edge_pressure(trace, reaction.imag, moment, pull, **sizes)


def _key_moment(trace: Trace, base: Base, thrust: float) -> float:
    return trace.step(_KEY_MOMENT, H=abs(thrust), g=GROUT, h=base.key_depth)


def _check_key(trace: Trace, basis: Basis, base: Base, thrust: float, r_b: float) -> float:
    pressure = trace.step(_KEY_PRESSURE, H=thrust, b=base.key_width, h=base.key_depth)
    trace.check("frame_key_bearing", pressure, r_b, "MPa", "concrete")
    moment = _key_moment(trace, base, thrust)
    stress = trace.step(_KEY_STRESS, M_k=moment, b=base.key_width, t=base.key_thickness)
    trace.check("frame_key", stress, basis.steel(base.key_thickness).r_y, "MPa", "bending")
    return moment


def _check_bearing(
    trace: Trace, layout: Layout, base: Base, reactions: list[complex]
) -> tuple[float, float]:
    """Returns the greatest pressure and the greatest pull of two anchors."""
    pressing = max(reactions, key=lambda reaction: _pressure(Trace(), base, reaction))
    trace.say("say.frame_base_pressed", axial=pressing.imag / 1e3, thrust=abs(pressing.real) / 1e3)
    pressure, r_b = _pressure(trace, base, pressing), concretes()[layout.job.support_concrete]
    trace.check("concrete_bearing", pressure, r_b, "MPa", "concrete")
    lifting = max(reactions, key=lambda reaction: _pull(Trace(), base, reaction))
    if not _pull(Trace(), base, lifting):
        return pressure, 0
    trace.say("say.frame_base_lifted", axial=lifting.imag / 1e3, thrust=abs(lifting.real) / 1e3)
    return pressure, _pull(trace, base, lifting)


def _plate_moment(
    trace: Trace, layout: Layout, base: Base, reactions: list[complex], pressure: float
) -> float:
    """The plate on each side of the key takes half the key's moment."""
    plates, depth = layout.plates, layout.depths["column_base"]
    clear, reach = depth - 2 * plates.flange, (base.width - plates.web) / 2

    def with_key(trace: Trace, moment: float, thrust: float) -> float:
        key_moment = _key_moment(Trace(), base, thrust)
        return trace.step(_WITH_KEY, M_0=moment, M_k=key_moment, b=base.key_width)

    def lifted(trace: Trace, reaction: complex) -> float:
        arms = {"e": base.anchor_at.imag - plates.web / 2, "a": base.anchor_at.real}
        moment = trace.step(_LIFTED, Z=_pull(Trace(), base, reaction), **arms)
        return with_key(trace, moment, reaction.real)

    field = base_plates.three_sides_moment(trace, pressure, clear, reach)
    overhang = max(base.length - depth, base.width - plates.width) / 2
    moments = [
        with_key(trace, field, max(abs(reaction.real) for reaction in reactions)),
        base_plates.cantilever_moment(trace, pressure, overhang),
    ]
    if pulling := [reaction for reaction in reactions if _pull(Trace(), base, reaction)]:
        moments.append(lifted(trace, max(pulling, key=lambda reaction: lifted(Trace(), reaction))))
    return max(moments)


def _checked(
    trace: Trace, basis: Basis, layout: Layout, base: Base, reactions: list[complex]
) -> Base:
    """Returns the base with its plate's thickness and its anchors' embedment."""
    concrete, thrust = layout.job.support_concrete, max(abs(each.real) for each in reactions)
    trace.say(
        "say.frame_key", width=base.key_width, depth=base.key_depth, thickness=base.key_thickness
    )
    _check_key(trace, basis, base, thrust, concretes()[concrete])
    pressure, pull = _check_bearing(trace, layout, base, reactions)
    spacing = 2 * min(base.anchor_at.real, base.anchor_at.imag)
    anchorage = anchors.design_anchorage(
        trace, basis.edition, base.anchor, concrete, spacing=spacing, tension=pull / 2
    )
    needed = 2 * base.anchor_at.real + washer_of(base.anchor)[0] + 16
    clear = layout.depths["column_base"] - 2 * layout.plates.flange
    trace.check("frame_anchor_room", needed, clear, "mm", "practice", is_detailing=True)
    moment = _plate_moment(Trace(), layout, base, reactions, pressure)
    for thickness in basis.thicknesses(20):
        base_plates.check_bending(
            trial := Trace(), basis.edition, moment, thickness, basis.steel(thickness)
        )
        if trial.ok:
            break
    trace.say("say.frame_base_plate", length=base.length, width=base.width, thickness=thickness)
    _plate_moment(trace, layout, base, reactions, pressure)
    base_plates.check_bending(trace, basis.edition, moment, thickness, basis.steel(thickness))
    # The key's pocket, which an anchor may pass through, holds nothing.
    embedment = base.pocket_depth + anchorage.embedment
    return replace(base, thickness=thickness, embedment=embedment, edge=anchorage.edge)


def _laid_out(basis: Basis, layout: Layout, reactions: list[complex], overhang: int) -> Base:
    """With the thinnest anchors and key that hold."""
    plates, r_b = layout.plates, concretes()[layout.job.support_concrete]
    thrust = max(abs(reaction.real) for reaction in reactions)
    length = layout.depths["column_base"] + 2 * min(overhang, _LONGEST_OVERHANG)
    for anchor in map(bolt_size, anchors.DIAMETERS):
        side, apart = washer_of(anchor)[0], anchors.least_spacing(anchor) / 2
        across = round_up(max(1.7 * plates.web + side / 2 + 8, apart), 5)
        width = round_up(max(plates.width + 2 * overhang, 2 * across + side + 20), 10)
        depth = max(_LEAST_KEY_DEPTH, round_up(thrust / ((width - _KEY_MARGIN) * r_b), 10))
        for key in basis.thicknesses(20):
            base = Base(length, width, 0, anchor, 0, depth, key)
            _check_key(trace := Trace(), basis, base, thrust, r_b)
            if trace.ok:
                break
        along = round_up(max(apart, (key + base.hole) / 2 + 8), 5)
        base = replace(base, anchor_at=complex(along, across))
        pull = max(_pull(Trace(), base, reaction) for reaction in reactions)
        if anchors.check_tension(Trace(), basis.edition, anchor, pull / 2):
            break
    return base


def _check_foot(trace: Trace, basis: Basis, layout: Layout, statics: Statics, base: Base) -> int:
    """The column's lowest section with the key's moment. Returns the leg of its web's welds."""
    plates, depth = layout.plates, layout.depths["column_base"]
    moment = float(np.abs(statics.reactions.real).max()) * base.key_arm
    forces = statics.at(0, 0)
    forces = replace(forces, moment=np.full_like(forces.moment, moment))
    axial, shear = float(np.abs(forces.axial).max()), float(np.abs(forces.shear).max())
    trace.say("say.frame_foot")
    sizes = depth, plates.area(depth, trace), plates.inertia(depth, trace)
    r_y = min(basis.steel(thickness).r_y for thickness in (plates.flange, plates.web))
    cut = section_checks.Cut(*sizes, axial=axial, moment=moment, shear=shear, braced=0)
    section_checks.strength(trace, section_checks.Rules(plates, r_y, phi_y=1, gamma_c=1), cut)
    trace.say("say.frame_end_welds")
    flow = web_flow(trace, plates, depth, forces)
    return web_weld(trace, basis, plates.web, base.thickness, flow)


def design_base(trace: Trace, basis: Basis, layout: Layout, statics: Statics) -> Base:
    """The smallest plate that holds at a usual thickness, else at any, else the nearest miss."""
    reactions: list[complex] = statics.reactions.ravel().tolist()
    tried: dict[int, tuple[float, Base]] = {}
    for thickest, overhang in product((_USUAL_THICKNESS, np.inf), _OVERHANGS):
        if overhang not in tried:
            base = _laid_out(basis, layout, reactions, overhang)
            base = _checked(trial := Trace(), basis, layout, base, reactions)
            tried[overhang] = trial.worst, base
        worst, base = tried[overhang]
        if worst <= 1 and base.thickness <= thickest:
            break
    else:
        base = min(tried.values(), key=lambda miss: miss[0])[1]
    _checked(trace, basis, layout, base, reactions)
    return replace(base, web_leg=_check_foot(trace, basis, layout, statics, base))
