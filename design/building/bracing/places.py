"""Where the bracing's lines really lie: on the faces of the frames as they are built."""

import math
from functools import cached_property

from design.building.bracing.chord_sides import ChordSide, side_of
from design.building.bracing.layout import OVER_BASE, UNDER_HEAD, BracingLayout
from design.building.bracing.links import End, Line
from design.building.frames import Frames, frame_key
from design.model.builder import ModelBuilder
from design.model.records import Part
from design.model.space import Frame, Y, add, in_space
from design.model.surroundings import Surroundings
from design.plane import Point, round_to, unit
from design.steel.connections.tube_end import TubeEnd

_UNDER_RAFTER_TOP, _UNDER_CHORD_TOP = 95, (70, 90)  # the second for the deep tubes of long bays
_LONG_BAY = 7500
_TOE, _TUBE_CORNER, _LEAST_LEG = 14, 22, 75  # a weld needs the first two beside a gusset
_CENTROID_SHARE = 0.305  # of an equal angle's leg, at most
_OVER_FLANGE = 20  # from a rafter's flange to the edge of a tongue
_OVER_KNEE = 150
_HANGER_GAP, _DEEPEST_RAFTER = 25, 3000
_BESIDE_WEB, _FARTHEST_SHIFT = 25, 500
_CLEAR_OF_SPLICE = 270  # a diagonal must pass its plates and their bolts
_CLEAR_OF_PLATES, _CLEAR_AT_TIER = 90, 300  # a gusset between two tiers is long


def gusset_depth(frames: Frames, span: int) -> int:
    """From the top of a chord or a rafter to the underside of the roof bracing's gussets."""
    job, eaves = frames.basis.job, frames.basis.geometry.spans[span].top[0]
    if job.frame == "tapered":
        return _UNDER_RAFTER_TOP
    face = (frames.roof_level(eaves.real) - eaves.imag) / math.hypot(1, job.roof_slope)
    if job.frame == "hollow_truss":
        room = 2 * face - _TUBE_CORNER
    else:
        room = max(_LEAST_LEG, (face - 2.5) / _CENTROID_SHARE) - _TOE  # the axis is set to 5 mm
    return round(min(room, max(face, _UNDER_CHORD_TOP[max(job.bay_lengths) > _LONG_BAY])))


