"""The layouts of beams, compared by the thickness of all their concrete spread out."""

from design.calculation import Calculation, Formula, Trace
from design.errors import Fault, JobError
from design.frozen import frozen
from design.messages import Message, message
from design.ribbed_floor.job import FloorJob
from design.ribbed_floor.layouts import BeamLayout, candidates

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


@frozen
class Estimates:
    slab: float
    beam: float
    main_beam: float
    column: float


@frozen
class Comparison:
    layouts: tuple[BeamLayout, ...]
    thicknesses: tuple[float, ...]
    best: int
    estimates: Estimates

    @property
    def taken(self) -> BeamLayout:
        return self.layouts[self.best]


def compare(job: FloorJob, calculation: Calculation) -> Comparison:
    layouts = candidates(job)
    sound = [index for index, layout in enumerate(layouts) if not layout.objection]
    if not sound:
        key = "layouts" if job.layouts else "slab_spans_per_bay" if job.slab_spans_per_bay else ""
        causes = {layout.main_beams: layout for layout in layouts}.values()
        raise JobError(Fault(_rejection(layout), key) for layout in causes)
    trace = calculation.chapter("layout", message("floor.layout_chapter"))
    thicknesses = []
    for number, layout in enumerate(layouts, 1):
        trace.say("floor.layout_number", number=number, layout=layout.name)
        inputs = _inputs(trace, job, layout)
        shares = {formula.symbol: trace.step(formula, **inputs) for formula in _SHARES}
        thicknesses.append(trace.step(_REDUCED, **shares))
        if layout.objection:
            calculation.warn("floor.layout_skipped", reason=_rejection(layout))
    best = min(sound, key=thicknesses.__getitem__)
    trace.say("floor.layout_taken", number=best + 1)
    inputs = _inputs(Trace(), job, layouts[best])
    estimates = Estimates(*(trace.step(formula, **inputs) for formula in _ESTIMATES))
    return Comparison(tuple(layouts), tuple(thicknesses), best, estimates)


def _rejection(layout: BeamLayout) -> Message:
    return message("floor.layout_refused", layout=layout.name, reason=layout.objection)


def _inputs(trace: Trace, job: FloorJob, layout: BeamLayout) -> dict[str, float]:
    known = {
        "l_s": layout.slab_span / 1000,
        "l_b": max(layout.beam_bays) / 1000,
        "l_m": max(layout.main_bays) / 1000,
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
