"""What a text document is made of, whichever file it goes to."""

from collections.abc import Sequence

from design.calculation import Check, Step
from design.frozen import frozen
from design.job import TitleBlock
from design.messages import Message
from drawing.paper import Block

Entry = Step | Check | Message


@frozen
class Heading:
    text: str
    number: int = 0  # of a section that the contents list

    def __str__(self) -> str:
        return f"{self.number} {self.text}" if self.number else self.text


@frozen
class Verdict:
    text: str
    ok: bool


@frozen
class Bullets:
    items: Sequence[str]


@frozen
class Grid:
    rows: Sequence[Sequence[str]]
    header: Sequence[str] = ()
    title: str = ""


@frozen
class Summary:
    """Each chapter's number if it is worked out, its heading, governing check and other checks."""

    header: Sequence[str]
    rows: Sequence[tuple[int | None, str, Check, str]]
    title: str = ""


@frozen
class Working:
    """One chapter of the calculation."""

    number: int
    heading: str
    entries: Sequence[Entry]


@frozen
class Cover:
    """What the title page and the title blocks say."""

    title: str
    designation: str
    block: TitleBlock
    logo: Block | None


Item = Heading | Verdict | Bullets | Grid | Summary | Working | Block | str
