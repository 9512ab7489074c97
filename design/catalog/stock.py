"""The sections and plates that an office has in stock, for the design that is running."""

import re
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from functools import lru_cache, wraps
from operator import attrgetter
from typing import ParamSpec, TypeVar

from design.catalog.profiles import find_profile, series_names
from design.catalog.sections import find_any_angle
from design.catalog.tables import fold
from design.frozen import frozen

Item = TypeVar("Item")
Given = ParamSpec("Given")


@frozen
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


def cached_by_stock(choose: Callable[Given, Item]) -> Callable[Given, Item]:
    """For a function that calls `stocked`: a plain cache would keep an earlier job's stock."""

    @lru_cache(maxsize=32)
    def cached(_: InStock, *given: Given.args, **keys: Given.kwargs) -> Item:
        return choose(*given, **keys)

    return wraps(choose)(lambda *given, **keys: cached(IN_STOCK.get(), *given, **keys))
