"""One view of a joint or a mark, with the dimensions and labels that fall to it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.model.records import Bolt, Part, Weld
from design.model.solids import Prism
from design.model.space import ORIGIN, Frame, Vector, add
from design.plane import Point, centroid, edges, points_of, signed_area
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import CrowdedError
from drawing.annotation.welds import WeldNotation
from drawing.detailer.chains import Chains
from drawing.detailer.joints import Joint
from drawing.detailer.offsets import Offset
from drawing.paper import AXIS, Stroke
from drawing.views.model_view import ModelView, Scene, scene_of
from drawing.views.projection import Subject
from drawing.views.window import Window

OUTSIDE, COVERED, SEEN = range(3)
_FEW_LABELS = 8  # of a joint: if one of so few finds no way out, their order is at fault
# A joint that is crowded at such a scale would next fill a whole sheet, so other orders are tried.
_LARGE_SCALE, _MOST_RETRIES = 5, 5
_NEAR = 100  # mm along a member, in which its depth is sought
_AXIS_OVERRUN, _WIDE_FACE = 3, 55  # mm of paper


@dataclass
class AnchoredLabel:
    label: Label
    anchors: list[Vector]
    rim: float = 0  # the radius of the hole that it points at, if the view looks along it


@dataclass
class Annotation:
    """What a view says of one joint. `shift` takes the joint to where the view draws it."""

    joint: Joint
    shift: Vector = ORIGIN
    offsets: list[Offset] = field(default_factory=list)
    callouts: list[AnchoredLabel] = field(default_factory=list)
    named_welds: list[list[Weld]] = field(default_factory=list)
    other_welds: list[Weld] = field(default_factory=list)

    @property
    def says_something(self) -> bool:
        return bool(self.offsets or self.callouts or self.named_welds)


class CrowdedJointsError(CrowdedError):
    def __init__(self, causes: dict[Joint, CrowdedError]) -> None:
        super().__init__(f"the labels of a joint: {next(iter(causes.values()))}")
        self.joints = list(causes)


@dataclass(eq=False)
class View:
    camera: Frame
    subjects: list[Subject]
    drilled: list[Part]  # whose holes it shows
    axes: list[tuple[Vector, Vector]]
    bolts: Sequence[Bolt] = ()
    window: Window | None = None
    is_local: bool = True  # it shows one joint, so dimensions go outside all of it
    annotations: dict[Joint, Annotation] = field(default_factory=dict)
    _bodies: dict[tuple[Joint, float], list[Point]] = field(default_factory=dict, init=False)

    @cached_property
    def scene(self) -> Scene:
        return scene_of(self.camera, tuple(self.subjects), tuple(self.bolts), window=self.window)

    @cached_property
    def prisms(self) -> dict[str, Prism]:
        return {subject.prism.key: subject.prism for subject in self.subjects}

    @property
    def size(self) -> float:
        """The longer side of what it shows."""
        shapes = [shape for found in self.scene.silhouettes.values() for shape in found]
        left, bottom, right, top = shapely.total_bounds(shapes).tolist()
        return float(max(right - left, top - bottom))

    def grades(self, points: Sequence[Vector]) -> list[int]:
        """For each point: SEEN, COVERED or OUTSIDE."""
        if not points:
            return []
        projection = self.scene.projection
        grades = [SEEN if is_seen else COVERED for is_seen in projection.shows(points)]
        if self.window:
            are_inside = map(self.window.holds, projection.points(points))
            return [g if is_in else OUTSIDE for g, is_in in zip(grades, are_inside, strict=True)]
        return grades

    def spots(self, key: str) -> list[Vector]:
        """Points on those faces of a part that are turned to the viewer."""
        prism = self.prisms.get(key)
        if prism is None:
            return []
        toward = prism.frame.local_vector(self.camera.z)
        found: list[Vector] = []
        if abs(toward[2]) > 0.5:
            z = prism.end if toward[2] > 0 else prism.start
            for piece in sorted(prism.convex_pieces, key=signed_area, reverse=True):
                middle, sides = centroid(piece), [(a + b) / 2 for a, b in edges(piece)]
                rings = (middle + (at - middle) * x for x in (0.5, 0.85) for at in (*sides, *piece))
                found += [(at.real, at.imag, z) for at in (middle, *rings)]
        for a, b in sorted(edges(prism.outline), key=lambda edge: -abs(edge[1] - edge[0])):
            out = (b - a) * -1j / abs(b - a)
            if out.real * toward[0] + out.imag * toward[1] > 0.5:
                is_long = prism.end - prism.start > abs(b - a)
                for share in (0.5, 0.3, 0.7, 0.12, 0.88):
                    at = a + (b - a) * (0.5 if is_long else share)
                    z = prism.start + (prism.end - prism.start) * (share if is_long else 0.5)
                    found.append((at.real, at.imag, z))
        points = [prism.frame.point(at) for at in found]
        return [*points, *self._spots_in_window(key, points)]

    def _spots_in_window(self, key: str, points: list[Vector]) -> list[Vector]:
        """A large face may show only its corner."""
        shapes = self.scene.silhouettes.get(key, [])
        if not self.window or not points:
            return []
        depth = max(self.camera.local_point(point)[2] for point in points)
        inner = [at for shape in shapes for at in points_of(shape.point_on_surface())]
        return [self.camera.point((at.real, at.imag, depth)) for at in inner]

    def draw(
        self,
        scale: float,
        notation: WeldNotation,
        add_own: Callable[[ModelView, Chains], None] | None = None,
    ) -> ModelView:
        """`add_own` draws what is not a joint's: overall dimensions, cut marks, levels."""
        canvas = ModelView(self.scene, scale, written_on=self._wide_faces(scale))
        canvas.draw_holes(self.drilled)
        canvas.draw(dict.fromkeys(self._axis_lines(canvas)))
        notes = list(self.annotations.values())
        seams = {n.joint: [notation.draw(canvas, like) for like in n.named_welds] for n in notes}
        if others := [weld for note in notes for weld in note.other_welds]:
            notation.draw(canvas, others)
        chains, whole = Chains(canvas), canvas.corners(self.scene.silhouettes)
        crowded: dict[Joint, CrowdedError] = {}

        def for_each_joint(annotate: Callable[[Annotation], None]) -> None:
            """It goes on past a crowded joint, so that one attempt names them all."""
            for note in (note for note in notes if note.joint not in crowded):
                try:
                    annotate(note)
                except CrowdedError as error:
                    crowded[note.joint] = error

        def measure(note: Annotation) -> None:
            chains.around(note.offsets, whole if self.is_local else self.body(canvas, note))

        def holes_and_welds(note: Annotation) -> list[Callable[[], None]]:
            welds = (partial(notation.label_like, canvas, like) for like in seams[note.joint])
            return [*_pointing(canvas, note, at_holes=True), *welds]

        def name_parts(note: Annotation) -> None:
            is_sparse = len(note.callouts) + len(note.named_welds) <= _FEW_LABELS
            _in_turn(canvas, _pointing(canvas, note, at_holes=False), int(is_sparse))

        def name_all(note: Annotation) -> None:
            parts = _pointing(canvas, note, at_holes=False)
            _in_turn(canvas, [*holes_and_welds(note), *parts], _MOST_RETRIES)

        for_each_joint(measure)
        if not crowded:
            if add_own:
                add_own(canvas, chains)
            if self.is_local and scale <= _LARGE_SCALE:
                for_each_joint(name_all)
            else:
                for_each_joint(lambda note: _in_turn(canvas, holes_and_welds(note)))
                for_each_joint(name_parts)
        if crowded:
            raise CrowdedJointsError(crowded)
        return canvas

    def _wide_faces(self, scale: float) -> list[str]:
        """Labels may stand on a deep web, since a leader out of it would cross too much."""
        silhouettes = {} if self.is_local else self.scene.silhouettes
        radius = _WIDE_FACE * scale / 2
        return [
            key
            for key, shapes in silhouettes.items()
            if any(s.area > radius**2 and not s.buffer(-radius).is_empty for s in shapes)
        ]

    def body(self, canvas: ModelView, note: Annotation) -> list[Point]:
        """The outermost points of a joint, with the depth of the member that carries it."""
        key = note.joint, canvas.scale
        if key not in self._bodies:
            self._bodies[key] = _body(canvas, note)
        return self._bodies[key]

    def _axis_lines(self, canvas: ModelView) -> Iterator[Stroke]:
        for start, end in self.axes:
            ends = [canvas.projection.point(point) for point in (start, end)]
            shares = self.scene.shares(start, end)
            span = (ends[1] - ends[0]) / canvas.scale
            if shares and abs(span) > 1:
                first, last = (canvas.at(start) + span * share for share in shares)
                overrun = span / abs(span) * _AXIS_OVERRUN
                yield Stroke((first - overrun, last + overrun), AXIS)


