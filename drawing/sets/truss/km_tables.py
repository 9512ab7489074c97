"""The member table and the element list of the КМ set."""

from drawing import words
from drawing.paper import Block
from drawing.sets.truss.kit import TrussKit
from drawing.sets.truss.scheme import force_text
from drawing.sheet.tables import Cell, Row, table


def member_table(kit: TrussKit, roominess: float) -> Block:
    say, truss, twins = kit.say, kit.truss, kit.result.twins
    body: list[Row] = []
    for member in kit.layout.members:
        if member.id in twins:
            continue
        names = [member.id, *(twin for twin, first in twins.items() if first == member.id)]
        demand, ends = truss.statics.demands[member.id], truss.end_welds.get(member.id)
        welds = [f"{one.leg}-{one.length}" for one in (ends.heel, ends.toe)] if ends else ["", ""]
        body.append(
            [
                Cell(say(f"role.{member.role}"), is_left=True),
                ", ".join(names),
                "2" + words.section(say, truss.sections[member.id].name),
                f"{demand.length:.0f}",
                f"{demand.length_out:.0f}",
                force_text(kit, member),
                say.number(truss.utilisation[member.id], ".2f"),
                *welds,
            ]
        )
    *leading, welds_caption, heel, toe = say("sheet.member_columns").split("|")
    header: list[Row] = [
        [*(Cell(one, rows=2) for one in leading), Cell(welds_caption, 2)],
        [heel, toe],
    ]
    widths = 30, 26, 24, 14, 17, 27, 15, 16, 16
    height = 8 if len(body) <= 20 else 6 if len(body) <= 70 else 5
    title = say("sheet.member_table", steel=truss.job.steel)
    return table(
        title, widths, header, body, header_height=20, row_height=max(5, round(height * roominess))
    )


def element_list(kit: TrussKit) -> Block:
    say, truss = kit.say, kit.truss
    body: list[Row] = []
    for mark in kit.marks:
        if mark.assembly.role == "truss":
            keys = {part.key for part in mark.assembly.parts}
            held = [
                max(reactions)
                for node, reactions in truss.statics.reactions.items()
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
    name, section, sketch, position, make_up, forces, a, n, m, steel, note = say(
        "sheet.element_columns"
    ).split("|")
    header: list[Row] = [
        [
            Cell(name, rows=2),
            Cell(section, 3),
            Cell(forces, 3),
            Cell(steel, rows=2),
            Cell(note, rows=2),
        ],
        [sketch, position, make_up, a, n, m],
    ]
    widths = 20, 30, 10, 30, 15, 15, 15, 25, 25
    return table(say("sheet.element_list"), widths, header, body, header_height=16)
