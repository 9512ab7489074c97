"""Numbers as they are typed: either decimal sign, grouped digits, a typographic minus."""

import math
import re
from collections.abc import Iterable

from design.errors import RefusedError
from design.frozen import frozen
from design.messages import message
from design.units import find_unit, split_quantity

_MINUSES = str.maketrans("−‐‑‒–—﹣－еЕ", "--------eE")
_NUMBER = re.compile(r"'?([-+]?) ?([0-9.,][0-9 '’.,]{0,40})([eE][-+]?[0-9]{1,3})?")
_PLAIN = re.compile(r"\d+(?:[.,]\d*)?|[.,]\d+")
_GROUPED = re.compile(r"[1-9]\d{0,2}([ '’.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")  # 1,234: a fraction, or thousands


@frozen
class Habits:
    """What some cells show of the way in which their numbers are written."""

    decimal_signs: frozenset[str]
    group_signs: frozenset[str]
    has_integers: bool


def habits_of(cells: Iterable[str]) -> Habits:
    decimals, groups, integers = set(), set(), False
    for cell in cells:
        figures, unit = split_quantity(cell)
        if unit and not find_unit(unit):
            continue
        found = _NUMBER.fullmatch(figures.translate(_MINUSES))
        if not found or (_EITHER.fullmatch(found[2]) and not found[3]):
            continue
        digits = found[2]
        integers |= digits.isdigit()
        if not _PLAIN.fullmatch(digits):
            if not (grouped := _GROUPED.fullmatch(digits)):
                continue
            groups.add(grouped[1])
            digits = digits.replace(grouped[1], "")
        decimals |= {sign for sign in ".," if sign in digits}
    return Habits(frozenset(decimals), frozenset(groups), integers)


def parse_number(
    text: str, column: Habits, table: Habits, separator: str, *, may_be_large: bool = False
) -> float:
    """Raises `RefusedError`. The habits settle "1,234"; where it may be large, only they do."""
    if found := _NUMBER.fullmatch(text.translate(_MINUSES)):
        sign, digits, exponent = found.groups("")
        if (either := _EITHER.fullmatch(digits)) and not exponent:
            is_decimal = _is_decimal(either[1], column, table, separator, may_be_large)
            if is_decimal is None:
                raise RefusedError(message("table.ambiguous_number", value=text))
            digits = digits if is_decimal else digits.replace(either[1], "")
        elif not _PLAIN.fullmatch(digits) and (grouped := _GROUPED.fullmatch(digits)):
            digits = digits.replace(grouped[1], "")
        if _PLAIN.fullmatch(digits):
            value = float(sign + digits.replace(",", ".") + exponent)
            if math.isfinite(value):
                return value
    raise RefusedError(message("fault.not_number", value=text[:60]))


def _is_decimal(
    sign: str, column: Habits, table: Habits, separator: str, may_be_large: bool
) -> bool | None:
    for habits in (column, table):
        if (sign in habits.decimal_signs) != (sign in habits.group_signs):
            return sign in habits.decimal_signs
        if habits.decimal_signs:
            return None
    if may_be_large:
        return None
    if sign == "." or separator == ";":
        return True
    # A whole column with three places is a program's export; 0 beside 3,000 may be either.
    return True if separator != "," and not column.has_integers else None
