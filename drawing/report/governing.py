"""Chooses what the brief report works out: each sort of check, where it is most used."""

from collections.abc import Sequence

from design.calculation import Chapter, Check, Step
from design.messages import Message
from drawing.report.items import Entry

SHORT_STEPS = 100  # a calculation of no more is given whole


def governing_entries(chapters: Sequence[Chapter]) -> list[list[Entry]]:
    """For each chapter. One with no checks, such as the loads, is what the others rest on."""
    steps = sum(isinstance(entry, Step) for chapter in chapters for entry in chapter.entries)
    if steps <= SHORT_STEPS:
        return [chapter.entries for chapter in chapters]
    worst: dict[str, Check] = {}
    for check in (check for chapter in chapters for check in chapter.checks):
        is_telling = not check.is_detailing or not check.ok
        if is_telling and (check.name not in worst or check.ratio > worst[check.name].ratio):
            worst[check.name] = check
    shown = {id(check) for check in worst.values()}
    return [
        _leading_to(chapter.entries, shown) if chapter.checks else chapter.entries
        for chapter in chapters
    ]


def _leading_to(entries: Sequence[Entry], shown: set[int]) -> list[Entry]:
    """Those checks, the steps that their figures come from, and the sentences over them."""
    kept: list[Entry] = []
    wanted: set[float] = set()
    is_own = False  # between a shown check and the check before it
    needs_topic = was_topic = False
    first_working = next(i for i, entry in enumerate(entries) if not isinstance(entry, Message))
    for index, entry in reversed(list(enumerate(entries))):
        if isinstance(entry, Message):
            is_kept = needs_topic or was_topic or (index < first_working and bool(kept))
            needs_topic, was_topic = False, is_kept
        elif isinstance(entry, Check):
            is_kept = is_own = id(entry) in shown
            wanted |= {entry.demand, entry.capacity} if is_kept else set()
        elif is_kept := is_own or abs(entry.value) in wanted:
            wanted = wanted - {abs(entry.value)} | set(map(abs, entry.inputs.values()))
        if not isinstance(entry, Message):
            needs_topic, was_topic = needs_topic or is_kept, False
        if is_kept:
            kept.append(entry)
    return kept[::-1]
