"""A span's bottom bars: where they stop, their splices and their anchorage in a wall."""

import math
from dataclasses import replace

import numpy as np

from design.calculation import Trace
from design.codes.en1992 import bond
from design.frozen import frozen
from design.plane import round_down, round_up
from design.ribbed_floor.curtailment import (
    END_GAP,
    WallEnd,
    at_supports,
    overrun,
    worst_section,
)
from design.ribbed_floor.envelopes import Forces, Span
from design.ribbed_floor.floor import NoRoomError
from design.ribbed_floor.rib import DIAMETERS, Hook, Rib, Run


@frozen
class BottomBars:
    runs: tuple[Run, ...]
    width: float
    wall_end: WallEnd | None
    splices: dict[int, tuple[float, float]]  # by support: the reach wanted, and the stress


def _room(forces: Forces, span: Span) -> float:
    """How far a splice may run into a span."""
    if forces.is_typical:
        return forces.shortest / 2 - 50 - END_GAP if forces.count > 2 else math.inf
    return round_down(span.length - span.faces[0] if span.is_end else span.length / 2 - END_GAP, 50)


def splice_at(forces: Forces, support: int, splice: Run, reach: float) -> Run:
    """It reaches less far into a short span."""
    if forces.is_typical:
        return replace(splice, start=-reach, end=reach)
    before, after = (min(reach, _room(forces, forces.spans[n])) for n in (support - 1, support))
    return replace(splice, start=-before, end=after)


def bottom_bars(
    rib: Rib,
    forces: Forces,
    span: Span,
    moments: np.ndarray,
    splice: Run,
    found: tuple[list[Run], float],
) -> BottomBars:
    (long, *short), width = found
    near, far = span.faces
    start = near + END_GAP if rib.is_welded else END_GAP
    long = replace(long, start=start, end=far - END_GAP if rib.is_welded else span.length - start)
    held, wall_end, earliest = rib.resistance([long], rib.flange(span)), None, near + END_GAP
    if span.is_end:
        long, wall_end = _into_wall(rib, forces, span, moments / held, long)
        earliest = near - round_down(wall_end.straight, 10)
    runs = [long]
    for run in short:
        whole = rib.resistance([long, run], rib.flange(span))
        over = np.flatnonzero(moments > held)
        if not len(over):
            raise NoRoomError("bars_fit", whole, held, "Nmm", "spacing")
        around = slice(max(0, over[0] - 1), over[-1] + 2)
        x, need = span.x[around], ((moments[around] - held) / (whole - held)).clip(0, 1)
        past, ramps = overrun(rib, run, held / whole), rib.basic_length(run) * need
        start = max(earliest, round_down(min(round_down(x[0], 10) - past, (x - ramps).min()), 50))
        end = min(far - END_GAP, round_up(max(round_up(x[-1], 10) + past, (x + ramps).max()), 50))
        needed = max(start, round_down(x[0], 10)), min(end, round_up(x[-1], 10))
        runs.append(replace(run, start=start, end=end, needed=needed))
    is_short = moments > rib.materials(runs, rib.flange(span), span.x)
    splices: dict[int, tuple[float, float]] = {}
    basic, spliced = rib.basic_length(splice), rib.resistance([splice], rib.flange(span))
    for end, support in enumerate(span.supports):
        distance = span.length - span.x if end else span.x
        gap, face = (span.length - long.end, span.length - far) if end else (long.start, near)
        lacking = is_short & (distance < span.length / 3)
        if support and (lacking.any() or face - gap < 10 * long.diameter):
            stress = min(1.0, float(moments[lacking].max(initial=0)) / spliced)
            lap = rib.rules.lap(Trace(), basic, splice.diameter, stress)
            reach = max(gap + lap, distance[lacking].max(initial=0) + 50 + stress * basic)
            if reach > (room := _room(forces, span)):
                raise NoRoomError("lap", reach, room, "mm", "lap")
            splices[support] = max(splices.get(support, (0, 0)), (round_up(reach, 50), stress))
    over_supports: dict[int, tuple[Run, ...]] = {
        support: (splice_at(forces, support, splice, reach),)
        for support, (reach, _) in splices.items()
    }
    moment, strength = worst_section(rib, span, [*runs, *at_supports(span, over_supports)], moments)
    if moment > strength:
        raise NoRoomError("materials", moment, strength, "Nmm", "curtailment")
    return BottomBars(tuple(runs), width, wall_end, splices)


def _into_wall(
    rib: Rib, forces: Forces, span: Span, stresses: np.ndarray, run: Run
) -> tuple[Run, WallEnd]:
    """Straight if the bearing is long enough, or else turned up round a large enough mandrel."""
    face, size, basic = span.faces[0], run.diameter, rib.basic_length(run)
    embedded = forces.bearing - rib.end_cover
    run, is_inside = replace(run, start=face - embedded), span.x >= face
    stresses = stresses[is_inside].clip(0, 1)
    ramp = float((basic * stresses - (span.x[is_inside] - face)).max())
    needed = max(ramp + 1, rib.rules.anchorage(Trace(), basic, size, float(stresses[0])))
    if needed <= embedded:
        return run, WallEnd(needed, embedded)
    side = rib.size.width / 2 - run.offsets[-1]
    side = min(side, float(np.diff(run.offsets).min()) / 2)
    tallest = rib.size.depth - rib.skin(False) - rib.skin(True) - DIAMETERS[-1] - 10
    available: float = embedded
    for mandrel in range(round_up(rib.rules.least_mandrel(size), 10), 2 * (embedded - size), 10):
        radius, straight = (mandrel + size) / 2, embedded - size - mandrel / 2
        force = rib.force(run) / len(run.offsets) * (needed - straight) / basic
        crushing = bond.bearing_mandrel(Trace(), rib.floor.concrete, force, size, side)
        if crushing > mandrel and not rib.floor.job.is_to_sp63:
            continue
        curved = straight + math.pi * radius / 2
        height = round_up(size / 2 + radius + max(5 * size, needed - curved), 10)
        available = curved + min(height, tallest) - size / 2 - radius
        if height <= tallest:
            hook = Hook(mandrel, height, available - embedded)
            return replace(run, hook=hook), WallEnd(needed, straight, force, side)
        break
    raise NoRoomError("wall_anchorage", needed, min(available, needed - 1), "mm", "end_anchorage")
