"""Columns under a force with moments, by section 9. A moment counts whole, wherever it acts."""

import math
from functools import cache
from typing import Any, Literal

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.catalog.tables import read_table
from design.codes.editions import Edition
from design.codes.steel import axial, bending, columns
from design.codes.steel.columns import Battens

Table = Literal["solid", "laced"]

_RELATIVE = Formula("m = M * A / (N * W)", "", "relative_eccentricity", "eccentric")
_REDUCED = Formula("m_ef = eta * m", "", "reduced_eccentricity", "eccentric")
_PHI_E = Formula("phi_e = min(phi, phi_t)", "", "phi_eccentric", "eccentric")
_C_NEAR = Formula(
    "c_5 = 1 / (1 + (0.65 + 0.05 * min(5, max(1, m_x))) * min(5, m_x))",
    "",
    "lateral_share",
    "beam_column",
)
_C_FAR = Formula(
    "c_10 = 1 / (1 + max(10, m_x) * phi_y / phi_b)", "", "lateral_share", "beam_column"
)
_C = Formula(
    "c = c_10 + (c_5 - c_10) * min(1, max(0, 2 - 0.2 * m_x))", "", "lateral_share", "beam_column"
)
_OUT_OF_PLANE = Formula("phi = c * phi_y", "", "phi_eccentric", "beam_column")
_TWO_MOMENTS = Formula(
    "phi_exy = phi_ey * (0.6 * c**(1 / 3) + 0.4 * c**(1 / 4))", "", "phi_eccentric", "two_moments"
)
_BRANCH_FORCE = Formula("N_1 = N / 2 + M / b", "N", "branch_force", "eccentric_battened")
_BRANCH_MOMENT = Formula("M_1 = M / l * l_b / 4", "Nmm", "branch_moment", "eccentric_battened")
# The greatest η that table Д.2 gives to an I about its weak axis, and to a channel or a tee.
_ETA_WEAK_I, _ETA_CHANNEL = 1.0, 1.45


@cache
def _table(name: Table) -> tuple[list[float], list[float], list[list[float]]]:
    """λ̄, m, and φe. A cell that the code leaves empty carries nothing."""
    rows = [[float(cell or "nan") for cell in row.values()] for row in read_table(f"phi_e_{name}")]
    eccentricities = [float(key) for key in list(read_table(f"phi_e_{name}")[0])[1:]]
    return [row[0] for row in rows], eccentricities, [row[1:] for row in rows]


def tabulated(name: Table, lambda_bar: float, m: float) -> float:
    """φe of table Д.3 or Д.4; 0 beyond it."""
    slendernesses, eccentricities, rows = _table(name)
    if lambda_bar > slendernesses[-1] or m > eccentricities[-1]:
        return 0.0
    upper = next(i for i, limit in enumerate(slendernesses) if i and lambda_bar <= limit)
    pair = [np.interp(m, eccentricities, row) for row in rows[upper - 1 : upper + 1]]
    found = float(np.interp(lambda_bar, slendernesses[upper - 1 : upper + 1], pair))
    return 0.0 if math.isnan(found) else found


def shape_factor(section: Profile, lambda_bar: float, m: float) -> float:
    """η of an I about its strong axis: table Д.2, type 5."""
    if lambda_bar > 5:
        by_share = 1.2, 1.25, 1.3
    elif m > 5:
        by_share = 1.2, 1.25, 1.4 - 0.02 * lambda_bar
    else:
        by_share = (
            1.45 - 0.05 * m - 0.01 * (5 - m) * lambda_bar,
            1.75 - 0.1 * m - 0.02 * (5 - m) * lambda_bar,
            1.9 - 0.1 * m - 0.02 * (6 - m) * lambda_bar,
        )
    share = section.width * section.flange / (section.web_height * section.web)
    return float(np.interp(share, (0.25, 0.5, 1), by_share))


def lateral_share(trace: Trace, m_x: Any, phi_y: float, phi_b: Any) -> Any:
    """c of an open section, with β = 1 and no floor of 0.3. It also takes arrays."""
    near = trace.step(_C_NEAR, m_x=m_x)
    far = trace.step(_C_FAR, m_x=m_x, phi_y=phi_y, phi_b=phi_b)
    return trace.step(_C, c_5=near, c_10=far, m_x=m_x)


