"""Shares the tasks of one build between this process and helpers on the other cores."""

import importlib
import io
import pickle
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from drawing.tasks import CREW, Crew, Task
from plugin.workers import Crash, Worker

MOST_HELPERS = 3  # each holds a copy of the model, and more would find little to do
_FIRST_LOADED = "drawing.detailer.sheets"  # until it has that, a helper would only delay a task
_WAKE_S = 0.5  # with no timeout Windows would not let Ctrl-C in


@contextmanager
def crew_of(processes: int) -> Iterator[Crew]:
    """The helpers start at once, and load their libraries while the structure is designed.

    A crew that is at work already serves instead.
    """
    if (crew := CREW.get()) is not None:
        yield crew
        return
    helpers = min(processes - 1, MOST_HELPERS)
    token = CREW.set(crew := _SharingCrew(helpers) if helpers > 0 else Crew())
    try:
        yield crew
    finally:
        CREW.reset(token)
        crew.dismiss()


class _SharingCrew(Crew):
    """Tasks are pickled into one stream, which each helper reads in order. So what many of them
    share, such as the model, is sent once. What a helper fails to do, this process does."""

    def __init__(self, helpers: int) -> None:
        super().__init__()
        self._stream = io.BytesIO()
        self._pickler = pickle.Pickler(self._stream, pickle.HIGHEST_PROTOCOL)
        self._pickled: list[bytes] = []
        self._waiting: dict[Task[Any], int] = {}  # with their places in the stream
        self._lent: set[Task[Any]] = set()
        self._kept: list[Task[Any]] = []
        self._libraries = [_FIRST_LOADED]
        self._has_asked = False  # for an answer; until then more tasks are sure to come
        self._changed, self._is_dismissed = threading.Condition(), False
        self._workers = []
        for _ in range(helpers):
            try:
                self._workers.append(Worker(_Hand()))
            except OSError:  # no room for another process
                break
        self._leads = [threading.Thread(target=self._lead, args=(w,)) for w in self._workers]
        for lead in self._leads:
            lead.start()

    def take(self, task: Task[Any]) -> None:
        super().take(task)
        if self._is_dismissed:
            return
        self._pickler.dump(task.work)
        self._pickled.append(self._stream.getvalue())
        self._stream.truncate(self._stream.seek(0))
        with self._changed:
            self._waiting[task] = len(self._pickled) - 1
            self._changed.notify_all()

    def keep(self, task: Task[Any]) -> None:
        super().keep(task)
        self._kept.append(task)

    def load_ahead(self, modules: Iterable[str]) -> None:
        with self._changed:
            self._libraries += modules
            self._changed.notify_all()

    def finish(self, task: Task[Any]) -> None:
        """This process first does what only it can, and others while a helper is at this one."""
        with self._changed:
            self._has_asked = True
            self._changed.notify_all()
        while self._kept and self._waiting and not task.answers:
            if not (chore := self._kept.pop(0)).answers and chore is not task:
                chore.attempt()
                self.watch()
        while not task.answers:
            with self._changed:
                chosen = self._next(or_any=task.can_wait) if task in self._lent else task
                if chosen is None:
                    self._changed.wait(_WAKE_S)
                elif not chosen.answers:
                    self._waiting.pop(chosen, None)
            if chosen is task and not task.answers:
                task.do()
            elif chosen and chosen is not task:
                chosen.attempt()
            self.watch()

    def work_alone(self) -> None:
        with self._changed:
            self._is_dismissed = True
            self._changed.notify_all()
        for worker in self._workers:
            worker.kill()
        for worker, lead in zip(self._workers, self._leads, strict=True):
            lead.join()
            worker.end()
        self._workers, self._leads = [], []

    def dismiss(self) -> None:
        self.work_alone()
        super().dismiss()

    def _next(self, *, or_any: bool) -> Task[Any] | None:
        """The first that cannot wait."""
        pressing = (task for task in self._waiting if not task.can_wait)
        return next(pressing, next(iter(self._waiting), None) if or_any else None)

    def _lead(self, worker: Worker) -> None:
        """Hands a helper its tasks. It loads a library only when it has none."""
        sent = loaded = 0
        while worker.is_alive:
            with self._changed:
                while not self._is_dismissed:
                    task = self._next(or_any=self._has_asked) if loaded else None
                    if task or loaded < len(self._libraries):
                        break
                    self._changed.wait()
                else:
                    return
                if task:
                    place = self._waiting.pop(task)
                    self._lent.add(task)
            if task is None:
                worker.begin(self._libraries[loaded])
                worker.answer()
                loaded += 1
                continue
            try:
                worker.begin((self._pickled[sent : place + 1], place))
                sent = max(sent, place + 1)
                if not isinstance(answer := worker.answer(), Crash):
                    task.answers.append(answer)
            finally:
                with self._changed:
                    self._lent.remove(task)
                    self._changed.notify_all()


class _Hand:
    """A helper's side of the stream."""

    def __init__(self) -> None:
        self._stream, self._works = io.BytesIO(), list[partial[Any]]()
        self._unpickler: pickle.Unpickler | None = None

    def __call__(self, order: str | tuple[Sequence[bytes], int]) -> Any:
        if isinstance(order, str):
            return importlib.import_module(order).__name__
        pickled, place = order
        self._unpickler = self._unpickler or pickle.Unpickler(self._stream)
        self._stream.truncate(self._stream.seek(0))
        self._stream.writelines(pickled)
        self._stream.seek(0)
        self._works += [self._unpickler.load() for _ in pickled]
        return self._works[place]()
