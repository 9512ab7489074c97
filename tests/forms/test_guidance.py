"""The form speaks in its labels, shows what applies, and a Russian user meets no English."""

import re

import pytest

import kmdraft
from design.messages import Translator
from drawing.paper import Circle, Text
from drawing.sets import pictures_of
from plugin.cli import main
from plugin.forms.bridge import reply
from plugin.forms.draft import Draft
from plugin.forms.relevance import relevance
from tests.jobs import SMALL, as_toml, checked, keys_of

WOOL = {"layer": "Вата", "layer_mm": 150, "layer_kg_m3": 160}
LAYERED = SMALL | {"design_load_kpa": None, "snow_region": "II", "roof_layers": [WOOL]}


def draft_of(keys):
    return Draft.opened(as_toml(keys).encode())


def test_a_fault_names_labels_and_no_keys():
    draft = draft_of(SMALL | {"end_height_m": 1, "wind_region": "II"})
    faults = reply({"do": "preview", "lang": "ru", "draft": draft.model_dump()})["faults"]
    assert "для очертания «треугольное»" in faults[0]["text"]
    assert len(faults) == 2 and not re.search("[a-z]", "".join(f["text"] for f in faults))


def test_fields_follow_the_outline():
    plain = relevance(draft_of(SMALL))
    assert {"end_height_m", "geometry_file", "nodes", "wind_region"} <= set(plain["hidden"])
    assert {"span_m", "steel"} <= set(plain["required"])
    assert not {"gusset_steel", "office_file", "sections", "span_m"} & set(plain["hidden"])
    assert "end_height_m" in relevance(draft_of(SMALL | {"outline": "trapezoidal"}))["required"]
    own = relevance(draft_of({"kind": "truss", "outline": "custom"}))
    assert "span_m" in own["hidden"] and not {"geometry_file", "nodes"} & set(own["hidden"])


def test_layers_give_the_roofs_load_and_its_factor():
    sheet = {"layer": "Профлист", "layer_kpa": "10 кг/м2", "layer_factor": 1.05}
    job = kmdraft.check(LAYERED | {"roof_layers": [WOOL, sheet]}).job
    assert job.roof_load_kpa == pytest.approx((24 + 10) * 9.80665e-3, rel=1e-5)
    assert job.roof_load_factor == pytest.approx((24 * 1.3 + 10 * 1.05) / 34, rel=1e-5)
    for wrong, words in (
        ({"roof_load_kpa": 1}, "keep one of the two"),
        ({"roof_layers": [{"layer": "Вата", "layer_mm": 150}]}, "thickness and density"),
    ):
        with pytest.raises(kmdraft.JobError, match=words):
            kmdraft.check(LAYERED | wrong)


def test_the_preview_has_sizes_and_sections_and_rings_a_failing_node():
    def picture(result):
        say = Translator("en")
        return next(
            p for p in pictures_of(result, say) if p.name == say("report.ratio_picture")
        ).ink

    def words(ink):
        return [item.string for item in ink if isinstance(item, Text)]

    result = kmdraft.check(SMALL)
    assert {"6000", "1500", "2L50×5"} <= set(words(picture(result)))
    assert not any(isinstance(item, Circle) for item in picture(result))
    result.calculation.chapter("1", None).check("strength", 2, 1, "", "strength")
    assert sum(isinstance(item, Circle) for item in picture(result)) == 1
    keys = keys_of("beam-grid-16x6")
    assert words(picture(checked("beam-grid-16x6"))).count("16000") == keys["bays_along"]


@pytest.mark.parametrize("text", [None, "kind = truss", "a = 1\na = 2", "пролёт = 6", 'a = "b'])
def test_the_systems_words_are_russian_too(tmp_path, monkeypatch, capsys, text):
    monkeypatch.chdir(tmp_path)
    if text:
        (tmp_path / "з").write_text(text, "utf-8")
    assert main(["check", "з", "--lang", "ru"]) == 2
    assert not re.search("[a-z]{3}", capsys.readouterr().err)


def test_so_are_the_parsers(capsys):
    with pytest.raises(SystemExit):
        main(["build", "--lang", "RU"])
    told = capsys.readouterr().err
    assert told.startswith("вызов:") and "ошибка: не задано: JOB" in told
