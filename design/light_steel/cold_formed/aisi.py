"""AISI S100-2007: the Direct Strength Method of its appendix 1, and the beam-column checks."""

from collections.abc import Sequence

from design.calculation import NO_CAPACITY_RATIO, Formula, Trace
from design.frozen import frozen
from design.light_steel.cold_formed.eurocode import Resistance
from design.light_steel.cold_formed.member import Critical, Member

_YIELD_LOAD = Formula("P_y = A * f_y", "N", "thin_yield", "dsm_column")
_SLENDERNESS = Formula("lambda_c = sqrt(P_y / N_cr)", "", "thin_member_slenderness", "dsm_column")
_STOCKY = Formula("P_ne = 0.658**(lambda_c**2) * P_y", "N", "thin_dsm_global", "dsm_column")
_SLENDER = Formula("P_ne = 0.877 * P_y / lambda_c**2", "N", "thin_dsm_global", "dsm_column")
_LOCAL = Formula(
    "P_nl = (1 - 0.15 * (A * sigma_cr_l / P_ne)**0.4) * (A * sigma_cr_l / P_ne)**0.4 * P_ne",
    "N",
    "thin_dsm_local",
    "dsm_column",
)
_DISTORTIONAL = Formula(
    "P_nd = (1 - 0.25 * (sigma_cr_d / f_y)**0.6) * (sigma_cr_d / f_y)**0.6 * P_y",
    "N",
    "thin_dsm_distortional",
    "dsm_column",
)
_YIELD_MOMENT = Formula("M_y = eta * W * f_y", "Nmm", "thin_yield", "dsm_beam")
_INELASTIC = Formula(
    "M_ne = 10 / 9 * M_y * (1 - 10 * M_y / (36 * M_cr))", "Nmm", "thin_dsm_global", "dsm_beam"
)
_LOCAL_BENT = Formula(
    "M_nl = (1 - 0.15 * (W * sigma_cr_l / M_ne)**0.4) * (W * sigma_cr_l / M_ne)**0.4 * M_ne",
    "Nmm",
    "thin_dsm_local",
    "dsm_beam",
)
_DISTORTIONAL_BENT = Formula(
    "M_nd = (1 - 0.22 * sqrt(sigma_cr_d / f_y)) * sqrt(sigma_cr_d / f_y) * M_y",
    "Nmm",
    "thin_dsm_distortional",
    "dsm_beam",
)
_AXIAL = Formula("P_n = A_eff * P_ne / A", "N", "thin_nominal", "aisi_column")
_BENDING = Formula("M_n = W_eff * M_ne / W", "Nmm", "thin_nominal", "aisi_interaction")
_ASD = Formula("u = 1.8 * N / P_n + 1.67 * M / (alpha * M_n)", "", "thin_asd", "aisi_interaction")
_LRFD = Formula(
    "u = N / (0.85 * P_n) + M / (0.9 * alpha * M_n)", "", "thin_lrfd", "aisi_interaction"
)
_ASD_GROWTH = Formula("alpha = 1 - 1.8 * N / N_x", "", "thin_growth", "aisi_interaction")
_LRFD_GROWTH = Formula("alpha = 1 - N / N_x", "", "thin_growth", "aisi_interaction")


@frozen
class Nominal:
    """The strength in each mode."""

    overall: float
    local: float
    distortional: float

    @property
    def least(self) -> float:
        return min(self.overall, self.local, self.distortional)


def overall_load(trace: Trace, member: Member, critical: Critical | None) -> float:
    squash = trace.step(_YIELD_LOAD, A=member.gross.area, f_y=member.job.yield_mpa)
    if critical is None:
        return squash
    slender = trace.step(_SLENDERNESS, P_y=squash, N_cr=critical.least)
    return trace.step(_STOCKY if slender <= 1.5 else _SLENDER, lambda_c=slender, P_y=squash)


def overall_moment(trace: Trace, member: Member, critical: Critical | None) -> float:
    first_yield = trace.step(
        _YIELD_MOMENT, eta=member.free_bending_share, W=member.modulus, f_y=member.job.yield_mpa
    )
    if critical is None or critical.moment > 2.78 * first_yield:
        return first_yield
    if critical.moment < 0.56 * first_yield:
        trace.say("say.thin_elastic_lateral")
        return critical.moment
    return trace.step(_INELASTIC, M_y=first_yield, M_cr=critical.moment)


def _unreduced(trace: Trace, strength: float, mode: str) -> float:
    trace.say(mode)
    return strength


def column(
    trace: Trace, member: Member, critical: Critical | None, stresses: Sequence[float]
) -> Nominal:
    """`stresses` are the local and, if there is one, the distortional."""
    area, f_y = member.gross.area, member.job.yield_mpa
    overall = overall_load(trace, member, critical)
    if overall > 0.776**2 * area * stresses[0]:
        local = trace.step(_LOCAL, A=area, sigma_cr_l=stresses[0], P_ne=overall)
    else:
        local = _unreduced(trace, overall, "say.thin_no_local")
    if stresses[1:] and f_y > 0.561**2 * stresses[1]:
        distortional = trace.step(_DISTORTIONAL, sigma_cr_d=stresses[1], f_y=f_y, P_y=area * f_y)
    else:
        distortional = _unreduced(trace, area * f_y, "say.thin_no_distortion")
    return Nominal(overall, local, distortional)


def beam(
    trace: Trace, member: Member, critical: Critical | None, stresses: Sequence[float]
) -> Nominal:
    modulus, f_y = member.modulus * member.free_bending_share, member.job.yield_mpa
    overall = overall_moment(trace, member, critical)
    if overall > 0.776**2 * modulus * stresses[0]:
        local = trace.step(_LOCAL_BENT, W=modulus, sigma_cr_l=stresses[0], M_ne=overall)
    else:
        local = _unreduced(trace, overall, "say.thin_no_local")
    if stresses[1:] and f_y > 0.673**2 * stresses[1]:
        distortional = trace.step(
            _DISTORTIONAL_BENT, sigma_cr_d=stresses[1], f_y=f_y, M_y=modulus * f_y
        )
    else:
        distortional = _unreduced(trace, modulus * f_y, "say.thin_no_distortion")
    return Nominal(overall, local, distortional)


def by_effective_section(
    trace: Trace, member: Member, critical: Critical | None, of: Resistance
) -> tuple[float, float]:
    """Pn and Mn. The section is the effective one at yield, which errs on the safe side."""
    load, moment = overall_load(trace, member, critical), overall_moment(trace, member, critical)
    return (
        trace.step(_AXIAL, A_eff=of.area, P_ne=load, A=member.gross.area),
        trace.step(_BENDING, W_eff=of.modulus, M_ne=moment, W=member.modulus),
    )


def interaction(
    trace: Trace,
    member: Member,
    critical: Critical | None,
    strengths: tuple[float, float],
    *,
    is_asd: bool = False,
) -> float:
    """The moment is uniform, so Cm = 1."""
    job, alpha = member.job, 1.0
    if critical and job.force and job.moment:
        alpha = trace.step(_ASD_GROWTH if is_asd else _LRFD_GROWTH, N=job.force, N_x=critical.major)
        if alpha <= 0:
            return NO_CAPACITY_RATIO
    loads = {"N": job.force, "M": job.moment, "P_n": strengths[0], "M_n": strengths[1]}
    return trace.step(_ASD if is_asd else _LRFD, alpha=alpha, **loads)
