"""The faces of the chords at each node, and where on them the members land.

A member's axis meets the chord's at its `shift` from the node. Shifts open or close the gaps
between neighbours, and each gives the node a moment.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from operator import mul
from typing import Literal

from design.catalog.tubes import Tube
from design.frozen import frozen
from design.plane import Point, cross, dot, unit
from design.truss.hollow.site_cuts import rank
from design.truss.hollow.splices import Splicing
from design.truss.layout import CHORDS, Layout, Member
from design.truss.rows import Role
from design.truss.statics import Statics

STUB = "support_stub"  # the key of the short post under a support's node
LEAST_GAP = 20
_PLUMB = 0.5  # mm between the ends of a post
_BALANCING_SHARE = 0.5  # of a member's push on the face, that its neighbour in a K node takes back

Gaps = Literal["centred", "close", "least"]
Sections = Mapping[str, Tube]  # by member and by bar of a chord, with the `STUB`


@frozen
class Case:
    """The worst of the combinations that load a landing in the same manner."""

    force: float  # tension is positive
    partners: tuple[int, ...]  # the neighbours that balance it: -1 before it and 1 after
    compression: float  # the chord's, on the side of the stretched member
    greatest_compression: float


@frozen
class Landing:
    """The end of a web member, of a stub, or of the other chord where the two meet."""

    key: str
    member: Member | None
    direction: Point  # away from the node
    forces: tuple[float, ...]
    cases: tuple[Case, ...] = ()
    shift: float = 0
    plumb: float | None = None  # of a post: the shift that keeps it upright

    @property
    def is_chord(self) -> bool:
        return bool(self.member and self.member.is_chord)

    def cases_from(self, way: int) -> frozenset[object]:
        """As they are along the chord (1), or as those of its mirror image (-1)."""
        return frozenset(
            (c.force, c.compression, c.greatest_compression, *sorted(way * p for p in c.partners))
            for c in self.cases
        )


@frozen
class ChordFace:
    node: str
    panels: tuple[Member, ...]  # of the chord, at the node
    chord: str  # the key of the bar that it lies on
    along: Point  # left to right
    normal: Point
    landings: tuple[Landing, ...]  # in order along it
    side: int = 0  # of a spliced node
    limit: tuple[float, float] = (0, 0)  # the splice's clearance: at the axis, and its lean
    gaps: Gaps = "centred"
    plate: int = 0  # the thickness of one that reinforces it

    @property
    def role(self) -> Role:
        return self.panels[0].role

    def angle(self, landing: Landing) -> float:
        return math.asin(min(1, dot(landing.direction, self.normal)))

    def lean(self, landing: Landing) -> float:
        return dot(landing.direction, self.along) / dot(landing.direction, self.normal)

    def level(self, sections: Sections) -> float:
        return sections[self.chord].depth / 2 + self.plate

    def foot(self, landing: Landing, sections: Sections) -> tuple[float, float]:
        """Where it starts and ends on the face, from the node."""
        middle = landing.shift + self.level(sections) * self.lean(landing)
        half = sections[landing.key].depth / 2 / dot(landing.direction, self.normal)
        return middle - half, middle + half

    def clear_gaps(self, sections: Sections) -> list[float]:
        feet = [self.foot(landing, sections) for landing in self.landings]
        return [after[0] - before[1] for before, after in pairwise(feet)]

    def couples(self) -> list[float]:
        """By combination, anticlockwise."""
        arms = [it.shift * cross(self.along, it.direction) for it in self.landings]
        rows = zip(*(landing.forces for landing in self.landings), strict=True)
        return [sum(map(mul, arms, row)) for row in rows]


def least_gap(first: Tube, second: Tube) -> float:
    """It takes two welds."""
    return max(LEAST_GAP, 1.2 * (first.wall + second.wall) + 10)


def host_panels(layout: Layout, node: str) -> list[Member]:
    """Of the chord that the others land on: where both end, the more level one."""

    def steepness(panels: Sequence[Member]) -> tuple[int, float]:
        return -len(panels), round(abs(panels[0].axis(layout.nodes).imag), 6)

    chords = [[m for m in layout.members_at[node] if m.role == role] for role in CHORDS]
    panels = min(filter(None, chords[::-1]), key=steepness)
    return sorted(panels, key=lambda panel: panel.start == node)


def splice_normal(points: Mapping[str, Point], panels: Sequence[Member]) -> Point:
    """The plate halves the kink."""
    return unit(sum(panel.axis(points) for panel in panels))


def _is_upright(layout: Layout, member: Member) -> bool:
    return abs((layout.nodes[member.end] - layout.nodes[member.start]).real) < _PLUMB


def side_of(layout: Layout, splicing: Splicing, node: str, member: Member) -> int:
    """Of a spliced node. A member in the plane of a shop splice goes towards the nearer support."""
    if _is_upright(layout, member):  # the same at both its ends
        ends = (end for end in (member.end, member.start) if end in splicing.at_nodes)
        node = max(ends, key=lambda end: end in splicing.apexes)
    if node in splicing.apexes:
        return 1 if rank(layout, member) > splicing.apexes[node] else -1
    normal = splice_normal(layout.nodes, host_panels(layout, node))
    lean = dot(layout.nodes[member.other(node)] - layout.nodes[node], normal)
    if abs(lean) > 1:
        return 1 if lean > 0 else -1
    for apex in set(splicing.apexes) & member.ends:
        return side_of(layout, splicing, apex, member)
    return 1 if layout.nodes[node].real > layout.span / 2 + 1 else -1


def _cases(face: ChordFace, index: int, statics: Statics) -> Iterator[Case]:
    pushes = {
        at - index: [force * dot(it.direction, face.normal) for force in it.forces]
        for at, it in enumerate(face.landings)
        if abs(at - index) <= 1
    }
    own = pushes.pop(0)
    chords = {1 if p.start == face.node else -1: statics.forces[p.id] for p in face.panels}
    forces, alike = face.landings[index].forces, defaultdict(list)
    for number, (force, push) in enumerate(zip(forces, own, strict=True)):
        least = _BALANCING_SHARE * push**2
        partners = tuple([way for way, other in pushes.items() if -other[number] * push >= least])
        alike[force > 0, partners].append(number)
    for (is_pulled, partners), numbers in alike.items():
        force = max(abs(forces[number]) for number in numbers)
        pressed = {way: max(0, -min(its[n] for n in numbers)) for way, its in chords.items()}
        beside_tie = max((pressed.get(-w if is_pulled else w, 0) for w in partners), default=0)
        yield Case(force if is_pulled else -force, partners, beside_tie, max(pressed.values()))


def _landings(
    layout: Layout, statics: Statics, splicing: Splicing, node: str
) -> Iterator[tuple[int, Landing]]:
    """Each with its side of a spliced node. The two tubes of a post share its force."""
    panels = host_panels(layout, node)
    for member in (member for member in layout.members_at[node] if member not in panels):
        keys, way = splicing.tubes_of(member), layout.nodes[member.other(node)] - layout.nodes[node]
        forces = tuple(force / len(keys) for force in statics.forces[member.id])
        side = side_of(layout, splicing, node, member) if node in splicing.at_nodes else 0
        plumb = 0 if _is_upright(layout, member) else None
        for key, own in zip(keys, (side, -side), strict=False):
            yield own, Landing(key, member, unit(way), forces, plumb=plumb)
    if node in layout.supports:
        forces = tuple(-reaction.imag for reaction in statics.reactions[node])
        yield 0, Landing(STUB, None, -1j, forces)


def plan_faces(layout: Layout, statics: Statics, splicing: Splicing) -> list[ChordFace]:
    """With every axis through its node."""
    faces, lengths = [], [length for role in CHORDS for length in splicing.lengths(layout, role)]
    for node in layout.nodes:
        panels = host_panels(layout, node)
        groups: dict[tuple[int, Point, Point], list[Landing]] = {}
        for side, landing in _landings(layout, statics, splicing, node):
            along = panels[side > 0].axis(layout.nodes)
            normal = along * (1j if cross(along, landing.direction) > 0 else -1j)
            groups.setdefault((side, along, normal), []).append(landing)
        for (side, along, normal), found in groups.items():
            found.sort(key=lambda landing: dot(landing.direction, along))
            panel = panels[side > 0]
            bars = [length.key for length in lengths if panel in length.panels]
            bar = bars[0 if panel.start == node else -1]
            face = ChordFace(node, tuple(panels), bar, along, normal, tuple(found), side)
            cased = [
                replace(it, cases=tuple(_cases(face, i, statics))) for i, it in enumerate(found)
            ]
            faces.append(replace(face, landings=tuple(cased)))
    return faces
