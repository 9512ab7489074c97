"""Member forces, their envelopes, and deflections."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from design.analysis.truss import Solution
from design.catalog.steels import ELASTIC_MODULUS
from design.catalog.tubes import Tube
from design.codes.sp20.deflection import span_ratio
from design.frozen import frozen
from design.plane import Point
from design.truss.bending import chord_spans, governing_flexures, rigid_spans, side_by_side
from design.truss.demand import Demand, Flexure
from design.truss.job import TrussJob
from design.truss.layout import Layout, Member
from design.truss.loads import Loading
from design.truss.pairs import Pair
from design.truss.places import Place, widest_bay

Forces = dict[str, tuple[float, ...]]  # by member, then by combination

ROLLER_FRICTION = 0.1  # which the sheets ask of the sliding pad
_PUSHED_CROSSING = 1.4
_USUAL_AREA = 1000
_LOW_ROOM_M = 6
_STOCKY, _STOCKY_IN_COLD, _SEVERE_COLD = 1 / 10, 1 / 15, -45  # depth over length; °C
_TEST_PULL = 1e5  # large, since the solver rounds its forces


@frozen
class Statics:
    """Everything is by combination, in the order of `loading.combinations`."""

    loading: Loading
    forces: Forces
    reactions: dict[str, tuple[Point, ...]]  # by support
    demands: dict[str, Demand]

    def node_loads(self, node: str) -> list[Point]:
        return [loads.get(node, 0j) for loads in self.loading.combinations.values()]

    def purlin_loads(self, place: str) -> list[Point]:
        """Imported forces tell no purlin's load: one between nodes takes that of any node."""
        if self.loading.applied:
            return [loads.get(place, 0j) for loads in self.loading.applied]
        if isinstance(place, Place):
            return [load for node in sorted(place.member.ends) for load in self.node_loads(node)]
        return self.node_loads(place)

    @property
    def is_bent(self) -> bool:
        return any(demand.flexures for demand in self.demands.values())

    @property
    def chord_moment(self) -> float:
        chords = [demand for demand in self.demands.values() if demand.member.is_chord]
        return max((demand.moment for demand in chords), default=0)

    def bearing(self, *supports: str) -> float:
        """The greatest upward reaction of these supports, or of any."""
        return max(0, *(force.imag for force in self._reactions(supports)))

    def uplift(self, *supports: str) -> float:
        return max(0, *(-force.imag for force in self._reactions(supports)))

    def thrust(self, *supports: str) -> float:
        return max(abs(force.real) for force in self._reactions(supports))

    def _reactions(self, supports: Sequence[str]) -> list[Point]:
        return [force for node in supports or self.reactions for force in self.reactions[node]]


@frozen
class Sag:
    """The greatest deflection of the span, or of the overhang beyond a support."""

    overhang: str | None
    length: float  # that its limit is a share of
    whole: float
    lasting: float


def _solve(
    layout: Layout, cases: Sequence[Mapping[str, Point]], sections: Mapping[str, Pair | Tube]
) -> list[Solution]:
    areas = {name: section.whole_area for name, section in sections.items()}
    return layout.solve(cases, lambda member: ELASTIC_MODULUS * areas.get(member.id, _USUAL_AREA))


def member_forces(layout: Layout, by_combination: Iterable[Sequence[float]]) -> Forces:
    names = (member.id for member in layout.members)
    return dict(zip(names, zip(*by_combination, strict=True), strict=True))


def analyse(
    job: TrussJob, layout: Layout, loading: Loading, sections: Mapping[str, Pair | Tube]
) -> Statics:
    """The sections matter only where the web is statically indeterminate."""
    solutions = _solve(layout, list(loading.combinations.values()), sections)
    forces = member_forces(layout, [solution.forces for solution in solutions])
    reactions = {
        node: tuple(_without_noise(solution.reactions[node]) for solution in solutions)
        for node in layout.supports
    }
    demands = demands_of(job, layout, forces)
    demands = with_flexures(demands, chord_flexures(layout, loading.applied, forces))
    for loads in loading.applied_service:
        for member, span in chord_spans(layout, loads).items():
            worst = {
                length: sag for sag, length in sorted([*demands[member.id].sags, *span.sags()])
            }
            sags = tuple((round(sag), length) for length, sag in worst.items())
            demands[member.id] = replace(demands[member.id], sags=sags)
    return Statics(loading, forces, reactions, demands)


def chord_flexures(
    layout: Layout, applied: Sequence[Mapping[str, Point]], forces: Forces
) -> dict[str, list[Flexure]]:
    """By member, under the loads of each combination."""
    spans = chord_spans(layout, side_by_side(applied))
    return {member.id: span.flexures(forces[member.id]) for member, span in spans.items()}


def with_flexures(
    demands: Mapping[str, Demand], flexures: Mapping[str, Sequence[Flexure]]
) -> dict[str, Demand]:
    found = dict(demands)
    for name, added in flexures.items():
        demand, forces = demands[name], [flexure.force for flexure in added]
        found[name] = replace(
            demand,
            tension=max(demand.tension, *forces),
            compression=max(demand.compression, -min(forces)),
            flexures=governing_flexures([*demand.flexures, *added]),
        )
    return found


