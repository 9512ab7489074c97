"""Per structure: which views, with which annotations.

A kind, or its package of kinds, may have a package here of the same name, with the modules
`sheets`, and `figures` with the report's `pictures` or `tables`. A steel kind without one gets the
sheets that its model gives.
"""

import importlib
from importlib.util import find_spec
from types import ModuleType

from design.kinds import package_of
from design.messages import Translator
from design.result import Result
from drawing.paper import Block, Sheet

# A title, the columns' captions, and rows.
PlainTable = tuple[str, list[str], list[list[str]]]


def _own(result: Result, name: str) -> ModuleType | None:
    for owner in (result.kind, package_of(result.kind)):
        if find_spec(package := f"{__name__}.{owner}"):
            return importlib.import_module(f"{package}.{name}")
    return None


def sheets_of(result: Result, say: Translator) -> list[Sheet]:
    if module := _own(result, "sheets"):
        sheets: list[Sheet] = module.sheets(result, say)
        return sheets
    from drawing.detailer.sheets import KindSheets, steel_sheets
    from drawing.detailer.steel_set import SteelSet

    return steel_sheets(SteelSet(result, say), KindSheets())


def pictures_of(result: Result, say: Translator) -> list[Block]:
    """Figures for the report; a block's name is its caption."""
    pictures = getattr(_own(result, "figures"), "pictures", None)
    return pictures(result, say) if pictures else []


def tables_of(result: Result, say: Translator) -> list[PlainTable]:
    tables = getattr(_own(result, "figures"), "tables", None)
    return tables(result, say) if tables else []
