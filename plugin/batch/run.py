"""Builds the rows that are not finished yet, and writes the summary.

Workers make a row's files in memory and only this process writes them, so a worker can be ended
at any moment. A row's manifest holds its outcome, and a digest of all that its files depend on.
"""

import contextlib
import hashlib
import json
from collections.abc import Callable, Iterable
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from design.errors import Fault, JobError, KmdraftError, OutputError
from design.frozen import frozen
from design.messages import LANGUAGES, Language, Translator, message
from plugin import api
from plugin.batch import summary
from plugin.batch.jobs import RowJob
from plugin.batch.outcome import FAILED, REFUSED, Outcome, outcome_of
from plugin.documents import documents, for_reader, usual_formats
from plugin.job_file import job_and_files, job_from
from plugin.named_files import Folder
from plugin.output_folder import MANIFEST, check_writable, publish, read_manifest
from plugin.set_record import record_of
from plugin.workers import Crash, answers

_BATCH_MANIFEST = ".kmdraft-batch.json"
_OUTCOME = TypeAdapter(Outcome)
# IfcOpenShell 0.9 never frees an entity, not even with its file. It makes the model's flavours.
_FLAVOUR, _LEAK_PER_BYTE = "model-*.ifc", 7

# Told of each row once its outcome is known, and whether an earlier run had finished it.
Report = Callable[[RowJob, Outcome, bool], None]
_Built = tuple[Outcome, dict[str, bytes], str]  # with its files and its record


@frozen
class Order:
    """What is asked of every row."""

    out: Path
    formats: frozenset[str]  # none for those that each row usually gets
    lang: Language = "ru"
    force: bool = False
    dxf_reader: str | None = None  # in place of the rows' own


@frozen
class _Task:
    index: int
    keys: dict[str, Any]
    folder: Folder
    order: Order


def run_batch(jobs: list[RowJob], order: Order, workers: int, report: Report) -> list[Outcome]:
    """Raises `OutputError` if the summary cannot be written. Ctrl-C still writes it."""
    check_writable(order.out, summary.FILES, force=order.force, manifest=_BATCH_MANIFEST)
    outcomes: dict[int, Outcome] = {}
    digests: dict[int, str] = {}

    def settle(index: int, outcome: Outcome, was_finished: bool = False) -> None:
        if jobs[index].is_bare:
            outcome = outcome.warned(message("batch.bare", name=jobs[index].name).text(order.lang))
        outcomes[index] = outcome
        report(jobs[index], outcome, was_finished)

    for index, job in enumerate(jobs):
        try:
            digest = _digest(job, index + 1, order)
        except JobError as error:
            settle(index, _refusal(job, error.faults, order))
            continue
        if not order.force and (earlier := _finished(order.out / job.name, digest, order)):
            settle(index, earlier, True)
        else:
            digests[index] = digest
    tasks = [_Task(index, jobs[index].keys, jobs[index].folder, order) for index in digests]
    try:
        with contextlib.closing(answers(_build, tasks, workers, _leak)) as finished:
            for task, answer in finished:
                settle(task.index, _store(jobs[task.index], answer, digests[task.index], order))
    finally:
        rows = [(job, outcomes.get(index)) for index, job in enumerate(jobs)]
        files = summary.files(rows, Translator(order.lang))
        publish(order.out, files, force=order.force, manifest=_BATCH_MANIFEST)
    return [outcomes[index] for index in range(len(jobs))]


def stray_sets(jobs: list[RowJob], out: Path) -> list[str]:
    """Folders with a set that no row names."""
    names = {job.name.casefold() for job in jobs}
    found = (path.parent.name for path in out.glob(f"*/{MANIFEST}"))
    return sorted(name for name in found if name.casefold() not in names)


