"""The keys of a timber truss."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from design.errors import refuse
from design.job import Count, Number, choice, one_of
from design.members.edition import SP64
from design.members.timber.job import ServiceClass, WoodJob

BOLT_DIAMETERS, NAIL_DIAMETERS = (12, 16, 20), (4, 5, 6)
_Joints = Literal["bolted", "nailed"]
_USUAL_RISE, _FLATTEST, _STEEPEST = 5, 6, 3.5  # the span over the rise

Depth = Annotated[Count, Field(ge=100, le=275)]


class TimberTrussJob(WoodJob):
    code: Annotated[str, one_of(lambda: [SP64], {"СП 64.13330.2017": SP64, "СП 64": SP64})] = SP64
    grade: Count = Field(2, ge=1, le=2)
    service_class: ServiceClass | None = None
    made_on_site: bool = False
    span_m: Number = Field(ge=6, le=15)
    rise_m: Number | None = Field(None, ge=1, le=5)
    panels: Count | None = Field(None, ge=4, le=6)
    spacing_m: Number = Field(ge=0.5, le=6)
    roof_kpa: Number = Field(ge=0, le=5)
    ceiling_kpa: Number = Field(0.0, ge=0, le=3)
    snow_kpa: Number = Field(ge=0, le=8)
    uplift_kpa: Number = Field(0.0, ge=0, le=3)
    unbraced_length_m: Number = Field(1.0, ge=0.2, le=4)
    thickness_mm: Count | None = Field(None, ge=40, le=200)
    top_chord_mm: Depth | None = None
    bottom_chord_mm: Depth | None = None
    web_mm: Depth | None = None
    joints: Annotated[_Joints, choice(_Joints)] = "bolted"
    bolt_diameter_mm: Count | None = None
    nail_diameter_mm: Count | None = Field(None, ge=NAIL_DIAMETERS[0], le=NAIL_DIAMETERS[-1])

    @property
    def is_nailed(self) -> bool:
        return self.joints == "nailed"

    @property
    def dowel_key(self) -> str:
        return "nail_diameter_mm" if self.is_nailed else "bolt_diameter_mm"

    @property
    def diameters(self) -> tuple[int, ...]:
        """Of the bolts or nails that may be tried."""
        given = getattr(self, self.dowel_key)
        return (given,) if given else NAIL_DIAMETERS if self.is_nailed else BOLT_DIAMETERS

    @property
    def span(self) -> int:
        return round(1000 * self.span_m)

    @property
    def rise(self) -> int:
        """Of the ridge over the supports."""
        return round(1000 * (self.rise_m or self.span_m / _USUAL_RISE))

    @model_validator(mode="after")
    def _is_a_truss(self) -> Self:
        for key in ("load_duration", "long_term_share"):
            if self.has(key):
                refuse(key, "fault.regime_of_truss")
        for key, joints in (("bolt_diameter_mm", "bolted"), ("nail_diameter_mm", "nailed")):
            if getattr(self, key) and self.joints != joints:
                refuse(key, "fault.other_joints", joints=joints)
        if self.panels == 5:
            refuse("panels", "fault.plank_panels")
        if self.bolt_diameter_mm not in (None, *BOLT_DIAMETERS):
            refuse("bolt_diameter_mm", "fault.no_such_bar", choices=BOLT_DIAMETERS)
        self.at_least("rise_m", round(self.span_m / _FLATTEST, 2))
        self.at_most("rise_m", round(self.span_m / _STEEPEST, 2))
        return self
