"""The envelopes of a girder under every pattern of its imposed load, span by span."""

from functools import cache, cached_property
from itertools import pairwise, product

import numpy as np

from design.analysis.beam import Beam, SpreadLoad, solve
from design.calculation import Formula, Trace
from design.codes.sp20.factors import live_factor
from design.concrete.rules import UNIT_WEIGHT
from design.frozen import frozen
from design.precast.girder.job import GirderJob
from design.precast.job import WEIGHT_FACTOR
from design.precast.joint import GAP, SEATS

_STATIONS = 161
_OWN = Formula("g_0 = gamma_n * gamma_f * rho * b * h", "N/mm", "precast_own_load", "statics")
_FLOOR = Formula("g = gamma_n * gamma_f * g_k * B", "N/mm", "precast_floor_load", "statics")
_LIVE = Formula("v = gamma_n * gamma_f * v_k * B", "N/mm", "precast_live_load", "statics")


@frozen
class Loads:
    """In N/mm."""

    own: float
    floor: float
    live: float

    @property
    def dead(self) -> float:
        return self.own + self.floor

    @property
    def whole(self) -> float:
        return self.dead + self.live


def design_loads(trace: Trace, job: GirderJob, width: int, depth: int) -> Loads:
    common = {"gamma_n": job.gamma_n, "B": 1000 * job.spacing_m}
    live = job.live_load_kpa
    return Loads(
        trace.step(_OWN, gamma_f=WEIGHT_FACTOR, rho=UNIT_WEIGHT, b=width, h=depth, **common),
        trace.step(_FLOOR, gamma_f=job.floor_load_factor, g_k=job.floor_load_kpa / 1000, **common),
        trace.step(_LIVE, gamma_f=live_factor(live), v_k=live / 1000, **common),
    )


@frozen(eq=False)
class Envelope:
    """Of one piece, from its first end, between the faces of columns. None is negative."""

    x: np.ndarray
    sagging: np.ndarray
    hogging: np.ndarray
    shear: np.ndarray

    def moments(self, is_top: bool) -> np.ndarray:
        return self.hogging if is_top else self.sagging


@cache
def _unit_moments(supports: tuple[float, ...]) -> np.ndarray:
    """A row for a unit load on each span: the hogging moment at every support."""
    places = [at - supports[0] for at in supports]
    spans = [end - start for start, end in pairwise(places)]
    loaded = (Beam.on_spans(spans, [SpreadLoad(*ends, 1)]) for ends in pairwise(places))
    curves = [solve(beam).moment for beam in loaded]
    return np.array([[0, *(-curve.at(at) for at in places[1:-1]), 0] for curve in curves])


