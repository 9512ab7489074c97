"""The calculation report."""

from functools import cache
from typing import TYPE_CHECKING

from design.messages import Translator
from design.result import Result
from drawing.tasks import start_here
from plugin.formats import Documents, Writer

if TYPE_CHECKING:
    from drawing.report.outline import Outline

_KINDS = "html", "docx"


def _add(made: Documents, result: Result, formats: set[str], say: Translator) -> None:
    @cache
    def outline(is_full: bool) -> "Outline":
        from drawing.report.outline import Outline

        return Outline(result, say, is_full=is_full)

    def file_bytes(kind: str, is_full: bool) -> bytes:
        if kind == "html":
            from drawing.report.html_file import html_bytes

            return html_bytes(outline(is_full), say)
        from drawing.report.docx_file import docx_bytes

        return docx_bytes(outline(is_full), say)

    for name, wanted in (("report", formats), ("report-full", _KINDS if "full" in formats else ())):
        for kind in (kind for kind in _KINDS if kind in wanted):
            made.pending[f"{name}.{kind}"] = start_here(file_bytes, kind, is_full=name != "report")


WRITER = Writer(_add, _KINDS, ("full",), is_report=True, effort=0)
