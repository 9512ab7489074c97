"""Turns a result into the files of a set, in memory. A writer is imported only when it runs."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from design.catalog.tables import find_name
from design.errors import Fault, JobError, RefusedError
from design.messages import Message, Translator, message
from design.model.records import Model
from design.result import Result

DEFAULT_FORMATS = ("dxf", "pdf", "ifc", "xlsx", "csv", "html", "json")
FORMATS = (*DEFAULT_FORMATS, "svg")


@dataclass
class Documents:
    files: dict[str, bytes] = field(default_factory=dict)  # by path within the folder, with /
    warnings: list[Message] = field(default_factory=list)


def chosen_formats(only: str | Iterable[str] | None) -> set[str]:
    if only is None:
        return set(DEFAULT_FORMATS)
    formats, faults = set(), []
    for name in only.split(",") if isinstance(only, str) else only:
        try:
            formats.add(find_name(name, FORMATS))
        except RefusedError as refusal:
            faults.append(Fault(refusal.cause, "--only"))
    if faults:
        raise JobError(faults)
    return formats


def documents(result: Result, formats: set[str], say: Translator) -> Documents:
    """A failed design gets its result and its report, whatever was asked for, and no more."""
    made = Documents()
    if result.ok and result.model:
        if formats & {"dxf", "pdf", "svg"}:
            _add_sheets(made, result, formats, say)
        if "ifc" in formats:
            from ifc_export.writer import ifc_bytes

            made.files["model.ifc"] = ifc_bytes(result.model, result.job.title_block, say)
        if formats & {"xlsx", "csv"}:
            _add_specification(made, result, result.model, formats, say)
    if "html" in formats or not result.ok:
        from drawing.report.html_file import html_bytes

        made.files["report.html"] = html_bytes(result, say)
    made.files["result.json"] = result.to_json(say.lang).encode("utf-8")
    return made


def _add_sheets(made: Documents, result: Result, formats: set[str], say: Translator) -> None:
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

        made.files |= {f"{name}.dxf": dxf_bytes(sheet) for name, sheet in named.items()}
    if "svg" in formats:
        from drawing.output.svg import sheet_svg

        made.files |= {f"{name}.svg": sheet_svg(one).encode("utf-8") for name, one in named.items()}
    if "pdf" in formats:
        from drawing.output.pdf import missing_letters, pdf_bytes

        made.files["sheets.pdf"] = pdf_bytes(sheets)
        if letters := missing_letters(sheets):
            made.warnings.append(message("warn.missing_letters", letters=letters))


def _add_specification(
    made: Documents, result: Result, model: Model, formats: set[str], say: Translator
) -> None:
    from drawing.specification.tables import tables

    designation = result.job.title_block.designation
    heading = say("spec.heading", designation=designation, count=model.copies).replace(" .", ".")
    found = tables(model, say)
    if "xlsx" in formats:
        from drawing.specification.workbook import xlsx_bytes

        made.files["specification.xlsx"] = xlsx_bytes(heading, found, say)
    if "csv" in formats:
        from drawing.specification.csv_file import csv_bytes

        made.files["specification.csv"] = csv_bytes(heading, found, say)
