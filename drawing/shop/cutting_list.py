"""The bar cutting list: which pieces to saw from each stock bar, and how many bars to order."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby

from design.frozen import frozen
from design.messages import Translator
from design.model.shapes import Bar
from design.model.takeoff import Stock, stock_of
from drawing.shop.items import OrderItem
from drawing.shop.nesting import nested, offcut
from drawing.specification.tables import Table, Value
from drawing.words import plain_section


@frozen
class Sawing:
    """Equal bars, cut in the same way."""

    stock: Stock
    kg_per_metre: float
    bars: int
    length: int  # of a bar: the stock's, or that of a single longer piece
    pieces: tuple[tuple[str, int], ...]  # positions and lengths
    offcut: int

    @property
    def used(self) -> int:
        return sum(length for _, length in self.pieces)


def sawings(items: Iterable[OrderItem], length: int, kerf: int) -> list[Sawing]:
    waiting: dict[Stock, dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
    weights = {}
    for item in items:
        if isinstance(item.part.shape, Bar):
            bar, stock = item.part.shape.blank, stock_of(item.part)
            waiting[stock][round(bar.length)] += [item.part.position] * item.count
            weights[stock] = bar.section.mass_per_metre
    return [
        Sawing(stock, weights[stock], count, *bar)
        for stock in sorted(waiting)
        for bar, count in Counter(_bars(waiting[stock], length, kerf)).items()
    ]


def _bars(
    positions: dict[int, list[str]], length: int, kerf: int
) -> Iterator[tuple[int, tuple[tuple[str, int], ...], int]]:
    counts = {size: len(found) for size, found in positions.items() if size <= length}
    queues = {size: iter(positions[size]) for size in counts}
    for pattern in nested(counts, length, kerf).elements():
        pieces = tuple((next(queues[size]), size) for size in pattern)
        yield length, pieces, offcut(pattern, length, kerf)
    for size in sorted(positions.keys() - counts.keys()):
        yield from ((size, ((position, size),), 0) for position in positions[size])


def cutting_tables(found: list[Sawing], length: int, say: Translator) -> list[Table]:
    def product(stock: Stock) -> list[Value]:
        standard = say("code.gost", number=stock.standard)
        return [say(f"role.{stock.family}"), standard, stock.steel, plain_section(say, stock.size)]

    order: list[list[Value]] = []
    for (stock, size), group in groupby(found, lambda sawing: (sawing.stock, sawing.length)):
        equal = list(group)
        bars, per_mm = sum(sawing.bars for sawing in equal), equal[0].kg_per_metre / 1000
        used = sum(sawing.bars * sawing.used for sawing in equal)
        bought_kg, used_kg = round(bars * size * per_mm, 1), round(used * per_mm, 1)
        waste = round(bought_kg - used_kg, 1), round(100 * (1 - used / (bars * size)), 1)
        remark = say("shop.over_length") if size > length else ""
        order.append([*product(stock), size, bars, bought_kg, used_kg, *waste, remark])
    cuts: list[list[Value]] = []
    pieces: list[list[Value]] = []
    for number, sawing in enumerate(found, 1):
        named: list[Value] = [number, plain_section(say, sawing.stock.size), sawing.stock.steel]
        counts = Counter(sawing.pieces).items()
        words = " + ".join(say("shop.piece", n=n, length=size, count=k) for (n, size), k in counts)
        kerfs = sawing.length - sawing.used - sawing.offcut
        cuts.append([*named, sawing.length, sawing.bars, words, sawing.used, kerfs, sawing.offcut])
        pieces += [[*named, *piece, count, count * sawing.bars] for piece, count in counts]

    def table(name: str, rows: list[list[Value]], *summed: int) -> Table:
        return Table(say(f"shop.{name}"), say.each(f"shop.{name}_columns"), rows, summed)

    return [table("cuts", cuts, 4), table("order", order, 5, 6, 7, 8), table("pieces", pieces, 6)]
