"""A bolted lap of thin sheets with one shear plane, in bearing or by friction."""

import math
from itertools import count
from typing import Annotated

from pydantic import AfterValidator, Field

from design.calculation import Calculation, Formula, Trace
from design.errors import RefusedError, refuse
from design.frozen import frozen
from design.job import Count, Job, Number, one_of
from design.kinds import Kind
from design.light_steel import thin_bolts
from design.light_steel.basis import CLAUSES, require
from design.light_steel.thin_bolts import CLASSES, STRESS_AREAS
from design.messages import message
from design.plane import round_up
from design.result import Result

_MOST_BOLTS, _LONG_JOINT = 40, 15


def _diameter(value: int) -> int:
    if value not in STRESS_AREAS:
        nearest = min(STRESS_AREAS, key=lambda known: abs(known - value))
        fields = {"value": value, "nearest": nearest, "choices": list(STRESS_AREAS)}
        raise RefusedError(message("fault.unknown_choice", **fields))
    return value


class ThinJointJob(Job):
    force_kn: Number = Field(gt=0, le=2000)
    bolt_diameter_mm: Annotated[Count, AfterValidator(_diameter)]
    bolt_class: Annotated[str, one_of(lambda: CLASSES)]
    bolts: Count | None = Field(None, ge=1, le=_MOST_BOLTS)
    bolts_across: Count = Field(1, ge=1, le=8)
    thickness_mm: Number | None = Field(None, ge=0.45, le=4)
    ultimate_mpa: Number | None = Field(None, ge=250, le=800)
    hole_diameter_mm: Number | None = Field(None, ge=6, le=24)
    end_distance_mm: Number | None = Field(None, ge=6, le=300)
    pitch_mm: Number | None = Field(None, ge=12, le=400)
    width_mm: Number | None = Field(None, ge=12, le=2000)
    washers: bool = True
    friction_coefficient: Number | None = Field(None, ge=0.1, le=0.6)
    slip_safety_factor: Number = Field(1.17, ge=1, le=2)

    def inputs(self) -> dict[str, object]:
        unused = "" if self.friction_coefficient else "slip_safety_factor"
        return {key: value for key, value in super().inputs().items() if key != unused}


@frozen
class Lap:
    """The bolts fill the rows in turn, and each line of them has an equal share of the width."""

    bolts: int
    across: int
    hole: float
    end: float
    pitch: float
    width: float

    @property
    def rows(self) -> int:
        return math.ceil(self.bolts / self.across)


_PRELOAD = Formula("P = 0.7 * f_ub * A_s", "N", "thin_preload", "slip")
_SLIP = Formula("Q_bh = P * mu / gamma_h", "N", "thin_slip", "slip")
_SLIP_GROUP = Formula("N_s = n * gamma_b * Q_bh", "N", "thin_group", "slip")
_NET_AREA = Formula("A_n = (b - n_1 * d_0) * t", "mm2", "thin_net_area", "thin_bolts")
_NET = Formula(
    "N_n = min(1, 1 + 3 * n_1 / n * (n_1 * d_0 / b - 0.3)) * A_n * R_u / 1.25",
    "N",
    "thin_net_section",
    "thin_bolts",
)


def _refuse_conflicts(job: ThinJointJob, hole: float) -> None:
    if not job.friction_coefficient or job.width_mm or job.thickness_mm or job.ultimate_mpa:
        require(job, "thickness_mm", "ultimate_mpa")
    bolt = float(job.bolt_diameter_mm)
    if hole < bolt:
        refuse("hole_diameter_mm", "fault.too_small", value=hole, limit=bolt)
    if hole > bolt + 3:
        refuse("hole_diameter_mm", "fault.too_great", value=hole, limit=bolt + 3)
    least = {"end_distance_mm": hole / 2, "pitch_mm": hole, "width_mm": hole * job.bolts_across}
    for key, limit in least.items():
        if (value := getattr(job, key)) is not None and value <= limit:
            refuse(key, "fault.not_greater_than", value=value, limit=limit)
    if job.bolts and job.bolts < job.bolts_across:
        refuse("bolts_across", "fault.too_great", value=job.bolts_across, limit=job.bolts)


def _group_factor(bolts: int) -> float:
    return 0.8 if bolts < 5 else 0.9 if bolts < 10 else 1.0


def _per_bolt(trace: Trace, job: ThinJointJob, clear: float) -> dict[str, float]:
    """Values by their names in result.json."""
    d, t, ultimate = job.bolt_diameter_mm, job.thickness_mm or 0, job.ultimate_mpa or 0
    if job.friction_coefficient:
        preload = trace.step(_PRELOAD, f_ub=CLASSES[job.bolt_class][0], A_s=STRESS_AREAS[d])
        slip = trace.step(
            _SLIP, P=preload, mu=job.friction_coefficient, gamma_h=job.slip_safety_factor
        )
        return {"preload_kn": preload / 1e3, "slip_per_bolt_kn": slip / 1e3}
    factor = thin_bolts.bearing_factor(trace, d, t, has_washers=job.washers)
    return {
        "bearing_factor": factor,
        "bearing_per_bolt_kn": thin_bolts.bearing(trace, factor, d, t, ultimate) / 1e3,
        "tear_out_per_bolt_kn": thin_bolts.tear_out(trace, clear, t, ultimate) / 1e3,
        "shear_per_bolt_kn": thin_bolts.shear(trace, d, job.bolt_class) / 1e3,
    }


