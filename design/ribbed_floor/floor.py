"""A floor of given sizes: its materials, design spans and loads."""

from collections.abc import Sequence
from itertools import pairwise

from design.calculation import Formula, Trace
from design.catalog.rebar import Concrete, Steel
from design.codes.en1992 import bending
from design.codes.en1992.bending import Flange
from design.codes.en1992.cover import durable_cover, nominal_cover
from design.codes.sp20.factors import lasting_share, live_factor
from design.codes.sp63 import details
from design.concrete.rules import UNIT_WEIGHT, Rules
from design.frozen import frozen
from design.plane import round_up
from design.ribbed_floor.job import FloorJob
from design.ribbed_floor.layouts import BeamLayout

# The factors on the permanent and the imposed load in (6.10a) and (6.10b) of EN 1990.
COMBINATIONS = (1.35, 1.05), (0.85 * 1.35, 1.5)
_INDOOR_COVER = 20  # SP 63, table 10.1
_LEAST_COLUMN, _USUAL_WALL, _WALL_SKIN = 300, 510, 130

_END_SPAN = Formula("l_e = l - a - b / 2 + c / 2", "mm", "rc_end_span", "statics")
_INNER_SPAN = Formula("l_i = l - b", "mm", "rc_inner_span", "statics")
_SLAB_WEIGHT = Formula("g_k = g_f + 25 * h / 1000", "kPa", "rc_permanent_load", "statics")
_BEAM_WEIGHT = Formula(
    "g_k = g_s * l_s / 1000 + 25 * b * (h - h_s) / 10**6", "kN/m", "rc_permanent_load", "statics"
)
_DESIGN_LOAD = Formula(
    "w = max(1.35 * g_k + 1.05 * q_k, 0.85 * 1.35 * g_k + 1.5 * q_k)",
    "kN/m",
    "rc_design_load",
    "combination",
)
_SP20_LOAD = Formula(
    "w = gamma_n * (1.1 * (g_k - g_f) + 1.3 * g_f + gamma_f * q_k)",
    "kN/m",
    "rc_design_load",
    "combination",
)


@frozen
class Size:
    width: int
    depth: int  # with the slab


@frozen
class Load:
    """On a slab strip one metre wide, or on a beam, in N/mm."""

    permanent: float  # characteristic
    imposed: float
    design: float
    combinations: tuple[tuple[float, float], ...] = COMBINATIONS  # factors on those two

    @property
    def idle_share(self) -> float:
        """What stays on a span between loaded ones: g + q/4 of the design load g + q."""
        g, q = max(((a * self.permanent, b * self.imposed) for a, b in self.combinations), key=sum)
        return (g + q / 4) / (g + q)


