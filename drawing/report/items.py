"""What a text document is made of, whichever file it goes to."""

from collections.abc import Sequence
from dataclasses import dataclass

from design.calculation import Check, Step
from design.messages import Message
from drawing.paper import Block


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Verdict:
    text: str
    ok: bool


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Grid:
    rows: Sequence[Sequence[str]]
    header: Sequence[str] = ()
    key_column: int | None = None  # holds job keys, set as code


@dataclass(frozen=True)
class Summary:
    """Each chapter's number, heading and governing check."""

    header: Sequence[str]
    rows: Sequence[tuple[int, str, Check]]


@dataclass(frozen=True)
class Working:
    """One chapter of the calculation."""

    number: int
    heading: str
    entries: Sequence[Step | Check | Message]


Item = Heading | Verdict | Bullets | Grid | Summary | Working | Block | str
