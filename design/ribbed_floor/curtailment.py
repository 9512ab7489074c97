"""A beam's long bars and their diagram of materials (9.2.1.3): what top and bottom share."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

import numpy as np

from design.calculation import Trace
from design.catalog.rebar import bar_area
from design.codes.en1992.bending import Flange
from design.frozen import frozen
from design.ribbed_floor.envelopes import Forces, Span
from design.ribbed_floor.floor import Load, NoRoomError
from design.ribbed_floor.rib import Arrangement, Rib, Run, arrangements
from design.ribbed_floor.service import Service
from design.ribbed_floor.stirrups import Shear, Stirrups

END_GAP = 20  # from a bar's end to the middle of a support, or to its face in a welded cage

Found = TypeVar("Found")


@frozen
class Lap:
    run: Run  # the lighter bars, whose force the lap passes on
    stress_share: float
    length: float


@frozen
class WallEnd:
    """The anchorage of the bottom bars, from the wall's face."""

    needed: float
    straight: float
    bend_force: float = 0
    side_distance: float = 0


@frozen(eq=False)
class SpanBars:
    bottom: tuple[Run, ...]
    top: Run
    stirrups: Stirrups
    sagging: np.ndarray  # the envelopes, shifted for the shear
    hogging: np.ndarray
    width: float  # that the bottom bars need
    laps: tuple[Lap, ...]
    wall_end: WallEnd | None


@frozen
class SupportBars:
    """Measured from the support's axis, along the beam."""

    top: tuple[Run, ...]
    splice: Run | None  # joins the bottom bars of two spans
    width: float


@frozen(eq=False)
class Bars:
    rib: Rib
    forces: Forces
    shear: Shear
    shift: float
    spans: tuple[SpanBars, ...]
    supports: dict[int, SupportBars]

    def runs_in(self, index: int, is_top: bool) -> list[Run]:
        """All that lies in a typical span's top or bottom, from its left axis."""
        span, own = self.forces.spans[index], self.spans[index]
        over = {
            support: bars.top if is_top else (bars.splice,) if bars.splice else ()
            for support, bars in self.supports.items()
        }
        return [*([own.top] if is_top else own.bottom), *at_supports(span, over)]

    def worst(self, index: int, is_top: bool) -> tuple[float, float]:
        own = self.spans[index]
        moments = own.hogging if is_top else own.sagging
        return worst_section(
            self.rib, self.forces.spans[index], self.runs_in(index, is_top), moments
        )


def moved(run: Run, by: float) -> Run:
    needed = run.needed and (run.needed[0] + by, run.needed[1] + by)
    return replace(run, start=run.start + by, end=run.end + by, needed=needed)


def reversed_run(run: Run) -> Run:
    needed = run.needed and (-run.needed[1], -run.needed[0])
    return replace(run, start=-run.end, end=-run.start, needed=needed)


def at_supports(span: Span, over: dict[int, tuple[Run, ...]]) -> list[Run]:
    """In the span's own measure. Bars that run through it belong to both its supports."""
    runs = (
        moved(reversed_run(run) if span.is_turned else run, at)
        for support, at in zip(span.supports, (0, span.length), strict=True)
        for run in over.get(support, ())
    )
    return list(dict.fromkeys(runs))


def worst_section(
    rib: Rib, span: Span, runs: list[Run], moments: np.ndarray
) -> tuple[float, float]:
    """The moment and the resistance where their ratio is greatest, between the faces."""
    held = rib.materials(runs, rib.flange(span), span.x)
    at = np.argmax(np.where(span.x >= span.faces[0], moments / np.maximum(held, 1), -1))
    return float(moments[at]), float(held[at])


def shifted(x: np.ndarray, moments: np.ndarray, shift: float | np.ndarray) -> np.ndarray:
    """The greatest moment within `shift` of each station."""
    is_near = np.abs(np.subtract.outer(x, x)) <= np.reshape(shift, (-1, 1))
    rims = np.interp(x - shift, x, moments), np.interp(x + shift, x, moments)
    return np.asarray(np.max([(is_near * moments).max(axis=1), *rims], axis=0))


def overrun(rib: Rib, run: Run, stress_share: float, trace: Trace | None = None) -> float:
    """How far bars pass the point where they are no longer needed."""
    trace = trace or Trace()
    anchorage = rib.rules.anchorage(trace, rib.basic_length(run, trace), run.diameter, stress_share)
    return max(anchorage, 20 * run.diameter, rib.size.depth / 2)


def first_that_works(tries: Iterator[Callable[[], Found]]) -> Found:
    shortfalls = []
    for attempt in tries:
        try:
            return attempt()
        except NoRoomError as error:
            shortfalls.append(error)
    raise min(shortfalls, key=lambda shortfall: shortfall.excess)


def fitting_bars(
    rib: Rib,
    load: Load,
    is_top: bool,
    moment: float,
    flange: Flange | None,
    lapped: int,
    thickest: int = 0,
) -> Iterator[tuple[list[Run], float]]:
    """Bars that hold the moment, with the width they need, cheapest first. There is at least one.

    `lapped` is the diameter of the bars that lap with the corner ones, and `thickest` that of
    the corner bars elsewhere in the beam, which these do not exceed.
    """
    floor, width, d = rib.floor, rib.size.width, rib.size.depth - rib.skin(is_top)
    least = rib.least_steel(is_top)

    def place(bars: Arrangement) -> tuple[float, float]:
        corner = thickest or bars.diameter
        if rib.is_welded and is_top:
            outer = rib.beside(lapped, bars.diameter)
            return outer, 2 * outer - bars.diameter
        return rib.corner(bars.diameter), 2 * rib.beside(corner, lapped) - lapped

    def fitting(area: float) -> Iterator[tuple[list[Run], float]]:
        for bars in arrangements(is_top, rib.diameters):
            long, short = bars.areas
            if long + short < area or long < least or 0 < thickest < bars.diameter:
                continue
            outer, free = place(bars)
            if rib.suits(bars, is_top) and (needed := rib.width_for(bars, is_top, free)) <= width:
                yield rib.runs(bars, is_top, outer, free), needed

    def cracks(runs: list[Run]) -> float:
        trace, service = Trace(), Service(floor, load)
        if floor.job.is_to_sp63:
            service.check_cracks(trace, rib.in_service(service, runs, flange), moment)
        return trace.worst

    is_found, widths = False, []
    for runs, needed in fitting(moment / (floor.steel.fyd * d)):
        if rib.resistance(runs, flange) >= moment:
            if (ratio := cracks(runs)) > 1:
                widths.append(ratio)
                continue
            is_found = True
            yield runs, needed
    if widths and not is_found:
        raise NoRoomError("cracks_fit", min(widths), 1, "", "crack_width")
    if not is_found:
        most = max((rib.resistance(runs, flange) for runs, _ in fitting(0)), default=0)
        raise NoRoomError("bars_fit", moment, most, "Nmm", "spacing")


def pair_for(rib: Rib, is_top: bool, moment: float, flange: Flange | None, area: float = 0) -> int:
    """The thinnest two bars that hold the moment and have the area."""
    held = 0.0
    for diameter in (size for size in rib.diameters if size <= rib.thickest):
        held = rib.resistance([rib.pair("", is_top, diameter, 0)], flange)
        if held >= moment and 2 * bar_area(diameter) >= area:
            return diameter
    if held < moment:
        raise NoRoomError("bars_fit", moment, held, "Nmm", "spacing")
    raise NoRoomError("least_steel", area, 2 * bar_area(diameter), "mm2", "least_steel")
