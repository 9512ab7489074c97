"""Leaders with a shelf, for positions, profiles, welds and callouts."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from design.plane import Point, unit
from drawing import lettering
from drawing.annotation.placer import Canvas, CrowdedError, boxes_of
from drawing.paper import LEADER, MEDIUM, SMALL, Circle, Fill, Ink, Pen, Stroke

Tip = Literal["dot", "arrow", "half_arrow", "none"]

_RINGS = ((6, 9, 13, 18), (24, 30, 37), (45, 54, 64, 76, 90, 110))
_SLOPES = np.exp(
    1j * np.radians([a + b for a in (55, 35, 72, 18) for b in (0, 180)])[None, :] * [[1], [-1]]
).ravel()
_PER_CROSSING = 1.5  # mm of length that a leader would give to avoid one line
_LIFT, _INDENT, _SIGN_ROOM = 1.0, 0.9, 2.6
_ARROW = 2.6


@dataclass(frozen=True)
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
    """Point at one of `anchors`, or at the rim of a circle round it, by the shortest free way."""
    slope_width = lettering.line_width(label.on_slope, SMALL)
    least = slope_width + 6 if label.on_slope else 0
    for radii in _RINGS:
        lengths = np.array(radii) + least
        tips = (np.array(anchors)[:, None, None] + _SLOPES * rim) + 0 * lengths[:, None]
        bends = (tips + _SLOPES * lengths[:, None]).ravel()
        tips = tips.ravel()
        is_right = bends.real > tips.real
        open_ = canvas.free(_shelf_boxes(label, bends, is_right), off_bodies=True)
        ends = np.stack([tips[open_], bends[open_]], axis=1)
        lines = np.asarray(shapely.linestrings(ends.view(float).reshape(-1, 2, 2)))
        is_clear = canvas.texts.hits(lines) + canvas.leaders.hits(lines) == 0
        open_, lines = open_[is_clear], lines[is_clear]
        if label.on_slope and len(open_):
            corners, along = _slope_text(tips[open_], bends[open_], slope_width)
            fits = canvas.free(boxes_of(corners, along, slope_width, SMALL), off_bodies=False)
            open_, lines = open_[fits], lines[fits]
        if len(open_):
            costs = np.abs(bends[open_] - tips[open_]) + _PER_CROSSING * canvas.lines.hits(lines)
            for best in open_[np.argsort(costs.round(3), kind="stable")[:12]]:
                ink = leader_ink(complex(tips[best]), complex(bends[best]), label)
                if canvas.try_place([ink], off_bodies=False):
                    return
    raise CrowdedError(f"leader {label.above or label.below}")


def _shelf_boxes(label: Label, bends: np.ndarray, is_right: np.ndarray) -> np.ndarray:
    back = _SIGN_ROOM if label.is_site or label.is_closed else 0.3
    low = _LIFT + SMALL + 0.4 if label.below else 1.5 if label.is_closed else 0.5
    high = _LIFT + label.height + 0.3 if label.above or label.is_site else 0.5
    corners = bends - np.where(is_right, back, label.shelf) - 1j * low
    return boxes_of(corners, 1, label.shelf + back, low + high)


def _slope_text(tips: np.ndarray, bends: np.ndarray, width: float) -> tuple[np.ndarray, np.ndarray]:
    """Bottom left corners and directions of text that rides a leader near its bend."""
    out = (bends - tips) / np.abs(bends - tips)
    along = np.where(out.real > 0, out, -out)
    return bends - out * (3 + width / 2) - along * (width / 2 - 0.8j), along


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
