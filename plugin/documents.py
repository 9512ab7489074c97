"""Turns a result into the files of a set, in memory, through the modules of `plugin.formats`."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from design.catalog.tables import find_name
from design.errors import Fault, JobError, RefusedError, refused_as
from design.job import DXF_READERS, Job
from design.messages import Translator, entry
from design.result import Result
from drawing.tasks import CREW, Crew, start_here
from plugin import formats as known
from plugin.discovery import modules_of
from plugin.formats import Documents, Writer, libraries_for

if TYPE_CHECKING:
    from drawing.sheet.revising import Issue

# Told the name of the format about to be written, and the share of the writing that is done.
Progress = Callable[[str, float], None]

# Writers on request come last, since they may start from the others' files.
_WRITERS: list[Writer] = sorted(
    (module.WRITER for module in modules_of(known)), key=lambda writer: not writer.by_default
)
DEFAULT_FORMATS = (
    *dict.fromkeys(name for writer in _WRITERS for name in writer.by_default),
    "json",
)
FORMATS = (
    *DEFAULT_FORMATS,
    *dict.fromkeys(name for writer in _WRITERS for name in writer.on_request),
)
_GROUPS = {"default": DEFAULT_FORMATS, "all": FORMATS}
CHOICES = (*FORMATS, *_GROUPS)


def chosen_formats(only: str | Iterable[str] | None, key: str = "--only") -> set[str]:
    if only is None:
        return set(DEFAULT_FORMATS)
    formats, faults = set[str](), []
    for name in only.split(",") if isinstance(only, str) else only:
        try:
            found = find_name(name, CHOICES)
            formats.update(_GROUPS.get(found, [found]))
        except RefusedError as refusal:
            faults.append(Fault(refusal.cause, key))
    if faults:
        raise JobError(faults)
    return formats


def usual_formats(job: Job) -> set[str]:
    """What is written unless something else is asked for."""
    return chosen_formats(job.office.formats or None, "office.formats")


def libraries_of(formats: Collection[str]) -> list[str]:
    """Those that helpers may load while the structure is designed."""
    known = (pair for writer in _WRITERS for pair in writer.libraries.items())
    return [module for name, module in known if name in formats]


def for_reader(result: Result, dxf_reader: str | None) -> Result:
    """With that reader of the DXF, if one is named, in place of the job's."""
    if dxf_reader is None:
        return result
    with refused_as("dxf_reader"):
        chosen = {"dxf_reader": find_name(dxf_reader, DXF_READERS)}
    return replace(result, job=result.job.model_copy(update=chosen))


def writing_words(name: str, say: Translator) -> str:
    """For a user who waits for this format."""
    return say(f"ui.writing_{name}" if entry(f"ui.writing_{name}") else "ui.writing")


def documents(
    result: Result,
    formats: set[str],
    say: Translator,
    progress: Progress | None = None,
    issue: "Issue | None" = None,
) -> Documents:
    """A failed design gets its result and its report, whatever was asked for, and no drawings."""
    made = Documents(issue=issue)
    if not result.ok:
        formats = {*formats, "html"}
    crew, repeats = CREW.get() or Crew(), result.model and result.model.repeats
    if repeats:
        crew.work_alone()

    def effort(writer: Writer) -> int:
        return writer.effort + (writer.effort_per_block * len(repeats.blocks) if repeats else 0)

    writers = [
        (writer, wanted)
        for writer in sorted(_WRITERS, key=lambda writer: effort(writer) > 0)
        if (result.ok or writer.is_report)
        and (
            wanted := [name for name in (*writer.by_default, *writer.on_request) if name in formats]
        )
    ]
    efforts = [effort(writer) for writer, _ in writers]
    told = 0.0

    def tell(index: int, share_of_own: float) -> None:
        nonlocal told
        told = max(
            told, (sum(efforts[:index]) + efforts[index] * share_of_own) / (sum(efforts) + 1)
        )
        if progress:
            progress(writers[index][1][0], told)

    crew.watch = lambda: made.tell(crew.share_done)
    as_json = start_here(result.to_json, say.lang)
    for index, (writer, wanted) in enumerate(writers):
        tell(index, 0)
        made.tell = partial(tell, index)
        with libraries_for(wanted):
            writer.add(made, result, set(wanted), say)
    written = as_json().encode("utf-8")
    made.collect()
    made.files["result.json"] = written
    return made
