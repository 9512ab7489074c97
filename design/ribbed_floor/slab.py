"""The slab: a strip one metre wide, with rolled meshes that rise over every secondary beam."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.rebar import STEELS, WIRE, WIRE_DIAMETERS, Steel, bar_area
from design.codes.en1992 import bending, bond, shear
from design.codes.en1992.cover import durable_cover
from design.plane import round_up
from design.ribbed_floor import envelopes
from design.ribbed_floor.floor import Floor, NoRoomError

STRIP = 1000
_THINNEST_FRAMED = 1 / 30  # of the span, for the thrust to count
_PITCHES, _CROSS_PITCHES = (200, 150, 125, 100), (350, 300, 250, 200, 150, 100)
_THICKEST_ROLLED, _THICKEST_ACROSS = 8, 10
# Where a mesh leaves the top and where it reaches the bottom, as shares of the span from a face.
_FOLDS = (0.1, 0.25), (0.15, 0.3), (0.2, 0.35), (0.25, 0.4)
_SHARES = np.linspace(0, 1, 41)

_END_MOMENT = Formula("M_1 = w * l_e**2 / 11", "Nmm", "rc_slab_end_moment", "redistribution")
_FIRST_SUPPORT = Formula(
    "M_B = max(w * l_e**2 / 11, w * l_i**2 / 14)", "Nmm", "rc_first_support", "redistribution"
)
_RELIEVED = Formula("M_3 = 0.8 * M_2", "Nmm", "rc_relieved_moment", "redistribution")


@dataclass(frozen=True)
class Wires:
    """Parallel bars of a mesh."""

    steel: Steel
    diameter: int
    pitch: int

    @property
    def area(self) -> float:
        return bar_area(self.diameter) * STRIP / self.pitch

    @property
    def force(self) -> float:
        return self.area * self.steel.fyd

    def __str__(self) -> str:
        return f"{self.diameter}{self.steel.name}-{self.pitch}"


@dataclass(frozen=True)
class Weave:
    working: Wires
    spreading: Wires


@dataclass(frozen=True)
class Zone:
    """The meshes of a bay between main beams."""

    main: Weave
    added: Weave | None  # on the main one, in the end spans and over the first beams
    folds: tuple[int, int]  # from a beam's face


@dataclass(frozen=True)
class Layers:
    """Top down over a beam: a layer of bars along the span, a cross layer, the main bars."""

    upper: int
    cross: int


@dataclass(frozen=True)
class Slab:
    zones: tuple[Zone, Zone]  # at the walls, and between main beams
    top: Weave  # over the main beams and along the walls
    layers: Layers


class Strip:
    """The slab's forces, and what given meshes make of them."""

    def __init__(self, trace: Trace, floor: Floor) -> None:
        self.floor, self.cover = floor, floor.cover(trace)
        self.load = floor.slab_load(trace)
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

    def levels(self, main: Wires, layers: Layers) -> tuple[float, float]:
        """The main bars' heights over the soffit, in a span and over a beam."""
        least, radius = self.floor.job.slab_axis_mm or 0, main.diameter / 2
        sunk = self.cover + layers.upper + layers.cross + radius
        return max(least, self.cover + radius), self.floor.slab - max(least, sunk)

    @staticmethod
    def lift(main: Wires, added: Wires, layers: Layers) -> float:
        """Of the added bars over the main ones."""
        return (main.diameter + added.diameter) / 2 + layers.cross

    def added_reach(self, zone: Zone) -> int:
        """The least that the added mesh runs into the second span."""
        return max(zone.folds[1], round_up(self.inner / 4, 10))

    def diagram(self, zone: Zone, layers: Layers, index: int) -> tuple[np.ndarray, np.ndarray]:
        """Moments and resistances along three spans: the sagging ones, then the hogging."""
        floor, main = self.floor, zone.main.working
        later = self.inner_moments[index]
        framed = replace(self.load, design=self.load.design * later / self.inner_moments[0])
        low, high = self.levels(main, layers)
        rows = []
        for number, (span, load, left, right) in enumerate(
            (
                (self.end, self.load, 0, self.first_support),
                (self.inner, self.load, self.first_support, later),
                (self.inner, framed, later, later),
            )
        ):
            x = _SHARES * span
            level = np.interp(
                np.minimum(x, span - x) if left else span - x, zone.folds, (high, low)
            )
            force = np.full_like(x, main.force)
            if zone.added and number < 2:
                added = zone.added.working
                basic = bond.basic_length(
                    Trace(), floor.concrete, added.steel.fyd, added.diameter, is_top=False
                )
                share = ((self.added_reach(zone) - x) / basic).clip(0, 1) if number else 1
                force = force + added.force * share
                level = level + self.lift(main, added, layers) * (1 - main.force / force)
            sagging = (
                envelopes.inner_sagging(_SHARES, later)
                if left
                else envelopes.end_sagging(_SHARES, self.end_moment)
            )
            hogging = envelopes.idle_hogging(_SHARES, span, load, left, right)
            rows.append((sagging, hogging, force, level))
        sagging, hogging, force, level = np.concatenate(rows, axis=1)
        depths = np.r_[floor.slab - level, level]
        held = bending.resistances(floor.concrete, main.steel, np.r_[force, force], STRIP, depths)
        return np.r_[sagging, hogging], held

    def worst(self, zone: Zone, layers: Layers, index: int) -> tuple[float, float]:
        moments, held = self.diagram(zone, layers, index)
        at = np.argmax(moments / held)
        return float(moments[at]), float(held[at])

    def required(self, trace: Trace, moment: float, d: float) -> float:
        floor = self.floor
        steel = floor.slab_steel
        return bending.required_steel(trace, floor.concrete, steel, moment, STRIP, STRIP, d)[0]


