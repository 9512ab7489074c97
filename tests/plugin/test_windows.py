"""What Windows does differently, acted out."""

import errno
import io
import json
import os
import sys
import tomllib

import pytest

from plugin import terminal
from plugin.cli import main
from plugin.starter import starter_job
from tests.jobs import SMALL, as_toml


@pytest.fixture
def job(tmp_path):
    (tmp_path / "job.toml").write_text(as_toml(SMALL), "utf-8")
    return str(tmp_path / "job.toml")


def redirected(monkeypatch, code_page, write):
    """The text that PowerShell takes from its pipe."""
    reading, writing = os.pipe()
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    with monkeypatch.context() as patch, os.fdopen(writing, "w", encoding="cp1251") as pipe:
        patch.setattr(terminal, "_console_code_page", lambda: code_page)
        patch.setattr(sys, "stdout", pipe)
        patch.setattr(sys, "stderr", io.StringIO())
        terminal.prepare_streams()
        write()
    with os.fdopen(reading, "rb") as pipe:
        return pipe.read().decode(f"cp{code_page}")


@pytest.mark.parametrize("code_page", [866, 437, 65001])
def test_a_starter_job_survives_redirection(monkeypatch, code_page):
    text = redirected(monkeypatch, code_page, lambda: main(["new", "truss", "--lang", "ru"]))
    assert tomllib.loads(text) == tomllib.loads(starter_job("truss"))
    assert ("Пролёт" in text) == (code_page != 437)


def test_json_and_messages_survive_redirection(monkeypatch):
    words = {"mark": "Ф1 ∟ λ̄ 𝜑"}
    document = json.dumps(words, ensure_ascii=False)
    assert json.loads(redirected(monkeypatch, 866, lambda: terminal.emit_json(document))) == words
    assert redirected(monkeypatch, 866, lambda: terminal.show(["Ферма"])).strip() == "Ферма"


def test_a_closed_pipe_is_no_error(monkeypatch, tmp_path, job):
    class Closed(io.FileIO):
        is_refusing = True

        def write(self, data):
            if self.is_refusing:
                raise OSError(errno.EINVAL, "Invalid argument")
            return len(data)

    with io.TextIOWrapper(pipe := Closed(tmp_path / "pipe", "w"), "utf-8") as stream:
        monkeypatch.setattr(sys, "stdout", stream)
        status = main(["check", job])
        pipe.is_refusing = False
    assert status == 0


def test_a_missing_runtime_library_is_named(monkeypatch, tmp_path, job, capsys):
    monkeypatch.setitem(sys.modules, "ifc_export.writer", None)
    assert main(["build", job, "-o", str(tmp_path / "out"), "--only", "ifc"]) == 2
    assert "MSVCP140.dll" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
