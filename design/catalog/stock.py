"""The sections and plates that an office has in stock, for the design that is running."""

import re
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from dataclasses import dataclass
from operator import attrgetter
from typing import TypeVar

from design.catalog.profiles import find_profile, series_names
from design.catalog.sections import find_any_angle
from design.catalog.tables import fold

Item = TypeVar("Item")


@dataclass(frozen=True)
class InStock:
    """An empty list sets no bounds."""

    sections: frozenset[str] = frozenset()
    plates: frozenset[int] = frozenset()


IN_STOCK: ContextVar[InStock] = ContextVar("in_stock", default=InStock())  # noqa: B039


def section_name(typed: str) -> str:
    """As the catalogue has it. An angle starts with L. Raises `RefusedError`."""
    if re.match("[L∟]", fold(typed)):
        return find_any_angle(typed).name
    return find_profile(typed, *series_names()).name


def stocked(
    candidates: Iterable[Item], name: Callable[[Item], str] = attrgetter("name")
) -> list[Item]:
    """Those in stock or, if none of them is, all: the design then warns of what it takes."""
    found, listed = list(candidates), IN_STOCK.get().sections
    return [item for item in found if name(item) in listed] or found
