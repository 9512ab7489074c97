"""A plain cylinder, cone or sphere under pressure and an axial force, by SP 16 section 11."""

import math
from dataclasses import replace
from functools import partial

from design.calculation import Formula, Trace
from design.catalog.steels import ELASTIC_MODULUS as E
from design.catalog.steels import plate_thicknesses, rolled_steel
from design.codes.lookup import between
from design.errors import refuse
from design.kinds import Kind
from design.members.report import Draft, Report, lightest
from design.members.starters import starter
from design.members.steel.models import cylinder, shell_seams, with_model
from design.members.steel.shell_job import SHORTEST, Shell, ShellJob
from design.model.records import Forces
from design.result import Result


def _in_every_edition(**places: str) -> dict[str, tuple[str, str, str]]:
    return {name: (place, f"*{place}", f"*{place}") for name, place in places.items()}


_PLACES = _in_every_edition(
    shell_strength="11.1.1, 11.1.3",
    shell_axial="11.2.1|34",
    shell_hoop="11.2.4",
    shell_both="11.2.5",
    shell_sphere="11.2.9",
)
_CONE_PLACES = _PLACES | _in_every_edition(
    shell_axial="11.2.1, 11.2.6|34", shell_hoop="11.2.7", shell_both="11.2.8"
)
_TABLE_34 = (
    (100, 200, 300, 400, 600, 800, 1000, 1500, 2500),
    (0.22, 0.18, 0.16, 0.14, 0.11, 0.09, 0.08, 0.07, 0.06),
)
_STOCKIEST, _THINNEST, _LAST_PLASTIC = 10, 2500, 300  # r / t
_THINNEST_SPHERE = 750  # under outer pressure
_STRUT = 0.65  # λ̄ from which 11.2.2 treats a tube as a strut
_MEDIUM, _LONG = 10, 20  # l / r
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
_MEAN_RADIUS = Formula("r_m = (0.9 * r_2 + 0.1 * r_1) / k_c", "mm", "cone_radius", "shell_axial")
_END_RADIUS = Formula("r = r_0 / k_c", "mm", "cone_end_radius", "shell_strength")
_CONE_FORCE = Formula("N = N_0 / k_c**2", "N", "cone_force", "shell_axial")
_SPHERE = Formula("sigma = p * r / (2 * t)", "MPa", "shell_hoop", "shell_strength")
_OF_SPHERE = Formula(
    "sigma_cr = min(0.1 * E * t / r, R_y)", "MPa", "shell_critical", "shell_sphere"
)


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


def _pressures(job: ShellJob) -> tuple[float, float]:
    """Inside and outside, in MPa."""
    factor = job.gamma_n / 1000
    return factor * (job.pressure_kpa or 0), factor * (job.outer_pressure_kpa or 0)


def _as_cylinder(trace: Trace, shell: Shell, force: float) -> tuple[float, list[float], float]:
    """A cone's stresses are those of a cylinder with the radius of its curvature.

    Return that radius for buckling and at each end, and the force on such a cylinder.
    """
    if shell.shape != "cone":
        return shell.radius, [shell.radius], force
    cos, ends = math.cos(shell.angle), (shell.radius, shell.small_radius)
    trace.say("say.shell_cone", angle=math.degrees(shell.angle))
    mean = trace.step(_MEAN_RADIUS, r_2=ends[0], r_1=ends[1], k_c=cos)
    radii = [trace.step(_END_RADIUS, r_0=end, k_c=cos) for end in ends]
    return mean, radii, trace.step(_CONE_FORCE, N_0=force, k_c=cos)


def _check_strength(
    trace: Trace, axial: Formula, radii: list[float], strength: float, known: dict[str, float]
) -> float:
    """At the worse end."""

    def stress_at(trace: Trace, r: float) -> float:
        hoop, along = trace.step(_HOOP, r=r, **known), trace.step(axial, r=r, **known)
        return trace.step(_REDUCED, sigma_1=along, sigma_2=hoop)

    stress = stress_at(trace, max(radii, key=partial(stress_at, Trace())))
    trace.check("shell_strength", stress, strength, "MPa", "shell_strength")
    return stress


