"""How beams are spaced over a span, and the statics of that span in closed form, for searches."""

from bisect import bisect_left
from functools import cached_property
from itertools import accumulate

from design.analysis.beam import Beam, Load, PointLoad, SpreadLoad
from design.catalog.steels import ELASTIC_MODULUS as E
from design.frozen import frozen
from design.plane import round_up


@frozen
class Spacing:
    """`count` beams to a bay, half a pitch off the column lines."""

    length: int
    count: int
    crowding: float = 1  # how much closer they stand in some smaller bay

    @cached_property
    def pitch(self) -> int:
        """To 10 mm, unless that would crowd the beams at the column lines."""
        pitch = round_up(self.length / self.count, 10)
        is_crowded = self.length - (self.count - 1) * pitch < 0.85 * pitch
        return round_up(self.length / self.count, 2) if is_crowded else pitch

    @cached_property
    def places(self) -> tuple[int, ...]:
        first = (self.length - (self.count - 1) * self.pitch) // 2
        return tuple(range(first, self.length, self.pitch))[: self.count]

    @cached_property
    def strips(self) -> tuple[float, ...]:
        """The width of floor that each beam carries."""
        outer = self.places[0] + self.pitch / 2
        return outer, *[self.pitch] * (self.count - 2), outer

    def loaded(self, own: float, through_beams: float) -> "Span":
        """The span under them. Both loads are per mm; the second comes by the beams."""
        forces = tuple(through_beams * strip for strip in self.strips)
        return Span(self.length, own, self.places, forces)

    @property
    def between(self) -> tuple[int, ...]:
        """Halfway between each two places: whole pitches from the column lines."""
        return tuple(at + self.pitch // 2 for at in self.places[:-1])

    @property
    def free_middle(self) -> int:
        """The place nearest to midspan, at or left of it, that lies halfway between two beams."""
        return self.places[self.count // 2] - self.pitch // 2


@frozen
class Span:
    """A simple span under a uniform load and point loads that are symmetric about its middle."""

    length: float
    uniform: float
    places: tuple[float, ...] = ()
    forces: tuple[float, ...] = ()

    @cached_property
    def reaction(self) -> float:
        return (self.uniform * self.length + sum(self.forces)) / 2

    @cached_property
    def _sums(self) -> tuple[list[float], list[float]]:
        moments = (force * at for at, force in zip(self.places, self.forces, strict=True))
        return list(accumulate(self.forces, initial=0.0)), list(accumulate(moments, initial=0.0))

    def shear(self, x: float) -> float:
        """Just left of `x`."""
        return self.reaction - self.uniform * x - self._sums[0][bisect_left(self.places, x)]

    def moment(self, x: float) -> float:
        passed = bisect_left(self.places, x)
        force, first_moment = (sums[passed] for sums in self._sums)
        return self.reaction * x - self.uniform * x**2 / 2 - (force * x - first_moment)

    @property
    def greatest_moment(self) -> float:
        return self.moment(self.length / 2)

    @property
    def left_places(self) -> list[float]:
        """The loaded places of the left half, midspan included."""
        return [at for at in self.places if at <= self.length / 2]

    def _weighted_area(self, x: float) -> float:
        """The integral of M(s)·s from the support to `x`."""
        loads = zip(self.places, self.forces, strict=True)
        taken = sum(force * (x - at) ** 2 * (2 * x + at) / 6 for at, force in loads if at < x)
        return self.reaction * x**3 / 3 - self.uniform * x**4 / 8 - taken

    def deflection(self, inertia: float, end_inertia: float = 0, end_length: float = 0) -> float:
        """At midspan, by Mohr's integral. Each end may have another section."""
        ends = self._weighted_area(end_length)
        middle = self._weighted_area(self.length / 2) - ends
        return (middle / inertia + ends / (end_inertia or inertia)) / E

    def mean_forces(self, start: float, end: float) -> tuple[float, float]:
        """The mean moment, and the mean magnitude of the shear, over a stretch."""
        cuts = sorted(
            {start, end, *(x for x in (*self.places, self.length / 2) if start < x < end)}
        )
        moments = [self.moment(x) for x in cuts]
        area = rise = 0.0
        for index in range(len(cuts) - 1):
            run = cuts[index + 1] - cuts[index]
            area += run * (moments[index] + moments[index + 1]) / 2 + self.uniform * run**3 / 12
            rise += abs(moments[index + 1] - moments[index])
        return area / (end - start), rise / (end - start)

    @property
    def beam(self) -> Beam:
        loads: list[Load] = [SpreadLoad(0, self.length, self.uniform)]
        return Beam.on_spans([self.length], [*loads, *map(PointLoad, self.places, self.forces)])