@cache
def _weaves(steel: Steel, thickest: int, widest: int, slab: int) -> list[Weave]:
    """Lightest first. The spreading bars hold a fifth of the working ones (9.3.1.1)."""
    crossing = sorted(
        (
            Wires(STEELS[WIRE], diameter, pitch)
            for diameter in WIRE_DIAMETERS
            for pitch in _CROSS_PITCHES
            if pitch <= 3 * slab
        ),
        key=lambda one: one.area,
    )
    weaves = []
    for diameter in (one for one in steel.diameters if one <= thickest):
        for pitch in (one for one in _PITCHES if one <= widest):
            working = Wires(steel.of_diameter(diameter), diameter, pitch)
            strong = (one for one in crossing if one.area >= working.area / 5)
            weaves.append(
                Weave(working, next(one for one in strong if 2 * one.diameter >= diameter))
            )
    return sorted(weaves, key=lambda one: (one.working.steel != steel, one.working.area))


def choose(strip: Strip) -> Slab:
    """Raises `NoRoomError`."""
    floor = strip.floor
    across = _weaves(floor.slab_steel, _THICKEST_ACROSS, _PITCHES[0], floor.slab)
    third = strip.required(Trace(), strip.end_moment, max(10, floor.slab - strip.cover - 5)) / 3
    top = next((one for one in across if one.working.area >= third), across[-1])
    layers = Layers(top.spreading.diameter, top.working.diameter)
    while True:
        zones = (
            _zone(strip, layers, 0, across, top.working),
            _zone(strip, layers, 1, across, top.working),
        )
        added = [zone.added for zone in zones if zone.added]
        crossing = [one.spreading.diameter for one in (*added, *(zone.main for zone in zones))]
        needed = Layers(
            max([layers.upper, *(one.working.diameter for one in added)]),
            max(layers.cross, *crossing),
        )
        if needed == layers:
            return Slab(zones, top, layers)
        layers = needed


def _ductile(weaves: list[Weave]) -> list[Weave]:
    """Plastic moments need steel of class B or C (5.6.2), which cold-drawn wire is not."""
    return [weave for weave in weaves if weave.working.diameter not in WIRE_DIAMETERS]


def _zone(strip: Strip, layers: Layers, index: int, across: list[Weave], top: Wires) -> Zone:
    floor = strip.floor
    shortfalls = []
    for main in _ductile(_weaves(floor.slab_steel, _THICKEST_ROLLED, 2 * floor.slab, floor.slab)):
        wires = main.working
        low, high = strip.levels(wires, layers)
        # In a span the top meshes must pass over the main and the added ones.
        stack = wires.diameter / 2 + main.spreading.diameter + layers.upper + top.diameter
        if (needed := low + max(floor.slab - high, stack + strip.cover)) > floor.slab:
            shortfalls.append(NoRoomError("slab_layers", needed, floor.slab, "mm", "cover"))
            continue
        steel, moment = wires.steel, strip.inner_moments[index]
        least = bending.least_steel(Trace(), floor.concrete, steel, STRIP, floor.slab - low)
        held = bending.resistance(Trace(), floor.concrete, steel, wires.force, STRIP, high)
        if wires.area < least:
            shortfalls.append(NoRoomError("least_steel", least, wires.area, "mm2", "least_steel"))
            continue
        if held < moment:
            shortfalls.append(NoRoomError("mesh_bending", moment, held, "Nmm", "bending"))
            continue
        # An added mesh heavier than the main one is a sign that the main one is too light.
        for added in (
            None,
            *(one for one in _ductile(across) if one.working.area <= 1.2 * wires.area),
        ):
            force = wires.force + (added.working.force if added else 0)
            room = floor.slab - strip.cover - stack - low
            if added and (
                added.working.diameter > room or force * floor.slab < strip.first_support
            ):
                continue
            for shares in _FOLDS:
                first, last = (round_up(share * strip.inner, 10) for share in shares)
                zone = Zone(main, added, (first, last))
                moment, held = strip.worst(zone, layers, index)
                if moment <= held:
                    return zone
                shortfalls.append(NoRoomError("mesh_bending", moment, held, "Nmm", "bending"))
                if moment in (strip.first_support, strip.end_moment):
                    break
    raise min(shortfalls, key=lambda one: (one.check[0] != "mesh_bending", one.excess))


