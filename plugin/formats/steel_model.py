"""The IFC model of a steel structure."""

from typing import Any

from design.messages import Translator
from design.result import Result
from drawing.tasks import start_last
from plugin.formats import Documents, Writer


def _add(made: Documents, result: Result, formats: set[str], say: Translator) -> None:
    model = result.model or result.ifc_model
    if model and model.repeats:
        made.files["model.ifc"] = _ifc_bytes(model, result.job, say, made.tell)
    elif model:
        made.pending["model.ifc"] = start_last(_ifc_bytes, model, result.job, say)


def _ifc_bytes(*given: Any) -> bytes:
    """Only the process that does the task loads the library."""
    from ifc_export.writer import ifc_bytes

    return ifc_bytes(*given)


WRITER = Writer(
    _add, ("ifc",), libraries={"ifc": "ifc_export.writer"}, effort=0, effort_per_block=2
)
