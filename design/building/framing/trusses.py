"""The trusses of like spans: one design for the forces of them all, either way round."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Generic

import numpy as np

from design.building.forces import Forces
from design.building.framing import seats
from design.building.framing.seats import Bearing, Seat
from design.building.framing.truss_forces import Couples, TrussForces, unit_effects_on
from design.building.geometry import Span
from design.building.job import BuildingJob
from design.building.scheme import Bar, BarSection, Scheme
from design.building.system import Basis
from design.calculation import Calculation
from design.catalog.steels import DENSITY_KG_MM3
from design.job import validated
from design.model import takeoff
from design.model.records import Model
from design.model.solids import extent
from design.model.space import in_space
from design.truss.detailing.context import Detailing
from design.truss.job import TrussJob
from design.truss.layout import Cut, Layout, Member
from design.truss.rows import Role
from design.truss.sizing import Section
from design.truss.statics import Statics
from design.truss.structure import Truss

_ROLES = "top_chord", "bottom_chord", "support_brace", "support_post", "brace", "post"
_SHARED_KEYS = "code", "design_temperature_c", "electrode", "welding", "steel", "chord_steel"
_USUAL_FITTINGS = 1.15
_LIFTING = 1.5  # times the basic wind pressure: a lighter roofing may be lifted


def layout_of(job: BuildingJob, span: Span) -> Layout:
    """Braces rise from the supports and zigzag to midspan. A post stands at each held node."""
    origin, panels = span.bottom[0], len(span.top) - 1
    # Where wind lifts the roof, hangers halve the length over which a chord of angles buckles.
    is_lifted = job.frame == "angle_truss" and job.roof_load_kpa < _LIFTING * job.basic_wind_kpa
    # Tubes are best spliced between two braces at the ridge, so the last pair is turned to it.
    half = panels // 2
    turned = (half - 1, half + 1) if job.frame == "hollow_truss" and half % 2 == 0 else ()
    low = [
        span.bottom_at(point.real)
        for n, point in enumerate(span.top)
        if is_lifted or point.real in span.held or n in turned
    ]
    names = [str(n + 1) for n in range(len(low) + len(span.top))]
    nodes = {name: at - origin for name, at in zip(names, (*low, *span.top), strict=True)}
    bottom, top = names[: len(low)], names[len(low) :]
    places = {point.real: n for n, point in enumerate(span.top)}
    under = {places[point.real]: name for point, name in zip(low, bottom, strict=True)}
    links = [(n, n) for n in under]
    braces = [(n, n + 1) if n % 2 == 0 or n in turned else (n + 1, n) for n in range(half)]
    links += [*braces, *((panels - foot, panels - head) for foot, head in braces)]

    def role(foot: int, head: int) -> Role:
        if foot in (0, panels):
            return "support_post" if foot == head else "support_brace"
        return "post" if foot == head else "brace"

    members = [Member(a, b, "top_chord") for a, b in pairwise(top)]
    members += [Member(a, b, "bottom_chord") for a, b in pairwise(bottom)]
    members += [Member(under[a], top[b], role(a, b)) for a, b in sorted(links, key=sum)]
    return Layout(
        nodes,
        tuple(members),
        tuple(top),
        tuple(bottom),
        {bottom[0]: "pin", bottom[-1]: "roller" if job.roof_only else "pin"},
        (top[half],),
        tuple(top),
        tuple(Cut(top[places[x]], under[places[x]], on_site=True) for x in span.splices),
    )


def truss_job(job: BuildingJob, layout: Layout, profile: str) -> TrussJob:
    """It gives the steels and the limits. The layout and the forces come from the building."""
    fixed = job.sections
    keys = {
        **{key: getattr(job, key) for key in (*_SHARED_KEYS, "transport_length_m")},
        "kind": "truss",
        "profile": profile,
        "outline": "parallel",
        "web": "warren_posts",
        "span_m": layout.span / 1000,
        "height_m": layout.height / 1000,
        "panels": len(layout.top) - 1,
        "spacing_m": max(job.bay_lengths) / 1000,
        "design_load_kpa": 1,
        "restraint_lugs": False,
        "camber_mm": 0,
        "sections": {role: name for role in _ROLES if (name := getattr(fixed, role))},
    }
    return validated(TrussJob, {key: value for key, value in keys.items() if value is not None})


class Trusses(ABC, Generic[Section]):
    """`model` has its origin under the left support, at the level of the floor."""

    profile: str
    footprint: seats.Footprint
    _sections: dict[str, Section]  # by member

    def __init__(self, basis: Basis, spans: Sequence[Span], name: str) -> None:
        self.basis, self.spans, self.name = basis, spans, name
        self.layout = layout_of(basis.job, spans[0])
        self._unit_effects = unit_effects_on(self.layout)
        self.level = spans[0].bottom[0].imag
        self.bars: list[dict[str, Bar]] = []  # of each truss, by member
        self.job = truss_job(basis.job, self.layout, self.profile)
        self._fittings = _USUAL_FITTINGS
        self.calculation = Calculation({})
        self.truss: Truss | None = None
        self.seat: Seat | None = None
        self.bearings: list[Bearing] = []
        self.outgrown: Mapping[str, float] = {}  # by role: a `stoutness` that is too little

    @property
    def model(self) -> Model | None:
        return self.truss.detail.model if self.truss and self.truss.detail else None

    @property
    def overhang(self) -> float:
        """Of its steel past the supports."""
        if not self.model:
            return 0
        low, high = extent(self.model.parts.values())
        return max(-low[0], high[0] - self.layout.span)

    def _of_role(self, *roles: str) -> list[Section]:
        return [self._sections[member.id] for member in self.layout.members if member.role in roles]

    def group(self, member: str) -> str:
        return f"{self.name}/{member}"

    def add_bars(self, scheme: Scheme, span: Span, y: float) -> None:
        """The chords are continuous. An inner column has nothing else to keep it from twisting."""
        layout, bars, geometry = self.layout, {}, self.basis.geometry
        is_outer = span is geometry.spans[0], span is geometry.spans[-1]
        pins = [
            s for s, pin in zip(layout.supports, is_outer, strict=True) if pin or not geometry.rows
        ]
        for member in layout.members:
            ends = member.start, member.end
            start, end = (in_space(layout.nodes[node] + span.bottom[0], y) for node in ends)
            first, last = (not member.is_chord or node in pins for node in ends)
            group = self.group(member.id)
            bars[member.id] = scheme.bar(
                start, end, role=member.role, group=group, pinned=(first, last)
            )
        self.bars.append(bars)

    def assign(self, scheme: Scheme, sections: Mapping[str, BarSection]) -> None:
        volume = sum(sections[m.id].area * self.layout.length(m) for m in self.layout.members)
        mass = takeoff.mass_for_loads(self.model) if self.model else 0
        self._fittings = round(mass / (volume * DENSITY_KG_MM3), 2) or self._fittings
        for member, section in sections.items():
            scheme.assign(self.group(member), section, self._fittings)

    def statics(self, forces: Forces, sides: np.ndarray, couples: Couples) -> Statics:
        """`sides` is the force along the building on a seat, by combination."""
        found = TrussForces(self.layout, forces, self.bars, couples, self._unit_effects)
        self.bearings = found.bearings(sides)
        statics = found.statics(self.job, self.side_share)
        for member, length in self._unheld_lengths().items():
            statics.demands[member] = replace(statics.demands[member], length_out=length)
        return statics

    def check_seat(self, detailing: Detailing, node: str, plate: str) -> None:
        assert self.seat
        with detailing.recording(node, None) as trace:
            seats.check_seat(trace, detailing.basis, self.seat, self.bearings)
            if self.layout.supports[node] == "roller":
                travel = max(map(abs, detailing.truss.roller_travel))
                seats.slot(trace, detailing.builder, plate, travel)

    @classmethod
    def spliced(cls, basis: Basis) -> tuple[Span, ...]:
        """The spans, with the splices that this kind of truss has at its nodes."""
        spans = basis.geometry.spans
        return tuple(replace(span, is_halved=span.ridge.real in span.splices) for span in spans)

    def _unheld_lengths(self) -> dict[str, float]:
        layout, span, lengths = self.layout, self.spans[0], dict[str, float]()
        for left, right in pairwise(x - span.held[0] for x in span.held):
            for role in ("top_chord", "bottom_chord"):
                run = [
                    member
                    for member in layout.members
                    if member.role == role and left < layout.nodes[member.end].real <= right
                ]
                lengths |= {
                    member.id: sum(map(layout.length, run)) + self.basis.geometry.off_node
                    for member in run
                }
        return lengths

    @abstractmethod
    def resize(self, scheme: Scheme, forces: Forces, statics: Statics) -> None:
        """Design and detail the truss, since its nodes may ask for larger members."""

    @abstractmethod
    def side_share(self, member: str) -> float:
        """The moment in the plane that stresses a chord as much as a unit one out of it."""

    @property
    @abstractmethod
    def bottom_arm(self) -> float:
        """From the bottom chord's axis to the plane of its diagonals."""

    @abstractmethod
    def stoutness(self, role: str) -> float:
        """The least of its members': an angle's area, or a tube's wall."""

    @property
    @abstractmethod
    def top_face(self) -> float:
        """From the top chord's axis, square to it."""

    @property
    @abstractmethod
    def width(self) -> float:
        """Of the wider chord."""
