"""The tables of a reinforced member."""

from collections import defaultdict
from collections.abc import Sequence

from design.members.reinforced.cage import Bars
from design.messages import Translator
from drawing.paper import Block
from drawing.sets.concrete_tables import BarStock, Item, Sketch, bending_schedule, steel_consumption

_STANDARDS = {
    "Вр-I": "6727-80",
    "Вр500": "6727-80",
    "A-I": "5781-82",
    "A-II": "5781-82",
    "A-III": "5781-82",
}


def _standard(say: Translator, bars: Bars) -> str:
    return say("code.gost", number=_STANDARDS.get(bars.steel, "34028-2016"))


def bar_name(bars: Bars) -> str:
    return f"Ø{bars.diameter} {bars.steel}"


def bar_items(say: Translator, positions: Sequence[Bars]) -> list[Item]:
    return [
        Item(str(n), f"{bar_name(it)}, L={it.length}", it.count, it.mass_each, _standard(say, it))
        for n, it in enumerate(positions, 1)
    ]


def material_item(say: Translator, name: str, standard: str, volume: float) -> Item:
    """`volume` is in mm³."""
    amount = say("member_sheet.volume", value=volume / 1e9)
    return Item("", name, designation=say("code.gost", number=standard), remark=amount)


def concrete_item(say: Translator, concrete: str, volume: float) -> Item:
    return material_item(say, say("member_sheet.concrete", name=concrete), "26633-2015", volume)


def _sketch(bars: Bars) -> Sketch:
    if bars.width:
        return Sketch.stirrup(bars.width, bars.size, bars.hook)
    return Sketch(
        (0.15 + 1j, 0.6j, 0, 1, 1 + 0.6j, 0.85 + 1j), (str(bars.hook), "", str(bars.size), "", "")
    )


def bar_tables(say: Translator, mark: str, positions: Sequence[Bars]) -> list[Block]:
    masses: dict[BarStock, float] = defaultdict(float)
    for bars in positions:
        masses[bars.steel, _standard(say, bars), bars.diameter] += bars.count * bars.mass_each
    bent = [(str(n), _sketch(bars)) for n, bars in enumerate(positions, 1) if bars.hook]
    return [
        steel_consumption(say, {mark: masses}),
        *([bending_schedule(say, bent)] if bent else []),
    ]
