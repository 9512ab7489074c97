"""The IFC model and the bill of materials of a reinforced concrete structure."""

from design.messages import Translator
from design.model.concrete import concrete_model_of
from design.result import Result
from drawing.specification import table_files
from plugin.formats import Documents, Writer


def _add(made: Documents, result: Result, formats: set[str], say: Translator) -> None:
    if (model := concrete_model_of(result.structure)) is None:
        return
    if "ifc" in formats:
        from ifc_export.concrete import ifc_bytes

        made.files["model.ifc"] = ifc_bytes(model, result.job, say)
    if formats == {"ifc"}:
        return
    from drawing.specification.concrete import tables

    designation = result.job.title_block.designation
    key = "concrete.heading" if len(model.members) > 1 else "concrete.member_heading"
    heading = say(key, designation=designation)
    found = tables(model, say)
    made.files |= table_files("specification", heading, found, formats, say)


WRITER = Writer(_add, ("ifc", "xlsx", "csv"))
