"""Chooses and checks the purlins and their sag rods."""

import math
from functools import cached_property

import numpy as np

from design.building.rails.purlin_loads import Lying, PurlinLoads
from design.building.system import Basis
from design.calculation import Trace
from design.catalog.materials import BoltSize, bolt_size
from design.catalog.profiles import Profile, series
from design.catalog.rounds import rod
from design.catalog.stock import stocked
from design.codes.sp20 import deflection, factors, wind
from design.codes.steel import bending, welds
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.messages import Message
from design.model.shapes import Bar
from design.model.space import Frame
from design.search import check_worst, first_passing
from design.steel import rails
from design.steel.connections.cleat import END_GAP, GAUGE, CleatLoad, check_rail_bolt
from design.steel.connections.seating import Seating
from design.steel.rails import RailLoad

WEIGHT_OF_KG_M = 9.81e-3  # in N/mm
SERIES = {"channel": "GOST 8240 П", "ibeam": "GOST R 57837 Б", "hollow": "GOST 30245"}
COLD_SHAPES = {"cold_c": "lipped_c", "cold_z": "z"}  # by the job's `purlins`
LEAST_HEIGHT, WIDEST = 140, 220  # for a nut at the holes, and for a bolt through a tube
SIDE_PLATE = 8  # between an I's flanges at each end, for its bolt
NARROWEST_I = 90  # leaves room for a nut between its web and its side plate
# An I needs side plates, and a tube costs more by the tonne.
_PRICES = {"channel": 1.0, "ibeam": 1.15, "hollow": 1.25}
_ROD_FITTING_KG = 3  # what drilling, threading and fitting a rod is worth
_THREADS = 12, 16, 20, 24
_NARROWEST_CHORD = 80


@frozen
class Choice:
    section: Profile
    rods: int  # in a bay


@frozen
class Pressed:
    """A purlin under one case."""

    case: Lying
    load: RailLoad
    rod_force: float


