"""The tables of GOST 21.501: specification, bar bending schedule and steel consumption."""

from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise

from design.frozen import frozen
from design.messages import Translator
from design.model.concrete import Bar, ConcreteModel, Welded, is_plate_steel
from design.plane import Point, bounds, dot
from drawing import lettering
from drawing.paper import OUTLINE, SMALL, TEXT, THICK, Block, Ink, Pen, Stroke, Text, moved
from drawing.sheet.tables import Cell, Row, table
from drawing.specification.concrete import item_name, standard

_SKETCH_ROW, _SKETCH_BOX = 22, 36 + 9j

# A steel's class, its standard, and a diameter.
BarStock = tuple[str, str, int]


@frozen
class Item:
    """A row of a specification."""

    position: str
    name: str
    count: int | None = None
    mass_kg: float | None = None  # of one
    designation: str = ""
    remark: str = ""


@frozen
class Sketch:
    """A bent bar, not to scale: its corners in any unit, and a figure or "" for each leg."""

    corners: tuple[Point, ...]
    figures: tuple[str, ...]

    @classmethod
    def stirrup(cls, width: float, height: float, hook: float) -> "Sketch":
        """A closed link by its inner sizes."""
        corners = 0.2 + 0.55j, 0.04 + 1j, 1 + 1j, 1, 0, 0.9j, 0.13 + 0.35j
        figures = f"{hook:g}", "", f"{height:g}", f"{width:g}", "", ""
        return cls(corners, figures)


def specification(
    say: Translator, title: str, groups: Sequence[tuple[str, Sequence[Item]]]
) -> Block:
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


def bending_schedule(say: Translator, bars: Sequence[tuple[str, Sketch]]) -> Block:
    """Each bar's position with its sketch."""
    title, header = say("concrete.bending_schedule"), say.each("concrete.bending_columns")
    body = [[position, ""] for position, _ in bars]
    ink = list(table(title, (20, 70), [header], body, row_height=_SKETCH_ROW).ink)
    for row, (_, sketch) in enumerate(bars):
        ink += moved(_sketch_ink(sketch), complex(55, -15 - _SKETCH_ROW * (row + 0.5)))
    return Block.of(ink, title, "table")


def _sketch_ink(sketch: Sketch) -> list[Ink]:
    """Stretched to fill its box, round the origin. Figures stand outside the bar."""
    left, bottom, right, top = bounds(sketch.corners)
    points = [
        complex(
            (corner.real - (left + right) / 2) / (right - left or 1) * _SKETCH_BOX.real,
            (corner.imag - (bottom + top) / 2) / (top - bottom or 1) * _SKETCH_BOX.imag,
        )
        for corner in sketch.corners
    ]
    ink: list[Ink] = [Stroke(tuple(points), OUTLINE, pen=Pen(THICK))]
    for (start, end), figure in zip(pairwise(points), sketch.figures, strict=True):
        if not figure:
            continue
        middle, run = (start + end) / 2, end - start
        if abs(run.imag) < 1e-6:
            at, align = middle + (1.2j if middle.imag >= 0 else -1.2j - SMALL * 1j), 0.5
        else:
            # A sloping leg is a hook, whose figure has room only inside the bar.
            side = 1 if (dot(middle, 1) > 0) == (abs(run.real) < 1e-6) else -1
            at = middle + side * (1.2 + abs(run.real) / 2) - 0.5j * SMALL
            align = (1 - side) / 2
        ink += lettering.line(figure, at, SMALL, align=align)
    return ink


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


def bent_bar(say: Translator, position: str, bar: Bar) -> tuple[str, Sketch]:
    """A row of the bending schedule."""
    label, figures = (
        say("floor.bent_position", n=position, mandrel=bar.mandrel),
        [*map(str, bar.sizes)],
    )
    if bar.form == "stirrup":
        return label, Sketch.stirrup(max(bar.sizes[:2]), min(bar.sizes[:2]), bar.sizes[2])
    if bar.form == "link":
        shape = 0.15 + 1j, 0.6j, 0, 1, 1 + 0.6j, 0.85 + 1j
        return label, Sketch(shape, (figures[1], "", figures[0], "", ""))
    return label, Sketch((1j, 0j, 1 + 0j), tuple(figures))
