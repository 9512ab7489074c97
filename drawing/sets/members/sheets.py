"""The one sheet of a member: its views, scheme, specification, checks and notes."""

from collections.abc import Iterator
from typing import Any

from design.members.report import assumptions
from design.messages import Translator
from design.result import Result
from drawing.annotation.symbols import titled
from drawing.cautions import cautions, not_checked
from drawing.paper import NORMAL, Block, Sheet
from drawing.report.formulas import figure
from drawing.report.wording import cited_codes, unit_text
from drawing.sets.members.drafter import Drafter
from drawing.sets.members.figures import DRAFTERS
from drawing.sets.specification import specification
from drawing.sheet.binding import Leaf, bind
from drawing.sheet.packing import best_page
from drawing.sheet.tables import Cell, Row, notes, table
from drawing.words import tearing_notes

_ZOOMS = (1, 0.7, 1.4, 2)


def sheets(result: Result, say: Translator) -> list[Sheet]:
    drafter = DRAFTERS[result.kind](result, say)
    title = say(f"member_title.{result.kind}", mark=drafter.mark)
    shared = list(_tables(drafter))
    if scheme := drafter.scheme():
        shared.insert(0, Block.of(titled(scheme.ink, say("member_sheet.scheme"), NORMAL)))
    options = ([*DRAFTERS[result.kind](result, say, zoom).views(), *shared] for zoom in _ZOOMS)
    leaf = Leaf(result.kind.replace("_", "-"), title, best_page(options))
    return bind(say, result.job.title_block, say(drafter.set_mark), [leaf])


def _tables(drafter: Drafter[Any, Any]) -> Iterator[Block]:
    result, say = drafter.result, drafter.say
    key = "member_sheet.per_metre" if drafter.is_per_metre else "member_sheet.specification"
    yield specification(say, say(key, mark=drafter.mark), drafter.specification())
    yield from drafter.tables()
    if rows := list(_check_rows(result, say)):
        title, header = say("member_sheet.checks"), say.each("member_sheet.check_columns")
        yield table(title, (105, 30, 30, 20), [header], rows, header_height=10, row_height=6)
    basis = [say("member_sheet.basis", codes=codes)] if (codes := cited_codes(result)) else []
    precautions = (say(f"order.{note}", marks=marks) for note, marks in result.precautions.items())
    fracture = [*tearing_notes(say, result.z_classes), *precautions]
    closing = [*map(say, assumptions(result)), *cautions(result, say), *not_checked(result, say)]
    yield notes([*basis, *drafter.notes(), *fracture, *closing])


def _check_rows(result: Result, say: Translator) -> Iterator[Row]:
    """Of the combinations of loads, only the worst for each check; the report has them all."""
    repeated = [check for check in result.checks if check.element.startswith("combination")]
    worst = {check.name: check for check in sorted(repeated, key=lambda check: check.ratio)}
    for chapter in result.calculation.chapters.values():
        for check in chapter.checks:
            is_shown = check not in repeated or check is worst[check.name]
            if is_shown and check.demand and not check.is_detailing:
                *sides, unit = check.in_user_units()
                demand, capacity = (
                    figure(say, round(side, 3), 4) + unit_text(say, unit).replace("\xa0", " ")
                    for side in sides
                )
                heading, name = say(chapter.title), say(check.title)
                text = name if heading in name else f"{heading}: {name[0].lower()}{name[1:]}"
                yield [Cell(text, is_left=True), demand, capacity, say.number(check.ratio, ".3f")]
