"""The shape of a column of two branches, on battens or laced.

A face is drawn along x from the column's end, and across y from its axis. Channels stand toe to
toe. Both faces are alike.
"""

import cmath
import math
from functools import cached_property

from design.catalog.profiles import Profile
from design.catalog.sections import Angle
from design.codes.steel.columns import Battens
from design.frozen import frozen
from design.plane import Outline, rectangle, round_up

LEAST_PANELS = 6  # that the effective slenderness of table 8 holds for
LACING_GAP, LACING_MARGIN = 20, 10  # between two diagonals; from one to the column's edge
_SLOPE_ROUNDS = 12


@frozen
class TwoBranches:
    profile: Profile
    length: int
    width: int  # over both branches
    panels: int
    thickness: int = 8  # of a batten
    angle: Angle | None = None  # of the lacing, which has battens at its ends alone

    @property
    def clear(self) -> float:
        return self.width - 2 * self.profile.width

    @property
    def distance(self) -> float:
        """Between the branches' axes."""
        return self.width - (2 * self.profile.centroid or self.profile.width)

    @property
    def batten_height(self) -> int:
        return round_up(self.width / 2, 10)

    @property
    def end_height(self) -> int:
        return round_up(1.3 * self.batten_height, 10)

    @property
    def lap(self) -> int:
        """Of a batten on a flange."""
        return round_up(5 * min(self.thickness, self.profile.flange), 5)

    @property
    def batten_length(self) -> int:
        return round(self.clear + 2 * self.lap)

    @property
    def between_ends(self) -> int:
        return self.length - 2 * self.end_height

    @property
    def pitch(self) -> int:
        """Of battens or diagonals. The last panel takes what rounding leaves."""
        if self.angle:
            return (self.between_ends - LACING_GAP) // self.panels
        return math.ceil((self.between_ends + self.batten_height) / self.panels)

    @property
    def battens(self) -> Battens:
        height = self.end_height if self.angle else self.batten_height
        return Battens(self.distance, self.pitch, height, self.thickness)

    @property
    def free_length(self) -> int:
        """Of a branch, in the plane of the battens or the lacing."""
        return 2 * self.pitch if self.angle else self.pitch - self.batten_height

    @cached_property
    def slope(self) -> float:
        """Of a diagonal to the cross direction, such that it fills its panel."""
        assert self.angle
        leg, slope = self.angle.width, 0.0
        for _ in range(_SLOPE_ROUNDS):
            across = self.width - 2 * LACING_MARGIN - leg * math.sin(slope)
            slope = math.atan2(self.pitch - LACING_GAP - leg * math.cos(slope), across)
        return slope

    def _along_diagonal(self, across: float) -> float:
        assert self.angle
        return (across - self.angle.width * math.sin(self.slope)) / math.cos(self.slope)

    @property
    def diagonal_length(self) -> int:
        """As cut, with square ends."""
        return math.floor(self._along_diagonal(self.width - 2 * LACING_MARGIN))

    @property
    def diagonal_lap(self) -> int:
        """Of its shorter edge on a flange."""
        return math.floor(self._along_diagonal(self.profile.width - LACING_MARGIN))

    @property
    def node_offset(self) -> float:
        """Between the points where two diagonals cross a branch's axis."""
        return abs(self.pitch - self.distance * math.tan(self.slope))

    def batten_outlines(self) -> list[Outline]:
        """The two at the ends come first."""
        spans = [(0, self.end_height), (self.length - self.end_height, self.length)]
        for number in () if self.angle else range(1, self.panels):
            far = self.end_height + number * self.pitch
            spans.append((far - self.batten_height, far))
        return [rectangle(a, -self.batten_length / 2, b, self.batten_length / 2) for a, b in spans]

    def diagonal_outlines(self) -> list[Outline]:
        if not self.angle:
            return []
        x, y = self.diagonal_length / 2, self.angle.width / 2
        first = self.end_height + (LACING_GAP + self.pitch) / 2
        turns = [cmath.rect(1, side * (math.pi / 2 - self.slope)) for side in (1, -1)]
        return [
            tuple(first + n * self.pitch + turns[n % 2] * at for at in rectangle(-x, -y, x, y))
            for n in range(self.panels)
        ]
