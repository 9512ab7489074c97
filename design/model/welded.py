"""Where the three plates of a welded I lie, in the plane of its web. `ModelBuilder` makes them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import field

from design.catalog.profiles import Profile
from design.codes.steel.welds import Welding
from design.frozen import frozen
from design.model.shapes import Drilling
from design.model.space import Frame, Vector
from design.plane import EPSILON, Point, cross, dot, unit

Edge = tuple[Point, Point]


@frozen
class Flange:
    key: str
    holes: Sequence[Drilling] = ()  # x from its start, y from the web
    seam: str = ""  # the key of its weld to the web, if that is not `web+flange`
    is_penetrated: bool = False  # that weld goes right through the web
    edge: Edge | None = None  # of its inner face, where it runs on past the web
    # If it changes width: one side of each plate, as holes are given. All butt on the one at `key`.
    sides: Mapping[str, Sequence[Point]] = field(default_factory=dict)


@frozen
class Seams:
    """The fillets between the web and the flanges."""

    leg: int
    welding: Welding
    names: tuple[str, str] = "-a", "-b"  # end the keys of a pair
    butts: Welding | None = None  # between a flange's plates, if not as the fillets


@frozen
class WeldedPlates:
    """The first flange is the one on the left of the edges, towards y of `plane`."""

    section: Profile
    plane: Frame  # the middle of the web
    edges: tuple[Edge, Edge]  # of the web, along each flange
    web: str  # its key
    flanges: tuple[Flange, Flange]
    normal: Point = 1  # of the two parallel planes that end it
    roles: tuple[str, str] = "web", "flange"
    web_holes: Sequence[Drilling] = ()

    @property
    def keys(self) -> tuple[str, ...]:
        return self.web, *(key for flange in self.flanges for key in flange.sides or [flange.key])

    def point(self, at: Point) -> Vector:
        return self.plane.point((at.real, at.imag, 0))

    def vector(self, way: Point) -> Vector:
        return self.plane.vector((way.real, way.imag, 0))

    def outwards(self, index: int) -> Point:
        """From the web through that flange."""
        start, end = self.flanges[index].edge or self.edges[index]
        return unit(end - start) * (-1j if index else 1j)

    def face(self, index: int) -> Edge:
        """The inner face of a flange: cut square, it just fits between the ends.

        It is as long as a square web, and else in whole mm.
        """
        start, end = self.flanges[index].edge or self.edges[index]
        if all(abs(cross(last - first, self.normal)) < EPSILON for first, last in self.edges):
            return start, end
        along = unit(end - start)
        rise = self.section.flange * dot(self.outwards(index), self.normal)
        lean = rise / dot(along, self.normal)
        first = start + along * max(0, -lean)
        return first, first + along * math.floor(abs(end - start) - abs(lean) + EPSILON)

    def sides(self, index: int) -> Mapping[str, Sequence[Point]]:
        flange, (start, end), half = self.flanges[index], self.face(index), self.section.width / 2
        return flange.sides or {flange.key: (half * 1j, complex(abs(end - start), half))}

    def seam(self, index: int, side: Sequence[Point]) -> Edge:
        """It stays on both plates, whichever is the shorter at each end."""
        (start, end), edge = self.face(index), self.edges[index]
        face = [start + unit(end - start) * point.real for point in (side[0], side[-1])]

        def reach(point: Point) -> float:
            return dot(point, face[1] - face[0])

        return max(face[0], edge[0], key=reach), min(face[1], edge[1], key=reach)


def web_edges(section: Profile, start: float, end: float) -> tuple[Edge, Edge]:
    """Of a plain or a tapered I whose axis is x."""
    near, far = (0.5j * section.at(share).web_height for share in (0, 1))
    return (start + near, end + far), (start - near, end - far)
