"""Binds packed pages into a numbered set of sheets."""

from collections.abc import Sequence
from dataclasses import dataclass

from design.job import TitleBlock
from design.messages import Translator
from drawing.paper import Sheet
from drawing.sheet.frame import Stamp, frame
from drawing.sheet.packing import Page


@dataclass(frozen=True)
class Leaf:
    name: str  # for the file
    title: str
    page: Page


def designation(block: TitleBlock, set_mark: str) -> str:
    return f"{block.designation}-{set_mark}" if block.designation else set_mark


def bind(say: Translator, block: TitleBlock, set_mark: str, leaves: Sequence[Leaf]) -> list[Sheet]:
    code, sheets = designation(block, set_mark), []
    for number, leaf in enumerate(leaves, 1):
        paper = leaf.page.format
        ink = frame(say, paper, Stamp(block, code, leaf.title, number, len(leaves))) + leaf.page.ink
        sheets.append(Sheet(leaf.name, code, number, leaf.title, paper.width, paper.height, ink))
    return sheets
