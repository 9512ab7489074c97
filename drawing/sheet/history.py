"""What became of each sheet from issue to issue: GOST R 21.101-2026, section 7."""

from collections.abc import Callable, Sequence
from contextvars import ContextVar
from dataclasses import field
from typing import Any, Literal, TypeVar

from design.frozen import frozen
from design.job import Logo
from design.messages import Translator
from drawing.paper import Box
from drawing.sheet.traces import Trace

Action = Literal["replaced", "new", "annulled"]
Made = TypeVar("Made")


@frozen
class Change:
    """A row of the table of changes."""

    revision: int
    action: Action
    permit: str = ""
    date: str = ""


@frozen
class IssuedSheet:
    set_mark: str
    number: int
    file: str  # without its folder and its extension
    name: str
    title: str
    date: str  # of its signatures
    changes: tuple[Change, ...] = ()
    clouds: tuple[Box, ...] = field(default=(), compare=False)
    shows: tuple[str, ...] = field(default=(), compare=False)
    size: tuple[int, int] = field(default=(0, 0), compare=False)
    traces: list[Trace] = field(default_factory=list, compare=False, repr=False)
    dated: int = field(default=0, compare=False)  # as a `Sheet` has it

    @property
    def is_annulled(self) -> bool:
        return bool(self.changes) and self.changes[-1].action == "annulled"

    @property
    def undated(self) -> list[Trace]:
        return self.traces[: len(self.traces) - self.dated]

    def action_in(self, revision: int) -> Action | None:
        return next((row.action for row in self.changes if row.revision == revision), None)

    def remark(self, say: Translator) -> str:
        """For the list of sheets, as in clause 7.4.4: «Изм. 1; 2 (Зам.)»."""
        if not self.changes:
            return ""
        numbers = "; ".join(str(row.revision) for row in self.changes)
        return say(
            "revision.remark", numbers=numbers, action=action_word(say, self.changes[-1].action)
        )


def action_word(say: Translator, action: Action) -> str:
    words = {
        "replaced": "revision.replaced",
        "new": "revision.new",
        "annulled": "revision.annulled",
    }
    return say(words[action])


@frozen
class SheetPlan:
    """The sheets' numbers and changes, in the order of drawing, and what their office asks."""

    sheets: Sequence[IssuedSheet] = ()
    first_number: int = 1
    formats: tuple[str, ...] = ()  # those that the office allows; none for all
    logo: Logo = ()
    kept: dict[str, Any] | None = None  # what `once` has made in this issue

    def sheet(self, set_mark: str, place: int) -> IssuedSheet | None:
        """`place` counts from 1."""
        drawn = [s for s in self.sheets if s.set_mark == set_mark and not s.is_annulled]
        return drawn[place - 1] if place <= len(drawn) else None

    def changed(self, set_mark: str) -> list[IssuedSheet]:
        """All the sheets of a set by number, or none if it was never changed."""
        own = [sheet for sheet in self.sheets if sheet.set_mark == set_mark]
        return sorted(own, key=lambda s: s.number) if any(s.changes for s in own) else []


# Set round a kind's drawing code, which therefore knows nothing of revisions.
PLAN: ContextVar[SheetPlan] = ContextVar("plan", default=SheetPlan())  # noqa: B039


def sheet_number(set_mark: str, place: int) -> int:
    """What the sheet that is drawn in this place is called. Every reference to a sheet asks."""
    plan = PLAN.get()
    planned = plan.sheet(set_mark, place)
    return planned.number if planned else plan.first_number + place - 1


def once(name: str, make: Callable[..., Made], *arguments: object) -> Made:
    """For what names no sheet, and so is the same in each pass of a revision."""
    kept = PLAN.get().kept
    if kept is None:
        return make(*arguments)
    if name not in kept:
        kept[name] = make(*arguments)
    made: Made = kept[name]
    return made