class Places:
    """Points of a frame's plane. Every frame is like the first."""

    def __init__(
        self, frames: Frames, layout: BracingLayout, builder: ModelBuilder, tongue: int
    ) -> None:
        """`tongue` is the thickest of the bottom chords' diagonals."""
        self._tongue, self._sides = tongue, dict[Line, ChordSide]()
        self.frames, self.layout, self.geometry = frames, layout, layout.geometry
        self._builder, self._prefix = builder, f"{frame_key(0)}/"
        self.struts: dict[Line, TubeEnd] = {}
        self.fly_width = 0
        self._tops: dict[Line, Point] = {}

    def fit(self, struts: dict[Line, TubeEnd], fly_width: int) -> None:
        """Take the sizes of a bay's bars."""
        self.struts, self.fly_width = struts, fly_width

    @cached_property
    def _around(self) -> Surroundings:
        """Foot plates keep off a truss's bolts. A fly brace is placed by plates alone."""
        parts, every = self._builder.parts, () if self.layout.is_tapered else self._builder.bolts
        bolts = (bolt for bolt in every if bolt.key.startswith(self._prefix))
        return Surroundings((parts[key] for key in parts if key.startswith(self._prefix)), bolts)

    def slope(self, line: Line) -> Point:
        """Along the roof, to the right."""
        rise = self.geometry.spans[line.index].ridge.real - line.at.real
        return unit(complex(1, math.copysign(self.geometry.job.roof_slope, rise)))

    def _off_plates(self, at: Point, along: Point, clear: float) -> Point:
        """The nearest place on a welded web that is clear of its stiffeners and end plates."""
        frame = Frame(add(in_space(at), Y, -_BESIDE_WEB), in_space(along), Y)
        taken = []
        for key, shape in self._around.section(frame, -1, 1, 1500).items():
            start, low, end, high = shape.bounds
            room = max(clear, _CLEAR_OF_SPLICE * key.endswith("/splice"))
            taken += [(start - room, end + room)] * (low < 0 < high)
        shifts = sorted(range(_FARTHEST_SHIFT, -_FARTHEST_SHIFT, -10), key=abs)
        free = (shift for shift in shifts if not any(a < shift < b for a, b in taken))
        return at + along * next(free, 0)

    def _top(self, line: Line) -> Point:
        if line not in self._tops:
            along, x = self.slope(line), line.at.real
            depth = gusset_depth(self.frames, line.index)
            at = complex(x, self.frames.roof_level(x) - depth / along.real)
            if self.layout.is_tapered:
                at = self._off_plates(at, along * math.copysign(1, -along.imag), _CLEAR_OF_PLATES)
            self._tops[line] = at
        return self._tops[line]

    def chord(self, line: Line) -> list[Part]:
        """Any length of it: they all have one section."""
        span, role = self.geometry.spans[line.index], f"{line.host}_chord"
        return next(
            [self._builder.parts[key] for key in member.parts]
            for member in self._builder.members
            if member.role == role
            and span.left < (member.start[0] + member.end[0]) / 2 < span.right
        )

    def chord_side(self, line: Line) -> ChordSide:
        """Of the length of bottom chord that is nearest to a line."""
        if line not in self._sides:
            parts, x = self._builder.parts, line.at.real
            chord = min(
                (m for m in self._builder.members if m.role == "bottom_chord" and not m.start[1]),
                key=lambda m: max(min(m.start[0], m.end[0]) - x, x - max(m.start[0], m.end[0])),
            )
            own = [parts[key] for key in chord.parts]
            side, level = side_of(self.frames.basis.supply, own, self._tongue)
            self._sides[line] = ChordSide(self._around, parts, chord, side, complex(x, level))
        return self._sides[line]

    def _bottom(self, line: Line, *, is_flat: bool) -> Point:
        """A tie is level with the bolts of its foot plate, and the diagonals are just under."""
        chord = self.chord_side(line)
        return chord.at - 1j * chord.side.drop * is_flat

    def _strut_axis(self, line: Line) -> Point:
        return self._top(line) - 1j * self.slope(line) * self.struts[line].axis_offset

    def _column(self, line: Line) -> Point:
        row, eaves = self.geometry.rows[line.index], self.layout.eaves[line.index]
        foot, high = self._foot(line.index), self.frames.column_clear(line.index)[1]
        is_knee = self.layout.is_tapered
        head = self._strut_axis(eaves) if is_knee else row.at(round_to(high - UNDER_HEAD, 5))
        if line.name.startswith("foot"):
            return foot
        if line in self.layout.middles.values():
            return line.at
        level = head.imag - (eaves.at.imag - line.at.imag)
        at = foot + (head - foot) * (level - foot.imag) / (head - foot).imag
        return self._off_plates(at, unit(head - foot), _CLEAR_AT_TIER) if is_knee else at

    def down(self, line: Line) -> Point:
        """In the plane of a fly brace: square to the roof or, at the knee, that of the wall's."""
        if line not in self.layout.eaves:
            return -1j * self.slope(line)
        return unit(self._foot(self.layout.eaves.index(line)) - self._strut_axis(line))

    def _foot(self, row: int) -> Point:
        return self.geometry.rows[row].at(round_to(self.frames.column_clear(row)[0] + OVER_BASE, 5))

    def _hanger(self, line: Line) -> float:
        """From a strut's axis down to the head of a fly brace."""
        return (self.struts[line].width + self.fly_width) / 2 + _HANGER_GAP

    def fly_depth(self, line: Line) -> float:
        """From the strut's axis down to a fly brace's foot: over the inner flange, or over the
        knee's bolts. In a shallow rafter it is level with its head."""
        top = self._above(line)
        origin = add(in_space(self._strut_axis(top)), Y, -_BESIDE_WEB)
        depth, _ = self._around.reach(origin, in_space(self.down(top)), _DEEPEST_RAFTER)
        over = _OVER_KNEE if top in self.layout.eaves else _OVER_FLANGE + self.fly_width / 2
        return max(round(depth - over), self._hanger(top))

    def _above(self, line: Line) -> Line:
        return next(top for top in self.struts if top.at == line.at)

    def _flange(self, line: Line) -> Point:
        top = self._above(line)
        return self._strut_axis(top) + self.down(top) * self.fly_depth(line)

    def point(self, end: End) -> Point:
        line = end.line
        if line.host == "bottom":
            return self._bottom(line, is_flat=end.facing == "flat")
        if line.host != "top":
            return self._column(line) if line.host == "column" else self._flange(line)
        if end.facing == "flat":
            return self._top(line)
        axis = self._strut_axis(line)
        if end.facing == "hanging":
            return axis + self.down(line) * self._hanger(line)
        return axis

    def stand_off(self, end: End) -> float:
        """Along y. Bars meet on the wall of a hollow bottom chord: a tube takes a twist far better
        than the short weld across its wall takes a moment."""
        is_fin = end.line.host == "bottom" and end.facing == "upright" and end.is_on_frame
        if not is_fin or self.geometry.job.frame != "hollow_truss":
            return 0
        return (2 * end.share - 1) * self.chord_side(end.line).side.face

    def way(self, line: Line) -> Point:
        """Across the building, in the plane of a gusset that takes a strut alone."""
        return self.slope(line) if line.host == "top" else 1j
