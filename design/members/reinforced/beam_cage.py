"""Where a beam's bars and stirrups stand."""

import math
from collections.abc import Iterator

from design.catalog.rebar import bar_area
from design.codes.snip_concrete.materials import plain_rebar
from design.frozen import frozen
from design.members.reinforced import cage
from design.members.reinforced.beam_job import RcBeamJob
from design.members.reinforced.cage import END_COVER, FIRST_STIRRUP, Bars, Cage, Run, spread
from design.model.concrete import Bar
from design.plane import Point, mirrored, rectangle, round_up

ONE_LEG_WIDTH, FOUR_LEG_WIDTH, SIDE_BAR_HEIGHT = 150, 350, 700
_LEAST_GAP, _TOP_GAP, _MOST_ROWS = 25, 30, 3
_HANGER, _FLANGE_BAR, _FLANGE_PITCH = 10, 6, 200


@frozen
class BarLayout:
    """Tension bars in rows, the bottom one first."""

    width: int
    height: int
    diameter: int
    stirrup: int
    rows: tuple[int, ...]
    given_axis: float = 0  # of all the bars; nought puts them as low as the cover allows
    stirrup_cover: int = 0  # nought leaves it to the rules of the SNiP
    top: int = 0  # the diameter of the compression bars, one at each leg; nought has hangers only

    @property
    def count(self) -> int:
        return sum(self.rows)

    @property
    def area(self) -> float:
        return self.count * bar_area(self.diameter)

    @property
    def least_cover(self) -> int:
        if self.stirrup_cover:
            return max(self.diameter, self.top, self.stirrup + self.stirrup_cover)
        is_low = self.height < 250
        return max(self.diameter, 15 if is_low else 20, self.stirrup + (10 if is_low else 15))

    @property
    def top_cover(self) -> int:
        return max(self.top, self.stirrup + (self.stirrup_cover or 20))

    @property
    def top_axis(self) -> float:
        return self.top_cover + self.top / 2

    @property
    def least_gap(self) -> int:
        return max(self.diameter, _LEAST_GAP)

    @property
    def side_axis(self) -> int:
        return round_up(self.least_cover + self.diameter / 2, 5)

    @property
    def row_pitch(self) -> int:
        """A third row must let the concrete through to the others."""
        gap = max(self.least_gap, 50) if len(self.rows) > 2 else self.least_gap
        return round_up(self.diameter + gap, 5)

    @property
    def _rise(self) -> float:
        return self.row_pitch * sum(n * row for n, row in enumerate(self.rows)) / self.count

    @property
    def axis(self) -> float:
        return self.given_axis or self.side_axis + self._rise

    @property
    def levels(self) -> list[float]:
        return [self.axis - self._rise + self.row_pitch * n for n in range(len(self.rows))]

    @property
    def cover(self) -> float:
        return self.levels[0] - self.diameter / 2

    @property
    def pitch(self) -> float:
        run = self.width - 2 * self.side_axis
        return run / (self.rows[0] - 1) if self.rows[0] > 1 else math.copysign(math.inf, run)

    @property
    def lacking(self) -> float:
        """Millimetres by which the bars touch each other or leave no room for the stirrup."""
        headroom = self.height - self.levels[-1] - self.diameter / 2 - 50
        if self.stirrup_cover:
            headroom += 50 - self.top_cover - (self.top or _HANGER) - _LEAST_GAP
            if self.top and self.legs > 1:
                gap = (self.width - 2 * self.least_cover - self.top) / (self.legs - 1) - self.top
                headroom = min(headroom, gap - max(self.top, _TOP_GAP))
        return max(
            0, min(self.diameter - self.pitch, self.width), self.stirrup + 5 - self.cover, -headroom
        )

    @property
    def keeps_the_rules(self) -> bool:
        is_spaced = self.pitch - self.diameter >= self.least_gap
        return is_spaced and self.cover >= self.least_cover and not self.lacking

    @property
    def legs(self) -> int:
        is_wide = self.width >= FOUR_LEG_WIDTH and self.rows[0] >= 4
        return 4 if is_wide else min(2, self.rows[0])


def row_choices(count: int, width: int) -> Iterator[tuple[int, ...]]:
    """Fewest rows first. The last row is full, or is a pair at the stirrup's legs."""
    for first in range(count, 0, -1):
        full, rest = divmod(count, first)
        rows = (first,) * full + ((rest,) if rest else ())
        is_symmetric = rest % 2 == 0 or first % 2 == 1
        is_held = first > 1 or width <= ONE_LEG_WIDTH or count == 1
        if len(rows) <= _MOST_ROWS and is_symmetric and is_held:
            yield rows


@frozen
class Reinforcement:
    layout: BarLayout
    spacing: int  # of the stirrups near the supports
    middle_spacing: int
    bearing: int  # on each support
    flange_pitch: int  # of the cross bars of a free flange, which are as thick as the stirrups


def _runs(job: RcBeamJob, bars: Reinforcement, length: int) -> list[Run]:
    run = length - 2 * FIRST_STIRRUP
    near = math.ceil((length / 2 - job.span / 4 - FIRST_STIRRUP) / bars.spacing)
    middle = run - 2 * near * bars.spacing
    if bars.middle_spacing == bars.spacing or middle < 2 * bars.middle_spacing:
        return cage.pitches(run, bars.spacing)
    return [(near, bars.spacing), *cage.pitches(middle, bars.middle_spacing), (near, bars.spacing)]


