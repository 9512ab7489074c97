"""A slab of rolled meshes that rise over every secondary beam."""

import numpy as np

from design.calculation import Trace
from design.frozen import frozen
from design.plane import round_up
from design.ribbed_floor.floor import NoRoomError
from design.ribbed_floor.strip import SHARES, THICKEST_ACROSS, THICKEST_ROLLED, Section, Strip
from design.ribbed_floor.weaves import STRIP, Weave, Wires, ductile

LEAST_RISE = 20  # twice the tolerance of laying a mesh; a lower fold is lost in it
# Where a mesh leaves the top and where it reaches the bottom, as shares of the span from a face.
_FOLDS = (0.1, 0.25), (0.15, 0.3), (0.2, 0.35), (0.25, 0.4)
_WIDEST_PITCH = 200


@frozen
class Zone:
    """The meshes of a bay between main beams."""

    main: Weave
    added: Weave | None  # on the main one, in the end spans and over the first beams
    folds: tuple[int, int]  # from a beam's face


@frozen
class Layers:
    """Top down over a beam: a layer of bars along the span, a cross layer, the main bars."""

    upper: int
    cross: int
    under: int = 0  # the room under the main bars, for the spreading wires of every other roll
    over: int = 0  # the room above them all, for top meshes that lie on added ones

    def lift(self, main: Wires, added: Wires) -> float:
        """Of the added bars over the main ones."""
        return (main.diameter + added.diameter) / 2 + self.cross


def levels(strip: Strip, main: Wires, layers: Layers) -> tuple[float, float]:
    """The main bars' heights over the soffit, in a span and over a beam."""
    least, radius = strip.floor.job.slab_axis_mm or 0, main.diameter / 2
    sunk = strip.cover + layers.over + layers.upper + layers.cross + radius
    # SP 63 lets those wires have 5 mm less cover (10.3.2).
    raised = strip.cover + (0 if strip.floor.job.is_to_sp63 else layers.under) + radius
    return max(least, raised), strip.floor.slab - max(least, sunk)


def added_reach(strip: Strip, zone: Zone) -> int:
    """The least that the added mesh runs into the second span."""
    return max(zone.folds[1], round_up(strip.inner / 4, 10))


def _worst(strip: Strip, zone: Zone, layers: Layers, index: int) -> tuple[float, float]:
    """The moment and the resistance where their ratio is greatest."""
    main, rows = zone.main.working, []
    low, high = levels(strip, main, layers)
    for number, span, sagging, hogging in strip.envelopes(index):
        x, folds = SHARES * span, strip.folds_in(span, zone.folds)
        level = np.interp(np.minimum(x, span - x) if number else span - x, folds, (high, low))
        force = np.full_like(x, main.force)
        if zone.added and number < 2:
            added = zone.added.working
            left = (added_reach(strip, zone) - x) / strip.basic_length(added)
            force = force + added.force * (left.clip(0, 1) if number else 1)
            level = level + layers.lift(main, added) * (1 - main.force / force)
        rows.append((sagging, hogging, force, level))
    sagging, hogging, force, level = np.concatenate(rows, axis=1)
    moments, depths = np.r_[sagging, hogging], np.r_[strip.floor.slab - level, level]
    held = strip.resistances(main.steel, np.r_[force, force], depths)
    at = np.argmax(moments / held)
    return float(moments[at]), float(held[at])


def _sections(strip: Strip, zone: Zone, layers: Layers, index: int) -> list[Section]:
    main, slab, later = zone.main.working, strip.floor.slab, strip.inner_moments[index]
    low, high = levels(strip, main, layers)
    area, diameter, lift = main.area, main.diameter, 0.0
    if zone.added:
        added = zone.added.working
        area, diameter = area + added.area, max(diameter, added.diameter)
        lift = layers.lift(main, added) * added.area / area
    return [
        Section("end_span", strip.end_moment, main.steel, diameter, area, slab - low - lift),
        Section("first_support", strip.first_support, main.steel, diameter, area, high + lift),
        Section("inner_span", later, main.steel, main.diameter, main.area, slab - low),
        Section("inner_support", later, main.steel, main.diameter, main.area, high),
    ]


