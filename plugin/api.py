"""`check` and `build`: what every front end calls."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, cast

from design.catalog.tables import find_name
from design.errors import Fault, JobError, RefusedError
from design.job import Job
from design.kinds import design
from design.messages import LANGUAGES, Language, Message, Translator
from design.result import Result
from plugin.documents import Progress, chosen_formats, documents, for_reader
from plugin.job_file import job_from, load_job, located
from plugin.named_files import Folder
from plugin.output_folder import publish

JobSource = Job | Mapping[str, Any] | str | PathLike[str]


@dataclass(frozen=True)
class Build:
    result: Result
    files: tuple[Path, ...]
    warnings: tuple[Message, ...]  # the design's, then the writers'

    @property
    def ok(self) -> bool:
        return self.result.ok


def check(job: JobSource) -> Result:
    """Design a job: a loaded one, a mapping of its keys, or the path of its file.

    A failed check is a result with `ok` false. Bad input raises `JobError`.
    """
    if isinstance(job, str | PathLike):
        loaded = load_job(job)
        try:
            return check(loaded)
        except JobError as error:
            raise located(error, job) from None
    try:
        return design(job if isinstance(job, Job) else job_from(job, Folder()))
    except RefusedError as refusal:
        raise JobError([Fault(refusal.cause)]) from None


def build(
    job: JobSource,
    out: str | PathLike[str] = "out",
    *,
    only: str | Iterable[str] | None = None,
    lang: Language = "ru",
    force: bool = False,
    progress: Progress | None = None,
    dxf_reader: str | None = None,
) -> Build:
    """Design a job and write its set into the folder `out`, in place of an earlier one.

    Raises `JobError` or `OutputError`, and then nothing is written.
    """
    try:
        say = Translator(cast(Language, find_name(lang, LANGUAGES)))
    except RefusedError as refusal:
        raise JobError([Fault(refusal.cause, "lang")]) from None
    formats = chosen_formats(only)
    result = for_reader(check(job), dxf_reader)
    made = documents(result, formats, say, progress)
    publish(Path(out), made.files, force=force)
    paths = tuple(Path(out) / name for name in made.files)
    return Build(result, paths, (*result.warnings, *made.warnings))
