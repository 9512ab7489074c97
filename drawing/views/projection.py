"""Projects prisms onto a camera's plane."""

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.frozen import frozen
from design.model.cuts import EndCut
from design.model.solids import Prism, prism_corners
from design.model.space import Frame, Vector, add, dot3
from design.plane import SEAM, Outline, Point, cross, edges, polygon, rings_of, unit
from drawing.snapping import all_snapped, snapped
from drawing.views.hidden_lines import WHOLE, Screens, Segment, merge, without

_SHORTEST_MM = 0.5
_FACET_TURN, _FEWEST_FACETS = 0.55, 12  # radians; a ring of fewer sides has no curve
_EDGE_ON = 1e-6  # the sine of an angle at which a face shows nothing
_SPECK = np.array([(0, 0, 0), (0.05, 0, 0)])  # the line that stands for a point
_END_ON = 0.95  # a break that faces the viewer more than this is drawn as a cross section

_Pieces = tuple[list[Segment], list[Segment]]  # of a line: visible, hidden
_Broken = dict[tuple[Vector, Vector], list[Point]]  # the corners in each plane of a break


class Linework(NamedTuple):
    visible: list[Segment]
    hidden: list[Segment]
    breaks: list[list[Point]]  # the corners of each broken end


@frozen
class Subject:
    """A prism in a view. It is broken off where the view stops short of the part's own end."""

    prism: Prism
    breaks: tuple[tuple[Vector, Vector], ...] = ()  # a point of each such plane, and its normal
    shows_hidden: bool = False


class Projection:
    """The camera's x and y are the view's; its z faces the viewer. Sizes are the model's."""

    def __init__(self, camera: Frame, subjects: Sequence[Subject]) -> None:
        self.camera, self._subjects = camera, subjects
        self._turn = np.array([camera.x, camera.y, camera.z]).T
        frames = [subject.prism.frame for subject in subjects]
        poses = np.array([(own.x, own.y, own.z, own.origin) for own in frames]).reshape(-1, 4, 3)
        poses[:, 3] -= camera.origin
        self._poses = poses @ self._turn  # of each subject: its axes and its origin
        solids = [
            (index, piece, *stretch.caps)
            for index, subject in enumerate(subjects)
            for stretch in subject.prism.stretches
            for piece in stretch.convex_pieces
        ]
        self._screens = self._screens_of(solids)
        self.silhouettes: dict[str, list[BaseGeometry]] = {}
        for solid, silhouette in zip(solids, self._screens.silhouettes, strict=True):
            self.silhouettes.setdefault(subjects[solid[0]].prism.key, []).append(silhouette)

    def _screens_of(self, solids: Sequence[tuple[int, Outline, EndCut, EndCut]]) -> Screens:
        poses = self._poses[[solid[0] for solid in solids]]
        corners, of_corners = _stacked([prism_corners(*solid[1:]) for solid in solids], 3)
        faces, of_faces = _stacked([_faces(*solid[1:]) for solid in solids], 4)
        corners = _turned(corners, poses[of_corners]) + poses[of_corners, 3]
        faces[:, :3] = normals = _turned(faces[:, :3], poses[of_faces])
        faces[:, 3] += (normals * poses[of_faces, 3]).sum(axis=1)
        is_front = faces[:, 2] > _EDGE_ON
        return Screens(corners, of_corners, faces[is_front], of_faces[is_front])

    def point(self, point: Vector) -> Point:
        camera = self.camera
        offset = add(point, camera.origin, -1)
        return snapped(complex(dot3(offset, camera.x), dot3(offset, camera.y)))

    def points(self, points: np.ndarray | Sequence[Vector]) -> list[Point]:
        return list(all_snapped(self._local(points)[:, :2]).view(complex).ravel().tolist())

    def _local(self, points: np.ndarray | Sequence[Vector]) -> np.ndarray:
        return np.asarray((np.asarray(points) - self.camera.origin) @ self._turn)

    def linework(self) -> Linework:
        broken: _Broken = {}
        edges_of, dashed = [np.zeros((0, 2, 3))], []
        sights = self._poses[:, :2, 2].round(6).tolist()
        for subject, pose, sight in zip(self._subjects, self._poses, sights, strict=True):
            own = _edges(subject.prism, complex(*sight)).reshape(-1, 3) @ pose[:3] + pose[3]
            edges_of.append(self._without_breaks(subject, own.reshape(-1, 2, 3), broken))
            dashed += [subject.shows_hidden] * len(edges_of[-1])
        lines = np.vstack(edges_of)
        # An edge that is seen end on leaves no line.
        shows = np.hypot(*(lines[:, 1, :2] - lines[:, 0, :2]).T) > _SHORTEST_MM / 2
        pieces = self._split(lines[shows])
        visible = [piece for seen, _ in pieces for piece in seen]
        is_dashed = compress(dashed, shows.tolist())
        hidden = [piece for _, unseen in compress(pieces, is_dashed) for piece in unseen]
        return Linework(*merge(visible, hidden, _SHORTEST_MM), [*broken.values()])

    def trace(self, lines: Sequence[tuple[Vector, Vector]]) -> list[_Pieces]:
        """The visible and the hidden pieces of other lines in the same scene."""
        return self._split(self._local(np.array(lines))) if lines else []

    def shows(self, points: Sequence[Vector]) -> list[bool]:
        """Whether each is in sight."""
        hidden = self._screens.hidden_shares(self._local(points)[:, None] + _SPECK)
        return [hidden.get(index) != WHOLE for index in range(len(points))]

    def _split(self, lines: np.ndarray) -> list[_Pieces]:
        flat = all_snapped(lines[:, :, :2]).view(complex).reshape(-1, 2).tolist()
        pieces: list[_Pieces] = [([(start, end)], []) for start, end in flat]
        for index, hidden in self._screens.hidden_shares(lines).items():
            if hidden == WHOLE:
                pieces[index] = [], pieces[index][0]
                continue
            start, end = flat[index]
            span = end - start
            seen = [(start + span * a, start + span * b) for a, b in without((0, 1), hidden)]
            pieces[index] = seen, [(start + span * a, start + span * b) for a, b in hidden]
        return pieces

    def _without_breaks(self, subject: Subject, lines: np.ndarray, broken: _Broken) -> np.ndarray:
        """The edges of a broken end go to `broken`."""
        for point, normal in subject.breaks:
            toward = self.camera.local_vector(normal)
            if abs(toward[2]) > _END_ON:
                continue
            is_on = (np.abs((lines - self.camera.local_point(point)) @ toward) < 0.01).all(axis=1)
            ends, lines = lines[is_on].reshape(-1, 3), lines[~is_on]
            if len(ends):
                flat = all_snapped(ends[:, 0] + 1j * ends[:, 1]).tolist()
                broken.setdefault((point, normal), []).extend(flat)
        return lines


