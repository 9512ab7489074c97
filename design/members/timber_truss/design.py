"""Chooses a timber truss's planks, bolts and gussets, and records their checks."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import product

from design.calculation import Trace
from design.catalog.steels import GRAVITY
from design.codes import sp64
from design.codes.editions import SP16
from design.codes.snip_timber.materials import BOARD_WIDTHS, TimberSection
from design.codes.sp20.deflection import check_deflection, span_ratio
from design.codes.sp64.nails import pitch_factor
from design.frozen import frozen
from design.kinds import Kind
from design.members.report import Draft, Report
from design.members.starters import starter
from design.members.timber_truss import checks
from design.members.timber_truss.job import TimberTrussJob
from design.members.timber_truss.model import assemble
from design.members.timber_truss.parts import Gusset, Plank, TimberTruss, arms_at, setbacks
from design.members.timber_truss.scheme import ROLES, Axis, Case, Scheme
from design.model.timber import TimberModel
from design.result import Result
from design.search import check_worst, first_passing, passes

_THICKNESSES, _PLATES, _MOST_COLUMNS = (50, 60, 75, 100, 125, 150), (6, 8, 10, 12, 16), 8
_PANELS, _MOST_NAIL_COLUMNS = (4, 6), 14
_STEEL_PRICE, _BOLT_PRICE = 2.5, 2  # of a kilogram and of fitting a bolt, in kilograms of timber
_NAIL_PRICE = 0.2  # likewise, of a pair of nails and their holes
_USUAL_WEIGHT_KPA, _WEIGHT_MARGIN = 0.15, 1.1


@frozen
class DesignedTruss:
    truss: TimberTruss
    cases: Sequence[Case]

    @cached_property
    def timber_model(self) -> TimberModel:
        return assemble(self.truss)


def _price(truss: TimberTruss) -> float:
    planks = (truss.planks[axis] for axis in truss.scheme.typical.values())
    bolts = sum(2 * plank.rows * plank.columns for plank in planks)
    each = _NAIL_PRICE if truss.scheme.job.is_nailed else _BOLT_PRICE
    return truss.mass_kg + (_STEEL_PRICE - 1) * truss.steel_kg + each * bolts


@frozen
class _Sizing:
    scheme: Scheme
    weight: float  # of the truss, in N/mm of its span
    cases: Sequence[Case]
    spare: int  # columns of bolts or nails added to the bottom chord, so that its joints slip less

    @property
    def _nailing(self) -> tuple[bool, float]:
        return self.scheme.job.is_nailed, pitch_factor(self.scheme.job.timber)

    def _check_joint(self, trace: Trace, plank: Plank) -> None:
        check_worst(trace, self.cases, partial(checks.check_bolts, self.scheme, plank))

    def _check_plank(self, trace: Trace, plank: Plank) -> None:
        check_worst(trace, self.cases, partial(checks.check_plank, self.scheme, plank))
        checks.check_slenderness(self.scheme, plank, trace, self.cases)
        checks.check_room(self.scheme, plank, trace)

    def _check_gusset(self, trace: Trace, gusset: Gusset) -> None:
        loaded = product(gusset.arms, self.cases)
        check_worst(trace, loaded, partial(checks.check_arm, self.scheme, gusset))

    def _plank(self, axis: Axis, section: TimberSection, bolt: int, ends: tuple[int, int]) -> Plank:
        """With the fewest bolts that hold it."""
        fewest = 1 if axis.role == "web" else 2
        length = round(self.scheme.length(axis)) - sum(ends)
        job = self.scheme.job
        most, nailing = _MOST_NAIL_COLUMNS if job.is_nailed else _MOST_COLUMNS, self._nailing
        options = (
            Plank(axis, section, ends, length, bolt, n, *nailing) for n in range(fewest, most + 1)
        )
        plank = first_passing(options, self._check_joint)
        spare = self.spare if axis.role == "bottom_chord" else 0
        return replace(plank, columns=plank.columns + spare)

    def _planks(self, thickness: int, bolt: int, depths: dict[str, int]) -> dict[Axis, Plank]:
        scheme = self.scheme
        axes = list(dict.fromkeys(scheme.typical.values()))
        nodes = {node for axis in axes for node in (axis.start, axis.end)}
        in_order = tuple(depths[role] for role in ROLES)
        backs = {node: setbacks(scheme, node, in_order) for node in nodes}
        planks = {}
        for axis in axes:
            ends = backs[axis.start][axis], backs[axis.end][axis]
            planks[axis] = self._plank(
                axis, TimberSection(thickness, depths[axis.role]), bolt, ends
            )
        return planks

    def _least_depth(self, role: str, thickness: int, bolt: int) -> int:
        """For strength alone."""
        axes = {axis for axis in self.scheme.typical.values() if axis.role == role}

        def check(trace: Trace, depth: int) -> None:
            section = TimberSection(thickness, depth)
            for axis in axes:
                self._check_plank(trace, Plank(axis, section, (0, 0), 0, bolt, 1, *self._nailing))

        return first_passing(BOARD_WIDTHS, check)

    def truss(self, thickness: int, bolt: int) -> TimberTruss:
        """A plank is deepened while its joints fail, unless the job gives its depth."""
        scheme = self.scheme
        given = {role: getattr(scheme.job, f"{role}_mm") for role in ROLES}
        depths = {role: given[role] or self._least_depth(role, thickness, bolt) for role in ROLES}
        while True:
            planks = self._planks(thickness, bolt, depths)
            weak = {axis.role for axis in planks if not passes(self._check_joint, planks[axis])}
            growing = [role for role in weak if not given[role] and depths[role] < BOARD_WIDTHS[-1]]
            if not growing:
                break
            depths |= {role: BOARD_WIDTHS[BOARD_WIDTHS.index(depths[role]) + 1] for role in growing}
        gussets = {}
        for node in dict.fromkeys(scheme.typical_nodes.values()):
            gusset = Gusset(node, arms_at(scheme, node, planks), node in scheme.supports, 0)
            plates = (replace(gusset, thickness=plate) for plate in _PLATES)
            gussets[node] = first_passing(plates, self._check_gusset)
        return TimberTruss(scheme, planks, gussets)

    def verify(self, report: Draft, truss: TimberTruss) -> None:
        scheme = self.scheme
        for axis, plank in truss.planks.items():
            self._check_plank(trace := report.part(axis.role, axis.name), plank)
            self._check_joint(trace, plank)
        for node, gusset in truss.gussets.items():
            self._check_gusset(trace := report.part("gusset", node), gusset)
            if gusset.is_shoe:
                checks.check_shoe(
                    trace, max(abs(scheme.reaction(case.loads)) for case in self.cases)
                )
        trace, span = report.chapter("long_term_deflection"), scheme.job.span
        found = checks.deflection(trace, truss, scheme.lasting(self.weight))
        check_deflection(trace, found, span, span_ratio(span, is_low_room=False))
        report.values["long_term_deflection_mm"] = found

    def check(self, trace: Trace, truss: TimberTruss) -> None:
        self.verify(Draft(trace), truss)

    def chosen(self) -> TimberTruss:
        """The cheapest of the thinnest that pass with each size of bolt."""
        job = self.scheme.job
        thicknesses = [job.thickness_mm] if job.thickness_mm else _THICKNESSES
        options = [
            first_passing((self.truss(thickness, bolt) for thickness in thicknesses), self.check)
            for bolt in job.diameters
        ]
        options.sort(key=_price)
        return first_passing(options, self.check)


def _settled(job: TimberTrussJob, panels: int, spare: int) -> tuple[_Sizing, TimberTruss]:
    """Designs again until the truss weighs no more than it was designed for."""
    scheme, weight = Scheme(job, panels), _USUAL_WEIGHT_KPA * job.spacing_m
    while True:
        sizing = _Sizing(scheme, weight, scheme.cases(weight), spare)
        truss = sizing.chosen()
        if (real := truss.mass_kg * GRAVITY / job.span) <= weight:
            return sizing, truss
        weight = _WEIGHT_MARGIN * real


def _state_assumptions(job: TimberTrussJob, report: Report, sizing: _Sizing) -> None:
    scheme = sizing.scheme
    loads = {key: getattr(job, f"{key}_kpa") for key in ("roof", "ceiling", "snow", "uplift")}
    report.assume("assumed.truss_loads", spacing=job.spacing_m, weight=sizing.weight, **loads)
    report.assume("assumed.truss_bracing", length=job.unbraced_length_m)
    reactions = [scheme.reaction(case.loads) / 1000 for case in sizing.cases]
    report.values |= {"reaction_kn": max(reactions), "uplift_kn": max(0.0, -min(reactions))}
    report.assume("assumed.truss_supports", force=max(reactions), pull=report.values["uplift_kn"])
    report.assume("assumed.made_on_site" if job.made_on_site else "assumed.truss_shop")
    job.state_treatment(report)


def design(job: TimberTrussJob) -> Result:
    report = job.report_with({**SP16.clauses, **sp64.CLAUSES})
    counts = [job.panels] if job.panels else _PANELS
    options = (_settled(job, panels, spare) for spare in (0, 1) for panels in counts)
    sizing, truss = first_passing(options, lambda trace, pair: pair[0].check(trace, pair[1]))
    report.values["panels"] = sizing.scheme.panels
    first = next(iter(truss.planks.values()))
    report.values |= {"thickness_mm": first.section.width, job.dowel_key: first.bolt}
    report.values |= {
        f"{plank.axis.role}_mm": plank.section.height for plank in truss.planks.values()
    }
    report.values |= {"timber_m3": truss.volume / 1e9, "steel_kg": truss.steel_kg}
    _state_assumptions(job, report, sizing)
    sizing.verify(report, truss)
    report.omit("roof_parts", "truss_wind", "truss_lifting")
    return report.result(DesignedTruss(truss, sizing.cases))


KIND = Kind(TimberTrussJob, design, starter("timber_truss"))
