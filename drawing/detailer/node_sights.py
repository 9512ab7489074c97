"""From where a node is seen, and what each of its views takes in."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from design.model.records import Model, Part
from design.model.space import (
    Frame,
    Vector,
    X,
    Y,
    Z,
    cross3,
    dot3,
    normalised,
    scaled,
    square_to,
)
from drawing.detailer.geometry import (
    USUAL_VIEWER,
    axes_of,
    corners_of,
    distance_along,
    face_of,
    is_parallel,
    is_square,
)
from drawing.detailer.joints import Joint
from drawing.detailer.local_views import facing, further_sights, local_view
from drawing.detailer.node_offsets import base_plates
from drawing.detailer.nodes import Node, is_past_web
from drawing.detailer.offsets import Offset
from drawing.detailer.views import View
from drawing.views.window import Window

_PAST_BASE = 30
_PASSING = 40  # mm between the axes of members that do not meet
_ANCHOR_STUB = 150  # shown under the lowest part


def bare_views(model: Model, node: Node, camera: Frame, offsets: Sequence[Offset]) -> list[View]:
    """The main one, then the sections that its holes and `offsets` need."""
    joint = node.joint
    # A base is seen from its side, whichever way its members leave it.
    seen = [camera.z, *([camera.x] if base_plates(joint) and not is_standing(joint) else [])]
    needs_section = len(seen) == 1 and bool(joint.fittings)
    sights = [*seen[1:], *further_sights(joint, offsets, seen, needs_section=needs_section)]
    seen_with = partial(local_view, joint, nearby=_knee_round(model, node))
    views = [seen_with(camera, is_main=True)]
    views += [seen_with(facing(joint, sight, camera), is_main=False) for sight in sights]
    for view in views:
        _break_anchors_off(joint, view)
        _bare_the_base(joint, view)
    return views


def _knee_round(model: Model, node: Node) -> list[Part]:
    """The plates of the knee that a node lies in, without which it would hang in the air."""
    joint, carrier = node.joint, node.joint.members[0]
    if not is_past_web(joint):
        return []
    knees = (c for c in model.connections if carrier.key in c.members and c.forces.moment)
    knee = min(knees, key=lambda c: math.dist(c.work_point, joint.datum), default=node.connection)
    owner = model.owners[carrier.parts[0]]
    keys = (key for key in knee.parts if key not in node.connection.parts)
    return [model.parts[key] for key in keys if model.owners[key] is owner]


def is_standing(joint: Joint) -> bool:
    return is_parallel(joint.members[0].axis, Z)


def is_base_plan(joint: Joint, view: View) -> bool:
    return bool(base_plates(joint)) and not is_standing(joint) and view.camera.z[2] > 0.5


def _bare_the_base(joint: Joint, view: View) -> None:
    """Its plan is cut under the members that would hide it."""
    if is_base_plan(joint, view):
        keys = {part.key for part in joint.fittings}
        view.subjects = [subject for subject in view.subjects if subject.prism.key in keys]
        plates = [*base_plates(joint), *(p for p in joint.fittings if p.role == "bearing_plate")]
        half = float(np.ptp(corners_of(plates), axis=0).max()) / 2 + _PAST_BASE
        view.window = Window(-half, -half, half, half)
        view.axes = [
            (view.camera.point(scaled(way, -half)), view.camera.point(scaled(way, half)))
            for way in (X, Y)
        ]


def _break_anchors_off(joint: Joint, view: View) -> None:
    """Their label gives the level of their feet."""
    if not (any(bolt.is_anchor for bolt in joint.bolts) and is_parallel(view.camera.y, Z)):
        return
    lowest = float(corners_of((*joint.fittings, *joint.shafts))[:, 2].min()) - _ANCHOR_STUB
    if min(bolt.seat[2] for bolt in joint.bolts) < lowest:
        reach = 10 * float(np.ptp(joint.core, axis=0).max())
        window = view.window or Window(-reach, -reach, reach, reach)
        view.window = replace(window, bottom=lowest - joint.datum[2])


def _passing_rails(joint: Joint) -> Vector | None:
    """The axis of level beams that pass beside a column or over a rafter: they are seen end on."""
    first, *rails = joint.members
    if not rails or is_square(first.axis, Z) or not is_square(rails[0].axis, first.axis):
        return None
    axis = rails[0].axis
    aside = abs(distance_along(rails[0].start, first.start, cross3(axis, first.axis)))
    are_beams = all(joint.parts_of(rail)[0].category == "beam" for rail in rails)
    are_level = is_square(axis, Z) and all(is_parallel(rail.axis, axis) for rail in rails)
    return axis if are_beams and are_level and aside > _PASSING else None


def node_camera(joint: Joint) -> Frame:
    """Looks square at the plane that holds most of the members and of the plates' area."""
    plates = [(face, p.mass_kg / p.shape.depth) for p in joint.fittings if (face := face_of(p))]
    axes = [member.axis for member in joint.members]
    sights = [normalised(cross3(axes[0], axis)) for axis in axes if abs(dot3(axes[0], axis)) < 0.99]
    sights += [way for way in axes_of(joint.shafts[0]) if is_square(way, axes[0])]
    sights += [face for face, _ in plates if is_square(face, axes[0])]
    sights += axes[:1] if len(axes) > 1 and is_square(axes[0], Z) else []
    total = sum(area for _, area in plates) or 1

    def worth(sight: Vector) -> float:
        faced = sum(area for face, area in plates if is_parallel(face, sight)) / total
        first, *carried = (is_square(axis, sight) for axis in axes)
        web = is_parallel(sight, face_of(joint.shafts[0]) or joint.shafts[0].frame.x)
        is_upright = is_square(sight, Z)
        # A slanting look hides the slope, as of a purlin's seat, and is worth it only for a plate.
        slant = 0 if is_upright or is_parallel(sight, Z) else 0.5 * (1 - faced)
        gains = 2 * sum(carried) + 0.4 * first + 0.9 * faced + 0.45 * web + 1.2 * is_upright
        return round(gains - slant, 3)

    is_flange = len(axes) == 1 and not joint.fittings and bool(joint.welds)
    toward = (face_of(joint.shafts[0]) if is_flange else _passing_rails(joint)) or max(
        sights, key=worth
    )
    viewer = Z if abs(toward[2]) > 0.7 else USUAL_VIEWER
    toward = toward if dot3(toward, viewer) > 0 else scaled(toward, -1)
    along = square_to(toward, X) if abs(toward[2]) > 0.7 else normalised(cross3(Z, toward))
    return Frame(joint.datum, along, cross3(toward, along))
