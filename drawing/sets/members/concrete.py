"""Reinforced concrete columns and beams."""

from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import TypeVar

from design.members.reinforced.beam import RcBeam
from design.members.reinforced.beam_job import RcBeamJob
from design.members.reinforced.cage import END_COVER, FIRST_STIRRUP, Bars, Cage
from design.members.reinforced.column_job import RcColumnJob
from design.plane import Point, bounds, polygon, rectangle, signed_area, unit
from drawing import lettering
from drawing.paper import BOLD, SMALL, THICK, Block, Pen
from drawing.scales import scale_to_fit
from drawing.sets.drafting import FINE
from drawing.sets.members import reinforcement
from drawing.sets.members.drafter import Body, Drafter
from drawing.sets.members.reinforcement import bar_name
from drawing.sets.members.view import DOWN, LEFT, RIGHT, UP, View
from drawing.sets.specification import Group

RcJob = TypeVar("RcJob", bound=RcBeamJob | RcColumnJob)


class _CageDrafter(Drafter[RcJob, Body]):
    set_mark = "concrete.set_mark"
    _along: Point  # the member's axis on the sheet

    @property
    def _cage(self) -> Cage:
        raise NotImplementedError

    @property
    def is_per_metre(self) -> bool:
        return self._cage.length is None

    def _frame(self, view: View, bars: Bars, index: int) -> list[Point]:
        """Draws a stirrup or a link by its centre line, and returns points on it."""
        (low, high), half, main = bars.frames[index], bars.diameter / 2, self._cage.bars[0].diameter
        is_hooked = bool(bars.bar.mandrel)
        if bars.bar.form == "stirrup":
            # Overlapping stirrups are drawn a little apart, so that both show.
            rise = half + 0.7 * view.scale * index
            corners = rectangle(
                low.real - half, low.imag - rise, high.real + half, high.imag + rise
            )
            view.line(*corners, pen=Pen(THICK), closed=True)
            hook = min(1.5 * bars.bar.sizes[2], bars.bar.sizes[0] / 2.5) / 2 * (1 - 1j)
            for start in (corners[3] + main + half, corners[3] - 1j * (main + half)):
                view.line(start, start + hook, pen=Pen(THICK))
            return [corners[1] + (corners[2] - corners[1]) * share for share in (0.4, 0.6, 0.25)]
        way = unit(high - low)
        aside = (1j if bars.pitch else -1j) * way * (half + main / 2 * is_hooked)
        ends = low - way * half + aside, high + way * half + aside
        hooks = [
            (end - 2 * aside + sign * way * main, end - 2 * aside)
            for end, sign in zip(ends, (1, -1), strict=True)
        ]
        view.line(*((*hooks[0], *ends, *reversed(hooks[1])) if is_hooked else ends), pen=Pen(THICK))
        return [ends[0] + (ends[1] - ends[0]) * share for share in (0.62, 0.38)]

    def _section(self, view: View) -> None:
        cage = self._cage
        left, _, right, top = bounds(cage.outline)
        web = max(corner.real for corner in cage.outline if corner.imag == 0)
        view.shape(cage.outline, FINE)
        anchors = []
        for bars in cage.bars:
            view.spots(bars.places, bars.diameter)
            on_frames = [at for n in range(len(bars.frames)) for at in self._frame(view, bars, n)]
            anchors.append(
                on_frames[-3:]
                or [at for at in bars.places if at.real == max(p.real for p in bars.places)]
            )
        main = cage.bars[0].places
        bottom_row = [at for at in main if at.imag == min(place.imag for place in main)]
        view.dims([-web + 0j, *(complex(at.real) for at in bottom_row), web + 0j], DOWN)
        view.dims([-web + 0j, web + 0j], DOWN)
        in_web = (at for bars in cage.bars for at in bars.places if abs(at.real) < web)
        levels = [complex(-web, at.imag) for at in in_web]
        view.dims([-web + 0j, *levels, complex(left, top)], LEFT)
        view.dims([-web + 0j, complex(left, top)], LEFT)
        if right > web:
            under = min(corner.imag for corner in cage.outline if corner.real == right)
            view.dims([complex(right, under), complex(right, top)], RIGHT)
            if xs := sorted(at.real for at in cage.bars[-1].places if abs(at.real) >= web):
                view.dims([complex(x, top) for x in (left, *xs, right)], UP)
            view.dims([complex(left, top), complex(right, top)], UP)
        for number, (bars, points) in enumerate(zip(cage.bars, anchors, strict=True), 1):
            count = str(len(bars.places) or "")
            view.label(points, str(number), count + bar_name(bars), "none" if count else "arrow")

    def _elevation(self, view: View) -> None:
        cage, along = self._cage, self._along
        length, top, across = cage.length or 0, bounds(cage.outline)[3], along * 1j

        def at(run: float, level: float) -> Point:
            return run * along + level * across

        view.shape([at(0, 0), at(length, 0), at(length, top), at(0, top)], FINE)
        for level in {corner.imag for corner in cage.outline} - {0, top}:
            view.line(at(0, level), at(length, level), pen=FINE)
        in_web = list(takewhile(lambda bars: not bars.pitch, cage.bars))
        for level in sorted({place.imag for bars in in_web for place in bars.places}):
            view.line(at(END_COVER, level), at(length - END_COVER, level), pen=Pen(BOLD))
        planes = cage.planes
        low, high = next(bars for bars in cage.bars if bars.frames).frames[0]
        for run in planes:
            view.line(at(run, low.imag), at(run, high.imag))
        view.pitches(0j, at(FIRST_STIRRUP, 0), cage.pitches, at(length, 0), -across)
        self._supports(view, length, top)
        view.dims([0j, at(length, 0)], -across)
        view.dims([0j, at(0, top)], -along)
        view.cut_here(at(planes[len(planes) // 4] + 25, top / 2), along.conjugate())
        gaps = [(a + b) / 2 for a, b in pairwise(planes)]
        runs = gaps[len(planes) // 3 :: 2][:12] or [length / 2]
        for number, bars in enumerate(in_web, 1):
            if bars.places:
                view.label([at(run, bars.places[0].imag) for run in runs], str(number), tip="arrow")
            elif bars.frames[0] == (low, high):
                view.label([at(run, 0.7 * top) for run in planes[-4:]], str(number), tip="arrow")

    def _supports(self, view: View, length: int, top: float) -> None:
        """Marks where the member bears."""

    def views(self) -> Iterator[Block]:
        left, _, right, top = bounds(self._cage.outline)
        title = "1-1" if self._cage.length else self.say("member_sheet.section")
        yield self.view(title, complex(right - left, top), 150 + 125j, self._section)
        if length := self._cage.length:
            size, room = complex(length, top), 260 + 60j
            if self._along == UP:
                size, room = complex(top, length), 60 + 190j
            yield self.view(self.mark, size, room, self._elevation)

    def specification(self) -> list[Group]:
        cage, say = self._cage, self.say
        volume = abs(signed_area(cage.outline)) * (cage.length or 1000)
        concrete = reinforcement.concrete_row(say, self.job.concrete, volume)
        return reinforcement.groups(say, cage.bars, concrete)

    def tables(self) -> list[Block]:
        return reinforcement.bar_tables(self.say, self.mark, self._cage.bars)

    def notes(self) -> list[str]:
        say, main = self.say, self._cage.bars[0]
        cover = round(min(place.imag for place in main.places) - main.diameter / 2)
        is_tied = any(bars.bar.mandrel for bars in self._cage.bars)
        found = [
            say("member_sheet.cover", cover=cover),
            say("member_sheet.tied_cage" if is_tied else "member_sheet.welded_cage"),
        ]
        if self.is_per_metre:
            return [*found, say("member_sheet.stirrup_pitch", pitch=self._cage.pitches[0][1])]
        return [*found, say("member_sheet.bar_ends", cover=END_COVER)]


class ColumnDrafter(_CageDrafter[RcColumnJob, Cage]):
    _along = UP

    @property
    def _cage(self) -> Cage:
        return self.body

    def scheme(self) -> Block:
        job = self.job
        return self.strut_scheme(job.length, job.force, M=job.moment)

    def notes(self) -> list[str]:
        links = [self.say("member_sheet.column_links")] if len(self._cage.bars) > 2 else []
        return [*super().notes(), *links]


class BeamDrafter(_CageDrafter[RcBeamJob, RcBeam]):
    _along = RIGHT

    @property
    def _cage(self) -> Cage:
        return self.body.cage

    def scheme(self) -> Block:
        if self.body.diagrams:
            return self.beam_scheme(self.body.diagrams)
        scale = scale_to_fit((self.job.height_mm, 70), largest=1)
        self._forces_at_failure(view := View(scale, self.say))
        return Block.of(view.ink, self.say("member_sheet.section_scheme"))

    def _forces_at_failure(self, view: View) -> None:
        """The scheme of a section that is given without its span."""
        top, axis, scale = self.job.height_mm, self.body.axis, view.scale
        neutral, back, block = top - self.body.zone, -45 * scale, 7 * scale
        view.broken_off([complex(back), 0j, 1j * top, complex(back, top)])
        view.line(complex(back, axis), 1j * axis, pen=Pen(BOLD))
        view.cut(polygon(rectangle(0, neutral, block, top)))
        view.force(complex(block, (top + neutral) / 2), RIGHT, "Rb·Ab", pulls=False)
        view.force(1j * axis, RIGHT, "Rs·As")
        view.dims([complex(back, y) for y in (0, axis, neutral, top)], LEFT)
        moment = self.say.number(float(self.result.values["capacity_knm"]), ".1f")
        text = f"Mu = {moment} {self.say('unit.kNm')}"
        view.draw(lettering.line(text, complex(back / 2, top) / scale + 3j, SMALL, align=0.5))

    def _supports(self, view: View, length: int, top: float) -> None:
        job = self.job
        axes = [complex((length + side * job.span) / 2) for side in (-1, 1)]
        for foot in axes:
            view.axis(foot, foot + 1j * top)
        view.dims([0j, *axes, complex(length)], DOWN)

    def notes(self) -> list[str]:
        job = self.job
        say, cage, found = self.say, self._cage, super().notes()
        if job.span:
            found.append(say("member_sheet.rc_bearing", length=self.body.bearing))
        for number, bars in enumerate(cage.bars, 1):
            if bars.pitch:
                found.append(say("member_sheet.flange_bars", position=number, pitch=bars.pitch))
            elif bars.bar.form == "link":
                found.append(say("member_sheet.beam_links", position=number))
        return found
