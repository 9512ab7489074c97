"""A floor of given sizes: its materials, design spans and loads."""

from dataclasses import dataclass

from design.calculation import Formula, Trace
from design.catalog.rebar import CONCRETES, STEELS, Concrete, Steel
from design.codes.en1992.cover import nominal_cover
from design.plane import round_up
from design.ribbed_floor.job import FloorJob
from design.ribbed_floor.layouts import Layout

CONCRETE_WEIGHT = 25e-6  # N/mm³
# The factors on the permanent and the imposed load in (6.10a) and (6.10b) of EN 1990.
COMBINATIONS = (1.35, 1.05), (0.85 * 1.35, 1.5)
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


@dataclass(frozen=True)
class Size:
    width: int
    depth: int  # with the slab


@dataclass(frozen=True)
class Load:
    """On a slab strip one metre wide, or on a beam, in N/mm."""

    permanent: float  # characteristic
    imposed: float
    design: float

    @property
    def idle_share(self) -> float:
        """What stays on a span between loaded ones: g + q/4 of the design load g + q."""
        g, q = max(((a * self.permanent, b * self.imposed) for a, b in COMBINATIONS), key=sum)
        return (g + q / 4) / (g + q)


@dataclass(frozen=True)
class Floor:
    job: FloorJob
    layout: Layout
    slab: int
    beam: Size
    main: Size
    column_estimate: float

    @property
    def concrete(self) -> Concrete:
        return CONCRETES[self.job.concrete]

    @property
    def steel(self) -> Steel:
        return STEELS[self.job.rebar]

    @property
    def slab_steel(self) -> Steel:
        return STEELS[self.job.slab_rebar or self.job.rebar]

    @property
    def stirrup_steel(self) -> Steel:
        return STEELS[self.job.stirrup_rebar or self.job.rebar]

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
        classes = job.exposure, job.structural_class
        return nominal_cover(trace or Trace(), *classes, job.cover_deviation_mm)

    def slab_spans(self, trace: Trace) -> tuple[float, float]:
        """The end and the inner design span."""
        return self._spans(trace, self.layout.slab_span, self.beam.width, self.job.slab_bearing_mm)

    def beam_spans(self, trace: Trace) -> tuple[float, float]:
        return self._spans(trace, self.layout.beam_span, self.main.width, self.job.beam_bearing_mm)

    def _spans(self, trace: Trace, grid: float, width: int, bearing: int) -> tuple[float, float]:
        end = trace.step(_END_SPAN, l=grid, a=self.job.wall_offset_mm, b=width, c=bearing)
        return end, trace.step(_INNER_SPAN, l=grid, b=width)

    def slab_load(self, trace: Trace) -> Load:
        permanent = trace.step(_SLAB_WEIGHT, g_f=self.job.finishes_kpa, h=self.slab)
        return _load(trace, permanent, self.job.live_load_kpa)

    def beam_load(self, trace: Trace) -> Load:
        slab, strip, size = self.slab_load(Trace()), self.layout.slab_span, self.beam
        permanent = trace.step(
            _BEAM_WEIGHT, g_s=slab.permanent, l_s=strip, b=size.width, h=size.depth, h_s=self.slab
        )
        return _load(trace, permanent, slab.imposed * strip / 1000)


def _load(trace: Trace, permanent: float, imposed: float) -> Load:
    return Load(permanent, imposed, trace.step(_DESIGN_LOAD, g_k=permanent, q_k=imposed))


class NoRoomError(Exception):
    """No bars meet a rule. It holds the check that comes nearest to passing."""

    def __init__(self, name: str, demand: float, capacity: float, unit: str, clause: str) -> None:
        super().__init__(name)
        self.check = name, float(demand), float(capacity), unit, clause
        self.excess = demand / max(capacity, 1e-9)

    def record(self, trace: Trace) -> None:
        trace.check(*self.check)
