"""The flange that the sheeting does not hold, as a strut on a spring bed: EN 1993-1-3, 10.1."""

import math

import numpy as np

from design.analysis.thin_walled import Wall, moments
from design.calculation import Formula, Trace
from design.light_steel.basis import NU, E
from design.light_steel.cold_formed.member import Member
from design.light_steel.purlin.line import PER_SPAN, Array, Line

_WEB_SHARE, _STOCKY = 0.2, 0.4

_FIXING = Formula("C_D = 130 * 1000 / e", "N", "purlin_fixing", "purlin_spring")
_SPRING = Formula(
    "K = 1 / (4 * (1 - nu**2) * h**2 * (h + 2 * b) / (E * t**3) + h**2 / C_D)",
    "MPa",
    "purlin_spring",
    "purlin_spring",
)
_PHI = Formula(
    "Phi = 0.5 * (1 + 0.34 * (lambda_bar - 0.4) + 0.75 * lambda_bar**2)",
    "",
    "thin_phi",
    "free_flange",
)
_REDUCTION = Formula(
    "chi = min(1, 1 / lambda_bar**2, 1 / (Phi + sqrt(Phi**2 - 0.75 * lambda_bar**2)))",
    "",
    "thin_chi",
    "free_flange",
)
_STRESS = Formula(
    "sigma = M / (chi * n * W_eff) + M_fz / (n * W_fz)", "MPa", "purlin_free_stress", "free_flange"
)


def side_factors(member: Member) -> tuple[float, float]:
    """k_h under pressure and under suction, with the screws in the middle of the flange."""
    profile, of = member.profile, member.gross
    screw = profile.b / 2 / profile.h
    if profile.shape == "z":
        skew = abs(of.product) / (2 * of.inertia_x)
        return skew, skew - screw
    offset = abs(member.shear_centre.real) / profile.h
    return offset, -offset - screw


def _reduction(trace: Trace, slender: float) -> float:
    return float(
        trace.step(_REDUCTION, Phi=trace.step(_PHI, lambda_bar=slender), lambda_bar=slender)
    )


def check_free_flange(
    trace: Trace,
    member: Member,
    line: Line,
    *,
    cases: Array,
    bending: Array,
    moduli: Array,
    screw_spacing: float,
) -> None:
    """`bending` has the moments of the `cases`, and `moduli` those of one ply at each station."""
    h, b, c, t = member.profile.h, member.profile.b, member.profile.c, member.profile.t
    f_y, plies = member.job.yield_mpa, line.plies[:, None]
    flange = moments([Wall(_WEB_SHARE * h * 1j, 0, t), Wall(0, b, t), Wall(b, b + c * 1j, t)])
    modulus = flange.inertia_y / max(flange.centroid.real, b - flange.centroid.real)
    down, up = side_factors(member)
    trace.say("say.purlin_flange", inertia=flange.inertia_y, down=abs(down), up=abs(up))
    fixing = trace.step(_FIXING, e=screw_spacing)
    bed = trace.step(_SPRING, nu=NU, h=h, b=b, E=E, t=t, C_D=fixing)
    rigidity, pressing = E * flange.inertia_y, np.maximum(-bending, 0)
    side = np.abs(line.solve(cases * np.where(cases > 0, down, up), rigidity, bed).moments)
    # In tension the flange curls, and its side moment is taken as nought: 10.1.4.1.
    side *= pressing > 1
    shares = line.buckling_shares(-bending / member.modulus * flange.area, rigidity, bed)
    peaks = (pressing / plies).reshape(len(cases), line.spans, -1).max(axis=2) / member.modulus
    slender = np.maximum(np.sqrt(f_y * shares / np.maximum(peaks, 1)), _STOCKY)
    chi = np.vectorize(lambda value: _reduction(Trace(), value))(slender).repeat(PER_SPAN, 1)
    stresses = (pressing / (chi[:, :, None] * moduli) + side / modulus) / plies
    case, element, end = worst = np.unravel_index(stresses.argmax(), stresses.shape)
    lambda_bar = float(slender[case, element // PER_SPAN])
    length = lambda_bar * math.pi * math.sqrt(rigidity / flange.area / f_y)
    trace.say("say.purlin_worst", at=float(line.stations[element, end]), length=length)
    stress = trace.step(
        _STRESS,
        M=float(pressing[worst]),
        chi=_reduction(trace, lambda_bar),
        n=float(line.plies[element]),
        W_eff=float(moduli[element, end]),
        M_fz=float(side[worst]),
        W_fz=modulus,
    )
    trace.check("purlin_free_flange", stress, f_y, "MPa", "free_flange")
