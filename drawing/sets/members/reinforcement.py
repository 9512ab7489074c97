"""The tables of a reinforced member."""

from collections import defaultdict
from collections.abc import Sequence

from design.members.reinforced.cage import Bars
from design.messages import Translator
from drawing.paper import Block
from drawing.sets.concrete.bending import bent_bars
from drawing.sets.concrete.tables import BarStock, steel_consumption
from drawing.sets.specification import CONCRETE_STANDARD, Group, SpecRow, material_row
from drawing.specification.concrete import item_name, standard


def _standard(say: Translator, bars: Bars) -> str:
    return standard(say, bars.bar.steel, bars.diameter)


def bar_name(bars: Bars) -> str:
    return f"Ø{bars.diameter} {bars.bar.steel}"


def groups(say: Translator, positions: Sequence[Bars], *materials: SpecRow) -> list[Group]:
    """Of a specification."""
    items = [
        SpecRow(
            str(n), item_name(say, bars.bar), bars.count, bars.bar.mass_kg, _standard(say, bars)
        )
        for n, bars in enumerate(positions, 1)
    ]
    return [(say("concrete.parts"), items), (say("concrete.materials"), materials)]


def concrete_row(say: Translator, concrete: str, volume: float) -> SpecRow:
    """`volume` is in mm³."""
    name = say("member_sheet.concrete", name=concrete)
    return material_row(say, name, CONCRETE_STANDARD, volume / 1e9)


def bar_tables(say: Translator, mark: str, positions: Sequence[Bars]) -> list[Block]:
    masses: dict[BarStock, float] = defaultdict(float)
    for bars in positions:
        masses[bars.bar.steel, _standard(say, bars), bars.diameter] += bars.count * bars.bar.mass_kg
    numbered = ((str(n), bars.bar) for n, bars in enumerate(positions, 1))
    return [steel_consumption(say, {mark: masses}), *bent_bars(say, numbered)]
