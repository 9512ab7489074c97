"""A straight elastic beam of one section on any supports, solved exactly by initial parameters.

Loads and deflections are positive downwards, reactions upwards, and a sagging moment is positive.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from math import comb, factorial

import numpy as np

from design.frozen import frozen

# A term (at, order, size) adds size·(x − at)^order / order! to the moment, right of `at`.
_Term = tuple[float, int, float]
_COUPLE, _FORCE, _SPREAD = 0, 1, 2


@frozen
class Support:
    at: float
    is_fixed: bool = False


@frozen
class PointLoad:
    at: float
    force: float


@frozen
class SpreadLoad:
    start: float
    end: float
    intensity: float


Load = PointLoad | SpreadLoad


@frozen
class Beam:
    length: float
    supports: tuple[Support, ...]
    loads: tuple[Load, ...] = ()

    @classmethod
    def on_spans(
        cls,
        spans: Sequence[float],
        loads: Iterable[Load] = (),
        overhangs: tuple[float, float] = (0, 0),
    ) -> "Beam":
        """Simple or continuous. Loads are placed from the beam's left end, overhang included."""
        places = list(accumulate(spans, initial=overhangs[0]))
        return cls(places[-1] + overhangs[1], tuple(map(Support, places)), tuple(loads))

    @classmethod
    def cantilever(cls, length: float, loads: Iterable[Load] = ()) -> "Beam":
        """Fixed at its left end."""
        return cls(length, (Support(0, is_fixed=True),), tuple(loads))

    @property
    def bays(self) -> list[tuple[float, float]]:
        """The overhangs and spans, left to right."""
        return list(pairwise(sorted({0, *(support.at for support in self.supports), self.length})))


@frozen
class Curve:
    """A polynomial between each two breaks, in rising powers of the distance from the first."""

    breaks: tuple[float, ...]
    pieces: tuple[tuple[float, ...], ...]

    def at(self, x: float, *, from_left: bool = False) -> float:
        """At a jump, the value just right of it unless `from_left`."""
        index = (bisect_left if from_left else bisect_right)(self.breaks, x) - 1
        return self._value(min(max(index, 0), len(self.pieces) - 1), x)

    def _value(self, index: int, x: float) -> float:
        run = x - self.breaks[index]
        return sum(factor * run**power for power, factor in enumerate(self.pieces[index]))

    def points(self, steps: int = 1) -> list[tuple[float, float]]:
        """Both sides of every break, every turning point, and `steps` to a piece, in order."""
        found = []
        for index, (start, end) in enumerate(pairwise(self.breaks)):
            size = end - start
            slope = [n * factor * size**n for n, factor in enumerate(self.pieces[index])][:0:-1]
            noise = 1e-12 * max(map(abs, slope), default=0)
            roots = np.roots([term if abs(term) > noise else 0 for term in slope])
            shares = {float(root.real) for root in roots if abs(root.imag) < 1e-9}
            shares |= {step / steps for step in range(steps)}
            inner = sorted(start + size * share for share in shares if 1e-9 < share < 1 - 1e-9)
            found += [(x, self._value(index, x)) for x in (start, *inner, end)]
        return found

    def peak(self, start: float = 0, end: float = float("inf")) -> tuple[float, float]:
        """The place and signed value of the greatest magnitude from `start` to `end`."""
        end = min(end, self.breaks[-1])
        inner = [point for point in self.points() if start < point[0] < end]
        points = (start, self.at(start)), *inner, (end, self.at(end, from_left=True))
        greatest = max(abs(value) for _, value in points)
        return next(point for point in points if abs(point[1]) >= greatest * (1 - 1e-12))


@frozen
class Solution:
    reactions: tuple[float, ...]  # one for each support
    shear: Curve
    moment: Curve
    deflection: Curve


def solve(beam: Beam, stiffness: float = 1, shear_stiffness: float = float("inf")) -> Solution:
    """`stiffness` is EI. A finite `shear_stiffness`, GA over the shape factor, adds shearing."""
    loads = [term for load in beam.loads for term in _terms(load)]
    fixed = [support.at for support in beam.supports if support.is_fixed]
    unknown = [(support.at, _FORCE) for support in beam.supports] + [(at, _COUPLE) for at in fixed]
    softness, length = stiffness / shear_stiffness, beam.length

    def conditions(terms: Sequence[_Term], turn: float = 0, drop: float = 0) -> list[float]:
        """What must be nought: the forces past the right end, and the supports' movement."""
        bent = _bent(terms, softness, turn, drop)
        return [
            _sum(_integral(terms, -1), length),
            _sum(terms, length) / length,
            *(_sum(bent, support.at) / length**3 for support in beam.supports),
            *((turn - _sum(_integral(terms, 1), at)) / length**2 for at in fixed),
        ]

    columns = [conditions([(at, order, 1)]) for at, order in unknown]
    columns += [conditions([], turn=1), conditions([], drop=1)]
    *sizes, turn, drop = np.linalg.solve(np.transpose(columns), conditions(loads)).tolist()
    terms = loads + [(at, order, -size) for (at, order), size in zip(unknown, sizes, strict=True)]
    breaks = tuple(sorted({0, length, *(at for at, _, _ in terms)}))
    bent = [(at, n, size / stiffness) for at, n, size in _bent(terms, softness, -turn, -drop)]
    return Solution(
        tuple(-size for size in sizes[: len(beam.supports)]),
        *(_curve(some, breaks) for some in (_integral(terms, -1), terms, bent)),
    )


def _terms(load: Load) -> list[_Term]:
    if isinstance(load, PointLoad):
        return [(load.at, _FORCE, -load.force)]
    return [(load.start, _SPREAD, -load.intensity), (load.end, _SPREAD, load.intensity)]


def _integral(terms: Iterable[_Term], times: int) -> list[_Term]:
    return [(at, order + times, size) for at, order, size in terms if order + times >= 0]


def _bent(terms: Sequence[_Term], softness: float, turn: float, drop: float) -> list[_Term]:
    """The terms of EI times the deflection, given the left end's turn and drop."""
    bending = [(at, order, -size) for at, order, size in _integral(terms, 2)]
    shearing = [(at, order, size * softness) for at, order, size in terms if order != _COUPLE]
    return [*bending, *shearing, (0, 1, turn), (0, 0, drop)]


def _sum(terms: Iterable[_Term], x: float) -> float:
    return sum(size * (x - at) ** n / factorial(n) for at, n, size in terms if at <= x)


def _curve(terms: Sequence[_Term], breaks: tuple[float, ...]) -> Curve:
    pieces = []
    for start in breaks[:-1]:
        factors = [0.0] * (max(order for _, order, _ in terms) + 1)
        for at, n, size in terms:
            for power in range(n + 1 if at <= start else 0):
                factors[power] += size * comb(n, power) * (start - at) ** (n - power) / factorial(n)
        pieces.append(tuple(factors))
    return Curve(breaks, tuple(pieces))
