"""Designs a secondary or a main beam of given size, and records every check."""

from dataclasses import replace

from design.calculation import Trace
from design.codes.en1992 import bending, bond
from design.codes.en1992.bending import Flange
from design.frozen import frozen
from design.plane import round_up
from design.ribbed_floor.curtailment import Bars, SpanBars, overrun
from design.ribbed_floor.envelopes import Forces, Span, secondary_forces, support_name
from design.ribbed_floor.floor import Floor, NoRoomError
from design.ribbed_floor.long_bars import choose_bars
from design.ribbed_floor.main_forces import main_forces
from design.ribbed_floor.rib import DIAMETERS, Rib, Run
from design.ribbed_floor.service import Service
from design.ribbed_floor.stirrups import shear_design

_THICKEST_STIRRUP, _USUAL_BAR = 14, 20
_SHALLOWEST = 50  # keeps the formulas defined for a section that is all cover


@frozen
class BeamDesign:
    rib: Rib
    forces: Forces
    bars: Bars | None
    span_steel: tuple[float, ...]  # required, mm²
    support_steel: dict[int, tuple[float, float]]  # the same, and x/d
    strut_limit: float
    stirrup_area: float  # required at the first inner support, mm²/m

    @property
    def top_zone(self) -> float:
        """How far under the slab's top the bars over the supports end."""
        if not self.bars:
            return self.rib.skin(True) + _USUAL_BAR
        runs = [run for support in self.bars.supports.values() for run in support.top]
        return max(run.inset + run.diameter / 2 for run in runs)


def design_secondary(
    trace: Trace, floor: Floor, under_meshes: int, *, is_trial: bool = False
) -> BeamDesign:
    """A trial stops at the first failure."""
    job, cover = floor.job, max(25, round_up(floor.cover(), 5))
    is_welded = job.beam_reinforcement == "welded"
    rib = Rib(floor, floor.beam, cover, cover, max(cover, under_meshes), 0, is_welded)
    axes = job.beam_bottom_axis_mm, job.beam_top_axis_mm
    return _Beam(trace, rib, secondary_forces(trace, floor), axes).design(is_trial)


def design_main(
    trace: Trace, floor: Floor, secondary: BeamDesign, *, is_trial: bool = False
) -> BeamDesign:
    """Its top bars pass under the secondary beams' top bars, and its bottom ones under theirs."""
    cover = max(30, round_up(floor.cover(), 5))
    rib = Rib(floor, floor.main, cover, cover, round_up(secondary.top_zone, 5), 0)
    design = _Beam(trace, rib, main_forces(trace, floor), (None, None)).design(is_trial)
    taken = design.rib.skin(False) + _USUAL_BAR * 1.0
    if design.bars:
        runs = [run for span in design.bars.spans for run in span.bottom]
        taken = max(run.inset + run.diameter / 2 for run in runs)
    needed = floor.beam.depth + max(0, taken - secondary.rib.skin(False))
    trace.check("crossing", needed, floor.main.depth, "mm", "practice", is_detailing=True)
    return design


