"""Designs a truss: load, size, detail, weigh, and go round again until nothing changes."""

from dataclasses import dataclass, field, replace
from itertools import count

from design.calculation import Calculation, Trace
from design.catalog.steels import DENSITY_KG_MM3
from design.codes.sp20.deflection import check_deflection
from design.messages import message
from design.model import takeoff
from design.plane import round_up
from design.result import Result
from design.truss import advice, alternatives, summary
from design.truss.basis import Basis, basis_of, gusset_thickness_for
from design.truss.camber import camber, cambered_nodes
from design.truss.detailing.assemble import Seating, detail, on_concrete
from design.truss.detailing.context import GUSSETS, Detailing
from design.truss.generate import generate
from design.truss.hollow.design import design_hollow
from design.truss.job import TrussJob
from design.truss.layout import CHORDS, Layout
from design.truss.loads import Loading, loading
from design.truss.members import check_member, design_end_welds, gyration_out
from design.truss.own.forces import imported_forces
from design.truss.own.scheme import own_layout
from design.truss.pairs import Pair, find_pair
from design.truss.restraints import restraint_forces
from design.truss.sizing import choose_sections, fixed_sections, groups_of, stock_of
from design.truss.statics import Sag, Statics, analyse, roller_travel, sag_limit, sags
from design.truss.stepped import stepped_layout
from design.truss.stock import with_stock_splices
from design.truss.structure import Truss
from design.truss.suction import assess_wind

_MOST_CURES, _FREE_ROUNDS, _MOST_ROUNDS = 8, 4, 30
THICKEST_GUSSET = 25
_WORTH_STEPS = 0.97  # of the mass with one section to a chord
_SLENDER_CHORD, _WORTH_THICKER_GUSSETS = 120, 0.95
_LEAST_AREA, _GREATEST_R_Y, _CUT_SHORT = 960, 430, 0.95


@dataclass
class _Lessons:
    """What earlier rounds found. Every figure only grows, so the rounds end."""

    own_mass: float = 0
    gusset_thickness: int = 0
    outgrown: dict[str, float] = field(default_factory=dict)
    sections: dict[str, Pair] = field(default_factory=dict)  # the last of an indeterminate web


