"""Reads one of our IFC files back as bodies, their places and their data, to be shown in 3D."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal

import ifcopenshell
import ifcopenshell.geom
import numpy as np
from ifcopenshell.util import element as elements
from ifcopenshell.util import placement

from ifc_export.document import Entity
from ifc_export.tubes import tubes

_FAMILIES = {
    "IfcMechanicalFastener": "bolt",
    "IfcFastener": "weld",
    "IfcReinforcingElement": "rebar",
    "IfcPlate": "plate",
    "IfcDiscreteAccessory": "plate",
    "IfcWall": "wall",
}
_MASSES = "NetWeight", "Weight", "Mass"  # of a member, a bar, and a timber truss's connector
# Millimetres and radians: a hole is a 16-gon, and a fillet has a few facets.
_CHORD_ERROR, _ANGLE_ERROR = 2.0, 0.8


def read_scene(path: Path, bodies: Literal["mesh", "brep"]) -> dict[str, Any]:
    """Equal elements share a body: triangles and edges, or the text of an OpenCascade BRep.

    An element's `pieces` each hold a body's index and the top three rows of its matrix, in mm.
    """
    model: Any = ifcopenshell.open(str(path))
    reader = _Reader(bodies)
    shown = [
        {**reader.data(element), "pieces": pieces}
        for element in model.by_type("IfcElement")
        if not element.is_a("IfcFeatureElement") and (pieces := list(reader.pieces(element)))
    ]
    return {"bodies": reader.bodies, "elements": shown}


class _Reader:
    def __init__(self, bodies: str) -> None:
        self.bodies: list[Any] = []
        self._indices: dict[int, int] = {}
        self._sets: dict[int, dict[str, Any]] = {}
        self._frames: dict[int, np.ndarray] = {}
        self._first_rods: dict[tuple[float, bytes], tuple[Entity, np.ndarray]] = {}
        self._shifted: dict[int, list[tuple[int, np.ndarray]]] = {}
        self._is_mesh = bodies == "mesh"
        self._settings = settings = ifcopenshell.geom.settings()
        settings.set("convert-back-units", True)
        settings.set("mesher-linear-deflection", _CHORD_ERROR / 1000)
        settings.set("mesher-angular-deflection", _ANGLE_ERROR)
        if not self._is_mesh:
            settings.set("iterator-output", ifcopenshell.ifcopenshell_wrapper.SERIALIZED)

    def pieces(self, element: Entity) -> Iterator[tuple[int, list[float]]]:
        shapes = element.Representation.Representations if element.Representation else ()
        for shape in (found for found in shapes if found.RepresentationIdentifier == "Body"):
            frame = self._frame(element.ObjectPlacement)
            if element.HasOpenings:
                yield self._body(element), _rows(frame)
            else:
                yield from self._instances(shape, frame)

    def _instances(self, shape: Entity, frame: np.ndarray) -> Iterator[tuple[int, list[float]]]:
        if not self._is_mesh and _is_of_rods(shape):
            for body, shift in self._rods(shape):
                yield body, _rows(frame @ shift)
            return
        if not all(item.is_a("IfcMappedItem") for item in shape.Items):
            yield self._body(shape), _rows(frame)
            return
        for item in shape.Items:
            key = item.MappingTarget.id() << 32 | item.MappingSource.id()
            if key not in self._frames:
                self._frames[key] = placement.get_mappeditem_transformation(item)
            source = item.MappingSource.MappedRepresentation
            yield from self._instances(source, frame @ self._frames[key])

    def _rods(self, shape: Entity) -> list[tuple[int, np.ndarray]]:
        """Sweeping is slow and a mesh's wires are alike, so each is the first of them, shifted."""
        if shape.id() not in self._shifted:
            self._shifted[shape.id()] = []
            for rod in shape.Items:
                axis, shift = _axis(rod), np.eye(4)
                form = rod.Radius, ((axis - axis[0]).round(2) + 0.0).tobytes()
                first, start = self._first_rods.setdefault(form, (rod, axis[0]))
                shift[:3, 3] = axis[0] - start
                self._shifted[shape.id()].append((self._body(first), shift))
        return self._shifted[shape.id()]

    def _frame(self, local: Entity) -> np.ndarray:
        if local is None:
            return np.eye(4)
        if local.id() not in self._frames:
            own = placement.get_axis2placement(local.RelativePlacement)
            self._frames[local.id()] = self._frame(local.PlacementRelTo) @ own
        return self._frames[local.id()]

    def _body(self, source: Entity) -> int:
        if source.id() not in self._indices:
            self._indices[source.id()] = len(self.bodies)
            self.bodies.append(self._made(source))
        return self._indices[source.id()]

    def _made(self, source: Entity) -> Any:
        if source.is_a("IfcShapeRepresentation") and _is_of_rods(source):
            return tubes((_axis(rod), rod.Radius) for rod in source.Items)
        made: Any = ifcopenshell.geom.create_shape(self._settings, source)
        geometry = made.geometry if source.is_a("IfcElement") else made
        return _mesh(geometry) if self._is_mesh else geometry.brep_data

    def data(self, element: Entity) -> dict[str, Any]:
        whole, material = elements.get_aggregate(element), elements.get_material(element)
        values: dict[str, Any] = {}
        for relation in element.IsDefinedBy:
            definition = relation.RelatingPropertyDefinition
            if definition.id() not in self._sets:
                self._sets[definition.id()] = elements.get_property_definition(definition)
            values |= self._sets[definition.id()]
        family = next((name for kind, name in _FAMILIES.items() if element.is_a(kind)), "bar")
        is_concrete = getattr(material, "Category", None) == "concrete"
        section = values.get("Section") or values.get("Reference") or ""
        return {
            "id": element.GlobalId,
            "family": "concrete" if is_concrete and family != "wall" else family,
            "name": element.Name or "",
            "mark": (whole.Tag if whole else element.Tag) or "",
            "position": (element.Tag if whole else "") or "",
            "section": "" if section == element.Tag else section,
            "material": getattr(material, "Name", None) or "",
            "length_mm": values.get("Length"),
            "mass_kg": next((values[name] for name in _MASSES if name in values), None),
            "volume_m3": None if whole else values.get("NetVolume"),
            "force_kn": values.get("DesignForce") or None,  # 0 stands for a part in bending
            "utilisation": values.get("Utilisation"),
        }


def _is_of_rods(shape: Entity) -> bool:
    return all(
        item.is_a("IfcSweptDiskSolid") and item.Directrix.is_a("IfcIndexedPolyCurve")
        for item in shape.Items
    )


def _axis(rod: Entity) -> np.ndarray:
    """Its points, which we list in their order along it."""
    return np.array(rod.Directrix.Points.CoordList)


def _mesh(geometry: Any) -> dict[str, Any]:
    points = [round(value, 2) for value in geometry.verts]
    return {"points": points, "triangles": geometry.faces, "edges": geometry.edges}


def _rows(matrix: np.ndarray) -> list[float]:
    return [
        int(value) if value % 1 == 0 else value for value in matrix[:3].round(9).ravel().tolist()
    ]
