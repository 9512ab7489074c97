"""A truss from its tables of nodes and members, and the names that its tables use."""

import re
from collections.abc import Sequence

from design.catalog.tables import fold
from design.errors import RefusedError
from design.messages import message
from design.truss.job import TrussJob
from design.truss.layout import find_node
from design.truss.own.graph import Edge, Graph
from design.truss.rows import MemberRow, NodeRow


def graph_of(nodes: Sequence[NodeRow], members: Sequence[MemberRow], snap: float) -> Graph:
    graph = Graph({}, [])
    for row in nodes:
        point = complex(row.x_m, row.y_m) * 1000
        for name, other in graph.nodes.items():
            if fold(name) == fold(row.name):
                raise row.refusal("nodes", message("fault.repeated_node", node=name))
            if abs(point - other) <= snap:
                raise row.refusal("nodes", message("fault.same_place", nodes=[name, row.name]))
        graph.nodes[row.name] = point
        if row.support:
            graph.supports[row.name] = row.support
    seen: set[object] = set()
    for member in members:
        try:
            ends = [find_node(name, graph.nodes) for name in (member.start, member.end)]
        except RefusedError as refusal:
            raise member.refusal("members", refusal.cause) from None
        edge, name = Edge(ends[0], ends[1], (member,)), "-".join(ends)
        if len(edge.ends) == 1:
            raise member.refusal("members", message("fault.not_two_ends", value=name))
        for key, shown in ((edge.ends, name), (member.name and fold(member.name), member.name)):
            if key and key in seen:
                raise member.refusal("members", message("fault.repeated_member", member=shown))
            seen.add(key)
        graph.edges.append(edge)
    return graph


def case_name(job: TrussJob, name: str) -> str:
    """As the job's combinations call a case of the table: «Загружение 2» may be just 2."""
    used = {fold(case) for row in job.combinations for case in row.factors}
    numbered = re.fullmatch(r"(?:[зн]агружени\w|load ?case|L|ЗГ)[\s№#:]*(\d+)", name, re.I)
    return numbered[1] if numbered and fold(name) not in used and numbered[1] in used else name
