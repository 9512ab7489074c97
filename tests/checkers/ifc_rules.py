"""buildingSMART's header policy, and those of its rules that a schema does not state."""

import re
from datetime import datetime
from functools import cache

import ifcopenshell.util.pset

VIEWS = {"IFC4": {"ReferenceView_V1.2"}, "IFC2X3": {"CoordinationView_V2.0"}}
# Resources that point at what they describe, so that nothing points at them.
SELF_ATTACHED = ("IfcRoot", "IfcRepresentationContext", "IfcMapConversion")
QUANTITIES = {
    "Q_LENGTH": "IfcQuantityLength",
    "Q_AREA": "IfcQuantityArea",
    "Q_VOLUME": "IfcQuantityVolume",
    "Q_WEIGHT": "IfcQuantityWeight",
    "Q_COUNT": "IfcQuantityCount",
}


def header_findings(model):
    name = model.header.file_name
    if not re.fullmatch(r"[^-]+ - [^-]+ - \d+(\.\d+)*\S*", name.originating_system):
        yield "header", f"originating system {name.originating_system}"
    if datetime.fromisoformat(name.time_stamp).isoformat() != name.time_stamp:
        yield "header", f"time stamp {name.time_stamp}"


def view_findings(model):
    listed = re.fullmatch(r"ViewDefinition \[(.*)]", model.header.file_description.description[0])
    views = {view for view in listed[1].split(", ") if "AddOnView" not in view}
    if not views or views - VIEWS[model.schema]:
        yield "header", f"view {listed[1]}"


@cache
def template(name):
    return ifcopenshell.util.pset.get_template("IFC4").get_by_name(name)


def set_findings(model):
    """PSE001 and QTY001: a standard set has standard contents, and stands on its own classes."""
    for relation in model.by_type("IfcRelDefinesByProperties") if model.schema == "IFC4" else ():
        found = relation.RelatingPropertyDefinition
        if not found.Name.startswith(("Pset_", "Qto_")):
            continue
        rule = "QTY001" if found.is_a("IfcElementQuantity") else "PSE001"
        if not (standard := template(found.Name)):
            yield rule, found.Name
            continue
        known = {item.Name: item for item in standard.HasPropertyTemplates}
        for item in found.Quantities if rule == "QTY001" else found.HasProperties:
            if item.Name not in known or not has_type(item, known[item.Name]):
                yield rule, f"{found.Name}.{item.Name}"
        classes = [name.partition("/")[0].strip() for name in standard.ApplicableEntity.split(",")]
        if not all(any(map(owner.is_a, classes)) for owner in relation.RelatedObjects):
            yield rule, f"{found.Name} on another class"


def has_type(item, standard):
    if item.is_a("IfcPhysicalQuantity"):
        return item.is_a(QUANTITIES[standard.TemplateType])
    return item.NominalValue.is_a(standard.PrimaryMeasureType)


def unused_findings(model):
    for entity in model:
        if not model.get_total_inverses(entity) and not any(map(entity.is_a, SELF_ATTACHED)):
            yield "IFC106", f"unused {entity.is_a()}"


def inspect(model, *, names_its_view=True):
    findings = [*header_findings(model), *set_findings(model), *unused_findings(model)]
    return sorted({*findings, *(view_findings(model) if names_its_view else ())})
