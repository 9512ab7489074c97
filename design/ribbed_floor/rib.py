"""A beam's cross-section, and the ways that bars fit in it."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from design.calculation import Trace
from design.catalog.rebar import BAR_DIAMETERS, Steel, bar_area
from design.codes.en1992 import bending
from design.codes.en1992.bending import Flange
from design.codes.sp63.service import ServiceSection
from design.concrete.rules import Rules
from design.frozen import frozen
from design.plane import round_up
from design.ribbed_floor.envelopes import Span
from design.ribbed_floor.floor import Floor, Size
from design.ribbed_floor.service import Service

DIAMETERS = tuple(size for size in BAR_DIAMETERS if 12 <= size <= 32)
FEW_DIAMETERS = 12, 16, 20, 25, 32  # that a fixer can tell apart
_CAGE_OVERHANG = 15  # of a welded cross bar, past the long bar's side
_WIDEST_FOR_TWO = 300


@frozen
class Hook:
    """A bar's end turned up in a wall."""

    mandrel: int
    height: int  # outside
    gain: float  # the anchorage that it adds to a straight end's


@frozen
class Run:
    """Equal long bars side by side. Offsets are from the beam's axis."""

    role: str
    is_top: bool
    diameter: int
    inset: float  # of the bars' centres from the beam's top or bottom
    offsets: tuple[float, ...]
    start: float = 0
    end: float = 0
    hook: Hook | None = None
    needed: tuple[float, float] | None = None  # its theoretical cut-off points

    @property
    def area(self) -> float:
        return len(self.offsets) * bar_area(self.diameter)

    @property
    def name(self) -> str:
        return f"{len(self.offsets)}Ø{self.diameter}"


@frozen
class Arrangement:
    """Long bars in the outer row, and short ones between them or in a second row."""

    count: int
    diameter: int
    short_count: int = 0
    short_diameter: int = 0
    is_stacked: bool = False

    @property
    def areas(self) -> tuple[float, float]:
        return self.count * bar_area(self.diameter), self.short_count * bar_area(
            self.short_diameter
        )

    @property
    def inner(self) -> list[int]:
        """The diameters in the outer row between its corners."""
        between = [] if self.is_stacked else [self.short_diameter] * self.short_count
        return [self.diameter] * (self.count - 2) + between


@cache
def arrangements(is_top: bool, diameters: tuple[int, ...]) -> list[Arrangement]:
    """Cheapest first. A second row on top costs most: it sinks the bars of the beam below."""
    found = []
    for index, diameter in enumerate(diameters):
        found += [Arrangement(count, diameter) for count in range(2, 7)]
        for short in diameters[max(0, index - 2) : index + 1]:
            found += [Arrangement(2, diameter, count, short) for count in (1, 2, 3)]
            found += [
                Arrangement(count, diameter, above, short, is_stacked=True)
                for count in range(2, 7)
                for above in {2, count}
            ]

    def cost(bars: Arrangement) -> float:
        steel = bars.areas[0] + 0.7 * bars.areas[1]
        rows = (1.25 if is_top else 1.05) if bars.is_stacked else 1
        return steel * rows * (1 + 0.03 * (bars.count + bars.short_count))

    return sorted(found, key=cost)


