"""Member forces from another program, in place of our analysis."""

import re
from collections import defaultdict

from design.catalog.tables import fold
from design.errors import Fault, JobError, RefusedError
from design.frozen import frozen
from design.messages import Message, guess, message
from design.plane import Point, unit
from design.truss.bending import carried
from design.truss.job import TrussJob
from design.truss.layout import Layout
from design.truss.load_cases import NodeLoads, combined, point_loads, summed
from design.truss.loads import Loading, factors_in_words
from design.truss.own.bending import imported_flexures
from design.truss.own.tabled import case_name
from design.truss.places import Place, roof_places
from design.truss.rows import MOST_COMBINATIONS
from design.truss.statics import Statics, demands_of, with_flexures

_BOUND = re.compile(r".*(max|min|макс|мин|раст|сжат|tension|compression).*|n?\s*[-+−]", re.I)
_SLACK_SHARE, _LEAST_SLACK = 0.02, 1000  # of a node's greatest force; N
_MOST_WARNINGS = 12

Forces = dict[str, dict[str, float]]  # by combination, then by member


@frozen
class Imported:
    statics: Statics  # with the loads that the forces imply
    is_envelope: bool
    warnings: list[Message]


def slack_for(greatest_force: float) -> float:
    """What rounding and the members' weight may leave over at a node."""
    return max(_LEAST_SLACK, _SLACK_SHARE * greatest_force)


def imported_forces(job: TrussJob, layout: Layout) -> Imported:
    forces, is_envelope = _table(job, layout)
    applied = point_loads(job, layout)
    stated = {
        name: summed((job.gamma_n, carried(layout, loads))) for name, loads in applied.items()
    }
    guesses = _case_guesses(job, forces, is_envelope)
    if job.combinations and not is_envelope:
        known = {fold(name): loads for name, loads in stated.items()}
        by_case = {name: known.get(fold(name), {}) for name in forces}
        stated = {row.name: combined(row, by_case) for row in job.combinations}
        forces = {row.name: combined(row, forces) for row in job.combinations}
    names = {fold(name) for name in forces}
    for row in job.own.loads if not job.combinations else ():
        if fold(row.case) not in names and row.case != "extra":
            cause = message("fault.no_case", case=row.case, choices=list(forces)[:12])
            raise row.refusal("loads", cause)
    known = {fold(name): loads for name, loads in stated.items()}
    balances = {
        name: _Balance(layout, found, known.get(fold(name)) or known.get(fold("extra"), {}))
        for name, found in forces.items()
    }
    warnings = [message("warn.envelope")] if is_envelope else _imbalances(balances)
    for balance in balances.values() if is_envelope else ():
        balance.keep_upright()
    if all(sum(balance.loads.values()).imag > 0 for balance in balances.values()):
        warnings.insert(0, message("warn.force_signs"))
    loads = {name: balance.loads for name, balance in balances.items()}
    make_up = {name: message("report.combination_imported") for name in forces}
    make_up |= {row.name: factors_in_words(row.factors) for row in job.combinations}
    if is_envelope:
        make_up = {name: message(f"report.combination_{name}") for name in forces}
    heaviest = min(loads.values(), key=lambda case: sum(case.values()).imag)
    by_member = {m.id: tuple(case[m.id] for case in forces.values()) for m in layout.members}
    flexures, of_moments = imported_flexures(
        job, layout, by_member, [] if is_envelope else [*forces]
    )
    _refuse_unstated_bending(job, layout, applied)
    statics = Statics(
        Loading(loads, make_up, list(loads.values()), heaviest, None),
        by_member,
        {
            node: tuple(balance.reactions[node] for balance in balances.values())
            for node in layout.supports
        },
        with_flexures(demands_of(job, layout, by_member), flexures),
    )
    return Imported(statics, is_envelope, [*guesses, *of_moments, *warnings])


def _refuse_unstated_bending(job: TrussJob, layout: Layout, loads: dict[str, NodeLoads]) -> None:
    """The table replaces the analysis, so it must hold the moments of loads off the nodes."""
    if job.overhang_m:
        raise JobError(
            [Fault(message("fault.excludes", other="forces, forces_file"), "overhang_m")]
        )
    has_moments = job.own.bending or any(row.moment_knm for row in job.own.forces)
    places = {"purlin_spacing_m": roof_places(job, layout)}
    places["loads"] = tuple(key for case in loads.values() for key in case)
    for key, found in places.items():
        if any(isinstance(place, Place) for place in found) and not has_moments:
            raise JobError([Fault(message("fault.no_moments"), key)])


def _case_guesses(job: TrussJob, forces: Forces, is_envelope: bool) -> list[Message]:
    """Load cases that nothing combines are refused: none of them is the whole load."""
    if job.combinations:
        used = {fold(name) for row in job.combinations for name in row.factors}
        unused = [name for name in forces if fold(name) not in used]
        return [guess("reading.unused_cases", cases=unused[:_MOST_WARNINGS])] if unused else []
    names = list(dict.fromkeys(row.combination for row in job.own.forces))[:_MOST_WARNINGS]
    if job.own.forces_are_by_case:
        cause = message("fault.uncombined", cases=names)
        cause = cause if len(names) > 1 else message("fault.one_case", case=names[0])
        raise JobError([Fault(cause, "forces_file")])
    if is_envelope or not job.forces_file:
        return []
    if len(names) == 1:
        return [guess("reading.one_combination", is_decisive=False)]
    return [guess("reading.combinations", is_decisive=False, names=names)]


