"""Finds the upright plane that a truss's nodes lie in."""

from collections.abc import Mapping, Sequence

from design.frozen import frozen
from design.plane import bounds, cross, dot, unit

_FLAT = 0.001  # of the truss's length
# Off the axes, coordinates that were rounded to 1 mm miss a round distance by up to this.
_ROUND_M, _MISS_M = 0.005, 0.0015

Coordinates = Mapping[str, float]  # by axis, in metres


@frozen
class Plane:
    up: str
    along: Mapping[str, float]  # the span's direction, by the axes that it has a part in
    start: float = 0.0  # of a span that follows no axis

    def point(self, node: Coordinates) -> tuple[float, float]:
        x = sum(node[axis] * share for axis, share in self.along.items()) - self.start
        if len(self.along) > 1:
            rounded = round(x / _ROUND_M) * _ROUND_M
            x = round(rounded if abs(rounded - x) <= _MISS_M else x, 3)
        return x, node[self.up]


def plane_of(nodes: Sequence[Coordinates]) -> Plane | None:
    """Z is up, or else Y: whichever leaves a truss that is longer than it is high."""
    axes = sorted(nodes[0])
    if axes != ["y", "z"] and len(axes) == 2:
        return Plane(axes[1], {axes[0]: 1.0})
    planes = [plane for up in "zy" if (plane := _upright(nodes, up))]

    def lies_down(plane: Plane) -> bool:
        left, low, right, high = bounds([complex(*plane.point(node)) for node in nodes])
        return right - left >= high - low > _FLAT * (right - left)

    return max(planes, key=lies_down, default=None)


def _upright(nodes: Sequence[Coordinates], up: str) -> Plane | None:
    """Seen from above, the nodes stand in one line."""
    first, second = (axis for axis in "xyz" if axis != up)
    plan = [complex(node.get(first, 0), node[second]) for node in nodes]
    start = max(plan, key=lambda point: abs(point - plan[0]))
    end = max(plan, key=lambda point: abs(point - start))
    length = abs(end - start)
    if not length:
        return None
    way = unit(end - start)
    if any(abs(cross(way, point - start)) > _FLAT * length for point in plan):
        return None
    if abs(way.imag) <= _FLAT:
        return Plane(up, {first: 1.0})
    if abs(way.real) <= _FLAT:
        return Plane(up, {second: 1.0})
    way = way if way.real > 0 else -way
    return Plane(up, {first: way.real, second: way.imag}, min(dot(way, start), dot(way, end)))
