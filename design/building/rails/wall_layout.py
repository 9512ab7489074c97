"""Where the walls' girts, posts and jambs stand, whatever their sections."""

import math
from functools import cached_property
from itertools import pairwise

from design.building.frames import Frames
from design.building.geometry import Gate, Geometry
from design.building.job import Wall as WallName
from design.frozen import frozen
from design.model.space import Vector, X, Y, Z, add, scaled
from design.plane import round_down, round_up
from design.steel.connections.cleat import LONGEST_RIB, WIDTH

GABLES: tuple[WallName, WallName] = ("start", "end")
USUAL_SPACING = 2400
OVER_ROW = 150  # from the top girt's underside to the top of its wall
UNDER_ROW = LONGEST_RIB + 30  # what a cleat may take
CORNER_REACH = 750  # of a girt past the last column or post, for its load
_LOWEST_ROW, _MERGED, _LEAST_GABLE_ROW = 300, 400, 800
_EAVES_REACH = 500
_OUTWARDS: dict[WallName, Vector] = {
    "left": scaled(X, -1),
    "right": X,
    "start": Y,
    "end": scaled(Y, -1),
}


@frozen
class Doorway:
    """An opening's frame: two jambs behind the girts, and the girt of one row as its header."""

    number: int  # among the job's openings, from 1
    bay: int  # among the wall's stations
    jambs: tuple[float, float]
    header: float


@frozen
class Wall:
    """A place along it is a y on a side and an x on a gable."""

    name: WallName
    stations: tuple[float, ...]  # of its columns or posts, rising
    tops: tuple[float, ...]  # at each
    rows: tuple[float, ...]  # the girts' undersides, rising
    roof: float  # the wind has both faces of what stands above this level
    gates: tuple[tuple[int, Gate], ...]

    @property
    def is_gable(self) -> bool:
        return self.name in GABLES

    @property
    def along(self) -> Vector:
        return X if self.is_gable else Y

    @property
    def out(self) -> Vector:
        return _OUTWARDS[self.name]

    def point(self, place: float, out: float, level: float) -> Vector:
        """`out` is measured from the origin of the building."""
        return add(add(scaled(self.along, place), self.out, out), Z, level)

    @cached_property
    def doorways(self) -> tuple[Doorway, ...]:
        return tuple(
            Doorway(
                number,
                gate.bay if self.is_gable else len(self.stations) - 2 - gate.bay,
                (gate.start - WIDTH / 2, gate.end + WIDTH / 2),
                next(row for row in self.rows if row >= gate.height),
            )
            for number, gate in self.gates
        )

    def rows_in(self, bay: int) -> list[float]:
        return [row for row in self.rows if row + OVER_ROW <= min(self.tops[bay : bay + 2])]

    def strips(self, row: float) -> tuple[float, float]:
        """The height of wall that a row carries, and that which it holds against the wind."""
        index = self.rows.index(row)
        low = (self.rows[index - 1] + row) / 2 if index else 0
        above = self.rows[index + 1] if row != self.rows[-1] else max(self.tops)
        high = max((row + above) / 2, row + OVER_ROW)
        return high - low, high - low + max(0, high - max(low, self.roof))

    def width_at(self, station: int) -> float:
        """Of the wall that a column or a post carries."""
        near = self.stations[max(0, station - 1) : station + 2]
        return (near[-1] - near[0]) / 2 + CORNER_REACH * (len(near) == 2)

    def strip_at(self, station: int) -> tuple[float, float]:
        """That width, and the way from a corner to its near edge."""
        width, is_inner = self.width_at(station), 0 < station < len(self.stations) - 1
        return width, max(0, self.from_corner(self.stations[station]) - width / 2) * is_inner

    def from_corner(self, place: float) -> float:
        return CORNER_REACH + min(place - self.stations[0], self.stations[-1] - place)


def _spaced(levels: list[float], spacing: float) -> tuple[float, ...]:
    rows = [levels[0]]
    for low, high in pairwise(levels):
        count = math.ceil((high - low) / spacing)
        rows += [low + round_down((high - low) * n / count, 10) for n in range(1, count)] + [high]
    return tuple(rows)


class WallPlanner:
    """The two sides share the levels of their rows, and so do the two gables."""

    def __init__(self, geometry: Geometry, frames: Frames, purlin_height: float) -> None:
        self.geometry, self.frames, job = geometry, frames, geometry.job
        self._purlin, self.spacing = purlin_height, 1000 * (job.girt_spacing_m or 0)
        self.spacing = self.spacing or USUAL_SPACING
        eaves = frames.roof_level(geometry.spans[0].top[0].real)
        self._roof = eaves + purlin_height
        self._eaves = round_down(eaves - job.roof_slope * _EAVES_REACH, 50)
        self._parapet = round_up(self._roof + 1000 * (job.parapet_m or 0), 50)
        low, self._column_top = frames.column_clear(0)
        self._lowest = float(round_up(max(_LOWEST_ROW, low + UNDER_ROW), 50))

    def _given_rows(self, name: WallName) -> list[float]:
        """The lowest, and the headers."""
        gates = (gate for gate in self.geometry.gates if (gate.wall in GABLES) == (name in GABLES))
        headers: list[float] = []
        for height in sorted({gate.height for gate in gates}, reverse=True):
            headers += [height] if not headers or headers[-1] - height >= _MERGED else []
        return [self._lowest, *headers[::-1]]

    def _wall(
        self, name: WallName, stations: list[float], tops: list[float], has_parapet: bool
    ) -> Wall:
        top = self._parapet if has_parapet else self._eaves
        levels = self._given_rows(name)
        levels.append(max(top - OVER_ROW, levels[-1] + _MERGED))
        below_head = round_down(self._column_top - OVER_ROW - 50, 50)
        is_tapered = self.geometry.job.frame == "tapered"
        if is_tapered and any(below_head < row for row in _spaced(levels, self.spacing)[:-1]):
            is_free = levels[-2] + _MERGED <= below_head <= levels[-1] - _MERGED
            levels[-1:-1] = [below_head] * is_free
        tops = [max(level, levels[-1] + OVER_ROW) for level in tops]
        for level in sorted(round_down(min(pair), 50) - OVER_ROW for pair in pairwise(tops)):
            levels += [level] * (level - levels[-1] >= _LEAST_GABLE_ROW)
        gates = tuple(
            (number, gate)
            for number, gate in enumerate(self.geometry.gates, 1)
            if gate.wall == name
        )
        roof = self._roof if has_parapet else math.inf
        return Wall(name, tuple(stations), tuple(tops), _spaced(levels, self.spacing), roof, gates)

    def side(self, name: WallName) -> Wall:
        ys = sorted(self.geometry.ys)
        return self._wall(name, ys, [0] * len(ys), name in self.geometry.job.parapet_sides)

    def gable(self, name: WallName, xs: list[float]) -> Wall:
        """Its posts end just under the roofing, or at the top of a parapet."""
        tops = [float(round_down(self.frames.roof_level(x) + self._purlin - 40, 10)) for x in xs]
        return self._wall(name, xs, tops, "gable" in self.geometry.job.parapet_sides)
