"""Projects prisms onto a camera's plane, whole or cut by it."""

import cmath
import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.model.cuts import EndCut
from design.model.solids import Prism
from design.model.space import Frame, Vector
from design.plane import SEAM, Outline, Point, cross, edges, points_of, polygon, rings_of, unit
from drawing.snapping import all_snapped, snapped
from drawing.views.hidden_lines import Screen, Screens, Segment, hidden_intervals, merge, without

_SHORTEST_MM = 0.5
_FACET_TURN, _FEWEST_FACETS = 0.55, 12  # radians; a ring of fewer sides has no curve
_END_ON = 0.95  # a break that faces the viewer more than this is drawn as a cross section


@dataclass(frozen=True)
class Subject:
    """A prism in a view. It is broken off where the view stops short of the part's own end."""

    prism: Prism
    breaks: tuple[tuple[Vector, Vector], ...] = ()  # a point of each such plane, and its normal
    shows_hidden: bool = False
    cut_only: bool = False  # in a section, nothing of it beyond the cut is shown


class Projection:
    """The camera's x and y are the view's; its z faces the viewer. Sizes are the model's."""

    def __init__(self, camera: Frame, subjects: Sequence[Subject], *, is_section: bool) -> None:
        self.camera, self._is_section = camera, is_section
        self._turn = np.array([camera.x, camera.y, camera.z]).T
        self._screens: list[Screen] = []
        self.silhouettes: dict[str, list[BaseGeometry]] = {}
        self.breaks: list[list[Point]] = []  # the projected corners of each broken end
        self._broken: dict[tuple[Vector, Vector], list[Point]] = {}
        cuts: list[Segment] = []
        lines, dashed = [np.zeros((0, 2, 3))], []
        for subject in subjects:
            cuts += self._add_screens(subject)
            if not subject.cut_only:
                lines.append(self._edges(subject))
                dashed += [subject.shows_hidden] * len(lines[-1])
        self.breaks += self._broken.values()
        self._hiding = Screens(self._screens)
        visible, hidden = [], []
        for (seen, unseen), shows in zip(self._split(np.vstack(lines)), dashed, strict=True):
            visible += seen
            hidden += unseen if shows else []
        self.visible, self.hidden = merge([*visible, *cuts], hidden, _SHORTEST_MM)

    def point(self, point: Vector) -> Point:
        x, y, _ = self.camera.local_point(point)
        return snapped(complex(x, y))

    def trace(
        self, lines: Collection[tuple[Vector, Vector]]
    ) -> list[tuple[list[Segment], list[Segment]]]:
        """The visible and the hidden pieces of other lines in the same scene."""
        ends = (np.array(lines).reshape(-1, 2, 3) - self.camera.origin) @ self._turn
        return self._split(ends)

    def _split(self, lines: np.ndarray) -> list[tuple[list[Segment], list[Segment]]]:
        kept = np.ones(len(lines), dtype=bool)
        if self._is_section:
            kept, lines = lines[:, :, 2].min(axis=1) < 0, _behind_cut(lines)
        flat = all_snapped(lines[:, :, 0] + 1j * lines[:, :, 1]).tolist()
        pieces: list[tuple[list[Segment], list[Segment]]] = []
        hiding = hidden_intervals(lines, self._hiding)
        for (start, end), hidden, is_kept in zip(flat, hiding, kept.tolist(), strict=True):
            span = end - start
            seen, unseen = (
                [(start + span * a, start + span * b) for a, b in shares if is_kept]
                for shares in (without((0, 1), hidden), hidden)
            )
            pieces.append((seen, unseen))
        return pieces

    def _to_camera(self, prism: Prism) -> tuple[np.ndarray, np.ndarray]:
        frame = prism.frame
        turn = np.array([frame.x, frame.y, frame.z]) @ self._turn
        return turn, np.array(self.camera.local_point(frame.origin))

    def _edges(self, subject: Subject) -> np.ndarray:
        prism = subject.prism
        turn, shift = self._to_camera(prism)
        found = []
        stretches = prism.stretches
        for index, stretch in enumerate(stretches):
            for ring in stretch.rings:
                long, first, last = np.split(_wireframe(ring, *stretch.caps), 3)
                found.append(long[_drawn_corners(ring, complex(*turn[:2, 2].round(6)))])
                found += [first] if index == 0 else []
                found += [last] if index == len(stretches) - 1 else []
            if index:
                found.append(_step(stretches[index - 1].rings, stretch.rings, stretch.start))
        lines = np.asarray(np.vstack(found) @ turn + shift)
        for point, normal in subject.breaks:
            toward = self.camera.local_vector(normal)
            if abs(toward[2]) > _END_ON:
                continue
            is_on = (np.abs((lines - self.camera.local_point(point)) @ toward) < 0.01).all(axis=1)
            ends, lines = lines[is_on].reshape(-1, 3), lines[~is_on]
            if len(ends) and (not self._is_section or ends[:, 2].max() < 0):
                flat = all_snapped(ends[:, 0] + 1j * ends[:, 1]).tolist()
                self._broken.setdefault((point, normal), []).extend(flat)
        return lines

    def _add_screens(self, subject: Subject) -> list[Segment]:
        """Return the outline of the subject's cut face."""
        prism, faces = subject.prism, []
        turn, shift = self._to_camera(prism)
        solids = [(piece, *run.caps) for run in prism.stretches for piece in run.convex_pieces]
        for solid in solids:
            lines = _wireframe(*solid) @ turn + shift
            planes = _faces(*solid).copy()
            planes[:, :3] = planes[:, :3] @ turn
            planes[:, 3] += planes[:, :3] @ shift
            planes = planes[planes[:, 2] > 1e-6]
            points = lines.reshape(-1, 3)
            if self._is_section and points[:, 2].max() > 0:
                points = _behind_cut(lines[lines[:, :, 2].min(axis=1) < 0]).reshape(-1, 3)
                planes = np.vstack([planes, (0, 0, 1, 0)])
                if len(points):
                    faces.append(_hull(points[points[:, 2] > -1e-9]))
            if subject.cut_only:
                points = points[np.abs(points[:, 2]) < 1e-9]
            if len(points):
                self._screens.append(Screen(_hull(points), planes))
                self.silhouettes.setdefault(prism.key, []).append(self._screens[-1].silhouette)
        if not faces:
            return []
        rings = shapely.get_rings(shapely.get_parts(shapely.union_all(faces, grid_size=0.01)))
        return [edge for ring in rings for edge in edges(points_of(ring)[:-1])]


