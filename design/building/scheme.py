"""The building's analytical scheme: bars between points, supports, and what carries the cladding.

Each system adds its own, and gives a section to each group of like bars.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from design.catalog.profiles import Profile
from design.model.space import Vector, X, Z, direction

WallName = Literal["left", "right", "start", "end"]
Held = tuple[bool, bool, bool, bool, bool, bool]  # along x, y and z, and about them
Pins = tuple[bool, bool]

FIXED: Held = (True, True, True, True, True, True)
FIXED_ACROSS: Held = (True, True, True, False, True, True)
PINNED: Held = (True, True, True, False, False, True)
LINK = "link"
_UPRIGHT = 0.99  # the cosine past which a bar's depth cannot point up


@dataclass(frozen=True)
class BarSection:
    name: str
    area: float
    i_strong: float
    i_weak: float
    i_torsion: float

    @classmethod
    def of(cls, profile: Profile) -> "BarSection":
        torsion = profile.torsion
        if profile.is_closed:
            height, width = profile.height - profile.flange, profile.width - profile.web
            torsion = 2 * profile.web * (height * width) ** 2 / (height + width)
        return cls(profile.name, profile.area, profile.inertia_x, profile.inertia_y, torsion)


@dataclass(frozen=True, eq=False)
class Bar:
    """It is divided wherever a node lies on it."""

    start: Vector
    end: Vector
    role: str
    group: str
    depth_axis: Vector
    pinned: Pins
    tension_only: bool

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True)
class Support:
    point: Vector
    held: Held
    role: str


@dataclass(frozen=True)
class Upright:
    """A column or a post that a wall bears on. A post has no bars: its head slides."""

    foot: Vector
    head: Vector
    bars: tuple[Bar, ...] = ()


class Scheme:
    def __init__(self) -> None:
        self.bars: list[Bar] = []
        self.supports: list[Support] = []
        # A link is far stiffer than what it joins, yet not so stiff as to cost the solver digits.
        self.sections = {LINK: BarSection(LINK, 5e4, 2e9, 2e9, 2e9)}
        self.fittings = {LINK: 0.0}  # a group's whole weight over that of its bare bars
        self.roof_lines: list[tuple[Vector, ...]] = []
        self.walls: dict[WallName, list[Upright]] = {}
        self.roof_steel_kpa: dict[str, float] = {}
        self.wall_steel_kpa: dict[str, float] = {}

    def bar(
        self,
        start: Vector,
        end: Vector,
        *,
        role: str,
        group: str,
        depth_axis: Vector | None = None,
        pinned: Pins = (False, False),
        tension_only: bool = False,
    ) -> Bar:
        depth_axis = depth_axis or (X if abs(direction(start, end)[2]) > _UPRIGHT else Z)
        self.bars.append(Bar(start, end, role, group, depth_axis, pinned, tension_only))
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

    def carry_wall(self, wall: WallName, bars: Sequence[Bar], head: Vector | None = None) -> None:
        """A column's bars. `head` takes the wall above them, and is their top unless given."""
        ends = sorted((end for bar in bars for end in (bar.start, bar.end)), key=lambda at: at[2])
        self.walls.setdefault(wall, []).append(Upright(ends[0], head or ends[-1], tuple(bars)))

    def carry_post(self, wall: WallName, foot: Vector, head: Vector) -> None:
        self.walls.setdefault(wall, []).append(Upright(foot, head))
        self.support(foot, FIXED, "gable_post")

    def weigh(self, name: str, *, roof_kpa: float = 0, wall_kpa: float = 0) -> None:
        """The characteristic weight of steel that is no bar of the scheme."""
        self.roof_steel_kpa[name], self.wall_steel_kpa[name] = roof_kpa, wall_kpa
