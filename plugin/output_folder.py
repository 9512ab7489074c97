"""Replaces an earlier set with a new one, and never loses a file that is not ours.

A manifest in the folder holds the hash of each file that we wrote. A new folder is filled under
another name and appears whole. In an old one, new files are staged and swapped in by renaming;
a swap that fails is undone at once, and one that was killed is undone by the next.
A set that cannot be built again, or that was issued, moves to `superseded/` in that same swap.
"""

import contextlib
import hashlib
import json
import re
import shutil
import time
from collections.abc import Iterator, Mapping
from dataclasses import field
from pathlib import Path
from typing import Any

from design.errors import Fault, OutputError, reason_of
from design.frozen import frozen
from design.messages import message

MANIFEST = ".kmdraft.json"
SUPERSEDED = "superseded"
_STAGE = ".kmdraft-stage"
_SHELF = re.compile(rf"{SUPERSEDED}/\d+-revision-\d+", re.ASCII)
_RENAME_WAITS_S = 0.02, 0.05, 0.1, 0.25, 0.5, 1.0, 1.0
_SEAL = "result.json"  # leaves first and comes last, so it stands only beside a whole set
# All that a failed design writes.
_REPORTS = {_SEAL, *(f"report{full}.{end}" for full in ("", "-full") for end in ("html", "docx"))}
# A manifest is a file like any other, so it may name only what a build could have written.
_OUR_NAME = re.compile(r"(\w+/)?\w[\w-]*\.\w+", re.ASCII)


@frozen
class Manifest:
    hashes: dict[str, list[str]] = field(default_factory=dict)
    note: Any = None  # the writer's own record of the set
    record: Any = None  # what a revision starts from
    shelf: str = ""  # where the last set that passed its checks is, if it is not here
    revision: int = 0  # of that set

    def owns(self, name: str, data: bytes) -> bool:
        return digest(data) in self.hashes.get(name, [])

    def to_bytes(self) -> bytes:
        more = {key: value for key, value in vars(self).items() if value and key != "hashes"}
        return json.dumps({"format": 1, "files": self.hashes, **more}).encode("ascii")


def read_manifest(path: Path) -> Manifest:
    """An empty one if the file is absent or damaged."""
    try:
        stored = json.loads(path.read_bytes())
        listed = stored["files"].items()
        ours = {name: list(hashes) for name, hashes in listed if _OUR_NAME.fullmatch(name)}
    except (FileNotFoundError, NotADirectoryError):
        return Manifest()
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return Manifest()
    shelf = stored.get("shelf")
    shelf = shelf if isinstance(shelf, str) and _SHELF.fullmatch(shelf) else ""
    revision = stored["revision"] if isinstance(stored.get("revision"), int) else 0
    return Manifest(ours, stored.get("note"), stored.get("record"), shelf, revision)


def last_set(folder: Path) -> tuple[Path, Manifest]:
    """Where the folder's last set that passed its checks stands. Raises `OutputError`."""
    with reported(folder):
        _undo_swap(folder)
        known = read_manifest(folder / MANIFEST)
        if not known.shelf:
            return folder, known
        return folder / known.shelf, read_manifest(folder / known.shelf / MANIFEST)


def _next_shelf(folder: Path, revision: int) -> str:
    """A name under `superseded/` that is free. Its number gives the order, as no clock may."""
    found = (re.match(r"\d{1,6}", path.name) for path in (folder / SUPERSEDED).glob("*"))
    last = max((int(number[0]) for number in found if number), default=0)
    return f"{SUPERSEDED}/{last + 1:02}-revision-{revision}"


def publish(
    folder: Path,
    files: Mapping[str, bytes],
    *,
    force: bool,
    note: Any = None,
    manifest: str = MANIFEST,
    is_movable: bool = False,
    record: Any = None,
    has_failed: bool = False,
    revision: int = 0,
    as_built: Mapping[str, list[str]] | None = None,
) -> Path | None:
    """Gives the folder that the earlier set moved to, if it was kept.

    Raises `OutputError`, and then the folder is as it was. The earlier set is kept by a
    `revision`, and where `force` or a failed check would lose something. `as_built` has the hashes
    of those files that hold a drafter's edits, as they were without them.
    A movable folder that holds nothing but our set is exchanged for a new one as a whole.
    """
    assert all(map(_OUR_NAME.fullmatch, files)), "such a file could never be replaced"
    with reported(folder):
        known, has_edits = _cleared(folder, files, force, manifest, is_revision=bool(revision))
        holds_set = bool(known.record or known.hashes.keys() - _REPORTS)
        is_kept = has_edits or (holds_set and (has_failed or revision or known.revision))
        shelf = _next_shelf(folder, known.revision) if is_kept else ""
        hashes = {name: [digest(data)] for name, data in files.items()} | dict(as_built or {})
        new = Manifest(hashes, note, record, revision=revision)
        if has_failed:
            new = Manifest(hashes, note, None, shelf if holds_set else known.shelf, known.revision)
        ordered = {name: files[name] for name in sorted(files, key=lambda name: name == _SEAL)}
        ordered[manifest] = new.to_bytes()
        is_free = not folder.exists() and not folder.is_symlink() and folder.name != ".."
        is_whole = is_movable and not shelf and _holds_only(folder, {*known.hashes, manifest})
        if is_free or is_whole:
            try:
                _exchange(folder, ordered)
                return None
            except PermissionError:
                if is_free:
                    raise
        _swap(folder, ordered, [*known.hashes, manifest], shelf)
        return folder / shelf if shelf else None