class _Beam:
    def __init__(
        self, trace: Trace, rib: Rib, forces: Forces, axes: tuple[float | None, float | None]
    ) -> None:
        self._trace, self._forces, self._axes, self._floor = trace, forces, axes, rib.floor
        self._is_plastic = not forces.carried
        self._ribs = self._variants(rib)
        self._rib = self._ribs[0]
        self._bars: Bars | None = None

    def _variants(self, rib: Rib) -> list[Rib]:
        """The thinnest stirrups that seem to do, then thicker ones and a cover for any bar."""
        least = 8 if rib.size.depth > 800 else 5
        sizes = [n for n in self._floor.stirrup_steel.diameters if least <= n <= _THICKEST_STIRRUP]
        ribs = [self._with(rib, size, rib.cover) for size in sizes]
        while len(ribs) > 1 and not self._holds_shear(ribs[0]):
            del ribs[0]
        last = ribs[:2][-1].stirrup
        cover = round_up(DIAMETERS[-1] + self._floor.deviation - last, 5)
        ribs = ribs[:2]
        if cover > rib.cover:
            ribs.append(self._with(rib, last, cover))
        job, with_any_bar = (
            self._floor.job,
            [replace(option, diameters=DIAMETERS) for option in ribs],
        )
        if not job.is_simplified:
            return with_any_bar
        # A section that the job gives cannot grow, so it may need the bars in between.
        is_given = job.beam_depth_mm if self._is_plastic else job.main_beam_depth_mm
        return ribs + with_any_bar if is_given else ribs

    def _with(self, rib: Rib, stirrup: int, cover: int) -> Rib:
        """A given axis that lies deeper than the cover needs moves the bars in."""
        bottom, top = (round_up((axis or 0) - stirrup - _USUAL_BAR / 2, 5) for axis in self._axes)
        bottom, top = max(cover, bottom), max(cover, rib.top_cover, top)
        return replace(rib, stirrup=stirrup, cover=cover, bottom_cover=bottom, top_cover=top)

    def _holds_shear(self, rib: Rib) -> bool:
        design = shear_design(rib, self._forces, self._guess(rib, True))
        try:
            design.along(self._forces.most_sheared)
        except NoRoomError:
            return False
        return True

    @staticmethod
    def _guess(rib: Rib, is_top: bool) -> float:
        return max(_SHALLOWEST, rib.size.depth - rib.skin(is_top) - DIAMETERS[0] / 2)

    def _depth(self, is_top: bool, runs: tuple[Run, ...] | None) -> float:
        """For the required steel: as the job gives it, or else where the bars lie."""
        if axis := self._axes[is_top]:
            return max(_SHALLOWEST, self._rib.size.depth - axis)
        return self._rib.effective_depth(runs) if runs else self._guess(self._rib, is_top)

    def design(self, is_trial: bool) -> BeamDesign:
        trace, shortfall = self._trace, None
        if is_trial:
            design = self._record()
            if not trace.ok:
                return design
        for rib in self._ribs:
            if min(self._guess(rib, True), self._guess(rib, False)) < rib.size.depth / 2:
                needed = 2 * (max(rib.skin(True), rib.skin(False)) + DIAMETERS[0])
                shortfall = shortfall or NoRoomError(
                    "rib_depth", needed, rib.size.depth, "mm", "cover"
                )
                continue
            try:
                self._bars, self._rib, shortfall = choose_bars(rib, self._forces), rib, None
                break
            except NoRoomError as error:
                shortfall = min(shortfall or error, error, key=lambda found: found.excess)
        design = self._record()
        if shortfall:
            shortfall.record(trace)
        return design

    def _record(self) -> BeamDesign:
        trace, rib, forces = self._trace, self._rib, self._forces
        covers = {"side": rib.cover, "bottom": rib.bottom_cover, "top": rib.top_cover}
        trace.say("floor.covers", **covers)
        for axis in filter(None, self._axes):
            least = self._floor.least_cover + DIAMETERS[0] / 2
            trace.check("given_axis", least, axis, "mm", "cover", is_detailing=True)
        spans = tuple(self._span(index, span) for index, span in enumerate(forces.spans))
        supports = {
            key: self._support(key, moment) for key, moment in forces.support_moments.items()
        }
        limit, area = self._shear()
        if self._bars:
            trace.say("floor.materials_topic", shift=self._bars.shift)
            for index, own in enumerate(self._bars.spans):
                self._curtailment(self._bars, index, own)
        return BeamDesign(rib, forces, self._bars, spans, supports, limit, area)

    def _section(
        self, runs: tuple[Run, ...], moment: float, flange: Flange | None, width: float
    ) -> float:
        trace, rib = self._trace, self._rib
        area, d = sum(run.area for run in runs), rib.effective_depth(runs)
        trace.say("floor.bars_taken", bars=" + ".join(run.name for run in runs), area=area, d=d)
        trace.check("beam_bending", moment, rib.resistance(runs, flange, trace), "Nmm", "bending")
        trace.check("bar_spacing", width, rib.size.width, "mm", "spacing", is_detailing=True)
        if self._floor.job.is_to_sp63:
            service = Service(self._floor, self._forces.load)
            service.check_cracks(trace, rib.in_service(service, runs, flange), moment)
        return d

    def _span(self, index: int, span: Span) -> float:
        trace, floor, web = self._trace, self._floor, self._rib.size.width
        own = self._bars.spans[index] if self._bars else None
        moment, d = float(span.sagging.max()), self._depth(False, own.bottom if own else None)
        trace.say("floor.span_topic", number=index + 1, moment=moment / 1e6)
        flange = span.flange.width
        required, _ = self._rib.required_steel(trace, moment, flange, d)
        if own:
            d = self._section(own.bottom, moment, self._rib.flange(span, trace), own.width)
        if own and floor.job.is_to_sp63:
            service = Service(floor, self._forces.load)
            section = self._rib.in_service(service, own.bottom, span.flange)
            service.check_deflection(trace, section, moment, span.design_span)
        elif own:
            bending.check_span_to_depth(
                trace,
                floor.concrete,
                floor.steel,
                span=span.design_span,
                d=d,
                is_end=span.is_end,
                required=self._rib.required_steel(Trace(), moment, flange, d)[0],
                provided=sum(run.area for run in own.bottom),
                concrete_area=web * d + (flange - web) * floor.slab,
                is_flanged=flange > 3 * web,
            )
        return required

    def _support(self, support: int, moment: float) -> tuple[float, float]:
        trace, floor, web = self._trace, self._floor, self._rib.size.width
        own = self._bars.supports[support] if self._bars else None
        d = self._depth(True, own.top if own else None)
        trace.say("floor.support_topic", name=support_name(support), moment=moment / 1e6)
        found = self._rib.required_steel(trace, moment, web, d)
        ratio = found[1]
        if own and (real := self._section(own.top, moment, None, own.width)) != d:
            ratio = floor.rules.depth_ratio(trace, floor.concrete, moment, web, real)
        if self._is_plastic:
            trace.check("beam_ductility", ratio, floor.rules.plastic_depth_ratio, "", "ductility")
        return found

    def _shear(self) -> tuple[float, float]:
        trace, rib, floor, bars = self._trace, self._rib, self._floor, self._bars
        span = self._forces.spans[0]
        d = self._depth(True, bars.supports[1].top if bars else None)
        trace.say("floor.shear_topic")
        limit, steel = rib.strut_limit(trace, d), floor.stirrup_steel
        area = shear_design(rib, self._forces, d).required(trace, span, d)
        if not bars:
            trace.check("struts", float(span.shear[-1]), limit, "N", "shear")
            return limit, area
        design = bars.shear
        trace.say("floor.stirrups_taken", diameter=rib.stirrup, steel=steel.name, d=design.d)
        trace.check("struts", design.greatest, rib.strut_limit(trace, design.d), "N", "shear")
        for number, own in enumerate(bars.spans, 1):
            for stretch in own.stirrups.stretches:
                limits = {"start": stretch.start, "end": stretch.end, "pitch": stretch.pitch}
                trace.say("floor.stretch", number=number, **limits)
                trace.check(
                    "stirrups",
                    stretch.shear,
                    design.held(trace, stretch.pitch, stretch.cot),
                    "N",
                    "shear",
                )
        widest = max(stretch.pitch for own in bars.spans for stretch in own.stirrups.stretches)
        trace.check("stirrup_pitch", widest, design.widest, "mm", "stirrups", is_detailing=True)
        if self._forces.carried:
            count = design.hanger_count()
            trace.say("floor.hangers_topic", count=count, diameter=rib.stirrup)
            trace.check("hangers", *design.hanger_force(trace, count), "N", "hangers")
        return limit, area

    def _curtailment(self, bars: Bars, index: int, own: SpanBars) -> None:
        trace, rib, span = self._trace, self._rib, self._forces.spans[index]
        for is_top in (False, True):
            trace.say("floor.top_face" if is_top else "floor.bottom_face", number=index + 1)
            if is_top:
                trace.say("floor.span_top_bars", bars=own.top.name)
            trace.check("materials", *bars.worst(index, is_top), "Nmm", "curtailment")
            for lap in dict.fromkeys(lap for lap in own.laps if lap.run.is_top == is_top):
                basic = rib.basic_length(lap.run, trace)
                needed = rib.rules.lap(trace, basic, lap.run.diameter, lap.stress_share)
                trace.check("lap", needed, lap.length, "mm", "lap", is_detailing=True)
        long, *short = own.bottom
        for run in short:
            assert run.needed
            flange = rib.flange(span)
            share = rib.resistance([long], flange) / rib.resistance([long, run], flange)
            trace.say("floor.cut_off", bars=run.name, needed=run.needed, ends=(run.start, run.end))
            overrun(rib, run, share, trace)
        if end := own.wall_end:
            embedded = self._forces.bearing - rib.end_cover + (long.hook.gain if long.hook else 0)
            trace.check(
                "wall_anchorage", end.needed, embedded, "mm", "end_anchorage", is_detailing=True
            )
            if long.hook and not self._floor.job.is_to_sp63:
                concrete, size = self._floor.concrete, long.diameter
                least = bond.bearing_mandrel(
                    trace, concrete, end.bend_force, size, end.side_distance
                )
                trace.check("mandrel", least, long.hook.mandrel, "mm", "mandrel", is_detailing=True)