def _phi_e(
    trace: Trace, name: Table, lambda_bar: float, phi: float, m: float, eta: float = 1
) -> float:
    if not m:
        return phi
    m_ef = trace.step(_REDUCED, eta=eta, m=m)
    return trace.step(_PHI_E, phi=phi, phi_t=tabulated(name, lambda_bar, m_ef))


def _axis(
    trace: Trace, edition: Edition, slenderness: float, r_y: float, curve: axial.Curve
) -> tuple[float, float]:
    lambda_bar = axial.reduced_slenderness(trace, slenderness, r_y)
    return lambda_bar, axial.phi(Trace(), edition, lambda_bar, r_y, curve)


def _check(
    trace: Trace, name: str, clause: str, force: float, phi: float, area: float, r_y: float
) -> None:
    capacity = axial.buckling_capacity(trace, phi=phi, area=area, r_y=r_y, gamma_c=1)
    trace.check(name, force, capacity, "N", clause)


def check_solid(
    trace: Trace,
    edition: Edition,
    section: Profile,
    r_y: float,
    *,
    force: float,
    moments: tuple[float, float],
    lengths: tuple[float, float],
    weak_modulus: float = 0,
) -> None:
    """An I, or a channel with its `weak_modulus` at the toes. Both pairs are about x, then y."""
    area, (curve_x, curve_y) = section.area, columns.curves(section)
    lambda_x, phi_x = _axis(trace, edition, lengths[0] / section.gyration_x, r_y, curve_x)
    m_x = trace.step(_RELATIVE, M=moments[0], A=area, N=force, W=section.modulus_x)
    phi = _phi_e(trace, "solid", lambda_x, phi_x, m_x, shape_factor(section, lambda_x, m_x))
    _check(trace, "column_in_plane", "eccentric", force, phi, area, r_y)
    lambda_y, phi_y = _axis(trace, edition, lengths[1] / section.gyration_y, r_y, curve_y)
    phi_b = 1.0
    if m_x > 5:
        phi_b = bending.lateral_factor(trace, edition, section, r_y, lengths[1], "braced")
    c = lateral_share(trace, m_x, phi_y, phi_b)
    phi = trace.step(_OUT_OF_PLANE, c=c, phi_y=phi_y)
    _check(trace, "column_out_of_plane", "beam_column", force, phi, area, r_y)
    if moments[1]:
        modulus = weak_modulus or 2 * section.inertia_y / section.width
        m_y = trace.step(_RELATIVE, M=moments[1], A=area, N=force, W=modulus)
        eta = _ETA_CHANNEL if section.family == "channel" else _ETA_WEAK_I
        phi = trace.step(
            _TWO_MOMENTS, phi_ey=_phi_e(trace, "solid", lambda_y, phi_y, m_y, eta), c=c
        )
        _check(trace, "column_two_moments", "two_moments", force, phi, area, r_y)


def check_battened(
    trace: Trace,
    edition: Edition,
    branch: Profile,
    battens: Battens,
    r_y: float,
    *,
    force: float,
    moments: tuple[float, float],
    length: float,
) -> None:
    """The whole about its free axis, then a branch. `moments`: about the material axis first."""
    material, free = moments
    b, area = battens.distance, 2 * branch.area
    slenderness = columns.free_slenderness(Trace(), edition, branch, battens, r_y, length)
    lambda_bar, phi = _axis(trace, edition, slenderness, r_y, "b")
    arm = b / 2 + (branch.centroid - branch.web / 2 if branch.family == "channel" else 0)
    inertia = 2 * branch.inertia_y + area * b**2 / 4
    m = trace.step(_RELATIVE, M=free, A=area, N=force, W=inertia / arm)
    phi = _phi_e(trace, "laced", lambda_bar, phi, m)
    _check(trace, "column_free_axis", "eccentric_battened", force, phi, area, r_y)
    share = trace.step(_BRANCH_FORCE, N=force, M=free, b=b)
    local = trace.step(_BRANCH_MOMENT, M=free, l=length, l_b=battens.pitch)
    is_channel = branch.family == "channel"
    check_solid(
        trace,
        edition,
        branch,
        r_y,
        force=share,
        moments=(material * share / force, local),
        lengths=(length, battens.pitch - battens.height),
        weak_modulus=branch.inertia_y / (branch.width - branch.centroid) if is_channel else 0,
    )
