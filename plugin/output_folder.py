"""Replaces an earlier set with a new one, and never loses a file that is not ours.

A manifest in the folder holds the hash of each file that we wrote. A new folder is filled under
another name and appears whole. In an old one, new files are staged and swapped in by renaming;
a swap that fails is undone at once, and one that was killed is undone by the next.
"""

import contextlib
import hashlib
import json
import re
import shutil
import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from design.errors import Fault, OutputError
from design.messages import message

MANIFEST = ".kmdraft.json"
_STAGE = ".kmdraft-stage"
_RENAME_WAITS_S = 0.02, 0.05, 0.1, 0.25, 0.5, 1.0, 1.0
_SEAL = "result.json"  # leaves first and comes last, so it stands only beside a whole set
# A manifest is a file like any other, so it may name only what a build could have written.
_OUR_NAME = re.compile(r"(\w+/)?\w[\w-]*\.\w+", re.ASCII)


@dataclass(frozen=True)
class Manifest:
    hashes: dict[str, list[str]] = field(default_factory=dict)
    note: Any = None  # the writer's own record of the set

    def owns(self, name: str, data: bytes) -> bool:
        return _digest(data) in self.hashes.get(name, [])

    def to_bytes(self) -> bytes:
        note = {} if self.note is None else {"note": self.note}
        return json.dumps({"format": 1, "files": self.hashes, **note}, indent=1).encode("ascii")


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
    return Manifest(ours, stored.get("note"))


def publish(
    folder: Path,
    files: Mapping[str, bytes],
    *,
    force: bool,
    note: Any = None,
    manifest: str = MANIFEST,
    is_movable: bool = False,
) -> None:
    """Raises `OutputError`, and then the folder is as it was.

    A movable folder that holds nothing but our set is exchanged for a new one as a whole.
    """
    assert all(map(_OUR_NAME.fullmatch, files)), "such a file could never be replaced"
    with _reported(folder):
        known = _cleared(folder, files, force, manifest)
        new = Manifest({name: [_digest(data)] for name, data in files.items()}, note)
        ordered = {name: files[name] for name in sorted(files, key=lambda name: name == _SEAL)}
        ordered[manifest] = new.to_bytes()
        is_free = not folder.exists() and not folder.is_symlink() and folder.name != ".."
        if is_free or (is_movable and _holds_only(folder, {*known.hashes, manifest})):
            try:
                return _exchange(folder, ordered)
            except PermissionError:
                if is_free:
                    raise
        _swap(folder, ordered, [*known.hashes, manifest])


def check_writable(folder: Path, names: list[str], *, force: bool, manifest: str) -> None:
    """Raises the `OutputError` that publishing files of these names would."""
    with _reported(folder):
        _cleared(folder, dict.fromkeys(names), force, manifest)
        with _staging(folder / _STAGE):
            pass


@contextlib.contextmanager
def _reported(folder: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        file = str(getattr(error, "filename", None) or folder)
        # That is how Windows refuses a file that a CAD program or Excel has open.
        is_locked = (
            isinstance(error, PermissionError)
            and _STAGE not in file
            and bool(_OUR_NAME.fullmatch(Path(file).name))
        )
        cause = message("output.locked" if is_locked else "fault.unwritable", reason=reason)
        raise OutputError([Fault(cause, file=str(folder) if _STAGE in file else file)]) from None


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _cleared(folder: Path, files: Mapping[str, bytes | None], force: bool, name: str) -> Manifest:
    """The folder's manifest, once it is sure that nothing stands in the way."""
    _undo_swap(folder)
    known = read_manifest(folder / name)
    paths = {name: folder / name for name in sorted({*files, *known.hashes})}
    parents = sorted({folder, *folder.parents, *(paths[name].parent for name in files)})
    blocked = [path for path in parents if path.exists() and not path.is_dir()]
    blocked += [folder / one for one in (*files, name) if (folder / one).is_dir()]
    faults = [Fault(message("fault.in_the_way"), file=str(path)) for path in blocked]
    for one, path in paths.items():
        if not force and path.is_file():
            data = path.read_bytes()
            if data != files.get(one) and not known.owns(one, data):
                cause = "fault.edited" if one in known.hashes else "fault.not_ours"
                faults.append(Fault(message(cause), file=str(path)))
    if faults:
        raise OutputError(faults)
    return known


def _files_in(folder: Path) -> list[str]:
    return [one.relative_to(folder).as_posix() for one in folder.rglob("*") if not one.is_dir()]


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
    stage = folder.with_name(f"{_STAGE}-{_digest(ascii(folder.name).encode())[:8]}")
    with _staging(stage):
        _write(stage / "in", files)
        try:
            if folder.exists():
                _rename(folder, stage / "out")
            _rename(stage / "in", folder)
        finally:
            if (stage / "out").exists() and not folder.exists():
                _rename(stage / "out", folder)


def _swap(folder: Path, files: Mapping[str, bytes], earlier: list[str]) -> None:
    stage = folder / _STAGE
    leaving = sorted({*earlier, *files}, key=lambda name: (name != _SEAL, name))
    with _staging(stage):
        _write(stage / "in", files)
        try:
            arriving = Manifest({name: [_digest(data)] for name, data in files.items()})
            (stage / "undo").write_bytes(arriving.to_bytes())
            for name in leaving:
                if (folder / name).is_file():
                    _move(folder / name, stage / "out" / name)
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
    for name in sorted(_files_in(stage / "out"), key=lambda name: name == _SEAL):
        if name.startswith(".") or not (folder / name).exists():
            _move(stage / "out" / name, folder / name)
    (stage / "undo").unlink()
    shutil.rmtree(stage, ignore_errors=True)
