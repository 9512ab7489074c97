"""Three equal boards nailed from both faces, the middle one pulled from the outer two."""

import math
from functools import partial

from pydantic import Field

from design.calculation import Formula
from design.codes.snip_timber import nails
from design.codes.snip_timber.materials import BOARD_WIDTHS
from design.codes.sp64.nails import pitch_factor
from design.errors import refuse
from design.frozen import frozen
from design.job import Count, Number
from design.kinds import Kind
from design.members.job import AxialJob
from design.members.report import Draft, design_force, lightest
from design.members.starters import starter
from design.members.timber.job import ServiceClass, WoodJob
from design.plane import EPSILON, round_down, round_up
from design.result import Result

MOST_NAILS = 200
_HANDY_LAP = 8  # nails in a row, past which a wider board is tried

_NAIL = Formula("T = T_1 + T_2", "N", "nail_capacity", "nail")
_JOINT = Formula("N_u = n * T", "N", "nail_joint_capacity", "nail")
_BOARD = Formula("N_t = b * t * R_t", "N", "strength_capacity", "tension")


class NailedJointJob(AxialJob, WoodJob):
    grade: Count = Field(2, ge=1, le=2)
    service_class: ServiceClass | None = None
    thickness_mm: Number = Field(ge=10, le=100)
    width_mm: Count | None = Field(None, ge=40, le=300)
    nail_diameter_mm: Number = Field(ge=2, le=6)
    nail_length_mm: Number = Field(ge=30, le=300)
    nail_count: Count | None = Field(None, ge=2, le=MOST_NAILS)
    made_on_site: bool = True


@frozen
class NailGrid:
    """Nails fill the grid across, then along, and are driven from each face in turn."""

    width: int
    count: int
    rows: int  # along the grain
    row_pitch: int
    pitch: int
    end: int

    @property
    def columns(self) -> int:
        return math.ceil(self.count / self.rows)

    @property
    def lap(self) -> int:
        return 2 * self.end + (self.columns - 1) * self.pitch


def _grid(job: NailedJointJob, width: int, count: int) -> NailGrid:
    diameter = job.nail_diameter_mm
    least = round_up(nails.ROW_DISTANCE * diameter, 5)
    # An even number of rows keeps nails off the pith, where a board splits.
    most = max(1, round_down(width / least - 1, 2))
    rows = min(most, max(2, round_up(count / math.ceil(count / most), 2)))
    factor = pitch_factor(job.timber) if job.is_in_force else 1
    pitch = round_up(factor * nails.pitch_along_grain(job.thickness_mm, diameter), 5)
    end = round_up(nails.END_DISTANCE * diameter, 5)
    return NailGrid(width, count, rows, round_down(width / (rows + 1), 5), pitch, end)


def _verify_board(job: NailedJointJob, force: float, report: Draft, grid: NailGrid) -> None:
    trace, least = report.chapter("boards"), nails.ROW_DISTANCE * job.nail_diameter_mm
    trace.check("nail_board", least, job.thickness_mm, "mm", "nail_embedment", is_detailing=True)
    trace.check("nail_rows", least, grid.row_pitch, "mm", "nail_spacing", is_detailing=True)
    trace.say("say.nail_grid", rows=grid.rows, pitch=grid.pitch, end=grid.end, lap=grid.lap)
    resistance = job.material.in_tension(trace, is_made_on_site=job.made_on_site)
    capacity = trace.step(_BOARD, b=grid.width, t=job.thickness_mm, R_t=resistance)
    if force:
        trace.check("board_tension", force, capacity, "N", "tension")


def design(job: NailedJointJob) -> Result:
    if not job.nail_count:
        job.needs("force_kn")
    diameter = job.nail_diameter_mm
    if job.nail_length_mm < (least := job.thickness_mm + 2 + 5.5 * diameter):
        refuse("nail_length_mm", "fault.short_nail", least=least)
    report = job.open_report()
    report.assume("assumed.made_on_site" if job.made_on_site else "assumed.made_in_shop")
    trace = report.chapter("nails")
    force = design_force(report, trace, job.force_kn, job.gamma_n)
    nail = nails.nail(trace, job.material, job.thickness_mm, diameter, job.nail_length_mm)
    first, *second = nail.seams
    each = trace.step(_NAIL, T_1=first, T_2=second[0]) if second else first
    count = job.nail_count or min(MOST_NAILS, max(1, math.ceil(force / each - EPSILON)))
    capacity = trace.step(_JOINT, n=count, T=each)
    if force:
        trace.check("nails", force, capacity, "N", "nail")
    # Each outer board takes half the force, so each face needs half the nails.
    placed = job.nail_count or max(4, round_up(count, 2))
    if placed != count:
        trace.say("say.nails_paired", count=placed)
    elif count % 2:
        report.warn("warn.odd_nails", count=count + 1)
    if job.nail_length_mm > 3 * job.thickness_mm + 4:
        report.warn("warn.nail_sticks_out", length=job.nail_length_mm - 3 * job.thickness_mm)
    grids = [
        _grid(job, width, placed) for width in ([job.width_mm] if job.width_mm else BOARD_WIDTHS)
    ]
    handy = [grid for grid in grids if grid.columns <= _HANDY_LAP] or grids[-1:]
    # Boards that are chosen are as strong as their nails.
    grid = lightest(handy, partial(_verify_board, job, capacity))
    _verify_board(job, force, report, grid)
    report.values |= {
        "embedment_mm": max(0.0, nail.embedment),
        "shear_planes": len(nail.seams),
        "nail_capacity_kn": each / 1000,
        "nail_count": count,
        "capacity_kn": capacity / 1000,
        "nails_drawn": placed,
        "width_mm": grid.width,
        "lap_mm": grid.lap,
    }
    report.omit("nail_slip")
    return report.result(grid)


KIND = Kind(NailedJointJob, design, starter("nailed_joint"))
