"""A unit typed after a number, and guesses on their way to the user."""

import tomllib

import pytest

from design.errors import JobError, RefusedError
from design.kinds import parse_job
from design.messages import Translator, guess
from design.units import quantity
from drawing.report.outline import Bullets, Outline
from plugin import api, terminal
from plugin.forms.preview import summary
from plugin.starter import starter_job


@pytest.mark.parametrize(
    ("text", "key", "expected"),
    [
        ("24000 мм", "span_m", 24),
        ("24 000мм", "span_m", 24),
        ("1,2 m", "leg_mm", 1200),
        ("80 кг/м2", "roof_load_kpa", 0.784532),
        ("80 кгс/кв.м", "roof_load_kpa", 0.784532),
        ("1,5 кH/м²", "roof_load_kpa", 1.5),
        ("2450 кгс/см2", "r_mpa", 240.262925),
        ("240 N/mm^2", "r_mpa", 240),
        ("5 тс", "force_kn", 49.03325),
        ("−5 Т", "force_kn", -49.03325),
        ("2 тс·м", "moment_knm", 19.6133),
        ("2 kNm", "moment_knm", 2),
        ("300 кН*см", "moment_knm", 3),
        ("500 кг/п.м.", "dead_kn_m", 4.903325),
        ("1800 кг/м3", "unit_weight_kn_m3", 17.65197),
        ("-40 °С", "design_temperature_c", -40),
        ("-40°", "design_temperature_c", -40),
        ("30 град.", "rotation_deg", 30),
        ("8 шт.", "panels", 8),
        ("1e3", "span_m", 1000),
        ("1e7 мм4", "required_ix_cm4", 1000),
    ],
)
def test_a_unit_is_converted_to_the_keys(text, key, expected):
    assert quantity(text, key) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("text", "key", "told"),
    [
        ("5 тс", "span_m", "'тс' measures a force.*this is a length"),
        ("80 кг/м", "roof_load_kpa", "a load per metre.*this is a load per area"),
        ("2 кН/м", "moment_knm", "this is a moment"),
        ("1,2 м", "gamma_n", "without a unit"),
        ("80 ft", "span_m", "'ft' after the number is not a known unit"),
        ("6x3", "span_m", "not a known unit"),
        ("м", "span_m", "not a number"),
    ],
)
def test_a_wrong_unit_is_refused_by_name(text, key, told):
    with pytest.raises(RefusedError, match=told):
        quantity(text, key)


def test_a_job_takes_units_in_its_keys_and_rows():
    keys = tomllib.loads(starter_job("truss", "en"))
    loads = [{"node": "2", "down_kn": "5 тс"}]
    job = parse_job({**keys, "span_m": "24000 мм", "panels": "8 шт", "loads": loads})
    assert (job.span_m, job.panels, job.loads[0].down_kn) == (24, 8, 49.03325)
    with pytest.raises(JobError, match="span_m: 'кН' measures a force"):
        parse_job({**keys, "span_m": "24 кН"})


def test_a_guess_is_told_first_and_once():
    job = parse_job(tomllib.loads(starter_job("butt_weld", "en")))
    guesses = guess("units.length"), guess("units.area", is_decisive=False)
    result, say = api.check(job.with_guesses(guesses)), Translator("en")
    decisive, harmless = map(say, guesses)
    written = result.to_dict("en")
    assert written["guesses"] == summary(result, [], say)["guesses"] == [decisive, harmless]
    assert decisive in written["warnings"]
    assert harmless not in written["warnings"]
    assert terminal.guesses(result, say)[0] == f"Guessed: {decisive}"
    assert decisive not in "".join(terminal.summary(result, result.warnings, say))
    lists = [item.items for item in Outline(result, say).items if isinstance(item, Bullets)]
    assert lists[0] == [decisive, harmless]
