"""A brick pier under a central or an eccentric force, plain or with meshes in its bed joints."""

import contextlib
from collections.abc import Iterable
from functools import partial
from itertools import chain, product
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from design.codes import sp15
from design.codes.sp15 import piers
from design.codes.sp15.eccentric import EccentricPier
from design.codes.sp15.piers import (
    BRICKS,
    MESH_STEELS,
    MORTARS,
    THICKEST_CROSSING_BAR,
    BrickType,
    Masonry,
    Mesh,
    check_proportion,
    mortar_factor,
)
from design.errors import RefusedError, refuse, refused_as
from design.frozen import frozen
from design.job import Count, Number, choice, one_of
from design.kinds import Kind
from design.members.edition import SNIP_MASONRY, SP15, EditionJob, MasonryCode
from design.members.job import Force, StrutJob
from design.members.report import Draft, design_force, lightest
from design.members.starters import starter
from design.result import Result

COURSE = 77
_HELD_TOP_FACTOR = 1.5  # the greatest effective length over the height, with the top held
_SIDES = tuple(range(380, 2070, 130))  # in half bricks
_CELLS, _SPACINGS = range(120, 29, -5), tuple(COURSE * courses for courses in range(5, 0, -1))
_MESH_KEYS = ("bar_diameter_mm", "mesh_cell_mm", "mesh_spacing_mm")
_TYPES = {
    "керамический": "ceramic",
    "глиняный": "ceramic",
    "clay": "ceramic",
    "силикатный": "silicate",
}


def _marks(numbers: Iterable[int]) -> Any:
    """With or without their M."""
    marks = {str(number): f"M{number}" for number in numbers}
    return one_of(marks.values, marks)


Brick = Annotated[str, _marks(BRICKS)]
Mortar = Annotated[str, _marks(MORTARS)]
MeshSteel = Annotated[
    str, one_of(lambda: MESH_STEELS, {"Вр-1": "Вр-I", "Вр500": "Вр-I", "A240": "A-I"})
]


class MasonryPierJob(StrutJob, EditionJob):
    IN_FORCE = SP15
    KEYS_IN_FORCE = ("eccentricity_mm", "moment_knm")

    code: MasonryCode = SNIP_MASONRY
    brick: Brick
    mortar: Mortar
    brick_type: Annotated[BrickType, choice(BrickType, _TYPES)] = "ceramic"
    width_mm: Count | None = Field(None, ge=300, le=3000)
    height_mm: Count | None = Field(None, ge=300, le=3000)
    rebar: MeshSteel | None = None
    bar_diameter_mm: Count | None = Field(None, ge=3, le=8)
    mesh_cell_mm: Count | None = Field(None, ge=30, le=120)
    mesh_spacing_mm: Number | None = Field(None, ge=65, le=400)
    free_top: bool | None = None
    plain_cement_mortar: bool = False
    eccentricity_mm: Number | None = Field(None, ge=0, le=1500)
    moment_knm: Force | None = None

    @property
    def eccentricity(self) -> float:
        """Along `height_mm`."""
        return self.eccentricity_mm or 1000 * (self.moment_knm or 0) / (self.force_kn or 1)

    @property
    def has_free_top(self) -> bool:
        """Unless told, the effective length shows it."""
        if self.free_top is None:
            return round(self.length / self.actual_length, 2) > _HELD_TOP_FACTOR
        return self.free_top

    @property
    def masonry(self) -> Masonry:
        return Masonry(
            int(self.brick[1:]), int(self.mortar[1:]), self.brick_type, self.plain_cement_mortar
        )

    @model_validator(mode="after")
    def _in_the_tables(self) -> Self:
        mortars = MORTARS[: len(BRICKS[self.masonry.brick])]
        if self.masonry.mortar not in mortars:
            refuse("mortar", "fault.mortar_for_brick", brick=self.brick, top=mortars[-1])
        self.excludes("eccentricity_mm", "moment_knm")
        if self.moment_knm:
            self.needs("force_kn")
            self.at_least("force_kn", 1)
        if self.free_top:
            self.needs("actual_length_m")
            self.at_least("length_m", 2 * self.actual_length / 1000)
        if self.has(*_MESH_KEYS):
            self.needs("rebar")
        if self.rebar:
            if self.masonry.mortar < piers.LEAST_MESH_MORTAR:
                refuse("mortar", "fault.mortar_for_mesh", least=piers.LEAST_MESH_MORTAR)
            if self.bar_diameter_mm not in (None, *(known := MESH_STEELS[self.rebar].diameters)):
                refuse("bar_diameter_mm", "fault.no_such_bar", choices=known)
        if not (self.width_mm and self.height_mm):
            self.needs("force_kn")
        return self


