"""`@frozen`: a dataclass whose fields are never assigned again. The type checker holds that.

`dataclass(frozen=True)` compiles six methods for each class, which was a fifth of a `check`, and
guards its fields at a price that every new record pays. Here only `__init__` is compiled. What
the API hands out by name keeps the guard.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import partial
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform, overload

Record = TypeVar("Record")


@overload
def frozen(cls: type[Record], /) -> type[Record]: ...
@overload
def frozen(*, eq: bool = True, kw_only: bool = False) -> Callable[[type[Record]], type[Record]]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: Any = None, /, *, eq: bool = True, kw_only: bool = False) -> Any:
    """Without `eq` a record equals only itself."""
    if cls is None:
        return partial(frozen, eq=eq, kw_only=kw_only)
    cls.__doc__ = cls.__doc__ or cls.__name__  # or `dataclass` is slow to make one up
    dataclass(cls, repr=False, eq=False, kw_only=kw_only)
    cls.__repr__ = _shown
    if eq:
        values = attrgetter(*(own.name for own in fields(cls) if own.compare))
        cls.__eq__ = lambda a, b: values(a) == values(b) if type(a) is type(b) else NotImplemented
        cls.__hash__ = lambda record: hash(values(record))
    return cls


def changed(record: Record, **fields: Any) -> Record:
    """As `dataclasses.replace`, in a quarter of its time, for a record with no cached property."""
    copy = object.__new__(type(record))
    copy.__dict__ = record.__dict__ | fields
    return copy


def _shown(record: Any) -> str:
    named = (f"{own.name}={getattr(record, own.name)!r}" for own in fields(record) if own.repr)
    return f"{type(record).__qualname__}({', '.join(named)})"
