"""Plates joined by a grid of bolts in shear, tension or friction."""

import math
from functools import partial

from design.calculation import Formula, Trace
from design.catalog.steels import Steel
from design.codes.steel import bending, bolts
from design.kinds import Kind
from design.members.report import Draft, Report, design_force, lightest, passing
from design.members.starters import starter
from design.members.steel.bolt_job import BoltedJointJob
from design.members.steel.bolt_pattern import Pattern, patterns
from design.members.steel.eccentric_group import BOLT_FORCE
from design.members.steel.joint_models import bolted
from design.members.steel.models import with_model
from design.result import Result

_PLACES = {
    "bolt_moment": ("14.2.11, 14.2.12", "11.9, 11.10", "*14.2.11, 14.2.12"),
    "bolt_group": ("14.2.10", "11.8 (130)", "10.3.2"),
    "combined": ("14.2.13", "*14.2.13", "10.3.4"),
    "friction_tension": ("14.3.6", "*14.3.6", "*14.3.6"),
}
_GROUP = Formula("N_u = n * N_b * beta * gamma_c", "N", "bolt_group", "bolt_group")
_COMBINED = Formula("u = sqrt((N / N_s)**2 + (T / N_t)**2)", "", "bolt_combined", "combined")
_SLIP = Formula("u = N / N_h + T / (n * P_b)", "", "bolt_combined", "friction_tension")
_NET = Formula("A_n = (b - n * d) * t", "mm2", "plate_net_area", "strength")
_PLATE = Formula("N_u = A * R_y * gamma_c", "N", "strength_capacity", "strength")
_POLAR = Formula(
    "J = n * ((r**2 - 1) * p**2 + (k**2 - 1) * g**2) / 12", "mm2", "group_inertia", "bolt_moment"
)
_NET_MODULUS = Formula(
    "W_n = t * (b**3 - k * d**3 - k * (k**2 - 1) * d * g**2) / (6 * b)",
    "mm3",
    "plate_net_modulus",
    "axial_bending",
)
_PLATE_STRESS = Formula(
    "sigma = N / A + (M + Q * x) / W_n", "MPa", "normal_stress", "axial_bending"
)
_WIDENINGS = 1, 1.2, 1.5, 2, 3  # of a plate under a moment, which also spread its bolts


def _demand(job: BoltedJointJob, trace: Trace, grid: Pattern) -> float:
    """The central force that would load every bolt as the worst one is loaded."""
    if not job.is_eccentric:
        return job.force
    polar = trace.step(_POLAR, n=grid.count, r=grid.rows, p=grid.pitch, k=grid.lines, g=grid.gauge)
    corner = {"x": grid.run / 2, "y": grid.spread / 2}
    return grid.count * trace.step(BOLT_FORCE, n=grid.count, J=polar or 1, **corner, **job.actions)


def _plies(job: BoltedJointJob) -> list[tuple[float, Steel]]:
    """The thickness that bears each way, and its steel."""
    covers = job.shear_planes * job.cover_thickness_mm, job.metal_in("cover_thickness_mm").steel
    return [(job.thickness_mm, job.metal_in("thickness_mm").steel), covers]


def _strongest(job: BoltedJointJob) -> Steel:
    return max((steel for _, steel in _plies(job)), key=lambda steel: steel.r_yn)


def _verify_bolts(job: BoltedJointJob, report: Draft, trace: Trace, grid: Pattern) -> float:
    """Ordinary bolts. Returns the shear that they carry."""
    size, edition = grid.size, job.edition
    force = _demand(job, trace, grid)
    length = max(grid.run, grid.spread) if job.is_eccentric else grid.run
    beta = bolts.long_joint_factor(trace, size, length)
    group = partial(trace.step, _GROUP, n=grid.count, gamma_c=job.gamma_c)
    sheared = bolts.shear_capacity(
        trace, edition, size, job.grade, planes=job.shear_planes, count=grid.count
    )
    in_shear = group(N_b=sheared, beta=beta)
    trace.check("bolts_in_shear", force, in_shear, "N", "bolts")
    thickness, steel = min(
        _plies(job), key=lambda ply: ply[0] * bolts.bearing_strength(edition, ply[1])
    )
    pitch = grid.pitch if grid.rows > 1 else grid.gauge if grid.lines > 1 else None
    spacing = bolts.Spacing(pitch, grid.end, grid.edge)
    if job.is_eccentric:
        closest = min(pitch, grid.gauge) if pitch and grid.lines > 1 else pitch
        spacing = bolts.Spacing(closest, min(grid.end, grid.edge), grid.edge)
    pressed = bolts.bearing_capacity(trace, edition, size, steel, thickness, spacing)
    in_bearing = group(N_b=pressed, beta=beta)
    trace.check("bolts_in_bearing", force, in_bearing, "N", "bolts")
    report.values |= {"bolt_shear_kn": sheared / 1000, "bolt_bearing_kn": pressed / 1000}
    if job.tension:
        pulled = bolts.tension_capacity(trace, edition, size, job.grade)
        in_tension = group(N_b=pulled, beta=1)
        trace.check("bolts_in_tension", job.tension, in_tension, "N", "bolts")
        report.values |= {
            "bolt_tension_kn": pulled / 1000,
            "tension_capacity_kn": in_tension / 1000,
        }
        if force:
            use = trace.step(_COMBINED, N=force, N_s=in_shear, T=job.tension, N_t=in_tension)
            trace.check("bolts_combined", use, 1, "", "combined")
    return min(in_shear, in_bearing)


