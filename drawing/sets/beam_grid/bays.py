"""Which bays a plan or a section shows. A run of like bays is drawn once, with its count."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from design.plane import Point
from drawing.annotation.dimensions import chain_outside
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import axis_bubble
from drawing.paper import AXIS, OUTLINE, THIN, Pen, Stroke
from drawing.sets.beam_grid.kit import PlatformKit

_ALL_SHOWN = 5
_ON_AXIS = 450  # mm: what stands this near to an axis goes with it


@dataclass(frozen=True)
class Bays:
    size: int
    names: tuple[str, ...]  # of all the axes
    shown: tuple[int, ...]  # the axes that are drawn

    @cached_property
    def _slots(self) -> dict[int, int]:
        return {axis: slot for slot, axis in enumerate(self.shown)}

    @property
    def length(self) -> int:
        return (len(self.shown) - 1) * self.size

    @property
    def is_whole(self) -> bool:
        return len(self.shown) == len(self.names)

    def shift(self, at: float) -> float | None:
        """What takes a place in the model to its place in the drawing; None if it is left out."""
        nearest = round(at / self.size)
        is_on_axis = abs(at - nearest * self.size) < _ON_AXIS and nearest in self._slots
        axis = nearest if is_on_axis else int(at // self.size)
        if axis not in self._slots:
            return None
        return (self._slots[axis] - axis) * self.size

    def draw(self, canvas: Canvas, way: Point, start: float, clear: float) -> None:
        """Dimensions and bubbles, below or at the left. The axes leave the view at `start`."""
        out = -1j if way == 1 else -1 + 0j
        places = [
            way * slot * self.size / canvas.scale - out * start for slot in range(len(self.shown))
        ]
        reached = []
        for (first, last), ends in zip(pairwise(self.shown), pairwise(places), strict=True):
            count = last - first
            figure = f"{count}×{self.size}={count * self.size}" if count > 1 else str(self.size)
            reached.append(chain_outside(canvas, ends, out, clear, [figure], is_true=count == 1))
        level = max(reached)
        if len(places) > 2:
            whole = [str(self.shown[-1] * self.size)]
            level = chain_outside(
                canvas, [places[0], places[-1]], out, level, whole, is_true=self.is_whole
            )
        for axis, at in zip(self.shown, places, strict=True):
            canvas.draw(axis_bubble(at, at + out * (level + start + 5), self.names[axis]))

    def lines(
        self, scale: float, way: Point, span: tuple[float, float]
    ) -> tuple[list[Stroke], list[Stroke]]:
        """The axes over `span`, and a break line through each run of bays."""
        across = 1j if way == 1 else 1 + 0j
        low, high = (across * end for end in span)
        axes = [way * slot * self.size / scale for slot in range(len(self.shown))]
        breaks = []
        for (first, last), at in zip(pairwise(self.shown), axes, strict=False):
            if last - first > 1:
                middle = at + way * 0.62 * self.size / scale
                zigzag = (
                    middle + high + across * (step + 6) + way * side
                    for step, side in ((-3, 0), (-2, 2), (0, -2), (1, 0))
                )
                breaks.append(
                    Stroke(
                        (middle + low, *zigzag, middle + high + across * 10), OUTLINE, pen=Pen(THIN)
                    )
                )
        return [Stroke((at + low, at + high), AXIS) for at in axes], breaks


def _shown(count: int, kept: Collection[int], most: int) -> tuple[int, ...]:
    if count <= most:
        return tuple(range(count + 1))
    return tuple(sorted({bay + end for bay in (0, *kept, count - 1) for end in (0, 1)}))


def bays_of(kit: PlatformKit, *, with_bracing: bool) -> Sequence[Bays]:
    """Along and across. With bracing, the first braced bay of each row is kept.

    Without it the second bay across is, since girders alternate with their cross frames.
    """
    grid, sizes = kit.model.grid, (kit.basis.length, kit.basis.width)
    return [
        Bays(
            size,
            tuple(name for name, _ in axes),
            _shown(count, braced[:1], _ALL_SHOWN) if with_bracing else _shown(count, framed, 3),
        )
        for size, axes, count, braced, framed in zip(
            sizes, (grid.across, grid.along), kit.counts, kit.braced, ((), (1,)), strict=True
        )
    ]
