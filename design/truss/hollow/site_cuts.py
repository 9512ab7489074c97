"""Where a truss of hollow sections is parted for shipping, so that no member is shipped loose.

A cut runs through one triangle of the web: it parts one chord at the triangle's apex, and the other
within the panel opposite. Or it runs down a post at midspan, and each half has a post of its own.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from design.frozen import frozen
from design.plane import round_to
from design.truss.job import TrussJob
from design.truss.layout import CHORDS, Layout, Member

TAIL = 200  # of a chord or a base plate, beyond the last node
_CLEAR_OF_NODE, _SPARE = 750, 50  # the latter for flanges that lean
# What a cut costs, as millimetres of the longest piece.
_PULLED_APEX, _SPARED_KINK = 1500, 2000


@frozen
class SiteCut:
    nodes: tuple[str, ...]  # an apex, or the ends of a post
    member: Member  # the panel opposite the apex, or that post
    station: float  # from the panel's start
    rank: float  # among those of the web members
    xs: tuple[float, float]  # where it parts the chords, the lesser first


def rank(layout: Layout, member: Member) -> float:
    """Orders the web members from left to right."""
    return sum(_place(layout, node) for node in (member.start, member.end))


def _place(layout: Layout, node: str) -> int:
    return (layout.top if node in layout.top else layout.bottom).index(node)


def _through_triangle(layout: Layout, apex: str, panel: Member) -> SiteCut:
    x, length = layout.nodes[apex].real, layout.length(panel)
    left, right = layout.nodes[panel.start].real, layout.nodes[panel.end].real
    clear = min(0.5, _CLEAR_OF_NODE / length)
    station = length * min(max((x - left) / (right - left), clear), 1 - clear)
    if abs(2 * station - length) >= 1:  # a round figure from the nearer node
        near = round_to(min(station, length - station), 10)
        station = near if 2 * station < length else length - near
    there = left + (right - left) * station / length
    place = _place(layout, apex) + _place(layout, panel.start) + 0.5
    return SiteCut((apex,), panel, station, place, (min(x, there), max(x, there)))


def _through_triangles(layout: Layout) -> Iterator[SiteCut]:
    for role, other in zip(CHORDS, CHORDS[::-1], strict=True):
        for apex in layout.chord(role)[1:-1]:
            feet = {m.other(apex) for m in layout.members_at[apex] if not m.is_chord}
            for ends in pairwise(layout.chord(other)):
                if set(ends) <= feet and apex not in layout.supports:
                    yield _through_triangle(layout, apex, layout.member_between(*ends))


def _down_middle_post(layout: Layout) -> Iterator[SiteCut]:
    for post in layout.members:
        if all(map(layout.is_at_midspan, post.ends)):
            xs = layout.span / 2, layout.span / 2
            yield SiteCut((post.start, post.end), post, 0, rank(layout, post), xs)


def _follows(earlier: Sequence[SiteCut], cut: SiteCut) -> bool:
    """With two web members or more between them."""
    return not earlier or cut.rank - earlier[-1].rank > 1.4


def site_cuts(job: TrussJob, layout: Layout, *, may_twin: bool) -> list[SiteCut]:
    """The fewest that fit the transport; if none do, those that come nearest.

    Of so many, those that mirror each other; and of those, the ones that give even pieces.
    """
    longest, tail = job.transport_length_m * 1000, max(TAIL, job.overhang_m * 1000)

    def cost(cuts: Sequence[SiteCut], end: float) -> tuple[int, int, int]:
        starts = [layout.extent[0] - tail, *(cut.xs[0] for cut in cuts)]
        ends = [*(cut.xs[1] for cut in cuts), end]
        lengths = [(b - a) * math.hypot(1, layout.slope) for a, b in zip(starts, ends, strict=True)]
        nodes = [node for cut in cuts for node in cut.nodes]
        labour = sum(
            _PULLED_APEX * (node in layout.bottom) - _SPARED_KINK * (node in layout.kinks)
            for node in nodes
        )
        excess = sum(max(0, length + _SPARE - longest) for length in lengths)
        return round(excess), len(cuts), round(labour + sum(n**2 for n in lengths) / longest)

    def whole(cuts: Sequence[SiteCut]) -> tuple[int, int, int]:
        return cost(cuts, layout.extent[1] + tail)

    triangles = sorted(_through_triangles(layout), key=lambda cut: cut.rank)
    routes: list[list[SiteCut]] = [[]]  # the best that ends in each cut
    for cut in triangles:
        earlier = [cuts for cuts in routes if _follows(cuts, cut)]
        routes.append([*min(earlier, key=lambda cuts: cost(cuts, cut.xs[1])), cut])
    best = min(reversed(routes), key=whole)
    middles = [*triangles, *(_down_middle_post(layout) if may_twin else ())]
    mirrored = min(_mirrored(layout, routes, middles), key=whole, default=best)
    return mirrored if whole(mirrored)[:2] <= whole(best)[:2] else best


def _mirrored(
    layout: Layout, routes: Sequence[Sequence[SiteCut]], cuts: Sequence[SiteCut]
) -> Iterator[list[SiteCut]]:
    """Each route with its image, and with or without a cut at midspan."""
    if not layout.mirror_nodes:
        return
    known = {(cut.nodes, cut.member.id): cut for cut in cuts}
    images = {
        cut: known[tuple(map(layout.mirror_nodes.__getitem__, nodes)), layout.mirror_members[name]]
        for (nodes, name), cut in known.items()
    }
    for left in routes:
        for middle in ([], *([cut] for cut in cuts if images[cut] is cut)):
            route = [*left, *middle, *(images[cut] for cut in reversed(left))]
            if all(_follows([before], after) for before, after in pairwise(route)):
                yield route
