"""The ways to lay the beams, compared by the thickness of all their concrete spread out."""

import math
from dataclasses import dataclass
from itertools import accumulate, pairwise

from design.calculation import Calculation, Formula, Trace
from design.errors import Fault, JobError
from design.messages import Message, message
from design.plane import round_to
from design.ribbed_floor.job import FloorJob

_USUAL_SLAB_SPANS = 1500, 2700
_FEWEST_BEAM_SPANS, _MOST_BAYS = 3, 30
_ONE_WAY = 2  # the least ratio of a panel's sides

# Spans are in metres and loads in kN here, as these empirical formulas have them.
_SLAB_LOAD = Formula("p = 1.1 * (g + l_s) + 1.5 * q", "kPa", "rc_rough_slab_load", "practice")
_BEAM_LOAD = Formula("p_b = p * l_s + 0.04 * l_b**2", "kN/m", "rc_rough_beam_load", "practice")
_MAIN_LOAD = Formula("P = p_b * l_b + 0.07 * l_s * l_m**2", "kN", "rc_rough_force", "practice")
_SHARES = (
    Formula("t_s = 8.2 * l_s * sqrt(p)", "mm", "rc_slab_share", "practice"),
    Formula(
        "t_b = 0.54 * l_b / l_s * (p_b**2 * l_b)**(1 / 3) * (n_s - 1) / n_s",
        "mm",
        "rc_beam_share",
        "practice",
    ),
    Formula(
        "t_m = 1.25 / l_b * (P**2 * l_m**2)**(1 / 3) * (n_b - 1) / n_b",
        "mm",
        "rc_main_share",
        "practice",
    ),
    Formula(
        "t_c = n * H * P / (11.5 * l_s * l_b) * (n_m - 1) * (n_b - 1) / (n_m * n_b)",
        "mm",
        "rc_column_share",
        "practice",
    ),
)
_REDUCED = Formula("t = t_s + t_b + t_m + t_c", "mm", "rc_reduced_thickness", "practice")
# The handbook size of a column is often less than its bare squash load needs with 3 % of steel.
# A first inner column carries about 1.25 times the rough load.
_ESTIMATES = (
    Formula("h_s = 26 * l_s * sqrt(p / f_cd)", "mm", "rc_slab_estimate", "practice"),
    Formula("h_b = 80 * (p_b * l_b**2 / f_cd)**(1 / 3)", "mm", "rc_beam_estimate", "practice"),
    Formula("h_m = 125 * (P * l_m / f_cd)**(1 / 3)", "mm", "rc_main_estimate", "practice"),
    Formula(
        "b_c = max(120 * sqrt(n * P * l_m / (l_s * (30 * (f_cd + 4) - n * H))), "
        "sqrt(1.25 * 1000 * n * P * l_m / (l_s * (f_cd + 0.03 * f_yd))))",
        "mm",
        "rc_column_estimate",
        "practice",
    ),
)


def _axes(step: int, count: int, end: int) -> list[int]:
    return list(accumulate([end, *[step] * (count - 2), end][:count], initial=0))


