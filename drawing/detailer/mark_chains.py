"""The long dimensions of a mark: from joint to joint along each member, and between work points."""

import math
from collections.abc import Callable
from itertools import pairwise

from design.model.records import Member
from design.model.space import Vector
from design.plane import Point, dot, unit
from drawing.annotation.dimensions import new_runs
from drawing.annotation.placer import CrowdedError
from drawing.detailer.chains import ONE_PLACE, Chains
from drawing.detailer.geometry import (
    corners_of,
    distance_along,
    is_parallel,
    on_axis,
    reach,
    station,
)
from drawing.detailer.joints import Joint
from drawing.detailer.mark_joints import MarkLayout
from drawing.detailer.two_scales import drawn_at
from drawing.views.model_view import ModelView


class LongChains:
    def __init__(
        self,
        layout: MarkLayout,
        ratio: float,
        canvas: ModelView,
        chains: Chains,
        body_of: Callable[[Joint], list[Point]],
    ) -> None:
        self._layout, self._ratio, self._canvas, self._chains = layout, ratio, canvas, chains
        self._body_of = body_of
        self._whole = canvas.corners(canvas.silhouettes)

    def _at(self, point: Vector) -> Point:
        return self._canvas.at(drawn_at(self._layout, point, self._ratio))

    def _put(
        self, points: list[Vector], sides: list[Point], body: list[Point], is_outer: bool
    ) -> Point:
        flat = [self._at(point) for point in points]
        scale = round(self._canvas.scale / self._ratio, 3)
        ways = [(flat, side) for side in sides]
        # A station of a straight mark is a plane across the whole of it.
        within = math.inf if self._layout.is_straight else ONE_PLACE
        return self._chains.put(ways, body, scale=scale, is_outermost=is_outer, reach=within)

    def draw(self) -> None:
        for member in self._layout.members:
            self._along(member)
        if not self._layout.is_straight:
            self._coordinates()

    def _along(self, member: Member) -> None:
        layout, canvas = self._layout, self._canvas
        joints = layout.joints_on(member)
        ends = [member.start, member.end]
        every = [*ends, *(joint.work_point(member) for joint in joints)]
        nodes = [*ends, *(joint.work_point(member) for joint in joints if joint.is_node)]
        normal = unit(canvas.toward(member.axis)) * 1j
        middle = self._at(member.start)
        outer = [
            side
            for side in sorted((normal, -normal), key=lambda side: round(side.imag))
            if all(
                dot(self._at(p) - middle, side) < 1
                for m in layout.members
                for p in (m.start, m.end)
            )
        ]
        is_outer = bool(outer)
        body = canvas.corners(member.parts)
        if is_outer:
            body += [point for joint in joints for point in self._body_of(joint)]
        sides = outer[:1] or [normal, -normal]
        for points in (every, self._bearing_faces(member), nodes, ends):
            stations = {round(station(member, at)): at for at in points}
            if len(stations) > 1:
                sides = [
                    self._put([stations[at] for at in sorted(stations)], sides, body, is_outer)
                ]

    def _bearing_faces(self, member: Member) -> list[Vector]:
        """A column's height is checked from under its base plate, not from its shear key."""
        parts = [part for part in self._layout.parts.values() if part.role != "shear_key"]
        if not self._layout.is_straight or len(parts) in (0, len(self._layout.parts)):
            return []
        return [on_axis(member, at) for at in reach(corners_of(parts), member.start, member.axis)]

    def _coordinates(self) -> None:
        """Fix the work points that the chains along the members leave free."""
        layout, camera = self._layout, self._layout.camera
        square = [
            m for m in layout.members if any(is_parallel(m.axis, w) for w in (camera.x, camera.y))
        ]
        first = (square or layout.members)[0]
        fixed: list[Joint] = []
        free: list[Vector] = []
        for member in sorted(layout.members, key=lambda member: member is not first):
            joints = [joint for joint in layout.joints_on(member) if joint.is_node]
            known = sum(joint in fixed for joint in joints)
            if known < (1 if member in square else 2) and not (member is first and square):
                free += [j.datum for j in joints if j not in fixed and _is_end(j, member)]
            fixed += joints
        origins = [first.start, first.end]
        for point in (point for point in free if point not in origins):
            origin = min(origins, key=lambda at: abs(distance_along(point, at, camera.x)))
            side = 1 if self._at(point).real > sum(map(self._at, origins)).real / 2 else -1
            if not any({member.start, member.end} == {origin, point} for member in square):
                self._between([origin, point], camera.y, side)
        if first not in square:
            self._between(origins, camera.y, 1)
        stations = {
            round(distance_along(at, first.start, camera.x)): at for at in (*free, *origins)
        }
        given = []
        if is_parallel(first.axis, camera.x):
            # Its own length closes the chain, so the longest step along it goes without saying.
            along = sorted(x for x, at in stations.items() if _is_beside(first, at))
            given = [max(pairwise(along), key=lambda step: step[1] - step[0])]
        for run in new_runs(sorted(stations), lambda *step: step in given):
            points = [stations[at] for at in run]
            try:
                self._put(points, [-1j], self._whole, True)
            except CrowdedError:  # a line down from the ridge crosses the whole web
                self._put(points, [1j], self._whole, True)

    def _between(self, points: list[Vector], way: Vector, side: Point) -> None:
        if len({round(distance_along(point, points[0], way)) for point in points}) > 1:
            self._put(points, [side], self._whole, True)


def _is_beside(member: Member, point: Vector) -> bool:
    return -1 < station(member, point) < member.length + 1


def _is_end(joint: Joint, member: Member) -> bool:
    point = joint.work_point(member)
    return min(math.dist(point, end) for end in (member.start, member.end)) < 1
