"""A roof in cross-section, and loads that vary along it. Lengths are in mm."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from design.frozen import frozen
from design.plane import Point

_LEVEL = 1e-4  # a smaller slope is a drawing's round-off
_SHORTEST = 1e-9  # spares an empty patch a division by nought


class Patch(NamedTuple):
    """A load that changes linearly between two places on plan."""

    start: float
    end: float
    at_start: float
    at_end: float


Diagram = tuple[Patch, ...]  # patches that overlap add up


def uniform(start: float, end: float, value: float) -> Patch:
    return Patch(start, end, value, value)


def part_of(diagram: Diagram, start: float, end: float, factor: float = 1) -> Diagram:
    """What lies between two places, times a factor."""
    parts = []
    for patch in diagram:
        first, last = max(start, patch.start), min(end, patch.end)
        if last > first:
            rate = (patch.at_end - patch.at_start) / (patch.end - patch.start)
            values = (factor * (patch.at_start + rate * (x - patch.start)) for x in (first, last))
            parts.append(Patch(first, last, *values))
    return tuple(parts)


def _patch_shares(patches: np.ndarray, edges: Sequence[float] | np.ndarray) -> np.ndarray:
    """By end of a stretch, patch and stretch."""
    start, end, at_start, at_end = patches.reshape(-1, 4).T[..., None]
    near, far = np.asarray(edges[:-1]), np.asarray(edges[1:])
    first, last = (np.minimum(np.maximum(x, near), far) for x in (start, end))
    rate, length = (at_end - at_start) / np.maximum(end - start, _SHORTEST), last - first
    middle = (first + last) / 2
    force = (at_start + rate * (middle - start)) * length
    to_far = (force * (middle - near) + rate * length * length * length / 12) / (far - near)
    return np.array([force - to_far, to_far])


def lever_shares(diagram: Iterable[Patch], edges: Sequence[float] | np.ndarray) -> np.ndarray:
    """What each stretch between `edges` passes to its start (row 0) and to its end (row 1)."""
    return np.asarray(_patch_shares(np.array(list(diagram)), edges).sum(axis=1))


class Diagrams:
    """Many diagrams, ready to be laid on many meshes."""

    def __init__(self, diagrams: Sequence[Diagram]) -> None:
        self._patches = np.array([patch for diagram in diagrams for patch in diagram])
        self._owners = np.repeat(np.eye(len(diagrams)), [*map(len, diagrams)] or 0, axis=1)

    def totals(self, edges: np.ndarray) -> np.ndarray:
        """By diagram and stretch between `edges`."""
        return np.asarray(self._owners @ _patch_shares(self._patches, edges).sum(axis=0))


def on_frames(diagram: Iterable[Patch], bay: float, count: int) -> np.ndarray:
    """A load that varies from the gable, as the first frames take it, over one whole bay."""
    near, far = lever_shares(diagram, bay * np.arange(count + 1))
    return np.asarray((near + np.append(0, far[:-1])) / bay)


def on_stations(diagram: Diagram, stations: Sequence[float] | np.ndarray) -> np.ndarray:
    """What each of a row of supports takes. The end ones take all that lies beyond them."""
    near, far = lever_shares(diagram, stations)
    shares = np.append(near, 0) + np.append(0, far)
    for end, beyond in ((0, (-math.inf, stations[0])), (-1, (stations[-1], math.inf))):
        for patch in part_of(diagram, *beyond):
            shares[end] += (patch.end - patch.start) * (patch.at_start + patch.at_end) / 2
    return np.asarray(shares)


@frozen
class Slope:
    """A straight stretch of a roof."""

    start: float
    end: float
    tangent: float

    @property
    def degrees(self) -> float:
        return math.degrees(math.atan(abs(self.tangent)))

    @property
    def way(self) -> int:
        """1 if it rises to the right, -1 if it falls, 0 if it is level."""
        return 0 if abs(self.tangent) < _LEVEL else 1 if self.tangent > 0 else -1


@frozen
class Roof:
    """One frame's share of the roof, of one span or of several."""

    points: tuple[Point, ...]  # left to right
    walls: tuple[float, float]  # the roof overhangs beyond them
    bay: float
    height: float  # of its top above the ground

    @property
    def left(self) -> float:
        return self.points[0].real

    @property
    def right(self) -> float:
        return self.points[-1].real

    @property
    def width(self) -> float:
        return self.right - self.left

    @cached_property
    def slopes(self) -> list[Slope]:
        found: list[Slope] = []
        for first, second in pairwise(self.points):
            tangent, start = (second - first).imag / (second - first).real, first.real
            if found and abs(found[-1].tangent - tangent) < _LEVEL:
                start = found.pop().start
            found.append(Slope(start, second.real, tangent))
        return found

    @cached_property
    def steepest(self) -> float:
        return max(slope.degrees for slope in self.slopes)

    def _turns(self, way: int) -> list[float]:
        """Where the roof stops going that way and goes the other; midway if it is level between."""
        pitched = [slope for slope in self.slopes if slope.way]
        return [(a.end + b.start) / 2 for a, b in pairwise(pitched) if a.way == way != b.way]

    @cached_property
    def ridges(self) -> list[float]:
        return self._turns(1)

    @cached_property
    def valleys(self) -> list[float]:
        return self._turns(-1)

    @cached_property
    def middle(self) -> float:
        """Where the halves part: at a lone ridge, or else midway between the walls."""
        return self.ridges[0] if len(self.ridges) == 1 else sum(self.walls) / 2

    def mirrored(self) -> "Roof":
        """About x = 0."""
        points = tuple(-point.conjugate() for point in reversed(self.points))
        return Roof(points, (-self.walls[1], -self.walls[0]), self.bay, self.height)


def mirrored(diagram: Diagram) -> Diagram:
    """About x = 0."""
    return tuple(Patch(-patch.end, -patch.start, patch.at_end, patch.at_start) for patch in diagram)
