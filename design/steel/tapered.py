"""A welded I whose depth varies, as a beam-column, section by section.

The checks have no branches, so they also run on arrays of sections.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.steels import ELASTIC_MODULUS as E
from design.codes.steel.beam_columns import lateral_share
from design.frozen import frozen
from design.steel.welded import Plates

# ccr of a web by (σ1 − σ2)/σ1; in uniform compression, that of a hinged plate.
_C_CR = (0, 1, 1.2, 1.4, 1.6, 1.8, 2), (3.6, 10.2, 12.7, 15.5, 20.0, 25.0, 30.0)

_NORMAL = Formula("sigma = abs(N) / A + M * h / (2 * I)", "MPa", "normal_stress", "axial_bending")
_SHEAR = Formula(
    "tau = Q * (b * t_f * (h - t_f) / 2 + t_w * (h - 2 * t_f)**2 / 8) / (I * t_w)",
    "MPa",
    "shear_stress",
    "shear",
)
_EDGE = Formula("sigma_M = M * (h - 2 * t_f) / (2 * I)", "MPa", "web_edge_stress", "statics")
_FLOW = Formula("T = Q * b * t_f * (h - t_f) / (2 * I)", "N/mm", "frame_flow", "flange_welds")
_REDUCED = Formula(
    "sigma_ef = 0.87 * sqrt((abs(N) / A + sigma_M)**2 + 3 * (T / t_w)**2)",
    "MPa",
    "reduced_stress",
    "reduced_stress",
)
_AXIAL = Formula("sigma_N = max(0, N) / A", "MPa", "normal_stress", "statics")
_MEAN_SHEAR = Formula("tau = Q / ((h - 2 * t_f) * t_w)", "MPa", "shear_stress", "panel")
_CRITICAL = Formula(
    "sigma_cr = c_cr * E * (t_w / (h - 2 * t_f))**2", "MPa", "web_critical", "beam_column_web"
)
_CRITICAL_SHEAR = Formula(
    "tau_cr = 10.3 * 0.58 * E * (t_w / (h - 2 * t_f))**2", "MPa", "frame_long_web_shear", "panel"
)
_WEB = Formula(
    "u = sigma_N / sigma_cr + sqrt((sigma_M / sigma_cr)**2 + (tau / tau_cr)**2)",
    "",
    "panel_use",
    "beam_column_web",
)
_ALPHA = Formula(
    "alpha = 8 * (l_ef * t_f / ((h - t_f) * b))**2 * (1 + 0.5 * (h - t_f) * t_w**3 / (b * t_f**3))",
    "",
    "torsion_factor",
    "phi_b",
)
_PHI_1 = Formula(
    "phi_1 = (2.25 + 0.07 * min(alpha, 40)) * I_y / I * ((h - t_f) / l_ef)**2 * E / R_y",
    "",
    "phi_elastic",
    "phi_b",
)
_PHI_B = Formula("phi_b = min(1, phi_1, 0.68 + 0.21 * phi_1)", "", "phi_lateral", "phi_b")
_ECCENTRICITY = Formula("m_x = M * A * h / (2 * I * N)", "", "frame_eccentricity", "beam_column")
_LATERAL = Formula("sigma = N / (c * phi_y * A)", "MPa", "frame_lateral_stress", "beam_column")


@frozen
class Cut:
    """Compression is positive; the moment and the shear are magnitudes."""

    h: Any
    area: Any
    inertia: Any
    axial: Any
    moment: Any
    shear: Any
    braced: Any  # the length between restraints of the compressed flange


@frozen
class Rules:
    plates: Plates
    r_y: float
    phi_y: float
    gamma_c: float  # in buckling out of the plane


def _plain(value: Any) -> Any:
    """One section's figure stays a plain float, for the report."""
    return value if np.ndim(value) else float(value)


def flow(trace: Trace, plates: Plates, cut: Cut) -> Any:
    """The shear between a flange and the web."""
    return trace.step(_FLOW, Q=cut.shear, h=cut.h, I=cut.inertia, **plates.symbols)


def strength(trace: Trace, rules: Rules, cut: Cut) -> None:
    known = {"N": cut.axial, "M": cut.moment, "A": cut.area, "I": cut.inertia, "h": cut.h}
    known |= rules.plates.symbols
    trace.check("frame_strength", trace.step(_NORMAL, **known), rules.r_y, "MPa", "axial_bending")
    edge, shear = trace.step(_EDGE, **known), flow(trace, rules.plates, cut)
    reduced = trace.step(_REDUCED, sigma_M=edge, T=shear, **known)
    trace.check("frame_reduced_stress", reduced, rules.r_y, "MPa", "reduced_stress")


def shear(trace: Trace, rules: Rules, cut: Cut) -> None:
    stress = trace.step(_SHEAR, Q=cut.shear, h=cut.h, I=cut.inertia, **rules.plates.symbols)
    trace.check("frame_shear", stress, 0.58 * rules.r_y, "MPa", "shear")


def web(trace: Trace, rules: Rules, cut: Cut) -> None:
    """As one long panel: no credit is taken for stiffeners."""
    known = {"h": cut.h, "E": E, **rules.plates.symbols}
    axial = trace.step(_AXIAL, N=cut.axial, A=cut.area)
    bending = trace.step(_EDGE, M=cut.moment, I=cut.inertia, **known)
    c_cr = _plain(np.interp(2 * bending / (axial + bending + 1e-9), *_C_CR))
    use = trace.step(
        _WEB,
        sigma_N=axial,
        sigma_M=bending,
        tau=trace.step(_MEAN_SHEAR, Q=cut.shear, **known),
        sigma_cr=trace.step(_CRITICAL, c_cr=c_cr, **known),
        tau_cr=trace.step(_CRITICAL_SHEAR, **known),
    )
    trace.check("frame_web", use, 1, "", "beam_column_web")


def lateral(trace: Trace, rules: Rules, cut: Cut) -> None:
    """As if the section and its forces held all the way between two restraints."""
    known = {"h": cut.h, "l_ef": cut.braced, "I": cut.inertia, **rules.plates.symbols}
    alpha, side = trace.step(_ALPHA, **known), rules.plates.side_inertia
    phi_1 = trace.step(_PHI_1, alpha=alpha, I_y=side, E=E, R_y=rules.r_y, **known)
    phi_b = trace.step(_PHI_B, phi_1=phi_1)
    # With next to no compression the check becomes that of a beam.
    force = _plain(np.maximum(cut.axial, 100))
    m_x = trace.step(_ECCENTRICITY, M=cut.moment, A=cut.area, N=force, **known)
    c = lateral_share(trace, m_x, rules.phi_y, phi_b)
    stress = trace.step(_LATERAL, N=force, c=c, phi_y=rules.phi_y, A=cut.area)
    trace.check("frame_lateral", stress, rules.r_y * rules.gamma_c, "MPa", "beam_column")


GROUPS: dict[str, Callable[[Trace, Rules, Cut], None]] = {
    check.__name__: check for check in (strength, lateral, shear, web)
}
