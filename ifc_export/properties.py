"""Property sets, quantities and materials. Elements with equal values share one set."""

from collections import defaultdict
from collections.abc import MutableSequence
from typing import Any

from design.catalog.rebar import bar_area
from design.catalog.steels import DENSITY_KG_MM3
from design.model.records import Part
from design.model.shapes import Bar
from ifc_export.document import Document, Entity
from ifc_export.step import entities

# Name, IFC type and value.
Values = tuple[tuple[str, str, Any], ...]
Owners = MutableSequence[Entity]


def bar_area_m2(diameter: float) -> float:
    return round(bar_area(diameter) / 1e6, 9)


def _quantities(part: Part) -> Values:
    shape = part.shape
    # The names go by the class: a welded girder's flange is a beam, and has no Width.
    sizes: Values = ()
    if part.category != "plate":
        sizes = (("Length", "IfcQuantityLength", float(shape.length)),)
    elif not isinstance(shape, Bar):
        sizes = (("Width", "IfcQuantityLength", float(shape.thickness)),)
    return (
        *sizes,
        ("NetVolume", "IfcQuantityVolume", round(shape.net_mass / DENSITY_KG_MM3 / 1e9, 9)),
        ("NetWeight", "IfcQuantityWeight", part.mass_kg),
    )


def part_sets(part: Part) -> dict[str, Values]:
    noun, name = part.category.title(), part.shape.name
    sets: dict[str, Values] = {
        f"Pset_{noun}Common": (
            ("Reference", "IfcIdentifier", name),
            ("LoadBearing", "IfcBoolean", True),
            ("IsExternal", "IfcBoolean", False),
        ),
        f"Qto_{noun}BaseQuantities": _quantities(part),
        "KM_Part": (
            ("Position", "IfcLabel", part.position),
            ("Role", "IfcLabel", part.role),
            ("Section", "IfcLabel", name),
            ("Steel", "IfcLabel", part.steel),
        ),
    }
    if part.force is not None and part.utilisation is not None:
        sets["KM_Design"] = (
            ("DesignForce", "IfcForceMeasure", round(part.force / 1000, 2)),
            ("Utilisation", "IfcRatioMeasure", round(part.utilisation, 3)),
        )
        if part.moment is not None:
            sets["KM_Design"] += (("DesignMoment_kNm", "IfcReal", round(part.moment / 1e6, 2)),)
    return sets


class Properties:
    def __init__(self, document: Document) -> None:
        self._document = document
        # The key of the first element names the set that it shares with the rest.
        self._sets: dict[tuple[str, Values], tuple[str, Owners]] = {}
        self._materials: dict[tuple[str, str], Owners] = defaultdict(entities)

    def owners(self, key: str, name: str, values: Values) -> Owners:
        """The elements that have this set. The caller adds to them."""
        return self._sets.setdefault((name, values), (f"{key}:{name}", entities()))[1]

    def made_of(self, material: str, category: str = "steel") -> Owners:
        return self._materials[material, category]

    def give(self, key: str, element: Entity, name: str, values: Values) -> None:
        self.owners(key, name, values).append(element)

    def make_of(self, element: Entity, material: str, category: str = "steel") -> None:
        self.made_of(material, category).append(element)

    def finish(self) -> None:
        document = self._document
        for (name, values), (key, owners) in self._sets.items():
            document.rooted(
                "IfcRelDefinesByProperties",
                f"{key}:owners",
                RelatedObjects=owners,
                RelatingPropertyDefinition=self._definition(key, name, values),
            )
        for (material, category), elements in self._materials.items():
            document.rooted(
                "IfcRelAssociatesMaterial",
                f"material:{material}",
                RelatedObjects=elements,
                RelatingMaterial=document.new("IfcMaterial", Name=material, Category=category),
            )

    def _definition(self, key: str, name: str, values: Values) -> Entity:
        new, rooted = self._document.new, self._document.rooted
        if values[0][1].startswith("IfcQuantity"):
            items = [new(kind, label, None, None, value) for label, kind, value in values]
            return rooted(
                "IfcElementQuantity",
                key,
                Name=name,
                MethodOfMeasurement="BaseQuantities",
                Quantities=items,
            )
        items = [
            new("IfcPropertySingleValue", label, None, new(kind, value))
            for label, kind, value in values
        ]
        return rooted("IfcPropertySet", key, Name=name, HasProperties=items)
