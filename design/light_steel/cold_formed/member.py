"""The gross section of one profile or a pair, and the member's elastic critical loads."""

import math
from functools import cached_property

from design.analysis import thin_walled
from design.calculation import Formula, Trace
from design.frozen import frozen
from design.light_steel.basis import E, G
from design.light_steel.cold_formed import hand
from design.light_steel.cold_formed.job import ColdFormedJob
from design.light_steel.cold_formed.profile import Profile
from design.plane import Point, round_down

_WIDEST_SPACING, _CLOSEST_SPACING = 600, 30


@frozen
class Member:
    job: ColdFormedJob
    folded: Profile
    gap: float = 0  # between the webs of a pair

    @cached_property
    def profile(self) -> Profile:
        return self.folded.as_calculated

    @property
    def count(self) -> int:
        return 2 if self.job.paired else 1

    @cached_property
    def single(self) -> thin_walled.Moments:
        return thin_walled.moments(self.profile.walls)

    @cached_property
    def gross(self) -> thin_walled.Moments:
        single, back = self.single, -(self.profile.t + self.gap) / 2
        if not self.job.paired:
            return single
        inertia_y = single.inertia_y + single.area * (single.centroid.real - back) ** 2
        return thin_walled.Moments(2 * single.area, back, 2 * single.inertia_x, 2 * inertia_y, 0)

    @cached_property
    def shear_centre(self) -> Point:
        if self.job.paired:
            return self.gross.centroid
        return thin_walled.shear_centre(self.profile.walls, self.single)

    @cached_property
    def warping(self) -> float:
        return self.count * thin_walled.warping_constant(self.profile.walls, self.shear_centre)

    @property
    def torsion(self) -> float:
        return self.gross.area * self.profile.t**2 / 3

    @property
    def modulus(self) -> float:
        """To the centreline of a flange."""
        return 2 * self.gross.inertia_x / self.profile.h

    @property
    def side_inertia(self) -> float:
        """For buckling out of the web's plane: a Z does so about its minor principal axis."""
        return self.gross.principal[1] if self.profile.shape == "z" else self.gross.inertia_y

    @property
    def side_slenderness(self) -> float:
        return self.job.braced_length / math.sqrt(self.side_inertia / self.gross.area)

    @property
    def single_gyration(self) -> float:
        return math.sqrt(self.single.principal[1] / self.single.area)

    @property
    def widest_spacing(self) -> float:
        """Of a pair's fasteners: a profile must not buckle or distort between them."""
        limits = [hand.distortional_length(Trace(), self.profile)] if self.profile.c else []
        limits += [0.5 * self.side_slenderness * self.single_gyration] if self.job.length else []
        return max(_CLOSEST_SPACING, min([_WIDEST_SPACING, *limits]))

    @property
    def spacing(self) -> float:
        return self.job.fastener_spacing_mm or round_down(self.widest_spacing, 10)

    @property
    def free_bending_share(self) -> float:
        """What is left of the moment resistance of a Z that nothing holds sideways."""
        job, of = self.job, self.gross
        if self.profile.shape != "z" or not job.length or job.braced_length < job.length:
            return 1.0
        peak = max(abs(of.inertia_y * p.imag - of.product * p.real) for p in self.profile.folds)
        return min(1, (of.inertia_x * of.inertia_y - of.product**2) / peak / self.modulus)


@frozen
class Critical:
    major: float
    minor: float
    torsional: float
    flexural_torsional: float
    moment: float

    @property
    def least(self) -> float:
        return min(self.major, self.minor, self.flexural_torsional)


_MAJOR = Formula("N_x = pi**2 * E * I_x / L**2", "N", "thin_euler_major", "flexural")
_MINOR = Formula("N_y = pi**2 * E * I_y / L_y**2", "N", "thin_euler_minor", "flexural")
_PAIR = Formula(
    "L_y = L_b * sqrt(1 + (a / i_1 / lambda_y)**2)", "mm", "thin_pair_length", "aisi_pair"
)
_POLAR = Formula("i_0 = sqrt((I_x + I_y) / A + x_0**2)", "mm", "thin_polar", "torsional")
_TORSIONAL = Formula(
    "N_t = (G * I_t + pi**2 * E * I_w / L_b**2) / i_0**2", "N", "thin_torsional", "torsional"
)
_COUPLING = Formula("beta = 1 - (x_0 / i_0)**2", "", "thin_coupling", "torsional")
_COUPLED = Formula(
    "N_xt = (N_x + N_t - sqrt((N_x - N_t)**2 + 4 * (1 - beta) * N_x * N_t)) / (2 * beta)",
    "N",
    "thin_flexural_torsional",
    "torsional",
)
_MOMENT = Formula("M_cr = i_0 * sqrt(N_y * N_t)", "Nmm", "thin_critical_moment", "lateral")


def critical_loads(trace: Trace, member: Member) -> Critical:
    """Pinned ends, free to warp, and a uniform moment."""
    job, of = member.job, member.gross
    braced = side_length = job.braced_length
    major = trace.step(_MAJOR, E=E, I_x=of.inertia_x, L=job.length)
    if job.paired:
        side_length = trace.step(
            _PAIR,
            L_b=braced,
            a=member.spacing,
            i_1=member.single_gyration,
            lambda_y=member.side_slenderness,
        )
    minor = trace.step(_MINOR, E=E, I_y=member.side_inertia, L_y=side_length)
    offset = round(abs(member.shear_centre - of.centroid), 9)
    polar = trace.step(_POLAR, I_x=of.inertia_x, I_y=of.inertia_y, A=of.area, x_0=offset)
    torsional = trace.step(
        _TORSIONAL, G=G, I_t=member.torsion, E=E, I_w=member.warping, L_b=braced, i_0=polar
    )
    beta = trace.step(_COUPLING, x_0=offset, i_0=polar)
    coupled = trace.step(_COUPLED, N_x=major, N_t=torsional, beta=beta)
    moment = trace.step(_MOMENT, i_0=polar, N_y=minor, N_t=torsional)
    return Critical(major, minor, torsional, coupled, moment)
