"""The design forces of the analysed scheme. The first axis of an array counts combinations."""

from itertools import product
from typing import NamedTuple

import numpy as np

from design.analysis.space_frame import STATIONS, Response
from design.building.mesh import SchemeMesh
from design.building.scheme import Bar, Scheme
from design.frozen import frozen
from design.loads.cases import Combination
from design.model.space import Vector

# How much the axial force, the moment and the side moment count, each against its greatest.
_BLENDS = np.array(
    [blend for blend in product((-1, -0.4, 0, 0.4, 1), (0, 0.4, 1), (0, 1)) if any(blend)]
)


class Action(NamedTuple):
    """Forces that act together. Tension is positive, and the rest are magnitudes."""

    axial: float
    moment: float
    side_moment: float
    shear: float
    combination: int
    middle_moment: float | None = None  # of a column: what counts out of its plane, if less


@frozen
class BarForces:
    """By combination and station: the start, the middle and the end of each element."""

    at: np.ndarray  # from the start of its bar
    axial: np.ndarray  # tension is positive
    shear: np.ndarray
    side_shear: np.ndarray
    torque: np.ndarray
    side_moment: np.ndarray
    moment: np.ndarray  # positive if it stretches the face opposite to the depth axis

    @property
    def tension(self) -> float:
        return float(self.axial.max(initial=0))

    @property
    def compression(self) -> float:
        return abs(float(self.axial.min(initial=0)))

    @property
    def greatest_moment(self) -> float:
        return float(np.abs(self.moment).max())

    @property
    def greatest_shear(self) -> float:
        return float(np.abs(self.shear).max())

    def governing(self) -> list[Action]:
        """The corners of the cloud of all forces and moments, and the greatest shear."""
        bent = (np.abs(found).ravel() for found in (self.moment, self.side_moment, self.shear))
        cloud = np.array([self.axial.ravel(), *bent])
        scaled = cloud[:3] / np.maximum(np.abs(cloud[:3]).max(axis=1, keepdims=True), 1)
        places = {int((blend @ scaled).argmax()) for blend in _BLENDS} | {int(cloud[3].argmax())}
        return [
            Action._make([*cloud[:, place].tolist(), place // len(self.at), None])
            for place in sorted(places)
        ]


@frozen
class Forces:
    scheme: Scheme
    mesh: SchemeMesh
    combinations: list[Combination]
    weights: np.ndarray  # by combination and case of the response
    response: Response
    drift_ratio: float = 0  # across the building, over its limit
    deflection_ratio: float = 0
    sag: float = 0  # the greatest, of the roof
    may_shrink: bool = True  # if not, a section that passes is kept, so that sizing ends

    @property
    def names(self) -> list[str]:
        return [combination.name for combination in self.combinations]

    def of(self, group: str) -> BarForces:
        return self.on(*self.scheme.bars_of(group))

    def on(self, *bars: Bar) -> BarForces:
        elements = self.mesh.elements_of(bars)
        at = self.mesh.starts[elements, None] + self.mesh.mesh.lengths[elements, None] * STATIONS
        return BarForces(at.ravel(), *self._combined(elements, 6))

    def axial(self, *bars: Bar) -> np.ndarray:
        """That of `on` alone."""
        return self._combined(self.mesh.elements_of(bars), 1)[0]

    def _combined(self, elements: list[int], count: int) -> list[np.ndarray]:
        """The first so many of the six forces.

        They are stored by column, for numpy is slow to find the greatest of many short rows.
        """
        cases = self.response.forces[:, elements, :, :count].transpose(3, 1, 2, 0)
        found = cases.reshape(-1, self.weights.shape[1]) @ self.weights.T
        return list(found.reshape(count, -1, len(self.weights)).swapaxes(1, 2))

    def reactions(self, point: Vector) -> np.ndarray:
        """The three forces and the three moments that a support puts on the structure."""
        return np.asarray(self.weights @ self.response.reactions[:, self.mesh.node(point)])
