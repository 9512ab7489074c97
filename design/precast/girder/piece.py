"""One precast piece of the girder: the choice of its bars, and their checks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from design.calculation import Trace
from design.codes.sp20.deflection import check_deflection, span_ratio
from design.codes.sp63 import ribs
from design.concrete.rules import UNIT_WEIGHT
from design.frozen import frozen
from design.plane import round_down, round_up
from design.precast.girder.bars import STEP, WELDED, Beam, Run, lengthened
from design.precast.girder.ends import WALL_CRACKS, EndPlate, check_seat_bond
from design.precast.girder.section import Section, axis_of, second_axis
from design.precast.girder.statics import Envelope, Statics
from design.precast.girder.stirrups import BY_COLUMN, FIRST_UPRIGHT, PAST_NOTCH, Stirrups, Uprights
from design.precast.handling import Face, Loops, Weight
from design.precast.joint import BAR_SETBACK, NOTCH, SEATS
from design.search import check_worst, first_passing, passes

_LONG_BARS = 12, 14, 16, 18, 20, 22, 25, 28, 32, 36
_SHORT_SHARE = 0.6  # of the piece, that the curtailed bars usually take
_SHORT_SETBACK = 150  # the least, of the curtailed bars from an end
_LOOP_ROOM = 110  # under a loop's hooks, for the bottom bars and the cross ties


@frozen
class Span:
    """A piece before it has bars."""

    beam: Beam
    statics: Statics
    is_end: bool

    @cached_property
    def length(self) -> int:
        start, end = self.beam.job.ends(int(not self.is_end))
        return round(end - start)

    @property
    def by_wall(self) -> float:
        """From the piece's end: as far as the cracks that `EndPlate` checks may start."""
        return self.beam.job.wall_bearing_mm + WALL_CRACKS[-1] * self.beam.depth

    @property
    def envelope(self) -> Envelope:
        return self.statics.design[self.is_end]

    def service_moments(self, is_top: bool, place: float) -> tuple[float, float]:
        """The whole and its long-term part."""
        found = (by[self.is_end] for by in (self.statics.service, self.statics.lasting))
        whole, lasting = (
            float(np.interp(place, envelope.x, envelope.moments(is_top))) for envelope in found
        )
        return whole, lasting

    def check_middle(self, trace: Trace, runs: Sequence[Run]) -> dict[str, float]:
        """Strength, cracks and deflection where it sags most."""
        beam, job, moment = self.beam, self.beam.job, float(self.envelope.sagging.max())
        depth, width = beam.effective_depth(runs), beam.width
        trace.say("precast.bottom_bars", bars=" + ".join(run.name for run in runs), depth=depth)
        ribs.required_steel(trace, job.mix, job.steel, moment, width, width, depth)
        trace.check("span_bending", moment, beam.resistance(trace, runs), "Nmm", "rc_bending")
        found = (by[self.is_end] for by in (self.statics.service, self.statics.lasting))
        whole, lasting = (float(envelope.sagging.max()) for envelope in found)
        section, span = beam.in_service(runs), np.diff(job.supports)[int(not self.is_end)].item()
        crack = section.check_cracks(trace, whole, lasting)[1]
        sag = section.long_term_deflection(trace, span, whole, lasting)
        check_deflection(trace, sag, span, span_ratio(span, is_low_room=True))
        return {"crack_mm": crack, "deflection_mm": sag}

    def _bottom_options(self, count: int) -> list[tuple[Run, ...]]:
        """Lightest first. At least half of the bars reach the supports (10.3.10)."""
        cover, options = self.beam.job.cover_mm, []
        for index, first in enumerate(_LONG_BARS):
            long = Run("bottom_long", count, first, axis_of(first, cover))
            seconds = _LONG_BARS[max(0, index - 2) : index + 1]
            shorts = [Run("bottom_short", count, d, second_axis(first, d, cover)) for d in seconds]
            options += [(long,), *((long, short) for short in shorts)]
        return sorted(
            options, key=lambda runs: runs[0].area + _SHORT_SHARE * sum(r.area for r in runs[1:])
        )

    def bottom_bars(self, count: int) -> tuple[Run, ...]:
        """The long bars, and perhaps a second row that is yet to be curtailed."""
        beam, moment = self.beam, self.envelope.sagging.max()

        def check(trace: Trace, runs: tuple[Run, ...]) -> None:
            check_seat_bond(trace, beam.job, runs[0], SEATS[-1], self.statics.corbel_force)
            self.check_middle(trace, runs)

        options = self._bottom_options(count)
        strong = (runs for runs in options[:-1] if beam.resistance(Trace(), runs) >= moment)
        long, *short = first_passing([*strong, options[-1]], check)
        long = replace(long, start=beam.job.cover_mm, end=self.length - beam.job.cover_mm)
        if self.is_end:
            plate = EndPlate(beam, long)
            long = replace(long, start=0, held=(plate.bond(Trace()) - plate.thickness, 0))
        return long, *short

    def check_ends(self, trace: Trace, uprights: Uprights, pitch: int, long: Run) -> None:
        uprights.check(trace, float(self.envelope.shear.max()), pitch)
        if self.is_end:
            EndPlate(self.beam, long).check(trace, self.statics, uprights.flow(pitch))

    def try_pitch(self, uprights: Uprights, long: Run, trace: Trace, pitch: int) -> None:
        """Also by a corbel, where the long bars have next to no bond and the uprights must help."""
        self.check_ends(trace, uprights, pitch, long)
        envelope, cracks = self.envelope, uprights.cracks
        x = self.length - SEATS[0] - np.linspace(0, self.beam.depth / 2, 5)
        far = np.interp(x[:, None] + cracks, envelope.x, envelope.sagging)
        demands = (far - uprights.flow(pitch) * cracks**2 / 2).max(axis=1)
        ratio = (demands / self.beam.materials([long], x)).max()
        trace.check("bottom_materials", float(ratio), 1, "", "inclined_moment")

    def stirrups(self, uprights: Uprights, long: Run) -> Stirrups:
        close = first_passing(uprights.pitches, partial(self.try_pitch, uprights, long))
        ends = FIRST_UPRIGHT if self.is_end else PAST_NOTCH, self.length - PAST_NOTCH
        least = ends[0] + BY_COLUMN * uprights.web.h_0
        if self.is_end:
            least = self.by_wall + 2 * uprights.web.h_0
        return Stirrups.laid(uprights, close, ends, least, self.envelope.x, self.envelope.shear)


