"""Leaders with a shelf, for positions, profiles, welds and callouts."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Literal

import numpy as np

from design.frozen import frozen
from design.plane import Point, unit
from drawing import lettering
from drawing.annotation.footprints import LEADERS, LINES, TEXTS, WORDS, of_texts
from drawing.annotation.placer import Canvas, CrowdedError
from drawing.paper import LEADER, MEDIUM, SMALL, Circle, Fill, Ink, Pen, Stroke
from drawing.snapping import all_snapped, snapped

Tip = Literal["dot", "arrow", "half_arrow", "none"]

_RINGS = ((6, 9), (13, 18), (24, 30, 37), (45, 54, 64, 76), (90, 105, 125, 150))
_FIRST_FAR_RING = 3  # from which on most rays are barred
_SLOPES = np.exp(
    1j * np.radians([a + b for a in (55, 35, 72, 18) for b in (0, 180)])[None, :] * [[1], [-1]]
).ravel()
_ALL_SLOPES = np.exp(1j * np.radians([a + b for a in range(6, 88, 5) for b in (0, 90, 180, 270)]))
_NUDGES = (0.3, -0.3, 0.3j, -0.3j)
_PER_CROSSING = 1.5  # mm of length that a leader would give to avoid one line
_LIFT, _INDENT, _SIGN_ROOM = 1.0, 0.9, 2.6
_ARROW = 2.6
_MOST_TRIED = 12  # of the free ways in a ring
_SLOPE_GAP = 6  # keeps a count on the leader from reading on from the shelf's last figure


@frozen
class Label:
    above: str = ""
    below: str = ""
    tip: Tip = "dot"
    height: float = SMALL  # of the text above
    on_slope: str = ""  # written along the leader itself
    is_site: bool = False  # GOST 2.312's signs at the bend
    is_closed: bool = False

    @property
    def indent(self) -> float:
        return _SIGN_ROOM if self.is_site or self.is_closed else _INDENT

    @property
    def shelf(self) -> float:
        above = lettering.line_width(self.above, self.height)
        return max(above, lettering.line_width(self.below, SMALL)) + self.indent + 0.3


def leader(canvas: Canvas, anchors: Sequence[Point], label: Label, *, rim: float = 0) -> None:
    """Point at one of `anchors`, or at the rim of a circle round it, by the shortest free way.

    If no usual slope is free, any slope will do, and dimension figures may step aside.
    """
    least = lettering.line_width(label.on_slope, SMALL) + _SLOPE_GAP + 1 if label.on_slope else 0
    anchors = [snapped(at) for at in anchors]
    # Another leader may end on the very same point.
    beside = [at + nudge for at in anchors[:3] for nudge in _NUDGES] if not rim else anchors
    for slopes, spots, barring in (
        (_SLOPES, anchors, LEADERS | TEXTS),
        (_ALL_SLOPES, anchors, LEADERS | WORDS),
        (_SLOPES, beside, LEADERS | WORDS),
    ):
        tips = np.array(spots)[:, None, None] + slopes * rim
        is_open = np.ones(tips.shape, dtype=bool)
        for ring, radii in enumerate(_RINGS):
            # Ties go to the first anchor, then to the shortest leader, then to the first slope.
            ends = np.empty((len(spots), len(radii), len(slopes), 2), dtype=complex)
            ends[..., 0], ends[..., 1] = tips, tips + slopes * (np.array(radii)[:, None] + least)
            if ring >= _FIRST_FAR_RING or slopes is _ALL_SLOPES:
                # What bars a short leader bars every longer one on its ray.
                shortest = all_snapped(ends[:, :1][is_open])
                is_open[is_open] = canvas.obstacles.crossings(shortest, 0, barring) < np.inf
                if not is_open.any():
                    break
                ends = ends[is_open.repeat(len(radii), axis=1)]
            ways = islice(_best_ways(canvas, label, ends.reshape(-1, 2), barring), _MOST_TRIED)
            if canvas.try_place((leader_ink(*way, label) for way in ways), off_bodies=False):
                return
    raise CrowdedError(f"leader {label.above or label.below}")


def _best_ways(
    canvas: Canvas, label: Label, ends: np.ndarray, barring: int
) -> Iterator[tuple[Point, Point]]:
    """Those of these tips and bends whose leader is clear and whose text is free, best first."""
    ends = all_snapped(ends.take(_free_shelves(canvas, label, *ends.T), 0))
    if not len(ends):
        return
    crossings = canvas.obstacles.crossings(ends, LINES, barring)
    costs = np.abs(ends[:, 1] - ends[:, 0]) + _PER_CROSSING * crossings
    for index in costs.round(3).argsort(kind="stable").tolist():
        if costs[index] == np.inf:
            return
        tip, bend = ends[index].tolist()
        if canvas.are_free(of_texts(_slope_text(tip, bend, label)), off_bodies=False):
            yield tip, bend


def _free_shelves(canvas: Canvas, label: Label, tips: np.ndarray, bends: np.ndarray) -> np.ndarray:
    back = _SIGN_ROOM if label.is_site or label.is_closed else 0.3
    low = _LIFT + SMALL + 0.4 if label.below else 1.5 if label.is_closed else 0.5
    high = _LIFT + label.height + 0.3 if label.above or label.is_site else 0.5
    corners = bends - np.where(bends.real > tips.real, back, label.shelf) - 1j * low
    return canvas.free_level(corners, label.shelf + back, low + high)


def _slope_text(tip: Point, bend: Point, label: Label) -> list[Ink]:
    """What rides the leader near its bend."""
    if not label.on_slope:
        return []
    out, width = unit(bend - tip), lettering.line_width(label.on_slope, SMALL)
    along = out if out.real > 0 else -out
    corner = bend - out * (_SLOPE_GAP + width / 2) - along * (width / 2 - 0.8j)
    return lettering.line(label.on_slope, corner, SMALL, along=along)


def leader_ink(tip: Point, bend: Point, label: Label) -> list[Ink]:
    side = 1 if bend.real > tip.real else -1
    ink: list[Ink] = [Stroke((tip, bend, bend + side * label.shelf), LEADER)]
    start, align = bend + side * label.indent, (1 - side) / 2
    if label.above:
        ink += lettering.line(label.above, start + 1j * _LIFT, label.height, align=align)
    if label.below:
        ink += lettering.line(label.below, start - 1j * (_LIFT + SMALL), SMALL, align=align)
    ink += _slope_text(tip, bend, label)
    if label.is_closed:
        ink.append(Circle(bend, 1.5, LEADER))
    if label.is_site:
        ink.append(Stroke((bend, bend + 3.2j, bend - 2 + 3.2j), LEADER))
    return [*ink, *tip_ink(tip, unit(bend - tip), label.tip)]


def tip_ink(tip: Point, back: Point, kind: Tip) -> list[Ink]:
    barb = cmath.rect(_ARROW, math.radians(12))
    if kind == "dot":
        return [Circle(tip, 0.25, LEADER, Pen(MEDIUM))]
    if kind == "arrow":
        return [Fill((tip, tip + back * barb, tip + back * barb.conjugate()), LEADER)]
    if kind == "half_arrow":
        barb = cmath.rect(_ARROW, math.radians(20))
        return [Fill((tip, tip + back * barb, tip + back * barb.real), LEADER)]
    return []
