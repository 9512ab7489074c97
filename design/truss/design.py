"""Designs a truss: load, size, detail, weigh, and go round again until nothing changes."""

from dataclasses import dataclass, field, replace
from itertools import count

from design.calculation import Calculation, Trace
from design.catalog.steels import DENSITY_KG_MM3
from design.messages import message
from design.model import takeoff
from design.plane import round_up
from design.result import Result
from design.truss import alternatives
from design.truss.basis import Basis, gusset_thickness_for
from design.truss.camber import cambered_nodes
from design.truss.designer import TrussDesigner
from design.truss.detailing.assemble import Seating, detail, on_concrete
from design.truss.detailing.context import GUSSETS, Detailing
from design.truss.job import TrussJob
from design.truss.layout import CHORDS, Layout
from design.truss.loads import Loading, loading
from design.truss.members import gyration_out
from design.truss.own.forces import imported_forces
from design.truss.pairs import Pair, find_pair
from design.truss.sizing import choose_sections, groups_of, stock_of
from design.truss.statics import Statics, analyse
from design.truss.stepped import stepped_layout
from design.truss.stock import with_stock_splices
from design.truss.structure import Truss

_MOST_REMEDIES, _FREE_ROUNDS, _MOST_ROUNDS, _MOST_REDRILLS = 8, 4, 30, 3
THICKEST_GUSSET = 25
_SPARE_WEIGHT = 1.005
_GREATEST_EXCESS = 1.4  # of deflection, that one round makes up for
_WORTH_STEPS = 0.97  # of the mass with one section to a chord
_SLENDER_CHORD, _WORTH_THICKER_GUSSETS = 120, 0.95
_LEAST_AREA, _GREATEST_R_Y, _CUT_SHORT = 960, 430, 0.95


@dataclass
class _Minima:
    """What earlier rounds found. Every figure only grows, so the rounds end."""

    own_mass: float = 0
    gusset_thickness: int = 0
    outgrown: dict[str, float] = field(default_factory=dict)
    sections: dict[str, Pair] = field(default_factory=dict)  # the last of an indeterminate web


