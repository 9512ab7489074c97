"""The statics of a steel or timber beam: its load cases, forces and deflections."""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import product

from design.analysis.beam import Beam, Load, PointLoad, Solution, SpreadLoad, solve
from design.calculation import Formula, Trace
from design.codes.sp20.deflection import check_deflection, span_ratio
from design.frozen import frozen
from design.members.beam_job import BeamJob, Level
from design.members.job import MEAN_LOAD_FACTOR
from design.members.report import Draft
from design.messages import message

_DESIGN_LOAD = Formula("q = gamma_n * (q_0 + gamma_f * g)", "N/mm", "member_line_load", "loads")
LINE_LOAD = Formula("q = gamma_n * q_0", "N/mm", "member_line_load", "statics")
MOMENT = Formula("M = q * l**2 / 8", "Nmm", "member_moment", "statics")
SHEAR = Formula("Q = q * l / 2", "N", "member_shear", "statics")
_DEFLECTION = Formula("f = 5 * q_n * l**4 / (384 * E * I)", "mm", "member_deflection", "statics")
TIMBER_DEFLECTION = Formula(
    "f = 5 * q_n * l**4 / (384 * E * I) * (1 + 230.4 * I / (A * l**2))",
    "mm",
    "member_deflection",
    "timber_deflection",
)

_Bay = tuple[float, float, bool, float]  # its ends, whether it is a span, and its deflection


@frozen
class Stiffness:
    modulus: float
    inertia: float
    in_shear: float = math.inf
    area: float = 0  # of a section whose shearing counts


@frozen
class Diagrams:
    """A beam under all its design loads, and its solution under each load case."""

    beam: Beam
    solutions: tuple[Solution, ...]

    @cached_property
    def moment(self) -> float:
        return max(abs(case.moment.peak()[1]) for case in self.solutions)

    @cached_property
    def shear(self) -> float:
        return max(abs(case.shear.peak()[1]) for case in self.solutions)

    @property
    def reactions(self) -> list[tuple[float, float]]:
        """The least and the greatest at each support."""
        by_support = zip(*(case.reactions for case in self.solutions), strict=True)
        return [(min(found), max(found)) for found in by_support]

    @property
    def reaction(self) -> float:
        return max(greatest for _, greatest in self.reactions)

    @cached_property
    def sections(self) -> list[tuple[float, float]]:
        """The moment and the shear on both sides of every support and point load."""
        return [
            (abs(case.moment.at(x, from_left=side)), abs(case.shear.at(x, from_left=side)))
            for case in self.solutions
            for x in case.moment.breaks
            for side in (True, False)
        ]


def uniformly_loaded(span: float, load: float) -> Diagrams:
    beam = Beam.on_spans([span], [SpreadLoad(0, span, load)])
    return Diagrams(beam, (solve(beam),))


