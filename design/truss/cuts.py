"""Where a truss is cut for shipping, or to make its camber.

A station counts half panels from the left end. A cut runs along one web member.
"""

import math
from itertools import pairwise

from design.frozen import frozen
from design.truss.job import TrussJob

Link = tuple[float, float]  # the stations of a web member's bottom and top nodes

FLAT_SLOPE = 0.025  # a roof below it is flat, and needs a camber at any span
CAMBER_SPAN = 36_000
_OVERHANG = 200  # of the chord and base plate beyond a support


def code_asks_camber(span: float, slope: float) -> bool:
    return slope < FLAT_SLOPE or span > CAMBER_SPAN


def needs_camber(job: TrussJob, span: float, slope: float) -> bool:
    return code_asks_camber(span, slope) if job.camber_mm is None else job.camber_mm > 0


@frozen
class Cutter:
    panels: int
    length: float
    slope: float
    transport_length: float
    eaves: float = 0

    def site_cuts(self, places: list[Link]) -> list[Link]:
        """The fewest cuts that fit the transport length; if none do, those that come nearest."""
        tried: list[list[Link]] = [[]]
        for pieces in range(2, self.panels + 1):
            if self._longest(tried[-1]) <= self.transport_length or not places:
                break
            options = [
                cuts
                for cuts in (self._even_cuts(places, pieces, lean) for lean in (0.01, -0.6, 0.6))
                if all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(cuts))
            ]
            if options:
                tried.append(min(options, key=lambda cuts: round(self._longest(cuts))))
        return min(tried, key=self.excess)

    def camber_cut(self, places: list[Link]) -> list[Link]:
        """A camber is a kink in both chords, so a one-piece truss gets a shop splice."""
        return sorted(places, key=lambda cut: _off(cut, self.panels))[:1]

    def excess(self, cuts: list[Link]) -> float:
        return max(round(self._longest(cuts)) - self.transport_length, 0)

    def _longest(self, cuts: list[Link]) -> float:
        last = 2 * self.panels
        ends = [(0, 0), *cuts, (last, last)]
        return max(
            (max(right) - min(left)) * self.length / last * math.hypot(1, self.slope)
            + (_OVERHANG + self.eaves * math.hypot(1, self.slope))
            * ((left == ends[0]) + (right == ends[-1]))
            for left, right in pairwise(ends)
        )

    def _even_cuts(self, places: list[Link], pieces: int, lean: float) -> list[Link]:
        """The places nearest to equal division, leaning away from midspan on both sides alike."""
        cuts = []
        for number in range(1, pieces):
            ideal = number * 2 * self.panels / pieces
            ideal += lean * ((ideal > self.panels) - (ideal < self.panels))
            cuts.append(
                min(places, key=lambda cut: sum(_off(cut, ideal)) + 0.1 * _off(cut, ideal)[0])
            )
        return cuts


def _off(cut: Link, station: float) -> tuple[float, float]:
    return abs(cut[1] - station), abs(cut[0] - station)
