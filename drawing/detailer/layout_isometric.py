"""The general view of a frame, in lines. The plans and sections give its marks."""

import cmath
import math
from collections.abc import Sequence

from design.plane import Point
from drawing.annotation.symbols import axis_bubble
from drawing.detailer.framing import Framing
from drawing.detailer.layout_views import Isometric, Scheme, diagonal_of
from drawing.paper import AXIS, MEDIUM, THICK, THIN, Block, Pen, Stroke

# Unlike angles keep the columns of the far wall from lining up with those of the near one.
_ALONG, _ACROSS = cmath.rect(1, math.radians(-20)), cmath.rect(1, math.radians(36))


class IsometricView:
    def __init__(self, framing: Framing, view: Isometric) -> None:
        self.framing, self.title, self.remark = framing, view.title, view.remark
        self.elements = [e for e in framing.with_roles(view.roles) if not e.is_panel]
        low, high = diagonal_of(_seen(at) for e in self.elements for at in (e.start, e.end))
        self.size = high - low

    def block(self, scale: float) -> Block:
        scheme, members = Scheme(scale), self.framing.model.members_of
        for element in self.elements:
            is_frame = len(members[element.assembly.key]) > 1 or element.is_upright
            weight = THICK if is_frame else THIN if element.is_beam else MEDIUM
            scheme.line((_seen(at) / scale for at in (element.start, element.end)), Pen(weight))
        ground = min(min(e.start[2], e.end[2]) for e in self.elements)
        xs, ys = self.framing.axes
        axes = [(name, (x, ys[-1][1]), (x, ys[0][1]), -_ACROSS) for name, x in (xs[0], xs[-1])]
        axes += [(name, (xs[0][1], y), (xs[-1][1], y), _ALONG) for name, y in ys]
        lines = {
            (name, out): tuple(_seen((*at, ground)) / scale for at in ends)
            for name, *ends, out in axes
        }
        scheme.add_lines(Stroke(line, AXIS) for line in lines.values())
        scheme.settle()
        for (name, out), (_, at) in lines.items():
            scheme.place((axis_bubble(at, at + out * gap, name) for gap in range(12, 80, 6)), name)
        return scheme.finish(self.title, self.remark, [])


def _seen(point: Sequence[float]) -> Point:
    return point[0] * _ALONG + point[1] * _ACROSS + 1j * point[2]
