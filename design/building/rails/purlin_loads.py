"""What the roof puts on its purlins. They share one section, so the worst places count."""

import math
from itertools import pairwise

import numpy as np

from design.building.geometry import Geometry
from design.calculation import Trace
from design.codes.sp20 import snow, wind
from design.codes.sp20.factors import LIVE_DEFLECTION_SHARE
from design.frozen import frozen
from design.loads.cases import Case
from design.loads.peak import PeakWind
from design.loads.roof import Diagram, Roof, lever_shares, part_of, uniform
from design.loads.snow import roof_cases
from design.messages import Message, message

_OVERHANG = 600  # of the roofing past the outer purlins, at most
_LOCAL_SNOW = 1.1  # SP 20, clause 10.4, note 4


@frozen
class Lying:
    """One case of snow or people, in N/mm on plan. Each array has a slope's purlins upwards."""

    title: Message
    design: list[np.ndarray]
    lasting: float  # the greatest load that counts in a deflection


class PurlinLoads:
    def __init__(self, geometry: Geometry, peak: PeakWind) -> None:
        self.geometry, self.peak, job = geometry, peak, geometry.job
        self.span, self.angle = max(geometry.bays), math.atan(job.roof_slope)
        points = [point for span in geometry.spans for point in span.top]
        self._ends = points[0].real - _OVERHANG, points[-1].real + _OVERHANG
        drop = complex(_OVERHANG, job.roof_slope * _OVERHANG)
        line = (points[0] - drop, *points, points[-1] + drop.conjugate())
        # A drift at a gable falls along the purlin. Frames a third of a bay apart would sample it
        # where the purlin's own reaction does.
        roof = Roof(line, self._ends, min(geometry.bays) / 3, peak.height)
        site = job.model_copy(update={"building_length_m": geometry.length / 1000})
        self.strips = self._shares((uniform(*self._ends, 1),))
        cases = [case for case in roof_cases(Trace(), site, roof) if not case.is_alone]
        bare = Lying(message("load.dead"), [0 * strips for strips in self.strips], 0)
        self.cases = [*map(self._lying, cases)] or [bare]

    def _shares(self, diagram: Diagram) -> list[np.ndarray]:
        """By slope: the left and then the right one of each span."""
        spans, found = self.geometry.spans, []
        edges = [self._ends[0], *(span.right for span in spans[:-1]), self._ends[1]]
        for span, (left, right) in zip(spans, pairwise(edges), strict=True):
            xs = [point.real for point in span.top]
            ridge = xs.index(span.ridge.real)
            for slope, outside, way in (
                (xs[: ridge + 1], (left, xs[0]), 1),
                (xs[ridge:], (xs[-1], right), -1),
            ):
                near, far = lever_shares(diagram, slope)
                shares = (np.append(near, 0) + np.append(0, far))[::way]
                beyond = part_of(diagram, *outside)
                shares[0] += sum((p.at_start + p.at_end) / 2 * (p.end - p.start) for p in beyond)
                found.append(shares)
        return found

    def _lying(self, case: Case) -> Lying:
        local = _LOCAL_SNOW if case.name == "snow" else 1
        shares = [local * slope / 1000 for slope in self._shares(case.on_plan)]
        lasting = snow.LONG_TERM_SHARE if case.type == "snow" else LIVE_DEFLECTION_SHARE
        most = max(float(slope.max()) for slope in shares)
        return Lying(case.title, [case.factor * slope for slope in shares], lasting * most)

    @property
    def heaviest(self) -> float:
        return max(float(slope.max()) for case in self.cases for slope in case.design)

    @property
    def widest(self) -> float:
        return max(float(strips.max()) for strips in self.strips)

    @property
    def pressing_wind(self) -> float:
        """Design, in MPa, with suction inside. A gentle roof's own suction outweighs it."""
        c = wind.across_ridge("G+", math.degrees(self.angle))
        outside = wind.LOAD_FACTOR * c * self.peak.mean
        if c > 0:
            outside = self.peak.design(Trace(), c, self.span * self.widest)
        inside = self.geometry.job.inner_coefficients[1]
        return max(0, outside - wind.LOAD_FACTOR * inside * self.peak.mean)

    def most_lifted(self) -> tuple[float, float]:
        """The strip and the peak coefficient of the purlin that wind pulls hardest."""
        found = []
        for strips in (self.strips[0], self.strips[-1]):
            for strip, reach in zip(strips.tolist(), strips.cumsum().tolist(), strict=True):
                found.append((strip, self.peak.roof_coefficient(reach - strip, strip, self.span)))
        return min(found, key=lambda pair: pair[0] * pair[1])
