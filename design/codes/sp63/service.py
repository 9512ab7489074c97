"""Cracks and stiffness of a rectangle or a tee in bending. Compression bars are left out."""

import math
from functools import cached_property

from design.calculation import Formula, Trace
from design.codes.sp63.materials import SHORT_TERM_STRAIN, STEEL_MODULUS, ServiceConcrete
from design.frozen import frozen

_LONG_TERM_WIDTH, _SHORT_TERM_WIDTH = 0.3, 0.4  # mm, to keep the bars from rust

_CRACKING = Formula("M_crc = 1.3 * R_bt_ser * I_red / y_t", "Nmm", "sp63_cracking", "cracking")
_SPACING = Formula(
    "l_s = min(max(0.5 * A_bt * d / A_s, 10 * d, 100), 40 * d, 400)",
    "mm",
    "sp63_crack_spacing",
    "crack_width",
)
# A crack that the whole load has opened stays under a moment less than Mcrc.
_PSI = Formula("psi_s = 1 - 0.8 * M_crc / max(M, M_crc)", "", "sp63_psi", "crack_width")
_STRESS = Formula(
    "sigma_s = alpha * M * (h_0 - x) / I_red", "MPa", "sp63_bar_stress", "crack_width"
)
_WIDTH = Formula(
    "a = phi_1 * phi_2 * psi_s * sigma_s * l_s / E_s", "mm", "sp63_crack_width", "crack_width"
)
_WHOLE_WIDTH = Formula("a_crc = a_l + a - a_l / 1.4", "mm", "sp63_whole_width", "crack_width")
_UNCRACKED = Formula("D = E_b1 * I_red", "Nmm2", "sp63_stiffness", "stiffness")
_CRACKED = Formula("D = min(D, E_b_red * I_red)", "Nmm2", "sp63_cracked_stiffness", "stiffness")
_DEFLECTION = Formula("f = 5 * M * l**2 / (48 * D)", "mm", "member_deflection", "stiffness")
_WHOLE_DEFLECTION = Formula("f = f_1 - f_2 + f_3", "mm", "sp63_whole_deflection", "stiffness")
_COLUMN_CRACKING = Formula(
    "M_crc = 1.3 * R_bt_ser * W + N * W / A", "Nmm", "sp63_cracking", "cracking"
)
_COLUMN_STRESS = Formula(
    "sigma_s = max(0, M + N * (h_0 - h / 2 - 0.7 * h_0)) / (0.7 * h_0 * A_s)",
    "MPa",
    "sp63_bar_stress",
    "crack_width",
)
_COLUMN_PSI = Formula(
    "psi_s = 1 - 0.8 * min(1, sigma_crc / max(1, sigma_s))", "", "sp63_psi", "crack_width"
)


def _check_widths(trace: Trace, short: float, long: float) -> tuple[float, float]:
    trace.check("long_term_cracks", long, _LONG_TERM_WIDTH, "mm", "crack_width")
    trace.check("short_term_cracks", short, _SHORT_TERM_WIDTH, "mm", "crack_width")
    return short, long


