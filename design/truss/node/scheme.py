"""A node as the smallest of trusses: its members run out to nodes that are never detailed."""

import cmath
import math
from collections.abc import Sequence
from itertools import combinations, count

from design.analysis.truss import Support
from design.errors import Fault, JobError
from design.messages import Message, message
from design.plane import Point, cross, unit
from design.truss.demand import Demand
from design.truss.job import STEEPEST_DEGREES
from design.truss.layout import CHORDS, Layout, Member, web_role
from design.truss.loads import Loading
from design.truss.node.job import NodeJob, NodeMember
from design.truss.own.boundary import runs_upwards
from design.truss.own.forces import slack_for
from design.truss.rows import Role
from design.truss.statics import Statics

_REACH = 20_000  # of each member's axis
_STRAIGHT = math.sin(math.radians(0.5))
_LEAST_RUN = math.cos(math.radians(STEEPEST_DEGREES)) - 1e-9
_GREATEST_TURN = math.radians(2 * 35)


def _refusal(key: str, **fields: object) -> JobError:
    return JobError([Fault(message(key, **fields), "members")])


def rows_by_node(job: NodeJob) -> dict[str, NodeMember]:
    taken = {job.name, *(row.to for row in job.members)}
    fresh = (name for name in map(str, count(1)) if name not in taken)
    return {row.to or next(fresh): row for row in job.members}


def layout_of(job: NodeJob) -> Layout:
    rows, centre = rows_by_node(job), job.name
    ways = {node: row.direction for node, row in rows.items()}
    roles: dict[str, Role] = {node: row.role for node, row in rows.items() if row.role}
    if not set(roles.values()) & set(CHORDS):
        roles = _likely_chords(job, {n: r for n, r in rows.items() if n not in roles}, ways) | roles
    chords, kinks = [], []
    for role in CHORDS:
        ends = sorted(
            (node for node in rows if roles.get(node) == role), key=lambda n: ways[n].real
        )
        if any(abs(ways[node].real) < _LEAST_RUN for node in ends):
            raise _refusal("fault.steep_chord", limit=STEEPEST_DEGREES)
        if len({ways[node].real > 0 for node in ends}) < len(ends):
            raise _refusal("fault.chord_sides", role=role)
        if len(ends) == 2 and abs(cross(*(ways[node] for node in ends))) <= _STRAIGHT:
            ways[ends[1]] = unit(ways[ends[1]] - ways[ends[0]])
            ways[ends[0]] = -ways[ends[1]]
        elif len(ends) == 2 and not (job.is_support and role == "bottom_chord"):
            kinks.append(centre)
        order = sorted([*ends, centre], key=lambda node: ways.get(node, 0j).real)
        chords.append(tuple(order) if ends else ())
    top, bottom = chords
    if (top and bottom and len(top) + len(bottom) > 4) or (job.is_support and len(top) > 2):
        raise _refusal("fault.chords_meet")
    if job.is_support and not (top or bottom):
        raise _refusal("fault.support_without_chord")
    if job.is_support and any(way.imag < -math.sin(math.radians(60)) for way in ways.values()):
        raise _refusal("fault.member_in_support")

    members = []
    for node, way in ways.items():
        role = roles.get(node) or web_role(is_post=abs(way.real) < 0.1, at_support=job.is_support)
        leaves = way.real > 0 if role in CHORDS else runs_upwards(0j, way)
        members.append(Member(centre, node, role) if leaves else Member(node, centre, role))
    members.sort(
        key=lambda member: (
            not member.is_chord,
            member.is_chord and (member.role, member.start == centre),
        )
    )
    nodes = {centre: 0j} | {node: way * _REACH for node, way in ways.items()}
    supports: dict[str, Support] = {centre: "pin"} if job.is_support else {}
    return Layout(nodes, tuple(members), top, bottom, supports, tuple(kinks), top)


def _likely_chords(
    job: NodeJob, rows: dict[str, NodeMember], every_way: dict[str, Point]
) -> dict[str, Role]:
    """A straight line, else a kink with the web all on one side, else the flattest member."""
    ways = {
        node: row.direction for node, row in rows.items() if abs(row.direction.real) >= _LEAST_RUN
    }
    by_slope = sorted(ways, key=lambda node: abs(ways[node].imag))
    if not ways:
        return {}
    if len(every_way) == len(ways) == 2 and math.prod(way.real for way in ways.values()) > 0:
        lower, upper = sorted(ways, key=lambda node: ways[node].imag)
        return {lower: "bottom_chord", upper: "top_chord"}

    def sides(chord: Sequence[str]) -> set[bool]:
        """Whether each other member lies above the chord."""
        found = set()
        for node in every_way.keys() - set(chord):
            way = every_way[node]
            near = max((ways[end] for end in chord), key=lambda end: end.real * (way.real or 1))
            found.add(cross(near, way) * near.real > 0)
        return found

    chord: Sequence[str] = by_slope[:1]
    pairs = [(a, b) for a, b in combinations(by_slope, 2) if ways[a].real * ways[b].real < 0]
    for pair in sorted(
        pairs, key=lambda pair: abs(cross(ways[pair[0]], ways[pair[1]])) > _STRAIGHT
    ):
        turn = abs(cmath.phase(-ways[pair[0]] / ways[pair[1]]))
        if turn <= _GREATEST_TURN and len(sides(pair)) < 2:
            chord = pair
            break
    else:
        if any(abs(cross(ways[a], ways[b])) <= _STRAIGHT for a, b in pairs):
            return {}  # braces that cross
    is_bottom = job.is_support or sides(chord) == {True}
    return dict.fromkeys(chord, "bottom_chord" if is_bottom else "top_chord")


def statics_of(job: NodeJob, layout: Layout) -> tuple[Statics, list[Message]]:
    """What the members leave over is the reaction, or the roof's load, or a warning."""
    rows, centre = rows_by_node(job), job.name
    forces, demands = {}, {}
    for member in layout.members:
        row = rows[member.other(centre)]
        forces[member.id] = found = tuple(force * 1000 * job.gamma_n for force in row.force_kn)
        demands[member.id] = Demand(
            member,
            row.length,
            row.length_out_m * 1000 if row.length_out_m else row.length,
            tension=max(0.0, *found),
            compression=max(0.0, *(-force for force in found)),
            ends_on_gusset=layout.laps(member, centre),
            on_site=False,
        )
    loads, reactions, warnings = {}, [], []
    for index in range(job.combinations):
        name = str(index + 1)
        pulls = [forces[m.id][index] * unit(layout.nodes[m.other(centre)]) for m in layout.members]
        stated = job.load_kn[index % len(job.load_kn)] * -1000j * job.gamma_n if job.load_kn else 0j
        rest = sum(pulls) + stated
        is_free = job.is_support or (job.load_kn is None and centre in layout.top)
        left_over = complex(rest.real, 0 if is_free else rest.imag)
        if abs(left_over) > slack_for(max(map(abs, pulls))):
            sizes = {"x": left_over.real / 1000, "y": left_over.imag / 1000}
            warnings.append(message("warn.node_imbalance", node=centre, combination=name, **sizes))
        else:
            rest -= left_over
        reactions.append(-rest)
        loads[name] = {centre: stated if job.is_support else stated - rest}
    loading = Loading(loads, {}, [], {}, None)
    held = dict.fromkeys(layout.supports, tuple(reactions))
    return Statics(loading, forces, held, demands), warnings
