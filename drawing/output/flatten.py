"""What PDF and SVG share: dimensions as plain ink, and the print font's proportions."""

from collections.abc import Iterable, Iterator

from drawing.paper import PENS, Circle, Dimension, Fill, Ink, Pen, Stroke, Text

CAPITAL_HEIGHT = 0.689  # of Fira Sans Condensed, in ems


def plain(ink: Iterable[Ink]) -> Iterator[Stroke | Fill | Circle | Text]:
    for item in ink:
        if isinstance(item, Dimension):
            yield from item.strokes
            yield item.figure
        else:
            yield item


def pen_of(item: Stroke | Circle) -> Pen:
    return item.pen or PENS[item.layer]
