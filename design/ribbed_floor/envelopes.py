"""Moments and shears along the spans of a continuous member.

A member of even bays is symmetric, and all its spans from the third on are reinforced alike. So at
most three typical spans stand for it. In any other member each span stands for itself. A span is
measured from the one of its grid axes that is nearer to the member's end.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from design.calculation import Formula, Trace
from design.codes.en1992.bending import Flange
from design.frozen import frozen
from design.ribbed_floor.elastic import KEPT, ContinuousSpans
from design.ribbed_floor.floor import Floor, Load

Place = TypeVar("Place", float, np.ndarray)

_STEP = 50
_END_MOMENT = Formula("M_1 = 0.091 * w * l_e**2", "Nmm", "rc_end_moment", "redistribution")
INNER_MOMENT = Formula("M_2 = w * l_i**2 / 16", "Nmm", "rc_inner_moment", "redistribution")
_FIRST_SUPPORT = Formula(
    "M_B = 0.0715 * w * max(l_e, l_i)**2", "Nmm", "rc_first_support", "redistribution"
)
_WALL_SHEAR = Formula("V_A = 0.4 * w * l_e", "N", "rc_wall_shear", "redistribution")
FIRST_SHEAR = Formula("V_B = 0.6 * w * l_e", "N", "rc_first_shear", "redistribution")
_INNER_SHEAR = Formula("V_C = 0.5 * w * l_i", "N", "rc_inner_shear", "redistribution")
# Top bars run through a span that is this short, in mm and against its longer neighbour.
_BRIDGED_LENGTH, _BRIDGED_SHARE = 6000, 0.7


def support_name(support: int) -> str:
    lap, place = divmod(support, 26)
    return chr(ord("A") + place) * (lap + 1)


@frozen(eq=False)
class Bay:
    start: int  # of the axis that it is measured from, in the whole beam
    length: int
    supports: tuple[int, int]  # their types; a wall is 0
    is_turned: bool  # it runs against the beam

    @property
    def is_end(self) -> bool:
        return self.supports[0] == 0

    @property
    def way(self) -> int:
        return -1 if self.is_turned else 1

    def place(self, x: Place) -> Place:
        """In the whole beam."""
        placed: Place = self.start + self.way * x
        return placed


def designed_bays(axes: Sequence[int], *, is_typical: bool) -> list[Bay]:
    count, bays = len(axes) - 1, []
    for index in range(min(3, (count + 1) // 2) if is_typical else count):
        is_turned = index > count - 1 - index
        near, far = (index + 1, index) if is_turned else (index, index + 1)
        types = (min(n, count - n, 2) if is_typical else n % count for n in (near, far))
        length = axes[index + 1] - axes[index]
        bays.append(Bay(axes[near], length, (next(types), next(types)), is_turned))
    return bays


@frozen(eq=False)
class Span(Bay):
    """Magnitudes in N and N·mm at the stations `x`, which end at the faces of inner supports."""

    faces: tuple[float, float]
    design_span: float
    flange: Flange  # the effective one, for the required steel and the stiffness
    x: np.ndarray
    sagging: np.ndarray
    hogging: np.ndarray
    shear: np.ndarray
    crossings: tuple[float, ...] = ()  # the axes of the beams that it carries

    @classmethod
    def of(cls, bay: Bay, rows: np.ndarray, **fields: Any) -> "Span":
        return cls(**vars(bay), sagging=rows[0], hogging=rows[1], shear=rows[2], **fields)

    @cached_property
    def flange_shear(self) -> float:
        """The steepest rise of the sagging moment over the length that 6.2.4 averages."""
        sagged, peak = self.x[self.sagging > 0], self.x[np.argmax(self.sagging)]
        reaches = peak - sagged[0], sagged[-1] - peak, *(2 * at for at in self.crossings[:1])
        length = max(_STEP, min(reaches) / 2)
        ahead = np.interp(self.x + length, self.x, self.sagging)
        return float(np.abs(ahead - self.sagging).max() / length)

    def shear_at(self, x: float) -> float:
        return float(np.interp(x, self.x, self.shear))


@frozen(eq=False)
class Forces:
    axes: list[int]  # of the whole beam
    load: Load  # whose shares of permanent and imposed load it has
    spans: tuple[Span, ...]
    bearing: int
    carried: float = 0  # the design reaction of each beam that it carries
    is_typical: bool = True  # its spans stand for others too
    lift: float = 0  # the greatest pull on a wall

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
        return dict(sorted(found.items()))

    def span_type(self, index: int) -> tuple[int, bool]:
        """Which of `spans` stands for span `index`, and whether it is turned round."""
        back = self.count - 1 - index
        return min(index, back, 2) if self.is_typical else index, index > back

    def support_type(self, index: int) -> int:
        return min(index, self.count - index, 2) if self.is_typical else index

    def is_bridged(self, index: int) -> bool:
        """A short span beside a long one hogs all along, so the supports' bars run through it."""
        if self.is_typical:
            return False
        longer = max(span.length for span in self.spans[max(0, index - 1) : index + 2])
        return self.spans[index].length <= min(_BRIDGED_LENGTH, _BRIDGED_SHARE * longer)

    @property
    def support_groups(self) -> list[list[int]]:
        """Those that share their top bars. The first group has the thickest."""
        groups: list[list[int]] = []
        moments = self.support_moments
        for support in moments:
            if groups and self.is_bridged(support - 1):
                groups[-1].append(support)
            else:
                groups.append([support])
        if not self.is_typical:
            groups.sort(key=lambda group: -max(moments[support] for support in group))
        return groups

    @property
    def span_order(self) -> list[int]:
        """The first has the thickest bottom bars."""
        order = list(range(len(self.spans)))
        if not self.is_typical:
            order.sort(key=lambda index: -self.spans[index].sagging.max())
        return order

    @property
    def most_sheared(self) -> Span:
        if self.is_typical:
            return self.spans[0]
        return max(self.spans, key=lambda span: span.shear.max())


