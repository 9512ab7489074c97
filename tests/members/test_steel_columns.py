"""Columns with moments and of two branches, against a published example and hand calculations."""

from dataclasses import replace

import pytest
from pytest import approx

import kmdraft
from design.calculation import Calculation
from design.catalog.profiles import welded_i
from design.codes.editions import SP16
from design.members.steel.eccentric import BeamColumn
from design.messages import message
from design.plane import polygon
from tests.checkers import ifc, sheets
from tests.results import check_of, failed

COLUMN = {"kind": "steel_column", "steel": "С245", "length_m": 6, "force_kn": 800}
CHANNELS = COLUMN | {"series": "GOST 8240 П", "section": "30П", "width_mm": 500}
LACED = CHANNELS | {"shaft": "laced", "moment_y_knm": 100, "shear_kn": 30}


def test_the_published_column_with_a_moment():
    """STAAD.Pro's verification of SP 16: HE600B, φe = 0.2144, (109) 0.24 and (106) 0.28."""
    published = {"area": 27000, "modulus_x": 5700e3, "gyration_x": 251.7, "gyration_y": 70.8}
    section = replace(welded_i(540, 15.5, 300, 30), **published)
    calculation = Calculation(SP16.clauses)
    column = BeamColumn(SP16, section, 223.8, 1, 310e3, (295e6, 0), (6870, 6870))
    column.check(calculation.chapter("shaft", message("chapter.compression")))
    ratios = {check.name: check.ratio for check in calculation.checks}
    assert ratios["column_in_plane"] == approx(310e3 / (0.2144 * 27000 * 223.8), rel=0.002)
    assert ratios["column_strength"] == approx(0.283, abs=0.001)


def test_a_tube_with_two_moments():
    """200×8: A = 5924, W = 356.6e3, i = 77.6, so λ̄ = 1.759 over 4 m and δ = 0.8912.

    My = 20 gives m = 0.6645, η = 1.546 at Af/Aw = 0.543 and mef = 1.03; table Д.3 gives 0.560.
    σ = 500e3 / (0.560 · 5924) + 30e6 / (0.8912 · 356.6e3) = 245.
    """
    keys = {"series": "GOST 30245", "section": "200x200x8", "length_m": 4, "force_kn": 500}
    result = kmdraft.check(COLUMN | keys | {"moment_x_knm": 30, "moment_y_knm": -20})
    assert check_of(result, "box_about_y", "axial_bending").demand == approx(245, rel=0.01)
    assert not result.ok


def test_an_i_with_two_moments():
    """30К1: λ̄y = 2.731 and my = 0.333, so table Д.3 gives 0.610. mx = 0.662, so c = 0.683.

    φexy = 0.610 · (0.6 · 0.683^(1/3) + 0.4 · 0.683^(1/4)) = 0.544.
    """
    result = kmdraft.check(COLUMN | {"section": "30К1", "moment_x_knm": 60, "moment_y_knm": 10})
    capacity = check_of(result, "column_two_moments", "axial_bending").capacity
    assert capacity == approx(0.544 * 10800 * 240, rel=0.005)


def test_the_service_factor_reaches_every_check_with_moments():
    keys = COLUMN | {"section": "30К1", "moment_x_knm": 60, "moment_y_knm": 10}
    full, less = (
        [
            check.ratio
            for check in kmdraft.check(keys | {"gamma_c": k}).checks
            if "bending" in check.element
        ]
        for k in (1, 0.8)
    )
    assert len(full) == 4
    assert less == approx([ratio / 0.8 for ratio in full])


def test_a_column_that_is_mostly_bent_about_its_weak_axis_is_not_lost_past_the_table():
    assert kmdraft.check(COLUMN | {"section": "30К1", "force_kn": 5, "moment_y_knm": 40}).ok


def test_a_laced_column():
    """30П: A = 4050, iy = 31.2, z0 = 28.3, so b = 443.4. 12 diagonals L50×5 at 443: d = 626.8.

    λy = 6000 / 223.9 = 26.8; α = 28.27; λef = √(26.8² + 28.27 · 8100 / 960) = 30.9.
    λ̄ef = 1.056; m = 125 · 8100 · 246.75 / 406.0e6 = 0.615; table Д.4 gives 0.595.
    """
    result = kmdraft.check(LACED)
    assert result.ok
    assert result.values["pitch_mm"] == 443
    assert result.values["effective_slenderness"] == approx(30.9, abs=0.1)
    assert result.values["branch_force_kn"] == approx(400 + 100 / 0.4434)
    whole = check_of(result, "column_free_axis", "compression")
    assert whole.capacity == approx(0.595 * 8100 * 240, rel=0.005)
    assert check_of(result, "column_buckling", "lacing").demand == approx(
        15e3 * 626.8 / 443.4, 1e-3
    )


