"""The plans, sections and isometric views that a kind may ask for, and what they share."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product

from design.frozen import frozen
from design.model.space import Vector
from design.plane import Point, bounds
from drawing import lettering
from drawing.annotation.footprints import LINES, of_lines, of_texts
from drawing.annotation.leaders import Label, leader
from drawing.annotation.obstacles import Obstacles
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import beside_line, titled
from drawing.paper import LEADER, NORMAL, OUTLINE, SMALL, Block, Circle, Ink, Pen, Stroke, bounds_of

_CALLOUT = 2.5  # the radius of its circle
_LIFT = 0.8  # of a mark over its line
_SHARES = 0.5, 0.35, 0.65, 0.2, 0.8  # of a line's length, where a leader may end

Line = tuple[Point, Point]


@frozen
class Plan:
    """`roles` are those of members or of marks. Columns are drawn on their base plates."""

    title: str
    roles: Collection[str]
    remark: str = ""  # under the title
    notes: Sequence[str] = ()
    beside: Sequence[Block] = ()
    levels: tuple[float, float] = (-1e9, 1e9)  # only elements whose middles lie between them
    # Lines of what others design, such as purlins: a label's two lines, and their model x.
    by_others: Sequence[tuple[str, str, Sequence[float]]] = ()


@frozen
class Equipment:
    """What is no member of the structure, in thin lines. Its label points at the first ring."""

    label: str
    rings: Sequence[Sequence[Vector]]
    stations: Sequence[Vector] = ()  # points to locate


@frozen
class Section:
    """What lies within `reach` of an axis. With a title it is a wall, and has no number."""

    axis: str
    title: str = ""
    roles: Collection[str] = ()  # default: all
    notes: Sequence[str] = ()
    reach: float = 1000
    openings: Sequence[tuple[Vector, Vector]] = ()  # opposite corners
    aside: float = 0  # from the axis to its plane, to the plan's right or top
    levels: Sequence[float] = ()  # to mark beside those that the model gives
    equipment: Sequence[Equipment] = ()


@frozen
class Isometric:
    title: str
    roles: Collection[str] = ()  # default: all
    remark: str = ""  # under the title


View = Plan | Section | Isometric


@frozen
class Callout:
    above: str  # as a rule the node, over its sheet
    below: str
    place: Vector  # in the plan's coordinates


class Scheme(Canvas):
    """Marks are written before the lines are drawn: clear of them, or else in gaps left in them."""

    def __init__(self, scale: float) -> None:
        super().__init__(scale)
        self._strokes: list[Stroke] = []
        self._waiting, self._minded = Obstacles(), 0  # so many of the strokes, as obstacles
        self._crowded: list[tuple[Label, Sequence[Line]]] = []

    def line(self, points: Iterable[Point], pen: Pen, *, is_closed: bool = False) -> None:
        path = [complex(round(at.real, 2), round(at.imag, 2)) for at in points]
        if len(set(path)) > 1:
            closing = path[:1] if is_closed else []
            self._strokes.append(Stroke((*path, *closing), OUTLINE, pen=pen))

    def add_lines(self, strokes: Iterable[Stroke]) -> None:
        self._strokes += strokes

    def try_clear(self, candidates: Iterable[Sequence[Ink]]) -> bool:
        """`try_place`, among the candidates that no line will pass through."""
        if strokes := self._strokes[self._minded :]:
            self._waiting.add(of_lines(strokes))
            self._minded += len(strokes)
        return self.try_place(
            ink for ink in candidates if not self._waiting.meet(of_texts(ink), LINES)
        )

    def write(self, mark: str, lines: Sequence[Line], side: int = 1) -> None:
        """Along any one of the lines. With no room there, it waits for a leader."""
        long = [line for line in lines if abs(line[1] - line[0]) > 2 * len(mark) + 2]

        def places() -> Iterator[list[Ink]]:
            for way, line in product((side, -side), long):
                yield from beside_line(*line, mark, way, _LIFT)

        if not (self.try_clear(places()) or self.try_place(places())):
            self.point_at(mark, lines)

    def point_at(self, mark: str, lines: Sequence[Line], height: float = SMALL) -> None:
        self._crowded.append((Label(mark, height=height), lines))

    def settle(self) -> None:
        self.draw_round_texts(dict.fromkeys(self._strokes))

    def add_leaders(self, callouts: Sequence[tuple[Callout, Point]]) -> None:
        for callout, at in callouts:
            leader(self, [at], Label(callout.above, callout.below, "none", NORMAL), rim=_CALLOUT)
        for label, lines in self._crowded:
            spots = [a + (b - a) * share for a, b in lines[:4] for share in _SHARES]
            leader(self, list(dict.fromkeys(spots)), label)

    def finish(self, title: str, note: str, remarks: Sequence[str]) -> Block:
        """`remarks` stand under the view: they hold for it alone."""
        left, bottom, right, _ = bounds_of(self.ink)
        lines = lettering.wrap(" ".join(remarks), max(right - left, 120), SMALL) if remarks else []
        ink = list(self.ink)
        for row, text in enumerate(lines, 1):
            ink += lettering.line(text, complex(left, bottom - 2 - 1.7 * SMALL * row), SMALL)
        return Block.of(titled(ink, title, note=note))

    def ring(self, callouts: Sequence[tuple[Callout, Point]]) -> None:
        """Before the marks, which then keep clear of the circles."""
        centres = (complex(round(at.real, 1), round(at.imag, 1)) for _, at in callouts)
        self.draw(Circle(at, _CALLOUT, LEADER) for at in dict.fromkeys(centres))


def diagonal_of(points: Iterable[Point]) -> Line:
    """Of their bounds, from the bottom left."""
    left, bottom, right, top = bounds(points)
    return complex(left, bottom), complex(right, top)


def from_middle(lines: Sequence[Line]) -> list[Line]:
    order = sorted(range(len(lines)), key=lambda index: abs(index - 0.4 * len(lines)))
    return [lines[index] for index in order]


def splices(lines: Iterable[tuple[str, Line]]) -> list[Point]:
    """Where two lines of one role meet end to end."""
    ends: dict[tuple[str, int, int], list[tuple[Point, Point]]] = defaultdict(list)
    for role, (start, end) in lines:
        for at, other in ((start, end), (end, start)):
            ends[role, round(at.real * 20), round(at.imag * 20)].append((at, other - at))
    return [
        met[0][0]
        for met in ends.values()
        if any((met[0][1] * way.conjugate()).real < 0 for _, way in met)
    ]
