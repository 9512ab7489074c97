"""The legend of the weld signs that a set uses."""

import math
import re
from collections.abc import Iterator, Sequence

from drawing import lettering
from drawing.annotation.leaders import leader_ink
from drawing.annotation.welds import WeldSymbol, hatch_marks
from drawing.detailer.steel_set import SteelSet
from drawing.paper import (
    LEADER,
    SMALL,
    THICK,
    WELD,
    Block,
    Ink,
    Pen,
    Stroke,
    Text,
    moved,
    strings_of,
)
from drawing.pencil import as_wide
from drawing.sheet.tables import Cell, Row, table

_HEADER, _ROW = 8, 13
_SIGN = re.compile(r"[НСТУ]\d+-|Т[68]$|№\d")


def legend(steel_set: SteelSet, blocks: Sequence[Block]) -> list[Block]:
    """`blocks` are the views of the set. One with no welds has no legend."""
    welds = [weld for mark in steel_set.marks for weld in mark.assembly.welds]
    welds += {(w.welding, w.is_closed): w for w in steel_set.model.site_welds}.values()
    symbols = [steel_set.welds.symbol(weld) for weld in welds]
    if not symbols:
        return []
    ink = [item for block in blocks for item in block.ink]
    used = {
        "full": any(symbol.standard for symbol in symbols),
        "numbered": any(re.search(r"№\d", as_wide(string)) for string in strings_of(blocks)),
        **dict.fromkeys(("hidden", "hatch_hidden"), _has_hidden(ink)),
        "closed": any(symbol.is_closed for symbol in symbols),
        **dict.fromkeys(("site", "hatch_site"), any(symbol.is_site for symbol in symbols)),
    }
    standard = next((symbol.standard for symbol in symbols if symbol.standard), "")
    signs = _hatch_entries() if steel_set.welds.uses_hatches else _leader_entries(standard)
    entries = [(name, sample) for name, sample in signs if used.get(name, True)]
    body: list[Row] = [
        ["", Cell(steel_set.say(f"sheet.legend_{name}"), is_left=True)] for name, _ in entries
    ]
    header = [steel_set.say.each("sheet.legend_columns")]
    title = steel_set.say("sheet.legend")
    grid = table(title, (70, 115), header, body, header_height=_HEADER, row_height=_ROW)
    ink = list(grid.ink)
    for row, (_, sample) in enumerate(entries, 1):
        ink += moved(sample, complex(4, -_HEADER - row * _ROW + 2))
    return [Block.of(ink, title, "table")]


def _has_hidden(ink: Sequence[Ink]) -> bool:
    """A dashed weld, or a weld's sign under its leader's shelf."""
    shelf = -math.inf
    for item in ink:
        if isinstance(item, Stroke) and item.layer == LEADER:
            shelf = item.points[-1].imag
        elif isinstance(item, Stroke) and item.layer == WELD:
            if item.pen and item.pen.dashes == "dashed":
                return True
        elif isinstance(item, Text) and _SIGN.match(item.string):
            is_under = 0 < shelf - item.at.imag < 2 * SMALL
            if is_under:
                return True
    return False


def _sample(symbol: WeldSymbol, *, is_visible: bool = True) -> list[Ink]:
    line = Stroke((0j, 6 + 0j), WELD, pen=None if is_visible else Pen(THICK, "dashed"))
    return [line, *leader_ink(2, 8 + 5j, symbol.label(is_visible=is_visible))]


def _leader_entries(standard: str) -> Iterator[tuple[str, list[Ink]]]:
    lap = WeldSymbol("Н1", 6, 120)
    yield "full", _sample(WeldSymbol("Н1", 6, 120, standard=standard))
    yield "visible", _sample(lap)
    yield "hidden", _sample(WeldSymbol("Т1", 4, 200), is_visible=False)
    yield "numbered", leader_ink(0j, 17 + 5j, lap.label(is_visible=True, on_slope="4№1"))
    yield "site", _sample(WeldSymbol("Н1", 6, 120, is_site=True))
    yield "closed", _sample(WeldSymbol("Н1", 6, is_closed=True))


def _hatch_entries() -> Iterator[tuple[str, list[Ink]]]:
    size = lettering.line("6-120", 30 + 5.5j, SMALL, align=0.5)
    for name, is_visible, is_site in (
        ("hatch_shop", True, False),
        ("hatch_hidden", False, False),
        ("hatch_site", True, True),
    ):
        yield name, [*hatch_marks(15 + 3j, 45 + 3j, 1j, is_visible, is_site), *size]
