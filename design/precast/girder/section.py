"""Where the bars stand across a girder: its cage is a few welded ladders, joined by cross ties.

A ladder's uprights carry the working bars on their outer side and the thin top bar on their inner.
"""

from functools import cached_property

from design.concrete.cages import centred
from design.frozen import frozen
from design.plane import round_down, round_up

_WELD_OVERHANG = 20  # of an upright past a long bar's axis
TOP_GAP, BOTTOM_GAP = 30, 25


def axis_of(diameter: int, cover: int) -> int:
    return round_up(max(max(cover, diameter) + diameter / 2, cover + _WELD_OVERHANG), 5)


def second_axis(first: int, second: int, cover: int) -> int:
    gap = max(BOTTOM_GAP, first)
    return axis_of(first, cover) + round_up(max(50, (first + second) / 2 + gap), 5)


@frozen
class Section:
    width: int
    depth: int
    ladders: int
    cover: int
    top: int  # the diameters: of the bars at the joints,
    thickest: int  # of the thickest long bar,
    upright: int  # and of the uprights

    @cached_property
    def pitch(self) -> int:
        """Of the top bars, which every piece and every column must share."""
        outer = self.width / 2 - max(self.cover, self.thickest) - self.thickest + self.top / 2
        return round_down(2 * outer / (self.ladders - 1), 10)

    @cached_property
    def planes(self) -> list[tuple[float, int]]:
        """Each ladder's uprights, and the side of its working bars."""
        tops = centred(self.ladders, self.pitch)
        sides = [1 if y >= 0 else -1 for y in tops]
        back = (self.top + self.upright) / 2
        return [(y - side * back, side) for y, side in zip(tops, sides, strict=True)]

    def offsets(self, diameter: int, *, is_inner: bool = False) -> list[float]:
        reach = (self.upright + diameter) / 2 * (-1 if is_inner else 1)
        return [y + side * reach for y, side in self.planes]

    def lanes(self, outer: int, inner: int) -> list[tuple[float, float]]:
        """The clear strips between ladders whose bars on the two sides are so thick."""
        half = self.upright / 2
        bands = [
            sorted((y + side * (half + outer), y - side * (half + inner)))
            for y, side in self.planes
        ]
        return [(bands[n][1], bands[n + 1][0]) for n in range(self.ladders - 1)]

    def least_gap(self, outer: int, inner: int) -> float:
        return min(end - start for start, end in self.lanes(outer, inner))

    def anchor_offset(self, diameter: int) -> int:
        """Of the anchors of a seat plate, which rise inside the outer ladders."""
        start, end = self.lanes(self.thickest, 0)[-1]
        return round_down(max((start + end) / 2, end - diameter / 2 - 5), 5)

    def loop_offsets(self, inner: int) -> tuple[int, int]:
        """Where a middle ladder is in the way, the two loops stand on either side of it."""
        middles = [round((start + end) / 2) for start, end in self.lanes(self.thickest, inner)]
        if self.ladders % 2 == 0:
            return 0, 0
        return middles[self.ladders // 2 - 1], middles[self.ladders // 2]