def _verify_sphere(job: ShellJob, report: Draft, r: float, t: float, r_y: float) -> None:
    inner, outer = _pressures(job)
    if inner:
        trace = report.chapter("inner_pressure")
        report.values["stress_mpa"] = stress = trace.step(_SPHERE, p=inner, r=r, t=t)
        trace.check("shell_strength", stress, r_y * job.gamma_c, "MPa", "shell_strength")
    if outer:
        trace = report.chapter("compression")
        stress = trace.step(_SPHERE, p=outer, r=r, t=t)
        critical = trace.step(_OF_SPHERE, E=E, t=t, r=r, R_y=r_y)
        trace.check("shell_sphere", stress, critical * job.gamma_c, "MPa", "shell_sphere")
        report.values["hoop_critical_mpa"] = critical


def _verify(job: ShellJob, report: Draft, shell: Shell) -> None:
    t, r_y = shell.thickness - job.corrosion_mm, _r_y(job, shell.thickness)
    report.values |= {"thickness_mm": shell.thickness, "resistance_mpa": r_y}
    if shell.shape == "sphere":
        _verify_sphere(job, report, shell.radius, t, r_y)
        return
    (inner, outer), is_cone = _pressures(job), shell.shape == "cone"
    r, radii, force = _as_cylinder(report.chapter("cone") if is_cone else Trace(), shell, job.force)
    known, strength = {"k": int(job.closed_ends), "t": t, "N": force}, r_y * job.gamma_c
    if inner:
        trace = report.chapter("inner_pressure")
        stress = _check_strength(trace, _PULLED, radii, strength, known | {"p": inner})
        report.values["stress_mpa"] = stress
    if not (outer or force):
        return
    # The inner pressure may be absent, so it relieves nothing.
    trace = report.chapter("compression")
    along, c = trace.step(_PRESSED, p=outer, r=r, **known), between(r / t, *_TABLE_34)
    sizes = {"c": c, "E": E, "r": r, "t": t}
    is_plastic = r / t <= _LAST_PLASTIC
    first = trace.step(_PLASTIC, R_y=r_y, **sizes) if is_plastic else trace.step(_ELASTIC, **sizes)
    trace.check("shell_axial", along, first * job.gamma_c, "MPa", "shell_axial")
    report.values["axial_critical_mpa"] = first
    if is_cone:
        _check_strength(trace, _PRESSED, radii, strength, known | {"p": outer})
    if outer:
        hoop = trace.step(_HOOP, p=outer, r=r, t=t)
        if is_cone:
            second = trace.step(_OF_MEDIUM, l=max(shell.length, SHORTEST * r), E=E, r=r, t=t)
        else:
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
    thinnest = _THINNEST_SPHERE if job.shape == "sphere" and job.outer_pressure_kpa else _THINNEST
    shells = [
        shell
        for shell in map(job.shell, [given] if given else rolled)
        if _STOCKIEST * shell.thickness <= shell.small_radius
        and shell.radius / math.cos(shell.angle) <= thinnest * (shell.thickness - job.corrosion_mm)
    ]
    key = "thickness_mm" if given else "diameter_mm"
    return shells or refuse(key, "fault.shell_range", least=_STOCKIEST, greatest=thinnest)


def design(job: ShellJob) -> Result:
    report = Report(job, job.edition.clauses_with(_CONE_PLACES if job.shape == "cone" else _PLACES))
    shell = lightest(_options(job), partial(_verify, job))
    r_y = _r_y(job, shell.thickness)
    longest = _STRUT * shell.small_radius * math.sqrt(E / (2 * r_y)) / 1000
    if job.force and (job.effective_length_m or 2 * shell.length / 1000) >= longest:
        refuse("effective_length_m", "fault.shell_is_strut", longest=longest)
    _verify(job, report, shell)
    loads = {"force": job.force_kn, "inner": job.pressure_kpa, "outer": job.outer_pressure_kpa}
    factored = {name: float(job.gamma_n * (load or 0)) for name, load in loads.items()}
    words = "say.sphere_loads" if job.shape == "sphere" else "say.shell_loads"
    report.assume(words, corrosion=float(job.corrosion_mm), **factored)
    report.omit("shell_edges", "steel_service")
    sizes = shell.diameter, shell.thickness, shell.length
    ring = Forces(tension=_pressures(job)[0] * shell.radius * shell.length)
    use = float(report.values.get("stress_mpa", 0)) / r_y
    build = partial(cylinder, *sizes, job.steel)
    result = with_model(report.result(shell), job, build, ring, use, shell_seams(*sizes))
    # A model's parts are prisms. The seams of the other shapes ask the same as a cylinder's.
    return result if job.shape == "cylinder" else replace(result, ifc_model=None)


KIND = Kind(ShellJob, design, starter("steel_shell"))
