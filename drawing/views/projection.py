"""Projects prisms onto a camera's plane."""

import cmath
import math
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.frozen import frozen
from design.model.cuts import EndCut
from design.model.solids import Prism, prism_corners
from design.model.space import Frame, Vector
from design.plane import SEAM, Outline, Point, cross, edges, polygon, rings_of, unit
from drawing.snapping import all_snapped, snapped
from drawing.views.hidden_lines import Screen, Screens, Segment, merge, without

_SHORTEST_MM = 0.5
_FACET_TURN, _FEWEST_FACETS = 0.55, 12  # radians; a ring of fewer sides has no curve
_EDGE_ON = 1e-6  # the sine of an angle at which a face shows nothing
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
        screens = [(s.prism.key, screen) for s in subjects for screen in self._screens_of(s.prism)]
        self._screens = Screens([screen for _, screen in screens])
        self.silhouettes: dict[str, list[BaseGeometry]] = {}
        for (key, _), silhouette in zip(screens, self._screens.silhouettes, strict=True):
            self.silhouettes.setdefault(key, []).append(silhouette)

    def point(self, point: Vector) -> Point:
        x, y, _ = self.camera.local_point(point)
        return snapped(complex(x, y))

    def linework(self) -> Linework:
        broken: _Broken = {}
        edges_of, dashed = [np.zeros((0, 2, 3))], []
        for subject in self._subjects:
            edges_of.append(self._without_breaks(subject, self._edges(subject.prism), broken))
            dashed += [subject.shows_hidden] * len(edges_of[-1])
        lines = np.vstack(edges_of)
        # An edge that is seen end on leaves no line.
        shows = np.hypot(*(lines[:, 1, :2] - lines[:, 0, :2]).T) > _SHORTEST_MM / 2
        pieces = self._split(lines[shows])
        visible = [piece for seen, _ in pieces for piece in seen]
        hidden = [p for _, unseen in compress(pieces, compress(dashed, shows)) for p in unseen]
        return Linework(*merge(visible, hidden, _SHORTEST_MM), [*broken.values()])

    def trace(self, lines: Collection[tuple[Vector, Vector]]) -> list[_Pieces]:
        """The visible and the hidden pieces of other lines in the same scene."""
        if not lines:
            return []
        return self._split((np.array(lines) - self.camera.origin) @ self._turn)

    def _split(self, lines: np.ndarray) -> list[_Pieces]:
        flat = all_snapped(lines[:, :, :2]).view(complex).reshape(-1, 2).tolist()
        pieces: list[_Pieces] = [([(start, end)], []) for start, end in flat]
        for index, hidden in self._screens.hidden_shares(lines).items():
            start, end = flat[index]
            span = end - start
            seen = [(start + span * a, start + span * b) for a, b in without((0, 1), hidden)]
            pieces[index] = seen, [(start + span * a, start + span * b) for a, b in hidden]
        return pieces

    def _to_camera(self, prism: Prism) -> tuple[np.ndarray, np.ndarray]:
        frame = prism.frame
        turn = np.array([frame.x, frame.y, frame.z]) @ self._turn
        return turn, np.array(self.camera.local_point(frame.origin))

    def _edges(self, prism: Prism) -> np.ndarray:
        turn, shift = self._to_camera(prism)
        sight = complex(*turn[:2, 2].round(6))
        found = []
        stretches = prism.stretches
        for index, stretch in enumerate(stretches):
            for ring in stretch.rings:
                long, first, last = _wireframe(ring, *stretch.caps).reshape(3, -1, 2, 3)
                found.append(long[_drawn_corners(ring, sight)])
                found += [first] if index == 0 else []
                found += [last] if index == len(stretches) - 1 else []
            if index:
                found.append(_step(stretches[index - 1].rings, stretch.rings, stretch.start))
        return np.asarray(np.concatenate(found) @ turn + shift)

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

    def _screens_of(self, prism: Prism) -> Iterator[Screen]:
        turn, shift = self._to_camera(prism)
        for stretch in prism.stretches:
            caps = stretch.caps
            for piece in stretch.convex_pieces:
                planes = _faces(piece, *caps).copy()
                planes[:, :3] = normals = planes[:, :3] @ turn
                planes[:, 3] += normals @ shift
                corners = prism_corners(piece, *caps) @ turn + shift
                yield Screen(corners, planes[planes[:, 2] > _EDGE_ON])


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