@frozen
class ServiceSection:
    """A rectangle has a flange of no thickness."""

    b: float
    h: float
    h_0: float
    area: float
    diameter: int
    is_smooth: bool
    concrete: ServiceConcrete
    b_f: float = 0
    h_f: float = 0
    stretched_flange: float = 0  # the area of its overhangs, which spaces the cracks wider

    def _transformed(self, alpha: float, depth: float) -> tuple[float, float]:
        """The centroid from the top, and the inertia, of the bars and this depth of concrete."""
        flange = min(self.h_f, depth)
        # Each part's area, the depth of its centre, and its own height.
        parts = (
            (self.b * depth, depth / 2, depth),
            ((self.b_f - self.b) * flange, flange / 2, flange),
            (alpha * self.area, self.h_0, 0),
        )
        centroid = sum(area * y for area, y, _ in parts) / sum(area for area, _, _ in parts)
        return centroid, sum(area * ((y - centroid) ** 2 + h**2 / 12) for area, y, h in parts)

    def _cracked(self, alpha: float) -> tuple[float, float]:
        """The compressed zone, about whose edge the first moments balance, and the inertia."""

        def zone(width: float, overhangs: float) -> float:
            area = alpha * self.area + overhangs
            moment = alpha * self.area * self.h_0 + overhangs * self.h_f / 2
            return (math.sqrt(area**2 + 2 * width * moment) - area) / width

        if (depth := zone(self.b_f or self.b, 0)) > self.h_f:
            depth = zone(self.b, (self.b_f - self.b) * self.h_f)
        return self._transformed(alpha, depth)

    @cached_property
    def _elastic(self) -> dict[str, float]:
        centroid, inertia = self._transformed(STEEL_MODULUS / self.concrete.modulus, self.h)
        return {"R_bt_ser": self.concrete.r_bt, "I_red": inertia, "y_t": self.h - centroid}

    @cached_property
    def cracking_moment(self) -> float:
        return _CRACKING.evaluate(self._elastic)

    def _width(self, trace: Trace, moment: float, spacing: float, phi_1: float) -> float:
        alpha = STEEL_MODULUS * SHORT_TERM_STRAIN / self.concrete.r_b
        zone, inertia = self._cracked(alpha)
        stress = trace.step(_STRESS, alpha=alpha, M=moment, h_0=self.h_0, x=zone, I_red=inertia)
        psi = trace.step(_PSI, M=moment, M_crc=self.cracking_moment)
        return self._opening(trace, stress, psi, spacing, phi_1)

    def _opening(
        self, trace: Trace, stress: float, psi: float, spacing: float, phi_1: float
    ) -> float:
        factors = {"phi_1": phi_1, "phi_2": 0.8 if self.is_smooth else 0.5, "psi_s": psi}
        return trace.step(_WIDTH, sigma_s=stress, l_s=spacing, E_s=STEEL_MODULUS, **factors)

    def check_cracks(self, trace: Trace, whole: float, lasting: float) -> tuple[float, float]:
        """The widths under the whole service moment and under its long-term part."""
        short = long = 0.0
        if whole <= trace.step(_CRACKING, **self._elastic):
            trace.say("say.no_cracks", moment=whole / 1e6)
        else:
            spacing = self._spacing(trace)
            long = self._width(trace, lasting, spacing, 1.4)
            short = trace.step(_WHOLE_WIDTH, a_l=long, a=self._width(trace, whole, spacing, 1))
        return _check_widths(trace, short, long)

    def _spacing(self, trace: Trace) -> float:
        stretched = min(max(self._elastic["y_t"], 2 * (self.h - self.h_0)), self.h / 2)
        return trace.step(
            _SPACING,
            A_bt=self.b * stretched + self.stretched_flange,
            d=self.diameter,
            A_s=self.area,
        )

    def check_column_cracks(
        self, trace: Trace, whole: tuple[float, float], lasting: tuple[float, float]
    ) -> tuple[float, float]:
        """As `check_cracks`, of a rectangle under a compressive force and a moment."""
        section = {"W": self.b * self.h**2 / 6, "A": self.b * self.h, "h": self.h}
        section |= {"R_bt_ser": self.concrete.r_bt, "h_0": self.h_0, "A_s": self.area}
        if all(
            moment <= trace.step(_COLUMN_CRACKING, N=force, **section)
            for force, moment in (whole, lasting)
        ):
            trace.say("say.no_cracks", moment=whole[1] / 1e6)
            return _check_widths(trace, 0, 0)
        spacing = self._spacing(trace)

        def width(force: float, moment: float, phi_1: float) -> float:
            cracking = _COLUMN_CRACKING.evaluate({"N": force, **section})
            first = _COLUMN_STRESS.evaluate({"N": force, "M": cracking, **section})
            stress = trace.step(_COLUMN_STRESS, N=force, M=moment, **section)
            psi = trace.step(_COLUMN_PSI, sigma_crc=first, sigma_s=stress)
            return self._opening(trace, stress, psi, spacing, phi_1)

        long = width(*lasting, 1.4)
        return _check_widths(trace, trace.step(_WHOLE_WIDTH, a_l=long, a=width(*whole, 1)), long)

    def _stiffness(self, trace: Trace, moment: float, *, is_long: bool, is_cracked: bool) -> float:
        concrete = self.concrete
        modulus = concrete.modulus * (1 / (1 + concrete.creep) if is_long else 0.85)
        inertia = self._transformed(STEEL_MODULUS / modulus, self.h)[1]
        uncracked = trace.step(_UNCRACKED, E_b1=modulus, I_red=inertia)
        if not is_cracked:
            return uncracked
        reduced = concrete.r_b / (concrete.long_term_strain if is_long else SHORT_TERM_STRAIN)
        psi = trace.step(_PSI, M=moment, M_crc=self.cracking_moment)
        inertia = self._cracked(STEEL_MODULUS / (psi * reduced))[1]
        return trace.step(_CRACKED, D=uncracked, E_b_red=reduced, I_red=inertia)

    def _deflection(
        self, trace: Trace, span: float, moment: float, *, is_long: bool, is_cracked: bool
    ) -> float:
        stiffness = self._stiffness(trace, moment, is_long=is_long, is_cracked=is_cracked)
        return trace.step(_DEFLECTION, M=moment, l=span, D=stiffness)

    def long_term_deflection(
        self, trace: Trace, span: float, whole: float, lasting: float
    ) -> float:
        """Of a simple span under uniform load, with the stiffness of midspan throughout."""
        is_cracked = whole > self.cracking_moment
        return self._deflection(trace, span, lasting, is_long=True, is_cracked=is_cracked)

    def whole_deflection(self, trace: Trace, span: float, whole: float, lasting: float) -> float:
        is_cracked = whole > self.cracking_moment
        f_1, f_2 = (
            self._deflection(trace, span, moment, is_long=False, is_cracked=is_cracked)
            for moment in (whole, lasting)
        )
        f_3 = self.long_term_deflection(Trace(), span, whole, lasting)
        return trace.step(_WHOLE_DEFLECTION, f_1=f_1, f_2=f_2, f_3=f_3)
