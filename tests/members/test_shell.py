"""Shells against hand calculations: r = 1500, t = 10, Ry = 240."""

import pytest
from pytest import approx

import kmdraft
from tests.members.jobs import written

SHELL = {"kind": "steel_shell", "steel": "С245", "diameter_mm": 3010, "thickness_mm": 10}
SHELL |= {"length_m": 6}


@pytest.mark.parametrize(("is_closed", "stress"), [(True, 150), (False, 182.0)])
def test_inner_pressure_with_a_force(is_closed, stress):
    """σ2 = 150, and the force gives −53.05. Closed ends add 75, and then σ2 governs."""
    result = kmdraft.check(
        SHELL | {"pressure_kpa": 1000, "force_kn": 5000, "closed_ends": is_closed}
    )
    assert result.values["stress_mpa"] == approx(stress, abs=0.5)


@pytest.mark.parametrize(("corrosion", "stress"), [(0, 183.95), (6, 79.65)])
def test_the_axial_critical_stress(corrosion, stress):
    """At r/t = 150, ψ = 0.97 − 0.0013568 · 150 = 0.7665. At 375, c = 0.145 and σ = c E / 375."""
    result = kmdraft.check(SHELL | {"force_kn": 100, "corrosion_mm": corrosion})
    assert result.values["axial_critical_mpa"] == approx(stress, abs=0.05)


@pytest.mark.parametrize(("length", "stress"), [(6, 15.418), (22.5, 3.862), (36, 1.556)])
def test_the_hoop_critical_stress(length, stress):
    """0.55 E / (4 · 150^1.5); halfway between 6.167 and 1.556; 0.17 E / 150²."""
    result = kmdraft.check(SHELL | {"outer_pressure_kpa": 5, "length_m": length})
    assert result.values["hoop_critical_mpa"] == approx(stress, abs=0.002)


def test_a_wall_is_sought_only_among_the_plates_of_its_grade():
    """С285 is rolled to 20 mm, which this tank's vacuum buckles."""
    keys = {"code": "MSN 53-01-2013", "steel": "С285", "diameter_mm": 10_745, "length_m": 4.4}
    result = kmdraft.check({"kind": "steel_shell", "outer_pressure_kpa": 150} | keys)
    assert (result.ok, result.values["thickness_mm"]) == (False, 20)


def test_both_compressions_add_up():
    """(53.05 + 6) / 183.95 + 12 / 15.418."""
    result = kmdraft.check(SHELL | {"outer_pressure_kpa": 80, "force_kn": 5000})
    assert (result.governing.name, result.governing.ratio) == (
        "shell_both",
        approx(1.099, abs=1e-3),
    )


# β = 36.87°, and the middle surface has radii of 1500 and 750, so r_m = 1425 / 0.8 = 1781.25.
CONE = {"shape": "cone", "diameter_mm": 3008, "small_diameter_mm": 1508, "length_m": 1}
SPHERE = {"kind": "steel_shell", "steel": "С245", "shape": "sphere", "diameter_mm": 3010}


def test_a_cone_under_inner_pressure():
    """σ2 = 1 · 1500 / (10 · 0.8) at the greater end."""
    result = kmdraft.check(SHELL | CONE | {"pressure_kpa": 1000})
    assert result.values["stress_mpa"] == approx(187.5)


def test_a_cone_under_a_force():
    """At r_m/t = 178.1, ψ = 0.7283 and σ = 174.8: N_cr = 2π · 10 · 174.8 · 1781.25 · 0.8².

    Its smaller end has 5000 kN / (2π · 750 · 10 · 0.8) = 132.6 MPa.
    """
    checks = kmdraft.check(SHELL | CONE | {"force_kn": 5000}).checks
    assert {check.name: check.ratio for check in checks} == approx(
        {"shell_axial": 5000 / 12_520, "shell_strength": 132.6 / 240}, abs=0.001
    )


def test_a_cone_under_outer_pressure():
    """σ_cr2 = 0.55 E · 1.78125 / 178.125^1.5, and 8.906 / 174.8 + 17.81 / 84.89."""
    result = kmdraft.check(SHELL | CONE | {"outer_pressure_kpa": 100})
    assert result.values["hoop_critical_mpa"] == approx(84.89, abs=0.01)
    assert result.governing.ratio == approx(0.261, abs=0.001)


def test_a_sphere():
    """σ = 150 p / 2, and σ_cr = 0.1 E / 150."""
    loads = {"pressure_kpa": 2000, "outer_pressure_kpa": 1000, "thickness_mm": 10}
    ratios = [check.ratio for check in kmdraft.check(SPHERE | loads).checks]
    assert ratios == approx([150 / 240, 75 / 137.33], abs=0.001)


@pytest.mark.parametrize(
    ("job", "item"),
    [(SHELL | CONE, "R2500/R1250, 216,00°"), (SPHERE | {"thickness_mm": 10}, "28,27 м2")],
)
def test_the_sheet_gives_the_wall_laid_flat(job, item, tmp_path):
    kmdraft.build(job | {"pressure_kpa": 500}, tmp_path, only="dxf,html,ifc")
    assert item in written(tmp_path)
    assert not (tmp_path / "model.ifc").exists()


@pytest.mark.parametrize(
    ("job", "limit"),
    [
        (SHELL | CONE | {"length_m": 0.4}, "60° to the axis; the length must be 0.434 m"),
        (SHELL | CONE | {"small_diameter_mm": 3008}, "3007"),
        (SPHERE | {"diameter_mm": 9000, "thickness_mm": 5}, "10 to 750 thicknesses"),
        (SPHERE | {"force_kn": 5}, 'shape = "sphere"'),
    ],
)
def test_a_shape_is_refused_with_its_range(job, limit):
    with pytest.raises(kmdraft.JobError, match=limit):
        kmdraft.check(job | {"outer_pressure_kpa": 5})


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"force_kn": 100, "length_m": 12},
        {"outer_pressure_kpa": 5, "length_m": 0.5},
        {"pressure_kpa": 5, "thickness_mm": 5, "corrosion_mm": 5},
    ],
)
def test_what_is_outside_the_method_is_refused(keys):
    with pytest.raises(kmdraft.JobError):
        kmdraft.check(SHELL | keys)
