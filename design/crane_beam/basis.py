"""What is known before a section is chosen: the loads, the rail, the bolts and the end stop."""

from functools import cached_property

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, bolt_size
from design.catalog.profiles import Profile, series
from design.catalog.steels import GRAVITY
from design.catalog.stock import stocked
from design.codes.steel import bending, bolts, welds
from design.codes.steel.crane_webs import RAILS, Rail
from design.crane_beam.job import CraneBeamJob
from design.frozen import frozen
from design.loads.cranes import Train, WheelLoads, trains
from design.plane import round_down, round_up
from design.search import first_passing
from design.steel.supply import Supply

WEIGHT_FACTOR = 1.05
_FITTINGS = 1.15  # stiffeners, clamps and welds, over the bare beam and rail
_BOLTS = 20, 24, 27
_STOP_DEPTHS = 190, 450  # a deeper one would reach the first stiffener

_STOP_MOMENT = Formula("M = F_b * e", "Nmm", "stop_moment", "statics")
_STOP_FLANGE = Formula("N = M / (h - t_f)", "N", "stop_flange_force", "statics")
_BUTT = Formula("N_w = b * t * R_wy", "N", "stop_butt", "butt")
_OVERTURNING = Formula("M = gamma_f * T_n * h_r", "Nmm", "rail_overturning", "statics")
_HOLDING = Formula("M_u = F_min * b_r / 2", "Nmm", "rail_holding", "statics")


@frozen
class Basis:
    job: CraneBeamJob
    supply: Supply
    loads: WheelLoads

    @cached_property
    def span(self) -> int:
        return round(self.job.span_m * 1000)

    @cached_property
    def rail(self) -> Rail:
        return RAILS[self.job.rail_name]

    @property
    def is_heavy(self) -> bool:
        return self.job.crane.group.is_heavy

    @cached_property
    def trains(self) -> list[Train]:
        return trains(self.job.crane, self.span)

    @property
    def one_crane(self) -> Train:
        return self.trains[0]

    def moment(self, x: float) -> float:
        """The envelope under unit wheels, as are the next three."""
        return max(train.moment(x) for train in self.trains)

    def shear(self, x: float) -> float:
        return max(train.shear(x) for train in self.trains)

    @cached_property
    def greatest_moment(self) -> float:
        return max(train.greatest_moment for train in self.trains)

    @cached_property
    def end_shear(self) -> float:
        return self.shear(0)

    @property
    def tie_force(self) -> float:
        """Across the runway, at the top of each end of a beam."""
        return self.loads.across * self.end_shear

    def weight(self, mass_per_metre: float) -> float:
        """Characteristic, with the rail, in N/mm."""
        return _FITTINGS * (mass_per_metre + self.rail.mass_per_metre) * GRAVITY / 1000

    def _check_slip(self, trace: Trace, size: BoltSize, name: str, force: float, n: int) -> None:
        friction = bolts.friction_capacity(
            trace, size, "brushed", planes=1, count=n, is_dynamic=True
        )
        trace.check(name, force, n * friction, "N", "friction")

    def check_fixings(self, trace: Trace, size: BoltSize) -> None:
        """One clamp takes a wheel's whole side force, and one seat all the cranes' braking."""
        loads, rail = self.loads, self.rail
        trace.say("crane.bolts", d=size.diameter)
        self._check_slip(trace, size, "clamp_slip", loads.across, 2)
        self._check_slip(trace, size, "tie_slip", self.tie_force, self.tie_bolts(size))
        self._check_slip(trace, size, "seat_slip", loads.along, 4)
        tipping = trace.step(_OVERTURNING, gamma_f=1.2, T_n=loads.braking, h_r=rail.height)
        holding = trace.step(_HOLDING, F_min=loads.least, b_r=rail.base)
        trace.check("rail_overturning", tipping, holding, "Nmm", "statics")

    def tie_bolts(self, size: BoltSize) -> int:
        """Two in the top flange or, where they would slip, two more in the bearing rib."""
        pair = 2 * bolts.friction_capacity(
            Trace(), size, "brushed", planes=1, count=2, is_dynamic=True
        )
        return 2 if self.tie_force <= pair else 4

    @cached_property
    def bolt(self) -> BoltSize:
        sizes = (bolt_size(diameter, is_high_strength=True) for diameter in _BOLTS)
        return first_passing(sizes, self.check_fixings)

    @cached_property
    def bolt_edge(self) -> int:
        return round_up(1.5 * self.bolt.hole, 5)

    @property
    def bolt_line(self) -> float:
        """From the web's axis, in both flanges."""
        return self.rail.base / 2 + self.bolt_edge

    @property
    def buffer_arm(self) -> float:
        """Above the top flange."""
        return self.rail.height + round(self.job.crane.buffer_height_m * 1000)

    def stop_flange_force(self, trace: Trace, stop: Profile) -> float:
        moment = trace.step(_STOP_MOMENT, F_b=self.loads.impact, e=self.buffer_arm)
        return trace.step(_STOP_FLANGE, M=moment, h=stop.height, t_f=stop.flange)

    def check_butt(self, trace: Trace, force: float, width: float, metal: welds.Metal) -> None:
        r_wy = welds.butt_strength(trace, metal.steel, is_tension=True, is_tested=False)
        capacity = trace.step(_BUTT, b=width, t=metal.thickness, R_wy=r_wy)
        trace.check("stop_butt", force, capacity, "N", "butt")

    def check_stop(self, trace: Trace, stop: Profile) -> None:
        """An upright cantilever, whose flanges alone take the moment into the beam."""
        force, r_y = self.loads.impact, self.supply.steel(stop).r_y
        trace.say("crane.stop", section=stop.name, arm=self.buffer_arm)
        pull = self.stop_flange_force(trace, stop)
        bending.check_bending(trace, force * self.buffer_arm, stop.modulus_x, r_y)
        bending.check_shear(trace, force, stop, r_y)
        self.check_butt(trace, pull, stop.width, self.supply.flange(stop))

    @cached_property
    def stop(self) -> Profile | None:
        if not self.job.end_stops:
            return None
        least, most = _STOP_DEPTHS
        sections = [
            section
            for name in ("GOST R 57837 Б", "GOST R 57837 Ш")
            for section in series(name).values()
            if least <= section.height <= most
            and section.width <= 2 * (self.bolt_line + self.bolt_edge)
            and self.supply.is_rolled(section)
        ]
        return first_passing(
            sorted(stocked(sections), key=lambda s: s.mass_per_metre), self.check_stop
        )


def stations(span: int, parts: int, offset: float = 0) -> list[float]:
    """Points that divide a span evenly, to 10 mm, and stand alike from both its ends."""
    places = ((index + offset) * span / parts for index in range(0 if offset else 1, parts))
    left = [round_down(x + 5, 10) for x in places if 2 * x < span - 1]
    has_middle = parts % 2 == (1 if offset else 0)
    return [*left, *[span / 2] * has_middle, *(span - x for x in reversed(left))]
