"""Designs a building: lay out, analyse and size in turns, check, and build into one model."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from design.building.advice import advise
from design.building.analyse import Analysis, analyse, settle
from design.building.bracing.system import Bracing
from design.building.forces import Forces
from design.building.frames import Frames, overloaded
from design.building.framing.column_struts import strut_level, strutted
from design.building.framing.truss_frames import ROOM, TrussFrames
from design.building.geometry import Geometry, truss_geometry
from design.building.job import BuildingJob
from design.building.rails.system import Rails
from design.building.refusals import refuse_geometry, refuse_job
from design.building.scheme import Scheme
from design.building.spare_gussets import add_spare_gussets
from design.building.system import Basis, System
from design.calculation import Calculation
from design.crane_beam.clauses import CLAUSES as CRANE_CLAUSES
from design.frozen import frozen
from design.light_steel.basis import CLAUSES as THIN_CLAUSES
from design.messages import message
from design.model import takeoff
from design.model.builder import ModelBuilder
from design.model.records import Model
from design.plane import round_up
from design.result import OnDemand, Result
from design.steel.cautions import warn_of_stock, warn_of_transport
from design.steel.clauses import clauses
from design.steel.supply import Supply, welding_of

if TYPE_CHECKING:
    from design.building.cranes.track import Track

_TRANSPORT_HEIGHT_M = 3.85
_MOST_MENDINGS, _INSET_STEP = 4, 25
_MENDED_BY_DEPTH = "column", "rafter", "knee", "splice", "ridge", "base", "frame", "whole"
_LEFT_OUT = "foundations", "cladding", "erection", "seismic", "fire"


@frozen
class Building:
    geometry: Geometry
    frames: Frames
    systems: Sequence[System]
    analysis: Analysis


def _frames(job: BuildingJob, least_inset: int) -> Iterator[tuple[Frames, "Track | None"]]:
    """Each is tried if the one before it fails."""
    supply = Supply(*welding_of(job, job.steel, job.chord_steel or job.steel), job.steel)
    if job.frame == "tapered":
        from design.building.framing.tapered_frames import TaperedFrames  # slow to load
        from design.building.framing.tapered_sizes import layouts, tapered_geometry

        for layout in layouts(job):
            yield TaperedFrames(Basis(job, tapered_geometry(job, layout), supply), layout), None
        return
    basis = Basis(job, truss_geometry(job, least_inset), supply)
    if job.crane:
        from design.building.cranes.track import Track  # slow to load

        track = Track(basis.geometry, supply)
        yield TrussFrames(replace(basis, geometry=track.with_struts(basis.geometry))), track
        return
    if strut_level(basis.geometry):
        trial = TrussFrames(basis)
        forces = analyse(job, trial.geometry, _laid_out(trial)[0]).forces
        if rows := strutted(trial, forces):
            yield TrussFrames(replace(basis, geometry=replace(basis.geometry, rows=rows))), None
    yield TrussFrames(basis), None


def _laid_out(frames: Frames, track: "Track | None" = None) -> tuple[Scheme, list[System]]:
    """The systems are in the order of building: each finds the faces of those before it."""
    basis, scheme = frames.basis, Scheme()
    refuse_geometry(basis.geometry)
    systems: list[System] = [frames]
    if track and isinstance(frames, TrussFrames):
        from design.building.cranes.system import Cranes  # slow to load

        systems.append(Cranes(frames, track))
    systems += Bracing(basis, frames), Rails(basis, frames)
    for system in systems:
        system.add_bars(scheme)
    return scheme, systems


def _model(building: Building, calculation: Calculation) -> Model | None:
    builder = ModelBuilder()
    for system in building.systems:
        if calculation.ok:
            system.build(builder, calculation, building.analysis.forces)
    if not calculation.ok:
        return None
    if isinstance(building.frames, TrussFrames):
        add_spare_gussets(builder, building.frames)
    return builder.finish(building.geometry.grid, 0)


def design_building(job: BuildingJob) -> Result:
    refuse_job(job)
    job = job.model_copy(update={"gamma_n": job.importance})
    result = _first_passing(job)
    advise(result.calculation, job, lambda smaller: _first_passing(smaller).checks)
    return result


def _first_passing(job: BuildingJob, least_inset: int = 0) -> Result:
    """Where the trusses of two spans would touch, their supports move apart."""
    for frames, track in _frames(job, least_inset):
        result = _mended(job, frames, track)
        cramped = [check.demand for check in result.checks if check.name == ROOM and not check.ok]
        if cramped and (job.roof_only or not job.sections.inner_column):
            return _first_passing(job, round_up(cramped[0], _INSET_STEP))
        is_tapered = job.frame == "tapered"
        if all(c.ok for c in result.checks if c.element in _MENDED_BY_DEPTH or not is_tapered):
            break
    return result


def _mended(job: BuildingJob, frames: Frames, track: "Track | None") -> Result:
    """What is welded to a frame is checked last. If it is too much, the frame is made stouter."""
    result = first = _designed(job, frames, track)
    for _ in range(_MOST_MENDINGS):
        if not (stouter := frames.stouter(overloaded(result.checks))):
            break
        result = _designed(job, frames := stouter, track)
    return result if result.ok else first


def _designed(job: BuildingJob, frames: Frames, track: "Track | None") -> Result:
    (scheme, systems), geometry = _laid_out(frames, track), frames.basis.geometry

    def resize(forces: Forces) -> None:
        for system in systems:
            system.resize(scheme, forces)

    analysis = settle(job, geometry, scheme, resize)
    cited = CRANE_CLAUSES | THIN_CLAUSES | clauses(frames.basis.supply.edition)
    calculation = Calculation(cited, job.kind)
    analysis.record(calculation)
    for system in systems:
        system.check(calculation, analysis.forces)
    building = Building(geometry, frames, systems, analysis)
    model = _model(building, calculation)
    values = {name: value for system in systems for name, value in system.values().items()}
    values |= analysis.values
    if model:
        warn_of_transport(calculation, model, job.transport_length_m, _TRANSPORT_HEIGHT_M)
        warn_of_stock(calculation, job, model)
        mass, area = takeoff.total_mass(model), geometry.width * geometry.length / 1e6
        values = {"total_mass_kg": mass, "steel_kg_m2": mass / area, **values}
    left_out = [message(f"building.unchecked_{topic}") for topic in _LEFT_OUT]
    left_out += [item for system in systems for item in system.not_checked()]
    extras = OnDemand(analysis=analysis.as_json)
    return Result(job, calculation, values, model, tuple(left_out), building, extras)