@dataclass(frozen=True)
class Layout:
    """Grid spans in mm, and their numbers in the whole floor."""

    main_beams: str
    per_bay: int
    beam_span: int
    beam_spans: int
    main_span: int
    main_spans: int
    beam_end: int  # the bays at the walls, which may differ from the others
    main_end: int

    @property
    def beam_axes(self) -> list[int]:
        """The places of the grid lines that the secondary beams cross."""
        return _axes(self.beam_span, self.beam_spans, self.beam_end)

    @property
    def main_axes(self) -> list[int]:
        return _axes(self.main_span, self.main_spans, self.main_end)

    @property
    def slab_span(self) -> float:
        """The longest."""
        return max(self.main_span, self.main_end) / self.per_bay

    @property
    def shortest_slab_span(self) -> float:
        return min(self.main_span, self.main_end) / self.per_bay

    @property
    def slab_spans(self) -> int:
        return self.per_bay * self.main_spans

    def beams_in(self, bay: int) -> list[float]:
        """Secondary beams between two axes, from the first: symmetric, and to 5 mm."""
        near = [round_to(k * bay / self.per_bay, 5) for k in range(1, (self.per_bay + 1) // 2)]
        middle = [bay / 2] if self.per_bay % 2 == 0 else []
        return [*near, *middle, *(bay - at for at in reversed(near))]

    @property
    def beam_lines(self) -> list[float]:
        bays = pairwise(self.main_axes)
        return [start + at for start, end in bays for at in (0, *self.beams_in(end - start))][1:]

    @property
    def name(self) -> Message:
        way = message(f"floor.{self.main_beams}")
        return message("floor.layout_name", way=way, count=self.per_bay)

    @property
    def objection(self) -> Message | None:
        """Why the method does not cover this layout."""
        if self.beam_spans < _FEWEST_BEAM_SPANS:
            return message("floor.few_spans", count=self.beam_spans, least=_FEWEST_BEAM_SPANS)
        if self.main_spans < 2:
            return message("floor.no_columns")
        if (long := min(self.beam_span, self.beam_end)) < _ONE_WAY * self.slab_span:
            least = math.ceil(_ONE_WAY * max(self.main_span, self.main_end) / long)
            sides = {"long": long / 1000, "short": self.slab_span / 1000}
            return message("floor.two_way", least=least, **sides)
        return None


@dataclass(frozen=True)
class Estimates:
    slab: float
    beam: float
    main_beam: float
    column: float


@dataclass(frozen=True)
class Comparison:
    layouts: tuple[Layout, ...]
    thicknesses: tuple[float, ...]
    best: int
    estimates: Estimates

    @property
    def taken(self) -> Layout:
        return self.layouts[self.best]


def compare(job: FloorJob, calculation: Calculation) -> Comparison:
    layouts = _candidates(job)
    sound = [index for index, layout in enumerate(layouts) if not layout.objection]
    if not sound:
        key = "layouts" if job.layouts else "slab_spans_per_bay" if job.slab_spans_per_bay else ""
        causes = {one.main_beams: one for one in layouts}.values()
        raise JobError(Fault(_rejection(one), key) for one in causes)
    trace = calculation.chapter("layout", message("floor.layout_chapter"))
    thicknesses = []
    for number, layout in enumerate(layouts, 1):
        trace.say("floor.layout_number", number=number, layout=layout.name)
        inputs = _inputs(trace, job, layout)
        shares = {one.symbol: trace.step(one, **inputs) for one in _SHARES}
        thicknesses.append(trace.step(_REDUCED, **shares))
        if layout.objection:
            calculation.warn("floor.layout_skipped", reason=_rejection(layout))
    best = min(sound, key=thicknesses.__getitem__)
    trace.say("floor.layout_taken", number=best + 1)
    inputs = _inputs(Trace(), job, layouts[best])
    estimates = Estimates(*(trace.step(one, **inputs) for one in _ESTIMATES))
    return Comparison(tuple(layouts), tuple(thicknesses), best, estimates)


def _rejection(layout: Layout) -> Message:
    return message("floor.layout_refused", layout=layout.name, reason=layout.objection)


def _inputs(trace: Trace, job: FloorJob, layout: Layout) -> dict[str, float]:
    known = {
        "l_s": layout.slab_span / 1000,
        "l_b": max(layout.beam_span, layout.beam_end) / 1000,
        "l_m": max(layout.main_span, layout.main_end) / 1000,
        "n_s": layout.slab_spans,
        "n_b": layout.beam_spans,
        "n_m": layout.main_spans,
        "n": job.storeys,
        "H": job.storey_height_m,
        "g": job.finishes_kpa,
        "q": job.live_load_kpa,
        "f_cd": job.rules.concretes[job.concrete].fcd,
        "f_yd": job.rules.steels[job.rebar].fyd,
    }
    for load in (_SLAB_LOAD, _BEAM_LOAD, _MAIN_LOAD):
        known[load.symbol] = trace.step(load, **known)
    return known


def _bays(job: FloorJob) -> dict[str, tuple[int, int, int]]:
    """The grid's step, the number of bays and an end bay, across the building and along it."""
    bays, faults = {}, []
    for way, side in (("across", "width_m"), ("along", "length_m")):
        key = f"grid_{way}_m"
        size, step = getattr(job, side), getattr(job, key)
        count, end = max(1, round(size / step)), getattr(job, f"end_bay_{way}_m")
        if end:
            count = max(2, round((size - 2 * end) / step) + 2)
            step = step if count > 2 else end
        if end and abs((whole := 2 * end + (count - 2) * step) - size) > 0.001:
            fields = {"size": size, "whole": whole, "end": (size - (count - 2) * step) / 2}
            faults.append(
                Fault(message("floor.uneven_ends", side=side, **fields), f"end_bay_{way}_m")
            )
        elif not end and abs(size / count - step) > 0.001:
            fields = {"size": size, "step": step, "even": size / count, "whole": count * step}
            faults.append(Fault(message("floor.uneven_grid", side=side, **fields), key))
        elif count > _MOST_BAYS:
            faults.append(Fault(message("floor.many_bays", count=count, most=_MOST_BAYS), side))
        bays[way] = round(step * 1000), count, round((end or step) * 1000)
    if faults:
        raise JobError(faults)
    return bays


def _candidates(job: FloorJob) -> list[Layout]:
    bays = _bays(job)

    def layout(way: str, per_bay: int) -> Layout:
        beams, mains = bays["along" if way == "across" else "across"], bays[way]
        return Layout(way, per_bay, beams[0], beams[1], mains[0], mains[1], beams[2], mains[2])

    if job.layouts:
        if job.main_beams or job.slab_spans_per_bay:
            raise JobError([Fault(message("floor.two_layout_keys"), "layouts")])
        return [layout(one.main_beams, one.slab_spans_per_bay) for one in job.layouts]
    ways = [job.main_beams] if job.main_beams else list(bays)
    counts = [job.slab_spans_per_bay] if job.slab_spans_per_bay else range(2, 9)
    every = [layout(way, count) for way in ways for count in counts]
    sound = [one for one in every if not one.objection]
    least, most = _USUAL_SLAB_SPANS
    usual = [one for one in sound if least <= one.slab_span <= most]
    return usual or sorted(sound, key=lambda one: abs(one.slab_span - least))[:1] or every
