"""Node loads of a roof truss, by combination."""

from dataclasses import field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from design.calculation import Trace
from design.catalog.tables import fold
from design.codes.sp20.factors import RELIEVING_WEIGHT
from design.errors import Fault, JobError
from design.frozen import frozen
from design.loads.cases import DEAD, combinations, governing
from design.messages import Message, message
from design.truss.bending import carried, moment_effects
from design.truss.job import TrussJob
from design.truss.layout import Layout
from design.truss.load_cases import NodeLoads, OwnCase, arrangements, combined, own_cases, summed
from design.truss.places import Place
from design.truss.roof_loads import RoofLoads, given_load, roof_loads

Factors = dict[str, float]  # by case

# These combinations have short names, and stand in every result whether they govern or not.
_SHORT_NAMES = {
    "dead": "full",
    "dead+snow": "full",
    "dead+snow_left": "left",
    "dead+snow_right": "right",
    "dead+snow_uneven_left": "uneven_left",
    "dead+snow_uneven_right": "uneven_right",
    "dead_min+snow_left": "light_left",
    "dead_min+snow_right": "light_right",
    "dead+snow_span": "span",
    "dead_min+snow_overhang_left": "overhang_left",
    "dead_min+snow_overhang_right": "overhang_right",
    "dead_min+wind": "uplift",
}
_CHORD_STIFFNESSES = (1, 3, 9)  # over a brace's: what an indeterminate truss may come to


@frozen
class Loading:
    combinations: dict[str, NodeLoads]  # factored, as the chords bring them to the nodes
    make_up: dict[str, Message]  # of each combination, in words
    service: list[NodeLoads]  # the whole characteristic load, in each arrangement
    long_term: NodeLoads
    design_kpa: float | None  # the greatest uniform load on plan
    left_out: list[str] = field(default_factory=list)  # cases that the job's combinations omit
    # Where any load is off the nodes: those of `combinations` and `service`, as they act.
    applied: list[NodeLoads] = field(default_factory=list)
    applied_service: list[NodeLoads] = field(default_factory=list)


class _Candidate(NamedTuple):
    factors: Factors
    make_up: Message
    is_listed: bool  # even if it does not govern


def loading(trace: Trace, job: TrussJob, layout: Layout, own_mass_kg: float) -> Loading:
    roof = (
        given_load(trace, job, layout)
        if job.design_load_kpa
        else roof_loads(trace, job, layout, own_mass_kg)
    )
    own = [] if job.own.forces else own_cases(job, layout)
    cases = dict(roof.cases)
    for case in own:
        row, total = case.row, sum(case.loads.values()) / 1000
        if fold(row.name) in map(fold, cases):
            raise row.refusal("load_cases", message("fault.case_taken", case=row.name))
        duration = message(f"say.{row.duration}")
        fields = {"name": row.name, "down": -total.imag, "right": total.real, "factor": row.factor}
        trace.say("say.load_case", duration=duration, **fields)
        cases[row.name] = summed((row.factor * job.gamma_n, case.loads))
    lasting = summed(*((1, case.loads) for case in own if case.row.duration == "permanent"))
    left_out = []
    if job.combinations and not job.own.forces:
        loads = {row.name: combined(row, cases) for row in job.combinations}
        make_up = {row.name: factors_in_words(row.factors) for row in job.combinations}
        left_out = _left_out(job, roof, own)
        named = [{fold(name) for name in row.factors} for row in job.combinations]
        variable = [case for case in own if case.row.duration == "variable"]
        sets = [[case for case in variable if fold(case.row.name) in names] for names in named]
    else:
        sets = arrangements(own)
        kept = _telling(trace, layout, cases, _with_own(job, _of_roof(roof, own), own, sets))
        loads = {
            name: summed(*((share, cases[case]) for case, share in candidate.factors.items()))
            for name, candidate in kept.items()
        }
        make_up = {name: candidate.make_up for name, candidate in kept.items()}
    service = [
        summed((1, whole), (1, lasting), *((1, case.loads) for case in chosen))
        for whole in roof.service
        for chosen in sets
    ]
    long_term = summed((1, roof.long_term), (1, lasting))
    if not any(isinstance(key, Place) for case in cases.values() for key in case):
        return Loading(loads, make_up, service, long_term, roof.design_kpa, left_out)
    trace.say("say.continuous_chord")
    return Loading(
        {name: carried(layout, applied) for name, applied in loads.items()},
        make_up,
        [carried(layout, applied) for applied in service],
        carried(layout, long_term),
        roof.design_kpa,
        left_out,
        list(loads.values()),
        service,
    )


def factors_in_words(factors: Factors) -> Message:
    terms = [message("report.term", factor=factor, case=case) for case, factor in factors.items()]
    return message("report.terms", terms=terms)


