"""Bars over the supports, where they stop, and their laps with the bars along the spans."""

from dataclasses import replace

import numpy as np

from design.calculation import Trace
from design.frozen import frozen
from design.plane import round_down, round_up
from design.ribbed_floor.curtailment import (
    END_GAP,
    Lap,
    at_supports,
    fitting_bars,
    moved,
    overrun,
    pair_for,
    reversed_run,
    worst_section,
)
from design.ribbed_floor.envelopes import Forces
from design.ribbed_floor.floor import NoRoomError
from design.ribbed_floor.rib import Rib, Run

_WALL_FIXITY = 0.15  # of the span's moment (9.2.1.2)


@frozen
class TopBars:
    spans: list[tuple[Run, tuple[Lap, ...]]]
    supports: dict[int, tuple[tuple[Run, ...], float]]


_Side = tuple[np.ndarray, np.ndarray, int]  # distances from a support, moments, the span's bars


def top_bars(rib: Rib, forces: Forces, hogging: list[np.ndarray], share: float) -> TopBars:
    """Bars over the supports, lapped with two bars along each span."""
    diameters = [
        _span_diameter(rib, forces, index, moments, share) for index, moments in enumerate(hogging)
    ]

    def side(index: int, support: int) -> _Side:
        span = forces.spans[index]
        distance = span.x if span.supports[0] == support else span.length - span.x
        return distance, hogging[index], diameters[index]

    supports: dict[int, tuple[tuple[Run, ...], float]] = {}
    thickest, moments = 0, forces.support_moments
    for group in forces.support_groups:
        first, last, moment = group[0], group[-1], max(moments[support] for support in group)
        runs, width = next(
            fitting_bars(rib, forces.load, True, moment, None, max(diameters), thickest)
        )
        thickest = thickest or runs[0].diameter
        if forces.is_typical:
            sides = [
                (span.length - span.x if end else span.x, hogging[index], diameters[index])
                for index, span in enumerate(forces.spans)
                for end in (0, 1)
                if span.supports[end] == first
            ]
            half = forces.shortest / 2
            free = 0 if forces.count > 2 else 2 * half - 1000
            supports[first] = _cut_over_support(rib, runs, sides, half, half - END_GAP, free), width
            continue
        before, after = (
            _cut_in_span(rib, forces, runs, index, side(index, support))
            for index, support in ((first - 1, first), (last, last))
        )
        between = forces.axes[last] - forces.axes[first]
        joined = [_joined(a, moved(b, between)) for a, b in zip(before, after, strict=True)]
        for support in group:
            back = forces.axes[first] - forces.axes[support]
            supports[support] = tuple(moved(run, back) for run in joined), width
    over = {support: runs for support, (runs, _) in supports.items()}
    spans = [
        _along_top(rib, forces, index, hogging[index], diameter, over)
        for index, diameter in enumerate(diameters)
    ]
    return TopBars(spans, dict(sorted(supports.items())))


def _span_diameter(rib: Rib, forces: Forces, index: int, moments: np.ndarray, share: float) -> int:
    span, least = forces.spans[index], rib.least_steel(True)
    if forces.is_bridged(index):
        return rib.diameters[0]
    margin = max(share, 0.02) * span.length
    is_middle = (span.x >= (0 if span.is_end else margin)) & (span.x <= span.length - margin)
    fixity = _WALL_FIXITY * span.sagging.max() if span.is_end else 0
    diameter = pair_for(rib, True, float(max(moments[is_middle].max(), fixity)), None, least)
    if forces.is_typical or not span.is_end:
        return diameter
    # A short end span hogs right up to its wall, where thicker bars gain their force sooner.
    start, near_wall = span.faces[0] - forces.bearing + rib.end_cover, moments * is_middle
    for size in (size for size in rib.diameters if diameter <= size <= rib.thickest):
        run = replace(rib.pair("", True, size, 0), start=start, end=2 * span.length)
        moment, strength = worst_section(rib, span, [run], near_wall)
        if moment <= strength:
            return size
    return diameter


def _cut_in_span(
    rib: Rib, forces: Forces, runs: list[Run], index: int, side: _Side
) -> tuple[Run, ...]:
    """A support's bars reach to the middle of an inner span at most, and to an end span's wall."""
    span = forces.spans[index]
    half, to_wall = span.length / 2, span.length - span.faces[0]
    if forces.is_bridged(index):
        reach = to_wall + forces.bearing - rib.end_cover
        return tuple(replace(run, start=-reach, end=reach, needed=(-reach, reach)) for run in runs)
    return _cut_over_support(rib, runs, [side], half, to_wall if span.is_end else half - END_GAP)


def _joined(first: Run, last: Run) -> Run:
    assert first.needed and last.needed
    return replace(first, end=last.end, needed=(first.needed[0], last.needed[1]))


def _last_over(distance: np.ndarray, moments: np.ndarray, held: float, limit: float) -> float:
    """The first station, going out from a support, from which `held` is enough up to `limit`."""
    over = distance[(moments > held) & (distance <= limit)]
    farthest = over.max() if len(over) else distance.min()
    return round_up(distance[distance > farthest].min(initial=limit + 50), 10)


def _cut_over_support(
    rib: Rib, runs: list[Run], sides: list[_Side], half: float, most: float, free: float = 0
) -> tuple[Run, ...]:
    """The same to both sides. A reach of over `free` is cut back to the `most`."""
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
        if (reach := round_up(reach, 50)) > free:
            reach = min(reach, round_down(most, 50))
        point = min(point, reach)
        cut.append(replace(run, start=-reach, end=reach, needed=(-point, point)))
    if len(cut) > 1 and cut[1].end > cut[0].end:
        cut[0] = replace(cut[0], start=cut[1].start, end=cut[1].end)
    return tuple(cut)


def _along_top(
    rib: Rib,
    forces: Forces,
    index: int,
    moments: np.ndarray,
    diameter: int,
    over: dict[int, tuple[Run, ...]],
) -> tuple[Run, tuple[Lap, ...]]:
    span = forces.spans[index]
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
            if forces.is_bridged(index):
                gaps.append(limits[end])
                continue
            long = over[support][0]
            long = reversed_run(long) if bool(end) != span.is_turned else long
            assert long.needed
            point = long.needed[1]
            places = [span.length - at if end else at for at in (point, long.end)]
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
