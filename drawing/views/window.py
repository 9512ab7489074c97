"""A rectangle that a view is cropped to, with break lines where it cuts through parts."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.frozen import frozen
from design.plane import Outline, Point, edges, hull_of, points_of, polygon, rectangle, unit, xy
from drawing.views.hidden_lines import Segment, union
from drawing.views.projection import Linework, Projection

_NO_STEP = 1e-9  # mm: a line that moves less runs along the edge
_ONE_BREAK = 60  # mm: parts that are closer than this share a break line


@frozen
class Window:
    """In the camera's plane, in the model's millimetres."""

    left: float
    bottom: float
    right: float
    top: float

    def holds(self, point: Point) -> bool:
        return self.left <= point.real <= self.right and self.bottom <= point.imag <= self.top

    def shares(self, start: Point, end: Point) -> tuple[float, float] | None:
        """The shares of a line's length between which it is inside."""
        first, last, span = 0.0, 1.0, end - start
        for at, step, low, high in (
            (start.real, span.real, self.left, self.right),
            (start.imag, span.imag, self.bottom, self.top),
        ):
            if abs(step) > _NO_STEP:
                enters, leaves = sorted(((low - at) / step, (high - at) / step))
                first, last = max(first, enters), min(last, leaves)
            elif not low <= at <= high:
                return None
        return (first, last) if first < last else None

    def _inside(self, lines: list[Segment]) -> list[Segment]:
        found = ((start, end - start, self.shares(start, end)) for start, end in lines)
        return [(at + span * kept[0], at + span * kept[1]) for at, span, kept in found if kept]

    @property
    def _corners(self) -> Outline:
        return rectangle(self.left, self.bottom, self.right, self.top)

    def linework(self, projection: Projection) -> Linework:
        visible, hidden, breaks = projection.linework()
        hulls = [hull_of(np.array(xy(points))) for points in breaks]
        inside = shapely.intersection(hulls, polygon(self._corners))
        breaks = [points_of(hull) for hull in inside if hull.length]
        shapes = [shape for found in projection.silhouettes.values() for shape in found]
        for start, end in edges(self._corners):
            cuts = shapely.intersection(shapes, shapely.LineString(xy((start, end))))
            cuts = cuts[shapely.length(cuts) > 0]
            runs = [[abs(point - start) for point in points_of(cut)] for cut in cuts]
            spans = union(((min(run), max(run)) for run in runs), _ONE_BREAK)
            breaks += [[start + unit(end - start) * at for at in span] for span in spans]
        return Linework(self._inside(visible), self._inside(hidden), breaks)

    def silhouettes(self, projection: Projection) -> dict[str, list[BaseGeometry]]:
        box = polygon(self._corners)
        return {
            key: [shape for shape in shapely.intersection(found, box) if shape.area]
            for key, found in projection.silhouettes.items()
        }
