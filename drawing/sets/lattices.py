"""A plane lattice in single lines, for a sheet's scheme or a report's picture."""

from collections.abc import Mapping, Sequence

from design.messages import Translator
from design.plane import Point, dot, unit
from design.truss.layout import Layout, Member
from design.truss.structure import Truss
from drawing import lettering, words
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import beside_line
from drawing.paper import OUTLINE, SMALL, THICK, Circle, Ink, Pen, Stroke, bounds_of
from drawing.sets.schemes import arrow, hinge, size_line

LEAST_FORCE = 50  # N: a smaller one is not written
_ARROW = 11


def force_text(truss: Truss, say: Translator, member: Member) -> str:
    demand = truss.statics.demands[member.id]
    forces = [force for force in (demand.tension, -demand.compression) if abs(force) >= LEAST_FORCE]
    return "/".join(words.force(say, force) for force in forces) or "0"


def weld_cells(truss: Truss, member: Member) -> list[str]:
    """Leg and length at the heel and at the toe, for a table."""
    ends = truss.end_welds.get(member.id)
    return [f"{weld.leg}-{weld.length}" for weld in (ends.heel, ends.toe)] if ends else ["", ""]


class LatticeView(Canvas):
    def __init__(self, layout: Layout, scale: float, pens: Mapping[str, Pen] | None = None) -> None:
        super().__init__(scale)
        self.layout, self.at = layout, {name: at / scale for name, at in layout.nodes.items()}
        self.draw(
            Stroke(self.ends(member), OUTLINE, pen=pens[member.id] if pens else Pen(THICK))
            for member in layout.members
        )

    def ends(self, member: Member) -> tuple[Point, Point]:
        return self.at[member.start], self.at[member.end]

    def beside(self, member: Member, text: str, sides: Sequence[int]) -> list[list[Ink]]:
        """The places for a text, over the member (1) or under it (-1)."""
        return [place for side in sides for place in beside_line(*self.ends(member), text, side)]

    def write(self, places: Sequence[Sequence[Ink]]) -> None:
        """A report's picture keeps its scale, so where no place is free the first will do."""
        if not self.try_place(places):
            self.ink += places[0]

    def write_along(self, texts: Mapping[str, str]) -> None:
        for member in self.layout.members:
            sides = (-1, 1) if member.role == "bottom_chord" else (1, -1)
            self.write(self.beside(member, texts[member.id], sides))

    def name_nodes(self) -> None:
        self.draw(Circle(point, 0.6, OUTLINE) for point in self.at.values())
        shifts = [complex(x, y) for y in (-4.5, 2, -8, 5) for x in (0, 3.5, -3.5, 7, -7)]
        for name, point in self.at.items():
            self.write([lettering.line(name, point + shift, SMALL, align=0.5) for shift in shifts])

    def draw_supports(self) -> None:
        for node, kind in self.layout.supports.items():
            self.draw(hinge(self.at[node], rolls=kind == "roller"))

    def draw_loads(self, loads: Mapping[str, Point], say: Translator) -> None:
        """In kN. A load that presses on the roof stands over its node; the others pull."""
        for node, load in loads.items():
            if abs(load) >= LEAST_FORCE:
                presses = load.imag < 0 and node in self.layout.roof
                away = -unit(load) if presses else unit(load)
                near, far = self.at[node] + away, self.at[node] + _ARROW * away
                self.draw(arrow(near, far) if presses else arrow(far, near))
                spot = far + (1j if away.imag >= 0 else -1j - 1j * SMALL)
                self.ink += lettering.line(
                    say.number(abs(load) / 1000, ".1f"), spot, SMALL, align=0.5
                )

    def draw_sizes(self) -> None:
        """The height and the span, outside all that is drawn."""
        left, bottom, _, _ = bounds_of(self.ink)
        lowest, *_, highest = sorted(self.at.values(), key=lambda point: point.imag)
        first, last = (self.at[node] for node in self.layout.supports)
        for start, end, through, along in (
            (lowest, highest, left - 5 + 0j, 1j),
            (first, last, (bottom - 6) * 1j, 1 + 0j),
        ):
            length = abs(dot(end - start, along)) * self.scale
            self.ink += size_line(start, end, through, along, length)
