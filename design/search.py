"""The search for a size that passes. Its trials record nothing."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from design.calculation import Trace, ratio_of

Option = TypeVar("Option")


def worst_ratio(check: Callable[[Trace, Option], object], option: Option) -> float:
    check(trace := Trace(), option)
    return trace.worst


class _FailedError(Exception):
    pass


class _Sieve(Trace):
    """Stops at the first failure, for most options of a search fail early."""

    def check(self, name: str, demand: float, capacity: float, *args: Any, **keys: Any) -> bool:
        if not 0 <= demand <= capacity and ratio_of(demand, capacity) > 1:
            raise _FailedError
        return True


def passes(check: Callable[..., object], *given: Any, **keys: Any) -> bool:
    """`check` takes a trace, and then what is given."""
    try:
        check(trace := _Sieve(), *given, **keys)
    except _FailedError:
        return False
    return trace.ok


def passing(
    options: Iterable[Option], check: Callable[[Trace, Option], object]
) -> Iterator[Option]:
    return (option for option in options if passes(check, option))


def first_passing(options: Iterable[Option], check: Callable[[Trace, Option], object]) -> Option:
    """Failing all, the one that comes nearest."""
    failed = []
    for option in options:
        if passes(check, option):
            return option
        failed.append(option)
    return min(failed, key=lambda option: worst_ratio(check, option))


def first_within(options: Iterable[Option], ratio: Callable[[Option], float]) -> Option:
    """The same, where an option's worst ratio is at hand."""
    failed = []
    for option in options:
        if ratio(option) <= 1:
            return option
        failed.append(option)
    return min(failed, key=ratio)


def check_worst(
    trace: Trace, cases: Iterable[Option], check: Callable[[Trace, Option], object]
) -> None:
    """Record the most used of several like cases."""
    if type(trace) in (Trace, _Sieve):  # which record nothing anyway
        for case in cases:
            check(trace, case)
    else:
        check(trace, max(cases, key=lambda case: worst_ratio(check, case)))


class _Usage(Trace):
    used = 0.0

    def check(self, name: str, demand: float, capacity: float, *args: Any, **keys: Any) -> bool:
        if not keys.get("is_detailing"):
            self.used = max(self.used, ratio_of(demand, capacity))
        return super().check(name, demand, capacity, *args, **keys)


def utilisation(check: Callable[[Trace, Option], object], option: Option) -> float:
    """The worst ratio, without the limits on sizes."""
    check(trace := _Usage(), option)
    return trace.used
