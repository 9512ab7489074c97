"""A structure of reinforced concrete: its members, and every bar, mesh and cage in them."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import field
from functools import cached_property
from typing import Any, Literal

from design.catalog.rebar import bar_mass, mass_per_metre
from design.catalog.steels import DENSITY_KG_MM3
from design.frozen import frozen
from design.model.records import Grid
from design.model.register import EARLIER, identity, last_number
from design.model.space import Frame, Vector, add, direction, dot3
from design.plane import Point, round_up, signed_area

Stock = tuple[str, int]  # a steel's class and a diameter, or a plate's grade and thickness
Arc = tuple[Vector, Vector, Vector]  # its start, middle and end


def is_plate_steel(name: str) -> bool:
    """Rolled grades start with a Russian letter, and classes of bars with a Latin one."""
    return name.startswith("С")


def _hook(diameter: int, mandrel: int) -> tuple[float, float, int]:
    """How far its corner lies past a square one, its reach each way, and its straight end."""
    radius, tail = (mandrel + diameter) / 2, round_up(max(5 * diameter, 50), 5)
    past = radius * math.sqrt(2)
    return past, (radius + past + tail) / math.sqrt(2), tail


@frozen
class Bar:
    """`corners` are where the straight parts of its axis meet. It starts at its own origin."""

    steel: str
    diameter: int
    corners: tuple[Vector, ...]
    form: Literal["straight", "hooked", "stirrup", "link", "folded", "loop"] = "straight"
    mandrel: int = 0  # none: its bends are slight, and made by hand
    sizes: tuple[int, ...] = ()  # that the bending schedule gives
    use: str = ""  # tells apart equal bars that are to have positions of their own

    @classmethod
    def straight(cls, steel: str, diameter: int, length: float) -> "Bar":
        return cls(steel, diameter, ((0, 0, 0), (round(length), 0, 0)))

    @classmethod
    def stirrup(cls, steel: str, diameter: int, width: int, height: int, mandrel: int) -> "Bar":
        """Closed, of these inner sizes along y and down z, with hooks of 135° round its origin."""
        past, slant, tail = _hook(diameter, mandrel)
        right, bottom = width + diameter, -height - diameter
        # The ends pass each other side by side, so x drifts by a diameter.
        corners = (
            (0, slant, past - slant),
            (0, 0, past),
            (0, 0, bottom),
            (diameter / 2, right, bottom),
            (diameter, right, 0),
            (diameter, -past, 0),
            (diameter, slant - past, -slant),
        )
        return cls(steel, diameter, corners, "stirrup", mandrel, (width, height, tail))

    @classmethod
    def link(cls, steel: str, diameter: int, length: int, mandrel: int) -> "Bar":
        """Of this inner length along y, with a hook of 135° down at each end."""
        past, slant, tail = _hook(diameter, mandrel)
        end = length + diameter + past
        corners = (0, slant - past, -slant), (0, -past, 0), (0, end, 0), (0, end - slant, -slant)
        return cls(steel, diameter, corners, "link", mandrel, (length, tail))

    @classmethod
    def loop(cls, steel: str, diameter: int, depth: int, mandrel: int) -> "Bar":
        """For lifting, in x and z. Its hooked legs reach `depth` into a face at z = 0."""
        half, tail = (mandrel + diameter) / 2 + 5, round_up((mandrel + 7 * diameter) / 2, 5)
        top, foot = mandrel + 10 + diameter / 2, diameter / 2 - depth
        right = (half, top), (half, foot), (3 * half, foot), (3 * half, tail - depth)
        corners = *((-x, 0, z) for x, z in reversed(right)), *((x, 0, z) for x, z in right)
        return cls(steel, diameter, corners, "loop", mandrel, (depth, mandrel + 10, tail))

    @cached_property
    def bends(self) -> list[Arc]:
        """One for each inner corner, if it is bent round a mandrel."""
        radius, arcs = (self.mandrel + self.diameter) / 2, []
        for index, corner in enumerate(self.corners[1:-1] if self.mandrel else (), 1):
            back, on = (direction(corner, self.corners[index + step]) for step in (-1, 1))
            half = math.acos(dot3(back, on)) / 2
            inwards = direction((0, 0, 0), add(back, on))
            middle = add(corner, inwards, radius / math.sin(half) - radius)
            tangent = radius / math.tan(half)
            arcs.append((add(corner, back, tangent), middle, add(corner, on, tangent)))
        return arcs

    @cached_property
    def axis(self) -> list[Vector]:
        """Points on the bar's axis, three to a bend."""
        inner = [point for arc in self.bends for point in arc] or self.corners[1:-1]
        return [self.corners[0], *inner, self.corners[-1]]

    @cached_property
    def length(self) -> int:
        """To cut: along the axis. A bent bar's is rounded to 5 mm."""
        total = sum(map(math.dist, self.axis, self.axis[1:]))
        radius = (self.mandrel + self.diameter) / 2
        for start, middle, _ in self.bends:
            chord = math.dist(start, middle)
            total += 2 * (2 * radius * math.asin(chord / (2 * radius)) - chord)
        return 5 * round(total / 5) if self.mandrel else round(total)

    @property
    def mass_kg(self) -> float:
        return bar_mass(self.diameter, self.length)

    @property
    def masses(self) -> dict[Stock, float]:
        return {(self.steel, self.diameter): self.mass_kg}


