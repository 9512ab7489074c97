"""A bar of the bracing, by its ends on lines that run along the building."""

import math
from dataclasses import replace
from typing import Literal

from design.building.geometry import Geometry
from design.frozen import frozen
from design.model.space import Vector, in_space
from design.plane import Point

Host = Literal["top", "bottom", "column", "flange"]
# A gusset lies in the plane of the chords, or stands across it. A fly brace's hangs under a strut.
Facing = Literal["flat", "upright", "hanging"]


@frozen
class Line:
    """It meets every frame at `at`, on the axis of a chord, a rafter or a column."""

    name: str
    host: Host
    index: int  # of the span, or of the row
    at: Point


@frozen
class End:
    line: Line
    share: float  # of the bay: 0 and 1 are on its frames, and the rest on the line's strut
    facing: Facing

    @property
    def is_on_frame(self) -> bool:
        return self.share in (0, 1)

    def point(self, geometry: Geometry, bay: int) -> Vector:
        return in_space(self.line.at, geometry.ys[bay] - self.share * geometry.bays[bay])


@frozen
class Link:
    """A bar of some bay. A spare one has only its gussets, so that trusses share their marks."""

    role: str
    start: End
    end: End
    is_spare: bool = False

    @property
    def is_strut(self) -> bool:
        return self.start.line == self.end.line

    @property
    def name(self) -> str:
        if self.is_strut:
            return f"strut-{self.start.line.name}"
        return f"{self.start.line.name}-{self.start.share:g}-{self.end.line.name}"

    @property
    def crossing(self) -> "Link":
        """The other diagonal of its panel, or the other bar of its V."""
        start, end = (replace(at, share=1 - at.share) for at in (self.start, self.end))
        return Link(self.role, start, end, self.is_spare)

    def length(self, bay: float) -> float:
        across = abs(self.end.line.at - self.start.line.at)
        return math.hypot(across, bay * (self.end.share - self.start.share))


def strut_on(line: Line, role: str) -> Link:
    facing: Facing = "flat" if line.host == "top" else "upright"
    return Link(role, End(line, 0, facing), End(line, 1, facing))
