"""Bolts of accuracy class B: shear, bearing, tension, friction and spacing."""

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize
from design.catalog.steels import Steel
from design.codes.editions import Edition
from design.codes.lookup import between
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.plane import round_to

HIGH_STRENGTH = "10.9"
# Rbs and Rbt. SP 16 gives class 5.8 no tensile strength.
_STRENGTHS = {"5.6": (210, 225), "5.8": (210, 0), "8.8": (332, 451), "10.9": (416, 728)}
_SNIP_STRENGTHS = {"5.6": (190, 210), "5.8": (200, 200), "8.8": (320, 400), "10.9": (400, 500)}
GRADES = tuple(_STRENGTHS)
# μ and γh under static load, with a clearance of 1 to 4 mm and tension set by torque.
SURFACES = {
    "blasted": (0.58, 1.12),
    "flame_cleaned": (0.42, 1.12),
    "brushed": (0.35, 1.17),
    "untreated": (0.25, 1.30),
}
# Run and Rbp; SNiP's table 59* is lower for mild steels.
_BEARING = (
    (360, 370, 380, 390, 430, 440, 450, 460, 470, 480, 490, 510, 540, 570, 590),
    (475, 485, 500, 515, 565, 580, 595, 605, 620, 630, 645, 670, 710, 750, 775),
)
_SNIP_BEARING = (360, 370, 380, 390, 470, 490, 600), (430, 450, 465, 485, 645, 690, 790)

_SHEAR = Formula("N_bs = R_bs * A_b * n_s * gamma_b", "N", "one_bolt_shear", "bolts")
_BEARING_FORCE = Formula("N_bp = R_bp * d_b * t * gamma_b", "N", "one_bolt_bearing", "bolts")
_TENSION = Formula("N_bt = R_bt * A_bn", "N", "one_bolt_tension", "bolts")
_LONG_JOINT = Formula(
    "beta = max(0.75, 1 - 0.005 * (l / d - 16))", "", "long_joint_factor", "long_joint"
)
_PRETENSION = Formula("P_b = R_bh * A_bn", "N", "bolt_pretension", "friction")
_FRICTION = Formula("N_bh = P_b * mu * k * gamma_b / gamma_h", "N", "one_bolt_friction", "friction")


@frozen
class Spacing:
    """`end` runs along the force and `edge` across it. A single bolt has no pitch."""

    pitch: float | None
    end: float
    edge: float


def strengths(edition: Edition, grade: str) -> tuple[float, float]:
    return (_SNIP_STRENGTHS if edition.key == "snip" else _STRENGTHS)[grade]


def bearing_strength(edition: Edition, steel: Steel) -> float:
    return between(steel.r_un, *(_SNIP_BEARING if edition.key == "snip" else _BEARING))


def shear_capacity(
    trace: Trace, edition: Edition, size: BoltSize, grade: str, *, planes: int, count: int
) -> float:
    """Of one bolt among `count`."""
    r_bs, gamma_b = strengths(edition, grade)[0], 0.9 if count > 1 else 1.0
    return trace.step(_SHEAR, R_bs=r_bs, A_b=size.area, n_s=planes, gamma_b=gamma_b)


def bearing_capacity(
    trace: Trace, edition: Edition, size: BoltSize, steel: Steel, thickness: float, spacing: Spacing
) -> float:
    """Of one bolt on the plies that bear one way. Close spacing lowers it."""
    closest = 0.8 if edition.key == "sp16" or steel.r_yn <= 285 else 0.75
    gamma_b = between(spacing.end / size.hole, (1.5, 2), (closest, 1))
    if spacing.pitch:
        gamma_b = 0.9 * min(gamma_b, between(spacing.pitch / size.hole, (2, 2.5), (closest, 1)))
    r_bp = bearing_strength(edition, steel)
    return trace.step(_BEARING_FORCE, R_bp=r_bp, d_b=size.diameter, t=thickness, gamma_b=gamma_b)


def long_joint_factor(trace: Trace, size: BoltSize, length: float) -> float:
    """`length` is between the outermost bolts, along the force."""
    return trace.step(_LONG_JOINT, l=length, d=size.hole) if length > 16 * size.hole else 1.0


def tension_capacity(trace: Trace, edition: Edition, size: BoltSize, grade: str) -> float:
    return trace.step(_TENSION, R_bt=strengths(edition, grade)[1], A_bn=size.net_area)


def pretension(trace: Trace, size: BoltSize) -> float:
    """Of class 10.9, which the sheets order: the 755 MPa of older tables needs a stronger bolt."""
    r_bh = _STRENGTHS[HIGH_STRENGTH][1]
    return trace.step(_PRETENSION, R_bh=r_bh, A_bn=size.net_area)


def friction_capacity(
    trace: Trace, size: BoltSize, surface: str, *, planes: int, count: int, is_dynamic: bool = False
) -> float:
    """Of one pretensioned bolt among `count`."""
    mu, gamma_h = SURFACES[surface]
    if is_dynamic:  # in holes 3 mm over the bolt
        gamma_h = 1.7 if surface == "untreated" else 1.35
    gamma_b = 0.8 if count < 5 else 0.9 if count < 10 else 1.0
    tension = pretension(trace, size)
    return trace.step(_FRICTION, P_b=tension, mu=mu, k=planes, gamma_b=gamma_b, gamma_h=gamma_h)


def friction_area(gross: float, net: float) -> float:
    """The area that counts at the holes of a friction joint under static load."""
    return gross if net >= 0.85 * gross else 1.18 * net


def least_spacing(edition: Edition, size: BoltSize, steel: Steel) -> tuple[float, float, float]:
    """Pitch, end distance, and distance to a cut edge."""
    is_strong = steel.r_yn >= 540 if edition.key == "sp16" else steel.r_yn > 375
    pitch, end = (3, 2.5) if is_strong else (2.5, 2)
    return pitch * size.hole, end * size.hole, 1.5 * size.hole


def angle_gauge(leg: float) -> int:
    """From the heel to one line of bolts in a leg that wide, as is usual."""
    return round_to(0.55 * leg, 5)


def greatest_pitch(size: BoltSize, thinnest: float) -> float:
    """In an edge row, by the thinnest outer ply."""
    return min(8 * size.hole, 12 * thinnest)


def greatest_edge(size: BoltSize, thinnest: float) -> float:
    return min(4 * size.hole, 8 * thinnest)


def check_bolt(
    trace: Trace,
    edition: Edition,
    grade: str,
    size: BoltSize,
    force: float,
    count: int,
    ply: Metal,
    spacing: Spacing,
) -> None:
    """One of `count` bolts in single shear, bearing on the weaker ply."""
    shear = shear_capacity(trace, edition, size, grade, planes=1, count=count)
    trace.check("one_bolt_shear", force, shear, "N", "bolts")
    bearing = bearing_capacity(trace, edition, size, ply.steel, ply.thickness, spacing)
    trace.check("one_bolt_bearing", force, bearing, "N", "bolts")
