"""The sheets."""

from design.errors import Fault, JobError
from design.messages import Translator, message
from design.result import Result
from plugin.formats import Documents, Writer


def _add(made: Documents, result: Result, formats: set[str], say: Translator) -> None:
    from drawing.annotation.placer import CrowdedError
    from drawing.sets import sheets_of
    from drawing.sheet.packing import DoesNotFitError

    try:
        sheets = sheets_of(result, say)
    except (CrowdedError, DoesNotFitError) as error:
        raise JobError([Fault(message("fault.undrawable", what=str(error)))]) from error
    named = {f"sheets/{number:02}-{sheet.name}": sheet for number, sheet in enumerate(sheets, 1)}
    if "dxf" in formats:
        from drawing.output.dxf import dxf_bytes

        reader = result.job.dxf_reader
        made.files |= {f"{name}.dxf": dxf_bytes(sheet, reader) for name, sheet in named.items()}
    if "svg" in formats:
        from drawing.output.svg import sheet_svg

        made.files |= {f"{name}.svg": sheet_svg(one).encode("utf-8") for name, one in named.items()}
    if "pdf" in formats:
        from drawing.output.pdf import missing_letters, pdf_bytes

        made.files["sheets.pdf"] = pdf_bytes(sheets)
        if letters := missing_letters(sheets):
            made.warnings.append(message("warn.missing_letters", letters=letters))


WRITER = Writer(_add, ("dxf", "pdf"), ("svg",))
