"""From the girders to the ground: the platform in space, and its links by hand."""

import math
import re
from pathlib import Path

import pytest

from design.calculation import Calculation, Step
from design.catalog.profiles import welded_i
from design.codes.editions import SP16
from design.codes.steel import beam_columns
from design.steel import members
from tests.beam_grid.in_space import E, platform_in_space
from tests.beam_grid.jobs import JOINTS, SMALL, UNEQUAL, designed

approx = pytest.approx
METHODS = (Path(__file__).parents[2] / "docs/kinds/beam-grid.md").read_text("utf-8")
TALL = {
    "bay_length_m": 12,
    "bay_width_m": 4,
    "bays_across": 6,
    "deck_level_m": 12,
    "construction_depth_m": 1.8,
    "live_load_kpa": 20,
    "girder_steel": "С255",
}
WINDY = SMALL | {"bay_length_m": 8, "beam_joint": "level", "live_load_kpa": 8}
WINDY |= {"horizontal_load_kn": 16, "deck_level_m": 9}


def checks(result, element, name):
    return [check for check in result.checks if (check.element, check.name) == (element, name)]


def assumed_factor(result):
    """Euler's, at the slenderness and the force of the report."""
    return min(
        math.pi**2
        * E
        * column.shaft.section.area
        * (1 + column.shaft.is_battened)
        / checks(result, f"{place}_column", "slenderness")[0].demand ** 2
        / checks(result, f"{place}_column", "column_buckling")[0].demand
        for place, column in result.structure.frame.columns.items()
    )


@pytest.mark.parametrize(
    "changes", [{}, *JOINTS.values(), UNEQUAL], ids=["sample", *JOINTS, "unequal"]
)
def test_the_platform_in_space_buckles_no_sooner_than_the_report_assumes(changes):
    result = designed(**changes)
    assert 1 <= platform_in_space(result).least_factor() / assumed_factor(result) < 1.3


def test_a_long_narrow_deck_on_few_stacked_beams_is_held():
    sparse = {"bays_along": 5, "bay_length_m": 12, "secondary_beams_per_bay": 3}
    result = designed(**JOINTS["stacked twice"] | sparse, construction_depth_m=3, live_load_kpa=12)
    (held,) = checks(result, "cross_frame", "deck_held")
    assert result.ok
    assert platform_in_space(result).least_factor() >= 1.3 / held.ratio


def test_the_platform_in_space_falls_without_its_cross_frames():
    result = designed(**JOINTS["stacked"])
    assert platform_in_space(result, without=["frames"]).least_factor() < 0.1


def test_a_column_takes_the_vertical_force_of_its_cross():
    result = designed(**TALL, horizontal_load_kn=0)
    frame, values = result.structure.frame, result.values
    cross = frame.bracings["y"].cross
    shears = [frame.columns[place].checked.notional_shear for place in ("inner", "edge")]
    assert cross.push == approx(5 * shears[0] + 2 * shears[1], rel=0.25)
    assert cross.push >= 5 * shears[0] + 2 * shears[1]
    lift = cross.push * (cross.high - cross.low) / 4000 / 1e3
    assert (values["column_force_kn"], lift) == (approx(1235, rel=0.01), approx(448, rel=0.05))
    # Four girders' ends lean on the cross frames by 1.05 % of their load, over the floor's depth.
    lift += 4 * 0.01052 * values["girder_shear_kn"] * (values["built_depth_m"] + 0.02) / 4
    assert values["column_braced_force_kn"] == approx(values["column_force_kn"] + lift, rel=1e-4)
    greatest = max(check.demand for check in checks(result, "inner_column", "column_out_of_plane"))
    assert result.ok
    assert greatest == approx(1e3 * values["column_braced_force_kn"])


def test_the_column_that_carried_only_the_floor_fails():
    plates = {"column_web_height_mm": 400, "column_web_thickness_mm": 8}
    plates |= {"column_flange_width_mm": 400, "column_flange_thickness_mm": 12}
    result = designed(**TALL, **plates)
    assert checks(result, "inner_column", "column_buckling")[0].ok
    assert max(check.ratio for check in checks(result, "inner_column", "column_out_of_plane")) > 1.2


def test_one_loaded_span_bends_the_column():
    frame = designed().structure.frame
    live, rib = 1.2 * 26 * 6 * 8 * 1e3, frame.girder.bearing_rib.metal.thickness
    loading = frame.columns["inner"].loading
    assert loading.one_span.force == approx(loading.load - live)
    assert loading.one_span.moments == (approx(live * (5 + rib / 2)), 0)
    assert frame.columns["corner"].loading.one_span is None


def test_an_edge_column_takes_the_torque_of_its_girders():
    # The floor of 3 × 16 m hangs 7 + 2 + 10 mm off the web's axis, and each end takes half.
    result = designed()
    frame = result.structure.frame
    floor = 1.2 * 26 + 1.05 * result.values["floor_steel_kg_m2"] * 9.81e-3
    torque = floor * 3 * 8 * 1e3 * (frame.girder.plates.middle.web / 2 + 12)
    for place, ends in (("corner", 1), ("edge", 2)):
        loading = frame.columns[place].loading
        assert loading.torque == approx(ends * torque, rel=1e-3)
        full = loading.cases(loading.gravities["all_spans"])
        assert min(case.moments[1] for case in full) == approx(ends * torque, rel=1e-3)
        couple = ends * torque / frame.columns[place].shaft.v_size
        assert any(
            step.value == approx(couple, rel=1e-3) for step in _steps(result, f"{place}_head")
        )


