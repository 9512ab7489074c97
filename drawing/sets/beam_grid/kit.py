"""What the views of a platform share: its design, the bounds of its parts, and the cameras."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from itertools import count

import numpy as np

from design.beam_grid.structure import Platform
from design.beam_grid.sway import cap_level, girder_top
from design.messages import Translator
from design.model.records import Assembly, Bolt, Part, Weld
from design.model.solids import corners
from design.model.space import Frame, Vector, X, Y, Z, scaled
from design.result import Result
from drawing import words
from drawing.detailer.steel_set import SteelSet

SCALES = (1000, 800, 500, 400, 200, 100, 75, 50, 40, 25, 20, 15, 10, 5, 4, 2.5)
# By where the viewer stands.
_CAMERAS = {
    "-y": (X, Z),
    "+y": (scaled(X, -1), Z),
    "+x": (Y, Z),
    "-x": (scaled(Y, -1), Z),
    "+z": (X, Y),
}

Box = tuple[Vector, Vector]


def camera(viewer: str, origin: Vector) -> Frame:
    return Frame(origin, *_CAMERAS[viewer])


def scales_within(*fits: tuple[float, float], largest: float = 5) -> list[float]:
    """From the largest scale at which each size fits its room on paper, then two larger ones."""
    least = max(largest, *(size / room for size, room in fits))
    first = max(index for index, scale in enumerate(SCALES) if scale >= least or not index)
    return list(SCALES[first : first + 4])


class PlatformKit(SteelSet):
    def __init__(self, result: Result, say: Translator) -> None:
        super().__init__(result, say)
        self.platform: Platform = result.structure
        assert self.platform.frame
        self.frame, self.basis, self.floor = (
            self.platform.frame,
            self.platform.basis,
            self.platform.floor,
        )
        self.girder = self.frame.girder
        self.duty, self.counts = (
            self.girder.plates.duty,
            (self.basis.job.bays_along, self.basis.job.bays_across),
        )
        self.braced = [self.frame.bracings[axis].cross.braced for axis in "xy"]
        self.girder_top, self.cap_level = girder_top(self.girder), cap_level(self.girder)
        self.assemblies = {one.key: one for one in self.model.assemblies}
        self._boxes: dict[str, Box] = {}
        self._cuts = count(1)

    def restart_cuts(self, first: int) -> None:
        """Cuts are numbered through each set."""
        self._cuts = count(first)

    def next_cut(self) -> str:
        return str(next(self._cuts))

    def level(self, height: float) -> str:
        return words.level(self.say, height)

    def box(self, part: Part) -> Box:
        if part.key not in self._boxes:
            points = corners(part).round(3)
            (x0, y0, z0), (x1, y1, z1) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
            self._boxes[part.key] = (x0, y0, z0), (x1, y1, z1)
        return self._boxes[part.key]

    def bounds(self, parts: Iterable[Part]) -> Box:
        lows, highs = zip(*map(self.box, parts), strict=True)
        (x0, y0, z0), (x1, y1, z1) = (
            map(min, zip(*lows, strict=True)),
            map(max, zip(*highs, strict=True)),
        )
        return (x0, y0, z0), (x1, y1, z1)

    @cached_property
    def centres(self) -> np.ndarray:
        """Of each assembly's first part."""
        return np.array([one.parts[0].centre for one in self.model.assemblies])

    def parts_in(self, box: Box, roles: Collection[str]) -> list[Part]:
        """Those that reach into a box, of assemblies with these roles."""
        (low, high), reach = box, (self.basis.length, self.basis.width, np.inf)
        is_near = (self.centres > np.subtract(low, reach)) & (self.centres < np.add(high, reach))
        near = (self.model.assemblies[index] for index in np.flatnonzero(is_near.all(axis=1)))
        return [
            part
            for assembly in near
            if assembly.role in roles
            for part in assembly.parts
            if all(a < d and c < b for a, b, c, d in zip(*self.box(part), low, high, strict=True))
        ]

    @cached_property
    def _fasteners(self) -> dict[str, list[Bolt | Weld]]:
        found: dict[str, list[Bolt | Weld]] = {}
        fasteners: list[Bolt | Weld] = [*self.model.bolts, *self.model.site_welds]
        for one in fasteners:
            found.setdefault(one.parts[0], []).append(one)
        return found

    def fasteners(self, parts: Sequence[Part]) -> tuple[list[Bolt], list[Weld]]:
        """The bolts and the site welds that join some of the parts and no others."""
        keys = {part.key for part in parts}
        found = [
            one
            for part in parts
            for one in self._fasteners.get(part.key, [])
            if keys.issuperset(one.parts)
        ]
        return [one for one in found if isinstance(one, Bolt)], [
            one for one in found if isinstance(one, Weld)
        ]


def with_role(parts: Iterable[Part] | Assembly, *roles: str) -> list[Part]:
    return [
        part
        for part in (parts.parts if isinstance(parts, Assembly) else parts)
        if part.role in roles
    ]


def hole_centres(parts: Iterable[Part]) -> list[Vector]:
    return [part.frame.point(hole.centre) for part in parts for hole in part.shape.holes]
