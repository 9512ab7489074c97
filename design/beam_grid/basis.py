"""What a platform is made of and by which rules: the job's choices, resolved."""

from dataclasses import replace
from functools import cached_property
from itertools import accumulate

from design.beam_grid.job import BeamGridJob
from design.calculation import Trace
from design.catalog.materials import BoltSize
from design.catalog.steels import GRAVITY
from design.codes.sp20 import factors
from design.codes.steel import bolts, welds
from design.codes.steel.welds import Fillet, Metal
from design.frozen import frozen
from design.steel.supply import Supply, WeldingRules, welding_of

HORIZONTAL_FACTOR = 1.4  # γf, as of wind
_HORIZONTAL_SHARE = 1 / 200  # of the live load, where the job gives no horizontal one


def weight_of(mass_per_metre: float) -> float:
    """N per mm."""
    return mass_per_metre * GRAVITY / 1000


@frozen
class Basis(WeldingRules):
    job: BeamGridJob
    lengths: tuple[int, ...]  # of the bays along the girders
    widths: tuple[int, ...]
    length: int  # of the bay in hand. Sections are chosen for the greatest
    width: int
    beams: Supply
    girders: Supply
    columns: Supply

    @property
    def live(self) -> float:
        """Characteristic, in MPa."""
        return self.job.live_load_kpa / 1000

    @property
    def live_factor(self) -> float:
        return self.job.live_load_factor or factors.live_factor(self.job.live_load_kpa)

    @property
    def horizontal_kn(self) -> float:
        """Characteristic, on the whole deck, along either axis."""
        if self.job.horizontal_load_kn is not None:
            return self.job.horizontal_load_kn
        return _HORIZONTAL_SHARE * self.job.live_load_kpa * self.area / 1e6

    @cached_property
    def area(self) -> int:
        return sum(self.lengths) * sum(self.widths)

    @property
    def horizontal(self) -> float:
        """Its design value."""
        return self.job.gamma_n * HORIZONTAL_FACTOR * self.horizontal_kn * 1000

    @property
    def horizontal_at_end(self) -> float:
        """The share of one end of the most loaded girder."""
        return self.horizontal * self.length * self.girder_strip / (2 * self.area)

    def bays(self, axis: str) -> tuple[int, ...]:
        return self.lengths if axis == "x" else self.widths

    def beside(self, axis: str, index: int) -> tuple[int, ...]:
        """The one or two bays that meet on a grid line."""
        return self.bays(axis)[max(0, index - 1) : index + 1]

    @cached_property
    def lines(self) -> dict[str, list[int]]:
        """The grid: where its lines cross each axis."""
        return {axis: list(accumulate(self.bays(axis), initial=0)) for axis in "xy"}

    @cached_property
    def girder_strip(self) -> float:
        """The width of floor on the most loaded girder."""
        return max(sum(self.beside("y", row)) for row in range(len(self.widths))) / 2

    @property
    def deck_level(self) -> int:
        return round(self.job.deck_level_m * 1000)

    @property
    def base_level(self) -> int:
        return round(self.job.base_level_m * 1000)

    def factored(self, live: float, dead: float) -> float:
        return self.job.gamma_n * (self.live_factor * live + factors.STEEL_WEIGHT * dead)

    def with_keys(self, **keys: object) -> "Basis":
        return replace(self, job=self.job.model_copy(update=keys))

    def check_bolt(
        self, trace: Trace, size: BoltSize, force: float, count: int, ply: Metal, at: bolts.Spacing
    ) -> None:
        bolts.check_bolt(trace, self.edition, self.job.bolt_grade, size, force, count, ply, at)


def weld_for(
    trace: Trace, joint: welds.Joint, force: float, *, runs: int, length: float, what: str
) -> int:
    """Size and check runs that work along their whole length. Return the leg."""
    return welds.design_leg(trace, joint, force, runs=runs, length=length, say=f"platform.{what}")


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
    grades = job.beam_steel, job.girder_steel, job.column_steel
    welding = welding_of(job, *grades)
    beams, girders, columns = (Supply(*welding, grade) for grade in grades)
    lengths, widths = (
        tuple(round(bay * 1000) for bay in listed or [size] * count)
        for listed, size, count in (
            (job.bay_lengths_m, job.bay_length_m, job.bays_along),
            (job.bay_widths_m, job.bay_width_m, job.bays_across),
        )
    )
    return Basis(*welding, job, lengths, widths, max(lengths), max(widths), beams, girders, columns)
