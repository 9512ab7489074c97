"""The plane in which a truss is drawn: XY by drafters, any upright one by analysis programs."""

from collections.abc import Sequence

import numpy as np
from ezdxf.math import Vec3

from design.errors import RefusedError
from design.frozen import frozen
from design.messages import message

Line = tuple[Vec3, Vec3]

_FLAT = 0.01  # a line that leaves a plane by less of its length lies in it
LEAST_BRACES = 2


@frozen
class Plane:
    along: Vec3 | None = None  # the level direction of an upright plane
    offset: float = 0.0
    thickness: float = 0.0

    def point(self, point: Vec3) -> complex:
        if self.along is None:
            return complex(point.x, point.y)
        return complex(point.dot(self.along), point.z)

    def holds(self, *points: Vec3) -> bool:
        if self.along is None:
            return True
        across = self.along.orthogonal()
        return all(abs(point.dot(across) - self.offset) <= self.thickness for point in points)


def plane_of(lines: Sequence[Line]) -> Plane:
    """Raises `RefusedError` for a model in space, unless it repeats one truss."""
    ends = np.array([(a.xyz, b.xyz) for a, b in lines])
    runs = ends[:, 1] - ends[:, 0]
    plan, lengths = runs[:, 0] + 1j * runs[:, 1], np.linalg.norm(runs, axis=1)
    is_brace = np.minimum(abs(plan), abs(runs[:, 2])) > 2 * _FLAT * lengths
    if is_brace.sum() < LEAST_BRACES:
        return Plane()
    # Squaring makes a direction and its reverse the same.
    way = np.sqrt((plan[is_brace] ** 2 / abs(plan[is_brace])).sum()) or 1
    way = complex(round(way.real / abs(way), 12), round(way.imag / abs(way), 12))
    way = way if way.real else 1j
    if abs((plan[is_brace] / way).imag).sum() > _FLAT * abs(plan[is_brace]).sum():
        return Plane()  # a plan whose lines have stray heights
    flat = abs(runs[:, 2]) <= 2 * _FLAT * lengths
    sloping_in_plan = flat & (np.minimum(abs(runs[:, 0]), abs(runs[:, 1])) > 2 * _FLAT * lengths)
    sloping_in_plan &= abs((plan / way).imag) > _FLAT * lengths
    if lengths[sloping_in_plan].sum() > 2 * lengths[is_brace].sum():
        return Plane()
    turned = (ends[is_brace, :, 0] + 1j * ends[is_brace, :, 1]) / way
    thickness = _FLAT * float(np.ptp(turned.real))
    offsets, heights = turned.imag.mean(axis=1), ends[is_brace, :, 2]
    order = np.argsort(offsets)
    groups = np.split(order, np.flatnonzero(np.diff(offsets[order]) > thickness) + 1)
    shapes = [np.sort(np.abs(turned[g].real + 1j * heights[g]), axis=None) for g in groups]
    for shape in shapes[1:]:
        if shape.shape != shapes[0].shape or not np.allclose(shape, shapes[0], atol=thickness / 20):
            raise RefusedError(message("fault.several_planes", count=len(groups)))
    return Plane(Vec3(way.real, way.imag), float(offsets[groups[0]].mean()), thickness)
