"""The bars of a mesh, and those to choose from."""

from functools import cache

from design.catalog.rebar import WIRE_DIAMETERS, Steel, bar_area
from design.frozen import frozen

STRIP = 1000  # the width that areas are given for
PITCHES, _CROSS_PITCHES = (200, 150, 125, 100), (350, 300, 250, 200, 150, 100)


@frozen
class Wires:
    """Parallel bars of a mesh."""

    steel: Steel
    diameter: int
    pitch: int

    @property
    def area(self) -> float:
        return bar_area(self.diameter) * STRIP / self.pitch

    @property
    def force(self) -> float:
        return self.area * self.steel.fyd

    def __str__(self) -> str:
        return f"{self.diameter}{self.steel.name}-{self.pitch}"


@frozen
class Weave:
    working: Wires
    spreading: Wires


@cache
def weaves_of(
    steel: Steel, wire: Steel, wires: tuple[int, ...], thickest: int, widest: int, slab: int
) -> list[Weave]:
    """Lightest first. The spreading bars hold a fifth of the working ones."""
    crossing = sorted(
        (
            Wires(wire, diameter, pitch)
            for diameter in wires
            for pitch in _CROSS_PITCHES
            if pitch <= 3 * slab
        ),
        key=lambda row: row.area,
    )
    weaves = []
    for diameter in (size for size in steel.diameters if wires[0] <= size <= thickest):
        for pitch in (step for step in PITCHES if step <= widest):
            working = Wires(steel.of_diameter(diameter), diameter, pitch)
            strong = (row for row in crossing if row.area >= working.area / 5)
            weaves.append(
                Weave(working, next(row for row in strong if 2 * row.diameter >= diameter))
            )
    return sorted(weaves, key=lambda weave: (weave.working.steel != steel, weave.working.area))


def ductile(weaves: list[Weave]) -> list[Weave]:
    """Plastic moments need ductile steel, which cold-drawn wire is not."""
    return [weave for weave in weaves if weave.working.diameter not in WIRE_DIAMETERS]
