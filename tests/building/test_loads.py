"""Loads on a flat shed of 24 m by 60 m, eaves 8.4 m and top 10.4 m, against hand calculations."""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from design.building.analyse import analyse
from design.building.geometry import Geometry, Row, Span
from design.building.job import BuildingJob
from design.building.scheme import FIXED_ACROSS, BarSection, Scheme
from design.calculation import Calculation, Trace
from design.codes.editions import SP16
from design.loads.roof import Roof, lever_shares
from design.loads.shell import Shell, lying_cases
from design.loads.site import Site
from design.model.space import in_space

KEYS = {
    "kind": "building",
    "frame": "angle_truss",
    "spans_m": [24],
    "bay_m": 6,
    "bays": 10,
    "clear_height_m": 8.4,
    "base_level_m": 0,
    "roof_load_kpa": 0.3,
    "wall_load_kpa": 0,
    "snow_kpa": 0,
    "roof_live_kpa": 0,
    "wind_region": "II",
    "steel": "С255",
}
XS, PINS = range(0, 24001, 6000), (True, True)
MEAN = 0.1974  # kPa at c = 1


def shed(fittings=0, **keys):
    """Columns 35Ш1 under trusses that hardly strain. Stiff chords stand in for roof bracing."""
    job = BuildingJob(**KEYS | keys)
    top, bottom = (tuple(complex(x, z) for x in XS) for z in (10400, 8400))
    rows = tuple(Row(complex(x), complex(x, 8400)) for x in (0, 24000))
    geometry = Geometry(job, (Span(0, 24000, top, bottom, tuple(XS), ()),), rows)
    scheme = Scheme()
    scheme.assign("column", BarSection("35Ш1", 8317, 17108e4, 2834e4, 1e3), fittings)
    scheme.assign("chord", BarSection("chord", 2e6, 1e4, 1e9, 1e3), 0)
    scheme.assign("brace", BarSection("brace", 1e5, 1e4, 1e4, 1), 0)

    def bar(start, y, end, far, group="brace", pinned=PINS):
        ends = in_space(start, y), in_space(end, far)
        return scheme.bar(*ends, role=group, group=group, pinned=pinned)

    gables = {geometry.ys[0]: "start", geometry.ys[-1]: "end"}
    for y in geometry.ys:
        scheme.carry_roof([in_space(point, y) for point in top])
        for chord in (top, bottom):
            bar(chord[0], y, chord[-1], y, "chord")
        for start, end in (*zip(bottom, top, strict=True), *zip(bottom, top[1:], strict=False)):
            bar(start, y, end, y)
        for side, row, eaves in zip(("left", "right"), rows, top[::4], strict=True):
            column = bar(row.foot, y, row.head, y, "column", (False, False))
            scheme.support(column.start, FIXED_ACROSS)
            for wall in (side, gables[y]) if y in gables else (side,):
                scheme.carry_wall(wall, [column], in_space(eaves, y))
        for point in top[1:-1] if y in gables else ():
            scheme.carry_post(gables[y], (point.real, y, 0), in_space(point, y))
    for y, far in pairwise(geometry.ys):
        for point in top[::4] + bottom[::4]:
            bar(point, y, point, far)
    for row, eaves in zip(rows, top[::4], strict=True):
        for start, end in ((row.foot, row.head), (row.head, eaves)):
            bar(start, geometry.ys[4], end, geometry.ys[5])
    return analyse(job, geometry, scheme)


def sums(analysis, case):
    """The resultant of a case, kN."""
    held = analysis.as_json()["cases"][case]["reactions_kn"].values()
    return -np.sum(list(held), axis=0)[:3]


def on_frame(analysis, combination, frame=5):
    """At each point of the roof, kN."""
    forces, cases = analysis.forces, analysis.as_json()["cases"].values()
    nodes = forces.mesh.nodes([(x, -6000 * frame, 10400) for x in XS])
    loads = [[case["nodal_kn"].get(f"N{node + 1}", [0] * 3) for node in nodes] for case in cases]
    return np.tensordot(forces.weights[forces.names.index(combination), : len(loads)], loads, 1)


@pytest.fixture(scope="module")
def light():
    return shed()


def test_the_base_moment_under_wind(light):
    # q = 2.53 and 1.58 kN/m; W = 2 × 4.11 kN. M = q·H²/2 + (W/2 − 3·Δq·H/16)·H.
    forces = light.forces
    rows = [forces.names.index(f"dead+wind_left_lifting_{inside}") for inside in ("in", "out")]
    moments = forces.reactions((0, -30000, 0))[rows, 4] / -1e6
    assert moments.mean() == approx(111.2, rel=0.01)
    # Inner pressure loads both walls outwards, so each column is a propped cantilever.
    assert moments[1] - moments[0] == approx(1.4 * 0.4 * MEAN * 6 * 8.4**2 / 8, rel=0.01)


def test_drift_is_under_the_mean_wind_alone(light):
    drift = light.drifts[0]
    assert (drift.value, drift.length / drift.divisor) == approx((22.2, 56), rel=0.02)


def test_snow_lowers_the_frequency_below_its_limit_and_the_gusts_grow(light):
    laden = shed(snow_kpa=1.05)
    # K = 357 kN/m a frame, under 1.35 kPa on 6 m by 24 m.
    assert laden.frequencies[0] == approx(0.675, rel=0.03)
    gusts = 1.054 * 0.863
    grown = sums(laden, "wind_left_lifting_in")[0] / sums(light, "wind_left_lifting_in")[0]
    assert grown == approx((1 + 1.36 * gusts) / (1 + gusts), rel=0.01)


