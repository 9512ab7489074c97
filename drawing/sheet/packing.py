"""Chooses a format for a list of blocks, and a place on it for each."""

import contextlib
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import product
from typing import TypeVar

import numpy as np

from design.frozen import frozen
from design.plane import EPSILON, Point
from drawing.paper import Block, Box, Ink, inked
from drawing.sheet.frame import LEFT_MARGIN, MARGIN, STAMP_HEIGHT, STAMP_WIDTH, Format
from drawing.sheet.history import PLAN

Subject = TypeVar("Subject")
Order = Sequence[tuple[Block, str]]  # each block with the manner of its placing

# GOST 2.301, in order of preference: by area, with long formats a little later.
FORMATS = (
    Format("A4", 210, 297),
    Format("A3", 420, 297),
    Format("A2", 594, 420),
    Format("A4×3", 630, 297),
    Format("A4×4", 841, 297),
    Format("A3×3", 891, 420),
    Format("A1", 841, 594),
    Format("A3×4", 1189, 420),
    Format("A2×3", 1261, 594),
    Format("A0", 1189, 841),
    Format("A1×3", 1783, 841),
    # Upright, for what fills no other sheet.
    Format("A3", 297, 420),
    Format("A2", 420, 594),
)
A1 = next(paper for paper in FORMATS if paper.name == "A1")
_MOST_GIVEN_UP = 16
_CELL, _WELL_FILLED = 40, 0.515
_NEARLY_FILLED = 0.44  # from here another arrangement may fill the sheet
_GAPS = (6, 9, 12, 16, 20, 25, 30, 36, 43, 50, 60, 70, 85)
_STAMP_DOTS = np.add.outer(np.linspace(-STAMP_WIDTH, 0, 12), [8j, 1j * STAMP_HEIGHT]).ravel()
_TABLE_GAP = 7
_SLIVER = 15  # a narrower free place is of no use
_ONE_ROW = 25  # views whose tops differ by less read as one row
_RAGGED = 100  # a view that hangs further below its row has the next row beside it


@frozen
class Page:
    format: Format
    places: tuple[tuple[Block, Point], ...]

    @property
    def ink(self) -> list[Ink]:
        placed = zip(inked([block for block, _ in self.places]), self.places, strict=True)
        return [item for block, (_, corner) in placed for item in block.at(corner)]

    @cached_property
    def fill(self) -> float:
        """The share of the sheet's 40 mm squares with ink in them. A4 is always full enough."""
        paper = self.format
        if paper.width <= 210:
            return 1
        right = paper.width - MARGIN
        dots = [right + _STAMP_DOTS, *(block.dots + corner for block, corner in self.places)]
        cells = (np.concatenate(dots) - complex(LEFT_MARGIN, MARGIN)) / _CELL
        columns, rows = (
            len(range(margin, size - 20, _CELL))
            for margin, size in ((LEFT_MARGIN, paper.width), (MARGIN, paper.height))
        )
        cells = cells[(cells.real < columns) & (cells.imag < rows)]
        has_ink = np.zeros((columns, rows), dtype=bool)
        has_ink[cells.real.astype(int), cells.imag.astype(int)] = True
        return np.count_nonzero(has_ink) / has_ink.size

    @property
    def is_well_filled(self) -> bool:
        return self.fill >= _WELL_FILLED

    def rewritten(self, write: Callable[[str], str]) -> "Page":
        return Page(self.format, tuple((block.rewritten(write), at) for block, at in self.places))

    def holds(self, block: Block) -> bool:
        return any(placed is block for placed, _ in self.places)


class DoesNotFitError(Exception):
    """A block is larger than the largest sheet."""


def one_page(
    blocks: Sequence[Block], gaps: Sequence[float] = _GAPS, *, in_order: bool = False
) -> Page:
    """The smallest sheet that holds all the blocks and is well filled by them.

    Views that are `in_order` read as text does: from left to right, then down.
    """
    orders = list(_orders(blocks, in_order=in_order))

    def on(papers: Sequence[Format]) -> Page:
        return best_filled(page for paper in papers if (page := _spread(orders, paper, gaps)))

    with contextlib.suppress(DoesNotFitError):
        return on(allowed_formats())
    return on([paper for paper in FORMATS if paper not in allowed_formats()])


def allowed_formats() -> list[Format]:
    """The office's. What fits none of them goes on another, with a warning."""
    names = PLAN.get().formats
    return [paper for paper in FORMATS if not names or paper.name in names]


