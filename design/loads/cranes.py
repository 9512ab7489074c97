"""Bridge cranes with two wheels a side: their keys, their loads by SP 20, and moving envelopes."""

from functools import cached_property
from itertools import combinations_with_replacement
from typing import Annotated, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from design.calculation import Formula, Trace
from design.catalog.steels import GRAVITY
from design.codes.citations import citations
from design.errors import RefusedError
from design.frozen import frozen
from design.job import Count, Number, Table, one_of
from design.messages import message

LOAD_FACTOR, DYNAMIC_FACTOR = 1.2, 1.2
_TONNE = 1000 * GRAVITY
_DEFLECTION_STEPS = 120  # along the span, for both the crane and the section

CLAUSES = citations(
    "sp20",
    {
        "crane_wheel": "9.8, 9.10",
        "crane_local": "9.8, 9.9",
        "crane_along": "9.3",
        "crane_across": "9.4, 9.5",
        "crane_pair": "9.11, 9.18",
        "crane_fatigue": "9.19, 9.20",
        "crane_impact": "9.7, А.2|А.2",
        "crane_sway": "|Д.3",
        "crane_headroom": "15.2.2",
    },
)


class DutyGroup(NamedTuple):
    pair_factor: float  # ψ of two cranes
    local_factor: float  # γf1
    fatigue_share: float
    sag_ratio: int  # of a cab-operated crane's beam
    sway_ratio: int
    greatest_impact: float
    is_heavy: bool = False


DUTY_GROUPS = {
    **dict.fromkeys(("1К", "2К", "3К"), DutyGroup(0.85, 1.2, 0.4, 400, 500, 50e3)),
    **dict.fromkeys(("4К", "5К"), DutyGroup(0.85, 1.2, 0.5, 400, 1000, 150e3)),
    "6К": DutyGroup(0.85, 1.4, 0.5, 400, 1000, 150e3),
    "7К": DutyGroup(0.95, 1.6, 0.6, 500, 2000, 150e3, is_heavy=True),
    "8К": DutyGroup(0.95, 1.7, 0.7, 600, 2000, 250e3, is_heavy=True),
}
_ISO_GROUPS = {f"A{name[0]}": name for name in DUTY_GROUPS}

_LEAST_WHEEL = Formula("F_min = (Q + G) / 2 - F_n", "N", "crane_least_wheel", "statics")
_BRAKING = Formula("T_n = 0.05 * (Q + G_t) / 2", "N", "crane_braking", "crane_across")
_SKEW = Formula("T_n = 0.2 * F_n", "N", "crane_skew", "crane_across")
_WHEEL = Formula("F = gamma_n * gamma_f * k_d * F_n", "N", "crane_wheel", "crane_wheel")
_LOCAL = Formula("F_loc = gamma_n * gamma_f * gamma_f1 * F_n", "N", "crane_local", "crane_local")
_ACROSS = Formula("T = gamma_n * gamma_f * T_n", "N", "crane_across", "crane_across")
_ALONG = Formula("H = gamma_n * gamma_f * psi * n * 0.1 * F_n", "N", "crane_along", "crane_along")
_REPEATED = Formula("F_v = gamma_n * k * F_n", "N", "crane_repeated", "crane_fatigue")
_IMPACT = Formula(
    "F_b = gamma_n * min(gamma_f * (m_b / 2 + m_c) * v**2 / f, F_u)",
    "N",
    "crane_impact",
    "crane_impact",
)


class Crane(Table):
    """From the crane's data sheet. Its load hangs on ropes, and two cranes are alike."""

    count: Count = Field(2, ge=1, le=2)
    capacity_t: Number = Field(ge=1, le=50)
    duty: Annotated[str, one_of(lambda: DUTY_GROUPS, _ISO_GROUPS)] = "5К"
    rail_level_m: Number = Field(8.0, ge=3, le=40)
    wheel_load_kn: Number = Field(ge=5, le=600)
    wheel_base_m: Number = Field(ge=1, le=8)
    width_m: Number = Field(ge=1.3, le=12)
    trolley_t: Number = Field(ge=0.05, le=30)
    crane_t: Number = Field(ge=0.5, le=120)
    gauge_m: Number = Field(22.5, ge=4, le=40)
    speed_m_min: Number = Field(80.0, ge=5, le=200)
    buffer_height_m: Number = Field(0.8, ge=0.1, le=1.3)
    floor_operated: bool = False

    @model_validator(mode="after")
    def _agrees_with_itself(self) -> Self:
        if self.width_m < self.wheel_base_m + 0.3 - 1e-9:
            raise RefusedError(message("fault.crane_width", least=self.wheel_base_m + 0.3))
        if self.trolley_t >= self.crane_t:
            raise RefusedError(message("fault.crane_trolley"))
        side = (self.capacity_t + self.crane_t) * GRAVITY / 2
        if not side / 2 <= self.wheel_load_kn < side:
            raise RefusedError(message("fault.crane_wheel", least=side / 2, most=side))
        return self

    @property
    def group(self) -> DutyGroup:
        return DUTY_GROUPS[self.duty]

    @property
    def sag_ratio(self) -> int:
        return 250 if self.floor_operated else self.group.sag_ratio


