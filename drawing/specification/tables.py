"""The tables of the specification, whichever file they go to."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from design.frozen import frozen
from design.messages import Translator
from design.model import takeoff
from design.model.numbering import position_order
from design.model.records import Model
from drawing.words import bolt_grade, bolt_set, ordered_steel, plain_section, roles

Value = str | int | float


@frozen
class Table:
    name: str
    header: list[str]
    rows: list[list[Value]]
    summed: tuple[int, ...] = ()  # the columns that get a total

    def totals(self, caption: str) -> list[Value]:
        row: list[Value] = [caption, *[""] * (len(self.header) - 1)]
        for column in self.summed:
            row[column] = round(sum(float(cells[column] or 0) for cells in self.rows), 3)
        return row


def _part_name(say: Translator, row: takeoff.PartRow) -> str:
    part, name = row.part, roles(say, row.roles)
    if part.asked_steel:
        return f"{name}. {say('sheet.steel_instead', steel=part.steel, asked=part.asked_steel)}"
    return name


def _part_rows(say: Translator, pair: list[takeoff.Mark], copies: int) -> Iterator[list[Value]]:
    """A part that only one hand of the mark has stands under that hand's name."""
    holders: dict[tuple[str, int], list[tuple[takeoff.Mark, takeoff.PartRow]]] = defaultdict(list)
    for mark in pair:
        for row in mark.rows:
            holders[row.part.position, row.count].append((mark, row))
    for found in sorted(
        holders.values(), key=lambda some: position_order(some[0][1].part.position)
    ):
        row, made = found[0][1], copies * sum(mark.count for mark, _ in found)
        yield [
            ", ".join(mark.name for mark, _ in found),
            row.part.position,
            _part_name(say, row),
            plain_section(say, row.part.shape.name),
            row.part.steel,
            row.length,
            row.count,
            row.part.mass_kg,
            row.count * made,
            round(row.mass_kg * made, 1),
        ]


def _mark_row(say: Translator, pair: list[takeoff.Mark], copies: int) -> list[Value]:
    mark, count = pair[0], sum(hand.count for hand in pair)
    return [
        ", ".join(hand.name for hand in pair),
        say(f"role.{mark.assembly.role}"),
        mark.parts_kg,
        mark.welds_kg,
        mark.mass_kg,
        count,
        count * copies,
        mark.count * copies if pair[1:] else "",
        pair[1].count * copies if pair[1:] else "",
        mark.counted_kg,
        takeoff.mass_of_all(pair, copies),
    ]


def _paint_row(say: Translator, pair: list[takeoff.Mark], copies: int) -> list[Value]:
    assembly, count = pair[0].assembly, copies * sum(hand.count for hand in pair)
    area, names = round(takeoff.paint_area(assembly.parts), 2), (hand.name for hand in pair)
    return [", ".join(names), say(f"role.{assembly.role}"), area, count, round(area * count, 2)]


def tables(
    model: Model, say: Translator, z_classes: Mapping[takeoff.Stock, int] | None = None
) -> list[Table]:
    """Counts and masses called "in all" are for the whole building."""

    def table(name: str, rows: list[list[Value]], *summed: int) -> Table:
        return Table(say(f"spec.{name}"), say.each(f"spec.{name}_columns"), rows, summed)

    pairs, copies = takeoff.mirror_pairs(takeoff.marks(model)), model.copies
    parts = [row for pair in pairs for row in _part_rows(say, pair, copies)]
    shipped = [_mark_row(say, pair, copies) for pair in pairs]
    steel: list[list[Value]] = [
        [
            say(f"role.{stock.family}"),
            say("code.gost", number=stock.standard),
            ordered_steel(stock.steel, (z_classes or {}).get(stock)),
            plain_section(say, stock.size),
            mass,
            round(mass * copies, 1),
        ]
        for stock, mass in takeoff.rolled_steel(takeoff.marks(model)).items()
    ]
    bolts: list[list[Value]] = [
        [
            bolt_set(say, bolt),
            bolt_grade(say, bolt),
            say(f"role.{bolt.purpose}"),
            count * copies,
            takeoff.bolt_mass(bolt),
            round(takeoff.bolt_mass(bolt) * count * copies, 2),
        ]
        for bolt, count in takeoff.bolt_counts(model)
    ]
    lengths: Counter[tuple[bool, str, int, str]] = Counter()
    for weld, count in takeoff.weld_counts(model):
        alike = weld.on_site, weld.joint, 0 if weld.is_butt else weld.leg, weld.welding.consumable
        lengths[alike] += count * (weld.length + weld.beyond)
    welds: list[list[Value]] = [
        [
            say("spec.site" if on_site else "spec.shop"),
            joint,
            leg or "",
            consumable,
            length * copies / 1000,
        ]
        for (on_site, joint, leg, consumable), length in sorted(lengths.items())
    ]
    return [
        table("parts", parts, 8, 9),
        table("marks", shipped, 6, 10),
        table("steel", steel, 4, 5),
        table("bolts", bolts, 3, 5),
        table("welds", welds, 4),
        table("paint", [_paint_row(say, pair, copies) for pair in pairs], 4),
    ]
