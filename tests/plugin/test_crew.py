import multiprocessing
import os
import time

import pytest

import kmdraft
from drawing import pencil
from drawing.paper import Block, Text
from drawing.tasks import start, start_here, start_last
from plugin.crew import crew_of
from tests.jobs import ROOT


def process_of(shared, pause):
    time.sleep(pause)
    return os.getpid(), id(shared)


def fails_elsewhere(home, manner):
    if os.getpid() != home and manner == "dies":
        os._exit(3)
    if os.getpid() != home or manner == "always":
        raise ValueError(manner)
    return manner


def taken_by_a_helper(crew, task):
    while task in crew._waiting:
        time.sleep(0.02)
    return task


def test_a_helper_gets_what_tasks_share_once_and_its_failures_cost_nothing():
    shared, home = [1, 2], os.getpid()
    with crew_of(2) as crew:
        tasks = [start(process_of, shared, 0) for _ in range(3)]
        taken_by_a_helper(crew, tasks[-1])
        ((process, _),) = {task() for task in tasks}
        assert process != home
        with pytest.raises(ValueError, match="always"):
            taken_by_a_helper(crew, start(fails_elsewhere, home, "always"))()
        for manner in ("raises", "dies"):
            assert taken_by_a_helper(crew, start(fails_elsewhere, home, manner))() == manner
        assert start(process_of, shared, 0)()[0] == home
    assert not multiprocessing.active_children()


def test_a_task_that_can_wait_is_taken_after_those_started_later():
    with crew_of(2) as crew, crew_of(4) as inner:
        assert inner is crew and len(multiprocessing.active_children()) == 1
        last = start_last(time.monotonic_ns)
        pressing = taken_by_a_helper(crew, start(time.monotonic_ns))
        assert last in crew._waiting
        assert pressing() <= taken_by_a_helper(crew, last)()


def test_what_cannot_be_sent_is_done_while_tasks_still_wait_for_a_helper():
    done = []
    with crew_of(2):
        tasks = [start(process_of, None, 0) for _ in range(2)]
        chore = start_here(lambda: done.append(os.getpid()))
        assert not done
        tasks[0]()
        assert done == [os.getpid()]
        chore()
    assert len(done) == 1


def test_bytes_do_not_depend_on_the_number_of_cores(tmp_path):
    job, built, shares = ROOT / "samples" / "truss-15m.toml", [], []
    for workers in (1, 3):
        folder, tell = tmp_path / str(workers), lambda _, share: shares.append(share)
        shares.clear()
        files = kmdraft.build(job, folder, only="dxf,ifc", workers=workers, progress=tell).files
        built.append([(path.relative_to(folder), path.read_bytes()) for path in files])
        assert shares == sorted(shares) and 0.5 < shares[-1] < 1 and len(set(shares)) > 5
    assert built[0] == built[1]
    assert not any("\ue010".encode() in content for _, content in built[0])


def test_a_build_is_cancelled_from_its_progress_and_leaves_nothing(tmp_path):
    def cancel(_, share):
        if share:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        kmdraft.build(ROOT / "samples/truss-15m.toml", tmp_path / "out", workers=2, progress=cancel)
    assert not list(tmp_path.iterdir()) and not multiprocessing.active_children()


def test_pencilled_numbers_run_on_through_a_sheet():
    first, second = ([pencil.pencilled("cut", mark, n) for n in (0, 3)] for mark in ("К1", "К1:3"))
    detail, weld = pencil.pencilled("detail", "К1", 1), pencil.pencilled("weld", "Н1-6")
    strings = [first[1], first[0], f"{second[0]}-{second[0]}", second[1], detail, f"4№{weld}"]
    write = pencil.pen(strings, pencil.ON_EACH_SHEET)
    assert list(map(write, strings)) == ["2", "1", "3-3", "4", "А", "4№1"]


def test_a_long_number_is_squeezed_into_its_pencilled_room():
    cut = pencil.pencilled("cut", "1")
    block = Block.of([Text(cut, 0j, 3.5)])
    (text,) = block.rewritten(pencil.pen([cut], {"cut": 100})).ink
    assert text.string == "100" and text.width == pytest.approx(block.width)
