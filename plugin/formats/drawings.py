"""The sheets."""

from collections.abc import Mapping, Sequence
from functools import cache, partial
from typing import TYPE_CHECKING

from design.errors import Fault, JobError
from design.job import DxfReader, Job
from design.messages import Translator, message
from design.result import Result
from drawing.tasks import start, start_last
from plugin.formats import Documents, Writer

if TYPE_CHECKING:
    from drawing.output.dxf_tags import Blank, Names, Needs
    from drawing.paper import Sheet

_LIBRARIES = {"dxf": "drawing.output.dxf", "pdf": "drawing.output.pdf"}


def _add(made: Documents, result: Result, formats: set[str], say: Translator) -> None:
    from drawing.annotation.placer import CrowdedError
    from drawing.pencil import as_wide
    from drawing.sets import sheets_of
    from drawing.sheet.history import SheetPlan
    from drawing.sheet.packing import FORMATS, DoesNotFitError
    from drawing.sheet.revising import Issue, issued

    issue, date = made.issue or Issue(), result.job.title_block.date
    office = result.job.office
    plan = SheetPlan((), office.first_sheet, office.sheet_formats, result.job.logo)
    try:
        sheets, made.sheets = issued(lambda: sheets_of(result, say), issue, date, plan)
    except (CrowdedError, DoesNotFitError) as error:
        raise JobError([Fault(message("fault.undrawable", what=as_wide(str(error))))]) from error
    sets = [sheet.set_mark for sheet in sheets]
    pairs = zip((f"sheets/{record.file}" for record in made.sheets), sheets, strict=False)
    named = dict(sorted(pairs, key=lambda pair: (sets.index(pair[1].set_mark), pair[1].number)))
    allowed = {(f.width, f.height) for f in FORMATS if f.name in office.sheet_formats}
    if allowed and (large := [n for n, s in named.items() if (s.width, s.height) not in allowed]):
        made.warnings.append(message("profile.other_formats", files=large))
    for name, add in (("dxf", _add_dxf), ("pdf", _add_pdf), ("svg", _add_svg)):
        if name in formats:
            add(made, named, result.job)


def _add_dxf(made: Documents, sheets: "Mapping[str, Sheet]", job: Job) -> None:
    """Sending ink costs a quarter of writing it, so only every other sheet is offered."""
    from drawing.output.dxf_tags import Entities, Needs, names_of

    names, reader = names_of(job.office.font, job.office.layers), job.dxf_reader
    needs = {name: Needs.of(sheet) for name, sheet in sheets.items()}
    blanks = start(_blanks, needs, reader, names)

    offered = {name: start(Entities, sheets[name].ink, names, reader) for name in [*sheets][1::2]}

    @cache
    def kept() -> dict[str, Entities]:
        own = (name for name in sheets if name not in offered)
        return {name: Entities(sheets[name].ink, names, reader) for name in own}

    def dxf_bytes(name: str) -> bytes:
        entities = kept().get(name) or offered[name]()
        return entities.in_blank(blanks()[name])

    made.pending |= {f"{name}.dxf": partial(dxf_bytes, name) for name in sheets}


def _blanks(needs: "Mapping[str, Needs]", reader: DxfReader, names: "Names") -> "dict[str, Blank]":
    """As one task, so that only one process loads the library."""
    from drawing.output.dxf import blank

    blanks = {need: blank(need, reader, names) for need in set(needs.values())}
    return {name: blanks[need] for name, need in needs.items()}


def _add_pdf(made: Documents, sheets: "Mapping[str, Sheet]", job: Job) -> None:
    task = start_last(_pdf, list(sheets.values()))

    def pdf_bytes() -> bytes:
        content, letters = task()
        if letters:
            made.warnings.append(message("warn.missing_letters", letters=letters))
        return content

    made.pending["sheets.pdf"] = pdf_bytes


def _pdf(sheets: "Sequence[Sheet]") -> tuple[bytes, list[str]]:
    from drawing.output.pdf import missing_letters, pdf_bytes

    return pdf_bytes(sheets), missing_letters(sheets)


def _add_svg(made: Documents, sheets: "Mapping[str, Sheet]", job: Job) -> None:
    from drawing.output.svg import sheet_svg

    made.files |= {
        f"{name}.svg": sheet_svg(sheet).encode("utf-8") for name, sheet in sheets.items()
    }


WRITER = Writer(_add, ("dxf", "pdf"), ("svg",), libraries=_LIBRARIES, effort=20)
