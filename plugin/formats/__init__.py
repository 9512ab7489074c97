"""The files of a set. Each module has a `WRITER`, and imports its library only when that runs."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from design.errors import Fault, OutputError
from design.frozen import frozen
from design.messages import Message, Translator, message
from design.result import Result

if TYPE_CHECKING:
    from drawing.sheet.history import IssuedSheet
    from drawing.sheet.revising import Issue


@dataclass
class Documents:
    files: dict[str, bytes] = field(default_factory=dict)  # by path within the folder, with /
    pending: dict[str, Callable[[], bytes]] = field(default_factory=dict)  # files in the making
    warnings: list[Message] = field(default_factory=list)
    issue: "Issue | None" = None  # given, for a revision
    sheets: "list[IssuedSheet]" = field(default_factory=list)
    tell: Callable[[float], None] = lambda share: None  # of the writer at work; it may cancel

    def collect(self) -> None:
        """Wait for the pending files. They come first, and the sheets before the others."""
        finished = {}
        for name in sorted(self.pending, key=lambda name: "/" not in name):
            with libraries_for([name.rpartition(".")[2]]):
                finished[name] = self.pending.pop(name)()
        self.files = finished | self.files


@contextmanager
def libraries_for(formats: list[str]) -> Iterator[None]:
    """One that is missing is the user's to mend."""
    try:
        yield
    except ImportError as error:
        reason = str(error).partition("\n")[0].rstrip(".")
        cause = message("fault.no_library", formats=formats, reason=reason)
        raise OutputError([Fault(cause)]) from error


@frozen
class Writer:
    add: Callable[[Documents, Result, set[str], Translator], None]  # given its wanted formats
    by_default: tuple[str, ...] = ()
    on_request: tuple[str, ...] = ()
    is_report: bool = False  # also written for a design that fails
    libraries: Mapping[str, str] = field(default_factory=dict)  # by format, what its tasks load
    effort: int = 1  # its share of a build's time; with none, it only starts tasks, and goes first
    effort_per_block: int = 0  # of a model that is only a sample of its structure
