"""Welds: consumables, limits on leg and length, and the failure sections."""

import math
from bisect import bisect_left
from functools import cache
from typing import Literal

from design.calculation import Formula, Trace
from design.catalog.materials import electrodes
from design.catalog.steels import Steel
from design.codes.editions import Edition
from design.frozen import frozen
from design.plane import EPSILON, round_up

Process = Literal["manual", "mechanised", "automatic"]
Edge = Literal["none", "cut", "rounded"]

LEAST_LENGTH = 50  # 40 mm that work and 10 mm of craters
WIRE, WIRE_STRENGTH = "Св-08Г2С", 215.0
FLUX_WIRE = "Св-10ГА"

_THICKNESS_BANDS = (5, 10, 16, 22, 32, 40, math.inf)
_AMENDED_LEGS = (3, 4, 6, 10, 12, 16, 16)
# By process, then by Ryn up to 285, up to 390 and above.
_EARLIER_LEGS = {
    "manual": ((4, 4, 4, 5, 5, 6, 6), (4, 5, 6, 7, 8, 9, 10), (5, 6, 7, 8, 9, 10, 12)),
    "mechanised": ((3, 4, 4, 5, 5, 6, 6), (3, 4, 5, 6, 7, 8, 9), (4, 5, 6, 7, 8, 9, 10)),
}

_WORKING = Formula("l_w = l - 10", "mm", "working_length", "fillet")
_WORKING_FLANK = Formula(
    "l_w = min(l - 10, 85 * beta_f * k_f)", "mm", "working_length", "fillet_limits"
)
_METAL = Formula("N_wf = n * beta_f * k_f * l_w * R_wf * gamma_c", "N", "weld_metal", "fillet")
_FUSION = Formula(
    "N_wz = n * beta_z * k_f * l_w * 0.45 * R_un * gamma_c", "N", "weld_fusion", "fillet"
)
_WITH_MOMENT = Formula(
    "N = sqrt(Q**2 + (H + 6 * M / (l - 10))**2)", "N", "weld_force", "fillet_moment"
)
_SEAM = Formula(
    "T_u = n * k_f * min(beta_f * R_wf, beta_z * 0.45 * R_un)", "N/mm", "seam_strength", "fillet"
)
_BUTT = Formula("R_wy = k * R_y", "MPa", "butt_strength", "butt")


@frozen
class Welding:
    """A process with its electrode or wire."""

    process: Process
    consumable: str
    r_wf: float

    def betas(self, leg: float) -> tuple[float, float]:
        """βf and βz; mechanised is wire of 1.4-2 mm, flat, horizontal or vertical.

        Automatic is wire of 3-5 mm under flux, in the gravity position.
        """
        if self.process == "automatic" and leg <= 16:
            return 1.1, 1.15
        if self.process == "manual" or leg > 12:
            return 0.7, 1.0
        return (0.9, 1.05) if leg <= 8 else (0.8, 1.0)


def welding(process: Process, electrode: str) -> Welding:
    if process != "manual":
        return Welding(process, WIRE if process == "mechanised" else FLUX_WIRE, WIRE_STRENGTH)
    return Welding(process, electrode, electrodes()[electrode])


def electrode_for(steel: Steel) -> str:
    return "Э46А" if steel.r_yn <= 290 else "Э50А"


def electrode_suits(electrode: str, steel: Steel) -> bool:
    """SP 16 clause 14.1.8 for mild steels; stronger ones need at least Э50."""
    r_wf, r_wz = electrodes()[electrode], 0.45 * steel.r_un
    return 1.1 * r_wz <= r_wf <= r_wz / 0.7 if steel.r_yn <= 290 else r_wf >= 215


@frozen
class Metal:
    """One of the two parts of a joint."""

    thickness: float
    steel: Steel


@frozen
class Fillet:
    leg: int
    length: int  # as drawn


@frozen
class Joint:
    """What a fillet weld between two given parts may be."""

    welding: Welding
    r_un: float
    least_leg: int
    greatest_leg: float

    @property
    def legs(self) -> tuple[int, ...]:
        """Legs worth trying, smallest first: few sizes make a truss easier to weld."""
        return _legs(self.least_leg, self.greatest_leg)

    def strength_per_mm(self, leg: float) -> float:
        beta_f, beta_z = self.welding.betas(leg)
        return leg * min(beta_f * self.welding.r_wf, beta_z * 0.45 * self.r_un)

    def longest_flank(self, leg: float) -> float:
        return 85 * self.welding.betas(leg)[0] * leg


@cache
def _legs(least: int, greatest: float) -> tuple[int, ...]:
    top = math.floor(greatest + EPSILON)
    first = max(least, min(4, top))
    return first, *(leg for leg in range(first + 1, top + 1) if leg % 2 == 0 or leg == top)


def least_leg(edition: Edition, process: Process, part: Metal, base: Metal) -> int:
    thin, thick = sorted((part.thickness, base.thickness))
    if edition.has_amended_least_legs:
        # Under 0.6 of the thick part the code leaves the leg to calculation: the thin part's
        # row then serves as a floor.
        row, ruling = _AMENDED_LEGS, thick if thin >= 0.6 * thick else thin
    else:
        r_yn = max(part.steel.r_yn, base.steel.r_yn)
        rows = _EARLIER_LEGS["manual" if process == "manual" else "mechanised"]
        row, ruling = rows[(r_yn > 285) + (r_yn > 390)], thick
    return row[bisect_left(_THICKNESS_BANDS, ruling)]


