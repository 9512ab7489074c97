"""Leaders with a shelf, for positions, profiles, welds and callouts."""

import cmath
import math
from collections.abc import Sequence
from typing import Literal

import numpy as np

from design.frozen import frozen
from design.plane import Point, unit
from drawing import lettering
from drawing.annotation.placer import Canvas, CrowdedError, boxes_of, segments_of
from drawing.paper import LEADER, MEDIUM, SMALL, Circle, Fill, Ink, Pen, Stroke
from drawing.snapping import all_snapped, snapped

Tip = Literal["dot", "arrow", "half_arrow", "none"]

_RINGS = ((6, 9), (13, 18), (24, 30, 37), (45, 54, 64, 76), (90, 105, 125, 150))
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
    for slopes, spots, is_last_resort in (
        (_SLOPES, anchors, False),
        (_ALL_SLOPES, anchors, True),
        (_SLOPES, beside, True),
    ):
        tips = np.array(spots)[:, None, None] + slopes * rim
        is_open = np.ones(tips.shape, dtype=bool)
        for radii in _RINGS:
            # Ties go to the first anchor, then to the shortest leader, then to the first slope.
            ends = np.empty((len(spots), len(radii), len(slopes), 2), dtype=complex)
            ends[..., 0], ends[..., 1] = tips, tips + slopes * (np.array(radii)[:, None] + least)
            if is_last_resort or radii != _RINGS[0]:
                # What bars a short leader bars every longer one on its ray.
                shortest = segments_of(ends[:, :1][is_open])
                is_open[is_open] = _are_clear(canvas, shortest, is_last_resort)
                if not is_open.any():
                    break
            ends = ends[is_open.repeat(len(radii), axis=1)]
            ways = _best_ways(canvas, label, ends, is_last_resort)
            if canvas.try_place((leader_ink(*way, label) for way in ways), off_bodies=False):
                return
    raise CrowdedError(f"leader {label.above or label.below}")


def _are_clear(canvas: Canvas, lines: np.ndarray, may_push: bool) -> np.ndarray:
    """Which leaders cross no text and no other leader."""
    is_clear = canvas.leaders.hits(lines) == 0
    text_hits = canvas.fixed_text_hits if may_push else canvas.texts.hits
    is_clear[is_clear] = text_hits(lines[is_clear]) == 0
    return np.asarray(is_clear)


def _best_ways(
    canvas: Canvas, label: Label, ends: np.ndarray, may_push: bool
) -> list[tuple[Point, Point]]:
    """The best few of these tips and bends whose leader is clear and whose text is free."""
    ends = ends[_free_shelves(canvas, label, *ends.T)]
    if label.on_slope and len(ends):
        width = lettering.line_width(label.on_slope, SMALL)
        boxes = boxes_of(*_slope_text(ends[:, 0], ends[:, 1], width), width, SMALL)
        ends = ends[canvas.free(boxes, off_bodies=False)]
    if not len(ends):
        return []
    lines = segments_of(ends)
    is_clear = _are_clear(canvas, lines, may_push)
    ends, lines = ends[is_clear], lines[is_clear]
    costs = np.abs(ends[:, 1] - ends[:, 0]) + _PER_CROSSING * canvas.lines.hits(lines)
    best = all_snapped(ends[np.argsort(costs.round(3), kind="stable")[:_MOST_TRIED]])
    return [(tip, bend) for tip, bend in best.tolist()]


def _free_shelves(canvas: Canvas, label: Label, tips: np.ndarray, bends: np.ndarray) -> np.ndarray:
    back = _SIGN_ROOM if label.is_site or label.is_closed else 0.3
    low = _LIFT + SMALL + 0.4 if label.below else 1.5 if label.is_closed else 0.5
    high = _LIFT + label.height + 0.3 if label.above or label.is_site else 0.5
    corners = bends - np.where(bends.real > tips.real, back, label.shelf) - 1j * low
    return canvas.free_level(corners, label.shelf + back, low + high)


def _slope_text(tips: np.ndarray, bends: np.ndarray, width: float) -> tuple[np.ndarray, np.ndarray]:
    """Bottom left corners and directions of text that rides a leader near its bend."""
    out = (bends - tips) / np.abs(bends - tips)
    along = np.where(out.real > 0, out, -out)
    return bends - out * (_SLOPE_GAP + width / 2) - along * (width / 2 - 0.8j), along


def leader_ink(tip: Point, bend: Point, label: Label) -> list[Ink]:
    side = 1 if bend.real > tip.real else -1
    ink: list[Ink] = [Stroke((tip, bend, bend + side * label.shelf), LEADER)]
    start, align = bend + side * label.indent, (1 - side) / 2
    if label.above:
        ink += lettering.line(label.above, start + 1j * _LIFT, label.height, align=align)
    if label.below:
        ink += lettering.line(label.below, start - 1j * (_LIFT + SMALL), SMALL, align=align)
    if label.on_slope:
        width = lettering.line_width(label.on_slope, SMALL)
        corners, along = _slope_text(np.array([tip]), np.array([bend]), width)
        ink += lettering.line(label.on_slope, complex(corners[0]), SMALL, along=complex(along[0]))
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
