"""One shipping piece under way, with the few operations that all pieces are made by."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from design.beam_grid.basis import Basis
from design.catalog.profiles import Profile
from design.catalog.sections import Angle
from design.codes.steel.welds import Welding
from design.model.canonical import posed_bar, posed_plate
from design.model.records import Assembly, Category, Part, Weld
from design.model.shapes import Bar, Cope, Hole
from design.model.space import ORIGIN, Frame, Vector, add, cross3, scaled
from design.plane import Point
from design.steel.supply import Supply

SIDES = (-1, 1)
PREFIXES = {
    "column": "К",
    "girder": "ГБ",
    "secondary_beam": "ВБ",
    "deck_beam": "БН",
    "diagonal": "СВ",
    "frame_diagonal": "СГ",
    "strut": "РС",
    "deck": "Н",
}
_LOOSE = "МС"


@dataclass(frozen=True)
class Work:
    """What the main parts of a piece carry, for the BIM model."""

    utilisation: float
    force: float = 0
    moment: float | None = None


def side_name(side: int) -> str:
    return "a" if side < 0 else "b"


def minus(vector: Vector) -> Vector:
    return scaled(vector, -1)


class Piece:
    def __init__(self, basis: Basis, supply: Supply, role: str, *variant: object) -> None:
        self.basis, self.supply, self._role = basis, supply, role
        self._key = f"{role}{variant}"
        self._parts: list[Part] = []
        self._welds: list[Weld] = []

    def plate(
        self,
        key: str,
        role: str,
        thickness: float,
        plane: tuple[Vector, Vector],
        outline: Sequence[Point],
        *,
        at: Vector = ORIGIN,
        holes: Sequence[tuple[Point, float]] = (),
        work: Work | None = None,
    ) -> str:
        """The outline is on the axes of `plane`; `at` lies halfway through the thickness."""
        face = Frame(add(at, cross3(*plane), -thickness / 2), *plane)
        shape, frame = posed_plate(face, outline, thickness, holes)
        steel = self.supply.plate(thickness).steel.grade
        asked = "" if steel == self.supply.grade else self.supply.grade
        return self._add(Part(key, role, "plate", shape, frame, steel, asked_steel=asked), work)

    def bar(
        self,
        key: str,
        role: str,
        category: Category,
        section: Angle | Profile,
        frame: Frame,
        length: float,
        *,
        holes: Sequence[Hole] = (),
        copes: Sequence[Cope] = (),
        work: Work | None = None,
    ) -> str:
        shape, frame = posed_bar(Bar(section, length, tuple(holes), tuple(copes)), frame)
        return self._add(Part(key, role, category, shape, frame, self.supply.grade), work)

    def _add(self, part: Part, work: Work | None) -> str:
        self._parts.append(replace(part, **vars(work)) if work else part)
        return part.key

    def weld(
        self,
        key: str,
        parts: tuple[str, str],
        start: Vector,
        run: Vector,
        legs: tuple[Vector, Vector],
        leg: int,
        joint: str = "Т1",
        *,
        how: Welding | None = None,
        is_closed: bool = False,
    ) -> None:
        welding, is_continuous = how or self.basis.shop, how is self.basis.automatic
        self._welds.append(
            Weld(
                key,
                parts,
                start,
                add(start, run),
                legs,
                leg,
                joint,
                welding,
                False,
                is_closed,
                is_continuous,
            )
        )

    def tee(
        self,
        parts: tuple[str, str],
        start: Vector,
        run: Vector,
        stem: Vector,
        across: Vector,
        thickness: float,
        leg: int,
        *,
        how: Welding | None = None,
        name: str = "",
    ) -> None:
        """Both sides of a plate that stands on another along `stem`, from its middle plane.

        `name` tells apart two joints of the same parts.
        """
        for side in SIDES:
            key = f"{parts[0]}+{parts[1]}-{name}{side_name(side)}"
            root, legs = add(start, across, side * thickness / 2), (stem, scaled(across, side))
            self.weld(key, parts, root, run, legs, leg, "Т3", how=how)

    def done(self) -> Assembly:
        prefix = PREFIXES.get(self._role, _LOOSE)
        return Assembly(self._key, prefix, self._role, tuple(self._parts), tuple(self._welds))


def loose_plate(
    basis: Basis,
    supply: Supply,
    role: str,
    thickness: float,
    plane: tuple[Vector, Vector],
    outline: Sequence[Point],
    holes: Sequence[tuple[Point, float]] = (),
) -> Assembly:
    """A plate that ships alone, with its middle plane through the origin."""
    piece = Piece(basis, supply, role, thickness, plane, tuple(outline), tuple(holes))
    piece.plate("plate", role, thickness, plane, outline, holes=holes)
    return piece.done()
