import json
from pathlib import Path

import pytest

from kmdraft import OutputError
from plugin.output_folder import MANIFEST, publish

OLD = {"sheets/01-a.dxf": b"a", "sheets/02-b.dxf": b"b", "result.json": b"old"}
NEW = {"sheets/01-c.dxf": b"c", "result.json": b"new"}


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def folder(tmp_path):
    publish(tmp_path / "out", OLD, force=False)
    return tmp_path / "out"


def test_stale_files_go_and_the_users_stay(folder):
    (folder / "sheets" / "mine.dxf").write_bytes(b"mine")
    publish(folder, NEW, force=False)
    assert contents(folder) == NEW | {"sheets/mine.dxf": b"mine"}


@pytest.mark.parametrize(
    ("name", "words"), [("sheets/02-b.dxf", "edited"), ("sheets/01-c.dxf", "did not write")]
)
def test_an_edited_or_foreign_file_stops_the_build_unless_forced(folder, name, words):
    (folder / name).write_bytes(b"mine")
    with pytest.raises(OutputError, match=words):
        publish(folder, NEW, force=False)
    assert contents(folder) == OLD | {name: b"mine"}
    publish(folder, NEW, force=True)
    assert contents(folder) == NEW


@pytest.mark.parametrize("failing", range(8))
def test_a_locked_file_at_any_step_leaves_the_earlier_set(folder, monkeypatch, failing):
    rename, calls = Path.replace, iter(range(99))

    def locked(source, target):
        if next(calls) == failing:
            raise PermissionError(13, "in use", str(source))
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(OutputError, match="in use"):
        publish(folder, NEW, force=False)
    assert contents(folder) == OLD
    publish(folder, NEW, force=False)
    assert contents(folder) == NEW


def test_a_full_disk_leaves_no_new_folder(tmp_path, monkeypatch):
    def full(path, data):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", full)
    with pytest.raises(OutputError, match="No space"):
        publish(tmp_path / "new" / "out", NEW, force=False)
    assert not list(tmp_path.iterdir())


def test_a_manifest_cannot_reach_outside_its_folder(folder):
    (folder.parent / "other.txt").write_bytes(b"a")
    manifest = json.loads((folder / MANIFEST).read_text())
    manifest["files"]["../other.txt"] = manifest["files"]["sheets/01-a.dxf"]
    (folder / MANIFEST).write_text(json.dumps(manifest))
    publish(folder, NEW, force=True)
    assert (folder.parent / "other.txt").exists()


def test_a_file_in_place_of_the_folder_is_refused(tmp_path):
    (tmp_path / "out").write_bytes(b"mine")
    with pytest.raises(OutputError, match="a file where a folder must"):
        publish(tmp_path / "out", NEW, force=True)
