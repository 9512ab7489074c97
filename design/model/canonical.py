"""Turns each shape to one standard pose, so that equal parts compare equal."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from design.model.shapes import Bar, Hole, Plate
from design.model.space import Frame, Vector
from design.plane import Point, bounds, edges, signed_area, xy


def _snap(point: Point) -> Point:
    return complex(round(point.real, 1) + 0.0, round(point.imag, 1) + 0.0)


def posed_plate(
    frame: Frame,
    outline: Sequence[Point],
    thickness: float,
    drillings: Sequence[tuple[Point, float]] = (),
) -> tuple[Plate, Frame]:
    """A plate given in `frame`, lying flat on its longest base with its corner at the origin."""
    plate, x_axis, hand, corner = _best_pose(tuple(outline), thickness, tuple(drillings))
    y_axis = x_axis * 1j * hand
    origin = x_axis * corner.real + y_axis * corner.imag
    return plate, Frame(
        frame.point((origin.real, origin.imag, 0 if hand > 0 else thickness)),
        frame.vector((x_axis.real, x_axis.imag, 0)),
        frame.vector((y_axis.real, y_axis.imag, 0)),
    )


@lru_cache(maxsize=512)
def _best_pose(
    outline: tuple[Point, ...], thickness: float, drillings: tuple[tuple[Point, float], ...]
) -> tuple[Plate, complex, int, Point]:
    """The posed plate, with the turn, the flip and the shift that lead to it."""
    poses = []
    for x_axis in (1, 1j, -1, -1j):
        for hand in (1, -1):
            turned = [_turn(point, x_axis, hand) for point in outline]
            left, bottom, right, top = bounds(turned)
            corner = complex(left, bottom)
            points = [_snap(point - corner) for point in turned]
            if signed_area(points) < 0:
                points.reverse()
            first = xy(points).index(min(xy(points)))
            points = points[first:] + points[:first]
            holes = [(_snap(_turn(at, x_axis, hand) - corner), size) for at, size in drillings]
            holes.sort(key=lambda hole: (hole[0].real, hole[0].imag))
            base = sum(abs(b - a) for a, b in edges(points) if a.imag == b.imag == 0)
            is_upright = round(top - bottom, 1) > round(right - left, 1)
            rank = is_upright, -base, xy(points), xy(at for at, _ in holes)
            poses.append(
                (rank, Plate(tuple(points), thickness, tuple(holes)), x_axis, hand, corner)
            )
    return min(poses, key=lambda pose: pose[0])[1:]


def _turn(point: Point, x_axis: complex, hand: int) -> Point:
    turned = point / x_axis
    return turned if hand > 0 else turned.conjugate()


def _hole(hole: Hole, centre: Vector, axis: Vector) -> Hole:
    x, y, z = (round(value, 1) + 0.0 for value in centre)
    i, j, k = (round(abs(value), 6) for value in axis)
    return replace(hole, centre=(x, y, z), axis=(i, j, k))


def _moved(bar: Bar, *, swap_legs: bool, reverse: bool) -> Bar:
    holes = []
    for hole in bar.holes:
        (x, y, z), (i, j, k) = hole.centre, hole.axis
        if swap_legs:
            x, y, i, j = y, x, j, i
        holes.append(_hole(hole, (x, y, bar.length - z if reverse else z), (i, j, k)))
    return replace(bar, holes=tuple(sorted(holes)))


def posed_bar(bar: Bar, frame: Frame) -> tuple[Bar, Frame]:
    """An equal angle is the same part turned end for end with its legs swapped."""
    kept = _moved(bar, swap_legs=False, reverse=False)
    turned = _moved(bar, swap_legs=True, reverse=True)
    if kept.holes <= turned.holes:
        return kept, frame
    return turned, Frame(frame.point((0, 0, bar.length)), frame.y, frame.x)


def mirror_image(bar: Bar) -> Bar:
    """The posed bar's reflection; equal to the bar unless its holes give it a hand."""
    images = (_moved(bar, swap_legs=swap, reverse=not swap) for swap in (False, True))
    return min(images, key=lambda image: image.holes)
