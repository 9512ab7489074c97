"""Where the chords are joined: at kinks, on site, for a camber, and to suit the stock's length."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from design.frozen import frozen
from design.plane import Point
from design.truss.cuts import needs_camber
from design.truss.hollow.site_cuts import TAIL, SiteCut, rank, site_cuts
from design.truss.job import TrussJob
from design.truss.layout import CHORDS, Cut, Layout, Member
from design.truss.places import Place, purlins
from design.truss.rows import Role

_CLEAR_OF_PURLIN = 350


@frozen
class Splice:
    """At the node `name`, or else within `panel`."""

    name: str
    role: Role
    on_site: bool
    panel: Member | None = None
    station: float = 0  # from the panel's start

    @classmethod
    def within(cls, panel: Member, station: float, *, on_site: bool) -> "Splice":
        return cls(f"{panel.id}*", panel.role, on_site, panel, station)

    def point(self, layout: Layout) -> Point:
        """On the scheme, which has no camber."""
        if not self.panel:
            return layout.nodes[self.name]
        return layout.nodes[self.panel.start] + self.panel.axis(layout.nodes) * self.station


@frozen
class ChordLength:
    """One bar of a chord, between the stops at its ends: nodes, or splices in a panel."""

    role: Role
    stops: tuple[str, str]
    panels: tuple[Member, ...]
    run: float
    piece: int

    @property
    def key(self) -> str:
        return "-".join((self.role, *self.stops))


@frozen
class Splicing:
    splices: tuple[Splice, ...]
    site_ranks: tuple[float, ...]
    apexes: Mapping[str, float]  # the rank of the site cut through a node
    camber_kinks: tuple[Cut, ...]
    twin_post: Member | None  # made of two tubes, one in each half

    @property
    def at_nodes(self) -> dict[str, Splice]:
        return {splice.name: splice for splice in self.splices if not splice.panel}

    def lengths(self, layout: Layout, role: Role) -> Iterator[ChordLength]:
        chord = layout.chord(role)
        start, panels, run, piece = chord[0], list[Member](), 0.0, 0
        for panel in (layout.member_between(a, b) for a, b in pairwise(chord)):
            panels, run = [*panels, panel], run + layout.length(panel)
            for splice in sorted(self.splices, key=lambda splice: not splice.panel):
                if splice.panel == panel or (splice.name, splice.role) == (panel.end, role):
                    rest = layout.length(panel) - splice.station if splice.panel else 0
                    yield ChordLength(role, (start, splice.name), tuple(panels), run - rest, piece)
                    start, panels, run = splice.name, [panel] if splice.panel else [], rest
                    piece += splice.on_site
        yield ChordLength(role, (start, chord[-1]), tuple(panels), run, piece)

    def tubes_of(self, member: Member) -> list[str]:
        """Their keys, from left to right."""
        return [member.id, f"{member.id}'"] if member == self.twin_post else [member.id]

    def piece_of(self, layout: Layout, member: Member) -> int:
        """Of its left tube."""
        return sum(rank(layout, member) > cut for cut in self.site_ranks)


def _camber_kinks(layout: Layout, cuts: Sequence[SiteCut]) -> Iterator[Cut]:
    """A chord kinks only at nodes: a kink within a panel would bend it."""

    def nearest(chord: Sequence[str], x: float) -> list[str]:
        gaps = {node: abs(layout.nodes[node].real - x) for node in chord[1:-1]}
        return [node for node, gap in gaps.items() if gap < min(gaps.values()) + 1]

    for x in [layout.nodes[cut.nodes[0]].real for cut in cuts] or [layout.span / 2]:
        for top in nearest(layout.top, x):
            yield from (Cut(top, bottom, False) for bottom in nearest(layout.bottom, x))


def _stock_splices(
    job: TrussJob,
    layout: Layout,
    role: Role,
    splices: Sequence[Splice],
    forces: Mapping[str, float],
) -> Iterator[Splice]:
    """Each in the least loaded panel that leaves the fewest bars. Mirrored bars are cut alike."""
    stock, reach = job.stock_length, 0.0
    eaves = job.overhang_m * 1000 * math.hypot(1, layout.slope) * (role == "top_chord")
    tail = TAIL + eaves
    stops, middles = [-tail], {}
    for panel in (layout.member_between(a, b) for a, b in pairwise(layout.chord(role))):
        within = [reach + splice.station for splice in splices if splice.panel == panel]
        if not within:
            middles[panel] = reach + layout.length(panel) / 2
        reach += layout.length(panel)
        stops += within + [reach] * any(s.name == panel.end and s.role == role for s in splices)
    stops.append(reach + tail)
    is_mirrored = bool(layout.mirror_nodes) and all(
        abs(near + far - reach) < 1 for near, far in zip(stops, reversed(stops), strict=True)
    )
    for start, end in pairwise(stops):
        if is_mirrored and start > reach / 2 - 1:
            return
        while end - start > stock:
            fitting = [panel for panel, at in middles.items() if start < at <= start + stock]
            if not fitting:
                break
            rest = {p: math.ceil((end - middles[p]) / stock) for p in fitting}
            panel = min(fitting, key=lambda p: (rest[p], round(forces[p.id], -2), -middles[p]))
            start, names = middles[panel], {panel.id}
            if is_mirrored and end < reach / 2 + 1:
                names.add(layout.mirror_members[panel.id])
            for spliced in (member for member in middles if member.id in names):
                yield Splice.within(spliced, layout.length(spliced) / 2, on_site=False)


def _off_purlins(job: TrussJob, layout: Layout, splice: Splice) -> Splice:
    if not splice.panel:
        return splice
    length = layout.length(splice.panel)
    inwards = layout.inwards(layout.nodes[splice.panel.end] - 1)
    places = (place for place in purlins(job, layout) if isinstance(place, Place))
    taken = [0, length, *(place.share * length for place in places if place.member == splice.panel)]

    def crowding(station: float) -> int:
        return round(max(0, _CLEAR_OF_PURLIN - min(abs(station - other) for other in taken)))

    stations = (
        splice.station + step * way for step in range(0, 400, 50) for way in (inwards, -inwards)
    )
    return replace(splice, station=min((s for s in stations if 0 < s < length), key=crowding))


def plan_splices(
    job: TrussJob, layout: Layout, forces: Mapping[str, float], *, may_twin: bool = True
) -> Splicing:
    """`forces` are the members' greatest."""
    cuts = site_cuts(job, layout, may_twin=may_twin)
    is_cambered = needs_camber(job, layout.span, layout.slope) and not layout.overhangs
    kinks = tuple(_camber_kinks(layout, cuts)) if is_cambered else ()
    apexes = {node: cut.rank for cut in cuts for node in cut.nodes}
    joined = {*layout.kinks, *apexes, *(node for kink in kinks for node in (kink.top, kink.bottom))}
    splices = [
        Splice(node, role, node in apexes)
        for role in CHORDS
        for node in layout.chord(role)[1:-1]
        if node in joined
    ]
    splices += [Splice.within(c.member, c.station, on_site=True) for c in cuts if c.member.is_chord]
    for role in CHORDS:
        splices += list(_stock_splices(job, layout, role, splices, forces))
    splices = [_off_purlins(job, layout, splice) for splice in splices]
    twin_post = next((cut.member for cut in cuts if not cut.member.is_chord), None)
    return Splicing(tuple(splices), tuple(cut.rank for cut in cuts), apexes, kinks, twin_post)
