"""Which joints of a mark one section can stand for."""

from collections.abc import Hashable

from design.model.records import Part
from design.model.solids import corners
from design.model.space import Frame, Vector, scaled
from drawing.detailer.geometry import OFF_HALF, distance_along, face_of, is_centred, is_parallel
from drawing.detailer.joints import Joint
from drawing.detailer.mark_joints import MarkLayout
from drawing.detailer.offsets import across


def sectioned_parts(joint: Joint, camera: Frame) -> list[Part]:
    """The fittings that a section is drawn for: all but a node's gussets in the main plane."""
    return [
        part
        for part in joint.fittings
        if not (
            joint.is_node
            and is_parallel(face_of(part) or camera.x, camera.z)
            and is_centred(corners(part), joint.datum, camera.z)
        )
    ]


def likeness(joint: Joint, layout: MarkLayout) -> Hashable:
    """Equal for joints that one section shows. A lattice's bar may be turned about its axis."""
    fittings = sectioned_parts(joint, layout.camera)
    if not fittings:
        return joint
    ways = across(joint.members[0], layout.camera)
    if joint.is_node:
        # No chain along the member places a node's fittings, so their section must.
        axis = joint.members[0].axis
        along = (abs(distance_along(part.centre, joint.datum, axis)) for part in fittings)
        return _seen_across(joint, fittings, ways), *sorted(round(at + OFF_HALF) for at in along)
    if layout.is_straight:
        return _seen_across(joint, fittings, ways)
    turned = scaled(ways[0], -1), scaled(ways[1], -1)
    return frozenset(_seen_across(joint, fittings, pose) for pose in (ways, turned))


def _seen_across(joint: Joint, fittings: list[Part], ways: tuple[Vector, Vector]) -> Hashable:
    def place(point: Vector) -> tuple[int, ...]:
        return tuple(round(distance_along(point, joint.datum, way) + OFF_HALF) for way in ways)

    keys = {part.key for part in fittings}
    welds = (weld for weld in joint.welds if keys & set(weld.parts))
    shafts = joint.parts_of(joint.members[0])
    return (
        tuple(sorted((part.shape.name, place(part.centre)) for part in shafts)),
        tuple(sorted((part.position, place(part.centre)) for part in fittings)),
        tuple(sorted((h.diameter, place(p.frame.point(h.centre))) for p, h in joint.holes)),
        tuple(sorted((weld.joint, weld.leg, weld.length, place(weld.middle)) for weld in welds)),
    )
