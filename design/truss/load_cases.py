"""The engineer's own load cases, and their combinations with the roof's."""

import math
from collections.abc import Iterable, Mapping
from itertools import product
from typing import TypeVar

from design.catalog.tables import fold
from design.errors import Fault, JobError, RefusedError
from design.frozen import frozen
from design.loads.roof import Patch, lever_shares, uniform
from design.messages import message
from design.plane import Point
from design.truss.job import TrussJob
from design.truss.layout import Layout
from design.truss.places import loads_of, point_of, roof_places
from design.truss.rows import Combination, LoadCase

NodeLoads = dict[str, Point]  # a key may be a `Place` between nodes
Value = TypeVar("Value", float, complex)

MOST_ARRANGEMENTS = 16


@frozen
class OwnCase:
    row: LoadCase
    loads: NodeLoads  # characteristic


def summed(*terms: tuple[float, Mapping[str, Value]]) -> dict[str, Value]:
    total: dict[str, Value] = {}
    for factor, values in terms:
        for name, value in values.items():
            total[name] = total.get(name, 0) + factor * value
    return total


def combined(row: Combination, cases: Mapping[str, Mapping[str, Value]]) -> dict[str, Value]:
    known = {fold(name): values for name, values in cases.items()}
    for name in row.factors:
        if fold(name) not in known:
            cause = message("fault.no_case", case=name, choices=list(cases)[:20])
            raise row.refusal("combinations", cause)
    return summed(*((factor, known[fold(name)]) for name, factor in row.factors.items()))


def on_plan(
    layout: Layout, chain: tuple[str, ...], kpa: Iterable[Patch], spacing_m: float
) -> NodeLoads:
    """Each panel passes its load to its nodes by the lever rule."""
    near, far = lever_shares(kpa, [point_of(layout, key).real for key in chain]).tolist()
    forces = zip(chain, [*near, 0], [0, *far], strict=True)
    return {node: complex(0, -spacing_m * (right + left)) for node, right, left in forces}


def point_loads(job: TrussJob, layout: Layout) -> dict[str, NodeLoads]:
    """By case, as stated."""
    cases: dict[str, NodeLoads] = {}
    spellings = {fold(row.name): row.name for row in job.load_cases}
    for row in job.own.loads:
        try:
            placed = loads_of(layout, row)
        except RefusedError as refusal:
            raise row.refusal("loads", refusal.cause) from None
        loads = cases.setdefault(spellings.setdefault(fold(row.case), row.case), {})
        for key, load in placed.items():
            loads[key] = loads.get(key, 0j) + load
    return cases


def own_cases(job: TrussJob, layout: Layout) -> list[OwnCase]:
    points = point_loads(job, layout)
    rows = {row.name: row for row in job.load_cases}
    rows |= {name: LoadCase(name=name) for name in points if name not in rows}
    cases, roof = [], roof_places(job, layout)
    (left, right), eaves = layout.extent, job.overhang_m * 1000
    whole = uniform(left - eaves, right + eaves, 1)
    for name, row in rows.items():
        spreads = [
            (kpa, on_plan(layout, chain, [whole], job.spacing_m))
            for kpa, chain in ((row.roof_kpa, roof), (row.ceiling_kpa, layout.bottom))
            if kpa
        ]
        if not spreads and name not in points:
            raise row.refusal("load_cases", message("fault.empty_case", case=name))
        cases.append(OwnCase(row, summed((1, points.get(name, {})), *spreads)))
    return cases


def arrangements(cases: list[OwnCase]) -> list[list[OwnCase]]:
    """Every set of variable cases that can act together, the empty one first."""
    groups: dict[object, list[OwnCase | None]] = {}
    for case in cases:
        if case.row.duration == "variable":
            key = fold(case.row.group) if case.row.group else id(case)
            groups.setdefault(key, [None]).append(case)
    if math.prod(map(len, groups.values())) > MOST_ARRANGEMENTS:
        cause = message("fault.many_arrangements", limit=MOST_ARRANGEMENTS)
        raise JobError([Fault(cause, "load_cases")])
    return [[case for case in chosen if case] for chosen in product(*groups.values())]
