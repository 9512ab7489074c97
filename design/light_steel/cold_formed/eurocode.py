"""Resistances and checks of EN 1993-1-3, with γM0 = γM1 = 1."""

from design.calculation import Formula, Trace
from design.frozen import frozen
from design.light_steel.cold_formed.effective import Effective
from design.light_steel.cold_formed.member import Critical, Member

_CURVE_B, _CURVE_C = 0.34, 0.49

_SQUASH = Formula("N_c = A_eff * f_y", "N", "thin_resistance", "compression")
EFFECTIVE_MODULUS = Formula("W_eff = I_eff / y", "mm3", "thin_modulus", "thin_bending")
_BENDING = Formula("M_c = W_eff * f_y", "Nmm", "thin_moment_resistance", "thin_bending")
_FREE_BENDING = Formula("M_c = eta * W_eff * f_y", "Nmm", "thin_free_bending", "thin_bending")
_SIDE = Formula("M_c_y = I_eff_y / x * f_y", "Nmm", "thin_side_resistance", "section_interaction")
_SHIFT = Formula("M_e = N * e_N", "Nmm", "thin_shift_moment", "compression")
_COLUMN = Formula("lambda_bar = sqrt(N_c / N_cr)", "", "thin_member_slenderness", "flexural")
_BEAM = Formula("lambda_bar = sqrt(M_c / M_cr)", "", "thin_member_slenderness", "lateral")
_PHI = Formula(
    "Phi = 0.5 * (1 + alpha * (lambda_bar - 0.2) + lambda_bar**2)", "", "thin_phi", "flexural"
)
_CHI = Formula("chi = min(1, 1 / (Phi + sqrt(Phi**2 - lambda_bar**2)))", "", "thin_chi", "flexural")
_BUCKLING = Formula("N_b = chi * N_c", "N", "thin_buckling_resistance", "flexural")
_LATERAL = Formula("M_b = chi * M_c", "Nmm", "thin_buckling_resistance", "lateral")
_IN_SECTION = Formula(
    "u = N / N_c + M / M_c + M_e / M_c_y", "", "thin_interaction", "section_interaction"
)
_IN_MEMBER = Formula(
    "u = (N / N_b)**0.8 + (M / M_b + M_e / M_c_y)**0.8",
    "",
    "thin_interaction",
    "member_interaction",
)


@frozen
class Resistance:
    """Of the whole member. Without a length, the buckling values are the section's."""

    area: float
    modulus: float
    shift: float  # of the centroid in compression, away from the web
    squash: float
    moment: float
    side_moment: float
    buckling: float
    lateral: float


def _chi(trace: Trace, slender: float, alpha: float) -> float:
    return trace.step(
        _CHI, Phi=trace.step(_PHI, alpha=alpha, lambda_bar=slender), lambda_bar=slender
    )


def resistance(
    trace: Trace, member: Member, squashed: Effective, bent: Effective, critical: Critical | None
) -> Resistance:
    profile, f_y, count = member.profile, member.job.yield_mpa, member.count
    area = count * squashed.of.area
    squash = trace.step(_SQUASH, A_eff=area, f_y=f_y)
    fibre = profile.h / 2 + abs(bent.of.centroid.imag)
    modulus = trace.step(EFFECTIVE_MODULUS, I_eff=count * bent.of.inertia_x, y=fibre)
    share = member.free_bending_share
    moment = trace.step(
        _BENDING if share == 1 else _FREE_BENDING, eta=share, W_eff=modulus, f_y=f_y
    )
    centre = squashed.of.centroid.real
    shift = 0.0 if member.job.paired else round(centre - member.gross.centroid.real, 6)
    # The load stays at the gross centroid, so it presses the side that the centroid leaves.
    pressed = centre if shift > 0 else profile.b - centre
    side = (trace if shift else Trace()).step(
        _SIDE, I_eff_y=squashed.of.inertia_y, x=pressed, f_y=f_y
    )
    if critical is None:
        return Resistance(area, modulus, shift, squash, moment, side, squash, moment)
    alpha = _CURVE_B if profile.has_working_lip else _CURVE_C
    chi = _chi(trace, trace.step(_COLUMN, N_c=squash, N_cr=critical.least), alpha)
    buckling = trace.step(_BUCKLING, chi=chi, N_c=squash)
    chi = _chi(trace, trace.step(_BEAM, M_c=moment, M_cr=critical.moment), _CURVE_B)
    lateral = trace.step(_LATERAL, chi=chi, M_c=moment)
    return Resistance(area, modulus, shift, squash, moment, side, buckling, lateral)


def check(trace: Trace, member: Member, of: Resistance) -> None:
    job = member.job
    if job.force_kn is not None:
        trace.check("thin_compression", job.force, of.squash, "N", "compression")
        if job.length:
            trace.check("thin_buckling", job.force, of.buckling, "N", "flexural")
    if job.moment_knm is not None:
        trace.check("thin_bending", job.moment, of.moment, "Nmm", "thin_bending")
        if job.length:
            trace.check("thin_lateral", job.moment, of.lateral, "Nmm", "lateral")
    if job.force and (job.moment or of.shift):
        shifted = trace.step(_SHIFT, N=job.force, e_N=abs(of.shift))
        loads = {"N": job.force, "M": job.moment, "M_e": shifted, "M_c_y": of.side_moment}
        used = trace.step(_IN_SECTION, N_c=of.squash, M_c=of.moment, **loads)
        trace.check("thin_section_interaction", used, 1, "", "section_interaction")
        if job.length:
            used = trace.step(_IN_MEMBER, N_b=of.buckling, M_b=of.lateral, **loads)
            trace.check("thin_member_interaction", used, 1, "", "member_interaction")
