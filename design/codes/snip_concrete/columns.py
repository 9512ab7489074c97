"""A rectangular column with accidental eccentricity only, by the method of the code's guide."""

from design.calculation import Formula, Trace
from design.codes.lookup import among
from design.frozen import frozen

GREATEST_SLENDERNESS, LEAST_PERCENT, GREATEST_PERCENT = 20, 0.4, 3.0

# By the long-term share of the force, at each slenderness.
_SLENDERNESS = (6, 8, 10, 12, 14, 16, 18, 20)
_PHI_B = {
    0: (0.93, 0.92, 0.91, 0.90, 0.89, 0.86, 0.83, 0.80),
    0.5: (0.92, 0.91, 0.90, 0.88, 0.85, 0.81, 0.73, 0.65),
    1: (0.92, 0.91, 0.89, 0.86, 0.81, 0.74, 0.63, 0.55),
}
_PHI_SB = {
    0: (0.93, 0.92, 0.91, 0.90, 0.89, 0.87, 0.84, 0.81),
    0.5: (0.92, 0.92, 0.91, 0.90, 0.87, 0.84, 0.80, 0.75),
    1: (0.92, 0.91, 0.90, 0.88, 0.86, 0.82, 0.77, 0.70),
}
# Where a third of the bars or more stand along the faces that lie in the plane of buckling.
_PHI_SB_SIDE_BARS = {
    0: (0.92, 0.92, 0.91, 0.89, 0.87, 0.84, 0.80, 0.75),
    0.5: (0.92, 0.91, 0.90, 0.87, 0.83, 0.79, 0.72, 0.65),
    1: (0.92, 0.91, 0.89, 0.86, 0.80, 0.74, 0.66, 0.58),
}

_SLENDER = Formula("lambda_h = l_0 / min(b, h)", "", "member_slenderness", "column")
_PHI = Formula(
    "phi = min(phi_sb, phi_b + 2 * (phi_sb - phi_b) * R_sc * A_s / (R_b * A))", "", "phi", "column"
)
_CAPACITY = Formula("N_u = phi * (R_b * A + R_sc * A_s)", "N", "buckling_capacity", "column")


def slenderness(trace: Trace, length: float, width: float, height: float) -> float:
    return trace.step(_SLENDER, l_0=length, b=width, h=height)


@frozen
class Column:
    area: float
    r_b: float
    r_sc: float
    slenderness: float
    long_term_share: float
    has_side_bars: bool = False

    @property
    def phi_b(self) -> float:
        return among(self.long_term_share, self.slenderness, _SLENDERNESS, _PHI_B)

    @property
    def phi_sb(self) -> float:
        table = _PHI_SB_SIDE_BARS if self.has_side_bars else _PHI_SB
        return among(self.long_term_share, self.slenderness, _SLENDERNESS, table)

    def capacity(self, trace: Trace, steel_area: float) -> tuple[float, float]:
        """The force, and φ."""
        inputs = {"R_b": self.r_b, "R_sc": self.r_sc, "A": self.area, "A_s": steel_area}
        phi = trace.step(_PHI, phi_b=self.phi_b, phi_sb=self.phi_sb, **inputs)
        return trace.step(_CAPACITY, phi=phi, **inputs), phi

    def required_area(self, force: float) -> float:
        """Of all the bars, with φ taken at that same area; nought if the concrete is enough."""
        concrete, phi_b, phi_sb = self.r_b * self.area, self.phi_b, self.phi_sb
        load, rise = force / concrete, 2 * (phi_sb - phi_b)
        # The root of (φb + rise·α)(1 + α) = load, where α is the bars' force over the concrete's.
        slope = phi_b + rise
        alpha = 2 * (load - phi_b) / (slope + (slope**2 + 4 * rise * (load - phi_b)) ** 0.5)
        return float(max(0, alpha, load / phi_sb - 1)) * concrete / self.r_sc