def _body(canvas: ModelView, note: Annotation) -> list[Point]:
    joint = note.joint
    member, points = joint.members[0], canvas.all_at(joint.core + note.shift)
    along, datum = canvas.toward(member.axis), canvas.at(add(joint.datum, note.shift))
    if abs(along) < 0.5:
        return points
    shapes = [shape for key in member.parts for shape in canvas.silhouettes.get(key, [])]
    sides = _sides_near(shapes, datum * canvas.scale, along)
    return [*points, *(datum + along * 1j * at / canvas.scale for at in sides)]


def _sides_near(shapes: Sequence[BaseGeometry], datum: Point, along: Point) -> tuple[float, float]:
    """How far the convex shapes reach to each side of a line, by the place nearest to `datum`."""
    reach = _NEAR + min(shapely.distance(shapes, shapely.points(datum.real, datum.imag)), default=0)
    corners, owners = shapely.get_coordinates(shapes, return_index=True)
    local = (corners.view(complex).ravel() - datum) / along
    is_side = owners[1:] == owners[:-1]
    starts, ends = local[:-1][is_side], local[1:][is_side]
    sideways = local.imag[np.abs(local.real) <= reach].tolist()
    for limit in (-reach, reach):
        crosses = (starts.real < limit) != (ends.real < limit)
        for start, end in zip(starts[crosses].tolist(), ends[crosses].tolist(), strict=True):
            sideways.append(
                (start + (end - start) * (limit - start.real) / (end - start).real).imag
            )
    return min(sideways, default=0), max(sideways, default=0)


def _pointing(canvas: ModelView, note: Annotation, *, at_holes: bool) -> list[Callable[[], None]]:
    """What places each of a joint's labels of holes, or else each of its other callouts."""

    def point_at(callout: AnchoredLabel) -> None:
        anchors = list(dict.fromkeys(canvas.at(point) for point in callout.anchors))
        leader(canvas, anchors, callout.label, rim=callout.rim / canvas.scale)

    return [partial(point_at, it) for it in note.callouts if bool(it.rim) == at_holes]


def _in_turn(canvas: ModelView, labels: Sequence[Callable[[], None]], retries: int = 0) -> None:
    """In each retry, the label that those before it have walled in goes first."""
    undo = canvas.undoing() if retries and labels[1:] else None
    for index, place in enumerate(labels):
        try:
            place()
        except CrowdedError:
            if not (undo and index):
                raise
            undo()
            _in_turn(canvas, [place, *labels[:index], *labels[index + 1 :]], retries - 1)
            return
