"""Tells which column a heading names, and in what unit."""

import re
from collections.abc import Iterable

from design.catalog.tables import fold
from design.frozen import frozen
from design.units import find_unit, unit_of_key

FORCE_KN, LENGTH_M = "kn", "m"  # as the suffixes of keys name them

_BRACKETED = re.compile(r"(.*?)[\s,]*[(\[]([^()\[\]]*)[)\]]")
_SUFFIXED = (re.compile(r"(.*),\s*([^,]+)"), re.compile(r"(.*)[\s_](\S+)"))


@frozen
class Column:
    """What a caller looks for. Case, spaces, dots and Latin or Cyrillic twins do not matter."""

    name: str
    aliases: tuple[str, ...] = ()
    required: bool = True
    width: int = 1  # how many columns its heading may stand over
    may_repeat: bool = False  # its later namesakes are among the table's other columns


@frozen
class Heading:
    """A column as the file has it."""

    index: int
    text: str
    label: str  # the text without its unit
    unit: str = ""

    @property
    def letter(self) -> str:
        """As a spreadsheet names the column."""
        first, last = divmod(self.index, 26)
        return (chr(64 + first) if first else "") + chr(65 + last)


def spelling(text: str) -> str:
    return re.sub(r"[.:]", "", fold(text.upper().replace("Ё", "Е").strip("*#'\" ") or text))


def is_unit(text: str) -> bool:
    """A lone C is a name far more often than degrees."""
    name = text.strip("()[] ")
    return name == "%" or (len(name) < 20 and fold(name) != "C" and find_unit(name) is not None)


def measures(unit: str, key: str) -> bool:
    """Whether a unit is one of those that a key's value may be given in."""
    given, wanted = find_unit(unit), find_unit(unit_of_key(key))
    return given is not None and wanted is not None and given.dimension == wanted.dimension


def split_unit(index: int, text: str) -> Heading:
    """Reads "N, кН", "N (tf)" and "x_m"."""
    if len(text) <= 200:
        for pattern in (_BRACKETED, *_SUFFIXED):
            if (found := pattern.fullmatch(text)) and found[1] and is_unit(found[2]):
                label, unit = found[1].strip(), found[2].strip()
                # In "Force N" and "Усилие (N)" the letter is the force's symbol, not newtons.
                if unit.upper() == "N" and (text == f"{label} {unit}" or not label.isascii()):
                    unit = ""
                return Heading(index, text, label, unit)
    return Heading(index, text, text)


class Vocabulary:
    """The caller's columns, by every spelling."""

    def __init__(self, columns: Iterable[Column]) -> None:
        self.columns = tuple(columns)
        self._names = {spelling(alias): c.name for c in self.columns for alias in c.aliases}
        self._names |= {spelling(column.name): column.name for column in self.columns}

    def read(self, index: int, text: str) -> tuple[str | None, Heading]:
        """The name of the column that a heading means, if any."""
        heading = split_unit(index, text)
        if name := self._names.get(spelling(text)) or self._names.get(spelling(heading.label)):
            return name, heading
        # A known name with a unit that we do not know: `Table.scale` will say so.
        for pattern in (_BRACKETED, _SUFFIXED[0]):
            found = pattern.fullmatch(text[:200])
            if found and (name := self._names.get(spelling(found[1]))):
                return name, Heading(index, text, found[1], found[2].strip())
        return None, heading
