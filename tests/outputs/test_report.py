"""Reads the report as a checking engineer with a calculator would."""

import html
import math
import re

import pytest

import kmdraft
from design.messages import Translator
from drawing.report.formulas import figure
from tests.jobs import checked, keys_of, varied_truss

FORMULA = re.compile(r'<span class="numbers">(.*?)</span> = <span class="value">(.*?)</span>')
CALCULATOR = {"sqrt": math.sqrt, "pi": math.pi, "min": min, "max": max, "abs": abs}


def evaluate(printed):
    text = html.unescape(printed).replace(",", ".").replace(";", ",")
    text = re.sub(r"\|(.*?)\|", r"abs(\1)", text)
    for sign, python in {
        "·": "*",
        "−": "-",
        "√": "sqrt",
        "π": "pi",
        "<sup>": "**(",
        "</sup>": ")",
    }.items():
        text = text.replace(sign, python)
    return eval(text, {"__builtins__": {}}, CALCULATOR)


def assert_adds_up(folder):
    report = (folder / "report.html").read_text("utf-8")
    formulas = FORMULA.findall(report)
    assert len(formulas) == report.count('<tr class="step">') > 50
    for numbers, value in formulas:
        assert evaluate(numbers) == pytest.approx(evaluate(value), rel=6e-4, abs=1e-9), numbers


def test_every_formula_gives_its_printed_result(built, sample):
    assert_adds_up(built(sample))


@pytest.mark.parametrize("seed", range(6))
def test_so_it_does_in_english_and_for_shop_splices(seed, tmp_path):
    kmdraft.build(varied_truss(seed) | {"transport_length_m": 45}, tmp_path, only="html", lang="en")
    assert_adds_up(tmp_path)


def test_the_report_needs_no_other_file_and_names_every_element(built):
    report = (built("truss-24m") / "report.html").read_text("utf-8")
    assert not re.search(r'<script|<link|src=|url\(|href="[^#]', report)
    assert report.count("<svg") == 3
    headings = " ".join(re.findall(r"<h3.*?>(.*?)</h3>", report)).replace(",", "").split()
    assert {check.element for check in checked("truss-24m").checks} - {
        "truss",
        "steel_choice",
    } <= set(headings)


def test_a_failed_design_has_a_report_with_its_remedy(tmp_path):
    job = keys_of("truss-15m", sections={"top_chord": "L63x5"})
    kmdraft.build(job, tmp_path, lang="en")
    assert "Remedy: use a larger section" in (tmp_path / "report.html").read_text("utf-8")
    assert_adds_up(tmp_path)


@pytest.mark.parametrize(
    ("value", "printed"),
    [(83615.9, "83615,9"), (1e8, "100000000"), (-0.000123456789, "−0,000123457"), (0.0, "0")],
)
def test_a_figure_has_no_binary_noise(value, printed):
    assert figure(Translator("ru"), value, 6) == printed
