from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kmdraft
from design.catalog.sections import equal_angles, find_angle
from design.truss.sizing import unify
from tests.jobs import SMALL, checked, keys_of


def sections(result, role=None):
    members = result.to_dict()["truss"]["members"]
    return {member["section"][1:] for member in members if role in (None, member["role"])}


def test_sizes_are_few_and_cannot_be_mistaken(sample):
    angles = [find_angle(name) for name in sections(checked(sample))]
    assert len({angle.width for angle in angles}) == len(angles) <= 6
    assert all(angle.width >= 50 and angle.thickness >= 5 for angle in angles)


@pytest.mark.parametrize("role", ["top_chord", "bottom_chord"])
def test_no_lighter_chord_passes(role):
    (chosen,) = map(find_angle, sections(checked("truss-24m"), role))
    usual = [angle for angle in equal_angles().values() if angle.thickness >= 5]
    for angle in usual[usual.index(chosen) - 3 : usual.index(chosen)]:
        assert not kmdraft.check(keys_of("truss-24m", sections={role: angle.name})).ok


@given(st.integers(0, 10**6))
def test_unifying_is_within_one_percent_of_exhaustive_search(seed):
    random = np.random.default_rng(seed)
    widths = [50, 50, 56, 63, 63, 70, 75, 75, 80, 90, 90, 100, 110]
    per_metre = np.cumsum(random.uniform(0.3, 1.5, len(widths))) + 3
    needs = random.integers(0, len(widths), 12)
    masses = np.where(np.arange(len(widths)) >= needs[:, None], per_metre, np.inf)
    masses = np.minimum(masses * random.uniform(2, 20, (12, 1)), 1e9)
    sizes = unify(masses, widths, set())
    allowed = (one for one in combinations(range(13), 6) if len({widths[i] for i in one}) == 6)
    best = min(masses[:, list(one)].min(axis=1).sum() for one in allowed)
    assert len({widths[size] for size in sizes}) == len(sizes) <= 6
    assert masses[:, sizes].min(axis=1).sum() <= 1.01 * best


@settings(max_examples=8)
@given(st.floats(0.5, 4), st.floats(1.05, 2))
def test_more_load_never_lowers_a_fixed_members_ratio(load, factor):
    fixed = SMALL | {"sections": dict.fromkeys(("top_chord", "bottom_chord", "post"), "L63x5")}
    light, heavy = (kmdraft.check(fixed | {"design_load_kpa": q}) for q in (load, load * factor))
    assert all(heavy.structure.utilisation[m] >= u for m, u in light.structure.utilisation.items())


def test_sections_are_fixed_by_role_and_by_member():
    result = kmdraft.check(keys_of("truss-15m", sections={"brace": "∟63х5", "9-4": "2l70X5"}))
    by_id = {member["id"]: member["section"] for member in result.to_dict()["truss"]["members"]}
    assert result.ok
    assert [by_id[name] for name in ("3-8", "4-11", "4-9")] == ["2L63x5", "2L63x5", "2L70x5"]


def test_stock_restricts_the_choice():
    assert sections(kmdraft.check(keys_of("truss-15m", stock=["L63x6", "L100x8"]))) == {
        "L63x6",
        "L100x8",
    }


def test_a_weak_fixed_section_fails_and_has_no_model():
    result = kmdraft.check(keys_of("truss-15m", sections={"top_chord": "L63x5"}))
    assert (result.ok, result.model, result.governing.name) == (False, None, "buckling_in_plane")
    assert result.to_dict("en")["governing"]["remedy"] == "use a larger section or more panels"


def test_nothing_in_stock_passes():
    result = kmdraft.check(keys_of("truss-24m", stock=["L50x5", "L63x5"]))
    assert not result.ok
    assert sections(result, "top_chord") == {"L63x5"}


def test_chords_grow_to_meet_a_deflection_limit():
    assert checked("truss-24m").values["deflection_mm"] > 24
    result = kmdraft.check(keys_of("truss-24m", deflection_ratio=1000))
    assert result.ok
    assert 20 < result.values["deflection_mm"] <= 24


def test_closer_top_restraints_are_never_heavier():
    wide = kmdraft.check(keys_of("truss-24m", top_bracing_m=6))
    tops = [m for m in wide.to_dict()["truss"]["members"] if m["role"] == "top_chord"]
    assert [member["length_out_m"] for member in tops] == pytest.approx([6.03] * 8, abs=0.001)
    assert wide.values["truss_mass_kg"] > checked("truss-24m").values["truss_mass_kg"]


def test_gussets_that_meet_fail_with_a_remedy():
    result = kmdraft.check(keys_of("truss-15m", height_m=1, panels=14))
    assert not result.ok
    assert any(check.name == "room" and not check.ok for check in result.checks)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({}, "warn.electrode"),
        ({"transport_height_m": 2.6}, "warn.transport_height"),
        ({"panels": 2, "transport_length_m": 6}, "warn.transport_length"),
        ({"bottom_bracing_m": 2}, "warn.bracing"),
        ({"sections": {"post": "L50x6", "brace": "L56x5", "bottom_chord": "L50x5"}}, "warn.sizes"),
    ],
)
def test_warnings(changes, key):
    result = kmdraft.check(keys_of("truss-15m", **changes))
    assert result.ok
    assert key in [warning.key for warning in result.warnings]
