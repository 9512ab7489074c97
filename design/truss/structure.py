"""A designed truss, as its sheets and its report need it."""

from dataclasses import dataclass

from design.catalog.sections import Angle
from design.model.records import Model
from design.plane import Point
from design.truss.basis import Basis
from design.truss.detailing.pieces import NodePlan, Stick
from design.truss.job import Role, TrussJob
from design.truss.layout import Layout
from design.truss.members import EndWelds
from design.truss.statics import Statics


@dataclass(frozen=True)
class Detail:
    model: Model
    nodes: dict[str, NodePlan]
    sticks: tuple[Stick, ...]
    axis_level: float  # of the support nodes' centres in the model


@dataclass(frozen=True)
class Truss:
    job: TrussJob
    basis: Basis
    layout: Layout
    statics: Statics
    sections: dict[str, Angle]  # by member
    end_welds: dict[str, EndWelds]
    utilisation: dict[str, float]  # by member, without its welds
    own_mass: float  # what the loads assume, kg
    deflection: float
    camber: int
    points: dict[str, Point]  # the nodes as built, with the camber
    detail: Detail | None = None

    def chord_angle(self, role: Role) -> Angle:
        return next(self.sections[m.id] for m in self.layout.members if m.role == role)

    @property
    def is_symmetric(self) -> bool:
        """In its sections and its splices too."""
        layout, nodes = self.layout, self.layout.mirror_nodes
        return (
            bool(nodes)
            and all(self.sections[a] == self.sections[b] for a, b in layout.mirror_members.items())
            and all(layout.splices.get(nodes[node]) == way for node, way in layout.splices.items())
        )
