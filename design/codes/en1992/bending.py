"""Bending with no compression bars, by the parabola and rectangle (6.1), and stiffness (7.4.2)."""

from typing import Any

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.rebar import Concrete, Steel
from design.frozen import frozen

PLASTIC_DEPTH_RATIO = 0.25  # the greatest x/d of a hinge whose rotation is not checked
GREATEST_STEEL_SHARE = 0.04
FULLNESS = 0.81  # of the stress block

_FLANGE = Formula(
    "b_eff = b_w + 2 * min(0.2 * b_i + 0.1 * l_0, 0.2 * l_0, b_i)", "mm", "rc_flange", "flange"
)
_MOMENT_RATIO = Formula("alpha_m = M / (f_cd * b * d**2)", "", "rc_moment_ratio", "bending")
_LEVER = Formula("eta = 0.5 + sqrt(max(0, 0.25 - alpha_m / 1.947))", "", "rc_lever", "bending")
_DEPTH_RATIO = Formula("xi = (1 - eta) / 0.416", "", "rc_depth_ratio", "bending")
_YIELD_RATIO = Formula("xi_lim = 3.5 / (3.5 + f_yd / 200)", "", "rc_yield_ratio", "bending")
_LEAST = Formula(
    "A_s_min = max(0.26 * f_ctm / f_yk, 0.0013) * b_w * d", "mm2", "rc_least_steel", "least_steel"
)
_REQUIRED = Formula("A_s = max(M / (f_yd * eta * d), A_s_min)", "mm2", "rc_steel", "bending")
_RESISTANCE = Formula(
    "M_Rd = F_s * (d - 0.416 * F_s / (0.81 * f_cd * b))", "Nmm", "rc_resistance", "bending"
)
_TEE_RESISTANCE = Formula(
    "M_Rd = F_s * d - 0.416 * (F_f * x_f + (F_s - F_f)**2 / (0.81 * f_cd * b))",
    "Nmm",
    "rc_tee_resistance",
    "bending",
)
_JOINED_FLANGE = Formula(
    "b_f = min(b_eff, b_w / max(0.01, 1 - 2 * 0.4 * f_ctd * h_f * 0.75 * h / V))",
    "mm",
    "rc_joined_flange",
    "flange_shear",
)
_LIGHTLY_REINFORCED = Formula(
    "lambda_0 = 11 + 1.5 * sqrt(f_ck) * rho_0 / rho + 3.2 * sqrt(f_ck) * max(0, rho_0 / rho - 1)"
    "**1.5",
    "",
    "rc_basic_slenderness",
    "span_depth",
)
_SLENDERNESS = Formula(
    "lambda_u = K * min(40, lambda_0 * k_f * min(1, 7000 / l) * min(1.5, 500 * A_prov / (f_yk * "
    "A_req)))",
    "",
    "rc_slenderness",
    "span_depth",
)


@frozen
class Flange:
    """In compression."""

    width: float
    thickness: float


def flange_width(trace: Trace, web: float, clear_distance: float, zero_span: float) -> float:
    """`zero_span` lies between the points of zero moment."""
    return trace.step(_FLANGE, b_w=web, b_i=clear_distance / 2, l_0=zero_span)


def joined_flange(
    trace: Trace, concrete: Concrete, web: float, depth: float, flange: Flange, shear: float
) -> Flange:
    """As much of a flange as its concrete alone joins to the web, under a mean `shear`."""
    sizes = {"b_eff": flange.width, "b_w": web, "h_f": flange.thickness, "h": depth}
    width = trace.step(_JOINED_FLANGE, f_ctd=concrete.fctd, V=shear, **sizes)
    return Flange(width, flange.thickness)


def least_steel(trace: Trace, concrete: Concrete, steel: Steel, web: float, d: float) -> float:
    return trace.step(_LEAST, f_ctm=concrete.fctm, f_yk=steel.fyk, b_w=web, d=d)


def depth_ratio(trace: Trace, concrete: Concrete, moment: float, b: float, d: float) -> float:
    """x/d under the design moment."""
    alpha = trace.step(_MOMENT_RATIO, M=moment, f_cd=concrete.fcd, b=b, d=d)
    return trace.step(_DEPTH_RATIO, eta=trace.step(_LEVER, alpha_m=alpha))


def required_steel(
    trace: Trace, concrete: Concrete, steel: Steel, moment: float, b: float, web: float, d: float
) -> tuple[float, float]:
    """The area and x/d. `b` is the width in compression. Checks that the steel yields."""
    alpha = trace.step(_MOMENT_RATIO, M=moment, f_cd=concrete.fcd, b=b, d=d)
    eta = trace.step(_LEVER, alpha_m=alpha)
    xi = trace.step(_DEPTH_RATIO, eta=eta)
    limit = trace.step(_YIELD_RATIO, f_yd=steel.fyd)
    trace.check("compressed_zone", xi, limit, "", "bending", is_detailing=True)
    least = least_steel(trace, concrete, steel, web, d)
    return trace.step(_REQUIRED, M=moment, f_yd=steel.fyd, eta=eta, d=d, A_s_min=least), xi


def stress_block(
    force: Any, stress: float, b: float, zone: Any, flange: Flange | None
) -> tuple[Any, Any, Any]:
    """The bars' force that a `zone` can balance; the overhangs' part of it, and their depth."""
    overhangs = depth = 0
    if flange:
        depth = np.minimum(np.minimum(force / (stress * flange.width), flange.thickness), zone)
        overhangs = stress * (flange.width - b) * depth
    return np.minimum(force, overhangs + stress * b * zone), overhangs, depth


def section(
    concrete: Concrete, steel: Steel, force: Any, b: float, d: Any, flange: Flange | None
) -> tuple[Formula, dict[str, Any]]:
    """Force beyond what lets the steel yield is not counted."""
    zone = _YIELD_RATIO.evaluate({"f_yd": steel.fyd}) * d
    force, overhangs, depth = stress_block(force, FULLNESS * concrete.fcd, b, zone, flange)
    inputs = {"d": d, "f_cd": concrete.fcd, "b": b, "F_s": force, "F_f": overhangs, "x_f": depth}
    return _TEE_RESISTANCE if flange else _RESISTANCE, inputs


def check_span_to_depth(
    trace: Trace,
    concrete: Concrete,
    steel: Steel,
    *,
    span: float,
    d: float,
    is_end: bool,
    required: float,
    provided: float,
    concrete_area: float,
    is_flanged: bool = False,
) -> None:
    """(7.16) and (7.17). `concrete_area` lies above the bars' centre."""
    basic = trace.step(
        _LIGHTLY_REINFORCED,
        f_ck=concrete.fck,
        rho_0=concrete.fck**0.5 / 1000,
        rho=required / concrete_area,
    )
    limit = trace.step(
        _SLENDERNESS,
        K=1.3 if is_end else 1.5,
        lambda_0=basic,
        k_f=0.8 if is_flanged else 1,
        l=span,
        A_prov=provided,
        f_yk=steel.fyk,
        A_req=required,
    )
    trace.check("span_to_depth", span / d, limit, "", "span_depth")
