"""The frozen records of a detailed structure."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Literal

from design.catalog.cold_formed import ColdFormed
from design.catalog.crane_rails import CraneRail
from design.catalog.materials import BoltSize
from design.codes.steel.welds import Welding
from design.frozen import frozen
from design.model.shapes import Bar, Shape, mass_of
from design.model.space import Frame, Vector, add, direction, dot3
from design.plane import centroid

Category = Literal["beam", "column", "member", "plate"]

_ANCHOR_LENGTHS = [300, 400, 500, 600, 710, 800, 900, 1000, 1120, 1250, 1400, 1600, 2000]
_ANCHOR_LENGTHS += [2240, 2500, 2800, 3150, 3550]


@frozen
class Part:
    key: str  # its place in the structure, which outlives a change of load or section
    role: str  # a key of the catalogue's `role` group
    category: Category
    shape: Shape
    frame: Frame
    steel: str
    force: float | None = None  # the governing axial force, N
    utilisation: float | None = None
    position: str = ""  # given by numbering
    moment: float | None = None  # the governing one of a beam, N·mm
    asked_steel: str = ""  # the job's steel, where that is not rolled so thick

    @property
    def mass_kg(self) -> float:
        return mass_of(self.shape)

    @property
    def is_galvanised(self) -> bool:
        """Its steel is then a grade of strip, which the rules for rolled steel do not cover."""
        return isinstance(self.shape, Bar) and isinstance(self.shape.section, ColdFormed)

    @property
    def is_rail(self) -> bool:
        """It is of its own standard's steel, and is not painted."""
        return isinstance(self.shape, Bar) and isinstance(self.shape.section, CraneRail)

    def moved(self, shift: Vector) -> "Part":
        return replace(self, frame=replace(self.frame, origin=add(self.frame.origin, shift)))

    @property
    def centre(self) -> Vector:
        middle = centroid(self.shape.outline)
        return self.frame.point((middle.real, middle.imag, self.shape.depth / 2))


@frozen
class Weld:
    """A straight weld. From a fillet's root line each leg runs along the face of one part.

    A butt weld's line lies on a face: its first leg points through the metal, which is `leg`
    thick, and its second across the joint.
    """

    key: str
    parts: tuple[str, str]
    start: Vector
    end: Vector
    legs: tuple[Vector, Vector]
    leg: int
    joint: str  # the GOST code: Н1, Т1, Т3; of full penetration, С..., Т6, Т7 or Т8
    welding: Welding
    on_site: bool = False
    is_closed: bool = False  # one side of a weld that runs all round a part
    is_continuous: bool = False  # along the whole edge, so drawings give it no length
    beyond: int = 0  # of a closed weld: its share of the corners and skew edges, which have no run

    @property
    def is_butt(self) -> bool:
        return self.joint.startswith("С") or self.joint in ("Т6", "Т7", "Т8")

    @property
    def length(self) -> int:
        return round(math.dist(self.start, self.end))

    @property
    def middle(self) -> Vector:
        return add(self.start, add(self.end, self.start, -1), 0.5)


@frozen
class Bolt:
    key: str
    parts: tuple[str, ...]
    size: BoltSize
    grade: str
    seat: Vector  # the centre of the face under the head
    axis: Vector  # from head to nut
    grip: float
    purpose: str  # a key of the catalogue's `role` group
    is_anchor: bool = False  # its head is in the concrete, and its grip takes in the embedment

    @property
    def middle(self) -> Vector:
        return add(self.seat, self.axis, self.grip / 2)

    def passes(self, point: Vector) -> bool:
        """Whether the point is on its shank, as the centre of each of its holes is."""
        along = min(max(dot3(add(point, self.seat, -1), self.axis), 0), self.grip)
        return math.dist(point, add(self.seat, self.axis, along)) < self.size.diameter

    @property
    def nuts_height(self) -> float:
        """With two washers."""
        return self.size.nut_height * (1 + self.is_anchor) + 2 * self.size.washer_thickness

    @property
    def length(self) -> int:
        """Grip, washers, nuts and three threads, up to a stock length."""
        needed = self.grip + self.nuts_height + 0.35 * self.size.diameter
        if self.is_anchor:
            return next(length for length in _ANCHOR_LENGTHS if length >= needed)
        step = 5 if needed <= 80 else 10
        return math.ceil(needed / step) * step


@frozen
class Nut:
    """With its washer, on a threaded bar. It is ordered with the bolts, and has no solid."""

    size: BoltSize
    grade: str
    purpose: str


@frozen
class Assembly:
    """What leaves the shop in one piece."""

    key: str
    prefix: str  # the letters of its mark
    role: str
    parts: tuple[Part, ...]
    welds: tuple[Weld, ...]  # made in the shop
    mark: str = ""  # given by numbering


@frozen
class Forces:
    """The greatest design values, each positive, in N and N·mm."""

    tension: float = 0
    compression: float = 0
    shear: float = 0
    moment: float = 0


NO_FORCES = Forces()


@frozen
class Member:
    """A straight piece of the frame, within one assembly. Its axis runs between work points."""

    key: str
    role: str
    start: Vector
    end: Vector
    parts: tuple[str, ...]  # those that make its section, the main one first
    forces: Forces = NO_FORCES
    utilisation: float | None = None

    @property
    def axis(self) -> Vector:
        return direction(self.start, self.end)

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@frozen
class Connection:
    """Where members meet each other or a support. `Model.fasteners` has its welds and bolts."""

    key: str
    role: str
    work_point: Vector
    members: tuple[str, ...]
    parts: tuple[str, ...] = ()  # gussets, plates and cleats: all but the members' own
    forces: Forces = NO_FORCES
    name: str = ""  # the node's number, if the calculation already calls it by one


