"""Vectors and right-handed frames in the building's space: z up, millimetres."""

import math

from design.frozen import frozen

Vector = tuple[float, float, float]

ORIGIN: Vector = (0.0, 0.0, 0.0)
X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)


def in_space(point: complex, y: float = 0) -> Vector:
    """A point or a direction of the upright plane of a truss or a frame, `y` behind it."""
    return point.real, y, point.imag


def add(a: Vector, b: Vector, times: float = 1.0) -> Vector:
    """a + times × b."""
    return a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]


def scaled(a: Vector, times: float) -> Vector:
    return a[0] * times, a[1] * times, a[2] * times


def dot3(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross3(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def normalised(a: Vector) -> Vector:
    return scaled(a, 1 / math.hypot(*a))


def square_to(axis: Vector, hint: Vector) -> Vector:
    """The unit vector nearest to `hint` that is at right angles to a unit `axis`."""
    return normalised(add(hint, axis, -dot3(hint, axis)))


def direction(start: Vector, end: Vector) -> Vector:
    return scaled(add(end, start, -1), 1 / math.dist(start, end))


@frozen
class Frame:
    origin: Vector
    x: Vector
    y: Vector

    @property
    def z(self) -> Vector:
        return cross3(self.x, self.y)

    def vector(self, local: Vector) -> Vector:
        (i, j, k), x, y, z = local, self.x, self.y, self.z
        return (
            i * x[0] + j * y[0] + k * z[0],
            i * x[1] + j * y[1] + k * z[1],
            i * x[2] + j * y[2] + k * z[2],
        )

    def point(self, local: Vector) -> Vector:
        return add(self.origin, self.vector(local))

    def local_vector(self, vector: Vector) -> Vector:
        return dot3(vector, self.x), dot3(vector, self.y), dot3(vector, self.z)

    def local_point(self, point: Vector) -> Vector:
        return self.local_vector(add(point, self.origin, -1))

    def placed(self, local: "Frame") -> "Frame":
        return Frame(self.point(local.origin), self.vector(local.x), self.vector(local.y))


WORLD = Frame(ORIGIN, X, Y)