def test_the_diagonals_lie_on_the_column_and_clear_each_other():
    shape = kmdraft.check(LACED).structure.shape
    ties = [polygon(tie) for tie in (*shape.batten_outlines(), *shape.diagonal_outlines())]
    assert min(a.distance(b) for n, a in enumerate(ties) for b in ties[:n]) >= 19.5
    assert ties[-1].bounds[1::2] == approx((-240, 240), abs=0.5)


def test_a_battened_column():
    """Six panels of 932 with battens 250×10: λ1 = 682 / 31.2 = 21.9 and λef = 34.6, so φ = 0.932.

    Qfic = 7.15e-6 · (2330 − 858.3) · 800 / 0.932 = 9.03 kN; Ms = 9.03 · 0.932 / 4.
    """
    result = kmdraft.check(CHANNELS | {"shaft": "battened"})
    assert result.ok
    assert result.values["effective_slenderness"] == approx(34.6, abs=0.1)
    assert check_of(result, "elastic_bending", "battens").demand == approx(2.104e6, rel=0.005)


def test_a_column_too_short_for_six_panels_is_refused_with_the_least_length():
    """Width 500: six pitches of 250 + 125, less a batten, between two ends of 330 make 2660."""
    keys = CHANNELS | {"shaft": "battened"}
    with pytest.raises(kmdraft.JobError) as error:
        kmdraft.check(keys | {"length_m": 2.6})
    assert error.value.faults[0].cause.fields == {"least": 2.7}
    assert check_of(kmdraft.check(keys | {"length_m": 2.7}), "panel_room", "compression").ok


def test_battens_do_not_take_more_than_the_notional_shear():
    assert "shear_on_battens" in failed(kmdraft.check(LACED | {"shaft": "battened"}))


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"section": "30П", "moment_x_knm": 5}, "section"),
        ({"series": "GOST 30245", "shaft": "laced"}, "series"),
        ({"shaft": "laced", "moment_y_knm": 5}, "shear_kn"),
        ({"moment_x_knm": 5, "force_kn": 0}, "force_kn"),
        ({"width_mm": 400}, "width_mm"),
        ({"shaft": "laced", "length_m": 1}, "length_m"),
    ],
)
def test_what_is_outside_the_method_is_refused(keys, key):
    with pytest.raises(kmdraft.JobError) as error:
        kmdraft.check(COLUMN | keys)
    assert [fault.key for fault in error.value.faults] == [key]


@pytest.mark.parametrize("keys", [LACED, CHANNELS | {"shaft": "battened", "moment_x_knm": 20}])
def test_two_branches_have_a_clean_sheet(keys, tmp_path):
    assert kmdraft.build(keys, tmp_path, only="dxf,html").ok
    assert list(sheets.inspect(tmp_path)) == []


def test_a_laced_column_has_a_sound_ifc_model_of_all_its_parts(tmp_path):
    """Two channels of 31.8 kg/m, four battens 330×8×380 and 24 diagonals of 3.77 kg/m."""
    parts = kmdraft.check(LACED).ifc_model.parts.values()
    assert {part.position for part in parts} == {"1", "2", "3"}
    assert sum(part.mass_kg for part in parts) == approx(381.6 + 31.5 + 53.4, abs=1)
    kmdraft.build(LACED, tmp_path, only="ifc")
    assert list(ifc.inspect(tmp_path)) == []


STOCKY = {"kind": "steel_column", "steel": "С255", "shaft": "laced", "length_m": 4.2}
STOCKY |= {"force_kn": 900, "moment_x_knm": 20, "moment_y_knm": 60, "shear_kn": 15}


def test_i_sections_stand_in_where_every_channel_s_web_is_too_thin():
    channels, free = kmdraft.check(STOCKY | {"series": "GOST 8240 П"}), kmdraft.check(STOCKY)
    assert (channels.ok, channels.governing.element) == (False, "plates")
    assert free.ok
    assert "К" in free.values["section"]


def test_lacing_s_end_battens_are_no_thicker_than_the_gap_asks():
    """The clear gap is 410 mm, and a fiftieth of it 8.2."""
    keys = {"length_m": 7, "section": "27П", "series": "GOST 8240 П", "width_mm": 600}
    assert kmdraft.check(STOCKY | keys).structure.shape.thickness == 10


def test_a_column_that_is_too_long_is_not_told_to_be_narrower():
    result = kmdraft.check(STOCKY | {"length_m": 40, "series": "GOST 8240 П"})
    assert not result.ok
    assert result.governing.name != "panel_room"
