"""Member forces, their envelopes, and deflections."""

from collections.abc import Mapping
from dataclasses import dataclass

from design.analysis.truss import Rod, Solution, solve
from design.catalog.sections import Angle
from design.catalog.steels import ELASTIC_MODULUS
from design.plane import Point
from design.truss.job import TrussJob
from design.truss.layout import Layout
from design.truss.loads import Loading
from design.truss.members import Demand


@dataclass(frozen=True)
class Statics:
    """Everything is by combination, in the order of `loading.combinations`."""

    loading: Loading
    forces: dict[str, tuple[float, ...]]  # by member
    reactions: dict[str, tuple[float, ...]]  # upwards, by support
    demands: dict[str, Demand]

    def node_loads(self, node: str) -> list[Point]:
        return [loads.get(node, 0j) for loads in self.loading.combinations.values()]


def _solve(
    layout: Layout, cases: Mapping[str, Mapping[str, Point]], areas: Mapping[str, float]
) -> list[Solution]:
    rods = [Rod(m.start, m.end, ELASTIC_MODULUS * areas[m.id]) for m in layout.members]
    return list(solve(layout.nodes, rods, layout.supports, cases).values())


def analyse(job: TrussJob, layout: Layout, loading: Loading) -> Statics:
    # The scheme is determinate, so its forces do not depend on the areas.
    solutions = _solve(layout, loading.combinations, {m.id: 1000 for m in layout.members})
    top_spacing = job.top_bracing_m and job.top_bracing_m * 1000
    lengths_out = layout.lengths_out_of_plane("top_chord", top_spacing)
    lengths_out |= layout.lengths_out_of_plane("bottom_chord", job.bottom_bracing_m * 1000)
    loose = {(cut.bottom, cut.top) for cut in layout.site_cuts}
    forces, demands = {}, {}
    for index, member in enumerate(layout.members):
        forces[member.id] = found = tuple(solution.forces[index] for solution in solutions)
        at_support = member.start in layout.supports or member.end in layout.supports
        demands[member.id] = Demand(
            member,
            layout.length(member),
            lengths_out.get(member.id, layout.length(member)),
            tension=max(0.0, *found),
            compression=max(0.0, *(-force for force in found)),
            ends_on_gusset=not member.is_chord or (member.role == "bottom_chord" and at_support),
            on_site=(member.start, member.end) in loose,
        )
    reactions = {
        node: tuple(solution.reactions[node].imag for solution in solutions)
        for node in layout.supports
    }
    return Statics(loading, forces, reactions, demands)


def deflections(
    layout: Layout, loading: Loading, sections: Mapping[str, Angle]
) -> tuple[float, float]:
    """The greatest sag under the whole characteristic load, and under its long-term part."""
    cases = {"service": loading.service, "long_term": loading.long_term}
    solutions = _solve(layout, cases, {name: 2 * angle.area for name, angle in sections.items()})
    whole, lasting = (max(-move.imag for move in one.displacements.values()) for one in solutions)
    return whole, lasting
