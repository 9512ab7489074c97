"""Prices the tubes of each member between given chords, in kilograms.

A web member is priced with the plates that its ends would need, so the lighter cure wins.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from design.calculation import Trace
from design.catalog.tubes import Tube
from design.frozen import changed
from design.search import passes
from design.truss.bending import governing_flexures
from design.truss.demand import Demand, Flexure
from design.truss.hollow import face_plates, nodes
from design.truss.hollow.faces import LEAST_GAP, STUB, ChordFace, Landing
from design.truss.hollow.lattice import Scheme
from design.truss.hollow.members import check_member, stub_demand
from design.truss.layout import CHORDS
from design.truss.rows import Role
from design.truss.sizing import UNCOVERED, unify

_MOST_WEB_SIZES = 4
_STUB_HEIGHT, _STUB_TUBE = 400, 150  # to the node, no less than most come to; its usual length
_SHORTEST_STUB = 100
_STUB_WALL, _STOUTEST_STUB = 0.0775, 10
_STEEPER = 1.03  # shifts turn the members, which then push harder on the face
PLATE_LABOUR = 2  # kg: what fitting a plate is worth
_OFFERS = 3  # of each web member, that need no plate

Chords = Mapping[Role, Tube]


def _kind_of(face: ChordFace, landing: Landing) -> object:
    """Alike for ends that mirror each other."""
    cases = sorted(
        (round(c.force), len(c.partners), round(c.compression), round(c.greatest_compression))
        for c in landing.cases
    )
    return landing.is_chord, round(face.angle(landing), 4), *cases


def duty_of(it: Demand) -> object:
    """Alike for mirror images that carry just the same."""
    lengths = round(it.length, 6), round(it.length_out, 6)
    return it.member.role, lengths, it.tension, it.compression, it.flexures, it.sags


def _distinct(demands: Sequence[Demand]) -> list[Demand]:
    found: dict[object, Demand] = {}
    for demand in demands:
        found.setdefault(duty_of(demand), demand)
    return list(found.values())


def for_trials(demand: Demand) -> Demand:
    """With only the flexures that may fail a tube, to which sagging and hogging are alike."""
    shear = max((flexure.shear for flexure in demand.flexures), default=0)
    alike = (
        Flexure(it.force, it.moment, 0, max(abs(it.middle), it.moment / 2), shear)
        for it in demand.flexures
    )
    return replace(demand, flexures=governing_flexures(alike))


class Prices:
    def __init__(
        self, scheme: Scheme, stock: Mapping[str, Sequence[Tube]], fixed: Mapping[str, Tube]
    ) -> None:
        """`stock` is by chord, and for the `web`. `fixed` is by group."""
        self.scheme, self.fixed, layout = scheme, fixed, scheme.layout
        self.offered, self.web_walls = stock, {tube.wall for tube in stock["web"]}
        self.outgrown: dict[str, float] = {}  # by group of the web: a wall that is too thin
        self.keys: dict[str, list[str]] = {}  # a web member shares its section with its image
        demands = {STUB: stub_demand(scheme.statics, _STUB_HEIGHT)}
        for member in layout.members:
            image = layout.mirror_members.get(member.id, member.id)
            is_free = not member.is_chord and not {member.id, image} & fixed.keys()
            name = min(member.id, image) if is_free else member.group
            for key in scheme.splicing.tubes_of(member):
                self.keys.setdefault(name, []).append(key)
                demands[key] = scheme.statics.demands[member.id]
        self.keys[STUB] = [STUB]
        self.demands = {
            name: sorted((demands[key] for key in keys), key=lambda demand: -demand.force)
            for name, keys in self.keys.items()
        }
        # A short stub bends less, but its walls lose the easier limit of a slender member.
        self.demands[STUB].append(stub_demand(scheme.statics, _SHORTEST_STUB))
        self.lengths = {
            name: sum(d.length for d in its) / 1000 for name, its in self.demands.items()
        }
        self.lengths[STUB] = len(layout.supports) * _STUB_TUBE / 1000
        self.demands = {
            name: [*map(for_trials, _distinct(its))] for name, its in self.demands.items()
        }
        # With the moments under which a tube failed once it was fitted, the latest first.
        self.learnt: dict[str, list[Demand]] = {name: [] for name in self.keys}
        self._borne: dict[tuple[str, Tube], int] = {}  # how many of those a tube has passed
        self.stock = {
            name: [fixed[name]]
            if name in fixed
            else self._strong_enough(name, stock[name if name in CHORDS else "web"])
            for name in self.keys
        }
        self.ends = {
            name: [(f, it) for f in scheme.faces for it in f.landings if it.key in keys]
            for name, keys in self.keys.items()
        }
        self.hosts = {name: {face.role for face, _ in ends} for name, ends in self.ends.items()}
        web = (name for name in self.keys if name not in CHORDS)
        self.web = sorted(web, key=lambda name: -self.demands[name][0].force)
        # By chord, and by the size of the holes at its nodes.
        self.gap_loads: dict[str, dict[int, list[tuple[float, float]]]] = {r: {} for r in CHORDS}
        for face in scheme.faces:
            loads = nodes.gap_loads(face, scheme.statics.forces)
            alike = self.gap_loads[face.role].setdefault(scheme.holes.get(face.node, 0), [])
            alike += [(_STEEPER * shear, force) for shear, force in loads]
        # A stub's wall keeps in proportion to the base plate, which thickens with the reaction.
        wall = _STUB_WALL * (scheme.statics.bearing() / scheme.basis.steel(20).r_y) ** 0.65
        self.least_stub_wall = 0 if scheme.job.stock else min(wall, _STOUTEST_STUB)
        self.verdicts: dict[tuple[str, Tube], bool] = {}
        # On the force of a member whose ends failed once they were fitted, with their moments.
        self.margins: dict[str, float] = {}

        kinds: dict[object, int] = {}
        self.likeness = {
            (face.node, it.key): kinds.setdefault(_kind_of(face, it), len(kinds))
            for face in scheme.faces
            for it in face.landings
        }
        self.fitting: dict[object, list[Tube]] = {}

    def _strong_enough(self, name: str, stock: Sequence[Tube]) -> list[Tube]:
        basis, force = self.scheme.basis, self.demands[name][0].force
        by_wall = {tube.wall: tube for tube in stock}
        r_y = {
            t: basis.wall(tube, is_chord=name in CHORDS).steel.r_y for t, tube in by_wall.items()
        }
        strong = [tube for tube in stock if tube.area * r_y[tube.wall] >= force]
        return strong or list(stock[-1:])

    def _is_ruled_out(self, name: str, tube: Tube) -> bool:
        is_thin_stub = name == STUB and tube.wall < self.least_stub_wall
        return is_thin_stub or tube.mass_per_metre < self.stock[name][0].mass_per_metre

    def _check_given(self, trace: Trace, name: str, tube: Tube) -> None:
        for hole, loads in self.gap_loads.get(name, {}).items():
            nodes.check_chord(trace, self.scheme.basis, tube, loads, hole)
        for demand in self.demands[name]:
            check_member(trace, self.scheme.basis, demand, tube)

    def _check(self, trace: Trace, name: str, tube: Tube) -> None:
        for demand in self.learnt[name]:
            check_member(trace, self.scheme.basis, demand, tube)
        self._check_given(trace, name, tube)

    def _bears_learnt(self, name: str, tube: Tube) -> bool:
        learnt = self.learnt[name]
        fresh = learnt[: len(learnt) - self._borne.get((name, tube), 0)]
        if holds := all(passes(check_member, self.scheme.basis, it, tube) for it in fresh):
            self._borne[name, tube] = len(learnt)
        return holds

    def _bears_given(self, name: str, tube: Tube) -> bool:
        if (key := (name, tube)) not in self.scheme.verdicts:
            self.scheme.verdicts[key] = passes(self._check_given, *key)
        return self.scheme.verdicts[key]

    def _holds(self, name: str, tube: Tube) -> bool:
        if (key := (name, tube)) not in self.verdicts:
            may_hold = self.scheme.verdicts.get(key, True) and not self._is_ruled_out(*key)
            self.verdicts[key] = may_hold and self._bears_learnt(*key) and self._bears_given(*key)
        return self.verdicts[key]

    def _plate_price(self, face: ChordFace, landing: Landing, chord: Tube, tube: Tube) -> float:
        """With the closest gaps."""
        margin = self.margins.get(landing.key, 1.0)
        key = self.likeness[face.node, landing.key], margin, chord, tube
        if key not in (prices := self.scheme.plate_prices):
            cases = tuple(changed(case, force=margin * case.force) for case in landing.cases)
            raised = changed(landing, cases=cases, forces=tuple(case.force for case in cases))
            prices[key] = self._find_plate_price(face, raised, chord, tube)
        return prices[key]

    def _find_plate_price(
        self, face: ChordFace, landing: Landing, chord: Tube, tube: Tube
    ) -> float:
        gaps, basis = dict.fromkeys((-1, 1), LEAST_GAP + 4.0), self.scheme.basis

        def holds(plate: int) -> bool:
            plated = replace(face, plate=plate) if plate else face
            return passes(nodes.check_landing, basis, plated, chord, landing, tube, gaps=gaps)

        if holds(0):
            return 0
        if tube.width > face_plates.widest_on_plate(chord, tube.wall):
            return UNCOVERED
        plates = face_plates.plates_for(basis, chord)[1:]
        # A thick plate may ask for a greater weld than a thin tube can take.
        if not any(map(holds, {*plates[-1:], *plates[1:2]})):
            return UNCOVERED
        length = tube.depth / math.sin(face.angle(landing)) + face_plates.plate_margin(chord, tube)
        return PLATE_LABOUR + face_plates.plate_mass(chord, next(filter(holds, plates)), length)

    def _fitting(self, name: str, chords: Chords) -> list[Tube]:
        """Those whose width suits the chords that it lands on, lightest first."""
        if name in self.fixed:
            return [self.fixed[name]]
        hosts = [chords[role] for role in self.hosts[name]]
        key = frozenset([(host.width, host.wall) for host in hosts])
        if key not in self.fitting:
            least, most = {}, {}
            for wall in self.web_walls:
                limits = [nodes.widths_for(host, wall) for host in hosts]
                least[wall] = max((low for low, _ in limits), default=0)
                most[wall] = min((high for _, high in limits), default=math.inf)
            tubes = self.offered["web"]
            self.fitting[key] = [t for t in tubes if least[t.wall] <= t.width <= most[t.wall]]
        if wall := self.outgrown.get(name, 0):
            return [tube for tube in self.fitting[key] if tube.wall > wall] or self.fitting[key]
        return self.fitting[key]

    def _price(self, name: str, tube: Tube, chords: Chords) -> float:
        price = self.lengths[name] * tube.mass_per_metre
        for face, landing in self.ends[name]:
            price += self._plate_price(face, landing, chords[face.role], tube)
            if price >= UNCOVERED:
                return UNCOVERED
        return price

    def _offers(
        self, name: str, chords: Chords, tubes: Sequence[Tube], count: int
    ) -> dict[Tube, float]:
        """At least so many prices, with the lowest among them."""
        prices: dict[Tube, float] = {}
        for tube in tubes:
            if len(prices) >= count and self.lengths[name] * tube.mass_per_metre >= min(
                prices.values()
            ):
                break
            if self._holds(name, tube) and (price := self._price(name, tube, chords)) < UNCOVERED:
                prices[tube] = price
        return prices

    def _has_web_within(self, chords: Chords, mass: float) -> bool:
        """The bare tubes first, and then with their ends, which take longer to check."""
        bare = {}
        for name in self.web:
            tube = next((t for t in self._fitting(name, chords) if self._holds(name, t)), None)
            bare[name] = self.lengths[name] * tube.mass_per_metre if tube else UNCOVERED
        for name in self.web:
            if sum(bare.values()) >= mass:
                return False
            offers = self._offers(name, chords, self._fitting(name, chords), 1)
            bare[name] = min(offers.values(), default=UNCOVERED)
        return sum(bare.values()) < mass

    def _web(self, chords: Chords, banned: set[tuple[str, Tube]]) -> dict[str, Tube] | None:
        """Few sizes, no two of which differ only in their walls."""
        passing, offered = {}, set()
        for name in self.web:
            passing[name] = [t for t in self._fitting(name, chords) if (name, t) not in banned]
            prices = self._offers(name, chords, passing[name], _OFFERS)
            if not prices:
                return None
            offered |= set(sorted(prices, key=prices.__getitem__)[:_OFFERS])
        sizes = sorted({t.rolled for t in offered}, key=lambda p: (p.mass_per_metre, p.name))
        masses = np.full((len(self.web), len(sizes)), UNCOVERED)
        best: dict[tuple[int, int], Tube] = {}
        columns = {size.name: column for column, size in enumerate(sizes)}
        for row, name in enumerate(self.web):
            for tube in passing[name]:
                if tube.rolled.name in columns and self._holds(name, tube):
                    place, price = (row, columns[tube.rolled.name]), self._price(name, tube, chords)
                    if price < masses[place]:
                        masses[place], best[place] = price, tube
        outsides = [size.height + size.width / 1000 for size in sizes]
        kept, found = unify(masses, outsides, set(), _MOST_WEB_SIZES), {}
        for row, name in enumerate(self.web):
            column = min(kept, key=lambda column: (masses[row, column], column))
            found[name] = best.get((row, column)) or best[row, int(masses[row].argmin())]
        return found
