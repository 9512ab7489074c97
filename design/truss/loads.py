"""Node loads of a roof truss, by combination. Purlins bring all load to the top nodes."""

import math
from dataclasses import dataclass
from itertools import pairwise

from design.calculation import Formula, Trace
from design.catalog.steels import GRAVITY
from design.codes.sp20 import snow
from design.plane import Point
from design.truss.job import TrussJob
from design.truss.layout import Layout

NodeLoads = dict[str, Point]

STEEL_LOAD_FACTOR = 1.05
RELIEVING_LOAD_FACTOR = 0.9

_ROOF = Formula("g_r = g_0 / cos_alpha", "kPa", "roof_on_plan", "statics")
_OWN = Formula("g_t = m * g / (1000 * l * B)", "kPa", "own_weight", "statics")
_DEAD = Formula("g_d = (gamma_fr * g_r + gamma_ft * g_t) * gamma_n", "kPa", "dead_load", "loads")
_LEAST = Formula("g_min = gamma_f * (g_r + g_t)", "kPa", "least_dead_load", "loads")
_SNOW = Formula("S = gamma_f * S_0 * gamma_n", "kPa", "design_snow", "snow")
_GIVEN = Formula("q = q_0 * gamma_n", "kPa", "design_load", "loads")
_TOTAL = Formula("q = g_d + S", "kPa", "design_load", "loads")
_NODE = Formula("F = q * B * d", "kN", "node_load", "statics")


@dataclass(frozen=True)
class Loading:
    combinations: dict[str, NodeLoads]  # factored
    service: NodeLoads  # the whole characteristic load
    long_term: NodeLoads
    design_kpa: float  # the greatest uniform load on plan


def loading(trace: Trace, job: TrussJob, layout: Layout, own_mass_kg: float) -> Loading:
    def spread(uniform: float, left: float = 0, right: float = 0) -> NodeLoads:
        return _node_loads(layout, job.spacing_m, uniform + left, uniform + right)

    if job.design_load_kpa is not None:
        total = trace.step(_GIVEN, q_0=job.design_load_kpa, gamma_n=job.gamma_n)
        trace.step(_NODE, q=total, B=job.spacing_m, d=job.span_m / job.panels)
        trace.say("say.design_load_as_service")
        given = spread(job.design_load_kpa)
        return Loading({"design": spread(total)}, given, given, total)

    angle = math.atan(job.slope)
    roof = trace.step(_ROOF, g_0=job.roof_load_kpa or 0, cos_alpha=math.cos(angle))
    own = trace.step(_OWN, m=own_mass_kg, g=GRAVITY, l=job.span_m, B=job.spacing_m)
    dead = trace.step(
        _DEAD,
        gamma_fr=job.roof_load_factor,
        g_r=roof,
        gamma_ft=STEEL_LOAD_FACTOR,
        g_t=own,
        gamma_n=job.gamma_n,
    )
    characteristic = snow.roof_snow(trace, job.ground_snow_kpa, math.degrees(angle))
    cover = trace.step(_SNOW, gamma_f=snow.LOAD_FACTOR, S_0=characteristic, gamma_n=job.gamma_n)
    total = trace.step(_TOTAL, g_d=dead, S=cover)
    trace.step(_NODE, q=total, B=job.spacing_m, d=job.span_m / job.panels)

    combinations = {"full": spread(total)}
    if cover:
        combinations |= {"left": spread(dead, left=cover), "right": spread(dead, right=cover)}
        if layout.ridge and snow.has_uneven_case(math.degrees(angle)):
            more, less = (cover * factor for factor in snow.UNEVEN_FACTORS)
            combinations["uneven_left"] = spread(dead, more, less)
            combinations["uneven_right"] = spread(dead, less, more)
        # Under half snow the roof's weight is what keeps the middle braces from reversing.
        factor = RELIEVING_LOAD_FACTOR * min(1, job.gamma_n)
        least = trace.step(_LEAST, gamma_f=factor, g_r=roof, g_t=own)
        combinations["light_left"] = spread(least, left=cover)
        combinations["light_right"] = spread(least, right=cover)
    long_term = spread(roof + own + snow.LONG_TERM_SHARE * characteristic)
    return Loading(combinations, spread(roof + own + characteristic), long_term, total)


def _node_loads(layout: Layout, spacing_m: float, left_kpa: float, right_kpa: float) -> NodeLoads:
    """Each panel passes its load to its two nodes by the lever rule."""
    loads = dict.fromkeys(layout.top, 0j)
    middle = layout.span / 2
    for first, second in pairwise(layout.top):
        x0, x1 = layout.nodes[first].real, layout.nodes[second].real
        for start, end, kpa in ((x0, min(x1, middle), left_kpa), (max(x0, middle), x1, right_kpa)):
            force = max(0, end - start) * kpa * spacing_m
            far_share = ((start + end) / 2 - x0) / (x1 - x0)
            loads[first] -= 1j * force * (1 - far_share)
            loads[second] -= 1j * force * far_share
    return loads
