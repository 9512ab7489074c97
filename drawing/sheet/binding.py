"""Binds packed pages into a numbered set of sheets, and lists them."""

from collections.abc import Sequence

from design.frozen import frozen
from design.job import TitleBlock
from design.messages import Translator
from drawing.paper import Block, Sheet
from drawing.sheet.frame import Stamp, dates, frame
from drawing.sheet.history import PLAN, sheet_number
from drawing.sheet.packing import Page
from drawing.sheet.tables import Cell, Row, table
from drawing.sheet.traces import cloud


@frozen
class Leaf:
    name: str  # for the file
    title: str
    page: Page
    shows: tuple[str, ...] = ()  # keys in the model, where several sheets have this name


def designation(block: TitleBlock, set_mark: str) -> str:
    return f"{block.designation}-{set_mark}" if block.designation else set_mark


def bind(say: Translator, block: TitleBlock, set_mark: str, leaves: Sequence[Leaf]) -> list[Sheet]:
    code, sheets = designation(block, set_mark), []
    for place, leaf in enumerate(leaves, 1):
        paper, number = leaf.page.format, sheet_number(set_mark, place)
        planned = PLAN.get().sheet(set_mark, place)
        if planned:
            # Clause 7.3.11: a new version of an electronic sheet gives only its last change.
            dated = dates(say, paper, block, planned.date, planned.changes[-1:])
            dated += map(cloud, planned.clouds)
        else:
            dated = dates(say, paper, block, block.date)
        ink = frame(
            say, paper, Stamp(block, code, leaf.title, number, len(leaves), PLAN.get().logo)
        )
        ink += [*leaf.page.ink, *dated]
        size = paper.width, paper.height
        sheets.append(
            Sheet(leaf.name, code, number, leaf.title, *size, ink, set_mark, leaf.shows, len(dated))
        )
    return sheets


def sheet_list(
    say: Translator,
    set_mark: str,
    titles: Sequence[str],
    widths: Sequence[float],
    heading: str = "",
) -> Block:
    """Clause 7.5.3: an annulled sheet keeps its row, without its title."""
    rows = [
        (sheet.number, "" if sheet.is_annulled else sheet.title, sheet.remark(say))
        for sheet in PLAN.get().changed(set_mark)
    ] or [(sheet_number(set_mark, place), title, "") for place, title in enumerate(titles, 1)]
    body: list[Row] = [[str(n), Cell(title, is_left=True), remark] for n, title, remark in rows]
    header = [say.each("sheet.sheet_list_columns")]
    return table(heading or say("sheet.sheet_list"), widths, header, body)


def changed_sheet_list(say: Translator, set_mark: str) -> list[Block]:
    """For a set without general data, which lists its sheets only once some have changed."""
    if not PLAN.get().changed(set_mark):
        return []
    return [sheet_list(say, set_mark, (), (15, 135, 35), say("revision.sheet_list"))]


def see_general(say: Translator) -> str:
    return say("note.see_general", first=PLAN.get().first_number)
