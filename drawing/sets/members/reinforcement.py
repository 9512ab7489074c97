"""The tables of a reinforced member."""

from collections import defaultdict
from collections.abc import Sequence

from design.members.reinforced.cage import Bars
from design.messages import Translator
from drawing.paper import Block
from drawing.sets.concrete_tables import (
    BarStock,
    Item,
    bending_schedule,
    bent_bar,
    steel_consumption,
)
from drawing.specification.concrete import item_name, standard


def _standard(say: Translator, bars: Bars) -> str:
    return standard(say, bars.bar.steel, bars.diameter)


def bar_name(bars: Bars) -> str:
    return f"Ø{bars.diameter} {bars.bar.steel}"


def bar_items(say: Translator, positions: Sequence[Bars]) -> list[Item]:
    return [
        Item(str(n), item_name(say, it.bar), it.count, it.bar.mass_kg, _standard(say, it))
        for n, it in enumerate(positions, 1)
    ]


def material_item(say: Translator, name: str, number: str, volume: float) -> Item:
    """`volume` is in mm³."""
    amount = say("member_sheet.volume", value=volume / 1e9)
    return Item("", name, designation=say("code.gost", number=number), remark=amount)


def concrete_item(say: Translator, concrete: str, volume: float) -> Item:
    return material_item(say, say("member_sheet.concrete", name=concrete), "26633-2015", volume)


def bar_tables(say: Translator, mark: str, positions: Sequence[Bars]) -> list[Block]:
    masses: dict[BarStock, float] = defaultdict(float)
    for bars in positions:
        masses[bars.bar.steel, _standard(say, bars), bars.diameter] += bars.count * bars.bar.mass_kg
    bent = [bent_bar(say, str(n), it.bar) for n, it in enumerate(positions, 1) if it.bar.mandrel]
    return [
        steel_consumption(say, {mark: masses}),
        *([bending_schedule(say, bent)] if bent else []),
    ]
