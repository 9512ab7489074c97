"""A rectangular column with equal bars at two faces, in compression with bending."""

from design.calculation import Formula, Trace
from design.codes.lookup import between
from design.codes.sp63.materials import STEEL_MODULUS, class_number
from design.codes.sp63.strength import XI_LIMIT
from design.frozen import frozen

GREATEST_SLENDERNESS = 120 / 12**0.5  # of the length over the side, in a building (10.2.2)
SHORT_METHOD_SLENDERNESS = 20
_PHI = (6, 10, 15, 20), (0.92, 0.9, 0.83, 0.7)  # table 8.1, for long-term load and B20 to B55

_SHORT = Formula("N_u = phi * (R_b * A + R_sc * A_s)", "N", "buckling_capacity", "column")
_ADDED = Formula("e_0 = M / N + e_a", "mm", "sp63_eccentricity", "accidental")
_AT_LEAST = Formula("e_0 = max(M / N, e_a)", "mm", "sp63_eccentricity", "accidental")
_DURATION = Formula(
    "phi_l = min(2, 1 + (M_l + N_l * (h_0 - a) / 2) / (M + N * (h_0 - a) / 2))",
    "",
    "sp63_phi_l",
    "critical_force",
)
_ACCIDENTAL = Formula("e_a = max(l / 600, h / 30, 10)", "mm", "sp63_accidental", "accidental")
_STIFFNESS = Formula(
    "D = 0.15 * E_b * b * h**3 / (12 * phi_l * (0.3 + min(1.5, max(0.15, e_0 / h))))"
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


def short_capacity(trace: Trace, slenderness: float, **inputs: float) -> tuple[float, float]:
    """The force, and φ. The inputs are `R_b`, `A`, `R_sc` and `A_s`."""
    phi = between(slenderness, *_PHI)
    trace.say("say.short_method", slenderness=slenderness, phi=phi)
    return trace.step(_SHORT, phi=phi, **inputs), phi


def least_share(slenderness: float) -> float:
    """10.3.6: of the bars at one face, by the length over the side."""
    return between(slenderness, (5, 25), (0.001, 0.0025))


@frozen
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
    long_term_share: float  # of the force
    moment: float = 0
    long_term_moment: float = 0
    is_determinate: bool = True  # statically: then the accidental eccentricity is added

    def check(self, trace: Trace, force: float) -> None:
        depth = self.h - self.axis
        inputs = {"b": self.b, "h": self.h, "h_0": depth, "a": self.axis, "A_s": self.face_area}
        inputs |= {"N": force, "R_b": self.r_b, "R_s": self.r_s, "R_sc": self.r_sc}
        inputs |= {"E_s": STEEL_MODULUS, "e_0": trace.step(_ACCIDENTAL, l=self.length, h=self.h)}
        phi_l = 1 + self.long_term_share
        if self.moment:
            formula = _ADDED if self.is_determinate else _AT_LEAST
            inputs["e_0"] = trace.step(formula, M=self.moment, N=force, e_a=inputs["e_0"])
            lasting = {"M_l": self.long_term_moment, "N_l": self.long_term_share * force}
            phi_l = trace.step(_DURATION, M=self.moment, **lasting, **inputs)
        stiffness = trace.step(_STIFFNESS, E_b=self.modulus, phi_l=phi_l, **inputs)
        critical = trace.step(_CRITICAL, D=stiffness, l_0=self.effective_length)
        moment = trace.step(_MOMENT, N_cr=critical, **inputs)
        limit = trace.step(XI_LIMIT, **inputs)
        is_deep = _ZONE.evaluate(inputs) > limit * depth
        zone = trace.step(_DEEP_ZONE if is_deep else _ZONE, xi_R=limit, **inputs)
        capacity = trace.step(_CAPACITY, x=zone, **inputs)
        trace.check("eccentric_compression", moment, capacity, "Nmm", "eccentric")

    def capacity(self) -> float:
        """The greatest force, to a newton, with no moment."""
        low, high = 0.0, self.r_b * self.b * self.h + 2 * self.r_sc * self.face_area
        while high - low > 1:
            self.check(trace := Trace(), middle := (low + high) / 2)
            low, high = (middle, high) if trace.ok else (low, middle)
        return low