class Purlins:
    faces_downhill = False  # of the side of its cleat that it lies on
    seat_room = 0  # what a truss's seat may take uphill of its face, if it is turned round
    is_cold_formed = False

    def __init__(self, basis: Basis, loads: PurlinLoads) -> None:
        self.basis, self.loads, self.span = basis, loads, loads.span
        self.cos, self.sin = math.cos(loads.angle), math.sin(loads.angle)
        self._lifted, self._pressing = loads.most_lifted(), loads.pressing_wind
        self.choice = first_passing(self._options(), self.check)
        self.section, self.rods = self.choice.section, self.choice.rods

    def _options(self) -> list[Choice]:
        """Cheapest first. A tube needs no rods."""
        basis, family = self.basis, self.basis.job.purlins
        names = [SERIES[family]] if family else list(SERIES.values())
        if fixed := basis.fixed("purlin", *names):
            sections = [fixed]
        else:
            rolled = stocked(s for name in names for s in series(name).values() if self._suits(s))
            moment = self.loads.heaviest * self.cos * self.span**2 / 8
            sections = [s for s in rolled if s.modulus_x * basis.supply.steel(s).r_y >= moment]
            sections = sections or [max(rolled, key=lambda section: section.modulus_x)]
        per_rod = (rod(_THREADS[1]).mass_per_metre * self.loads.widest / 1000) + _ROD_FITTING_KG

        def cost(choice: Choice) -> float:
            mass = choice.section.mass_per_metre * self.span / 1000
            return _PRICES[choice.section.family] * mass + choice.rods * per_rod

        counts = {True: (0,), False: rails.ROD_COUNTS}
        return sorted((Choice(s, n) for s in sections for n in counts[s.is_closed]), key=cost)

    def _suits(self, section: Profile) -> bool:
        self._check_size(trace := Trace(), section)
        is_usual = section.width <= section.height and not (section.is_closed and section.web % 1)
        return trace.ok and is_usual and self.basis.supply.is_rolled(section)

    def _check_size(self, trace: Trace, section: Profile) -> None:
        least = NARROWEST_I if section.family == "ibeam" else 0
        worst = max(
            ((LEAST_HEIGHT, section.height), (section.width, WIDEST), (least, section.width)),
            key=lambda pair: pair[0] / pair[1],
        )
        trace.check("purlin_size", *worst, "mm", "practice", is_detailing=True)

    def _weights(self, section: Profile, strips: np.ndarray | float) -> tuple[np.ndarray, float]:
        """Characteristic: the roofing's, and the purlin's own."""
        roofing = np.asarray(strips) * self.basis.job.roof_load_kpa / 1000 / self.cos
        return roofing, section.mass_per_metre * WEIGHT_OF_KG_M

    def pressed(self, choice: Choice) -> list[Pressed]:
        """For each case: the most loaded purlin, and the one at the ridge, where the rods end.

        The rods of two slopes pull against each other, so what one slope has more is not held.
        """
        job, found = self.basis.job, []
        blown = factors.short_term_share(1) * self._pressing / self.cos
        for case in self.loads.cases:
            slopes = []
            for strips, lying in zip(self.loads.strips, case.design, strict=True):
                roofing, own = self._weights(choice.section, strips)
                hung = strips * job.hung_load_kpa / 1000 * factors.HUNG_WEIGHT
                down = job.roof_load_factor * roofing + factors.STEEL_WEIGHT * own + hung + lying
                slopes.append((job.gamma_n * down, job.gamma_n * blown * strips))
            totals = [float(down.sum()) for down, _ in slopes]
            pairs = zip(totals[::2], totals[1::2], strict=True)
            unheld = max(1 - min(pair) / max(pair) for pair in pairs) if choice.rods else 0
            force = rails.rod_share(choice.rods) * max(totals) * self.sin * self.span
            kink = choice.rods * force * self.sin / self.cos
            for place, point in ((slice(None), 0.0), (slice(-1, None), kink)):
                normal = max(float((d * self.cos + w)[place].max()) for d, w in slopes)
                lateral = max(float(down[place].max()) for down, _ in slopes) * self.sin
                found.append(Pressed(case, RailLoad(normal, lateral, unheld, point), force))
        return found

    def lifted(self, trace: Trace, section: Profile, c_p: float | None = None) -> RailLoad:
        strip, own_c_p = self._lifted
        job, (roofing, own) = self.basis.job, self._weights(section, strip)
        suction = -self.loads.peak.net(trace, c_p or own_c_p, strip * self.span)
        weight = factors.RELIEVING_WEIGHT * (float(roofing) + own)
        normal = max(0, suction * strip / self.cos - weight * self.cos)
        return RailLoad(job.gamma_n * normal, job.gamma_n * weight * self.sin)

    def check(self, trace: Trace, choice: Choice) -> None:
        section, supply, job = choice.section, self.basis.supply, self.basis.job
        r_y = supply.steel(section).r_y

        def check_load(trace: Trace, load: RailLoad) -> None:
            rails.check_rail(
                trace, supply.edition, section, r_y, span=self.span, load=load, rods=choice.rods
            )

        def check_pressed(trace: Trace, pressed: Pressed) -> None:
            load = pressed.load
            trace.say("say.purlin_pressed", case=pressed.case.title, q=load.normal, t=load.lateral)
            check_load(trace, load)

        trace.say("say.purlin", section=section.name, span=self.span, rods=choice.rods)
        self._check_size(trace, section)
        cases = self.pressed(choice)
        check_worst(trace, cases, check_pressed)
        trace.say("say.purlin_lifted", strip=self._lifted[0])
        if (lifted := self.lifted(trace, section)).normal:
            check_load(trace, lifted)
        lasting = self.lasting(section)
        ratio = deflection.span_ratio(self.span, is_low_room=job.is_low_room)
        rails.check_sag(trace, lasting * self.cos, self.span, section.inertia_x, ratio)
        trace.say("say.purlin_end")
        reaction = max(self._reaction(case.load) for case in cases)
        spread = _NARROWEST_CHORD / 2 - END_GAP + section.root_depth
        bending.check_local_stress(trace, reaction, spread, section.web * section.webs, r_y)
        load = self._end_load(choice)
        check_rail_bolt(trace, supply, load.pull / 2, load.lever, [self.bolted_wall(section)])

    def lasting(self, section: Profile) -> float:
        """The load that counts in its deflection."""
        roofing, own = self._weights(section, self.loads.widest)
        hung = self.loads.widest * self.basis.job.hung_load_kpa / 1000
        return float(roofing) + own + hung + max(case.lasting for case in self.loads.cases)

    def as_made(self, bar: Bar, frame: Frame) -> tuple[Bar, Frame, str]:
        """With its steel."""
        return bar, frame, self.basis.supply.grade

    @property
    def seating(self) -> Seating:
        return Seating()

    def own_notes(self) -> list[Message]:
        """Of a cold-formed profile, which names its steel and its screws."""
        return []

    def bolted_wall(self, section: Profile) -> Metal:
        supply = self.basis.supply
        return supply.plate(SIDE_PLATE) if section.family == "ibeam" else supply.web(section)

    def _reaction(self, load: RailLoad) -> float:
        return (load.normal * self.span + load.point) / 2

    def _end_load(self, choice: Choice) -> CleatLoad:
        """The fixings take a roof corner's suction. The roofing keeps a purlin from rolling."""
        section = choice.section
        leaning = max(case.load.lateral for case in self.pressed(choice)) * self.span
        pull = 2 * self._reaction(self.lifted(Trace(), section, wind.PEAK_ROOF_CORNER))
        return CleatLoad(leaning, pull)

    @cached_property
    def end_load(self) -> CleatLoad:
        return self._end_load(self.choice)

    @cached_property
    def cases(self) -> list[Pressed]:
        return self.pressed(self.choice)

    def check_side_plate(self, trace: Trace) -> int:
        """Of an I. Return the leg of its welds to the flanges."""
        supply, load, length = self.basis.supply, self.end_load, 2 * (GAUGE - END_GAP)
        plate = supply.plate(SIDE_PLATE)
        trace.say("say.side_plate", t=SIDE_PLATE)
        joint = supply.joint(plate, supply.flange(self.section))
        return welds.design_leg(trace, joint, load.pull / 2, runs=2, length=length)

    @cached_property
    def rod_force(self) -> float:
        """That of the tie across the ridge, which is the greatest."""
        return max(case.rod_force for case in self.cases) / self.cos

    def check_rod(self, trace: Trace, thread: BoltSize) -> None:
        trace.say("say.sag_rod", d=thread.diameter, force=self.rod_force / 1000)
        r_y = self.basis.supply.steel(thread.diameter).r_y
        rails.check_rod(trace, thread, r_y, self.rod_force)

    @cached_property
    def thread(self) -> BoltSize:
        return first_passing(map(bolt_size, _THREADS), self.check_rod)

    @property
    def weight_kpa(self) -> float:
        geometry = self.basis.geometry
        count = sum(len(strips) for strips in self.loads.strips)
        rods = self.rods * rod(self.thread.diameter).mass_per_metre / self.span
        return 1000 * WEIGHT_OF_KG_M * (count * self.section.mass_per_metre / geometry.width + rods)
