"""Turns points of the frame's plane into the plates, welds and bolts of one half of the model."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from design.catalog.materials import BoltSize
from design.light_steel.frame.basis import Basis
from design.light_steel.frame.stiffeners import Stiffeners
from design.model.builder import ModelBuilder
from design.model.canonical import posed_plate
from design.model.records import Bolt, Category, Part, Weld
from design.model.space import Frame, Vector
from design.plane import EPSILON, Point, dot, rectangle, unit

BEVELLED, DOUBLE_BEVELLED, TEE = "Т7", "Т8", "Т3"
_SNIPE = 15  # off a stiffener's corners, to clear the flange welds


@dataclass(frozen=True)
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


def fitted(
    start: Point, end: Point, outwards: Point, thickness: float, normal: Point
) -> tuple[Point, Point]:
    """A face of a square-cut plate, in whole mm, that just fits between two parallel planes."""
    along = unit(end - start)
    lean = thickness * dot(outwards, normal) / dot(along, normal)
    first = start + along * max(0, -lean)
    return first, first + along * math.floor(abs(end - start) - abs(lean) + EPSILON)


class Shop:
    """Fills one assembly at a time. Part keys begin with the assembly's key."""

    def __init__(self, builder: ModelBuilder, basis: Basis, side: str, place: Frame) -> None:
        self._builder, self._basis, self._side, self._place = builder, basis, side, place
        self._assembly = ""
        self._usage: tuple[float | None, float | None] = None, None

    def begin(
        self,
        name: str,
        prefix: str,
        role: str,
        force: float | None = None,
        use: float | None = None,
    ) -> None:
        self._assembly = self._builder.assembly(f"{self._side}/{name}", prefix, role)
        self._usage = force, use

    def _point(self, at: Point, y: float = 0) -> Vector:
        return self._place.point((at.real, y, at.imag))

    def _vector(self, along: Point, y: float = 0) -> Vector:
        return self._place.vector((along.real, y, along.imag))

    def _add(
        self,
        name: str,
        role: str,
        frame: Frame,
        outline: Sequence[Point],
        thickness: float,
        holes: Sequence[tuple[Point, float]] = (),
    ) -> str:
        shape, frame = posed_plate(frame, outline, thickness, holes)
        is_member = role in ("frame_flange", "frame_web")
        category: Category = "column" if self._assembly.endswith("column") else "beam"
        part = Part(
            f"{self._assembly}/{name}",
            role,
            category if is_member else "plate",
            shape,
            frame,
            self._basis.steel(thickness).grade,
            *(self._usage if is_member else (None, None)),
        )
        return self._builder.add(self._assembly, part)

    def web(
        self, name: str, role: str, corners: Sequence[Point], along: Point, thickness: float
    ) -> str:
        """In the frame's plane; its length is measured `along`."""
        origin = self._point(corners[0], thickness / 2)
        frame = Frame(origin, self._vector(along), self._vector(along * 1j))
        return self._add(
            name, role, frame, [(one - corners[0]) / along for one in corners], thickness
        )

    def strip(
        self,
        name: str,
        role: str,
        face: tuple[Point, Point],
        outwards: Point,
        size: tuple[float, float],
        holes: Sequence[tuple[Point, float]] = (),
        y: float = 0,
    ) -> Strip:
        """`size` is the thickness and the width. A hole's x is along the face, its y across."""
        (start, end), (thickness, width) = face, size
        along = unit(end - start)
        corner = start if dot(outwards, along * 1j) > 0 else start + outwards * thickness
        frame = Frame(self._point(corner, y), self._vector(along), self._vector(0, 1))
        outline = rectangle(0, -width / 2, abs(end - start), width / 2)
        key = self._add(name, role, frame, outline, thickness, holes)
        return Strip(key, start, end, outwards, thickness, width)

    def stiffeners(
        self,
        name: str,
        ends: tuple[Point, Point],
        pair: Stiffeners,
        web: tuple[str, float],
        flange: Strip,
    ) -> None:
        """A pair, from the `flange` that it is welded to, to the one that it is fitted to."""
        along, length = unit(ends[1] - ends[0]), math.floor(abs(ends[1] - ends[0]))
        near, far, width = _SNIPE, length - _SNIPE, pair.outstand
        outline = [near, far, length + 1j * near, length + 1j * width, 1j * width, 1j * near]
        held = min(width, (flange.width - web[1]) / 2)
        for side in (-1, 1):
            y, face = side * web[1] / 2, 1j * along * pair.thickness / 2
            origin = self._point(ends[0] + side * -face, y)
            frame = Frame(origin, self._vector(along), self._vector(0, side))
            key = self._add(f"{name}{side:+}", "frame_stiffener", frame, outline, pair.thickness)
            for way in (-1, 1):
                root, away = ends[0] + way * face, self._vector(way * 1j * along)
                seam = self._point(root + along * near, y), self._point(root + along * far, y)
                legs = away, self._vector(0, side)
                self._weld((key, web[0]), seam, legs, pair.leg, TEE, f"{way:+}")
                seam = self._point(root, y + side * near), self._point(root, y + side * held)
                legs = away, self._vector(along)
                self._weld((key, flange.key), seam, legs, pair.leg, TEE, f"{way:+}")

    def _weld(
        self,
        parts: tuple[str, str],
        ends: tuple[Vector, Vector],
        legs: tuple[Vector, Vector],
        leg: float,
        joint: str,
        suffix: str = "",
        *,
        is_automatic: bool = False,
    ) -> None:
        key = f"{parts[0]}+{parts[1].rpartition('/')[2]}{suffix}"
        welding = self._basis.automatic if is_automatic else self._basis.shop
        self._builder.welds.append(Weld(key, parts, *ends, legs, round(leg), joint, welding))

    def weld_end(self, strip: Strip, other: str, *, at_start: bool, joint: str = BEVELLED) -> None:
        """Full penetration across a strip's end."""
        root = (strip.start if at_start else strip.end) + strip.outwards * strip.thickness
        ends = self._point(root, -strip.width / 2), self._point(root, strip.width / 2)
        legs = self._vector(-strip.outwards), self._vector(strip.along)
        self._weld((strip.key, other), ends, legs, strip.thickness, joint)

    def weld_edge(
        self,
        web: tuple[str, float],
        other: str,
        edge: tuple[Point, Point],
        inwards: Point,
        leg: int,
        *,
        is_automatic: bool = False,
    ) -> None:
        """An edge of a web, given with its thickness, to a plate. A leg of nought penetrates it."""
        (key, thickness), along = web, unit(edge[1] - edge[0])
        # A fillet stops short of the corners, where it meets the welds of the next edges.
        length = math.floor(abs(edge[1] - edge[0]) - 2 * leg)
        first = (edge[0] + edge[1] - along * length) / 2
        for side in (-1, 1) if leg else (-1,):
            y = side * thickness / 2
            ends = self._point(first, y), self._point(first + along * length, y)
            if leg:
                legs = self._vector(inwards), self._vector(0, side)
                self._weld(
                    (key, other), ends, legs, leg, TEE, f"{side:+}", is_automatic=is_automatic
                )
            else:
                legs = self._vector(0, 1), self._vector(inwards)
                self._weld((key, other), ends, legs, thickness, BEVELLED)

    def bolt(
        self,
        name: str,
        parts: tuple[str, ...],
        size: BoltSize,
        seat: tuple[Point, float],
        grip: Point,
        grade: str,
    ) -> None:
        """`seat` is in the plane and across it; `grip` runs from the head to the nut."""
        is_anchor = not size.is_high_strength
        self._builder.bolts.append(
            Bolt(
                f"{self._side}/{name}",
                parts,
                size,
                grade,
                self._point(*seat),
                self._vector(unit(grip)),
                abs(grip),
                "anchor" if is_anchor else "frame_bolt",
                is_anchor,
            )
        )
