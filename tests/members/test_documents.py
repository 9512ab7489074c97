"""The sheet and the reports of every member kind, read back from their files."""

import re
import tomllib

import pytest

import kmdraft
from design.members import KINDS
from design.messages import Translator
from drawing.annotation.placer import CrowdedError
from drawing.report.inputs import input_rows
from drawing.sets.members.drafter import Drafter
from plugin.starter import starter_job
from tests.checkers import sheets
from tests.members.jobs import keys, written
from tests.members.random_jobs import RANDOM_JOBS
from tests.outputs.word import assert_equations_add_up, body_of, text_of
from tests.sweep import trials

# What the sheet must say, and the code that the report must name.
SHOWN = {
    "box_section": ("18У", "—400×8", "500", "196"),
    "steel_column": ("30Ш1", "7200", "294", "СП 16.13330.2017"),
    "steel_beam": ("30Б4", "7875", "48 кН", "СП 16.13330.2017"),
    "steel_shell": ("Ø3000", "6000×9406", "СП 16.13330.2017"),
    "butt_weld": ("ГОСТ 5264-80-С21", "240", "СП 16.13330.2017"),
    "fillet_weld": ("6-200", "6-90", "Э50А", "СП 16.13330.2017"),
    "bolted_joint": ("6 отв. Ø27", "2×70=140", "257 кН", "СП 16.13330.2017"),
    "timber_post": ("Бревно Ø180", "3300", "СП 64.13330.2017"),
    "timber_beam": ("100×175", "4300", "СП 64.13330.2017"),
    "timber_chord": ("125×200", "N = 60 кН", "СП 64.13330.2017"),
    "nailed_joint": ("Гвоздь 5×150", "3×75=225", "СП 64.13330.2017"),
    "timber_truss": ("Узел 6", "3231", "Фасонка узла 1", "СП 64.13330.2017"),
    "rc_column": ("12Ø16 A500C", "Ведомость деталей", "СП 63.13330.2018"),
    "rc_beam": ("3Ø25 A500C", "17×100=1700", "2Ø6 A500C", "247,5", "СП 63.13330.2018"),
    "masonry_pier": ("10×45=450", "Ø4 Вр500", "СП 15.13330.2020"),
    "footing": ("2200", "-1,800", "Ø14 A500C", "СП 22.13330.2016"),
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_sample_has_a_clean_sheet_and_reports_that_add_up(kind, tmp_path):
    built = kmdraft.build(keys(kind.replace("_", "-")), tmp_path, only="dxf,html,docx")
    assert built.ok
    assert list(sheets.inspect(tmp_path)) == []
    sheet = written(tmp_path)
    assert [words for words in SHOWN[kind] if words not in sheet] == []
    html = (tmp_path / "report.html").read_text("utf-8")
    assert assert_equations_add_up(tmp_path / "report.docx") == html.count('<tr class="step">') > 4
    if kind != "box_section":
        code = re.escape(SHOWN[kind][-1])
        for report in (html, text_of(body_of(tmp_path / "report.docx"))):
            assert re.search(f"Расчёт выполнен по: [^<]{{0,40}}{code}", report)
    assert html.count("<svg") == (
        1 if kind.endswith(("section", "weld", "joint", "footing", "shell")) else 2
    )


@pytest.mark.parametrize("kind", KINDS)
def test_a_starter_passes_as_it_is_and_each_hint_in_it_is_a_key(kind):
    text = starter_job(kind)
    result = kmdraft.check(tomllib.loads(text))
    assert result.ok
    assert set(re.findall(r"^# (\w+) =", text, re.MULTILINE)) <= set(type(result.job).model_fields)


@pytest.mark.parametrize("kind", RANDOM_JOBS)
def test_a_random_job_in_english_ends_without_a_fault(kind, tmp_path):
    outcome, reasons = trials.run(trials.Trial(kind, 4, tmp_path / "job"))
    assert outcome != trials.FAULT, reasons


def test_a_failed_member_has_its_report_and_no_sheet(tmp_path):
    built = kmdraft.build(keys("steel-beam", section="20Б1"), tmp_path, lang="en")
    assert {path.name for path in built.files} == {"report.html", "report.docx", "result.json"}
    assert "Remedy: " in text_of(body_of(tmp_path / "report.docx"))


def test_a_crowded_scheme_is_drawn_larger(tmp_path):
    job = RANDOM_JOBS["steel_beam"](148) | {"right_overhang_m": 12}
    kmdraft.build(job, tmp_path, only="html")
    assert ">12000<" in (tmp_path / "report.html").read_text("utf-8")


def test_a_view_that_is_enlarged_for_its_labels_names_its_true_scale():
    def draw(view):
        if view.scale > 0.25:
            raise CrowdedError("label")
        view.line(0j, 10 + 0j)

    drafter = Drafter(kmdraft.check(keys("butt-weld")), Translator("ru"))
    line, *title = drafter.view("1-1", 10 + 10j, 50 + 50j, draw).ink
    assert line.points == (0, 40)
    assert [text.string for text in title] == ["1-1 (4:1)"]


def test_the_report_gives_a_name_as_it_was_typed():
    result = kmdraft.check(keys("timber-post") | {"name": "post"})
    assert "post" in dict(input_rows(result, Translator("ru"))).values()
