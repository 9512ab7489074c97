"""Designs a truss of hollow sections: load, size, detail, and again if it proves heavier."""

from dataclasses import replace

from design.calculation import Calculation, Trace
from design.catalog.steels import DENSITY_KG_MM3
from design.catalog.tubes import find_tube
from design.codes import sp294
from design.codes.citations import cite
from design.codes.editions import Edition
from design.codes.sp20.deflection import check_deflection
from design.messages import Message, message
from design.model import takeoff
from design.plane import round_up
from design.result import Result
from design.steel import clauses, tubes
from design.truss import advice, summary
from design.truss.basis import basis_of
from design.truss.camber import camber
from design.truss.generate import generate
from design.truss.hollow import bad_input
from design.truss.hollow.assemble import detail
from design.truss.hollow.building import TubeDetailing
from design.truss.hollow.faces import STUB
from design.truss.hollow.lattice import Lattice, Scheme
from design.truss.hollow.members import Steels, check_member
from design.truss.hollow.sizing import Search
from design.truss.hollow.splices import plan_splices
from design.truss.hollow.structure import HollowTruss
from design.truss.hollow.supports import Seating, on_concrete
from design.truss.job import TrussJob
from design.truss.layout import Layout
from design.truss.loads import loading
from design.truss.own.forces import Imported, imported_forces
from design.truss.own.scheme import own_layout
from design.truss.restraints import restraint_forces
from design.truss.sizing import fixed_sections
from design.truss.statics import Statics, analyse, roller_travel, sag_limit, sags
from design.truss.suction import assess_wind

_FLANGES = {"flange_joint": ("15.9.8", None, None)}
_USUAL_STRESS, _LEAST_AREA, _FITTINGS_KG = 170, 900, 120  # for a first guess of the weight
_SPARE_WEIGHT = 1.05  # so that the next round's sections seldom outweigh it
_CURED_BY_WALL = {"under_seat", "tube_side_wall", "weld_metal", "weld_fusion", "greatest_leg"}
_THICKEST_FOR_SEATS = 8
_GREATEST_OVERWEIGHT = 1.3
_CLASS_3_FACTOR, _CLASS_3_SPAN, _CLASS_3_HEIGHT_M = 1.1, 30_000, 18  # SP 16 clause 15.2.7


def hollow_clauses(edition: Edition) -> dict[str, Message]:
    own = edition.clauses_with({**tubes.PLACES, **_FLANGES})
    own["en_k_node"] = cite("en_1993_1_8", "7.5.2")
    return {**clauses.clauses(edition), **own, **sp294.CLAUSES}


