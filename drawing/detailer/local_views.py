"""The views of one joint: which are needed, where each looks from, and what it shows."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from design.model.cuts import EndCut
from design.model.records import Member, Part
from design.model.shapes import BentPlate
from design.model.solids import prism_corners, to_world
from design.model.space import Frame, Vector, add, cross3, dot3, normalised, scaled, square_to
from design.plane import Point
from drawing.annotation.dimensions import beyond
from drawing.annotation.symbols import cut_marks
from drawing.detailer.geometry import (
    corners_of,
    distance_along,
    is_parallel,
    is_square,
    on_axis,
    reach,
    station,
)
from drawing.detailer.joints import Joint
from drawing.detailer.offsets import Offset
from drawing.detailer.views import Annotation, View
from drawing.views.model_view import ModelView, stub, whole
from drawing.views.window import Window

STUB = 130  # mm of each member past the joint
_MARGIN = 300  # of a deep member round the joint; what is less than twice as far is shown whole
_FACING = 0.94  # the cosine of the angle within which a hole counts as seen from the front
_CUT_GAP = 40  # between a joint and the plane of its section


def further_sights(
    joint: Joint,
    offsets: Sequence[Offset],
    seen: Sequence[Vector],
    *,
    needs_section: bool,
    is_for_shop: bool = False,
) -> list[Vector]:
    """The lines of sight that must be added to `seen`, of which the first is the main view's.

    For the shop they lie in the plane of the main view, where a cut mark can show them truly.
    """
    main, axis = seen[0], joint.members[0].axis
    found: list[Vector] = []
    faces = [part.frame.vector(hole.axis) for part, hole in joint.all_holes]
    faces += [o.face for o in offsets if o.face and o.gives_turn and is_for_shop]
    for way in faces:
        if not any(abs(dot3(way, sight)) > _FACING for sight in (*seen, *found)):
            sight = square_to(main, way) if is_for_shop else way
            found += [sight] if dot3(sight, way) > _FACING else []
    section = next((m.axis for m in joint.members if is_square(m.axis, main)), None)
    if section and needs_section and not any(abs(dot3(s, section)) > _FACING for s in found):
        found.insert(0, section)
    for offset in (offset for offset in offsets if not offset.is_size):
        if not any(is_square(offset.way, sight) for sight in (*seen, *found)):
            is_usable = section and is_square(offset.way, section)
            is_head_on = is_parallel(main, offset.way)
            other = square_to(main, axis) if is_head_on else normalised(cross3(main, offset.way))
            found.append(section if section and is_usable else other)
    return found


def facing(joint: Joint, sight: Vector, main: Frame) -> Frame:
    """A camera along `sight`: on the side where a member leaves, or where the small parts lie."""
    leaving = [0, 0]
    for member in joint.members:
        if abs(dot3(member.axis, sight)) > _FACING:
            low, high = reach(corners_of(joint.parts_of(member)), joint.datum, sight)
            near, far = reach(joint.core, joint.datum, sight)
            leaving = [leaving[0] + (low < near - 1), leaving[1] + (high > far + 1)]
    lean = sum(distance_along(part.centre, joint.datum, sight) for part in joint.fittings)
    usual = dot3(sight, add(main.x, main.y, 2))
    is_plan = not any(leaving) and abs(dot3(sight, main.y)) > _FACING
    votes = leaving[1] - leaving[0], 0 if is_plan or not joint.is_node else round(lean / 20), usual
    toward = sight if next(vote for vote in (*votes, 1) if vote) > 0 else scaled(sight, -1)
    if abs(dot3(toward, main.y)) < 0.75:
        up = square_to(toward, main.y)
        return Frame(joint.datum, cross3(up, toward), up)
    along = square_to(toward, main.x)
    return Frame(joint.datum, along, cross3(toward, along))


def stub_ends(joint: Joint, member: Member) -> tuple[float, float]:
    """The stations between which a view of the joint shows a member."""
    low, high = joint.span(member)
    first, last = reach(corners_of(joint.parts_of(member)), member.start, member.axis)
    return (
        low - STUB if low - 2 * STUB > first else first - 1,
        high + STUB if high + 2 * STUB < last else last + 1,
    )


def local_view(joint: Joint, camera: Frame, *, is_main: bool, nearby: Sequence[Part] = ()) -> View:
    """A section leaves out the welded members that meet its plane at a slant."""
    subjects = [whole(part, shows_hidden=True) for part in joint.fittings]
    subjects += [whole(part) for part in nearby]
    named = {key for weld in joint.welds for key in weld.parts}
    axes, drilled = [], list(joint.fittings)
    for member in joint.members:
        slant = abs(dot3(member.axis, camera.z))
        is_bolted = any(key in bolt.parts for bolt in joint.bolts for key in member.parts)
        if not (is_main or is_bolted or member is joint.members[0]) and 0.2 < slant < 0.97:
            continue
        low, high = stub_ends(joint, member)
        first, last = on_axis(member, low), on_axis(member, high)
        stubs = (stub(part, first, last) for part in joint.parts_of(member))
        is_lost = member is joint.members[0] and is_main
        subjects += [
            replace(found, shows_hidden=is_lost and found.prism.key in named)
            for found in stubs
            if found
        ]
        if slant < 0.2:
            at = station(member, joint.work_point(member))
            axes.append((on_axis(member, min(low, at)), on_axis(member, max(high, at))))
    drilled += _with_holes_of(joint)
    filled = {key for bolt in joint.bolts if not bolt.is_anchor for key in bolt.parts}
    view = View(camera, subjects, [p for p in drilled if p.key not in filled], axes, joint.bolts)
    view.window = _window(joint, view)
    if not is_main:
        view.axes += _centre_lines(joint, view)
    view.annotations[joint] = Annotation(joint)
    return view


def _with_holes_of(joint: Joint) -> list[Part]:
    """The members' parts with only those holes that are the joint's."""
    found = []
    for part in {part.key: part for part, _ in joint.holes}.values():
        own = [hole for drilled, hole in joint.holes if drilled is part]
        assert not isinstance(part.shape, BentPlate)
        found.append(replace(part, shape=part.shape.with_holes(own)))
    return found


def _outline(view: View) -> np.ndarray:
    """The corners of all that it shows, in the camera's axes."""
    points = [
        to_world(prism.frame, prism_corners(prism.outline, EndCut(prism.start), EndCut(prism.end)))
        for prism in (subject.prism for subject in view.subjects)
    ]
    return _seen_by(view.camera, np.vstack(points))


