"""The keys of timber and of its section, and the sizes to choose from."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import groupby
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from design.codes.sp64.conditions import (
    GREATEST_TEMPERATURE,
    LONG_TERM_SHARE,
    USUAL_TEMPERATURE,
    Conditions,
)
from design.codes.timber.materials import (
    GREATEST_SIDE,
    LOG_DIAMETERS,
    SAWN_SIZES,
    SERVICE_CLASSES,
    SPECIES,
    Timber,
    TimberSection,
)
from design.job import Count, Number, choice, one_of
from design.members.beam_forces import Diagrams
from design.members.book import Draft, lightest
from design.members.job import MemberJob, Share, refuse
from design.messages import catalogue, message

STOCK_LENGTH = 6500
Shape = Literal["sawn", "log"]
_IN_RUSSIAN = {catalogue("choice")[name.replace(" ", "_")][0]: name for name in SPECIES}
Species = Annotated[str, one_of(lambda: SPECIES, _IN_RUSSIAN | {"береза": "birch"})]
ServiceClass = Annotated[str, one_of(lambda: SERVICE_CLASSES)]
Side = Annotated[Number, Field(ge=16, le=GREATEST_SIDE)]


@dataclass(frozen=True)
class TimberMember:
    section: TimberSection
    length: int
    diagrams: Diagrams | None = None
    bearing: int = 0  # the least length on a support


class WoodJob(MemberJob):
    """The timber, and the conditions that it serves in."""

    timber: Species
    grade: Count = Field(ge=1, le=3)
    service_class: ServiceClass
    long_term_share: Share | None = None
    air_temperature_c: Number = Field(float(USUAL_TEMPERATURE), ge=-70, le=GREATEST_TEMPERATURE)
    impregnated: bool = False

    @property
    def is_long_term(self) -> bool:
        return (self.long_term_share or 0) > LONG_TERM_SHARE

    @property
    def material(self) -> Timber:
        temperature = max(self.air_temperature_c, USUAL_TEMPERATURE)
        conditions = Conditions(self.is_long_term, temperature, self.impregnated)
        return Timber(self.timber, self.grade, self.service_class, conditions)

    def state_conditions(self, book: Draft) -> None:
        book.assume("assumed.long_term" if self.is_long_term else "assumed.not_long_term")
        book.assume(
            "assumed.impregnated" if self.impregnated else "assumed.untreated",
            temperature=float(self.material.conditions.temperature),
        )


class TimberJob(WoodJob):
    shape: Annotated[Shape, choice(Shape, {"брус": "sawn", "бревно": "log"})] | None = None
    width_mm: Side | None = None
    height_mm: Side | None = None
    diameter_mm: Number | None = Field(None, ge=60, le=600)

    @property
    def is_log(self) -> bool:
        return self.shape == "log" or self.has("diameter_mm")

    @property
    def is_sized(self) -> bool:
        return bool(self.diameter_mm or (self.width_mm and self.height_mm))

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        self.excludes("diameter_mm", "width_mm", "height_mm")
        if self.shape and self.has(
            *(("width_mm", "height_mm") if self.shape == "log" else ("diameter_mm",))
        ):
            refuse("shape", message("fault.shape_and_sizes", shape=self.shape))
        if self.is_log and self.grade == 1:
            refuse("grade", message("fault.log_grade"))
        return self

    def sections(self) -> list[TimberSection]:
        """Those that agree with the given sizes, least area first."""
        if self.is_log:
            diameters = [self.diameter_mm] if self.diameter_mm else LOG_DIAMETERS
            return [TimberSection(one, one, is_log=True) for one in diameters]
        width, height = self.width_mm, self.height_mm
        listed = [(b, h) for b, h in SAWN_SIZES if width in (None, b) and height in (None, h)]
        sizes = listed or {(width or b, height or h) for b, h in SAWN_SIZES}
        return sorted((TimberSection(*size) for size in sizes), key=lambda it: (it.area, it.height))


def chosen_section(
    book: Draft, job: TimberJob, verify: Callable[[Draft, TimberSection], object]
) -> TimberSection:
    """The least area that passes and, of equal areas, the least used."""

    def worst(section: TimberSection) -> float:
        verify(draft := Draft(), section)
        return draft.trace.worst

    by_area = groupby(job.sections(), lambda section: section.area)
    section = lightest((min(equal, key=worst) for _, equal in by_area), verify)
    if section.is_log:
        book.values["diameter_mm"] = section.width
    else:
        book.values |= {"width_mm": section.width, "height_mm": section.height}
    return section
