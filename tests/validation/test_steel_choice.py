"""Steel by group and temperature, against annex В of SP 16.13330.2017 and of MSN."""

import pytest

import kmdraft
from design.codes.editions import MSN, SNIP, SP16
from design.codes.steel import toughness
from design.messages import Translator
from drawing.detailer import notes as steel_notes
from drawing.detailer.steel_set import SteelSet
from tests.beam_grid.jobs import JOINTS, designed, keys
from tests.jobs import keys_of


@pytest.mark.parametrize(
    ("temperature", "group", "tests"),
    [
        (-45, 1, [20, -20, -40]),
        (-46, 1, [-20, -40, -40]),
        (-55, 3, [0, -20, -40]),
        (-56, 2, [-20, -40, -60]),
    ],
)
def test_impact_tests_are_those_of_table_3(temperature, group, tests):
    grades = "С285", "С375", "С390"
    assert [toughness.impact_temperature(MSN, one, group, temperature) for one in grades] == tests


def test_mild_steel_is_tested_at_zero_under_the_present_code():
    assert toughness.impact_temperature(SP16, "С255", 2, -30) == 0


@pytest.mark.parametrize(
    ("edition", "temperature", "groups"),
    [
        (MSN, -45, [3, 2, 1, 1]),
        (MSN, -46, [5, 4, 4, 1]),
        (SP16, -45, [3, 1, 1, 1]),
        (SP16, -55, [5, 2, 2, 1]),
        (SP16, -56, [5, 5, 5, 1]),
        (SNIP, -45, [3, 1, 1, 1]),
        (SNIP, -46, [5, 4, 4, 1]),
    ],
)
def test_steels_suit_groups_as_in_table_1(edition, temperature, groups):
    grades = "С235", "С245", "С255", "С345"
    assert [toughness.first_group(edition, grade, temperature) for grade in grades] == groups


def test_thickness_and_reliability_move_the_group():
    cases = (3, 40), (3, 45), (1, 45), (1, 6), (1, 8)
    assert [toughness.group_at(SP16, *case) for case in cases] == [3, 2, 1, 2, 1]
    assert [toughness.group_of(SP16, 2, gamma_n) for gamma_n in (1, 1.1)] == [2, 1]


def warnings(result):
    return {one.key: one.text("en") for one in result.warnings if one.key.startswith("order.")}


def test_mild_steel_serves_all_but_girders_down_to_minus_55():
    job = JOINTS["stacked twice"] | {"bolt_grade": "5.8", "electrode": "Э50"}
    mild, cold = designed(**job), designed(design_temperature_c=-50, **job)
    assert cold.values == mild.values
    assert warnings(mild) == {}
    found = warnings(cold)
    assert cold.ok
    assert {"order.cold_anchors", "order.cold_bolts", "order.cold_electrode"} == found.keys()
    note = steel_notes.steels(SteelSet(cold, Translator("en")))
    assert "-50 °C or above" in note
    assert "1 (girders), 2 (rolled beams), 3 (columns, deck, bracing)" in note
    assert "С255 at 0 °C, С345 at -40 °C" in note


@pytest.mark.parametrize(
    ("job", "remedy", "cure"),
    [
        (
            keys_of("truss-24m", steel="С245", design_temperature_c=-60),
            "gussets: set gusset_steel = С345",
            {"steel": "С345"},
        ),
        (
            keys_of("truss-24m", design_temperature_c=-50),
            "gussets: set gusset_steel = С345",
            {"gusset_steel": "С345"},
        ),
        (
            keys_of("truss-15m", code="MSN 53-01-2013"),
            "gussets: set gusset_steel = С255",
            {"gusset_steel": "С255"},
        ),
        (
            keys(**JOINTS["stacked twice"], girder_steel="С255", design_temperature_c=-50),
            "girders: set girder_steel = С345",
            {"girder_steel": "С345"},
        ),
    ],
)
def test_a_forbidden_steel_fails_with_a_remedy_and_no_drawings(job, remedy, cure, tmp_path):
    result = kmdraft.build(job, tmp_path, only="dxf,ifc,html").result
    assert {check.name for check in result.checks if not check.ok} == {"steel_group"}
    assert remedy in result.governing.remedy.text("en")
    assert (tmp_path / "report.html").exists()
    assert [*tmp_path.rglob("*.dxf"), *tmp_path.rglob("*.ifc")] == []
    assert kmdraft.check(job | cure).ok


def test_mild_gussets_pass_in_a_usual_climate_and_snip_is_warned_of_them():
    result = kmdraft.check(keys_of("truss-15m"))
    assert result.ok
    assert "С245 for the gussets" in warnings(result)["order.doubtful"]
    assert warnings(kmdraft.check(keys_of("truss-15m", gusset_steel="С255"))) == {}
    present = kmdraft.check(keys_of("truss-15m", code="SP 16.13330.2017"))
    assert present.ok
    assert warnings(present) == {}
