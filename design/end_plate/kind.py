"""The job and the checks of a beam splice on end plates."""

from functools import partial
from typing import Annotated

import numpy as np
from pydantic import Field

from design.calculation import Calculation, Formula, Trace
from design.catalog.profiles import Profile, find_profile
from design.codes.steel import bending, bolts
from design.end_plate.model import splice_model
from design.errors import refuse, refused_as
from design.job import Number, SteelJob, SteelName, Text
from design.kinds import TITLE_BLOCK, Kind
from design.members.steel.job import ParallelSeries
from design.messages import message
from design.model.records import Forces
from design.plane import round_down
from design.result import Result
from design.search import first_passing
from design.steel.clauses import clauses
from design.steel.connections.end_plate import SURFACE, EndPlate, MemberEnd, design_end_plate
from design.steel.members import BENT_STRESS
from design.steel.roles import PartRoles
from design.steel.supply import Supply, welding_of
from design.steel.welded import Plates, SectionForces

_LEAST_HEIGHT = 240  # that holds a row of bolts inside each flange
_FIRST_BOLTS = 0, 20, 24, 27  # to try first, where the lightest slip under tension

_SLIP = Formula("u = 2 * Q / (n * N_bh) + T / (n * P_b)", "", "pulled_slip", "friction")

Moment = Annotated[Number, Field(ge=-10_000, le=10_000)]


class EndPlateJob(SteelJob):
    steel: SteelName
    series: ParallelSeries
    section: Text = Field(min_length=1, max_length=30)
    length_m: Number = Field(ge=0.5, le=12)
    moment_knm: Moment
    other_moment_knm: Moment = 0
    shear_kn: Number = Field(ge=0, le=10_000)
    tension_kn: Number = Field(0.0, ge=-10_000, le=10_000)

    @property
    def forces(self) -> SectionForces:
        """Sagging is positive. Each moment acts with the same shear and axial force."""
        moments = np.array([self.moment_knm, self.other_moment_knm]) * self.gamma_n * 1e6
        each = np.full(2, self.gamma_n * 1e3)
        return SectionForces(-self.tension_kn * each, moments, self.shear_kn * each)

    @property
    def greatest(self) -> Forces:
        pull, moment = 1e3 * self.gamma_n * self.tension_kn, float(np.abs(self.forces.moment).max())
        return Forces(max(pull, 0), max(-pull, 0), 1e3 * self.gamma_n * self.shear_kn, moment)


def _section(job: EndPlateJob, supply: Supply) -> Profile:
    with refused_as("section"):
        section = find_profile(job.section, job.series)
    if section.height < _LEAST_HEIGHT:
        refuse("section", "fault.shallow_beam", least=_LEAST_HEIGHT)
    if not supply.is_rolled(section):
        fields = {"code": job.code, "steel": job.steel, "section": section.name}
        refuse("section", "fault.not_rolled", **fields)
    return section


def _check_beam(trace: Trace, section: Profile, r_y: float, forces: Forces) -> None:
    """At the plate. Its tested welds of full penetration are as strong as the flanges."""
    axial = forces.tension or forces.compression
    stress = trace.step(BENT_STRESS, N=axial, A=section.area, M=forces.moment, W=section.modulus_x)
    trace.check("spliced_beam", stress, r_y, "MPa", "axial_bending")
    bending.check_shear(trace, forces.shear, section, r_y)
    # The axial force counts as the moment that stresses the web's edge as much.
    moment = forces.moment + axial / section.area * 2 * section.inertia_x / section.web_height
    bending.check_reduced_stress(trace, section, r_y, moment=moment, shear=forces.shear)


def _check_pulled_slip(trace: Trace, plate: EndPlate, forces: Forces) -> None:
    """Tension eases the plates apart. As without it, half of the bolts hold the shear."""
    count = len(plate.holes)
    each = bolts.friction_capacity(Trace(), plate.size, SURFACE, planes=1, count=count)
    known = {"n": count, "N_bh": each, "P_b": bolts.pretension(Trace(), plate.size)}
    use = trace.step(_SLIP, Q=forces.shear, T=forces.tension, **known)
    trace.check("pulled_slip", use, 1, "", "friction")


def _design_plate(
    supply: Supply, end: MemberEnd, forces: Forces, trace: Trace, first_bolt: int
) -> EndPlate:
    plate = design_end_plate(trace, supply, end, first_bolt)
    if forces.tension and forces.shear:
        _check_pulled_slip(trace, plate, forces)
    return plate


def design(job: EndPlateJob) -> Result:
    supply, forces = Supply(*welding_of(job, job.steel), job.steel), job.greatest
    section, calculation = _section(job, supply), Calculation(clauses(supply.edition), job.kind)
    trace = calculation.chapter("beam", message("role.spliced_beam"))
    _check_beam(trace, section, supply.steel(section).r_y, forces)
    use = trace.worst
    trace = calculation.chapter("splice", message("role.beam_splice"))
    trace.say("say.splice_sides")
    plates = Plates(section.width, section.flange, section.web)
    end = MemberEnd(
        plates, section.height, 0, job.forces, section.web, web_run=round_down(section.flat_web, 2)
    )
    design_plate = partial(_design_plate, supply, end, forces)
    plate = design_plate(trace, first_passing(_FIRST_BOLTS, design_plate))
    values: dict[str, float | str] = {
        "section": section.name,
        "plate_thickness_mm": plate.thickness,
        "plate_width_mm": plate.width,
        "plate_height_mm": plate.ends[1] - plate.ends[0],
        "bolt_diameter_mm": plate.size.diameter,
        "bolt_count": len(plate.holes),
        "pretension_kn": bolts.pretension(Trace(), plate.size) / 1000,
    }
    length = round(1000 * job.length_m)
    model = splice_model(supply, section, plate, length, forces, use) if calculation.ok else None
    return Result(job, calculation, values, model, (message("warn.splice_unchecked"),), plate)


_STARTER = """\
kind = "end_plate"
# code = "SP 16.13330.2017"
steel = "С255"
series = "GOST R 57837 Б"
section = "40Б2"
length_m = 3

moment_knm = 150
# other_moment_knm = -40
shear_kn = 80
# tension_kn = 50
# gamma_n = 1.0
"""

_ROLES = PartRoles({"spliced_beam": "beam/spliced_beam", "frame_end_plate": "splice/frame_*"})
KIND = Kind(EndPlateJob, design, _STARTER + TITLE_BLOCK, _ROLES)
