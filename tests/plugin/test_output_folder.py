import contextlib
import json
from pathlib import Path

import pytest

from kmdraft import OutputError
from plugin.output_folder import MANIFEST, last_set, publish

OLD = {"sheets/01-a.dxf": b"a", "sheets/02-b.dxf": b"b", "result.json": b"old"}
NEW = {"sheets/01-c.dxf": b"c", "result.json": b"new"}
SHELF = "superseded/01-revision-0"


def shelved(files):
    return {f"{SHELF}/{name}": data for name, data in files.items()}


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture(autouse=True)
def no_waiting(monkeypatch):
    monkeypatch.setattr("time.sleep", lambda seconds: None)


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
    assert publish(folder, NEW, force=True) == folder / SHELF
    assert contents(folder) == NEW | shelved(OLD | {name: b"mine"})


@pytest.mark.parametrize("failing", range(8))
def test_a_locked_file_at_any_step_leaves_the_earlier_set(folder, monkeypatch, failing):
    rename, calls, held = Path.replace, iter(range(99)), set()

    def locked(source, target):
        if next(calls) == failing or source in held:
            held.add(source)
            raise PermissionError(13, "in use", str(source))
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(OutputError, match="in use"):
        publish(folder, NEW, force=False)
    assert contents(folder) == OLD
    held.clear()
    publish(folder, NEW, force=False)
    assert contents(folder) == NEW


@pytest.mark.parametrize("name", ["out", "new"])
def test_a_scanner_that_holds_each_file_for_a_moment_loses_nothing(folder, monkeypatch, name):
    rename, calls = Path.replace, iter(range(99))

    def scanned(source, target):
        if next(calls) % 3 < 2:
            raise PermissionError(13, "Access is denied", str(source))
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", scanned)
    publish(folder.with_name(name), NEW, force=False)
    assert contents(folder.with_name(name)) == NEW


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


class Killed(BaseException):
    pass


def killed_at(step, monkeypatch, folder, **options):
    """Nothing on the disk changes after the kill, so no clean-up takes effect."""
    calls, rename, remove = iter(range(999)), Path.replace, Path.unlink

    def dead(*_, **__):
        raise Killed

    def replace(source, target):
        if next(calls) < step:
            return rename(source, target)
        patch.setattr(Path, "unlink", dead)
        patch.setattr("shutil.rmtree", dead)
        raise Killed

    with monkeypatch.context() as patch, pytest.raises(Killed):
        patch.setattr(Path, "replace", replace)
        publish(folder, NEW, force=False, **options)
    assert Path.unlink is remove
    return {name: data for name, data in contents(folder).items() if not name.startswith(".")}


@pytest.mark.parametrize("step", range(8))
def test_a_kill_at_any_step_is_undone_by_the_next_build(folder, monkeypatch, step):
    left = killed_at(step, monkeypatch, folder)
    assert left in (OLD, NEW) or "result.json" not in left
    (folder / "report.html").write_bytes(b"mine")
    with pytest.raises(OutputError, match="did not write"):
        publish(folder, {"report.html": b"ours"}, force=False)
    assert contents(folder) == OLD | {"report.html": b"mine"}
    publish(folder, NEW, force=False)
    assert contents(folder) == NEW | {"report.html": b"mine"}


@pytest.mark.parametrize("step", range(2))
def test_a_movable_folder_is_whole_or_absent_after_a_kill(folder, monkeypatch, step):
    assert killed_at(step, monkeypatch, folder, is_movable=True) in (OLD, {})
    publish(folder, NEW, force=False, is_movable=True)
    assert contents(folder.parent) == {f"out/{name}": data for name, data in NEW.items()}


def test_a_new_folder_is_absent_after_a_kill(tmp_path, monkeypatch):
    killed_at(0, monkeypatch, tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_movable_folder_keeps_the_users_files(folder):
    (folder / "sheets" / "mine.dxf").write_bytes(b"mine")
    publish(folder, NEW, force=True, is_movable=True)
    assert contents(folder) == NEW | {"sheets/mine.dxf": b"mine"}


def test_a_file_open_in_a_windows_program_is_named(folder, monkeypatch):
    rename = Path.replace

    def locked(source, target):
        if source in (folder, folder / "sheets" / "02-b.dxf"):
            raise PermissionError(13, "The process cannot access the file", str(source))
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(OutputError, match=r"02-b\.dxf: .* if another program has it open"):
        publish(folder, NEW, force=False, is_movable=True)
    assert contents(folder) == OLD


def test_a_failed_check_keeps_the_earlier_set_once(folder):
    for text in (b"failed", b"failed again"):
        publish(folder, {"result.json": text}, force=False, has_failed=True)
        assert contents(folder) == {"result.json": text} | shelved(OLD)
        assert last_set(folder)[0] == folder / SHELF


@pytest.mark.parametrize("step", range(8))
def test_a_revision_killed_at_any_step_loses_no_edit(folder, monkeypatch, step):
    edited = OLD | {"sheets/02-b.dxf": b"mine"}
    (folder / "sheets/02-b.dxf").write_bytes(b"mine")
    assert set(edited.values()) <= set(killed_at(step, monkeypatch, folder, revision=1).values())
    assert last_set(folder)[1].revision == 0
    assert contents(folder) == edited
    publish(folder, NEW, force=False, revision=1)
    assert contents(folder) == NEW | shelved(edited)


@pytest.mark.parametrize("call", ["write_bytes", "mkdir", "replace"])
def test_a_disk_that_fills_at_any_step_of_a_revision_loses_nothing(folder, monkeypatch, call):
    real = getattr(Path, call)
    for step in range(99):
        calls = iter(range(999))

        def full(path, *arguments, calls=calls, step=step, **options):
            if next(calls) < step:
                return real(path, *arguments, **options)
            if call == "write_bytes":
                real(path, arguments[0][:9])
            raise OSError(28, "No space left on device")

        with monkeypatch.context() as patch, contextlib.suppress(OutputError):
            patch.setattr(Path, call, full)
            publish(folder, NEW, force=False, revision=1)
            break
        assert last_set(folder)[1].revision == 0
        assert contents(folder) == OLD
    assert step > 3
    assert contents(folder) == NEW | shelved(OLD)