def _stacked(arrays: Sequence[np.ndarray], width: int) -> tuple[np.ndarray, np.ndarray]:
    """Their rows, and the index of the array of each."""
    owners = np.arange(len(arrays)).repeat([len(rows) for rows in arrays])
    return np.concatenate([np.zeros((0, width)), *arrays]), owners


def _turned(vectors: np.ndarray, poses: np.ndarray) -> np.ndarray:
    """Each by its own pose."""
    return np.asarray(np.einsum("ij,ijk->ik", vectors, poses[:, :3]))


def _edges(prism: Prism, sight: Point) -> np.ndarray:
    """On its own axes. `sight` is the line of sight in the plane of its outline."""
    found, stretches = [], prism.stretches
    for index, stretch in enumerate(stretches):
        for ring in stretch.rings:
            corners = prism_corners(ring, *stretch.caps)
            found.append(corners[_wireframe(ring, sight, not index, stretch is stretches[-1])])
        if index:
            found.append(_step(stretches[index - 1].rings, stretch.rings, stretch.start))
    return np.concatenate(found)


@lru_cache(maxsize=1024)
def _wireframe(ring: Outline, sight: Point, has_start: bool, has_end: bool) -> np.ndarray:
    """Pairs of indices of corners: the long edges, then those of the caps that it has."""
    count = len(ring)
    pairs = [
        (index, index + count) for index in compress(range(count), _drawn_corners(ring, sight))
    ]
    for first in compress((0, count), (has_start, has_end)):
        pairs += [(first + index, first + (index + 1) % count) for index in range(count)]
    return np.array(pairs, dtype=int).reshape(-1, 2)


def _drawn_corners(ring: Outline, sight: Point) -> list[bool]:
    """A curved face is made of facets, whose edges show only where it turns out of sight."""
    runs = [unit(b - a) for a, b in edges(ring)]
    turns = [cmath.phase(after / before) for before, after in edges([runs[-1], *runs[:-1]])]
    slight = [turn * (abs(turn) < _FACET_TURN and len(ring) >= _FEWEST_FACETS) for turn in turns]
    is_faced = [cross(sight, run) > _EDGE_ON for run in runs]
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
    planes = []
    for sign, cap in ((-1, start), (1, end)):
        share = sign * math.cos(cap.angle)
        planes.append((-cap.slope.real * share, -cap.slope.imag * share, share, cap.level * share))
    for a, b in edges(outline):
        out = (b - a) * -1j / abs(b - a)
        planes.append((out.real, out.imag, 0, out.real * a.real + out.imag * a.imag))
    return np.array(planes, dtype=float)
