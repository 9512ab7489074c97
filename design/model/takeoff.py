"""Counts and weighs a model. Every document takes its quantities from here."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from design.catalog.steels import DENSITY_KG_MM3
from design.frozen import frozen
from design.model.numbering import OPPOSITE, position_order, unhanded
from design.model.records import Assembly, Bolt, Model, Nut, Part, Weld
from design.model.shapes import PLATE_STANDARD, Bar
from design.plane import edges, round_to, round_up, signed_area

WELD_ALLOWANCE = 0.01
LIGHT_MARK_KG = 100
_WASHER_TO_FLATS = 1.23  # a plain washer's diameter to the size of its nut


@frozen
class PartRow:
    part: Part  # any one of them
    count: int  # per mark
    roles: tuple[str, ...]

    @property
    def length(self) -> int:
        """To which it is cut."""
        shape = self.part.shape
        return round((shape.blank if isinstance(shape, Bar) else shape).length)

    @property
    def mass_kg(self) -> float:
        return round(self.count * self.part.mass_kg, 1)


@frozen
class Mark:
    assembly: Assembly  # any one of them
    count: int
    rows: tuple[PartRow, ...]

    @property
    def name(self) -> str:
        return self.assembly.mark

    @property
    def parts_kg(self) -> float:
        return round(sum(row.mass_kg for row in self.rows), 1)

    @property
    def mass_kg(self) -> int:
        return shipping_mass(self.parts_kg)

    @property
    def welds_kg(self) -> float:
        """The allowance for welds, which also takes up the rounding."""
        return round(self.mass_kg - self.parts_kg, 1)

    @property
    def counted_kg(self) -> float:
        """What one adds to a total. A light one is not rounded up: a washer is no kilogram."""
        if self.mass_kg >= LIGHT_MARK_KG:
            return self.mass_kg
        return round(self.parts_kg * (1 + WELD_ALLOWANCE * bool(self.assembly.welds)), 1)


def shipping_mass(parts_kg: float) -> int:
    """Parts and 1 % of welds: to 5 kg, or up to 1 kg below 100 kg; never under the parts."""
    welded = parts_kg * (1 + WELD_ALLOWANCE)
    if welded < LIGHT_MARK_KG:
        return round_up(welded, 1)
    return max(round_to(welded, 5), round_up(parts_kg, 5))


def marks(model: Model) -> list[Mark]:
    found = [Mark(assembly, count, _rows(assembly)) for assembly, count in model.shipped]
    prefixes = list(dict.fromkeys(mark.assembly.prefix for mark in found))
    return sorted(found, key=lambda mark: prefixes.index(mark.assembly.prefix))


def _rows(assembly: Assembly) -> tuple[PartRow, ...]:
    equal: dict[str, list[Part]] = defaultdict(list)
    for part in assembly.parts:
        equal[part.position].append(part)
    return tuple(
        PartRow(same[0], len(same), tuple(dict.fromkeys(part.role for part in same)))
        for same in (equal[position] for position in sorted(equal, key=position_order))
    )


def part_counts(model: Model) -> Counter[str]:
    """By position."""
    counts: Counter[str] = Counter()
    for assembly, count in model.shipped:
        for part in assembly.parts:
            counts[part.position] += count
    return counts


def weld_counts(model: Model) -> list[tuple[Weld, int]]:
    """Of the shop and of the site, each with how many it stands for."""
    shop = [(weld, count) for assembly, count in model.shipped for weld in assembly.welds]
    return [*shop, *((weld, count) for weld in model.site_welds if (count := model.times(weld)))]


def mirror_pairs(some: Iterable[Mark]) -> list[list[Mark]]:
    """Each mark alone, or т with its н."""
    found: dict[str, list[Mark]] = defaultdict(list)
    for mark in some:
        found[unhanded(mark.name)].append(mark)
    return [sorted(pair, key=lambda mark: mark.name.endswith(OPPOSITE)) for pair in found.values()]


def mass_of_all(some: Iterable[Mark], copies: int = 1) -> float:
    return round(copies * sum(mark.count * mark.counted_kg for mark in some), 1)


def total_mass(model: Model) -> float:
    return mass_of_all(marks(model))


def mass_for_loads(model: Model) -> int:
    """Every mark rounded up as it ships, which leaves something for the bolts."""
    return sum(mark.count * mark.mass_kg for mark in marks(model))


@dataclass(frozen=True, order=True)
class Stock:
    """One rolled product in one steel."""

    is_plate: bool
    family: str
    standard: str
    steel: str
    rank: tuple[float, ...]  # sorts sizes upwards
    size: str


def stock_of(part: Part) -> Stock:
    shape = part.shape
    if isinstance(shape, Bar):
        section = shape.section
        return Stock(False, section.family, section.standard, part.steel, section.rank, shape.name)
    size = f"t{shape.thickness:g}"
    return Stock(True, "plate", PLATE_STANDARD, part.steel, (shape.thickness,), size)


def rolled_steel(some: Iterable[Mark]) -> dict[Stock, float]:
    """Net kilograms by product, steel and size."""
    masses: dict[Stock, float] = defaultdict(float)
    for mark in some:
        for row in mark.rows:
            masses[stock_of(row.part)] += mark.count * row.mass_kg
    return {stock: round(masses[stock], 1) for stock in sorted(masses)}


def weld_metres(welds: Iterable[Weld]) -> dict[int, float]:
    """By leg, smallest first. Butt welds stand under 0."""
    lengths: Counter[int] = Counter()
    for weld in welds:
        lengths[0 if weld.is_butt else weld.leg] += weld.length + weld.beyond
    return {leg: lengths[leg] / 1000 for leg in sorted(lengths)}


def bolt_counts(model: Model) -> list[tuple[Bolt | Nut, int]]:
    """Any one of each diameter, length, grade and purpose, and how many there are. Nuts follow."""
    counts: Counter[object] = Counter()
    samples: dict[object, Bolt] = {}
    for bolt in model.bolts:
        samples[alike := (bolt.size.diameter, bolt.grip, bolt.grade, bolt.purpose)] = bolt
        counts[alike] += model.times(bolt)
    rows: dict[tuple[int, int, str, str], tuple[Bolt, int]] = {}
    for found, bolt in samples.items():
        key = bolt.size.diameter, bolt.length, bolt.grade, bolt.purpose
        rows[key] = bolt, rows.get(key, (bolt, 0))[1] + counts[found]
    return [*(rows[key] for key in sorted(rows)), *Counter(model.nuts).items()]


def paint_area(parts: Iterable[Part]) -> float:
    """Square metres of outer surface. Faces in contact count; a tube's inside and zinc do not."""
    total = 0.0
    for shape in (part.shape for part in parts if not (part.is_galvanised or part.is_rail)):
        outline = shape.section.skin if isinstance(shape, Bar) else shape.outline
        total += sum(abs(end - start) for start, end in edges(outline)) * shape.depth
        if not isinstance(shape, Bar):
            total += 2 * abs(signed_area(outline))
    return total / 1e6


def bolt_mass(bolt: Bolt | Nut) -> float:
    """Kilograms with its nuts and washers, from the nominal sizes."""
    size = bolt.size
    hexagon, threaded = math.sqrt(3) / 2 * size.across_flats**2, (size.area + size.net_area) / 2
    ring = math.pi / 4 * ((_WASHER_TO_FLATS * size.across_flats) ** 2 - (size.diameter + 1) ** 2)
    nut, washer = (hexagon - threaded) * size.nut_height, ring * size.washer_thickness
    volume = nut + washer
    if isinstance(bolt, Bolt):
        thread = min(bolt.length, 2 * size.diameter + 6)
        shank = size.area * (bolt.length - thread) + threaded * thread
        volume += hexagon * size.head_height + shank + nut * bolt.is_anchor + washer
    return round(volume * DENSITY_KG_MM3, 3)