@frozen
class Grid:
    """Named axes: `across` are lines of constant x, `along` of constant y."""

    across: tuple[tuple[str, float], ...]
    along: tuple[tuple[str, float], ...]


@frozen
class Repeats:
    """How a large structure repeats the bays that its model holds.

    The model holds the first bay of each kind. Round those it has only what they are joined to,
    which has no connections and counts for nothing.
    """

    like: tuple[Sequence[int], Sequence[int]]  # for each bay along x and y, the first of its kind
    times: Mapping[type, Mapping[str, int]]  # by a record's class and key: how many it stands for
    blocks: Sequence[Callable[[], "Model"]]  # each erects the steel of some bays; together, of all


@frozen
class Model:
    """With `repeats` it is only a sample of the structure, so leave all counting to `takeoff`."""

    assemblies: tuple[Assembly, ...]
    site_welds: tuple[Weld, ...]
    bolts: tuple[Bolt, ...]
    grid: Grid
    level: float  # of the storey that holds the structure
    copies: int = 1  # how many times the building repeats the model
    members: tuple[Member, ...] = ()
    connections: tuple[Connection, ...] = ()
    nuts: tuple[Nut, ...] = ()
    repeats: Repeats | None = None

    def times(self, record: Assembly | Weld | Bolt | Connection) -> int:
        """How many it stands for. A shop weld goes with its assembly, and is not asked about."""
        return self.repeats.times[type(record)].get(record.key, 0) if self.repeats else 1

    @property
    def blocks(self) -> Sequence[Callable[[], "Model"]]:
        """For a writer that needs every assembly, weld and bolt in its place."""
        return self.repeats.blocks if self.repeats else [lambda: self]

    def axes_like(self, index: int, name: str) -> list[str]:
        """The axes that this one stands for. `index` is the coordinate that is constant on it."""
        names = [own for own, _ in (self.grid.across, self.grid.along)[index]]
        if self.repeats is None or name not in names[:-1]:
            return [name]
        like = self.repeats.like[index]
        first = like[names.index(name)]
        return [names[bay] for bay, own in enumerate(like) if own == first]

    @cached_property
    def shipped(self) -> list[tuple[Assembly, int]]:
        """The first assembly of each mark, and how many there are."""
        first: dict[str, Assembly] = {}
        counts: Counter[str] = Counter()
        for assembly in self.assemblies:
            first.setdefault(assembly.mark, assembly)
            counts[assembly.mark] += self.times(assembly)
        return [(assembly, counts[mark]) for mark, assembly in first.items()]

    @cached_property
    def parts(self) -> dict[str, Part]:
        return {part.key: part for assembly in self.assemblies for part in assembly.parts}

    @cached_property
    def owners(self) -> dict[str, Assembly]:
        """The assembly of each part key."""
        return {part.key: assembly for assembly in self.assemblies for part in assembly.parts}

    @cached_property
    def welds(self) -> tuple[Weld, ...]:
        return *(weld for owner in self.assemblies for weld in owner.welds), *self.site_welds

    @cached_property
    def members_by_key(self) -> dict[str, Member]:
        return {member.key: member for member in self.members}

    @cached_property
    def members_of(self) -> dict[str, list[Member]]:
        """By the key of their assembly."""
        found: dict[str, list[Member]] = {assembly.key: [] for assembly in self.assemblies}
        for member in self.members:
            found[self.owners[member.parts[0]].key].append(member)
        return found

    @cached_property
    def fasteners(self) -> dict[str, list[Weld | Bolt]]:
        """By connection."""
        found: dict[str, list[Weld | Bolt]] = {joint.key: [] for joint in self.connections}
        fasteners: list[Weld | Bolt] = [*self.welds, *self.bolts]
        for fastener in fasteners:
            if joint := self.connection_of(fastener):
                found[joint.key].append(fastener)
        return found

    def connection_of(self, fastener: Weld | Bolt) -> Connection | None:
        """The nearest that holds all the parts it joins. A member's own welds have none.

        A fitting that several name is welded to its member in the first of them.
        """
        holders, homes, member_of = self._places_of_parts
        first, *others = fastener.parts
        common = holders[first].intersection(*map(holders.__getitem__, others))
        if common and isinstance(fastener, Weld):
            if first in member_of and member_of[first] == member_of.get(others[0]):
                return None
            home = max(homes.get(first, -1), homes.get(others[0], -1))
            common = {home} if home in common else common
        if len(common) < 2:
            return self.connections[common.pop()] if common else None
        joints = (self.connections[index] for index in sorted(common))
        return min(joints, key=lambda joint: math.dist(fastener.middle, joint.work_point))

    @cached_property
    def _places_of_parts(self) -> tuple[dict[str, set[int]], dict[str, int], dict[str, str]]:
        """By part: the connections that hold it, the first that names it, and its member."""
        holders: dict[str, set[int]] = defaultdict(set)
        homes: dict[str, int] = {}
        for index, connection in enumerate(self.connections):
            for key in connection.parts:
                holders[key].add(index)
                homes.setdefault(key, index)
            for name in connection.members:
                for key in self.members_by_key[name].parts:
                    holders[key].add(index)
        return holders, homes, {key: member.key for member in self.members for key in member.parts}
