"""The IFC model of a steel structure."""

from design.messages import Translator
from design.result import Result
from plugin.formats import Documents, Writer


def _add(made: Documents, result: Result, formats: set[str], say: Translator) -> None:
    if model := result.model or result.ifc_model:
        from ifc_export.writer import ifc_bytes

        made.files["model.ifc"] = ifc_bytes(model, result.job, say)


WRITER = Writer(_add, ("ifc",))
