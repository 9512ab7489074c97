"""Sets dimension chains in tiers round what they measure, in any direction."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from design.plane import Point, dot, unit
from drawing.annotation.dimensions import PITCH, beyond, chain
from drawing.annotation.placer import CrowdedError, lines_of
from drawing.detailer.offsets import Offset
from drawing.lettering import readable
from drawing.views.model_view import ModelView

_MOST_STATIONS = 6  # a chain with more has its equal steps grouped
_SAME = 0.5  # mm of the structure
_RETREATS = 0, 2, 4, 7, 11, 16, 22, 30
_PER_CROSSING, _PER_TIER = 3.0, 9.0  # in mm of extension line


@dataclass
class _Chain:
    """On paper. Each station is the points that its extension line may start from."""

    along: Point
    stations: dict[int, list[Point]]  # by distance, in steps of _SAME
    beside: list[Point] = field(default_factory=list)

    @property
    def span(self) -> tuple[int, int]:
        return min(self.stations), max(self.stations)

    def points(self, side: Point) -> list[Point]:
        return [
            max(points, key=lambda point: round(dot(point, side), 3))
            for _, points in sorted(self.stations.items())
        ]


@dataclass(frozen=True)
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

    def around(self, offsets: Sequence[Offset], body: Sequence[Point]) -> None:
        """Short chains stand nearest to `body`."""
        for found in sorted(self._merged(offsets), key=lambda c: (not c.beside, _extent(c))):
            sides = found.along * 1j, found.along * -1j
            self.put([(found.points(side), side) for side in sides], found.beside or body)

    def _merged(self, offsets: Sequence[Offset]) -> list[_Chain]:
        view = self._view
        chains: list[_Chain] = []
        for offset in sorted(offsets, key=lambda offset: -len(offset.stations)):
            along = readable(unit(view.toward(offset.way)))
            host = next((c.along for c in chains if abs(dot(c.along, along * 1j)) < 1e-3), along)
            new = _Chain(host, {}, [view.at(point) for point in offset.beside])
            known = [key for c in chains if c.along == host for key in c.stations]
            for station in offset.stations:
                points = [view.at(point) for point in station]
                key = round(dot(points[0], host) * view.scale / _SAME)
                key = next((near for near in (*new.stations, *known) if abs(near - key) <= 1), key)
                new.stations.setdefault(key, []).extend(points)
            mate = next((c for c in chains if c.along == host and self._can_join(c, new)), None)
            for key, points in new.stations.items() if mate else ():
                assert mate
                mate.stations.setdefault(key, []).extend(points)
            chains += [] if mate or len(new.stations) < 2 else [new]
        return chains

    def _can_join(self, first: _Chain, second: _Chain) -> bool:
        own, other = first.stations.keys(), second.stations.keys()
        if own == other:
            return True
        if first.beside or second.beside or not own & other:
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
    ) -> Point:
        """Draw the best of `ways`, each a chain's points and a side. Returns the side taken."""
        options = []
        for points, side in ways:
            along = side * 1j
            low, high = -beyond(points, -along), beyond(points, along)
            start = max(beyond(body, side), beyond(points, side)) + PITCH
            levels = self._free_levels(_Tier(side, low, high, start), is_outermost)
            line = [side * levels[0] + along * at for at in (low, high)]
            cost = sum(start - dot(point, side) for point in points) / len(points)
            cost += _PER_TIER * (levels[0] - start) / PITCH
            cost += _PER_CROSSING * int(self._view.lines.hits(lines_of([line]))[0])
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
        levels = (level + retreat for retreat in _RETREATS)
        return [at for at in levels if all(abs(at - other) > PITCH - 0.6 for other in taken)]


def _extent(found: _Chain) -> int:
    low, high = found.span
    return high - low
