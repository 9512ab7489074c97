"""Snow on single-span roofs: section 10 and scheme Б.1, with ce = ct = 1."""

from design.calculation import Formula, Trace

LOAD_FACTOR = 1.4
LONG_TERM_SHARE = 0.5
GROUND_SNOW_KPA = {
    "I": 0.5,
    "II": 1.0,
    "III": 1.5,
    "IV": 2.0,
    "V": 2.5,
    "VI": 3.0,
    "VII": 3.5,
    "VIII": 4.0,
}
UNEVEN_FACTORS = (1.25, 0.75)

_SHAPE = Formula("mu = min(1, max(0, (60 - alpha) / 30))", "", "snow_shape", "snow")
_ROOF_SNOW = Formula("S_0 = mu * S_g", "kPa", "snow", "snow")


def roof_snow(trace: Trace, ground_kpa: float, slope_degrees: float) -> float:
    """The characteristic snow load on plan, kPa."""
    return trace.step(_ROOF_SNOW, mu=trace.step(_SHAPE, alpha=slope_degrees), S_g=ground_kpa)


def has_uneven_case(gable_slope_degrees: float) -> bool:
    return 15 <= gable_slope_degrees <= 40
