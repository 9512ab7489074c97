"""A straight butt weld across two equal plates in tension or compression."""

from functools import partial
from typing import Annotated, Literal

from pydantic import Field

from design.calculation import Formula
from design.codes.steel import welds
from design.frozen import frozen
from design.job import Number, choice
from design.kinds import Kind
from design.members.job import AxialJob
from design.members.report import Report, design_force
from design.members.starters import starter
from design.members.steel.job import WeldedJob
from design.members.steel.joint_models import butt_welded
from design.members.steel.models import with_model
from design.model.records import Forces
from design.plane import round_up
from design.result import Result

Action = Literal["tension", "compression"]
Inspection = Literal["visual", "physical"]
GREATEST_WIDTH, _LEAST_WELD = 3000, 10

_REQUIRED = Formula("b = N / (t * R_wy * gamma_c) + n * t", "mm", "butt_width", "butt")
_WORKING = Formula("l_w = b - n * t", "mm", "working_length", "butt")
_CAPACITY = Formula("N_u = t * l_w * R_wy * gamma_c", "N", "butt_capacity", "butt")


class ButtWeldJob(AxialJob, WeldedJob):
    thickness_mm: Number = Field(ge=3, le=80)
    width_mm: Number | None = Field(None, ge=10, le=GREATEST_WIDTH)
    action: Annotated[
        Action, choice(Action, {"растяжение": "tension", "сжатие": "compression"})
    ] = "tension"
    inspection: Annotated[Inspection, choice(Inspection)] = "visual"
    run_off_tabs: bool = False


@frozen
class ButtWeld:
    width: float
    welding: welds.Welding


def design(job: ButtWeldJob) -> Result:
    thickness, craters = job.thickness_mm, 0 if job.run_off_tabs else 2
    least = craters * thickness + _LEAST_WELD
    job.at_least("width_mm", least)
    if not job.width_mm:
        job.needs("force_kn")
    report, steel = Report(job, job.edition.clauses), job.metal_in("thickness_mm").steel
    trace = report.chapter("weld")
    force = design_force(report, trace, job.force_kn, job.gamma_n)
    is_tension, is_tested = job.action == "tension", job.inspection == "physical"
    r_wy = welds.butt_strength(trace, steel, is_tension=is_tension, is_tested=is_tested)
    report.values["resistance_mpa"] = r_wy
    inputs = {"t": thickness, "R_wy": r_wy, "gamma_c": job.gamma_c, "n": craters}
    if force:
        report.values["required_width_mm"] = required = trace.step(_REQUIRED, N=force, **inputs)
        least = max(least, required)
    report.values["width_mm"] = width = job.width_mm or min(round_up(least, 5), GREATEST_WIDTH)
    working = trace.step(_WORKING, b=width, **inputs)
    capacity = trace.step(_CAPACITY, l_w=working, **inputs)
    report.values["capacity_kn"] = capacity / 1000
    if force:
        trace.check("butt_strength", force, capacity, "N", "butt")
        report.values["stress_mpa"] = force / (thickness * working)
    welding = job.process(report, steel)
    if not is_tension:
        report.omit("plate_buckling")
    report.omit("steel_service")
    build = partial(butt_welded, job.steel, thickness, width, welding)
    forces = Forces(tension=(force or capacity) * is_tension)
    use = (force or capacity) / (thickness * working * steel.r_y)
    return with_model(report.result(ButtWeld(width, welding)), job, build, forces, use)


KIND = Kind(ButtWeldJob, design, starter("butt_weld"))
