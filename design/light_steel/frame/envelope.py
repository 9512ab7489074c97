"""Snow, people and wind on the roof and the walls that a frame's elements carry."""

from functools import lru_cache

import numpy as np

from design.calculation import Recorder, Trace
from design.light_steel.frame.job import FrameJob
from design.light_steel.frame.layout import Layout
from design.loads.cases import combinations, share_matrix
from design.loads.roof import Diagrams, Roof
from design.loads.snow import roof_cases
from design.loads.wind import wind_cases
from design.plane import round_up

_HEIGHT_STEP = 500  # the wind's height is rounded up, so that trial frames share their cases


class ShortTerm:
    """The short-term cases of one outline, and every combination of them."""

    def __init__(self, trace: Trace, job: FrameJob, outer: float, height: float) -> None:
        ridge = complex(job.span / 2, job.roof_slope * (job.span / 2 - outer))
        edges = outer, job.span - outer
        roof = Roof((edges[0], ridge, edges[1]), edges, (job.spacing_m or 0) * 1e3, height)
        cases = [] if job.load_kn_m else roof_cases(trace, job, roof)
        cases += wind_cases(trace, job, roof)
        if not (job.valley_sides or job.parapet_sides or job.step_side):
            cases = [case for case in cases if not case.name.startswith("wind_right")]
        self.cases, self.combinations = cases, combinations(cases)
        names = ["dead", "dead_min", "dead_end", *(case.name for case in cases)]
        self.shares = share_matrix(self.combinations, names)
        self.has_snow = np.array([combination.has("snow") for combination in self.combinations])
        pressures = [part for case in cases for part in (case.mean, case.gusts, case.inner)]
        self.on_plan = Diagrams([case.on_plan for case in cases])
        self.on_roof = Diagrams([part.roof for part in pressures])
        self.on_walls = np.array([(p.left_wall, p.right_wall, p.parapet) for p in pressures])


@lru_cache(maxsize=64)
def _known(job: FrameJob, outer: float, height: float) -> ShortTerm:
    return ShortTerm(Trace(), job, outer, height)


class Envelope:
    """Arrays are by element of the whole frame. The knee's panel takes the roof and the wall
    that lie outside the axes."""

    def __init__(self, layout: Layout) -> None:
        job, mesh = layout.job, layout.mesh
        self._layout, self._panel = layout, mesh.stations["panel"]
        self.rafters = slice(self._panel, 2 * len(mesh.depths) - self._panel)
        half = np.append(layout.outer, mesh.nodes.real[self._panel + 1 :])
        self._edges = np.concatenate([half, job.span - half[-2::-1]])
        self.plan = self._on_rafters(np.diff(self._edges)[None])[0]
        ridge = layout.roof(job.span / 2) + max(0, job.support_level_m) * 1e3
        self.height = (job.building_height_m or round_up(ridge, _HEIGHT_STEP) / 1e3) * 1e3

    def short_term(self, trace: Trace) -> ShortTerm:
        outline = self._layout.job, self._layout.outer, self.height
        return ShortTerm(trace, *outline) if isinstance(trace, Recorder) else _known(*outline)

    def _on_rafters(self, rows: np.ndarray) -> np.ndarray:
        whole = np.zeros((len(rows), self.rafters.stop + self._panel))
        whole[:, self.rafters] = rows
        return whole

    def _walls(self) -> np.ndarray:
        """The force to the right of a unit pressure on each wall, and on the parapets."""
        layout, job, panel = self._layout, self._layout.job, self._panel
        levels, eaves = layout.mesh.nodes.imag, layout.roof(layout.outer)
        wall, parapets = np.zeros((2, len(self.plan)))
        wall[: panel + 1] = np.diff([*levels[: panel + 1], eaves])
        # A parapet's force is put on the panel, grown so that it overturns as much.
        height = (job.parapet_m or 0) * 1e3
        for side, element in (("left", panel), ("right", -1 - panel)):
            if side in job.parapet_sides:
                parapets[element] = height * (eaves + height / 2) / levels[panel : panel + 2].mean()
        return np.array([wall, -wall[::-1], parapets])

    def forces(self, loads: ShortTerm) -> np.ndarray:
        """Characteristic, by case: what lies on the roof, mean wind, gusts and inner pressure."""
        job, count = self._layout.job, len(self.plan)
        lying = -1j * self._on_rafters(loads.on_plan.totals(self._edges))
        inwards = np.repeat([job.roof_slope - 1j, -job.roof_slope - 1j], count // 2)
        blown = self._on_rafters(loads.on_roof.totals(self._edges)) * inwards
        blown += loads.on_walls.reshape(-1, 3) @ self._walls()
        by_part = blown.reshape(-1, 3, count).swapaxes(0, 1)
        return np.asarray(np.concatenate([lying[None], by_part]) * (job.spacing_m or 0))
