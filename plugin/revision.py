"""The next revision of the set in a folder."""

import re
from dataclasses import replace
from pathlib import Path

from design.errors import Fault, JobError, OutputError, RefusedError, refused_as
from design.frozen import frozen
from design.job import plain_text
from design.messages import Translator, message
from design.result import Result
from drawing.report.changes import Revision, SheetEdits, changes_html
from drawing.sheet.history import IssuedSheet
from drawing.sheet.revising import Issue
from plugin.formats import Documents
from plugin.output_folder import Manifest, digest, last_set, reported
from plugin.set_record import SetRecord, unpacked

GREATEST_REASON, GREATEST_PERMIT = 500, 8
_SHEET = re.compile(r"sheets/(.+)\.dxf")


@frozen
class NextRevision:
    folder: Path  # where the earlier set stands
    manifest: Manifest
    earlier: SetRecord
    revision: Revision
    has_clouds: bool

    @classmethod
    def of(cls, out: Path, reason: str, permit: str, *, has_clouds: bool) -> "NextRevision":
        """Raises `KmdraftError`, with the way forward, unless the folder can be revised."""
        reason = _text(reason, "--revise", GREATEST_REASON)
        permit = _text(permit, "--permit", GREATEST_PERMIT)
        if not reason:
            raise JobError([Fault(message("revision.no_reason"), "--revise")])
        folder, manifest = last_set(out)
        if (earlier := unpacked(manifest.record)) is None:
            is_set = manifest.hashes or (folder / "result.json").exists()
            cause = "revision.no_record" if is_set else "revision.no_set"
            raise OutputError([Fault(message(cause), file=str(folder))])
        revision = Revision(len(earlier.revisions) + 1, reason, permit)
        return cls(folder, manifest, earlier, revision, has_clouds)

    @property
    def issue(self) -> Issue:
        return Issue(
            self.earlier.sheets, self.revision.number, self.revision.permit, self.has_clouds
        )

    def refuse_another_set(self, result: Result, say: Translator) -> None:
        """GOST R 21.101-2026, 7.1.2: a change keeps the designation. The GlobalIds rest on it."""
        faults = [
            Fault(message("revision.differs", earlier=earlier, given=given), key)
            for key, earlier, given in (
                ("kind", self.earlier.kind, result.kind),
                (
                    "title_block.designation",
                    self.earlier.designation,
                    result.job.title_block.designation,
                ),
                ("--lang", self.earlier.lang, say.lang),
            )
            if earlier != given
        ]
        if faults:
            raise JobError(faults)

    def complete(
        self, made: Documents, record: SetRecord, date: str, say: Translator
    ) -> tuple[SetRecord, dict[str, list[str]]]:
        """Puts the drafter's work and `changes.html` among the files.

        Gives the record to store, and each sheet's hash as it is without that work.
        """
        revisions = [*record.revisions, replace(self.revision, date=date)]
        as_built: dict[str, list[str]] = {}
        edits = []
        by_file = {sheet.file: sheet for sheet in made.sheets}
        with reported(self.folder):
            for name in self.manifest.hashes:
                if not (self.folder / name).is_file():
                    continue
                data = (self.folder / name).read_bytes()
                is_edited = not self.manifest.owns(name, data)
                sheet = by_file.get(found[1]) if (found := _SHEET.fullmatch(name)) else None
                if sheet and not sheet.action_in(self.revision.number):
                    made.files[name], as_built[name] = data, self.manifest.hashes[name]
                    if is_edited:
                        edits.append(SheetEdits(name, [message("revision.edits_kept")]))
                elif sheet and is_edited:
                    if name in made.files:
                        as_built[name] = [digest(made.files[name])]
                    edits.append(self._carry(made, name, data, sheet))
                elif is_edited:
                    edits.append(SheetEdits(name, left=[message("revision.file_left")]))
        if left := [edit.file for edit in edits if edit.left]:
            made.warnings.append(message("revision.not_carried", files=left))
        contents = self.earlier.contents, record.contents
        made.files["changes.html"] = changes_html(
            say, record.designation, revisions, made.sheets, contents, edits
        )
        return replace(record, revisions=revisions), as_built

    def _carry(self, made: Documents, name: str, edited: bytes, sheet: IssuedSheet) -> SheetEdits:
        from drawing.output.hand_edits import carry

        earlier = next(old for old in self.earlier.sheets if old.file == sheet.file)
        found = carry(edited, earlier.traces, self.earlier.layers, made.files.get(name))
        told = [
            message("revision.layer_carried", layer=layer, count=count)
            for layer, count in found.carried.items()
        ]
        if found.dxf:
            made.files[name] = found.dxf
            is_resized = earlier.size != sheet.size
            told.append(message("revision.resized" if is_resized else "revision.check_places"))
        return SheetEdits(name, told or [message("revision.nothing_carried")], found.left)


def _text(given: str, key: str, greatest: int) -> str:
    with refused_as(key):
        if len(given) > greatest:
            raise RefusedError(message("fault.too_long", limit=greatest))
        return str(plain_text(given))
