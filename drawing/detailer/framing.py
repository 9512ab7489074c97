"""A model as its layouts see it: elements on a grid, with the copies laid out."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property

import numpy as np

from design.frozen import frozen
from design.model.records import Assembly, Bolt, Member, Model, Part
from design.model.shapes import Bar
from design.model.solids import corners
from design.model.space import Vector, X, Y, add, cross3, direction, normalised
from design.plane import Point, hull_of, points_of
from drawing.detailer.geometry import vectors

ON_AXIS = 450  # mm: what stands this near to an axis goes with it
_LEAST_PANEL = 1000  # mm: a shorter loose plate is a fitting, which only its node shows
_PLUMB = 0.99  # the cosine of a slope that still counts as upright
_ROOF_SLOPE = 0.35  # the sine of the steepest roof
_LAP = 20  # mm, at most, between a bar's axis and the middle of its gusset
_NEAR_START = 0.03  # of a member's length
_CHORDS = "top_chord", "bottom_chord"

Axes = list[tuple[str, float]]


@frozen(eq=False)
class Element:
    """A member or a panel, in the plan's coordinates. A panel's ends are opposite corners."""

    key: str
    role: str
    assembly: Assembly
    parts: tuple[Part, ...]
    start: Vector
    end: Vector
    is_panel: bool = False
    offset: float = 0  # of its copy of the model

    @property
    def mark(self) -> str:
        return self.assembly.mark

    @property
    def middle(self) -> Vector:
        (x0, y0, z0), (x1, y1, z1) = self.start, self.end
        return (x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2

    @property
    def is_level(self) -> bool:
        return self.is_panel or abs(self.start[2] - self.end[2]) < 1

    @property
    def is_upright(self) -> bool:
        return abs(direction(self.start, self.end)[2]) > _PLUMB

    @property
    def is_beam(self) -> bool:
        return self.parts[0].category != "member"

    @property
    def is_rod(self) -> bool:
        shape = self.parts[0].shape
        return isinstance(shape, Bar) and shape.section.family == "round_bar"

    def lies_in(self, index: int, at: float, reach: float = ON_AXIS) -> bool:
        """In the upright plane where coordinate `index` equals `at`."""
        return abs(self.start[index] - at) <= reach and abs(self.end[index] - at) <= reach


class Framing:
    """The plan's x runs to the right on paper and its y upwards.

    Numbered axes should run to the right. So the model is turned a quarter if it is a row of
    copies, or if the names of `grid.along` are given in falling order of y.
    """

    def __init__(self, model: Model) -> None:
        self.model, along = model, model.grid.along
        self._offsets = [abs(at - along[0][1]) for _, at in along[: model.copies]]
        self.is_turned = len(self._offsets) > 1 or along[-1][1] < along[0][1]
        if model.copies > 1:
            along = tuple((name, along[0][1] - abs(at - along[0][1])) for name, at in along)
        pair = model.grid.across, along
        if self.is_turned:
            pair = tuple((name, -at) for name, at in along), model.grid.across
        self._boxes: dict[tuple[int, Vector, Vector], tuple[Vector, ...]] = {}
        self.axes: list[Axes] = [sorted(axes, key=lambda axis: axis[1]) for axes in pair]

    def like_bays(self, index: int) -> Sequence[int]:
        """Along a coordinate, the bay that stands for each. In a whole model it is itself."""
        repeats = self.model.repeats
        assert not (repeats and self.is_turned)
        return repeats.like[index] if repeats else range(len(self.axes[index]) - 1)

    def place(self, point: Vector, offset: float = 0) -> Vector:
        x, y, z = point
        return (offset - y, x, z) if self.is_turned else point

    def find(self, name: str) -> tuple[int, float]:
        """Which coordinate is constant on an axis, and its value."""
        return {n: (index, at) for index, axes in enumerate(self.axes) for n, at in axes}[name]

    def points(self, parts: Iterable[Part], offset: float = 0) -> np.ndarray:
        points = np.vstack([corners(part) for part in parts])
        if self.is_turned:
            return np.column_stack([offset - points[:, 1], points[:, 0], points[:, 2]])
        return points

    def cross_section(self, element: Element, plane: tuple[int, int]) -> list[list[Point]]:
        """Its parts near its start, in two of the plan's coordinates."""
        rings = cross_section(element.parts, self.model.members_by_key[element.key], _NEAR_START)
        placed = ([self.place(point, element.offset) for point in ring] for ring in rings)
        return [[complex(at[plane[0]], at[plane[1]]) for at in ring] for ring in placed]

    @cached_property
    def panels(self) -> list[Assembly]:
        """Loose plates that cover the framing, such as a deck's sheets."""
        model = self.model
        plates = [
            assembly
            for assembly in model.assemblies
            if len(assembly.parts) == 1 and not isinstance(assembly.parts[0].shape, Bar)
        ]
        fittings = {key for connection in model.connections for key in connection.parts}
        roles = {
            assembly.role
            for assembly in filter(model.times, plates)
            for part in assembly.parts
            if part.shape.length > _LEAST_PANEL and part.key not in fittings
        }
        return [assembly for assembly in plates if assembly.role in roles]

    @cached_property
    def elements(self) -> list[Element]:
        model, panels = self.model, {assembly.key for assembly in self.panels}
        found = []
        for offset in self._offsets:
            for member in model.members:
                if (owner := model.owners[member.parts[0]]).key not in panels:
                    parts = tuple(model.parts[key] for key in member.parts)
                    start, end = self.place(member.start, offset), self.place(member.end, offset)
                    found.append(
                        Element(member.key, member.role, owner, parts, start, end, offset=offset)
                    )
            found += (self._panel(assembly, offset) for assembly in self.panels)
        return found

    def _panel(self, assembly: Assembly, offset: float) -> Element:
        (part,) = assembly.parts
        origin, pose = part.frame.origin, (id(part.shape), part.frame.x, part.frame.y)
        if pose not in self._boxes:  # a deck has thousands of sheets of a few kinds
            points = self.points([part]) - self.place(origin)
            self._boxes[pose] = vectors(np.array([points.min(axis=0), points.max(axis=0)]))
        low, high = (add(self.place(origin, offset), corner) for corner in self._boxes[pose])
        return Element(assembly.key, assembly.role, assembly, (part,), low, high, True, offset)

    def with_roles(self, roles: Collection[str]) -> list[Element]:
        """Of members or of their marks. All, if no role is given."""
        return [
            e for e in self.elements if not roles or e.role in roles or e.assembly.role in roles
        ]

    @cached_property
    def bases(self) -> dict[str, Part]:
        """The plates that anchors hold down, by their own keys."""
        plates = (self.base_of(bolt) for bolt in self.model.bolts if bolt.is_anchor)
        return {plate.key: plate for plate in plates}

    def base_of(self, anchor: Bolt) -> Part:
        """The plate that it passes through, or beside on its way to a chair."""
        held = max((self.model.parts[key] for key in anchor.parts), key=lambda p: p.mass_kg)
        plates = (p for p in self.model.owners[held.key].parts if p.role == "base_plate")
        return min(plates, key=lambda plate: math.dist(plate.centre, held.centre), default=held)

    @cached_property
    def _work_points(self) -> dict[str, list[Vector]]:
        """Of the connections of each member, in the model's own coordinates."""
        found = defaultdict(list)
        for connection in self.model.connections:
            for key in connection.members:
                found[key].append(connection.work_point)
        return found

    def to_work_line(self, element: Element, index: int) -> float:
        """Along a coordinate: a bar that laps a gusset lies a little beside its nodes' line."""
        points = (self.place(at, element.offset) for at in self._work_points[element.key])
        gaps = (at[index] - element.start[index] for at in points)
        return max((gap for gap in gaps if abs(gap) < _LAP), key=abs, default=0)

    def is_main(self, element: Element) -> bool:
        """The first member of its mark, unlike a post that is welded to a column."""
        return self.model.members_of[element.assembly.key][0].key == element.key

    def is_bracing(self, element: Element) -> bool:
        """A bar of its own that slopes in the upright plane of an axis, or nearly in it."""
        if element.is_beam or element.is_level or element.is_upright:
            return False
        if element.role in _CHORDS:
            return False  # of a truss that is shipped bar by bar
        run = add(element.end, element.start, -1)
        is_steep = abs(direction(element.start, element.end)[2]) >= _ROOF_SLOPE
        if element.is_rod and not is_steep:
            return False  # a sag rod
        is_alone = len(self.model.members_of[element.assembly.key]) == 1
        return is_alone and min(abs(run[0]), abs(run[1])) < (ON_AXIS if is_steep else 1)


def cross_section(parts: Iterable[Part], member: Member, share: float) -> list[tuple[Vector, ...]]:
    """Each part's outline at a share of the member's length, or as near to it as the part comes."""
    axis, rings = np.array(member.axis), []
    right = normalised(cross3(member.axis, X if abs(axis[0]) < 0.7 else Y))
    plane = np.array([right, cross3(member.axis, right)])
    for part in parts:
        if isinstance(part.shape, Bar):
            rings.append(tuple(part.frame.point((p.real, p.imag, 0)) for p in part.shape.outline))
            continue
        points = corners(part) - member.start
        stations = points @ axis
        cut = np.clip(share * member.length, stations.min() + 0.1, stations.max() - 0.1)
        before, after = points[stations < cut][:, None], points[stations >= cut][None]
        along = (cut - before @ axis) / ((after - before) @ axis)
        ring = hull((before + along[..., None] * (after - before)).reshape(-1, 3) @ plane.T)
        flat = np.array([(at.real, at.imag) for at in ring]).reshape(-1, 2)
        rings.append(vectors(flat @ plane + cut * axis + member.start))
    return rings


def hull(points: np.ndarray) -> list[Point]:
    return points_of(hull_of(points.round(1)))[:-1]
