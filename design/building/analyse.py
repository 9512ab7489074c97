"""The analysis of the whole building, in turns with its sizing, and the checks of the whole."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from design.analysis.space_frame import SpaceFrame
from design.building.export import analysis_json
from design.building.forces import Forces
from design.building.foundations import FoundationLoad, foundation_loads
from design.building.geometry import Geometry
from design.building.job import BuildingJob
from design.building.loading import Loading
from design.building.mesh import SchemeMesh
from design.building.movements import Movement, drifts, rail_drift, sags
from design.building.scheme import LINK, Scheme
from design.calculation import Calculation, Trace
from design.codes.sp20 import wind
from design.codes.sp20.deflection import check_deflection
from design.loads import notes
from design.loads.shell import lying_cases, winds
from design.messages import Message, message

LEAST_BUCKLING_FACTOR = 1.3  # γs of SP 16 clause 4.3.2
_FREE_PASSES, _MOST_PASSES = 2, 12
_NEAR_TIE = 1.001  # of two buckling factors, which are then both found
_WAYS = ("across", "along")


class Analysis:
    """Of the scheme with its present sections."""

    def __init__(
        self, geometry: Geometry, scheme: Scheme, mesh: SchemeMesh, loading: Loading
    ) -> None:
        self._geometry, self._loading = geometry, loading
        sections = {
            group: (section.area, section.i_strong, section.i_weak, section.i_torsion)
            for group, section in scheme.sections.items()
        }
        self._frame = frame = SpaceFrame(
            mesh.mesh, np.array([sections[b.group] for b in mesh.bars])
        )
        masses = loading.masses()
        self.frequencies = [frame.frequency(masses, axis) for axis in range(len(_WAYS))]
        self._loads = loads = loading.loads(self._dynamic_factors(Trace()))
        response = frame.solve(
            np.array([load.nodal for load in loads]), np.array([load.line for load in loads])
        )

        def moved(factors: np.ndarray) -> np.ndarray:
            return np.tensordot(factors, response.movements[..., :3], 1)

        self.sags = sags(geometry, mesh, moved(loading.sagging_factors()))
        self.drifts = drifts(geometry, mesh, moved(loading.swaying_factors()))
        self.rail_drift = rail_drift(
            geometry, scheme, mesh, response.movements[len(loading.cases) :]
        )
        across = [*self.drifts[:1], *filter(None, [self.rail_drift])]
        listed = loading.combinations(response.forces)
        self.forces = Forces(
            scheme,
            mesh,
            listed,
            loading.design_factors(listed),
            response,
            drift_ratio=max((drift.ratio for drift in across), default=0),
            deflection_ratio=max(sag.ratio for sag in self.sags),
            sag=max(sag.value for sag in self.sags),
        )

    @cached_property
    def buckling(self) -> tuple[float, int]:
        """The least factor and its combination, of those that compress some role of bar most."""
        forces = self.forces
        axial = forces.response.forces[:, :, 1, 0]
        roles = np.array([bar.role for bar in forces.mesh.bars])
        pushes = np.minimum(forces.weights @ axial, 0)
        rows = {int(pushes.sum(axis=1).argmin())}
        for role in set(roles.tolist()) - {LINK}:
            rows.add(int(pushes[:, roles == role].min(axis=1).argmin()))
        least, order = (math.inf, min(rows)), sorted(rows, key=lambda row: pushes[row].sum())
        acting = np.array([forces.weights[row] @ axial for row in order])

        def stands(axial: np.ndarray) -> bool:
            return least[0] < math.inf and self._frame.stands(_NEAR_TIE * least[0] * axial)

        for index, row in enumerate(order):
            if not stands(acting[index]):
                least = min(least, (self._frame.buckling_factor(acting[index]), row))
                # What stands under each bar's worst force of the rest stands under any of them.
                if order[index + 2 :] and stands(acting[index + 1 :].min(axis=0)):
                    break
        return least

    @property
    def values(self) -> dict[str, float]:
        found = {
            "buckling_factor": self.buckling[0],
            "frequency_across_hz": self.frequencies[0],
            "frequency_along_hz": self.frequencies[1],
            "deflection_mm": max(sag.value for sag in self.sags),
        }
        if self.rail_drift:
            found["drift_rail_mm"] = self.rail_drift.value
        return found | {
            f"drift_{way}_mm": drift.value for way, drift in zip(_WAYS, self.drifts, strict=False)
        }

    @cached_property
    def foundation_loads(self) -> list[FoundationLoad]:
        return foundation_loads(self._geometry, self._loading, self.forces)

    def as_json(self) -> dict[str, Any]:
        return analysis_json(self.forces, self._loading.cases, self._loads, self.buckling[1])

    def notes(self) -> list[Message]:
        job = self._geometry.job
        given = {"roof": job.roof_load_kpa, "wall": job.wall_load_kpa, "hung": job.hung_load_kpa}
        snow = {"snow": job.ground_snow_kpa, "source": notes.snow_source(job)}
        found = [
            message("load.building_note", gamma_n=job.gamma_n, **given, **snow),
            notes.roof_note(job),
        ]
        if not job.basic_wind_kpa:
            return [*found, message("load.windless")]
        return [*found, notes.wind_note(job, self._loading.shell.roof.height)]

    def record(self, calculation: Calculation) -> None:
        self._record_loads(calculation.chapter("loads", message("load.building_loads")))
        trace, mesh = calculation.chapter("whole", message("load.whole")), self.forces.mesh.mesh
        trace.say("load.space_frame", nodes=len(mesh.nodes), members=len(mesh.ends))
        factor, row = self.buckling
        trace.say("load.buckles", factor=factor, combination=self.forces.combinations[row].title)
        trace.check("building_buckling", LEAST_BUCKLING_FACTOR, factor, "", "system_buckling")
        for number, sag in enumerate(self.sags, 1):
            trace.say("load.sag", span=number, value=sag.value)
            check_deflection(trace, sag.value, sag.length, sag.divisor)
        for way, drift in zip(_WAYS, self.drifts, strict=False):
            _check_drift(trace, way, drift)
        if rail := self.rail_drift:
            trace.say("load.rail_drift", height=rail.length, ratio=rail.divisor)
            trace.check("drift_rail", rail.value, rail.length / rail.divisor, "mm", "crane_sway")
        if not self._geometry.job.basic_wind_kpa:
            calculation.warn("load.windless")

    def _record_loads(self, trace: Trace) -> None:
        job, loading = self._geometry.job, self._loading
        for note in self.notes():
            trace.say(note.key, **note.fields)
        lying_cases(trace, job, loading.shell)
        winds(trace, job, loading.shell)
        self._dynamic_factors(trace)
        for case, load in zip(loading.cases, self._loads, strict=False):
            x, y, z = (load.nodal.sum(axis=0) + self.forces.mesh.mesh.lengths @ load.line) / 1000
            totals = {"x": x, "y": y, "z": -z}
            trace.say(
                "load.case_sum", name=case.name, case=case.title, factor=case.factor, **totals
            )
        trace.say("load.all_combined", count=len(self.forces.combinations))
        if job.crane:
            trace.say("load.cranes_combined")

    def _dynamic_factors(self, trace: Trace) -> list[float]:
        """The frequency under snow is the lowest, so its factor serves every combination."""
        job, height = self._geometry.job, self._loading.shell.roof.height / 1000
        found = []
        for way, value in zip(_WAYS, self.frequencies, strict=True) if job.basic_wind_kpa else ():
            found.append(wind.dynamic_factor(trace, job.basic_wind_kpa, job.terrain, height, value))
            way_word = message(f"load.{way}")
            trace.say("load.building_frequency", way=way_word, value=value, factor=found[-1])
        return found


def _check_drift(trace: Trace, way: str, drift: Movement) -> None:
    trace.say("load.drift", way=message(f"load.{way}"), height=drift.length, ratio=drift.divisor)
    name = "drift_across" if way == "across" else "drift_along"
    trace.check(name, drift.value, drift.length / drift.divisor, "mm", "drift")


def analyse(job: BuildingJob, geometry: Geometry, scheme: Scheme) -> Analysis:
    return settle(job, geometry, scheme, lambda _: None)


def settle(
    job: BuildingJob, geometry: Geometry, scheme: Scheme, resize: Callable[[Forces], None]
) -> Analysis:
    """Analyse and resize until nothing changes. The result is always of the last sections."""
    geometry, mesh = replace(geometry, job=job), SchemeMesh(scheme)
    loading = Loading(geometry, scheme, mesh)
    for done in range(_MOST_PASSES):
        analysis, before = Analysis(geometry, scheme, mesh, loading), _state(scheme)
        resize(replace(analysis.forces, may_shrink=done < _FREE_PASSES))
        if _state(scheme) == before:
            return analysis
    return Analysis(geometry, scheme, mesh, loading)


def _state(scheme: Scheme) -> list[dict[str, Any]]:
    given = (scheme.sections, scheme.fittings, scheme.roof_steel_kpa, scheme.wall_steel_kpa)
    return [dict(table) for table in given]
