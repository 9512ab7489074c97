"""The long bars of a piece: what they resist along it, and where they may stop."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from design.calculation import Trace
from design.catalog.rebar import bar_area
from design.codes.sp63.details import least_anchorage
from design.codes.sp63.materials import in_service
from design.codes.sp63.service import ServiceSection
from design.frozen import frozen
from design.precast.girder.job import GirderJob
from design.precast.job import SP63_RULES

STEP = 50  # of the length of a curtailed bar
WELDED = 10_000.0  # as good as a bond of this length


@frozen
class Run:
    """Equal bars, one in each ladder."""

    role: str
    count: int
    diameter: int
    inset: int  # of their axis from the stretched face
    start: float = 0
    end: float = 0
    held: tuple[float, float] = (0, 0)  # the bond that each end's anchor is worth

    @property
    def area(self) -> float:
        return self.count * bar_area(self.diameter)

    @property
    def name(self) -> str:
        return f"{self.count}Ø{self.diameter}"


@frozen
class Beam:
    """A concrete section, for which any runs can be tried."""

    job: GirderJob
    width: int
    depth: int

    def effective_depth(self, runs: Sequence[Run]) -> float:
        return self.depth - sum(run.area * run.inset for run in runs) / sum(r.area for r in runs)

    def resistance(self, trace: Trace, runs: Sequence[Run]) -> float:
        job, depth = self.job, self.effective_depth(runs)
        force = job.steel.fyd * sum(run.area for run in runs)
        return SP63_RULES.resistance(trace, job.mix, job.steel, force, self.width, depth)

    def materials(self, runs: Sequence[Run], x: np.ndarray) -> np.ndarray:
        """The diagram of materials: a bar's force grows along its anchorage (10.3.26)."""
        job, force, moment = self.job, np.full_like(x, 1e-6), np.zeros_like(x)
        for run in runs:
            bonded = np.minimum(x - run.start + run.held[0], run.end - x + run.held[1])
            own = job.steel.fyd * run.area * (bonded / job.bond_length(run.diameter)).clip(0, 1)
            force, moment = force + own, moment + own * run.inset
        depth = self.depth - moment / force
        return SP63_RULES.resistances(job.mix, job.steel, force, self.width, depth)

    def in_service(self, runs: Sequence[Run]) -> ServiceSection:
        return ServiceSection(
            b=self.width,
            h=self.depth,
            h_0=self.effective_depth(runs),
            area=sum(run.area for run in runs),
            diameter=max(run.diameter for run in runs),
            is_smooth=False,
            concrete=in_service(self.job.concrete),
        )

    def overrun(self, run: Run) -> float:
        """The least that a bar goes on past the place where it is no longer needed."""
        return least_anchorage(run.diameter, self.job.bond_length(run.diameter))


def lengthened(run: Run, side: int, limit: float, holds: Callable[[Run], bool]) -> Run:
    """With its start (`side` -1) or its end moved outwards until it holds, or reaches `limit`."""
    name = "end" if side > 0 else "start"
    while not holds(run) and side * (place := getattr(run, name) + side * STEP) <= side * limit:
        run = replace(run, **{name: place})
    return run
