"""The КМД set: a drawing of every mark and of every part that is not a plain cut, and the lists."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from design.model.takeoff import Mark
from drawing.annotation.placer import CrowdedError
from drawing.detailer import notes, shop_tables
from drawing.detailer.mark_drawings import MarkDrawing, MarkDrawings, is_loose_plate, zoomed
from drawing.detailer.parts import part_drawings
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Block
from drawing.sheet.binding import Leaf, changed_sheet_list
from drawing.sheet.history import once, sheet_number
from drawing.sheet.packing import (
    DoesNotFitError,
    Page,
    best_filled,
    fits,
    most_that_fit,
    one_page,
    pages,
    usual_format,
)
from drawing.tasks import start

_ZOOMS = 0.72, 1.4, 2, 0.5
_LOOSE_PER_TABLE = 24
_LIST_TITLES = {"view": "layout.assembly", "table": "detail.list_sheet"}

OwnNotes = Mapping[str, Sequence[str]]  # a kind's notes for the marks of each role


class ShopSheets:
    """Making it starts the drawing of the marks and the parts."""

    def __init__(self, steel_set: SteelSet) -> None:
        self._steel_set = steel_set
        self._marks, self._parts = MarkDrawings(steel_set), start(part_drawings, steel_set)

    def leaves(self, own_notes: OwnNotes, diagrams: Iterable[list[Block]] = ([],)) -> list[Leaf]:
        """`diagrams` are the views of the assembly diagram, in each of the sizes to try."""
        steel_set, say, leaves = self._steel_set, self._steel_set.say, []
        drawn_on: dict[str, str] = {}
        for sheet, page in once("marks", _all_mark_pages, steel_set, self._marks, own_notes):
            names = [mark.name for drawing in sheet for mark in drawing.variants.marks]
            title = say("sheet.mark_sheet" if len(names) == 1 else "detail.marks_sheet", mark=names)
            keys = [placed.key for placed in steel_set.model.assemblies if placed.mark in names]
            leaves.append(Leaf("kmd-mark", title, page, (*names, *keys)))
            drawn_on |= dict.fromkeys(names, str(sheet_number(say("sheet.kmd"), len(leaves))))

        parts = self._parts()
        part_pages = pages(parts, [notes.parts(steel_set)]) if parts else []
        positions = [[block.name for block in parts if page.holds(block)] for page in part_pages]
        for page in _list_pages(steel_set, diagrams, drawn_on, len(leaves) + 1, positions):
            places = {block.place for block, _ in page.places}
            titles = (say(key) for place, key in _LIST_TITLES.items() if place in places)
            leaves.append(Leaf("kmd-lists", ". ".join(titles), page))
        for page, names in zip(part_pages, positions, strict=True):
            title = say("detail.part_sheet", first=names[0], last=names[-1])
            leaves.append(Leaf("kmd-parts", title, page))
        return leaves


def _list_pages(
    steel_set: SteelSet,
    diagrams: Iterable[list[Block]],
    drawn_on: Mapping[str, str],
    first: int,
    positions: list[list[str]],
) -> list[Page]:
    """They start at sheet `first`. `positions` are those on each of the sheets that follow."""
    set_mark = steel_set.say("sheet.kmd")
    loose = [mark for mark in steel_set.marks if is_loose_plate(mark)]
    groups = [loose[i : i + _LOOSE_PER_TABLE] for i in range(0, len(loose), _LOOSE_PER_TABLE)]
    tables = [shop_tables.metal_specification(steel_set, g, _usual_steel(g))[0] for g in groups]

    def packed(views: list[Block], sheets: Mapping[str, str]) -> list[Page]:
        marks = shop_tables.mark_list(steel_set, steel_set.marks, sheets)
        last = *shop_tables.bolt_list(steel_set), *changed_sheet_list(steel_set.say, set_mark)
        return pages([*views, *marks, *tables, *last], [notes.lists(steel_set, bool(views))])

    def waste(option: tuple[list[Block], list[Page]]) -> tuple[bool, int]:
        return not all(page.is_well_filled for page in option[1]), len(option[1])

    tried = []
    for views in diagrams:
        tried.append((views, packed(views, drawn_on)))
        if waste(tried[-1]) == (False, 1):
            break
    # The list names its own sheets. A sheet's number changes no table's size, so twice is enough.
    (views, trial), sheets = min(tried, key=waste), dict(drawn_on)
    for group, table in zip(groups, tables, strict=True):
        here = first + next(index for index, page in enumerate(trial) if page.holds(table))
        for mark in group:
            following = enumerate(positions, first + len(trial))
            drawn = (number for number, names in following if mark.rows[0].part.position in names)
            sheets[mark.name] = ", ".join(str(sheet_number(set_mark, n)) for n in (here, *drawn))
    return packed(views, sheets) if loose else trial


def _usual_steel(marks: Sequence[Mark]) -> str:
    steels = [row.part.steel for mark in marks for row in mark.rows]
    return max(dict.fromkeys(steels), key=steels.count)


def _blocks(steel_set: SteelSet, sheet: Sequence[MarkDrawing], own: OwnNotes) -> list[Block]:
    marks = [mark for drawing in sheet for mark in drawing.variants.marks]
    roles = dict.fromkeys(mark.assembly.role for mark in marks)
    items = list(dict.fromkeys(item for role in roles for item in own.get(role, ())))
    if any(len(drawing.variants.pairs) > 1 for drawing in sheet):
        items.insert(0, steel_set.say("detail.shared_drawing"))
    return [
        *([drawing.group for drawing in sheet] if sheet[1:] else sheet[0].blocks),
        *shop_tables.metal_specification(steel_set, marks, _usual_steel(marks)),
        *shop_tables.shop_welds(steel_set, marks),
        notes.shop(steel_set, marks, items),
    ]


def _all_mark_pages(
    steel_set: SteelSet, drawings: MarkDrawings, own: OwnNotes
) -> list[tuple[Sequence[MarkDrawing], Page]]:
    shares = _mark_sheets(steel_set, drawings, own)
    return [found for share in shares for found in _mark_pages(steel_set, share, own)]


def _mark_pages(
    steel_set: SteelSet, sheet: Sequence[MarkDrawing], own: OwnNotes
) -> list[tuple[Sequence[MarkDrawing], Page]]:
    """Marks that leave their sheet half empty change places, change scale, or part company."""

    def options() -> Iterator[Page]:
        for zoom in (1, *_ZOOMS):
            with suppress(CrowdedError, DoesNotFitError):
                blocks = _blocks(steel_set, sheet if zoom == 1 else zoomed(sheet, zoom), own)
                # A sheet larger than the usual is too high a price for views in order.
                is_orderly = fits(blocks, usual_format(), in_order=True)
                yield one_page(blocks, in_order=is_orderly or not fits(blocks, usual_format()))
                yield one_page(blocks)

    page = best_filled(options())
    if page.is_well_filled or len(sheet) == 1:
        return [(sheet, page)]
    halves = sheet[: len(sheet) // 2], sheet[len(sheet) // 2 :]
    return [found for half in halves for found in _mark_pages(steel_set, half, own)]


def _mark_sheets(
    steel_set: SteelSet, drawings: MarkDrawings, own_notes: OwnNotes
) -> list[list[MarkDrawing]]:
    """Small marks share a sheet while it holds them."""
    every = list(drawings)
    sheets = [[drawing] for drawing in every if drawing.is_large]
    small = [drawing for drawing in every if not drawing.is_large]
    while small:
        count = most_that_fit(small, lambda some: _blocks(steel_set, some, own_notes))
        sheets.append(small[:count])
        small = small[count:]
    return sorted(sheets, key=lambda sheet: every.index(sheet[0]))