@frozen
class Row:
    """Equal bars of a welded product."""

    bar: Bar
    role: str
    frames: tuple[Frame, ...]

    @property
    def mass_kg(self) -> float:
        """Weighed together: one wire is too light to round."""
        metres = len(self.frames) * self.bar.length / 1000
        return round(mass_per_metre(self.bar.diameter) * metres, 2)


@frozen
class Plate:
    """Of an embedded part: a box from its corner, square to the part's axes."""

    steel: str
    corner: Vector
    size: Vector

    @property
    def sides(self) -> list[int]:
        """Thickness, width and length."""
        return sorted(map(round, self.size))

    @property
    def mass_kg(self) -> float:
        return round(math.prod(self.size) * DENSITY_KG_MM3, 2)


@frozen
class Pattern:
    """A mesh's bars of one direction, as it lies flat: their distances from its edge."""

    places: tuple[float, ...]
    pitch: int


@frozen(eq=False)
class Welded:
    """A mesh, a cage or an embedded part. A mesh's rows are its long bars and its cross bars."""

    form: Literal["mesh", "cage", "embedded"]
    rows: tuple[Row, ...]
    designation: str = ""
    patterns: tuple[Pattern, ...] = ()
    plates: tuple[Plate, ...] = ()  # all of one size

    @cached_property
    def masses(self) -> dict[Stock, float]:
        found: dict[Stock, float] = {}
        for row in self.rows:
            stock = row.bar.steel, row.bar.diameter
            found[stock] = found.get(stock, 0) + row.mass_kg
        for plate in self.plates:
            stock = plate.steel, plate.sides[0]
            found[stock] = found.get(stock, 0) + plate.mass_kg
        return found

    @property
    def mass_kg(self) -> float:
        return round(sum(self.masses.values()), 2)


Item = Bar | Welded


@frozen
class Placed:
    """An item in its member's own axes."""

    key: str
    item: Item
    role: str
    frame: Frame
    as_laid: tuple[Row, ...] = ()  # a mesh's rows, if it is turned over or folded elsewhere

    @property
    def rows(self) -> tuple[Row, ...]:
        """Of a welded product, as it is laid."""
        return () if isinstance(self.item, Bar) else self.as_laid or self.item.rows

    def _placed(self, point: Vector) -> Vector:
        """Rounded, so that bars of one level compare equal whatever their last digits."""
        x, y, z = (round(value, 6) for value in self.frame.point(point))
        return x, y, z

    def bars(self) -> Iterator[tuple[Bar, str, list[Vector]]]:
        """Each bar with its role and its axis."""
        if isinstance(self.item, Bar):
            yield self.item, self.role, [self._placed(point) for point in self.item.axis]
            return
        for row in self.rows:
            for frame in row.frames:
                axis = [self._placed(frame.point(point)) for point in row.bar.axis]
                yield row.bar, row.role, axis


