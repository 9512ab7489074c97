"""A drawing as a truss: at which scale, whole or half, and what was guessed on the way."""

from collections.abc import Iterable

import shapely

from design.errors import RefusedError
from design.frozen import frozen
from design.messages import Message, message
from design.plane import Point, xy
from design.truss.job import TrussJob
from design.truss.own import halves, scales, tracing
from design.truss.own.drawn import Drawing, Segment, place_of
from design.truss.own.graph import Graph

_SIDES = {"left_half": 1, "right_half": -1}
_SHORTEST_CURVE = 1000  # a shorter one is a sign or a rounded corner


@frozen
class Traced:
    graph: Graph
    units: str
    noise: float  # how far the ends of lines miss their nodes
    warnings: list[Message]


def trace_drawing(drawing: Drawing, job: TrussJob) -> Traced:
    """Raises `RefusedError`, with places in the drawing's own coordinates."""
    warnings: list[Message] = []
    snap = job.snap_mm
    units = job.geometry_units or ("mm" if job.geometry_scale else scales.likely_units(drawing))
    if job.geometry_scale:
        scale = scales.UNITS_MM[units] * job.geometry_scale
        found = _figure(drawing, scale, snap, units)
    else:
        trial = scales.trial_scale(drawing, units)
        found = _figure(drawing, trial, snap, units)
        members = [(a / trial, b / trial) for a, b in map(found.graph.segment, found.graph.edges)]
        reading = scales.scale_of(drawing, members, job.geometry_units)
        warnings += [reading.guess] if reading.guess else []
        if (scale := reading.mm_per_unit) != trial:
            found = _figure(drawing, scale, snap, units)
    drawn, axes = _scaled(drawing.lines, scale, snap), _scaled(drawing.axes, scale, snap)
    half = None
    if job.geometry_shows in _SIDES:
        half = halves.half_towards(_SIDES[job.geometry_shows], found, [*drawn, *axes], snap)
    elif not job.geometry_shows:
        texts = [(text, point * scale) for text, point in drawing.texts]
        half, guesses = halves.half_of(found, drawn, axes, texts, snap, scale)
        warnings += guesses
    if half:
        whole = halves.completed(found, drawn, half, snap)
        found = tracing.find_figure(whole, [], snap, scale, units)
    tracing.refuse_loose_ends(found, snap, scale)
    found.graph.heal(snap / 2)
    metal = shapely.MultiLineString(found.graph.lines().tolist())
    middles = shapely.points(xy((a + b) / 2 for a, b in drawn))
    if strays := int((shapely.distance(metal, middles) > snap).sum()):
        warnings.append(message("warn.stray_lines", count=strays))
    return Traced(found.graph, units, found.noise, warnings)


def _scaled(lines: Iterable[Segment], scale: float, snap: float) -> list[Segment]:
    """In millimetres, each line once, in an order that does not depend on the file's."""
    distinct = {
        tuple(sorted((round(x * scale, 2), round(y * scale, 2)) for x, y in xy(ends)))
        for ends in lines
    }
    ordered = [(complex(*a), complex(*b)) for a, b in sorted(distinct)]
    return [(a, b) for a, b in ordered if abs(b - a) > 2 * snap]


def _figure(drawing: Drawing, scale: float, snap: float, units: str) -> tracing.Figure:
    lines, curves = _scaled(drawing.lines, scale, snap), _scaled(drawing.curves, scale, snap)
    try:
        found = tracing.find_figure(lines, [p * scale for p in drawing.arrows], snap, scale, units)
    except RefusedError:
        _refuse_curves(curves, [end for line in lines for end in line], snap, scale)
        raise
    tips = [end for tail in found.tails for end in tail]
    _refuse_curves(curves, [*found.graph.nodes.values(), *tips], snap, scale)
    return found


def _refuse_curves(curves: list[Segment], nodes: list[Point], snap: float, scale: float) -> None:
    """A curve from node to node is a member, and to leave it out would make another truss."""
    if not nodes:
        return
    tree = shapely.STRtree(shapely.points(xy(nodes)))
    for ends in curves:
        reached = tree.query_nearest(shapely.points(xy(ends)), max_distance=snap, all_matches=False)
        if abs(ends[1] - ends[0]) >= _SHORTEST_CURVE and reached.shape[1] == len(ends):
            raise RefusedError(message("fault.arc", places=[place_of(end, scale) for end in ends]))
