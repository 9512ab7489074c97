"""Work that other cores may do meanwhile. Its answer must not depend on where or when it is done.

So a task is a module's function of values that can be pickled, and reads no context variable.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from contextvars import ContextVar, copy_context
from functools import partial
from typing import Any, Generic, ParamSpec, TypeVar

Given = ParamSpec("Given")
Answer = TypeVar("Answer")


class Task(Generic[Answer]):
    """Call it for its answer."""

    def __init__(self, crew: "Crew", work: Callable[[], Answer], *, can_wait: bool) -> None:
        self._crew, self.work, self.can_wait = crew, work, can_wait
        self.answers: list[Answer] = []
        self.is_collected = False

    def __call__(self) -> Answer:
        if not self.is_collected:
            self._crew.finish(self)
            self.is_collected = True
            self._crew.watch()
        return self.answers[0]

    def do(self) -> None:
        self.answers.append(self.work())

    def attempt(self) -> None:
        """Out of turn. If it fails, it is done again for the caller who expects its errors."""
        with suppress(Exception):
            self.do()


class Crew:
    """Of this process alone, which does each task when its answer is asked for."""

    def __init__(self) -> None:
        self.watch: Callable[[], None] = lambda: None  # told of progress; it may raise, to cancel
        self._tasks: list[Task[Any]] = []

    @property
    def share_done(self) -> float:
        """By the answers that were collected, which is the same on any number of cores."""
        return sum(task.is_collected for task in self._tasks) / max(1, len(self._tasks))

    def take(self, task: Task[Any]) -> None:
        self._tasks.append(task)

    def keep(self, task: Task[Any]) -> None:
        """One that only this process can do."""
        self._tasks.append(task)

    def load_ahead(self, modules: Iterable[str]) -> None:
        """Those that tasks will need."""

    def finish(self, task: Task[Any]) -> None:
        task.do()

    def work_alone(self) -> None:
        """From here on, for a model that is too large to be copied."""

    def dismiss(self) -> None:
        self._tasks.clear()


CREW: ContextVar[Crew | None] = ContextVar("crew", default=None)


def start(work: Callable[Given, Answer], *given: Given.args, **keys: Given.kwargs) -> Task[Answer]:
    return _started(partial(work, *given, **keys), can_wait=False)


def start_last(
    work: Callable[Given, Answer], *given: Given.args, **keys: Given.kwargs
) -> Task[Answer]:
    """For what no sheet waits for. It keeps a helper busy while this process binds the sheets."""
    return _started(partial(work, *given, **keys), can_wait=True)


def start_here(
    work: Callable[Given, Answer], *given: Given.args, **keys: Given.kwargs
) -> Task[Answer]:
    """For what cannot be sent. It is done early, while the helpers still have enough to do."""
    crew, chore = CREW.get() or Crew(), partial(work, *given, **keys)
    crew.keep(task := Task(crew, partial(copy_context().run, chore), can_wait=True))
    return task


def _started(work: Callable[[], Answer], *, can_wait: bool) -> Task[Answer]:
    crew = CREW.get() or Crew()
    crew.take(task := Task(crew, work, can_wait=can_wait))
    return task
