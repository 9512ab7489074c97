"""Sets dimension chains in tiers round what they measure, in any direction."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product

from design.frozen import frozen
from design.plane import Point, dot, unit
from drawing.annotation.dimensions import PITCH, RETREATS, beyond, chain, new_runs
from drawing.annotation.footprints import of_path
from drawing.annotation.placer import CrowdedError
from drawing.detailer.offsets import Offset
from drawing.lettering import readable
from drawing.views.model_view import ModelView

_MOST_STATIONS = 6  # a chain with more has its equal steps grouped
_SAME = 0.5  # mm of the structure
_TRUE = 1e-3  # the sine of an angle between chains that counts as none
_PER_CROSSING, _PER_TIER = 3.0, 9.0  # in mm of extension line
_IN_SIGHT = 900  # mm: like parts that stand further apart each get their own figures
ONE_PLACE = 40  # mm across a chain, within which two extension lines start from the same thing

_Station = tuple[Point, ...]  # where its extension line starts, for each side that a chain may take


@dataclass
class _Chain:
    """On paper. Each station is the points that its extension line may start from."""

    along: Point
    stations: dict[int, list[Point]]  # by distance, in steps of _SAME
    beside: list[Point]
    is_overall: bool
    gives_turn: bool  # so its extension lines must start from its own corners

    @property
    def order(self) -> tuple[bool, int, bool]:
        """From the body outwards."""
        return not self.beside, max(self.stations) - min(self.stations), self.is_overall

    def points(self, side: Point) -> list[Point]:
        return [
            max(points, key=lambda point: round(dot(point, side), 3))
            for _, points in sorted(self.stations.items())
        ]


@frozen
class _Tier:
    side: Point
    low: float
    high: float
    level: float


class Chains:
    """The chains of one view. A new one stands clear of those before it."""

    def __init__(self, view: ModelView) -> None:
        self._view = view
        self._tiers: list[_Tier] = []
        self._steps: dict[float, list[tuple[Point, _Station, _Station]]] = defaultdict(list)

    def around(self, offsets: Sequence[Offset], body: Sequence[Point]) -> None:
        """Short chains stand nearest to `body`."""
        for found in sorted(self._merged(offsets), key=lambda found: found.order):
            sides = found.along * 1j, found.along * -1j
            self.put([(found.points(side), side) for side in sides], found.beside or body)

    def _merged(self, offsets: Sequence[Offset]) -> list[_Chain]:
        view = self._view
        chains: list[_Chain] = []
        for offset in sorted(offsets, key=lambda offset: -len(offset.stations)):
            along = readable(unit(view.toward(offset.way)))
            host = next((c.along for c in chains if abs(dot(c.along, along * 1j)) < _TRUE), along)
            beside = [view.at(point) for point in offset.beside]
            new = _Chain(host, {}, beside, offset.is_overall, offset.gives_turn)
            known = [key for c in chains if c.along == host for key in c.stations]
            for station in offset.stations:
                points = [view.at(point) for point in station]
                key = round(dot(points[0], host) * view.scale / _SAME)
                key = next((near for near in (*new.stations, *known) if abs(near - key) <= 1), key)
                new.stations.setdefault(key, []).extend(points)
            mate = next((c for c in chains if c.along == host and self._can_join(c, new)), None)
            if mate:
                mate.gives_turn |= new.gives_turn
                for key, points in new.stations.items():
                    mate.stations.setdefault(key, []).extend(points)
            elif len(new.stations) > 1:
                chains.append(new)
        return chains

    def _can_join(self, first: _Chain, second: _Chain) -> bool:
        own, other = first.stations.keys(), second.stations.keys()
        ends = (product(first.stations[key], second.stations[key]) for key in own & other)
        apart = self._view.scale * max((min(abs(a - b) for a, b in two) for two in ends), default=0)
        if apart > ONE_PLACE and (first.gives_turn or second.gives_turn):
            return False
        if own == other:
            return apart < _IN_SIGHT
        if any(found.beside or found.is_overall for found in (first, second)) or not own & other:
            return False
        if other <= own:
            return True
        # A figure that ran from one part to another would not say which of them it places.
        keys = sorted(own | other)
        return all({a, b} <= own or {a, b} <= other for a, b in pairwise(keys))

    def put(
        self,
        ways: Sequence[tuple[Sequence[Point], Point]],
        body: Sequence[Point],
        *,
        scale: float = 0,
        is_outermost: bool = False,
        reach: float = ONE_PLACE,
    ) -> Point:
        """Draw the best of `ways`, each a chain's points in order and a side. Returns the side.

        A step is left out if an earlier chain gives it between points within `reach` of its own.
        """
        scale, sides = scale or self._view.scale, [side for _, side in ways]
        along, given = sides[0] * 1j, self._steps[scale]

        def is_same(first: _Station, second: _Station) -> bool:
            gaps = ((a - b) * scale / along for a, b in product(first, second))
            return any(abs(gap.real) <= _SAME and abs(gap.imag) <= reach for gap in gaps)

        def is_given(low: _Station, high: _Station) -> bool:
            return any(
                (is_same(low, a) and is_same(high, b)) or (is_same(low, b) and is_same(high, a))
                for way, a, b in given
                if abs(dot(way, sides[0])) < _TRUE
            )

        stations = list(zip(*(points for points, _ in ways), strict=True))
        taken = sides
        for run in list(new_runs(stations, is_given)):
            options = [([at[sides.index(side)] for at in run], side) for side in taken]
            taken = [self._draw(options, body, scale, is_outermost)]
            given += [(along, *step) for step in pairwise(run)]
        return taken[0]

    def _draw(
        self,
        ways: Sequence[tuple[Sequence[Point], Point]],
        body: Sequence[Point],
        scale: float,
        is_outermost: bool,
    ) -> Point:
        options = []
        for points, side in ways:
            along = side * 1j
            low, high = -beyond(points, -along), beyond(points, along)
            start = max(beyond(body, side), beyond(points, side)) + PITCH
            levels = self._free_levels(_Tier(side, low, high, start), is_outermost)
            line = side * levels[0] + along * low, side * levels[0] + along * high
            cost = sum(start - dot(point, side) for point in points) / len(points)
            cost += _PER_TIER * (levels[0] - start) / PITCH
            cost += _PER_CROSSING * self._view.obstacles.lines_met_by(of_path(line))
            options.append((round(cost, 1), points, side, levels, low, high))
        options.sort(key=lambda option: option[0])
        for retreats in (slice(0, 2), slice(2, None)):
            for _, points, side, levels, low, high in options:
                try:
                    level = chain(
                        self._view,
                        points,
                        side,
                        levels[retreats],
                        is_grouped=len(points) > _MOST_STATIONS,
                        scale=scale,
                    )
                except CrowdedError:
                    continue
                self._tiers.append(_Tier(side, low, high, level))
                return side
        raise CrowdedError("a chain of dimensions")

    def _free_levels(self, wanted: _Tier, is_outermost: bool) -> list[float]:
        taken = sorted(
            tier.level
            for tier in self._tiers
            if abs(tier.side - wanted.side) < 0.02
            and min(tier.high, wanted.high) - max(tier.low, wanted.low) > 0.1
            and (is_outermost or tier.level < wanted.level + 10 * PITCH)
        )
        level = wanted.level
        for other in taken:
            if other > level - PITCH + 0.5 and (is_outermost or other < level + PITCH - 0.5):
                level = other + PITCH
        levels = (level + retreat for retreat in RETREATS)
        return [at for at in levels if all(abs(at - other) > PITCH - 0.6 for other in taken)]
