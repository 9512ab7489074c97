"""The roof's load cases on a truss. Purlins or a deck bring them to the top chord."""

import math
from itertools import pairwise

from design.calculation import Formula, Trace
from design.catalog.steels import GRAVITY
from design.catalog.tables import fold
from design.codes.sp20 import snow
from design.codes.sp20.factors import RELIEVING_WEIGHT, STEEL_WEIGHT
from design.frozen import frozen
from design.loads.cases import Case
from design.loads.roof import Diagram, Patch, Roof, lever_shares, uniform
from design.loads.snow import even_snow, roof_cases
from design.loads.wind import given_suction, wind_cases
from design.truss.job import TrussJob
from design.truss.layout import Layout
from design.truss.load_cases import NodeLoads, on_plan, summed
from design.truss.places import eaves, point_of, roof_places

_USUAL_HEIGHT = 10_000  # of a building whose job gives neither its height nor its supports' level

_ROOF = Formula("g_r = g_0 / cos_alpha", "kPa", "roof_on_plan", "statics")
_OWN = Formula("g_t = m * g / (1000 * l * B)", "kPa", "own_weight", "statics")
_DEAD = Formula("g_d = (gamma_fr * g_r + gamma_ft * g_t) * gamma_n", "kPa", "dead_load", "loads")
_LEAST = Formula("g_min = gamma_f * (g_r + g_t)", "kPa", "least_dead_load", "loads")
_SNOW = Formula("S = gamma_f * S_0 * gamma_n", "kPa", "design_snow", "snow")
_WIND = Formula("w = gamma_f * w_0 * gamma_n", "kPa", "design_suction", "loads")
_GIVEN = Formula("q = q_0 * gamma_n", "kPa", "design_load", "loads")
_TOTAL = Formula("q = g_d + S", "kPa", "design_load", "loads")
_NODE = Formula("F = q * B * d", "kN", "node_load", "statics")


@frozen
class RoofLoads:
    cases: dict[str, NodeLoads]  # factored, the dead ones too
    acting: list[Case]  # the short-term ones
    service: list[NodeLoads]
    long_term: NodeLoads
    design_kpa: float


def roof_of(job: TrussJob, layout: Layout) -> Roof:
    tips = eaves(job, layout)
    keys = [*tips[:1], *(layout.roof[1:-1] if tips else layout.roof), *tips[1:]]
    points = tuple(point_of(layout, key) for key in keys)
    height = max(point.imag for point in points) + job.support_level_m * 1000
    if job.building_height_m:
        height = job.building_height_m * 1000
    elif not job.has_height:
        height = max(height, _USUAL_HEIGHT)
    return Roof(points, (0, layout.span), job.spacing_m * 1000, height)


def _at_places(job: TrussJob, layout: Layout, places: tuple[str, ...], case: Case) -> NodeLoads:
    """Characteristic. A truss is far too stiff for gusts to swing it."""
    loads = on_plan(layout, places, case.on_plan, job.spacing_m)
    if pressure := case.mean.roof + case.gusts.roof + case.inner.roof:
        points = [point_of(layout, key) for key in places]
        shares = lever_shares(pressure, [point.real for point in points]).T.tolist()
        slopes = [(last - first).imag / (last - first).real for first, last in pairwise(points)]
        for ends, forces, slope in zip(pairwise(places), shares, slopes, strict=True):
            for node, force in zip(ends, forces, strict=True):
                loads[node] += force * job.spacing_m * (slope - 1j)
    return loads


def factored(job: TrussJob, layout: Layout, cases: list[Case]) -> dict[str, NodeLoads]:
    places = roof_places(job, layout)
    return {
        case.name: summed((case.factor * job.gamma_n, _at_places(job, layout, places, case)))
        for case in cases
    }


def given_load(trace: Trace, job: TrussJob, layout: Layout) -> RoofLoads:
    given, roof = job.design_load_kpa or 0, roof_of(job, layout)
    total = trace.step(_GIVEN, q_0=given, gamma_n=job.gamma_n)
    trace.step(_NODE, q=total, B=job.spacing_m, d=_widest_panel(layout))
    trace.say("say.design_load_as_service")
    design, service = (
        on_plan(
            layout, roof_places(job, layout), (uniform(roof.left, roof.right, kpa),), job.spacing_m
        )
        for kpa in (total, given)
    )
    return RoofLoads({"design": design}, [], [service], service, total)


