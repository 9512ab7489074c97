"""The frame, the title block of form 3 and the side stamp: GOST R 21.101-2026."""

from collections.abc import Sequence

from design.frozen import frozen
from design.job import Logo, TitleBlock, short_date
from design.messages import Translator
from design.plane import EPSILON, Point, rectangle
from drawing import lettering
from drawing.paper import FRAME, LARGE, NORMAL, SMALL, THICK, THIN, Block, Ink, Pen, Stroke
from drawing.sheet.history import Change, action_word
from drawing.sheet.tables import boxed_text

LEFT_MARGIN, MARGIN = 20, 5
STAMP_WIDTH, STAMP_HEIGHT = 185, 55
_CHANGE_COLUMNS = (0, 10), (10, 10), (20, 10), (30, 10), (40, 15), (55, 10)
_ROWS = 25, 20, 15, 10, 5, 0  # of the signatures


@frozen
class Format:
    name: str
    width: int
    height: int


@frozen
class Stamp:
    block: TitleBlock
    designation: str
    title: str
    number: int
    count: int
    logo: Logo = ()


def frame(say: Translator, paper: Format, stamp: Stamp) -> list[Ink]:
    right = paper.width - MARGIN
    caption = say("sheet.format", name=paper.name)
    return [
        Stroke(rectangle(0, 0, paper.width, paper.height), FRAME, True, Pen(THIN)),
        Stroke(rectangle(LEFT_MARGIN, MARGIN, right, paper.height - MARGIN), FRAME, True),
        *lettering.line(caption, complex(right - 10, 1.3), SMALL, align=1),
        *(item.moved(complex(right - STAMP_WIDTH, MARGIN)) for item in _title_block(say, stamp)),
        *_side_stamp(say),
    ]


def dates(
    say: Translator, paper: Format, block: TitleBlock, date: str, changes: Sequence[Change] = ()
) -> list[Ink]:
    """The dates of the signatures and the table of changes, which make no sheet a changed one."""
    ink: list[Ink] = []
    for y, (_, name) in zip(_ROWS, block.signatures(say), strict=True):
        if name or y == _ROWS[0]:
            ink += _tight(short_date(date), 55, y, 10)
    for row, change in enumerate(changes):
        action = action_word(say, change.action)
        cells = str(change.revision), "-", action, change.permit, "", short_date(change.date)
        for (x, width), text in zip(_CHANGE_COLUMNS, cells, strict=True):
            ink += _tight(text, x, 35 + 5 * row, width)
    return [item.moved(complex(paper.width - MARGIN - STAMP_WIDTH, MARGIN)) for item in ink]


def _tight(text: str, x: float, y: float, width: float) -> list[Ink]:
    """In a row of 5 mm, with less room at its ends than a table leaves."""
    return boxed_text(text, complex(x - 0.6, y), complex(width + 1.2, 5))


def _rule(start: Point, end: Point, weight: float = THICK) -> Stroke:
    return Stroke((start, end), FRAME, pen=Pen(weight))


def _title_block(say: Translator, stamp: Stamp) -> list[Ink]:
    ink: list[Ink] = [Stroke((0j, 55j, 185 + 55j), FRAME)]
    for y in range(5, 55, 5):
        ink.append(_rule(1j * y, 65 + 1j * y, THICK if y in (30, 35) else THIN))
    for x, low, high in (
        *((x, 30, 55) for x in (10, 30)),
        *((x, 0, 55) for x in (20, 40, 55, 65)),
        (135, 0, 30),
        *((x, 15, 30) for x in (150, 165)),
    ):
        ink.append(_rule(complex(x, low), complex(x, high)))
    for left, y in ((65, 45), (65, 30), (65, 15), (135, 25)):
        ink.append(_rule(complex(left, y), complex(185, y)))

    block = stamp.block
    for (x, width), caption in zip(_CHANGE_COLUMNS, say.each("sheet.change_columns"), strict=True):
        ink += _tight(caption, x, 30, width)
    for y, (role, name) in zip(_ROWS, block.signatures(say), strict=True):
        ink += boxed_text(role, 1j * y, 20 + 5j, is_left=True)
        ink += boxed_text(name, 20 + 1j * y, 20 + 5j, is_left=True)
    # A document of one sheet leaves its number out.
    number = "" if stamp.number == stamp.count == 1 else str(stamp.number)
    values = block.stage, number, str(stamp.count) if stamp.number == 1 else ""
    captions = say.each("sheet.sheet_columns")
    for x, width, caption, value in zip(
        (135, 150, 165), (15, 15, 20), captions, values, strict=True
    ):
        ink += boxed_text(caption, complex(x, 25), complex(width, 5))
        ink += boxed_text(value, complex(x, 15), complex(width, 10), NORMAL)
    return [
        *ink,
        *boxed_text(stamp.designation, 65 + 45j, 120 + 10j, LARGE),
        *boxed_text(block.site, 65 + 30j, 120 + 15j, NORMAL),
        *boxed_text(block.building, 65 + 15j, 70 + 15j, NORMAL),
        *boxed_text(stamp.title, 65, 70 + 15j, NORMAL),
        *_organisation(block.organisation, stamp.logo),
    ]


def _organisation(name: str, logo: Logo) -> list[Ink]:
    """The logo stands at the left of the name, or alone in the middle."""
    if not logo:
        return boxed_text(name, 135, 50 + 15j, NORMAL)
    drawn = logo_block(logo, 17 if name else 46, 12)
    left = 137 if name else 160 - drawn.width / 2
    taken = drawn.width + 2
    words = boxed_text(name, 135 + taken, complex(50 - taken, 15), NORMAL)
    return [*drawn.at(complex(left, 7.5 - drawn.height / 2)), *words]


def logo_block(logo: Logo, width: float, height: float) -> Block:
    """As large as fits."""
    size = min(height, width / max(EPSILON, *(at.real for line in logo for at in line)))
    return Block.of(Stroke(tuple(at * size for at in line), FRAME, pen=Pen(THIN)) for line in logo)


def _side_stamp(say: Translator) -> list[Ink]:
    left, y = LEFT_MARGIN - 12, MARGIN
    ink: list[Ink] = [_rule(complex(x, y), complex(x, y + 85)) for x in (left, left + 5)]
    ink.append(_rule(complex(left, y), complex(LEFT_MARGIN, y)))
    for caption, length in zip(say.each("sheet.side_stamp"), (25, 35, 25), strict=True):
        at = complex(left + 3.7, y + length / 2)
        ink += lettering.line(caption, at, SMALL, along=1j, align=0.5, squeeze=0.85)
        y += length
        ink.append(_rule(complex(left, y), complex(LEFT_MARGIN, y)))
    return ink
