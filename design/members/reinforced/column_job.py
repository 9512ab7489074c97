"""The keys of a reinforced concrete column."""

from typing import Self

from pydantic import Field, model_validator

from design.codes.snip_concrete.columns import GREATEST_SLENDERNESS
from design.codes.sp63 import columns as sp63_columns
from design.errors import refuse
from design.job import Count, Number
from design.members.job import Force, Length, StrutJob
from design.members.reinforced.job import Diameter, ReinforcedJob

SIDES, COUNTS = range(200, 2001, 50), range(4, 61, 2)


class RcColumnJob(StrutJob, ReinforcedJob):
    KEYS_IN_FORCE = (
        "cover_mm",
        "length_y_m",
        "moment_knm",
        "long_term_moment_knm",
        "shear_kn",
        "statically_determinate",
        "load_factor",
    )

    width_mm: Count | None = Field(None, ge=150, le=2000)
    height_mm: Count | None = Field(None, ge=150, le=2000)
    long_term_force_kn: Force | None = None
    bar_count: Count | None = Field(None, ge=4, le=COUNTS[-1])
    bar_diameter_mm: Diameter | None = None
    cast_upright: bool | None = None
    length_y_m: Length | None = None
    moment_knm: Force | None = None
    long_term_moment_knm: Force | None = None
    shear_kn: Force | None = None
    statically_determinate: bool | None = None
    load_factor: Number | None = Field(None, ge=1, le=1.5)

    @property
    def moment(self) -> float:
        """The design one in the plane of the height, with the importance factor."""
        return 1e6 * (self.moment_knm or 0) * self.gamma_n

    @property
    def long_term_moment(self) -> float:
        """Unless told, the same share of it as of the force."""
        if self.long_term_moment_knm is None:
            return self.moment * self.long_term_share
        return 1e6 * self.long_term_moment_knm * self.gamma_n

    @property
    def length_across(self) -> float:
        """The effective one in the plane of the width."""
        return 1000 * (self.length_y_m or self.length_m)

    @property
    def greatest_slenderness(self) -> float:
        return sp63_columns.GREATEST_SLENDERNESS if self.is_in_force else GREATEST_SLENDERNESS

    def slenderness(self, width: int, height: int) -> float:
        return max(self.length_across / width, self.length / height)

    @property
    def long_term_share(self) -> float:
        """All the force, unless told otherwise."""
        if self.force_kn and self.long_term_force_kn is not None:
            return self.long_term_force_kn / self.force_kn
        return 1.0

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if not all((self.width_mm, self.height_mm, self.bar_count, self.bar_diameter_mm)):
            self.needs("force_kn")
        if self.long_term_force_kn:
            self.needs("force_kn")
            self.at_most("long_term_force_kn", self.force_kn or 0)
        if (count := self.bar_count or 0) % 2:
            refuse("bar_count", "fault.odd_bars", nearest=[count - 1, count + 1])
        self.at_least("actual_length_m" if self.actual_length_m else "length_m", 0.5)
        if self.has("moment_knm", "shear_kn"):
            self.needs("force_kn")
            self.at_least("force_kn", 1)
        if self.has("long_term_moment_knm"):
            self.needs("moment_knm")
            self.at_most("long_term_moment_knm", self.moment_knm or 0)
        value = self.slenderness(self.width_mm or SIDES[-1], self.height_mm or SIDES[-1])
        if value > self.greatest_slenderness + 1e-9:
            limit = round(self.greatest_slenderness, 1)
            refuse("length_m", "fault.member_too_slender", value=value, limit=limit)
        return self
