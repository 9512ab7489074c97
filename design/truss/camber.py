"""The camber, and the node positions that the shop assembles to."""

import numpy as np

from design.calculation import Formula, Trace
from design.plane import Point, round_up
from design.truss.cuts import FLAT_SLOPE, needs_camber
from design.truss.job import TrussJob
from design.truss.layout import Layout
from design.truss.own.tidying import between_corners, straighten
from design.truss.statics import Sag

_FLAT_ROOF = Formula("f_c = f + l / 200", "mm", "camber", "camber")


def camber(trace: Trace, job: TrussJob, layout: Layout, sag: Sag) -> int:
    if job.camber_mm is not None:
        rise = job.camber_mm
    elif not needs_camber(job, layout.span, layout.slope):
        rise = 0
    elif layout.slope < FLAT_SLOPE:
        rise = round_up(trace.step(_FLAT_ROOF, f=sag.whole, l=layout.span), 10)
    else:
        trace.say("say.long_term_deflection", value=sag.lasting)
        rise = round_up(sag.lasting, 10)
    trace.say("say.camber" if rise else "say.no_camber", value=rise)
    return rise


def cambered_nodes(layout: Layout, rise: float) -> dict[str, Point]:
    """Splices are lifted onto a parabola, the highest by `rise`; chords stay straight between."""
    nodes = dict(layout.nodes)
    if not rise or not layout.cuts:
        return nodes
    for chord in (layout.top, layout.bottom):
        kinks = [node for cut in layout.cuts for node in (cut.top, cut.bottom) if node in chord]
        xs = np.array([0, *(layout.nodes[node].real for node in kinks), layout.span])
        lifts = xs * (layout.span - xs)
        lifts *= rise / lifts.max()
        inner = set(nodes) - {*layout.top, *layout.bottom} if chord is layout.bottom else ()
        for node in (*chord, *inner):
            nodes[node] += 1j * float(np.interp(layout.nodes[node].real, xs, lifts))
    corners = [*layout.splices, *(node for node in layout.supports if node not in layout.top)]
    lengths = [
        run for chord in (layout.top, layout.bottom) for run in between_corners(chord, corners)
    ]
    straighten(nodes, [*lengths, *layout.lines])
    return nodes
