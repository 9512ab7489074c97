"""How much wind a truss bears that was designed for none, and other cautions about its loads."""

import math
from dataclasses import replace
from functools import partial

from design.analysis.truss import Solution
from design.calculation import Calculation, Trace
from design.codes.sp20 import wind
from design.loads.cases import Case
from design.loads.wind import given_suction, wind_cases
from design.messages import Message, message
from design.model import takeoff
from design.steel.connections import base as bases
from design.truss.bending import carried
from design.truss.detailing import seat_design
from design.truss.detailing.base_checks import on_base
from design.truss.detailing.context import Detailing
from design.truss.load_cases import NodeLoads, own_cases, summed
from design.truss.loads import lasting_factors
from design.truss.roof_loads import factored, roof_loads, roof_of
from design.truss.statics import chord_flexures, member_forces, with_flexures
from design.truss.structure import Truss

# For each case of wind: the weight that acts with it, and a unit of that wind.
Pairs = list[tuple[Solution, Solution]]
Applied = list[tuple[NodeLoads, NodeLoads]]

_GREATEST_KPA, _PRECISION_KPA = 10.0, 0.002
_ANY_JOINT_BEARS = 10_000  # N: less than the shortest welds carry


def assess_wind(calculation: Calculation, truss: Truss) -> dict[str, float]:
    """Adds the warnings, and gives the values for the result."""
    job, roof = truss.job, roof_of(truss.job, truss.layout)
    if left_out := truss.statics.loading.left_out:
        calculation.warn("warn.cases_left_out", cases=left_out)
    if job.basic_wind_kpa and not job.has_height:
        calculation.warn("warn.wind_height", height=roof.height / 1000)
    has_wind = job.wind_region or job.wind_kpa is not None or job.wind_uplift_kpa
    if has_wind or job.own.forces or not truss.detail:
        return {}
    weights = _least_weights(truss, takeoff.mass_for_loads(truss.detail.model))
    bearable = math.floor(_bearable(truss, weights, [given_suction(roof, 1)]) * 100) / 100
    if job.design_load_kpa:
        calculation.warn("warn.suction_unweighed", value=bearable)
    elif regions := _regions_too_windy(truss, weights):
        calculation.warn("warn.suction", value=bearable, height=roof.height / 1000, regions=regions)
    return {"bearable_suction_kpa": bearable}


def _regions_too_windy(truss: Truss, weights: dict[str, NodeLoads]) -> list[Message]:
    """The first in each terrain, with the roof's zones."""
    roof, found = roof_of(truss.job, truss.layout), []
    for terrain in wind.TERRAINS:
        site = truss.job.model_copy(update={"terrain": terrain, "wind_kpa": 1.0})
        limit = _bearable(truss, weights, wind_cases(Trace(), site, roof))
        if stronger := [region for region, kpa in wind.PRESSURE_KPA.items() if kpa > limit]:
            found.append(message("load.from_region", terrain=terrain, region=stronger[0]))
    return found


def _least_weights(truss: Truss, mass_kg: float) -> dict[str, NodeLoads]:
    """On an inner truss and on an end one."""
    job, layout = truss.job, truss.layout
    cases, own = roof_loads(Trace(), job, layout, mass_kg).cases, own_cases(job, layout)
    design = {case.row.name: summed((case.row.factor * job.gamma_n, case.loads)) for case in own}
    return {
        dead: summed(
            (1, cases[dead]),
            *((share, design[name]) for name, share in lasting_factors(job, own, dead).items()),
        )
        for dead in ("dead_min", "dead_end")
    }