def usual_format() -> Format:
    """The largest that views share: A1, or the nearest that the office allows."""
    allowed = allowed_formats()
    return [allowed[0], *(f for f in allowed if FORMATS.index(f) <= FORMATS.index(A1))][-1]


def fits(blocks: Sequence[Block], paper: Format, *, in_order: bool = False) -> bool:
    return any(
        _fill(order, paper, _GAPS[0], _GAPS[0]) for order in _orders(blocks, in_order=in_order)
    )


def page_on(paper: Format, blocks: Sequence[Block]) -> Page | None:
    """None if the blocks do not fit this format."""
    return _spread(_orders(blocks, in_order=False), paper, _GAPS)


def best_page(options: Iterable[Sequence[Block]], gaps: Sequence[float] = _GAPS) -> Page:
    """`one_page` of the first option that fills its sheet well. One too large is passed over."""

    def fitting() -> Iterator[Page]:
        for blocks in options:
            with contextlib.suppress(DoesNotFitError):
                yield one_page(blocks, gaps)

    return best_filled(fitting())


def best_filled(options: Iterable[Page]) -> Page:
    """The first page that is not half empty, or the fullest."""
    tried = []
    for page in options:
        if page.is_well_filled and page.format in allowed_formats():
            return page
        tried.append(page)
    if not tried:
        raise DoesNotFitError(max(FORMATS, key=lambda paper: paper.width).name)
    if outside := [page for page in tried if page.format not in allowed_formats()]:
        tried = [page for page in tried if page.format in allowed_formats()] or [
            next((page for page in outside if page.is_well_filled), outside[0])
        ]
    return max(tried, key=lambda page: page.fill)


def pages(blocks: Sequence[Block], on_each: Sequence[Block] = ()) -> list[Page]:
    """Few sheets that hold the blocks in order: of A1 at most and well filled, if that can be."""

    @cache
    def page(start: int, end: int) -> Page:
        return one_page([*blocks[start:end], *on_each], in_order=True)

    @cache
    def from_block(start: int) -> list[Page]:
        """A sheet gives up its last blocks until it and those after it are well filled."""
        if start == len(blocks):
            return []
        most = start + most_that_fit(blocks[start:], lambda some: [*some, *on_each])
        ends = range(most, start, -1)[:_MOST_GIVEN_UP]
        tried = []
        for end in (end for end in ends if page(start, end).is_well_filled):
            tried.append([page(start, end), *from_block(end)])
            if all(sheet.is_well_filled for sheet in tried[-1]):
                return tried[-1]
        tried = tried or [[page(start, most), *from_block(most)]]
        return max(tried, key=lambda sheets: min(sheet.fill for sheet in sheets))

    return from_block(0)


def fewest_pages(blocks: Sequence[Block], on_each: Sequence[Block]) -> int:
    """What `pages` takes at least. It is far quicker to find."""
    count = 0
    while blocks:
        blocks = blocks[most_that_fit(blocks, lambda some: [*some, *on_each]) :]
        count += 1
    return count


def most_that_fit(
    subjects: Sequence[Subject], blocks_of: Callable[[Sequence[Subject]], Sequence[Block]]
) -> int:
    """From the first on, in order on the usual format; but that one in any case."""

    def overflow(count: int) -> bool:
        return not fits(blocks_of(subjects[:count]), usual_format(), in_order=True)

    return 1 + bisect_left(range(2, len(subjects) + 1), True, key=overflow)


def _area(blocks: Sequence[Block]) -> float:
    return sum(block.width * block.height for block in blocks)


def _orders(blocks: Sequence[Block], *, in_order: bool) -> Iterator[Order]:
    """Ways to lay the blocks, tidiest first."""
    by_place = sorted(blocks, key=lambda block: ("notes", "table", "view").index(block.place))
    manners = ("table", "notes") if any(block.place == "table" for block in blocks) else ("table",)
    for view, table in product(("row", "next") if in_order else ("view",), manners):
        manner = {"view": view, "table": table, "notes": "notes"}
        yield [(block, manner[block.place]) for block in by_place]
    if in_order:
        views_first = sorted(blocks, key=lambda b: ("notes", "view", "table").index(b.place))
        yield [(block, "next" if block.place == "view" else block.place) for block in views_first]
    else:
        by_size = sorted(blocks, key=lambda block: (block.place != "notes", -_area([block])))
        yield [(block, block.place) for block in by_size]


