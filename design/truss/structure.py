"""A designed truss, as its sheets and its report need it."""

from dataclasses import dataclass, field

from design.calculation import Trace
from design.model.records import Model
from design.plane import Point
from design.truss.basis import Basis
from design.truss.detailing.pieces import DoubleAngle, NodePlan, Seat, Support
from design.truss.job import TrussJob
from design.truss.layout import Layout
from design.truss.members import Demand, EndWelds, check_member
from design.truss.pairs import Pair
from design.truss.rows import Role
from design.truss.statics import Statics


@dataclass(frozen=True)
class Detail:
    model: Model
    nodes: dict[str, NodePlan]
    bars: tuple[DoubleAngle, ...]
    axis_level: float  # of the support nodes' centres in the model
    supports: dict[str, Support]
    seat: Seat | None


@dataclass(frozen=True)
class Truss:
    job: TrussJob
    basis: Basis
    layout: Layout
    statics: Statics
    sections: dict[str, Pair]  # by member
    end_welds: dict[str, EndWelds]
    utilisation: dict[str, float]  # by member, without its welds
    own_mass: float  # what the loads assume, kg
    deflection: float
    camber: int
    points: dict[str, Point]  # the nodes as built, with the camber
    roller_travel: tuple[float, float] = (0, 0)  # the least and greatest shift in x
    restraints: dict[str, float] = field(default_factory=dict)  # the force, by chord or "web"
    detail: Detail | None = None

    @property
    def pieces(self) -> int:
        return len(self.layout.site_cuts) + 1

    def section_name(self, member: str) -> str:
        return f"2{self.sections[member].name}"

    def bears(self, demand: Demand) -> bool:
        """Whether a member as designed would pass under other forces."""
        check_member(trace := Trace(), self.basis, demand, self.sections[demand.member.id])
        return trace.ok

    def chord_angle(self, role: Role) -> Pair:
        """Its main section; its end pieces may be lighter."""
        return next(self.sections[m.id] for m in self.layout.members if m.group == role)

    @property
    def has_symmetric_forces(self) -> bool:
        demands, images = self.statics.demands, self.layout.mirror_members
        return bool(images) and all(
            abs(demands[a].tension - demands[b].tension) < 50
            and abs(demands[a].compression - demands[b].compression) < 50
            and abs(demands[a].moment - demands[b].moment) < 50_000
            for a, b in images.items()
        )

    @property
    def is_symmetric(self) -> bool:
        """In its forces, its sections and its splices too."""
        layout, nodes = self.layout, self.layout.mirror_nodes
        return (
            bool(nodes)
            and self.has_symmetric_forces
            and all(self.sections[a] == self.sections[b] for a, b in layout.mirror_members.items())
            and all(layout.splices.get(nodes[node]) == way for node, way in layout.splices.items())
        )