def _widest_panel(layout: Layout) -> float:
    return max((layout.nodes[b] - layout.nodes[a]).real for a, b in pairwise(layout.roof)) / 1000


def _weights(
    trace: Trace, job: TrussJob, degrees: float, is_held: bool, own: float, panel: float
) -> dict[str, float]:
    """On one slope, in kPa on plan. Snow that a valley holds does not slide."""
    roof = trace.step(_ROOF, g_0=job.roof_load_kpa or 0, cos_alpha=math.cos(math.radians(degrees)))
    factors = {"gamma_fr": job.roof_load_factor, "gamma_ft": STEEL_WEIGHT}
    dead = trace.step(_DEAD, g_r=roof, g_t=own, gamma_n=job.gamma_n, **factors)
    fallen = job.ground_snow_kpa if is_held else snow.roof_snow(trace, job.ground_snow_kpa, degrees)
    cover = trace.step(_SNOW, gamma_f=snow.LOAD_FACTOR, S_0=fallen, gamma_n=job.gamma_n)
    trace.step(_NODE, q=trace.step(_TOTAL, g_d=dead, S=cover), B=job.spacing_m, d=panel)
    factor = RELIEVING_WEIGHT * min(1, job.gamma_n)
    least = trace.step(_LEAST, gamma_f=factor, g_r=roof, g_t=own)
    return {
        "weight": roof + own,
        "dead": dead,
        "dead_min": least,
        "dead_end": least - factor * roof / 2,
    }


def roof_loads(trace: Trace, job: TrussJob, layout: Layout, own_mass_kg: float) -> RoofLoads:
    left, right = layout.extent
    own = trace.step(
        _OWN,
        m=own_mass_kg,
        g=GRAVITY,
        l=(right - left) / 1000 + 2 * job.overhang_m,
        B=job.spacing_m,
    )
    roof = roof_of(job, layout)
    even = even_snow(job, roof)
    known: dict[tuple[float, bool], dict[str, float]] = {}
    weights: dict[str, list[Patch]] = {}
    for slope, fallen in zip(roof.slopes, even, strict=True):
        is_held = fallen.at_start > snow.roof_snow(Trace(), job.ground_snow_kpa, slope.degrees)
        if (key := (round(slope.degrees, 5), is_held)) not in known:
            if any(abs(other.degrees - slope.degrees) > 1e-5 for other in roof.slopes):
                trace.say("say.on_slope", degrees=slope.degrees)
            known[key] = _weights(trace, job, slope.degrees, is_held, own, _widest_panel(layout))
        for name, kpa in known[key].items():
            weights.setdefault(name, []).append(uniform(slope.start, slope.end, kpa))

    places = roof_places(job, layout)

    def spread(diagram: Diagram | list[Patch]) -> NodeLoads:
        return on_plan(layout, places, diagram, job.spacing_m)

    acting = roof_cases(trace, job, roof) if job.roof_load_kpa is not None else []
    own_names = [*(row.name for row in job.load_cases), *(row.case for row in job.own.loads)]
    if fold("roof_live") in map(fold, own_names):
        acting = [case for case in acting if case.type != "live"]
    acting += wind_cases(trace, job, roof)
    if job.wind_uplift_kpa:
        acting.append(suction := given_suction(roof, job.wind_uplift_kpa))
        trace.step(_WIND, gamma_f=suction.factor, w_0=job.wind_uplift_kpa, gamma_n=job.gamma_n)
    cases = {name: spread(diagram) for name, diagram in weights.items()}
    weight = cases.pop("weight")
    cases |= {"snow": {}} | factored(job, layout, acting)
    # Snow moved from one half to the other adds nothing to the sag in the middle.
    sagging = [case for case in acting if case.on_plan and "uneven" not in case.name]
    live = max((case.factor * job.live_kpa for case in acting if case.type == "live"), default=0)
    return RoofLoads(
        cases,
        acting,
        [summed((1, weight), (1, spread(case.on_plan))) for case in sagging] or [weight],
        summed((1, weight), (snow.LONG_TERM_SHARE, spread(even))),
        max(
            dead.at_start + job.gamma_n * max(snow.LOAD_FACTOR * fallen.at_start, live)
            for dead, fallen in zip(weights["dead"], even, strict=True)
        ),
    )
