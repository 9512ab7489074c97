"""Second-order forces of a frame that starts bent in its buckling mode."""

import math

import numpy as np

from design.analysis.frame import Response, TwoHingedFrame
from design.calculation import Formula, Trace
from design.frozen import frozen
from design.light_steel.frame.layout import Layout
from design.light_steel.frame.level_model import length_factor
from design.light_steel.frame.loads import Loading
from design.steel.welded import SectionForces

LEAST_CRITICAL_FACTOR = 1.3

_IMPERFECTION = Formula(
    "e_0 = max(h / 200, i / 20 + mu * h / 750)", "mm", "frame_imperfection", "second_order"
)


@frozen
class Statics:
    """`moments` and `forces` are by case, element of the left half, and end.

    Each combination gives four cases: both signs of the imperfection, and both halves.
    """

    loading: Loading
    frame: TwoHingedFrame
    first_order: Response
    moments: np.ndarray
    forces: np.ndarray
    critical_factor: float
    length_factor: float
    deflection: float
    sway: float

    def at(self, element: int, end: int = 1) -> SectionForces:
        forces = self.forces[:, element, end]
        return SectionForces(forces.real, self.moments[:, element, end], forces.imag)

    def greatest_moment(self, element: int) -> float:
        """At its end, of either sign."""
        return float(np.abs(self.at(element).moment).max())

    @property
    def thrust(self) -> float:
        return float(np.abs(self.reactions.real).max())

    def combination_of(self, case: int) -> int:
        return case % len(self.loading.combinations) + 1

    @property
    def reactions(self) -> np.ndarray:
        """Inward + i·upward, by combination, on the left and the right base."""
        left, right = self.first_order.reactions.T
        return np.stack([left, -right.conj()], axis=1)


def analyse(trace: Trace, layout: Layout, loading: Loading) -> Statics:
    job, mesh, plates = layout.job, layout.mesh, layout.plates
    count, joint = len(mesh.depths), mesh.stations["joint"]
    inertia = plates.inertia(mesh.depths)
    frame = loading.frame
    response = frame.solve(loading.design)
    compression = response.forces.real.mean(axis=2)
    factors, modes = frame.buckling(compression)
    worst = int(factors.argmin())
    trace.say("say.frame_critical", number=worst + 1, factor=float(factors[worst]))
    critical = float(factors[worst] * compression[worst, [joint, -1 - joint]].max())
    top = float(inertia[joint, -1])
    mu = length_factor(trace, job.height, top, critical)
    gyration = math.sqrt(top / plates.area(mesh.depths[joint, -1]))
    bent = modes[worst] * trace.step(_IMPERFECTION, h=job.height, i=gyration, mu=mu)
    trace.say("say.frame_second_order")
    # Past the least factor the frame has failed; capped forces keep its other ratios finite.
    capped = compression * np.minimum(1, factors / LEAST_CRITICAL_FACTOR)[:, None]
    moments = frame.second_order(
        np.tile(response.moments, (2, 1)),
        np.tile(capped, (2, 1)),
        np.repeat([bent, -bent], len(capped), axis=0),
    )
    moments = np.concatenate([moments[:, : count + 1], moments[:, : count - 1 : -1]])
    halves = response.forces[:, :count], response.forces[:, : count - 1 : -1, ::-1].conj()
    moved = frame.movements(frame.turns(frame.solve(loading.service).moments))
    knees = [mesh.stations["panel"], -2 - mesh.stations["panel"]]
    return Statics(
        loading,
        frame,
        response,
        np.stack([moments[:, :-1], moments[:, 1:]], axis=2),
        np.concatenate([half for half in halves for _ in range(2)]),
        float(factors[worst]),
        mu,
        float(-moved[0].imag.min()),
        float(np.abs(moved[1:, knees].real).max(initial=0)),
    )