@frozen
class Piece:
    span: Span
    section: Section
    stirrups: Stirrups
    seat: int
    bottom: tuple[Run, ...]  # first the bars that run from end to end,
    top: tuple[Run, ...]  # and then those that are curtailed

    @cached_property
    def demands(self) -> dict[bool, np.ndarray]:
        """The shifted envelope, of the top and of the bottom."""
        envelope = self.span.envelope
        return {
            top: self.stirrups.shifted(envelope.x, envelope.moments(top)) for top in (True, False)
        }

    @property
    def clear(self) -> np.ndarray:
        """Whether each place is off the supports, where the bottom bars are checked otherwise."""
        span, x = self.span, self.span.envelope.x
        first = span.beam.job.wall_bearing_mm if span.is_end else self.seat
        return (x >= first) & (x <= span.length - self.seat)

    def runs(self, is_top: bool) -> tuple[Run, ...]:
        return self.top if is_top else self.bottom

    def _ratios(self, is_top: bool, runs: Sequence[Run]) -> np.ndarray:
        span, x = self.span, self.span.envelope.x
        ratios = self.demands[is_top] / span.beam.materials(runs, x).clip(1)
        # Cracks that start by the wall have a check of their own, which counts the uprights.
        is_by_wall = span.is_end & (x < span.by_wall)
        return np.asarray(ratios * ~is_by_wall * (is_top | self.clear))

    def needed(self, is_top: bool, through: Run) -> np.ndarray:
        """The places where the bars that run through are not enough."""
        limit = self.span.beam.resistance(Trace(), [through])
        return np.asarray(self.span.envelope.x[self.demands[is_top] > limit])

    def _check_cut(self, trace: Trace, cut: tuple[bool, Run, float]) -> None:
        is_top, through, place = cut
        trace.say("precast.cut_off", bars=through.name, place=round(place))
        moments = self.span.service_moments(is_top, place)
        self.span.beam.in_service([through]).check_cracks(trace, *moments)

    def _holds(self, is_top: bool, through: Run, side: int, is_here: np.ndarray, run: Run) -> bool:
        """At the places that the run's end on this side answers for."""
        cut = is_top, through, run.end if side > 0 else run.start
        ratios = self._ratios(is_top, [through, run])[is_here]
        return ratios.max() <= 1 and passes(self._check_cut, cut)

    def curtailed_bottom(self) -> tuple[Run, ...]:
        if len(self.bottom) == 1:
            return self.bottom
        (long, short), envelope = self.bottom, self.span.envelope
        peak, step = envelope.x[envelope.sagging.argmax()], envelope.x[1] - envelope.x[0]
        needed, past = [peak, *self.needed(False, long)], self.span.beam.overrun(short) + step
        least, most = float(_SHORT_SETBACK), self.span.length - _SHORT_SETBACK
        start = max(least, round_down(min(needed) - past, STEP))
        short = replace(short, start=start, end=min(most, round_up(max(needed) + past, STEP)))
        # Each end is found as if the other were far away.
        for side, limit, held in ((-1, least, (0, WELDED)), (1, most, (WELDED, 0))):
            holds = partial(self._holds, False, long, side, side * (envelope.x - peak) >= 0)
            short = replace(lengthened(replace(short, held=held), side, limit, holds), held=(0, 0))
        while (
            self._ratios(False, [long, short]).max() > 1 and least < short.start < short.end < most
        ):
            short = replace(short, start=short.start - STEP, end=min(most, short.end + STEP))
        if not self.span.is_end:
            edge = min(short.start, self.span.length - short.end)
            short = replace(short, start=edge, end=self.span.length - edge)
        return long, short

    def top_options(self, joint: Run) -> Iterator[tuple[Run, ...]]:
        """For each diameter of the bars that run through, with those of the joints curtailed."""
        span, beam, length = self.span, self.span.beam, self.span.length
        first = beam.job.cover_mm if span.is_end else NOTCH + beam.job.cover_mm
        last = length - NOTCH - beam.job.cover_mm
        middle, step = 0 if span.is_end else length / 2, span.envelope.x[1] - span.envelope.x[0]
        for diameter in (size for size in _LONG_BARS if size <= joint.diameter):
            through = Run("top_span", joint.count, diameter, joint.inset, first, last)
            needed = [at for at in self.needed(True, through) if at > middle]
            lap = ribs.lap(Trace(), beam.job.bond_length(diameter), diameter, 0.6)
            start = min([last - lap, *(at - beam.overrun(joint) - step for at in needed)])
            end, limit = length - BAR_SETBACK, first if span.is_end else middle + 25
            start = max(limit, end - round_up(end - start, STEP))
            run = replace(joint, start=start, end=end, held=(0, WELDED))
            holds = partial(self._holds, True, through, -1, span.envelope.x >= middle)
            run = lengthened(run, -1, limit, holds)
            mirror = replace(run, start=BAR_SETBACK, end=length - run.start, held=(WELDED, 0))
            yield (through, run) if span.is_end else (through, mirror, run)

    def check_materials(self, trace: Trace, is_top: bool, runs: Sequence[Run]) -> None:
        """Where the diagram of materials comes nearest to the envelope; cracks at the cut-offs."""
        x, worst = self.span.envelope.x, self._ratios(is_top, runs).argmax()
        held = float(self.span.beam.materials(runs, x)[worst])
        trace.say(
            "precast.top_diagram" if is_top else "precast.bottom_diagram", place=round(x[worst])
        )
        name = "top_materials" if is_top else "bottom_materials"
        trace.check(name, float(self.demands[is_top][worst]), held, "Nmm", "inclined_moment")
        ends = (end for run in runs[1:] for end in zip((run.start, run.end), run.held, strict=True))
        if cuts := [(is_top, runs[0], at) for at, anchor in ends if not anchor]:
            check_worst(trace, cuts, self._check_cut)

    def check_shear(self, trace: Trace) -> None:
        stirrups, envelope = self.stirrups, self.span.envelope
        self.span.check_ends(trace, stirrups.uprights, stirrups.close, self.bottom[0])
        if stirrups.wide > stirrups.close:
            force = np.interp(stirrups.middle, envelope.x, envelope.shear).max()
            stirrups.uprights.check(trace, float(force), stirrups.wide)

    @cached_property
    def loops(self) -> Loops:
        beam, length = self.span.beam, self.span.length
        weight = Weight(length, UNIT_WEIGHT * beam.width * beam.depth)
        room = (beam.depth - self.bottom[0].inset - _LOOP_ROOM) // 10 * 10
        return Loops.chosen(beam.job, weight, self.stirrups.ties, room)

    def check_handling(self, trace: Trace) -> None:
        beam = self.span.beam
        top, bottom = (
            Face(beam.width, beam.depth - runs[0].inset, runs[0].area)
            for runs in (self.top, self.bottom)
        )
        self.loops.check_handling(trace, beam.job, top, bottom)
