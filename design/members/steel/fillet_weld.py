"""Side fillet welds that join a pair of angles or lapped plates to a gusset."""

import math
from functools import partial
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from design.calculation import Formula, Trace
from design.codes.steel import welds
from design.codes.steel.welds import Fillet, Joint
from design.errors import refuse
from design.frozen import frozen
from design.job import Count, Number, choice
from design.kinds import Kind
from design.members.report import Draft, Report, design_force, lightest
from design.members.starters import starter
from design.members.steel.eccentric_group import WELD_FLOW, GroupJob
from design.members.steel.job import WeldedJob
from design.members.steel.joint_models import fillet_welded
from design.members.steel.models import with_model
from design.model.records import Forces
from design.plane import round_up
from design.result import Result
from design.search import first_passing

JointType = Literal["angles", "lap"]
WeldLength = Annotated[Count, Field(ge=15, le=3000)]

_METAL = Formula("l_f = N / (beta_f * k_f * R_wf * gamma_c)", "mm", "weld_metal_length", "fillet")
_FUSION = Formula(
    "l_z = N / (beta_z * k_f * 0.45 * R_un * gamma_c)", "mm", "weld_fusion_length", "fillet"
)
_REQUIRED = Formula(
    "l = max(k * max(l_f, l_z) / n, 40, 4 * k_f) + 10",
    "mm",
    "weld_required_length",
    "fillet_limits",
)
_POLAR = Formula("J = n * (l_w**2 / 12 + b**2 / 4)", "mm3", "group_inertia", "fillet_moment")
_LAP_THICKNESSES = 5  # the least lap


class FilletWeldJob(GroupJob, WeldedJob):
    joint: Annotated[JointType, choice(JointType)]
    thickness_mm: Number = Field(ge=3, le=60)
    base_thickness_mm: Number = Field(ge=3, le=80)
    width_mm: Count | None = Field(None, ge=20, le=1000)
    leg_mm: Count | None = Field(None, ge=2, le=30)
    heel_share: Number | None = Field(None, ge=0.5, le=0.8)
    heel_length_mm: WeldLength | None = None
    toe_length_mm: WeldLength | None = None
    weld_count: Count | None = Field(None, ge=1, le=8)
    length_mm: WeldLength | None = None

    @property
    def groups(self) -> dict[str, tuple[float, int]]:
        """By the key of their length: each group's share of the force, and its number of welds."""
        if self.joint == "lap":
            return {"length_mm": (1, self.weld_count or 2)}
        share = self.heel_share or 0.7
        return {"heel_length_mm": (share, 2), "toe_length_mm": (round(1 - share, 9), 2)}

    @model_validator(mode="after")
    def _suits_the_joint(self) -> Self:
        of_angles = "heel_share", "heel_length_mm", "toe_length_mm"
        of_lap = "weld_count", "length_mm"
        for key in filter(self.has, of_angles if self.joint == "lap" else of_lap):
            refuse(key, "fault.excludes", other=f'joint = "{self.joint}"')
        if self.joint == "lap":
            self.needs("weld_count")
        if self.is_eccentric:
            if self.weld_count not in (2, 4):
                refuse("moment_knm" if self.moment else "shear_kn", "fault.eccentric_welds")
            self.needs("width_mm")
        elif not all(map(self.has, ("leg_mm", *self.groups))):
            self.needs("force_kn")
        self.at_least("width_mm", 3 * self.thickness_mm)
        return self


@frozen
class FilletWelds:
    fillets: tuple[Fillet, ...]  # one for each group
    welding: welds.Welding
    width: float  # of the part: where none is given, a likely one


def _check_group(job: FilletWeldJob, joint: Joint, trace: Trace, fillet: Fillet) -> float:
    """Return the force on a mm at a weld's end. A weld counts as a line on the plate's edge."""
    assert job.weld_count and job.width_mm
    working = min(fillet.length - 10, joint.longest_flank(fillet.leg))
    whole = job.weld_count * working
    trace.say("say.weld_group", count=job.weld_count, length=float(working))
    polar = trace.step(_POLAR, n=whole, l_w=working, b=job.width_mm)
    flow = trace.step(WELD_FLOW, n=whole, J=polar, x=working / 2, y=job.width_mm / 2, **job.actions)
    welds.check_fillet(
        trace, joint, fillet, flow * whole, runs=job.weld_count, is_flank=True, gamma_c=job.gamma_c
    )
    return flow


