"""A set as a ZIP: all that its next revision needs, and its job."""

import io
import zipfile
import zlib
from collections.abc import Collection
from pathlib import Path, PurePosixPath

from design.errors import Fault, JobError
from design.messages import message
from plugin.forms.draft import Draft
from plugin.named_files import Folder, fits
from plugin.output_folder import MANIFEST

GREATEST_MB, MOST_FILES = 512, 20_000  # unpacked
_JOB = "job/"


def packed(folder: Path, draft: Draft, left_out: Collection[str], superseded: str) -> bytes:
    """The job of an earlier set goes with that set."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(path for path in folder.rglob("*") if path.is_file()):
            name = path.relative_to(folder).as_posix()
            if name.startswith(_JOB) and superseded:
                archive.write(path, f"{superseded}/{name}")
            elif name not in left_out and not name.startswith(_JOB):
                archive.write(path, name)
        archive.writestr(f"{_JOB}job.toml", draft.text())
        for name in dict.fromkeys(draft.file_names().values()):
            if name in draft.files and Path(draft.files[name]).is_file():
                archive.write(draft.files[name], _JOB + name.replace("\\", "/"))
    return stream.getvalue()


def unpack(path: Path, out: Path) -> None:
    """Into a new folder, which no name in the archive can leave. Raises `JobError`."""
    refusal = JobError([Fault(message("revision.bad_archive", limit=GREATEST_MB))])
    folder = Folder(out, is_confined=True)
    try:
        with zipfile.ZipFile(path) as archive:
            files = [entry for entry in archive.infolist() if not entry.is_dir()]
            if (
                len(files) > MOST_FILES
                or sum(entry.file_size for entry in files) > GREATEST_MB << 20
            ):
                raise refusal
            names = {entry.filename.replace("\\", "/"): entry for entry in files}
            # An archive of an earlier kmdraft has no manifest, and is refused in its own words.
            seals = [
                name for name in names if PurePosixPath(name).name in (MANIFEST, "result.json")
            ]
            if not seals or not all(fits(name, folder) for name in names):
                raise refusal
            top = "".join(min(seals, key=lambda name: name.count("/")).rpartition("/")[:2])
            out.mkdir()
            for name, entry in names.items():
                if name.startswith(top):
                    target = folder.find(name.removeprefix(top))
                    if not fits(name.removeprefix(top), folder):
                        raise refusal
                    target.parent.mkdir(parents=True, exist_ok=True)
                    target.write_bytes(archive.read(entry))
    except (OSError, ValueError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error):
        raise refusal from None
