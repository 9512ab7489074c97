"""Writes a reinforced concrete model: its members, and each bar, mesh and cage."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import shapely

from design.catalog.rebar import bar_area
from design.job import Job
from design.messages import Translator
from design.model.concrete import (
    Bar,
    ConcreteModel,
    Item,
    Member,
    Placed,
    Plate,
    Prism,
    Row,
    Welded,
)
from design.model.space import WORLD, Frame, X, Z
from design.plane import points_of, rectangle
from ifc_export.document import Entity
from ifc_export.properties import Values, bar_area_m2
from ifc_export.storey import ElementType, StoreyWriter

_PREDEFINED = {
    "slab": "FLOOR",
    "beam": "T_BEAM",
    "column": "COLUMN",
    "wall": "SOLIDWALL",
    "footing": "PAD_FOOTING",
}
_BAR_ROLES = {
    "stirrup": "LIGATURE",
    "upright": "SHEAR",
    "tie": "LIGATURE",
    "hanger": "LIGATURE",
    "loop": "ANCHORING",
}
_PLAIN_BEAMS = "rc_beam", "precast_girder", "precast_joint"
_CONCRETE_KG_M3 = 2500


def ifc_bytes(model: ConcreteModel, job: Job, say: Translator) -> bytes:
    return _Writer(model, job, say).finish()


@dataclass
class _Type(ElementType):
    kind: str
    attributes: dict[str, Any]
    sets: dict[str, Values]
    steel: str


class _Writer(StoreyWriter):
    def __init__(self, model: ConcreteModel, job: Job, say: Translator) -> None:
        super().__init__(job, say, model.level, model.grid)
        self._model, self._new = model, self._document.new
        self._types: dict[tuple[Item, int], _Type] = {}

    def finish(self) -> bytes:
        for member in self._model.members:
            placement = self._document.placement(member.frame, self._floor)
            self._contents.append(host := self._member(member, placement))
            if member.reinforcement:
                self._contents.append(self._reinforcement(member, host, placement))
        return self._written(self._types.values())

    def _extrusion(self, profile: Entity, near: float, far: float) -> Entity:
        """Of a profile in x and z, along y."""
        return self._bodies.extrusion(profile, far - near, Frame((0, far, 0), X, Z))

    def _shape(self, prisms: Iterable[Prism]) -> Entity:
        bodies = self._bodies
        return bodies.shape(
            [self._extrusion(bodies.profile(p.outline), p.near, p.far) for p in prisms]
        )

    def _member(self, member: Member, placement: Entity) -> Entity:
        document, noun, key = self._document, member.category.title(), member.key
        element = document.rooted(
            f"Ifc{noun}",
            f"element:{key}",
            Name=f"{self._say(f'concrete.{member.role}')} {member.mark}",
            Tag=member.mark,
            ObjectPlacement=placement,
            Representation=self._shape(member.prisms),
            PredefinedType="BEAM" if member.role in _PLAIN_BEAMS else _PREDEFINED[member.category],
        )
        if member.is_precast:
            method: Values = (("ConstructionMethod", "IfcLabel", "Precast"),)
            self._properties.give(key, element, "Pset_ConcreteElementGeneral", method)
        for number, pocket in enumerate(member.pockets):
            opening = document.rooted(
                "IfcOpeningElement",
                f"pocket:{key}:{number}",
                Name=self._say("concrete.pocket"),
                ObjectPlacement=document.placement(WORLD, placement),
                Representation=self._shape([pocket]),
                PredefinedType="RECESS",
            )
            document.rooted(
                "IfcRelVoidsElement",
                f"pocket:{key}:{number}:wall",
                RelatingBuildingElement=element,
                RelatedOpeningElement=opening,
            )
        is_wall, volume = member.category == "wall", round(member.volume_m3, 6)
        common: Values = (
            ("Reference", "IfcIdentifier", member.mark),
            ("LoadBearing", "IfcBoolean", True),
        )
        if member.category != "footing":
            common += (("IsExternal", "IfcBoolean", is_wall),)
        quantities: Values = (("NetVolume", "IfcQuantityVolume", volume),)
        if is_wall:
            self._properties.make_of(element, self._say("concrete.masonry"), "brick")
        else:
            quantities += (("NetWeight", "IfcQuantityWeight", round(volume * _CONCRETE_KG_M3, 1)),)
            self._properties.make_of(element, self._model.concrete, "concrete")
        self._properties.give(key, element, f"Pset_{noun}Common", common)
        self._properties.give(key, element, f"Qto_{noun}BaseQuantities", quantities)
        if design := member.design:
            values: Values = (
                ("DesignForce", "IfcForceMeasure", round(design.shear / 1000, 2)),
                ("Utilisation", "IfcRatioMeasure", round(design.utilisation, 3)),
            )
            self._properties.give(key, element, "KM_Design", values)
        return element

    def _reinforcement(self, member: Member, host: Entity, parent: Entity) -> Entity:
        document, key = self._document, f"reinforcement:{member.key}"
        placement = document.placement(WORLD, parent)
        unit = document.rooted(
            "IfcElementAssembly",
            key,
            Name=self._say("concrete.reinforcement_of", mark=member.mark),
            Tag=member.mark,
            ObjectPlacement=placement,
            AssemblyPlace="FACTORY" if member.is_precast else "SITE",
            PredefinedType="REINFORCEMENT_UNIT",
        )
        items = [
            self._item(f"{member.key}:{placed.key}", placed, placement)
            for placed in member.reinforcement
        ]
        document.aggregate(key, unit, items)
        document.rooted(
            "IfcRelAssignsToProduct", f"{key}:host", RelatedObjects=[unit], RelatingProduct=host
        )
        return unit

    def _item(self, key: str, placed: Placed, parent: Entity) -> Entity:
        shape = placed.item, id(placed.as_laid)  # meshes that are laid alike share their rows
        if (of_type := self._types.get(shape)) is None:
            of_type = self._types[shape] = self._type(placed)
        element = self._document.rooted(
            of_type.kind,
            f"element:{key}",
            ObjectPlacement=self._document.placement(placed.frame, parent),
            Representation=of_type.shape,
            **of_type.attributes,
        )
        of_type.elements.append(element)
        for name, values in of_type.sets.items():
            self._properties.give(key, element, name, values)
        self._properties.make_of(element, of_type.steel)
        return element

    def _type(self, placed: Placed) -> _Type:
        item = placed.item
        position = self._model.positions[item]
        quantities: Values = (("Count", "IfcQuantityCount", 1),)
        if isinstance(item, Bar):
            kind, steel, name = "IfcReinforcingBar", item.steel, f"Ø{item.diameter} {item.steel}"
            solids = [self._rod(item, WORLD)]
            sizes = {
                "NominalDiameter": float(item.diameter),
                "CrossSectionArea": bar_area_m2(item.diameter),
                "BarLength": float(item.length),
            }
            predefined = _BAR_ROLES.get(placed.role, "MAIN")
            quantities += (("Length", "IfcQuantityLength", float(item.length)),)
        elif item.plates:
            kind, name = "IfcDiscreteAccessory", self._say("concrete.embedded")
            steel, sizes, predefined = item.plates[0].steel, {}, "ANCHORPLATE"
            solids = [*map(self._plate, item.plates)]
            solids += [solid for row in item.rows for solid in self._row(row)]
        else:
            kind, name = "IfcReinforcingMesh", item.designation or self._say("concrete.cage")
            steel = max(item.masses, key=item.masses.__getitem__)[0]
            solids = [solid for row in placed.rows for solid in self._row(row)]
            sizes, predefined = _mesh_sizes(item), "NOTDEFINED"
        quantities += (("Weight", "IfcQuantityWeight", item.mass_kg),)
        body, key = self._bodies.mapped(solids, "AdvancedSweptSolid"), f"type:{position}"
        if others := sum(typed == item for typed, _ in self._types):
            key += f":{others}"
        attributes = {"Name": name, "Tag": position, **sizes}
        of_type = self._new_type(
            kind, key, body, shares_shape=True, PredefinedType=predefined, **attributes
        )
        sets = {"Qto_ReinforcingElementBaseQuantities": quantities}
        if kind == "IfcDiscreteAccessory":
            sets = {"KM_Quantities": (("NetWeight", "IfcQuantityWeight", item.mass_kg),)}
        return _Type(kind, attributes, sets, steel, **vars(of_type))

    def _plate(self, plate: Plate) -> Entity:
        (x, y, z), (length, width, height) = plate.corner, plate.size
        profile = self._bodies.profile(rectangle(x, z, x + length, z + height))
        return self._extrusion(profile, y, y + width)

    def _row(self, row: Row) -> list[Entity]:
        """A folded wire is square, of the same area: a round one takes a reader seconds to mesh."""
        bar = row.bar
        if bar.form != "folded":
            return [self._rod(bar, frame) for frame in row.frames]
        half = math.sqrt(bar_area(bar.diameter)) / 2
        axis = shapely.LineString([(x, z) for x, _, z in bar.corners])
        strip = axis.buffer(half, cap_style="flat", join_style="mitre")
        profile = self._bodies.profile(points_of(strip)[:-1])
        places = (frame.origin[1] for frame in row.frames)
        return [self._extrusion(profile, y - half, y + half) for y in places]

    def _rod(self, bar: Bar, frame: Frame) -> Entity:
        points = [[round(value, 3) + 0.0 for value in frame.point(at)] for at in bar.axis]
        segments = []
        for first in range(1, len(points), 3) if bar.bends else ():
            segments.append(self._new("IfcLineIndex", (first, first + 1)))
            if first + 1 < len(points):
                segments.append(self._new("IfcArcIndex", (first + 1, first + 2, first + 3)))
        listed = self._new("IfcCartesianPointList3D", points)
        curve = self._new("IfcIndexedPolyCurve", listed, segments or None)
        return self._new("IfcSweptDiskSolid", curve, bar.diameter / 2)


def _mesh_sizes(item: Welded) -> dict[str, float]:
    if not item.patterns:
        return {}
    long, cross = (row.bar for row in item.rows)
    return {
        "MeshLength": float(long.length),
        "MeshWidth": float(cross.length),
        "LongitudinalBarNominalDiameter": float(long.diameter),
        "TransverseBarNominalDiameter": float(cross.diameter),
        "LongitudinalBarSpacing": float(item.patterns[0].pitch),
        "TransverseBarSpacing": float(item.patterns[1].pitch),
    }
