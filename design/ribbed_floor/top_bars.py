"""Bars over the supports, where they stop, and their laps with the bars along the spans."""

from dataclasses import dataclass, replace

import numpy as np

from design.calculation import Trace
from design.plane import round_down, round_up
from design.ribbed_floor.curtailment import (
    END_GAP,
    Lap,
    at_supports,
    fitting_bars,
    overrun,
    pair_for,
    worst_section,
)
from design.ribbed_floor.envelopes import Forces, Span
from design.ribbed_floor.floor import NoRoomError
from design.ribbed_floor.rib import Rib, Run

_WALL_FIXITY = 0.15  # of the span's moment (9.2.1.2)


@dataclass(frozen=True)
class TopBars:
    spans: list[tuple[Run, tuple[Lap, ...]]]
    supports: dict[int, tuple[tuple[Run, ...], float]]


def top_bars(rib: Rib, forces: Forces, hogging: list[np.ndarray], share: float) -> TopBars:
    """Bars over the supports, lapped with two bars along each span."""
    floor, diameters = rib.floor, []
    least = rib.rules.least_steel(
        Trace(), floor.concrete, floor.steel, rib.size.width, rib.size.depth - rib.skin(True)
    )
    for span, moments in zip(forces.spans, hogging, strict=True):
        margin = max(share, 0.02) * span.length
        is_middle = (span.x >= margin * (not span.is_end)) & (span.x <= span.length - margin)
        fixity = _WALL_FIXITY * span.sagging.max() * span.is_end
        moment = float(max(moments[is_middle].max(), fixity))
        diameters.append(pair_for(rib, True, moment, None, least))
    supports: dict[int, tuple[tuple[Run, ...], float]] = {}
    thickest = 0
    for support, moment in forces.support_moments.items():
        sides = [
            (span.x if end == 0 else span.length - span.x, moments, diameter)
            for span, moments, diameter in zip(forces.spans, hogging, diameters, strict=True)
            for end in (0, 1)
            if span.supports[end] == support
        ]
        runs, width = next(
            fitting_bars(rib, forces.load, True, moment, None, max(diameters), thickest)
        )
        supports[support] = _cut_over_support(rib, runs, sides, forces), width
        thickest = thickest or runs[0].diameter
    over = {support: runs for support, (runs, _) in supports.items()}
    spans = [
        _along_top(rib, forces, span, moments, diameter, over)
        for span, moments, diameter in zip(forces.spans, hogging, diameters, strict=True)
    ]
    return TopBars(spans, supports)


def _last_over(distance: np.ndarray, moments: np.ndarray, held: float, limit: float) -> float:
    """The first station, going out from a support, from which `held` is enough up to `limit`."""
    over = distance[(moments > held) & (distance <= limit)]
    farthest = over.max() if len(over) else distance.min()
    return round_up(distance[distance > farthest].min(initial=limit + 50), 10)


def _cut_over_support(
    rib: Rib, runs: list[Run], sides: list[tuple[np.ndarray, np.ndarray, int]], forces: Forces
) -> tuple[Run, ...]:
    half = forces.shortest / 2
    cut = []
    for index, run in enumerate(runs):
        whole, basic = rib.resistance(runs[: index + 1]), rib.basic_length(run)
        point = reach = 0.0
        for distance, moments, diameter in sides:
            along = rib.pair("", True, diameter, 0)
            rest = rib.resistance(runs[:1] if index else [along])
            own = _last_over(distance, moments, rest, half)
            if not index:
                stress = min(1.0, float(moments[distance.argmin()]) / rest)
                lap = rib.rules.lap(Trace(), rib.basic_length(along), diameter, stress)
                reach = max(reach, distance.min() + END_GAP + lap)
            base = rest if index else 0
            need = ((moments - base) / max(whole - base, 1)).clip(0, 1)
            ramp = (distance + basic * need)[distance <= own].max()
            point = max(point, own)
            reach = max(reach, ramp, own + overrun(rib, run, min(1, rest / whole)))
        reach = round_up(reach, 50)
        if forces.count > 2 or reach > 2 * half - 1000:
            reach = min(reach, round_down(half - END_GAP, 50))
        point = min(point, reach)
        cut.append(replace(run, start=-reach, end=reach, needed=(-point, point)))
    if len(cut) > 1 and cut[1].end > cut[0].end:
        cut[0] = replace(cut[0], start=cut[1].start, end=cut[1].end)
    return tuple(cut)


def _along_top(
    rib: Rib,
    forces: Forces,
    span: Span,
    moments: np.ndarray,
    diameter: int,
    over: dict[int, tuple[Run, ...]],
) -> tuple[Run, tuple[Lap, ...]]:
    corners = max(over[support][0].diameter for support in span.supports if support)
    offset = rib.corner(diameter) if rib.is_welded else rib.beside(corners, diameter)
    run = rib.pair("top_span", True, diameter, offset)
    basic, held = rib.basic_length(run), rib.resistance([run])
    limits = span.faces[0] + END_GAP, span.length - span.faces[1] + END_GAP
    for is_whole in (rib.is_welded, True):
        gaps, laps = [], []
        for end, support in enumerate(span.supports):
            if not support:
                gaps.append(span.faces[0] - forces.bearing + rib.end_cover)
                continue
            long = over[support][0]
            assert long.needed
            point = long.needed[1]
            places = [span.length - one if end else one for one in (point, long.end)]
            alone, stress = (np.interp(places, span.x, moments) / held).clip(0, 1).tolist()
            lap = rib.rules.lap(Trace(), basic, diameter, stress)
            gap = round_down(min(point - alone * basic, long.end - lap), 50)
            gaps.append(limits[end] if is_whole else max(gap, limits[end]))
            laps.append(Lap(run, stress, long.end - gaps[-1]))
            if laps[-1].length < lap:
                raise NoRoomError("lap", lap, laps[-1].length, "mm", "lap")
        run = replace(run, start=gaps[0], end=span.length - gaps[1])
        moment, strength = worst_section(rib, span, [run, *at_supports(span, over)], moments)
        if moment <= strength:
            return run, tuple(laps)
    raise NoRoomError("materials", moment, strength, "Nmm", "curtailment")
