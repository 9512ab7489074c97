"""The tables of GOST 21.501 that give welded products and the steel consumption."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from design.messages import Translator
from design.model.concrete import ConcreteModel, Welded, is_plate_steel
from drawing.paper import Block
from drawing.sheet.tables import Cell, Row, table
from drawing.specification.concrete import item_name, standard

# A steel's class, its standard, and a diameter.
BarStock = tuple[str, str, int]


def _size_of(stock: BarStock) -> str:
    return f"t{stock[2]}" if is_plate_steel(stock[0]) else f"Ø{stock[2]}"


def part_number(model: ConcreteModel, item: Welded, index: int) -> str:
    """A mesh's bars are numbered within it."""
    if item.form == "mesh":
        return f"{model.positions[item]}-{index + 1}"
    return model.positions[item.rows[index].bar]


def plate_number(model: ConcreteModel, item: Welded) -> str:
    return f"{model.positions[item]}-1"


def products_specification(
    say: Translator, model: ConcreteModel, products: Sequence[Welded], title: str = ""
) -> Block:
    """What each mesh, cage and embedded part is made of."""
    body: list[Row] = []
    for product in products:
        parts: dict[str, tuple[str, int, float]] = {}
        for plate in product.plates[:1]:
            name = f"{item_name(say, plate)} {standard(say, plate.steel, 0)}"
            count = len(product.plates)
            parts[plate_number(model, product)] = name, count, count * plate.mass_kg
        for index, row in enumerate(product.rows):
            bar = row.bar
            position = part_number(model, product, index) + "*" * bool(bar.mandrel)
            name = f"{item_name(say, bar)} {standard(say, bar.steel, bar.diameter)}"
            _, count, mass = parts.get(position, (name, 0, 0))
            parts[position] = name, count + len(row.frames), mass + row.mass_kg
        for index, (position, (name, count, mass)) in enumerate(parts.items()):
            cells: list[Cell | str] = [position, Cell(name, is_left=True), str(count)]
            cells.append(say.number(mass, ".2f"))
            if not index:
                whole = Cell(say.number(product.mass_kg, ".2f"), rows=len(parts))
                cells = [Cell(model.positions[product], rows=len(parts)), *cells, whole]
            body.append(cells)
    header = [say.each("floor.welded_columns")]
    return table(title or say("floor.welded_specification"), (20, 18, 88, 15, 22, 22), header, body)


def steel_consumption(
    say: Translator,
    masses: Mapping[str, Mapping[BarStock, float]],
    title: str = "",
    products: str = "",
) -> Block:
    """Kilograms by element, class and diameter. Totals add the printed figures."""
    stocks = sorted({stock for found in masses.values() for stock in found})
    classes = [(key, list(found)) for key, found in groupby(stocks, lambda stock: stock[:2])]
    span = len(stocks) + len(classes)
    element, reinforcement, of_class, total = say.each("concrete.consumption_columns")
    if any(is_plate_steel(name) for name, *_ in stocks):
        of_class = say("concrete.bars_and_plates")
    header: list[Row] = [
        [Cell(element, rows=5), Cell(products or reinforcement, span + 1)],
        [Cell(of_class, span), Cell(total, rows=4)],
        [Cell(name, len(sizes) + 1) for (name, _), sizes in classes],
        [Cell(standard, len(sizes) + 1) for (_, standard), sizes in classes],
        [
            caption
            for _, sizes in classes
            for caption in (*map(_size_of, sizes), say("sheet.subtotal"))
        ],
    ]

    def figures(found: Mapping[BarStock, float]) -> list[float]:
        by_class = [[round(found.get(stock, 0), 1) for stock in sizes] for _, sizes in classes]
        return [*(kg for row in by_class for kg in (*row, sum(row))), sum(map(sum, by_class))]

    rows = {name: figures(found) for name, found in masses.items()}
    if len(rows) > 1:
        rows[say("sheet.total")] = [sum(column) for column in zip(*rows.values(), strict=True)]
    body = [
        [name, *(say.number(kg, ".1f") if kg else "–" for kg in row)] for name, row in rows.items()
    ]
    widths = 40, *[15] * span, 17
    title = title or say("concrete.steel_consumption")
    return table(title, widths, header, body, header_height=40)
