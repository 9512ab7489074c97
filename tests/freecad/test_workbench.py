"""The workbench in a real FreeCAD, against the command line's take-off."""

import shutil
from collections import Counter
from xml.etree import ElementTree

import pytest

import kmdraft
from design.messages import Translator
from tests.jobs import SAMPLES, SMALL, as_toml, require

DENSITY_KG_MM3 = 7850e-9
FIRST = SMALL | {"panels": 4, "support_level_m": 3}
EDITED = SMALL | {"design_load_kpa": 6}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("document")
    (folder / "job.toml").write_text(f"# Навес & <склад>\n{as_toml(FIRST)}", "utf-8")
    (folder / "edited.toml").write_text(as_toml(EDITED), "utf-8")
    for path in SAMPLES.glob("truss-fink.*"):
        shutil.copy(path, folder)
    return folder


@pytest.fixture(scope="module")
def seen(freecad, folder):
    return freecad("life_of_a_document.py", folder)


def parts(state):
    return [one for one in state["solids"] if one["Family"] in ("bar", "plate")]


def canonical(svg):
    return ElementTree.canonicalize(svg, strip_text=True, exclude_attrs={"font-family"})


def outline(state):
    return state["job"], {one["name"]: round(one["volume"]) for one in state["solids"]}


@pytest.mark.parametrize(("moment", "job"), [("built", FIRST), ("edited", EDITED)])
def test_solids_agree_with_the_take_off(seen, moment, job):
    marks = kmdraft.check(job).to_dict()["marks"]
    rows = {
        (mark["mark"], part["position"]): (mark, part) for mark in marks for part in mark["parts"]
    }
    found = parts(seen[moment])
    assert Counter((one["group"], one["Position"]) for one in found) == {
        key: mark["count"] * part["count"] for key, (mark, part) in rows.items()
    }
    for one in found:
        row = rows[one["Mark"], one["Position"]][1]
        assert one["is_solid"]
        assert [one["Section"], one["Steel"]] == [row["section"], row["steel"]]
        assert one["MassKg"] == row["mass_each_kg"]
        # The take-off rounds to 0.1 kg, and takes an angle's mass from the standard's table.
        mass = one["volume"] * DENSITY_KG_MM3
        assert mass == pytest.approx(row["mass_each_kg"], rel=0.01, abs=0.1)
    assert seen[moment]["broken"] == []


def test_solids_stand_where_the_job_puts_them(seen):
    x0, _, z0, x1, _, z1 = zip(*(one["box"] for one in parts(seen["built"])), strict=True)
    assert min(z0) == pytest.approx(3000, abs=0.01)
    assert 6000 < max(x1) - min(x0) < 6600
    assert 1500 < max(z1) - min(z0) < 2000


def test_a_saved_document_keeps_its_job_solids_and_sheets(seen):
    assert seen["reopened"]["job"].startswith("# Навес & <склад>\nkind")
    assert outline(seen["reopened"]) == outline(seen["built"])
    assert seen["reopened"]["pages"] == seen["built"]["pages"]


def test_pages_and_export_are_the_command_line_s(seen, folder, tmp_path):
    kmdraft.build(EDITED, tmp_path / "svg", only="svg")
    sheets = [path.read_text("utf-8") for path in sorted(tmp_path.glob("svg/sheets/*"))]
    assert [canonical(page["svg"]) for page in seen["edited"]["pages"]] == list(
        map(canonical, sheets)
    )
    for page in seen["edited"]["pages"]:
        svg = ElementTree.fromstring(page["svg"])
        assert svg.get("font-family") == "Fira Sans Condensed"
        assert [f"{side:.0f}mm" for side in page["size"]] == [svg.get("width"), svg.get("height")]
    built = kmdraft.build(EDITED, tmp_path / "set")
    expected = {
        path.relative_to(tmp_path / "set").as_posix(): path.read_bytes() for path in built.files
    }
    assert {name: (folder / "set" / name).read_bytes() for name in seen["exported"]} == expected


def test_an_export_can_be_a_revision(seen, folder):
    assert "changes.html" in seen["revised"]
    assert "Проверка" in (folder / "revised/changes.html").read_text("utf-8")
    assert (folder / "revised/superseded/01-revision-0/sheets.pdf").exists()


def test_a_rebuild_leaves_the_user_s_objects_and_what_they_rest_on(seen):
    before, after = seen["reopened"]["others"], seen["edited"]["others"]
    assert {"OwnBox", "OwnMirror0", seen["copy"]} <= before.keys()
    assert before.items() <= after.items()
    mirrored = {one["name"] for one in parts(seen["built"]) if one["Family"] == "bar"}
    dropped = mirrored - {one["name"] for one in seen["edited"]["solids"]}
    assert dropped and after.keys() - before.keys() == dropped
    assert all("not in the new model" in after[name] for name in dropped)


def test_a_failure_names_its_cause_and_keeps_the_model(seen):
    assert "span_m: 6000 is too great" in seen["bad_value"]
    overloaded = kmdraft.check(EDITED | {"design_load_kpa": 60, "stock": ["L50x5"]})
    assert overloaded.verdict()[-1].text("en") in seen["failed_check"]
    assert "install-freecad" in seen["no_command"]
    assert seen["after_failures"] == seen["edited"]


def test_a_rebuild_is_one_step_to_undo(seen):
    assert outline(seen["undone"]) == outline(seen["reopened"])
    assert seen["undone"]["pages"] == seen["reopened"]["pages"]


def test_a_document_keeps_the_files_that_its_job_names(seen):
    fink = kmdraft.check(SAMPLES / "truss-fink.toml")
    assert len(parts(seen["without_its_drawing"])) == len(fink.model.parts)


def test_the_toolbar_and_the_dialog_in_the_gui(freecad, seen, tmp_path):
    require("freecad")
    require("xvfb-run")
    screen = "xvfb-run", "-a", "-s", "-screen 0 1400x900x24", "freecad"
    gui = freecad("toolbar_session.py", tmp_path, *screen, lang="ru")  # after `seen`, in English
    assert gui["toolbar"][:3] == ["Новая конструкция", "Изменить задание", "Перестроить"]
    assert "6000 слишком много" in gui["fault"]

    (tmp_path / "stored.toml").write_text(gui["built"]["job"], "utf-8")
    result = kmdraft.check(tmp_path / "stored.toml")
    assert (result.job.height_m, result.job.title_block.site) == (1.5, "<b>Цех</b>")
    assert result.job.sections == {"top_chord": "L75x6"}
    assert (result.job.outline, result.job.steel) == ("trapezoidal", "С255")  # despite the wheel
    assert f"Масса стали: {result.values['total_mass_kg']:g} кг".replace(".", ",") in gui["preview"]
    assert len(parts(gui["built"])) == len(result.model.parts)

    assert gui["stored_height"] == "1.5"
    assert Translator("ru")("report.failed") in gui["failure"]
    assert outline(gui["rebuilt"]) == outline(gui["built"])
    assert str(tmp_path / "set") in gui["exported"]
    assert (tmp_path / "set" / "sheets.pdf").exists()
    assert gui["opened"] == sorted(page["label"] for page in gui["built"]["pages"])
    assert 'kind = "steel_beam"' in gui["edited"]["job"]
    assert [solid["Mark"] for solid in gui["edited"]["solids"]] == ["Б1"]
    assert (gui["edited"]["others"], gui["left_open"]) == ({}, [])
