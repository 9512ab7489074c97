"""Trusses of angles, each end on a ribbed seat."""

import math
from collections.abc import Sequence

from design.building.bracing.chord_sides import flat_level
from design.building.forces import Forces
from design.building.framing import seats
from design.building.framing.trusses import Trusses
from design.building.geometry import Span
from design.building.scheme import BarSection, Scheme
from design.building.system import Basis
from design.calculation import Trace
from design.plane import round_down, round_to
from design.search import first_passing
from design.truss.demand import Demand
from design.truss.design import AngleDesigner
from design.truss.detailing import base_checks
from design.truss.detailing.context import Detailing
from design.truss.detailing.pieces import NodePlan, Shoe, Support
from design.truss.detailing.supports import add_shoe
from design.truss.layout import CHORDS
from design.truss.own.forces import Imported
from design.truss.pairs import Pair, find_pair, in_steel
from design.truss.statics import Statics

_LEAST_CHORD = find_pair("L75x6").area  # that takes the gussets of the bracing
_HOLE, _LEAST_DRILLED = 19, 80  # for an M16, and the leg that has room for it
_GUSSET = 12  # the usual room for one that is flat
_RIB_HEIGHTS = range(seats.RIBBED.height, 700, 20)
_FIRST_CHORD, _FIRST_WEB = "L110x8", "L63x5"


def _bar_section(pair: Pair, gap: float) -> BarSection:
    area, out = 2 * pair.area, pair.centroid_out + gap / 2
    torsion = area * pair.thickness**2 / 3
    inertias = area * pair.gyration**2, 2 * pair.inertia_out + area * out**2
    return BarSection(f"2{pair.name}", area, *inertias, torsion, 2 * pair.outstand + gap)


class AngleTrusses(Trusses[Pair]):
    profile, footprint = "angles", seats.RIBBED

    def __init__(self, basis: Basis, spans: Sequence[Span], name: str, scheme: Scheme) -> None:
        super().__init__(basis, spans, name)
        members = self.layout.members
        self._sections = {
            m.id: find_pair(_FIRST_CHORD if m.is_chord else _FIRST_WEB) for m in members
        }
        self._gap = 10
        self._assign(scheme)

    def _assign(self, scheme: Scheme) -> None:
        sections = {name: _bar_section(pair, self._gap) for name, pair in self._sections.items()}
        self.assign(scheme, sections)

    def resize(self, scheme: Scheme, forces: Forces, statics: Statics) -> None:
        designer = AngleDesigner(self.job, self.layout, self._seat)
        designer.imported = Imported(statics, is_envelope=False, warnings=[])
        largest = max(pair.area for pair in designer.stock)
        for member in self.layout.members:
            area = self._sections[member.id].area
            least = (_LEAST_CHORD if member.is_chord else 0) if forces.may_shrink else area
            if member.is_chord and (self.model or forces.deflection_ratio > 1):
                least = max(least, area * forces.deflection_ratio)
            least = max(least, self.outgrown.get(member.role, 0) + 1)
            if member.role == "bottom_chord":
                stouter = (pair for pair in designer.stock if pair.area >= least)
                demand = statics.demands[member.id]
                fit = (pair.area for pair in stouter if self._is_drillable(designer, demand, pair))
                least = min(fit, default=least)
            known = designer.minima.outgrown.get(member.group, 0)
            designer.minima.outgrown[member.group] = max(known, min(least, largest) - 1)
        designer.minima.gusset_thickness = 0 if forces.may_shrink else self._gap
        truss, self.calculation = designer.run()
        self.truss = truss
        self._sections, self._gap = truss.sections, truss.basis.gusset_thickness
        self._assign(scheme)

    def _is_drillable(self, designer: AngleDesigner, demand: Demand, pair: Pair) -> bool:
        """Likely to stand the holes for the bracing: they are checked last, at a greater cost."""
        job, basis = self.basis.job, designer.basis
        if pair.width < _LEAST_DRILLED or not basis.is_made_in(pair, basis.member_grade(True)):
            return False
        net = 2 * (pair.area - _HOLE * pair.thickness)
        modulus = pair.whole_area * pair.gyration**2 / (pair.width - pair.centroid)
        stresses = (abs(it.force) / net + it.moment / modulus for it in demand.flexures)
        r_y = basis.angle(in_steel(pair, basis.chord_grade)).steel.r_y
        return max(stresses, default=0) <= r_y * (
            1 if job.crane else basis.edition.net_section_factor
        )

    def _seat(self, detailing: Detailing, nodes: list[NodePlan]) -> dict[str, Support]:
        supply, detailing.axis_level = detailing.basis, self.level
        self.seat = seat = seats.choose_seat(supply, self.footprint, self.bearings)
        plate = seat.as_base(supply)
        # The ribs count as taking half of it, so it makes up for the force along the building.
        reaction = 2 * max(self.footprint.rib_force(Trace(), b, plate.width) for b in self.bearings)
        width = round_down((plate.width - detailing.gap) / 2, 5)
        height = first_passing(
            _RIB_HEIGHTS,
            lambda trace, h: base_checks.check_rib_weld(trace, detailing, reaction, width, h),
        )
        shoe = Shoe(plate, width, height, self.footprint.height - seat.thickness, reaction)
        for node in nodes:
            key, _ = add_shoe(detailing, node, shoe, plate)
            self.check_seat(detailing, node.name, key)
        thrust = max(bearing.thrust for bearing in self.bearings)
        return {node.name: Support(plate, thrust, shoe.drop, 0, 0) for node in nodes}

    def side_share(self, member: str) -> float:
        section = _bar_section(self._sections[member], self._gap)
        return math.sqrt(section.i_strong / section.i_weak)

    @property
    def bottom_arm(self) -> float:
        pair = self._of_role("bottom_chord")[-1]
        return abs(flat_level(pair.thickness, pair.rolled.root_radius, _GUSSET) - pair.centroid)

    def stoutness(self, role: str) -> float:
        return min(pair.area for pair in self._of_role(role))

    @property
    def top_face(self) -> float:
        return round_to(self._of_role("top_chord")[0].centroid, 5)

    @property
    def width(self) -> float:
        return 2 * max(pair.outstand for pair in self._of_role(*CHORDS)) + self._gap
