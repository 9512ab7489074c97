"""The bracing of one bay as it is built: where each bar stops, and the gussets that it ends on."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import groupby

import numpy as np

from design.building.bracing.braces import Brace, Laid, Pulls, piece_of
from design.building.bracing.links import End, Line, Link
from design.building.bracing.places import Places
from design.calculation import Trace
from design.frozen import frozen
from design.model.placing import Placing
from design.model.records import Part
from design.model.space import (
    Frame,
    Vector,
    Y,
    add,
    dot3,
    in_space,
    scaled,
)
from design.model.surroundings import Surroundings
from design.plane import Point, round_down, round_up, unit
from design.steel.connections.gusset import CLEARANCE, Lap, Site

_SAME_MARK = 250  # bars that may differ in length by less are all cut to the shortest
_UNDER_STRUT = 50  # where a rafter's web is sought
_PAST_RIBS = 70
_WRENCH = 20  # past a bolt, beside the clearance that every plate keeps
_HALF_FIN = 4  # the usual one then stands in the middle of its foot plate, which has no hand
_LEAST_TUBE = 100


@frozen
class Node:
    """The place of one gusset."""

    end: End
    hand: int = 0  # of a gusset beside a tie or a strut: -1 on its left and 1 on its right

    @property
    def is_on_foot(self) -> bool:
        """No gusset is welded to a bottom chord: SP 16 clause 13.2."""
        return self.end.line.host == "bottom" and self.end.is_on_frame

    @property
    def name(self) -> str:
        end = self.end
        return f"{end.line.name}-{end.share:.2g}-{end.facing}{'-lr'[self.hand] * abs(self.hand)}"


def nodes_of(link: Link) -> tuple[Node, Node]:
    def node(end: End, other: End) -> Node:
        is_beside = end.facing == "flat" and (end.line.host == "bottom" or not end.is_on_frame)
        return Node(end, is_beside * (1 if other.line.at.real > end.line.at.real else -1))

    return node(link.start, link.end), node(link.end, link.start)


def ends_by_node(links: Iterable[Link]) -> dict[Node, list[tuple[Link, int]]]:
    """Each link with the side of it that is there. A strut takes no spare gusset."""
    found = defaultdict(list)
    for link in links:
        for side, node in enumerate(nodes_of(link)):
            if node.end.is_on_frame or not link.is_spare:
                found[node].append((link, side))
    return dict(found)


class Bay:
    """`key` is that of the bay. Its bars are laid kind by kind, each clear of those before it."""

    def __init__(
        self,
        places: Places,
        number: int,
        key: str,
        braces: Sequence[Brace],
        around: Surroundings,
        hosts: dict[str, Part],
        feet: Mapping[tuple[Line, float], Part],
    ) -> None:
        """`feet` are the plates on the bottom chords, by line and share of the bay."""
        self._feet = feet
        self.places, self.number, self.key = places, number, key
        self.around, self.hosts, self.supply = around, hosts, places.frames.basis.supply
        self._tubes: dict[str, Part] = {}  # of the struts, which carry gussets too
        self.at_node = ends_by_node(brace.link for brace in braces)
        self.laid = {brace.link: self._placed(brace) for brace in braces}
        for link in self.laid:
            if not (link.end.is_on_frame or link.end.facing == "flat" or link.is_spare):
                strut = next(s for key, s in self.laid.items() if key.start.line == link.end.line)
                strut.roll_to(in_space(self._way(link)))

    def _point(self, end: End) -> Vector:
        geometry = self.places.geometry
        y = geometry.ys[self.number] - end.share * geometry.bays[self.number]
        return in_space(self.places.point(end), y + self.places.stand_off(end))

    def _way(self, link: Link) -> Point:
        """Across the building in its gussets' plane. A strut takes that of a bar beside it."""
        if link.is_strut:
            beside = (other for node in nodes_of(link) for other, _ in self.at_node[node])
            link = next((other for other in beside if not other.is_strut), link)
        if link.is_strut:
            return self.places.way(link.start.line)
        way = self.places.point(link.end) - self.places.point(link.start)
        if link.end.facing == "hanging":
            return -self.places.down(link.end.line)
        is_flat = link.start.facing == "flat"
        return unit(way) * math.copysign(1, way.real if is_flat else way.imag)

    def _placed(self, brace: Brace) -> Laid:
        """Roof bars hang under their gussets, and bottom ones lie on theirs."""
        link, normal = brace.link, 1j * self._way(brace.link)
        if link.start.facing == "flat":
            normal *= 1 if link.start.line.host == "top" else -1
        elif (line := link.start.line).at.real < self.places.geometry.width / 2 and not (
            line.host == "column" and line.index
        ):
            normal *= -1
        is_on_fin = link.start.line.host == "bottom" and link.start.facing == "upright"
        start, end = (
            add(self._point(at), in_space(normal), -_HALF_FIN * is_on_fin)
            for at in (link.start, link.end)
        )
        return Laid(brace, (start, end), in_space(normal))

    def site(self, node: Node) -> Site:
        (link, side), end = self.at_node[node][0], node.end
        laid, across = self.laid[link], in_space(self._way(link))
        origin, aim, hosts, hand = laid.points[side], 0.0, self.hosts, node.hand
        if end.is_on_frame:
            # Towards the ridge, so that a gusset and its mirror image are worked out alike.
            if end.facing == "flat" and self.places.slope(end.line).imag < 0:
                across, hand = scaled(across, -1), -hand
            frame = Frame(origin, scaled(Y, 2 * end.share - 1), across)
        else:
            out = -1 if end.facing == "hanging" else math.copysign(1, dot3(laid.way(side), across))
            frame = Frame(origin, scaled(across, out), Y)
            hosts = {(key := f"{self.key}/strut-{end.line.name}/tube"): self._tubes[key]}
        towards = round(dot3(frame.z, laid.normal))
        if node.is_on_foot:
            foot, chord = self._feet[end.line, end.share], self.places.chord_side(end.line)
            aim = hand * abs(chord.stations[node.hand][0]) if hand else 0
            thickest = chord.side.thickest if hand else math.inf
            return Site(frame, towards, self.around, {foot.key: foot}, aim, on_foot=thickest)
        if end.line.host == "flange":
            aim = self.places.fly_depth(end.line) - _UNDER_STRUT
        is_knee = any(end.line.at == line.at for line in self.places.layout.eaves)
        is_across = end.line.host == "flange" and not is_knee
        return Site(frame, towards, self.around, hosts, aim, is_across)

    def laps(self, node: Node, site: Site, pulls: Sequence[Pulls]) -> list[Lap]:
        found = []
        for (link, side), pull in zip(self.at_node[node], pulls, strict=True):
            laid, key = self.laid[link], f"{self.key}/{link.name}"
            along, forces = unit(site.in_plane(laid.way(side))), (pull.axial, pull.notional)
            found.append(Lap(key, along, laid.setbacks[side], laid.brace.end, *forces, laid.roll))
        return found

    def net_pull(self, node: Node, laps: Sequence[Lap], first: Pulls) -> np.ndarray | None:
        """What bends the wall between a strut's gusset and that of the next bay."""
        if not self.at_node[node][0][0].is_strut:
            return None
        own = sum(lap.axial * lap.along.real for lap in laps)
        return np.asarray(abs(own - first.behind) + first.single)

    def set_back(self, trace: Trace, cramped: Collection[Node] = ()) -> None:
        """At `cramped` nodes the first bar stops further off, to leave room for ribs."""
        further = {self.at_node[node][0] for node in cramped}
        for _, links in groupby(self.laid, key=lambda link: link.role):
            every = [self.laid[link] for link in links]
            family = [laid for laid in every if nodes_of(laid.brace.link)[1] in self.at_node]
            for laid in family:
                laid.setbacks = [
                    self._setback(laid, side) + _PAST_RIBS * ((laid.brace.link, side) in further)
                    for side in (0, 1)
                ]
            _equalise(family)
            # A spare bar of a V has no gusset at its head, and stops as its twin does.
            for laid in (laid for laid in every if not laid.setbacks):
                gaps = [abs(twin.span - laid.span) for twin in family]
                laid.setbacks = family[gaps.index(min(gaps))].setbacks
            shortest, end = min(laid.length for laid in family), family[0].brace.end
            needed = 2 * end.length + _LEAST_TUBE
            trace.check("tube_room", needed, shortest, "mm", "practice", is_detailing=True)
            for laid in every if shortest >= needed else ():
                self._occupy(laid)

    def _setback(self, laid: Laid, side: int) -> int:
        node = nodes_of(laid.brace.link)[side]
        site, is_paired = self.site(node), not node.end.is_on_frame and len(self.at_node[node]) > 1
        along, limit = unit(site.in_plane(laid.way(side))), min(laid.span / 2, 1500)
        setback = site.setback(along, laid.brace.end, limit, is_paired=is_paired)
        if laid.brace.link.is_strut and node.end.line.host == "column":
            # It is lifted in between two columns that are already standing.
            column = self.places.frames.column_section(node.end.line.index)
            return max(setback, round_up(column.width / 2 + CLEARANCE, 5))
        return setback

    def _occupy(self, laid: Laid) -> None:
        link, end = laid.brace.link, laid.brace.end
        placing = Placing(key := f"{self.key}/{link.name}", laid.frame)
        piece = piece_of(self.supply, link.role, end, laid.length, laid.roll)
        for part in map(placing.part, piece.parts.values()):
            is_host = link.is_strut and part.role == link.role
            self.around.add(part, part.key if is_host else key)
            if is_host:
                self._tubes[part.key] = part
        for side in (0, 1):
            for bolt in laid.bolts(side, key, "", end.plate.thickness):
                self.around.add_bolt(bolt, key, _WRENCH)


def _equalise(family: Sequence[Laid]) -> None:
    length = -math.inf
    for laid in sorted(family, key=lambda laid: laid.length):
        if laid.length > length + _SAME_MARK:
            length = round_down(laid.span - sum(laid.setbacks), 10)
        spare = laid.span - length
        start = min(max(spare / 2, laid.setbacks[0]), spare - laid.setbacks[1])
        laid.setbacks = [start, spare - start]
