"""Moments and shears along the spans of a continuous member.

A member is symmetric, and all its spans from the third on are reinforced alike. So at most three
spans stand for it, each measured from its own left grid axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from design.analysis.beam import Beam, PointLoad, SpreadLoad, solve
from design.calculation import Formula, Trace
from design.codes.en1992.bending import Flange
from design.ribbed_floor.floor import CONCRETE_WEIGHT, Floor, Load
from design.ribbed_floor.layouts import Layout

_STEP = 50
_END_MOMENT = Formula("M_1 = 0.091 * w * l_e**2", "Nmm", "rc_end_moment", "redistribution")
INNER_MOMENT = Formula("M_2 = w * l_i**2 / 16", "Nmm", "rc_inner_moment", "redistribution")
_FIRST_SUPPORT = Formula(
    "M_B = 0.0715 * w * max(l_e, l_i)**2", "Nmm", "rc_first_support", "redistribution"
)
_WALL_SHEAR = Formula("V_A = 0.4 * w * l_e", "N", "rc_wall_shear", "redistribution")
FIRST_SHEAR = Formula("V_B = 0.6 * w * l_e", "N", "rc_first_shear", "redistribution")
_INNER_SHEAR = Formula("V_C = 0.5 * w * l_i", "N", "rc_inner_shear", "redistribution")
_TRIBUTARY = Formula("l_t = 0.6 * l_e + 0.5 * l_i + b", "mm", "rc_tributary", "redistribution")
_PERMANENT_FORCE = Formula("G_k = g_k * l_t", "N", "rc_permanent_force", "statics")
_IMPOSED_FORCE = Formula("Q_k = q_k * l_t", "N", "rc_imposed_force", "statics")


def span_type(index: int, count: int) -> tuple[int, bool]:
    """Which of the typical spans stands for span `index`, and whether it is turned round."""
    return min(index, count - 1 - index, 2), index > count - 1 - index


def support_type(index: int, count: int) -> int:
    """0 for a wall, 1 for a first inner support, 2 for the others."""
    return min(index, count - index, 2)


@dataclass(frozen=True, eq=False)
class Span:
    """Magnitudes in N and N·mm at the stations `x`, which end at the faces of inner supports."""

    start: int  # of its left axis, in the whole beam
    length: int
    faces: tuple[float, float]
    supports: tuple[int, int]  # their types
    design_span: float
    flange: Flange  # the effective one, for the required steel and the stiffness
    x: np.ndarray
    sagging: np.ndarray
    hogging: np.ndarray
    shear: np.ndarray
    crossings: tuple[float, ...] = ()  # the axes of the beams that it carries

    @property
    def is_end(self) -> bool:
        return self.supports[0] == 0

    @cached_property
    def flange_shear(self) -> float:
        """The steepest rise of the sagging moment over the length that 6.2.4 averages."""
        sagged, peak = self.x[self.sagging > 0], self.x[np.argmax(self.sagging)]
        length = (
            min(peak - sagged[0], sagged[-1] - peak, *(2 * at for at in self.crossings[:1])) / 2
        )
        ahead = np.interp(self.x + length, self.x, self.sagging)
        return float(np.abs(ahead - self.sagging).max() / length)

    def shear_at(self, x: float) -> float:
        return float(np.interp(x, self.x, self.shear))


@dataclass(frozen=True, eq=False)
class Forces:
    axes: list[int]  # of the whole beam
    load: Load  # whose shares of permanent and imposed load it has
    spans: tuple[Span, ...]
    bearing: int
    carried: float = 0  # the design reaction of each beam that it carries

    @property
    def count(self) -> int:
        """Of spans in the whole beam."""
        return len(self.axes) - 1

    @property
    def shortest(self) -> int:
        return min(span.length for span in self.spans)

    @property
    def support_moments(self) -> dict[int, float]:
        found: dict[int, float] = {}
        for span in self.spans:
            for support, moment in zip(span.supports, span.hogging[[0, -1]], strict=True):
                found[support] = max(found.get(support, 0), float(moment))
        del found[0]
        return found


def _stations(start: float, end: float, marks: Sequence[float]) -> np.ndarray:
    regular = np.arange(np.ceil(start / _STEP) * _STEP, end, _STEP)
    return np.array(sorted({start, end, *marks, *regular.tolist()}))


def _types(count: int) -> list[tuple[int, int]]:
    shown = range(min(3, (count + 1) // 2))
    return [(support_type(i, count), support_type(i + 1, count)) for i in shown]


def idle_hogging(
    share: np.ndarray, span: float, load: Load, left: float, right: float
) -> np.ndarray:
    """Between hinges that hold `left` and `right`, in a span with little imposed load."""
    free = load.idle_share * load.design * span**2 * share * (1 - share) / 2
    return np.asarray(np.maximum(0, left * (1 - share) + right * share - free))


def end_sagging(share: np.ndarray, peak: float) -> np.ndarray:
    """A parabola with its top at 0.425 of the span."""
    return np.asarray(np.maximum(0, peak * share * (0.85 - share) / 0.425**2))


def inner_sagging(share: np.ndarray, peak: float) -> np.ndarray:
    return np.asarray(np.maximum(0, peak * (8 * share * (1 - share) - 1)))


def secondary_forces(trace: Trace, floor: Floor) -> Forces:
    """By the coefficients for equal spans with plastic hinges over the supports."""
    job, layout = floor.job, floor.layout
    load, (end, inner) = floor.beam_load(trace), floor.beam_spans(trace)
    known = {"w": load.design, "l_e": end, "l_i": inner}
    formulas = _END_MOMENT, INNER_MOMENT, _FIRST_SUPPORT, _WALL_SHEAR, FIRST_SHEAR, _INNER_SHEAR
    first, later, at_b, wall_shear, _, inner_shear = (trace.step(one, **known) for one in formulas)
    trace.say("floor.idle_span", share=load.idle_share)
    at_support, half = (0, at_b, later), floor.main.width / 2
    clear = layout.shortest_slab_span - floor.beam.width
    flanges = [floor.flange_width(trace, floor.beam, clear, l0) for l0 in (0.85 * end, 0.7 * inner)]
    spans = []
    bays = pairwise(layout.beam_axes)
    for (left, right), (near, far) in zip(_types(layout.beam_spans), bays, strict=False):
        faces = half if left else job.wall_offset_mm, far - near - half
        length = inner if left else end
        start = faces[1] - length
        x = _stations(start, faces[1], [faces[0], start + length * (0.5 if left else 0.425)])
        share = (x - start) / length
        spans.append(
            Span(
                near,
                far - near,
                faces,
                (left, right),
                length,
                Flange(flanges[bool(left)], floor.slab),
                x,
                inner_sagging(share, later) if left else end_sagging(share, first),
                idle_hogging(share, length, load, at_support[left], at_support[right]),
                np.abs((inner_shear if left else wall_shear) - load.design * (x - start)),
            )
        )
    return Forces(layout.beam_axes, load, tuple(spans), job.beam_bearing_mm)


def main_forces(trace: Trace, floor: Floor) -> Forces:
    """Elastic, on knife edges, with the imposed load on whichever spans make each value worst.

    Every main beam is designed as the first one, which takes the most.
    """
    job, layout, load = floor.job, floor.layout, floor.beam_load(Trace())
    end, inner = floor.beam_spans(Trace())
    tributary = trace.step(_TRIBUTARY, l_e=end, l_i=inner, b=floor.main.width)
    permanent = trace.step(_PERMANENT_FORCE, g_k=load.permanent, l_t=tributary)
    imposed = trace.step(_IMPOSED_FORCE, q_k=load.imposed, l_t=tributary)
    weight = CONCRETE_WEIGHT * floor.main.width * (floor.main.depth - floor.slab)
    trace.say("floor.main_scheme", weight=weight)
    axes, count = layout.main_axes, layout.main_spans
    seat = job.wall_offset_mm - job.main_beam_bearing_mm / 2
    places, reactions = _unit_reactions(layout, seat)
    loaded = np.array(_loaded_places(layout))

    def envelope(x: np.ndarray) -> np.ndarray:
        """Rows of sagging, hogging and shear."""
        arms, levers = np.subtract.outer(x, places), np.subtract.outer(x, loaded)
        moments, shears = arms.clip(0) @ reactions.T, (arms >= 0) @ reactions.T
        moments -= np.c_[levers.clip(0).sum(axis=2), (x - seat) ** 2 / 2]
        shears -= np.c_[(levers > 0).sum(axis=2), x - seat]

        def worst(unit: np.ndarray) -> np.ndarray:
            dead = permanent * unit[:, :-1].sum(axis=1) + weight * unit[:, -1]
            live = imposed * unit[:, :-1].clip(0).sum(axis=1)
            return np.asarray(np.max([a * dead + b * live for a, b in load.combinations], axis=0))

        either = np.maximum(worst(shears), worst(-shears))
        return np.array([worst(moments), worst(-moments), either]).clip(0)

    half, clear = floor.column / 2, min(layout.beam_span, layout.beam_end) - floor.main.width
    spans = []
    for index, (left, right) in enumerate(_types(count)):
        length = axes[index + 1] - axes[index]
        crossings = tuple(layout.beams_in(length))
        marks = [at + side for at in crossings for side in (-0.5, 0, 0.5)]
        faces = half if left else job.wall_offset_mm, length - half
        x = _stations(faces[0] if left else seat, faces[1], [faces[0], *marks])
        alike = range(2, count - 2) if index == 2 else [index]
        rows = np.max([envelope(x + axes[other]) for other in alike], axis=0)
        design_span = length if left else length - seat
        zero_span = design_span * (0.7 if left else 0.85)
        flange = floor.flange_width(trace if index < 2 else Trace(), floor.main, clear, zero_span)
        sagging, hogging, shear = rows
        shape = axes[index], length, faces, (left, right), design_span, Flange(flange, floor.slab)
        spans.append(Span(*shape, x, sagging, hogging, shear, crossings))
    own = weight * layout.slab_span / tributary  # as a load on the secondary beams
    whole = replace(
        load, permanent=load.permanent + own, design=load.design + load.combinations[0][0] * own
    )
    return Forces(axes, whole, tuple(spans), job.main_beam_bearing_mm, load.design * tributary)


def _loaded_places(layout: Layout) -> list[list[float]]:
    """Of the secondary beams within each span."""
    bays = pairwise(layout.main_axes)
    return [[start + at for at in layout.beams_in(end - start)] for start, end in bays]


@lru_cache(maxsize=8)
def _unit_reactions(layout: Layout, seat: float) -> tuple[np.ndarray, np.ndarray]:
    """The supports' places, and reactions to each span's unit forces and to a unit weight."""
    places = np.array([seat, *layout.main_axes[1:-1], layout.main_axes[-1] - seat])
    spans = np.diff(places).tolist()
    cases: list[list[PointLoad | SpreadLoad]] = [
        [PointLoad(at - seat, 1) for at in bay] for bay in _loaded_places(layout)
    ]
    cases.append([SpreadLoad(0, sum(spans), 1)])
    return places, np.array([solve(Beam.on_spans(spans, loads)).reactions for loads in cases])