def _bearable(truss: Truss, weights: dict[str, NodeLoads], winds: list[Case]) -> float:
    """The greatest multiple of these winds that fails no member, seat or support, loads no joint
    beyond its design force, and lifts no support more than it was designed for."""
    layout = truss.layout
    loads = weights | factored(truss.job, layout, winds)
    at_nodes = (carried(layout, applied) for applied in loads.values())
    solutions = layout.solve(at_nodes, lambda member: truss.sections[member.id].area)
    solved = dict(zip(loads, solutions, strict=True))
    names = [("dead_end" if case.is_at_gable else "dead_min", case.name) for case in winds]
    pairs = [(solved[weight], solved[blown]) for weight, blown in names]
    applied = [(loads[weight], loads[blown]) for weight, blown in names]
    tests = [partial(_pin_holds, truss, pairs), partial(_seats_hold, truss, applied)]
    tests += [partial(_bears, truss, index, pairs) for index in range(len(layout.members))]
    if truss.statics.loading.applied:
        tests.append(partial(_bears_bending, truss, pairs, applied))
    limit = min(_GREATEST_KPA, *(_lift_off(truss, *pair) for pair in pairs))
    for holds in tests:
        passing = limit if holds(limit) else 0.0
        while limit - passing > _PRECISION_KPA:
            middle = (passing + limit) / 2
            if holds(middle):
                passing = middle
            else:
                limit = middle
        limit = passing
    return limit


def _lift_off(truss: Truss, weight: Solution, blown: Solution) -> float:
    limits = (
        (weight.reactions[node].imag + truss.statics.uplift(node)) / -force.imag
        for node, force in blown.reactions.items()
        if force.imag < 0
    )
    return max(0.0, min(limits, default=math.inf))


def _pin_holds(truss: Truss, pairs: Pairs, multiple: float) -> bool:
    """Wind pushes the pin as it takes off the weight that gave it friction."""
    assert truss.detail
    ways = truss.layout.supports
    for node in (node for node, way in ways.items() if way == "pin"):
        support, loads = truss.detail.supports[node], []
        for weight, blown in pairs:
            forces = summed((1, weight.reactions), (multiple, blown.reactions))
            sliding = (forces[other] for other in ways if ways[other] == "roller")
            loads.append(on_base(forces[node], sliding, support.drop + support.base.thickness))
        trace = Trace()
        bases.check_plate(trace, support.base, loads)
        bases.check_anchors(trace, support.base, loads)
        bases.check_shear(trace, support.base, loads)
        if not trace.ok:
            return False
    return True


def _seats_hold(truss: Truss, applied: Applied, multiple: float) -> bool:
    assert truss.detail
    if not (seat := truss.detail.seat):
        return True
    uplift = max(
        (weight.get(place, 0j) + multiple * load).imag
        for weight, blown in applied
        for place, load in blown.items()
    )
    # Square to the slope it is no more than this.
    uplift *= math.hypot(1, truss.layout.slope)
    if uplift <= seat.load.uplift:
        return True
    if truss.job.profile == "hollow":
        return False
    detailing = Detailing(truss, Calculation({}))
    return seat_design.bears(detailing, seat, replace(seat.load, uplift=uplift))


def _bears(truss: Truss, index: int, pairs: Pairs, multiple: float) -> bool:
    member = truss.layout.members[index]
    demand = truss.statics.demands[member.id]
    totals = [weight.forces[index] + multiple * blown.forces[index] for weight, blown in pairs]
    tension, compression = max(demand.tension, *totals), max(demand.compression, -min(totals))
    if max(tension, compression) > max(demand.force, _ANY_JOINT_BEARS):
        return False
    if (tension, compression) == (demand.tension, demand.compression):
        return True
    return truss.bears(replace(demand, tension=tension, compression=compression))


def _bears_bending(truss: Truss, pairs: Pairs, applied: Applied, multiple: float) -> bool:
    totals = [
        [dead + multiple * unit for dead, unit in zip(weight.forces, blown.forces, strict=True)]
        for weight, blown in pairs
    ]
    loads = [summed((1, weight), (multiple, blown)) for weight, blown in applied]
    flexures = chord_flexures(truss.layout, loads, member_forces(truss.layout, totals))
    demands = with_flexures(truss.statics.demands, flexures)
    return all(truss.bears(demands[name]) for name in flexures)
