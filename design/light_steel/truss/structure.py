"""A designed truss of paired channels, and the groups of bolts that hold its gussets."""

from collections.abc import Mapping
from dataclasses import field

from design.catalog.steels import Steel
from design.frozen import frozen
from design.light_steel.cold_formed.member import Member as Pair
from design.light_steel.truss.pairs import ChannelPair, strip
from design.plane import Point, unit
from design.truss.basis import Basis
from design.truss.demand import Demand
from design.truss.layout import Layout, Member
from design.truss.structure import Truss


@frozen
class Group:
    """The bolts between a gusset and one pair of channels, which may run on through the node."""

    node: str
    panels: tuple[Member, ...]
    is_lapped: bool  # the pair stops short of the node

    def pull(self, layout: Layout, forces: Mapping[str, float]) -> Point:
        """On the gusset."""
        ways = (
            unit(layout.nodes[m.other(self.node)] - layout.nodes[self.node]) for m in self.panels
        )
        return sum((forces[m.id] * way for m, way in zip(self.panels, ways, strict=True)), 0j)


def groups_of(layout: Layout) -> list[Group]:
    """Node by node, with its chords first. The top chord runs on where the chords meet."""
    groups = []
    for node, members in layout.members_at.items():
        role = "top_chord" if node in layout.top else "bottom_chord"
        through = tuple(m for m in members if m.role == role and node not in layout.splices)
        groups += [Group(node, through, is_lapped=False)] if through else []
        groups += [Group(node, (m,), is_lapped=True) for m in members if m not in through]
    return groups


@frozen
class Materials:
    basis: Basis  # of the plates
    strip: Steel

    def member(self, pair: ChannelPair, demand: Demand) -> Pair:
        job = strip(self.strip.r_y, demand.length, demand.length_out)
        return Pair(job, pair.profile, self.basis.gusset_thickness)


@frozen
class LightTruss(Truss):
    sections: dict[str, ChannelPair]  # type: ignore[assignment]
    materials: Materials = field(kw_only=True)
    slip: float = 0  # the share of the deflection that the holes' clearance gives
    bolts: dict[tuple[str, str], int] = field(default_factory=dict)  # by member and node

    curve = "b"

    def steel_of(self, member: Member) -> Steel:
        return self.materials.strip

    def gyration_out(self, member: Member) -> float:
        pair = self.materials.member(self.sections[member.id], self.statics.demands[member.id])
        return pair.job.braced_length / pair.side_slenderness

    def pulls(self, group: Group) -> list[Point]:
        """By combination."""
        forces = self.statics.forces
        by_panel = zip(*(forces[member.id] for member in group.panels), strict=True)
        names = [member.id for member in group.panels]
        return [group.pull(self.layout, dict(zip(names, at, strict=True))) for at in by_panel]
