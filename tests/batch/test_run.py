"""The batch command, from a table to folders and a summary."""

import json
import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
from collections import Counter
from multiprocessing.context import SpawnProcess

import openpyxl
import pytest

import kmdraft
from design.messages import Translator
from plugin import workers
from plugin.batch.outcome import outcome_of
from plugin.cli import main
from plugin.workers import Crash, answers
from tests.jobs import ROOT, SAMPLES, SMALL, as_toml, result_json

TABLE = """name;span_m;trusses;design_load_kpa;stock;designation
Ф 1;6;3;;;=1+1
bad;6000;;;;
weak;6;;100;L50x5;
=2+2;7,5;2;;;
"""


def arguments(folder):
    table, base, out = (str(folder / name) for name in ("jobs.csv", "base.toml", "out"))
    return ["batch", table, "--base", base, "-o", out, "--only", "csv", "--lang", "en"]


def prepare(folder, table):
    (folder / "jobs.csv").write_text(table, "utf-8")
    (folder / "base.toml").write_text(as_toml(SMALL), "utf-8")


def rows(folder):
    return json.loads((folder / "out" / "summary.json").read_text("utf-8"))["rows"]


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("batch")
    prepare(folder, TABLE)
    assert main([*arguments(folder), "-j", "2"]) == 2
    return folder


@pytest.fixture
def folder(first_run, tmp_path):
    return shutil.copytree(first_run, tmp_path / "Моя папка")


def test_each_row_ends_as_its_own_build_would(first_run, tmp_path):
    assert [row["status"] for row in rows(first_run)] == ["passed", "refused", "failed", "passed"]
    assert rows(first_run)[1]["message"].startswith("row 3, column B 'span_m': 6000 is too great")
    out = first_run / "out"
    assert not (out / "bad").exists()
    assert {path.name for path in (out / "weak").glob("[!.]*")} == {"report.html", "result.json"}
    alone = kmdraft.build(SMALL | {"span_m": 7.5, "trusses": 2}, tmp_path, only="csv", lang="en")
    assert all((out / "=2+2" / one.name).read_bytes() == one.read_bytes() for one in alone.files)


def test_the_summary_adds_up_the_rows_and_holds_no_formula_of_theirs(first_run):
    ordered, masses = Counter(), []
    for name, copies in (("Ф 1", 3), ("=2+2", 2)):
        marks = result_json(first_run / "out" / name)["marks"]
        masses.append(round(copies * sum(mark["mass_of_all_kg"] for mark in marks), 1))
        for mark, part in ((one, item) for one in marks for item in one["parts"]):
            size = part["section"].replace("x", "×")
            size = f"t{size.partition('×')[2]}" if size.startswith("-") else size
            ordered[size] += copies * mark["count"] * part["count"] * part["mass_each_kg"]
    book = openpyxl.load_workbook(first_run / "out" / "summary.xlsx")
    steel = list(book["Steel order"].values)
    assert "INCOMPLETE: it covers 2 of 4 rows" in steel[0][0]
    assert {row[3]: row[4] for row in steel[2:-1]} == pytest.approx(dict(ordered))
    jobs = list(book["Jobs"].iter_rows(min_row=3, max_row=6))
    assert [row[7].value for row in jobs if row[7].value] == masses
    assert (jobs[0][3].value, jobs[3][1].value) == ("=1+1", "=2+2")
    assert "f" not in {cell.data_type for row in jobs for cell in row}
    assert jobs[2][11].value > 1 >= jobs[0][11].value


def test_a_second_run_skips_finished_rows_and_gives_the_same_summary(folder, capsys):
    before = (folder / "out" / "summary.xlsx").read_bytes()
    assert main(arguments(folder)) == 2
    assert "skipped as finished: 3" in capsys.readouterr().out
    assert (folder / "out" / "summary.xlsx").read_bytes() == before


def test_a_changed_or_incomplete_row_is_built_again_and_an_edited_one_kept(folder, capsys):
    out = folder / "out"
    prepare(folder, TABLE.replace("bad;6000;;;;\n", "").replace("Ф 1;6;3", "Ф 1;6;4"))
    (out / "=2+2" / "specification.csv").unlink()
    (out / "weak" / "report.html").write_bytes(b"mine")
    assert main([*arguments(folder), "-j", "1"]) == 1
    assert "skipped as finished: 1" in capsys.readouterr().out
    assert result_json(out / "Ф 1")["values"]["trusses"] == 4
    assert (out / "=2+2" / "specification.csv").exists()
    assert (out / "weak" / "report.html").read_bytes() == b"mine"
    assert "Edited since they were built: report.html." in rows(folder)[1]["warnings"]


def test_sets_that_no_longer_answer_to_a_row_are_pointed_out(folder, capsys):
    prepare(folder, "name;span_m\nФ 1;-6")
    assert main(arguments(folder)) == 2
    assert "neither the table nor the summary: =2+2, weak" in capsys.readouterr().out
    assert "earlier set" in rows(folder)[0]["warnings"][0]


