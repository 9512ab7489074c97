"""A mark with its axes drawn smaller than its sections.

Each joint keeps its true size and moves towards the origin; the bars between get shorter.
"""

import math
from dataclasses import replace
from itertools import pairwise

from design.model.records import Member, Part
from design.model.shapes import Bar
from design.model.space import (
    ORIGIN,
    Frame,
    Vector,
    add,
    cross3,
    direction,
    scaled,
    square_to,
)
from drawing.detailer.geometry import distance_along, station
from drawing.detailer.joints import LONG_WELD, Joint
from drawing.detailer.mark_joints import MarkLayout

_ONE_NODE = 500  # mm: work points further apart than this cannot move as one


def shift_of(layout: MarkLayout, point: Vector, ratio: float) -> Vector:
    """`ratio` is the scale of the sections over that of the axes, so at most 1."""
    return scaled(add(point, layout.camera.origin, -1), ratio - 1) if ratio < 1 else ORIGIN


def drawn_at(layout: MarkLayout, point: Vector, ratio: float) -> Vector:
    return add(point, shift_of(layout, point, ratio))


def least_ratio(layout: MarkLayout, gap: float) -> float:
    """That which leaves `gap` of bare bar between any two joints; 1 if bars cannot be shortened."""
    least = 0.0
    for member, body in zip(layout.members, layout.bodies, strict=True):
        joints = layout.joints_on(member)
        shapes = (layout.parts[key].shape for key in member.parts)
        if (
            not all(isinstance(shape, Bar) and not shape.openings for shape in shapes)
            or any(weld.length > LONG_WELD for weld in body.welds)
            or any(math.dist(j.datum, j.work_point(member)) > _ONE_NODE for j in joints)
            or len(joints) < 2
        ):
            return 1
        places = sorted((station(member, joint.datum), *joint.span(member)) for joint in joints)
        for (first, _, ahead), (second, behind, _) in pairwise(places):
            needed = (ahead - first) + (second - behind) + gap
            least = max(least, needed / max(second - first, 1))
    return min(least, 1)


def drawn_parts(layout: MarkLayout, ratio: float) -> list[Part]:
    if ratio == 1:
        return list(layout.parts.values())
    parts = [
        part.moved(shift_of(layout, joint.datum, ratio))
        for joint in layout.joints
        for part in joint.fittings
    ]
    for member in layout.members:
        parts += [_shortened(layout, member, layout.parts[key], ratio) for key in member.parts]
    return parts


def _shortened(layout: MarkLayout, member: Member, part: Part, ratio: float) -> Part:
    bar, frame = part.shape, part.frame
    assert isinstance(bar, Bar)
    joints = layout.joints_on(member)

    def moved(z: float) -> Vector:
        point = frame.point((0, 0, z))
        at = station(member, point)

        def distance(joint: Joint) -> float:
            low, high = joint.span(member)
            return max(low - at, at - high)

        return add(point, shift_of(layout, min(joints, key=distance).datum, ratio))

    start, end = moved(0), moved(bar.length)
    axis = direction(start, end)

    def along(z: float) -> float:
        return distance_along(moved(z), start, axis)

    holes = tuple(replace(h, centre=(*h.centre[:2], along(h.centre[2]))) for h in bar.holes)
    copes = tuple(replace(c, start=along(c.start), end=along(c.end)) for c in bar.copes)
    slots = tuple(replace(s, start=along(s.start), end=along(s.end)) for s in bar.slots)
    x = square_to(axis, frame.x)
    shape = replace(bar, length=math.dist(start, end), holes=holes, copes=copes, slots=slots)
    return replace(part, shape=shape, frame=Frame(start, x, cross3(axis, x)))
