"""The keys of timber and of its section, and the sizes to choose from."""

from functools import partial
from itertools import groupby
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from design.codes import sp64
from design.codes.editions import SP16
from design.codes.snip_timber import SNIP_CLAUSES, SP_CLAUSES
from design.codes.snip_timber.materials import (
    GLULAM_WIDTHS,
    GREATEST_SIDE,
    LOG_DIAMETERS,
    SAWN_SIZES,
    SERVICE_CLASSES,
    SPECIES,
    Timber,
    TimberSection,
)
from design.codes.sp64 import materials as graded
from design.codes.sp64.conditions import (
    GREATEST_TEMPERATURE,
    LONG_TERM_SHARE,
    USUAL_TEMPERATURE,
    Conditions,
)
from design.codes.sp64.materials import Duration, GradedTimber
from design.errors import refuse
from design.frozen import frozen
from design.job import Count, Number, choice, one_of
from design.members.beam_forces import Diagrams
from design.members.edition import SNIP_TIMBER, SP64, SP64_2011, EditionJob, TimberCode
from design.members.job import Share, in_russian
from design.members.report import Draft, Report, Verify, lightest, mind_stock, worst_ratio

_STOCK_LENGTH = 6500
_SLIMMEST_GLULAM = 6  # the height over the width of a section that is chosen
_CLAUSES = {SP64: sp64.CLAUSES, SP64_2011: SP_CLAUSES, SNIP_TIMBER: SNIP_CLAUSES}
_SHAPES = {"брус": "sawn", "бревно": "log", "клееный": "glulam", "glued": "glulam"}
_REGIMES = {letter: name for name, (letter, *_) in graded.REGIMES.items()}
Shape = Literal["sawn", "log", "glulam"]
Species = Annotated[str, one_of(lambda: SPECIES, in_russian(SPECIES) | {"береза": "birch"})]
ServiceClass = Annotated[
    str, one_of(lambda: graded.SERVICE_CLASSES | SERVICE_CLASSES, {"1а": "1", "1б": "1"})
]
Side = Annotated[Number, Field(ge=16, le=GREATEST_SIDE)]


@frozen
class TimberMember:
    section: TimberSection
    length: int
    diagrams: Diagrams | None = None
    bearing: int = 0  # the least length on a support


class WoodJob(EditionJob):
    """The timber, and the conditions that it serves in."""

    IN_FORCE = SP64
    KEYS_IN_FORCE = ("load_duration", "service_life_years")

    code: TimberCode = SNIP_TIMBER
    timber: Species
    grade: Count = Field(ge=1, le=3)
    service_class: ServiceClass | None
    long_term_share: Share | None = None
    air_temperature_c: Number = Field(float(USUAL_TEMPERATURE), ge=-70, le=GREATEST_TEMPERATURE)
    impregnated: bool = False
    load_duration: Annotated[Duration, choice(Duration, _REGIMES)] | None = None
    service_life_years: Count | None = Field(None, ge=1, le=300)

    @property
    def service(self) -> str:
        """Unless told, that of a heated building."""
        return self.service_class or ("2" if self.is_in_force else "А2")

    @model_validator(mode="after")
    def _in_the_edition(self) -> Self:
        classes = graded.SERVICE_CLASSES if self.is_in_force else SERVICE_CLASSES
        if self.service not in classes:
            fields = {"code": self.code, "name": self.service, "choices": list(classes)}
            refuse("service_class", "fault.not_in_edition", **fields)
        if self.is_in_force and self.timber == "weymouth pine":
            fields = {"code": self.code, "name": self.timber, "choices": ["krasnoyarsk cedar"]}
            refuse("timber", "fault.not_in_edition", **fields)
        return self

    @property
    def layer(self) -> float:
        return 0

    @property
    def is_long_term(self) -> bool:
        return (self.long_term_share or 0) > LONG_TERM_SHARE or self.load_duration == "long term"

    @property
    def material(self) -> Timber:
        temperature = max(self.air_temperature_c, USUAL_TEMPERATURE)
        conditions = Conditions(self.is_long_term, temperature, self.impregnated)
        if not self.is_in_force:
            return Timber(self.timber, self.grade, self.service, conditions)
        return GradedTimber(
            self.timber,
            self.grade,
            self.service,
            conditions,
            duration="long term" if self.is_long_term else self.load_duration or "floor",
            life=self.service_life_years or graded.USUAL_LIFE,
            layer=self.layer,
        )

    def open_report(self) -> Report:
        """With the conditions of service stated in it."""
        report = self.report_with({**SP16.clauses, **_CLAUSES[self.code]})
        report.assume("assumed.long_term" if self.is_long_term else "assumed.not_long_term")
        if isinstance(timber := self.material, GradedTimber):
            regime, factor, _ = graded.REGIMES[timber.duration]
            report.assume("assumed.regime", regime=regime, factor=factor, life=timber.life)
            report.values["duration_factor"] = factor
            if timber.duration in ("wind", "erection"):
                report.omit("longer_loads")
        self.state_treatment(report)
        return report

    def state_treatment(self, report: Report) -> None:
        key = "assumed.impregnated" if self.impregnated else "assumed.untreated"
        report.assume(key, temperature=float(self.material.conditions.temperature))


