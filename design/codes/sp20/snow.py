"""Snow: section 10 and annexes Б and К, with ce = ct = 1. Lengths are in metres."""

import math
from functools import cache

from design.calculation import Formula, Trace
from design.catalog.tables import read_table
from design.codes.lookup import between
from design.frozen import frozen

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
VALLEY_FACTORS = (1.4, 0.6)  # Б.5
LEAST_VALLEY_DEGREES = 15
BARE_SLOPE_DEGREES = 20  # 10.4: a steeper roof may have snow on one slope alone
FLAT_ROOF_CARRIED = 0.4  # Б.8: the share of a roof's snow that the wind takes to a step
_NARROW_ROOF_M = 21

_SHAPE = Formula("mu = min(1, max(0, (60 - alpha) / 30))", "", "snow_shape", "snow")
_ROOF_SNOW = Formula("S_0 = mu * S_g", "kPa", "snow", "snow")
_PARAPET = Formula("mu = min(2 * h / S_g, 3)", "", "drift_peak", "snow_parapet")
_SUPPLY = Formula("mu_0 = 1 + (m_1 * l_1 + m_2 * l_2) / min(h, 8)", "", "drift_supply", "snow_step")
_PEAK = Formula("mu = min(mu_0, n * h / S_g, mu_max)", "", "drift_peak", "snow_step")
_SHORT = Formula("b = min(2 * h, 16)", "m", "drift_length", "snow_step")
_LONG = Formula(
    "b = min(2 * h * (mu_0 - 1 + 2 * m_2) / (2 * h / S_g - 1 + 2 * m_2), 5 * h, 16)",
    "m",
    "drift_length",
    "snow_step",
)
_SWEPT = Formula("mu_1 = 1 - 2 * m_2", "", "drift_rest", "snow_step")
_SHELTERED = Formula("mu_1 = max(1 - m_2 * l_2 / (l_2 - h), 0.2)", "", "drift_rest", "snow_step")
_LEFT_OVER = Formula(
    "mu_1 = max((l_2 - 0.5 * mu * b) / (l_2 - 0.5 * b), 0.2)", "", "drift_rest", "snow_step"
)


@frozen
class Drift:
    """μ falls from `peak` at a wall to `rest` at `length`, and stays there."""

    peak: float
    length: float
    rest: float


@frozen
class LowerRoof:
    """The roof that a step's drift lies on."""

    length: float  # away from the step
    carried: float
    has_parapet: bool = False
    is_canopy: bool = False


@cache
def towns() -> dict[str, float]:
    """Table К.1: Sg, kPa."""
    return {row["town"]: float(row["Sg_kPa"]) for row in read_table("snow_towns")}


def roof_snow(trace: Trace, ground_kpa: float, slope_degrees: float) -> float:
    """The characteristic snow load on plan, kPa."""
    return trace.step(_ROOF_SNOW, mu=trace.step(_SHAPE, alpha=slope_degrees), S_g=ground_kpa)


def uneven_factors(gable_slope_degrees: float) -> tuple[float, float]:
    """Б.1: variant 2 where it holds, else note 1."""
    return (1.25, 0.75) if 15 <= gable_slope_degrees <= 40 else (1.1, 0.9)


def gathers_drift(ground_kpa: float, height: float) -> bool:
    return height > ground_kpa / 2


def parapet_drift(trace: Trace, ground_kpa: float, height: float) -> Drift:
    """Б.13 б."""
    return Drift(float(trace.step(_PARAPET, h=height, S_g=ground_kpa)), 2 * height, 1.0)


def parapet_is_step(height: float, fetch: float) -> bool:
    """Б.13 в."""
    return fetch > 24 or height > 1.2


def carried_share(width: float, fall_degrees: float, cross_degrees: float) -> float:
    """Б.8 б, в: m2 of a roof that is `width` along the step, and slopes away from and along it."""
    if width >= _NARROW_ROOF_M:
        return FLAT_ROOF_CARRIED if max(abs(fall_degrees), cross_degrees) <= 20 else 0.3
    slopes = (1 - max(fall_degrees, 0) / 35) * max(0.3, 1 - cross_degrees / 30)
    return max(0.1, 0.5 * math.sqrt(width / _NARROW_ROOF_M) * slopes)


def step_drift(
    trace: Trace, ground_kpa: float, height: float, upper: float, lower: LowerRoof
) -> Drift:
    """Б.8. A parapet is a step with no `upper` roof, and Б.13 в lets its drift stand higher."""
    h, l_2, m_2 = height, lower.length, lower.carried
    supply = trace.step(_SUPPLY, m_1=FLAT_ROOF_CARRIED, l_1=upper, m_2=m_2, l_2=l_2, h=h)
    cap = 6 if lower.is_canopy else between(max(upper, l_2), (48, 72), (4, 6))
    peak = trace.step(_PEAK, mu_0=supply, n=2 if upper else 3, h=h, S_g=ground_kpa, mu_max=cap)
    has_room = supply <= 2 * h / ground_kpa
    if has_room:
        length = trace.step(_SHORT, h=h)
    else:
        length = trace.step(_LONG, h=h, mu_0=supply, m_2=m_2, S_g=ground_kpa)
    if length >= l_2 or (has_room and not lower.has_parapet):
        rest = trace.step(_SWEPT, m_2=m_2)
    elif has_room and l_2 > h:
        rest = trace.step(_SHELTERED, m_2=m_2, l_2=l_2, h=h)
    else:
        rest = trace.step(_LEFT_OVER, l_2=l_2, mu=peak, b=length)
    return Drift(float(peak), float(length), rest)
