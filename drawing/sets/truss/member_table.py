"""The member table of the КМ set."""

import math

from design.truss.layout import Member
from drawing import words
from drawing.paper import Block
from drawing.sets.truss.scheme import force_text
from drawing.sets.truss.truss_set import TrussSet
from drawing.sheet.tables import Cell, Row, table


def member_table(truss_set: TrussSet, parts: int, row_height: float) -> list[Block]:
    """In so many parts, to stand side by side. Mirror members that are alike share a row."""
    say, images = truss_set.say, truss_set.layout.mirror_members
    rows: dict[str, list[str]] = {}
    for member in truss_set.layout.members:
        row, image = _member_row(truss_set, member), rows.get(images.get(member.id, ""))
        if image and image[2:] == row[2:]:
            image[1] += f", {member.id}"
        else:
            rows[member.id] = row
    body: list[Row] = [[Cell(role, is_left=True), *rest] for role, *rest in rows.values()]
    *leading, welds, heel, toe = say.each("sheet.member_columns")
    header: list[Row] = [
        [*(Cell(caption, rows=2) for caption in leading), Cell(welds, 2)],
        [heel, toe],
    ]
    widths, size = (30, 26, 24, 14, 17, 27, 15, 16, 16), math.ceil(len(body) / parts)
    title = say("sheet.member_table", steel=truss_set.truss.job.steel)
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


def _member_row(truss_set: TrussSet, member: Member) -> list[str]:
    say, truss = truss_set.say, truss_set.truss
    demand, ends = truss.statics.demands[member.id], truss.end_welds.get(member.id)
    return [
        say(f"role.{member.role}"),
        member.id,
        "2" + words.section(say, truss.sections[member.id].name),
        f"{demand.length:.0f}",
        f"{demand.length_out:.0f}",
        force_text(truss, say, member),
        say.number(truss.utilisation[member.id], ".2f"),
        *([f"{weld.leg}-{weld.length}" for weld in (ends.heel, ends.toe)] if ends else ["", ""]),
    ]
