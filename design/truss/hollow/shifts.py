"""Moves the members along the chords' faces, to leave room for their welds and for splices."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from design.codes.sp294.nodes import K_GAP_SHARE
from design.frozen import changed
from design.plane import Point, dot, unit
from design.steel.connections.tube_flange import THICKEST, THICKEST_IN_SHOP
from design.truss.hollow.faces import (
    LEAST_GAP,
    STUB,
    ChordFace,
    Landing,
    Sections,
    least_gap,
    splice_normal,
)
from design.truss.hollow.splices import Splicing

_GAP_MARGIN = 2  # for shifts in whole millimetres


def on_points(face: ChordFace, points: Mapping[str, Point], splicing: Splicing) -> ChordFace:
    """Turned to the chord as it is built."""
    along = face.panels[face.side > 0].axis(points)
    face = changed(face, along=along, normal=face.normal * along / face.along)
    if not face.side:
        return face
    plate = THICKEST if splicing.at_nodes[face.node].on_site else THICKEST_IN_SHOP / 2
    plane = splice_normal(points, face.panels)
    cosine = dot(plane, along)
    clearance = face.side * (plate + LEAST_GAP + 5) / cosine
    return changed(face, limit=(clearance, -dot(plane, face.normal) / cosine))


def shifted(face: ChordFace, sections: Sections) -> ChordFace:
    """A stub, a post or else the steepest member keeps its place. Two braces part evenly."""
    landings = [changed(landing, shift=0) for landing in face.landings]
    feet = [face.foot(landing, sections) for landing in landings]
    steps = []
    for (before, after), pair in zip(pairwise(feet), pairwise(landings), strict=True):
        least = least_gap(*(sections[landing.key] for landing in pair)) + _GAP_MARGIN
        close = 2 * K_GAP_SHARE * min(end - start for start, end in (before, after)) - _GAP_MARGIN
        greatest = {"centred": math.inf, "close": close, "least": least}[face.gaps]
        steps.append((after[0] - before[1], least, max(least, greatest)))
    shifts, leans = [0.0] * len(feet), [abs(face.lean(landing)) for landing in landings]
    is_free = [it.key != STUB and it.plumb is None for it in landings]
    if face.side:
        pivot = 0 if face.side > 0 else len(feet) - 1
        edge = face.limit[0] + face.limit[1] * face.level(sections)
        least = round(face.side * (edge - feet[pivot][face.side < 0]))
        shifts[pivot] = face.side * max(least, face.side * (landings[pivot].plumb or 0))
    else:
        pivot = min(range(len(feet)), key=lambda i: (is_free[i], leans[i]))
        shifts[pivot] = landings[pivot].plumb or 0
    for way, indices in ((1, range(pivot + 1, len(feet))), (-1, range(pivot - 1, -1, -1))):
        for index in indices:
            natural, least, greatest = steps[index - (way > 0)]
            gap = natural - way * shifts[index - way]
            shifts[index] = way * (min(max(gap, least), greatest) - gap)
    if len(feet) == 2 and not face.side and is_free[pivot]:
        back = shifts[1 - pivot] * leans[pivot] / sum(leans)
        shifts = [shift - back for shift in shifts]
    moved = (
        changed(landing, shift=shift if shift == landing.plumb else round(shift))
        for landing, shift in zip(landings, shifts, strict=True)
    )
    return changed(face, landings=tuple(moved))


def plumbed(
    faces: Sequence[ChordFace], sections: Sections, points: Mapping[str, Point]
) -> list[ChordFace]:
    """Shifted, with every post upright: where a splice moves one end, the other follows."""

    def standing(face: ChordFace, xs: Mapping[str, float]) -> ChordFace:
        x = points[face.node].real
        landings = (
            it
            if it.plumb is None
            else changed(it, plumb=round((xs.get(it.key, x) - x) / face.along.real, 6))
            for it in face.landings
        )
        return shifted(changed(face, landings=tuple(landings)), sections)

    ends = []
    for face in faces:
        for landing in standing(face, {}).landings if face.side else face.landings:
            if landing.plumb is not None:
                shift = landing.shift * face.along.real if face.side else 0
                x = points[face.node].real + shift
                ends.append((abs(shift), face.role == "bottom_chord", landing.key, x))
    xs = {key: x for *_, key, x in sorted(ends)}
    return [standing(face, xs) for face in faces]


def work_points(
    faces: Sequence[ChordFace], points: Mapping[str, Point]
) -> dict[tuple[str, str], Point]:
    """By member and node."""
    return {
        (landing.key, face.node): points[face.node] + face.along * landing.shift
        for face in faces
        for landing in face.landings
    }


def aimed(faces: Sequence[ChordFace], points: Mapping[str, Point]) -> list[ChordFace]:
    """With each member turned to run between its work points."""
    at = work_points(faces, points)

    def turned(landing: Landing, node: str) -> Landing:
        if not landing.member:
            return landing
        far = landing.member.other(node)
        run = at.get((landing.key, far), points[far]) - at[landing.key, node]
        return changed(landing, direction=unit(run))

    return [changed(f, landings=tuple(turned(it, f.node) for it in f.landings)) for f in faces]
