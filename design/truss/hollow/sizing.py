"""Chooses the tubes. Pairs of chords are tried from the lightest up, each with its lightest web.

A web member is priced with the plates that its ends would need, so the lighter cure wins. The
pairs that promise to beat the best truss so far are then fitted together and checked whole.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from design.calculation import Trace
from design.catalog.tubes import Tube
from design.codes.sp294.nodes import SLENDEREST_BRANCH, SLENDEREST_CHORD
from design.search import worst_ratio
from design.truss.camber import camber
from design.truss.demand import Demand, Flexure
from design.truss.detailing.base_checks import ROLLER_FRICTION
from design.truss.hollow import nodes
from design.truss.hollow.faces import LEAST_GAP, STUB, ChordFace, Landing
from design.truss.hollow.lattice import Lattice, Scheme, fit
from design.truss.hollow.members import check_member
from design.truss.layout import CHORDS, Member
from design.truss.rows import Role
from design.truss.sizing import unify
from design.truss.statics import sag_limit, sags

MOST_WEB_SIZES = 4
_LEAST_CHORD_WALL, _LEAST_CHORD_SIDE, _LEAST_WEB_WALL, _LEAST_WEB_SIDE = 4, 60, 3, 40
_GREATEST_ASPECT = 2
_STUB_HEIGHT, _STUB_TUBE = 400, 150  # to the node, no less than most come to; its usual length
_STUB_WALL, _STOUTEST_STUB = 0.0775, 10
_STEEPER = 1.03  # shifts turn the members, which then push harder on the face
_PLATE_LABOUR = 2  # kg: what fitting a plate is worth
_UNCOVERED = 1e9
_OFFERS = 3  # of each web member, that need no plate
_MOST_PRICED, _MOST_FITTED, _FITTED_PAST_BEST = 200, 36, 4
_PRICED_PAST_BEST, _MOST_REFITS = 40, 3
_LIKE_MOMENTS = 0.8  # of those that failed a chord, which the next one must bear to be tried
_LIKE_MOMENTS_RISE = 0.03  # with each miss, so that a hard search ends in a truss that passes
_LEAST_RISE, _GREATEST_RISE, _GREATEST_MARGIN = 1.03, 1.3, 2.5
_WORTHWHILE = 0.999

Chords = Mapping[Role, Tube]


@dataclass(frozen=True)
class Trial:
    lattice: Lattice
    mass: float
    ratios: dict[str, float]  # by member, with its ends' faces
    sag: float

    @property
    def worst(self) -> float:
        return max(self.sag, *self.ratios.values())


def stub_demand(scheme: Scheme, height: float) -> Demand:
    """The node is a hinge, so the stub stands on its base as a cantilever."""
    statics = scheme.statics
    shear = statics.thrust() + ROLLER_FRICTION * statics.bearing()
    moment, pull, push = shear * height, statics.uplift(), statics.bearing()
    flexures = tuple(Flexure(force, moment, 0, moment, shear) for force in (-push, pull))
    member = Member("", "", "support_post")
    return Demand(member, 2 * height, 2 * height, pull, push, False, False, flexures=flexures)


def usual_tubes(tubes: Sequence[Tube], *, is_chord: bool) -> list[Tube]:
    wall, side, slenderest = (
        (_LEAST_CHORD_WALL, _LEAST_CHORD_SIDE, SLENDEREST_CHORD)
        if is_chord
        else (_LEAST_WEB_WALL, _LEAST_WEB_SIDE, SLENDEREST_BRANCH)
    )
    return [
        tube
        for tube in tubes
        if tube.wall >= wall
        and (is_chord or tube.wall % 1 == 0)
        and side <= min(tube.depth, tube.width) >= tube.rolled.height / _GREATEST_ASPECT
        and tube.rolled.height <= slenderest * tube.wall
    ]


def _kind_of(face: ChordFace, landing: Landing) -> object:
    """Alike for ends that mirror each other."""
    cases = sorted(
        (round(c.force), len(c.partners), round(c.compression), round(c.greatest_compression))
        for c in landing.cases
    )
    return bool(landing.member and landing.member.is_chord), round(face.angle(landing), 4), *cases


class Search:
    def __init__(
        self, scheme: Scheme, stock: Mapping[str, Sequence[Tube]], fixed: Mapping[str, Tube]
    ) -> None:
        """`stock` is by chord, and for the `web`. `fixed` is by group."""
        self.scheme, self.fixed, layout = scheme, fixed, scheme.layout
        self.web_stock = stock["web"]
        self.keys: dict[str, list[str]] = {}  # a web member shares its section with its image
        for member in layout.members:
            image = layout.mirror_members.get(member.id, member.id)
            is_free = not member.is_chord and not {member.id, image} & fixed.keys()
            name = min(member.id, image) if is_free else member.group
            self.keys.setdefault(name, []).append(member.id)
        self.keys[STUB] = [STUB]
        demands = scheme.statics.demands | {STUB: stub_demand(scheme, _STUB_HEIGHT)}
        self.demands = {
            name: sorted((demands[key] for key in keys), key=lambda demand: -demand.force)
            for name, keys in self.keys.items()
        }
        self.lengths = {
            name: sum(d.length for d in its) / 1000 for name, its in self.demands.items()
        }
        self.lengths[STUB] = len(layout.supports) * _STUB_TUBE / 1000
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
        web = (name for name in self.keys if name not in CHORDS)
        self.web = sorted(web, key=lambda name: -self.demands[name][0].force)
        self.gap_loads: dict[str, list[tuple[float, float]]] = {role: [] for role in CHORDS}
        for face in scheme.faces:
            loads = nodes.gap_loads(face, scheme.statics.forces)
            self.gap_loads[face.role] += [(_STEEPER * shear, force) for shear, force in loads]
        self.is_free = not scheme.job.stock and not fixed.keys() & set(CHORDS)
        # A stub's wall keeps in proportion to the base plate, which thickens with the reaction.
        wall = _STUB_WALL * (scheme.statics.bearing() / scheme.steels.basis.steel(20).r_y) ** 0.65
        self.least_stub_wall = 0 if scheme.job.stock else min(wall, _STOUTEST_STUB)
        self.like_moments = _LIKE_MOMENTS
        self.ratios: dict[tuple[str, Tube], float] = {}
        # On the force of a member whose ends failed once they were fitted, with their moments.
        self.margins: dict[str, float] = {}
        self.plates: dict[tuple[int, float, Tube, Tube], float] = {}
        kinds: dict[object, int] = {}
        self.likeness = {
            (face.node, it.key): kinds.setdefault(_kind_of(face, it), len(kinds))
            for face in scheme.faces
            for it in face.landings
        }
        self.fitting: dict[object, list[Tube]] = {}
        self.sag_terms: tuple[float, float, float] | None = None

    def _strong_enough(self, name: str, stock: Sequence[Tube]) -> list[Tube]:
        steels, force = self.scheme.steels, self.demands[name][0].force
        strong = [
            tube
            for tube in stock
            if tube.area * steels.wall(tube, is_chord=name in CHORDS).steel.r_y >= force
        ]
        return strong or list(stock[-1:])

    def _ratio(self, name: str, tube: Tube) -> float:
        if tube.mass_per_metre < self.stock[name][0].mass_per_metre or (
            name == STUB and tube.wall < self.least_stub_wall
        ):
            return _UNCOVERED
        if (name, tube) not in self.ratios:
            trace = Trace()
            if name in self.gap_loads:
                nodes.check_chord(trace, self.scheme.steels, tube, self.gap_loads[name])
            for demand in self.demands[name]:
                if not trace.ok:
                    break
                check_member(trace, self.scheme.steels, demand, tube)
            self.ratios[name, tube] = trace.worst
        return self.ratios[name, tube]

    def _plate_price(self, face: ChordFace, landing: Landing, chord: Tube, tube: Tube) -> float:
        """With the closest gaps."""
        margin = self.margins.get(landing.key, 1.0)
        key = self.likeness[face.node, landing.key], margin, chord, tube
        if key not in self.plates:
            cases = tuple(replace(case, force=margin * case.force) for case in landing.cases)
            raised = replace(landing, cases=cases, forces=tuple(case.force for case in cases))
            self.plates[key] = self._find_plate_price(face, raised, chord, tube)
        return self.plates[key]

    def _find_plate_price(
        self, face: ChordFace, landing: Landing, chord: Tube, tube: Tube
    ) -> float:
        gaps, steels = dict.fromkeys((-1, 1), LEAST_GAP + 4.0), self.scheme.steels

        def holds(plate: int) -> bool:
            trace, plated = Trace(), replace(face, plate=plate) if plate else face
            nodes.check_landing(trace, steels, plated, chord, landing, tube, gaps=gaps)
            return trace.ok

        if holds(0):
            return 0
        if tube.width > nodes.widest_on_plate(chord, tube.wall):
            return _UNCOVERED
        plates = nodes.plates_for(steels, chord)[1:]
        # A thick plate may ask for a greater weld than a thin tube can take.
        if not any(map(holds, {*plates[-1:], *plates[1:2]})):
            return _UNCOVERED
        length = tube.depth / math.sin(face.angle(landing)) + nodes.plate_margin(chord, tube)
        return _PLATE_LABOUR + nodes.plate_mass(chord, next(filter(holds, plates)), length)

    def _fitting(self, name: str, chords: Chords) -> list[Tube]:
        """Those whose width suits the chords that it lands on, lightest first."""
        hosts = {chords[face.role] for face, _ in self.ends[name]}
        if name in self.fixed:
            return [self.fixed[name]]
        key = frozenset((host.width, host.wall) for host in hosts)
        if key not in self.fitting:
            limits = {
                wall: [nodes.widths_for(host, wall) for host in hosts]
                for wall in {tube.wall for tube in self.web_stock}
            }
            self.fitting[key] = [
                tube
                for tube in self.web_stock
                if all(least <= tube.width <= most for least, most in limits[tube.wall])
            ]
        return self.fitting[key]

    def _price(self, name: str, tube: Tube, chords: Chords) -> float:
        price = self.lengths[name] * tube.mass_per_metre
        for face, landing in self.ends[name]:
            price += self._plate_price(face, landing, chords[face.role], tube)
            if price >= _UNCOVERED:
                return _UNCOVERED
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
            if (
                self._ratio(name, tube) <= 1
                and (price := self._price(name, tube, chords)) < _UNCOVERED
            ):
                prices[tube] = price
        return prices

    def _has_web_within(self, chords: Chords, mass: float) -> bool:
        """The bare tubes first, and then with their ends, which take longer to check."""
        bare = {}
        for name in self.web:
            tube = next((t for t in self._fitting(name, chords) if self._ratio(name, t) <= 1), None)
            bare[name] = self.lengths[name] * tube.mass_per_metre if tube else _UNCOVERED
        for name in self.web:
            if sum(bare.values()) >= mass:
                return False
            offers = self._offers(name, chords, self._fitting(name, chords), 1)
            bare[name] = min(offers.values(), default=_UNCOVERED)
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
        masses = np.full((len(self.web), len(sizes)), _UNCOVERED)
        best: dict[tuple[int, int], Tube] = {}
        columns = {size.name: column for column, size in enumerate(sizes)}
        for row, name in enumerate(self.web):
            for tube in passing[name]:
                if tube.rolled.name in columns and self._ratio(name, tube) <= 1:
                    place, price = (row, columns[tube.rolled.name]), self._price(name, tube, chords)
                    if price < masses[place]:
                        masses[place], best[place] = price, tube
        outsides = [size.height + size.width / 1000 for size in sizes]
        kept, found = unify(masses, outsides, set(), MOST_WEB_SIZES), {}
        for row, name in enumerate(self.web):
            column = min(kept, key=lambda column: (masses[row, column], column))
            found[name] = best.get((row, column)) or best[row, int(masses[row].argmin())]
        return found

    def _sections(self, by_group: Mapping[str, Tube]) -> dict[str, Tube]:
        return {key: tube for name, tube in by_group.items() for key in self.keys[name]}

    def _mass(self, by_group: Mapping[str, Tube]) -> float:
        return sum(self.lengths[name] * tube.mass_per_metre for name, tube in by_group.items())

    def _sag(self, by_group: Mapping[str, Tube]) -> tuple[float, int]:
        """The greatest deflection over its limit, and the camber."""
        job, layout = self.scheme.job, self.scheme.layout
        found = sags(layout, self.scheme.service, self._sections(by_group))
        rise = camber(Trace(), job, layout, found[0]) if self.scheme.splicing.camber_kinks else 0
        return max(sag.whole * sag_limit(job, sag) / sag.length for sag in found), rise

    def _learn_sag(self, by_group: Mapping[str, Tube], excess: float) -> None:
        """It is a sum of terms, each inverse to an area."""
        terms = []
        for role in CHORDS:
            doubled = {**by_group, role: replace(by_group[role], area=2 * by_group[role].area)}
            terms.append(2 * (excess - self._sag(doubled)[0]))
        top, bottom = (term * by_group[r].area for term, r in zip(terms, CHORDS, strict=True))
        # The web's term is that of the stiffest web so far, so that no fit pair is passed over.
        rest = min(excess - sum(terms), self.sag_terms[2] if self.sag_terms else math.inf)
        self.sag_terms = top, bottom, rest

    def _trial(self, by_group: Mapping[str, Tube], *, may_close: bool = True) -> Trial:
        scheme, sections, (sag, rise) = self.scheme, self._sections(by_group), self._sag(by_group)
        lattice, ratios = fit(scheme, sections, rise, may_close=may_close), {}
        for name, demand in lattice.statics.demands.items():
            check_member(trace := Trace(), scheme.steels, demand, sections[name])
            ratios[name] = trace.worst
        for index, face in enumerate(lattice.faces):
            ratios[f"face {index}"] = worst_ratio(
                lambda t, f: lattice.check_face(t, scheme, f), face
            )
        plates = lattice.plates_mass + _PLATE_LABOUR * sum(bool(f.plate) for f in lattice.faces)
        return Trial(lattice, self._mass(by_group) + plates, ratios, sag)

    def _failed(self, trial: Trial, names: Sequence[str]) -> list[str]:
        return [n for n in names if any(trial.ratios.get(key, 0) > 1 for key in self.keys[n])]

    def _blamed_web(self, trial: Trial) -> list[str]:
        """Members that fail, and those whose ends do, which get a margin from here on."""
        lattice, keys = trial.lattice, dict[str, float]()
        for index, face in enumerate(lattice.faces):
            if trial.ratios[f"face {index}"] > 1:
                ratios = nodes.landing_ratios(
                    self.scheme.steels, face, lattice.sections, lattice.end_moments
                )
                keys |= {key: max(r, keys.get(key, 0)) for key, r in ratios.items() if r > 1}
        for own in () if self._failed(trial, CHORDS) else self.keys.values():
            if ratio := max(keys.get(key, 0) for key in own):
                margin = self.margins.get(own[0], 1.0) * min(
                    max(ratio, _LEAST_RISE), _GREATEST_RISE
                )
                self.margins |= dict.fromkeys(own, min(margin, _GREATEST_MARGIN))
        failed = self._failed(trial, self.web)
        return [name for name in self.web if name in failed or keys.keys() & self.keys[name]]

    def _learn_moments(self, trial: Trial, name: str, share: float) -> None:
        """So that tubes which would fail in the same way are passed over."""

        def eased(demand: Demand) -> Demand:
            flexures = tuple(
                Flexure(f.force, share * f.moment, 0, share * f.middle, f.shear)
                for f in demand.flexures
            )
            return replace(demand, flexures=flexures)

        demands = (trial.lattice.statics.demands[key] for key in self.keys[name] if key != STUB)
        failed = [eased(demand) for demand in demands if trial.ratios[demand.member.id] > 1]
        self.demands[name] = [*failed, *self.demands[name]]
        self.ratios = {k: r for k, r in self.ratios.items() if k[0] != name or r > 1}

    def _trials(self, chords: Chords, to_beat: float) -> Iterator[Trial]:
        banned: set[tuple[str, Tube]] = set()
        for _ in range(_MOST_REFITS):
            if not (web := self._web(chords, banned)):
                return
            by_group = {**{str(role): tube for role, tube in chords.items()}, **web}
            price = sum(self._price(name, tube, chords) for name, tube in by_group.items())
            if price >= to_beat:
                return
            if (excess := self._sag(by_group)[0]) > 1:
                self._learn_sag(by_group, excess)
                return
            yield (trial := self._trial(by_group))
            if self._failed(trial, CHORDS) and any(
                f.gaps != "centred" for f in trial.lattice.faces
            ):
                yield (other := self._trial(by_group, may_close=False))
                trial = min(trial, other, key=lambda trial: trial.worst)
            blamed = self._blamed_web(trial)
            for role in self._failed(trial, CHORDS):
                self._learn_moments(trial, role, self.like_moments)
                self.like_moments += _LIKE_MOMENTS_RISE
            if not blamed or self._failed(trial, CHORDS):
                return
            for name in blamed:
                tube = web[name]
                like = (
                    t for t in self.stock[name] if t.wall <= tube.wall and t.width <= tube.width
                )
                banned |= {(name, t) for t in like if t.area <= tube.area}

    def _pairs(self) -> Iterator[tuple[float, Chords]]:
        """Those that pass as members, by their mass."""
        tops, bottoms = (self.stock[role] for role in CHORDS)
        top, bottom = (
            np.array([self.lengths[role] * tube.mass_per_metre for tube in self.stock[role]])
            for role in CHORDS
        )
        masses = top[:, None] + bottom
        widths = np.array([t.width for t in tops])[:, None] / [t.width for t in bottoms]
        masses[(widths > 1.6) | (widths < 1 / 1.6)] = _UNCOVERED  # no web suits both
        for place in np.argsort(masses, axis=None, kind="stable")[: (masses < _UNCOVERED).sum()]:
            row, column = divmod(int(place), len(bottoms))
            if (
                not self.sag_terms
                and self.is_free
                and (tops[row].wall % 1 or bottoms[column].wall % 1)
            ):
                continue  # half millimetres are seldom stocked; they pay where deflection governs
            chords = dict(zip(CHORDS, (tops[row], bottoms[column]), strict=True))
            if self.sag_terms:
                of_top, of_bottom, rest = self.sag_terms
                if of_top / tops[row].area + of_bottom / bottoms[column].area + rest > 1:
                    continue
            if all(self._ratio(role, tube) <= 1 for role, tube in chords.items()):
                yield masses[row, column], chords

    def _nearest(self) -> Trial:
        """Where nothing passes: each member's best on its own, to show what fails."""

        def best(name: str, tubes: Sequence[Tube]) -> Tube:
            return min(tubes, key=lambda tube: max(1, self._ratio(name, tube)))

        top = best("top_chord", self.stock["top_chord"])
        alike = [t for t in self.stock["bottom_chord"] if t.width == top.width]
        bottom = best("bottom_chord", alike or self.stock["bottom_chord"])
        if tops := [t for t in self.stock["top_chord"] if t.width == bottom.width]:
            top = best("top_chord", tops)
        chords: Chords = {"top_chord": top, "bottom_chord": bottom}
        web = {n: best(n, list(self._fitting(n, chords)) or self.stock[n]) for n in self.web}
        return self._trial({"top_chord": top, "bottom_chord": bottom, **web})

    def retry(self, lattice: Lattice) -> Lattice | None:
        """The same sections under a slightly different load, if they pass."""
        by_group = {name: lattice.sections[keys[0]] for name, keys in self.keys.items()}
        trials = (self._trial(by_group, may_close=may_close) for may_close in (True, False))
        return next((trial.lattice for trial in trials if trial.worst <= 1), None)

    def run(self) -> Lattice:
        """The lightest that passes, or else the nearest miss."""
        best, misses, priced, left = None, [], 0, _MOST_FITTED
        least = sum(self.lengths[name] * self.stock[name][0].mass_per_metre for name in self.web)
        for mass, chords in self._pairs():
            to_beat = _WORTHWHILE * best.mass if best else _UNCOVERED / 2
            if mass + least >= to_beat or priced >= _MOST_PRICED or left <= 0:
                break
            landed = (self._price(role, tube, chords) for role, tube in chords.items())
            if max(landed) >= _UNCOVERED or not self._has_web_within(chords, to_beat - mass):
                continue
            priced += 1
            for trial in self._trials(chords, to_beat):
                left -= 1
                if trial.worst > 1:
                    misses.append(trial)
                elif not best or trial.mass < best.mass:
                    # Where deflection governs, many pairs weigh nearly the same.
                    best, patience = trial, 2 if self.sag_terms else 1
                    left = patience * _FITTED_PAST_BEST
                    priced = _MOST_PRICED - patience * _PRICED_PAST_BEST
        return (best or min(misses or [self._nearest()], key=lambda trial: trial.worst)).lattice
