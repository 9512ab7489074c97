"""The loads on one line, by SP 20.13330, and their places on its spans."""

import math

import numpy as np

from design.calculation import Formula, Trace
from design.frozen import frozen
from design.light_steel.purlin.job import PurlinJob
from design.light_steel.purlin.line import Array

_LEAST_SHARE = 0.5  # of the snow and wind, on the spans that a pattern relieves

_DEAD = Formula("g = gamma_n * (1.2 * p * s + 1.05 * g_0)", "N_per_mm", "purlin_dead", "loads")
_SNOW = Formula("q_s = 1.4 * gamma_n * S_0 * s * cos(alpha)", "N_per_mm", "purlin_snow", "loads")
_WIND = Formula("q_w = 1.4 * gamma_n * w * s", "N_per_mm", "purlin_wind", "loads")
_DOWN = Formula(
    "q = g * cos(alpha) + max(q_s * cos(alpha) + 0.9 * q_w, 0.9 * q_s * cos(alpha) + q_w)",
    "N_per_mm",
    "purlin_down",
    "loads",
)
_UP = Formula(
    "q_up = 1.4 * gamma_n * w * s - 0.9 * (p * s + g_0) * cos(alpha)",
    "N_per_mm",
    "purlin_up",
    "loads",
)
_ALONG = Formula("q_t = (g + q_s) * sin(alpha)", "N_per_mm", "purlin_along", "loads")


@frozen
class Loads:
    """In N/mm. Cases are by span, square to the sheeting, and positive towards the supports."""

    down: float
    up: float
    along: float  # in the plane of the sheeting
    cases: Array
    service_cases: Array


def _patterns(spans: int) -> Array:
    """All the spans, every other one, and each two neighbours with every other one beyond."""
    places = np.arange(spans)
    loaded = [places >= 0, places % 2 == 0]
    if spans > 1:
        loaded.append(places % 2 == 1)
    loaded += [(places - n + (places < n)) % 2 == 0 for n in range(1, spans)]
    return np.unique(np.where(loaded, 1, _LEAST_SHARE), axis=0)


def loads_on(trace: Trace, job: PurlinJob, own_weight: float) -> Loads:
    s, alpha, p = job.spacing_m * 1e3, job.pitch, job.cladding_kpa / 1e3
    snow, pressure = job.snow_kpa / 1e3, job.wind_pressure_kpa / 1e3
    suction, cosine = job.wind_suction_kpa / 1e3, math.cos(alpha)
    shared = {"gamma_n": job.gamma_n, "s": s}
    g = trace.step(_DEAD, p=p, g_0=own_weight, **shared)
    q_s = trace.step(_SNOW, S_0=snow, alpha=alpha, **shared)
    q_w = trace.step(_WIND, w=pressure, **shared)
    down = trace.step(_DOWN, g=g, q_s=q_s, q_w=q_w, alpha=alpha)
    up = trace.step(_UP, w=suction, p=p, g_0=own_weight, alpha=alpha, **shared)
    along = trace.step(_ALONG, g=g, q_s=q_s, alpha=alpha)
    patterns, weight = _patterns(job.spans), (p * s + own_weight) * cosine
    variable = down - g * cosine
    cases = g * cosine + variable * patterns, 0.9 * weight - (up + 0.9 * weight) * patterns
    service = weight + variable / (1.4 * job.gamma_n) * patterns, weight - suction * s * patterns
    return Loads(down, max(up, 0), along, np.vstack(cases), np.vstack(service))
