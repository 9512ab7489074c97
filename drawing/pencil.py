"""Numbers that run through a sheet are pencilled while a view is drawn, and inked on the sheet.

So a view is drawn once, whatever comes before it. A pencilled number keeps room for two figures.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Literal

Series = Literal["cut", "detail", "weld", "sheet"]

ON_EACH_SHEET: Mapping[Series, int] = {"cut": 1, "detail": 1, "weld": 1}

_OPENING = "\ue010"
_MARK = re.compile(f"{_OPENING}(([a-z]+):[0-9a-f]*):([0-9]+)\ue011")
_LETTERS = "АБВГДЕЖИКЛМНПРСТУФШЭЮЯ"


def pencilled(series: Series, owner: str, place: int = 0) -> str:
    """Those of one owner are numbered together, by their places."""
    return f"{_OPENING}{series}:{owner.encode('utf-8', 'replace').hex()}:{place}\ue011"


def as_wide(string: str) -> str:
    return _MARK.sub(lambda found: "Ш" if found[2] == "detail" else "00", string)


def pen(strings: Iterable[str], firsts: Mapping[Series, int]) -> Callable[[str], str]:
    """What inks the series of `firsts`, each from its number there, in the order of `strings`."""
    places: dict[tuple[str, str], dict[int, str]] = {}
    for string in (string for string in strings if _OPENING in string):
        for found in _MARK.finditer(string):
            places.setdefault((found[2], found[1]), {})[int(found[3])] = found[0]
    names: dict[str, str] = {}
    for series, first in firsts.items():
        marks = (own[n] for (of, _), own in places.items() if of == series for n in sorted(own))
        spell = _letter if series == "detail" else str
        names |= {mark: spell(number) for number, mark in enumerate(marks, first)}
    return partial(written_out, names=names)


def written_out(string: str, names: Mapping[str, str]) -> str:
    """`names` are by what was pencilled. Other marks stay."""
    if _OPENING not in string:
        return string
    return _MARK.sub(lambda found: names.get(found[0], found[0]), string)


def _letter(number: int) -> str:
    repeats, place = divmod(number - 1, len(_LETTERS))
    return _LETTERS[place] * (repeats + 1)