class TimberJob(WoodJob):
    shape: Annotated[Shape, choice(Shape, _SHAPES)] | None = None
    width_mm: Side | None = None
    height_mm: Number | None = Field(None, ge=16, le=graded.DEEPEST_GLULAM)
    layer_mm: Number | None = Field(None, ge=10, le=42)
    diameter_mm: Number | None = Field(None, ge=60, le=600)

    @property
    def layer(self) -> float:
        return self.layer_mm or graded.USUAL_LAYER if self.shape == "glulam" else 0

    def mind_stock(self, report: Draft, length: float) -> None:
        if not self.layer:
            mind_stock(report, length, _STOCK_LENGTH)

    @property
    def is_log(self) -> bool:
        return self.shape == "log" or self.has("diameter_mm")

    @property
    def is_sized(self) -> bool:
        return bool(self.diameter_mm or (self.width_mm and self.height_mm))

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        self.excludes("diameter_mm", "width_mm", "height_mm")
        foreign = ("width_mm", "height_mm") if self.shape == "log" else ("diameter_mm",)
        if self.shape and self.has(*foreign):
            refuse("shape", "fault.shape_and_sizes", shape=self.shape)
        if self.shape == "glulam":
            self.needs_code_in_force("shape")
        else:
            self.at_most("height_mm", GREATEST_SIDE)
            if self.layer_mm:
                refuse("layer_mm", "fault.layers_of_glulam")
        if self.is_log and self.grade == 1:
            refuse("grade", "fault.log_grade")
        return self

    def _glued_sizes(self) -> list[tuple[float, float]]:
        """In whole layers. A given width may be as deep as it needs."""
        counts = range(3, int(graded.DEEPEST_GLULAM / self.layer) + 1)
        heights = [round(count * self.layer, 1) for count in counts]
        if self.width_mm:
            return [(self.width_mm, height) for height in heights]
        return [(b, h) for b in GLULAM_WIDTHS for h in heights if h <= _SLIMMEST_GLULAM * b]

    def sections(self) -> list[TimberSection]:
        """Those that agree with the given sizes, least area first."""
        if self.is_log:
            diameters = [self.diameter_mm] if self.diameter_mm else LOG_DIAMETERS
            return [TimberSection(diameter, diameter, is_log=True) for diameter in diameters]
        width, height = self.width_mm, self.height_mm
        stock = self._glued_sizes() if self.layer else SAWN_SIZES
        listed = [(b, h) for b, h in stock if width in (None, b) and height in (None, h)]
        sizes = listed or {(width or b, height or h) for b, h in stock}
        return sorted(
            (TimberSection(*size) for size in sizes),
            key=lambda section: (section.area, section.height),
        )


def chosen_section(report: Draft, job: TimberJob, verify: Verify[TimberSection]) -> TimberSection:
    """The least area that passes and, of equal areas, the least used."""

    worst = partial(worst_ratio, verify)

    by_area = groupby(job.sections(), lambda section: section.area)
    section = lightest((min(equal, key=worst) for _, equal in by_area), verify)
    if section.is_log:
        report.values["diameter_mm"] = section.width
    else:
        report.values |= {"width_mm": section.width, "height_mm": section.height}
    return section
