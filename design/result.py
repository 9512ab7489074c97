"""A finished design of any kind, and its form as result.json."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeVar

from design.calculation import Calculation, Chapter, Check, governing
from design.job import Job
from design.messages import Guess, Language, Message, Translator, message
from design.model import takeoff
from design.model.records import Model

RESULT_FORMAT = 1
Structure = TypeVar("Structure")


class OnDemand(Mapping[str, Any]):
    """Each value is worked out when it is first read."""

    def __init__(self, **makers: Callable[[], Any]) -> None:
        self._makers = {key: cache(make) for key, make in makers.items()}

    def __getitem__(self, key: str) -> Any:
        return self._makers[key]()

    def __iter__(self) -> Iterator[str]:
        return iter(self._makers)

    def __len__(self) -> int:
        return len(self._makers)


@dataclass(frozen=True)
class Result:
    job: Job
    calculation: Calculation
    values: Mapping[str, float | str]
    model: Model | None  # None when a check fails
    not_checked: tuple[Message, ...]
    structure: object  # the kind's own description, for its sheets and pictures
    extras: Mapping[str, Any] = field(default_factory=dict)  # the kind's keys of result.json
    twins: Mapping[str, str] = field(default_factory=dict)  # element → its mirror image
    z_classes: Mapping[takeoff.Stock, int] = field(default_factory=dict)  # against tearing
    precautions: Mapping[str, list[str]] = field(default_factory=dict)  # note → its marks
    ifc_model: Model | None = None  # of a calculator, whose own sheet is its specification
    revision: int = 0  # of the set that it is written into

    def structure_as(self, expected: type[Structure]) -> Structure:
        if not isinstance(self.structure, expected):
            raise TypeError(f"a {self.kind} result holds no {expected.__name__}")
        return self.structure

    @property
    def kind(self) -> str:
        return self.job.kind

    @property
    def ok(self) -> bool:
        return self.calculation.ok

    @property
    def checks(self) -> list[Check]:
        return self.calculation.checks

    @property
    def governing(self) -> Check | None:
        return governing(self.checks)

    @property
    def guesses(self) -> tuple[Guess, ...]:
        """What the input left open, and how it was read."""
        found: list[Guess] = []
        for said in (*self.job.guesses, *self.calculation.warnings):
            if isinstance(said, Guess) and said not in found:
                found.append(said)
        return tuple(found)

    @property
    def warnings(self) -> list[Message]:
        """First the guesses that would change the design if they were wrong."""
        decisive = [guess for guess in self.guesses if guess.is_decisive]
        return [*decisive, *without_guesses(self.calculation.warnings)]

    def heading(self, chapter: Chapter) -> Message:
        """A chapter's title, naming its element and that element's mirror image."""
        twins = [twin for twin, first in self.twins.items() if first == chapter.element]
        return message(chapter.title.key, element=[chapter.element, *twins], **chapter.title.fields)

    def verdict(self) -> list[Message]:
        """Passed or failed, the governing check and, if it fails, a remedy."""
        sentences = [message("report.passed" if self.ok else "report.failed")]
        if worst := self.governing:
            element = self.heading(self.calculation.chapters[worst.element])
            fields = {"check": worst.title, "clause": worst.clause, "ratio": worst.ratio}
            is_cited = worst.clause.key != "code.statics"
            words = "report.governing" if is_cited else "report.governing_uncited"
            sentences.append(message(words, element=element, **fields))
            if not worst.ok:
                sentences.append(message("report.remedy", remedy=worst.remedy))
        return sentences

    def to_dict(self, lang: Language = "ru") -> dict[str, Any]:
        say = Translator(lang)
        worst, model = self.governing, self.model or self.ifc_model
        return {
            "format": RESULT_FORMAT,
            "kind": self.kind,
            "ok": self.ok,
            "revision": self.revision,
            "governing": worst and _check(worst, say),
            "values": {name: _tidy(value) for name, value in self.values.items()},
            "guesses": [say(guess) for guess in self.guesses],
            "warnings": [say(warning) for warning in self.warnings],
            "not_checked": [say(item) for item in self.not_checked],
            "marks": [_mark(mark) for mark in takeoff.marks(model)] if model else [],
            **self.extras,
            "checks": [_check(check, say) for check in self.checks],
        }

    def to_json(self, lang: Language = "ru") -> str:
        return json.dumps(self.to_dict(lang), ensure_ascii=False, indent=1, allow_nan=False) + "\n"


def without_guesses(warnings: Iterable[Message]) -> list[Message]:
    """For a page that has told the guesses already."""
    return [warning for warning in warnings if not isinstance(warning, Guess)]


def _tidy(value: float | str) -> float | str:
    return float(f"{value:.8g}") if isinstance(value, float) else value


def _check(check: Check, say: Translator) -> dict[str, Any]:
    demand, capacity, unit = check.in_user_units()
    row = {
        "element": check.element,
        "name": check.name,
        "title": say(check.title),
        "clause": say(check.clause),
        "demand": _tidy(demand),
        "capacity": _tidy(capacity),
        "unit": unit,
        "ratio": check.ratio,
        "detailing": check.is_detailing,
    }
    return row if check.ok else {**row, "remedy": say(check.remedy)}


def _mark(mark: takeoff.Mark) -> dict[str, Any]:
    parts = [
        {
            "position": row.part.position,
            "role": row.part.role,
            "section": row.part.shape.name,
            "steel": row.part.steel,
            "length_mm": row.length,
            "count": row.count,
            "mass_each_kg": row.part.mass_kg,
        }
        for row in mark.rows
    ]
    masses = {"mass_kg": mark.mass_kg, "mass_of_all_kg": takeoff.mass_of_all([mark])}
    return {"mark": mark.name, "count": mark.count, **masses, "parts": parts}
