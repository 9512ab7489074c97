"""The keys of reinforced concrete, and the bars of a member as they are drawn and scheduled."""

import math
from dataclasses import dataclass
from itertools import accumulate
from typing import Annotated

from pydantic import AfterValidator, Field

from design.calculation import Formula
from design.catalog.rebar import BAR_DIAMETERS
from design.codes.snip_concrete.materials import CONCRETES, REBARS
from design.errors import RefusedError
from design.job import Count, Number, one_of
from design.messages import message
from design.model.concrete import Bar, ConcreteModel
from design.plane import Point

USUAL_LONG_TERM_SHARE = 0.85  # of a service load, for cracks and deflection
END_COVER = 15  # from a bar's end to the concrete's
FIRST_STIRRUP = 50
STEEL_AREA = Formula("A_s = n * pi * d**2 / 4", "mm2", "snip_steel_area", "statics")


def _rolled(diameter: int) -> int:
    if diameter not in BAR_DIAMETERS:
        raise RefusedError(message("fault.no_such_bar", choices=BAR_DIAMETERS))
    return diameter


_ALIASES = {"A500": "A500C", "A300": "A-II", "A-1": "A-I", "A-2": "A-II", "A-3": "A-III"}
ConcreteClass = Annotated[str, one_of(lambda: CONCRETES)]
RebarClass = Annotated[str, one_of(lambda: REBARS, _ALIASES | {"A400C": "A400", "A240C": "A240"})]
Diameter = Annotated[Count, AfterValidator(_rolled)]
DurationFactor = Annotated[Number, Field(ge=0.5, le=1.1)]

Run = tuple[int, int]  # so many equal pitches


@dataclass(frozen=True)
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


@dataclass(frozen=True)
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
        return [(1, rest)] * bool(rest)
    return [
        (n, size)
        for n, size in ((1, rest // 2), (count, pitch), (1, rest - rest // 2))
        if n and size
    ]


def planes_of(runs: list[Run]) -> int:
    return 1 + sum(count for count, _ in runs)


def spread(first: float, last: float, count: int) -> list[float]:
    """Evenly from `first` to `last`; one stands midway."""
    if count == 1:
        return [(first + last) / 2]
    return [first + (last - first) * index / (count - 1) for index in range(count)]


def least_count(run: float, greatest_pitch: float) -> int:
    return math.ceil(run / greatest_pitch - 1e-9) + 1
