"""The keys that the member kinds share, and the rules that tie keys together."""

from collections.abc import Iterable
from typing import Annotated

from pydantic import Field

from design.errors import Fault, JobError, refuse
from design.job import Job, Number, Text
from design.messages import catalogue, message, scoped

MEAN_LOAD_FACTOR = 1.2  # design over service load, where a job gives only one of them

Force = Annotated[Number, Field(ge=0, le=100_000)]
Share = Annotated[Number, Field(ge=0, le=1)]
Length = Annotated[Number, Field(ge=0.1, le=40)]


def in_russian(names: Iterable[str]) -> dict[str, str]:
    """Each choice by its Russian name."""
    return {catalogue("choice")[name.replace(" ", "_")][0]: name for name in names}


class MemberJob(Job):
    name: Text = Field(default="", max_length=12)
    gamma_n: Number = Field(1.0, ge=0.8, le=1.5)

    def has(self, *keys: str) -> bool:
        """Whether any of the keys has a value."""
        return any(getattr(self, key) is not None for key in keys)

    def needs(self, *keys: str) -> None:
        if missing := [key for key in keys if not self.has(key)]:
            raise JobError(
                Fault(message("fault.missing", help=scoped("key", key, self.kind)), key)
                for key in missing
            )

    def needs_all_or_none(self, *keys: str) -> None:
        if self.has(*keys):
            self.needs(*keys)

    def excludes(self, key: str, *others: str) -> None:
        for other in others:
            if self.has(key) and self.has(other):
                refuse(other, "fault.excludes", other=key)

    def at_most(self, key: str, limit: float) -> None:
        if (value := getattr(self, key)) is not None and value > limit + 1e-9:
            refuse(key, "fault.too_great", value=float(value), limit=float(limit))

    def at_least(self, key: str, limit: float) -> None:
        if (value := getattr(self, key)) is not None and value < limit - 1e-9:
            refuse(key, "fault.too_small", value=float(value), limit=float(limit))


class AxialJob(MemberJob):
    force_kn: Force | None = None

    @property
    def force(self) -> float:
        """The design force in N with the importance factor; nought if none is given."""
        return 1000 * (self.force_kn or 0) * self.gamma_n


class StrutJob(AxialJob):
    length_m: Length
    actual_length_m: Length | None = None

    @property
    def length(self) -> float:
        return 1000 * self.length_m

    @property
    def actual_length(self) -> int:
        return round(1000 * (self.actual_length_m or self.length_m))
