"""Designs a truss: load, size, detail, weigh, and go round again until nothing changes."""

from dataclasses import dataclass, field, replace

from design.calculation import Calculation, Trace
from design.catalog.sections import Angle
from design.catalog.steels import DENSITY_KG_MM3
from design.codes.sp20.deflection import check_deflection, span_ratio
from design.messages import message
from design.model import takeoff
from design.plane import round_up
from design.result import Result
from design.truss import advice, summary
from design.truss.basis import Basis, basis_of, gusset_thickness_for
from design.truss.camber import camber, cambered_nodes
from design.truss.detailing.assemble import detail
from design.truss.detailing.workshop import GUSSETS, Workshop
from design.truss.generate import generate
from design.truss.job import TrussJob
from design.truss.layout import CHORDS, Layout
from design.truss.loads import loading
from design.truss.members import check_member, design_end_welds
from design.truss.sizing import choose_sections, fixed_sections, groups_of, stock_of
from design.truss.statics import Statics, analyse, deflections
from design.truss.structure import Truss

_MOST_CURES = 8
_THICKEST_GUSSET = 25
_LOW_ROOM_M = 6
_LEAST_AREA, _GREATEST_R_Y, _CUT_SHORT = 960, 430, 0.95


@dataclass
class _Lessons:
    """What earlier rounds found. Every figure only grows, so the rounds end."""

    own_mass: float = 0
    gusset_thickness: int = 0
    outgrown: dict[str, float] = field(default_factory=dict)


class _Designer:
    def __init__(self, job: TrussJob) -> None:
        self.job, self.layout, self.basis = job, generate(job), basis_of(job)
        self.stock = stock_of(job, self.basis)
        self.fixed = fixed_sections(job, self.layout)
        self.lessons = _Lessons()
        is_low_room = job.support_level_m <= _LOW_ROOM_M
        by_code = span_ratio(self.layout.span, is_low_room=is_low_room)
        self.deflection_ratio = job.deflection_ratio or by_code

    def run(self) -> tuple[Truss, Calculation]:
        """If no cure works, the first failed design tells the cause best."""
        self._reweigh(_least_mass(self.job, self.layout))
        failures: list[tuple[Truss, Calculation]] = []
        while len(failures) <= _MOST_CURES:
            calculation = Calculation(self.basis.edition.clauses)
            truss = self._size(calculation)
            if self._stiffen(truss):
                continue
            if not calculation.ok:
                if self._reweigh(_bare_mass(truss.layout, truss.sections)):
                    continue
                failures.append((truss, calculation))
                break
            shop = Workshop(truss, calculation)
            found = detail(shop)
            if found is None:
                failures.append((truss, calculation))
                if not self._cure(truss, shop.blamed):
                    break
            elif not self._reweigh(takeoff.total_mass(found.model)):
                return replace(truss, detail=found), calculation
        return failures[0]

    def _size(self, calculation: Calculation) -> Truss:
        job, layout, own_mass = self.job, self.layout, self.lessons.own_mass
        trace = calculation.chapter("loads", message("say.loads"))
        statics = analyse(job, layout, loading(trace, job, layout, own_mass))
        thickness = max(self.lessons.gusset_thickness, _gusset_thickness(layout, statics))
        basis = replace(self.basis, gusset_thickness=thickness)
        groups = groups_of(list(statics.demands.values()), self.fixed)
        sections = choose_sections(basis, groups, self.stock, self.lessons.outgrown)
        end_welds, utilisation = {}, {}
        for name, demand in statics.demands.items():
            trace = _member_chapter(calculation, basis, statics, name, sections[name])
            check_member(trace, basis, demand, sections[name])
            utilisation[name] = trace.worst
            if demand.ends_on_gusset:
                end_welds[name] = design_end_welds(trace, basis, demand, sections[name])
        trace = calculation.chapter("truss", message("say.whole_truss"))
        whole, lasting = deflections(layout, statics.loading, sections)
        trace.say("say.deflection", value=whole)
        check_deflection(trace, whole, layout.span, self.deflection_ratio)
        rise = camber(trace, job, whole, lasting) if layout.cuts else 0
        points = cambered_nodes(layout, rise)
        return Truss(
            job,
            basis,
            layout,
            statics,
            sections,
            end_welds,
            utilisation,
            own_mass,
            whole,
            rise,
            points,
        )

    def _reweigh(self, mass: float) -> bool:
        if self.job.design_load_kpa is not None or mass <= self.lessons.own_mass:
            return False
        self.lessons.own_mass = round_up(mass * 1.005, 5)
        return True

    def _stiffen(self, truss: Truss) -> bool:
        """Give the lighter chord more area while the truss sags too far."""
        excess = truss.deflection * self.deflection_ratio / self.layout.span
        if excess <= 1:
            return False
        chords = sorted(CHORDS, key=lambda role: truss.chord_angle(role).area)
        growth = min(excess, 1.4) ** 0.5
        return any(self._outgrow(role, truss.chord_angle(role), growth) for role in chords)

    def _outgrow(self, group: str, angle: Angle, growth: float = 1) -> bool:
        greatest = max(one.area for one in self.stock)
        area = min(angle.area * growth, greatest - 1)
        if group in self.fixed or area < angle.area or area <= self.lessons.outgrown.get(group, 0):
            return False
        self.lessons.outgrown[group] = area
        return True

    def _cure(self, truss: Truss, blamed: set[str | None]) -> bool:
        """Strengthen what a failed node blames. False if nothing is left to try."""
        cured = [self._outgrow(role, truss.chord_angle(role)) for role in CHORDS if role in blamed]
        thicker = self.basis.thicknesses(truss.basis.gusset_thickness + 1)
        if GUSSETS in blamed and thicker and thicker[0] <= _THICKEST_GUSSET:
            self.lessons.gusset_thickness = thicker[0]
            return True
        return any(cured)


def _gusset_thickness(layout: Layout, statics: Statics) -> int:
    """By the greatest force in a web member, or in any member at a support."""
    return gusset_thickness_for(
        max(
            demand.force
            for demand in statics.demands.values()
            if not demand.member.is_chord
            or {demand.member.start, demand.member.end} & set(layout.supports) & set(layout.top)
        )
    )


def _least_mass(job: TrussJob, layout: Layout) -> float:
    """A first guess from below: each member just strong enough in the best steel, or L50x5."""
    demands = analyse(job, layout, loading(Trace(), job, layout, 0)).demands.values()
    least_area = 0 if job.stock or job.sections else _LEAST_AREA
    volume = sum(max(one.force / _GREATEST_R_Y, least_area) * one.length for one in demands)
    return volume * DENSITY_KG_MM3 * _CUT_SHORT


def _bare_mass(layout: Layout, sections: dict[str, Angle]) -> float:
    """Of the angles from node to node, for a truss that fails before it is detailed."""
    return sum(2 * sections[m.id].mass_per_metre * layout.length(m) for m in layout.members) / 1000


def _member_chapter(
    calculation: Calculation, basis: Basis, statics: Statics, name: str, angle: Angle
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
    truss, calculation = _Designer(job).run()
    advice.add_warnings(calculation, truss)
    model = truss.detail.model if truss.detail else None
    return Result(
        job,
        calculation,
        summary.values(truss, model),
        model,
        advice.not_checked(truss),
        truss,
        {"truss": summary.scheme(truss)},
        summary.twins(truss),
    )
