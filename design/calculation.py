"""The record of a calculation. A formula is written once: it is both run and printed."""

import math
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass, field

from design.frozen import frozen
from design.messages import Message, scoped

FUNCTIONS = {
    **{name: getattr(math, name) for name in ("sqrt", "pi", "sin", "cos", "tan", "exp", "log")},
    **{"min": min, "max": max, "abs": abs},
}
_GLOBALS = {"__builtins__": {}, **FUNCTIONS}


class Formula:
    """`Formula("N_b = phi * A * R_y", unit, name, clause)`, in N, mm and MPa.

    `name` is a key of the catalogue's `step` group; `clause` is a key of an edition's clauses.
    """

    def __init__(self, equation: str, unit: str, name: str, clause: str) -> None:
        self.symbol, self.expression = equation.split(" = ")
        self.unit, self.name, self.clause = unit, name, clause
        self.code = compile(self.expression, self.symbol, "eval")

    def evaluate(self, inputs: Mapping[str, float]) -> float:
        value: float = eval(self.code, _GLOBALS, inputs)
        return value


@frozen
class Step:
    formula: Formula
    inputs: Mapping[str, float]
    value: float
    clause: Message


@dataclass(frozen=True)
class Check:
    """A demand against its capacity. A ratio above 1 fails."""

    element: str
    name: str
    clause: Message
    demand: float
    capacity: float
    unit: str
    is_detailing: bool = False  # a limit on a size, which says nothing of utilisation
    kind: str = ""  # of job, which may word the title and the remedy its own way
    advice: Message | None = None  # a remedy with figures, in place of the usual one

    @property
    def ratio(self) -> float:
        return ratio_of(self.demand, self.capacity)

    @property
    def ok(self) -> bool:
        return 0 <= self.demand <= self.capacity or self.ratio <= 1

    @property
    def title(self) -> Message:
        return scoped("check", self.name, self.kind)

    @property
    def remedy(self) -> Message:
        return self.advice or scoped("remedy", self.name, self.kind)

    def in_user_units(self) -> tuple[float, float, str]:
        divisor, unit = USER_UNITS.get(self.unit, (1, self.unit))
        return self.demand / divisor, self.capacity / divisor, unit


USER_UNITS = {"N": (1e3, "kN"), "Nmm": (1e6, "kNm")}
NO_CAPACITY_RATIO = 999.0


def ratio_of(demand: float, capacity: float) -> float:
    if capacity <= 0:
        return NO_CAPACITY_RATIO if demand > 0 else 0.0
    # Rounding keeps 1.2 × 5 against 6 from failing on its last bit.
    return round(demand / capacity, 10)


@dataclass
class Chapter:
    """All that was computed for one element, in order."""

    element: str
    title: Message
    entries: list[Step | Check | Message] = field(default_factory=list)

    @property
    def checks(self) -> list[Check]:
        return [entry for entry in self.entries if isinstance(entry, Check)]


class Trace:
    """Runs formulas and checks. This base class records nothing, for search loops."""

    def __init__(self) -> None:
        self.worst = 0.0

    @property
    def ok(self) -> bool:
        return self.worst <= 1

    def step(self, formula: Formula, /, **inputs: float) -> float:
        value: float = eval(formula.code, _GLOBALS, inputs)  # not by a call: searches live here
        return value

    def say(self, key: str, /, **fields: object) -> None:
        """Add a sentence: a given value, a choice, the start of a topic."""

    def check(
        self,
        name: str,
        demand: float,
        capacity: float,
        unit: str,
        clause: str,
        *,
        is_detailing: bool = False,
        advice: Message | None = None,
    ) -> bool:
        if 0 <= demand < self.worst * capacity <= capacity:
            return True
        ratio = ratio_of(demand, capacity)
        self.worst = max(self.worst, ratio)
        return ratio <= 1


class Recorder(Trace):
    """A trace that writes one chapter."""

    def __init__(self, chapter: Chapter, clauses: Mapping[str, Message], kind: str = "") -> None:
        super().__init__()
        self._chapter, self._clauses, self._kind = chapter, clauses, kind

    def step(self, formula: Formula, /, **inputs: float) -> float:
        value = formula.evaluate(inputs)
        self._chapter.entries.append(Step(formula, inputs, value, self._clauses[formula.clause]))
        return value

    def say(self, key: str, /, **fields: object) -> None:
        self._chapter.entries.append(Message(key, fields))

    def check(
        self,
        name: str,
        demand: float,
        capacity: float,
        unit: str,
        clause: str,
        *,
        is_detailing: bool = False,
        advice: Message | None = None,
    ) -> bool:
        element, cited = self._chapter.element, self._clauses[clause]
        self._chapter.entries.append(
            Check(element, name, cited, demand, capacity, unit, is_detailing, self._kind, advice)
        )
        return super().check(name, demand, capacity, unit, clause)


class Calculation:
    """The chapters of one design, with its warnings."""

    def __init__(self, clauses: Mapping[str, Message], kind: str = "") -> None:
        self._clauses, self._kind = clauses, kind
        self.chapters: dict[str, Chapter] = {}
        self.warnings: list[Message] = []

    def chapter(self, element: str, title: Message) -> Trace:
        """Open an element's chapter, or go on with it."""
        chapter = self.chapters.setdefault(element, Chapter(element, title))
        return Recorder(chapter, self._clauses, self._kind)

    def blank(self) -> "Calculation":
        """For a trial whose chapters may be taken in."""
        return Calculation(self._clauses, self._kind)

    def warn(self, key: str, /, **fields: object) -> None:
        if (warning := Message(key, fields)) not in self.warnings:
            self.warnings.append(warning)

    @property
    def checks(self) -> list[Check]:
        return [check for chapter in self.chapters.values() for check in chapter.checks]

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)

    def utilisation(self, element: str) -> float:
        """Its worst ratio, without the limits on sizes."""
        return max(check.ratio for check in self.chapters[element].checks if not check.is_detailing)

    def governing_checks(self, left_out: Container[str]) -> Iterator[tuple[Chapter, Check]]:
        """Of each element that has any."""
        for chapter in self.chapters.values():
            if chapter.element not in left_out and (worst := governing(chapter.checks)):
                yield chapter, worst


def governing(checks: list[Check]) -> Check | None:
    """The worst failed check or, when all pass, the most used one."""
    telling = [check for check in checks if not check.is_detailing or not check.ok]
    return max(telling, key=lambda check: check.ratio, default=None)