def _spread(orders: Iterable[Order], paper: Format, gaps: Sequence[float]) -> Page | None:
    """The tidiest order with the widest gaps, or another where that is half empty."""

    def arrangements() -> Iterator[Page]:
        for order in (order for order in orders if _fill(order, paper, gaps[0], gaps[0])):
            for gap in reversed(gaps):
                if even := _fill(order, paper, gap, gap):
                    # Rows that fill the width may still stand further apart.
                    wider = (_fill(order, paper, gap, row) for row in reversed(gaps) if row > gap)
                    yield next(filter(None, wider), even)

    tried = []
    for page in arrangements():
        tried.append(page)
        if page.is_well_filled or tried[0].fill < _NEARLY_FILLED:
            break
    return max(tried, key=lambda page: page.fill, default=None)


def _fill(order: Order, paper: Format, gap: float, row_gap: float) -> Page | None:
    """Notes stand over the title block and tables hang at the right; views go from the top left."""
    right, top = paper.width - MARGIN, paper.height - MARGIN
    views = (block for block, manner in order if manner not in ("table", "notes"))
    needed = sum((block.width + gap) * (block.height + row_gap) for block in views)
    needed += _area([block for block, manner in order if manner in ("table", "notes")])
    if needed > (right - LEFT_MARGIN) * (top - MARGIN):
        return None
    free: list[Box] = [(LEFT_MARGIN, MARGIN, right, top)]
    free = _carve(free, (right - STAMP_WIDTH - _TABLE_GAP, MARGIN, right, MARGIN + STAMP_HEIGHT))
    places = []
    row: float = top
    for block, manner in order:
        is_view = manner not in ("table", "notes")
        # Tables and notes keep to the frame, and take their gap on the other sides.
        left_gap = gap / 2 if is_view else min(_TABLE_GAP, right - LEFT_MARGIN - block.width)
        width = block.width + (gap if is_view else left_gap)
        height = block.height + (row_gap if is_view else _TABLE_GAP)
        wide = [box for box in free if box[2] - box[0] >= width - EPSILON]
        boxes = [box for box in wide if box[3] - box[1] >= height - EPSILON]
        if not boxes or left_gap < 0:
            return None
        if is_view:
            box = min(boxes, key=lambda box: (-round(box[3] / _ONE_ROW), box[0]))
            if manner == "row" and box[3] < row - 1:  # a new row starts at the left
                near = (b for b in wide if b[3] > box[3] - _RAGGED)
                if (box := min(near, key=lambda b: (b[0], b not in boxes, -b[3]))) not in boxes:
                    return None
            x, y, row = box[0], box[3] - height, box[3]
        elif manner == "table":
            box = min(boxes, key=lambda box: (-box[2], -box[3]))
            x, y = box[2] - width, box[3] - height
        else:
            box = min(boxes, key=lambda box: (-box[2], box[1]))
            x, y = box[2] - width, box[1]
        free = _carve(free, (x, y, x + width, y + height))
        if manner in ("row", "next"):
            free = _carve(free, (0, y + height, right, paper.height))
            free = _carve(free, (0, y, x, paper.height))
        places.append((block, complex(x + left_gap, y + (height - block.height) / 2)))
    return Page(paper, tuple(places))


def _carve(free: list[Box], taken: Box) -> list[Box]:
    """The largest free rectangles that are left."""
    left, bottom, right, top = taken
    parts: dict[Box, bool] = {}  # with whether each is new
    for box in free:
        x0, y0, x1, y1 = box
        if left >= x1 or right <= x0 or bottom >= y1 or top <= y0:
            parts[box] = False
            continue
        for b in (x0, y0, left, y1), (right, y0, x1, y1), (x0, y0, x1, bottom), (x0, top, x1, y1):
            if b[2] - b[0] > _SLIVER and b[3] - b[1] > _SLIVER:
                parts[b] = True
    return [box for box, is_new in parts.items() if not (is_new and _is_in_another(box, parts))]


def _is_in_another(box: Box, boxes: Iterable[Box]) -> bool:
    x0, y0, x1, y1 = box
    for other in boxes:
        holds = other[0] <= x0 and other[1] <= y0 and other[2] >= x1 and other[3] >= y1
        if holds and other is not box:
            return True
    return False
