"""Trusses of hollow sections, each end on a stub."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from design.building.forces import Forces
from design.building.framing import seats
from design.building.framing.trusses import Trusses, layout_of, truss_job
from design.building.geometry import Span
from design.building.scheme import BarSection, Scheme
from design.building.system import Basis
from design.catalog.tubes import Tube, find_tube, tubes
from design.errors import JobError
from design.model.space import Frame, X, Y
from design.steel.connections.base_parts import add_base_plate
from design.truss.detailing.pieces import Support
from design.truss.hollow.building import TubeDetailing
from design.truss.hollow.design import HollowDesigner
from design.truss.hollow.faces import STUB
from design.truss.hollow.splices import plan_splices
from design.truss.hollow.supports import Stub, add_stub
from design.truss.own.forces import Imported
from design.truss.statics import Statics

_FIRST_CHORD, _FIRST_WEB = "140x140x5", "80x80x3"
_MOST_CURES, _MOST_SEARCHES = 3, 3
_LEAST_CHORD_SIDE = 80  # that takes the gussets of the bracing


def _bar_section(tube: Tube) -> BarSection:
    inertias = {"i_strong": tube.inertia, "i_weak": tube.area * tube.gyration_out**2}
    return replace(BarSection.of(tube.rolled), name=tube.name, **inertias)


class HollowTrusses(Trusses):
    profile, footprint = "hollow", seats.ON_STUB

    def __init__(self, basis: Basis, spans: Sequence[Span], name: str, scheme: Scheme) -> None:
        super().__init__(basis, spans, name)
        self._sections = {
            m.id: find_tube(_FIRST_CHORD if m.is_chord else _FIRST_WEB) for m in self.layout.members
        }
        self._given: set[str] = set()  # the groups whose sections the job fixes
        self._stub: Tube | None = None
        self._searches = 0
        self._assign(scheme)

    @classmethod
    def spliced(cls, basis: Basis) -> tuple[Span, ...]:
        spans = []
        for span in basis.geometry.spans:
            layout = layout_of(basis.job, replace(span, splices=()))
            job = truss_job(basis.job, layout, cls.profile)
            nodes = plan_splices(job, layout, defaultdict(float)).at_nodes
            xs = [layout.nodes[node].real + span.held[0] for node in nodes]
            held = (x for x in span.held if any(abs(x - other) < 1 for other in xs))
            spans.append(replace(span, splices=tuple(held)))
        return tuple(spans)

    def _assign(self, scheme: Scheme) -> None:
        self.assign(scheme, {name: _bar_section(tube) for name, tube in self._sections.items()})

    def _design(self, statics: Statics, *, is_kept: bool, least_area: float = 0) -> bool:
        """Return whether it came to a design, passing or not."""
        designer = HollowDesigner(self.job, self.layout, self._seat)
        designer.imported = Imported(statics, is_envelope=False, warnings=[])
        self._given = set(designer.fixed)
        stock = designer.stock[True]
        roomy = [t for t in stock if min(t.depth, t.width) >= _LEAST_CHORD_SIDE]
        designer.stock[True] = [tube for tube in roomy if tube.area >= least_area] or stock[-1:]
        if is_kept:
            designer.fixed = {m.group: self._sections[m.id] for m in self.layout.members}
            designer.fixed |= {STUB: self._stub} if self._stub else {}
        try:
            truss, self.calculation = designer.run()
        except JobError:
            if not is_kept:
                raise
            self.model = None  # our own sizes left the range of the node formulas
            return False
        self.model = truss.detail.model if truss.detail else None
        self._sections = dict(truss.sections)
        return True

    def _thicken(self) -> bool:
        """Give the next wall to each member that fails, and to the chord of a node that does."""
        failed = {check.element.rstrip("*") for check in self.calculation.checks if not check.ok}
        blamed = {
            member.group
            for member in self.layout.members
            if member.id in failed or (member.is_chord and member.ends & failed)
        } - self._given
        before = dict(self._sections)
        for member in (member for member in self.layout.members if member.group in blamed):
            tube = before[member.id]
            self._sections[member.id] = tubes().get(
                f"{tube.depth:g}x{tube.width:g}x{tube.wall // 1 + 1:g}", tube
            )
        return self._sections != before

    def _cure(self, statics: Statics) -> None:
        """A search takes seconds, and this a fraction of one."""
        for _ in range(_MOST_CURES):
            if self.model or not self._thicken() or not self._design(statics, is_kept=True):
                return

    def resize(self, scheme: Scheme, forces: Forces, sides: np.ndarray) -> None:
        statics = self.statics(forces, sides)
        # The stub is sized by the thrust, so that takes in the force along the building.
        thrust = max(bearing.thrust + bearing.side for bearing in self.bearings)
        reactions = {
            node: tuple(complex(thrust, force.imag) for force in found)
            for node, found in statics.reactions.items()
        }
        statics, excess = replace(statics, reactions=reactions), forces.deflection_ratio
        if self._searches and self._design(statics, is_kept=True):
            self._cure(statics)
        if (not self.model or excess > 1) and self._searches < _MOST_SEARCHES:
            lighter = min(tube.area for tube in self._chords())
            self._design(statics, is_kept=False, least_area=lighter * excess * (excess > 1))
            self._searches += 1
            self._cure(statics)
        if not self.model and self.calculation.ok:
            self._design(statics, is_kept=False)  # so that what fails is on record
        self._assign(scheme)

    def _seat(self, detailing: TubeDetailing) -> Callable[[Stub], Support]:
        self._stub = detailing.lattice.sections[STUB]
        supply, width = detailing.basis, self._stub.width
        self.seat = seat = seats.choose_seat(supply, self.footprint, self.bearings, width)
        detailing.axis_level, height = self.level, self.footprint.height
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

    def _chords(self) -> list[Tube]:
        """The top one first."""
        return [self._sections[member.id] for member in self.layout.members if member.is_chord]

    @property
    def top_face(self) -> float:
        return self._chords()[0].depth / 2

    @property
    def width(self) -> float:
        return max(tube.width for tube in self._chords())
