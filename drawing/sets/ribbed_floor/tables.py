"""The specifications and schedules of the set."""

from collections.abc import Sequence
from dataclasses import replace

from design.model.concrete import Bar, Item, Member
from drawing.paper import Block
from drawing.sets.concrete.bending import bent_bars
from drawing.sets.concrete.tables import steel_consumption
from drawing.sets.ribbed_floor.album import FloorAlbum
from drawing.sets.specification import SpecRow, specification
from drawing.sheet.tables import Cell, Row, table
from drawing.specification.concrete import volume

_DESIGNED = "slab", "beam", "main_beam"


def document_list(album: FloorAlbum) -> Block:
    say, own = (
        album.say,
        ("sp63", "sp20", "gost_bars") if album.job.is_to_sp63 else ("design", "bars"),
    )
    body: list[Row] = [
        [*(Cell(text, is_left=True) for text in say.each(f"floor.document_{name}")), ""]
        for name in (*own, "wire", "meshes", "welds", "works")
    ]
    header = [say.each("sheet.document_columns")]
    return table(say("sheet.document_list"), (50, 105, 30), header, body)


def floor_specification(album: FloorAlbum, sheet_of: dict[str, int]) -> Block:
    say, model = album.say, album.model
    members = [album.first(role) for role in _DESIGNED]
    elements = [
        SpecRow(
            member.mark,
            say(f"concrete.{member.role}"),
            len(model.marks[member.mark]),
            designation=say("floor.on_sheet", n=sheet_of[member.mark]),
        )
        for member in members
    ]
    column = album.first("column")
    name, count = say("concrete.column"), len(model.marks[column.mark])
    elements.append(SpecRow(column.mark, name, count, designation=say("floor.other_set")))
    volumes = {member.mark: volume(model, member.mark) for member in members}
    volumes[say("sheet.total").lower()] = sum(volumes.values())
    materials = []
    for mark, cubic in volumes.items():
        name = say("floor.concrete_for", name=model.concrete, what=mark)
        materials.append(SpecRow("", name, remark=say("floor.cubic", v=cubic)))
    groups = (say("floor.elements"), elements), (say("concrete.materials"), materials)
    return specification(say, say("floor.floor_specification"), groups)


def consumption(album: FloorAlbum) -> Block:
    say, model, masses = album.say, album.model, {}
    for member in map(album.first, _DESIGNED):
        copies = len(model.marks[member.mark])
        counts = {item: n * copies for item, n in model.counts_in(member).items()}
        masses[f"{member.mark}, {say('floor.pieces', count=copies)}"] = album.stock_masses(counts)
    return steel_consumption(say, masses, say("floor.consumption"))


def member_specification(album: FloorAlbum, member: Member, sheet_of: dict[str, int]) -> Block:
    say, model, rows = album.say, album.model, dict[Item, SpecRow]()
    for item, count in model.counts_in(member).items():
        if isinstance(item, Bar):
            row = album.row(item, count, None)
            rows[item] = replace(row, position=f"{row.position}*") if item.mandrel else row
        else:
            rows[item] = album.row(item, count, sheet_of[model.positions[item]])
    is_rib = member.category == "beam"
    name = say("floor.concrete_of_rib" if is_rib else "floor.concrete_of", name=model.concrete)
    concrete = SpecRow("", name, remark=say("floor.cubic", v=member.volume_m3))
    return album.specification(member.mark, rows, concrete)


def bending_schedules(album: FloorAlbum, items: Sequence[Item]) -> list[Block]:
    """One or none."""
    bars = dict.fromkeys(item for item in items if isinstance(item, Bar))
    return bent_bars(album.say, ((album.model.positions[bar], bar) for bar in bars))
