"""Anchorage, laps and bends of ribbed bars (8.3, 8.4, 8.7). No α below 1 is claimed."""

from design.calculation import Formula, Trace
from design.catalog.rebar import Concrete

_BASIC = Formula(
    "l_b_rqd = d_s * f_yd / (4 * 2.25 * eta_1 * f_ctd)", "mm", "rc_basic_anchorage", "anchorage"
)
_ANCHORAGE = Formula(
    "l_bd = max(k_s * l_b_rqd, 0.3 * l_b_rqd, 10 * d_s, 100)", "mm", "rc_anchorage", "anchorage"
)
_LAP = Formula("l_0 = max(1.5 * max(k_s, 0.3) * l_b_rqd, 15 * d_s, 200)", "mm", "rc_lap", "lap")
_MANDREL = Formula("d_m = F_bt * (1 / a_b + 1 / (2 * d_s)) / f_cd", "mm", "rc_mandrel", "mandrel")


def basic_length(
    trace: Trace, concrete: Concrete, strength: float, diameter: float, *, is_top: bool
) -> float:
    """For the bar's whole strength. A beam's top bars have poor bond."""
    eta = 0.7 if is_top else 1
    return trace.step(_BASIC, d_s=diameter, f_yd=strength, eta_1=eta, f_ctd=concrete.fctd)


def anchorage(trace: Trace, basic: float, diameter: float, stress_share: float) -> float:
    return trace.step(_ANCHORAGE, k_s=stress_share, l_b_rqd=basic, d_s=diameter)


def lap(trace: Trace, basic: float, diameter: float, stress_share: float) -> float:
    """With all bars lapped in one section."""
    return trace.step(_LAP, k_s=stress_share, l_b_rqd=basic, d_s=diameter)


def least_mandrel(diameter: int) -> int:
    """Table 8.1N: what spares the bar itself."""
    return diameter * (4 if diameter <= 16 else 7)


def bearing_mandrel(
    trace: Trace, concrete: Concrete, force: float, diameter: float, side_distance: float
) -> float:
    """(8.1): what spares the concrete inside the bend."""
    return trace.step(_MANDREL, F_bt=force, a_b=side_distance, d_s=diameter, f_cd=concrete.fcd)
