"""A designed truss, as its sheets and its report need it."""

from dataclasses import field
from typing import ClassVar

from design.calculation import Calculation, Trace
from design.catalog.steels import Steel
from design.codes.steel.axial import Curve
from design.frozen import frozen
from design.messages import message
from design.model.records import Model
from design.plane import Point
from design.truss.basis import Basis
from design.truss.demand import Demand
from design.truss.detailing.pieces import DoubleAngle, Seat, Support
from design.truss.job import TrussJob
from design.truss.layout import Layout, Member
from design.truss.members import EndWelds, check_member, design_end_welds, gyration_out
from design.truss.pairs import Pair
from design.truss.rows import Role
from design.truss.statics import Statics


@frozen
class Detail:
    model: Model
    bars: tuple[DoubleAngle, ...]
    axis_level: float  # of the support nodes' centres in the model
    supports: dict[str, Support]
    seat: Seat | None


@frozen
class Truss:
    job: TrussJob
    basis: Basis
    layout: Layout
    statics: Statics
    sections: dict[str, Pair]  # by member
    points: dict[str, Point]  # the nodes as built, with the camber
    own_mass: float = 0  # what the loads assume, kg
    end_welds: dict[str, EndWelds] = field(default_factory=dict)
    utilisation: dict[str, float] = field(default_factory=dict)  # by member, without its welds
    deflection: float = 0
    camber: int = 0
    roller_travel: tuple[float, float] = (0, 0)  # the least and greatest shift in x
    restraints: dict[str, float] = field(default_factory=dict)  # the force, by chord or "web"
    detail: Detail | None = None

    curve: ClassVar[Curve] = "c"  # of its members' buckling

    @property
    def model(self) -> Model | None:
        return self.detail.model if self.detail else None

    def check_drilled(self, trace: Trace, role: Role, x: float, hole: int) -> None:
        """A node at holes in a chord. With angles its shear goes through the gusset instead."""

    @property
    def pieces(self) -> int:
        return len(self.layout.site_cuts) + 1

    def section_name(self, member: str) -> str:
        return f"2{self.sections[member].name}"

    def steel_of(self, member: Member) -> Steel:
        return self.basis.angle(self.sections[member.id]).steel

    def gyration_out(self, member: Member) -> float:
        return gyration_out(Trace(), self.basis, self.sections[member.id])

    def member_chapter(self, calculation: Calculation, demand: Demand) -> Trace:
        member, steel = demand.member, self.steel_of(demand.member)
        role, section = message(f"role.{member.role}"), self.section_name(member.id)
        trace = calculation.chapter(member.id, message("say.member", role=role, section=section))
        forces = {"tension": demand.tension / 1000, "compression": demand.compression / 1000}
        trace.say("say.member_data", steel=steel.grade, r_y=steel.r_y, **forces)
        return trace

    def check_members(self, calculation: Calculation) -> None:
        """Record each, and fill in `utilisation` and `end_welds`."""
        for name, demand in self.statics.demands.items():
            trace, pair = self.member_chapter(calculation, demand), self.sections[name]
            check_member(trace, self.basis, demand, pair)
            self.utilisation[name] = trace.worst
            if demand.ends_on_gusset:
                self.end_welds[name] = design_end_welds(trace, self.basis, demand, pair)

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