class Loading:
    def __init__(self, job: BeamJob, weight_factor: float) -> None:
        self._job, self._weight_factor = job, weight_factor
        is_cantilever = job.support == "cantilever"
        self._bare = (
            Beam.cantilever(job.span)
            if is_cantilever
            else Beam.on_spans([job.span], (), job.overhangs)
        )
        self.is_plain = not (is_cantilever or any(job.overhangs) or job.point_loads)
        self.diagrams = self._diagrams("")
        self.is_loaded = job.is_loaded("")
        self._unit_deflections: dict[tuple[Level, float], list[_Bay]] = {}

    def _cases(self, level: Level) -> list[Beam]:
        """All the load, then each way to take its variable part off the span or an overhang."""
        job, bare = self._job, self._bare
        factor, weight_factor = (1, 1) if level else (job.gamma_n, self._weight_factor)
        is_patterned = len(bare.bays) > 1 and job.permanent_share not in (None, 1)
        choices = (1, job.permanent_share or 0) if is_patterned else (1,)
        places = [min(round(1000 * load.at_m), bare.length) for load in job.point_loads or ()]
        cases = []
        for shares in product(choices, repeat=len(bare.bays)):
            loads: list[Load] = []
            for (start, end), share in zip(bare.bays, shares, strict=True):
                line = share * (job.line_load(level) or 0) + weight_factor * job.self_weight_kn_m
                loads.append(SpreadLoad(start, end, factor * line))
                loads += [
                    PointLoad(at, 1000 * factor * share * (force or 0))
                    for at, force in zip(places, job.forces(level), strict=True)
                    if start < at <= end or at == start == 0
                ]
            cases.append(Beam(bare.length, bare.supports, tuple(loads)))
        return cases

    def long_term_share(self) -> float:
        """Of the moment or the shear, whichever is more; nought if no such load is given."""
        if not self._job.is_loaded("long_term_"):
            return 0.0
        lasting = self._diagrams("long_term_")
        if self._job.is_loaded("service_"):
            whole, factor = self._diagrams("service_"), 1.0
        else:
            whole, factor = self.diagrams, MEAN_LOAD_FACTOR * self._job.gamma_n
        pairs = (lasting.moment, whole.moment), (lasting.shear, whole.shear)
        return min(1, max((factor * part / total for part, total in pairs if total), default=0))

    def _diagrams(self, level: Level) -> Diagrams:
        cases = self._cases(level)
        return Diagrams(cases[0], tuple(map(solve, cases)))

    def record(self, report: Draft) -> None:
        job, found = self._job, self.diagrams
        if not self.is_loaded:
            report.omit("no_load")
            return
        trace = report.chapter("forces")
        given = {"q_0": job.line_load("") or 0, "g": job.self_weight_kn_m}
        load = trace.step(_DESIGN_LOAD, gamma_n=job.gamma_n, gamma_f=self._weight_factor, **given)
        if self.is_plain:
            trace.step(MOMENT, q=load, l=job.span)
            trace.step(SHEAR, q=load, l=job.span)
        else:
            trace.say("say.beam_forces", moment=found.moment / 1e6, shear=found.shear / 1e3)
        if len(found.solutions) > 1:
            trace.say("say.beam_patterns", count=len(found.solutions), share=job.permanent_share)
        elif any(job.overhangs) and job.permanent_share is None:
            report.omit("patterns")
        for number, (least, greatest) in enumerate(found.reactions, 1):
            trace.say("say.beam_reaction", number=number, force=greatest / 1e3)
            if least < -1:
                report.warn("warn.beam_uplift", number=number, force=-least / 1e3)
        if not job.self_weight_kn_m:
            report.omit("self_weight")
        report.values |= {"moment_knm": found.moment / 1e6, "shear_kn": found.shear / 1e3}
        report.values["reaction_kn"] = found.reaction / 1e3

    def check_deflections(self, report: Draft, stiffness: Stiffness) -> None:
        levels: tuple[tuple[Level, str], ...] = ("service_", ""), ("long_term_", "long_term_")
        for level, prefix in levels:
            if not self._job.is_loaded(level):
                report.omit(f"{level}deflection")
                continue
            trace, greatest = report.chapter(f"{level}deflection"), 0.0
            for length, deflection in self._deflections(trace, level, stiffness):
                visual = span_ratio(length, is_low_room=self._job.low_room)
                ratio = visual if prefix else self._job.deflection_ratio
                check_deflection(trace, deflection, length, ratio)
                greatest = max(greatest, deflection)
            report.values[f"{prefix}deflection_mm"] = greatest

    def _deflections(
        self, trace: Trace, level: Level, stiffness: Stiffness
    ) -> list[tuple[float, float]]:
        """Each bay's length for its limit, which is twice a free end's, and its deflection."""
        job = self._job
        if self.is_plain:
            load = (job.line_load(level) or 0) + job.self_weight_kn_m
            inputs = {"E": stiffness.modulus, "I": stiffness.inertia, "A": stiffness.area}
            formula = TIMBER_DEFLECTION if stiffness.area else _DEFLECTION
            return [(job.span, trace.step(formula, q_n=load, l=job.span, **inputs))]
        rigidity, found = stiffness.modulus * stiffness.inertia, []
        key = level, round(rigidity / stiffness.in_shear, 3)
        if key not in self._unit_deflections:
            self._unit_deflections[key] = list(self._solved_bays(*key))
        for start, end, is_span, unit_deflection in self._unit_deflections[key]:
            bay = message("say.beam_span" if is_span else "say.beam_free_end")
            sizes = {"e": stiffness.modulus, "inertia": stiffness.inertia / 1e4}
            value = unit_deflection / rigidity
            trace.say("say.beam_deflection", bay=bay, value=value, start=start, end=end, **sizes)
            found.append(((end - start) * (1 if is_span else 2), value))
        return found

    def _solved_bays(self, level: Level, softness: float) -> Iterator[_Bay]:
        """For EI = 1. A span counts either way; a free end only where it drops."""
        in_shear = 1 / softness if softness else math.inf
        curves = [solve(case, 1, in_shear).deflection for case in self._cases(level)]
        held = {support.at for support in self._bare.supports}
        for start, end in self._bare.bays:
            if {start, end} <= held:
                yield start, end, True, max(abs(curve.peak(start, end)[1]) for curve in curves)
            else:
                tip = start if end in held else end
                yield start, end, False, max(0, *(curve.at(tip) for curve in curves))