def joint(
    edition: Edition,
    welding: Welding,
    part: Metal,
    base: Metal,
    edge: Edge = "none",
) -> Joint:
    """`edge` says whether one leg lies on the cut or rolled edge of `part`."""
    greatest = 1.2 * min(part.thickness, base.thickness)
    if edge != "none":
        greatest = min(greatest, part.thickness * (0.9 if edge == "rounded" else 1))
    least = least_leg(edition, welding.process, part, base)
    return Joint(welding, min(part.steel.r_un, base.steel.r_un), least, greatest)


def shortest(leg: int) -> int:
    return max(LEAST_LENGTH, round_up(4 * leg + 10, 10))


def size_flank(joint: Joint, force: float, *, runs: int, handy_length: float) -> Fillet:
    """The smallest leg whose runs stay within `handy_length`, else the greatest leg."""
    for leg in joint.legs:
        working = force / (runs * joint.strength_per_mm(leg))
        fillet = Fillet(leg, max(round_up(working + 10, 10), shortest(leg)))
        if working <= joint.longest_flank(leg) and fillet.length <= handy_length:
            break
    return fillet


def size_leg(joint: Joint, force: float, *, runs: int, length: int) -> Fillet:
    """The smallest leg that carries `force` on runs of a given length, else the greatest."""
    for leg in joint.legs:
        if runs * (length - 10) * joint.strength_per_mm(leg) >= force:
            break
    return Fillet(leg, length)


def check_size(trace: Trace, joint: Joint, fillet: Fillet) -> None:
    for name, demand, capacity in (
        ("least_leg", joint.least_leg, fillet.leg),
        ("greatest_leg", fillet.leg, joint.greatest_leg),
        ("least_length", max(40, 4 * fillet.leg), fillet.length - 10),
    ):
        trace.check(name, demand, capacity, "mm", "fillet_limits", is_detailing=True)


def check_fillet(
    trace: Trace,
    joint: Joint,
    fillet: Fillet,
    force: float,
    *,
    runs: int,
    is_flank: bool = False,
    gamma_c: float = 1,
) -> None:
    """`runs` equal welds share `force`. A flank weld works over 85 βf kf at most."""
    beta_f, beta_z = joint.welding.betas(fillet.leg)
    if is_flank:
        working = trace.step(_WORKING_FLANK, l=fillet.length, beta_f=beta_f, k_f=fillet.leg)
    else:
        working = trace.step(_WORKING, l=fillet.length)
    sizes = {"n": runs, "k_f": fillet.leg, "l_w": working, "gamma_c": gamma_c}
    metal = trace.step(_METAL, beta_f=beta_f, R_wf=joint.welding.r_wf, **sizes)
    trace.check("weld_metal", force, metal, "N", "fillet")
    fusion = trace.step(_FUSION, beta_z=beta_z, R_un=joint.r_un, **sizes)
    trace.check("weld_fusion", force, fusion, "N", "fillet")
    check_size(trace, joint, fillet)


def check_seam(
    trace: Trace,
    joint: Joint,
    leg: int,
    flow: float,
    runs: int = 2,
    name: str = "frame_welds",
    clause: str = "fillet",
) -> None:
    """Continuous fillets under a force per millimetre."""
    beta_f, beta_z = joint.welding.betas(leg)
    strengths = {"R_wf": joint.welding.r_wf, "R_un": joint.r_un}
    capacity = trace.step(_SEAM, n=runs, k_f=leg, beta_f=beta_f, beta_z=beta_z, **strengths)
    trace.check(name, flow, capacity, "N/mm", clause)
    trace.check("greatest_leg", leg, joint.greatest_leg, "mm", "fillet_limits", is_detailing=True)


def design_leg(
    trace: Trace,
    joint: Joint,
    force: float,
    *,
    runs: int,
    length: float,
    say: str = "",
    gamma_c: float = 1,
) -> int:
    """Check the smallest leg that holds, and return it. `say` is a sentence that names the runs."""
    fillet = size_leg(joint, force / gamma_c, runs=runs, length=round(length))
    if say:
        trace.say(say, leg=fillet.leg, length=fillet.length)
    check_fillet(trace, joint, fillet, force, runs=runs, gamma_c=gamma_c)
    return fillet.leg


def force_with_moment(
    trace: Trace, length: float, *, along: float, moment: float, across: float = 0
) -> float:
    """The force that, spread evenly, would stress parallel runs as much as their worst end is."""
    return trace.step(_WITH_MOMENT, Q=along, H=across, M=moment, l=length)


def butt_strength(trace: Trace, steel: Steel, *, is_tension: bool, is_tested: bool) -> float:
    """Rwy of a full-penetration weld; `is_tested` by ultrasound or radiography."""
    return trace.step(_BUTT, k=0.85 if is_tension and not is_tested else 1.0, R_y=steel.r_y)


def butt_joint(process: Process, thickness: float) -> str:
    """The GOST code of a two-sided butt weld: square, single V or double V."""
    if process == "automatic":
        return "С7" if thickness <= 20 else "С25"
    return "С21" if thickness <= 20 else "С25"
