"""Where a building's members stand, whatever their sections. Millimetres.

x runs across the spans from axis А and z up from the floor. Axis 1 is at y = 0, and y falls along
the building. A point of a frame's plane is x + i·z. Frames, bays and rows count from nought.
"""

import math
import re
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from design.building.job import BuildingJob, Wall
from design.frozen import frozen
from design.model.builder import axis_letter
from design.model.records import Grid
from design.plane import Point, round_to, round_up
from design.truss.cuts import Cutter

CHORD_RISE = 150  # from the clear height to the bottom chord's axis
UNDER_STRUT = 400  # from the top of an opening up to a line of struts
_FLATTEST_BRACE = {"angle_truss": 18, "hollow_truss": 26}  # degrees, to the top chord
_TWO_BARS_M, _STOCK_INSET = 24, 300
_LEAST_INSET, _HEIGHT_TO_DEPTH = 200, 22
_LONGEST_PANEL, _LEAST_END_HEIGHT, _SPAN_TO_HEIGHT = 3000, 1000, 9


@frozen
class Span:
    """A truss or a pair of rafters, by points on its axes from left to right."""

    left: float  # the grid's axes
    right: float
    top: tuple[Point, ...]  # each takes a purlin, and the ridge takes two
    bottom: tuple[Point, ...]  # the first and the last are the supports; rafters have none
    held: tuple[float, ...]  # x at which bracing holds every frame; a truss has a post there
    splices: tuple[float, ...]  # x of the joints that are made on site
    tie_side: int = -1  # of the ridge, for the tie of the bottom chords: -1 is the left
    is_halved: bool = False  # both chords are spliced on site at the ridge

    @property
    def ridge(self) -> Point:
        return max(self.top, key=lambda point: point.imag)

    def top_at(self, x: float) -> Point:
        xs, zs = zip(*((point.real, point.imag) for point in self.top), strict=True)
        return complex(x, np.interp(x, xs, zs))

    def bottom_at(self, x: float) -> Point:
        return complex(x, self.bottom[0].imag)


@frozen
class Row:
    """The axis of each column in a row. That of a tapered column leans inwards."""

    foot: Point  # under the base plate
    head: Point  # level with the trusses' supports, or at the knee
    strut: float = 0  # the level of a line of struts between the two, if there is one

    def at(self, z: float) -> Point:
        return self.foot + (self.head - self.foot) * (z - self.foot.imag) / self.height

    @property
    def height(self) -> float:
        return (self.head - self.foot).imag

    @property
    def tiers(self) -> list[tuple[float, float]]:
        """From the foot: the lengths between the points that are held along the building."""
        struts = [self.strut - self.foot.imag] if self.strut else []
        return list(pairwise([0, *struts, self.height]))

    @property
    def unheld(self) -> float:
        return max(end - start for start, end in self.tiers)


@frozen
class Gate:
    """An opening, from the floor up."""

    wall: Wall
    bay: int
    start: float  # the lesser x on a gable, or the lesser y on a side
    end: float
    height: float


@frozen
class Geometry:
    job: BuildingJob
    spans: tuple[Span, ...]
    rows: tuple[Row, ...]  # one more than the spans; none under a roof alone

    @cached_property
    def ys(self) -> tuple[float, ...]:
        """Of each frame. Bay n lies between frames n and n + 1."""
        return tuple(0.0 - y for y in accumulate(self.job.bay_lengths, initial=0))

    @cached_property
    def bays(self) -> tuple[int, ...]:
        return self.job.bay_lengths

    @property
    def length(self) -> float:
        return -self.ys[-1]

    @property
    def width(self) -> float:
        return self.spans[-1].right

    @property
    def off_node(self) -> int:
        """How far bracing stands beside a ridge or a splice. A tube's flanges have long ribs."""
        return 420 if self.job.frame == "hollow_truss" else 300

    @property
    def base_level(self) -> int:
        return round(self.job.base_level_m * 1000)

    @property
    def eaves_level(self) -> float:
        """On the axis of the top chord or the rafter, as is `ridge_level`."""
        return self.spans[0].top[0].imag

    @property
    def ridge_level(self) -> float:
        return max(span.ridge.imag for span in self.spans)

    @property
    def grid(self) -> Grid:
        xs = (0.0, *(span.right for span in self.spans))
        return Grid(
            tuple((axis_letter(n), x) for n, x in enumerate(xs)),
            tuple((str(n), y) for n, y in enumerate(self.ys, 1)),
        )

    def span_at(self, x: float) -> Span:
        return next((span for span in self.spans if x <= span.right), self.spans[-1])

    @cached_property
    def gable_posts(self) -> tuple[float, ...]:
        """Their x. Each stands at a held node; one that only marks the ridge has no post."""
        found: list[float] = []
        for span in () if self.job.roof_only else self.spans:
            gaps = np.diff(span.held)
            is_extra = len(gaps) > 2 and gaps.min() < 0.7 * gaps.max()
            found += [x for x in span.held[1:-1] if not (is_extra and x == span.ridge.real)]
        return tuple(found)

    def stations(self, wall: Wall) -> tuple[float, ...]:
        """Of the columns and posts in a wall: y along a side, x along a gable."""
        if wall in ("left", "right"):
            return self.ys
        return tuple(sorted((*self.gable_posts, *(row.foot.real for row in self.rows))))

    @cached_property
    def gates(self) -> tuple[Gate, ...]:
        found = []
        for opening in self.job.openings:
            middle = sum(self.stations(opening.wall)[opening.bay - 1 : opening.bay + 1]) / 2
            half, height = round(opening.width_m * 500), round(opening.height_m * 1000)
            found.append(Gate(opening.wall, opening.bay - 1, middle - half, middle + half, height))
        return tuple(found)


