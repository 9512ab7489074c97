"""The building's analytical scheme: bars between points, supports, and what carries the cladding.

Each system adds its own, and gives a section to each group of like bars.
"""

import math
from collections.abc import Sequence

import numpy as np

from design.catalog.profiles import Profile
from design.frozen import frozen
from design.loads.cases import Case
from design.loads.shell import Side
from design.model.space import Vector, X, Y, Z, add, direction

Held = tuple[bool, bool, bool, bool, bool, bool]  # along x, y and z, and about them
Pins = tuple[bool, bool]
PointLoads = dict[Vector, np.ndarray]  # by node

FIXED: Held = (True, True, True, True, True, True)
FIXED_ACROSS: Held = (True, True, True, False, True, True)
PINNED: Held = (True, True, True, False, False, True)
LINK = "link"
INWARDS: dict[Side, Vector] = {"left": X, "right": (-1, 0, 0), "start": (0, -1, 0), "end": Y}
# An arm brings the moment of the wall above a column into it. It leans out to clear the truss.
_ARM_RISE, _ARM_REACH = 1000, 100
_UPRIGHT = 0.99  # the cosine past which a bar's depth cannot point up


@frozen
class BarSection:
    name: str
    area: float
    i_strong: float
    i_weak: float
    i_torsion: float
    width: float = 0  # of a truss's member, out of its plane

    @classmethod
    def of(cls, profile: Profile) -> "BarSection":
        torsion = profile.torsion
        if profile.is_closed:
            height, width = profile.height - profile.flange, profile.width - profile.web
            torsion = 2 * profile.web * (height * width) ** 2 / (height + width)
        return cls(profile.name, profile.area, profile.inertia_x, profile.inertia_y, torsion)


@frozen(eq=False)
class Bar:
    """It is divided wherever a node lies on it."""

    start: Vector
    end: Vector
    role: str
    group: str
    depth_axis: Vector
    pinned: Pins

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@frozen
class Support:
    point: Vector
    held: Held
    role: str


@frozen
class Upright:
    """A column or a post that a wall bears on. A post has no bars: its head slides."""

    foot: Vector
    head: Vector
    bars: tuple[Bar, ...] = ()
    top: Vector | None = None  # of the bars
    second_head: Vector | None = None  # of a post at a ridge, which leans on both slopes


class Scheme:
    def __init__(self) -> None:
        self.bars: list[Bar] = []
        self.supports: list[Support] = []
        # A link is far stiffer than what it joins, yet not so stiff as to cost the solver digits.
        self.sections = {LINK: BarSection(LINK, 5e4, 2e9, 2e9, 2e9)}
        self.fittings = {LINK: 0.0}  # a group's whole weight over that of its bare bars
        self.roof_lines: list[tuple[Vector, ...]] = []
        self.walls: dict[Side, list[Upright]] = {}
        self.roof_steel_kpa: dict[str, float] = {}
        self.wall_steel_kpa: dict[str, float] = {}
        self.enclose(side=0, gable=0, roof=0)
        self.carry_cranes({}, (), ())

    def bar(
        self,
        start: Vector,
        end: Vector,
        *,
        role: str,
        group: str,
        depth_axis: Vector | None = None,
        pinned: Pins = (False, False),
    ) -> Bar:
        depth_axis = depth_axis or (X if abs(direction(start, end)[2]) > _UPRIGHT else Z)
        self.bars.append(Bar(start, end, role, group, depth_axis, pinned))
        return self.bars[-1]

    def link(self, start: Vector, end: Vector, pinned: Pins = (False, False)) -> Bar:
        """A stiff, weightless arm for an eccentricity."""
        return self.bar(start, end, role=LINK, group=LINK, pinned=pinned)

    def support(self, point: Vector, held: Held, role: str = "column") -> None:
        self.supports.append(Support(point, held, role))

    def assign(self, group: str, section: Profile | BarSection, fittings: float = 1.15) -> None:
        self.sections[group] = BarSection.of(section) if isinstance(section, Profile) else section
        self.fittings[group] = fittings

    def bars_of(self, group: str) -> list[Bar]:
        return [bar for bar in self.bars if bar.group == group]

    def carry_roof(self, points: Sequence[Vector]) -> None:
        """Where the purlins bear on one frame, from left to right."""
        self.roof_lines.append(tuple(points))
        self.roof_lines.sort(key=lambda line: line[0][1])

    def carry_wall(self, wall: Side, bars: Sequence[Bar], head: Vector | None = None) -> None:
        """A column's bars. The wall above them leans on `head`, or else stands on the column."""
        ends = sorted((end for bar in bars for end in (bar.start, bar.end)), key=lambda at: at[2])
        if head is None:
            head = add(add(ends[-1], Z, _ARM_RISE), INWARDS[wall], -_ARM_REACH)
            self.link(ends[-1], head)
        self.walls.setdefault(wall, []).append(Upright(ends[0], head, tuple(bars), ends[-1]))

    def carry_post(
        self, wall: Side, foot: Vector, head: Vector, second: Vector | None = None
    ) -> None:
        self.walls.setdefault(wall, []).append(Upright(foot, head, second_head=second))
        self.support(foot, FIXED, "gable_post")

    def carry_cranes(
        self,
        runways: PointLoads,
        cases: Sequence[tuple[Case, PointLoads]],
        sways: Sequence[PointLoads],
    ) -> None:
        """The runways' weight, the cranes' cases, and the loads that measure the rails' drift."""
        self.runway_weight, self.crane_cases, self.crane_sways = runways, cases, sways

    def enclose(self, *, side: float, gable: float, roof: float) -> None:
        """How far the cladding's outer face stands from the axes of the bars that carry it."""
        self.side_reach, self.gable_reach, self.roof_reach = side, gable, roof

    def weigh(self, name: str, *, roof_kpa: float = 0, wall_kpa: float = 0) -> None:
        """The characteristic weight of steel that is no bar of the scheme."""
        self.roof_steel_kpa[name], self.wall_steel_kpa[name] = roof_kpa, wall_kpa
