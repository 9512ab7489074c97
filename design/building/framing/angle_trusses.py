"""Trusses of angles, each end on a ribbed seat."""

from collections.abc import Sequence

import numpy as np

from design.building.forces import Forces
from design.building.framing import seats
from design.building.framing.trusses import Trusses
from design.building.geometry import Span
from design.building.scheme import BarSection, Scheme
from design.building.system import Basis
from design.calculation import Trace
from design.catalog.steels import DENSITY_KG_MM3
from design.model import takeoff
from design.plane import round_down, round_to
from design.search import first_passing
from design.steel.connections.base import Anchors, Base, Fields
from design.truss.design import Designer
from design.truss.detailing import base_checks
from design.truss.detailing.context import Detailing
from design.truss.detailing.pieces import NodePlan, Shoe, Support
from design.truss.detailing.supports import add_shoe
from design.truss.own.forces import Imported
from design.truss.pairs import Pair, find_pair

_LEAST_CHORD = find_pair("L75x6").area  # that takes the gussets of the bracing
_RIB_HEIGHTS = range(seats.HEIGHT, 700, 20)
_FIRST_CHORD, _FIRST_WEB, _USUAL_FITTINGS = "L110x8", "L63x5", 1.15


def _bar_section(pair: Pair, gap: float) -> BarSection:
    area, out = 2 * pair.area, pair.centroid_out + gap / 2
    torsion = area * pair.thickness**2 / 3
    inertias = area * pair.gyration**2, 2 * pair.inertia_out + area * out**2
    return BarSection(f"2{pair.name}", area, *inertias, torsion)


class AngleTrusses(Trusses):
    profile = "angles"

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
        volume = sum(sections[m.id].area * self.layout.length(m) for m in self.layout.members)
        mass = takeoff.mass_for_loads(self.model) if self.model else 0
        self.assign(scheme, sections, round(mass / (volume * DENSITY_KG_MM3), 2) or _USUAL_FITTINGS)

    def resize(self, scheme: Scheme, forces: Forces, sides: np.ndarray) -> None:
        designer = Designer(self.job, self.layout, self._seat)
        designer.imported = Imported(self.statics(forces, sides), is_envelope=False, warnings=[])
        largest = max(pair.area for pair in designer.stock)
        for member in self.layout.members:
            area = self._sections[member.id].area
            least = (_LEAST_CHORD if member.is_chord else 0) if forces.may_shrink else area
            if member.is_chord and (self.model or forces.deflection_ratio > 1):
                least = max(least, area * forces.deflection_ratio)
            designer.lessons.outgrown[member.group] = min(least, largest) - 1
        designer.lessons.gusset_thickness = 0 if forces.may_shrink else self._gap
        truss, self.calculation = designer.run()
        self.model = truss.detail.model if truss.detail else None
        self._sections, self._gap = truss.sections, truss.basis.gusset_thickness
        self._assign(scheme)

    def _seat(self, detailing: Detailing, nodes: list[NodePlan]) -> dict[str, Support]:
        supply, detailing.axis_level = detailing.basis, self.level
        self.seat = seat = seats.choose_seat(supply, self.bearings)
        bolts = Anchors(seat.size, seats.PLACES, seat.size.hole, 0, 0)
        sizes = seats.LENGTH, seats.WIDTH
        plate = Base(supply, "", *sizes, bolts, Fields(0, 0), grout=0, thickness=seat.thickness)
        # The ribs count as taking half of it, so it makes up for the force along the building.
        reaction = 2 * max(seats.rib_force(Trace(), b, seats.WIDTH) for b in self.bearings)
        width = round_down((seats.WIDTH - detailing.gap) / 2, 5)
        height = first_passing(
            _RIB_HEIGHTS,
            lambda trace, h: base_checks.check_rib_weld(trace, detailing, reaction, width, h),
        )
        shoe = Shoe(plate, width, height, seats.HEIGHT - seat.thickness, reaction)
        for node in nodes:
            with detailing.recording(node.name, None) as trace:
                seats.check_seat(trace, supply, seat, self.bearings)
            key, _ = add_shoe(detailing, node, shoe, plate)
            if self.layout.supports[node.name] == "roller":
                travel = max(map(abs, detailing.truss.roller_travel))
                with detailing.recording(node.name, None) as trace:
                    seats.slot(trace, detailing.builder, key, travel)
        thrust = max(bearing.thrust for bearing in self.bearings)
        return {node.name: Support(plate, thrust, shoe.drop, 0, 0) for node in nodes}

    def _chords(self) -> list[Pair]:
        """The top one first."""
        return [self._sections[member.id] for member in self.layout.members if member.is_chord]

    @property
    def top_face(self) -> float:
        return round_to(self._chords()[0].centroid, 5)

    @property
    def width(self) -> float:
        return 2 * max(pair.outstand for pair in self._chords()) + self._gap
