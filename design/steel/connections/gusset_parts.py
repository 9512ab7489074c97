"""A designed gusset for tubes, and how it and its ribs are welded on."""

import math
from collections.abc import Callable, Sequence

from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.placing import Placing
from design.model.records import Weld
from design.model.space import Frame, Vector, X, Y, add, scaled
from design.plane import Outline, Point
from design.steel.connections.gusset import Lap, Wall
from design.steel.connections.gusset_shape import Rib
from design.steel.supply import Supply

_TIGHT, _PROBE = 0.15, 1  # mm: the gap of a square fit, and where it is sought from


@frozen
class Gusset:
    wall: Wall
    laps: Sequence[Lap]
    plate: Metal
    edge: tuple[float, float]
    outline: Outline
    leg: int
    flange_leg: int = 0
    ribs: tuple[Rib, ...] = ()
    rib_depth: int = 0
    rib_leg: int = 0
    extra: int = 0  # of its welded edge
    rib_run: int = 0  # of its welds to the ribs
    toe: int = 0  # where its edge on a flange ends, from the wall


class GussetParts:
    """Made once, and then welded on any number of like hosts."""

    def __init__(self, gusset: Gusset, supply: Supply) -> None:
        self.gusset, self._supply, self._piece = gusset, supply, ModelBuilder()
        self._piece.assembly("", "", "")
        self._add_plate()
        for number, rib in enumerate(gusset.ribs):
            self._add_rib(f"rib{number}", rib, 1 - 2 * number)
        self.parts = self._piece.parts

    def _point(self, at: Point) -> Vector:
        return self.gusset.wall.site.point(at, self.gusset.wall.thickness / 2)

    def _weld(
        self,
        name: str,
        parts: tuple[str, str],
        root: tuple[Vector, Vector],
        stem: Vector,
        faces: Sequence[Vector],
        leg: int,
    ) -> None:
        """`root` is in the plate's middle, and `faces` point out of those that are welded."""
        half, joint = self.gusset.wall.thickness / 2, "Т3" if len(faces) > 1 else "Т1"
        for number, face in enumerate(faces):
            start, end = (add(at, face, half) for at in root)
            key, how = f"{parts[0]}+{name}{number}", self._supply.shop
            self._piece.welds.append(Weld(key, parts, start, end, (stem, face), leg, joint, how))

    def _tight_faces(self, at: Vector, stem: Vector, normal: Vector) -> list[Vector]:
        """On a sloping flange only one face of a square-cut plate bears."""
        wall, faces = self.gusset.wall, (normal, scaled(normal, -1))

        def gap(face: Vector) -> float:
            origin = add(add(at, face, wall.thickness / 2 + _PROBE / 2), stem, _PROBE)
            return wall.site.around.reach(origin, scaled(stem, -1), 3 * _PROBE)[0] - _PROBE

        return [face for face in faces if gap(face) < _TIGHT]

    def _add_plate(self) -> None:
        gusset, wall = self.gusset, self.gusset.wall
        u, v, normal = wall.site.frame.x, wall.site.frame.y, wall.site.frame.z
        corner, top = (complex(wall.face, at) for at in gusset.edge)
        holes = [
            (corner + _whole(at - corner), lap.end.bolts.size.hole)
            for lap in gusset.laps
            for at in lap.holes
        ]
        frame, steel = Frame(self._point(0), u, v), gusset.plate.steel.grade
        role, thickness = "brace_gusset", wall.thickness
        self._piece.plate("", "plate", role, frame, gusset.outline, thickness, steel, holes)
        root = self._point(corner + wall.snipe * 1j * bool(wall.flange)), self._point(top)
        faces = normal, scaled(normal, -1)
        self._weld("wall", ("plate", wall.part.key), root, u, faces, gusset.leg)
        if wall.flange:
            toe = min(gusset.toe, math.floor(wall.free.outstands[0]) - wall.rounding)
            root = self._point(corner + wall.snipe), self._point(corner + toe)
            tight = self._tight_faces(self._point(corner + 2 * wall.snipe), v, normal)
            self._weld("flange", ("plate", wall.flange.key), root, v, tight, gusset.flange_leg)

    def _add_rib(self, name: str, rib: Rib, way: int) -> None:
        """`way` is that of the gusset from it, along the wall."""
        gusset, wall, site = self.gusset, self.gusset.wall, self.gusset.wall.site
        u, towards, into = site.frame.x, scaled(site.frame.y, way), scaled(site.frame.z, site.side)
        frame, steel = Frame(site.point(1j * rib.v), u, into), gusset.plate.steel.grade
        self._piece.plate("", name, "gusset_rib", frame, rib.outline, wall.thickness, steel)
        corner = complex(wall.face, gusset.edge[way < 0])
        root = self._point(corner), self._point(corner + gusset.rib_run)
        self._weld(name, ("plate", name), root, towards, (into, scaled(into, -1)), gusset.rib_leg)
        bare = [wall.rounding * (not stop) for stop in rib.span.stops]
        ends = rib.outline[0].imag + bare[0], rib.outline[-1].imag - bare[1]
        first, last = (frame.point((wall.face, at, 0)) for at in ends)
        self._weld(
            "wall", (name, wall.part.key), (first, last), u, [scaled(towards, -1)], gusset.leg
        )
        levels = rib.outline[1].imag, rib.outline[-2].imag
        for end, stop in enumerate(rib.span.stops):
            far = min(gusset.rib_depth, math.floor(rib.span.outstands[end]) - wall.rounding)
            first, last = (
                frame.point((wall.face + out, levels[end], 0)) for out in (wall.snipe, far)
            )
            stem = scaled(into, 1 - 2 * end)
            tight = self._tight_faces(add(first, u, wall.snipe), stem, towards) if stop else []
            self._weld(f"flange{end}", (name, stop), (first, last), stem, tight, gusset.leg)

    def add(
        self, builder: ModelBuilder, key: str, shift: Vector, host: Callable[[str], str]
    ) -> list[str]:
        """On a host that is `shift` away, whose keys `host` gives. Return the parts' keys."""
        assembly = builder.owner(host(self.gusset.wall.part.key))
        return builder.weld_on(assembly, self._piece, Placing(key, Frame(shift, X, Y)), host)


def _whole(point: Point) -> Point:
    return complex(round(point.real), round(point.imag))
