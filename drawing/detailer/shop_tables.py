"""The tables of a КМД sheet: metal specification, list of marks, shop welds, bolts."""

import math
from collections.abc import Mapping, Sequence

from design.model import takeoff
from design.model.numbering import OPPOSITE, SO
from design.model.takeoff import Mark, PartRow
from drawing import words
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Block
from drawing.sheet.tables import Cell, Row, table

_MOST_ROWS = 50


def _row_height(rows: int) -> float:
    return 8 if rows <= 14 else 6 if rows <= 45 else 5


def _captions(steel_set: SteelSet, key: str) -> list[str]:
    return steel_set.say(f"sheet.{key}").split("|")


def metal_specification(steel_set: SteelSet, marks: Sequence[Mark], steel: str) -> list[Block]:
    """A long one goes on in further tables; a mark's mass stands beside its last rows."""
    say = steel_set.say
    bodies: list[list[Row]] = [[]]
    for mark in marks:
        pairs: dict[str, list[PartRow]] = {}
        for row in mark.rows:
            pairs.setdefault(row.part.position.rstrip(SO + OPPOSITE), []).append(row)
        rows = [_part_row(steel_set, number, pair, steel) for number, pair in pairs.items()]
        allowance = say("sheet.weld_row" if mark.assembly.welds else "sheet.rounding_row")
        rows.append([Cell(allowance, 6, is_left=True), say.number(mark.welds_kg, ".1f"), ""])
        step = math.ceil(len(rows) / math.ceil(len(rows) / _MOST_ROWS))
        for start in range(0, len(rows), step):
            some, is_last = rows[start : start + step], start + step >= len(rows)
            some[0].insert(-1, Cell(str(mark.mass_kg) if is_last else "", rows=len(some)))
            some[0].insert(0, Cell(mark.name, rows=len(some)))
            if len(bodies[-1]) + len(some) > _MOST_ROWS:
                bodies.append([])
            bodies[-1] += some
    mark_, part, count, so, opposite, size, length, mass, each, all_, whole, note = _captions(
        steel_set, "metal_columns"
    )
    header: list[Row] = [
        [
            *(Cell(caption, rows=2) for caption in (mark_, part)),
            Cell(count, 2),
            *(Cell(caption, rows=2) for caption in (size, length)),
            Cell(mass, 3),
            Cell(note, rows=2),
        ],
        [so, opposite, each, all_, whole],
    ]
    widths = 15, 10, 7.5, 7.5, 40, 20, 15, 15, 15, 40
    title = say("sheet.metal_specification", steel=steel)
    titles = [title] + [say("sheet.continued", title=title)] * (len(bodies) - 1)
    return [
        table(name, widths, header, body, row_height=_row_height(len(body)))
        for name, body in zip(titles, bodies, strict=True)
    ]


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
        f"{part.shape.length:.0f}",
        say.number(part.mass_kg, ".1f"),
        say.number(sum(row.mass_kg for row in pair), ".1f"),
        Cell(remark, is_left=True),
    ]


def mark_list(
    steel_set: SteelSet, marks: Sequence[Mark], sheets: Mapping[str, str] | None = None
) -> Block:
    """What is to be made for the whole building; `sheets` says where each mark is drawn."""
    copies = steel_set.model.copies
    body: list[Row] = [
        [
            mark.name,
            Cell(steel_set.say(f"role.{mark.assembly.role}"), is_left=True),
            str(mark.count * copies),
            "",
            str(mark.mass_kg),
            str(mark.count * copies * mark.mass_kg),
            (sheets or {}).get(mark.name, ""),
        ]
        for mark in marks
    ]
    total = sum(mark.count * copies * mark.mass_kg for mark in marks)
    body.append([Cell(steel_set.say("sheet.total"), 5, is_left=True), str(total), ""])
    name, role, count, so, opposite, mass, each, all_, sheet = _captions(steel_set, "mark_columns")
    header: list[Row] = [
        [
            Cell(name, rows=2),
            Cell(role, rows=2),
            Cell(count, 2),
            Cell(mass, 2),
            Cell(sheet, rows=2),
        ],
        [so, opposite, each, all_],
    ]
    widths = 25, 55, 15, 15, 25, 25, 25
    return table(
        steel_set.say("sheet.mark_list"), widths, header, body, row_height=_row_height(len(body))
    )


def shop_welds(steel_set: SteelSet, marks: Sequence[Mark]) -> list[Block]:
    """No table where no mark is welded."""
    say, welded = steel_set.say, [mark for mark in marks if mark.assembly.welds]
    if not welded:
        return []
    lengths = [takeoff.weld_metres(mark.assembly.welds) for mark in welded]
    legs = sorted({leg for found in lengths for leg in found})
    body: list[Row] = [
        [
            mark.name,
            *(say.number(found[leg], ".2f") if leg in found else "" for leg in legs),
            say.number(sum(round(metres, 2) for metres in found.values()), ".2f"),
            ", ".join(sorted({weld.welding.consumable for weld in mark.assembly.welds})),
        ]
        for mark, found in zip(welded, lengths, strict=True)
    ]
    name, by_leg, total, consumable = _captions(steel_set, "weld_columns")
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
    header = [_captions(steel_set, "bolt_columns")]
    return [table(say("sheet.bolt_list"), (100, 25, 20, 40), header, body)] if body else []
