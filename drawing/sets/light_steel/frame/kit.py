"""What the views of a frame share. They all show its left half."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
import shapely

from design.light_steel.frame.kind import SteelFrame
from design.messages import Translator
from design.model.records import Bolt, Part
from design.model.space import Frame, X, Z
from design.plane import Point, points_of, xy
from design.result import Result
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Ink, Stroke
from drawing.sets.light_steel.data_sheet import broken_edge
from drawing.views.model_view import ModelView, whole

WEBS = ("frame_web", "frame_panel")


class FrameKit(SteelSet):
    def __init__(self, result: Result, say: Translator) -> None:
        super().__init__(result, say)
        self.frame: SteelFrame = result.structure
        self.layout, self.joints = self.frame.layout, self.frame.joints
        self.stations = {one.name: one for one in self.layout.stations}
        self.node_places = {name: str(n) for n, name in enumerate(("base", *self.stations), 1)}
        self.camera = Frame((0, 0, self.model.level), X, Z)

    def plane(self, part: Part) -> list[Point]:
        """The corners of a part in the frame's plane."""
        local = [(p.real, p.imag, z) for p in part.shape.outline for z in (0, part.shape.depth)]
        return [complex(*self.camera.local_point(part.frame.point(one))[:2]) for one in local]


class CroppedView(ModelView):
    """An elevation of what lies in a window, with break lines where the window cuts a part."""

    def __init__(
        self,
        kit: FrameKit,
        scale: float,
        parts: Sequence[Part],
        bolts: Sequence[Bolt],
        window: shapely.Polygon,
    ) -> None:
        self._window = shapely.transform(window, lambda points: points / scale)
        self._is_cropping = True
        webs = [part.key for part in parts if part.role in WEBS]
        super().__init__(kit.camera, scale, [whole(part) for part in parts], bolts, written_on=webs)
        self._is_cropping = False
        shapes = self.projection.silhouettes
        metal = shapely.union_all([one for part in parts for one in shapes[part.key]]).buffer(1)
        for cut in shapely.get_parts(shapely.line_merge(window.exterior.intersection(metal))):
            ends = points_of(cut)
            self.draw(broken_edge(ends[0] / scale, ends[-1] / scale) if ends else [])
        for key in shapes:
            shapes[key] = [one.intersection(window) for one in shapes[key]]

    def _inside(self, points: Sequence[Point]) -> list[Point]:
        return points_of(shapely.LineString(xy(points)).intersection(self._window))

    def draw(self, ink: Iterable[Ink]) -> None:
        """While cropping, straight lines stop at the window."""
        if self._is_cropping:
            cropped = (
                replace(one, points=tuple(self._inside(one.points)))
                if isinstance(one, Stroke)
                else one
                for one in ink
            )
            ink = [one for one in cropped if len(one.extent) > 1]
        super().draw(ink)

    def cover(self, shapes: np.ndarray) -> None:
        super().cover(np.asarray(shapely.intersection(shapes, self._window)))