def too_stocky(layout: Layout, sections: Mapping[str, Tube], temperature: float) -> list[Member]:
    """For hinges, by SP 16 clause 15.2.2."""
    limit = _STOCKY_IN_COLD if temperature < _SEVERE_COLD else _STOCKY
    return [m for m in layout.members if sections[m.id].depth > limit * layout.length(m)]


def with_rigid_joints(
    layout: Layout, statics: Statics, sections: Mapping[str, Tube], stocky: Sequence[Member]
) -> Statics:
    """Adds their moments to the `stocky` members."""
    if not stocky:
        return statics
    loading = statics.loading
    solutions = layout.solve(
        loading.combinations.values(), lambda member: ELASTIC_MODULUS * sections[member.id].area
    )
    rigidities = {m: ELASTIC_MODULUS * sections[m.id].inertia for m in layout.members}
    loads = side_by_side(loading.applied or list(loading.combinations.values()))
    moves = side_by_side([solution.displacements for solution in solutions])
    spans = rigid_spans(layout, loads, rigidities, moves)
    flexures = {member.id: spans[member].flexures(statics.forces[member.id]) for member in stocky}
    demands = with_flexures(statics.demands, flexures)
    return replace(statics, demands=demands)


def _without_noise(force: Point) -> Point:
    return complex(*(value if abs(value) > 1 else 0 for value in (force.real, force.imag)))


def demands_of(job: TrussJob, layout: Layout, forces: Forces) -> dict[str, Demand]:
    top_spacing = job.top_bracing_m and job.top_bracing_m * 1000
    lengths_out = layout.lengths_out_of_plane("top_chord", top_spacing)
    if job.purlin_spacing_m:
        bay = widest_bay(job, layout)
        lengths_out = {name: max(length, bay) for name, length in lengths_out.items()}
    lengths_out |= layout.lengths_out_of_plane("bottom_chord", job.bottom_bracing_m * 1000)
    lengths_out |= _lengths_of_lines(layout, forces)
    loose = {(cut.bottom, cut.top) for cut in layout.site_cuts}
    return {
        member.id: Demand(
            member,
            layout.length(member),
            lengths_out.get(member.id, layout.length(member)),
            tension=max(0.0, *forces[member.id]),
            compression=max(0.0, *(-force for force in forces[member.id])),
            ends_on_gusset=any(layout.laps(member, node) for node in member.ends),
            on_site=(member.start, member.end) in loose,
            is_crossed=bool(member.ends & layout.crossings),
        )
        for member in layout.members
    }


def _lengths_of_lines(layout: Layout, forces: Forces) -> dict[str, float]:
    """Nothing holds a node inside the web sideways, so the whole line through it buckles.

    At a crossing the unbroken member also has to hold the cut one, if both are compressed at once.
    """

    def is_pushed(member: Member, node: str) -> bool:
        cut = [forces[other.id] for other in layout.members_at[node] if other.run != member.run]
        return bool(member.run) and any(
            own < 0 and sum(others) < 0
            for own, *others in zip(forces[member.id], *cut, strict=True)
        )

    lengths: dict[str, float] = {}
    for line in layout.lines:
        members = [layout.member_between(a, b) for a, b in pairwise(line)]
        length = abs(layout.nodes[line[-1]] - layout.nodes[line[0]])
        if any(
            is_pushed(member, node) for member in members for node in member.ends & layout.crossings
        ):
            length *= _PUSHED_CROSSING
        lengths |= {member.id: length for member in members}
    return lengths


def sags(layout: Layout, loading: Loading, sections: Mapping[str, Pair | Tube]) -> list[Sag]:
    """Under the whole characteristic load and under its long-term part; the span's first."""
    lasting, *whole = _solve(layout, [loading.long_term, *loading.service], sections)
    inside = [name for name, point in layout.nodes.items() if 0 <= point.real <= layout.span]
    found = [
        Sag(
            None,
            layout.span,
            max(-case.displacements[node].imag for case in whole for node in inside) + 0.0,
            max(-lasting.displacements[node].imag for node in inside) + 0.0,
        )
    ]
    for support, nodes in layout.overhangs.items():
        reach = max(abs((layout.nodes[node] - layout.nodes[support]).real) for node in nodes)
        sag = max(0.0, *(-case.displacements[node].imag for case in whole for node in nodes))
        found.append(Sag(support, 2 * reach, sag, 0))
    return found


def sag_limit(job: TrussJob, sag: Sag) -> float:
    """The least ratio of its length to it."""
    by_code = span_ratio(sag.length, is_low_room=job.support_level_m <= _LOW_ROOM_M)
    return job.deflection_ratio or by_code


def roller_travel(
    layout: Layout, forces: Forces, sections: Mapping[str, Pair | Tube]
) -> tuple[float, float]:
    """Its least and greatest shift in x from where it is set, by virtual work over the forces."""
    rollers = [node for node, way in layout.supports.items() if way == "roller"]
    (pulled,) = _solve(layout, [dict.fromkeys(rollers, _TEST_PULL + 0j)], sections)
    flexibilities = [
        pull
        / _TEST_PULL
        * layout.length(member)
        / (ELASTIC_MODULUS * sections[member.id].whole_area)
        for member, pull in zip(layout.members, pulled.forces, strict=True)
    ]
    shifts = [
        sum(force * flexibility for force, flexibility in zip(found, flexibilities, strict=True))
        for found in zip(*(forces[member.id] for member in layout.members), strict=True)
    ]
    return min(0.0, *shifts), max(0.0, *shifts)
