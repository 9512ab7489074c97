"""The checks of a reinforced concrete beam whose bars are known."""

from functools import partial

from design.calculation import Formula, Trace
from design.catalog.rebar import bar_area
from design.codes.snip_concrete import bending, shear
from design.codes.snip_concrete.materials import rebar
from design.codes.sp63 import details, strength
from design.codes.sp63 import shear as sp63_shear
from design.frozen import frozen
from design.members.reinforced import beam_ends, beam_service
from design.members.reinforced.beam_cage import BarLayout, Reinforcement
from design.members.reinforced.beam_job import RcBeamJob
from design.members.reinforced.cage import STEEL_AREA
from design.members.reinforced.job import xi_limit
from design.members.report import Draft, lightest
from design.plane import round_down

_FLANGE_PITCHES = (200, 150, 125, 100, 75)
_DEPTH = Formula("h_0 = h - a", "mm", "snip_effective_depth", "statics")
_LEGS = Formula("A_sw = n * pi * d**2 / 4", "mm2", "snip_stirrup_area", "statics")


def section_values(section: bending.NormalSection, xi: float) -> dict[str, float]:
    return {"effective_depth_mm": section.h_0, "xi": xi, "xi_limit": section.xi_limit}


@frozen
class LoadedBeam:
    job: RcBeamJob
    moment: float
    shear: float

    def section(self, trace: Trace, layout: BarLayout) -> bending.NormalSection:
        job, steel = self.job, rebar(self.job.rebar, layout.diameter)
        r_b = job.material.in_compression(trace)
        depth = trace.step(_DEPTH, h=job.height_mm, a=layout.axis)
        flange = beam_service.flange_width(job, trace), job.flange_thickness_mm or 0
        limit = xi_limit(trace, job.material, r_b, steel)
        single = job.width_mm, depth, *flange, r_b, steel.r_s, limit
        if not layout.top:
            return bending.NormalSection(*single)
        trace.say("say.top_bars", count=layout.legs, diameter=layout.top, axis=layout.top_axis)
        area = layout.legs * bar_area(layout.top)
        return strength.DoublyReinforced(*single, area, layout.top_axis, steel.r_sc)

    def greatest_spacings(self, layout: BarLayout) -> tuple[float, float]:
        """Of the stirrups near the supports, and in the middle half of a uniformly loaded span."""
        if not self.job.is_in_force:
            return shear.greatest_spacings(layout.height)
        depth = layout.height - layout.axis
        near, middle = sp63_shear.greatest_spacings(depth)
        if layout.top:
            share = layout.legs * bar_area(layout.top) / (layout.width * depth)
            ties = details.tie_spacing(layout.top, share)
            return min(near, ties), min(middle, ties)
        return near, middle

    def least_area(self, layout: BarLayout) -> float:
        share = strength.LEAST_SHARE if rebar(self.job.rebar).is_new else 0.0005
        return share * layout.width * (layout.height - layout.axis)

    def verify_bars(self, report: Draft, layout: BarLayout) -> None:
        trace = report.chapter("bending" if self.job.has_bars else "chosen_bars")
        fields = {"count": layout.count, "diameter": layout.diameter, "rows": layout.rows}
        trace.say("say.beam_bars", steel=self.job.rebar, cover=round(layout.cover), **fields)
        section = self.section(trace, layout)
        area = trace.step(STEEL_AREA, n=layout.count, d=layout.diameter)
        capacity, xi = section.capacity(trace, area)
        if self.moment:
            trace.check("member_bending", self.moment, capacity, "Nmm", "rc_bending")
        if self.job.is_in_force:
            least = self.least_area(layout)
            trace.check("least_steel", least, area, "mm2", "steel_share", is_detailing=True)
        if layout.top:
            report.values["top_bar_diameter_mm"] = layout.top
        if layout.lacking:
            needed = layout.width + layout.lacking
            trace.check("bars_fit", needed, layout.width, "mm", "cover", is_detailing=True)
        if self.job.has_bars:
            report.values |= section_values(section, xi)
        report.values |= {"bar_count": layout.count, "bar_diameter_mm": layout.diameter}
        report.values |= {"bar_axis_mm": layout.axis, "steel_area_cm2": area / 100}
        report.values["capacity_knm"] = capacity / 1e6

    def verify_long_bars(self, report: Draft, layout: BarLayout) -> None:
        self.verify_bars(report, layout)
        beam_service.verify_in_service(self.job, report, layout)
        longest = beam_ends.bearings(self.job, layout, self.shear)[-1]
        beam_ends.verify_bearing(self.job, report, layout, longest, self.shear)

    def verify_stirrups(self, trace: Trace, layout: BarLayout, spacing: int, force: float) -> float:
        job, web = self.job, beam_ends.web_of(self.job, trace, layout)
        area = trace.step(_LEGS, n=layout.legs, d=layout.stirrup)
        r_sw = rebar(job.stirrup_steel, layout.stirrup).r_sw
        check = sp63_shear.check_stirrups if job.is_in_force else shear.check_stirrups
        return check(trace, web, force, r_sw=r_sw, area=area, spacing=spacing)

    def spacing(self, layout: BarLayout, force: float, greatest: float) -> int:
        if given := self.job.stirrup_spacing_mm:
            return given
        first = round_down(greatest, 50 if greatest >= 150 else 25)
        options = [pitch for pitch in range(first, 49, -25) if pitch < 150 or pitch % 50 == 0] or [
            50
        ]
        return lightest(
            options, lambda draft, pitch: self.verify_stirrups(draft.trace, layout, pitch, force)
        )

    def with_stirrups(self, layout: BarLayout) -> Reinforcement:
        near, middle = self.greatest_spacings(layout)
        spacing = self.spacing(layout, self.shear, near)
        is_uniform = self.job.has("load_kn_m") and layout.height > 300
        wider = self.spacing(layout, self.shear / 2, middle) if is_uniform else spacing
        options = [
            Reinforcement(layout, spacing, max(wider, spacing), bearing, self._flange_pitch(layout))
            for bearing in beam_ends.bearings(self.job, layout, self.shear)
        ]
        return lightest(options, self._verify_ends)

    def _flange_pitch(self, layout: BarLayout) -> int:
        if not self.job.has_flange_bars:
            return 0
        check = partial(beam_service.verify_flange, self.job, layout=layout, shear=self.shear)
        return lightest(_FLANGE_PITCHES, lambda draft, pitch: check(draft.trace, pitch=pitch))

    def _verify_ends(self, report: Draft, bars: Reinforcement) -> None:
        beam_ends.verify_bearing(self.job, report, bars.layout, bars.bearing, self.shear)
        beam_ends.verify_end_moment(self.job, report, bars, self.moment, self.shear)

    def verify(self, report: Draft, bars: Reinforcement) -> None:
        self.verify_bars(report, bars.layout)
        beam_service.verify_in_service(self.job, report, bars.layout)
        self._verify_ends(report, bars)
        self.verify_shear(report, bars)

    def verify_shear(self, report: Draft, bars: Reinforcement) -> None:
        layout = bars.layout
        report.values |= {"stirrup_diameter_mm": layout.stirrup, "stirrup_legs": layout.legs}
        report.values["stirrup_spacing_mm"] = bars.spacing
        fields = {"steel": self.job.stirrup_steel, "diameter": layout.stirrup, "legs": layout.legs}
        zones = [("shear", bars.spacing, self.shear)]
        if bars.middle_spacing != bars.spacing:
            report.values["middle_spacing_mm"] = bars.middle_spacing
            zones.append(("middle_shear", bars.middle_spacing, self.shear / 2))
        for name, spacing, force in zones if self.shear else ():
            trace = report.chapter(name)
            trace.say("say.beam_stirrups", spacing=spacing, force=force / 1000, **fields)
            capacity = self.verify_stirrups(trace, layout, spacing, force)
            report.values.setdefault("shear_capacity_kn", capacity / 1000)
        if bars.flange_pitch and self.shear:
            report.values["flange_bar_pitch_mm"] = pitch = bars.flange_pitch
            # A superseded edition keeps the stirrups that it chose, so there it is only advice.
            trace = report.chapter("flange") if self.job.is_in_force else Trace()
            beam_service.verify_flange(self.job, trace, layout, pitch, self.shear)
            if not (self.job.is_in_force or trace.ok):
                report.warn("warn.weak_flange", ratio=trace.worst)
        if layout.top:
            trace, limit = report.chapter("shear"), self.greatest_spacings(layout)[1]
            trace.check("top_bar_ties", bars.middle_spacing, limit, "mm", "ties", is_detailing=True)
