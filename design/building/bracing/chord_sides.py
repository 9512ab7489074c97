"""Where the side of a bottom chord has room for a foot plate and its bolts."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely

from design.catalog.steels import plate_steel
from design.codes.steel.welds import Metal
from design.model.records import Member, Part
from design.model.shapes import Bar
from design.model.solids import corners
from design.model.space import Frame, X, Z
from design.model.surroundings import Surroundings
from design.plane import Point
from design.steel.connections.foot import BESIDE_FIN, END, PITCH, WELD_ROOM, Side
from design.steel.supply import Supply

PACKER = 60  # its side
DROPS = 21, 25  # from the bolts to a flat gusset: for an M16 and an M20
_EDGES = 24, 30  # from those to an angle's toe
_SPARE = 4  # by which a flat gusset may be thicker than the tongues on it
_MOST_BOLTS, _REACH = 7, 1000
_HIGHEST, _TOPS = 75, (60, 45)  # of a plate over its bolts: on a tube, and on angles
_THICKEST, _CLEAR, _IN_GUSSET = 30, 10, 35
_SHIFTS = sorted(range(-30, 200, 5), key=abs)


def flat_level(thickness: float, radius: float, gusset: float) -> int:
    """From an angle's heel to the top of a flat gusset, whose plate clears the fillet."""
    return round(thickness + radius + WELD_ROOM + gusset)


def side_of(supply: Supply, parts: Sequence[Part], tongue: int) -> tuple[Side, float]:
    """With the level of the bolts. `tongue` is the thickest that lies on a flat gusset."""
    bar = parts[0].shape
    assert isinstance(bar, Bar)
    t, points = bar.section.thicknesses[0], corners(parts[0])
    wall = Metal(t, plate_steel(supply.edition.key, parts[0].steel, t))
    bottom, depth = float(points[:, 2].min()), round(float(np.ptp(points[:, 2])), 1)
    if len(parts) == 1:
        half, face = depth / 2, round(float(np.ptp(points[:, 1])) / 2, 1)
        low = max(min(half, _HIGHEST), DROPS[1] + tongue + _SPARE + WELD_ROOM)
        thickest = int(low) - DROPS[1] - WELD_ROOM
        return Side(wall, True, face, -low, half, -half, DROPS[1], thickest), bottom + half
    bare = flat_level(t, bar.section.root_radius, 0)
    thickest = int(np.clip(depth - bare - DROPS[0] - _EDGES[0], tongue, tongue + _SPARE))
    drop = DROPS[depth - bare - thickest >= DROPS[1] + _EDGES[1]]
    row = bare + thickest + drop
    face = round(float(np.abs(points[:, 1]).min()) + t, 1)
    side = Side(wall, False, face, bare - WELD_ROOM - row, depth - row, t - row, drop, thickest)
    return side, bottom + row


class ChordSide:
    """Beside one line of the bracing, in the first frame. `at` is its point on the row of bolts."""

    def __init__(
        self, around: Surroundings, parts: dict[str, Part], chord: Member, side: Side, at: Point
    ) -> None:
        self.chord, self.side, self.at = chord, side, at
        frame = Frame((at.real, 0, at.imag), X, Z)
        shapes = around.section(frame, side.face, side.face + _THICKEST, _REACH)
        self._others = shapely.union_all(
            [s for key, s in shapes.items() if key not in parts or parts[key].role != chord.role]
        )
        self._ends = corners(parts[chord.parts[0]])[:, 0] - at.real
        self._between = {} if side.is_tube else around.section(frame, -1, 1, _REACH)

    def _is_free(self, start: float, end: float, top: float) -> bool:
        box = shapely.box(start - _CLEAR, self.side.low, end + _CLEAR, top + _CLEAR / 2)
        is_on_chord = self._ends.min() <= start and end <= self._ends.max()
        return bool(is_on_chord and not self._others.intersects(box))

    @cached_property
    def _least_top(self) -> float:
        return -self.side.low if self.side.is_tube else _IN_GUSSET

    def top(self, start: float, end: float) -> float:
        """Of a plate between these stations. On angles it rises past their toes, if it can."""
        higher = () if self.side.is_tube else _TOPS
        return next((top for top in higher if self._is_free(start, end, top)), self._least_top)

    def filler(self, x: float) -> str | None:
        """The plate between the angles that a bolt passes, or "" where a packer fits, or None."""
        point, half = shapely.Point(x, 0), PACKER / 2
        box = shapely.box(x - half - _CLEAR, -half, x + half + _CLEAR, half)
        for key, shape in self._between.items():
            if shape.intersects(box):
                is_inside = shape.contains(point) and shape.boundary.distance(point) >= _IN_GUSSET
                return key if is_inside else None
        return ""

    def _stations(self, hand: int) -> list[int]:
        found: list[int] = []
        while len(found) < _MOST_BOLTS:
            usual = found[-1] + hand * PITCH if found else hand * BESIDE_FIN
            for x in (usual + hand * shift for shift in _SHIFTS if found or shift >= 0):
                low, high = sorted((x, found[0] if found else x))
                if (
                    self._is_free(low - END, high + END, self._least_top)
                    and self.filler(x) is not None
                ):
                    found.append(x)
                    break
            else:
                break
        return found

    @cached_property
    def stations(self) -> dict[int, list[int]]:
        """Each way from the line, nearest first."""
        return {hand: self._stations(hand) for hand in (-1, 1)}
