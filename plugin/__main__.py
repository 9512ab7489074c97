"""Starts the command line, with the process set up for one short run before anything loads."""

import gc
import os
import signal
import sys
from contextlib import AbstractContextManager, nullcontext


def tune_process() -> None:
    # A run makes many objects and little garbage; the default collector costs it a fifth.
    gc.set_threshold(200_000, 20, 20)
    # Our matrices are too small to gain from threads, and we use no pydantic plugin, whose
    # search reads every installed package's metadata.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")


def _helpers_ahead(words: list[str]) -> AbstractContextManager[object]:
    """Those of a build on all cores load their libraries while this process loads its own."""
    if words[:1] != ["build"] or any(word.startswith(("-j", "--w")) for word in words):
        return nullcontext()
    from plugin.crew import crew_of
    from plugin.workers import cores

    return crew_of(cores())


def launch() -> int:
    tune_process()
    if sys.argv[1:2] in (["check"], ["build"]):
        gc.set_threshold(2_000_000)  # it ends before its garbage matters
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # to stop as tidily as on Ctrl-C
    try:
        with _helpers_ahead(sys.argv[1:]):
            from plugin.cli import main

            status = main()
    except KeyboardInterrupt:  # before a command had begun
        return 130
    gc.freeze()  # spares the collection at exit
    return status


if __name__ == "__main__":
    raise SystemExit(launch())
