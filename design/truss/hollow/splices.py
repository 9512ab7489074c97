"""Where the chords are joined: at kinks, on site, for a camber, and to suit the stock's length.

A site cut runs through one triangle of the web. It parts one chord at the triangle's apex, between
two web members, and the other within the panel opposite, so no member is shipped loose.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from design.plane import round_to
from design.truss.cuts import needs_camber
from design.truss.job import TrussJob
from design.truss.layout import CHORDS, Cut, Layout, Member
from design.truss.places import Place, purlins
from design.truss.rows import Role

STOCK_LENGTH = 12_000
_TAIL = 200  # of a chord or a base plate, beyond the last node
_CLEAR_OF_NODE, _CLEAR_OF_PURLIN = 750, 350
# What a cut costs, as millimetres of the longest piece.
_PULLED_APEX, _SPARED_KINK, _ANOTHER_PIECE, _EXCESS = 1500, 2000, 1e5, 1e3


@dataclass(frozen=True)
class Splice:
    """At the node `name`, or else within `panel`."""

    name: str
    role: Role
    on_site: bool
    panel: Member | None = None
    station: float = 0  # from the panel's start


@dataclass(frozen=True)
class _Triangle:
    apex: str
    role: Role  # of the chord that has the apex
    panel: Member
    station: float
    rank: float  # between those of its two web members
    xs: tuple[float, float]  # where it parts the chords, the lesser first


@dataclass(frozen=True)
class Splicing:
    splices: tuple[Splice, ...]
    site_ranks: tuple[float, ...]
    apexes: Mapping[str, float]  # the rank of the site cut through a node
    camber_kinks: tuple[Cut, ...]

    @property
    def at_nodes(self) -> dict[str, Splice]:
        return {splice.name: splice for splice in self.splices if not splice.panel}

    def piece_of(self, layout: Layout, member: Member) -> int:
        return sum(rank(layout, member) > cut for cut in self.site_ranks)


def rank(layout: Layout, member: Member) -> float:
    """Orders the web members from left to right."""
    return sum(_place(layout, node) for node in (member.start, member.end))


def _place(layout: Layout, node: str) -> int:
    return (layout.top if node in layout.top else layout.bottom).index(node)


def _triangles(layout: Layout) -> Iterator[_Triangle]:
    for role, other in zip(CHORDS, CHORDS[::-1], strict=True):
        for apex in layout.chord(role)[1:-1]:
            feet = {m.other(apex) for m in layout.members_at[apex] if not m.is_chord}
            for start, end in pairwise(layout.chord(other)):
                if {start, end} <= feet and apex not in layout.supports:
                    panel, x = layout.member_between(start, end), layout.nodes[apex].real
                    left, right = layout.nodes[start].real, layout.nodes[end].real
                    length = layout.length(panel)
                    clear = min(0.5, _CLEAR_OF_NODE / length)
                    share = min(max((x - left) / (right - left), clear), 1 - clear)
                    there = left + share * (right - left)
                    place = _place(layout, apex) + _place(layout, start) + 0.5
                    xs = min(x, there), max(x, there)
                    yield _Triangle(apex, role, panel, share * length, place, xs)


def _site_cuts(layout: Layout, longest: float) -> list[_Triangle]:
    """The fewest that fit the transport, in even pieces; if none do, those that come nearest."""
    left, right = layout.extent[0] - _TAIL, layout.extent[1] + _TAIL

    def cost(start: float, end: float) -> float:
        length = (end - start) * math.hypot(1, layout.slope)
        return _ANOTHER_PIECE + _EXCESS * max(0, length - longest) + length**2 / longest

    routes: list[tuple[float, list[_Triangle]]] = [(0, [])]

    def best(before: _Triangle | None) -> tuple[float, list[_Triangle]]:
        end = before.xs[1] if before else right
        options = [
            (total + cost(cuts[-1].xs[0] if cuts else left, end), cuts)
            for total, cuts in routes
            if not (cuts and before) or before.rank - cuts[-1].rank > 1.5
        ]
        return min(options, key=lambda option: round(option[0]))

    for cut in sorted(_triangles(layout), key=lambda cut: cut.rank):
        total, cuts = best(cut)
        total += _PULLED_APEX * (cut.role == "bottom_chord")
        routes.append((total - _SPARED_KINK * (cut.apex in layout.kinks), [*cuts, cut]))
    return best(None)[1]


def _camber_kinks(layout: Layout, cuts: Sequence[_Triangle]) -> Iterator[Cut]:
    """A chord kinks only at nodes: a kink within a panel would bend it."""

    def nearest(chord: Sequence[str], x: float) -> list[str]:
        gaps = {node: abs(layout.nodes[node].real - x) for node in chord[1:-1]}
        return [node for node, gap in gaps.items() if gap < min(gaps.values()) + 1]

    for x in [layout.nodes[cut.apex].real for cut in cuts] or [layout.span / 2]:
        for top in nearest(layout.top, x):
            yield from (Cut(top, bottom, False) for bottom in nearest(layout.bottom, x))


def _stock_splices(
    layout: Layout, role: Role, splices: Sequence[Splice], forces: Mapping[str, float]
) -> Iterator[Splice]:
    """Each in the least loaded panel that leaves the fewest bars."""
    chord, reach = layout.chord(role), 0.0
    stops, middles = [-float(_TAIL)], {}
    for panel in (layout.member_between(a, b) for a, b in pairwise(chord)):
        within = [reach + splice.station for splice in splices if splice.panel == panel]
        if not within:
            middles[panel] = reach + layout.length(panel) / 2
        reach += layout.length(panel)
        stops += within + [reach] * any(s.name == panel.end and s.role == role for s in splices)
    for start, end in pairwise([*stops, reach + _TAIL]):
        while end - start > STOCK_LENGTH:
            fitting = [panel for panel, at in middles.items() if 0 < at - start <= STOCK_LENGTH]
            if not fitting:
                break
            rest = {p: math.ceil((end - middles[p]) / STOCK_LENGTH) for p in fitting}
            panel = min(fitting, key=lambda p: (rest[p], round(forces[p.id], -2), -middles[p]))
            start = middles[panel]
            yield Splice(f"{panel.id}*", role, False, panel, layout.length(panel) / 2)


def _off_purlins(job: TrussJob, layout: Layout, splice: Splice) -> Splice:
    if not splice.panel:
        return splice
    length = layout.length(splice.panel)
    places = (place for place in purlins(job, layout) if isinstance(place, Place))
    taken = [0, length, *(place.share * length for place in places if place.member == splice.panel)]

    def crowding(station: float) -> float:
        return max(0, _CLEAR_OF_PURLIN - min(abs(station - other) for other in taken))

    stations = (splice.station + step * way for step in range(0, 400, 50) for way in (-1, 1))
    return replace(splice, station=min((s for s in stations if 0 < s < length), key=crowding))


def plan_splices(job: TrussJob, layout: Layout, forces: Mapping[str, float]) -> Splicing:
    """`forces` are the members' greatest."""
    cuts = _site_cuts(layout, job.transport_length_m * 1000)
    is_cambered = needs_camber(job, layout.span, layout.slope) and not layout.overhangs
    kinks = tuple(_camber_kinks(layout, cuts)) if is_cambered else ()
    apexes = {cut.apex: cut.rank for cut in cuts}
    joined = {*layout.kinks, *apexes, *(node for kink in kinks for node in (kink.top, kink.bottom))}
    splices = [
        Splice(node, role, node in apexes)
        for role in CHORDS
        for node in layout.chord(role)[1:-1]
        if node in joined
    ]
    for cut in cuts:
        splice = Splice(f"{cut.panel.id}*", cut.panel.role, True, cut.panel, cut.station)
        is_central = abs(2 * cut.station - layout.length(cut.panel)) < 1
        splices.append(splice if is_central else replace(splice, station=round_to(cut.station, 10)))
    for role in CHORDS:
        splices += list(_stock_splices(layout, role, splices, forces))
    splices = [_off_purlins(job, layout, splice) for splice in splices]
    return Splicing(tuple(splices), tuple(cut.rank for cut in cuts), apexes, kinks)