def _seen_by(camera: Frame, points: np.ndarray) -> np.ndarray:
    return np.asarray((points - camera.origin) @ np.array([camera.x, camera.y, camera.z]).T)


def _window(joint: Joint, view: View) -> Window | None:
    if not joint.is_node:
        return None
    core = _seen_by(view.camera, joint.core)[:, :2]
    shown = np.vstack([_outline(view)[:, :2], core])
    near = np.concatenate([-core.min(axis=0), core.max(axis=0)])
    far = np.concatenate([-shown.min(axis=0), shown.max(axis=0)])
    is_cropped = far > near + 2 * _MARGIN
    left, bottom, right, top = np.where(is_cropped, near + _MARGIN, far + _MARGIN).tolist()
    return Window(-left, -bottom, right, top) if is_cropped.any() else None


def _centre_lines(joint: Joint, view: View) -> list[tuple[Vector, Vector]]:
    shown, camera = _outline(view), view.camera
    low, high = shown.min(axis=0).tolist(), shown.max(axis=0).tolist()
    lines = [(camera.point((0, min(low[1], 0), 0)), camera.point((0, max(high[1], 0), 0)))]
    if abs(dot3(joint.members[0].axis, camera.z)) > _FACING:
        lines.append((camera.point((min(low[0], 0), 0, 0)), camera.point((max(high[0], 0), 0, 0))))
    return [line for line in lines if not any(_is_along(line, axis, camera) for axis in view.axes)]


def _is_along(first: tuple[Vector, Vector], second: tuple[Vector, Vector], camera: Frame) -> bool:
    ways = (normalised(add(end, start, -1)) for start, end in (first, second))
    x, y, _ = camera.local_point(second[0])
    return abs(dot3(*ways)) > 0.97 and min(abs(x), abs(y)) < 1


def mark_cut(canvas: ModelView, body: Sequence[Point], camera: Frame, at: Point, name: str) -> None:
    """The strokes of a section just in front of `body`, on the line of sight through `at`."""
    toward = canvas.toward(camera.z)
    if abs(toward) < 0.3:
        toward = canvas.toward(camera.y)
    toward /= abs(toward)
    own = [point - at for point in body]
    at += toward * (beyond(own, toward) + _CUT_GAP / canvas.scale)
    first, second = (beyond(own, -toward * turn) + 1.5 for turn in (1j, -1j))
    cut_marks(canvas, at, -toward, (first, second), name)
