"""The slab as a strip one metre wide: its forces, and the checks of its sections."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.rebar import WIRE_DIAMETERS, Steel
from design.codes.en1992 import bending, shear
from design.codes.sp63 import shear as sp63_shear
from design.codes.sp63.service import ServiceSection
from design.frozen import frozen
from design.plane import round_down, round_up
from design.ribbed_floor import envelopes
from design.ribbed_floor.elastic import KEPT, ContinuousSpans
from design.ribbed_floor.floor import Floor
from design.ribbed_floor.service import Service
from design.ribbed_floor.weaves import PITCHES, STRIP, Weave, Wires, weaves_of

SHARES = np.linspace(0, 1, 41)  # of a span, where it is checked
THICKEST_ROLLED, THICKEST_ACROSS = 8, 10
_THINNEST_FRAMED = 1 / 30  # of the span, for the thrust to count
_CROSS_WIRES = 4, 5

_END_MOMENT = Formula("M_1 = w * l_e**2 / 11", "Nmm", "rc_slab_end_moment", "redistribution")
_FIRST_SUPPORT = Formula(
    "M_B = max(w * l_e**2 / 11, w * l_i**2 / 14)", "Nmm", "rc_first_support", "redistribution"
)
_RELIEVED = Formula("M_3 = 0.8 * M_2", "Nmm", "rc_relieved_moment", "redistribution")


@frozen
class Section:
    """Where a moment is greatest, and the bars that take it."""

    place: str
    moment: float
    steel: Steel
    diameter: int
    area: float
    d: float


class SlabSpan(NamedTuple):
    """Its moments at `SHARES`, from the end that is nearer to a wall."""

    number: int  # 0 at a wall, 1 the next, 2 any other
    length: float
    sagging: np.ndarray
    hogging: np.ndarray


class Strip:
    """The slab's forces, and what given meshes make of them."""

    def __init__(self, trace: Trace, floor: Floor) -> None:
        self.floor, self.cover = floor, floor.cover(trace)
        self.load = floor.slab_load(trace)
        self._service = Service(floor, self.load)
        self._analysed: list[SlabSpan] = []
        if floor.is_slab_elastic:
            self._analyse(trace)
        else:
            self._apply_coefficients(trace)

    def _analyse(self, trace: Trace) -> None:
        """The beams' resistance to twist keeps g + q/4 on an idle span, as for the coefficients."""
        spans, load = self.floor.every_slab_span, self.load
        slab = ContinuousSpans(spans, load.idle_share * load.design, load.design)
        alike: dict[tuple[int, float], list[np.ndarray]] = {}
        for index, length in enumerate(spans):
            back = len(spans) - 1 - index
            rows = slab.envelope(index, 1 - SHARES if index > back else SHARES)
            alike.setdefault((min(index, back, 2), length), []).append(rows)
        worst = {key: np.max(rows, axis=0) for key, rows in alike.items()}
        self._analysed = [SlabSpan(*key, rows[0], rows[1]) for key, rows in worst.items()]
        self.end, self.inner = max(spans[0], spans[-1]), max(spans[1:-1])
        sagging = [
            [span.sagging.max() for span in self._analysed if span.number == n] for n in range(3)
        ]
        self.end_moment = float(max(sagging[0]))
        self.first_support = max(0.0, float(slab.held[[1, -2]].max()))
        self.inner_moments = [float(max(*sagging[1], *sagging[2], *slab.held[2:-2]))] * 2
        self.shear = float(max(rows[2].max() for rows in worst.values()))
        trace.say("floor.elastic_slab", spans=sorted(set(spans)), kept=KEPT, share=load.idle_share)
        moments = {"end": self.end_moment, "first": self.first_support}
        moments["inner"] = self.inner_moments[0]
        in_knm = {name: moment / 1e6 for name, moment in moments.items()}
        trace.say("floor.slab_forces", shear=self.shear / 1000, **in_knm)

    def _apply_coefficients(self, trace: Trace) -> None:
        floor = self.floor
        self.end, self.inner = floor.slab_spans(trace)
        known = {"w": self.load.design, "l_e": self.end, "l_i": self.inner}
        self.end_moment = trace.step(_END_MOMENT, **known)
        self.first_support = trace.step(_FIRST_SUPPORT, **known)
        self.inner_moments = [trace.step(envelopes.INNER_MOMENT, **known)] * 2
        if floor.slab >= _THINNEST_FRAMED * self.inner:
            self.inner_moments[1] = trace.step(_RELIEVED, M_2=self.inner_moments[0])
        self.shear = max(
            trace.step(envelopes.FIRST_SHEAR, **known), self.load.design * self.inner / 2
        )

    def envelopes(self, index: int) -> Iterator[SlabSpan]:
        """`index` is 0 in a bay at the walls."""
        if self._analysed:
            yield from self._analysed
            return
        later, short = self.inner_moments[index], self.floor.shortest_clear_slab
        framed = replace(self.load, design=self.load.design * later / self.inner_moments[0])
        hogging = partial(envelopes.idle_hogging, SHARES)
        sagging = envelopes.end_sagging(SHARES, self.end_moment)
        yield SlabSpan(0, self.end, sagging, hogging(self.end, self.load, 0, self.first_support))
        # Of two unequal spans the longer sags more, and the shorter hogs more.
        sagging = envelopes.inner_sagging(SHARES, later)
        yield SlabSpan(1, self.inner, sagging, hogging(short, self.load, self.first_support, later))
        yield SlabSpan(2, self.inner, sagging, hogging(short, framed, later, later))

    def folds_in(self, span: float, folds: tuple[int, int]) -> tuple[int, int]:
        """A rolled mesh folds at the same shares of unequal spans."""
        if not self._analysed:
            return folds
        top, bottom = (round_up(fold * span / self.inner, 10) for fold in folds)
        return top, bottom

    def reach_in(self, span: float, reach: int) -> int:
        """A top mesh stops short of the middle of a short span."""
        return min(reach, round_down(span / 2 - 10, 50)) if self._analysed else reach

    def basic_length(self, wires: Wires) -> float:
        floor = self.floor
        return floor.rules.basic_length(
            Trace(), floor.concrete, wires.steel.fyd, wires.diameter, is_top=False
        )

    def resistances(self, steel: Steel, forces: np.ndarray, depths: np.ndarray) -> np.ndarray:
        return self.floor.rules.resistances(self.floor.concrete, steel, forces, STRIP, depths)

    def required(self, trace: Trace, moment: float, d: float) -> float:
        floor = self.floor
        steel = floor.slab_steel
        return floor.rules.required_steel(trace, floor.concrete, steel, moment, STRIP, STRIP, d)[0]

    def weaves(self, thickest: int, widest: int) -> list[Weave]:
        floor = self.floor
        wires = _CROSS_WIRES if floor.job.is_simplified else WIRE_DIAMETERS
        return weaves_of(floor.slab_steel, floor.rules.wire, wires, thickest, widest, floor.slab)

    def top_weave(self) -> Weave:
        """Over the main beams and along the walls: a third of an end span's steel."""
        across = self.weaves(THICKEST_ACROSS, PITCHES[0])
        third = (
            self.required(Trace(), self.end_moment, max(10, self.floor.slab - self.cover - 5)) / 3
        )
        return next((weave for weave in across if weave.working.area >= third), across[-1])

    def check_cracks(self, trace: Trace, section: Section) -> None:
        if self.floor.job.is_to_sp63:
            self._service.check_cracks(trace, self._in_service(section), section.moment)

    def _in_service(self, section: Section) -> ServiceSection:
        sizes = {"b": STRIP, "h": self.floor.slab, "h_0": section.d, "area": section.area}
        return self._service.section(section.steel.name, section.diameter, **sizes)

    def check_section(self, trace: Trace, section: Section) -> None:
        floor, rules, moment, d = self.floor, self.floor.rules, section.moment, section.d
        trace.say(f"floor.at_{section.place}", d=d)
        force = section.area * section.steel.fyd
        held = rules.resistance(trace, floor.concrete, section.steel, force, STRIP, d)
        trace.check("mesh_bending", moment, held, "Nmm", "bending")
        ratio = rules.depth_ratio(trace, floor.concrete, moment, STRIP, d)
        trace.check("slab_ductility", ratio, rules.plastic_depth_ratio, "", "ductility")
        self.check_cracks(trace, section)
        if not section.place.endswith("span"):
            return
        is_end = section.place == "end_span"
        span = self.end if is_end else self.inner
        if floor.job.is_to_sp63:
            self._service.check_deflection(trace, self._in_service(section), moment, span)
            return
        bending.check_span_to_depth(
            trace,
            floor.concrete,
            section.steel,
            span=span,
            d=d,
            is_end=is_end,
            required=min(section.area, self.required(Trace(), moment, d)),
            provided=section.area,
            concrete_area=STRIP * d,
        )

    def check_ends(self, trace: Trace, top: Wires, d: float, thickest: int) -> None:
        """Shear under the bars `top`, and the anchorage in a wall of the `thickest` bottom bars."""
        floor = self.floor
        if floor.job.is_to_sp63:
            held = sp63_shear.concrete_shear(trace, floor.concrete.fctd, STRIP, d)
        else:
            held = shear.plain_resistance(trace, floor.concrete, top.area, STRIP, d)
        trace.check("slab_shear", self.shear, held, "N", "plain_shear")
        # The outer cross wire, up to 50 mm from the end, must lie over the wall.
        embedded, needed = floor.job.slab_bearing_mm - self.cover, max(5 * thickest, 55)
        trace.check("slab_anchorage", needed, embedded, "mm", "practice", is_detailing=True)
