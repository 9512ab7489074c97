"""Replaces an earlier set with a new one, and never loses a file that is not ours.

A manifest in the folder holds the hash of each file that we wrote. New files are staged beside
the old ones and swapped in by renaming; a failed swap is undone.
"""

import contextlib
import hashlib
import json
import re
import shutil
from collections.abc import Mapping
from pathlib import Path

from design.errors import Fault, OutputError
from design.messages import message

MANIFEST = ".kmdraft.json"
_STAGE = ".kmdraft-stage"
# A manifest is a file like any other, so it may name only what a build could have written.
_OUR_NAME = re.compile(r"(\w+/)?\w[\w-]*\.\w+", re.ASCII)

Hashes = dict[str, list[str]]


def publish(folder: Path, files: Mapping[str, bytes], *, force: bool) -> None:
    """Raises `OutputError`, and then the folder is as it was."""
    try:
        known = _read_manifest(folder)
        if faults := _conflicts(folder, files, known, force):
            raise OutputError(faults)
        _swap(folder, files, known)
    except OSError as error:
        cause = message("fault.unwritable", reason=error.strerror or str(error))
        raise OutputError([Fault(cause, file=str(error.filename or folder))]) from None


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _read_manifest(folder: Path) -> Hashes:
    try:
        listed = json.loads((folder / MANIFEST).read_text("utf-8"))["files"]
        return {name: list(hashes) for name, hashes in listed.items() if _OUR_NAME.fullmatch(name)}
    except (FileNotFoundError, NotADirectoryError, ValueError, KeyError, TypeError, AttributeError):
        return {}


def _conflicts(folder: Path, files: Mapping[str, bytes], known: Hashes, force: bool) -> list[Fault]:
    paths = {name: folder / name for name in sorted({*files, *known})}
    parents = sorted({folder, *(paths[name].parent for name in files)})
    blocked = [path for path in parents if path.exists() and not path.is_dir()]
    blocked += [paths[name] for name in files if paths[name].is_dir()]
    faults = [Fault(message("fault.in_the_way"), file=str(path)) for path in blocked]
    for name, path in paths.items():
        if not force and path.is_file():
            data = path.read_bytes()
            if data != files.get(name) and _digest(data) not in known.get(name, []):
                cause = "fault.edited" if name in known else "fault.not_ours"
                faults.append(Fault(message(cause), file=str(path)))
    return faults


def _swap(folder: Path, files: Mapping[str, bytes], known: Hashes) -> None:
    stage = folder / _STAGE
    created = [path for path in (folder, *folder.parents) if not path.exists()]
    new = {name: [_digest(data)] for name, data in files.items()}
    # If we are killed halfway, this manifest still owns the files of both sets.
    both = {name: [*known.get(name, []), *new.get(name, [])] for name in sorted({*known, *new})}
    moves: list[tuple[Path, Path]] = []

    def move(source: Path, target: Path) -> None:
        target.parent.mkdir(parents=True, exist_ok=True)
        source.replace(target)
        moves.append((target, source))

    try:
        shutil.rmtree(stage, ignore_errors=True)
        for name, data in {**files, "both": _manifest(both), "new": _manifest(new)}.items():
            (stage / "in" / name).parent.mkdir(parents=True, exist_ok=True)
            (stage / "in" / name).write_bytes(data)
        if (folder / MANIFEST).is_file():
            move(folder / MANIFEST, stage / "out" / MANIFEST)
        move(stage / "in" / "both", folder / MANIFEST)
        for name in both:
            if (folder / name).is_file():
                move(folder / name, stage / "out" / name)
        for name in files:
            move(stage / "in" / name, folder / name)
        (stage / "in" / "new").replace(folder / MANIFEST)
    except BaseException:
        for source, target in reversed(moves):
            source.replace(target)
        _tidy(folder, both, created)
        raise
    _tidy(folder, both, [])


def _manifest(hashes: Hashes) -> bytes:
    return json.dumps({"format": 1, "files": hashes}, indent=1).encode("ascii")


def _tidy(folder: Path, names: Hashes, created: list[Path]) -> None:
    """Remove the stage, and those of our folders that are empty."""
    shutil.rmtree(folder / _STAGE, ignore_errors=True)
    for path in [*{(folder / name).parent for name in names if "/" in name}, *created]:
        with contextlib.suppress(OSError):
            path.rmdir()