@frozen
class Pier:
    width: int
    height: int
    mesh: Mesh | None


def _meshes(job: MasonryPierJob) -> list[Mesh | None]:
    """Lightest first, and of equal weights the fewest."""
    if not job.rebar:
        return [None]
    steel = (piers.SP15_MESH_STEELS if job.is_in_force else MESH_STEELS)[job.rebar]
    offered = steel.diameters[: 3 if job.rebar == "Вр-I" else 1], _CELLS, _SPACINGS
    choices = [
        [given] if (given := getattr(job, key)) else sizes
        for key, sizes in zip(_MESH_KEYS, offered, strict=True)
    ]
    meshes = [Mesh(steel, *sizes) for sizes in product(*choices)]
    return [
        *sorted(
            meshes, key=lambda mesh: (mesh.diameter**2 / (mesh.cell * mesh.spacing), -mesh.spacing)
        )
    ]


def _verify(job: MasonryPierJob, report: Draft, pier: Pier) -> None:
    trace, sides = report.chapter("compression"), (pier.width, pier.height)
    force = design_force(report, trace, job.force_kn, job.gamma_n)
    found = piers.strength(trace, job.masonry, sides, job.length, pier.mesh)
    if force:
        trace.check("member_buckling", force, found.capacity, "N", "compression")
    check_proportion(
        trace,
        job.masonry.brick,
        job.masonry.mortar,
        side=min(sides),
        height=job.actual_length,
        has_free_top=job.has_free_top,
    )
    report.values |= {"width_mm": pier.width, "height_mm": pier.height}
    if mesh := pier.mesh:
        report.values |= dict(
            zip(_MESH_KEYS, (mesh.diameter, mesh.cell, mesh.spacing), strict=True)
        )
        report.values["mesh_percent"] = found.mesh_percent
    report.values |= {
        "slenderness": found.slenderness,
        "resistance_mpa": found.resistance,
        "elastic_characteristic": found.elastic,
        "phi": found.phi,
        "capacity_kn": found.capacity / 1000,
    }
    if job.eccentricity:
        heights = job.length, job.actual_length
        eccentric = EccentricPier(job.masonry, pier.mesh, *sides, *heights, job.eccentricity)
        capacity = eccentric.check(report.chapter("axial_bending"), force, found)
        report.values["eccentricity_mm"] = job.eccentricity
        report.values["capacity_kn"] = min(capacity, found.capacity) / 1000


def _chosen(job: MasonryPierJob) -> Pier:
    sides = {(job.width_mm or side, job.height_mm or side): 0 for side in _SIDES}
    options = [Pier(*size, mesh) for size, mesh in product(sides, _meshes(job))]

    def is_in_range(pier: Pier) -> bool:
        with contextlib.suppress(RefusedError):
            _verify(job, Draft(), pier)
            return True
        return False

    in_range = filter(is_in_range, options)
    first = next(in_range, None)
    return lightest(chain([first], in_range), partial(_verify, job)) if first else options[-1]


def design(job: MasonryPierJob) -> Result:
    report, pier = (
        job.report_with(sp15.CLAUSES if job.is_in_force else sp15.SNIP_CLAUSES),
        _chosen(job),
    )
    report.assume(
        "assumed.free_top" if job.has_free_top else "assumed.held_top", length=job.length_m
    )
    if job.eccentricity:
        report.assume("assumed.eccentric_load", eccentricity=job.eccentricity, side=pier.height)
    else:
        report.assume("assumed.pier_load")
    if mortar_factor(job.masonry.mortar, is_plain_cement=True) < 1:
        report.assume("assumed.cement_mortar" if job.plain_cement_mortar else "assumed.lime_mortar")
    with refused_as("length_m"):
        _verify(job, report, pier)
    if any((side + 10) % 130 for side in (pier.width, pier.height)):
        report.warn("warn.brick_module")
    if pier.mesh and pier.mesh.diameter > THICKEST_CROSSING_BAR:
        report.warn("warn.thick_mesh")
    report.omit("second_moment" if job.eccentricity else "eccentricity", "masonry_winter")
    return report.result(pier)


KIND = Kind(MasonryPierJob, design, starter("masonry_pier"))
