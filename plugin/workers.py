"""Runs tasks in worker processes. A task that raises, or kills its process, harms no other.

The standard pools do not do that: one dead worker breaks or hangs them.
"""

import contextlib
import gc
import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass
from multiprocessing import resource_tracker
from multiprocessing.connection import wait
from typing import Any, TypeVar

from design.frozen import frozen

GREATEST_WORKERS = 60  # Windows waits on 63 handles at most
# Past either, a worker is replaced, and with it goes what its caches hold and its libraries leak.
_TASKS_PER_PROCESS, _GREATEST_LEAK = 25, 12_000_000

Task = TypeVar("Task")
Answer = TypeVar("Answer")


@frozen
class Crash:
    """In place of an answer: a traceback, or the exit code of a process that died."""

    details: str

    @property
    def last_line(self) -> str:
        return self.details.strip().rpartition("\n")[2][:200]


def cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


def answers(
    work: Callable[[Task], Answer],
    tasks: Iterable[Task],
    workers: int,
    leak: Callable[[Answer], int] = lambda _: 0,
) -> Generator[tuple[Task, Answer | Crash], None, None]:
    """Each task with its answer, as they finish. Closing the generator ends the workers.

    `leak` tells from an answer how many bytes its worker is known to have lost in making it.
    """
    waiting = deque(tasks)
    busy: dict[Any, tuple[Worker, Task]] = {}

    def assign(worker: Worker) -> None:
        busy[worker.pipe] = worker, waiting[0]
        worker.begin(waiting.popleft())

    try:
        while waiting and len(busy) < min(workers, GREATEST_WORKERS):
            assign(Worker(_Tidily(work)))
        while busy:
            # With no timeout Windows would not let Ctrl-C in.
            for pipe in wait(list(busy), timeout=0.5):
                worker, task = busy[pipe]
                answer = worker.answer()
                del busy[pipe]
                worker.leaked += 0 if isinstance(answer, Crash) else leak(answer)
                if waiting and worker.is_fit:
                    assign(worker)
                else:
                    worker.end()
                    if waiting:
                        assign(Worker(_Tidily(work)))
                yield task, answer
    finally:
        for worker, _ in busy.values():
            worker.end()


@dataclass
class _Tidily:
    """Work that leaves no garbage behind it."""

    work: Callable[[Any], Any]
    done: int = 0

    def __call__(self, task: object) -> Any:
        gc.collect()
        if self.done == 1:
            gc.freeze()  # the libraries are loaded by now, and need not be searched again
        self.done += 1
        return self.work(task)


class Worker:
    """A process that applies `work` to one task after another."""

    def __init__(self, work: Callable[[Any], Any]) -> None:
        context = multiprocessing.get_context("spawn")  # the same on every system
        self.pipe, theirs = context.Pipe()
        arguments = work, theirs, gc.get_threshold()
        self._process = context.Process(target=_serve, args=arguments, daemon=True)
        with _interrupts_put_off():
            self._process.start()
        theirs.close()
        self._begun = self.leaked = 0

    @property
    def is_fit(self) -> bool:
        return self._begun < _TASKS_PER_PROCESS and self.leaked < _GREATEST_LEAK and self.is_alive

    @property
    def is_alive(self) -> bool:
        return self._process.is_alive()

    def begin(self, task: object) -> None:
        self._begun += 1
        with contextlib.suppress(OSError):  # `answer` will find that it has died
            self.pipe.send(task)

    def answer(self) -> Any:
        try:
            return self.pipe.recv()
        except (EOFError, OSError):
            self._process.join()
            return Crash(f"exit code {self._process.exitcode}")

    def kill(self) -> None:
        self._process.kill()

    def end(self) -> None:
        self.kill()
        self._process.join()
        self.pipe.close()


@contextlib.contextmanager
def _interrupts_put_off() -> Iterator[None]:
    """Ctrl-C takes effect afterwards, and cannot break the imports of a process started here."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    heard: list[int] = []
    try:
        with contextlib.ExitStack() as undo:
            handler = signal.signal(signal.SIGINT, lambda number, _: heard.append(number))
            undo.callback(signal.signal, signal.SIGINT, handler)
            if sys.platform != "win32":  # a child inherits the mask
                resource_tracker.ensure_running()  # whose own start would lift it
                mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
                undo.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
            yield
    finally:
        if heard:
            signal.raise_signal(signal.SIGINT)


def _serve(work: Callable[[Any], Any], pipe: Any, thresholds: tuple[int, ...]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    gc.set_threshold(*thresholds)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with contextlib.suppress(EOFError, OSError):
        while True:
            pipe.send(_attempt(work, pipe.recv()))


def _end_with_parent() -> None:
    """A parent that is killed cannot end its workers."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _attempt(work: Callable[[Any], Any], task: object) -> Any:
    try:
        return work(task)
    except Exception:
        return Crash(traceback.format_exc())