def _steps(result, element):
    return [
        entry for entry in result.calculation.chapters[element].entries if isinstance(entry, Step)
    ]


def test_the_horizontal_load_has_a_default_and_reaches_the_crosses():
    assert designed().values["horizontal_load_kn"] == approx(26 * 48 * 18 / 200)
    calm, windy = (designed(**WINDY | {"horizontal_load_kn": h}) for h in (0, 16))
    pushes = [result.structure.frame.bracings["y"].cross.push for result in (calm, windy)]
    assert pushes[1] - pushes[0] == approx(1.4 * 16e3 / 2, rel=0.01)


def test_anchors_and_a_key_hold_a_light_platform_in_a_wind():
    result = designed(**WINDY)
    column, footing = (
        result.structure.frame.columns["corner"],
        result.structure.frame.footings["corner"],
    )
    # 11.2 kN at 9.15 m over a bay of 4 m, less 0.9 of the weight on one column.
    # The notional shear of the empty platform adds a little.
    weight = (result.values["girder_shear_kn"] - 1.2 * 8 * 8) / 1.05 * 1e3
    uplift = 11.2e3 * 9.15 / 4 - 0.9 * weight
    (tension,) = checks(result, "corner_footing", "anchor_tension")
    assert result.ok
    assert 1 < tension.demand * len(footing.anchors.places) / uplift < 1.1
    (bearing,) = checks(result, "corner_footing", "key_bearing")
    push = max(sway.push for sway in column.loading.sways.values())
    assert bearing.demand == approx(push / footing.key.section.height / footing.key.depth)
    bolt = next(bolt for bolt in result.model.bolts if bolt.is_anchor)
    assert -150 - 50 - bolt.seat[2] == approx(footing.embedment)
    assert footing.embedment - footing.key.pocket[2] >= 15 * bolt.size.diameter


def test_a_row_gets_more_crosses_when_its_bolts_cannot_take_one():
    long_row = {"bays_along": 6, "bays_across": 2}
    result = designed(**long_row)
    crosses = [len(bracing.cross.braced) for bracing in result.structure.frame.bracings.values()]
    assert result.ok
    assert crosses[0] > 1 == crosses[1]


@pytest.mark.parametrize("joint", JOINTS)
def test_a_gusset_across_a_plate_ends_on_a_diaphragm_welded_to_that_plate(joint):
    model = designed(**JOINTS[joint]).model
    seen = 0
    for column in (assembly for assembly in model.assemblies if assembly.role == "column"):
        roles = {part.key: part.role for part in column.parts}
        for weld in column.welds:
            gusset, host = weld.parts
            if roles[gusset] == "gusset" and roles[host] in ("traverse", "face_plate"):
                levels = [
                    other.start[2]
                    for other in column.welds
                    if other.parts[1] == host
                    and roles[other.parts[0]] in ("stiffener", "diaphragm")
                ]
                assert min(abs(z - end[2]) for z in levels for end in (weld.start, weld.end)) < 1
                seen += 1
    assert seen


def test_the_manual_names_checks_that_exist():
    results = [designed(), designed(**WINDY), *(designed(**keys) for keys in JOINTS.values())]
    made = {check.name for result in results for check in result.checks}
    table = METHODS.partition("From there to the ground")[2].partition("\n## ")[0]
    rows = [line.split("|")[-2] for line in table.splitlines() if line.startswith("|")]
    named = {name for row in rows for name in re.findall(r"`(\w+)`", row)}
    assert len(named) > 20
    assert named - made <= {"end_plate_kern"}


def test_phi_e_is_interpolated_and_ends_with_its_table():
    assert beam_columns.tabulated("solid", 2.25, 0.375) == approx((742 + 653 + 672 + 587) / 4e3)
    assert beam_columns.tabulated("laced", 3, 1) == approx(0.356)
    assert beam_columns.tabulated("solid", 6.2, 8) == beam_columns.tabulated("solid", 2, 21) == 0


def test_a_column_with_two_moments_by_hand():
    # A = 16800, Wx = 2.812e6, ix = 190.1, iy = 100.8; Af / Aw = 1.6. λ̄x = 1.077, λ̄y = 2.032.
    # mx = 0.597, η = 1.724, mef = 1.030, φe = 0.6375; c = 0.705, φy = 0.738.
    # my = 0.394, φey = 0.686, φexy = 0.686 × 0.900.
    calculation = Calculation(SP16.clauses)
    members.check_beam_column(
        calculation.chapter("column", None),
        SP16,
        welded_i(400, 10, 400, 16),
        240,
        force=2e6,
        moments=(200e6, 40e6),
        lengths=(6000, 6000),
    )
    factors = [check.capacity / 16800 / 240 for check in calculation.checks]
    assert factors == approx([0.6375, 0.705 * 0.738, 0.686 * 0.900], rel=0.005)