def _table(job: TrussJob, layout: Layout) -> tuple[Forces, bool]:
    """Rows that do not make whole combinations are an envelope: each member's two extremes."""
    key = "forces_file" if job.forces_file else "forces"
    found: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    spellings: dict[str, str] = {}
    members: dict[str, list[str]] = {}
    for row in job.own.forces:
        try:
            if row.member not in members:
                members[row.member] = [member.id for member in layout.find_members(row.member)]
        except RefusedError as refusal:
            raise row.refusal(
                key, message("fault.about", name=row.member, cause=refusal.cause)
            ) from None
        if row.combination.casefold() not in spellings:
            spellings[row.combination.casefold()] = case_name(job, row.combination)
        name = spellings[row.combination.casefold()]
        for member in members[row.member]:
            found[name][member].append(row.force_kn * 1000 * job.gamma_n)
    every = {
        m.id: [f for case in found.values() for f in case.get(m.id, ())] for m in layout.members
    }
    if missing := [name for name, values in every.items() if not values]:
        raise JobError([Fault(message("fault.no_forces", members=missing[:12]), key)])
    gaps = [(name, m) for name, case in found.items() for m in every if m not in case]
    is_bounds = len(found) == 2 and all(map(_BOUND.fullmatch, found))
    must_be_whole = job.own.forces_are_by_case or job.combinations
    if gaps and not is_bounds and (must_be_whole or len(gaps) < 0.2 * len(found) * len(every)):
        cause = message("fault.no_force_in", combination=gaps[0][0], member=gaps[0][1])
        raise JobError([Fault(cause, key)])
    # A program gives a member's force at several sections; they differ only by its weight.
    varies = any(
        max(values) - min(values) > max(2 * _LEAST_SLACK, 0.05 * max(map(abs, values)))
        for case in found.values()
        for values in case.values()
    )
    if must_be_whole or not (gaps or varies or is_bounds or len(found) > MOST_COMBINATIONS):
        return {
            name: {member: max(case[member], key=abs) for member in every}
            for name, case in found.items()
        }, False
    extremes = {name: sorted((min(all_), max(all_)), key=abs) for name, all_ in every.items()}
    return {
        "greatest": {name: pair[1] for name, pair in extremes.items()},
        "least": {name: pair[0] for name, pair in extremes.items()},
    }, True


class _Balance:
    """One combination at the nodes. Unless the roof's loads are stated, they are what is left."""

    def __init__(self, layout: Layout, forces: dict[str, float], stated: NodeLoads) -> None:
        self._layout = layout
        nodes, at = layout.nodes, layout.members_at
        pulls = {
            node: sum(forces[m.id] * unit(nodes[m.other(node)] - nodes[node]) for m in at[node])
            + 0j
            for node in nodes
        }
        self.loads = {node: -pull for node, pull in pulls.items() if node not in layout.supports}
        is_roof_stated = stated.keys() >= set(layout.roof) - set(layout.supports) != set()
        expected = dict.fromkeys(nodes, 0j) | stated
        for node in () if is_roof_stated else self.loads.keys() & set(layout.roof):
            expected[node] += self._roof_share(node, self.loads[node] - expected[node])
        self.reactions = {}
        for node in layout.supports:
            self.loads[node] = expected[node] = stated.get(node) or self._over_support(node)
        for node, kind in layout.supports.items():
            reaction = -pulls[node] - self.loads[node]
            thrust = -sum(load.real for load in expected.values()) if kind == "pin" else 0
            self.reactions[node] = reaction
            pulls[node] += complex(thrust, reaction.imag)
        self.left_over: dict[str, Point] = {}
        for node, pull in pulls.items():
            slack = slack_for(max(abs(forces[m.id]) for m in at[node]))
            if abs(pull + expected[node]) > slack:
                self.left_over[node] = pull + expected[node]
        # What rounding leaves over is no load.
        for node in self.loads.keys() - self.left_over.keys():
            self.loads[node] = expected[node]
        for node in self.reactions.keys() - self.left_over.keys():
            if not any(load.real for load in expected.values()):
                self.reactions[node] = 1j * self.reactions[node].imag
        self.loads = {node: self.loads[node] for node in nodes if self.loads[node]}

    def keep_upright(self) -> None:
        """Forces that never act together say nothing of sideways loads."""
        self.loads = {node: 1j * load.imag for node, load in self.loads.items()}
        self.reactions = {node: 1j * force.imag for node, force in self.reactions.items()}

    def _roof_share(self, node: str, load: Point) -> Point:
        """Weight acts straight down; suction may lean as far as the roof slopes."""
        lean = self._layout.slope * max(load.imag, 0) * 3
        return complex(max(-lean, min(load.real, lean)), load.imag)

    def _over_support(self, node: str) -> Point:
        """No member feels the load over a support: take the next node's, by their widths."""
        roof = self._layout.roof
        if node not in roof or len(roof) < 3:
            return 0j
        ends = roof[:3] if node == roof[0] else roof[:-4:-1]
        first, second, third = (self._layout.nodes[name].real for name in ends)
        return 1j * self.loads.get(ends[1], 0j).imag * (second - first) / (third - first)


def _imbalances(balances: dict[str, _Balance]) -> list[Message]:
    worst: dict[str, tuple[float, str, Point]] = {}
    for name, balance in balances.items():
        for node, force in balance.left_over.items():
            if abs(force) > worst.get(node, (0,))[0]:
                worst[node] = abs(force), name, force
    nodes = sorted(worst, key=lambda node: -worst[node][0])
    warnings = [
        message("warn.imbalance", node=node, combination=name, x=f.real / 1000, y=f.imag / 1000)
        for node in nodes[:_MOST_WARNINGS]
        for _, name, f in [worst[node]]
    ]
    if rest := nodes[_MOST_WARNINGS:]:
        warnings.append(message("warn.more_imbalances", nodes=rest))
    return warnings
