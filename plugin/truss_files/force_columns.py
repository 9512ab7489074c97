"""Which columns of a table of forces hold axial forces, and which bend the members."""

import re
from collections.abc import Iterator

from design.frozen import frozen
from design.messages import Guess, guess, message
from design.units import split_quantity
from plugin.tables import FORCE_KN, Heading, Table
from plugin.tables.header import words
from plugin.tables.headings import measures
from plugin.truss_files.cases import is_case, is_sum, may_be_case
from plugin.truss_files.columns import MOST_NAMED, lacking

MOMENT_KNM = "knm"
TENSION, COMPRESSION = (re.compile(stems, re.I) for stems in ("раст|tension", "сжат|compress"))

_SUBSCRIPT = r"[\s_]?([kкxхyуz]|кр|изг|\d{1,2})?[\s_]?(max|min|макс|мин)?"
_MOMENT = re.compile(rf"[MМ]{_SUBSCRIPT}|.*(момент|moment|bending).*", re.I)
_SHEAR = re.compile(rf"[QV]{_SUBSCRIPT}|F[yz]|.*(попереч|перерез|shear).*", re.I)
_NOT_A_FORCE = re.compile(
    r"R[xyz]|L|НС|КРТ|СТ|КС|(длин[аы]|length|примеч|note|remark|comment|коммент|тип\b|type|стал[ьи]|"
    r"steel|масса|mass|площ|area|node|узел|критер|жестк|жёстк).*",
    re.I,
)
_NUMERAL = re.compile(r"[-+−–]?\s?[.,]?\d[\d\s.,']*(E[-+]?\d+)?", re.I)


@frozen
class ForceColumns:
    axial: list[Heading]  # N, or else one for each combination
    moments: list[Heading]
    shears: list[Heading]
    guesses: list[Guess]


def force_columns(table: Table) -> ForceColumns:
    moments = list(filter(bends, table.others))
    shears = [c for c in table.others if _SHEAR.fullmatch(c.label) and c not in moments]
    rest = [
        column
        for column in table.others
        if column not in (*moments, *shears)
        and not _NOT_A_FORCE.fullmatch(column.label)
        and (not column.unit or measures(column.unit, FORCE_KN))
    ]
    axial = _axial(table, rest)
    for place, heading in enumerate(axial):
        if any(earlier.label == heading.label for earlier in axial[:place]):
            cause = message("fault.repeated_name", name=heading.label)
            raise table.error(cause, heading)
        if not table.cells(heading):
            raise table.error(message("fault.empty_column"), heading)
    unread = [column for column in (*rest, *table.unheaded) if column not in axial]
    return ForceColumns(axial, moments, shears, list(_unread(table, unread, axial)))


def _axial(table: Table, columns: list[Heading]) -> list[Heading]:
    found = [c for c in columns if names_a_force(c) or _holds_numbers(table, c)]
    if force := table.heading("force"):
        if table.heading("combination") or table.heading("case"):
            return [force]
        return [force, *(column for column in found if column.label[0] in "Nn")]
    extremes = [[c for c in found if way.search(c.label)] for way in (TENSION, COMPRESSION)]
    if all(extremes):
        # The other columns of such a table are the steps that led to these.
        return [column for some in extremes for column in some]
    if not found:
        raise lacking(table, "N / усилие")
    return found


def bends(column: Heading) -> bool:
    return bool(_MOMENT.fullmatch(column.label)) or measures(column.unit, MOMENT_KNM)


def names_a_force(column: Heading) -> bool:
    label = column.label
    is_extreme = TENSION.search(label) or COMPRESSION.search(label)
    is_numbered = re.fullmatch(r"N?[\s_]?\d+|N[\s_]?(max|min)", label, re.I)
    is_load = is_case(label) or may_be_case(label) or is_sum(label)
    return bool(measures(column.unit, FORCE_KN) or is_extreme or is_numbered or is_load)


def _holds_numbers(table: Table, column: Heading) -> bool:
    """One is enough: a stray word among the rest is then refused at its cell."""

    def is_number(text: str) -> bool:
        figures, unit = split_quantity(text)
        return bool(_NUMERAL.fullmatch(figures)) and (not unit or measures(unit, FORCE_KN))

    return any(not isinstance(cell, str) or is_number(cell) for cell in table.cells(column))


def _unread(table: Table, columns: list[Heading], axial: list[Heading]) -> Iterator[Guess]:
    """Beside a column for each combination, any other may be one that went wrong."""
    are_extremes = all(TENSION.search(c.label) or COMPRESSION.search(c.label) for c in axial)
    is_wide = not table.heading("force") and not are_extremes

    def is_doubtful(column: Heading) -> bool:
        if not column.text:
            return _holds_numbers(table, column) and column.index > axial[0].index
        if is_wide:
            return column.index > axial[0].index or not table.cells(column)
        is_list = any(" " in words(cell) for cell in table.cells(column))  # of a sum's cases
        return not are_extremes and names_a_force(column) and not is_list

    for is_decisive in (True, False):
        names = [
            f"{column.letter} ({column.text[:40]})" if column.text else column.letter
            for column in columns
            if is_doubtful(column) == is_decisive and (is_decisive or column.text)
        ]
        if names:
            yield guess("reading.unread", is_decisive=is_decisive, columns=names[:MOST_NAMED])
