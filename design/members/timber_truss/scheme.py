"""The truss's axes, and the forces in it under each combination of loads."""

import math
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from design.analysis.truss import Rod, Support, solve
from design.codes.sp20 import snow
from design.codes.sp20.factors import RELIEVING_WEIGHT
from design.codes.sp64.conditions import LONG_TERM_SHARE
from design.codes.sp64.materials import Duration, GradedTimber
from design.frozen import frozen
from design.members.timber_truss.job import TimberTrussJob
from design.plane import Point

ROLES = "bottom_chord", "top_chord", "web"  # a later one gives way to an earlier at a node
CAMBER = 200  # the span over the rise of the bottom chord
_LAYERS_FACTOR, _WEIGHT_FACTOR, _WIND_FACTOR = 1.3, 1.1, 1.4  # SP 20, 7.2 and 11.1

Loads = tuple[float, float, float]  # N/mm of plan: on the left slope, the right one, the ceiling


@frozen
class Axis:
    role: str
    start: str
    end: str

    @property
    def name(self) -> str:
        return f"{self.start}-{self.end}"


@frozen
class Case:
    name: str
    timber: GradedTimber  # in the regime of these loads
    loads: Loads


class Scheme:
    """The top chord's nodes are numbered first, from the left support; then the bottom chord's."""

    def __init__(self, job: TimberTrussJob, count: int) -> None:
        self.job, self.panels, span = job, count, job.span
        top = [
            complex(span * n / count, job.rise * (1 - abs(2 * n / count - 1)))
            for n in range(count + 1)
        ]
        shares = [n / (count - 1) for n in range(1, count - 1)]
        bulge = span / CAMBER / max(share * (1 - share) for share in shares)
        bottom = [complex(span * share, round(bulge * share * (1 - share))) for share in shares]
        self.nodes: dict[str, Point] = {str(n): at for n, at in enumerate((*top, *bottom), 1)}
        upper, lower = list(self.nodes)[: count + 1], list(self.nodes)[count + 1 :]
        self.supports: dict[str, Support] = {upper[0]: "pin", upper[-1]: "roller"}
        self.ridge = upper[count // 2]
        self.axes = [
            *(Axis("top_chord", *pair) for pair in pairwise(upper)),
            *(Axis("bottom_chord", *pair) for pair in pairwise((upper[0], *lower, upper[-1]))),
            *(Axis("web", upper[n + up], node) for n, node in enumerate(lower, 1) for up in (0, 1)),
        ]

    def length(self, axis: Axis) -> float:
        return abs(self.nodes[axis.end] - self.nodes[axis.start])

    def _middle(self, axis: Axis) -> Point:
        return (self.nodes[axis.start] + self.nodes[axis.end]) / 2

    def _on_the_left(self, at: Point) -> Point:
        return complex(min(at.real, self.job.span - at.real), at.imag)

    @cached_property
    def typical(self) -> dict[Axis, Axis]:
        """For each member, itself or its mirror image in the left half."""
        return {
            axis: min(self.axes, key=lambda other: abs(self._middle(other) - place))
            for axis in self.axes
            for place in [self._on_the_left(self._middle(axis))]
        }

    @cached_property
    def typical_nodes(self) -> dict[str, str]:
        return {
            name: min(self.nodes, key=lambda other: abs(self.nodes[other] - self._on_the_left(at)))
            for name, at in self.nodes.items()
        }

    def _load_on(self, axis: Axis, loads: Loads) -> float:
        """The whole downward load on a member."""
        if axis.role == "web":
            return 0.0
        index = 2 if axis.role == "bottom_chord" else self._middle(axis).real > self.job.span / 2
        return loads[index] * abs((self.nodes[axis.end] - self.nodes[axis.start]).real)

    @cached_property
    def _unit_forces(self) -> dict[Axis, list[float]]:
        """Under a unit of each of the three loads, and under a unit force at the ridge."""
        cases: dict[str, dict[str, Point]] = {}
        for loads in (1, 0, 0), (0, 1, 0), (0, 0, 1):
            forces = cases[str(loads)] = dict.fromkeys(self.nodes, 0j)
            for axis in self.axes:
                for node in axis.start, axis.end:
                    forces[node] -= 0.5j * self._load_on(axis, loads)
        cases["ridge"] = {self.ridge: -1j}
        rods = [Rod(axis.start, axis.end, 1) for axis in self.axes]
        found = solve(self.nodes, rods, self.supports, cases).values()
        return {axis: [case.forces[n] for case in found] for n, axis in enumerate(self.axes)}

    def force(self, axis: Axis, loads: Loads) -> float:
        """At midlength; tension is positive."""
        return sum(unit * load for unit, load in zip(self._unit_forces[axis], loads, strict=False))

    def virtual_force(self, axis: Axis) -> float:
        return self._unit_forces[axis][-1]

    def end_loads(self, axis: Axis, loads: Loads) -> tuple[float, float]:
        """What a member's own load adds at each end: along it, and across it."""
        way = self.nodes[axis.end] - self.nodes[axis.start]
        half = abs(self._load_on(axis, loads)) / 2
        return half * abs(way.imag) / abs(way), half * abs(way.real) / abs(way)

    def reaction(self, loads: Loads) -> float:
        """Of the left support."""
        return self.job.span * (3 * loads[0] / 8 + loads[1] / 8 + loads[2] / 2)

    @property
    def _slope(self) -> float:
        return math.atan2(self.job.rise, self.job.span / 2)

    def _dead(self, weight: float, on_layers: float, on_weight: float) -> tuple[float, float]:
        """On the top chord and on the bottom one, which share the truss's `weight` per length."""
        job, own = self.job, on_weight * weight / 2
        roof = job.roof_kpa * job.spacing_m / math.cos(self._slope)
        return on_layers * roof + own, on_layers * job.ceiling_kpa * job.spacing_m + own

    def _timber(self, duration: Duration) -> GradedTimber:
        timber = self.job.material
        assert isinstance(timber, GradedTimber)
        return replace(timber, duration=duration)

    def cases(self, weight: float) -> list[Case]:
        """Design loads. Each uneven case has its mirror image among them."""
        job = self.job
        top, bottom = self._dead(weight, _LAYERS_FACTOR, _WEIGHT_FACTOR)
        full = snow.LOAD_FACTOR * job.snow_kpa * job.spacing_m
        rows: list[tuple[str, Duration, Loads]] = [("dead", "long term", (top, top, bottom))]
        more, less = sorted(snow.uneven_factors(math.degrees(self._slope)), reverse=True)
        patterns = {(1.0, 1.0): "snow", (1.0, 0.0): "left_snow", (0.0, 1.0): "right_snow"}
        patterns = {(more, less): "left_drift", (less, more): "right_drift"} | patterns
        for (left, right), name in patterns.items() if full else ():
            is_lasting = top + bottom > LONG_TERM_SHARE * (top + bottom + full * (left + right) / 2)
            loads = top + left * full, top + right * full, bottom
            rows.append((name, "long term" if is_lasting else "snow", loads))
        if job.uplift_kpa:
            top, bottom = self._dead(weight, RELIEVING_WEIGHT, RELIEVING_WEIGHT)
            lifted = top - _WIND_FACTOR * job.uplift_kpa * job.spacing_m
            rows.append(("uplift", "wind", (lifted, lifted, bottom)))
        return [
            Case(name, self._timber(duration), (job.gamma_n * a, job.gamma_n * b, job.gamma_n * c))
            for name, duration, (a, b, c) in rows
        ]

    def lasting(self, weight: float) -> Case:
        """The service load for deflection: all the weight, and the long-term part of the snow."""
        top, bottom = self._dead(weight, 1, 1)
        top += snow.LONG_TERM_SHARE * self.job.snow_kpa * self.job.spacing_m
        return Case("lasting", self._timber("long term"), (top, top, bottom))