def stations(start: float, end: float, marks: Sequence[float]) -> np.ndarray:
    regular = np.arange(np.ceil(start / _STEP) * _STEP, end, _STEP)
    return np.array(sorted({start, end, *marks, *regular.tolist()}))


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
    return (_by_analysis if floor.is_beam_elastic else _by_coefficients)(trace, floor)


def _faces(floor: Floor, bay: Bay) -> tuple[float, float]:
    half = floor.main.width / 2
    return floor.job.wall_offset_mm if bay.is_end else half, bay.length - half


def _flange(trace: Trace, floor: Floor, span: float, *, is_end: bool) -> Flange:
    return floor.flange(trace, floor.beam, floor.shortest_clear_slab, span, is_end)


def _by_coefficients(trace: Trace, floor: Floor) -> Forces:
    """Those for equal spans with plastic hinges over the supports."""
    load, (end, inner) = floor.beam_load(trace), floor.beam_spans(trace)
    known = {"w": load.design, "l_e": end, "l_i": inner}
    formulas = _END_MOMENT, INNER_MOMENT, _FIRST_SUPPORT, _WALL_SHEAR, FIRST_SHEAR, _INNER_SHEAR
    first, later, at_b, wall_shear, _, inner_shear = (
        trace.step(formula, **known) for formula in formulas
    )
    trace.say("floor.idle_span", share=load.idle_share)
    at_support, axes = (0, at_b, later), floor.layout.beam_axes
    flanges = _flange(trace, floor, end, is_end=True), _flange(trace, floor, inner, is_end=False)
    spans = []
    for bay in designed_bays(axes, is_typical=True):
        (left, right), faces = bay.supports, _faces(floor, bay)
        length = inner if left else end
        start = faces[1] - length
        x = stations(start, faces[1], [faces[0], start + length * (0.5 if left else 0.425)])
        share = (x - start) / length
        rows = [
            inner_sagging(share, later) if left else end_sagging(share, first),
            idle_hogging(share, length, load, at_support[left], at_support[right]),
            np.abs((inner_shear if left else wall_shear) - load.design * (x - start)),
        ]
        flange = flanges[0 if bay.is_end else 1]
        spans.append(
            Span.of(bay, np.array(rows), faces=faces, design_span=length, flange=flange, x=x)
        )
    return Forces(axes, load, tuple(spans), floor.job.beam_bearing_mm)


def continuous_beam(floor: Floor) -> ContinuousSpans:
    """A secondary beam. An idle span keeps only its permanent load."""
    load = floor.beam_load(Trace())
    idle = min(factor for factor, _ in load.combinations) * load.permanent
    return ContinuousSpans(floor.every_beam_span, idle, load.design)


def _by_analysis(trace: Trace, floor: Floor) -> Forces:
    load, beam, axes = floor.beam_load(trace), continuous_beam(floor), floor.layout.beam_axes
    trace.say("floor.elastic_beam", spans=beam.spans.tolist(), kept=KEPT)
    for support in range(1, len(axes) - 1):
        moments = {"elastic": beam.elastic[support] / 1e6, "held": beam.held[support] / 1e6}
        trace.say("floor.elastic_support", name=support_name(support), **moments)
    spans = []
    for index, bay in enumerate(designed_bays(axes, is_typical=False)):
        faces, length = _faces(floor, bay), float(beam.spans[index])
        start = faces[1] - length
        x = stations(start, faces[1], [faces[0]])
        share = (x - start) / length
        rows = beam.envelope(index, 1 - share if bay.is_turned else share)
        flange = _flange(trace, floor, length, is_end=bay.is_end)
        spans.append(Span.of(bay, rows, faces=faces, design_span=length, flange=flange, x=x))
    bearing = floor.job.beam_bearing_mm
    lift = max(beam.lifts.values(), default=0)
    return Forces(axes, load, tuple(spans), bearing, is_typical=False, lift=lift)
