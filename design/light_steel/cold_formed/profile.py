"""The geometry of one profile. Its web lies on x = 0, and y = 0 is at half its height."""

import cmath
import math
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from design.analysis.thin_walled import Wall
from design.frozen import frozen
from design.light_steel.cold_formed.job import Shape
from design.plane import Point

LEAST_LIP_SHARE = 0.2


@frozen
class Profile:
    """Centreline sizes with sharp corners. A groove is a V at the middle of the web."""

    shape: Shape
    h: float
    b: float
    c: float
    t: float
    radius: float  # inside the bends
    groove_depth: float = 0
    groove_width: float = 0

    @property
    def outer(self) -> tuple[float, float, float]:
        """Height, flange and lip."""
        h, b, c, t = self.h, self.b, self.c, self.t
        return (h + t, b + t, c + t / 2) if c else (h + t, b + t / 2, 0)

    @property
    def has_working_lip(self) -> bool:
        _, flange, lip = self.outer
        return lip >= LEAST_LIP_SHARE * flange - 1e-9

    @property
    def name(self) -> str:
        letter = {"lipped_c": "C", "channel": "U", "z": "Z", "stiffened_c": "Σ"}[self.shape]
        return letter + "x".join(f"{round(size, 2):g}" for size in (*self.outer, self.t) if size)

    @property
    def web_flat(self) -> float:
        return (self.h - self.groove_width) / 2 if self.groove_depth else self.h

    @cached_property
    def upper_half(self) -> tuple[Point, ...]:
        """The folds from the middle of the web to the upper free edge."""
        top = 0.5j * self.h
        groove = [0.5j * self.groove_width] if self.groove_depth else []
        lip = [top + self.b - 1j * self.c] if self.c else []
        return complex(self.groove_depth), *groove, top, top + self.b, *lip

    def opposite(self, point: Point) -> Point:
        """The twin of a point in the other half."""
        return -point if self.shape == "z" else point.conjugate()

    @cached_property
    def folds(self) -> tuple[Point, ...]:
        """From the lower free edge to the upper."""
        upper = self.upper_half
        return *map(self.opposite, upper[:0:-1]), *upper[not self.groove_depth :]

    @cached_property
    def walls(self) -> list[Wall]:
        return [Wall(start, end, self.t) for start, end in pairwise(self.folds)]

    @property
    def turns(self) -> list[float]:
        """The angle of each bend, anticlockwise positive."""
        runs = (wall.end - wall.start for wall in self.walls)
        return [cmath.phase(after / before) for before, after in pairwise(runs)]

    @property
    def flats(self) -> list[float]:
        """The straight length of each wall between its bends."""
        cuts = [0, *((self.radius + self.t / 2) * math.tan(abs(a) / 2) for a in self.turns), 0]
        return [
            abs(wall.end - wall.start) - before - after
            for wall, (before, after) in zip(self.walls, pairwise(cuts), strict=True)
        ]

    @property
    def arcs(self) -> list[float]:
        """The length of each bend at mid-thickness."""
        return [(self.radius + self.t / 2) * abs(turn) for turn in self.turns]

    @property
    def blank_steps(self) -> list[float]:
        """From an edge of the blank to the middle of each bend in turn, to 0.1 mm."""
        halves = pairwise([0, *(arc / 2 for arc in self.arcs), 0])
        return [round(flat + a + b, 1) for flat, (a, b) in zip(self.flats, halves, strict=True)]

    @property
    def blank_width(self) -> float:
        return round(sum(self.blank_steps), 1)

    @property
    def as_calculated(self) -> "Profile":
        """With the depth that a groove keeps once its apex is rounded."""
        if not self.groove_depth:
            return self
        secant = math.hypot(1, 2 * self.groove_depth / self.groove_width)
        lost = (self.radius + self.t / 2) * (secant - 1)
        return replace(self, groove_depth=self.groove_depth - lost)