class HollowDesigner:
    def __init__(
        self, job: TrussJob, layout: Layout | None = None, seating: Seating = on_concrete
    ) -> None:
        """A building gives its own layout and seats, and sets `imported` to its forces."""
        self.job, self.steels, self.seating = job, Steels(basis_of(job)), seating
        layout, self.warnings = (
            own_layout(job) if job.outline == "custom" else (layout or generate(job), [])
        )
        self.layout = replace(layout, cuts=())
        bad_input.refuse_inner_nodes(self.layout)
        self.imported = imported_forces(job, self.layout) if job.own.forces else None
        self.last: Lattice | None = None
        self.stock = bad_input.stock_of(job, self.steels)
        self.fixed, changes = fixed_sections(job, self.layout, find_tube)
        self.warnings += [*(self.imported.warnings if self.imported else ()), *changes]

    def run(self) -> tuple[HollowTruss, Calculation]:
        job = self.job
        is_weighed = job.roof_load_kpa is not None or not (self.imported or job.has_roof_load)
        assumed, is_first = self._first_guess() if is_weighed else 0, True
        while True:
            calculation = Calculation(hollow_clauses(self.steels.basis.edition))
            truss = self._design(calculation, assumed)
            if not truss.detail and self._thicken_under_seats(truss, calculation):
                continue
            if not truss.detail or not is_weighed:
                return truss, calculation
            mass = takeoff.mass_for_loads(truss.detail.model)
            if mass <= assumed and not (is_first and assumed > _GREATEST_OVERWEIGHT * mass):
                return truss, calculation
            assumed, is_first = round_up(_SPARE_WEIGHT * mass, 5), False

    def _thicken_under_seats(self, truss: HollowTruss, calculation: Calculation) -> bool:
        """Whether a thicker top chord is worth trying."""
        failed = {check.name for check in calculation.checks if not check.ok}
        wall = truss.sections[self.layout.member_between(*self.layout.top[:2]).id].wall
        thicker = [tube for tube in self.stock["top_chord"] if tube.wall > wall]
        if not (thicker and failed and failed <= _CURED_BY_WALL) or "top_chord" in self.fixed:
            return False
        self.stock["top_chord"], self.last = thicker, None
        return wall < _THICKEST_FOR_SEATS

    def _first_guess(self) -> int:
        demands = self._statics(Trace(), 0).demands.values()
        volume = sum(max(it.force / _USUAL_STRESS, _LEAST_AREA) * it.length for it in demands)
        return round_up(volume * DENSITY_KG_MM3 + _FITTINGS_KG, 5)

    def _statics(self, trace: Trace, own_mass: float) -> Statics:
        job, layout = self.job, self.layout
        if not self.imported:
            return analyse(job, layout, loading(trace, job, layout, own_mass), {})
        trace.say("say.imported_forces", gamma_n=job.gamma_n)
        return _by_magnitude(self.imported)

    def scheme(self, trace: Trace, own_mass: float) -> Scheme:
        job, layout, statics = self.job, self.layout, self._statics(trace, own_mass)
        service = statics.loading
        if self.imported and job.has_roof_load and not job.own.loads:
            service = loading(trace, job, layout, own_mass)
        elif self.imported:
            trace.say("say.design_load_as_service")
        forces = {name: demand.force for name, demand in statics.demands.items()}
        splicing = plan_splices(job, layout, forces)
        scheme = Scheme(job, self.steels, layout, statics, service, splicing, bool(self.imported))
        bad_input.refuse_flat_angles(scheme)
        return scheme

    def size(self, scheme: Scheme) -> Lattice:
        search = Search(scheme, self.stock, self.fixed)
        self.last = (self.last and search.retry(self.last)) or search.run()
        return self.last

    def _design(self, calculation: Calculation, own_mass: float) -> HollowTruss:
        scheme = self.scheme(calculation.chapter("loads", message("say.loads")), own_mass)
        lattice = self.size(scheme)
        truss = self._checked(calculation, scheme, lattice, own_mass)
        legs = [
            lattice.check_face(calculation.chapter(face.node, message("say.node")), scheme, face)
            for face in lattice.faces
        ]
        by_end = zip(lattice.faces, legs, strict=True)
        truss = replace(
            truss, legs={(k, f.node): leg for f, own in by_end for k, leg in own.items()}
        )
        if not calculation.ok:
            bad_input.refuse_out_of_range(calculation, is_given=bool(self.fixed or self.job.stock))
            return truss
        detailing = TubeDetailing(truss, calculation, scheme, lattice)
        return replace(truss, detail=detail(detailing, legs, self.seating))

    def _checked(
        self, calculation: Calculation, scheme: Scheme, lattice: Lattice, own_mass: float
    ) -> HollowTruss:
        """Its members, and the truss as a whole."""
        job, layout, statics, steels = self.job, self.layout, lattice.statics, self.steels
        sections = {name: tube for name, tube in lattice.sections.items() if name != STUB}
        utilisation, struts = {}, {}
        for name, demand in statics.demands.items():
            tube, role = sections[name], message(f"role.{demand.member.role}")
            trace = calculation.chapter(name, message("say.member", role=role, section=tube.name))
            steel = steels.wall(tube, is_chord=demand.member.is_chord).steel
            forces = {"tension": demand.tension / 1000, "compression": demand.compression / 1000}
            trace.say("say.member_data", steel=steel.grade, r_y=steel.r_y, **forces)
            check_member(trace, steels, demand, tube)
            checks = calculation.chapters[name].checks
            utilisation[name] = max(check.ratio for check in checks if not check.is_detailing)
            struts[name] = demand, steel.r_y, tube.gyration_out
        trace = calculation.chapter("truss", message("say.whole_truss"))
        in_span, *overhangs = sags(layout, scheme.service, sections)
        for sag in (in_span, *overhangs):
            key = "say.overhang_deflection" if sag.overhang else "say.deflection"
            trace.say(key, node=sag.overhang, value=sag.whole)
            check_deflection(trace, sag.whole, sag.length, sag_limit(job, sag))
        rise = camber(trace, job, layout, in_span) if scheme.splicing.camber_kinks else 0
        travel = roller_travel(layout, statics.forces, sections)
        trace.say("say.roller_travel", left=abs(travel[0]), right=travel[1])
        trace.say("say.tube_nodes")
        return HollowTruss(
            job=job,
            basis=steels.basis,
            layout=layout,
            statics=statics,
            sections=sections,
            end_welds={},
            utilisation=utilisation,
            own_mass=own_mass,
            deflection=in_span.whole,
            camber=rise,
            points=lattice.points,
            roller_travel=travel,
            restraints=restraint_forces(trace, job, steels.basis.edition, layout, struts, "a"),
            faces=lattice.faces,
            splices=scheme.splicing.splices,
        )


def _by_magnitude(imported: Imported) -> Statics:
    """A node needs forces that act together. Of an envelope, the greater extremes are taken to."""
    statics = imported.statics
    if not imported.is_envelope:
        return statics
    forces = {name: tuple(sorted(f, key=lambda n: -abs(n))) for name, f in statics.forces.items()}
    reactions = {
        node: tuple(sorted(found, key=lambda force: -abs(force.imag)))
        for node, found in statics.reactions.items()
    }
    return replace(statics, forces=forces, reactions=reactions)


def _warn_of_class(calculation: Calculation, job: TrussJob, layout: Layout) -> None:
    is_hung = any(node not in layout.bottom for node in layout.supports)
    is_large = layout.span > _CLASS_3_SPAN or job.support_level_m > _CLASS_3_HEIGHT_M
    if is_hung and is_large and job.gamma_n >= _CLASS_3_FACTOR:
        calculation.warn("warn.tube_class")


def design_hollow(job: TrussJob) -> Result:
    designer = HollowDesigner(job)
    truss, calculation = designer.run()
    calculation.warnings[:0] = designer.warnings
    advice.add_warnings(calculation, truss)
    _warn_of_class(calculation, job, truss.layout)
    model = truss.detail.model if truss.detail else None
    of_wind = assess_wind(calculation, truss)
    if designer.imported:  # result.json gives the forces as they came
        truss = replace(
            truss, statics=replace(truss.statics, forces=designer.imported.statics.forces)
        )
    values = {**summary.values(truss, model), **of_wind}
    del values["gusset_thickness_mm"]
    scheme = summary.scheme(truss)
    for row in scheme["members"]:
        del row["gap_mm"]
        shifts = {f.node: it.shift for f in truss.faces for it in f.landings if it.key == row["id"]}
        if shifts:
            row["shifts_mm"] = shifts
            row["weld_legs_mm"] = {node: truss.legs[row["id"], node] for node in shifts}
    return Result(
        job,
        calculation,
        values,
        model,
        (*advice.not_checked(truss), message("warn.unchecked_tube_formulas")),
        truss,
        {"truss": scheme},
        summary.twins(truss, calculation),
    )