def _verify_friction(job: BoltedJointJob, report: Draft, trace: Trace, grid: Pattern) -> float:
    assert job.surface
    force = _demand(job, trace, grid)
    each = bolts.friction_capacity(
        trace, grid.size, job.surface, planes=job.shear_planes, count=grid.count
    )
    capacity = trace.step(_GROUP, n=grid.count, N_b=each, beta=1, gamma_c=job.gamma_c)
    trace.check("bolts_in_friction", force, capacity, "N", "friction")
    pretension = bolts.pretension(Trace(), grid.size)
    report.values |= {"pretension_kn": pretension / 1000, "bolt_friction_kn": each / 1000}
    if job.tension:
        use = trace.step(_SLIP, N=force, N_h=capacity, T=job.tension, n=grid.count, P_b=pretension)
        trace.check("bolts_combined", use, 1, "", "friction_tension")
    return capacity


def _verify_plates(job: BoltedJointJob, trace: Trace, grid: Pattern) -> float:
    thickness, steel = min(_plies(job), key=lambda ply: ply[0] * ply[1].r_y)
    area = trace.step(_NET, b=grid.width, n=grid.lines, d=grid.size.hole, t=thickness)
    if job.is_eccentric:
        holes = {"k": grid.lines, "d": grid.size.hole, "g": grid.gauge}
        modulus = trace.step(_NET_MODULUS, t=thickness, b=grid.width, **holes)
        sizes = {"A": max(area, 1), "W_n": max(modulus, 1), "x": grid.run / 2}
        stress = trace.step(_PLATE_STRESS, **sizes, **job.actions)
        strength = steel.r_y * job.gamma_c
        trace.check("plates_at_holes", stress, strength, "MPa", "axial_bending")
        bending.check_web_shear(trace, job.shear, sizes["A"] / thickness, thickness, strength)
        return area * strength
    if job.surface:
        area = bolts.friction_area(grid.width * thickness, area)
        trace.say("say.friction_area", area=round(area))
    capacity = trace.step(_PLATE, A=area, R_y=steel.r_y, gamma_c=job.gamma_c)
    trace.check("plates_at_holes", job.force, capacity, "N", "strength")
    return capacity


def _verify_spacing(job: BoltedJointJob, trace: Trace, grid: Pattern) -> None:
    size, thinnest = grid.size, job.thinnest_outer
    pitch, end, edge = bolts.least_spacing(job.edition, size, _strongest(job))
    if job.surface:
        end = edge = 1.3 * size.hole
    if job.is_eccentric:
        edge = end
    check = partial(trace.check, unit="mm", clause="bolt_spacing", is_detailing=True)
    if used := [step for step, n in ((grid.pitch, grid.rows), (grid.gauge, grid.lines)) if n > 1]:
        check("bolts_least_pitch", pitch, min(used))
        check("bolts_greatest_pitch", max(used), bolts.greatest_pitch(size, thinnest))
    check("bolts_least_end", end, grid.end)
    check("bolts_least_edge", edge, grid.edge)
    check("bolts_greatest_edge", max(grid.end, grid.edge), bolts.greatest_edge(size, thinnest))


def _verify_strength(job: BoltedJointJob, report: Draft, grid: Pattern) -> None:
    report.values |= {"bolt_grade": job.grade, "bolt_diameter_mm": grid.size.diameter}
    report.values |= {"hole_mm": grid.size.hole, "bolt_count": grid.count, "bolt_lines": grid.lines}
    if grid.rows > 1:
        report.values["pitch_mm"] = grid.pitch
    if grid.lines > 1:
        report.values["gauge_mm"] = grid.gauge
    report.values |= {"end_mm": grid.end, "edge_mm": grid.edge, "width_mm": grid.width}
    trace = report.chapter("bolts")
    if job.force or not (job.tension or job.is_eccentric):
        design_force(report, trace, job.force_kn, job.gamma_n)
    capacity = (_verify_friction if job.surface else _verify_bolts)(job, report, trace, grid)
    capacity = min(capacity, _verify_plates(job, report.chapter("plies"), grid))
    if job.is_eccentric:
        report.values["bolt_force_kn"] = _demand(job, Trace(), grid) / grid.count / 1000
    else:
        report.values["capacity_kn"] = capacity / 1000


def _verify(job: BoltedJointJob, report: Draft, grid: Pattern) -> None:
    _verify_strength(job, report, grid)
    _verify_spacing(job, report.chapter("bolt_spacing"), grid)


def _net_widths(job: BoltedJointJob) -> list[float]:
    """That the plates need between their holes; under a moment, several to try."""
    per_mm = min(thickness * steel.r_y * job.gamma_c for thickness, steel in _plies(job))
    pulled = job.force / per_mm
    if not job.is_eccentric:
        return [pulled]
    bent = (pulled + math.sqrt(pulled**2 + 24 * job.moment / per_mm)) / 2
    return [k * max(bent, 1.5 * job.shear / (0.58 * per_mm)) for k in _WIDENINGS]


def design(job: BoltedJointJob) -> Result:
    report = Report(job, job.edition.clauses_with(_PLACES))
    options = patterns(job, _strongest(job), _net_widths(job))
    # Where no grid keeps the distances, it is they that must be named, and not a lack of bolts.
    grid = next(passing(options, partial(_verify, job)), None) or lightest(
        options, partial(_verify_strength, job)
    )
    _verify(job, report, grid)
    if job.is_eccentric:
        report.assume("say.group_forces", **job.in_user_units)
    if job.tension:
        report.omit("prying")
    report.omit("plate_tearing" if job.is_eccentric else "bolt_moment", "steel_service")
    return with_model(report.result(grid), job, partial(bolted, job, grid))


KIND = Kind(BoltedJointJob, design, starter("bolted_joint"))
