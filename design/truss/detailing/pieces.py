"""The truss in its own plane while it is being detailed."""

from dataclasses import dataclass, field, replace

from design.frozen import frozen
from design.plane import Point, dot, round_up
from design.steel.connections.base import Base
from design.truss.layout import Member
from design.truss.pairs import Pair
from design.truss.rows import Role

FRONT, BACK = -1, 1  # the sign of y on each side of the gussets
SIDES = (FRONT, BACK)
SEAT_FROM_NODE, _RIDGE_SEAT = 40, 150  # to the face that the purlin leans on
PAST_SPLICE = 40  # from a ridge to a purlin's toes
Z_FLANGE = 120  # the widest. It lies downhill of a seat that is turned round, with its rib uphill


def ridge_seat(purlin_width: float | None) -> int:
    """From a ridge to the face that each of its two purlins leans on."""
    return max(_RIDGE_SEAT, round_up((purlin_width or 0) + PAST_SPLICE, 10))


@dataclass
class DoubleAngle:
    """A pair of angles in one length. A station is a distance from the start node."""

    key: str
    members: tuple[Member, ...]
    origin: Point
    along: Point
    heel: Point  # across the axis, towards the heels
    axis_length: float
    angle: Pair
    assembly: str
    heel_offset: float  # from the axis. A lighter chord's lies whole packings under the main one's
    setbacks: dict[str, float] = field(default_factory=dict)  # negative past the node
    # By node: how much shorter an end is for each millimetre from the heel.
    mitres: dict[str, float] = field(default_factory=dict)
    holes: list[tuple[float, float, float]] = field(default_factory=list)  # station, gauge, size

    @property
    def start(self) -> str:
        return self.members[0].start

    @property
    def end(self) -> str:
        return self.members[-1].end

    @property
    def role(self) -> Role:
        return self.members[0].role

    @property
    def first(self) -> float:
        return self.setbacks[self.start]

    @property
    def last(self) -> float:
        return self.axis_length - self.setbacks[self.end]

    @property
    def toe_offset(self) -> float:
        return self.heel_offset - self.angle.width

    @property
    def outline(self) -> list[Point]:
        heel, toe = self.heel_offset, self.toe_offset
        first, last = (
            self.mitres.get(node, 0) * self.angle.width for node in (self.start, self.end)
        )
        corners = [(self.first, heel), (self.last, heel)]
        corners += [(self.last - last, toe), (self.first + first, toe)]
        return [self.at(*corner) for corner in corners]

    def at(self, station: float, offset: float = 0) -> Point:
        return self.origin + self.along * station + self.heel * offset

    def station(self, point: Point) -> float:
        return dot(point - self.origin, self.along)

    def part_key(self, side: int) -> str:
        return f"{self.key}/{'front' if side == FRONT else 'back'}"


@dataclass
class Arm:
    """A member as its node sees it. A reach is a distance from the node's centre."""

    node: str
    centre: Point
    direction: Point
    member: Member
    bar: DoubleAngle
    is_lapped: bool  # it stops short of the node and is welded along heel and toe
    welded_to: float = 0  # the reach of its shortest weld
    covered_to: float = 0  # the reach of the gusset or cover under it

    @property
    def setback(self) -> float:
        return self.bar.setbacks[self.node]

    def end_at(self, offset: float) -> float:
        """The reach of its end, so far from the axis."""
        return self.setback + self.bar.mitres.get(self.node, 0) * (self.bar.heel_offset - offset)

    def at(self, reach: float, offset: float = 0) -> Point:
        return self.centre + self.direction * reach + self.bar.heel * offset

    def reach(self, point: Point) -> float:
        return dot(point - self.centre, self.direction)

    def clear_of_upright(self, clear: float, upright: Point = 1j) -> int:
        """The least setback that keeps heel and toe `clear` of the upright through the node."""
        bar, across = self.bar, upright * -1j
        lean = dot(self.direction, across)
        sideways = dot(bar.heel, across) * (1 if lean > 0 else -1)
        lead = min(sideways * edge for edge in (bar.heel_offset, bar.toe_offset))
        return round_up((clear - lead) / abs(lean), 5)

    def body(self, reach: float, margin: float = 0) -> list[Point]:
        """The member's outline from `reach` on."""
        far = max(self.bar.axis_length, reach) + 1
        heel, toe = self.bar.heel_offset + margin, self.bar.toe_offset - margin
        return [self.at(reach, heel), self.at(far, heel), self.at(far, toe), self.at(reach, toe)]


