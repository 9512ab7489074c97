"""The specification and the steel consumption of a precast member."""

from dataclasses import replace

from design.concrete.rules import UNIT_WEIGHT
from design.model.concrete import Bar, Item, Member
from drawing.paper import Block
from drawing.sets.concrete.album import Album
from drawing.sets.concrete.tables import steel_consumption
from drawing.sets.specification import CONCRETE_STANDARD, SpecRow, material_row

_KG_M3 = UNIT_WEIGHT * 1e8


def mass_kg(member: Member) -> int:
    return 10 * round(member.volume_m3 * _KG_M3 / 10)


def member_specification(album: Album, member: Member, products_sheet: int) -> Block:
    say, counts = album.say, album.model.counts_in(member)

    def row(item: Item) -> SpecRow:
        is_drawn = item.form == "loop" or not isinstance(item, Bar)
        plain = album.row(item, counts[item], products_sheet if is_drawn else None)
        if item.form == "loop":
            return replace(plain, name=f"{say('concrete.loop')} {plain.name}")
        if item.form == "cage" and member.category == "column":
            return replace(plain, name=say("precast.tied_cage_name"))
        return plain

    name = say("floor.concrete_of", name=album.model.concrete)
    concrete = material_row(say, name, CONCRETE_STANDARD, member.volume_m3)
    items = sorted(counts, key=lambda item: "" if isinstance(item, Bar) else item.form)
    return album.specification(member.mark, {item: row(item) for item in items}, concrete)


def consumption(album: Album, member: Member) -> list[Block]:
    """Of the cage; and of the embedded parts, with the loops and the outlets."""
    say, counts = album.say, album.model.counts_in(member).items()
    cage: dict[Item, int] = {item: count for item, count in counts if item.form == "cage"}
    rest = {item: count for item, count in counts if item.form != "cage"}
    return [
        steel_consumption(say, {member.mark: album.stock_masses(items)}, products=products)
        for items, products in ((cage, ""), (rest, say("precast.embedded_products")))
    ]
