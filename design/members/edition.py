"""The `code` key of the concrete, timber, masonry and soil kinds."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Self

from pydantic import model_validator

from design.errors import refuse
from design.job import one_of
from design.members.job import MemberJob
from design.members.report import Report
from design.messages import Message, message

SP63, SP64 = "SP 63.13330.2018", "SP 64.13330.2017"
SP15, SP22 = "SP 15.13330.2020", "SP 22.13330.2016"
SNIP_CONCRETE, SNIP_TIMBER, SP64_2011 = "SNiP 2.03.01-84", "SNiP II-25-80", "SP 64.13330.2011"
SNIP_MASONRY, SNIP_SOIL = "SNiP II-22-81", "SNiP 2.02.01-83"


def _editions(in_force: str, *superseded: str) -> Any:
    """Takes Russian letters, a SNiP's asterisk, and the code in force without its year."""
    short = in_force.rpartition(".")[0], in_force.partition(".")[0]
    spellings = dict.fromkeys((in_force, *short), in_force)
    spellings |= {name + star: name for name in superseded for star in ("", "*")}
    russian = {
        typed.replace("SNiP", "СНиП").replace("SP", "СП"): name for typed, name in spellings.items()
    }
    return one_of(lambda: (in_force, *superseded), spellings | russian)


ConcreteCode = Annotated[str, _editions(SP63, SNIP_CONCRETE)]
TimberCode = Annotated[str, _editions(SP64, SP64_2011, SNIP_TIMBER)]
MasonryCode = Annotated[str, _editions(SP15, SNIP_MASONRY)]
SoilCode = Annotated[str, _editions(SP22, SNIP_SOIL)]


class EditionJob(MemberJob):
    """A job that names no code keeps the superseded one, so that its results stay as they are."""

    IN_FORCE: ClassVar[str]
    KEYS_IN_FORCE: ClassVar[tuple[str, ...]] = ()  # that no superseded edition takes

    code: str

    @property
    def is_in_force(self) -> bool:
        return self.code == self.IN_FORCE

    def needs_code_in_force(self, key: str) -> None:
        if not self.is_in_force:
            refuse(key, "fault.needs_code", code=self.IN_FORCE)

    @model_validator(mode="after")
    def _keys_suit_the_edition(self) -> Self:
        for key in self.KEYS_IN_FORCE:
            if self.has(key):
                self.needs_code_in_force(key)
        return self

    def report_with(self, clauses: Mapping[str, Message]) -> Report:
        report = Report(self, clauses)
        if not self.is_in_force:
            edition = message(f"option.{self.code}")
            report.warn("warn.superseded", edition=edition, code=self.IN_FORCE)
        return report
