"""Fatigue under a stress that keeps its sign: SP 16 clause 12.1.2."""

from bisect import bisect_left

from design.calculation import Formula, Trace
from design.catalog.steels import Steel

# Groups of table К.1.
ROLLED_EDGE, WELDED_SECTION, AT_HOLE, AT_STIFFENER = 1, 2, 4, 5
_R_UN_BANDS = 420, 440, 520, 580
_BY_STEEL = {1: (120, 128, 132, 136, 145), 2: (100, 106, 108, 110, 116)}
_ANY_STEEL = {3: 90, 4: 75, 5: 60, 6: 45, 7: 36, 8: 27}

_ASYMMETRY = Formula("rho = sigma_min / sigma_max", "", "fatigue_asymmetry", "fatigue")
_GAMMA = Formula("gamma_v = a / (b - rho)", "", "fatigue_factor", "fatigue")
_LIMIT = Formula(
    "sigma_u = min(alpha * R_v * gamma_v, R_u / 1.3)", "MPa", "fatigue_limit", "fatigue"
)


def fatigue_strength(steel: Steel, group: int) -> float:
    """Rv of table 35."""
    return _ANY_STEEL.get(group) or _BY_STEEL[group][bisect_left(_R_UN_BANDS, steel.r_un)]


def check_fatigue(
    trace: Trace,
    name: str,
    steel: Steel,
    group: int,
    stresses: tuple[float, float],
    *,
    alpha: float,
    is_tension: bool = True,
) -> None:
    """`stresses` are the least and the greatest magnitude. `alpha` counts the cycles."""
    least, greatest = stresses
    rho = trace.step(_ASYMMETRY, sigma_min=least, sigma_max=greatest)
    a, b = (2, 1) if not is_tension else (2, 1.2) if rho <= 0.8 else (1, 1)
    gamma_v, r_v = trace.step(_GAMMA, a=a, b=b, rho=rho), fatigue_strength(steel, group)
    limit = trace.step(_LIMIT, alpha=alpha, R_v=r_v, gamma_v=gamma_v, R_u=steel.r_u)
    trace.check(name, greatest, limit, "MPa", "fatigue")
