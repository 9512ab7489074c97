"""The КМД set: a drawing of every mark and of every part that is not a plain cut, and the lists."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from design.model.numbering import unhanded
from design.model.shapes import Bar
from design.model.takeoff import Mark
from drawing.annotation.symbols import in_a_row
from drawing.detailer import notes, shop_tables
from drawing.detailer.marks import MarkViews, mark_views
from drawing.detailer.parts import part_drawings
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Block
from drawing.sheet.binding import Leaf
from drawing.sheet.packing import FORMATS, fits, one_page, pages

_LARGEST_SHARED = next(paper for paper in FORMATS if paper.name == "A1")
_LONGEST_ROW = 420  # mm of paper: a mark's sections stand beside it if the row is no longer

# A mark with its mirror image, if the model has one.
Hands = list[Mark]


@dataclass
class _Sheet:
    marks: list[Mark] = field(default_factory=list)
    views: list[Block] = field(default_factory=list)
    cuts: int = 0


def shop_leaves(steel_set: SteelSet, own_notes: Mapping[str, Sequence[str]]) -> list[Leaf]:
    """`own_notes` holds a kind's notes for the marks of each role."""
    say, leaves = steel_set.say, []
    hands: dict[str, Hands] = {}
    for mark in steel_set.marks:
        hands.setdefault(unhanded(mark.name), []).append(mark)
    drawn = [pair for pair in hands.values() if not _is_loose_plate(pair[0])]
    loose = [mark for mark in steel_set.marks if _is_loose_plate(mark)]
    drawn_on: dict[str, str] = {}
    for sheet in _mark_sheets(steel_set, drawn, own_notes):
        names = [mark.name for mark in sheet.marks]
        title = say("sheet.mark_sheet" if len(names) == 1 else "detail.marks_sheet", mark=names)
        page = one_page([*sheet.views, *_beside(steel_set, sheet.marks, own_notes)])
        leaves.append(Leaf("kmd-mark", title, page))
        drawn_on |= dict.fromkeys(names, str(len(leaves)))

    parts = part_drawings(steel_set)
    part_pages, here = pages(parts, [notes.parts(steel_set)]) if parts else [], len(leaves) + 1
    sheet_of = {
        b.name: n for n, page in enumerate(part_pages, here + 1) for b in parts if page.holds(b)
    }
    for mark in loose:
        drawing = sheet_of.get(mark.rows[0].part.position)
        drawn_on[mark.name] = f"{here}, {drawing}" if drawing else str(here)
    lists = [
        shop_tables.mark_list(steel_set, steel_set.marks, drawn_on),
        *(shop_tables.metal_specification(steel_set, loose, _usual_steel(loose)) if loose else []),
        *shop_tables.bolt_list(steel_set),
    ]
    leaves += [
        Leaf("kmd-lists", say("detail.list_sheet"), one_page([*lists, notes.parts(steel_set)]))
    ]
    for page in part_pages:
        names = [block.name for block in parts if page.holds(block)]
        leaves.append(
            Leaf("kmd-parts", say("detail.part_sheet", first=names[0], last=names[-1]), page)
        )
    return leaves


def _is_loose_plate(mark: Mark) -> bool:
    """Its part's drawing is all that it needs."""
    first, *others = mark.assembly.parts
    return not others and not isinstance(first.shape, Bar)


def _usual_steel(marks: Sequence[Mark]) -> str:
    steels = [row.part.steel for mark in marks for row in mark.rows]
    return max(dict.fromkeys(steels), key=steels.count)


def _beside(
    steel_set: SteelSet, marks: list[Mark], own: Mapping[str, Sequence[str]]
) -> list[Block]:
    roles = dict.fromkeys(mark.assembly.role for mark in marks)
    items = dict.fromkeys(item for role in roles for item in own.get(role, ()))
    return [
        *shop_tables.metal_specification(steel_set, marks, _usual_steel(marks)),
        *shop_tables.shop_welds(steel_set, marks),
        notes.shop(steel_set, marks, list(items)),
    ]


def _mark_sheets(
    steel_set: SteelSet, drawn: list[Hands], own_notes: Mapping[str, Sequence[str]]
) -> list[_Sheet]:
    """Marks share a sheet while it holds them. Section numbers start anew on each sheet."""
    sheets = [_Sheet()]
    for pair in drawn:
        sheet = sheets[-1]
        views = _views(steel_set, pair, sheet.cuts + 1)
        together = [
            *sheet.views,
            *_blocks(views),
            *_beside(steel_set, [*sheet.marks, *pair], own_notes),
        ]
        if sheet.marks and not fits(together, _LARGEST_SHARED):
            sheets.append(sheet := _Sheet())
            views = _views(steel_set, pair, 1)
        sheet.marks += pair
        sheet.views += _blocks(views)
        sheet.cuts += views.cuts
    return [sheet for sheet in sheets if sheet.marks]


def _views(steel_set: SteelSet, pair: Hands, first_cut: int) -> MarkViews:
    say, (mark, *mirrored) = steel_set.say, sorted(pair, key=lambda mark: mark.name, reverse=True)
    count = sum(mark.count for mark in pair) * steel_set.model.copies
    note = say("detail.mark_note", count=count, mass=mark.mass_kg)
    if mirrored:
        note += ". " + say("detail.mirror_note", drawn=mark.name, mirrored=mirrored[0].name)
    heading = ", ".join(each.name for each in (mark, *mirrored)), note
    members = steel_set.model.members_of[mark.assembly.key]
    return mark_views(mark.assembly, members, say, steel_set.welds, heading, first_cut)


def _blocks(views: MarkViews) -> list[Block]:
    row = Block.of(in_a_row([views.main, *views.others]), views.main.name)
    return [row] if row.width <= _LONGEST_ROW else [views.main, *views.others]
