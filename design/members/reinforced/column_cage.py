"""Where a column's bars and ties stand."""

from functools import cached_property

from design.catalog.rebar import BAR_DIAMETERS, bar_area
from design.codes.snip_concrete.columns import GREATEST_PERCENT
from design.codes.snip_concrete.materials import plain_rebar
from design.codes.sp63.details import tie_spacing
from design.frozen import frozen
from design.members.reinforced import cage
from design.members.reinforced.cage import END_COVER, FIRST_STIRRUP, Bars, Cage, spread
from design.model.concrete import Bar
from design.plane import rectangle, round_down, round_up

GREATEST_PITCH, LEAST_GAP = 400, 50


def linked(side: float, places: list[float]) -> list[float]:
    """A face's bars that need links. A tie alone holds up to 400 mm and four bars (10.3.15)."""
    return places[1:-1] if side > 400 or len(places) > 4 else []


@frozen
class ColumnBars:
    width: int
    height: int
    count: int
    diameter: int
    cover: int = 0  # of the ties; nought leaves it to the rules of the SNiP
    is_bent: bool = False  # in the plane of the height, so the bars gather at two faces
    least_tie: int = 6
    widest_ties: int = 500

    @property
    def tie(self) -> int:
        return next(
            size for size in BAR_DIAMETERS if size >= max(self.diameter / 4, self.least_tie)
        )

    @property
    def tie_pitch(self) -> int:
        """Of a tied cage."""
        share = self.face_area / (self.width * (self.height - self.axis)) if self.cover else 0
        limits = tie_spacing(self.diameter, share), 2 * min(self.width, self.height)
        return round_down(min(*limits, self.widest_ties), 50)

    @property
    def area(self) -> float:
        return self.count * bar_area(self.diameter)

    @property
    def is_light_enough(self) -> bool:
        return self.area <= self.width * self.height * GREATEST_PERCENT / 100

    @property
    def is_well_spaced(self) -> bool:
        return self.greatest_pitch <= GREATEST_PITCH and self.least_gap >= LEAST_GAP

    @property
    def face_area(self) -> float:
        """Of the bars along the width."""
        return (self.gaps[0] + 1) * bar_area(self.diameter)

    @property
    def axis(self) -> int:
        return round_up(
            max(self.diameter, 20, self.tie + (self.cover or 15)) + self.diameter / 2, 5
        )

    def _pitches(self, gaps: tuple[int, int]) -> tuple[float, float]:
        return (self.width - 2 * self.axis) / gaps[0], (self.height - 2 * self.axis) / gaps[1]

    @cached_property
    def gaps(self) -> tuple[int, int]:
        """Between the bars of one face, along the width and along the height."""
        half = self.count // 2
        if self.is_bent:
            between = cage.least_count(self.height - 2 * self.axis, GREATEST_PITCH) - 1
            between = max(1, min(between, half - 1))
            return half - between, between
        return min(
            ((n, half - n) for n in range(1, half)), key=lambda gaps: max(self._pitches(gaps))
        )

    @property
    def greatest_pitch(self) -> float:
        return max(self._pitches(self.gaps))

    @property
    def least_gap(self) -> float:
        return min(self._pitches(self.gaps)) - self.diameter

    def sides_with_side_bars(self) -> list[int]:
        """Those along which a third of the bars or more stand between the corners."""
        sides = zip((self.width, self.height), self.gaps, strict=True)
        return [side for side, gaps in sides if 6 * (gaps - 1) >= self.count]

    def cage(self, steel: str, length: int) -> Cage:
        half, reach = self.width / 2, self.diameter / 2
        xs = spread(self.axis - half, half - self.axis, self.gaps[0] + 1)
        ys = spread(self.axis, self.height - self.axis, self.gaps[1] + 1)
        places = [
            complex(x, y) for x in xs for y in ys if x in (xs[0], xs[-1]) or y in (ys[0], ys[-1])
        ]
        runs = cage.pitches(length - 2 * FIRST_STIRRUP, self.tie_pitch)
        left, right, bottom, top = xs[0] - reach, xs[-1] + reach, ys[0] - reach, ys[-1] + reach
        upright = [(complex(x, bottom), complex(x, top)) for x in linked(self.width, xs)]
        level = [(complex(left, y), complex(right, y)) for y in linked(self.height, ys)]
        links = [upright + level] if self.width == self.height else [upright, level]
        tie = plain_rebar(steel), self.tie, self.diameter, cage.planes_of(runs)
        ties = [cage.stirrup_round(*tie, (complex(left, bottom), complex(right, top)))]
        ties += [cage.stirrup_round(*tie, *frames) for frames in links if frames]
        long = Bar.straight(steel, self.diameter, length - 2 * END_COVER)
        main = Bars(long, self.count, places=tuple(places))
        return Cage(rectangle(-half, 0, half, self.height), (main, *ties), length, tuple(runs))
