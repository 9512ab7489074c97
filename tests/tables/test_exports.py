"""An 18 m truss in tables that are laid out as LIRA-SAPR and SCAD lay theirs out.

Each must give what the plain job and the plain CSV beside them give.
"""

from functools import cache

import pytest

import kmdraft
from design.truss.own.forces import imported_forces
from design.truss.own.scheme import own_layout
from plugin.job_file import job_from, load_keys
from plugin.named_files import Folder
from tests.tables.saving import EXPORTS, as_html, as_xls, as_xml, sheets_in

PLAIN = load_keys(EXPORTS / "truss.toml")
COMBINATIONS = [{"name": "1", "factors": {1: 1, 2: 1}}, {"name": "2", "factors": {1: 1, 3: 1}}]


def loaded(**keys):
    given = {key: value for key, value in (PLAIN | keys).items() if value is not None}
    return job_from(given, Folder(EXPORTS))


def read(**keys):
    job = loaded(**keys)
    layout = own_layout(job)[0]
    return layout.nodes, layout.supports, imported_forces(job, layout).statics.forces


@cache
def plain():
    return read()


def assert_plain(**keys):
    nodes, supports, forces = read(**keys)
    assert (nodes, supports) == plain()[:2]
    assert forces == {member: pytest.approx(n, abs=20) for member, n in plain()[2].items()}


def whole(file):
    files = dict.fromkeys(("nodes_file", "members_file", "forces_file"), str(file))
    return files | {"nodes": None, "members": None}


@pytest.mark.parametrize(
    "keys",
    [
        {"forces_file": "forces.xls"},
        {"forces_file": "title-unit.xlsx"},
        {"forces_file": "one-workbook.xlsx"},
        {"forces_file": "sheet-per-case.xlsx", "combinations": COMBINATIONS},
        {"nodes_file": "node-restraints.xlsx", "nodes": None},
        {"members_file": "scad-elements.xlsx", "members": None},
        whole("one-workbook.xlsx"),
    ],
)
def test_an_export_reads_as_the_plain_tables(keys):
    assert_plain(**keys)


@pytest.mark.parametrize("save", [as_xls, as_html, as_xml])
def test_a_whole_report_in_another_format(tmp_path, save):
    (tmp_path / "report.xls").write_bytes(save(sheets_in(EXPORTS / "one-workbook.xlsx")))
    assert_plain(**whole(tmp_path / "report.xls"))


def test_what_was_guessed_is_told():
    said = " ".join(
        g.text("en") for g in kmdraft.check(loaded(**whole("one-workbook.xlsx"))).guesses
    )
    for words in ("'2. Координаты и связи'", "are in м", "Z is up", "title: Т", "'1, 2' are taken"):
        assert words in said


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"forces_file": "one-case.xlsx"}, r"one load case \(1\)"),
        ({"forces_file": "sheet-per-case.xlsx"}, r"cases \(1, 2, 3\): give combinations"),
        ({"forces_file": "one-case.xlsx", "forces_sheet": "4"}, "no sheet '4'.*1, 2, 3"),
    ],
)
def test_a_table_that_would_give_too_light_a_truss_is_refused(keys, words):
    with pytest.raises(kmdraft.JobError, match=words):
        read(**keys)


def test_a_table_s_moments_are_designed_for():
    result = kmdraft.check(loaded(forces_file="moments.xlsx"))
    assert result.values["chord_moment_knm"] == pytest.approx(1.4 * 9.80665)
    assert result.ok
    assert "bent_in_plane" in {check.name for check in result.calculation.checks}


def test_ignored_moments_and_hidden_cases_are_warned_of():
    result = kmdraft.check(loaded(forces_file="moments.xlsx", ignore_moments=True))
    assert "13.73 kN·m" in result.warnings[0].text("en")
    (hidden,) = (g for g in loaded(forces_file="one-case.xlsx").guesses if g.is_decisive)
    assert hidden.fields["sheets"] == ("2", "3")


def test_a_load_between_the_nodes_of_a_chord_bends_it():
    members = [member for member in PLAIN["members"] if member["name"] != "4"]
    job = loaded(
        nodes=[*PLAIN["nodes"], {"name": "12", "x_m": 1.5, "y_m": 1.925}],
        members=[*members, "5-12", "12-6"],
        forces_file=None,
        loads=[{"node": 12, "down_kn": 20}],
    )
    # Two equal spans run up to the splice, with a force in the middle of one.
    assert kmdraft.check(job).values["chord_moment_knm"] == pytest.approx(13 / 64 * 1.2 * 20 * 3)
