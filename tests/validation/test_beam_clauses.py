"""Clauses for beams, webs, columns and bolts, against hand calculations and printed tables."""

import pytest

from design.calculation import Calculation, Step, Trace
from design.catalog.materials import bolt_size
from design.catalog.profiles import find_profile, profile_steel, series, series_names, welded_i
from design.codes.editions import MSN, SNIP, SP16
from design.codes.steel import base_plates, bending, bolts, columns, webs
from design.messages import message
from design.plane import signed_area
from design.steel import battened


def recorded(run, edition=SP16):
    calculation = Calculation(edition.clauses)
    run(calculation.chapter("it", message("say.loads")))
    entries = calculation.chapters["it"].entries
    return {one.formula.symbol: one.value for one in entries if isinstance(one, Step)}


def test_a_web_panel_by_hand():
    # Web 1500 × 12, flanges 400 × 25, a = 2000, Ry = 240: λw = 125 × 0.03413 = 4.267;
    # δ = 0.8 × 0.2667 × 9.042; ccr = 33.17; τcr = 10.3 × 1.4275 × 139.2 / 18.2.
    girder = welded_i(1500, 12, 400, 25)
    found = recorded(lambda t: webs.check_panel(t, girder, 240, 2000, moment=3e9, shear=9e5))
    expected = {"delta": 1.929, "sigma_cr": 437.3, "tau_cr": 112.4, "tau": 50, "sigma": 149.97}
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-3)
    assert found["u"] == pytest.approx((0.343**2 + 0.4448**2) ** 0.5, rel=1e-3)


def test_a_web_panel_under_a_local_load_reads_tables_14_and_15():
    # ρ = 1.04 × 288.46 / 1500 = 0.2 and a / h = 0.8: c1 = 19.2; δ = 1.929: c2 = 1.662.
    girder, loads = welded_i(1500, 12, 400, 25), {"local": 60, "spread": 288.46}
    found = recorded(lambda t: webs.check_panel(t, girder, 240, 1200, moment=0, shear=0, **loads))
    assert found["sigma_loc_cr"] == pytest.approx(19.2 * 1.662 * 240 / 18.204, rel=1e-3)


def test_lateral_buckling_is_near_the_classical_critical_moment():
    beam, length = find_profile("40Б1", "GOST R 57837 Б"), 9000
    found = recorded(lambda t: bending.lateral_factor(t, SP16, beam, 240, length, "uniform"))
    # Mcr = C1·Pe·(√(Iw/Iy + G·It/Pe + (C2·z)²) − C2·z), with the load on the top flange.
    euler, z = 9.8696 * 206000 * beam.inertia_y / length**2, 0.46 * beam.height / 2
    root = ((beam.height - beam.flange) ** 2 / 4 + 79000 * beam.torsion / euler + z**2) ** 0.5
    assert found["phi_1"] * beam.modulus_x * 240 == pytest.approx(
        1.13 * euler * (root - z), rel=0.03
    )


def test_a_battened_column_by_hand():
    branch, battens = find_profile("30У", "GOST 8240 У"), columns.Battens(300, 1000, 200, 10)

    def run(trace):
        battened.check_strut(trace, SNIP, branch, battens, 240, force=1.5e6, length=7000)
        columns.batten_forces(trace, columns.notional_shear(trace, 1.5e6, 0.82, 240), battens)

    found = recorded(run, SNIP)
    # iy = √(28.4² + 150²) = 152.7; λ1 = 800 / 28.4; n = 0.147, so λef = √(45.85² + 28.17²).
    assert found["lambda_ef"] == pytest.approx(53.8, abs=0.1)
    # 7.15e-6 × (2330 − 858.3) × 1.5e6 / 0.82; half of it on each face, over half a panel.
    assert found["Q_fic"] == pytest.approx(19248, rel=1e-3)
    assert found["M_s"] == pytest.approx(19248 / 2 * 500, rel=1e-3)


def test_bolts_by_hand():
    def run(trace):
        steel, m20 = profile_steel("sp16", "С245", welded_i(300, 8, 200, 10)), bolt_size(20)
        bolts.shear_capacity(trace, SP16, m20, "8.8", planes=1, count=4)
        bolts.bearing_capacity(trace, SP16, m20, steel, 10, bolts.Spacing(60, 50, 40))
        friction = bolt_size(24, is_high_strength=True)
        bolts.friction_capacity(trace, friction, "blasted", planes=2, count=12)

    expected = {
        "N_bs": 332 * 314 * 0.9,
        "N_bp": 485 * 20 * 10 * 0.9,
        "P_b": 0.7 * 1040 * 353,
        "N_bh": 0.7 * 1040 * 353 * 0.58 * 2 / 1.12,
    }
    assert recorded(run) == pytest.approx(expected)


def test_a_plate_on_four_sides_is_timoshenkos():
    # Theory of Plates and Shells, table 8: 0.0812 q a² at b / a = 1.5.
    found = recorded(lambda trace: base_plates.four_sides_moment(trace, 5, 300, 200))
    assert found["M"] == pytest.approx(0.0812 * 5 * 200**2, rel=5e-3)


@pytest.mark.parametrize("name", series_names("ibeam", "channel"))
def test_outlines_with_their_fillets_have_the_tabulated_area(name):
    for one in series(name).values():
        fillets = (2 if one.family == "channel" else 4) * 0.2146 * one.root_radius**2
        assert signed_area(one.outline) + fillets == pytest.approx(one.area, rel=0.025), one.name


@pytest.mark.parametrize(("edition", "gamma_b"), [(SP16, 0.8), (MSN, 0.75)])
def test_close_bolts_bear_less(edition, gamma_b):
    def run(trace):
        steel = profile_steel("sp16", "С345", welded_i(300, 8, 200, 10))
        bolts.bearing_capacity(trace, edition, bolt_size(20), steel, 10, bolts.Spacing(46, 50, 40))

    # At a pitch of two holes: SP 16 table 41; by MSN 53-01-2013 table 2, 0.5 × 2 − 0.25.
    assert recorded(run)["N_bp"] == pytest.approx(645 * 20 * 10 * gamma_b * 0.9)


@pytest.mark.parametrize(
    ("name", "series_name", "grade", "r_y"),
    [("35Б1", "GOST 26020 Б", "С345", 335), ("100Б4", "GOST 26020 Б", "С440", 410)],
)
def test_beams_with_parallel_flanges_have_the_strengths_of_table_4(name, series_name, grade, r_y):
    assert profile_steel("sp16", grade, find_profile(name, series_name)).r_y == r_y


def test_an_m30_bolt_is_tensioned_to_its_design_strength():
    assert bolts.pretension(Trace(), bolt_size(30, is_high_strength=True)) == 728 * 561
