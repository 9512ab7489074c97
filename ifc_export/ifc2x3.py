"""IFC2X3, for programs that cannot read IFC4. GlobalIds and named profiles stay as they are."""

import math
import uuid
from functools import cache, cached_property
from typing import Any

import ifcopenshell.guid

from design.model.space import ORIGIN, Vector, add, cross3, direction, dot3, scaled
from ifc_export.conversion import Conversion
from ifc_export.document import Entity, version
from ifc_export.properties import bar_area_m2

_MAP_MEASURES = {
    **dict.fromkeys(("Eastings", "Northings", "OrthogonalHeight"), "IfcLengthMeasure"),
    **dict.fromkeys(("XAxisAbscissa", "XAxisOrdinate", "Scale"), "IfcReal"),
}


def ifc2x3_bytes(model: bytes, name: str) -> bytes:
    return _Ifc2x3(model, name).finish()


class _Ifc2x3(Conversion):
    schema = "IFC2X3"
    view = "CoordinationView_V2.0, QuantityTakeOffAddOnView"

    @cached_property
    def _history(self) -> Entity:
        maker = self.new("IfcOrganization", Name="kmdraft")
        user = self.new("IfcPersonAndOrganization", self.new("IfcPerson", FamilyName=""), maker)
        program = self.new("IfcApplication", maker, version(), "kmdraft", "kmdraft")
        return self.new("IfcOwnerHistory", user, program, ChangeAction="NOCHANGE", CreationDate=0)

    @cached_property
    def _known(self) -> set[str]:
        return {found.name() for found in self.declarations.declarations()}

    def measure(self, kind: str, value: Any) -> Entity:
        if kind not in self._known:
            kind = "IfcLabel" if isinstance(value, str) else "IfcReal"
        return self.new(kind, value)

    def converted(self, entity: Entity) -> Entity:
        if entity.is_a("IfcRoot"):
            return self._rooted(entity)
        if entity.is_a("IfcMapConversion"):
            return self._map_conversion(entity)
        if entity.is_a("IfcSweptDiskSolid") and entity.Directrix.is_a("IfcIndexedPolyCurve"):
            curve, span = self._directrix(entity.Directrix)
            return self.like(entity, Directrix=curve, StartParam=0.0, EndParam=span)
        return self.like(entity)

    def _rooted(self, entity: Entity) -> Entity:
        kind, changes = entity.is_a(), {"OwnerHistory": self._history}
        if kind not in self._known and entity.is_a("IfcTypeProduct"):
            kind = "IfcTypeProduct"
        if kind == "IfcElementQuantity" and entity.Name.startswith("Qto_"):
            changes["Name"] = "BaseQuantities"
        predefined = getattr(entity, "PredefinedType", None)
        if predefined and predefined not in self._choices(kind, "PredefinedType"):
            changes["PredefinedType"] = "USERDEFINED"
            for label in ("ObjectType", "ElementType"):
                changes[label] = getattr(entity, label, None) or predefined
        if shape := getattr(entity, "Representation", None):
            # Here a shape belongs to one product alone.
            own = [self.like(body) for body in shape.Representations]
            changes["Representation"] = self.like(shape, Representations=own)
        if entity.is_a("IfcReinforcingElement"):
            kind, sizes = self._reinforcement(entity)
            changes |= sizes
        return self.like(entity, kind, **changes)

    def _reinforcement(self, entity: Entity) -> tuple[str, dict[str, Any]]:
        """IFC2X3 demands a mesh's spacings. A cage has none, and becomes a group of bars."""
        if getattr(entity, "LongitudinalBarSpacing", None):
            return entity.is_a(), {
                f"{way}BarCrossSectionArea": bar_area_m2(
                    getattr(entity, f"{way}BarNominalDiameter")
                )
                for way in ("Longitudinal", "Transverse")
            }
        of_type = entity.IsTypedBy[0].RelatingType
        role = of_type.PredefinedType
        rods = of_type.RepresentationMaps[0].MappedRepresentation.Items
        diameter = 2 * max(rod.Radius for rod in rods)
        return "IfcReinforcingBar", {
            "NominalDiameter": diameter,
            "CrossSectionArea": bar_area_m2(diameter),
            "BarRole": role
            if role in self._choices("IfcReinforcingBar", "BarRole")
            else "NOTDEFINED",
        }

    def _directrix(self, curve: Entity) -> tuple[Entity, float]:
        """With its parameter's span: 1 for each straight piece, and the angle of each arc."""
        points = curve.Points.CoordList
        # The middle of an arc is no corner, and a point that nothing uses breaks rule IFC106.
        corner = cache(lambda place: self.new("IfcCartesianPoint", points[place]))
        if not curve.Segments:
            return self.new("IfcPolyline", list(map(corner, range(len(points))))), len(points) - 1.0
        pieces, span = [], 0.0
        for number, segment in enumerate(curve.Segments, 1):
            places = [index - 1 for index in segment.wrappedValue]
            if segment.is_a("IfcArcIndex"):
                piece, length = self._arc(*(points[place] for place in places))
            else:
                piece = self.new("IfcPolyline", list(map(corner, places)))
                length = len(places) - 1
            joint = "DISCONTINUOUS" if number == len(curve.Segments) else "CONTINUOUS"
            pieces.append(self.new("IfcCompositeCurveSegment", joint, True, piece))
            span += length
        return self.new("IfcCompositeCurve", pieces, False), span

    def _arc(self, start: Vector, middle: Vector, end: Vector) -> tuple[Entity, float]:
        a, b = add(start, middle, -1), add(end, middle, -1)
        normal = cross3(b, a)
        reach = cross3(normal, add(scaled(b, dot3(a, a)), a, -dot3(b, b)))
        centre = add(middle, reach, 0.5 / dot3(normal, normal))
        turn = 2 * (math.pi - math.atan2(math.hypot(*normal), dot3(a, b)))
        axes = self.new(
            "IfcAxis2Placement3D",
            self.new("IfcCartesianPoint", centre),
            self.new("IfcDirection", direction(ORIGIN, normal)),
            self.new("IfcDirection", direction(centre, start)),
        )
        circle = self.new("IfcCircle", axes, math.dist(centre, start))
        trims = ([self.new("IfcParameterValue", angle)] for angle in (0.0, turn))
        return self.new("IfcTrimmedCurve", circle, *trims, True, "PARAMETER"), turn

    def _choices(self, kind: str, name: str) -> tuple[str, ...]:
        if name not in self.attributes(kind):
            return ()
        declaration = self.declarations.declaration_by_name(kind)
        attribute = declaration.all_attributes()[self.attributes(kind).index(name)]
        return tuple(attribute.type_of_attribute().declared_type().enumeration_items())

    def _map_conversion(self, conversion: Entity) -> None:
        """As the property sets that buildingSMART's guide to georeferencing gives IFC2X3."""
        (project,) = self.source.by_type("IfcProject")
        scope = uuid.UUID(ifcopenshell.guid.expand(project.GlobalId))

        def rooted(kind: str, key: str, **named: Any) -> Entity:
            guid = ifcopenshell.guid.compress(uuid.uuid5(scope, f"{kind}:{key}").hex)
            return self.new(kind, guid, self._history, **named)

        figures = [(name, kind, getattr(conversion, name)) for name, kind in _MAP_MEASURES.items()]
        system = [("Name", "IfcLabel", conversion.TargetCRS.Name)]
        for title, values in (("ePSet_MapConversion", figures), ("ePSet_ProjectedCRS", system)):
            properties = [
                self.new("IfcPropertySingleValue", name, None, self.new(kind, value))
                for name, kind, value in values
            ]
            found = rooted("IfcPropertySet", title, Name=title, HasProperties=properties)
            owners = {"RelatedObjects": [self.copy(project)], "RelatingPropertyDefinition": found}
            rooted("IfcRelDefinesByProperties", title, **owners)
