"""Snow, wind and people on a truss and on a frame."""

import math

import numpy as np
import pytest
from pytest import approx

import kmdraft
from design.analysis.frame import TwoHingedFrame
from design.calculation import Trace
from design.kinds import parse_job
from design.light_steel.frame import loads as frame_loads
from design.light_steel.frame.basis import basis_of
from design.light_steel.frame.layout import Layout
from design.light_steel.frame.sizing import Trial
from design.steel.welded import Plates
from design.truss import loads as truss_loads
from design.truss.generate import generate
from design.truss.members import trial_ratio
from design.truss.statics import analyse

COMMON = {"kind": "truss", "spacing_m": 6, "steel": "С255"}
LIGHT = COMMON | {"outline": "trapezoidal", "web": "warren_posts", "span_m": 24, "panels": 8}
LIGHT |= {"end_height_m": 2.2, "height_m": 3.4, "roof_load_kpa": 0.2, "snow_region": "II"}
VALLEY = COMMON | {
    "outline": "custom",
    "roof_load_kpa": 0.5,
    "snow_region": "IV",
    "nodes": {str(n + 1): [3 * n, 0] for n in range(7)}
    | {str(n + 8): [3 * n, 1.5 + 0.9 * abs(n - 3)] for n in range(7)},
    "members": ["1-7", "8-11", "11-14", "8-2", "9-3", "10-4", "12-4", "13-5", "14-6"]
    + [f"{n}-{n + 7}" for n in range(1, 8)],
}
FRAME = {"kind": "tapered_frame", "span_m": 18, "height_m": 6, "spacing_m": 6, "steel": "С255"}
FRAME |= {"roof_load_kpa": 0.3, "snow_region": "III", "wind_region": "IV", "roof_slope": 0.1}
STEP = {"step_side": "left", "step_height_m": 3, "step_upper_roof_m": 24}


def node_loads(keys):
    job = parse_job(keys)
    return truss_loads.loading(Trace(), job, generate(job), 0).combinations


def frame_layout(**keys):
    depths = {"column_base": 260, "column_top": 700, "rafter_knee": 700, "rafter_mid": 460}
    return Layout(parse_job(FRAME | keys), Plates(220, 12, 6), depths)


def warned(result):
    return {warning.key: warning.text("en") for warning in result.warnings}


@pytest.fixture(scope="module")
def windless():
    return kmdraft.check(LIGHT)


def test_a_light_roof_without_wind_tells_what_it_bears(windless):
    weight = 0.2 * math.sqrt(1.01) + windless.values["truss_mass_kg"] * 0.00981 / 144
    assert windless.ok
    assert windless.values["bearable_suction_kpa"] == approx(0.9 * weight / 1.4 - 0.005, abs=0.006)
    assert "B from region Ia" in warned(windless)["warn.suction"]


def test_the_same_truss_buckles_in_wind_and_is_strengthened_for_it(windless):
    truss, keys = windless.structure, LIGHT | {"wind_region": "II", "support_level_m": 7}
    job = parse_job(keys)
    loading = truss_loads.loading(Trace(), job, truss.layout, truss.own_mass)
    chord = analyse(job, truss.layout, loading, {}).demands["2-3"]
    assert chord.compression > 0
    assert trial_ratio(truss.basis, chord, truss.sections["2-3"]) > 1
    result = kmdraft.check(keys)
    assert result.ok
    assert result.values["uplift_kn"] > 0
    assert not {"warn.suction", "warn.wind_height"} & warned(result).keys()


def test_a_heavy_roof_is_not_warned_of_wind():
    result = kmdraft.check(LIGHT | {"span_m": 12, "panels": 4, "roof_load_kpa": 5})
    assert result.values["bearable_suction_kpa"] > 3
    assert "warn.suction" not in warned(result)


def test_wind_on_a_flat_roof_by_hand():
    keys = LIGHT | {"outline": "parallel", "height_m": 2.2, "wind_region": "II"}
    loads = node_loads(keys | {"building_height_m": 10})["dead_min+wind_along"]
    # k = 0.65, ζ = 1.06, ν(24, 6) = 0.7808; zone F is 5 m wide at each eaves.
    c = (10 * 13.5 + 14 * 13) / 18 / 24
    suction = 1.4 * 0.3 * 0.65 * (c * (1 + 1.06 * 0.7808) + 0.2)
    assert sum(loads.values()) / 144_000 == approx(1j * (suction - 0.9 * 0.2), abs=1e-4)


def test_a_valley_gathers_snow():
    result = kmdraft.check(VALLEY)
    scheme = result.to_dict()["truss"]
    loads = scheme["loads_kn"]
    gained = [loads["full"][n][1] - loads["dead+snow_valley"][n][1] for n in ("8", "9", "10", "11")]
    # 0.4 more within 4.5 m of the valley and 0.4 less beyond, over 3 m panels.
    assert gained == approx([0.4 * 1.4 * 2 * 6 * m for m in (-1.5, -2.25, 2.25, 3)])
    # About the point where the chords meet, 14 m from the support, a unit load gives 72 kN·m
    # and the valley's snow 90.3; the brace's lever is 8 m × sin 47.7°.
    brace = next(member["forces_kn"] for member in scheme["members"] if member["id"] == "3-9")
    dead = 1.2 * 0.5 * math.sqrt(1.09) * 6 + 1.05 * result.structure.own_mass * 0.00981 / 18
    lever = 8 * 3.3 / math.hypot(3, 3.3)
    assert brace["dead+snow_valley"] == approx((72 * dead + 90.3 * 16.8) / lever)
    assert brace["dead+snow_valley"] / brace["full"] == approx(1.16 / 0.97, abs=0.01)


