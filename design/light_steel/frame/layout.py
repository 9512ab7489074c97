"""The left half of a frame in its plane, with the centre of its base at the origin.

The column's outer face is upright and the rafter's top is straight. Every plate that ends a
member is level or upright, so a rafter's depths are kept as upright sizes.
"""

import math
from collections.abc import Mapping
from dataclasses import astuple
from functools import cached_property
from itertools import pairwise

import numpy as np

from design.catalog.profiles import Profile
from design.frozen import frozen
from design.light_steel.frame.job import PLATES, FrameJob
from design.plane import Point, round_down, round_up
from design.steel.welded import Plates

SHORTEST_SEGMENT = 600
_COLUMN_ELEMENTS, _RAFTER_ELEMENTS = 10, 22
_USUAL_SPLICE = 0.17  # of the span: the moment is small there
_OFF_STRUT = 800  # the steepest diagonal then passes the plates of a splice


@frozen
class Station:
    """Where the rafter is cut by an upright plate."""

    name: str  # knee, waist, splice or ridge
    x: float
    depth: int


@frozen
class Mesh:
    nodes: np.ndarray
    depths: np.ndarray  # square to the axis, at the start, the middle and the end of an element
    stations: Mapping[str, int]  # the element that ends at each; `joint` is the column's top

    @property
    def members(self) -> dict[str, slice]:
        """The elements of each, without the panel of the knee."""
        return {
            "column": slice(0, self.stations["joint"] + 1),
            "rafter": slice(self.stations["knee"] + 1, len(self.depths)),
        }


@frozen
class Layout:
    job: FrameJob
    plates: Plates
    depths: Mapping[str, float]  # by place; a rafter's are square to its top
    least_panel: float = 0  # of the knee's web, if a building's gussets ask for more than it has

    @property
    def secant(self) -> float:
        return math.hypot(1, self.job.roof_slope)

    @property
    def degrees(self) -> float:
        return math.degrees(math.atan(self.job.roof_slope))

    @property
    def outer(self) -> float:
        return -self.depths["column_base"] / 2

    @property
    def inner(self) -> float:
        """The column's inner face at its top."""
        return self.outer + self.depths["column_top"]

    @property
    def knee(self) -> Point:
        return complex((self.outer + self.inner) / 2, self.job.height)

    def section(self, member: str) -> Profile:
        """Of the column, or of the rafter from the knee to its next given depth."""
        first, last = self.job.places[:2] if member == "column" else self.job.places[2:4]
        return self.plates.tapered(self.depths[first], self.depths[last])

    def roof(self, x: float) -> float:
        """The level of the rafter's top."""
        over_knee = self.job.height + self.depths["rafter_knee"] * self.secant / 2
        return over_knee + self.job.roof_slope * (x - self.knee.real)

    def top(self, x: float) -> Point:
        return complex(x, self.roof(x))

    @property
    def sizes(self) -> dict[str, float]:
        """By the job's keys."""
        plates = dict(zip(PLATES, astuple(self.plates), strict=True))
        return plates | {f"{place}_depth_mm": depth for place, depth in self.depths.items()}

    @property
    def column_length(self) -> float:
        return self.roof(self.inner) - self.stations[0].depth

    @cached_property
    def tapers(self) -> list[tuple[str, float]]:
        """The rafter's given places, with their x."""
        waist = [self.job.waist_from_knee_m * 1e3] if self.job.waist_from_knee_m else []
        return list(zip(self.job.places[2:], [self.inner, *waist, self.job.span / 2], strict=True))

    @property
    def has_room(self) -> bool:
        lengths = [b - a for (_, a), (_, b) in pairwise(self.tapers)]
        return min(*lengths, self.job.height - self.depths["rafter_knee"]) >= SHORTEST_SEGMENT

    @property
    def steepest_taper(self) -> float:
        column = abs(self.depths["column_top"] - self.depths["column_base"]) / self.column_length
        rafter = (abs(a.depth - b.depth) / (b.x - a.x) for a, b in pairwise(self.stations))
        return max(column, *rafter)

    def _splice(self) -> float | None:
        """Where half a rafter that is too long to ship is parted: at the waist if that will do."""
        job, (_, first), (_, second) = self.job, *self.tapers[:2]
        longest = job.transport_length_m * 1e3 / self.secant - 500
        if job.span / 2 - self.outer <= longest + 400:
            return None
        nearest = job.span / 2 - longest
        least = max(nearest, first + SHORTEST_SEGMENT)
        usual: float = round_up(max(least, _USUAL_SPLICE * job.span), 100)
        for strut in (x for x in job.struts if abs(x - usual) < _OFF_STRUT):
            beside = round_down(strut - _OFF_STRUT, 100), round_up(strut + _OFF_STRUT, 100)
            moves = (x - usual for x in beside if least <= x <= longest)
            usual += min(moves, key=abs, default=0)
        if not job.waist_from_knee_m or (second > longest and second - usual >= SHORTEST_SEGMENT):
            return usual
        return second if second >= nearest else max(usual, round_up(second + SHORTEST_SEGMENT, 100))

    @cached_property
    def stations(self) -> list[Station]:
        xs, depths = [x for _, x in self.tapers], [self.depths[place] for place, _ in self.tapers]
        names = dict.fromkeys(xs, "waist") | {xs[0]: "knee", xs[-1]: "ridge"}
        if splice := self._splice():
            names[splice] = "splice"
        return [
            Station(names[x], x, round(float(np.interp(x, xs, depths)) * self.secant))
            for x in sorted(names)
        ]

    @cached_property
    def mesh(self) -> Mesh:
        base, top = self.depths["column_base"], self.depths["column_top"]
        joint, first = complex(self.knee.real, self.column_length), self.stations[0]
        # Each piece: its name, its end, its depths along a level or upright cut, its elements.
        pieces = [("joint", joint, base, top, _COLUMN_ELEMENTS), ("panel", self.knee, top, top, 1)]
        for before, station in pairwise([first, *self.stations]):
            count = math.ceil(_RAFTER_ELEMENTS * (station.x - before.x) / (self.job.span / 2))
            end = complex(station.x, self.roof(station.x) - station.depth / 2)
            pieces.append(
                (station.name, end, before.depth, station.depth, count + (station is first))
            )
        nodes, depths, stations = [0j], [], {}
        for name, end, near, far, count in pieces:
            start, run = nodes[-1], end - nodes[-1]
            square = (run.imag if name in ("joint", "panel") else run.real) / abs(run)
            nodes += [start + run * (n + 1) / count for n in range(count)]
            shares = (np.arange(count)[:, None] + [0, 0.5, 1]) / count
            depths.append((near + (far - near) * shares) * square)
            stations[name] = len(nodes) - 2
        return Mesh(np.array(nodes), np.concatenate(depths), stations)