def _net_section(trace: Trace, job: ThinJointJob, bolts: int, hole: float, width: float) -> float:
    shared = {"b": width, "n_1": job.bolts_across, "d_0": hole}
    area = trace.step(_NET_AREA, t=job.thickness_mm or 0, **shared)
    return trace.step(_NET, n=bolts, A_n=area, R_u=job.ultimate_mpa or 0, **shared)


def _least_width(job: ThinJointJob, bolts: int, hole: float) -> float:
    step = 10 * job.bolts_across
    widths = range(round_up(3 * hole * job.bolts_across, step), 2001, step)
    if not job.thickness_mm:
        return widths[0]
    strong = (b for b in widths if _net_section(Trace(), job, bolts, hole, b) >= job.force_kn * 1e3)
    return next(strong, widths[-1])


def design_joint(job: ThinJointJob) -> Result:
    hole = job.hole_diameter_mm or job.bolt_diameter_mm + 1.0
    _refuse_conflicts(job, hole)
    calculation, force = Calculation(CLAUSES, job.kind), job.force_kn * 1e3
    trace = calculation.chapter("joint", message("say.thin_joint"))
    end = job.end_distance_mm or round_up(3 * hole, 5)
    pitch = job.pitch_mm or round_up(max(3 * hole, end + hole / 2), 5)
    is_friction = bool(job.friction_coefficient)
    clear = 0 if is_friction else thin_bolts.clear_distance(trace, hole, end, pitch)
    values = _per_bolt(trace, job, clear)
    modes = {
        key.removesuffix("_per_bolt_kn"): value * 1e3
        for key, value in values.items()
        if key.endswith("_per_bolt_kn")
    }

    def group(bolts: int) -> float:
        return bolts * min(modes.values()) * (_group_factor(bolts) if is_friction else 1)

    required = next(n for n in count(int(force / min(modes.values())) or 1) if group(n) >= force)
    bolts = job.bolts or min(round_up(required, job.bolts_across), _MOST_BOLTS)
    trace.say("say.thin_bolts", count=bolts, required=required)
    if is_friction:
        slip = trace.step(_SLIP_GROUP, n=bolts, gamma_b=_group_factor(bolts), Q_bh=modes["slip"])
        trace.check("thin_slip", force, slip, "N", "slip")
    else:
        trace.check("thin_bearing", force / bolts, modes["bearing"], "N", "aisi_bolts")
        trace.check("thin_tear_out", force / bolts, modes["tear_out"], "N", "aisi_bolts")
        trace.check("thin_bolt_shear", force / bolts, modes["shear"], "N", "thin_bolts")
    width = job.width_mm or _least_width(job, bolts, hole)
    lap, resistance = Lap(bolts, job.bolts_across, hole, end, pitch, width), group(bolts)
    if job.thickness_mm:
        net = _net_section(trace, job, bolts, hole, width)
        trace.check("thin_net_section", force, net, "N", "thin_bolts")
        values["net_section_kn"] = net / 1e3
        resistance = min(resistance, net) if job.width_mm else resistance
    _check_distances(trace, calculation, job, lap)
    values |= {
        "bolts_required": required,
        "bolts": bolts,
        "width_mm": width,
        "resistance_kn": resistance / 1e3,
        "utilisation": force / resistance,
    }
    unchecked = ["warn.thin_unchecked_joint"]
    unchecked += [] if job.thickness_mm else ["warn.thin_unchecked_net"]
    return Result(job, calculation, values, None, tuple(map(message, unchecked)), lap)


def _check_distances(trace: Trace, calculation: Calculation, job: ThinJointJob, lap: Lap) -> None:
    limits = [
        ("thin_end_distance", lap.hole, lap.end),
        ("thin_edge_distance", 1.5 * lap.hole, lap.width / lap.across / 2),
        *([("thin_pitch", 3 * lap.hole, lap.pitch)] if lap.rows > 1 else []),
    ]
    for limit in limits:
        trace.check(*limit, "mm", "thin_bolts", is_detailing=True)
    if lap.end < 3 * lap.hole:
        calculation.warn("warn.thin_short_end", limit=3 * lap.hole)
    if job.friction_coefficient and CLASSES[job.bolt_class][0] < 800:
        calculation.warn("warn.thin_weak_preload")
    if (lap.rows - 1) * lap.pitch > _LONG_JOINT * job.bolt_diameter_mm:
        calculation.warn("warn.thin_long_joint", limit=_LONG_JOINT)


_STARTER = """\
kind = "thin_bolted_joint"
force_kn = 55
bolt_diameter_mm = 16
bolt_class = "5.8"
# bolts = 4
bolts_across = 2
thickness_mm = 1.5
ultimate_mpa = 360
hole_diameter_mm = 17
end_distance_mm = 55
# width_mm = 200
# washers = true
# friction_coefficient = 0.3
"""

KIND = Kind(ThinJointJob, design_joint, _STARTER)
