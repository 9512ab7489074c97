"""Inspects model-rv.ifc and model-2x3.ifc: valid, within their scope, and the same as model.ifc."""

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element as element
import numpy as np

from tests.checkers import ifc_rules
from tests.checkers.ifc import schema_findings

NOT_IN_REFERENCE_VIEW = (
    "IfcBooleanResult",
    "IfcCsgSolid",
    "IfcManifoldSolidBrep",
    "IfcParameterizedProfileDef",
    "IfcPolyline",
    "IfcCompositeCurve",
)


def measures(model, elements):
    """By GlobalId: the volume in mm³, then the least and greatest corners in mm."""
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shapes = ifcopenshell.geom.iterator(settings, model, 1, include=elements)
    found, more = {}, shapes.initialize()
    while more:
        shape = shapes.get()
        points = np.reshape(shape.geometry.verts, (-1, 3)) * 1000
        corners = (points - points[0])[np.reshape(shape.geometry.faces, (-1, 3))]
        found[shape.guid] = np.linalg.det(corners).sum() / 6, *points.min(0), *points.max(0)
        more = shapes.next()
    return found


def data(part):
    sets = {
        "BaseQuantities" if name.startswith("Qto_") else name: values | {"id": 0}
        for name, values in element.get_psets(part).items()
    }
    parent, materials = element.get_parent(part), [one.Name for one in element.get_materials(part)]
    kind = "reinforcement" if part.is_a("IfcReinforcingElement") else part.is_a()
    return kind, part.Name, part.Tag, sets, materials, parent and parent.GlobalId


def inspect(folder, rules=False):
    """Return (kind, detail) pairs. One element of each type is measured."""
    source = ifcopenshell.open(str(folder / "model.ifc"))
    elements = source.by_type("IfcElement")
    bodies = [one for one in elements if one.Representation and not one.is_a("IfcOpeningElement")]
    samples = list({(element.get_type(one) or one).id(): one for one in bodies}.values())
    expected = measures(source, samples)
    findings = ifc_rules.inspect(source, names_its_view=False)
    for name, schema in (("model-rv.ifc", "IFC4"), ("model-2x3.ifc", "IFC2X3")):
        model = ifcopenshell.open(str(folder / name))
        findings += [(f"{name}: {kind}", detail) for kind, detail in schema_findings(model, rules)]
        findings += [(f"{name}: {rule}", detail) for rule, detail in ifc_rules.inspect(model)]
        twins = {one.GlobalId: one for one in model.by_type("IfcElement")}
        if model.schema != schema or set(twins) != {one.GlobalId for one in elements}:
            findings.append((name, "another schema, or other elements"))
            continue
        found = measures(model, [twins[one.GlobalId] for one in samples])
        for one in samples:
            (volume, *box), twin = expected[one.GlobalId], found.get(one.GlobalId, [0] * 7)
            if abs(twin[0] / volume - 1) > 0.01 or not np.allclose(twin[1:], box, 0, 0.5):
                findings.append((f"{name}: another solid", one.Name))
            if data(one) != data(twins[one.GlobalId]):
                findings.append((f"{name}: other data", one.Name))
        if schema == "IFC4":
            foreign = [kind for kind in NOT_IN_REFERENCE_VIEW if model.by_type(kind)]
            hosts = [one.RelatingBuildingElement for one in model.by_type("IfcRelVoidsElement")]
            uncut = [
                one
                for one in hosts
                if not one.Representation.Representations[0].Items[0].is_a("IfcTessellatedItem")
            ]
            foreign += ["an opening that the reader must cut"] * bool(uncut)
            findings += [("not in Reference View", kind) for kind in foreign]
    return findings