def _outline(job: RcBeamJob) -> tuple[Point, ...]:
    web, top = job.width_mm / 2, job.height_mm
    if (flange := (job.flange_width_mm or 0) / 2) <= web:
        return rectangle(-web, 0, web, top)
    under = top - (job.flange_thickness_mm or 0)
    right = complex(web), complex(web, under), complex(flange, under), complex(flange, top)
    return tuple(mirrored(right))


def _outermost(xs: list[float], count: int) -> list[float]:
    pairs = count // 2
    return [*xs[:pairs], *[xs[len(xs) // 2]] * (count % 2), *xs[len(xs) - pairs :]]


def _flange_bars(
    job: RcBeamJob, bars: Reinforcement, level: float, length: int | None
) -> list[Bars]:
    """Cross bars that lie on the top bars at `level`, and long bars under them in the overhangs."""
    half, pitch = (job.flange_width_mm or 0) // 2 - END_COVER, bars.flange_pitch
    count = (length - 2 * FIRST_STIRRUP) // pitch + 1 if length else math.ceil(1000 / pitch)
    frame = complex(-half, level), complex(half, level)
    cross = Bar.straight(job.rebar, bars.layout.stirrup, 2 * half)
    found = [Bars(cross, count, frames=(frame,), pitch=pitch)]
    outer = half - END_COVER
    if (overhang := outer - job.width_mm / 2) > 0:
        xs = [outer - n * _FLANGE_PITCH for n in range(math.ceil(overhang / _FLANGE_PITCH))]
        places = tuple(complex(side * x, level - _FLANGE_BAR / 2) for x in xs for side in (-1, 1))
        size = length - 2 * END_COVER if length else 1000
        found.append(Bars(Bar.straight(job.rebar, _FLANGE_BAR, size), len(places), places=places))
    return found


def cage_of(job: RcBeamJob, bars: Reinforcement) -> Cage:
    layout, diameter = bars.layout, bars.layout.diameter
    length = job.span + bars.bearing if job.span else None
    runs = _runs(job, bars, length) if length else [(1, bars.spacing)]
    planes = cage.planes_of(runs) if length else math.ceil(1000 / bars.spacing)
    straight = length - 2 * END_COVER if length else 1000

    def long_bars(size: int, places: list[Point]) -> Bars:
        return Bars(Bar.straight(job.rebar, size, straight), len(places), places=tuple(places))

    edge, reach = job.width_mm / 2 - layout.side_axis, diameter / 2
    xs = spread(-edge, edge, layout.rows[0])
    rows = zip(layout.rows, layout.levels, strict=True)
    main = [complex(x, y) for count, y in rows for x in _outermost(xs, count)]
    hanger = layout.top or (_HANGER if job.height_mm <= 600 else 12)
    bottom, top = layout.cover, job.height_mm - layout.top_cover
    if layout.legs == 1:
        # One flat welded cage: its cross bars are straight, and lie beside the long bars.
        frame = complex(reach, END_COVER), complex(reach, job.height_mm - END_COVER)
        height = job.height_mm - 2 * END_COVER
        stirrups = Bars(
            Bar.straight(job.stirrup_steel, layout.stirrup, height), planes, frames=(frame,)
        )
        hangers = [
            complex(reach - hanger / 2, top - hanger / 2 if job.cover else job.height_mm - 35)
        ]
    else:
        # Two overlapping stirrups give four legs.
        inner = max(1, round((len(xs) - 1) / 3))
        ends = [(xs[0], xs[-1])]
        if layout.legs == 4:
            ends = [(xs[0], xs[-1 - inner]), (xs[inner], xs[-1])]
        frames = [(complex(a - reach, bottom), complex(b + reach, top)) for a, b in ends]
        stirrups = cage.stirrup_round(job.stirrup_steel, layout.stirrup, diameter, planes, *frames)
        inset = (1 - 1j) * hanger / 2
        hangers = [
            at for a, b in frames for at in (complex(a.real, top) + inset, b - inset.conjugate())
        ]
    found = [long_bars(diameter, main), long_bars(hanger, hangers), stirrups]
    if job.height_mm > SIDE_BAR_HEIGHT:
        count = cage.least_count(top - layout.levels[-1], 400)
        levels = [round(y / 5) * 5 for y in spread(layout.levels[-1], hangers[0].imag, count)[1:-1]]
        side = edge + reach - 5 if layout.legs > 1 else reach - 5
        sides = (-side, side) if layout.legs > 1 else (side,)
        found += [long_bars(10, [complex(x, y) for x in sides for y in levels])] if levels else []
        if levels and layout.legs > 1:
            links = [(complex(-side - 5, y), complex(side + 5, y)) for y in levels]
            found.append(
                cage.stirrup_round(plain_rebar(job.rebar), 6, 10, (planes + 1) // 2, *links)
            )
    if job.has_flange_bars:
        found += _flange_bars(job, bars, hangers[0].imag + hanger / 2, length)
    return Cage(_outline(job), tuple(found), length, tuple(runs))
