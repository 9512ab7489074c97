"""Solids of parts, welds and bolts, each as a map that equal ones share."""

from collections.abc import Sequence

from design.catalog.sections import Angle
from design.model.records import Bolt
from design.model.shapes import Bar, Hole, Plate, Shape
from design.model.solids import bolt_prisms, frame_along
from design.model.space import Frame, X, Y, Z, add
from design.plane import Point
from ifc_export.document import IDENTITY, Document, Entity

_DRILL_OVERRUN = 1  # keeps a hole's ends off the faces that it cuts


class Bodies:
    def __init__(self, document: Document) -> None:
        self._document, self._new = document, document.new
        self._profiles: dict[Angle, Entity] = {}
        self._as_it_is = self._new(
            "IfcCartesianTransformationOperator3D", LocalOrigin=document.point(0, 0, 0)
        )

    def occurrence(self, body: Entity) -> Entity:
        item = self._new("IfcMappedItem", body, self._as_it_is)
        shape = self._new(
            "IfcShapeRepresentation", self._document.body, "Body", "MappedRepresentation", [item]
        )
        return self._new("IfcProductDefinitionShape", None, None, [shape])

    def part(self, shape: Shape) -> Entity:
        if isinstance(shape, Plate):
            voids = [self._circle(at, size) for at, size in shape.drillings]
            return self._map(
                [self._extrusion(self._outline(shape.outline, shape.name, voids), shape.depth)]
            )
        profile = (
            self._section(shape.section)
            if isinstance(shape, Bar)
            else self._outline(shape.outline, shape.name)
        )
        solid = self._extrusion(profile, shape.depth)
        for hole in shape.holes:
            solid = self._new("IfcBooleanResult", "DIFFERENCE", solid, self._drill(hole))
        return self._map([solid], "CSG" if shape.holes else "SweptSolid")

    def weld(self, leg: int, length: int) -> Entity:
        return self._map([self._extrusion(self._outline((0j, leg + 0j, leg * 1j)), length)])

    def bolt(self, bolt: Bolt) -> Entity:
        head, shank, nut = bolt_prisms(bolt)
        rod = self._new(
            "IfcCircleProfileDef",
            "AREA",
            None,
            self._document.flat_axes(0j),
            bolt.size.diameter / 2,
        )
        pieces = (
            (self._outline(head.outline), head),
            (rod, shank),
            (self._outline(nut.outline), nut),
        )
        return self._map(
            [
                self._extrusion(profile, one.end - one.start, Frame((0, 0, one.start), X, Y))
                for profile, one in pieces
            ]
        )

    def _map(self, solids: list[Entity], kind: str = "SweptSolid") -> Entity:
        shape = self._new("IfcShapeRepresentation", self._document.body, "Body", kind, solids)
        return self._new("IfcRepresentationMap", self._document.axes(IDENTITY), shape)

    def _extrusion(self, profile: Entity, depth: float, frame: Frame = IDENTITY) -> Entity:
        axes, up = self._document.axes(frame), self._document.direction(Z)
        return self._new("IfcExtrudedAreaSolid", profile, axes, up, float(depth))

    def _outline(
        self, outline: Sequence[Point], name: str | None = None, voids: Sequence[Entity] = ()
    ) -> Entity:
        corners = [self._document.point(point.real, point.imag) for point in outline]
        curve = self._new("IfcPolyline", [*corners, corners[0]])
        if voids:
            return self._new("IfcArbitraryProfileDefWithVoids", "AREA", name, curve, voids)
        return self._new("IfcArbitraryClosedProfileDef", "AREA", name, curve)

    def _circle(self, centre: Point, diameter: float) -> Entity:
        return self._new("IfcCircle", self._document.flat_axes(centre), diameter / 2)

    def _drill(self, hole: Hole) -> Entity:
        profile = self._new(
            "IfcCircleProfileDef", "AREA", None, self._document.flat_axes(0j), hole.diameter / 2
        )
        start = add(hole.centre, hole.axis, -hole.depth / 2 - _DRILL_OVERRUN)
        return self._extrusion(
            profile, hole.depth + 2 * _DRILL_OVERRUN, frame_along(start, hole.axis)
        )

    def _section(self, angle: Angle) -> Entity:
        if angle not in self._profiles:
            # IFC centres an L on its bounding box; ours has its heel at the origin.
            self._profiles[angle] = self._new(
                "IfcLShapeProfileDef",
                ProfileType="AREA",
                ProfileName=angle.name,
                Position=self._document.flat_axes(complex(angle.width, angle.width) / 2),
                Depth=angle.width,
                Width=angle.width,
                Thickness=angle.thickness,
                FilletRadius=angle.root_radius,
                EdgeRadius=angle.toe_radius,
            )
        return self._profiles[angle]
