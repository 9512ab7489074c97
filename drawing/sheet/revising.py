"""Draws a set as the next issue of an earlier one. Sheets are matched by what they show."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from design.frozen import frozen
from drawing.paper import Sheet, Text
from drawing.sheet.frame import LEFT_MARGIN, MARGIN
from drawing.sheet.history import PLAN, Action, Change, IssuedSheet, SheetPlan
from drawing.sheet.traces import changed_places, difference, trace_of

# Sheets name each other's numbers and list each other's changes, so the set is drawn until it
# agrees with itself: as a rule twice.
_MOST_PASSES = 8


@frozen
class Issue:
    earlier: Sequence[IssuedSheet] = ()
    revision: int = 0
    permit: str = ""
    has_clouds: bool = False


def issued(
    draw: Callable[[], list[Sheet]], issue: Issue, date: str, plan: SheetPlan
) -> tuple[list[Sheet], list[IssuedSheet]]:
    """The sheets, and a record of each in the same order. Those of annulled sheets follow."""
    plan = replace(plan, sheets=issue.earlier, kept={})
    for _ in range(_MOST_PASSES):
        token = PLAN.set(plan)
        try:
            sheets = draw()
        finally:
            PLAN.reset(token)
        records = _records(sheets, issue, date)
        if not issue.revision or _agrees(records, plan.sheets):
            return sheets, records
        plan = replace(plan, sheets=records)
    raise AssertionError("the sheets of a revision do not settle")


def _agrees(found: Sequence[IssuedSheet], planned: Sequence[IssuedSheet]) -> bool:
    return list(found) == list(planned) and all(
        first.clouds == second.clouds for first, second in zip(found, planned, strict=True)
    )


def _records(sheets: Sequence[Sheet], issue: Issue, date: str) -> list[IssuedSheet]:
    def change(action: Action) -> Change:
        return Change(issue.revision, action, issue.permit, date)

    matches, records = _matches(sheets, issue.earlier), list[IssuedSheet]()
    files = len(issue.earlier)
    for index, sheet in enumerate(sheets):
        new = IssuedSheet(
            sheet.set_mark,
            sheet.number,
            file="",
            name=sheet.name,
            title=sheet.title,
            date=date,
            shows=sheet.shows,
            size=(sheet.width, sheet.height),
            traces=list(map(trace_of, sheet.ink)),
            dated=sheet.dated,
        )
        if (old := matches.get(index)) is None:
            files += 1
            new = replace(new, file=f"{files:02}-{sheet.name}")
            used = [s.number for s in (*issue.earlier, *records) if s.set_mark == sheet.set_mark]
            if issue.revision:
                number = max(used) + 1 if used else sheet.number
                new = replace(new, number=number, changes=(change("new"),))
        elif any(difference(old.undated, new.undated)):
            changes = (*old.changes, change("replaced"))
            new = replace(new, number=old.number, file=old.file, changes=changes)
            if issue.has_clouds and new.size == old.size:
                frame = (
                    LEFT_MARGIN + 2,
                    MARGIN + 2,
                    sheet.width - MARGIN - 2,
                    sheet.height - MARGIN - 2,
                )
                places = changed_places(old.undated, sheet.ink[: len(new.undated)], frame)
                new = replace(new, clouds=tuple(places))
        else:
            new = replace(old, shows=sheet.shows)
        records.append(new)
    kept = {old.file for old in matches.values()}
    for old in issue.earlier:
        if old.is_annulled:
            records.append(old)
        elif old.file not in kept:
            changes = (*old.changes, change("annulled"))
            records.append(replace(old, changes=changes, traces=[], dated=0, clouds=()))
    return records


def _matches(sheets: Sequence[Sheet], earlier: Sequence[IssuedSheet]) -> dict[int, IssuedSheet]:
    """By the index of a sheet, the earlier one of its sort that is most like it."""
    old_words = [{words for _, words, _ in old.undated} for old in earlier]
    pairs = []
    for index, sheet in enumerate(sheets):
        words = {item.string for item in sheet.ink if isinstance(item, Text)}
        for place, old in enumerate(earlier):
            if (old.set_mark, old.name) != (sheet.set_mark, sheet.name) or old.is_annulled:
                continue
            shared = _likeness(old.shows, sheet.shows)
            if shared or not sheet.shows:
                score = shared + (old.title == sheet.title) + _likeness(old_words[place], words)
                pairs.append((-score, index, place))
    found: dict[int, int] = {}
    for _, index, place in sorted(pairs):
        if index not in found and place not in found.values():
            found[index] = place
    return {index: earlier[place] for index, place in found.items()}


def _likeness(first: Collection[str], second: Collection[str]) -> float:
    return len({*first} & {*second}) / max(1, len({*first, *second}))