@frozen
class Prism:
    """An outline in a member's x and z, from one y to another."""

    outline: tuple[Point, ...]
    near: float
    far: float

    @property
    def volume(self) -> float:
        return abs(signed_area(self.outline)) * (self.far - self.near)


@frozen
class Demand:
    shear: float  # the greatest, in N; for a slab, on one metre
    utilisation: float


@frozen(eq=False)
class Member:
    """No two members share any volume. A beam is its rib: the slab runs on over it."""

    key: str
    category: Literal["slab", "beam", "column", "wall", "footing"]
    role: str
    mark: str
    frame: Frame  # z = 0 is the top of the slab
    prisms: tuple[Prism, ...]
    pockets: tuple[Prism, ...] = ()
    reinforcement: tuple[Placed, ...] = ()  # members of one mark share it
    design: Demand | None = None
    is_precast: bool = False

    @property
    def volume_m3(self) -> float:
        whole, taken = (sum(prism.volume for prism in some) for some in (self.prisms, self.pockets))
        return (whole - taken) / 1e9


@frozen(eq=False)
class ConcreteModel:
    concrete: str
    members: tuple[Member, ...]
    grid: Grid
    level: float
    positions: Mapping[Item, str] = field(repr=False)  # of loose bars, products and their bars

    @cached_property
    def marks(self) -> dict[str, list[Member]]:
        found: dict[str, list[Member]] = {}
        for member in self.members:
            found.setdefault(member.mark, []).append(member)
        return found

    def counts_in(self, member: Member) -> dict[Item, int]:
        """In the order of their positions."""
        found = Counter(placed.item for placed in member.reinforcement)
        return {item: found[item] for item in self.positions if item in found}

    def counts(self) -> dict[Item, int]:
        found: Counter[Item] = Counter()
        for members in self.marks.values():
            found.update({item: n * len(members) for item, n in self.counts_in(members[0]).items()})
        return dict(found)


def steel_masses(counts: Mapping[Item, int]) -> dict[Stock, float]:
    found: dict[Stock, float] = {}
    for item, count in counts.items():
        for stock, mass in item.masses.items():
            found[stock] = found.get(stock, 0) + mass * count
    return dict(sorted(found.items()))


def numbered(members: Iterable[Member]) -> dict[Item, str]:
    """Meshes are С1, С2; cages КП1; embedded parts МН1; loops П1; and bars 1, 2 throughout."""
    positions: dict[Item, str] = {}
    earlier = EARLIER.get().positions

    def give(item: Item) -> None:
        if item not in positions:
            prefix = {"mesh": "С", "cage": "КП", "embedded": "МН", "loop": "П"}.get(item.form, "")
            last = last_number([*earlier.values(), *positions.values()], prefix)
            positions[item] = earlier.get(identity(item), f"{prefix}{last + 1}")

    for member in {member.mark: member for member in members}.values():
        for placed in member.reinforcement:
            give(placed.item)
            if isinstance(placed.item, Welded) and placed.item.form != "mesh":
                for row in placed.item.rows:
                    give(row.bar)
    return positions


def concrete_model_of(structure: object) -> ConcreteModel | None:
    """A kind of reinforced concrete keeps its model in its result's `structure`."""
    model: ConcreteModel | None = getattr(structure, "concrete_model", None)
    return model


def schedule(model: ConcreteModel) -> list[dict[str, Any]]:
    """The `reinforcement` of result.json."""
    rows = []
    for item, count in model.counts().items():
        row: dict[str, Any] = {"position": model.positions[item], "form": item.form}
        if isinstance(item, Bar):
            row |= {"steel": item.steel, "diameter_mm": item.diameter, "length_mm": item.length}
        else:
            row["designation"] = item.designation
        rows.append(row | {"count": count, "mass_each_kg": item.mass_kg})
    return rows