def test_wind_on_a_gable_with_friction(light):
    # ν = 0.767 on the gable of 24 m by 10.4 m, and 0.781 on 24 m by 6 m of the roof.
    walls = 1.3 * 24 * 10.4 * (1 + 1.054 * 0.767)
    friction = 0.02 * 24 * 60 * (1 + 1.054 * 0.781)
    for side, way in (("start", -1), ("end", 1)):
        assert sums(light, f"wind_{side}_in")[1] == approx(
            way * MEAN * (walls + friction), rel=2e-3
        )


def test_the_roof_is_lifted_zone_by_zone(light):
    # e = 20.8 m. F and G reach 2.08 m from the gable, and H 10.4 m.
    outer = 2.08 * (1.8 * 10.4 + 1.3 * 13.6) + 24 * (0.7 * 8.32 + 0.5 * 49.6)
    lift = MEAN * (outer * (1 + 1.054 * 0.781) + 0.2 * 24 * 60)
    assert sums(light, "wind_start_in")[2] == approx(lift, rel=2e-3)
    near, far = (on_frame(light, "dead_min+wind_start_in", frame)[:, 2].sum() for frame in (1, 9))
    assert near > far + 10


def test_every_weight_has_its_factor_and_the_hung_load_never_helps():
    analysis = shed(1.1, hung_load_kpa=0.2, wall_load_kpa=0.25, snow_kpa=1.5, gamma_n=1.1)
    assert sums(analysis, "steel")[2] == approx(-22 * 8.4 * 65.29 * 9.81e-3 * 1.1, rel=1e-3)
    assert sums(analysis, "cladding")[2] == approx(-0.3 * 1440 - 0.25 * 168 * 10.4)
    most = 1.1 * (1.2 * 0.3 + 1.2 * 0.2 + 1.4 * 1.5) * 36
    assert on_frame(analysis, "dead+snow")[2, 2] == approx(-most)
    assert on_frame(analysis, "dead_min+snow_left")[3, 2] == approx(-0.9 * 0.3 * 36)


def test_a_drift_lies_at_each_gable_and_a_parapet_catches_wind(light):
    analysis = shed(snow_kpa=1.5, parapet_m=1.2, parapet_side="gable", roof_load_kpa=0)
    # μ = 1.6 at the parapet and 1 at 2.4 m from it; the heap's centre is 0.8 m from the end frame.
    heap = 0.6 * 1.5 * 1.2 * 24
    for end, frames in (("start", (0, 1, 5)), ("end", (10, 9, 5))):
        name = f"dead+snow_parapet_gable_{end}"
        found = [-on_frame(analysis, name, frame)[:, 2].sum() / 1.4 for frame in frames]
        assert found == approx([108 + heap * 5.2 / 6, 216 + heap * 0.8 / 6, 216])
    # At 11.6 m k = 0.682, ζ = 1.038 and ν = 0.765. Both parapets take 0.8 + 0.5.
    walls = 1.3 * 24 * (10.4 + 2 * 1.2) * (1 + 1.038 * 0.765)
    friction = 0.02 * 1440 * (1 + 1.038 * 0.781)
    assert sums(analysis, "wind_end_in")[1] == approx(0.3 * 0.682 * (walls + friction), rel=3e-3)


def test_loads_on_foundations(light):
    groups = {(group.title.key, group.points[0][0]): group for group in light.foundation_loads}
    usual = {case.title.text("en"): case for case in groups["load.under_usual", 0].cases}
    assert usual["weight of the roof and the walls"].most[0] == approx(0.3 * 72e3, rel=0.01)
    assert usual["wind from the left"].least[3] > 0
    assert sum(len(group.points) for group in groups.values()) == 22 + 6


def test_the_report_fails_a_frame_that_drifts_too_far():
    calculation = Calculation(SP16.clauses)
    shed(wind_region="VII", terrain="A").record(calculation)
    assert "drift_across" in [check.name for check in calculation.checks if not check.ok]
    assert all(math.isfinite(check.ratio) for check in calculation.checks)


def test_each_truss_of_two_spans_gets_snow_on_one_slope():
    points = tuple(complex(9000 * n, 900 * (n % 2)) for n in range(5))
    shell = Shell(Roof(points, (0, 36000), 6000, 9000), 0, 48000)
    zones = {case.name: zone for case, zone in lying_cases(Trace(), Site(snow_kpa=2), shell)}

    def by_slope(name):
        return lever_shares(zones[name].across, range(0, 36001, 9000)).sum(axis=0) / 9000

    assert by_slope("snow_left") == approx([2, 2, 0, 0])
    assert by_slope("snow_left_slopes") == approx([2, 0, 2, 0])
    assert by_slope("snow_right_slopes_uneven") == approx([1.8, 2.2, 1.8, 2.2])


def test_a_building_in_no_wind_is_warned_of():
    calculation = Calculation(SP16.clauses)
    analysis = shed(wind_region=None, wind_kpa=0)
    analysis.record(calculation)
    assert [warning.key for warning in calculation.warnings] == ["load.windless"]
    assert analysis.drifts == []
