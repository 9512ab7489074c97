"""From which side a mark's main view sees it, and how it lies on the paper."""

from design.model.records import Assembly, Member, Part
from design.model.shapes import Bar
from design.model.space import Frame, Vector, Z, cross3, dot3, normalised, scaled
from drawing.detailer.geometry import (
    USUAL_VIEWER,
    axes_of,
    distance_along,
    face_of,
    is_parallel,
    is_square,
    reach,
)

_UPWARDS = 1e-3  # settles the way of a plumb member
_NO_LEAN = 20  # mm, summed over the parts


def mark_camera(assembly: Assembly, members: list[Member], parts: dict[str, Part]) -> Frame:
    first = members[0]
    axis, main = first.axis, parts[first.parts[0]]
    crossing = [member.axis for member in members if abs(dot3(member.axis, axis)) < 0.999]
    if crossing:
        toward = normalised(cross3(axis, crossing[0]))
    elif isinstance(main.shape, Bar):
        holes = [main.frame.vector(hole.axis) for hole in main.shape.holes]
        ways = main.frame.x, main.frame.y
        is_angle = "angle" in main.shape.section.family
        # Angles face the viewer with the legs that are drilled, or that lie on their spacers.
        holes += [face for part in assembly.parts if (face := face_of(part))]
        toward = max(ways, key=lambda way: is_angle and sum(is_parallel(way, h) for h in holes))
    else:
        sides = [way for way in reversed(axes_of(main)) if is_square(way, axis)]
        toward = min(sides, key=lambda way: abs(way[2]) > 0.9)
    # From the side that most fittings are on, or else from the usual one.
    lean = sum(distance_along(part.centre, main.centre, toward) for part in assembly.parts)
    is_front = round(lean / _NO_LEAN) * (not crossing) or dot3(toward, USUAL_VIEWER)
    if len(parts) == 1 and isinstance(main.shape, Bar):
        # From its back, a lone angle or channel would not show which hand it is.
        outline = [main.frame.point((at.real, at.imag, 0)) for at in main.shape.outline]
        is_front = round(sum(reach(outline, main.centre, toward))) or is_front
    toward = toward if is_front > 0 else scaled(toward, -1)
    stands = main.category == "column" or any(p.role == "base_plate" for p in assembly.parts)
    if stands and is_parallel(axis, Z):
        return Frame(first.start, cross3(Z, toward), Z)
    level = normalised(cross3(Z, toward)) if abs(toward[2]) < 0.99 else axis

    def aligned(way: Vector) -> int:
        drilled = (part for part in assembly.parts if part.shape.holes)
        return sum(any(is_parallel(way, own) for own in axes_of(part)) for part in drilled)

    along = axis if dot3(axis, level) + _UPWARDS * axis[2] >= 0 else scaled(axis, -1)
    if crossing or aligned(level) > aligned(along):
        along = level
    return Frame(first.start, along, cross3(toward, along))
