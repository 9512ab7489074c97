"""The checks of a column of two branches, and the choice of its width, battens and lacing."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.catalog.sections import equal_angles
from design.codes.steel import axial, beam_columns, bending, columns, welds
from design.codes.steel.welds import Metal
from design.errors import refuse
from design.frozen import frozen
from design.members.report import Draft, design_force, lightest
from design.members.steel.column_job import SteelColumnJob
from design.members.steel.eccentric import BeamColumn
from design.members.steel.two_branches import LEAST_PANELS, TwoBranches
from design.plane import round_up
from design.search import first_passing
from design.steel import battened, members

PLACES = {
    "laced": ("7.2.2, 7.2.4|8", "5.6|7", "*7.2.2, 7.2.4|8"),
    "lacing": ("7.2.9 (21)", "5.10", "*7.2.9 (21)"),
    "real_shear": ("9.3.7", "5.36", "*9.3.7"),
}
_THICKNESSES = 8, 10, 12, 16, 20
_ANGLES = "L50x5", "L63x5", "L75x6", "L90x7", "L100x8", "L125x8"
_LEAST_CLEAR = 150  # lets a painter in
_LONGEST = 40_000
_ONE_ANGLE, _LACING_LIMIT = 0.75, 150  # γc of table 1; 210 − 60α at full use
_LACED_BRANCH = 2.7  # the greatest λ̄ between nodes
_LEAST_SLOPE, _LEAST_LAP = 25, 20  # of a diagonal: degrees; mm

_DIAGONAL = Formula("d = sqrt(b**2 + l_b**2)", "mm", "lacing_length", "laced")
_LACED = Formula(
    "lambda_ef = sqrt(lambda_y**2 + 10 * d**3 / (b**2 * l_b) * A / A_d)",
    "",
    "effective_slenderness",
    "laced",
)
_DIAGONAL_FORCE = Formula("N_d = Q * d / (2 * b)", "N", "lacing_force", "lacing")
_AT_BATTEN = Formula("M_1 = Q * l_b / 4", "Nmm", "branch_moment", "eccentric_battened")
_AT_NODE = Formula("M_1 = Q * e / 2", "Nmm", "branch_moment", "laced")


@frozen
class BuiltColumn:
    shape: TwoBranches
    welding: welds.Welding
    batten_leg: int
    lacing_leg: int


def _joint(job: SteelColumnJob, shape: TwoBranches, part: Metal, edge: welds.Edge) -> welds.Joint:
    flange = Metal(shape.profile.flange, job.steel_of(shape.profile))
    welding = welds.welding("manual", welds.electrode_for(job.metal("sheet", 8).steel))
    return welds.joint(job.edition, welding, part, flange, edge)


def _free_slenderness(job: SteelColumnJob, trace: Trace, shape: TwoBranches) -> float:
    branch, r_y, length = shape.profile, job.r_y(shape.profile), job.lengths[1]
    if not shape.angle:
        return columns.free_slenderness(trace, job.edition, branch, shape.battens, r_y, length)
    sizes = {"b": shape.distance, "l_b": shape.pitch}
    whole = columns.slenderness(trace, length, columns.free_gyration(trace, branch, shape.distance))
    sizes |= {"d": trace.step(_DIAGONAL, **sizes), "A": 2 * branch.area}
    found = trace.step(_LACED, lambda_y=whole, A_d=2 * shape.angle.area, **sizes)
    single = columns.slenderness(trace, shape.free_length, branch.gyration_y)
    limit = min(found, _LACED_BRANCH / axial.reduced_slenderness(Trace(), 1, r_y))
    limit = limit if job.edition.has_buckling_curves else min(limit, 80)
    trace.check("laced_branch", single, limit, "", "laced", is_detailing=True)
    return found


def _check_battens(job: SteelColumnJob, trace: Trace, shape: TwoBranches, shear: float) -> int:
    metal, height = job.metal("sheet", shape.thickness), round(shape.battens.height)
    force, moment = columns.batten_forces(trace, shear, shape.battens)
    r_y = metal.steel.r_y
    bending.check_bending(trace, moment, metal.thickness * height**2 / 6, r_y, job.gamma_c)
    bending.check_web_shear(trace, force, height, metal.thickness, r_y * job.gamma_c)
    pull = welds.force_with_moment(trace, height, along=force, moment=moment)
    leg = welds.design_leg(
        trace, _joint(job, shape, metal, "cut"), pull, runs=1, length=height, gamma_c=job.gamma_c
    )
    trace.check(
        "lap_room", shape.lap + leg, shape.profile.width, "mm", "practice", is_detailing=True
    )
    return leg


def _check_lacing(job: SteelColumnJob, trace: Trace, shape: TwoBranches, shear: float) -> int:
    assert shape.angle
    angle, metal = shape.angle, job.metal("shape", shape.angle.thickness)
    length = trace.step(_DIAGONAL, b=shape.distance, l_b=shape.pitch)
    force = trace.step(_DIAGONAL_FORCE, Q=shear, d=length, b=shape.distance)
    members.check_buckling(
        trace,
        job.edition,
        [(columns.slenderness(trace, length, angle.least_gyration), "c")],
        force=force,
        area=angle.area,
        r_y=metal.steel.r_y,
        gamma_c=min(_ONE_ANGLE, job.gamma_c),
        limit=_LACING_LIMIT,
    )
    lap = max(shape.diagonal_lap, 0)
    trace.check("lap_room", _LEAST_LAP, lap, "mm", "practice", is_detailing=True)
    # One run round the end. The longer edge counts as the shorter one.
    run = round(2 * lap + angle.width)
    return welds.design_leg(
        trace, _joint(job, shape, metal, "rounded"), force, runs=1, length=run, gamma_c=job.gamma_c
    )


def _shears(job: SteelColumnJob, trace: Trace, shape: TwoBranches) -> tuple[float, float]:
    """The notional shear, and the greater of it and the real one."""
    r_y, free = job.r_y(shape.profile), _free_slenderness(job, Trace(), shape)
    phi = axial.phi_at(Trace(), job.edition, free, r_y, "b")
    notional = columns.notional_shear(trace, job.force, phi, r_y)
    return notional, max(notional, job.shear)


def _branch(job: SteelColumnJob, trace: Trace, shape: TwoBranches, shear: float) -> BeamColumn:
    """The more compressed one."""
    force = beam_columns.branch_force(trace, shape.distance, job.force, job.moments[1])
    local = 0.0
    if shape.angle:
        local = trace.step(_AT_NODE, Q=shear, e=shape.node_offset)
    elif any(job.moments) or job.shear:
        local = trace.step(_AT_BATTEN, Q=shear, l_b=shape.pitch)
    moments, lengths = (job.moments[0] * force / job.force, local), (job.length, shape.free_length)
    r_y = job.r_y(shape.profile)
    return BeamColumn(job.edition, shape.profile, r_y, job.gamma_c, force, moments, lengths)


def _check_shaft(job: SteelColumnJob, report: Draft, shape: TwoBranches) -> None:
    trace, profile, r_y = report.chapter("compression"), shape.profile, job.r_y(shape.profile)
    job.describe(trace, profile)
    trace.say("say.two_branches", width=shape.width, panels=shape.panels, pitch=shape.pitch)
    force = design_force(report, trace, job.force_kn, job.gamma_n)
    axes: list[members.Axis] = [
        (columns.slenderness(trace, job.length, profile.gyration_x), "b"),
        (free := _free_slenderness(job, trace, shape), "b"),
    ]
    branch = _branch(job, Trace(), shape, shear := _shears(job, Trace(), shape)[1])
    limit = job.slenderness_limit or (branch.slenderness_limit(trace) if any(job.moments) else None)
    given = {"force": force, "r_y": r_y, "gamma_c": job.gamma_c}
    found = members.check_buckling(
        trace, job.edition, axes, area=2 * profile.area, limit=limit, **given
    )
    report.values |= {
        "slenderness": found.slenderness,
        "slenderness_limit": found.slenderness_limit,
    }
    report.values |= {"phi": found.phi, "effective_slenderness": free}
    if moment := job.moments[1]:
        sizes = {"distance": shape.distance, "slenderness": free, "moment": moment}
        battened.check_free_axis(trace, job.edition, profile, may_be_bent=True, **sizes, **given)
    if not any(branch.moments):
        report.values["capacity_kn"] = found.capacity / 1000
        members.check_plates(report.chapter("plates"), profile, r_y, force, found)
        return
    _branch(job, trace := report.chapter("branch"), shape, shear).check(trace)
    report.values["branch_force_kn"] = branch.force / 1000
    # The small moment between two nodes does not set the plates' limits.
    replace(branch, moments=(branch.moments[0], 0)).check_plates(report.chapter("plates"), found)


def _check_room(trace: Trace, shape: TwoBranches) -> bool:
    check = partial(trace.check, clause="practice", is_detailing=True)
    if shape.angle:
        return check("panel_room", _LEAST_SLOPE, max(math.degrees(shape.slope), 0), "")
    return check("panel_room", shape.batten_height / 2, max(shape.free_length, 0), "mm")


def verify(job: SteelColumnJob, report: Draft, shape: TwoBranches) -> BuiltColumn:
    trace = report.chapter("compression")
    fits = trace.check("branch_gap", 100, max(shape.clear, 0), "mm", "practice", is_detailing=True)
    fits &= _check_room(trace, shape)
    welding = _joint(job, shape, job.metal("sheet", 8), "cut").welding
    if not fits:
        return BuiltColumn(shape, welding, 0, 0)
    _check_shaft(job, report, shape)
    notional, shear = _shears(job, trace := report.chapter("battens"), shape)
    if job.shear and not shape.angle:
        trace.check("shear_on_battens", job.shear, notional, "N", "real_shear")
    batten_leg = _check_battens(job, trace, shape, shear)
    lacing_leg = _check_lacing(job, report.chapter("lacing"), shape, shear) if shape.angle else 0
    report.values |= {"width_mm": shape.width, "pitch_mm": shape.pitch}
    report.values["notional_shear_kn"] = notional / 1000
    return BuiltColumn(shape, welding, batten_leg, lacing_leg)


def _layouts(job: SteelColumnJob, bare: TwoBranches) -> Iterator[TwoBranches]:
    """Of one width, with the fewest panels first."""
    if job.shaft == "laced":
        for rise in (0.9, 0.65):
            panels = max(LEAST_PANELS, math.ceil(bare.between_ends / (rise * bare.width)))
            yield replace(bare, panels=panels, angle=equal_angles()[_ANGLES[0]])
        return
    longest = columns.branch_limit(job.edition, job.r_y(bare.profile)) * bare.profile.gyration_y
    for share in (1, 0.7):
        pitch = math.floor(share * longest) + bare.batten_height
        panels = math.ceil((bare.between_ends + bare.batten_height) / pitch)
        yield replace(bare, panels=max(LEAST_PANELS, panels))


def _with_ties(job: SteelColumnJob, shape: TwoBranches) -> TwoBranches:
    """With the lightest lacing and battens that hold."""
    if shape.clear <= 0 or shape.free_length <= 0:
        return shape
    shear = _shears(job, Trace(), shape)[1]
    if shape.angle:
        laced = (replace(shape, angle=equal_angles()[name]) for name in _ANGLES)
        laced = (tried for tried in laced if _check_room(Trace(), tried))
        shape = first_passing(laced, lambda trace, tried: _check_lacing(job, trace, tried, shear))
    # Lacing leaves its tall end battens next to no shear, so their height asks for no thickness.
    by_height = 0 if shape.angle else shape.battens.height / 30
    least = min(max(shape.clear / 50, by_height), _THICKNESSES[-1])
    plated = (replace(shape, thickness=t) for t in _THICKNESSES if t >= least)
    return first_passing(plated, lambda trace, tried: _check_battens(job, trace, tried, shear))


def _widths(job: SteelColumnJob, profile: Profile) -> Sequence[int]:
    least = round_up(max(2 * profile.width + _LEAST_CLEAR, profile.height), 50)
    usual = range(least, max(least, int(2.5 * profile.height)) + 1, 50)
    return [job.width_mm] if job.width_mm else usual


def _with_room(job: SteelColumnJob, profile: Profile, length: int, width: int) -> list[TwoBranches]:
    shapes = _layouts(job, TwoBranches(profile, length, width, LEAST_PANELS))
    return [shape for shape in shapes if _check_room(Trace(), shape)]


def with_panels(job: SteelColumnJob, profiles: list[Profile]) -> list[Profile]:
    """Those that leave room for six panels. With none, the length is refused with the least."""

    def has_room(profile: Profile, length: int) -> bool:
        return bool(_with_room(job, profile, length, _widths(job, profile)[0]))

    if found := [profile for profile in profiles if has_room(profile, job.actual_length)]:
        return found
    lengths = range(round_up(job.actual_length, 100), _LONGEST, 100)
    least = next(
        (length for length in lengths if any(has_room(size, length) for size in profiles)), _LONGEST
    )
    key = "actual_length_m" if job.actual_length_m else "length_m"
    refuse(key, "fault.few_panels", least=least / 1000)


def arranged(job: SteelColumnJob, profile: Profile) -> TwoBranches:
    """The narrowest column of these branches that passes, up to 2.5 times their depth."""
    widths = _widths(job, profile)
    if job.force > 2 * profile.area * job.r_y(profile) * job.gamma_c:
        widths = widths[:1]
    shapes = (
        _with_ties(job, shape)
        for width in widths
        for shape in _with_room(job, profile, job.actual_length, width)
    )
    return lightest(shapes, partial(verify, job))
