"""The trusses of like spans: one design for the forces of them all, either way round."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from design.building.forces import Forces
from design.building.framing.seats import Bearing, Seat
from design.building.geometry import Span
from design.building.scheme import Bar, BarSection, Scheme
from design.building.system import Basis
from design.calculation import Calculation
from design.job import validated
from design.loads.cases import governing
from design.model.records import Model
from design.model.space import in_space
from design.plane import unit
from design.truss.job import TrussJob
from design.truss.layout import Cut, Layout, Member
from design.truss.loads import Loading
from design.truss.rows import Role
from design.truss.statics import Statics, demands_of

_OFF_NODE = 300  # bracing stands so far beside a ridge or a splice
_ROLES = "top_chord", "bottom_chord", "support_brace", "support_post", "brace", "post"
_SHARED_KEYS = "code", "design_temperature_c", "electrode", "welding", "steel", "chord_steel"
# How much a seat's force, thrust and side force count towards what may govern it.
_BLENDS = np.array([(r, x, y) for r in (-1, 0, 1) for x in (0, 3) for y in (0, 3, 12)]).T


def layout_of(span: Span, *, has_roller: bool) -> Layout:
    """Braces rise from the supports and zigzag to midspan. A post stands at each held node."""
    origin, panels = span.bottom[0], len(span.top) - 1
    names = [str(n + 1) for n in range(len(span.bottom) + len(span.top))]
    nodes = {name: at - origin for name, at in zip(names, (*span.bottom, *span.top), strict=True)}
    bottom, top = names[: len(span.bottom)], names[len(span.bottom) :]
    places = {point.real: n for n, point in enumerate(span.top)}
    under = {places[point.real]: name for point, name in zip(span.bottom, bottom, strict=True)}
    links = [(n, n) for n in under]
    for n in range(1, panels // 2 + 1, 2):
        feet = [n - 1, n + 1] if 2 * n < panels else [n - 1]
        links += [link for foot in feet for link in ((foot, n), (panels - foot, panels - n))]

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
        {bottom[0]: "pin", bottom[-1]: "roller" if has_roller else "pin"},
        (top[panels // 2],),
        tuple(top),
        tuple(Cut(top[places[x]], under[places[x]], on_site=True) for x in span.splices),
    )


class Trusses(ABC):
    """`model` has its origin under the left support, at the level of the floor."""

    profile: str

    def __init__(self, basis: Basis, spans: Sequence[Span], name: str) -> None:
        self.basis, self.spans, self.name = basis, spans, name
        self.layout = layout_of(spans[0], has_roller=basis.job.roof_only)
        self.level = spans[0].bottom[0].imag
        self.bars: list[dict[str, Bar]] = []  # of each truss, by member
        self.job = self._job()
        self.calculation = Calculation({})
        self.model: Model | None = None
        self.seat: Seat | None = None
        self.bearings: list[Bearing] = []

    def _job(self) -> TrussJob:
        """It gives the steels and the limits. The layout and the forces come from the building."""
        job, layout, fixed = self.basis.job, self.layout, self.basis.job.sections
        keys = {
            **{key: getattr(job, key) for key in (*_SHARED_KEYS, "transport_length_m")},
            "kind": "truss",
            "profile": self.profile,
            "outline": "parallel",
            "web": "warren_posts",
            "span_m": layout.span / 1000,
            "height_m": layout.height / 1000,
            "panels": len(layout.top) - 1,
            "spacing_m": max(job.bay_lengths) / 1000,
            "design_load_kpa": 1,
            "camber_mm": 0,
            "sections": {role: name for role in _ROLES if (name := getattr(fixed, role))},
        }
        return validated(TrussJob, {key: value for key, value in keys.items() if value is not None})

    def group(self, member: str) -> str:
        return f"{self.name}/{member}"

    def add_bars(self, scheme: Scheme, span: Span, y: float) -> None:
        """The chords are continuous, and pinned to what they stand on."""
        layout, bars = self.layout, {}
        for member in layout.members:
            ends = member.start, member.end
            start, end = (in_space(layout.nodes[node] + span.bottom[0], y) for node in ends)
            first, last = (not member.is_chord or node in layout.supports for node in ends)
            group = self.group(member.id)
            bars[member.id] = scheme.bar(
                start, end, role=member.role, group=group, pinned=(first, last)
            )
        self.bars.append(bars)

    def assign(self, scheme: Scheme, sections: Mapping[str, BarSection], fittings: float) -> None:
        for member, section in sections.items():
            scheme.assign(self.group(member), section, fittings)

    def statics(self, forces: Forces, sides: np.ndarray) -> Statics:
        """`sides` is the force along the building on a seat, by combination."""
        layout, ids = self.layout, [member.id for member in self.layout.members]

        def greatest(bar: Bar) -> np.ndarray:
            axial = forces.on(bar).axial
            return np.take_along_axis(axial, np.abs(axial).argmax(axis=1)[:, None], 1)[:, 0]

        table = np.vstack([np.column_stack([greatest(bars[m]) for m in ids]) for bars in self.bars])
        table = np.vstack([table, table[:, [ids.index(layout.mirror_members[m]) for m in ids]]])
        # What holds each node against its members: the roof, the bracing or the seat.
        ways = np.zeros((len(ids), len(layout.nodes)), complex)
        nodes = list(layout.nodes)
        for row, member in zip(ways, layout.members, strict=True):
            way = unit(layout.nodes[member.end] - layout.nodes[member.start])
            row[[nodes.index(member.start), nodes.index(member.end)]] = -way, way
        loads = table @ ways
        seated = loads[:, 0]
        bearings = np.column_stack(
            [seated.imag, np.abs(seated.real), np.resize(sides, len(seated))]
        )
        self.bearings = [
            Bearing(*bearings[n].tolist()) for n in sorted(governing(bearings @ _BLENDS))
        ]
        effects = np.hstack([table, loads.imag, loads.real])
        half, rows = len(table) // 2, governing(np.hstack([effects, -effects]))
        kept = sorted({row % half + shift for row in rows for shift in (0, half)})
        by_member = {m: tuple(table[kept, n].tolist()) for n, m in enumerate(ids)}
        free = [n for n, node in enumerate(nodes) if node not in layout.supports]
        cases = {str(row): {nodes[n]: complex(loads[row, n]) for n in free} for row in kept}
        titles = {str(row): forces.combinations[row % len(sides)].title for row in kept}
        reactions = {s: tuple(loads[kept, nodes.index(s)].tolist()) for s in layout.supports}
        demands = demands_of(self.job, layout, by_member)
        for member, length in self._unheld_lengths().items():
            demands[member] = replace(demands[member], length_out=length)
        return Statics(Loading(cases, titles, [{}], {}, None), by_member, reactions, demands)

    def _unheld_lengths(self) -> dict[str, float]:
        layout, span, lengths = self.layout, self.spans[0], {}
        for left, right in pairwise(x - span.held[0] for x in span.held):
            for role in ("top_chord", "bottom_chord"):
                run = [
                    member
                    for member in layout.members
                    if member.role == role and left < layout.nodes[member.end].real <= right
                ]
                lengths |= {member.id: sum(map(layout.length, run)) + _OFF_NODE for member in run}
        return lengths

    @abstractmethod
    def resize(self, scheme: Scheme, forces: Forces, sides: np.ndarray) -> None:
        """Design and detail the truss, since its nodes may ask for larger members."""

    @property
    @abstractmethod
    def top_face(self) -> float:
        """From the top chord's axis, square to it."""

    @property
    @abstractmethod
    def width(self) -> float:
        """Of the wider chord."""
