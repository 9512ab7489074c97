"""The bill of materials of a steel structure."""

from design.messages import Translator
from design.result import Result
from drawing.specification import table_files
from plugin.formats import Documents, Writer


def _add(made: Documents, result: Result, formats: set[str], say: Translator) -> None:
    if (model := result.model or result.ifc_model) is None:
        return
    from drawing.specification.tables import tables

    designation = result.job.title_block.designation
    heading = say("spec.heading", designation=designation, count=model.copies)
    found = tables(model, say, result.z_classes)
    made.files |= table_files("specification", heading, found, formats, say)


WRITER = Writer(_add, ("xlsx", "csv"))
