"""Designs a truss of hollow sections: load, size, detail, and again if it proves heavier."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from design.calculation import Calculation, Check, Trace
from design.catalog.steels import DENSITY_KG_MM3
from design.catalog.tubes import Tube, find_tube
from design.codes import sp294
from design.codes.citations import cite
from design.codes.editions import Edition
from design.messages import Message, message
from design.model import takeoff
from design.plane import round_up
from design.steel import clauses, tubes
from design.truss.designer import TrussDesigner
from design.truss.hollow import bad_input
from design.truss.hollow.assemble import detail
from design.truss.hollow.context import TubeDetailing
from design.truss.hollow.lattice import Lattice, Scheme
from design.truss.hollow.members import stock_of
from design.truss.hollow.sizing import Search
from design.truss.hollow.splices import plan_splices
from design.truss.hollow.stepped import stepped
from design.truss.hollow.structure import HollowTruss
from design.truss.hollow.supports import Seating, on_concrete
from design.truss.job import TrussJob
from design.truss.layout import Layout
from design.truss.loads import Loading
from design.truss.own.forces import Imported
from design.truss.rows import Role
from design.truss.statics import Statics, analyse

_FLANGES = {"flange_joint": ("15.9.8", None, None)}
_USUAL_STRESS, _LEAST_AREA, _FITTINGS_KG = 170, 900, 120  # for a first guess of the weight
_SPARE_WEIGHT = 1.05  # so that the next round's sections seldom outweigh it
_MENDED_BY_WALL = {"under_seat", "tube_side_wall", "weld_metal", "weld_fusion", "greatest_leg"}
_THICKEST_FOR_SEATS = 8
_GREATEST_OVERWEIGHT, _GREATEST_GROWTH, _SPARE_AREA = 1.3, 1.3, 1.03
_MOST_REMEDIES = 6


def hollow_clauses(edition: Edition) -> dict[str, Message]:
    own = edition.clauses_with({**tubes.PLACES, **_FLANGES})
    own["en_k_node"] = cite("en_1993_1_8", "7.5.2")
    return {**clauses.clauses(edition), **own, **sp294.CLAUSES}


class HollowDesigner(TrussDesigner[Tube]):
    def __init__(
        self, job: TrussJob, layout: Layout | None = None, seating: Seating = on_concrete
    ) -> None:
        super().__init__(job, layout, bad_input.without_cuts, find_tube)
        self.seating, self.stock = seating, stock_of(job, self.basis)
        self.last: Lattice | None = None
        self.holes: dict[str, int] = {}
        self._scheme: Scheme | None = None
        self._undrilled: list[Role] = []  # the chords too weak for their holes
        self.may_twin, self.may_step, self.remedies = True, True, 0

    def run(self) -> tuple[HollowTruss, Calculation]:
        """If no remedy works, the first failed design tells the cause best."""
        assumed, is_first = self._first_guess() if self.is_weighed else 0, True
        failure, undrilled = None, None
        while True:
            calculation = Calculation(hollow_clauses(self.basis.edition))
            truss = self._design(calculation, assumed)
            if not truss.detail:
                failed = [check for check in calculation.checks if not check.ok]
                if self._drop_steps(truss):
                    continue
                failure = failure or (truss, calculation)
                remedies = self._thicken_under_seats, self._mend_splices
                if self.remedies >= _MOST_REMEDIES or not any(
                    remedy(truss, failed) for remedy in remedies
                ):
                    return undrilled or failure
                self.remedies, self.last = self.remedies + 1, None
                continue
            mass = takeoff.mass_for_loads(truss.detail.model) if self.is_weighed else 0
            if mass <= assumed and not (is_first and assumed > _GREATEST_OVERWEIGHT * mass):
                if not self._undrilled:
                    return truss, calculation
                undrilled = undrilled or (truss, calculation)
                if self.remedies >= _MOST_REMEDIES or not self._make_room_for_holes(truss):
                    return undrilled
                self.remedies, self.last = self.remedies + 1, None
                continue
            assumed, is_first = round_up(_SPARE_WEIGHT * mass, 5), False

    def _make_room_for_holes(self, truss: HollowTruss) -> bool:
        """A tie that the holes for its struts would overload takes a larger tube."""
        areas = {role: truss.chord_tube(role).area for role in self._undrilled}
        if self._drop_steps(truss):
            return True
        grown = [self._narrow(role, partial(_exceeds, area)) for role, area in areas.items()]
        return any(grown)

    def _drop_steps(self, truss: HollowTruss) -> bool:
        self.may_step &= not truss.is_stepped
        return truss.is_stepped

    def _narrow(self, group: str, is_kept: Callable[[Tube], bool]) -> bool:
        """Whether the group has larger tubes left to try."""
        kept = [] if group in self.fixed else list(filter(is_kept, self.stock[group]))
        self.stock[group] = kept or self.stock[group]
        return bool(kept)

    def _thicken_under_seats(self, truss: HollowTruss, failed: Sequence[Check]) -> bool:
        wall = truss.chord_tube("top_chord").wall
        return (
            all(check.name in _MENDED_BY_WALL for check in failed)
            and wall < _THICKEST_FOR_SEATS
            and self._narrow("top_chord", lambda tube: tube.wall > wall)
        )

    def _mend_splices(self, truss: HollowTruss, failed: Sequence[Check]) -> bool:
        """The search knows nothing of flanges. In a panel one has room for bolts all round."""
        ratios = {c.element: c.ratio for c in sorted(failed, key=lambda check: check.ratio)}
        if not any(check.name.startswith("flange") for check in failed):
            return False
        if truss.twin_post and ratios.keys() & truss.twin_post.ends:
            self.may_twin = False
            return True
        areas = {
            it.role: truss.chord_tube(it.role).area * min(ratios[it.name], _GREATEST_GROWTH)
            for it in truss.splices
            if it.name in ratios
        }
        mended = [self._narrow(role, partial(_exceeds, area)) for role, area in areas.items()]
        return any(mended)

    def _first_guess(self) -> int:
        demands = self._statics(self.loads(Trace(), 0)).demands.values()
        volume = sum(max(it.force / _USUAL_STRESS, _LEAST_AREA) * it.length for it in demands)
        return round_up(volume * DENSITY_KG_MM3 + _FITTINGS_KG, 5)

    def _statics(self, loads: Loading) -> Statics:
        if self.imported:
            return _by_magnitude(self.imported)
        return analyse(self.job, self.layout, loads, {})

    def scheme(self, trace: Trace, own_mass: float) -> Scheme:
        job, layout, service = self.job, self.layout, self.loads(trace, own_mass)
        statics = self._statics(service)
        forces = {name: demand.force for name, demand in statics.demands.items()}
        splicing = plan_splices(job, layout, forces, may_twin=self.may_twin)
        scheme = Scheme(
            job, self.basis, layout, statics, service, splicing, bool(self.imported), self.holes
        )
        if self._scheme and self._scheme == scheme:  # as after a remedy: it keeps its verdicts
            return self._scheme
        bad_input.refuse_flat_angles(scheme)
        self._scheme = scheme
        return scheme

    def size(self, scheme: Scheme) -> Lattice:
        search = Search(scheme, self.stock, self.fixed)
        self.last = (self.last and search.retry(self.last)) or search.run()
        return stepped(search, self.last) if self.may_step else self.last

    def _design(self, calculation: Calculation, own_mass: float) -> HollowTruss:
        scheme = self.scheme(calculation.chapter("loads", message("say.loads")), own_mass)
        lattice = self.size(scheme)
        sections = {name: lattice.sections[name] for name in lattice.statics.demands}
        truss = HollowTruss(
            self.job, self.basis, self.layout, lattice.statics, sections, lattice.points, own_mass
        )
        can_kink = bool(scheme.splicing.camber_kinks)
        truss, _ = self.checked(calculation, truss, scheme.service, can_kink=can_kink)
        legs = [
            lattice.check_face(calculation.chapter(face.node, message("say.node")), face)
            for face in lattice.faces
        ]
        by_face = zip(lattice.faces, legs, strict=True)
        by_end = {(key, face.node): leg for face, own in by_face for key, leg in own.items()}
        splices, twin_post = scheme.splicing.splices, scheme.splicing.twin_post
        truss = replace(
            truss, faces=lattice.faces, splices=splices, twin_post=twin_post, legs=by_end
        )
        if not calculation.ok:
            bad_input.refuse_out_of_range(calculation, is_given=bool(self.fixed or self.job.stock))
            return truss
        detailing = TubeDetailing(truss, calculation, lattice)
        found = detail(detailing, legs, self.seating)
        panels = (it for it in self.layout.members if it.is_chord and it.group in detailing.blamed)
        self._undrilled = list(dict.fromkeys(panel.role for panel in panels))
        return replace(truss, detail=found)


def _exceeds(area: float, tube: Tube) -> bool:
    return tube.area >= _SPARE_AREA * area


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
