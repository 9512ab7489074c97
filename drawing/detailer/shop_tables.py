"""The tables of a КМД sheet: metal specification, list of marks, shop welds, bolts."""

import math
from collections.abc import Mapping, Sequence

from design.model import takeoff
from design.model.numbering import OPPOSITE, unhanded
from design.model.takeoff import Mark, PartRow
from drawing import words
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Block
from drawing.sheet.tables import Cell, Row, table

_MOST_ROWS = 50


def _row_height(rows: int) -> float:
    return 8 if rows <= 14 else 6 if rows <= 45 else 5


def _name(hands: Sequence[Mark]) -> str:
    return ", ".join(mark.name for mark in hands)


def _run_on(
    steel_set: SteelSet,
    title: str,
    widths: Sequence[float],
    header: Sequence[Row],
    bodies: Sequence[Sequence[Row]],
) -> list[Block]:
    """One table for each body."""
    continued = steel_set.say("sheet.continued", title=title)
    height = _row_height(max(map(len, bodies), default=0))
    return [
        table(continued if index else title, widths, header, body, row_height=height)
        for index, body in enumerate(bodies)
    ]


def _in_lengths(rows: Sequence[Row]) -> list[Sequence[Row]]:
    return [rows[start : start + _MOST_ROWS] for start in range(0, len(rows), _MOST_ROWS)]


def metal_specification(steel_set: SteelSet, marks: Sequence[Mark], steel: str) -> list[Block]:
    """A long one goes on in further tables; a mark's mass stands beside its last rows."""
    say = steel_set.say
    bodies: list[list[Row]] = [[]]
    for hands in takeoff.mirror_pairs(marks):
        mark = hands[0]
        pairs: dict[str, list[PartRow]] = {}
        for row in mark.rows:
            pairs.setdefault(unhanded(row.part.position), []).append(row)
        rows = [_part_row(steel_set, number, pair, steel) for number, pair in pairs.items()]
        allowance = say("sheet.weld_row" if mark.assembly.welds else "sheet.rounding_row")
        rows.append([Cell(allowance, 6, is_left=True), say.number(mark.welds_kg, ".1f"), ""])
        step = math.ceil(len(rows) / math.ceil(len(rows) / _MOST_ROWS))
        for start in range(0, len(rows), step):
            some, is_last = rows[start : start + step], start + step >= len(rows)
            some[0].insert(-1, Cell(str(mark.mass_kg) if is_last else "", rows=len(some)))
            some[0].insert(0, Cell(_name(hands), rows=len(some)))
            if len(bodies[-1]) + len(some) > _MOST_ROWS:
                bodies.append([])
            bodies[-1] += some
    name, part, count, so, opposite, size, length, mass, each, of_all, whole, note = say.each(
        "sheet.metal_columns"
    )
    header: list[Row] = [
        [
            *(Cell(caption, rows=2) for caption in (name, part)),
            Cell(count, 2),
            *(Cell(caption, rows=2) for caption in (size, length)),
            Cell(mass, 3),
            Cell(note, rows=2),
        ],
        [so, opposite, each, of_all, whole],
    ]
    widths = 15, 10, 7.5, 7.5, 40, 20, 15, 15, 15, 40
    title = say("sheet.metal_specification", steel=steel)
    return _run_on(steel_set, title, widths, header, bodies)


def _part_row(
    steel_set: SteelSet, number: str, pair: list[PartRow], steel: str
) -> list[Cell | str]:
    say, part = steel_set.say, pair[0].part
    counts = {row.part.position.endswith(OPPOSITE): str(row.count) for row in pair}
    remark = (
        words.roles(say, pair[0].roles)
        if part.steel == steel
        else say("sheet.steel", steel=part.steel)
    )
    if part.asked_steel:
        remark = say("sheet.steel_instead", steel=part.steel, asked=part.asked_steel)
    return [
        number,
        counts.get(False, ""),
        counts.get(True, ""),
        words.section(say, part.shape.name),
        str(pair[0].length),
        say.number(part.mass_kg, ".1f"),
        say.number(sum(row.mass_kg for row in pair), ".1f"),
        Cell(remark, is_left=True),
    ]


def mark_list(steel_set: SteelSet, marks: Sequence[Mark], sheets: Mapping[str, str]) -> list[Block]:
    """What is to be made for the whole building; `sheets` says where each mark is drawn."""
    say, copies = steel_set.say, steel_set.model.copies

    def kilograms(mass: float) -> str:
        return say.number(mass, ".1f" if mass % 1 else ".0f")

    body: list[Row] = [
        [
            _name(hands),
            Cell(say(f"role.{hands[0].assembly.role}"), is_left=True),
            *(
                "".join(
                    str(m.count * copies) for m in hands if m.name.endswith(OPPOSITE) == is_opposite
                )
                for is_opposite in (False, True)
            ),
            kilograms(hands[0].counted_kg),
            kilograms(takeoff.mass_of_all(hands, copies)),
            sheets.get(hands[0].name, ""),
        ]
        for hands in takeoff.mirror_pairs(marks)
    ]
    total = kilograms(takeoff.mass_of_all(marks, copies))
    body.append([Cell(say("sheet.total"), 5, is_left=True), total, ""])
    name, role, count, so, opposite, mass, each, of_all, sheet = say.each("sheet.mark_columns")
    header: list[Row] = [
        [
            Cell(name, rows=2),
            Cell(role, rows=2),
            Cell(count, 2),
            Cell(mass, 2),
            Cell(sheet, rows=2),
        ],
        [so, opposite, each, of_all],
    ]
    widths = 25, 55, 15, 15, 25, 25, 25
    return _run_on(steel_set, say("sheet.mark_list"), widths, header, _in_lengths(body))


def shop_welds(steel_set: SteelSet, marks: Sequence[Mark]) -> list[Block]:
    """No table where no mark is welded."""
    say = steel_set.say
    welded = [hands for hands in takeoff.mirror_pairs(marks) if hands[0].assembly.welds]
    if not welded:
        return []
    lengths = [takeoff.weld_metres(hands[0].assembly.welds) for hands in welded]
    legs = sorted({leg for found in lengths for leg in found})
    body: list[Row] = [
        [
            _name(hands),
            *(say.number(found[leg], ".2f") if leg in found else "" for leg in legs),
            say.number(sum(round(metres, 2) for metres in found.values()), ".2f"),
            ", ".join(sorted({weld.welding.consumable for weld in hands[0].assembly.welds})),
        ]
        for hands, found in zip(welded, lengths, strict=True)
    ]
    name, by_leg, total, consumable = say.each("sheet.weld_columns")
    header: list[Row] = [
        [
            Cell(name, rows=2),
            Cell(by_leg, len(legs)),
            Cell(total, rows=2),
            Cell(consumable, rows=2),
        ],
        [str(leg or say("sheet.butt_welds")) for leg in legs],
    ]
    widths = 20, *[105 / len(legs)] * len(legs), 20, 40
    return [table(say("sheet.shop_welds"), widths, header, body)]


def bolt_list(steel_set: SteelSet) -> list[Block]:
    say = steel_set.say
    body: list[Row] = [
        [
            Cell(words.bolt_set(say, bolt), is_left=True),
            bolt.grade,
            str(count * steel_set.model.copies),
            Cell(say(f"role.{bolt.purpose}"), is_left=True),
        ]
        for bolt, count in takeoff.bolt_counts(steel_set.model)
    ]
    header = [say.each("sheet.bolt_columns")]
    return _run_on(steel_set, say("sheet.bolt_list"), (100, 25, 20, 40), header, _in_lengths(body))
