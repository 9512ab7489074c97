"""A building's load cases on its scheme, and their factors in each combination."""

import numpy as np

from design.building.cladding import Cladding, Load
from design.building.geometry import Geometry
from design.building.mesh import SchemeMesh
from design.building.scheme import PointLoads, Scheme
from design.building.worst_combinations import worst_combinations
from design.calculation import Trace
from design.catalog.steels import DENSITY_KG_MM3, GRAVITY
from design.codes.sp20 import factors, snow
from design.frozen import frozen
from design.loads.cases import DEAD, Case, Combination, combinations, share_matrix
from design.loads.shell import SIDES, lying_cases, winds
from design.messages import message

_TONNES_PER_NEWTON = 1e-3 / GRAVITY


@frozen
class _Blowing:
    axis: int  # that it blows along
    mean: Load
    gusts: Load
    inner: list[float]  # by case, kPa


class Loading:
    """All but the steel's weight and the gusts' dynamic factor is laid on the mesh once."""

    def __init__(self, geometry: Geometry, scheme: Scheme, mesh: SchemeMesh) -> None:
        self._job, self._scheme, self._mesh = geometry.job, scheme, mesh
        job, cladding = geometry.job, Cladding(geometry, scheme, mesh)
        self.shell = cladding.shell
        self._roof, self._walls = cladding.roof_weight(), cladding.wall_weight()
        self._inflated = cladding.inflated()
        weights = {"steel": factors.STEEL_WEIGHT, "cladding": job.roof_load_factor}
        self._fixed = [job.roof_load_kpa * self._roof + job.wall_load_kpa * self._walls]
        if job.hung_load_kpa:
            weights["hung"] = factors.HUNG_WEIGHT
            self._fixed.append(job.hung_load_kpa * cladding.on_plan(self.shell.whole))
        self.weights = [
            Case(name, "dead", factor, message(f"load.{name}")) for name, factor in weights.items()
        ]
        lying = lying_cases(Trace(), job, self.shell)
        self._fixed += [cladding.on_plan(zone) for _, zone in lying]
        self.winds = winds(Trace(), job, self.shell)
        self._blowing = [
            _Blowing(
                SIDES.index(wind.side) // 2,
                cladding.pressed(wind.mean),
                cladding.pressed(wind.gusts),
                [inner for _, inner in wind.cases],
            )
            for wind in self.winds
        ]
        self._acting = [case for case, _ in lying]
        self._acting += [case for wind in self.winds for case, _ in wind.cases]
        self._usual = combinations(self._acting)
        self._acting += [case for case, _ in scheme.crane_cases]
        self.cases = self.weights + self._acting
        self._nothing = cladding.nothing
        self._cranes = [self._on_nodes(loads) for _, loads in scheme.crane_cases]
        self._sways = [self._on_nodes(loads) for loads in scheme.crane_sways]
        self._probes = len(self._sways) + len(self.winds)

    def _on_nodes(self, loads: PointLoads) -> Load:
        load = self._nothing()
        if loads:
            np.add.at(load.nodal, self._mesh.nodes(list(loads)), list(loads.values()))
        return load

    def loads(self, dynamic: list[float]) -> list[Load]:
        """By case, then the sways of the cranes, and each mean wind alone.

        `dynamic` is ξ along x and along y.
        """
        blown = [
            wind.mean + dynamic[wind.axis] * wind.gusts + inner * self._inflated
            for wind in self._blowing
            for inner in wind.inner
        ]
        probes = *self._sways, *(wind.mean for wind in self._blowing)
        return [self._steel(), *self._fixed, *blown, *self._cranes, *probes]

    def masses(self) -> np.ndarray:
        """By node, in tonnes: every weight and the whole of the even snow."""
        load = self._steel()
        for case, fixed in zip(self.cases[1:], self._fixed, strict=False):
            if case.type == "dead" or case.name == "snow":
                load += fixed
        mesh, weights = self._mesh.mesh, -load.nodal[:, 2]
        np.add.at(weights, mesh.ends, -(load.line[:, 2] * mesh.lengths)[:, None] / 2)
        return np.asarray(weights * _TONNES_PER_NEWTON)

    def _weight_factors(self) -> np.ndarray:
        """The greatest and the least. Weight that helps is never raised by γn."""
        gamma_n = self._job.gamma_n
        most = [gamma_n * case.factor for case in self.weights]
        relief = factors.RELIEVING_WEIGHT * min(1, gamma_n)
        return np.array([most, [0 if case.name == "hung" else relief for case in self.weights]])

    def combinations(self, forces: np.ndarray) -> list[Combination]:
        """All that have no cranes, and those with them that govern `forces`, which are by load."""
        if not self._cranes:
            return self._usual
        weights = self._weight_factors() / self._job.gamma_n
        return self._usual + worst_combinations(self._mesh, forces, weights, self._acting)

    def design_factors(self, listed: list[Combination]) -> np.ndarray:
        """By combination and load: γn·γf·ψ."""
        shares = share_matrix(listed, [case.name for case in self._acting])
        dead = self._weight_factors()[[int(combination.dead != DEAD) for combination in listed]]
        acting = self._job.gamma_n * shares * [case.factor for case in self._acting]
        return np.hstack([dead, acting, np.zeros((len(dead), self._probes))])

    def sagging_factors(self) -> np.ndarray:
        """Table Д.1: the weights, alone and with a share of each snow or live load."""
        share = {"snow": snow.LONG_TERM_SHARE, "live": factors.LIVE_DEFLECTION_SHARE}
        rows = np.diag([share.get(case.type, 0) for case in self.cases] + [0] * self._probes)
        rows[:, : len(self.weights)] = 1
        return np.asarray(np.unique(rows, axis=0))

    def swaying_factors(self) -> np.ndarray:
        """Д.1.1: each mean wind alone."""
        return np.eye(len(self.cases) + self._probes)[len(self.cases) + len(self._sways) :]

    def _steel(self) -> Load:
        scheme = self._scheme
        load = sum(scheme.roof_steel_kpa.values()) * self._roof
        load += sum(scheme.wall_steel_kpa.values()) * self._walls
        load += self._on_nodes(scheme.runway_weight)
        areas = [
            scheme.sections[bar.group].area * scheme.fittings[bar.group] for bar in self._mesh.bars
        ]
        load.line[:, 2] -= np.multiply(areas, DENSITY_KG_MM3 * GRAVITY)
        return load
