"""Ruled tables and numbered notes. Text wraps or narrows to fit its cell; rows grow to hold it."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from design.frozen import frozen
from design.plane import Point
from drawing import lettering
from drawing.paper import LARGE, NORMAL, SMALL, TABLE, THICK, Block, Ink, Pen, Stroke
from drawing.views.hidden_lines import union

WIDTH = 185
_PADDING, _LEADING = 1.0, 1.6
_SQUEEZES = (0.9, 0.8, 0.7, 0.6)


@frozen
class Cell:
    text: str = ""
    columns: int = 1
    rows: int = 1
    is_left: bool = False


Row = Sequence[Cell | str]


@lru_cache(maxsize=4096)
def _fitted(text: str, width: float, height: float) -> tuple[list[str], float]:
    """Lines and their narrowing: as wide as lets every word stay whole."""
    room = width - 2 * _PADDING
    longest = max(lettering.line_width(word, height) for word in text.replace("\n", " ").split(" "))
    if "\n" not in text and lettering.line_width(text, height) * 0.8 <= room:
        longest = lettering.line_width(text, height)
    squeeze = next((share for share in _SQUEEZES if longest * share <= room), _SQUEEZES[-1])
    return lettering.wrap(text, room / squeeze, height), squeeze


def _depth(lines: int, height: float) -> float:
    return height * (1 + _LEADING * (lines - 1))


def _lines_in(
    fitted: tuple[list[str], float], corner: Point, size: Point, height: float, is_left: bool
) -> list[Ink]:
    lines, squeeze = fitted
    top = corner.imag + (size.imag + _depth(len(lines), height)) / 2
    x = corner.real + (_PADDING if is_left else size.real / 2)
    ink: list[Ink] = []
    for index, text in enumerate(lines):
        at = complex(x, top - _depth(index + 1, height))
        ink += lettering.line(text, at, height, align=0 if is_left else 0.5, squeeze=squeeze)
    return ink


def boxed_text(
    text: str, corner: Point, size: Point, greatest: float = SMALL, *, is_left: bool = False
) -> list[Ink]:
    """Text in a cell of fixed size, in the largest letters that fit."""
    for height in (usual for usual in (LARGE, NORMAL, SMALL) if usual <= greatest):
        fitted = _fitted(text, size.real, height)
        if _depth(len(fitted[0]), height) <= size.imag - 1.5:
            return _lines_in(fitted, corner, size, height, is_left)
    squeeze = 0.8
    while _depth(len(fitted[0]), SMALL) > size.imag - 1.5:
        fitted = lettering.wrap(text, (size.real - 2 * _PADDING) / squeeze, SMALL), squeeze
        squeeze *= 0.95
    return _lines_in(fitted, corner, size, SMALL, is_left)


def table(
    title: str,
    widths: Sequence[float],
    header: Sequence[Row],
    body: Sequence[Row],
    *,
    header_height: float = 15,
    row_height: float = 8,
) -> Block:
    """A cell that spans rows or columns takes their places: later cells simply follow on."""
    xs = [0.0, *accumulate(widths)]
    cells = _laid([*header, *body])
    heights = [header_height / len(header)] * len(header) + [row_height] * len(body)
    fitted = [_fitted(cell.text, xs[c + cell.columns] - xs[c], SMALL) for _, c, cell in cells]
    for (row, _, cell), (lines, _) in sorted(
        zip(cells, fitted, strict=True), key=lambda x: x[0][2].rows
    ):
        lacking = _depth(len(lines), SMALL) + 2.5 - sum(heights[row : row + cell.rows])
        heights[row + cell.rows - 1] += max(0, lacking)
    ys = [0.0, *(-depth for depth in accumulate(heights))]

    ink: list[Ink] = lettering.line(title, complex(xs[-1] / 2, 3), NORMAL, align=0.5, squeeze=0.9)
    across, down = defaultdict(list), defaultdict(list)
    for (row, column, cell), text in zip(cells, fitted, strict=True):
        left, right, top, bottom = (
            xs[column],
            xs[column + cell.columns],
            ys[row],
            ys[row + cell.rows],
        )
        size = complex(right - left, top - bottom)
        ink += _lines_in(text, complex(left, bottom), size, SMALL, cell.is_left)
        for y in (top, bottom):
            across[y].append((left, right))
        for x in (left, right):
            down[x].append((bottom, top))
    for y, spans in across.items():
        pen = Pen(THICK) if y in (0, ys[len(header)], ys[-1]) else None
        ink += [Stroke((complex(a, y), complex(b, y)), TABLE, pen=pen) for a, b in union(spans)]
    for x, spans in down.items():
        ink += [
            Stroke((complex(x, a), complex(x, b)), TABLE, pen=Pen(THICK)) for a, b in union(spans)
        ]
    return Block.of(ink, title, "table")


def _laid(rows: Sequence[Row]) -> list[tuple[int, int, Cell]]:
    taken: set[tuple[int, int]] = set()
    cells = []
    for row, given in enumerate(rows):
        column = 0
        for item in given:
            cell = item if isinstance(item, Cell) else Cell(item)
            while (row, column) in taken:
                column += 1
            cells.append((row, column, cell))
            taken |= {(row + i, column + j) for i in range(cell.rows) for j in range(cell.columns)}
    return cells


def notes(items: Sequence[str], title: str = "") -> Block:
    """Numbered paragraphs, as wide as the title block at most."""
    squeeze, indent, y = 0.9, 7.0, 0.0
    ink = lettering.line(title, complex(WIDTH / 2, 3), NORMAL, align=0.5) if title else []
    for number, item in enumerate(items, 1):
        y -= 1
        ink += lettering.line(f"{number}.", complex(indent - 1.5, y - SMALL), SMALL, align=1)
        for text in lettering.wrap(item, (WIDTH - indent - 3) / squeeze, SMALL):
            ink += lettering.line(text, complex(indent, y - SMALL), SMALL, squeeze=squeeze)
            y -= SMALL * 1.7
    top = 3 + NORMAL if title else 0
    return Block(tuple(ink), complex(0, y), WIDTH, top - y, title, "notes")
