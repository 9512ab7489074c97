"""Jobs and output folders of the releases still open.

`released_jobs.json` has each distinct sample and starter under the first release that had it. The
samples of the first release come with their verdict and the names of their values.
"""

import json
from pathlib import Path

import pytest

import kmdraft
from design.kinds import parse_job
from plugin.forms.archive import unpack

HERE = Path(__file__).parent
JOBS = json.loads((HERE / "released_jobs.json").read_text("utf-8"))
SLOW_KINDS = "truss", "beam_grid", "tapered_frame"
QUICK = [
    name for name, row in JOBS.items() if "values" in row and row["job"]["kind"] not in SLOW_KINDS
]


def test_every_released_job_is_still_valid():
    assert [parse_job(row["job"]).kind for row in JOBS.values()] == [
        row["job"]["kind"] for row in JOBS.values()
    ]


@pytest.mark.parametrize("name", QUICK)
def test_a_released_sample_keeps_its_verdict_and_its_values(name):
    result = kmdraft.check(JOBS[name]["job"])
    assert result.ok == JOBS[name]["ok"]
    assert set(JOBS[name]["values"]) <= set(result.values)


@pytest.mark.parametrize("release", ["6bb8bc5", "72d3cd0", "4ba7073"])
def test_a_released_folder_is_revised(release, tmp_path):
    out, job = tmp_path / "out", JOBS["49a3df8 members/bolted-joint"]["job"]
    unpack(HERE / f"released_set_{release}.zip", out)
    [sheet] = out.glob("sheets/*")
    issued = sheet.read_bytes()
    changed = job | {"title_block": job["title_block"] | {"site": "Цех"}}
    built = kmdraft.build(changed, out, only="dxf", revise="a")
    assert built.result.revision == 1 and "Цех" in sheet.read_text("utf-8")
    assert (built.superseded / "sheets" / sheet.name).read_bytes() == issued
