"""What a structure is made of: the plates and sections of a grade, and the ways to weld them."""

import math
from dataclasses import field
from functools import lru_cache
from typing import cast

from design.catalog.profiles import Profile, find_profile, profile_steel
from design.catalog.steels import Steel, plate_steel, plate_thicknesses
from design.catalog.stock import IN_STOCK
from design.codes.editions import EDITIONS, Edition
from design.codes.steel import welds
from design.codes.steel.welds import Metal, Process, Welding
from design.errors import RefusedError
from design.frozen import frozen
from design.job import SteelJob
from design.messages import message

_USUAL_PLATE = 8  # in which grades are compared, for the choice of an electrode


@frozen
class WeldingRules:
    edition: Edition
    shop: Welding
    site: Welding
    automatic: Welding

    def welding(self, on_site: bool) -> Welding:
        return self.site if on_site else self.shop

    def joint(
        self, part: Metal, base: Metal, edge: welds.Edge = "none", how: Welding | None = None
    ) -> welds.Joint:
        return welds.joint(self.edition, how or self.shop, part, base, edge)

    def can_weld(
        self, part: Metal, base: Metal, edge: welds.Edge = "none", how: Welding | None = None
    ) -> bool:
        """The least weld of a thick plate may be too much for a thin one."""
        joint = self.joint(part, base, edge, how)
        return joint.least_leg <= joint.greatest_leg

    def least_leg(
        self, part: Metal, base: Metal, edge: welds.Edge = "none", how: Welding | None = None
    ) -> int:
        """Of a weld that carries no calculated force."""
        joint = self.joint(part, base, edge, how)
        return min(max(joint.least_leg, 4), math.floor(joint.greatest_leg))


@lru_cache(maxsize=1024)
def _offered(edition: str, grade: str, held: frozenset[int], least: float) -> list[int]:
    rolled = plate_thicknesses(edition, grade, least)
    offered = [t for t in rolled if t in held or not any(t < size <= 2 * t for size in held)]
    return offered or rolled or plate_thicknesses(edition, grade)[-1:]


@frozen
class Supply(WeldingRules):
    grade: str
    plates: frozenset[int] = field(default_factory=lambda: IN_STOCK.get().plates, kw_only=True)

    def plate(self, thickness: float) -> Metal:
        return Metal(thickness, plate_steel(self.edition.key, self.grade, thickness))

    def thicknesses(self, least: float = 0) -> list[int]:
        """Never empty: past the thickest there is, that one.

        A size that an office lacks gives way to one in its stock that is up to twice as thick.
        """
        return list(_offered(self.edition.key, self.grade, self.plates, least))

    def thicknesses_between(self, least: float, most: float) -> list[int]:
        return [thickness for thickness in self.thicknesses(least) if thickness <= most]

    def weldable_plate(self, least: float, base: Metal, *, on_site: bool = False) -> int:
        """The thinnest plate, from `least` up, whose edge can take the least weld to `base`."""
        for thickness in self.thicknesses(least):
            if self.can_weld(self.plate(thickness), base, "cut", self.welding(on_site)):
                break
        return thickness

    def is_rolled(self, section: Profile) -> bool:
        return profile_steel(self.edition.key, self.grade, section) is not None

    def find_rolled(self, name: str, *series: str) -> Profile:
        """Refuses a section that this grade is not rolled in."""
        if not self.is_rolled(section := find_profile(name, *series)):
            fields = {"section": section.name, "steel": self.grade}
            raise RefusedError(message("fault.section_not_rolled", **fields))
        return section

    def steel(self, product: Profile | float) -> Steel:
        """Of a section, or of a plate that thick. A welded section has that of its weaker plate."""
        if not isinstance(product, Profile):
            return plate_steel(self.edition.key, self.grade, product)
        if not product.is_welded:
            return cast(Steel, profile_steel(self.edition.key, self.grade, product))
        web = plate_steel(self.edition.key, self.grade, product.web)
        flange = plate_steel(self.edition.key, self.grade, product.flange)
        return web if web.r_y <= flange.r_y else flange

    def web(self, section: Profile) -> Metal:
        return self._wall(section, section.web)

    def flange(self, section: Profile) -> Metal:
        return self._wall(section, section.flange)

    def _wall(self, section: Profile, thickness: float) -> Metal:
        return self.plate(thickness) if section.is_welded else Metal(thickness, self.steel(section))


def welding_of(job: SteelJob, *grades: str) -> tuple[Edition, Welding, Welding, Welding]:
    """The fields of `WeldingRules`. One electrode serves all grades: that of the strongest."""
    edition = EDITIONS[job.code]
    steels = (plate_steel(edition.key, grade, _USUAL_PLATE) for grade in grades)
    electrode = job.electrode or welds.electrode_for(max(steels, key=lambda steel: steel.r_yn))
    return (
        edition,
        welds.welding(cast(Process, job.welding), electrode),
        welds.welding("manual", electrode),
        welds.welding("automatic", electrode),
    )
