"""Trusses of hollow sections, each end on a stub."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from design.building.bracing.chord_sides import DROPS
from design.building.forces import Forces
from design.building.framing import seats
from design.building.framing.trusses import Trusses, layout_of, truss_job
from design.building.geometry import Span
from design.building.scheme import BarSection, Scheme
from design.building.system import Basis
from design.calculation import Check
from design.catalog.tubes import Tube, find_tube
from design.model.space import Frame, X, Y
from design.steel.connections.base_parts import add_base_plate
from design.truss.detailing.pieces import Support
from design.truss.hollow import lattice
from design.truss.hollow.context import TubeDetailing
from design.truss.hollow.design import HollowDesigner
from design.truss.hollow.faces import STUB
from design.truss.hollow.sizing import Search
from design.truss.hollow.splices import plan_splices
from design.truss.hollow.structure import HollowTruss
from design.truss.hollow.supports import Stub, add_stub
from design.truss.layout import CHORDS
from design.truss.own.forces import Imported
from design.truss.statics import Statics

_FIRST_CHORD, _FIRST_WEB = "140x140x5", "80x80x3"
_MOST_MISSES, _SPARE = 2, 1.03
_LEAST_CHORD_SIDE = 80  # that takes the gussets of the bracing
_USUAL_GUSSET, _REMEDIES_OF_HALVES = 8, 3
_NEAR_RIDGE = 1200
_USUAL_HOLE = 19  # for a foot plate of the bracing; a larger one is checked once it is known


def _bar_section(tube: Tube) -> BarSection:
    inertias = {"i_strong": tube.inertia, "i_weak": tube.area * tube.gyration_out**2}
    return replace(BarSection.of(tube.rolled), name=tube.name, width=tube.width, **inertias)


class _Designer(HollowDesigner):
    least_areas: dict[str, float]  # by chord
    outgrown: Mapping[str, float]  # walls, by role

    def _taking_gussets(self, stock: Sequence[Tube]) -> list[Tube]:
        """Wide enough for them, and thick enough for their least weld."""
        supply = self.basis
        gusset = supply.plate(supply.thicknesses(_USUAL_GUSSET)[0])
        walls = (supply.wall(tube, is_chord=True) for tube in {t.wall: t for t in stock}.values())
        thick = {wall.thickness for wall in walls if supply.can_weld(gusset, wall)}
        return [t for t in stock if t.wall in thick and min(t.depth, t.width) >= _LEAST_CHORD_SIDE]

    def _mend_splices(self, truss: HollowTruss, failed: Sequence[Check]) -> bool:
        """Equal halves save a building many marks, so a larger chord is tried first."""
        whole = replace(truss, twin_post=None)
        is_grown = self.remedies < _REMEDIES_OF_HALVES and super()._mend_splices(whole, failed)
        return is_grown or super()._mend_splices(truss, failed)

    def size(self, scheme: lattice.Scheme) -> lattice.Lattice:
        search = Search(scheme, self.stock, self.fixed)
        for role in CHORDS:
            stock, least = search.stock[role], self.least_areas.get(role, 0)
            roomy = self._taking_gussets(stock)
            search.stock[role] = [tube for tube in roomy if tube.area >= least] or stock[-1:]
        roles = {member.id: member.role for member in self.layout.members}
        for name, keys in search.keys.items():
            wall = max(self.outgrown.get(roles.get(key, name), 0) for key in keys)
            stock = search.stock[name]
            search.stock[name] = [tube for tube in stock if tube.wall > wall] or stock[-1:]
            search.outgrown[name] = wall
        self.last = (self.last and search.retry(self.last)) or search.run()
        return self.last


class HollowTrusses(Trusses[Tube]):
    profile, footprint = "hollow", seats.ON_STUB

    def __init__(self, basis: Basis, spans: Sequence[Span], name: str, scheme: Scheme) -> None:
        super().__init__(basis, spans, name)
        self._sections = {
            m.id: find_tube(_FIRST_CHORD if m.is_chord else _FIRST_WEB) for m in self.layout.members
        }
        self._designer = _Designer(self.job, self.layout, self._seat)
        self._designer.least_areas = {}
        held = [x - spans[0].held[0] for x in spans[0].held]
        self._designer.holes = {
            node: _USUAL_HOLE
            for node in self.layout.bottom
            if any(abs(self.layout.nodes[node].real - x) < 1 for x in held)
        }
        self._misses = 0
        self._assign(scheme)

    @classmethod
    def spliced(cls, basis: Basis) -> tuple[Span, ...]:
        spans = []
        for span in basis.geometry.spans:
            layout = layout_of(basis.job, replace(span, splices=()))
            job = truss_job(basis.job, layout, cls.profile)
            splicing = plan_splices(job, layout, defaultdict(float))
            xs = [layout.nodes[node].real + span.held[0] for node in splicing.at_nodes]
            held = (x for x in span.held if any(abs(x - other) < 1 for other in xs))
            flanges = [
                layout.nodes[splice.panel.start].real + splice.station + span.held[0]
                for splice in splicing.splices
                if splice.panel and splice.role == "bottom_chord"
            ]
            # The ridge's tie keeps off a splice, whose ribs would leave its gussets no wall.
            nearest = min((x - span.ridge.real for x in flanges), key=abs, default=0)
            side = 1 if -_NEAR_RIDGE < nearest < -1 else -1
            middle = (node for node in layout.bottom if layout.is_at_midspan(node))
            is_halved = any(node in splicing.apexes for node in middle)
            spans.append(replace(span, splices=tuple(held), tie_side=side, is_halved=is_halved))
        return tuple(spans)

    def _assign(self, scheme: Scheme) -> None:
        self.assign(scheme, {name: _bar_section(tube) for name, tube in self._sections.items()})

    def _outgrow(self, role: str, growth: float) -> None:
        chord = self._of_role(role)[0]
        self._designer.least_areas[role], self._designer.last = chord.area * growth, None

    def resize(self, scheme: Scheme, forces: Forces, statics: Statics) -> None:
        # The stub is sized by the thrust, so that takes in the force along the building.
        thrust = max(bearing.thrust + bearing.side for bearing in self.bearings)
        reactions = {
            node: tuple(complex(thrust, force.imag) for force in found)
            for node, found in statics.reactions.items()
        }
        given = replace(statics, reactions=reactions)
        self._designer.job, self._designer.outgrown = self.job, self.outgrown
        self._designer.imported = Imported(given, is_envelope=False, warnings=[])
        for role in CHORDS if forces.deflection_ratio > 1 and self.model else ():
            self._outgrow(role, forces.deflection_ratio * _SPARE)
        # A search takes seconds, and one that has failed twice will fail again.
        if self._misses < _MOST_MISSES:
            truss, self.calculation = self._designer.run()
            self.truss, self._sections = truss, dict(truss.sections)
            self._misses += not self.model
        self._assign(scheme)

    def _seat(self, detailing: TubeDetailing) -> Callable[[Stub], Support]:
        supply, tube = detailing.basis, detailing.lattice.sections[STUB]
        self.seat = seat = seats.choose_seat(
            supply, self.footprint, self.bearings, tube.width, tube.depth
        )
        detailing.axis_level, height = self.level, self.footprint.height
        detailing.is_under_cranes = bool(self.basis.job.crane)
        base, drop = seat.as_base(supply), height - seat.thickness

        def add_support(stub: Stub) -> Support:
            under = Frame(detailing.space(detailing.lattice.points[stub.node] - 1j * height), X, Y)
            prefix = f"node-{stub.node}/"
            (plate,) = add_base_plate(detailing.builder, stub.assembly, prefix, base, under)
            add_stub(detailing, stub, drop, plate, seat.thickness)
            detailing.fitted(stub.node, plate)
            self.check_seat(detailing, stub.node, plate)
            return Support(base, max(bearing.thrust for bearing in self.bearings), drop, 0, 0)

        return add_support

    def side_share(self, member: str) -> float:
        tube = self._sections[member]
        return max(tube.gyration / tube.gyration_out, tube.modulus / tube.modulus_out)

    @property
    def bottom_arm(self) -> float:
        return DROPS[1]

    def stoutness(self, role: str) -> float:
        return min(tube.wall for tube in self._of_role(role))

    @property
    def top_face(self) -> float:
        return self._of_role("top_chord")[0].depth / 2

    @property
    def width(self) -> float:
        return max(tube.width for tube in self._of_role(*CHORDS))
