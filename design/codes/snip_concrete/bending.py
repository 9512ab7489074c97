"""The normal section of a rectangle or a tee with tension bars only."""

from design.calculation import Formula, Trace
from design.codes.snip_concrete.materials import Rebar
from design.codes.sp63.materials import STEEL_MODULUS
from design.frozen import frozen

_OMEGA = Formula("omega = 0.85 - 0.008 * R_b", "", "snip_omega", "xi_limit")
_XI_LIMIT = Formula(
    "xi_R = omega / (1 + R_s / sigma_scu * (1 - omega / 1.1))", "", "snip_xi_limit", "xi_limit"
)
_NEW_XI_LIMIT = Formula(
    "xi_R = min(xi_R0, 0.8 / (1 + R_s / (0.0035 * E_s)))", "", "snip_xi_limit", "new_xi_limit"
)
_ZONE = Formula("x = R_s * A_s / (R_b * b)", "mm", "snip_zone", "rc_bending")
_TEE_ZONE = Formula(
    "x = (R_s * A_s - R_b * (b_f - b) * h_f) / (R_b * b)", "mm", "snip_zone", "rc_bending"
)
_LIMIT_ZONE = Formula("x = xi_R * h_0", "mm", "snip_limit_zone", "rc_bending")
_MOMENT = Formula(
    "M_u = R_b * b * x * (h_0 - x / 2)", "Nmm", "member_moment_capacity", "rc_bending"
)
_TEE_MOMENT = Formula(
    "M_u = R_b * b * x * (h_0 - x / 2) + R_b * (b_f - b) * h_f * (h_0 - h_f / 2)",
    "Nmm",
    "member_moment_capacity",
    "rc_bending",
)
ALPHA = Formula("alpha_m = M / (R_b * b * h_0**2)", "", "snip_alpha_m", "rc_bending")
_TEE_ALPHA = Formula(
    "alpha_m = (M - R_b * (b_f - b) * h_f * (h_0 - h_f / 2)) / (R_b * b * h_0**2)",
    "",
    "snip_alpha_m",
    "rc_bending",
)
XI = Formula("xi = 1 - sqrt(1 - 2 * min(alpha_m, 0.5))", "", "snip_xi", "rc_bending")
_AREA = Formula("A_s = R_b * b * xi * h_0 / R_s", "mm2", "snip_required_steel", "rc_bending")
_TEE_AREA = Formula(
    "A_s = R_b * (b * xi * h_0 + (b_f - b) * h_f) / R_s", "mm2", "snip_required_steel", "rc_bending"
)


def xi_limit(trace: Trace, r_b: float, steel: Rebar, gamma_b2: float) -> float:
    omega = trace.step(_OMEGA, R_b=r_b)
    limit = trace.step(
        _XI_LIMIT, omega=omega, R_s=steel.r_s, sigma_scu=500 if gamma_b2 < 1 else 400
    )
    if steel.is_new:
        return trace.step(_NEW_XI_LIMIT, xi_R0=limit, R_s=steel.r_s, E_s=STEEL_MODULUS)
    return limit


@frozen
class NormalSection:
    """A rectangle has a flange as wide as its web."""

    b: float
    h_0: float
    b_f: float
    h_f: float
    r_b: float
    r_s: float
    xi_limit: float

    def _inputs(self, is_tee: bool) -> dict[str, float]:
        sizes = {"b": self.b if is_tee else self.b_f, "b_f": self.b_f, "h_f": self.h_f}
        return {**sizes, "h_0": self.h_0, "R_b": self.r_b, "R_s": self.r_s}

    def _reaches_web(self, zone: float) -> bool:
        return self.b_f > self.b and zone > self.h_f

    def moment_at(self, trace: Trace, zone: float) -> float:
        is_tee = self._reaches_web(zone)
        return trace.step(_TEE_MOMENT if is_tee else _MOMENT, x=zone, **self._inputs(is_tee))

    def limit_moment(self, trace: Trace) -> float:
        return self.moment_at(trace, trace.step(_LIMIT_ZONE, xi_R=self.xi_limit, h_0=self.h_0))

    def capacity(self, trace: Trace, area: float) -> tuple[float, float]:
        """The moment, and ξ before it is held to its limit."""
        is_tee = self._reaches_web(self.r_s * area / (self.r_b * self.b_f))
        zone = trace.step(_TEE_ZONE if is_tee else _ZONE, A_s=area, **self._inputs(is_tee))
        if (xi := zone / self.h_0) <= self.xi_limit:
            return self.moment_at(trace, zone), xi
        trace.say("say.over_reinforced", xi=xi)
        return self.limit_moment(trace), xi

    def required_area(self, trace: Trace, moment: float) -> tuple[float, float]:
        """The area of bars, and ξ."""
        is_tee = self.b_f > self.b and moment > self.moment_at(Trace(), min(self.h_f, self.h_0))
        if self.b_f > self.b:
            trace.say("say.zone_in_web" if is_tee else "say.zone_in_flange")
        inputs = self._inputs(is_tee)
        xi = trace.step(XI, alpha_m=trace.step(_TEE_ALPHA if is_tee else ALPHA, M=moment, **inputs))
        return trace.step(_TEE_AREA if is_tee else _AREA, xi=xi, **inputs), xi
