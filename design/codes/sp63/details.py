"""The flange that counts, local compression, and the anchorage of bars."""

import math

from design.calculation import Formula, Trace

_FLANGE = Formula("b_f = b + 2 * min(c, n * h_f)", "mm", "sp63_flange", "flange")
_LOCAL_FACTOR = Formula(
    "phi_b = max(1, min(2.5, 0.8 * sqrt(A_max / A_loc)))",
    "",
    "sp63_local_factor",
    "local_compression",
)
_LOCAL = Formula("N_u = psi * phi_b * R_b * A_loc", "N", "sp63_local", "local_compression")
_ANCHORAGE = Formula(
    "l_an = R_s * d / (4 * eta_1 * eta_2 * R_bt) * k_s", "mm", "sp63_anchorage", "anchorage"
)


def flange_width(
    trace: Trace,
    *,
    b: float,
    h: float,
    b_f: float,
    h_f: float,
    span: float | None,
    is_in_slab: bool,
) -> float:
    """In a slab, `b_f` is at most the ribs' spacing. Otherwise the overhangs are free."""
    overhang = min((b_f - b) / 2, (span or math.inf) / 6)
    if is_in_slab:
        thicknesses = math.ceil(overhang / h_f) if 10 * h_f >= h else 6
    else:
        thicknesses = 6 if 10 * h_f >= h else 3 if 20 * h_f >= h else 0
    return trace.step(_FLANGE, b=b, c=overhang, n=thicknesses, h_f=h_f)


def check_local_compression(
    trace: Trace, force: float, r_b: float, *, loaded: float, spread: float, is_even: bool
) -> None:
    """Without meshes. `loaded` and `spread` are the areas Ab,loc and Ab,max."""
    phi_b = trace.step(_LOCAL_FACTOR, A_max=spread, A_loc=loaded)
    capacity = trace.step(_LOCAL, psi=1 if is_even else 0.75, phi_b=phi_b, R_b=r_b, A_loc=loaded)
    trace.check("rc_local_compression", force, capacity, "N", "local_compression")


def least_anchorage(diameter: int, basic: float) -> float:
    """10.3.25. `basic` anchors the bar's whole strength."""
    return max(15 * diameter, 200, 0.3 * basic)


def tie_spacing(diameter: int, face_share: float) -> int:
    """10.3.14: the greatest, for compressed bars that make this share of the section at a face."""
    return min(10 * diameter, 300) if face_share > 0.015 else min(15 * diameter, 500)


def anchorage_length(
    trace: Trace, diameter: int, *, r_s: float, r_bt: float, is_smooth: bool, used: float
) -> float:
    """Of a stretched bar, of whose strength the share `used` is needed; before any minimum."""
    bond = {"eta_1": 1.5 if is_smooth else 2.5, "eta_2": 1 if diameter <= 32 else 0.9}
    return trace.step(_ANCHORAGE, R_s=r_s, d=diameter, R_bt=r_bt, k_s=used, **bond)
