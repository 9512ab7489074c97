"""The crane runway as a kind of job."""

from design.calculation import Calculation, Trace, governing
from design.catalog.profiles import Profile
from design.crane_beam.basis import Basis
from design.crane_beam.beam import CraneBeam
from design.crane_beam.clauses import CLAUSES
from design.crane_beam.job import CraneBeamJob
from design.crane_beam.model import runway_model
from design.crane_beam.roles import ROLES
from design.crane_beam.sizing import Runway, choose, record, with_section
from design.errors import refuse
from design.kinds import Kind
from design.loads import cranes
from design.messages import message
from design.model import takeoff
from design.result import Result
from design.steel.supply import Supply, welding_of

_STRONGEST_STEEL = 440  # Ryn, MPa: SP 16 clause 8.3.3
_LEFT_OUT = "columns", "rail", "actions"

_STARTER = """\
kind = "crane_beam"

span_m = 6
bays = 3
steel = "С255"
# beam_type = "welded"
# section = "45Ш1"
# braking_girder = true
# rail = "КР70"
# end_stops = false

[crane]
count = 2
capacity_t = 10
duty = "5К"
rail_level_m = 8.15
gauge_m = 22.5
wheel_load_kn = 95
wheel_base_m = 4.4
width_m = 5.4
trolley_t = 2.4
crane_t = 15.8
# speed_m_min = 80
# buffer_height_m = 0.8

[title_block]
designation = "0000"
site = ""
building = ""
organisation = ""
"""


def _values(beam: CraneBeam) -> dict[str, float | str]:
    basis, loads, silent = beam.basis, beam.basis.loads, Trace()
    ordinates = max(train.on_column for train in basis.trains)
    on_column = basis.job.gamma_n * cranes.LOAD_FACTOR * ordinates / 1000
    return {
        "section": beam.section.name,
        "rail": basis.job.rail_name,
        "moment_knm": beam.greatest_moment(silent) / 1e6,
        "side_moment_knm": loads.across * basis.greatest_moment / 1e6,
        "reaction_kn": beam.reaction(silent) / 1000,
        "deflection_mm": beam.sag(silent),
        "side_deflection_mm": beam.sway(silent),
        "column_max_kn": on_column * loads.greatest,
        "column_min_kn": on_column * loads.least,
        "column_across_kn": on_column * loads.braking,
        "column_dead_kn": beam.line_load * basis.span / 1000,
        "along_kn": loads.along / 1000,
        "tie_kn": basis.tie_force / 1000,
        "impact_kn": loads.impact / 1000,
    }


def design_beam(
    job: CraneBeamJob, supply: Supply, section: Profile | None = None
) -> tuple[Calculation, Runway]:
    if supply.steel(10).r_yn > _STRONGEST_STEEL:
        refuse("steel", "fault.crane_steel", limit=_STRONGEST_STEEL)
    calculation = Calculation({**supply.edition.clauses, **CLAUSES}, job.kind)
    trace, crane = calculation.chapter("loads", message("crane.loads")), job.crane
    trace.say("crane.cranes", count=crane.count, capacity=crane.capacity_t, duty=crane.duty)
    basis = Basis(job, supply, cranes.wheel_loads(trace, crane, job.gamma_n))
    psi = basis.trains[-1].factor
    trace.say("crane.envelope", m=basis.greatest_moment, y=basis.end_shear, psi=float(psi))
    beam = with_section(basis, section) if section else choose(basis)
    return calculation, record(calculation, beam)


def design_runway(job: CraneBeamJob) -> Result:
    calculation, runway = design_beam(job, Supply(*welding_of(job, job.steel), job.steel))
    basis = runway.beam.basis
    values, model, worst = _values(runway.beam), None, governing(calculation.checks)
    if calculation.ok and worst:
        model = runway_model(runway, worst.ratio)
        values["total_mass_kg"] = takeoff.mass_of_all(takeoff.marks(model), model.copies)
    left_out = [message(f"crane.unchecked_{topic}") for topic in _LEFT_OUT]
    if not job.end_stops:
        left_out.append(message("crane.unchecked_stops", force=basis.loads.impact / 1000))
    return Result(job, calculation, values, model, tuple(left_out), runway)


KIND = Kind(CraneBeamJob, design_runway, _STARTER, ROLES)
