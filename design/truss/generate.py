"""Lays out a statically determinate truss from its outline and web.

Stations count half panels from the left support, so top nodes stand at even stations.
"""

import math
from itertools import combinations, pairwise

from design.truss.job import GABLES, Role, TrussJob
from design.truss.layout import Cut, Layout, Member

Link = tuple[int, int]  # the stations of a web member's bottom and top nodes

FLAT_SLOPE = 0.025  # a roof below it is flat, and needs a camber at any span
CAMBER_SPAN_M = 36
_OVERHANG_MM = 200  # of the chord and base plate beyond a support


def needs_camber(job: TrussJob) -> bool:
    if job.camber_mm is not None:
        return job.camber_mm > 0
    return job.slope < FLAT_SLOPE or job.span_m > CAMBER_SPAN_M


def generate(job: TrussJob) -> Layout:
    last = 2 * job.panels
    pointed = {end for end in (0, last) if _height(job, end) == 0}
    links = [link for link in _braces(job) if not pointed & set(link)]
    site_cuts = _site_cuts(job, _cut_places(job, links))
    cuts = site_cuts
    if not cuts and needs_camber(job):
        # A camber is a kink in both chords, so a one-piece truss gets a shop splice.
        cuts = sorted(_cut_places(job, links), key=lambda cut: _off(cut, job.panels))[:1]

    stations = {0, last, *(bottom for bottom, _ in [*links, *cuts])}
    if job.web in ("descending", "ascending"):
        stations = set(range(0, last + 1, 2))
    posts = {0, last} if job.web == "warren" else stations
    links += [(station, station) for station in posts - pointed]

    bottom = {station: str(number) for number, station in enumerate(sorted(stations), 1)}
    own = [station for station in range(0, last + 1, 2) if station not in pointed]
    top = {station: str(number) for number, station in enumerate(own, len(bottom) + 1)}
    step = job.span_m * 1000 / last
    nodes = {name: complex(station * step, 0) for station, name in bottom.items()}
    nodes |= {name: complex(at * step, _height(job, at)) for at, name in top.items()}
    top = dict(sorted((top | {station: bottom[station] for station in pointed}).items()))

    members = [Member(a, b, "top_chord") for a, b in pairwise(top.values())]
    members += [Member(a, b, "bottom_chord") for a, b in pairwise(bottom.values())]
    members += [
        Member(bottom[low], top[high], _role((low, high), last))
        for low, high in sorted(links, key=lambda link: (sum(link), link))
    ]
    return Layout(
        nodes,
        tuple(members),
        tuple(top.values()),
        tuple(bottom.values()),
        top[job.panels] if job.outline in GABLES else None,
        tuple(Cut(top[high], bottom[low], bool(site_cuts)) for low, high in cuts),
    )


def _height(job: TrussJob, station: int) -> float:
    share = station / (2 * job.panels)
    if job.outline in GABLES:
        share = min(station, 2 * job.panels - station) / job.panels
    return 1000 * (job.low_height_m + (job.height_m - job.low_height_m) * share)


def _braces(job: TrussJob) -> list[Link]:
    last = 2 * job.panels
    if job.web == "warren":
        pointed = [end for end in (0, last) if _height(job, end) == 0]
        middles = [
            at for at in range(1, last, 2) if at - 1 not in pointed and at + 1 not in pointed
        ]
        return [(middle, middle + side) for middle in middles for side in (-1, 1)]
    links = []
    for panel in range((job.panels + 1) // 2):
        rises = job.web == "ascending" or (job.web == "warren_posts" and panel % 2 == 0)
        low, high = (2 * panel, 2 * panel + 2) if rises else (2 * panel + 2, 2 * panel)
        links.append((low, high))
        if 2 * panel + 1 != job.panels:
            links.append((last - low, last - high))
    return links


def _role(link: Link, last: int) -> Role:
    at_support = bool({0, last} & set(link))
    if link[0] == link[1]:
        return "support_post" if at_support else "post"
    return "support_brace" if at_support else "brace"


def _cut_places(job: TrussJob, links: list[Link]) -> list[Link]:
    """A cut runs along one web member between two inner nodes."""
    last = 2 * job.panels
    if job.web == "warren":
        return sorted(link for link in links if 0 < link[1] < last)
    return [(station, station) for station in range(2, last, 2)]


def _off(cut: Link, station: float) -> tuple[float, float]:
    return abs(cut[1] - station), abs(cut[0] - station)


def _site_cuts(job: TrussJob, places: list[Link]) -> list[Link]:
    """The fewest cuts that fit the transport length; if none do, those that come nearest."""
    last = 2 * job.panels

    def longest(cuts: list[Link]) -> float:
        ends = [(0, 0), *cuts, (last, last)]
        lengths = [
            (max(right) - min(left)) * job.span_m * 1000 / last * math.hypot(1, job.slope)
            + _OVERHANG_MM * ((left == ends[0]) + (right == ends[-1]))
            for left, right in pairwise(ends)
        ]
        return max(lengths)

    tried: list[list[Link]] = [[]]
    for pieces in range(2, job.panels + 1):
        if longest(tried[-1]) <= job.transport_length_m * 1000 or not places:
            break
        options = [
            cuts
            for cuts in (_even_cuts(places, pieces, last, lean) for lean in (0.01, -0.6, 0.6))
            if all(a[0] != b[0] and a[1] != b[1] for a, b in combinations(cuts, 2))
        ]
        if options:
            tried.append(min(options, key=lambda cuts: round(longest(cuts))))
    return min(tried, key=lambda cuts: max(round(longest(cuts)), job.transport_length_m * 1000))


def _even_cuts(places: list[Link], pieces: int, last: int, lean: float) -> list[Link]:
    """The places nearest to equal division, leaning away from midspan on both sides alike."""
    cuts = []
    for number in range(1, pieces):
        ideal = number * last / pieces
        ideal += lean * ((ideal > last / 2) - (ideal < last / 2))
        cuts.append(min(places, key=lambda cut: sum(_off(cut, ideal)) + 0.1 * _off(cut, ideal)[0]))
    return cuts
