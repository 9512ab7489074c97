"""What a platform is made of and by which rules: the job's choices, resolved."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar, cast

from design.beam_grid.job import BeamGridJob
from design.calculation import Trace
from design.catalog.profiles import Profile, profile_steel
from design.catalog.steels import GRAVITY, Steel, plate_steel, plate_thicknesses
from design.codes.editions import EDITIONS, Edition
from design.codes.steel import welds
from design.codes.steel.welds import Fillet, Metal, Process, Welding

STEEL_FACTOR = 1.05  # γf of the steel's own weight
HORIZONTAL_FACTOR = 1.4  # γf, as of wind
_HORIZONTAL_SHARE = 1 / 200  # of the live load, where the job gives no horizontal one
Option = TypeVar("Option")


def weight_of(mass_per_metre: float) -> float:
    """N per mm."""
    return mass_per_metre * GRAVITY / 1000


def first_passing(options: Iterable[Option], check: Callable[[Trace, Option], object]) -> Option:
    """Failing all, the one that comes nearest."""
    failed = []
    for option in options:
        check(trace := Trace(), option)
        if trace.ok:
            return option
        failed.append((trace.worst, option))
    return min(failed, key=lambda pair: pair[0])[1]


def check_worst(
    trace: Trace, cases: Iterable[Option], check: Callable[[Trace, Option], object]
) -> None:
    """Record the most used of several like cases."""

    def use(case: Option) -> float:
        check(silent := Trace(), case)
        return silent.worst

    check(trace, max(cases, key=use))


@dataclass(frozen=True)
class Supply:
    """The plates and sections of one steel."""

    edition: str
    grade: str

    def plate(self, thickness: float) -> Metal:
        return Metal(thickness, plate_steel(self.edition, self.grade, thickness))

    def thicknesses(self, least: float = 0) -> list[int]:
        """Never empty: past the thickest there is, that one."""
        return plate_thicknesses(self.edition, self.grade, least) or self.thicknesses()[-1:]

    def is_rolled(self, section: Profile) -> bool:
        return profile_steel(self.edition, self.grade, section) is not None

    def steel(self, section: Profile) -> Steel:
        """Of a welded section, the weaker of its plates."""
        if section.family != "welded":
            return cast(Steel, profile_steel(self.edition, self.grade, section))
        steels = self.web(section).steel, self.flange(section).steel
        return min(steels, key=lambda steel: steel.r_y)

    def web(self, section: Profile) -> Metal:
        if section.family == "welded":
            return self.plate(section.web)
        return Metal(section.web, self.steel(section))

    def flange(self, section: Profile) -> Metal:
        if section.family == "welded":
            return self.plate(section.flange)
        return Metal(section.flange, self.steel(section))


@dataclass(frozen=True)
class Basis:
    job: BeamGridJob
    edition: Edition
    length: int  # of a bay, along the girders
    width: int
    beams: Supply
    girders: Supply
    columns: Supply
    shop: Welding
    site: Welding
    automatic: Welding

    @property
    def live(self) -> float:
        """Characteristic, in MPa."""
        return self.job.live_load_kpa / 1000

    @property
    def live_factor(self) -> float:
        return self.job.live_load_factor or (1.3 if self.job.live_load_kpa < 2 else 1.2)

    @property
    def horizontal_kn(self) -> float:
        """Characteristic, on the whole deck, along either axis."""
        job = self.job
        if job.horizontal_load_kn is not None:
            return job.horizontal_load_kn
        area = job.bays_along * job.bay_length_m * job.bays_across * job.bay_width_m
        return _HORIZONTAL_SHARE * job.live_load_kpa * area

    @property
    def horizontal(self) -> float:
        """Its design value."""
        return self.job.gamma_n * HORIZONTAL_FACTOR * self.horizontal_kn * 1000

    @property
    def horizontal_at_end(self) -> float:
        """The share of one end of the most loaded girder."""
        rows = self.job.bays_across * self.width / self.girder_strip
        return self.horizontal / (2 * self.job.bays_along * rows)

    def bays(self, axis: str) -> int:
        return self.job.bays_along if axis == "x" else self.job.bays_across

    @property
    def girder_strip(self) -> float:
        """The width of floor on the most loaded girder."""
        return self.width if self.job.bays_across > 1 else self.width / 2

    @property
    def deck_level(self) -> int:
        return round(self.job.deck_level_m * 1000)

    @property
    def base_level(self) -> int:
        return round(self.job.base_level_m * 1000)

    def factored(self, live: float, dead: float) -> float:
        return self.job.gamma_n * (self.live_factor * live + STEEL_FACTOR * dead)

    def joint(
        self, part: Metal, base: Metal, edge: welds.Edge = "none", how: Welding | None = None
    ) -> welds.Joint:
        return welds.joint(self.edition, how or self.shop, part, base, edge)

    def least_leg(
        self, part: Metal, base: Metal, edge: welds.Edge = "none", how: Welding | None = None
    ) -> int:
        """Of a weld that carries no calculated force."""
        joint = self.joint(part, base, edge, how)
        return min(max(joint.least_leg, 4), math.floor(joint.greatest_leg))


def weld_for(
    trace: Trace, joint: welds.Joint, force: float, *, runs: int, length: float, what: str
) -> int:
    """Size and check runs that work along their whole length. Return the leg."""
    fillet = welds.size_leg(joint, force, runs=runs, length=round(length))
    return check_weld(trace, joint, fillet, force, runs=runs, what=what)


def check_weld(
    trace: Trace,
    joint: welds.Joint,
    fillet: Fillet,
    force: float,
    *,
    runs: int,
    what: str,
    is_flank: bool = False,
) -> int:
    trace.say(f"platform.{what}", leg=fillet.leg, length=fillet.length)
    welds.check_fillet(trace, joint, fillet, force, runs=runs, is_flank=is_flank)
    return fillet.leg


def basis_of(job: BeamGridJob) -> Basis:
    edition = EDITIONS[job.code]
    grades = job.beam_steel, job.girder_steel, job.column_steel
    beams, girders, columns = (Supply(edition.key, grade) for grade in grades)
    steels = (supply.plate(8).steel for supply in (beams, girders, columns))
    electrode = job.electrode or welds.electrode_for(max(steels, key=lambda steel: steel.r_yn))
    return Basis(
        job,
        edition,
        round(job.bay_length_m * 1000),
        round(job.bay_width_m * 1000),
        beams,
        girders,
        columns,
        welds.welding(cast(Process, job.welding), electrode),
        welds.welding("manual", electrode),
        welds.welding("automatic", electrode),
    )
