"""Makes exact what a drawing or a table has only nearly: levels, symmetry, straight lines."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import fmean, median

from design.plane import Point, cross, dot, unit
from design.truss.own.graph import Graph, meeting

_GRIDS = (50, 10, 5, 1)
_MOST_PASSES = 60


def align(graph: Graph, tolerance: float, noise: float) -> None:
    """Plumb the posts and level the chords. Where ends miss by `noise`, prefer round figures."""
    xs, ys = (
        _levels([getattr(point, part) for point in graph.nodes.values()], tolerance, noise)
        for part in ("real", "imag")
    )
    nodes = {name: complex(xs[p.real], ys[p.imag]) for name, p in graph.nodes.items()}
    width = max(xs.values())

    def image(point: Point) -> Point:
        return width - point.conjugate()

    twins = {
        name: min(nodes.values(), key=lambda other: abs(other - image(point)))
        for name, point in nodes.items()
    }
    if all(abs(twins[name] - image(point)) <= tolerance for name, point in nodes.items()):
        nodes = {name: (point + image(twins[name])) / 2 for name, point in nodes.items()}
    graph.nodes = nodes


def _levels(values: list[float], tolerance: float, noise: float) -> dict[float, float]:
    """Each value's tidy figure, counted from the least."""
    groups: list[list[float]] = []
    for value in sorted(values):
        if groups and value - groups[-1][0] <= tolerance:
            groups[-1].append(value)
        else:
            groups.append([value])
    means = [fmean(group) - fmean(groups[0]) for group in groups]
    figures = [round(mean, 2) for mean in means]
    if noise > 0.1:
        reach = min(noise + 1, tolerance)
        slips = [mean - round(mean / _GRIDS[0]) * _GRIDS[0] for mean in means]
        shift = median(slip for slip in slips if abs(slip) <= 2 * reach)
        figures = [_roundest(mean - shift, reach) for mean in means]
    return {
        v: figure - figures[0] for group, figure in zip(groups, figures, strict=True) for v in group
    }


def _roundest(value: float, reach: float) -> float:
    figures = [round(value / grid) * grid for grid in _GRIDS]
    return next((figure for figure in figures if abs(figure - value) <= reach), figures[-1])


def corners_of(nodes: Mapping[str, Point], chain: Sequence[str], tolerance: float) -> list[str]:
    """The fewest nodes of a chain, its ends among them, with all others near the lines between."""

    def sag(first: int, last: int) -> float:
        start = nodes[chain[first]]
        along = unit(nodes[chain[last]] - start)
        return max(abs(cross(along, nodes[name] - start)) for name in chain[first:last])

    kept = list(range(len(chain)))
    while len(kept) > 2:
        least, place = min((sag(kept[i - 1], kept[i + 1]), i) for i in range(1, len(kept) - 1))
        if least > tolerance:
            break
        del kept[place]
    return [chain[index] for index in kept]


def straighten(nodes: dict[str, Point], lines: Sequence[Sequence[str]]) -> None:
    """Put each line's inner nodes onto it. One may end on another, so this goes round."""
    through: dict[str, list[tuple[str, str]]] = {}
    for line in lines:
        for name in line[1:-1]:
            through.setdefault(name, []).append((line[0], line[-1]))
    for _ in range(_MOST_PASSES):
        moved = 0.0
        for name, ends in through.items():
            (start, end), *others = ((nodes[a], nodes[b]) for a, b in ends)
            point, along = nodes[name], unit(end - start)
            if others:
                place = meeting((start, end), others[0])
            elif abs(along.real) > 0.4:
                # Moved up or down, a node keeps its post plumb.
                rise = (point - start).real * along.imag / along.real
                place = complex(point.real, start.imag + rise)
            else:
                place = start + along * dot(point - start, along)
            if abs(place - point) > 1e-9:
                nodes[name], moved = place, max(moved, abs(place - point))
        if not moved:
            return


def between_corners(chain: Sequence[str], corners: Sequence[str]) -> list[Sequence[str]]:
    places = sorted({0, len(chain) - 1, *(chain.index(c) for c in corners if c in chain)})
    return [chain[first : last + 1] for first, last in pairwise(places)]
