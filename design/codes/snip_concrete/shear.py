"""Inclined sections and punching. A flange and the load over the crack are left out: both help."""

from design.calculation import Formula, Trace
from design.codes.snip_concrete.materials import Concrete
from design.codes.sp63.materials import STEEL_MODULUS
from design.frozen import frozen

_PHI_W = Formula("phi_w1 = min(1.3, 1 + 5 * E_s / E_b * A_sw / (b * s))", "", "snip_phi_w", "strut")
_STRUT = Formula(
    "Q_u = 0.3 * phi_w1 * (1 - 0.01 * R_b) * R_b * b * h_0", "N", "snip_strut", "strut"
)
_CONCRETE = Formula("Q_b = 0.6 * R_bt * b * h_0", "N", "snip_concrete_shear", "inclined")
FLOW = Formula("q_sw = R_sw * A_sw / s", "N/mm", "snip_stirrup_flow", "inclined")
_CRACK = Formula(
    "c_0 = min(2 * h_0, max(h_0, sqrt(2 * R_bt * b * h_0**2 / q_sw)))",
    "mm",
    "snip_crack",
    "inclined",
)
_INCLINED = Formula(
    "Q_u = min(Q_b + q_sw * c_0, 2 * sqrt(2 * R_bt * b * h_0**2 * q_sw))",
    "N",
    "snip_inclined",
    "inclined",
)
_BETWEEN = Formula("Q_s = 1.5 * R_bt * b * h_0**2 / s", "N", "snip_between_stirrups", "inclined")
_PUNCHING = Formula("F_u = R_bt * 4 * (a + h_0) * h_0", "N", "snip_punching", "punching")
_FACE_PUNCHING = Formula(
    "F_u = R_bt * (a + min(b, a + 2 * h_0)) / 2 * h_0", "N", "snip_punching", "face_punching"
)


@frozen
class Web:
    b: float
    h_0: float
    concrete: Concrete
    r_b: float
    r_bt: float


def concrete_shear(trace: Trace, r_bt: float, b: float, h_0: float) -> float:
    return trace.step(_CONCRETE, R_bt=r_bt, b=b, h_0=h_0)


def check_stirrups(
    trace: Trace, web: Web, shear: float, *, r_sw: float, area: float, spacing: float
) -> float:
    """`area` is that of all the legs in one plane. Returns the least capacity."""
    sizes = {"b": web.b, "h_0": web.h_0, "s": spacing, "A_sw": area, "R_bt": web.r_bt}
    phi_w = trace.step(_PHI_W, E_s=STEEL_MODULUS, E_b=web.concrete.modulus, **sizes)
    strut = trace.step(_STRUT, phi_w1=phi_w, R_b=web.r_b, **sizes)
    trace.check("web_strut", shear, strut, "N", "strut")
    capacity = concrete_shear(trace, web.r_bt, web.b, web.h_0)
    flow, least = trace.step(FLOW, R_sw=r_sw, **sizes), 0.3 * web.r_bt * web.b
    if flow < least:
        trace.say("say.stirrups_not_counted", least=least)
    else:
        crack = trace.step(_CRACK, q_sw=flow, **sizes)
        capacity = trace.step(_INCLINED, Q_b=capacity, q_sw=flow, c_0=crack, **sizes)
    trace.check("inclined_section", shear, capacity, "N", "inclined")
    between = trace.step(_BETWEEN, **sizes)
    trace.check("between_stirrups", shear, between, "N", "inclined")
    return min(strut, capacity, between)


def greatest_spacings(height: float) -> tuple[float, float]:
    """Near the supports, and in the middle half of a uniformly loaded span."""
    near = min(height / 2, 150) if height <= 450 else min(height / 3, 500)
    return near, min(0.75 * height, 500)


def punching_capacity(trace: Trace, r_bt: float, column: float, h_0: float) -> float:
    return trace.step(_PUNCHING, R_bt=r_bt, a=column, h_0=h_0)


def face_punching_capacity(
    trace: Trace, r_bt: float, column: float, width: float, h_0: float
) -> float:
    """Of one face of the pyramid, whose foot is no wider than the slab."""
    return trace.step(_FACE_PUNCHING, R_bt=r_bt, a=column, b=width, h_0=h_0)
