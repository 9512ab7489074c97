"""The specification on a sheet that the detailer does not draw."""

from collections.abc import Sequence

from design.frozen import frozen
from design.messages import Translator
from drawing.paper import SMALL, TEXT, Block, Stroke, Text
from drawing.sheet.tables import Cell, Row, table

CONCRETE_STANDARD = "26633-2015"


@frozen
class SpecRow:
    position: str
    name: str
    count: int | None = None
    mass_kg: float | None = None  # of one
    designation: str = ""
    remark: str = ""


Group = tuple[str, Sequence[SpecRow]]  # under its heading


def material_row(say: Translator, name: str, standard: str, volume_m3: float) -> SpecRow:
    amount = say("member_sheet.volume", value=volume_m3)
    return SpecRow("", name, designation=say("code.gost", number=standard), remark=amount)


def specification(say: Translator, title: str, groups: Sequence[Group]) -> Block:
    """Form 7 of GOST R 21.101. Each group's heading is underlined; an empty one is left out."""
    body: list[Row] = []
    for heading, items in groups:
        body += [["", "", heading, "", "", ""]] if heading and items else []
        body += [
            [
                item.position,
                Cell(item.designation, is_left=True),
                Cell(item.name, is_left=True),
                "" if item.count is None else str(item.count),
                "" if item.mass_kg is None else say.number(item.mass_kg, ".2f"),
                item.remark,
            ]
            for item in items
        ]
    header = [say.each("concrete.specification_columns")]
    block = table(title, (15, 45, 75, 12, 16, 22), header, body)
    headings = {heading for heading, _ in groups}
    underlines = [
        Stroke((text.extent[0] - 0.9j, text.extent[1] - 0.9j), TEXT)
        for text in block.ink
        if isinstance(text, Text) and text.string in headings and text.height == SMALL
    ]
    return Block.of([*block.ink, *underlines], title, "table")
