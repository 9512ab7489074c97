"""A designed truss of hollow sections."""

from dataclasses import field

from design.calculation import Calculation, Trace
from design.catalog.steels import Steel
from design.catalog.tubes import Tube
from design.frozen import frozen
from design.steel.connections.tube_flange import Flange
from design.truss.demand import Demand
from design.truss.hollow.faces import ChordFace
from design.truss.hollow.members import check_member
from design.truss.hollow.nodes import check_gap, gap_loads
from design.truss.hollow.splices import Splice
from design.truss.layout import Member
from design.truss.rows import Role
from design.truss.structure import Detail, Truss

_NEAR_NODE = 500  # a row of holes so near may reach it
_ANY_NODE_BEARS = 10_000  # N, of either sign


@frozen
class HollowDetail(Detail):
    flanges: dict[str, Flange]  # by splice
    purlin_bearing: int  # the least length of it, along the chord


@frozen
class HollowTruss(Truss):
    sections: dict[str, Tube]  # type: ignore[assignment]
    faces: tuple[ChordFace, ...] = ()
    splices: tuple[Splice, ...] = ()
    twin_post: Member | None = None  # made of two tubes, one in each half
    legs: dict[tuple[str, str], int] = field(default_factory=dict)  # by member and node

    curve = "a"

    @property
    def pieces(self) -> int:
        return 1 + sum(splice.on_site and splice.role == "top_chord" for splice in self.splices)

    @property
    def is_symmetric(self) -> bool:
        """Splices that are not mirrored show in the moments."""
        images = self.layout.mirror_members.items()
        return self.has_symmetric_forces and all(
            self.sections[a] is self.sections[b] for a, b in images
        )

    @property
    def is_stepped(self) -> bool:
        chords = (member for member in self.layout.members if member.is_chord)
        return any(self.sections[m.id] is not self.chord_tube(m.role) for m in chords)

    def chord_tube(self, role: Role) -> Tube:
        """Its main section; some of its bars may have a thinner wall."""
        tubes = (self.sections[m.id] for m in self.layout.members if m.role == role)
        return max(tubes, key=lambda tube: tube.wall)

    def section_name(self, member: str) -> str:
        return self.sections[member].name

    def steel_of(self, member: Member) -> Steel:
        return self.basis.wall(self.sections[member.id], is_chord=member.is_chord).steel

    def gyration_out(self, member: Member) -> float:
        return self.sections[member.id].gyration_out

    def check_members(self, calculation: Calculation) -> None:
        for name, demand in self.statics.demands.items():
            trace = self.member_chapter(calculation, demand)
            if demand.member == self.twin_post:
                trace.say("say.twin_post")
            check_member(trace, self.basis, demand, self.sections[name])
            self.utilisation[name] = calculation.utilisation(name)

    def check_drilled(self, trace: Trace, role: Role, x: float, hole: int) -> None:
        for face in self.faces:
            if face.role == role and abs(self.points[face.node].real - x) < _NEAR_NODE:
                tube = min((self.sections[it.id] for it in face.panels), key=lambda it: it.wall)
                trace.say("say.drilled_node", node=face.node, hole=hole)
                check_gap(trace, self.basis, tube, gap_loads(face, self.statics.forces), hole)

    def bears(self, demand: Demand) -> bool:
        """Its nodes and flanges were checked only for forces of the signs that it had."""
        designed, trace = self.statics.demands[demand.member.id], Trace()
        check_member(trace, self.basis, demand, self.sections[demand.member.id])
        return (
            trace.ok
            and demand.tension <= max(designed.tension, _ANY_NODE_BEARS)
            and demand.compression <= max(designed.compression, _ANY_NODE_BEARS)
        )