def test_a_shallow_gable_takes_a_tenth_more_on_one_slope():
    loads = node_loads(LIGHT)
    gained = [loads["full"][node] - load for node, load in loads["uneven_left"].items()]
    assert (gained[1], gained[-2]) == approx((0.1j * 1.4 * 18_000, -0.1j * 1.4 * 18_000))


def test_people_outweigh_the_snow_of_region_one():
    loads = node_loads(LIGHT | {"snow_region": "I"})
    gained = sum(loads["full"].values()) - sum(loads["dead+roof_live"].values())
    assert gained == approx(144_000j * (0.7 * 1.3 - 0.5 * 1.4))
    assert "dead+roof_live" not in node_loads(LIGHT)
    found = frame_loads.loading(Trace(), frame_layout(snow_region="I", wind_region="Ia"))
    rows = dict(zip((row.name for row in found.combinations), found.design, strict=True))
    assert (rows["dead+snow"] - rows["dead+roof_live"]).sum() == approx(0.21j * 6 * 18_260)


@pytest.mark.parametrize(("name", "is_added"), [("live", True), ("Roof Live", False)])
def test_a_case_of_the_job_may_be_named_live(name, is_added):
    loads = node_loads(
        LIGHT | {"snow_kpa": 0, "snow_region": None, "load_cases": [{"name": name, "roof_kpa": 1}]}
    )
    assert f"full+{name}" in loads
    assert ("dead+roof_live" in loads) == is_added


def test_given_combinations_that_omit_the_codes_cases_are_warned_of():
    rows = [{"name": "I", "factors": {"dead": 1, "snow": 1}}]
    result = kmdraft.check(LIGHT | STEP | {"span_m": 12, "panels": 4, "combinations": rows})
    assert "snow_step_left" in warned(result)["warn.cases_left_out"]


@pytest.mark.parametrize("base", [LIGHT, FRAME])
@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"town": "Пермь"}, "snow_region: .*town"),
        ({"town": "Пермъ", "snow_region": None}, "town: .*Пермь"),
        ({"wind_region": "II", "wind_kpa": 0.3}, "wind_region: .*wind_kpa"),
        ({"step_height_m": 3}, "step_side"),
        ({"parapet_side": "left"}, "parapet_side: .*parapet_m"),
    ],
)
def test_keys_that_conflict_are_refused(base, keys, cause):
    with pytest.raises(kmdraft.JobError, match=cause):
        kmdraft.check(base | keys)


def keep_all(effects):
    return set(range(len(effects)))


def test_dropped_combinations_change_no_force_of_a_truss(monkeypatch):
    job = parse_job(LIGHT | STEP | {"wind_region": "V", "height_m": 7})
    layout = generate(job)
    few = analyse(job, layout, truss_loads.loading(Trace(), job, layout, 1500), {})
    monkeypatch.setattr(truss_loads, "governing", keep_all)
    every = analyse(job, layout, truss_loads.loading(Trace(), job, layout, 1500), {})
    assert len(every.loading.combinations) > 5 * len(few.loading.combinations)
    for name, demand in every.demands.items():
        found = few.demands[name]
        assert (found.tension, found.compression) == approx((demand.tension, demand.compression))
    assert (few.uplift(), few.thrust()) == approx((every.uplift(), every.thrust()))


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"height_m": 12, "span_m": 12, "terrain": "A", "walls": "open"},
        {"roof_slope": 0.4, "valley_side": "right", **STEP},
        {"span_m": 24, "height_m": 9, "parapet_m": 1.5, "snow_region": "I"},
    ],
)
def test_dropped_combinations_change_no_ratio_of_a_frame(keys, monkeypatch):
    def ratios():
        trial = Trial(basis_of(layout.job), layout)
        return [trial.stiffness, *(m.worst.max() for m in trial.members), *trial.of_joints.values()]

    layout = frame_layout(**keys)
    few = ratios()
    monkeypatch.setattr(frame_loads, "governing", keep_all)
    assert few == approx(ratios(), rel=0.002)


def test_a_frames_frequency_against_a_portal_with_a_rigid_beam():
    """Two pinned columns under a weight W sway at √(6EI·g / (H³·W)) / 2π."""
    nodes = np.array([0, 6000j, 9000 + 6000j, 18_000 + 6000j, 18_000])
    stiffness = np.repeat([[1e14], [1e20], [1e20], [1e14]], 3, axis=1)
    found = frame_loads._frequency(TwoHingedFrame(nodes, stiffness), np.array([0, 1e5, 1e5, 0]))
    assert found == approx(math.sqrt(6e14 * 9810 / (6000**3 * 2e5)) / math.tau, rel=1e-3)
