"""What the views and tables of one concrete model share."""

from collections.abc import Mapping, Sequence

from design.messages import Translator
from design.model.concrete import Bar, ConcreteModel, Item, steel_masses
from design.plane import Point
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.paper import NORMAL, Block
from drawing.sets.concrete.tables import BarStock
from drawing.sets.specification import SpecRow, specification
from drawing.specification.concrete import item_name, standard


class Album:
    def __init__(self, say: Translator, model: ConcreteModel | None) -> None:
        assert model
        self.say, self.model = say, model

    def label_of(self, item: Item, below: str = "") -> Label:
        return Label(self.model.positions[item], below, "arrow", NORMAL)

    def label(self, canvas: Canvas, anchors: Sequence[Point], item: Item, below: str = "") -> None:
        leader(canvas, anchors, self.label_of(item, below))

    def stock_masses(self, counts: Mapping[Item, int]) -> dict[BarStock, float]:
        masses = steel_masses(counts).items()
        return {(steel, standard(self.say, steel, size), size): kg for (steel, size), kg in masses}

    def row(self, item: Item, count: int, sheet: int | None) -> SpecRow:
        """Of a specification. It names the sheet that draws the item, or else a bar's standard."""
        say = self.say
        if sheet is None and isinstance(item, Bar):
            source = standard(say, item.steel, item.diameter)
        else:
            source = say("floor.on_sheet", n=sheet)
        name, total = item_name(say, item), say("floor.kilograms", kg=item.mass_kg * count)
        return SpecRow(self.model.positions[item], name, count, item.mass_kg, source, total)

    def specification(self, mark: str, rows: Mapping[Item, SpecRow], concrete: SpecRow) -> Block:
        say = self.say
        welded = [row for item, row in rows.items() if not isinstance(item, Bar)]
        bars = [row for item, row in rows.items() if isinstance(item, Bar)]
        groups = (
            (say("concrete.assemblies"), welded),
            (say("concrete.parts"), bars),
            (say("concrete.materials"), [concrete]),
        )
        return specification(say, say("floor.member_specification", mark=mark), groups)
