"""The bars of a member as they are drawn and scheduled."""

import math
from itertools import accumulate

from design.calculation import Formula
from design.codes.snip_concrete.materials import REBARS
from design.frozen import frozen
from design.model.concrete import Bar, ConcreteModel
from design.plane import Point

END_COVER = 15  # from a bar's end to the concrete's
FIRST_STIRRUP = 50
STEEL_AREA = Formula("A_s = n * pi * d**2 / 4", "mm2", "snip_steel_area", "statics")


Run = tuple[int, int]  # so many equal pitches


@frozen
class Bars:
    """The bars of one position, and where they stand in the cross-section."""

    bar: Bar
    count: int
    # A long bar's centres, or two opposite inner corners of each stirrup, or a cross bar's ends.
    places: tuple[Point, ...] = ()
    frames: tuple[tuple[Point, Point], ...] = ()
    pitch: int = 0  # of cross bars that do not stand with the stirrups

    @property
    def diameter(self) -> int:
        return self.bar.diameter


@frozen
class Cage:
    """A member's section, with x from the middle of its width and y from its bottom."""

    outline: tuple[Point, ...]
    bars: tuple[Bars, ...]
    length: int | None  # None: the bars are scheduled for one metre
    pitches: tuple[Run, ...]  # of the stirrups, from the first
    concrete_model: ConcreteModel | None = None  # of a member whose length is known

    @property
    def planes(self) -> list[int]:
        """The stirrups' places along the member."""
        steps = (pitch for count, pitch in self.pitches for _ in range(count))
        return list(accumulate(steps, initial=FIRST_STIRRUP))


def stirrup_round(
    steel: str, diameter: int, main: int, planes: int, *frames: tuple[Point, Point]
) -> Bars:
    """Closed stirrups, or links round bars of diameter `main` where the frames have no width."""
    size = frames[0][1] - frames[0][0]
    width, height = round(abs(size.real)), round(abs(size.imag))
    mandrel = round(2.5 * diameter) if REBARS[steel].is_smooth else 5 * diameter  # SP 63, 10.3.33
    if width and height:
        bar = Bar.stirrup(steel, diameter, width, height, mandrel)
    else:
        bar = Bar.link(steel, diameter, width + height, max(mandrel, main))
    return Bars(bar, planes * len(frames), frames=frames)


def pitches(run: int, pitch: int) -> list[Run]:
    """Whole pitches, with what is left shared between the two ends."""
    count, rest = divmod(run, pitch)
    if rest and count:
        count, rest = count - 1, rest + pitch
    if count == 0 and rest <= pitch:
        return [(1, rest)] if rest else []
    runs = (1, rest // 2), (count, pitch), (1, rest - rest // 2)
    return [run for run in runs if all(run)]


def planes_of(runs: list[Run]) -> int:
    return 1 + sum(count for count, _ in runs)


def spread(first: float, last: float, count: int) -> list[float]:
    """Evenly from `first` to `last`; one stands midway."""
    if count == 1:
        return [(first + last) / 2]
    return [first + (last - first) * index / (count - 1) for index in range(count)]


def least_count(run: float, greatest_pitch: float) -> int:
    return math.ceil(run / greatest_pitch - 1e-9) + 1