@frozen
class Rib:
    """Covers are to the stirrups."""

    floor: Floor
    size: Size
    cover: int
    bottom_cover: int
    top_cover: int
    stirrup: int
    is_welded: bool = False
    diameters: tuple[int, ...] = FEW_DIAMETERS

    @property
    def rules(self) -> Rules:
        return self.floor.rules

    @property
    def stirrup_steel(self) -> Steel:
        return self.floor.stirrup_steel.of_diameter(self.stirrup)

    @property
    def stirrup_strength(self) -> float:
        steel = self.stirrup_steel
        return steel.fywd_welded if self.is_welded else steel.fywd

    @property
    def thickest(self) -> int:
        """The bar whose bond the cover allows, and that welding the stirrups to does not spoil."""
        by_cover = self.cover + self.stirrup - self.floor.deviation
        return min(by_cover, 4 * self.stirrup) if self.is_welded else by_cover

    @property
    def end_cover(self) -> int:
        """Of the long bars in a wall, where they may turn up outside the stirrups."""
        return round_up(self.cover + self.stirrup, 5)

    def skin(self, is_top: bool) -> int:
        """From the face to the outer row's bars."""
        wrap = max(self.stirrup, _CAGE_OVERHANG) if self.is_welded else self.stirrup
        return (self.top_cover if is_top else self.bottom_cover) + wrap

    def corner(self, diameter: int) -> float:
        """The offset of a corner bar, which a stirrup's bend keeps off the side."""
        bend = 0 if self.is_welded else self.rules.least_mandrel(self.stirrup) / 2
        return self.size.width / 2 - self.cover - self.stirrup - max(diameter / 2, bend)

    def beside(self, corner_diameter: int, diameter: int) -> float:
        """The offset of a bar that laps with a corner bar."""
        return self.corner(corner_diameter) - (corner_diameter + diameter) / 2

    def pair(self, role: str, is_top: bool, diameter: int, offset: float) -> Run:
        return Run(role, is_top, diameter, self.skin(is_top) + diameter / 2, (-offset, offset))

    @staticmethod
    def gap(is_top: bool, diameter: int) -> int:
        """The least clear distance between bars."""
        return max(diameter, 30 if is_top else 25)

    def width_for(self, bars: Arrangement, is_top: bool, free: float) -> float:
        """The beam's least width, given that `free` is now left between the corner bars' laps."""
        gaps = (len(bars.inner) + 1) * self.gap(is_top, bars.diameter)
        return self.size.width - free + sum(bars.inner) + gaps

    def suits(self, bars: Arrangement, is_top: bool) -> bool:
        size = self.size
        if bars.diameter > self.thickest:
            return False
        if self.is_welded and not is_top:
            return not bars.inner
        if size.width > _WIDEST_FOR_TWO and not bars.inner:
            return False
        return sum(bars.areas) <= bending.GREATEST_STEEL_SHARE * size.width * size.depth

    def runs(self, bars: Arrangement, is_top: bool, outer: float, free: float) -> list[Run]:
        """The long bars and, if there are any, the short."""
        gap = (free - sum(bars.inner)) / (len(bars.inner) + 1)
        inner = [gap * (i + 1) + size * (i + 0.5) - free / 2 for i, size in enumerate(bars.inner)]
        face, skin = "top" if is_top else "bottom", self.skin(is_top)
        offsets = (-outer, *(inner if bars.count > 2 else ()), outer)
        runs = [Run(f"{face}_long", is_top, bars.diameter, skin + bars.diameter / 2, offsets)]
        if bars.short_count:
            if bars.is_stacked:
                skin += bars.diameter + self.gap(is_top, bars.diameter)
                if self.is_welded and not is_top:
                    outer = self.corner(bars.short_diameter)
                inner = [-outer, *(inner if bars.short_count > 2 else ()), outer]
            inset = skin + bars.short_diameter / 2
            runs.append(Run(f"{face}_short", is_top, bars.short_diameter, inset, tuple(inner)))
        return runs

    def force(self, run: Run) -> float:
        return run.area * self.floor.steel.of_diameter(run.diameter).fyd

    def basic_length(self, run: Run, trace: Trace | None = None) -> float:
        strength = self.floor.steel.of_diameter(run.diameter).fyd
        concrete = self.floor.concrete
        return self.rules.basic_length(
            trace or Trace(), concrete, strength, run.diameter, is_top=run.is_top
        )

    def least_steel(self, is_top: bool) -> float:
        floor, d = self.floor, self.size.depth - self.skin(is_top)
        return self.rules.least_steel(Trace(), floor.concrete, floor.steel, self.size.width, d)

    def required_steel(
        self, trace: Trace, moment: float, b: float, d: float
    ) -> tuple[float, float]:
        """The area and x/d. `b` is the width in compression."""
        materials = self.floor.concrete, self.floor.steel
        return self.rules.required_steel(trace, *materials, moment, b, self.size.width, d)

    def strut_limit(self, trace: Trace, d: float) -> float:
        return self.rules.strut_limit(trace, self.floor.concrete, self.size.width, d)

    def effective_depth(self, runs: Sequence[Run]) -> float:
        forces = [self.force(run) for run in runs]
        inset = sum(force * run.inset for force, run in zip(forces, runs, strict=True))
        return self.size.depth - inset / sum(forces)

    def flange(self, span: Span, trace: Trace | None = None) -> Flange:
        """What the resistance counts on: under EN 1992, what the concrete alone joins on."""
        size, concrete = self.size, self.floor.concrete
        if self.floor.job.is_to_sp63:
            return span.flange
        return bending.joined_flange(
            trace or Trace(), concrete, size.width, size.depth, span.flange, span.flange_shear
        )

    def resistance(
        self, runs: Sequence[Run], flange: Flange | None = None, trace: Trace | None = None
    ) -> float:
        """With every bar fully anchored. Top bars have no flange to work against."""
        force, d = sum(map(self.force, runs)), self.effective_depth(runs)
        materials = self.floor.concrete, self.floor.steel
        flange = None if runs[0].is_top else flange
        return self.rules.resistance(
            trace or Trace(), *materials, force, self.size.width, d, flange
        )

    def in_service(
        self, service: Service, runs: Sequence[Run], flange: Flange | None
    ) -> ServiceSection:
        """Top bars lie in a stretched flange; bottom ones work against `flange`."""
        size, slab, is_top = self.size, self.floor.slab, runs[0].is_top
        return service.section(
            self.floor.steel.name,
            max(run.diameter for run in runs),
            b=size.width,
            h=size.depth,
            h_0=self.effective_depth(runs),
            b_f=flange.width if flange and not is_top else size.width,
            h_f=slab,
            area=sum(run.area for run in runs),
            stretched_flange=self.floor.layout.slab_span * slab if is_top else 0,
        )

    def materials(self, runs: Sequence[Run], flange: Flange | None, x: np.ndarray) -> np.ndarray:
        """The resistance at each x. A bar gains its force evenly over its anchorage length."""
        force, moment = np.full_like(x, 1e-9), np.zeros_like(x)
        for run in runs:
            start = run.start - (run.hook.gain if run.hook else 0)
            share = (np.minimum(x - start, run.end - x) / self.basic_length(run)).clip(0, 1)
            force += share * self.force(run)
            moment += share * self.force(run) * run.inset
        materials = self.floor.concrete, self.floor.steel
        flange = None if runs[0].is_top else flange
        depths = self.size.depth - moment / force
        return self.rules.resistances(*materials, force, self.size.width, depths, flange)
