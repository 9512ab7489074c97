"""The tables inside a truss job. A file that the job names is read into the same rows."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, model_validator

from design.analysis.truss import Support
from design.catalog.tubes import find_tube
from design.errors import Fault, JobError, RefusedError
from design.frozen import frozen
from design.job import Number, Table, Text, choice
from design.messages import Message, message
from design.plane import Point
from design.truss.own.drawn import Drawing
from design.truss.pairs import find_pair

Role = Literal["top_chord", "bottom_chord", "support_brace", "support_post", "brace", "post"]
Duration = Literal["permanent", "variable"]

MOST_NODES, MOST_MEMBERS, MOST_LOADS, MOST_COMBINATIONS = 200, 300, 5000, 120
MOST_FORCES = 20_000
GREATEST_FORCE_KN = 20_000

_ROLE_NAMES = {
    **dict.fromkeys(("верхний пояс", "ВП", "top"), "top_chord"),
    **dict.fromkeys(("нижний пояс", "НП", "bottom"), "bottom_chord"),
    **dict.fromkeys(("раскос", "diagonal"), "brace"),
    **dict.fromkeys(("стойка", "подвеска", "vertical"), "post"),
    "опорный раскос": "support_brace",
    "опорная стойка": "support_post",
}
_SUPPORT_NAMES = {
    **dict.fromkeys(("pinned", "hinge", "шарнир", "неподвижная", "шарнирно-неподвижная"), "pin"),
    **dict.fromkeys(("каток", "подвижная", "шарнирно-подвижная"), "roller"),
}
_DURATION_NAMES = {"постоянная": "permanent", "временная": "variable"}
_CHAPTERS = ("LOADS", "TRUSS")


def _node_name(name: str) -> str:
    if not re.fullmatch(r"[^\W_]{1,5}'?", name) or name.upper() in _CHAPTERS:
        raise RefusedError(message("fault.node_name", value=name[:60]))
    return name.upper()


def ends_of(name: str) -> list[str]:
    """The nodes in a member's name such as 2-9, whichever dash is typed."""
    return re.split(r"\s*[-‐-―−]\s*", name.strip())


NodeName = Annotated[Text, AfterValidator(_node_name)]
RoleName = Annotated[Role, choice(Role, _ROLE_NAMES)]
SupportName = Annotated[Support, choice(Support, _SUPPORT_NAMES)]


def _tabled_section(name: str) -> str:
    """A row does not know the job's profile, so a name that may be a tube's is kept as it is."""
    try:
        find_tube(name)
    except RefusedError:
        return find_pair(name).name
    return name


AngleName = Annotated[Text, AfterValidator(lambda name: find_pair(name).name)]
SectionName = Annotated[Text, AfterValidator(_tabled_section)]
Name = Annotated[Text, Field(min_length=1, max_length=40)]
Force = Annotated[Number, Field(ge=-GREATEST_FORCE_KN, le=GREATEST_FORCE_KN)]


class Row(Table):
    _source: tuple[str, int] | None = PrivateAttr(None)

    @model_validator(mode="before")
    @classmethod
    def _any_case(cls, keys: Any) -> Any:
        if isinstance(keys, Mapping):
            return {str(key).strip().lower(): value for key, value in keys.items()}
        return keys

    def read_from(self, file: str, line: int) -> Self:
        self._source = file, line
        return self

    def refusal(self, key: str, cause: Message) -> JobError:
        """Names the row's file and line or, for a row of the job itself, its key."""
        if self._source:
            return JobError([Fault(cause, file=self._source[0], line=self._source[1])])
        return JobError([Fault(cause, key)])


class NodeRow(Row):
    name: NodeName
    x_m: Number = Field(ge=-1e7, le=1e7)
    y_m: Number = Field(ge=-1e7, le=1e7)
    support: SupportName | None = None


class MemberRow(Row):
    start: NodeName
    end: NodeName
    name: Name | None = None
    role: RoleName | None = None
    section: SectionName | None = None


class LoadRow(Row):
    node: NodeName
    down_kn: Force = 0.0
    right_kn: Force = 0.0
    case: Name = "extra"
    offset_m: Number = Field(default=0.0, ge=-42, le=42)
    moment_knm: Force = 0.0

    @property
    def force(self) -> Point:
        return complex(self.right_kn, -self.down_kn) * 1000


class LoadCase(Row):
    name: Name
    duration: Annotated[Duration, choice(Duration, _DURATION_NAMES)] = "variable"
    factor: Number = Field(default=1.2, ge=1, le=2)
    group: Name | None = None
    roof_kpa: Number = Field(default=0.0, ge=-20, le=50)
    ceiling_kpa: Number = Field(default=0.0, ge=-20, le=50)


class Combination(Row):
    name: Name
    factors: dict[Name, Annotated[Number, Field(ge=-10, le=10)]] = Field(
        min_length=1, max_length=50
    )


class ForceRow(Row):
    member: Name
    force_kn: Force
    combination: Name = "design"
    section: SectionName | None = None
    moment_knm: Force = 0.0


def _nodes_by_name(value: Any) -> Any:
    """`1 = [0, 0]` under a heading, as result.json has them."""
    if not isinstance(value, Mapping):
        return value
    for name, point in value.items():
        if not isinstance(point, list | tuple) or len(point) != 2:
            raise RefusedError(message("fault.not_point", node=str(name)[:60]))
    return [{"name": name, "x_m": x, "y_m": y} for name, (x, y) in value.items()]


def _member_by_ends(value: Any) -> Any:
    ends = ends_of(value) if isinstance(value, str) else value
    if not isinstance(ends, list | tuple):
        return value
    if len(ends) != 2:
        raise RefusedError(message("fault.not_two_ends", value=str(value)[:60]))
    return {"start": ends[0], "end": ends[1]}


NodeRows = Annotated[tuple[NodeRow, ...], BeforeValidator(_nodes_by_name)]
MemberRows = tuple[Annotated[MemberRow, BeforeValidator(_member_by_ends)], ...]


@frozen
class Bending:
    """The greatest moment and shear that stand beside a force in its table, without signs."""

    row: ForceRow
    moment_knm: float
    shear_kn: float


@frozen
class OwnData:
    """The job's rows, with those of its files."""

    nodes: tuple[NodeRow, ...] = ()
    members: tuple[MemberRow, ...] = ()
    loads: tuple[LoadRow, ...] = ()
    forces: tuple[ForceRow, ...] = ()
    forces_are_by_case: bool = False  # single load cases, which have yet to be combined
    bending: tuple[Bending, ...] = ()
    drawing: Drawing | None = None
