"""Lifting and transport of a member whose concrete has only its strength at delivery."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, pairwise

from design.analysis.beam import Beam, Load, PointLoad, SpreadLoad, Support, solve
from design.calculation import Formula, Trace
from design.catalog.rebar import bar_area
from design.codes.snip_concrete.bending import NormalSection
from design.codes.snip_concrete.materials import rebar
from design.codes.sp63.details import anchorage_length, least_anchorage
from design.codes.sp63.precast import CARRIED, LIFTED
from design.codes.sp63.strength import HeavyConcrete, xi_limit
from design.frozen import frozen
from design.model.concrete import Bar
from design.plane import round_up
from design.precast.job import PLAIN_STEEL, WEIGHT_FACTOR, PrecastJob
from design.search import first_passing

DELIVERY_STRENGTH = 0.7  # of the class
_BALANCE = 4  # how much more it matters to hang level than to have that share
_LOOP_GAP = 300  # between the ties on either side
_LOOP_SHARE, _EVEN_SHARES = 0.2, (0.1, 0.3)  # of the length, from each end: the best, and the range
_LOOP_BARS = 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36

_LOOP_LOAD = Formula("F = k_d * gamma_f * G", "N", "precast_loop_load", "handling")
# A slanting sling pulls on one leg.
_SLING = Formula("N = F / sin(pi / 4)", "N", "precast_sling", "loops")
_MOMENT = Formula("M = k_d * gamma_f * M_g", "Nmm", "precast_handling_moment", "handling")


@frozen
class Weight:
    """A member's own, without factors: along it, and in lumps such as corbels."""

    length: float
    per_mm: float
    lumps: tuple[PointLoad, ...] = ()

    @property
    def total(self) -> float:
        return self.per_mm * self.length + sum(lump.force for lump in self.lumps)

    @property
    def centre(self) -> float:
        moment = self.per_mm * self.length**2 / 2 + sum(lump.force * lump.at for lump in self.lumps)
        return moment / self.total

    def held_at(self, places: Sequence[float]) -> tuple[float, float, float]:
        """The greatest reaction, sagging moment and hogging moment."""
        loads: tuple[Load, ...] = SpreadLoad(0, self.length, self.per_mm), *self.lumps
        solution = solve(Beam(self.length, tuple(map(Support, places)), loads))
        moments = [moment for _, moment in solution.moment.points()]
        return max(solution.reactions), max(moments), -min(moments)


@frozen
class Face:
    """A section with the bars of its stretched face."""

    width: float
    depth: float
    area: float


def _places(weight: Weight, ties: Sequence[float]) -> tuple[float, float]:
    """Clear of the ties. On a member without lumps, equally far from its ends if they allow it."""
    length, clear = weight.length, min(_LOOP_GAP, max(b - a for a, b in pairwise(ties))) / 2
    nearest, farthest = (round_up(share * length, 50) for share in _EVEN_SHARES)
    pairs: list[tuple[float, float]] = [
        (at, length - at)
        for at in range(nearest, farthest, 50)
        if all(min(abs(tie - at), abs(length - tie - at)) >= clear for tie in ties)
    ]
    if weight.lumps or not pairs:
        gaps = [
            (a + b) // 20 * 10 + aside
            for a, b in pairwise(ties)
            for aside in range(-150, 151, 50)
            if (b - a) / 2 - abs(aside) >= clear
        ]
        pairs = list(combinations(gaps, 2))
    centre, best = weight.centre, (1 - 2 * _LOOP_SHARE) * length
    return min(
        pairs, key=lambda two: _BALANCE * abs(sum(two) - 2 * centre) + abs(two[1] - two[0] - best)
    )


@frozen
class Loops:
    """Two, of one kind."""

    weight: Weight
    places: tuple[float, float]
    diameter: int
    depth: int

    @property
    def bar(self) -> Bar:
        mandrel = round_up(4 * self.diameter, 20) if self.diameter >= 20 else 60
        return Bar.loop(PLAIN_STEEL, self.diameter, self.depth, mandrel)

    @classmethod
    def chosen(cls, job: PrecastJob, weight: Weight, ties: Sequence[float], room: int) -> "Loops":
        """The thinnest that hold within `room`, standing clear of the `ties`."""
        places = _places(weight, ties)
        load = weight.held_at(places)[0]
        options = (cls(weight, places, diameter, room) for diameter in _LOOP_BARS)
        loops = first_passing(options, lambda trace, option: option.check(trace, job, load))
        return replace(loops, depth=min(room, round_up(loops.check(Trace(), job, load), 10)))

    def check(self, trace: Trace, job: PrecastJob, load: float) -> float:
        """Under the weight `load` on one loop. Returns the anchorage that it needs."""
        r_s, diameter = rebar(PLAIN_STEEL).r_s, self.diameter
        force = trace.step(_LOOP_LOAD, k_d=LIFTED, gamma_f=WEIGHT_FACTOR, G=load)
        strength = r_s * bar_area(diameter)
        trace.check("loop", trace.step(_SLING, F=force), strength, "N", "loops")
        r_bt, used = _young(job).in_tension(trace), force / (2 * strength)
        length = anchorage_length(trace, diameter, r_s=r_s, r_bt=r_bt, is_smooth=True, used=used)
        length = max(length, least_anchorage(diameter, length / used))
        trace.check("loop_anchorage", length, self.depth, "mm", "anchorage", is_detailing=True)
        return length

    def check_handling(self, trace: Trace, job: PrecastJob, top: Face, bottom: Face) -> None:
        """On the road it lies on battens under the loops, which is worse than the lift."""
        load, sagging, hogging = self.weight.held_at(self.places)
        places = [round(place) for place in self.places]
        percent = round(100 * DELIVERY_STRENGTH)
        trace.say("precast.loops", d=self.diameter, places=places, percent=percent)
        self.check(trace, job, load)
        check_bent(trace, job, "carried_hogging", hogging, top, CARRIED)
        check_bent(trace, job, "carried_sagging", sagging, bottom, CARRIED)


def _young(job: PrecastJob) -> HeavyConcrete:
    return HeavyConcrete(job.concrete, DELIVERY_STRENGTH)


def check_bent(
    trace: Trace, job: PrecastJob, name: str, moment: float, face: Face, factor: float
) -> None:
    """Under the `moment` of its own weight, with a dynamic factor."""
    steel, r_b = rebar(job.rebar), _young(job).in_compression(trace)
    section = NormalSection(
        face.width, face.depth, face.width, 0, r_b, steel.r_s, xi_limit(Trace(), steel)
    )
    demand = trace.step(_MOMENT, k_d=factor, gamma_f=WEIGHT_FACTOR, M_g=moment)
    trace.check(name, demand, section.capacity(trace, face.area)[0], "Nmm", "rc_bending")