@frozen(eq=False)
class Cases:
    """A row for each case: the load on every span, and the hogging moment at every support."""

    job: GirderJob
    loads: np.ndarray
    moments: np.ndarray

    @classmethod
    def elastic(cls, job: GirderJob, loads: Loads) -> "Cases":
        """A piece carries itself as a simple span, until creep passes that to the joints."""
        patterns = np.array(list(product((0, 1), repeat=job.spans)))
        whole, unit = loads.dead + loads.live * patterns, _unit_moments(job.supports)
        return cls(job, np.r_[whole, whole], np.r_[whole @ unit, (whole - loads.own) @ unit])

    def limited(self, share: float) -> "Cases":
        """The joints yield at this share of the greatest moment.

        They take no sagging: at worst two pieces lie on their corbels as simple spans.
        """
        arm = self.job.column_size_mm / 2 + GAP + SEATS[0] / 2
        on_corbels = self.loads * arm * (np.diff(self.job.supports) - arm) / 2
        least = np.pad(np.minimum(on_corbels[:, :-1], on_corbels[:, 1:]), ((0, 0), (1, 1)))
        return Cases(self.job, self.loads, self.moments.clip(least, share * self.moments.max()))

    def _along(self, span: int, run: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Sagging moments and shears, at these distances from the span's first support."""
        length, load = np.diff(self.job.supports)[span], self.loads[:, span, None]
        left, right = self.moments[:, span, None], self.moments[:, span + 1, None]
        first = load * length / 2 + (left - right) / length
        return first * run - load * run**2 / 2 - left, first - load * run

    def envelope(self, is_end: bool) -> Envelope:
        """One piece serves all the inner spans."""
        job, first = self.job, int(not is_end)
        (start, end), support = job.ends(first), job.supports[first]
        x = np.linspace(support if is_end else start - GAP, end + GAP, _STATIONS)
        spans = [0] if is_end else range(1, job.spans - 1)
        moments, shears = np.concatenate([self._along(span, x - support) for span in spans], axis=1)
        sagging, hogging = moments.max(axis=0).clip(0), (-moments).max(axis=0).clip(0)
        return Envelope(x - start, sagging, hogging, np.abs(shears).max(axis=0))

    @cached_property
    def end_shears(self) -> np.ndarray:
        """By span, case and end: what a span puts on its supports."""
        spans = enumerate(np.diff(self.job.supports))
        return np.array([self._along(i, np.array([0, span]))[1] * [1, -1] for i, span in spans])

    @property
    def column_forces(self) -> np.ndarray:
        return np.asarray(self.end_shears[:-1, :, 1] + self.end_shears[1:, :, 0])


def _at_faces(envelopes: dict[bool, Envelope]) -> float:
    return float(max(envelope.hogging.max() for envelope in envelopes.values()))


class Statics:
    """Strength is checked after redistribution; cracks and deflection are elastic."""

    def __init__(self, job: GirderJob, width: int, depth: int) -> None:
        self.job, self.loads = job, design_loads(Trace(), job, width, depth)
        self.elastic = Cases.elastic(job, self.loads)
        self.plastic = self.elastic.limited(1 - job.redistribution_percent / 100)
        self.kinds = (True, False) if job.spans > 2 else (True,)  # whether each piece is an end one
        self.design = {is_end: self._design(is_end) for is_end in self.kinds}
        self._own = UNIT_WEIGHT * width * depth

    def _design(self, is_end: bool) -> Envelope:
        """Joints that are stronger than they need be keep the elastic shear."""
        found = self.plastic.envelope(is_end)
        shear = np.maximum(found.shear, self.elastic.limited(1).envelope(is_end).shear)
        return Envelope(found.x, found.sagging, found.hogging, shear)

    def _service(self, share: float) -> dict[bool, Envelope]:
        job = self.job
        floor, live = (kpa * job.spacing_m for kpa in (job.floor_load_kpa, job.live_load_kpa))
        cases = Cases.elastic(job, Loads(self._own, floor, share * live)).limited(1)
        return {is_end: cases.envelope(is_end) for is_end in self.kinds}

    @cached_property
    def service(self) -> dict[bool, Envelope]:
        return self._service(1)

    @cached_property
    def lasting(self) -> dict[bool, Envelope]:
        return self._service(self.job.lasting_share)

    @cached_property
    def face_moments(self) -> tuple[float, float, float]:
        """The greatest at a column's face: design, service and long-term."""
        return self.face_moment, _at_faces(self.service), _at_faces(self.lasting)

    @property
    def face_moment(self) -> float:
        return _at_faces(self.design)

    @cached_property
    def corbel_force(self) -> float:
        inner = self.design[False].shear[[0, -1]] if False in self.design else ()
        return float(max([self.design[True].shear[-1], *inner]))

    @property
    def wall_force(self) -> float:
        """With the load on the end beyond the middle of its bearing."""
        return float(self.design[True].shear[0]) + self.loads.own * self.job.wall_bearing_mm / 2

    @property
    def joint_sagging(self) -> float:
        """That far spans would put on a joint before it opens."""
        return max(0.0, -float(self.elastic.moments.min()))

    def column_force(self, share: float) -> float:
        """The greatest, with this share of the imposed load."""
        loads = Loads(self.loads.own, self.loads.floor, share * self.loads.live)
        cases = Cases.elastic(self.job, loads)
        yielded = cases.limited(self.plastic.moments.max() / cases.moments.max())
        return float(max(some.column_forces.max() for some in (cases.limited(1), yielded)))

    @property
    def least_column_force(self) -> float:
        """Under the dead load alone."""
        loads = Loads(self.loads.own, self.loads.floor, 0)
        return float(Cases.elastic(self.job, loads).column_forces.min())

    @property
    def unbalanced_moment(self) -> float:
        """On a joint that is held from turning, with one of its spans loaded."""
        spans = np.diff(self.job.supports)
        unit = spans**2 / [8, *[12] * (len(spans) - 2), 8]
        return float((self.loads.whole * unit[:-1] - self.loads.dead * unit[1:]).max())