@frozen
class RolledSlab:
    strip: Strip
    zones: tuple[Zone, Zone]  # at the walls, and between main beams
    top: Weave  # over the main beams and along the walls
    layers: Layers

    @property
    def bottom_diameter(self) -> int:
        return max(zone.main.working.diameter for zone in self.zones)

    @property
    def axis(self) -> float:
        """The working bars' greatest distance from their face."""
        low, high = levels(self.strip, self.zones[0].main.working, self.layers)
        return max(low, self.strip.floor.slab - high)

    @property
    def underside(self) -> float:
        """How far under the slab's top the meshes end, over a beam."""
        mains = [zone.main.working for zone in self.zones]
        lowest = min(
            levels(self.strip, wires, self.layers)[1] - wires.diameter / 2 for wires in mains
        )
        return self.strip.floor.slab - lowest + self.layers.under

    @property
    def has_added(self) -> bool:
        return any(zone.added for zone in self.zones)

    @property
    def side_cover(self) -> int:
        """Over the meshes along the side walls, whose working bars are in the upper layer."""
        lacking = max(0, self.top.working.diameter - self.layers.upper)
        return self.strip.cover + self.layers.over - lacking

    @property
    def across_cover(self) -> int:
        """Over the working bars of the other top meshes: in the cross layer, or on added meshes."""
        if self.has_added:
            return self.side_cover - self.top.working.diameter
        return self.strip.cover + self.layers.over + self.layers.upper

    @property
    def wire_cover(self) -> float:
        """Under the spreading wires of a roll that lies with them downwards."""
        return min(
            levels(self.strip, main.working, self.layers)[0]
            - main.working.diameter / 2
            - main.spreading.diameter
            for main in (zone.main for zone in self.zones)
        )

    def check(self, trace: Trace, index: int) -> None:
        strip, zone = self.strip, self.zones[index]
        working = [weave.working for weave in (zone.main, zone.added) if weave]
        trace.say(f"floor.zone_{index}", meshes=" + ".join(map(str, working)))
        for section in _sections(strip, zone, self.layers, index):
            strip.check_section(trace, section)
        trace.say("floor.folds", top=zone.folds[0], bottom=zone.folds[1])
        trace.check("slab_envelope", *_worst(strip, zone, self.layers, index), "Nmm", "bending")
        high = levels(strip, working[0], self.layers)[1]
        strip.check_ends(trace, working[0], high, max(wires.diameter for wires in working))


def choose_rolled(strip: Strip) -> RolledSlab:
    """Raises `NoRoomError`."""
    across, top = strip.weaves(THICKEST_ACROSS, _WIDEST_PITCH), strip.top_weave()
    # A job that names no code keeps its sizes, and finds the room for some wires in its cover.
    has_room = strip.floor.job.names_code
    upper = top.working if has_room else top.spreading
    layers = Layers(max(upper.diameter, top.spreading.diameter), top.working.diameter)
    while True:
        first, second = (_zone(strip, layers, index, across, top.working) for index in (0, 1))
        zones = first, second
        added = [zone.added for zone in zones if zone.added]
        crossing = [weave.spreading.diameter for weave in (*added, *(zone.main for zone in zones))]
        needed = Layers(
            max([layers.upper, *(weave.working.diameter for weave in added)]),
            max(layers.cross, *crossing),
            max(layers.under, *crossing[-2:]) if has_room else 0,
            top.working.diameter if has_room and (added or layers.over) else 0,
        )
        if needed == layers:
            return RolledSlab(strip, zones, top, layers)
        layers = needed


def _zone(strip: Strip, layers: Layers, index: int, across: list[Weave], top: Wires) -> Zone:
    floor = strip.floor
    shortfalls, rise = [], LEAST_RISE if floor.job.is_simplified else 0
    for main in ductile(strip.weaves(THICKEST_ROLLED, 2 * floor.slab)):
        wires = main.working
        low, high = levels(strip, wires, layers)
        # In a span the top meshes must pass over the main and the added ones.
        stack = (
            wires.diameter / 2 + main.spreading.diameter + layers.upper + top.diameter + layers.over
        )
        if (needed := low + max(floor.slab - high + rise, stack + strip.cover)) > floor.slab:
            shortfalls.append(NoRoomError("slab_layers", needed, floor.slab, "mm", "cover"))
            continue
        steel, moment = wires.steel, strip.inner_moments[index]
        least = floor.rules.least_steel(Trace(), floor.concrete, steel, STRIP, floor.slab - low)
        held = floor.rules.resistance(Trace(), floor.concrete, steel, wires.force, STRIP, high)
        if wires.area < least:
            shortfalls.append(NoRoomError("least_steel", least, wires.area, "mm2", "least_steel"))
            continue
        if held < moment:
            shortfalls.append(NoRoomError("mesh_bending", moment, held, "Nmm", "bending"))
            continue
        # An added mesh heavier than the main one is a sign that the main one is too light.
        lighter = (weave for weave in ductile(across) if weave.working.area <= 1.2 * wires.area)
        for added in (None, *lighter):
            force = wires.force + (added.working.force if added else 0)
            room = floor.slab - strip.cover - stack - low
            if added and (
                added.working.diameter > room or force * floor.slab < strip.first_support
            ):
                continue
            for shares in _FOLDS:
                first, last = (round_up(share * strip.inner, 10) for share in shares)
                zone = Zone(main, added, (first, last))
                moment, held = _worst(strip, zone, layers, index)
                if moment <= held:
                    cracks = Trace()
                    for section in _sections(strip, zone, layers, index):
                        strip.check_cracks(cracks, section)
                    if cracks.ok:
                        return zone
                    shortfalls.append(NoRoomError("cracks_fit", cracks.worst, 1, "", "crack_width"))
                    break
                shortfalls.append(NoRoomError("mesh_bending", moment, held, "Nmm", "bending"))
                if moment in (strip.first_support, strip.end_moment):
                    break
    raise min(
        shortfalls, key=lambda shortfall: (shortfall.check[0] != "mesh_bending", shortfall.excess)
    )