class AngleDesigner(TrussDesigner[Pair]):
    def __init__(
        self, job: TrussJob, layout: Layout | None = None, seating: Seating = on_concrete
    ) -> None:
        super().__init__(job, layout, with_stock_splices, find_pair)
        self.seating, self.stock, self.minima = seating, stock_of(job, self.basis), _Minima()

    def run(self) -> tuple[Truss, Calculation]:
        """If no remedy works, the first failed design tells the cause best."""
        if not self.imported:
            self._reweigh(_least_mass(self.job, self.layout))
        failures: list[tuple[Truss, Calculation]] = []
        undrilled: list[tuple[Truss, Calculation]] = []  # they pass, but a tie is too weak to drill
        while len(failures) <= _MOST_REMEDIES:
            calculation = Calculation(self.basis.edition.clauses)
            truss, excess = self._size(calculation)
            if self._stiffen(truss, excess):
                continue
            if not calculation.ok:
                if self._reweigh(_bare_mass(truss.layout, truss.sections)):
                    continue
                failures.append((truss, calculation))
                break
            detailing = Detailing(truss, calculation)
            found = detail(detailing, self.seating)
            if found is None:
                failures.append((truss, calculation))
                if not self._strengthen(truss, detailing.blamed):
                    break
            elif not self._reweigh(takeoff.mass_for_loads(found.model)):
                if not detailing.blamed:
                    return replace(truss, detail=found), calculation
                undrilled.append((replace(truss, detail=found), calculation))
                if len(undrilled) > _MOST_REDRILLS or not self._strengthen(truss, detailing.blamed):
                    break
        return (undrilled or failures)[0]

    def lighten(self, truss: Truss, calculation: Calculation) -> tuple[Truss, Calculation]:
        """Design again with lighter end pieces in the chords, and keep that if it pays."""
        layout, areas = stepped_layout(truss, set(self.fixed))
        if not truss.detail or not areas or layout.is_indeterminate:
            return truss, calculation
        self.layout, self.minima = layout, _Minima(outgrown=areas)
        if self.imported:
            self.imported = imported_forces(self.job, layout)
        other, its_calculation = self.run()
        mass = takeoff.total_mass(truss.detail.model)
        if other.detail and takeoff.total_mass(other.detail.model) < _WORTH_STEPS * mass:
            return other, its_calculation
        return truss, calculation

    def _size(self, calculation: Calculation) -> tuple[Truss, float]:
        """With the greatest deflection over its limit."""
        job, layout, own_mass = self.job, self.layout, self.minima.own_mass
        loads = self.loads(calculation.chapter("loads", message("say.loads")), own_mass)
        if self.imported:
            statics = self.imported.statics
            basis, sections = self._sections(statics, self.minima.outgrown)
        else:
            statics, basis, sections = self._settle(loads)
        truss = Truss(job, basis, layout, statics, sections, {}, own_mass)
        can_kink = bool(layout.cuts) and not layout.overhangs
        truss, excess = self.checked(calculation, truss, loads, can_kink=can_kink)
        return replace(truss, points=cambered_nodes(layout, truss.camber)), excess

    def _sections(
        self, statics: Statics, outgrown: dict[str, float]
    ) -> tuple[Basis, dict[str, Pair]]:
        thickness = max(self.minima.gusset_thickness, _gusset_thickness(self.layout, statics))
        thickness = self.basis.thicknesses(thickness)[0]
        basis = replace(self.basis, gusset_thickness=thickness)
        groups = groups_of(list(statics.demands.values()), self.fixed)
        sections = choose_sections(basis, groups, self.stock, outgrown)
        if thickness < THICKEST_GUSSET and _has_slender_chord(basis, statics, sections):
            # A wider gap stiffens a pair out of plane, which can spare a whole size of chord.
            wider = replace(basis, gusset_thickness=basis.thicknesses(thickness + 1)[0])
            lighter = choose_sections(wider, groups, self.stock, outgrown)
            mass = _bare_mass(self.layout, sections)
            if _bare_mass(self.layout, lighter) < _WORTH_THICKER_GUSSETS * mass:
                return wider, lighter
        return basis, sections

    def _settle(self, loads: Loading) -> tuple[Statics, Basis, dict[str, Pair]]:
        """In an indeterminate web the forces follow the sections, and the sections the forces.

        After a few free rounds no section may shrink, so the rounds end.
        """
        sections, outgrown = self.minima.sections, dict(self.minima.outgrown)
        for round_ in count():
            statics = analyse(self.job, self.layout, loads, sections)
            basis, chosen = self._sections(statics, outgrown)
            if not self.layout.is_indeterminate:
                return statics, basis, chosen
            if chosen == sections or round_ > _MOST_ROUNDS:
                break
            self.minima.sections = sections = chosen
            for member in self.layout.members if round_ >= _FREE_ROUNDS else ():
                area = chosen[member.id].area - 1
                outgrown[member.group] = max(area, outgrown.get(member.group, 0))
        return statics, basis, sections

    def _reweigh(self, mass: float) -> bool:
        if not self.is_weighed or mass <= self.minima.own_mass:
            return False
        self.minima.own_mass = round_up(_SPARE_WEIGHT * mass, 5)
        return True

    def _stiffen(self, truss: Truss, excess: float) -> bool:
        """Give the lighter chord more area while the truss sags too far."""
        if excess <= 1:
            return False
        chords = sorted(CHORDS, key=lambda role: truss.chord_angle(role).area)
        growth = min(excess, _GREATEST_EXCESS) ** 0.5
        return any(self._outgrow(role, truss.chord_angle(role), growth) for role in chords)

    def _outgrow(self, group: str, angle: Pair, growth: float = 1) -> bool:
        greatest = max(pair.area for pair in self.stock)
        area = min(angle.area * growth, greatest - 1)
        if group in self.fixed or area < angle.area or area <= self.minima.outgrown.get(group, 0):
            return False
        self.minima.outgrown[group] = area
        return True

    def _strengthen(self, truss: Truss, blamed: set[str | None]) -> bool:
        """Strengthen what a failed node blames. False if nothing is left to try."""
        groups = {member.group: truss.sections[member.id] for member in self.layout.members}
        grown = [self._outgrow(group, pair) for group, pair in groups.items() if group in blamed]
        thicker = self.basis.thicknesses(truss.basis.gusset_thickness + 1)
        if GUSSETS in blamed and thicker and thicker[0] <= THICKEST_GUSSET:
            self.minima.gusset_thickness = thicker[0]
            return True
        return any(grown)


def _gusset_thickness(layout: Layout, statics: Statics) -> int:
    """By the greatest force in a web member, or in a chord whose force crosses a gusset."""
    through_gusset = set(layout.top) & set(layout.bottom)
    through_gusset |= set(layout.bottom[1:-1]) & set(layout.supports)
    return gusset_thickness_for(
        max(
            demand.force
            for demand in statics.demands.values()
            if not demand.member.is_chord or demand.member.ends & through_gusset
        )
    )


def _has_slender_chord(basis: Basis, statics: Statics, sections: dict[str, Pair]) -> bool:
    return any(
        demand.length_out > _SLENDER_CHORD * gyration_out(Trace(), basis, sections[name])
        for name, demand in statics.demands.items()
        if demand.member.is_chord and (demand.compression or not demand.tension)
    )


def _least_mass(job: TrussJob, layout: Layout) -> float:
    """A first guess from below: each member just strong enough in the best steel, or L50x5."""
    demands = analyse(job, layout, loading(Trace(), job, layout, 0), {}).demands.values()
    least_area = (
        0
        if job.stock or job.sections or any(row.section for row in job.own.members)
        else _LEAST_AREA
    )
    volume = sum(
        max(demand.force / _GREATEST_R_Y, least_area) * demand.length for demand in demands
    )
    return volume * DENSITY_KG_MM3 * _CUT_SHORT


def _bare_mass(layout: Layout, sections: dict[str, Pair]) -> float:
    """Of the angles from node to node, for a truss that fails before it is detailed."""
    return sum(2 * sections[m.id].mass_per_metre * layout.length(m) for m in layout.members) / 1000


def design_truss(job: TrussJob) -> Result:
    if alternatives.left_out(job):
        return alternatives.lightest(job, design_truss)
    if job.profile == "hollow":
        from design.truss.hollow.design import HollowDesigner  # slow to load

        hollow = HollowDesigner(job)
        return hollow.result(*hollow.run())
    designer = AngleDesigner(job)
    return designer.result(*designer.lighten(*designer.run()))
