"""A node for each butt weld at which a plate of a built-up member changes its width."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import count

import numpy as np

from design.model.records import Connection, Member, Model, Weld
from design.model.solids import corners
from design.model.space import add, direction
from drawing.detailer.geometry import (
    SAME_MM,
    distance_along,
    extremes,
    face_of,
    is_parallel,
    is_square,
    on_axis,
    station,
)
from drawing.detailer.joints import Joint
from drawing.detailer.nodes import Node
from drawing.detailer.offsets import Offset


def flange_changes(model: Model, first_number: int) -> list[Node]:
    numbers, nodes = map(str, count(first_number)), dict[Hashable, Node]()
    for member, weld in _butt_welds(model):
        if not (sizes := _sizes(model, member, weld)):
            continue
        connection = Connection(weld.key, "flange_change", weld.middle, (member.key,))
        from_axis = _from_axis(model, member, weld)
        names = sorted(model.parts[key].shape.name for key in weld.parts)
        likeness = *names, *(round(size.length) for size in sizes), weld.joint, from_axis
        if likeness in nodes:
            nodes[likeness].same.append(connection)
            continue
        aside = add(weld.middle, on_axis(member, station(member, weld.middle)), -1)
        start, end = add(member.start, aside), add(member.end, aside)
        flange = replace(member, start=start, end=end, parts=weld.parts)
        points = [point for size in sizes for points in size.stations for point in points]
        joint = Joint(weld.middle, model.parts, [flange], welds=[weld], points=points, is_node=True)
        nodes[likeness] = Node(next(numbers), connection, joint, sizes=sizes, from_axis=from_axis)
    return list(nodes.values())


def _butt_welds(model: Model) -> Iterator[tuple[Member, Weld]]:
    """Across a member, between two of its own plates. The highest come first: they face upwards."""
    for assembly in model.assemblies:
        welds = [weld for weld in assembly.welds if weld.is_butt]
        for weld in sorted(welds, key=lambda weld: -round(weld.middle[2])):
            first, second = (face_of(model.parts[key]) for key in weld.parts)
            for member in model.members_of[assembly.key]:
                is_across = is_square(direction(weld.start, weld.end), member.axis)
                is_own = set(weld.parts) <= set(member.parts)
                if is_own and is_across and first and second and is_parallel(first, second):
                    yield member, weld


def _sizes(model: Model, member: Member, weld: Weld) -> list[Offset]:
    """Both widths and the length of the taper; none if the width does not change."""
    way, axis = direction(weld.start, weld.end), member.axis
    narrow, wide = sorted(
        (corners(model.parts[key]) for key in weld.parts), key=lambda points: np.ptp(points @ way)
    )
    if np.ptp(wide @ way) - np.ptp(narrow @ way) < 2 * SAME_MM:
        return []
    ends = (weld.start,), (weld.end,)
    shoulders = tuple(
        (min(edge, key=lambda at: abs(distance_along(at, weld.middle, axis))),)
        for edge in extremes(wide, way)
    )
    return [Offset(way, ends), Offset(way, shoulders), Offset(axis, (ends[0], shoulders[0]))]


def _from_axis(model: Model, member: Member, weld: Weld) -> int:
    """To the nearest grid line that the member crosses squarely; 0 if there is none."""
    gaps = (
        round(abs(at - weld.middle[index]))
        for index, lines in enumerate((model.grid.across, model.grid.along))
        if abs(member.axis[index]) > 0.9999
        for _, at in lines
    )
    return min(gaps, default=0)