def _verify_group(job: FilletWeldJob, joint: Joint, report: Draft, leg: int) -> tuple[Fillet, ...]:
    lap = round_up(_LAP_THICKNESSES * min(job.thickness_mm, job.base_thickness_mm), 10)
    least = max(welds.shortest(leg), lap)
    chosen = range(least, max(least, round_up(joint.longest_flank(leg) + 10, 10)) + 1, 10)
    fillets = (Fillet(leg, length) for length in ([job.length_mm] if job.length_mm else chosen))
    fillet = first_passing(fillets, partial(_check_group, job, joint))
    flow = _check_group(job, joint, report.chapter("weld"), fillet)
    report.values |= {"leg_mm": leg, "length_mm": fillet.length, "weld_force_kn_m": flow}
    report.assume("say.group_forces", **job.in_user_units)
    return (fillet,)


def _verify(job: FilletWeldJob, joint: Joint, report: Draft, leg: int) -> tuple[Fillet, ...]:
    if job.is_eccentric:
        return _verify_group(job, joint, report, leg)
    trace, (beta_f, beta_z) = report.chapter("weld"), joint.welding.betas(leg)
    force = design_force(report, trace, job.force_kn, job.gamma_n)
    report.values |= {"leg_mm": leg, "fusion_resistance_mpa": 0.45 * joint.r_un}
    totals = {}
    if force:
        inputs = {"N": force, "k_f": leg, "gamma_c": job.gamma_c}
        totals["l_f"] = trace.step(_METAL, beta_f=beta_f, R_wf=joint.welding.r_wf, **inputs)
        totals["l_z"] = trace.step(_FUSION, beta_z=beta_z, R_un=joint.r_un, **inputs)
        report.values |= {"weld_metal_length_mm": totals["l_f"], "fusion_length_mm": totals["l_z"]}
    fillets, capacities, longest = [], [], joint.longest_flank(leg)
    for key, (share, runs) in job.groups.items():
        trace, required = report.chapter(key.replace("length_mm", "weld")), 0.0
        if force:
            required = trace.step(_REQUIRED, k=share, n=runs, k_f=leg, **totals)
            report.values[f"required_{key}"] = required
        chosen = max(round_up(min(required, longest + 10), 10), welds.shortest(leg))
        fillets.append(fillet := Fillet(leg, getattr(job, key) or chosen))
        report.values[key] = fillet.length
        welds.check_fillet(
            trace, joint, fillet, share * force, runs=runs, is_flank=True, gamma_c=job.gamma_c
        )
        working = runs * min(fillet.length - 10, longest)
        capacities.append(working * joint.strength_per_mm(leg) * job.gamma_c / share)
    report.values["capacity_kn"] = min(capacities) / 1000
    return tuple(fillets)


def design(job: FilletWeldJob) -> Result:
    report, is_lap = Report(job, job.edition.clauses), job.joint == "lap"
    part = job.metal_in("thickness_mm", "sheet" if is_lap else "shape")
    base = job.metal_in("base_thickness_mm")
    joint = welds.joint(job.edition, job.process(report, part.steel), part, base)
    on_edge = welds.joint(job.edition, joint.welding, part, base, "cut" if is_lap else "rounded")
    # The smallest leg takes the least metal. One that is chosen also fits the part's edge.
    least = max(joint.least_leg, min(4, math.floor(on_edge.greatest_leg)))
    legs = range(least, max(least, math.floor(on_edge.greatest_leg)) + 1)
    leg = job.leg_mm or lightest(legs, partial(_verify, job, joint))
    fillets = _verify(job, joint, report, leg)
    if on_edge.greatest_leg < leg <= joint.greatest_leg:
        report.warn("warn.leg_over_edge", limit=on_edge.greatest_leg)
    report.omit("joined_parts", "steel_service")
    width = job.width_mm or round_up(max(12 * job.thickness_mm, fillets[0].length / 4), 5)
    runs = [*fillets] * (job.weld_count or 2)
    sizes = (job.thickness_mm, job.base_thickness_mm), width, runs
    build = partial(fillet_welded, job.steel, *sizes, joint.welding, has_angles=not is_lap)
    # Neither the force's sign nor the parts' stress is known.
    pulled = Forces(tension=job.force or math.inf)
    return with_model(report.result(FilletWelds(fillets, joint.welding, width)), job, build, pulled)


KIND = Kind(FilletWeldJob, design, starter("fillet_weld"))
