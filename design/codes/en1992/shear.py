"""Shear without stirrups (6.2.2) and with upright ones (6.2.3, 9.2.2). Areas are per metre."""

from design.calculation import Formula, Trace
from design.catalog.rebar import Concrete, Steel

FLATTEST_STRUT = 2.5  # cot θ
LEVER = 0.9  # z/d

_SIZE = Formula("k = min(2, 1 + sqrt(200 / d))", "", "rc_size_factor", "plain_shear")
_PLAIN = Formula(
    "V_Rd_c = max(0.12 * k * (100 * rho * f_ck)**(1 / 3), 0.035 * k**1.5 * sqrt(f_ck)) * b * d",
    "N",
    "rc_plain_shear",
    "plain_shear",
)
_STRUTS = Formula(
    "V_Rd_max = 0.5 * b * 0.9 * d * 0.6 * (1 - f_ck / 250) * f_cd", "N", "rc_struts", "shear"
)
_ANGLE = Formula(
    "c = min(2.5, V_Rd_max / V + sqrt(max(0, (V_Rd_max / V)**2 - 1)))", "", "rc_strut_cot", "shear"
)
_LEAST = Formula(
    "a_sw_min = 1000 * 0.08 * b * sqrt(f_ck) / f_yk", "mm2", "rc_least_stirrups", "stirrups"
)
_REQUIRED = Formula(
    "a_sw = max(1000 * V / (0.9 * d * f_ywd * c), a_sw_min)", "mm2", "rc_stirrups", "shear"
)
_RESISTANCE = Formula("V_Rd_s = A_sw / s * 0.9 * d * f_ywd * c", "N", "rc_stirrup_shear", "shear")


def plain_resistance(trace: Trace, concrete: Concrete, area: float, b: float, d: float) -> float:
    k, rho = trace.step(_SIZE, d=d), min(0.02, area / (b * d))
    return trace.step(_PLAIN, k=k, rho=rho, f_ck=concrete.fck, b=b, d=d)


def strut_limit(trace: Trace, concrete: Concrete, b: float, d: float) -> float:
    """With struts at 45°."""
    return trace.step(_STRUTS, b=b, d=d, f_ck=concrete.fck, f_cd=concrete.fcd)


def flattest_strut(trace: Trace, limit: float, shear: float) -> float:
    """The greatest cot θ that the struts bear; 1 if they bear none."""
    return trace.step(_ANGLE, V_Rd_max=max(limit, shear), V=shear)


def least_stirrups(trace: Trace, concrete: Concrete, steel: Steel, b: float) -> float:
    return trace.step(_LEAST, b=b, f_ck=concrete.fck, f_yk=steel.fyk)


def required_stirrups(
    trace: Trace, shear: float, d: float, strength: float, cot: float, least: float
) -> float:
    return trace.step(_REQUIRED, V=shear, d=d, f_ywd=strength, c=cot, a_sw_min=least)


def stirrup_resistance(
    trace: Trace, area: float, pitch: float, d: float, strength: float, cot: float
) -> float:
    return trace.step(_RESISTANCE, A_sw=area, s=pitch, d=d, f_ywd=strength, c=cot)