def test_an_edited_summary_stops_the_batch_before_it_builds(folder, capsys):
    (folder / "out" / "summary.xlsx").write_bytes(b"mine")
    prepare(folder, "name;span_m\nnew;6")
    assert main(arguments(folder)) == 2
    assert "summary.xlsx" in capsys.readouterr().err
    assert not (folder / "out" / "new").exists()


@pytest.mark.parametrize("ending", ["SIGINT", "SIGKILL"])
@pytest.mark.skipif(os.name == "nt", reason="signals a process group")
def test_an_ended_run_leaves_whole_sets_and_is_taken_up_again(tmp_path, capsys, ending):
    prepare(tmp_path, "trusses\n" + "\n".join(map(str, range(1, 9))))
    command = [sys.executable, "-m", "plugin", *arguments(tmp_path), "-j", "1"]
    with subprocess.Popen(command, cwd=ROOT, stderr=subprocess.PIPE, start_new_session=True) as run:
        assert b"[1/8]" in run.stderr.readline()
        os.killpg(run.pid, getattr(signal, ending))
        assert b"Traceback" not in run.stderr.read()
    done = list((tmp_path / "out").glob("job-*"))
    assert 1 <= len(done) < 8
    assert all(len(list(one.iterdir())) == 3 for one in done)
    if ending == "SIGINT":
        assert (run.returncode, rows(tmp_path)[-1]["status"]) == (130, "not_built")
    assert main([*arguments(tmp_path), "-j", "1"]) == 0
    assert f"skipped as finished: {len(done)}" in capsys.readouterr().out


def test_a_task_that_raises_or_kills_its_process_harms_no_other():
    found = dict(answers(eval, ["1 / 0", "__import__('os')._exit(9)", "2 + 2"], 1))
    raised, died, answered = found.values()
    assert (raised.last_line, died, answered) == (
        "ZeroDivisionError: division by zero",
        Crash("exit code 9"),
        4,
    )


def test_a_worker_serves_until_it_has_leaked_enough(monkeypatch):
    monkeypatch.setattr(workers, "_GREATEST_LEAK", 10)
    tasks = [f"__import__('os').getpid(), {lost}" for lost in (0, 6, 6, 1)]
    first, second, third, fourth = (
        process for _, (process, _) in answers(eval, tasks, 1, lambda answer: answer[1])
    )
    assert first == second == third != fourth


def test_ctrl_c_while_a_worker_starts_is_not_lost(monkeypatch):
    start = SpawnProcess.start
    monkeypatch.setattr(
        SpawnProcess, "start", lambda it: (signal.raise_signal(signal.SIGINT), start(it))
    )
    with pytest.raises(KeyboardInterrupt):
        list(answers(eval, ["2 + 2"], 1))
    for child in multiprocessing.active_children():
        child.kill()
        child.join()


def test_a_flavour_of_the_model_counts_as_leaked(tmp_path, monkeypatch):
    """IfcOpenShell keeps its entities for as long as its process lives."""
    ended, end = [], workers.Worker.end
    monkeypatch.setattr(workers.Worker, "end", lambda it: (ended.append(it.leaked), end(it)))
    prepare(tmp_path, "trusses\n1")
    assert main([*arguments(tmp_path), "--only", "ifc2x3"]) == 0
    assert ended[0] > (tmp_path / "out" / "job-001" / "model-2x3.ifc").stat().st_size


def test_a_row_is_built_again_when_a_file_that_it_names_changes(tmp_path, capsys):
    prepare(tmp_path, "name;base\nown;truss-forces.toml")
    for name in ("truss-forces.toml", "truss-forces.csv"):
        shutil.copy(SAMPLES / name, tmp_path)
    assert main(arguments(tmp_path)) == 0
    with (tmp_path / "truss-forces.csv").open("ab") as stream:
        stream.write(b"\r\n")
    assert main(arguments(tmp_path)) == 0
    assert "skipped as finished: 1" not in capsys.readouterr().out


def test_a_floor_orders_what_its_specification_lists(tmp_path):
    prepare(tmp_path, f"base\n{SAMPLES / 'ribbed-floor-welded.toml'}")
    assert main([*arguments(tmp_path), "--only", "xlsx"]) == 0
    summary = openpyxl.load_workbook(tmp_path / "out" / "summary.xlsx", data_only=True)
    own = openpyxl.load_workbook(tmp_path / "out/job-001/specification.xlsx", data_only=True)
    concrete, steel = (list(sheet.values)[-1][-1] for sheet in own.worksheets[:2])
    assert list(summary["Concrete"].values)[2] == ("C25/30", pytest.approx(concrete))
    assert list(summary["Steel order"].values)[-1][-1] == pytest.approx(steel, abs=0.5)


def test_the_order_takes_in_the_steel_of_a_single_member():
    keys = {"kind": "steel_column", "steel": "С255", "section": "20К1"}
    keys |= {"length_m": 3, "force_kn": 300}
    outcome = outcome_of(kmdraft.check(keys), (), Translator("en"))
    [(material, mass)] = outcome.steel_kg
    # GOST 26020-83 gives 41.5 kg/m.
    assert (material.size, mass) == ("20К1", pytest.approx(3 * 41.5))