def _hull(points: np.ndarray) -> BaseGeometry:
    flat = all_snapped(np.vstack([points[:1, :2], points[:, :2]])).round(4)
    return shapely.LineString(flat).convex_hull


def _behind_cut(lines: np.ndarray) -> np.ndarray:
    """Pull each end that is in front of the cut back along its line."""
    clipped = lines.copy()
    for end in (0, 1):
        near, far = lines[:, end], lines[:, 1 - end]
        crosses = (near[:, 2] > 0) & (far[:, 2] < 0)
        share = near[crosses, 2:] / (near[crosses, 2:] - far[crosses, 2:])
        clipped[crosses, end] = near[crosses] + share * (far[crosses] - near[crosses])
    return clipped


@lru_cache(maxsize=1024)
def _wireframe(outline: Outline, start: EndCut, end: EndCut) -> np.ndarray:
    """The long edges, then the edges of the first cap, then of the second."""
    first, last = ([(at.real, at.imag, cap.at(at)) for at in outline] for cap in (start, end))
    pairs = (first, last), (first, first[1:] + first[:1]), (last, last[1:] + last[:1])
    return np.array([line for pair in pairs for line in zip(*pair, strict=True)], dtype=float)


@lru_cache(maxsize=1024)
def _drawn_corners(ring: Outline, sight: Point) -> list[bool]:
    """A curved face is made of facets, whose edges show only where it turns out of sight."""
    runs = [unit(b - a) for a, b in edges(ring)]
    turns = [cmath.phase(after / before) for before, after in edges([runs[-1], *runs[:-1]])]
    slight = [turn * (abs(turn) < _FACET_TURN and len(ring) >= _FEWEST_FACETS) for turn in turns]
    is_faced = [cross(sight, run) > 1e-6 for run in runs]
    return [
        is_faced[i - 1] != is_faced[i]
        or not any(turn * slight[(i + step) % len(ring)] > 0 for step in (-1, 1))
        for i, turn in enumerate(slight)
    ]


@lru_cache(maxsize=64)
def _step(before: tuple[Outline, ...], after: tuple[Outline, ...], z: float) -> np.ndarray:
    """The edges of the face where one cross section gives way to another."""
    face: BaseGeometry = shapely.Polygon()
    for ring in (*before, *after):
        face = shapely.symmetric_difference(face, polygon(ring), grid_size=0.01)
    solid = shapely.buffer(shapely.buffer(face, -SEAM), SEAM, join_style="mitre")
    lines = [edge for ring in rings_of(solid) for edge in edges(ring)]
    return np.reshape([((a.real, a.imag, z), (b.real, b.imag, z)) for a, b in lines], (-1, 2, 3))


@lru_cache(maxsize=1024)
def _faces(outline: Outline, start: EndCut, end: EndCut) -> np.ndarray:
    planes = [
        tuple(
            sign * np.array([-cap.slope.real, -cap.slope.imag, 1, cap.level]) * math.cos(cap.angle)
        )
        for sign, cap in ((-1, start), (1, end))
    ]
    for a, b in edges(outline):
        out = (b - a) * -1j / abs(b - a)
        planes.append((out.real, out.imag, 0, out.real * a.real + out.imag * a.imag))
    return np.array(planes, dtype=float)
