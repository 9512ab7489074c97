"""SP 20's snow and wind against worked examples and its own tables."""

import pytest
from pytest import approx

from design.calculation import Trace
from design.codes.sp20 import snow, wind
from design.loads.cases import Case, combinations
from design.loads.roof import Patch, Roof, lever_shares
from design.loads.site import Site
from design.loads.snow import roof_cases
from design.loads.wind import wind_cases


def gable(span=24, rise=1.2, height=10):
    points = (0j, complex(span * 500, rise * 1000), complex(span * 1000))
    return Roof(points, (0, span * 1000), 6000, height * 1000)


def at(diagram, x_m):
    return lever_shares(diagram, [x_m * 1000 - 0.5, x_m * 1000 + 0.5]).sum()


def snows(roof, **keys):
    return {case.name: case.on_plan for case in roof_cases(Trace(), Site(**keys), roof)}


def winds(roof, **keys):
    """In terrain A at 10 m, k = 1: with w0 = 1 a mean pressure is its coefficient."""
    site = Site(wind_kpa=1, terrain="A", **keys)
    return {case.name: case for case in wind_cases(Trace(), site, roof)}


def test_wind_with_gusts_on_a_wall():
    mean = wind.mean_pressure(Trace(), 0.6, "B", 11.5)
    gusts = wind.gust_pressure(Trace(), mean, "B", 11.5, (16, 11.5))
    # k = 0.680, ζ = 1.039, ν = 0.800.
    assert 1.4 * (mean + gusts) == approx(1.046, abs=0.001)


@pytest.mark.parametrize(("breadth", "windward", "leeward"), [(60, 2.27, 1.42), (6, 2.53, 1.58)])
def test_wind_on_the_columns_of_a_shed(breadth, windward, leeward):
    mean = wind.mean_pressure(Trace(), 0.3, "B", 10.4)
    line = 1.4 * 6 * (mean + wind.gust_pressure(Trace(), mean, "B", 10.4, (breadth, 10.4)))
    assert mean == approx(0.1974)
    assert line * wind.WINDWARD_WALL == approx(windward, abs=0.005)
    assert line * wind.LEEWARD_WALL == approx(-leeward, abs=0.005)


@pytest.mark.parametrize(("hertz", "factor"), [(0.675, 1.36), (0.73, 1.345), (0.74, 1)])
def test_a_shed_resonates_below_its_limiting_frequency(hertz, factor):
    assert wind.dynamic_factor(Trace(), 0.3, "B", 10.4, hertz) == approx(factor, abs=0.005)


def test_zones_across_a_ridge():
    cases = winds(gable(rise=12 * 0.26795))
    # 15°, e = 20 m. F covers 5 m from the gable: 5² / (2 × 6²) of the second frame's strip.
    edge = -0.8 - 0.1 * 25 / 72
    for name, places in (("left", (1, 6, 13, 20)), ("right", (23, 18, 11, 4))):
        lifting, pressing = (cases[f"wind_{name}_{way}_in"].mean for way in ("lifting", "pressing"))
        assert [at(lifting.roof, x) for x in places] == approx([edge, -0.3, -1, -0.4], abs=1e-4)
        assert [at(pressing.roof, x) for x in places] == approx([0.2, 0.2, -1, -0.4], abs=1e-4)
    assert (lifting.left_wall, lifting.right_wall) == (-0.5, 0.8)


def test_zones_from_a_gable():
    cases = winds(gable(rise=0))
    # F and G are 2 m deep and H reaches 10 m. Of the second frame's 6 m they take 1/3, 16/3, 1/3.
    second, end = cases["wind_along"].mean, cases["wind_gable"].mean
    assert at(second.roof, 1) == approx(-(1.8 + 16 * 0.7 + 0.5) / 18)
    assert at(second.roof, 12) == approx(-(1.3 + 16 * 0.7 + 0.5) / 18)
    assert at(end.roof, 1) == approx(-(5 * 1.8 + 4 * 0.7) / 18)
    assert second.left_wall == second.right_wall == approx(-0.8 - 0.2 * 16 / 72)


