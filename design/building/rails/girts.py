"""Chooses and checks the girts: tubes with their depth across the wall, and heavier headers."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from design.building.rails.purlins import SERIES, WEIGHT_OF_KG_M
from design.building.rails.wall_layout import CORNER_REACH, OVER_ROW, Wall
from design.building.system import Basis
from design.calculation import Trace
from design.catalog.profiles import Profile, series
from design.catalog.stock import cached_by_stock, stocked
from design.codes.sp20 import factors, wind
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.loads.peak import PeakWind
from design.model.records import Forces
from design.search import check_worst, first_passing, utilisation
from design.steel import rails
from design.steel.connections.cleat import CleatLoad, check_rail_bolt
from design.steel.supply import Supply

SWAY_RATIO = 200  # SP 20, clause Л.3.3 and table Л.1
_LEAST_DEPTH, _LEAST_WIDTH, _LEAST_WALL = 80, 60, 3


@cached_by_stock
def tubes(supply: Supply, least_wall: float) -> list[Profile]:
    """Lightest first, of the usual sizes."""
    return stocked(
        tube
        for tube in series(SERIES["hollow"]).values()
        if _LEAST_WIDTH <= tube.width <= tube.height and tube.height >= _LEAST_DEPTH
        if tube.web >= least_wall and tube.web % 1 == 0 and supply.is_rolled(tube)
    )


@frozen
class GirtSpan:
    """One girt and its share of the wall."""

    span: float
    carried: float  # the height of wall whose weight it takes
    blown: float  # and that whose wind it takes
    from_corner: float


class Girts:
    """Those of some walls. A header has the depth of the rest, so that the cladding lies flat."""

    def __init__(
        self, basis: Basis, peak: PeakWind, walls: Sequence[Wall], like: Profile | None = None
    ) -> None:
        """The section is `like` if that will do."""
        self.basis, self.peak, self.walls = basis, peak, walls
        self.spans = self._spans()
        self.headers = [span for wall in walls for span in self._headers(wall)]
        stock = tubes(basis.supply, _LEAST_WALL)
        stock = [tube for tube in stock if tube.width <= 2 * OVER_ROW]
        fixed = basis.fixed("girt", SERIES["hollow"])

        def header_for(section: Profile) -> Profile:
            alike = [section, *(tube for tube in stock if tube.height == section.height)]
            return first_passing(alike, self.check_header) if self.headers else section

        def check_both(trace: Trace, section: Profile) -> None:
            self.check(trace, section)
            if trace.ok and self.headers:
                self.check_header(trace, header_for(section))

        self.section = fixed or first_passing([like, *stock] if like else stock, check_both)
        self.header = header_for(self.section)

    def _spans(self) -> list[GirtSpan]:
        found = set()
        for wall in self.walls:
            carried, blown = (max(side) for side in zip(*map(wall.strips, wall.rows), strict=True))
            for start, end in pairwise(wall.stations):
                reach = min(map(wall.from_corner, (start, end)))
                reach = min(reach, wind.PEAK_STRIP * self.peak.least_side)
                found.add(GirtSpan(end - start, carried, blown, reach))
        return sorted(found, key=lambda span: (span.span, span.blown, span.from_corner))

    def _headers(self, wall: Wall) -> list[GirtSpan]:
        """The jambs bring it half the wind below it. Spread evenly, that bends it no less: they
        stand at the edges of what they gather."""
        found = []
        for doorway in wall.doorways:
            start, end = wall.stations[doorway.bay : doorway.bay + 2]
            carried, blown = wall.strips(doorway.header)
            reach = min(map(wall.from_corner, (start, end)))
            found.append(GirtSpan(end - start, carried, blown + doorway.header / 2, reach))
        return found

    def _weight(self, section: Profile, span: GirtSpan) -> tuple[float, float]:
        """Characteristic and design, in N/mm."""
        job, own = self.basis.job, section.mass_per_metre * WEIGHT_OF_KG_M
        cladding = job.wall_load_kpa / 1000 * span.carried
        design = job.roof_load_factor * cladding + factors.STEEL_WEIGHT * own
        return cladding + own, job.gamma_n * design

    def _wind(self, trace: Trace, span: GirtSpan) -> float:
        """Design, in N/mm."""
        pressure = self.peak.on_wall(trace, span.span * span.blown, span.span, span.from_corner)
        return self.basis.job.gamma_n * pressure * span.blown

    def _check_span(self, trace: Trace, section: Profile, span: GirtSpan) -> None:
        supply, length = self.basis.supply, span.span
        trace.say("say.girt", section=section.name, span=length, strip=span.blown)
        weight, design_weight = self._weight(section, span)
        load = rails.RailLoad(self._wind(trace, span), design_weight)
        r_y = supply.steel(section).r_y
        rails.check_rail(trace, supply.edition, section, r_y, span=length, load=load)
        trace.say("say.girt_sway")
        blown = self.peak.mean_on_wall(length, span.from_corner) * span.blown
        rails.check_sag(trace, blown, length, section.inertia_x, SWAY_RATIO)
        trace.say("say.girt_sag")
        rails.check_sag(trace, weight, length, section.inertia_y, SWAY_RATIO)
        ends = self._end_load(section, span)
        check_rail_bolt(trace, supply, ends.pull / 2, ends.lever, [supply.web(section)])

    def check(self, trace: Trace, section: Profile) -> None:
        check_worst(trace, self.spans, lambda trace, span: self._check_span(trace, section, span))

    def check_header(self, trace: Trace, section: Profile) -> None:
        check_worst(trace, self.headers, lambda trace, span: self._check_span(trace, section, span))

    def _end_load(self, section: Profile, span: GirtSpan) -> CleatLoad:
        """Of two such girts. The one that reaches a corner takes the corner's whole suction."""
        is_at_corner = span.from_corner < wind.PEAK_STRIP * self.peak.least_side
        area = span.span * span.blown
        pressure = self.peak.on_wall(Trace(), area, CORNER_REACH, 0 if is_at_corner else 1e9)
        pull = self.basis.job.gamma_n * pressure * area
        return CleatLoad(self._weight(section, span)[1] * span.span, pull, section.width / 2)

    def _greatest(self, section: Profile, spans: list[GirtSpan]) -> CleatLoad:
        loads = [self._end_load(section, span) for span in spans]
        leaning, pull = max(load.leaning for load in loads), max(load.pull for load in loads)
        return CleatLoad(leaning, pull, section.width / 2)

    @cached_property
    def cleat_load(self) -> CleatLoad:
        """One cleat serves the girts and the headers."""
        wider = max(self.section, self.header, key=lambda section: section.width)
        return self._greatest(wider, self.headers + self.spans)

    @property
    def thinnest_wall(self) -> Metal:
        return self.basis.supply.web(min(self.section, self.header, key=lambda tube: tube.web))

    @cached_property
    def ratings(self) -> dict[str, tuple[Forces, float]]:
        """By role."""
        found = {"header": self._rating(is_header=True)} if self.headers else {}
        return {"girt": self._rating(is_header=False), **found}

    def _rating(self, *, is_header: bool) -> tuple[Forces, float]:
        """The greatest forces from the wind, and the utilisation."""
        section, spans = (self.header, self.headers) if is_header else (self.section, self.spans)
        blown = [(self._wind(Trace(), span), span.span) for span in spans]
        shear = max(q * span / 2 for q, span in blown)
        moment = max(q * span**2 / 8 for q, span in blown)
        check = self.check_header if is_header else self.check
        return Forces(shear=shear, moment=moment), utilisation(check, section)

    def weight(self, wall: Wall) -> float:
        """Characteristic, in MPa of the wall."""
        mass = len(wall.rows) * self.section.mass_per_metre
        return mass * WEIGHT_OF_KG_M / (wall.rows[-1] + OVER_ROW)
