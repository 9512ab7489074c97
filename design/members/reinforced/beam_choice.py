"""The choice of a concrete beam's bars and stirrups."""

from dataclasses import replace
from itertools import chain, islice, product

from design.catalog.rebar import BAR_DIAMETERS
from design.errors import refuse
from design.frozen import frozen
from design.members.reinforced import beam_cage
from design.members.reinforced.beam_cage import BarLayout, Reinforcement, row_choices
from design.members.reinforced.beam_checks import LoadedBeam
from design.members.report import lightest, passing, worst_ratio

_STIRRUPS, _HANDY_SPACING = (6, 8, 10, 12, 14, 16), 100
_TOP_BARS, _TOP_TRIES = (12, 16, 20, 25, 28, 32), 2
_MOST_SERVICE_STEEL = 1.6  # times what strength needs; past it the cure is a deeper section


@frozen
class BarChoice(LoadedBeam):
    top: int = 0  # the diameter of the compression bars

    def _stirrups(self, diameter: int) -> list[int]:
        least = max(diameter / 4, self.top / 4, 8 if self.job.height_mm > 800 else 6)
        given = self.job.stirrup_diameter_mm
        return [given] if given else [size for size in _STIRRUPS if size >= least]

    def _layouts(self, count: int, diameter: int, stirrup: int, axis: float) -> list[BarLayout]:
        sizes = self.job.width_mm, self.job.height_mm, diameter, stirrup
        return [
            BarLayout(*sizes, rows, axis, self.job.cover, self.top)
            for rows in row_choices(count, self.job.width_mm)
        ]

    def placed(self, count: int, diameter: int, stirrup: int) -> BarLayout:
        """Given bars keep their given axis, if need be against the rules of spacing and cover."""
        layouts = self._layouts(count, diameter, stirrup, self.job.bar_axis_mm or 0)
        return min(layouts, key=lambda layout: (not layout.keeps_the_rules, layout.lacking))

    def _is_usual(self, layout: BarLayout) -> bool:
        """One or two rows of as many bars as such a width usually has."""
        width, first = layout.width, layout.rows[0]
        most = max(2, width // 50 - 1) if width < 400 else width // 75 + 1
        return first <= most and len(layout.rows) <= 2 and layout.rows[-1] >= min(2, first)

    def _may_be_chosen(self, layout: BarLayout) -> bool:
        width = layout.width
        fewest = (
            1 if width <= 120 else 2 if width < beam_cage.FOUR_LEG_WIDTH else max(4, width // 200)
        )
        is_enough = layout.area >= self.least_area(layout)
        is_sound = bool(self.job.bar_count) or (is_enough and layout.rows[0] >= fewest)
        return is_sound and layout.keeps_the_rules and layout.axis >= (self.job.bar_axis_mm or 0)

    def layouts(self) -> list[BarLayout]:
        """The usual ones first and, of those, the ones at the given axis; then the lightest."""
        job = self.job
        found: list[BarLayout] = []
        diameters = [job.bar_diameter_mm] if job.bar_diameter_mm else BAR_DIAMETERS[2:]
        counts = [job.bar_count] if job.bar_count else range(1, max(7, job.width_mm // 25))
        for count, diameter, axis in product(counts, diameters, {job.bar_axis_mm or 0, 0}):
            every = self._layouts(count, diameter, self._stirrups(diameter)[0], axis)
            found += islice(filter(self._may_be_chosen, every), 3)
        return sorted(found, key=self._rank)

    def _rank(self, layout: BarLayout) -> tuple[bool, bool, int, int]:
        steel = layout.count * layout.diameter**2
        return not self._is_usual(layout), not layout.given_axis, steel, layout.count

    def may_hold(self) -> bool:
        """Whether any tension bars that fit are enough for the moment."""
        holding = passing(reversed(self.layouts()), self.verify_bars)
        return next(holding, None) is not None

    def stirrup_options(self, layout: BarLayout) -> list[Reinforcement]:
        """The thinnest stirrup first, but a crowded spacing last."""
        layouts = [replace(layout, stirrup=size) for size in self._stirrups(layout.diameter)]
        if self.job.has_bars:
            layouts = [
                self.placed(layout.count, layout.diameter, tried.stirrup) for tried in layouts
            ]
        else:
            layouts = [
                tried if tried.cover >= tried.least_cover else replace(tried, given_axis=0)
                for tried in layouts
            ]
            layouts = [tried for tried in layouts if tried.keeps_the_rules]
        options = [self.with_stirrups(tried) for tried in layouts]
        return sorted(
            options, key=lambda bars: bars.spacing < min(_HANDY_SPACING, layout.height / 4)
        )

    def chosen(self) -> Reinforcement:
        job = self.job
        if job.bar_count and job.bar_diameter_mm:
            layouts = [self.placed(job.bar_count, job.bar_diameter_mm, 6)]
        elif not (usual := self.layouts()):
            refuse("width_mm", "fault.no_bars_fit")
        else:
            first = lightest(usual, self.verify_bars)
            most = _MOST_SERVICE_STEEL * first.count * first.diameter**2
            near = (layout for layout in usual if layout.count * layout.diameter**2 <= most)
            layouts = list(islice(passing(near, self.verify_long_bars), 8))
            if not layouts:
                return lightest(self.stirrup_options(first), self.verify_shear)
        return lightest(
            (bars for layout in layouts for bars in self.stirrup_options(layout)), self.verify
        )


def chosen_bars(beam: LoadedBeam) -> Reinforcement:
    """Compression bars are put in only if they are given, or if no tension bars are enough."""
    job = beam.job
    single = BarChoice(job, beam.moment, beam.shear, job.top_bar_diameter_mm or 0)
    bars = single.chosen()
    is_enough = worst_ratio(beam.verify_bars, bars.layout) <= 1
    if is_enough or not job.is_in_force or job.has_bars or job.top_bar_diameter_mm:
        return bars
    doubles = [replace(single, top=top) for top in _TOP_BARS]
    found = (double.chosen() for double in islice(filter(BarChoice.may_hold, doubles), _TOP_TRIES))
    return lightest(chain([bars], found), beam.verify)
