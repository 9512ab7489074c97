"""Turns each shape to one standard pose, so that equal parts compare equal."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from design.model.shapes import Bar, Cope, Drilling, Plate, Slot, SlottedHole
from design.model.space import Frame, Vector, Z, add, scaled
from design.plane import Point, bounds, cross, edges, signed_area, xy

_SLOPE_PLACES = 4  # of a skew end: 0.02 mm across the largest tube


def _snap(point: Point) -> Point:
    return complex(round(point.real, 1) + 0.0, round(point.imag, 1) + 0.0)


def posed_plate(
    frame: Frame,
    outline: Sequence[Point],
    thickness: float,
    drillings: Sequence[Drilling] = (),
    slots: Sequence[SlottedHole] = (),
) -> tuple[Plate, Frame]:
    """A plate given in `frame`, lying flat on its longest base with its corner at the origin."""
    given = Plate(tuple(outline), thickness, tuple(drillings), tuple(slots))
    plate, x_axis, hand, corner = _best_pose(given)
    y_axis = x_axis * 1j * hand
    origin = x_axis * corner.real + y_axis * corner.imag
    return plate, Frame(
        frame.point((origin.real, origin.imag, 0 if hand > 0 else thickness)),
        frame.vector((x_axis.real, x_axis.imag, 0)),
        frame.vector((y_axis.real, y_axis.imag, 0)),
    )


@lru_cache(maxsize=512)
def _best_pose(plate: Plate) -> tuple[Plate, complex, int, Point]:
    """The posed plate, with the turn, the flip and the shift that lead to it."""
    poses = []
    left, bottom, right, top = bounds(plate.outline)
    length, width = round(right - left, 1), round(top - bottom, 1)
    for x_axis in (1, -1) if length > width else (1j, -1j) if length < width else (1, 1j, -1, -1j):
        for hand in (1, -1):
            turned = [_turn(point, x_axis, hand) for point in plate.outline]
            corner = complex(*bounds(turned)[:2])
            points = [_snap(point - corner) for point in turned]
            if signed_area(points) < 0:
                points.reverse()
            first = (pairs := xy(points)).index(min(pairs))
            points = points[first:] + points[:first]
            holes = [(_snap(_turn(at, x_axis, hand) - corner), d) for at, d in plate.drillings]
            holes.sort(key=lambda hole: (hole[0].real, hole[0].imag))
            slots = [
                (_snap(_turn(at, x_axis, hand) - corner), d, _either_way(_turn(way, x_axis, hand)))
                for at, d, way in plate.slots
            ]
            slots.sort(key=lambda hole: (hole[0].real, hole[0].imag))
            base = sum(abs(b - a) for a, b in edges(points) if a.imag == b.imag == 0)
            sizes = [d for _, d in holes], [(xy([at, way]), d) for at, d, way in slots]
            rank = -base, xy(points), xy(at for at, _ in holes), sizes
            posed = Plate(tuple(points), plate.thickness, tuple(holes), tuple(slots))
            poses.append((rank, posed, x_axis, hand, corner))
    return min(poses, key=lambda pose: pose[0])[1:]


def _turn(point: Point, x_axis: complex, hand: int) -> Point:
    turned = point / x_axis
    return turned if hand > 0 else turned.conjugate()


def _either_way(travel: Point) -> Point:
    return max(_snap(travel), _snap(-travel), key=lambda way: (way.real, way.imag))


def _rounded(vector: Vector, places: int) -> Vector:
    x, y, z = vector
    return round(x, places) + 0.0, round(y, places) + 0.0, round(z, places) + 0.0


def _moved(bar: Bar, x_to: Point, y_to: Point, *, reverse: bool) -> Bar:
    def turned(point: Point) -> Point:
        return point.real * x_to + point.imag * y_to

    def vector(local: Vector) -> Vector:
        flat = turned(complex(*local[:2]))
        return flat.real, flat.imag, -local[2] if reverse else local[2]

    def line(way: Vector, places: int) -> Vector:
        return max(_rounded(scaled(vector(way), sign), places) for sign in (1, -1))

    def span(notch: Cope | Slot) -> tuple[float, float]:
        ends = (bar.length - z if reverse else z for z in (notch.start, notch.end))
        start, end = sorted(round(z, 1) + 0.0 for z in ends)
        return start, end

    holes = (
        replace(
            hole,
            centre=_rounded(add(vector(hole.centre), Z, bar.length * reverse), 1),
            axis=line(hole.axis, 6),
            travel=line(hole.travel, 1),
        )
        for hole in bar.holes
    )
    copes = (Cope(*span(cope), round(cope.side * y_to.imag), cope.depth) for cope in bar.copes)
    slots = (Slot(*span(slot), slot.width, line(slot.through, 6)) for slot in bar.slots)
    slopes = [-turned(skew) for skew in bar.skews[::-1]] if reverse else map(turned, bar.skews)
    first, last = (complex(*_rounded((s.real, s.imag, 0), _SLOPE_PLACES)[:2]) for s in slopes)
    return Bar(
        bar.section,
        bar.length,
        holes=tuple(sorted(holes)),
        copes=tuple(sorted(copes)),
        skews=(first, last),
        slots=tuple(sorted(slots)),
    )


def _rank(bar: Bar) -> tuple[object, ...]:
    """Copes stay on top, and a skew end shows from the side."""
    skews = [(abs(skew.real), skew.imag, skew.real) for skew in bar.skews]
    return -sum(cope.side for cope in bar.copes), bar.copes, skews, bar.slots, bar.holes


def _turns(bar: Bar) -> list[tuple[Point, Point]]:
    """A cope is always in a flange, so a coped square tube cannot lie on its side."""
    return [(x, y) for x, y in bar.section.symmetries if y.imag or not bar.copes]


@lru_cache(maxsize=512)
def _best_turn(bar: Bar) -> tuple[Bar, Point, Point]:
    """The posed bar, with where its x and y went."""
    bar.verify()
    poses = [(_moved(bar, x, y, reverse=cross(x, y) < 0), x, y) for x, y in _turns(bar)]
    return min(poses, key=lambda pose: _rank(pose[0]))


def posed_bar(bar: Bar, frame: Frame) -> tuple[Bar, Frame]:
    """A symmetric section gives the same part when it is turned over or end for end."""
    posed, x, y = _best_turn(bar)
    origin = frame.point((0, 0, bar.length if cross(x, y) < 0 else 0))
    axes = (x.real, y.real, 0), (x.imag, y.imag, 0)
    return posed, Frame(origin, *map(frame.vector, axes))


@lru_cache(maxsize=512)
def mirror_image(bar: Bar) -> Bar:
    """The posed bar's reflection; equal to the bar unless its holes or cuts give it a hand."""
    return min((_moved(bar, x, y, reverse=cross(x, y) > 0) for x, y in _turns(bar)), key=_rank)
