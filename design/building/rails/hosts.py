"""Finds the faces of the built frames that cleats and fins stand on."""

from collections.abc import Mapping

import shapely
from shapely.geometry.base import BaseGeometry

from design.building.frames import frame_key
from design.catalog.profiles import Profile
from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.records import Forces, Part
from design.model.shapes import Bar
from design.model.solids import corners
from design.model.space import Vector
from design.plane import Point

_FLUSH = 1.5  # mm between faces that count as one
_FAR, _BY_RIDGE = 1e6, 400
_JOINT = 50  # half of two end plates
_NARROWEST_TOP = 35  # wider than a gusset or a web
_FRAME_FITTINGS = "seat", "seat_rib", "cleat", "cleat_rib", "purlin_pad"


@frozen
class Outline:
    """A part as its frame's plane shows it, with the least and the greatest y about that plane."""

    part: Part
    name: str  # its key within the frame
    shape: BaseGeometry
    ys: tuple[float, float]

    def is_flange_of(self, section: Profile) -> bool:
        """Whether it is that section, or a plate no less than its flange."""
        if isinstance(shape := self.part.shape, Bar):
            return shape.section == section
        is_wide = self.ys[1] - self.ys[0] > section.width - _FLUSH
        return is_wide and shape.thickness >= section.flange

    def across(self, x: float) -> float:
        """The level of its top at `x`."""
        return float(self.shape.intersection(shapely.LineString([(x, -_FAR), (x, _FAR)])).bounds[3])


class FrameFaces:
    """Of one frame, before the rails add to it."""

    def __init__(self, builder: ModelBuilder, frame: int, y: float) -> None:
        self.prefix, self.y = f"{frame_key(frame)}/", y
        parts = (part for key, part in builder.parts.items() if key.startswith(self.prefix))
        self.outlines = list(map(self._outline, parts))

    def _outline(self, part: Part) -> Outline:
        points = corners(part)
        ys = float(points[:, 1].min() - self.y), float(points[:, 1].max() - self.y)
        shape = shapely.MultiPoint(points[:, ::2]).convex_hull
        return Outline(part, part.key.removeprefix(self.prefix), shape, ys)

    def with_role(self, *roles: str) -> list[Outline]:
        return [outline for outline in self.outlines if outline.part.role in roles]

    def on_top(self, x: float) -> list[Outline]:
        """What a plate across the roof at `x` would stand on: a flange, a cover or two angles."""
        crossed = [
            (outline.across(x), outline)
            for outline in self.outlines
            if outline.shape.bounds[0] < x < outline.shape.bounds[2]
            and outline.part.role not in _FRAME_FITTINGS
            and outline.ys[1] - outline.ys[0] > _NARROWEST_TOP
        ]
        top = max(level for level, _ in crossed)
        return [outline for level, outline in crossed if level > top - _FLUSH]

    def has_step(self, x: float, reach: float) -> bool:
        """Whether the top of the frame passes from one part to another so near `x`."""
        before, after = ({it.name for it in self.on_top(x + way * reach)} for way in (-1, 1))
        return before != after

    def seats_reach(self, x: float) -> float:
        """How far the seats next to `x` reach from it, with their ribs."""
        ends = (outline.shape.bounds[::2] for outline in self.with_role("seat", "seat_rib"))
        reaches = (sorted(abs(end - x) for end in pair) for pair in ends)
        return max((far for near, far in reaches if near < _BY_RIDGE), default=0)

    def flange_near(self, x: float) -> Outline:
        """The top flange of a rafter at `x`, or past a joint that is there."""
        flanges = self.with_role("frame_flange")
        near = [o for o in flanges if o.shape.bounds[0] - _JOINT < x < o.shape.bounds[2] + _JOINT]
        return max(near, key=lambda o: o.across(min(max(x, o.shape.bounds[0]), o.shape.bounds[2])))

    def member_under(self, point: Point, members: Mapping[str, str]) -> str:
        """The name of the nearest part that makes a member. `members` is by the key of a part."""
        at = shapely.Point(point.real, point.imag)
        own = (outline for outline in self.outlines if outline.part.key in members)
        return min(own, key=lambda outline: outline.shape.distance(at)).name

    def outermost(self, side: int, low: float, high: float) -> tuple[float, Outline | None]:
        """How far the frame reaches to a side between two levels, as `side` times x, and a part
        that does so all the way between them."""
        band = shapely.box(-_FAR, low, _FAR, high)
        cuts = [(o.shape.intersection(band), o) for o in self.outlines if o.shape.intersects(band)]
        reaches = [(side * cut.bounds[1 + side], cut, outline) for cut, outline in cuts]
        most = max((reach for reach, _, _ in reaches), default=-_FAR)
        flush = (
            outline
            for reach, cut, outline in reaches
            if reach > most - _FLUSH and cut.bounds[3] - cut.bounds[1] > high - low - _FLUSH
        )
        return most, max(flush, key=lambda outline: outline.ys[1] - outline.ys[0], default=None)

    @property
    def half_base(self) -> float:
        """Along the building, of the widest base: a post is lowered past its anchor plates too."""
        plates = *self.with_role("base_plate"), *self.with_role("anchor_plate")
        return max((outline.ys[1] for outline in plates), default=0)


def add_member(
    builder: ModelBuilder,
    key: str,
    axis: tuple[Vector, Vector],
    part: str,
    forces: Forces,
    utilisation: float,
) -> None:
    """Of one part, which gives it its role and gets the figures that the IFC model shows."""
    builder.member(key, builder.parts[part].role, *axis, [part], forces, utilisation)
    builder.rate([part], forces.tension - forces.compression, utilisation, forces.moment or None)
