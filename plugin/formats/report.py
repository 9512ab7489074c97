"""The calculation report."""

from design.messages import Translator
from design.result import Result
from plugin.formats import Documents, Writer


def _add(made: Documents, result: Result, formats: set[str], say: Translator) -> None:
    from drawing.report.outline import Outline

    for name, wanted in (
        ("report", formats),
        ("report-full", {"html", "docx"} if "full" in formats else set()),
    ):
        if not wanted & {"html", "docx"}:
            continue
        report = Outline(result, say, is_full=name != "report")
        if "html" in wanted:
            from drawing.report.html_file import html_bytes

            made.files[f"{name}.html"] = html_bytes(report, say)
        if "docx" in wanted:
            from drawing.report.docx_file import docx_bytes

            made.files[f"{name}.docx"] = docx_bytes(report, say)


WRITER = Writer(_add, ("html", "docx"), ("full",), is_report=True)
