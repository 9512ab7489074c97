"""A plain cylindrical shell under pressure and an axial force, by SP 16 section 11."""

import math
from functools import partial
from typing import Annotated, Self

from pydantic import Field, model_validator

from design.calculation import Formula, Trace
from design.catalog.steels import ELASTIC_MODULUS as E
from design.catalog.steels import plate_thicknesses, rolled_steel
from design.codes.lookup import between
from design.errors import refuse
from design.frozen import frozen
from design.job import Count, Number
from design.kinds import Kind
from design.members.job import AxialJob, Length
from design.members.report import Draft, Report, lightest
from design.members.starters import starter
from design.members.steel.job import SteelMemberJob
from design.members.steel.models import cylinder, shell_seams, with_model
from design.model.records import Forces
from design.result import Result

_PLACES = {
    name: (place, f"*{place}", f"*{place}")
    for name, place in {
        "shell_strength": "11.1.1, 11.1.3",
        "shell_axial": "11.2.1|34",
        "shell_hoop": "11.2.4",
        "shell_both": "11.2.5",
    }.items()
}
_TABLE_34 = (
    (100, 200, 300, 400, 600, 800, 1000, 1500, 2500),
    (0.22, 0.18, 0.16, 0.14, 0.11, 0.09, 0.08, 0.07, 0.06),
)
_STOCKIEST, _THINNEST, _LAST_PLASTIC = 10, 2500, 300  # r / t
_STRUT = 0.65  # λ̄ from which 11.2.2 treats a tube as a strut
_SHORTEST, _MEDIUM, _LONG = 0.5, 10, 20  # l / r
_LEAST_PLATE = 4

_HOOP = Formula("sigma_2 = p * r / t", "MPa", "shell_hoop", "shell_strength")
_PULLED = Formula(
    "sigma_1 = k * p * r / (2 * t) - N / (2 * pi * r * t)", "MPa", "shell_axial", "shell_strength"
)
_PRESSED = Formula(
    "sigma_1 = k * p * r / (2 * t) + N / (2 * pi * r * t)", "MPa", "shell_axial", "shell_strength"
)
_REDUCED = Formula(
    "sigma = max(sigma_2, sqrt(sigma_1**2 - sigma_1 * sigma_2 + sigma_2**2))",
    "MPa",
    "shell_reduced",
    "shell_strength",
)
_ELASTIC = Formula("sigma_cr1 = c * E * t / r", "MPa", "shell_critical", "shell_axial")
_PLASTIC = Formula(
    "sigma_cr1 = min(c * E * t / r, (0.97 - (0.00025 + 0.95 * R_y / E) * r / t) * R_y)",
    "MPa",
    "shell_critical",
    "shell_axial",
)
_OF_MEDIUM = Formula(
    "sigma_cr2 = 0.55 * E * r / l * (t / r)**1.5", "MPa", "shell_critical", "shell_hoop"
)
_OF_LONG = Formula("sigma_cr2 = 0.17 * E * (t / r)**2", "MPa", "shell_critical", "shell_hoop")
_BETWEEN = Formula(
    "sigma_cr2 = sigma_10 + (sigma_20 - sigma_10) * (l / r - 10) / 10",
    "MPa",
    "shell_critical",
    "shell_hoop",
)
_BOTH = Formula("u = sigma_1 / sigma_cr1 + sigma_2 / sigma_cr2", "", "shell_both", "shell_both")

Pressure = Annotated[Number, Field(ge=0, le=5000)]


class ShellJob(AxialJob, SteelMemberJob):
    diameter_mm: Count = Field(ge=300, le=30_000)
    length_m: Length
    effective_length_m: Number | None = Field(None, ge=0.1, le=80)
    thickness_mm: Number | None = Field(None, ge=3, le=60)
    corrosion_mm: Number = Field(0.0, ge=0, le=6)
    pressure_kpa: Pressure | None = None
    outer_pressure_kpa: Pressure | None = None
    closed_ends: bool = True

    @model_validator(mode="after")
    def _is_loaded(self) -> Self:
        if not (self.force or self.pressure_kpa or self.outer_pressure_kpa):
            refuse("pressure_kpa", "fault.unloaded_shell")
        if self.outer_pressure_kpa:
            self.at_least("length_m", _SHORTEST * self.diameter_mm / 2000)
        return self


@frozen
class Shell:
    diameter: int  # outside
    length: int
    thickness: float

    @property
    def radius(self) -> float:
        """Of the middle surface."""
        return (self.diameter - self.thickness) / 2


def _r_y(job: ShellJob, thickness: float) -> float:
    found = rolled_steel(job.edition.key, job.steel, "sheet", thickness)
    return (found or job.metal_in("thickness_mm").steel).r_y