def _build(task: _Task) -> _Built | KmdraftError:
    say = Translator(task.order.lang)
    try:
        result = api.check(job_from(task.keys, task.folder).in_row(task.index + 1))
        formats = set(task.order.formats) or usual_formats(result.job)
        made = documents(for_reader(result, task.order.dxf_reader), formats, say)
    except KmdraftError as error:
        return error
    outcome = outcome_of(result, tuple(map(say, (*result.warnings, *made.warnings))), say)
    return outcome, made.files, record_of(result, made.sheets, formats, say).packed()


def _leak(answer: _Built | KmdraftError) -> int:
    if isinstance(answer, KmdraftError):
        return 0
    written = sum(len(data) for name, data in answer[1].items() if fnmatchcase(name, _FLAVOUR))
    return _LEAK_PER_BYTE * written


def _store(
    job: RowJob,
    answer: _Built | KmdraftError | Crash,
    digest: str,
    order: Order,
) -> Outcome:
    if isinstance(answer, Crash):
        return _refusal(job, [Fault(message("batch.crash", details=answer.last_line))], order)
    if isinstance(answer, KmdraftError):
        return _refusal(job, answer.faults, order)
    outcome, files, record = answer
    note = {"digest": digest, "outcome": _OUTCOME.dump_python(outcome, mode="json")}
    try:
        kept = publish(
            order.out / job.name,
            files,
            force=order.force,
            note=note,
            is_movable=True,
            record=record,
            has_failed=outcome.status == FAILED,
        )
    except OutputError as error:
        return _refusal(job, error.faults, order)
    if kept:
        return outcome.warned(message("revision.kept", folder=str(kept)).text(order.lang))
    return outcome


def _refusal(job: RowJob, faults: Iterable[Fault], order: Order) -> Outcome:
    causes = [fault.cause for fault in job.located(faults)]
    verdict = {lang: "\n".join(cause.text(lang) for cause in causes) for lang in LANGUAGES}
    is_stale = job.keys and (order.out / job.name / MANIFEST).exists()
    warnings = (message("batch.stale").text(order.lang),) if is_stale else ()
    return Outcome(REFUSED, verdict, job.keys.get("kind", ""), warnings=warnings)


def _finished(folder: Path, digest: str, order: Order) -> Outcome | None:
    """The outcome of an earlier run of the same job, if none of its files is missing."""
    try:
        manifest = read_manifest(folder / MANIFEST)
        if manifest.note["digest"] != digest:
            return None
        outcome = _OUTCOME.validate_python(manifest.note["outcome"])
        names = manifest.hashes
        edited = [name for name in names if not manifest.owns(name, (folder / name).read_bytes())]
    except (OSError, ValueError, KeyError, TypeError):
        return None
    warning = message("batch.edited", files=edited).text(order.lang)
    return outcome.warned(warning) if edited else outcome


def _digest(job: RowJob, row: int, order: Order) -> str:
    """Raises `JobError` for a row that is not a valid job."""
    if job.faults:
        raise JobError(job.faults)
    valid, files = job_and_files(job.keys, job.folder)
    valid = valid.in_row(row)
    inputs = [_program_digest(), valid.model_dump_json(), sorted(order.formats), order.lang]
    inputs.append(sorted(valid.model_fields_set & {"code"}))  # even the default changes a floor
    inputs.append(order.dxf_reader or "")
    for path in files.values():
        with contextlib.suppress(OSError):  # the build will say why
            if path.is_file():
                with path.open("rb") as stream:
                    inputs.append(hashlib.file_digest(stream, "sha256").hexdigest())
    return hashlib.sha256(json.dumps(inputs).encode("ascii")).hexdigest()


@cache
def _program_digest() -> str:
    """Another kmdraft may design another structure, whatever its version says."""
    root, digest = Path(__file__).parents[2], hashlib.sha256()
    for package in ("design", "drawing", "ifc_export", "plugin"):
        for path in sorted((root / package).rglob("*")):
            if path.suffix in (".py", ".toml", ".csv", ".css"):
                digest.update(path.read_bytes())
    return digest.hexdigest()