def _left_out(job: TrussJob, roof: RoofLoads, own: list[OwnCase]) -> list[str]:
    """The code's cases that no combination of the job holds. A load that the job itself states
    is refused instead, or it would vanish unseen."""
    used = {fold(name) for row in job.combinations for name in row.factors}
    wanted = {case.row.name: [case.row.name] for case in own}
    wanted |= {"design": ["design"]} if job.design_load_kpa else {"dead": ["dead", "dead_min"]}
    for case in roof.acting:
        if case.type != "live":
            wanted.setdefault(case.type, []).append(case.name)
    if unused := [name for name, ways in wanted.items() if used.isdisjoint(map(fold, ways))]:
        raise JobError([Fault(message("fault.unused_cases", cases=unused), "combinations")])
    return [case.name for case in roof.acting if not (case.is_alone or fold(case.name) in used)]


def _of_roof(roof: RoofLoads, own: list[OwnCase]) -> dict[str, _Candidate]:
    if "design" in roof.cases:
        return {"design": _Candidate({"design": 1}, message("report.combination_design"), True)}
    found = {"full": _Candidate({"dead": 1}, DEAD.title, True)}
    for combination in combinations(roof.acting):
        name, acting = _SHORT_NAMES.get(combination.name), combination.acting
        is_plain = combination.dead is DEAD and len(acting) == 1 and not acting[0].is_partial
        is_listed = bool(name) or (is_plain and not combination.has("wind"))
        found[name or combination.name] = _Candidate(
            combination.shares, combination.title, is_listed
        )
    if own:
        found["light"] = _Candidate({"dead_min": 1}, message("load.dead_min"), True)
    return found


def lasting_factors(job: TrussJob, own: list[OwnCase], dead: str) -> Factors:
    """On the design values of the job's permanent cases, beside that dead load of the roof."""
    relief = RELIEVING_WEIGHT * min(1, job.gamma_n) / job.gamma_n
    share = {"dead_min": relief, "dead_end": relief / 2}.get(dead)
    rows = (case.row for case in own if case.row.duration == "permanent")
    return {row.name: share / row.factor if share else 1 for row in rows}


def _with_own(
    job: TrussJob, bases: dict[str, _Candidate], own: list[OwnCase], sets: list[list[OwnCase]]
) -> dict[str, _Candidate]:
    """Each of the roof's combinations with each arrangement of the variable cases, in full."""
    found = {}
    for chosen in sets:
        acting = {case.row.name: 1.0 for case in chosen}
        for name, (factors, make_up, is_listed) in bases.items():
            if extra := lasting_factors(job, own, next(iter(factors))) | acting:
                make_up = message("report.with_cases", base=make_up, cases=list(extra))
            found["+".join([name, *acting])] = _Candidate(factors | extra, make_up, is_listed)
    return found


def _telling(
    trace: Trace, layout: Layout, cases: dict[str, NodeLoads], candidates: dict[str, _Candidate]
) -> dict[str, _Candidate]:
    """Those that are always listed, and those that give something its greatest force."""
    # Of two that tie, one that is listed anyway goes first, then one that also lifts the truss.
    ranks = {name: (not row.is_listed, "dead" in row.factors) for name, row in candidates.items()}
    names = sorted(candidates, key=ranks.__getitem__)
    if candidates[names[-1]].is_listed:
        return candidates
    shares = np.array([[candidates[name].factors.get(case, 0) for case in cases] for name in names])
    effects = shares @ _effects(layout, cases)
    wanted = {names[row] for row in governing(np.hstack([effects, -effects]))}
    kept = {name: row for name, row in candidates.items() if row.is_listed or name in wanted}
    trace.say("load.pruned", count=len(candidates), kept=len(kept))
    return kept


def _effects(layout: Layout, cases: dict[str, NodeLoads]) -> np.ndarray:
    """By case: moments, forces, what each node adds to its chord, node loads and reactions."""
    index = {member.ends: number for number, member in enumerate(layout.members)}
    chords = [
        [index[frozenset(ends)] for ends in pairwise(run)] for run in (layout.top, layout.bottom)
    ]
    columns = [moment_effects(layout, list(cases.values()))]
    cases = {name: carried(layout, loads) for name, loads in cases.items()}
    for stiffness in _CHORD_STIFFNESSES if layout.is_indeterminate else (1,):
        stiffnesses = {m: stiffness if m.is_chord else 1 for m in layout.members}
        solutions = layout.solve(cases.values(), stiffnesses.__getitem__)
        forces = np.array([solution.forces for solution in solutions])
        columns += [forces, *(np.diff(forces[:, chord]) for chord in chords)]
    at_nodes = np.array(
        [
            [*solution.reactions.values(), *(loads.get(node, 0j) for node in layout.nodes)]
            for solution, loads in zip(solutions, cases.values(), strict=True)
        ]
    )
    return np.hstack([*columns, at_nodes.real, at_nodes.imag])
