"""The layout of an engineer's own truss: its chords, supports, roles and splices."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from design.analysis.truss import Rod, Support, loosest_node
from design.catalog.tables import fold
from design.errors import Fault, JobError, RefusedError
from design.messages import Message, message
from design.plane import Point, bounds, cross, unit
from design.truss.cuts import Cutter, Link, needs_camber
from design.truss.job import TrussJob
from design.truss.layout import CHORDS, Cut, Layout, Member, find_node, web_role
from design.truss.own import tabled, tidying
from design.truss.own.boundary import (
    Boundary,
    Roles,
    at_node,
    boundary_of,
    chord_of,
    runs_upwards,
    unbroken,
    web_lines,
)
from design.truss.own.graph import Graph
from design.truss.own.reading import trace_drawing
from design.truss.own.scales import GREATEST_HEIGHT, GREATEST_LENGTH, LEAST_LENGTH
from design.truss.own.supports import supports_of
from design.truss.rows import MOST_MEMBERS, LoadRow, Role, ends_of

_SHORTEST_MEMBER = 250
_ECCENTRICITY = 600  # a shorter member in a mechanism is the gap between two braces' ends
_STRAIGHT = 10  # a node so near to a line is on it
_POST_LEAN = 0.1
_SPLIT_LEAN = 0.25  # a steeper brace cannot keep to one half of a split gusset


def own_layout(job: TrussJob) -> tuple[Layout, list[Message]]:
    """With warnings about what was assumed."""
    reader = _Reader(job)
    try:
        return reader.layout(), reader.warnings
    except RefusedError as refusal:
        key = next(key for key in ("geometry_file", "members_file", "members") if getattr(job, key))
        raise JobError([Fault(refusal.cause, key)]) from None


class _Reader:
    def __init__(self, job: TrussJob) -> None:
        self.job, self.tolerance = job, min(_STRAIGHT, job.snap_mm / 2)
        self.warnings: list[Message] = []
        # Loaded nodes that only divide a member: their load, and their place from a node.
        self.dividing: dict[str, tuple[LoadRow, str, Point]] = {}

    def layout(self) -> Layout:
        graph = self._graph()
        boundary = boundary_of(graph)
        if boundary and self.job.own.drawing:
            graph = graph.renamed(_numbers(graph, boundary))
            boundary = boundary_of(graph)
        _refuse_short_members(graph, _SHORTEST_MEMBER, "fault.short_member")
        _refuse_mechanism(graph, boundary)
        assert boundary
        supports, guesses = supports_of(self.job, graph, boundary)
        self.warnings += guesses
        roles = self._roles(graph)
        top = chord_of(graph, boundary.upper, "top_chord", roles, set())
        tips = {boundary.lower[0], boundary.lower[-1]} - set(top)
        bottom = chord_of(graph, boundary.lower, "bottom_chord", roles, tips)
        for node in supports.keys() - {*top, *bottom}:
            raise RefusedError(message("fault.support_off_chord", node=at_node(graph, node)))
        for node in set(top) & set(bottom[1:-1]) | set(bottom) & set(top[1:-1]):
            raise RefusedError(message("fault.loose_node", node=at_node(graph, node)))

        corners = [
            node
            for chord in (top, bottom)
            for node in tidying.corners_of(graph.nodes, chord, self.tolerance)[1:-1]
        ]
        lines = web_lines(graph, {*top, *bottom}, self.tolerance)
        chords = [run for chord in (top, bottom) for run in tidying.between_corners(chord, corners)]
        tidying.straighten(graph.nodes, [*chords, *lines])
        _refuse_mechanism(graph, boundary)
        runs = unbroken(graph, lines)
        members = _members(graph, (top, bottom), runs, supports, roles)

        feet = [graph.nodes[node] for node in supports]
        origin = complex(feet[0].real, min(foot.imag for foot in feet))
        layout = Layout(
            nodes={name: point - origin for name, point in graph.nodes.items()},
            members=members,
            top=tuple(top),
            bottom=tuple(bottom),
            supports=supports,
            kinks=tuple(node for node in corners if node not in supports),
            roof=tuple(_rising_rightwards(graph, boundary.upper)),
            lines=tuple(map(tuple, lines)),
            sources={m.id: e.rows for m in members for e in graph.edges if e.ends == m.ends},
        )
        return replace(layout, cuts=_cuts(self.job, layout), dividers=self._dividers(layout))

    def _dividers(self, layout: Layout) -> dict[str, tuple[Role, float]]:
        found = {}
        for node, (row, near, shift) in self.dividing.items():
            point = layout.nodes[near] + shift
            for member in layout.members:
                start, end = layout.nodes[member.start], layout.nodes[member.end]
                is_on = abs(cross(unit(end - start), point - start)) <= 3 * self.tolerance
                if member.is_chord and is_on and start.real < point.real < end.real:
                    found[node] = member.role, point.real
            if node not in found:
                raise row.refusal("loads", message("fault.load_between_nodes", node=node))
        return found

    def _graph(self) -> Graph:
        job, own, noise = self.job, self.job.own, 0.0
        if own.drawing:
            traced = trace_drawing(own.drawing, job)
            graph, noise, units = traced.graph, traced.noise, traced.units
            self.warnings += traced.warnings
        else:
            graph, units = tabled.graph_of(own.nodes, own.members, job.snap_mm), "m"
            listed = list(graph.nodes)
            graph.split_at_nodes(self.tolerance)
            graph.join_crossings(self.tolerance)
            before = dict(graph.nodes)
            dividing = {fold(name): name for name in graph.heal(self.tolerance)}
            for row in own.loads:
                if node := dividing.get(fold(row.node)):
                    near = min(graph.nodes, key=lambda name: abs(before[name] - before[node]))
                    self.dividing[node] = row, near, before[node] - before[near]
            if dropped := [name for name in listed if name not in {*graph.nodes, *self.dividing}]:
                self.warnings.append(message("warn.dropped_nodes", nodes=dropped))
        left, low, right, high = bounds(graph.nodes.values())
        if not LEAST_LENGTH <= right - left <= GREATEST_LENGTH or high - low > GREATEST_HEIGHT:
            sizes = {"length": (right - left) / 1000, "height": (high - low) / 1000}
            raise RefusedError(message("fault.truss_size", units=units, **sizes))
        if len(graph.edges) > MOST_MEMBERS:
            raise RefusedError(message("fault.too_many_members", limit=MOST_MEMBERS))
        tidying.align(graph, self.tolerance, noise)
        return graph

    def _roles(self, graph: Graph) -> Roles:
        roles = {edge.ends: row.role for edge in graph.edges for row in edge.rows if row.role}
        known = {edge.ends for edge in graph.edges}
        for name, role in self.job.roles.items():
            try:
                ends = frozenset(find_node(node, graph.nodes) for node in ends_of(name))
                if ends not in known:
                    near = [f"{e.start}-{e.end}" for e in graph.edges if e.ends & ends]
                    raise RefusedError(message("fault.no_member", nearest=near))
            except RefusedError as refusal:
                raise JobError([Fault(refusal.cause, f"roles.{name}")]) from None
            roles[ends] = role
        return roles


def _numbers(graph: Graph, boundary: Boundary) -> dict[str, str]:
    """Along the bottom, then along the top, then the rest from left to right."""
    rest = sorted(graph.nodes, key=lambda n: (graph.nodes[n].real, graph.nodes[n].imag))
    order = dict.fromkeys([*boundary.lower, *boundary.upper, *rest])
    return {name: str(number) for number, name in enumerate(order, 1)}


def _rising_rightwards(graph: Graph, chain: list[str]) -> Iterator[str]:
    """The nodes that the sky sees."""
    reached = -1.0
    for node in chain:
        if graph.nodes[node].real > reached:
            reached = graph.nodes[node].real
            yield node


def _refuse_short_members(graph: Graph, limit: int, fault: str) -> None:
    for edge in graph.edges:
        start, end = graph.segment(edge)
        if (length := abs(end - start)) < limit:
            ends = {"start": at_node(graph, edge.start), "end": at_node(graph, edge.end)}
            raise RefusedError(message(fault, length=length, limit=limit, **ends))


def _refuse_mechanism(graph: Graph, boundary: Boundary | None) -> None:
    by_x = sorted(graph.nodes, key=lambda n: (graph.nodes[n].real, graph.nodes[n].imag))
    rods = [Rod(edge.start, edge.end, 1) for edge in graph.edges]
    lone = [name for name, edges in graph.incident().items() if len(edges) == 1]
    loose = (
        lone[0] if lone else loosest_node(graph.nodes, rods, {by_x[0]: "pin", by_x[-1]: "roller"})
    )
    if loose or not boundary:
        if not lone:
            _refuse_short_members(graph, _ECCENTRICITY, "fault.eccentric_node")
        raise RefusedError(message("fault.loose_node", node=at_node(graph, loose or by_x[0])))


def _members(
    graph: Graph,
    chords: tuple[list[str], list[str]],
    runs: Sequence[list[str]],
    supports: dict[str, Support],
    roles: Roles,
) -> tuple[Member, ...]:
    nodes = graph.nodes
    members = [
        Member(a, b, role)
        for role, chord in zip(CHORDS, chords, strict=True)
        for a, b in pairwise(chord)
    ]
    taken = {member.ends for member in members}
    for ends in roles.keys() - taken:
        if roles[ends] in CHORDS:
            name = "-".join(sorted(ends))
            raise RefusedError(message("fault.role_in_web", member=name, role=roles[ends]))
    for member in members:
        if roles.get(member.ends, member.role) != member.role:
            raise RefusedError(message("fault.role_in_chord", member=member.id, role=member.role))
    taken |= {frozenset(link) for run in runs for link in pairwise(run)}
    singles = [
        [edge.start, edge.end] if runs_upwards(*graph.segment(edge)) else [edge.end, edge.start]
        for edge in graph.edges
        if edge.ends not in taken
    ]

    def place(line: list[str]) -> tuple[float, ...]:
        start, end = nodes[line[0]], nodes[line[-1]]
        return round((start + end).real, 3), start.real, start.imag

    for line in sorted([*runs, *singles], key=place):
        is_post = abs(unit(nodes[line[-1]] - nodes[line[0]]).real) < _POST_LEAN
        role = web_role(is_post=is_post, at_support=bool(supports.keys() & set(line)))
        links = list(pairwise(line))
        role = next((roles[ends] for ends in map(frozenset, links) if ends in roles), role)
        run = f"{line[0]}-{line[-1]}" if len(links) > 1 else ""
        members += [Member(a, b, role, run) for a, b in links]
    return tuple(members)


def _cuts(job: TrussJob, layout: Layout) -> tuple[Cut, ...]:
    """Along posts if those serve as well as braces."""
    left, right = layout.extent
    panels, steepest = len(layout.roof) - 1, layout.slope

    def link(member: Member) -> Link:
        xs = (layout.nodes[node].real - left for node in (member.start, member.end))
        low, high = (round(x * 2 * panels / (right - left), 6) for x in xs)
        return low, high

    places = dict(sorted((link(m), m) for m in layout.members if _can_cut(layout, m)))
    posts = [place for place in places if place[0] == place[1]]
    cutter = Cutter(
        panels, right - left, steepest, job.transport_length_m * 1000, job.overhang_m * 1000
    )
    cuts = min(
        (cutter.site_cuts(some) for some in (posts, list(places))),
        key=lambda cuts: (cutter.excess(cuts), len(cuts)),
    )
    on_site = bool(cuts)
    if not cuts and not layout.overhangs and needs_camber(job, layout.span, steepest):
        cuts = cutter.camber_cut(posts or list(places))
    return tuple(Cut(places[cut].end, places[cut].start, on_site) for cut in cuts)


def _can_cut(layout: Layout, member: Member) -> bool:
    """It joins the chords, and each other member at its ends stays on its own side of them."""
    if member.start not in layout.bottom[1:-1] or member.end not in layout.top[1:-1]:
        return False
    if member.start in layout.supports:
        return False
    along = member.axis(layout.nodes)
    for node in member.ends:
        for other in layout.members_at[node]:
            way = unit(layout.nodes[other.other(node)] - layout.nodes[node])
            if other is member:
                is_clear = not way.real or abs(way.real) > _SPLIT_LEAN
            else:
                is_clear = abs(way.real) > _SPLIT_LEAN and way.real * cross(way, along) > 0
            if not is_clear:
                return False
    return True
