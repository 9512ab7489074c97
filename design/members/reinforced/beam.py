"""A reinforced concrete beam: the normal section, the choice of bars, and stirrups."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import islice, product

from design.calculation import Formula, Trace
from design.catalog.rebar import BAR_DIAMETERS, STOCK_LENGTH, bar_area
from design.codes.editions import SP16
from design.codes.snip_concrete import CLAUSES, bending, shear
from design.codes.snip_concrete.materials import rebar
from design.codes.sp63.materials import check_class
from design.kinds import Kind
from design.members.beam_forces import MOMENT, SHEAR, Diagrams, uniformly_loaded
from design.members.book import Book, Draft, lightest, mind_stock, passing
from design.members.job import refuse
from design.members.reinforced import beam_cage, beam_service
from design.members.reinforced.beam_cage import Layout, Reinforcement, row_choices
from design.members.reinforced.beam_job import RcBeamJob
from design.members.reinforced.cage import Cage
from design.members.reinforced.column import STEEL_AREA
from design.members.starters import starter
from design.messages import message
from design.plane import round_down
from design.result import Result

_STIRRUPS, _HANDY_SPACING, _THICK_COVER = (6, 8, 10, 12, 14, 16), 100, 50
_MOST_SERVICE_STEEL = 1.6  # times what strength needs; past it the cure is a deeper section
_LOAD = Formula("q = gamma_n * q_0", "N/mm", "member_line_load", "statics")
_GIVEN_MOMENT = Formula("M = gamma_n * M_0", "Nmm", "member_moment", "statics")
_GIVEN_SHEAR = Formula("Q = gamma_n * Q_0", "N", "member_shear", "statics")
_DEPTH = Formula("h_0 = h - a", "mm", "snip_effective_depth", "statics")
_LEGS = Formula("A_sw = n * pi * d**2 / 4", "mm2", "snip_stirrup_area", "statics")


@dataclass(frozen=True)
class RcBeam:
    cage: Cage
    diagrams: Diagrams | None
    axis: float  # of the tension bars
    zone: float  # the depth in compression at failure


@dataclass(frozen=True)
class _Beam:
    job: RcBeamJob
    moment: float
    shear: float

    def section(self, trace: Trace, axis: float, diameter: int = 10) -> bending.NormalSection:
        job, steel = self.job, rebar(self.job.rebar, diameter)
        r_b = job.material.in_compression(trace)
        depth = trace.step(_DEPTH, h=job.height_mm, a=axis)
        flange = beam_service.flange_width(job, trace), job.flange_thickness_mm or 0
        limit = bending.xi_limit(trace, r_b, steel, job.gamma_b2)
        return bending.NormalSection(job.width_mm, depth, *flange, r_b, steel.r_s, limit)

    def least_area(self, layout: Layout) -> float:
        share = 0.001 if rebar(self.job.rebar).is_new else 0.0005
        return share * layout.width * (layout.height - layout.axis)

    def verify_bars(self, book: Draft, layout: Layout) -> None:
        trace = book.chapter("bending" if self.job.has_bars else "chosen_bars")
        fields = {"count": layout.count, "diameter": layout.diameter, "rows": layout.rows}
        trace.say("say.beam_bars", steel=self.job.rebar, cover=round(layout.cover), **fields)
        section = self.section(trace, layout.axis, layout.diameter)
        area = trace.step(STEEL_AREA, n=layout.count, d=layout.diameter)
        capacity, xi = section.capacity(trace, area)
        if self.moment:
            trace.check("member_bending", self.moment, capacity, "Nmm", "rc_bending")
        if layout.lacking:
            trace.check(
                "bars_fit",
                layout.width + layout.lacking,
                layout.width,
                "mm",
                "cover",
                is_detailing=True,
            )
        if self.job.has_bars:
            book.values |= {
                "effective_depth_mm": section.h_0,
                "xi": xi,
                "xi_limit": section.xi_limit,
            }
        book.values |= {"bar_count": layout.count, "bar_diameter_mm": layout.diameter}
        book.values |= {"bar_axis_mm": layout.axis, "steel_area_cm2": area / 100}
        book.values["capacity_knm"] = capacity / 1e6

    def verify_long_bars(self, book: Draft, layout: Layout) -> None:
        self.verify_bars(book, layout)
        beam_service.verify_in_service(self.job, book, layout)
        beam_service.verify_ends(self.job, book, layout, self.shear)

    def verify_stirrups(self, trace: Trace, layout: Layout, spacing: int, force: float) -> float:
        job, concrete = self.job, self.job.material
        resistances = concrete.in_compression(Trace()), concrete.in_tension(trace)
        web = shear.Web(job.width_mm, job.height_mm - layout.axis, concrete, *resistances)
        area = trace.step(_LEGS, n=layout.legs, d=layout.stirrup)
        r_sw = rebar(job.stirrup_steel, layout.stirrup).r_sw
        return shear.check_stirrups(trace, web, force, r_sw=r_sw, area=area, spacing=spacing)

    def spacing(self, layout: Layout, force: float, greatest: float) -> int:
        if given := self.job.stirrup_spacing_mm:
            return given
        first = round_down(greatest, 50 if greatest >= 150 else 25)
        options = [one for one in range(first, 49, -25) if one < 150 or one % 50 == 0]
        return lightest(
            options, lambda draft, one: self.verify_stirrups(draft.trace, layout, one, force)
        )

    def with_stirrups(self, layout: Layout) -> Reinforcement:
        near, middle = shear.greatest_spacings(layout.height)
        spacing = self.spacing(layout, self.shear, near)
        is_uniform = self.job.has("load_kn_m") and layout.height > 300
        wider = self.spacing(layout, self.shear / 2, middle) if is_uniform else spacing
        return Reinforcement(layout, spacing, max(wider, spacing))

    def verify(self, book: Draft, bars: Reinforcement) -> None:
        self.verify_long_bars(book, bars.layout)
        self.verify_shear(book, bars)

    def verify_shear(self, book: Draft, bars: Reinforcement) -> None:
        layout = bars.layout
        book.values |= {"stirrup_diameter_mm": layout.stirrup, "stirrup_legs": layout.legs}
        book.values["stirrup_spacing_mm"] = bars.spacing
        fields = {"steel": self.job.stirrup_steel, "diameter": layout.stirrup, "legs": layout.legs}
        zones = [("shear", bars.spacing, self.shear)]
        if bars.middle_spacing != bars.spacing:
            book.values["middle_spacing_mm"] = bars.middle_spacing
            zones.append(("middle_shear", bars.middle_spacing, self.shear / 2))
        for name, spacing, force in zones if self.shear else ():
            trace = book.chapter(name)
            trace.say("say.beam_stirrups", spacing=spacing, force=force / 1000, **fields)
            capacity = self.verify_stirrups(trace, layout, spacing, force)
            book.values.setdefault("shear_capacity_kn", capacity / 1000)

    def _stirrups(self, diameter: int) -> list[int]:
        least = max(diameter / 4, 8 if self.job.height_mm > 800 else 6)
        given = self.job.stirrup_diameter_mm
        return [given] if given else [one for one in _STIRRUPS if one >= least]

    def _layouts(self, count: int, diameter: int, stirrup: int, axis: float) -> list[Layout]:
        sizes = self.job.width_mm, self.job.height_mm, diameter, stirrup
        return [Layout(*sizes, rows, axis) for rows in row_choices(count, self.job.width_mm)]

    def placed(self, count: int, diameter: int, stirrup: int) -> Layout:
        """Given bars keep their given axis, if need be against the rules of spacing and cover."""
        layouts = self._layouts(count, diameter, stirrup, self.job.bar_axis_mm or 0)
        return min(layouts, key=lambda layout: (not layout.keeps_the_rules, layout.lacking))

    def _is_usual(self, layout: Layout) -> bool:
        """One or two rows of as many bars as such a width usually has."""
        width, first = layout.width, layout.rows[0]
        most = max(2, width // 50 - 1) if width < 400 else width // 75 + 1
        return first <= most and len(layout.rows) <= 2 and layout.rows[-1] >= min(2, first)

    def _may_be_chosen(self, layout: Layout) -> bool:
        width = layout.width
        fewest = (
            1 if width <= 120 else 2 if width < beam_cage.FOUR_LEG_WIDTH else max(4, width // 200)
        )
        is_enough = layout.count * bar_area(layout.diameter) >= self.least_area(layout)
        is_sound = bool(self.job.bar_count) or (is_enough and layout.rows[0] >= fewest)
        return is_sound and layout.keeps_the_rules and layout.axis >= (self.job.bar_axis_mm or 0)

    def layouts(self) -> list[Layout]:
        """The usual ones first and, of those, the ones at the given axis; then the lightest."""
        job = self.job
        found: list[Layout] = []
        diameters = [job.bar_diameter_mm] if job.bar_diameter_mm else BAR_DIAMETERS[2:]
        counts = [job.bar_count] if job.bar_count else range(1, max(7, job.width_mm // 25))
        for count, diameter, axis in product(counts, diameters, {job.bar_axis_mm or 0, 0}):
            every = self._layouts(count, diameter, self._stirrups(diameter)[0], axis)
            found += islice(filter(self._may_be_chosen, every), 3)
        return sorted(
            found,
            key=lambda it: (
                not self._is_usual(it),
                not it.given_axis,
                it.count * it.diameter**2,
                it.count,
            ),
        )

    def stirrup_options(self, layout: Layout) -> list[Reinforcement]:
        """The thinnest stirrup first, but a crowded spacing last."""
        layouts = [replace(layout, stirrup=one) for one in self._stirrups(layout.diameter)]
        if self.job.has_bars:
            layouts = [self.placed(layout.count, layout.diameter, one.stirrup) for one in layouts]
        else:
            layouts = [
                one if one.cover >= one.least_cover else replace(one, given_axis=0)
                for one in layouts
            ]
            layouts = [one for one in layouts if one.keeps_the_rules]
        options = [self.with_stirrups(one) for one in layouts]
        return sorted(
            options, key=lambda bars: bars.spacing < min(_HANDY_SPACING, layout.height / 4)
        )

    def chosen(self) -> Reinforcement:
        job = self.job
        if job.bar_count and job.bar_diameter_mm:
            layouts = [self.placed(job.bar_count, job.bar_diameter_mm, 6)]
        elif not (usual := self.layouts()):
            refuse("width_mm", message("fault.no_bars_fit"))
        else:
            first = lightest(usual, self.verify_bars)
            most = _MOST_SERVICE_STEEL * first.count * first.diameter**2
            near = (layout for layout in usual if layout.count * layout.diameter**2 <= most)
            layouts = list(islice(passing(near, self.verify_long_bars), 8))
            if not layouts:
                return lightest(self.stirrup_options(first), self.verify_shear)
        return lightest(
            (bars for one in layouts for bars in self.stirrup_options(one)), self.verify
        )


def _loaded(job: RcBeamJob, book: Book) -> _Beam:
    trace = book.chapter("forces")
    given = partial(trace.step, gamma_n=job.gamma_n)
    if job.load_kn_m:
        load = given(_LOAD, q_0=job.load_kn_m)
        forces = trace.step(MOMENT, q=load, l=job.span), trace.step(SHEAR, q=load, l=job.span)
    else:
        moment = given(_GIVEN_MOMENT, M_0=1e6 * job.moment_knm) if job.moment_knm else 0
        forces = moment, given(_GIVEN_SHEAR, Q_0=1e3 * job.shear_kn) if job.shear_kn else 0
    for name, omission, force in zip(
        ("moment_knm", "shear_kn"), ("no_load", "rc_shear"), forces, strict=True
    ):
        if force:
            book.values[name] = force / (1e6 if name == "moment_knm" else 1e3)
        else:
            book.omit(omission)
    return _Beam(job, *forces)


def _record_required_area(beam: _Beam, book: Book, axis: float) -> None:
    trace = book.chapter("bending")
    section = beam.section(trace, axis)
    limit = section.limit_moment(trace)
    trace.check("compressed_zone", beam.moment, limit, "Nmm", "rc_bending")
    area, xi = section.required_area(trace, beam.moment)
    book.values |= {"effective_depth_mm": section.h_0, "xi": xi, "xi_limit": section.xi_limit}
    book.values["required_steel_area_cm2"] = area / 100


def _advise(beam: _Beam, book: Book, bars: Reinforcement) -> None:
    job, layout = beam.job, bars.layout
    if layout.cover < layout.least_cover:
        book.warn("warn.thin_cover", cover=round(layout.cover), limit=layout.least_cover)
    if layout.cover > _THICK_COVER:
        book.warn("warn.thick_cover", cover=round(layout.cover))
    if (gap := layout.pitch - layout.diameter) < layout.least_gap:
        book.warn("warn.bars_close", gap=round(max(gap, 0)), limit=layout.least_gap)
    if layout.width > beam_cage.ONE_LEG_WIDTH and (pitch := min(layout.pitch, layout.width)) > (
        400 if layout.legs > 1 else 0
    ):
        book.warn("warn.bars_far_apart", pitch=round(pitch), limit=400 if layout.legs > 1 else 150)
    if layout.count * bar_area(layout.diameter) < (least := beam.least_area(layout)):
        book.warn("warn.little_steel", least=least / 100)
    if job.bar_axis_mm and layout.axis > job.bar_axis_mm:
        book.warn("warn.axis_raised", axis=layout.axis)
    if bars.spacing > (greatest := shear.greatest_spacings(layout.height)[0]):
        book.warn("warn.stirrups_far_apart", limit=int(greatest))
    if rebar(job.rebar).is_smooth:
        book.warn("warn.smooth_bars")
    if rebar(job.rebar).is_new:
        book.warn("warn.new_rebar", name=job.rebar)


def design(job: RcBeamJob) -> Result:
    book = Book(job, {**SP16.clauses, **CLAUSES})
    beam_service.state_assumptions(job, book)
    beam = _loaded(job, book)
    bars = beam.chosen()
    if not job.has_bars:
        _record_required_area(beam, book, job.bar_axis_mm or bars.layout.axis)
    beam.verify(book, bars)
    _advise(beam, book, bars)
    check_class(book.chapter("bending"), job.concrete)
    book.omit("rc_joints", "rc_durability")
    diagrams = uniformly_loaded(job.span, job.gamma_n * job.load_kn_m) if job.load_kn_m else None
    section = beam.section(Trace(), bars.layout.axis, bars.layout.diameter)
    xi = section.capacity(Trace(), bars.layout.count * bar_area(bars.layout.diameter))[1]
    zone = min(xi, section.xi_limit) * section.h_0
    cage = beam_cage.cage_of(job, bars)
    mind_stock(book, cage.bars[0].length, STOCK_LENGTH)
    return book.result(RcBeam(cage, diagrams, bars.layout.axis, zone))


KIND = Kind(RcBeamJob, design, starter("rc_beam"))