@dataclass(frozen=True)
class SlabDesign:
    strip: Strip
    slab: Slab | None
    values: dict[str, float]

    @property
    def underside(self) -> int:
        """How far under the slab's top the meshes end, over a beam."""
        if not self.slab:
            return self.strip.cover + 15
        layers, mains = self.slab.layers, [zone.main.working for zone in self.slab.zones]
        lowest = min(self.strip.levels(one, layers)[1] - one.diameter / 2 for one in mains)
        return round_up(self.strip.floor.slab - lowest, 5)


def design_slab(trace: Trace, floor: Floor) -> SlabDesign:
    strip, job = Strip(trace, floor), floor.job
    slab, shortfall = None, None
    try:
        slab = choose(strip)
    except NoRoomError as error:
        shortfall = error
    radius = max(zone.main.working.diameter for zone in slab.zones) / 2 if slab else 3
    d = max(10, floor.slab - (job.slab_axis_mm or strip.cover + radius))
    if job.slab_axis_mm:
        least = durable_cover(job.exposure, job.structural_class) + radius
        trace.check("given_axis", least, job.slab_axis_mm, "mm", "cover", is_detailing=True)
    areas = []
    for topic, moment in (("end", strip.end_moment), ("inner", strip.inner_moments[0])):
        trace.say(f"floor.slab_{topic}_topic")
        areas.append(strip.required(trace, moment, d))
    if slab:
        for index in range(2):
            _check_zone(trace, strip, slab, index)
        trace.say("floor.top_mesh_topic", mesh=str(slab.top.working))
        trace.check("top_mesh", areas[0] / 3, slab.top.working.area, "mm2", "practice")
    elif shortfall:
        shortfall.record(trace)
    values = {
        "slab_load_kpa": strip.load.design,
        "slab_end_moment_knm_m": strip.end_moment / 1e6,
        "slab_inner_moment_knm_m": strip.inner_moments[0] / 1e6,
        "slab_framed_moment_knm_m": strip.inner_moments[1] / 1e6,
        "slab_end_steel_mm2_m": areas[0],
        "slab_inner_steel_mm2_m": areas[1],
    }
    return SlabDesign(strip, slab, values)


def _check_zone(trace: Trace, strip: Strip, slab: Slab, index: int) -> None:
    floor, zone = strip.floor, slab.zones[index]
    concrete, main = floor.concrete, zone.main.working
    low, high = strip.levels(main, slab.layers)
    both, area, lift = main.force, main.area, 0.0
    if zone.added:
        added = zone.added.working
        both, area = both + added.force, area + added.area
        lift = strip.lift(main, added, slab.layers) * added.force / both
    meshes = [str(one.working) for one in (zone.main, zone.added) if one]
    trace.say(f"floor.zone_{index}", meshes=" + ".join(meshes))
    later = strip.inner_moments[index]
    for place, moment, force, steel_area, d in (
        ("end_span", strip.end_moment, both, area, floor.slab - low - lift),
        ("first_support", strip.first_support, both, area, high + lift),
        ("inner_span", later, main.force, main.area, floor.slab - low),
        ("inner_support", later, main.force, main.area, high),
    ):
        trace.say(f"floor.at_{place}", d=d)
        held = bending.resistance(trace, concrete, main.steel, force, STRIP, d)
        trace.check("mesh_bending", moment, held, "Nmm", "bending")
        ratio = bending.depth_ratio(trace, concrete, moment, STRIP, d)
        trace.check("slab_ductility", ratio, bending.PLASTIC_DEPTH_RATIO, "", "ductility")
        if place.endswith("span"):
            bending.check_span_to_depth(
                trace,
                concrete,
                main.steel,
                span=strip.end if place == "end_span" else strip.inner,
                d=d,
                is_end=place == "end_span",
                required=min(steel_area, strip.required(Trace(), moment, d)),
                provided=steel_area,
                concrete_area=STRIP * d,
            )
    trace.say("floor.folds", top=zone.folds[0], bottom=zone.folds[1])
    trace.check("slab_envelope", *strip.worst(zone, slab.layers, index), "Nmm", "bending")
    held = shear.plain_resistance(trace, concrete, main.area, STRIP, high)
    trace.check("slab_shear", strip.shear, held, "N", "plain_shear")
    # The outer cross wire, up to 50 mm from the end, must lie over the wall.
    thickest = max(one.working.diameter for one in (zone.main, zone.added) if one)
    embedded = floor.job.slab_bearing_mm - strip.cover
    trace.check(
        "slab_anchorage", max(5 * thickest, 55), embedded, "mm", "practice", is_detailing=True
    )
