"""The centre lines of an analytical model."""

from design.messages import Translator, message
from design.result import Result
from plugin.formats import Documents, Writer


def _add(made: Documents, result: Result, formats: set[str], say: Translator) -> None:
    from drawing.output.axes_dxf import axes_dxf_bytes

    if analysis := result.extras.get("analysis"):
        made.files["axes.dxf"] = axes_dxf_bytes(analysis)
    else:
        made.warnings.append(message("load.no_axes"))


WRITER = Writer(_add, on_request=("axes",))
