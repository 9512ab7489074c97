"""Per structure: which views, with which annotations.

The package named after a kind has the modules `sheets`, and `figures` for the report.
"""

import importlib

from design.messages import Translator
from design.result import Result
from drawing.paper import Block, Sheet

# A title, the columns' captions, and rows.
PlainTable = tuple[str, list[str], list[list[str]]]


def sheets_of(result: Result, say: Translator) -> list[Sheet]:
    module = importlib.import_module(f"{__name__}.{result.kind}.sheets")
    sheets: list[Sheet] = module.sheets(result, say)
    return sheets


def pictures_of(result: Result, say: Translator) -> list[Block]:
    """Figures for the report; a block's name is its caption."""
    module = importlib.import_module(f"{__name__}.{result.kind}.figures")
    pictures: list[Block] = module.pictures(result, say)
    return pictures


def tables_of(result: Result, say: Translator) -> list[PlainTable]:
    module = importlib.import_module(f"{__name__}.{result.kind}.figures")
    tables: list[PlainTable] = module.tables(result, say)
    return tables
