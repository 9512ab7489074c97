"""The lightest frame for the sizes that a job leaves out.

For each set of plates the depths are brought to full stress. The best frames are then improved:
single steps in each size give a local model of mass and ratios, which points to the lightest
mix of steps. The search ends where neither that nor any single step gives a lighter frame.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import astuple
from functools import cached_property
from itertools import islice, pairwise, product

import numpy as np

from design.calculation import Trace
from design.catalog.steels import DENSITY_KG_MM3
from design.codes.steel.webs import GREATEST_SLENDERNESS
from design.frozen import frozen
from design.light_steel.basis import E
from design.light_steel.frame import members
from design.light_steel.frame.basis import Basis
from design.light_steel.frame.job import FrameJob
from design.light_steel.frame.joints import design_joints
from design.light_steel.frame.layout import SHORTEST_SEGMENT, Layout
from design.light_steel.frame.loads import loading
from design.light_steel.frame.statics import analyse
from design.plane import round_down, round_up
from design.steel.welded import Plates

WIDTHS = (150, 160, 180, 200, 220, 240, 260, 280, 300, 320, 360, 400, 450, 500, 560)
DEPTH_STEP, LEAST_DEPTH, GREATEST_DEPTH = 20, 220, 2000
_THICKEST_WEB, _THINNEST_FLANGE, _THICKEST_FLANGE = 20, 8, 36
_PASSES, _REPAIRS, _HOPELESS, _FINALISTS = 3, 6, 1.1, 2
_MIXES_TRIED = 4
_JOINT_PLACES = {
    "base": ("column_base",),
    "knee": ("column_top", "rafter_knee"),
    "splice": ("rafter_knee", "rafter_waist", "rafter_mid"),
    "ridge": ("rafter_mid",),
}


def mass_of(layout: Layout) -> float:
    """Of the members along their axes."""
    areas = layout.plates.area(layout.mesh.depths[:, 1])
    return float(2 * areas @ np.abs(np.diff(layout.mesh.nodes))) * DENSITY_KG_MM3


@frozen
class Trial:
    basis: Basis
    layout: Layout

    @cached_property
    def members(self) -> list[members.Member]:
        statics = analyse(Trace(), self.layout, loading(Trace(), self.layout))
        return [
            members.Member(name, self.basis, self.layout, statics) for name in ("column", "rafter")
        ]

    @cached_property
    def stiffness(self) -> float:
        members.check_stiffness(trace := Trace(), self.members[0])
        return trace.worst

    @cached_property
    def by_place(self) -> dict[str, float]:
        """The worst ratio that depth can mend, among the sections nearest to each place."""
        found, nodes = {}, self.layout.mesh.nodes
        column = [("column_base", 0.0), ("column_top", self.layout.column_length)]
        for member, places in zip(self.members, (column, self.layout.tapers), strict=True):
            along = nodes.imag if member.name == "column" else nodes.real
            ends = np.stack([along[:-1], along[1:]], axis=1)[member.elements]
            nearest = np.abs(ends[..., None] - [at for _, at in places]).argmin(axis=2)
            ratios = np.max(
                [member.ratios[name] for name in ("strength", "lateral", "shear")], (0, 1)
            )
            for index, (place, _) in enumerate(places):
                found[place] = float(ratios[nearest == index].max(initial=0.1))
        return found

    @cached_property
    def mass(self) -> float:
        return mass_of(self.layout)

    @cached_property
    def logs(self) -> np.ndarray:
        """Of the mass, then of the ratios that change smoothly with the sizes."""
        webs = (member.ratios["web"].max() for member in self.members)
        return np.log([self.mass, self.stiffness, *self.by_place.values(), *webs])

    @cached_property
    def worst_of_members(self) -> float:
        trace = Trace()
        members.check_taper(trace, self.layout)
        for member in self.members if self.logs[1:].max() <= 0 else ():
            members.check_plates(trace, member)
        return max(
            trace.worst, self.stiffness, *(float(member.worst.max()) for member in self.members)
        )

    @cached_property
    def of_joints(self) -> dict[str, float]:
        traces: dict[str, Trace] = defaultdict(Trace)
        design_joints(traces.__getitem__, self.basis, self.layout, self.members[0].statics)
        return {name: trace.worst for name, trace in traces.items()}

    @property
    def ok(self) -> bool:
        return self.worst_of_members <= 1 and max(self.of_joints.values()) <= 1


class _Search:
    def __init__(self, job: FrameJob, basis: Basis) -> None:
        self.job, self.basis = job, basis
        self.given = {place: getattr(job, f"{place}_depth_mm") for place in job.places}
        self.free = [place for place, depth in self.given.items() if depth is None]
        stock = basis.thicknesses()
        flanges = [t for t in stock if _THINNEST_FLANGE <= t <= _THICKEST_FLANGE]
        self.series: list[list[float]] = [
            [given] if given else list(sizes)
            for given, sizes in (
                (job.flange_width_mm, WIDTHS),
                (job.flange_thickness_mm, flanges),
                (job.web_thickness_mm, [t for t in stock if t <= _THICKEST_WEB]),
            )
        ]
        pairs = product(*self.series[1:])
        self._has_usual = any(web <= flange <= 3 * web for flange, web in pairs)
        self.trials: dict[tuple[object, ...], Trial] = {}

    def trial(self, plates: Plates, depths: dict[str, float]) -> Trial:
        key = plates, *depths.values()
        return self.trials.setdefault(key, Trial(self.basis, Layout(self.job, plates, depths)))

    def is_usual(self, plates: Plates) -> bool:
        """Given thicknesses may leave no usual pair: then any will do."""
        return not self._has_usual or plates.web <= plates.flange <= 3 * plates.web

    def limits(self, plates: Plates, place: str) -> tuple[float, float]:
        job, r_y = self.job, self.basis.steel(plates.web).r_y
        tops = [GREATEST_DEPTH, GREATEST_SLENDERNESS * plates.web * math.sqrt(E / r_y)]
        tops += [] if job.flange_width_mm else [6 * plates.width]
        tops += [0.45 * job.height, 0.12 * job.span]
        if job.waist_from_knee_m and place == "column_top":
            tops.append(job.waist_from_knee_m * 1e3 - SHORTEST_SEGMENT)
        least = round_up(max(LEAST_DEPTH, 2 * plates.flange + 190), DEPTH_STEP)
        return least, max(least, round_down(min(tops), DEPTH_STEP))

    def scaled(self, plates: Plates, depths: dict[str, float], by: dict[str, float]) -> Trial:
        """The free depths times their factors, within their limits and the steepest taper."""
        new = dict(depths)

        def put(place: str, depth: float) -> None:
            if place in self.free:
                least, most = self.limits(plates, place)
                new[place] = min(most, max(least, round_up(depth, DEPTH_STEP)))

        for place in self.free:
            put(place, depths[place] * by.get(place, 1))
        layout = Layout(self.job, plates, dict(new))
        column = ("column_base", 0.0), ("column_top", layout.column_length)
        for (place, start), (other, end) in (column, *pairwise(layout.tapers)):
            low, high = sorted((place, other), key=new.__getitem__)
            reach = 0.95 * members.STEEPEST_TAPER * (end - start) / layout.secant
            put(low, max(new[low], new[high] - reach))
        return self.trial(plates, new)

    def fully_stressed(self, plates: Plates, depths: dict[str, float]) -> Trial:
        trial = self.scaled(plates, depths, {})
        for index in range(_PASSES + _REPAIRS if self.free else 0):
            floor = trial.stiffness**0.4
            by = {place: max(ratio**0.7, floor) for place, ratio in trial.by_place.items()}
            if index >= _PASSES:
                by = {place: max(1, factor) for place, factor in by.items()}
                for name, ratio in trial.of_joints.items() if trial.worst_of_members <= 1 else ():
                    by |= dict.fromkeys(_JOINT_PLACES.get(name, ()) if ratio > 1 else (), 1.08)
            before, trial = trial, self.scaled(plates, dict(trial.layout.depths), by)
            if index >= _PASSES and trial is before:
                break
        return trial

    def flanges(self, web: float) -> list[Plates]:
        """Lightest first: of each width, the two thinnest that cannot buckle."""
        found = []
        for width in self.series[0]:
            fit = [Plates(width, flange, web) for flange in self.series[1]]
            fit = [plates for plates in fit if self.is_usual(plates)]
            stocky = [
                plates
                for plates in fit
                if (width - web) / plates.flange <= math.sqrt(E / self.basis.steel(web).r_y)
            ]
            found += stocky[: 2 if len(self.series[0]) > 1 else None]
            # If the narrowest flange buckles too, the report must still show a frame.
            found = found or fit[-1:]
        return sorted(found, key=lambda plates: plates.width * plates.flange)

    def starts(self) -> Iterator[Trial]:
        best, guess = math.inf, self.job.span / 35
        for web in self.series[2]:
            depths = {place: given or guess for place, given in self.given.items()}
            before = best
            for plates in self.flanges(web):
                if self.scaled(plates, depths, dict.fromkeys(depths, 0.6)).mass > best:
                    continue
                yield (trial := self.fully_stressed(plates, depths))
                depths, mass = dict(trial.layout.depths), trial.mass
                if mass > _HOPELESS * best and max(trial.by_place.values()) <= 1:
                    break
                best = mass if mass < best and trial.ok else best
            if best == before < math.inf:
                return

    def moved(self, trial: Trial, steps: Sequence[int]) -> Trial | None:
        """So many steps in each plate size and each free depth; None outside the series."""
        old = trial.layout.plates
        indices = [
            series.index(size) + step
            for series, size, step in zip(self.series, astuple(old), steps, strict=False)
        ]
        if not all(0 <= at < len(series) for at, series in zip(indices, self.series, strict=True)):
            return None
        plates = Plates(*(series[at] for at, series in zip(indices, self.series, strict=True)))
        depths = dict(trial.layout.depths)
        for place, step in zip(self.free, steps[3:], strict=True):
            depths[place] += step * DEPTH_STEP
            least, most = self.limits(plates, place)
            if not least <= depths[place] <= most:
                return None
        return self.trial(plates, depths) if self.is_usual(plates) else None

    def lighter(self, trial: Trial) -> Iterator[Trial]:
        """The most promising first."""
        count, singles = 3 + len(self.free), []
        mixes, logs = np.zeros((1, 0), dtype=int), trial.logs[None]
        for index in range(count):
            changes = {0: 0 * trial.logs}
            for way in (-1, 1):
                if single := self.moved(trial, [way * (n == index) for n in range(count)]):
                    singles.append(single)
                    reaches = (1,) if index < 3 else (1, 3)
                    changes |= {way * n: n * (single.logs - trial.logs) for n in reaches}
            mixes = np.vstack([np.c_[mixes, np.full(len(mixes), step)] for step in changes])
            logs = np.vstack([logs + change for change in changes.values()])
        is_hopeful = (logs[:, 1:].max(axis=1) <= 0) & (logs[:, 0] < trial.logs[0])
        ranked = mixes[is_hopeful][logs[is_hopeful, 0].argsort(kind="stable")]
        for some in (ranked, ranked[np.abs(ranked).sum(axis=1) <= 3]):
            found = filter(None, (self.moved(trial, steps.tolist()) for steps in some[:50]))
            yield from islice(found, _MIXES_TRIED)
        yield from sorted(singles, key=lambda single: single.mass)

    def improved(self, trial: Trial) -> Trial:
        for other in self.lighter(trial):
            if other.mass < trial.mass and other.ok:
                return self.improved(other)
        return trial


def lightest(job: FrameJob, basis: Basis) -> Layout:
    """If no frame passes, the one that comes closest."""
    search = _Search(job, basis)
    tried = sorted(search.starts(), key=lambda trial: trial.mass)
    passing = list(islice((trial for trial in tried if trial.ok), _FINALISTS))
    if not passing:
        return min(tried, key=lambda trial: trial.worst_of_members).layout
    return min((search.improved(trial).layout for trial in passing), key=mass_of)
