"""Reads the catalogue's CSV files, and finds a name however it was typed."""

import csv
import difflib
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from design.errors import RefusedError
from design.messages import Message, message

_LEAST_LIKENESS = 0.6
_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТУХ×*,∟ЭІ", "ABEKMHOPCTYXXX.LEI")


@cache
def read_table(name: str) -> list[dict[str, str]]:
    source = Path(__file__).parent / "data" / f"{name}.csv"
    return list(csv.DictReader(source.read_text("utf-8").splitlines()))


def fold(name: str) -> str:
    """One spelling for any case, spacing, dash, decimal sign, and Latin or Cyrillic twin."""
    return re.sub(r"[\s_\-‐-―−]", "", name.upper()).translate(_LOOK_ALIKES)


def nearest(name: str, known: Iterable[str]) -> str:
    typed = fold(name)[:100]
    return max(known, key=lambda one: difflib.SequenceMatcher(None, typed, fold(one)).ratio())


def near_name(name: str, known: Iterable[str]) -> str | None:
    """The nearest, if it is near enough to have been meant."""
    best = nearest(name, [*known, ""])
    likeness = difflib.SequenceMatcher(None, fold(name)[:100], fold(best)).ratio()
    return best if best and likeness >= _LEAST_LIKENESS else None


def nearest_hint(name: str, known: Iterable[str]) -> Message | str:
    """The end of a refusal: the nearest name, or nothing."""
    near = near_name(name, known)
    return message("fault.nearest", nearest=near) if near else ""


def find_name(name: str, known: Iterable[str]) -> str:
    """The known spelling of `name`. Refuses an unknown one and offers the nearest."""
    spellings = {fold(one): one for one in known}
    if fold(name) in spellings:
        return spellings[fold(name)]
    choices = list(spellings.values())
    key = "fault.unknown_choice" if len(choices) <= 12 else "fault.unknown_name"
    raise RefusedError(
        message(key, value=name[:60], nearest=nearest(name, choices), choices=choices)
    )