@frozen
class Floor:
    job: FloorJob
    layout: BeamLayout
    slab: int
    beam: Size
    main: Size
    column_estimate: float
    is_slab_elastic: bool = False  # its spans are too unequal for the coefficients
    is_beam_elastic: bool = False

    @property
    def rules(self) -> Rules:
        return self.job.rules

    @property
    def concrete(self) -> Concrete:
        return self.rules.concretes[self.job.concrete]

    @property
    def steel(self) -> Steel:
        return self.rules.steels[self.job.rebar]

    @property
    def slab_steel(self) -> Steel:
        return self.rules.steels[self.job.slab_rebar or self.job.rebar]

    @property
    def stirrup_steel(self) -> Steel:
        return self.rules.steels[self.job.stirrup_rebar or self.job.rebar]

    @property
    def column(self) -> int:
        chosen = max(_LEAST_COLUMN, round_up(max(self.column_estimate, self.main.width), 50))
        return self.job.column_size_mm or chosen

    @property
    def wall(self) -> int:
        job = self.job
        bearing = max(job.slab_bearing_mm, job.beam_bearing_mm, job.main_beam_bearing_mm)
        return job.wall_thickness_mm or max(_USUAL_WALL, bearing + _WALL_SKIN)

    @property
    def level(self) -> int:
        """Of the slab's top."""
        given = self.job.floor_level_m
        return round(1000 * (self.job.storey_height_m if given is None else given))

    def cover(self, trace: Trace | None = None) -> int:
        job = self.job
        if job.is_to_sp63:
            return job.cover_mm or _INDOOR_COVER
        classes = job.exposure, job.structural_class
        return nominal_cover(trace or Trace(), *classes, job.cover_deviation_mm)

    @property
    def deviation(self) -> int:
        """What the cover holds over the least that a bar needs."""
        return 0 if self.job.is_to_sp63 else self.job.cover_deviation_mm

    @property
    def least_cover(self) -> int:
        job = self.job
        return self.cover() if job.is_to_sp63 else durable_cover(job.exposure, job.structural_class)

    @property
    def lasting_share(self) -> float:
        """Of the imposed load."""
        return lasting_share(self.job.live_load_kpa, self.job.long_term_live_share)

    @property
    def main_weight(self) -> float:
        """Of a main beam under the slab, in N/mm."""
        return UNIT_WEIGHT * self.main.width * (self.main.depth - self.slab)

    @property
    def shortest_clear_slab(self) -> float:
        return self.layout.shortest_slab_span - self.beam.width

    def flange(self, trace: Trace, size: Size, clear: float, span: float, is_end: bool) -> Flange:
        """Of a rib that stands `clear` of the next."""
        zero_span = (0.85 if is_end else 0.7) * span  # between the points of zero moment
        if not self.job.is_to_sp63:
            return Flange(bending.flange_width(trace, size.width, clear, zero_span), self.slab)
        sizes = {"b": size.width, "h": size.depth, "b_f": size.width + clear, "h_f": self.slab}
        width = details.flange_width(trace, span=zero_span, is_in_slab=True, **sizes)
        return Flange(width, self.slab)

    def slab_spans(self, trace: Trace) -> tuple[float, float]:
        """The end design span, and the longest inner one."""
        grid = self.layout.main_bays[0] / self.layout.per_bay, self.layout.slab_span
        return self._spans(trace, grid, self.beam.width, self.job.slab_bearing_mm)

    def beam_spans(self, trace: Trace) -> tuple[float, float]:
        grid = self.layout.beam_bays[0], self.layout.beam_span
        return self._spans(trace, grid, self.main.width, self.job.beam_bearing_mm)

    def _spans(
        self, trace: Trace, grid: tuple[float, float], width: int, bearing: int
    ) -> tuple[float, float]:
        end = trace.step(_END_SPAN, l=grid[0], a=self.job.wall_offset_mm, b=width, c=bearing)
        return end, trace.step(_INNER_SPAN, l=grid[1], b=width)

    @property
    def every_slab_span(self) -> list[float]:
        return self._every_span(self.layout.slab_lines, self.beam.width, self.job.slab_bearing_mm)

    @property
    def every_beam_span(self) -> list[float]:
        return self._every_span(self.layout.beam_axes, self.main.width, self.job.beam_bearing_mm)

    def _every_span(self, lines: Sequence[float], width: int, bearing: int) -> list[float]:
        """The design spans, from wall to wall."""
        both = [self._spans(Trace(), (b - a, b - a), width, bearing) for a, b in pairwise(lines)]
        return [both[0][0], *(inner for _, inner in both[1:-1]), both[-1][0]]

    def slab_load(self, trace: Trace) -> Load:
        permanent = trace.step(_SLAB_WEIGHT, g_f=self.job.finishes_kpa, h=self.slab)
        return self._load(trace, permanent, 1)

    def beam_load(self, trace: Trace) -> Load:
        slab, strip, size = self.slab_load(Trace()), self.layout.slab_span, self.beam
        permanent = trace.step(
            _BEAM_WEIGHT, g_s=slab.permanent, l_s=strip, b=size.width, h=size.depth, h_s=self.slab
        )
        return self._load(trace, permanent, strip / 1000)

    def _load(self, trace: Trace, permanent: float, metres: float) -> Load:
        """From a strip of the floor so many metres wide."""
        job = self.job
        imposed, finishes = job.live_load_kpa * metres, job.finishes_kpa * metres
        if not job.is_to_sp63:
            return Load(permanent, imposed, trace.step(_DESIGN_LOAD, g_k=permanent, q_k=imposed))
        factors = {"gamma_n": job.gamma_n or 1, "gamma_f": live_factor(job.live_load_kpa)}
        design = trace.step(_SP20_LOAD, g_k=permanent, g_f=finishes, q_k=imposed, **factors)
        on_imposed = factors["gamma_n"] * factors["gamma_f"]
        on_permanent = (design - on_imposed * imposed) / permanent
        return Load(permanent, imposed, design, ((on_permanent, on_imposed),))


class NoRoomError(Exception):
    """No bars meet a rule. It holds the check that comes nearest to passing."""

    def __init__(self, name: str, demand: float, capacity: float, unit: str, clause: str) -> None:
        super().__init__(name)
        self.check = name, float(demand), float(capacity), unit, clause
        self.excess = demand / max(capacity, 1e-9)

    def record(self, trace: Trace) -> None:
        trace.check(*self.check)
