"""Where each of the slab's meshes lies.

In the slab's axes x runs along the secondary beams, y along the slab's spans, and z = 0 is its top.
"""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from design.model.concrete import Placed, Welded
from design.model.space import Frame, Vector, X, Y, scaled
from design.plane import Point, round_down, round_up
from design.ribbed_floor import rolled, separate
from design.ribbed_floor.mesh_products import cut_path, rolls_across, standard_width, welded_mesh
from design.ribbed_floor.rolled import RolledSlab, Zone
from design.ribbed_floor.separate import SeparateSlab
from design.ribbed_floor.slab import Slab
from design.ribbed_floor.strip import Strip, Weave

_BACK_X, _BACK_Y = scaled(X, -1), scaled(Y, -1)
_END_GAP = 10  # from a bottom mesh to the middle of a beam
_ORDER = "main_mesh", "bottom_mesh", "added_mesh", "support_mesh", "top_mesh", "wall_mesh"


class _Layer:
    def __init__(self, strip: Strip, slab: Slab) -> None:
        self._strip, self._slab, self._floor = strip, slab, strip.floor
        floor, layout = strip.floor, strip.floor.layout
        self._wall = floor.job.wall_offset_mm
        self._edge = self._wall - floor.job.slab_bearing_mm + strip.cover
        self._length = layout.beam_axes[-1]
        self._width = layout.main_axes[-1]
        self._products: dict[str, Welded] = {}
        self.placed: list[Placed] = []

    def _lay(
        self, key: str, role: str, mesh: Welded, origin: Vector, along: Vector, up: int = 1
    ) -> None:
        """`origin` starts the working bars; the mesh lies to their left, unless upside down."""
        same = f"{mesh.designation}{[row.bar.corners for row in mesh.rows]}{role == 'added_mesh'}"
        frame = Frame(origin, along, (-along[1] * up, along[0] * up, 0))
        self.placed.append(Placed(key, self._products.setdefault(same, mesh), role, frame))

    def _profile(self, slab: RolledSlab, zone: Zone) -> list[Point]:
        """The main bars' axis in y and z, from wall to wall."""
        floor, (top, bottom) = self._floor, zone.folds
        low, high = (
            z - floor.slab for z in rolled.levels(self._strip, zone.main.working, slab.layers)
        )
        half = floor.beam.width / 2
        hump = (-half - bottom, low), (-half - top, high), (half + top, high), (half + bottom, low)
        inner = [complex(line + y, z) for line in floor.layout.beam_lines for y, z in hump]
        return [complex(self._edge, low), *inner, complex(self._width - self._edge, low)]

    def _is_inner(self, index: int) -> bool:
        return 0 < index < self._floor.layout.beam_spans - 1

    def clear(self, index: int) -> tuple[float, float]:
        """The faces of the main beams or walls on both sides of a bay."""
        axes, half = self._floor.layout.beam_axes, self._floor.main.width / 2
        start, end = axes[index : index + 2]
        return start + (half if start else self._wall), end - (
            half if end < axes[-1] else self._wall
        )

    def rolled_bay(self, slab: RolledSlab, index: int) -> None:
        floor, layout = self._floor, self._floor.layout
        zone, (near, far) = slab.zones[self._is_inner(index)], self.clear(index)
        profile = self._profile(slab, zone)
        whole = float(np.abs(np.diff(profile)).sum())
        length = round_down(whole, 10)
        path = cut_path(profile, (whole - length) / 2, length)
        main = zone.main
        rolls = rolls_across(far - near, main.working.pitch)
        lift = (main.working.diameter + main.spreading.diameter) / 2
        mesh = welded_mesh(main, path, rolls.width, lift, True)
        for number in range(rolls.count):
            x = near + rolls.width + round(number * (rolls.width - rolls.lap))
            self._lay(f"main:{index}:{number}", "main_mesh", mesh, (x, *_pair(path[0])), Y)
        if added := zone.added:
            reach = (
                layout.beam_lines[0] + floor.beam.width / 2 + rolled.added_reach(self._strip, zone)
            )
            rise = slab.layers.lift(main.working, added.working)
            # The slopes lengthen it by less than the slab is thick.
            width = standard_width(reach - self._edge + floor.slab)
            path = cut_path([point + rise * 1j for point in profile], 0, width)
            breadth = round_down(far - near, 10)
            lift = (added.working.diameter + added.spreading.diameter) / 2
            mesh, (y, z) = welded_mesh(added, path, breadth, -lift, False), _pair(path[0])
            self._lay(f"added:{index}:0", "added_mesh", mesh, (near + breadth, y, z), Y)
            self._lay(f"added:{index}:1", "added_mesh", mesh, (near, self._width - y, z), _BACK_Y)

    def separate_bay(self, slab: SeparateSlab, index: int) -> None:
        floor, (near, far), zone = self._floor, self.clear(index), slab.zones[self._is_inner(index)]
        lines, breadth = floor.layout.beam_lines, round_down(far - near, 10)
        ends = [self._edge - _END_GAP, *lines, self._width - self._edge + _END_GAP]
        for number, (start, end) in enumerate(pairwise(ends)):
            weave = zone.inner if 0 < number < len(lines) else zone.end
            width = round_down(end - start - 2 * _END_GAP, 10)
            level = separate.inset(self._strip, weave) - floor.slab
            origin = near + breadth, (start + end - width) / 2, level
            self._lay(
                f"bottom:{index}:{number}", "bottom_mesh", _flat(weave, width, breadth), origin, Y
            )
        width = round_up(floor.beam.width + 2 * zone.reach, 10)
        for number, line in enumerate(lines):
            weave = zone.later if 0 < number < len(lines) - 1 else zone.first
            origin = near, line - width / 2, -separate.inset(self._strip, weave)
            mesh = _flat(weave, width, breadth)
            self._lay(f"support:{index}:{number}", "support_mesh", mesh, origin, Y, -1)

    def _lay_across(
        self, key: str, role: str, width: int, x: float, ends: tuple[float, float]
    ) -> None:
        """A top mesh whose working bars start at `x` and run along the secondary beams."""
        slab, top, (near, far) = self._slab, self._slab.top, ends
        mesh, radius = _flat(top, width, far - near), top.working.diameter / 2
        if isinstance(slab, SeparateSlab):
            origin = x, near + round_down(far - near, 10), -slab.upper_layer - radius
            self._lay(key, role, mesh, origin, X, -1)
        else:
            self._lay(
                key, role, mesh, (x, near, -self._strip.cover - slab.layers.upper - radius), X
            )

    def across_beams(self) -> None:
        """Over the main beams and along the walls beside them."""
        floor, layout = self._floor, self._floor.layout
        width, at_wall = standard_width(floor.main.width + self._strip.inner / 2), self._wall_width
        for index, (start, end) in enumerate(pairwise(layout.main_axes)):
            near = start + (floor.column / 2 if start else self._wall)
            far = end - (floor.column / 2 if end < self._width else self._wall)
            for line, at in enumerate(layout.beam_axes[1:-1], 1):
                self._lay_across(
                    f"top:{line}:{index}", "top_mesh", width, at - width / 2, (near, far)
                )
        axes = layout.main_axes if floor.job.is_simplified else [0, self._width]
        for index, (start, end) in enumerate(pairwise(axes)):
            ends = max(start, self._wall), min(end, self._width - self._wall)
            for side, x in enumerate((self._edge, self._length - self._edge - at_wall)):
                self._lay_across(f"wall:{side}:{index}", "wall_mesh", at_wall, x, ends)

    @property
    def _wall_width(self) -> int:
        """Of a mesh for the moment of the slab's being pinched in a wall."""
        return round_up(self._wall - self._edge + max(self._strip.end, self._strip.inner) / 4, 50)

    def along_side_walls(self, index: int, near: float, far: float) -> None:
        top = self._slab.top
        mesh = _flat(top, self._wall_width, far - near)
        level = -self._strip.cover - top.working.diameter / 2
        self._lay(f"wall:2:{index}", "wall_mesh", mesh, (near, self._edge, level), Y, -1)
        origin = near + round_down(far - near, 10), self._width - self._edge, level
        self._lay(f"wall:3:{index}", "wall_mesh", mesh, origin, _BACK_Y, -1)


@lru_cache(maxsize=64)
def _flat(weave: Weave, width: int, length: float) -> Welded:
    """Its working bars run across it, and its spreading bars lie on them."""
    lift = (weave.working.diameter + weave.spreading.diameter) / 2
    return welded_mesh(weave, [0j, complex(width)], round_down(length, 10), lift, False)


def _pair(point: Point) -> tuple[float, float]:
    return point.real, point.imag


def lay_meshes(slab: Slab) -> tuple[Placed, ...]:
    layer = _Layer(slab.strip, slab)
    floor = slab.strip.floor
    bays = [layer.clear(index) for index in range(floor.layout.beam_spans)]
    for index in range(len(bays)):
        if isinstance(slab, RolledSlab):
            layer.rolled_bay(slab, index)
        else:
            layer.separate_bay(slab, index)
    layer.across_beams()
    for index, ends in enumerate(bays if floor.job.is_simplified else [(bays[0][0], bays[-1][1])]):
        layer.along_side_walls(index, *ends)
    return tuple(sorted(layer.placed, key=lambda placed: _ORDER.index(placed.role)))
