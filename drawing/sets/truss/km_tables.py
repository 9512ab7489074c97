"""The member table and the element list of the КМ set."""

import math

from design.truss.layout import Member
from drawing import words
from drawing.detailer.general_tables import ELEMENT_WIDTHS, element_header
from drawing.paper import Block
from drawing.sets.truss.kit import TrussKit
from drawing.sets.truss.scheme import force_text
from drawing.sheet.tables import Cell, Row, table


def member_table(kit: TrussKit, parts: int, row_height: float) -> list[Block]:
    """In so many parts, to stand side by side. Mirror members that are alike share a row."""
    say, images = kit.say, kit.layout.mirror_members
    rows: dict[str, list[str]] = {}
    for member in kit.layout.members:
        row, image = _member_row(kit, member), rows.get(images.get(member.id, ""))
        if image and image[2:] == row[2:]:
            image[1] += f", {member.id}"
        else:
            rows[member.id] = row
    body: list[Row] = [[Cell(role, is_left=True), *rest] for role, *rest in rows.values()]
    *leading, welds, heel, toe = say.each("sheet.member_columns")
    header: list[Row] = [[*(Cell(one, rows=2) for one in leading), Cell(welds, 2)], [heel, toe]]
    widths, size = (30, 26, 24, 14, 17, 27, 15, 16, 16), math.ceil(len(body) / parts)
    title = say("sheet.member_table", steel=kit.truss.job.steel)
    return [
        table(
            say("sheet.continued", title=title) if start else title,
            widths,
            header,
            body[start : start + size],
            header_height=20,
            row_height=row_height,
        )
        for start in range(0, len(body), size)
    ]


def _member_row(kit: TrussKit, member: Member) -> list[str]:
    say, truss = kit.say, kit.truss
    demand, ends = truss.statics.demands[member.id], truss.end_welds.get(member.id)
    return [
        say(f"role.{member.role}"),
        member.id,
        "2" + words.section(say, truss.sections[member.id].name),
        f"{demand.length:.0f}",
        f"{demand.length_out:.0f}",
        force_text(truss, say, member),
        say.number(truss.utilisation[member.id], ".2f"),
        *([f"{one.leg}-{one.length}" for one in (ends.heel, ends.toe)] if ends else ["", ""]),
    ]


def element_list(kit: TrussKit) -> Block:
    say, truss = kit.say, kit.truss
    body: list[Row] = []
    for mark in kit.marks:
        if mark.assembly.role == "truss":
            keys = {part.key for part in mark.assembly.parts}
            held = [
                truss.statics.bearing(node)
                for node in kit.layout.supports
                if kit.detail.nodes[node].gusset_key() in keys
            ]
            reaction = say.number(max(held) / 1000, ".1f") if held else "—"
            note = say("sheet.per_truss", count=mark.count)
            body.append(
                [
                    mark.name,
                    Cell(say("sheet.see_members"), 3),
                    reaction,
                    "—",
                    "—",
                    truss.job.steel,
                    note,
                ]
            )
    title = say("sheet.element_list")
    return table(title, ELEMENT_WIDTHS, element_header(kit), body, header_height=16)
