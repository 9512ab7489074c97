"""Design resistances of solid and glued timber that is sorted by grades (6.1, 6.9, 6.10)."""

from typing import Literal

from design.calculation import Formula, Trace
from design.codes.lookup import between
from design.codes.snip_timber.materials import GREATEST_SIDE, SPECIES, Timber, TimberSection
from design.codes.sp64.conditions import SITE_TENSION
from design.frozen import frozen

Duration = Literal["long term", "floor", "snow", "wind", "erection"]

# The regime of table 4, its factor on strength, and its factor on the modulus.
REGIMES: dict[Duration, tuple[str, float, float]] = {
    "long term": ("Б", 0.53, 0.75),
    "floor": ("В", 0.66, 0.9),
    "snow": ("Г", 0.66, 0.9),
    "wind": ("Д", 0.8, 1),
    "erection": ("Е", 0.8, 1),
}
# Table 9. A class 4 that is not told apart counts as the wetter.
SERVICE_CLASSES = {"1": 1, "2": 1, "3": 0.9, "4": 0.75, "4а": 0.85, "4б": 0.75}
USUAL_LIFE, USUAL_LAYER, DEEPEST_GLULAM = 50, 33, 2000

# Table 3, in MPa by grade.
_NARROW, _MIDDLE, _WIDE, _LOGS = (21, 19.5, 13), (22.5, 21, 15), (24, 22.5, 16.5), (0, 24, 15)
_SHEAR, _GLUED_SHEAR, _TENSION, _ON_SUPPORT = (2.7, 2.4, 2.4), (2.4, 2.25, 2.25), (15, 10.5), 4.5
_BY_DEPTH = (500, 600, 700, 800, 1000, 1200), (1, 0.96, 0.93, 0.9, 0.85, 0.8)  # table 10
_BY_LAYER = (10, 19, 26, 33, 42), (1.2, 1.1, 1.05, 1, 0.95)  # table 11
_BRIEF_BEARING = 1.15  # 6.9 к

_FACTOR = Formula("m = m_d * m_b * m_t * m_a * m_cc", "", "sp64_conditions", "timber_conditions")
_R = Formula("R = R_A * m_n * m", "MPa", "timber_resistance", "resistance")
_R_GLUED = Formula("R = R_A * m_n * m * m_h * m_l", "MPa", "timber_resistance", "glulam")
_R_SHEAR = Formula("R_sh = R_A * m_n * m", "MPa", "timber_shear_resistance", "resistance")
_R_GLUED_SHEAR = Formula("R_sh = R_A * m_n * m * m_l", "MPa", "timber_shear_resistance", "glulam")
_R_TENSION = Formula(
    "R_t = R_A * m_n * m * m_site", "MPa", "timber_tension_resistance", "resistance"
)
_R_ACROSS = Formula("R_90 = R_A * m_n * m * m_cm", "MPa", "timber_bearing_resistance", "resistance")


@frozen
class GradedTimber(Timber):
    duration: Duration = "floor"
    life: float = USUAL_LIFE  # years
    layer: float = 0  # the thickness of glued layers; solid timber has none

    @property
    def service_factor(self) -> float:
        return SERVICE_CLASSES[self.service_class]

    def _ageing(self, *, is_brittle: bool = False) -> float:
        """Table 13: tension and shear lose more."""
        return between(self.life, (50, 100), (1, 0.7 if is_brittle else 0.8))

    @property
    def modulus(self) -> float:
        factors = self.service_factor * self.conditions.heat * self._ageing()
        return 10_000 * REGIMES[self.duration][2] * factors

    def factor(self, trace: Trace, *, is_brittle: bool = False) -> float:
        """For the duration of load and all the conditions of service."""
        return trace.step(
            _FACTOR,
            m_d=REGIMES[self.duration][1],
            m_b=self.service_factor,
            m_t=self.conditions.heat,
            m_a=self.conditions.impregnation,
            m_cc=self._ageing(is_brittle=is_brittle),
        )

    def along_grain(self, trace: Trace, section: TimberSection) -> float:
        side = min(section.width, section.height)
        row: tuple[float, ...]
        if section.is_log:
            row = _LOGS
        elif side <= 110 or section.height > GREATEST_SIDE:
            row = _NARROW
        else:
            row = _MIDDLE if side <= 130 else _WIDE
        inputs = {"R_A": row[self.grade - 1], "m_n": SPECIES[self.species][0]}
        inputs["m"] = self.factor(trace)
        if not self.layer:
            return trace.step(_R, **inputs)
        m_h, m_l = between(section.height, *_BY_DEPTH), between(self.layer, *_BY_LAYER)
        return trace.step(_R_GLUED, m_h=m_h, m_l=m_l, **inputs)

    def in_shear(self, trace: Trace) -> float:
        inputs = {"m_n": SPECIES[self.species][2], "m": self.factor(trace, is_brittle=True)}
        if not self.layer:
            return trace.step(_R_SHEAR, R_A=_SHEAR[self.grade - 1], **inputs)
        m_l = between(self.layer, *_BY_LAYER)
        return trace.step(_R_GLUED_SHEAR, R_A=_GLUED_SHEAR[self.grade - 1], m_l=m_l, **inputs)

    def in_tension(self, trace: Trace, *, is_made_on_site: bool) -> float:
        return trace.step(
            _R_TENSION,
            R_A=_TENSION[self.grade - 1],
            m_n=SPECIES[self.species][0],
            m=self.factor(trace, is_brittle=True),
            m_site=SITE_TENSION if is_made_on_site else 1,
        )

    def on_support(self, trace: Trace) -> float:
        m_cm = 1 if self.duration in ("long term", "floor") else _BRIEF_BEARING
        m_n, m = SPECIES[self.species][1], self.factor(trace)
        return trace.step(_R_ACROSS, R_A=_ON_SUPPORT, m_n=m_n, m=m, m_cm=m_cm)