@frozen
class WheelLoads:
    """Of one wheel, before ψ."""

    greatest: float  # characteristic, as are the next two
    least: float
    braking: float
    vertical: float  # on a beam, with the dynamic factor
    local: float
    across: float  # on a beam: the trolley's braking, or a heavy crane's skewing
    repeated: float
    along: float  # of all the cranes, on one rail
    impact: float  # on an end stop


def wheel_loads(trace: Trace, crane: Crane, gamma_n: float) -> WheelLoads:
    group, wheel, load = crane.group, crane.wheel_load_kn * 1000, crane.capacity_t * _TONNE
    factors = {"gamma_n": gamma_n, "gamma_f": LOAD_FACTOR}
    least = trace.step(_LEAST_WHEEL, Q=load, G=crane.crane_t * _TONNE, F_n=wheel)
    braking = trace.step(_BRAKING, Q=load, G_t=crane.trolley_t * _TONNE)
    across = max(braking, trace.step(_SKEW, F_n=wheel)) if group.is_heavy else braking
    psi = group.pair_factor if crane.count > 1 else 1
    # Tonnes, mm/s and mm give newtons. The trolley stands at the rail, and the speed is halved.
    masses = {"m_b": crane.crane_t - crane.trolley_t, "m_c": crane.trolley_t}
    buffer = {"v": crane.speed_m_min * 1000 / 120, "f": 200 if crane.duty == "8К" else 100}
    return WheelLoads(
        greatest=wheel,
        least=least,
        braking=braking,
        vertical=trace.step(_WHEEL, k_d=DYNAMIC_FACTOR, F_n=wheel, **factors),
        local=trace.step(_LOCAL, gamma_f1=group.local_factor, F_n=wheel, **factors),
        across=trace.step(_ACROSS, T_n=across, **factors),
        repeated=trace.step(_REPEATED, gamma_n=gamma_n, k=group.fatigue_share, F_n=wheel),
        along=trace.step(_ALONG, psi=psi, n=crane.count, F_n=wheel, **factors),
        impact=trace.step(_IMPACT, F_u=group.greatest_impact, **masses, **buffer, **factors),
    )


@frozen
class Train:
    """Unit wheels that roll over simple spans. Each effect is the greatest, times `factor`."""

    span: float
    wheels: tuple[float, ...]  # the same from either end
    factor: float = 1

    def _peak(self, behind: float, ahead: float) -> float:
        """Σy of a triangular influence line of unit height: some wheel stands on its apex."""

        def ordinate(offset: float) -> float:
            reach = ahead if offset > 0 else behind
            return 1 - abs(offset) / reach if abs(offset) < reach else 0

        sums = (sum(ordinate(wheel - apex) for wheel in self.wheels) for apex in self.wheels)
        return self.factor * max(sums)

    def moment(self, x: float) -> float:
        return x * (self.span - x) / self.span * self._peak(x, self.span - x)

    def shear(self, x: float) -> float:
        """In magnitude. A wheel stands just past the section, and those behind it relieve it."""
        span, near = self.span, min(x, self.span - x)

        def ordinate(offset: float) -> float:
            at = near + offset
            return (offset >= 0) - at / span if 0 <= at <= span else 0

        sums = (sum(ordinate(wheel - apex) for wheel in self.wheels) for apex in self.wheels)
        return self.factor * max(sums)

    @property
    def on_column(self) -> float:
        """Between two equal spans."""
        return self._peak(self.span, self.span)

    @cached_property
    def greatest_moment(self) -> float:
        """Midspan halves the way from the critical wheel to the resultant of those on the span."""
        pairs = combinations_with_replacement(range(len(self.wheels)), 2)
        runs = (self.wheels[first : last + 1] for first, last in pairs)
        places = ((self.span + at - sum(run) / len(run)) / 2 for run in runs for at in run)
        return max(self.moment(x) for x in places if 0 < x < self.span)

    def _loads(self) -> np.ndarray:
        """[position, wheel]: from the left support. A wheel off the span stands on a support."""
        shares, wheels = np.linspace(0, 1, _DEFLECTION_STEPS + 1), np.array(self.wheels)
        centred = [(self.span - wheels[-1]) / 2]
        starts = np.concatenate([centred, *(shares * self.span - wheel for wheel in wheels)])
        return np.asarray(np.clip(starts[:, None] + wheels, 0, self.span))

    @cached_property
    def deflection(self) -> float:
        """Times EI."""
        span, loads = self.span, self._loads()[..., None]
        x = np.linspace(0, span, _DEFLECTION_STEPS + 1)
        near, far = np.minimum(x, loads), span - np.maximum(x, loads)
        sags = near * far * (span**2 - near**2 - far**2) / (6 * span)
        return self.factor * float(sags.sum(axis=1).max())

    @cached_property
    def end_slope(self) -> float:
        """Times EI."""
        loads = self._loads()
        slopes = loads * (self.span**2 - loads**2) / (6 * self.span)
        return self.factor * float(slopes.sum(axis=1).max())


def trains(crane: Crane, span: float) -> list[Train]:
    """One crane in full and then, if there are two, both buffer to buffer with ψ."""
    base, width = crane.wheel_base_m * 1000, crane.width_m * 1000
    pair = Train(span, (0, base, width, width + base), crane.group.pair_factor)
    return [Train(span, (0, base)), pair][: crane.count]