def _hoop_critical(trace: Trace, r: float, t: float, length: float) -> float:
    known = {"E": E, "r": r, "t": t}
    if length <= _MEDIUM * r:
        return trace.step(_OF_MEDIUM, l=length, **known)
    long = trace.step(_OF_LONG, **known)
    if length >= _LONG * r:
        return long
    medium = trace.step(_OF_MEDIUM, l=_MEDIUM * r, **known)
    return trace.step(_BETWEEN, sigma_10=medium, sigma_20=long, l=length, r=r)


def _verify(job: ShellJob, report: Draft, shell: Shell) -> None:
    r, t, r_y = shell.radius, shell.thickness - job.corrosion_mm, _r_y(job, shell.thickness)
    inner, outer = (
        job.gamma_n * (p or 0) / 1000 for p in (job.pressure_kpa, job.outer_pressure_kpa)
    )
    known, strength = {"k": int(job.closed_ends), "r": r, "t": t, "N": job.force}, r_y * job.gamma_c
    report.values |= {"thickness_mm": shell.thickness, "resistance_mpa": r_y}
    if inner:
        trace = report.chapter("inner_pressure")
        hoop, along = trace.step(_HOOP, p=inner, r=r, t=t), trace.step(_PULLED, p=inner, **known)
        stress = trace.step(_REDUCED, sigma_1=along, sigma_2=hoop)
        trace.check("shell_strength", stress, strength, "MPa", "shell_strength")
        report.values["stress_mpa"] = stress
    if not (outer or job.force):
        return
    # The inner pressure may be absent, so it relieves nothing.
    trace = report.chapter("compression")
    along, c = trace.step(_PRESSED, p=outer, **known), between(r / t, *_TABLE_34)
    sizes = {"c": c, "E": E, "r": r, "t": t}
    is_plastic = r / t <= _LAST_PLASTIC
    first = trace.step(_PLASTIC, R_y=r_y, **sizes) if is_plastic else trace.step(_ELASTIC, **sizes)
    trace.check("shell_axial", along, first * job.gamma_c, "MPa", "shell_axial")
    report.values["axial_critical_mpa"] = first
    if outer:
        hoop = trace.step(_HOOP, p=outer, r=r, t=t)
        second = _hoop_critical(trace, r, t, shell.length)
        trace.check("shell_strength", hoop, strength, "MPa", "shell_strength")
        use = trace.step(_BOTH, sigma_1=along, sigma_cr1=first, sigma_2=hoop, sigma_cr2=second)
        trace.check("shell_both", use, job.gamma_c, "", "shell_both")
        report.values["hoop_critical_mpa"] = second


def _options(job: ShellJob) -> list[Shell]:
    """Thinnest first, within the range of the method."""
    given = job.thickness_mm
    stock = plate_thicknesses(job.edition.key, job.steel, _LEAST_PLATE)
    rolled = [t for t in stock if rolled_steel(job.edition.key, job.steel, "sheet", t)]
    plates = [given] if given else rolled
    shells = [
        shell
        for shell in (Shell(job.diameter_mm, round(1000 * job.length_m), t) for t in plates)
        if _STOCKIEST * shell.thickness <= shell.radius
        and shell.radius <= _THINNEST * (shell.thickness - job.corrosion_mm)
    ]
    key = "thickness_mm" if given else "diameter_mm"
    return shells or refuse(key, "fault.shell_range", least=_STOCKIEST, greatest=_THINNEST)


def design(job: ShellJob) -> Result:
    report = Report(job, job.edition.clauses_with(_PLACES))
    shell = lightest(_options(job), partial(_verify, job))
    longest = _STRUT * shell.radius * math.sqrt(E / (2 * _r_y(job, shell.thickness))) / 1000
    if job.force and (job.effective_length_m or 2 * job.length_m) >= longest:
        refuse("effective_length_m", "fault.shell_is_strut", longest=longest)
    _verify(job, report, shell)
    loads = {"force": job.force_kn, "inner": job.pressure_kpa, "outer": job.outer_pressure_kpa}
    factored = {name: float(job.gamma_n * (load or 0)) for name, load in loads.items()}
    report.assume("say.shell_loads", corrosion=float(job.corrosion_mm), **factored)
    report.omit("shell_edges", "steel_service")
    sizes = shell.diameter, shell.thickness, shell.length
    ring = Forces(tension=factored["inner"] / 1000 * shell.radius * shell.length)
    use = float(report.values.get("stress_mpa", 0)) / _r_y(job, shell.thickness)
    build = partial(cylinder, *sizes, job.steel)
    return with_model(report.result(shell), job, build, ring, use, shell_seams(*sizes))


KIND = Kind(ShellJob, design, starter("steel_shell"))
