"""Members in axial tension and compression. Forces are magnitudes in N."""

from typing import Literal

from design.calculation import Formula, Trace
from design.catalog.steels import ELASTIC_MODULUS as E
from design.codes.editions import Edition

Curve = Literal["a", "b", "c"]

TENSION_SLENDERNESS_LIMIT = 400
UNLOADED_SLENDERNESS_LIMIT = 200
# α, β, and the λ̄ from which φ is capped.
_CURVES = {"a": (0.03, 0.06, 3.8), "b": (0.04, 0.09, 4.4), "c": (0.04, 0.14, 5.8)}
_SNIP_FORMULA_END = 17.0  # λ̄² (51 − λ̄) stops being a buckling curve far past any limit

_STRENGTH = Formula("N_t = A * R_y * gamma_c", "N", "strength_capacity", "strength")
_REDUCED = Formula("lambda_bar = lambda_ * sqrt(R_y / E)", "", "reduced_slenderness", "phi")
_DELTA = Formula(
    "delta = 9.87 * (1 - alpha + beta * lambda_bar) + lambda_bar**2", "", "delta", "phi"
)
# Formula (8) with its root moved to the denominator, where no digits cancel.
_PHI = "19.74 / (delta + sqrt(delta**2 - 39.48 * lambda_bar**2))"
_PHI_CURVE = Formula(f"phi = min(1, {_PHI})", "", "phi", "phi")
_PHI_CAPPED = Formula(f"phi = min(7.6 / lambda_bar**2, {_PHI})", "", "phi", "phi")
_PHI_STOCKY = Formula("phi = 1 - (0.073 - 5.53 * R_y / E) * lambda_bar**1.5", "", "phi", "phi")
_PHI_MIDDLE = Formula(
    "phi = 1.47 - 13 * R_y / E - (0.371 - 27.3 * R_y / E) * lambda_bar"
    " + (0.0275 - 5.53 * R_y / E) * lambda_bar**2",
    "",
    "phi",
    "phi",
)
_PHI_SLENDER = Formula("phi = 332 / (lambda_bar**2 * (51 - lambda_bar))", "", "phi", "phi")
_PHI_EULER = Formula("phi = 7.6 / lambda_bar**2", "", "phi", "phi")
_BUCKLING = Formula("N_b = phi * A * R_y * gamma_c", "N", "buckling_capacity", "buckling")
_LIMIT = Formula(
    "lambda_u = lambda_0 - 60 * min(1, max(0.5, N / N_b))",
    "",
    "slenderness_limit",
    "compression_slenderness",
)
_OUTSTAND = Formula("lambda_bar_f = b_ef / t * sqrt(R_y / E)", "", "outstand", "outstand")
_OUTSTAND_LIMIT = Formula(
    "lambda_bar_uf = k * (c_0 + c_1 * min(4, max(0.8, lambda_bar)))",
    "",
    "outstand_limit",
    "outstand",
)
_RELIEF = Formula("k = min(1.25, max(1, sqrt(N_b / N)))", "", "plate_relief", "plate_relief")
# α1 and α2 by the count of bolts.
_ONE_LEG_TERMS = {2: (1.77, 0.19), 3: (1.45, 0.36), 4: (1.17, 0.47)}
_ONE_LEG = Formula(
    "N_t = (alpha_1 * A_n1 + alpha_2 * A_n) * R_u / 1.3", "N", "bolted_angle", "bolted_angle"
)


def check_strength(trace: Trace, force: float, area: float, r_y: float, gamma_c: float) -> None:
    capacity = trace.step(_STRENGTH, A=area, R_y=r_y, gamma_c=gamma_c)
    trace.check("strength", force, capacity, "N", "strength")


def check_bolted_angle(
    trace: Trace, force: float, *, net: float, toe: float, r_u: float, count: int
) -> None:
    """An angle pulled by one line of bolts. `toe` is the area between a hole and the leg's toe."""
    alpha_1, alpha_2 = _ONE_LEG_TERMS[min(count, 4)]
    capacity = trace.step(_ONE_LEG, alpha_1=alpha_1, alpha_2=alpha_2, A_n1=toe, A_n=net, R_u=r_u)
    trace.check("bolted_angle", force, capacity, "N", "bolted_angle")


def reduced_slenderness(trace: Trace, slenderness: float, r_y: float) -> float:
    return trace.step(_REDUCED, lambda_=slenderness, R_y=r_y, E=E)


def phi(trace: Trace, edition: Edition, lambda_bar: float, r_y: float, curve: Curve) -> float:
    """The buckling factor of a centrally compressed member."""
    if not edition.has_buckling_curves:
        if lambda_bar > _SNIP_FORMULA_END:
            return trace.step(_PHI_EULER, lambda_bar=lambda_bar)
        if lambda_bar > 4.5:
            return trace.step(_PHI_SLENDER, lambda_bar=lambda_bar)
        formula = _PHI_STOCKY if lambda_bar <= 2.5 else _PHI_MIDDLE
        return trace.step(formula, lambda_bar=lambda_bar, R_y=r_y, E=E)
    if lambda_bar < 0.6 and curve != "c":
        return 1.0
    alpha, beta, capped_from = _CURVES[curve]
    delta = trace.step(_DELTA, alpha=alpha, beta=beta, lambda_bar=lambda_bar)
    formula = _PHI_CAPPED if lambda_bar > capped_from else _PHI_CURVE
    return trace.step(formula, delta=delta, lambda_bar=lambda_bar)


def phi_at(trace: Trace, edition: Edition, slenderness: float, r_y: float, curve: Curve) -> float:
    return phi(trace, edition, reduced_slenderness(trace, slenderness, r_y), r_y, curve)


def buckling_capacity(
    trace: Trace, *, phi: float, area: float, r_y: float, gamma_c: float
) -> float:
    return trace.step(_BUCKLING, phi=phi, A=area, R_y=r_y, gamma_c=gamma_c)


def slenderness_limit(trace: Trace, force: float, capacity: float, *, is_main: bool) -> float:
    """180 − 60α for chords, support members and main columns, else 210 − 60α."""
    return trace.step(_LIMIT, lambda_0=180 if is_main else 210, N=force, N_b=capacity)


def plate_relief(trace: Trace, force: float, capacity: float, slenderness_use: float) -> float:
    """By how much the limits on plates grow where the limit on slenderness sets the section."""
    if slenderness_use <= force / capacity:
        return 1.0
    return trace.step(_RELIEF, N=force, N_b=capacity)


def check_outstand(
    trace: Trace,
    *,
    outstand: float,
    thickness: float,
    r_y: float,
    lambda_bar: float,
    factors: tuple[float, float],
    relief: float,
) -> None:
    """Local stability of a free leg or flange."""
    actual = trace.step(_OUTSTAND, b_ef=outstand, t=thickness, R_y=r_y, E=E)
    c_0, c_1 = factors
    limit = trace.step(_OUTSTAND_LIMIT, k=relief, c_0=c_0, c_1=c_1, lambda_bar=lambda_bar)
    trace.check("outstand", actual, limit, "", "outstand")