class Designer:
    def __init__(
        self, job: TrussJob, layout: Layout | None = None, seating: Seating = on_concrete
    ) -> None:
        """A building gives its own layout and seats, and sets `imported` to its forces."""
        self.job, self.basis, self.seating = job, basis_of(job), seating
        self.layout, self.warnings = (
            own_layout(job) if job.outline == "custom" else (layout or generate(job), [])
        )
        self.layout = with_stock_splices(job, self.layout)
        self.imported = imported_forces(job, self.layout) if job.own.forces else None
        self.stock = stock_of(job, self.basis)
        self.fixed, changes = fixed_sections(job, self.layout, find_pair)
        self.warnings += [*(self.imported.warnings if self.imported else ()), *changes]
        self.lessons = _Lessons()

    def run(self) -> tuple[Truss, Calculation]:
        """If no cure works, the first failed design tells the cause best."""
        if not self.imported:
            self._reweigh(_least_mass(self.job, self.layout))
        failures: list[tuple[Truss, Calculation]] = []
        while len(failures) <= _MOST_CURES:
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
                if not self._cure(truss, detailing.blamed):
                    break
            elif not self._reweigh(takeoff.mass_for_loads(found.model)):
                return replace(truss, detail=found), calculation
        return failures[0]

    def lighten(self, truss: Truss, calculation: Calculation) -> tuple[Truss, Calculation]:
        """Design again with lighter end pieces in the chords, and keep that if it pays."""
        layout, areas = stepped_layout(truss, set(self.fixed))
        if not truss.detail or not areas or layout.is_indeterminate:
            return truss, calculation
        self.layout, self.lessons = layout, _Lessons(outgrown=areas)
        if self.imported:
            self.imported = imported_forces(self.job, layout)
        other, its_calculation = self.run()
        mass = takeoff.total_mass(truss.detail.model)
        if other.detail and takeoff.total_mass(other.detail.model) < _WORTH_STEPS * mass:
            return other, its_calculation
        return truss, calculation

    def _size(self, calculation: Calculation) -> tuple[Truss, float]:
        """With the greatest deflection over its limit."""
        job, layout, own_mass = self.job, self.layout, self.lessons.own_mass
        trace = calculation.chapter("loads", message("say.loads"))
        if self.imported:
            trace.say("say.imported_forces", gamma_n=job.gamma_n)
            statics, loads = self.imported.statics, self._service_loads(trace)
            basis, sections = self._sections(statics, self.lessons.outgrown)
        else:
            loads = loading(trace, job, layout, own_mass)
            statics, basis, sections = self._settle(loads)
        end_welds, utilisation = {}, {}
        for name, demand in statics.demands.items():
            trace = member_chapter(calculation, basis, statics, name, sections[name])
            check_member(trace, basis, demand, sections[name])
            utilisation[name] = trace.worst
            if demand.ends_on_gusset:
                end_welds[name] = design_end_welds(trace, basis, demand, sections[name])
        trace = calculation.chapter("truss", message("say.whole_truss"))
        in_span, *overhangs = sags(layout, loads, sections)
        excess = max(self._check_sag(trace, sag) for sag in (in_span, *overhangs))
        can_kink = layout.cuts and not layout.overhangs
        rise = camber(trace, job, layout, in_span) if can_kink else 0
        points = cambered_nodes(layout, rise)
        travel = roller_travel(layout, statics.forces, sections)
        trace.say("say.roller_travel", left=abs(travel[0]), right=travel[1])
        trace.say("say.pinned_nodes")
        struts = {
            name: (
                statics.demands[name],
                basis.angle(pair).steel.r_y,
                gyration_out(Trace(), basis, pair),
            )
            for name, pair in sections.items()
        }
        truss = Truss(
            job,
            basis,
            layout,
            statics,
            sections,
            end_welds,
            utilisation,
            own_mass,
            in_span.whole,
            rise,
            points,
            travel,
            restraint_forces(trace, job, basis.edition, layout, struts, "c"),
        )
        return truss, excess

    def _service_loads(self, trace: Trace) -> Loading:
        """For the deflection of a truss whose forces are imported."""
        assert self.imported
        if self.job.has_roof_load and not self.job.own.loads:
            return loading(trace, self.job, self.layout, self.lessons.own_mass)
        trace.say("say.design_load_as_service")
        return self.imported.statics.loading

    def _sections(
        self, statics: Statics, outgrown: dict[str, float]
    ) -> tuple[Basis, dict[str, Pair]]:
        thickness = max(self.lessons.gusset_thickness, _gusset_thickness(self.layout, statics))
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
        sections, outgrown = self.lessons.sections, dict(self.lessons.outgrown)
        for round_ in count():
            statics = analyse(self.job, self.layout, loads, sections)
            basis, chosen = self._sections(statics, outgrown)
            if not self.layout.is_indeterminate:
                return statics, basis, chosen
            if chosen == sections or round_ > _MOST_ROUNDS:
                break
            self.lessons.sections = sections = chosen
            for member in self.layout.members if round_ >= _FREE_ROUNDS else ():
                area = chosen[member.id].area - 1
                outgrown[member.group] = max(area, outgrown.get(member.group, 0))
        return statics, basis, sections

    def _check_sag(self, trace: Trace, sag: Sag) -> float:
        ratio = sag_limit(self.job, sag)
        if sag.overhang:
            trace.say("say.overhang_deflection", node=sag.overhang, value=sag.whole)
        else:
            trace.say("say.deflection", value=sag.whole)
        check_deflection(trace, sag.whole, sag.length, ratio)
        return sag.whole * ratio / sag.length

    def _reweigh(self, mass: float) -> bool:
        is_weighed = self.job.roof_load_kpa is not None or not (
            self.imported or self.job.has_roof_load
        )
        if not is_weighed or mass <= self.lessons.own_mass:
            return False
        self.lessons.own_mass = round_up(mass * 1.005, 5)
        return True

    def _stiffen(self, truss: Truss, excess: float) -> bool:
        """Give the lighter chord more area while the truss sags too far."""
        if excess <= 1:
            return False
        chords = sorted(CHORDS, key=lambda role: truss.chord_angle(role).area)
        growth = min(excess, 1.4) ** 0.5
        return any(self._outgrow(role, truss.chord_angle(role), growth) for role in chords)

    def _outgrow(self, group: str, angle: Pair, growth: float = 1) -> bool:
        greatest = max(one.area for one in self.stock)
        area = min(angle.area * growth, greatest - 1)
        if group in self.fixed or area < angle.area or area <= self.lessons.outgrown.get(group, 0):
            return False
        self.lessons.outgrown[group] = area
        return True

    def _cure(self, truss: Truss, blamed: set[str | None]) -> bool:
        """Strengthen what a failed node blames. False if nothing is left to try."""
        groups = {member.group: truss.sections[member.id] for member in self.layout.members}
        cured = [self._outgrow(group, pair) for group, pair in groups.items() if group in blamed]
        thicker = self.basis.thicknesses(truss.basis.gusset_thickness + 1)
        if GUSSETS in blamed and thicker and thicker[0] <= THICKEST_GUSSET:
            self.lessons.gusset_thickness = thicker[0]
            return True
        return any(cured)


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
    volume = sum(max(one.force / _GREATEST_R_Y, least_area) * one.length for one in demands)
    return volume * DENSITY_KG_MM3 * _CUT_SHORT


def _bare_mass(layout: Layout, sections: dict[str, Pair]) -> float:
    """Of the angles from node to node, for a truss that fails before it is detailed."""
    return sum(2 * sections[m.id].mass_per_metre * layout.length(m) for m in layout.members) / 1000


def member_chapter(
    calculation: Calculation, basis: Basis, statics: Statics, name: str, angle: Pair
) -> Trace:
    demand = statics.demands[name]
    role = message(f"role.{demand.member.role}")
    trace = calculation.chapter(name, message("say.member", role=role, section=f"2{angle.name}"))
    steel = basis.angle(angle).steel
    trace.say(
        "say.member_data",
        steel=steel.grade,
        r_y=steel.r_y,
        tension=demand.tension / 1000,
        compression=demand.compression / 1000,
    )
    return trace


def design_truss(job: TrussJob) -> Result:
    if alternatives.left_out(job):
        return alternatives.lightest(job, design_truss)
    if job.profile == "hollow":
        return design_hollow(job)
    return design_angles(job)


def design_angles(job: TrussJob) -> Result:
    designer = Designer(job)
    truss, calculation = designer.lighten(*designer.run())
    calculation.warnings[:0] = designer.warnings
    advice.add_warnings(calculation, truss)
    model = truss.detail.model if truss.detail else None
    of_wind = assess_wind(calculation, truss)
    return Result(
        job,
        calculation,
        {**summary.values(truss, model), **of_wind},
        model,
        advice.not_checked(truss),
        truss,
        {"truss": summary.scheme(truss)},
        summary.twins(truss, calculation),
    )
