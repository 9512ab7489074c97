"""IFC4 Reference View: outlines in place of parametric profiles, meshes in place of booleans."""

from typing import Any

import ifcopenshell.geom

from design.plane import Point
from ifc_export.conversion import Conversion
from ifc_export.document import Entity
from ifc_export.outlines import Segment, circle, outlines_of

_DEFLECTION_M = 1e-4  # of a mesh from the face that it stands for


def reference_view_bytes(model: bytes, name: str) -> bytes:
    return _ReferenceView(model, name).finish()


class _ReferenceView(Conversion):
    view = "ReferenceView_V1.2"

    def converted(self, entity: Entity) -> Entity:
        kind = entity.is_a()
        if kind == "IfcShapeRepresentation" and entity.Items[0].is_a("IfcBooleanResult"):
            meshes = [self._mesh(item) for item in entity.Items]
            return self.like(entity, RepresentationType="Tessellation", Items=meshes)
        if kind == "IfcPolyline":
            points = [point.Coordinates for point in entity.Points]
            is_closed = points[0] == points[-1]
            order = [*range(1, len(points)), 1 if is_closed else len(points)]
            corners = self.new(f"IfcCartesianPointList{len(points[0])}D", points[: max(order)])
            return self.new("IfcIndexedPolyCurve", corners, [self.new("IfcLineIndex", order)])
        if kind in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
            inner = [self._boundary(curve) for curve in getattr(entity, "InnerCurves", ())]
            return self.like(
                entity, OuterCurve=self._boundary(entity.OuterCurve), InnerCurves=inner
            )
        if entity.is_a("IfcParameterizedProfileDef"):
            outer, *inner = map(self._curve, outlines_of(entity))
            kind = "IfcArbitraryProfileDefWithVoids" if inner else "IfcArbitraryClosedProfileDef"
            return self.like(entity, kind, OuterCurve=outer, InnerCurves=inner)
        # An opening only tells where a void is: its host's body has it already.
        if entity.is_a("IfcOpeningElement"):
            return self._reshaped(entity, RepresentationIdentifier="Reference")
        if entity.is_a("IfcElement") and entity.HasOpenings:
            mesh = self._mesh(entity)
            return self._reshaped(entity, RepresentationType="Tessellation", Items=[mesh])
        return self.like(entity)

    def _reshaped(self, element: Entity, **changes: Any) -> Entity:
        (body,) = element.Representation.Representations
        shape = self.like(element.Representation, Representations=[self.like(body, **changes)])
        return self.like(element, Representation=shape)

    def _boundary(self, curve: Entity) -> Entity:
        if curve.is_a("IfcCircle"):
            return self._curve(circle(complex(*curve.Position.Location.Coordinates), curve.Radius))
        return self.copy(curve)

    def _curve(self, outline: list[Segment]) -> Entity:
        points: list[Point] = []
        segments, count = [], sum(len(segment) - 1 for segment in outline)
        for segment in outline:
            numbers = [(len(points) + step) % count + 1 for step in range(len(segment))]
            segments.append(self.new("IfcArcIndex" if segment[2:] else "IfcLineIndex", numbers))
            points += segment[:-1]
        listed = [(round(at.real, 6) + 0.0, round(at.imag, 6) + 0.0) for at in points]
        corners = self.new("IfcCartesianPointList2D", listed)
        return self.new("IfcIndexedPolyCurve", corners, segments, False)

    def _mesh(self, item: Entity) -> Entity:
        settings = ifcopenshell.geom.settings()
        settings.set("convert-back-units", True)
        settings.set("mesher-linear-deflection", _DEFLECTION_M)
        shape: Entity = ifcopenshell.geom.create_shape(settings, item)
        mesh = shape.geometry if item.is_a("IfcProduct") else shape
        places = [round(value, 4) + 0.0 for value in mesh.verts]
        numbers = [number + 1 for number in mesh.faces]
        points, faces = (list(zip(*[iter(flat)] * 3, strict=True)) for flat in (places, numbers))
        corners = self.new("IfcCartesianPointList3D", points)
        return self.new(
            "IfcTriangulatedFaceSet", Coordinates=corners, Closed=True, CoordIndex=faces
        )
