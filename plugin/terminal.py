"""A result as text for a terminal."""

import codecs
import contextlib
import io
import os
import sys
import unicodedata
from collections.abc import Iterable, Iterator

from design.calculation import governing
from design.errors import Fault, OutputError
from design.messages import Message, Translator, message, scoped
from design.result import Result, without_guesses

_RIGHT_ALIGNED = (2, 3, 5)
_PLAIN_SIGNS = dict(zip("×·«»–—−Ø⌀∟′", """x*""---ddL'""", strict=True)) | {"≤": "<=", "≥": ">="}


def guesses(result: Result, say: Translator) -> list[str]:
    """The first lines of the output."""
    lines = [say("cli.guess", text=guess) for guess in result.guesses]
    return [*lines, ""] if lines else []


def check_table(result: Result, say: Translator) -> Iterator[str]:
    """The governing check of each element; mirror elements share a line."""
    rows = [[*say("cli.columns").split("|"), ""]]
    for chapter in result.calculation.chapters.values():
        if (worst := governing(chapter.checks)) and chapter.element not in result.twins:
            demand, capacity, unit = worst.in_user_units()
            rows.append(
                [
                    say(result.heading(chapter)),
                    say(worst.title),
                    say.number(demand, ".1f" if unit else ".2f"),
                    say.number(capacity, ".1f" if unit else ".2f"),
                    say(f"unit.{unit.replace('/', '_per_')}") if unit else "",
                    say.number(worst.ratio, ".3f"),
                    "" if worst.ok else say("cli.fails"),
                ]
            )
    widths = [max(len(row[column]) for row in rows) for column in range(len(rows[0]))]
    rows.insert(1, ["-" * width for width in widths[:-1]] + [""])
    for row in rows:
        cells = (
            cell.rjust(width) if column in _RIGHT_ALIGNED else cell.ljust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        yield "  ".join(cells).rstrip()


def summary(result: Result, warnings: Iterable[Message], say: Translator) -> Iterator[str]:
    for name, value in result.values.items():
        shown = say.number(round(value, 2), ".10g") if isinstance(value, float) else value
        yield f"{say(scoped('value', name, result.kind))}: {shown}"
    yield ""
    yield from (say("cli.warning", text=warning) for warning in without_guesses(warnings))
    yield from map(say, result.verdict())


def prepare_streams() -> None:
    """A console in code page 866 lacks some signs: it gets the nearest that it has."""
    codecs.register_error("nearest", _nearest_signs)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="nearest")


def _nearest_signs(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    sign = error.object[error.start]
    name = unicodedata.name(sign, "")
    plain = _PLAIN_SIGNS.get(sign) or unicodedata.normalize("NFKD", sign)
    if name.startswith("GREEK"):
        plain = name.rpartition(" ")[2].lower()
    return plain.encode("ascii", "ignore").decode("ascii") or "?", error.start + 1


def show(lines: Iterable[str]) -> None:
    with _writing():
        print("\n".join(lines), flush=True)


def emit(document: str) -> None:
    """A file's contents on standard output: UTF-8 whatever the console's code page."""
    with _writing():
        sys.stdout.buffer.write(document.encode("utf-8"))
        sys.stdout.buffer.flush()


@contextlib.contextmanager
def _writing() -> Iterator[None]:
    """A reader such as `head` may leave early; a full disk is an error."""
    try:
        yield
    except OSError as error:
        # Python would try the unwritten rest again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            cause = message("fault.unwritable", reason=error.strerror)
            raise OutputError([Fault(cause, file="stdout")]) from None