@pytest.mark.parametrize(("walls", "most", "least"), [(None, 0.2, -0.2), ("open", 0.8, -0.5)])
def test_inner_pressure_has_both_signs(walls, most, least):
    cases = winds(gable(), walls=walls)
    for name, inner in (("in", most), ("out", least)):
        found = cases[f"wind_left_lifting_{name}"].inner
        assert (at(found.roof, 5), found.left_wall, found.right_wall) == approx([-inner] * 3)


def test_wind_gets_under_an_overhang():
    roof = Roof((-3000 + 0j, 24000 + 0j), (0, 24000), 6000, 10000)
    case = winds(roof)["wind_left_lifting_in"]
    assert (at(case.mean.roof, -0.5), at(case.inner.roof, -0.5)) == approx((-0.7 - 0.8, 0))


def test_a_drift_at_a_step():
    # μ* = 6.6 is cut to 4; b = 6 × 6.4 / 3.8; μ1 is at its floor.
    drift = snow.step_drift(Trace(), 1.5, 3, 24, snow.LowerRoof(18, 0.4))
    assert (drift.peak, drift.length, drift.rest) == approx((4, 10.105, 0.2), abs=0.001)
    keys = {"snow_kpa": 1.5, "step_height_m": 3, "step_upper_roof_m": 24}
    laid = snows(gable(18), step_side="right", **keys)["snow_step_right"]
    assert [at(laid, x) for x in (18 - 10.105 / 2, 2)] == approx([2.1 * 1.5, 0.3], abs=0.001)
    assert "snow_step_left" not in snows(gable(), step_side="left", **keys | {"step_height_m": 0.7})


def test_a_drift_at_a_gable_loads_the_second_frame_whole():
    keys = {"snow_kpa": 1.5, "step_height_m": 3, "step_upper_roof_m": 24, "step_side": "gable"}
    # l2 = 72, so μ = 2h/Sg = 4, b = 15 and μ1 = 42 / 64.5; the frame stands 6 m from the wall.
    rest = 42 / 64.5
    assert at(snows(gable(), **keys)["snow_step_gable"], 3) == approx(1.5 * (4 - (4 - rest) * 0.4))


def test_drifts_at_parapets():
    cases = snows(gable(), snow_kpa=1, parapet_m=1, parapet_side="eaves")
    assert [at(cases["snow_parapet_eaves"], x) for x in (1, 12, 23.5)] == approx([1.5, 1, 1.75])
    assert "snow_blown_left" not in cases
    assert not any("parapet" in name for name in snows(gable(), snow_kpa=2, parapet_m=1))
    # Over 1.2 m it is a step too: μ* = 7.4 is cut to 4, and b = 3 × 7.2 / 2.8 to 5h.
    high = snows(gable(), snow_kpa=1, parapet_m=1.5)["snow_blown_left"]
    assert at(high, 3.75) == approx((4 + 9 / 20.25) / 2)


def test_snow_gathers_by_a_neighbouring_span():
    cases = snows(gable(rise=4), snow_kpa=1, valley_side="right")
    assert [at(cases["snow_valley"], x) for x in (6, 17, 19)] == approx([0.6, 0.6, 1.4])
    assert [at(cases["snow_inner_slopes"], x) for x in (11, 13)] == approx([0.6, 1.4])
    assert "snow_valley" not in snows(gable(rise=3), snow_kpa=1, valley_side="both")
    steep = snows(gable(rise=12), snow_kpa=1, valley_side="right")["snow"]
    assert [at(steep, x) for x in (6, 18)] == approx([0.5, 1])


@pytest.mark.parametrize(
    ("town", "kpa"), [("Бийск", 2.15), ("г. БАРНАУЛ", 1.55), ("Бахмут", 1.05), ("Орёл", 1.4)]
)
def test_a_town_has_its_own_snow(town, kpa):
    assert Site(town=town).ground_snow_kpa == kpa


def test_loads_are_ranked_in_every_order_and_people_never_meet_snow():
    cases = [Case(name, name, 1, None) for name in ("snow", "live", "wind", "crane")]
    names = {combination.name for combination in combinations(cases)}
    assert {"dead+snow+0.9wind", "dead+wind+0.9snow", "dead_min+wind"} <= names
    assert "dead+crane+0.9live+0.7wind" in names
    assert not any("snow" in name and "live" in name for name in names)


def test_a_triangle_goes_to_its_ends_by_thirds():
    assert lever_shares([Patch(0, 6, 3, 0)], [0, 6]).ravel() == approx([6, 3])
