"""Where the roof and the job's loads act on a chord: at its nodes, between them, on its eaves."""

import math
from itertools import pairwise
from typing import Self

from design.errors import Fault, JobError, RefusedError
from design.messages import message
from design.plane import Point
from design.truss.job import TrussJob
from design.truss.layout import Layout, Member
from design.truss.rows import LoadRow

_AT_NODE = 20  # a place so near to a node is on it
_DECK_STEPS = 24  # to a panel: so many forces bend it as an even load does, within 0.2 %


class Place(str):
    """A key of loads, as a node's name is: a member, and millimetres on plan from its start.

    `share` of the member's length is below 0 or above 1 on the eaves. The load at a place that
    `is_couple` is an anticlockwise moment.
    """

    member: Member
    share: float
    point: Point
    is_couple: bool

    @classmethod
    def on(cls, layout: Layout, member: Member, x: float, *, is_couple: bool = False) -> Self:
        start, end = layout.nodes[member.start], layout.nodes[member.end]
        place = cls(f"{'M ' * is_couple}{member.id}{round(x - start.real):+}")
        place.member, place.is_couple = member, is_couple
        place.share = (x - start.real) / (end - start).real
        place.point = start + (end - start) * place.share
        return place


def point_of(layout: Layout, key: str) -> Point:
    return key.point if isinstance(key, Place) else layout.nodes[key]


def _on_chord(layout: Layout, chord: tuple[str, ...], x: float) -> str:
    for node in chord:
        if abs(layout.nodes[node].real - x) <= _AT_NODE:
            return node
    panels = list(pairwise(chord))
    ends = next((ends for ends in panels if layout.nodes[ends[1]].real > x), panels[-1])
    return Place.on(layout, layout.member_between(*ends), x)


def eaves(job: TrussJob, layout: Layout) -> list[str]:
    """The tips of the top chord's overhangs, left and right; none if it has none."""
    if not job.overhang_m:
        return []
    if (layout.roof[0], layout.roof[-1]) != (layout.top[0], layout.top[-1]):
        raise JobError([Fault(message("fault.no_eaves"), "overhang_m")])
    return [
        _on_chord(layout, layout.top, layout.nodes[node].real + way * job.overhang_m * 1000)
        for node, way in ((layout.top[0], -1), (layout.top[-1], 1))
    ]


def roof_places(job: TrussJob, layout: Layout) -> tuple[str, ...]:
    """Where the roof bears, left to right: at its purlins, or closely all along a deck.

    Purlins stand at each end and splice of the top chord, and evenly between those.
    """
    tips, spacing = eaves(job, layout), job.purlin_spacing_m
    fixed = [*tips[:1], *layout.roof, *tips[1:]]
    if spacing is None:
        return tuple(fixed)
    if spacing:
        plain = set(layout.top[1:-1]) - set(layout.splices) - set(layout.kinks)
        fixed = [key for key in fixed if key not in plain]
    places = fixed[:1]
    for first, last in pairwise(fixed):
        left, right = point_of(layout, first).real, point_of(layout, last).real
        count = math.ceil((right - left - _AT_NODE) / (spacing * 1000)) if spacing else _DECK_STEPS
        if {first, last} <= {*layout.top, *tips}:
            xs = (left + (right - left) * step / count for step in range(1, count))
            places += [_on_chord(layout, layout.top, x) for x in xs]
        places.append(last)
    return tuple(dict.fromkeys(places))


def purlins(job: TrussJob, layout: Layout) -> list[str]:
    """Those on the top chord, which need seats."""
    if job.purlin_spacing_m == 0:
        return []
    if job.purlin_spacing_m is None:
        return [*layout.top, *eaves(job, layout)]
    return [key for key in roof_places(job, layout) if isinstance(key, Place) or key in layout.top]


def widest_bay(job: TrussJob, layout: Layout) -> float:
    """Between two purlins, along the roof."""
    points = [point_of(layout, key) for key in roof_places(job, layout)]
    return max(abs(last - first) for first, last in pairwise(points))


def loads_of(layout: Layout, row: LoadRow) -> dict[str, Point]:
    """A row's force and moment, each at its place."""
    key = layout.find_node(row.node, *layout.dividers)
    if key in layout.dividers or row.offset_m:
        role, x = layout.dividers.get(key) or (
            "top_chord" if key in layout.top else "bottom_chord",
            layout.nodes[key].real,
        )
        chord, x = layout.chord(role), x + row.offset_m * 1000
        left, right = (layout.nodes[node].real for node in (chord[0], chord[-1]))
        if key not in (*chord, *layout.dividers) or not left - _AT_NODE <= x <= right + _AT_NODE:
            raise RefusedError(message("fault.off_chord", node=key, offset=row.offset_m))
        key = _on_chord(layout, chord, x)
    loads = {key: row.force}
    if row.moment_knm:
        place = Place.on(layout, _bent_by(layout, key), point_of(layout, key).real, is_couple=True)
        loads[place] = complex(row.moment_knm * 1e6)
    return loads


def _bent_by(layout: Layout, key: str) -> Member:
    """A moment needs a chord that runs through: an end's welds and a splice are hinges."""
    if isinstance(key, Place):
        return key.member
    for member in layout.members_at[key]:
        runs_through = member.is_chord and key in layout.chord(member.role)[1:-1]
        if runs_through and key not in layout.splices and not layout.laps(member, key):
            return member
    raise RefusedError(message("fault.moment_at_hinge", node=key))
