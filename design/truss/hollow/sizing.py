"""Chooses the tubes. Pairs of chords are tried from the lightest up, each with its lightest web.

The pairs that promise to beat the best truss so far are then fitted together and checked whole.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from design.calculation import Trace
from design.catalog.tubes import Tube
from design.frozen import frozen
from design.search import first_passing
from design.truss.camber import camber
from design.truss.demand import Demand, Flexure
from design.truss.hollow import nodes
from design.truss.hollow.faces import STUB
from design.truss.hollow.lattice import Lattice, Scheme, fit
from design.truss.hollow.members import check_member
from design.truss.hollow.prices import PLATE_LABOUR, Chords, Prices, duty_of, for_trials
from design.truss.hollow.splices import ChordLength
from design.truss.layout import CHORDS
from design.truss.sizing import UNCOVERED
from design.truss.statics import sag_limit, sags

_MOST_PRICED, _MOST_FITTED, _FITTED_PAST_BEST = 200, 36, 4
_PRICED_PAST_BEST, _MOST_REFITS = 40, 3
_LIKE_MOMENTS = 0.8  # of those that failed a chord, which the next one must bear to be tried
_LIKE_MOMENTS_RISE = 0.03  # with each miss, so that a hard search ends in a truss that passes
_LEAST_RISE, _GREATEST_RISE, _GREATEST_MARGIN = 1.03, 1.3, 2.5
_WORTHWHILE, _NO_BETTER = 0.999, 0.99
_BATCHES = 100  # of pairs. Each is first rid of the tubes that have failed by then
_WIDEST_PAIR = 1.6  # one chord over the other, in width: past it no web suits both

Thinner = Mapping[ChordLength, Tube]  # the bars of a chord that have less than its section
_NO_STEPS: Thinner = {}


@frozen
class Trial:
    lattice: Lattice
    mass: float
    ratios: dict[str, float]  # by member
    sag: float

    @property
    def worst(self) -> float:
        return max(self.sag, *self.ratios.values(), *self.lattice.face_ratios)


class Search(Prices):
    def __init__(
        self, scheme: Scheme, stock: Mapping[str, Sequence[Tube]], fixed: Mapping[str, Tube]
    ) -> None:
        super().__init__(scheme, stock, fixed)
        self.is_free = not scheme.job.stock and not fixed.keys() & set(CHORDS)
        self.like_moments = _LIKE_MOMENTS
        self.sag_terms: tuple[float, float, float] | None = None
        self._member_ratios: dict[object, float] = {}

    def _member_ratio(self, demand: Demand, tube: Tube) -> float:
        if (ratio := self._member_ratios.get(key := (duty_of(demand), tube))) is None:
            check_member(trace := Trace(), self.scheme.basis, demand, tube)
            ratio = self._member_ratios[key] = trace.worst
        return ratio

    def _sections(self, by_group: Mapping[str, Tube], thinner: Thinner) -> dict[str, Tube]:
        """A panel in which the chord steps counts as its thinner tube."""
        found = {key: tube for name, tube in by_group.items() for key in self.keys[name]}
        found |= {it.key: thinner.get(it, by_group[it.role]) for it in self.scheme.lengths}
        return found | {panel.id: tube for it, tube in thinner.items() for panel in it.panels}

    def groups_of(self, lattice: Lattice) -> dict[str, Tube]:
        return {name: lattice.sections[keys[0]] for name, keys in self.keys.items()}

    def mass(self, by_group: Mapping[str, Tube]) -> float:
        return sum(self.lengths[name] * tube.mass_per_metre for name, tube in by_group.items())

    def sag(self, by_group: Mapping[str, Tube], thinner: Thinner = _NO_STEPS) -> tuple[float, int]:
        """The greatest deflection over its limit, and the camber."""
        job, layout = self.scheme.job, self.scheme.layout
        found = sags(layout, self.scheme.service, self._sections(by_group, thinner))
        rise = camber(Trace(), job, layout, found[0]) if self.scheme.splicing.camber_kinks else 0
        return max(sag.whole * sag_limit(job, sag) / sag.length for sag in found), rise

    def _learn_sag(self, by_group: Mapping[str, Tube], excess: float) -> None:
        """It is a sum of terms, each inverse to an area."""
        terms = []
        for role in CHORDS:
            doubled = {**by_group, role: replace(by_group[role], area=2 * by_group[role].area)}
            terms.append(2 * (excess - self.sag(doubled)[0]))
        top, bottom = (term * by_group[r].area for term, r in zip(terms, CHORDS, strict=True))
        # The web's term is that of the stiffest web so far, so that no fit pair is passed over.
        rest = min(excess - sum(terms), self.sag_terms[2] if self.sag_terms else math.inf)
        self.sag_terms = top, bottom, rest

    def _trial(
        self, by_group: Mapping[str, Tube], thinner: Thinner = _NO_STEPS, *, may_close: bool = True
    ) -> Trial:
        scheme, sections = self.scheme, self._sections(by_group, thinner)
        sag, rise = self.sag(by_group, thinner)
        lattice = fit(scheme, sections, rise, may_close=may_close)
        demands = lattice.statics.demands
        ratios = {name: self._member_ratio(demands[name], sections[name]) for name in demands}
        plates = lattice.plates_mass + PLATE_LABOUR * sum(bool(f.plate) for f in lattice.faces)
        return Trial(lattice, self.mass(by_group) + plates, ratios, sag)

    def _failed(self, trial: Trial, names: Sequence[str]) -> list[str]:
        return [n for n in names if any(trial.ratios.get(key, 0) > 1 for key in self.keys[n])]

    def _blamed_web(self, trial: Trial) -> list[str]:
        """Members that fail, and those whose ends do, which get a margin from here on."""
        lattice, keys = trial.lattice, dict[str, float]()
        for face in lattice.failed_faces:
            ratios = nodes.landing_ratios(
                self.scheme.basis, face, lattice.sections, lattice.end_moments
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
            return for_trials(replace(demand, flexures=flexures))

        demands = (trial.lattice.statics.demands[key] for key in self.keys[name] if key != STUB)
        failed = [eased(demand) for demand in demands if trial.ratios[demand.member.id] > 1]
        self.learnt[name][:0] = failed
        self.verdicts = {k: ok for k, ok in self.verdicts.items() if k[0] != name or not ok}

    def _trials(self, chords: Chords, to_beat: float) -> Iterator[Trial]:
        banned: set[tuple[str, Tube]] = set()
        margins, misses = dict(self.margins), []
        for _ in range(_MOST_REFITS):
            if not (web := self._web(chords, banned)):
                return
            by_group = {**{str(role): tube for role, tube in chords.items()}, **web}
            price = sum(self._price(name, tube, chords) for name, tube in by_group.items())
            if price >= to_beat:
                return
            if (excess := self.sag(by_group)[0]) > 1:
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
            misses.append(trial)
        if misses[-1].worst > _NO_BETTER * misses[0].worst:
            self.margins = margins
            self._blame_chords(misses[-1], chords)

    def _blame_chords(self, trial: Trial, chords: Chords) -> None:
        """No larger web mended these faces, so their chords are passed over from here on."""
        for face in trial.lattice.failed_faces:
            self.verdicts[face.role, chords[face.role]] = False

    def _pairs(self) -> Iterator[tuple[float, Chords]]:
        """Those that pass as members, by their mass."""
        tops, bottoms = (self.stock[role] for role in CHORDS)
        of_tops, of_bottoms = (
            np.array([self.lengths[role] * tube.mass_per_metre for tube in self.stock[role]])
            for role in CHORDS
        )
        masses = of_tops[:, None] + of_bottoms
        widths = np.array([t.width for t in tops])[:, None] / [t.width for t in bottoms]
        suited = np.flatnonzero((widths <= _WIDEST_PAIR) & (widths >= 1 / _WIDEST_PAIR))
        for batch in np.array_split(suited[masses.flat[suited].argsort(kind="stable")], _BATCHES):
            rows, columns = np.unravel_index(batch, masses.shape)
            is_open = self._open("top_chord")[rows] & self._open("bottom_chord")[columns]
            for row, column in zip(rows[is_open].tolist(), columns[is_open].tolist(), strict=True):
                top, bottom = tops[row], bottoms[column]
                if self._is_worth_trying(top, bottom):
                    yield masses[row, column], {"top_chord": top, "bottom_chord": bottom}

    def _open(self, role: str) -> np.ndarray:
        """Which tubes of a chord's stock have not failed yet."""
        return np.array([self.verdicts.get((role, tube), True) for tube in self.stock[role]])

    def _is_worth_trying(self, top: Tube, bottom: Tube) -> bool:
        if self.sag_terms:
            of_top, of_bottom, rest = self.sag_terms
            if of_top / top.area + of_bottom / bottom.area + rest > 1:
                return False
        elif self.is_free and (top.wall % 1 or bottom.wall % 1):
            return False  # half millimetres are seldom stocked; they pay where deflection governs
        return self._holds("top_chord", top) and self._holds("bottom_chord", bottom)

    def _nearest(self) -> Trial:
        """Where nothing passes: each member's best on its own, to show what fails."""

        def best(name: str, tubes: Sequence[Tube]) -> Tube:
            kept = [tube for tube in tubes if not self._is_ruled_out(name, tube)] or tubes[:1]
            return first_passing(kept, lambda trace, tube: self._check(trace, name, tube))

        top = best("top_chord", self.stock["top_chord"])
        alike = [t for t in self.stock["bottom_chord"] if t.width == top.width]
        bottom = best("bottom_chord", alike or self.stock["bottom_chord"])
        if tops := [t for t in self.stock["top_chord"] if t.width == bottom.width]:
            top = best("top_chord", tops)
        chords: Chords = {"top_chord": top, "bottom_chord": bottom}
        web = {n: best(n, list(self._fitting(n, chords)) or self.stock[n]) for n in self.web}
        return self._trial({"top_chord": top, "bottom_chord": bottom, **web})

    def passing(self, by_group: Mapping[str, Tube], thinner: Thinner = _NO_STEPS) -> Lattice | None:
        trials = (self._trial(by_group, thinner, may_close=closes) for closes in (True, False))
        return next((trial.lattice for trial in trials if trial.worst <= 1), None)

    def retry(self, lattice: Lattice) -> Lattice | None:
        """The same sections under a slightly different load, if they pass."""
        return self.passing(self.groups_of(lattice))

    def _thicken(self, misses: Sequence[Trial]) -> bool:
        """Give up the thinnest wall of a chord whose faces spoilt most trials."""
        before = dict(self.stock)
        for role in CHORDS:
            walls = [
                miss.lattice.sections[self.keys[role][0]].wall
                for miss in misses
                if any(face.role == role for face in miss.lattice.failed_faces)
            ]
            if 2 * len(walls) > len(misses):
                thicker = [tube for tube in self.stock[role] if tube.wall > min(walls)]
                self.stock[role] = thicker or self.stock[role]
        self.margins, self.like_moments = {}, _LIKE_MOMENTS
        return self.stock != before

    def run(self) -> Lattice:
        """The lightest that passes, or else the nearest miss."""
        best, misses = self._lightest()
        if not best and len(misses) >= _MOST_FITTED and self._thicken(misses):
            best, _ = self._lightest()
        return (best or min(misses or [self._nearest()], key=lambda trial: trial.worst)).lattice

    def _lightest(self) -> tuple[Trial | None, list[Trial]]:
        """With the trials that failed."""
        best, misses, priced, left = None, [], 0, _MOST_FITTED
        least = sum(self.lengths[name] * self.stock[name][0].mass_per_metre for name in self.web)
        for mass, chords in self._pairs():
            to_beat = _WORTHWHILE * best.mass if best else UNCOVERED / 2
            if mass + least >= to_beat or priced >= _MOST_PRICED or left <= 0:
                break
            landed = (self._price(role, tube, chords) for role, tube in chords.items())
            if max(landed) >= UNCOVERED or not self._has_web_within(chords, to_beat - mass):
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
        return best, misses