def stations_of(left: float, right: float) -> tuple[list[float], list[int]]:
    """The x of a span's nodes, and which of them are held: every second one, and the ridge."""
    panels = 2 * math.ceil((right - left) / (2 * _LONGEST_PANEL))
    half = {*range(0, panels // 2, 2), panels // 2}
    xs = [left + (right - left) * n / panels for n in range(panels + 1)]
    return xs, sorted(half | {panels - n for n in half})


def _inset(job: BuildingJob) -> int:
    """Of a support from its axis, where two trusses meet. Each stands over a column's flange."""
    if len(job.spans_m) == 1:
        # Half a chord would just outgrow a stock bar, and need one more splice.
        is_free = not (job.roof_only or job.crane)
        return _STOCK_INSET if job.spans_m[0] == _TWO_BARS_M and is_free else 0
    if job.roof_only:
        return _LEAST_INSET
    if given := re.match(r"\D*(\d\d)\D", job.sections.inner_column or ""):
        depth = int(given[1]) * 10  # its name begins with centimetres
        return max(_LEAST_INSET, round_to(depth / 2, 25))
    return max(_LEAST_INSET, round_up(job.clear_height_m * 1000 / _HEIGHT_TO_DEPTH / 2, 50))


def least_end_height(job: BuildingJob) -> float:
    """It keeps the support braces steep enough to weld."""
    panel = max(stations_of(0, span * 1000)[0][1] for span in job.spans_m)
    steepness = math.tan(math.radians(_FLATTEST_BRACE[job.frame]) + math.atan(job.roof_slope))
    return max(_LEAST_END_HEIGHT, panel * (steepness - job.roof_slope))


def _end_height(job: BuildingJob, inset: float) -> int:
    """One for all spans, so that their valleys meet."""
    longest = max(job.spans_m) * 1000
    rise = job.roof_slope * (longest / 2 - inset)
    if job.truss_height_m:
        return round(job.truss_height_m * 1000 - rise)
    return round_up(max(longest / _SPAN_TO_HEIGHT - rise, least_end_height(job)), 50)


def _truss_span(job: BuildingJob, left: float, right: float, inset: float) -> Span:
    """Only the end panels are shortened by the inset."""
    (xs, posts), level = stations_of(left, right), round(job.clear_height_m * 1000) + CHORD_RISE
    xs[0], xs[-1] = left + inset, right - inset
    eaves = level + _end_height(job, inset)
    top = [complex(x, eaves + job.roof_slope * min(x - xs[0], xs[-1] - x)) for x in xs]
    cutter = Cutter(len(xs) - 1, xs[-1] - xs[0], job.roof_slope, job.transport_length_m * 1000)
    cuts = cutter.site_cuts([(2 * n, 2 * n) for n in posts[1:-1]])
    held = tuple(xs[n] for n in posts)
    bottom = tuple(complex(x, level) for x in held)
    return Span(left, right, tuple(top), bottom, held, tuple(xs[int(n) // 2] for n, _ in cuts))


def truss_geometry(job: BuildingJob, least_inset: int = 0) -> Geometry:
    """An outer column stands under the truss's support, and an inner one on its axis."""
    axes = [float(x) for x in accumulate((round(span * 1000) for span in job.spans_m), initial=0)]
    inset = max(_inset(job), least_inset)
    spans = tuple(_truss_span(job, left, right, inset) for left, right in pairwise(axes))
    foot, head = round(job.base_level_m * 1000), spans[0].bottom[0].imag
    xs = () if job.roof_only else (axes[0] + inset, *axes[1:-1], axes[-1] - inset)
    return Geometry(job, spans, tuple(Row(complex(x, foot), complex(x, head)) for x in xs))
