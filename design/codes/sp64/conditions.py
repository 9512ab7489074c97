"""Factors for the duration of load, heat, impregnation and the place of making."""

from design.calculation import Formula, Trace
from design.codes.lookup import between
from design.frozen import frozen

LONG_TERM_SHARE = 0.8  # of the whole stress; past it, regime Б of table 4 holds
USUAL_TEMPERATURE, GREATEST_TEMPERATURE = 35, 50
SITE_TENSION = 0.7  # table 3, note 1
# Table 3 is for a short test: 1.5 times the resistances under ordinary loads.
_LONG_TERM_STRENGTH = 1.5 * 0.53
_LONG_TERM_MODULUS = 0.75  # 6.10

_FACTOR = Formula("m = m_d * m_t * m_a", "", "timber_conditions", "timber_conditions")


@frozen
class Conditions:
    is_long_term: bool = False
    temperature: float = USUAL_TEMPERATURE
    is_impregnated: bool = False

    @property
    def heat(self) -> float:
        return between(self.temperature, (USUAL_TEMPERATURE, GREATEST_TEMPERATURE), (1, 0.8))

    @property
    def impregnation(self) -> float:
        return 0.9 if self.is_impregnated else 1

    @property
    def on_modulus(self) -> float:
        return self.heat * (_LONG_TERM_MODULUS if self.is_long_term else 1)

    def on_strength(self, trace: Trace) -> float:
        """Against ordinary loads on untreated timber at up to 35 °C."""
        if self == Conditions():
            return 1.0
        m_d = _LONG_TERM_STRENGTH if self.is_long_term else 1
        return trace.step(_FACTOR, m_d=m_d, m_t=self.heat, m_a=self.impregnation)