def check_writable(folder: Path, names: list[str], *, force: bool, manifest: str) -> None:
    """Raises the `OutputError` that publishing files of these names would."""
    with reported(folder):
        _cleared(folder, dict.fromkeys(names), force, manifest)
        with _staging(folder / _STAGE):
            pass


@contextlib.contextmanager
def reported(folder: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        file = str(getattr(error, "filename", None) or folder)
        # That is how Windows refuses a file that a CAD program or Excel has open.
        is_locked = (
            isinstance(error, PermissionError)
            and _STAGE not in file
            and bool(_OUR_NAME.fullmatch(Path(file).name))
        )
        cause = message(
            "output.locked" if is_locked else "fault.unwritable", reason=reason_of(error)
        )
        raise OutputError([Fault(cause, file=str(folder) if _STAGE in file else file)]) from None


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _cleared(
    folder: Path,
    files: Mapping[str, bytes | None],
    force: bool,
    name: str,
    *,
    is_revision: bool = False,
) -> tuple[Manifest, bool]:
    """The folder's manifest, and whether an edited or a foreign file is to be displaced."""
    _undo_swap(folder)
    known = read_manifest(folder / name)
    paths = {name: folder / name for name in sorted({*files, *known.hashes})}
    parents = sorted({folder, *folder.parents, *(paths[name].parent for name in files)})
    blocked = [path for path in parents if path.exists() and not path.is_dir()]
    blocked += [folder / file for file in (*files, name) if (folder / file).is_dir()]
    faults = [Fault(message("fault.in_the_way"), file=str(path)) for path in blocked]
    edits = []
    for file, path in paths.items():
        if path.is_file():
            with path.open("rb") as stream:  # a model may be too large to hold twice
                found = hashlib.file_digest(stream, "sha256").hexdigest()
            if found not in known.hashes.get(file, []):
                new = files.get(file)
                if new is None or digest(new) != found:
                    edits.append(file)
    for file in edits if not force else ():
        if not (is_revision and file in known.hashes):
            cause = "fault.edited" if file in known.hashes else "fault.not_ours"
            faults.append(Fault(message(cause), file=str(paths[file])))
    if known.revision and not (force or is_revision):
        faults = [Fault(message("revision.is_revised", n=known.revision), file=str(folder))]
    if faults:
        raise OutputError(faults)
    return known, bool(edits)


def _files_in(folder: Path) -> list[str]:
    return [path.relative_to(folder).as_posix() for path in folder.rglob("*") if not path.is_dir()]


def _holds_only(folder: Path, names: set[str]) -> bool:
    ours = {folder / name for name in names}
    return not folder.is_symlink() and set(folder.rglob("*")) <= ours | {p.parent for p in ours}


def _write(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    _rename(source, target)


def _rename(source: Path, target: Path) -> None:
    """Windows refuses while a virus scanner or the indexer reads a new file, so we wait."""
    for wait in _RENAME_WAITS_S:
        with contextlib.suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(wait)
    source.replace(target)


@contextlib.contextmanager
def _staging(stage: Path) -> Iterator[None]:
    """An empty folder that is then removed, with those made for its sake if they stay empty."""
    made = [path for path in stage.parents if not path.exists()]
    shutil.rmtree(stage, ignore_errors=True)
    try:
        stage.mkdir(parents=True)
        yield
    finally:
        if not (stage / "undo").exists():
            shutil.rmtree(stage, ignore_errors=True)
        for path in made:
            with contextlib.suppress(OSError):
                path.rmdir()


def _exchange(folder: Path, files: Mapping[str, bytes]) -> None:
    stage = folder.with_name(f"{_STAGE}-{digest(ascii(folder.name).encode())[:8]}")
    with _staging(stage):
        _write(stage / "in", files)
        try:
            if folder.exists():
                _rename(folder, stage / "out")
            _rename(stage / "in", folder)
        finally:
            if (stage / "out").exists() and not folder.exists():
                _rename(stage / "out", folder)


def _swap(folder: Path, files: Mapping[str, bytes], earlier: list[str], shelf: str) -> None:
    stage = folder / _STAGE
    away = folder / shelf if shelf else stage / "out"
    leaving = sorted({*earlier, *files}, key=lambda name: (name != _SEAL, name))
    with _staging(stage):
        _write(stage / "in", files)
        try:
            hashes = {name: [digest(data)] for name, data in files.items()}
            (stage / "undo").write_bytes(Manifest(hashes, shelf=shelf).to_bytes())
            for name in leaving:
                if (folder / name).is_file():
                    _move(folder / name, away / name)
            for name in files:
                _move(stage / "in" / name, folder / name)
            _rename(stage / "undo", stage / "done")
        finally:
            _undo_swap(folder)
            for path in {(folder / name).parent for name in leaving if "/" in name}:
                with contextlib.suppress(OSError):
                    path.rmdir()


def _undo_swap(folder: Path) -> None:
    """Puts the earlier set back if a swap did not reach its end."""
    stage = folder / _STAGE
    if not (stage / "undo").is_file():
        return
    arriving = read_manifest(stage / "undo")
    for name in reversed(arriving.hashes):
        path, has_left = folder / name, not (stage / "in" / name).exists()
        if has_left and path.is_file() and arriving.owns(name, path.read_bytes()):
            _move(path, stage / "in" / name)
    away = folder / arriving.shelf if arriving.shelf else stage / "out"
    for name in sorted(_files_in(away), key=lambda name: name == _SEAL):
        if name.startswith(".") or not (folder / name).exists():
            _move(away / name, folder / name)
    for path in (*away.glob("*/"), away, folder / SUPERSEDED):
        with contextlib.suppress(OSError):
            path.rmdir()
    (stage / "undo").unlink()
    shutil.rmtree(stage, ignore_errors=True)
