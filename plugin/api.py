"""`check` and `build`: what every front end calls."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from design.catalog.tables import find_name
from design.errors import Fault, JobError, refused_as
from design.job import Job
from design.kinds import design
from design.messages import LANGUAGES, Language, Message, Translator, message
from design.model.register import Register, continuing
from design.result import Result
from plugin.job_file import job_from, load_job, located
from plugin.named_files import Folder

if TYPE_CHECKING:
    from plugin.documents import Progress

JobSource = Job | Mapping[str, Any] | str | PathLike[str]


@dataclass(frozen=True)
class Build:
    result: Result
    files: tuple[Path, ...]
    warnings: tuple[Message, ...]  # the design's, then the writers'
    superseded: Path | None = None  # where the earlier set was kept

    @property
    def ok(self) -> bool:
        return self.result.ok

    @property
    def notices(self) -> list[Message]:
        """Which revision was issued, and where the earlier set went."""
        told = []
        if self.ok and self.result.revision:
            told.append(message("revision.issued", n=self.result.revision))
        if self.superseded:
            told.append(message("revision.kept", folder=str(self.superseded)))
        return told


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
    with refused_as():
        return design(job if isinstance(job, Job) else job_from(job, Folder()))


def build(
    job: JobSource,
    out: str | PathLike[str] = "out",
    *,
    only: str | Iterable[str] | None = None,
    lang: Language = "ru",
    force: bool = False,
    progress: "Progress | None" = None,
    dxf_reader: str | None = None,
    revise: str | None = None,
    permit: str = "",
    clouds: bool = False,
    workers: int = 1,
) -> Build:
    """Design a job and write its set into the folder `out`, in place of an earlier one.

    With a reason to `revise`, the set is the next revision of that one.
    Raises `JobError` or `OutputError`, and then nothing is written.
    """
    with refused_as("lang"):
        say = Translator(cast(Language, find_name(lang, LANGUAGES)))
    # `check` needs none of these.
    from drawing.tasks import start_here
    from plugin.crew import crew_of
    from plugin.documents import chosen_formats, documents, for_reader, libraries_of, usual_formats
    from plugin.output_folder import publish
    from plugin.revision import NextRevision
    from plugin.set_record import record_of

    formats, folder, following = chosen_formats(only), Path(out), None
    if revise is not None:
        following = NextRevision.of(folder, revise, permit, has_clouds=clouds)
    elif permit or clouds:
        raise JobError(
            [Fault(message("revision.not_revising"), "--clouds" if clouds else "--permit")]
        )
    earlier = following.earlier if following else None
    with crew_of(workers) as crew:
        crew.load_ahead(libraries_of(formats))
        with continuing(earlier.register if earlier else Register()):
            result = for_reader(check(job), dxf_reader)
        formats = usual_formats(result.job) if only is None else formats
        if following:
            formats.update(following.earlier.formats)
            following.refuse_another_set(result, say)
            result = replace(result, revision=following.revision.number)
        without_sheets = start_here(record_of, result, [], formats, say, earlier)
        made = documents(result, formats, say, progress, following.issue if following else None)
        record, as_built = replace(without_sheets(), sheets=made.sheets), None
    if following and result.ok:
        record, as_built = following.complete(made, record, result.job.title_block.date, say)
    kept = publish(
        folder,
        made.files,
        force=force,
        record=record.packed(),
        has_failed=not result.ok,
        revision=result.revision,
        as_built=as_built,
    )
    paths = tuple(folder / name for name in made.files)
    return Build(result, paths, (*result.warnings, *made.warnings), kept)
