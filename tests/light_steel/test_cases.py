"""The worked cases, and the sheets and reports of varied jobs."""

import tomllib

import pytest

from tests.light_steel.jobs import CASES, run
from tests.light_steel.random_jobs import RANDOM_JOBS
from tests.sweep import trials

NAMES = sorted(path.name.partition(".")[0] for path in CASES.glob("*.expected.toml"))


@pytest.mark.parametrize("name", NAMES)
def test_a_worked_case(name):
    expected = tomllib.loads((CASES / f"{name}.expected.toml").read_text("utf-8"))
    result = run(name)
    found = {key: result.values.get(key) for key in expected["values"]}
    assert found == pytest.approx(expected["values"], rel=expected["tolerance"])
    assert result.ok == expected["ok"]


@pytest.mark.parametrize("kind", RANDOM_JOBS)
def test_varied_jobs_are_clean_or_fail_a_named_check(kind, tmp_path):
    seeds = (4, 12) if kind == "tapered_frame" else (2, 3, 4)
    outcomes = [trials.run(trials.Trial(kind, seed, tmp_path / str(seed))) for seed in seeds]
    assert [reasons for outcome, reasons in outcomes if outcome == trials.FAULT] == []
    assert trials.CLEAN in [outcome for outcome, _ in outcomes]
