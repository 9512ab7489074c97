"""Plates and welds given in the frame's plane: its x is the model's, and its y is the height."""

import math
from collections.abc import Sequence

from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.shapes import Drilling
from design.model.space import Frame, X, Y, Z, in_space, scaled
from design.model.welded import Edge
from design.plane import Point, rectangle, unit
from design.steel.supply import Supply

BEVELLED = "Т7"
SIDES = "-1", "+1"  # end the keys of a pair of fillets
SNIPE = 15  # off a rib's corners, to clear the flange welds


@frozen
class Strip:
    """A plate seen edge on: one face runs from `start` to `end`, and its metal lies `outwards`."""

    key: str
    start: Point
    end: Point
    outwards: Point
    thickness: float
    width: float

    @property
    def along(self) -> Point:
        return unit(self.end - self.start)


@frozen
class Rib:
    """Beside a web: welded to it and to one flange, and fitted to the other."""

    role: str
    length: int
    width: int
    thickness: float
    leg: int
    held: float  # how much of its width stands on the flange
    holes: Sequence[Drilling] = ()
    names: tuple[str, str] = SIDES  # of its pairs of fillets


def seam_key(part: str, other: str) -> str:
    return f"{part}+{other.rpartition('/')[2]}"


class Plating:
    """Adds to one assembly. Part keys begin with the assembly's key."""

    def __init__(self, builder: ModelBuilder, supply: Supply, assembly: str) -> None:
        self.builder, self._supply, self.assembly = builder, supply, assembly

    def panel(self, name: str, role: str, corners: Sequence[Point], thickness: float) -> str:
        """In the frame's plane."""
        key, middle = f"{self.assembly}/{name}", Frame(in_space(corners[0]), X, Z)
        outline = [corner - corners[0] for corner in corners]
        return self.builder.plate(
            self.assembly, key, role, middle, outline, thickness, self._supply
        )

    def strip(
        self, name: str, role: str, face: Edge, outwards: Point, size: tuple[float, float]
    ) -> Strip:
        """`size` is the thickness and the width."""
        key, (start, end), (thickness, width) = f"{self.assembly}/{name}", face, size
        middle = Frame(in_space(start + outwards * thickness / 2), in_space(unit(end - start)), Y)
        outline = rectangle(0, -width / 2, abs(end - start), width / 2)
        self.builder.plate(self.assembly, key, role, middle, outline, thickness, self._supply)
        return Strip(key, start, end, outwards, thickness, width)

    def ribs(
        self, key: str, rib: Rib, start: Point, along: Point, web: tuple[str, float], flange: str
    ) -> None:
        """A pair, from `start` on the `flange`. The web is given with its thickness."""
        builder, shop, far = self.builder, self._supply.shop, rib.length - SNIPE
        toe, corner = 1j * rib.width, 1j * SNIPE
        outline = SNIPE, far, rib.length + corner, rib.length + toe, toe, corner
        for side in (-1, 1):
            name = f"{key}{side:+}"
            middle = Frame(in_space(start, side * web[1] / 2), in_space(along), scaled(Y, side))
            sizes = outline, rib.thickness, self._supply, rib.holes
            builder.plate(self.assembly, name, rib.role, middle, *sizes)
            for host, first, last, stem in (
                (web[0], (SNIPE, 0, 0), (far, 0, 0), middle.y),
                (flange, (0, SNIPE, 0), (0, rib.held, 0), middle.x),
            ):
                root = middle.point(first), middle.point(last)
                fillets = root, stem, in_space(1j * along), rib.thickness, rib.leg, shop
                builder.tee(seam_key(name, host), (name, host), *fillets, names=rib.names)

    def weld_end(self, strip: Strip, other: str, *, at_start: bool, joint: str = BEVELLED) -> None:
        """Full penetration across a strip's end."""
        at = (strip.start if at_start else strip.end) + strip.outwards * strip.thickness
        root = in_space(at, -strip.width / 2), in_space(at, strip.width / 2)
        parts, legs = (strip.key, other), (in_space(-strip.outwards), in_space(strip.along))
        self.builder.seam(
            seam_key(*parts), parts, root, legs, strip.thickness, joint, self._supply.shop
        )

    def weld_edge(
        self, web: tuple[str, float], other: str, edge: Edge, inwards: Point, leg: int
    ) -> None:
        """An edge of a web, given with its thickness, to a plate. A leg of nought penetrates it."""
        parts, thickness, along = (web[0], other), web[1], unit(edge[1] - edge[0])
        key, stem, shop = seam_key(*parts), in_space(inwards), self._supply.shop
        # A fillet stops short of the corners, where it meets the welds of the next edges.
        length = math.floor(abs(edge[1] - edge[0]) - 2 * leg)
        first, y = (edge[0] + edge[1] - along * length) / 2, 0 if leg else -thickness / 2
        root = in_space(first, y), in_space(first + along * length, y)
        if leg:
            self.builder.tee(key, parts, root, stem, Y, thickness, leg, shop, names=SIDES)
        else:
            self.builder.seam(key, parts, root, (Y, stem), thickness, BEVELLED, shop)
