"""A rectangular column with equal bars at two faces, under its accidental eccentricity."""

from dataclasses import dataclass

from design.calculation import Formula, Trace
from design.codes.sp63.materials import STEEL_MODULUS, class_number

_ACCIDENTAL = Formula("e_0 = max(l / 600, h / 30, 10)", "mm", "sp63_accidental", "accidental")
_STIFFNESS = Formula(
    "D = 0.15 * E_b * b * h**3 / (12 * phi_l * (0.3 + max(0.15, e_0 / h)))"
    " + 0.7 * E_s * A_s * (h_0 - a)**2 / 2",
    "Nmm2",
    "sp63_stiffness",
    "critical_force",
)
_CRITICAL = Formula("N_cr = pi**2 * D / l_0**2", "N", "sp63_critical_force", "critical_force")
# The floor on the divisor keeps a column past its critical force from turning safe again.
_MOMENT = Formula(
    "M = N * (e_0 / max(0.01, 1 - N / N_cr) + (h_0 - a) / 2)", "Nmm", "sp63_bar_moment", "eccentric"
)
_XI_LIMIT = Formula("xi_R = 0.8 / (1 + R_s / (0.0035 * E_s))", "", "snip_xi_limit", "new_xi_limit")
_ZONE = Formula("x = (N + (R_s - R_sc) * A_s) / (R_b * b)", "mm", "snip_zone", "eccentric")
_DEEP_ZONE = Formula(
    "x = min(h_0, (N + R_s * A_s * (1 + xi_R) / (1 - xi_R) - R_sc * A_s)"
    " / (R_b * b + 2 * R_s * A_s / (h_0 * (1 - xi_R))))",
    "mm",
    "snip_zone",
    "eccentric",
)
_CAPACITY = Formula(
    "M_u = R_b * b * x * (h_0 - x / 2) + R_sc * A_s * (h_0 - a)",
    "Nmm",
    "member_moment_capacity",
    "eccentric",
)


def suits_short_method(concrete: str, side: float, length: float) -> bool:
    """8.1.16 needs an eccentricity within h/30, and the first row of table 8.1."""
    eccentricity = Trace().step(_ACCIDENTAL, l=length, h=side)
    return eccentricity <= side / 30 and 20 <= class_number(concrete) <= 55


@dataclass(frozen=True)
class EccentricColumn:
    """It bends in the plane of `h`. Each face across that plane has bars of `face_area`."""

    b: float
    h: float
    axis: float
    face_area: float
    r_b: float
    r_s: float
    r_sc: float
    modulus: float
    length: float
    effective_length: float
    long_term_share: float

    def check(self, trace: Trace, force: float) -> None:
        depth = self.h - self.axis
        inputs = {"b": self.b, "h": self.h, "h_0": depth, "a": self.axis, "A_s": self.face_area}
        inputs |= {"N": force, "R_b": self.r_b, "R_s": self.r_s, "R_sc": self.r_sc}
        inputs |= {"E_s": STEEL_MODULUS, "e_0": trace.step(_ACCIDENTAL, l=self.length, h=self.h)}
        phi_l = 1 + self.long_term_share
        stiffness = trace.step(_STIFFNESS, E_b=self.modulus, phi_l=phi_l, **inputs)
        critical = trace.step(_CRITICAL, D=stiffness, l_0=self.effective_length)
        moment, limit = (
            trace.step(_MOMENT, N_cr=critical, **inputs),
            trace.step(_XI_LIMIT, **inputs),
        )
        is_deep = _ZONE.evaluate(inputs) > limit * depth
        zone = trace.step(_DEEP_ZONE if is_deep else _ZONE, xi_R=limit, **inputs)
        capacity = trace.step(_CAPACITY, x=zone, **inputs)
        trace.check("eccentric_compression", moment, capacity, "Nmm", "eccentric")

    def capacity(self) -> float:
        """The greatest force, to a newton."""
        low, high = 0.0, self.r_b * self.b * self.h + 2 * self.r_sc * self.face_area
        while high - low > 1:
            self.check(trace := Trace(), middle := (low + high) / 2)
            low, high = (middle, high) if trace.ok else (low, middle)
        return low
