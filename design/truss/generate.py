"""Lays out a statically determinate truss from its outline and web.

Stations count half panels from the left support, so top nodes stand at even stations.
"""

from itertools import pairwise

from design.frozen import frozen
from design.truss.cuts import Cutter, Link, needs_camber
from design.truss.job import GABLES, TrussJob
from design.truss.layout import Cut, Layout, Member, web_role


@frozen
class _Shape:
    outline: str
    web: str
    panels: int
    span_m: float
    height_m: float
    low_height_m: float
    is_hung: bool  # from its top chord


def generate(job: TrussJob) -> Layout:
    assert job.web and job.panels and job.span_m and job.height_m
    low = job.height_m if job.outline == "parallel" else job.end_height_m or 0.0
    is_hung = job.bearing == "top" and job.outline != "triangular"
    shape = _Shape(job.outline, job.web, job.panels, job.span_m, job.height_m, low, is_hung)
    last = 2 * shape.panels
    pointed = {end for end in (0, last) if _height(shape, end) == 0}
    hung = {0, last} - pointed if is_hung else set()
    links = [link for link in _braces(shape) if not pointed & set(link)]
    span = shape.span_m * 1000
    slope = (shape.height_m - low) / shape.span_m * (2 if shape.outline in GABLES else 1)
    cutter = Cutter(shape.panels, span, slope, job.transport_length_m * 1000, job.overhang_m * 1000)
    places = _cut_places(shape, links)
    if hung:
        # A chord is not spliced at its own end.
        feet = [foot for foot, _ in links] + list(pointed)
        places = [place for place in places if min(feet) < place[0] < max(feet)]
    cuts = site_cuts = cutter.site_cuts(places)
    if not cuts and needs_camber(job, span, slope):
        cuts = cutter.camber_cut(places)

    stations = {0, last, *(bottom for bottom, _ in [*links, *cuts])}
    if shape.web in ("descending", "ascending"):
        stations = set(range(0, last + 1, 2))
    stations -= hung
    posts = {0, last} - hung if shape.web == "warren" else stations
    links += [(station, station) for station in posts - pointed]

    bottom = {station: str(number) for number, station in enumerate(sorted(stations), 1)}
    own = [station for station in range(0, last + 1, 2) if station not in pointed]
    top: dict[float, str] = {
        station: str(number) for number, station in enumerate(own, len(bottom) + 1)
    }
    step = shape.span_m * 1000 / last
    nodes = {name: complex(station * step, 0) for station, name in bottom.items()}
    nodes |= {name: complex(at * step, _height(shape, at)) for at, name in top.items()}
    if 0 in hung:
        nodes = {name: point - 1000j * low for name, point in nodes.items()}
    top = dict(sorted((top | {station: bottom[station] for station in pointed}).items()))

    members = [Member(a, b, "top_chord") for a, b in pairwise(top.values())]
    members += [Member(a, b, "bottom_chord") for a, b in pairwise(bottom.values())]
    for foot, head in sorted(links, key=lambda link: (sum(link), link)):
        role = web_role(is_post=foot == head, at_support=bool({0, last} & {foot, head}))
        members.append(Member(bottom[foot], top[head], role))
    resting = top if is_hung else bottom
    return Layout(
        nodes,
        tuple(members),
        tuple(top.values()),
        tuple(bottom.values()),
        {resting[0]: "pin", resting[last]: "roller"},
        (top[shape.panels],) if shape.outline in GABLES else (),
        tuple(top.values()),
        tuple(Cut(top[high], bottom[low], bool(site_cuts)) for low, high in cuts),
    )


def _height(shape: _Shape, station: float) -> float:
    share = station / (2 * shape.panels)
    if shape.outline in GABLES:
        share = min(station, 2 * shape.panels - station) / shape.panels
    return 1000 * (shape.low_height_m + (shape.height_m - shape.low_height_m) * share)


def _braces(shape: _Shape) -> list[Link]:
    last = 2 * shape.panels
    if shape.web == "warren":
        pointed = [end for end in (0, last) if _height(shape, end) == 0]
        middles = [
            at for at in range(1, last, 2) if at - 1 not in pointed and at + 1 not in pointed
        ]
        return [(middle, middle + side) for middle in middles for side in (-1, 1)]
    links: list[Link] = []
    for panel in range((shape.panels + 1) // 2):
        rises = shape.web == "ascending" and not (shape.is_hung and panel == 0)
        rises |= shape.web == "warren_posts" and panel % 2 == shape.is_hung
        low, high = (2 * panel, 2 * panel + 2) if rises else (2 * panel + 2, 2 * panel)
        links.append((low, high))
        if 2 * panel + 1 != shape.panels:
            links.append((last - low, last - high))
    return links


def _cut_places(shape: _Shape, links: list[Link]) -> list[Link]:
    """A cut runs along one web member between two inner nodes."""
    last = 2 * shape.panels
    if shape.web == "warren":
        return sorted(link for link in links if 0 < link[1] < last)
    return [(station, station) for station in range(2, last, 2)]