@frozen
class Axes:
    """Two perpendicular directions at a node; either hand."""

    centre: Point
    u: Point
    v: Point

    def local(self, point: Point) -> Point:
        offset = point - self.centre
        return complex(round(dot(offset, self.u), 3), round(dot(offset, self.v), 3))

    def world(self, local: Point) -> Point:
        return self.centre + self.u * local.real + self.v * local.imag


@frozen
class Gusset:
    key: str
    axes: Axes
    outline: tuple[Point, ...]  # in its axes

    @property
    def corners(self) -> list[Point]:
        return [self.axes.world(point) for point in self.outline]


@dataclass
class NodePlan:
    """Parts, welds and bolts of a node have keys that start with `prefix`."""

    name: str
    centre: Point
    arms: list[Arm]
    upright: Point = 1j  # the line on which a spliced chord is parted
    obstacles: list[tuple[list[Point], float]] = field(default_factory=list)  # with their gaps
    held_points: list[Point] = field(default_factory=list)  # what else the gusset must reach
    loose_parts: list[str] = field(default_factory=list)  # placed whole, as washers are
    drillings: list[tuple[Point, float]] = field(default_factory=list)
    cover_force: float = 0
    covers_box: tuple[Point, ...] = ()  # of the covers over a split gusset
    gussets: list[Gusset] = field(default_factory=list)

    @property
    def prefix(self) -> str:
        return f"node-{self.name}/"

    @property
    def chord_arms(self) -> list[Arm]:
        """A web member that runs through the node holds its gusset as a chord does."""
        return [arm for arm in self.arms if not arm.is_lapped]

    @property
    def cover_offset(self) -> float:
        """From the chord's axis to the face that its cover lies on."""
        return max(arm.bar.heel_offset for arm in self.chord_arms)

    @property
    def lapped_arms(self) -> list[Arm]:
        return [arm for arm in self.arms if arm.is_lapped]

    def gusset_key(self, half: int = 0) -> str:
        """`half` is -1 or 1 for the left or right half of a split gusset."""
        return self.prefix + {0: "gusset", -1: "gusset-left", 1: "gusset-right"}[half]


@frozen
class SeatLoad:
    along: float  # down the slope
    uplift: float
    across: float  # out of the truss's plane
    level: int  # of the holes, where they all act

    @property
    def in_kn(self) -> dict[str, float]:
        return {name: getattr(self, name) / 1000 for name in ("along", "uplift", "across")}


@frozen
class Seat:
    load: SeatLoad  # the greatest of any node
    thickness: int
    rib_length: int = 0  # none on a gentle slope
    rib_thickness: int = 0

    @property
    def length(self) -> int:
        """Along the chord."""
        return self.thickness + self.rib_length


@frozen
class Shoe:
    """What a support's node stands on. Both supports get the same."""

    base: Base  # with the key, if either has one
    rib_width: int
    rib_height: int
    drop: int  # from the node's centre to the top of the plate
    reaction: float  # the greatest, up or down
    keyed: frozenset[str] = frozenset()  # the supports that friction cannot hold

    def base_at(self, support: str) -> Base:
        return self.base if support in self.keyed else replace(self.base, key=None)


@frozen
class Support:
    """A base in its place, and what it asks of the structure under it."""

    base: Base
    thrust: float
    drop: int
    travel: float  # of the roller, from one extreme to the other
    anchor_shift: int  # in x
