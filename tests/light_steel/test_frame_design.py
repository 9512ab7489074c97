"""Checks, sizing and the model of a steel frame."""

import math
from dataclasses import replace

import numpy as np
import pytest

from design.calculation import Trace
from design.catalog.materials import bolt_size
from design.catalog.profiles import welded_i
from design.codes.editions import SP16
from design.codes.steel import bending
from design.kinds import design, parse_job
from design.model.solids import corners
from design.model.space import add
from design.steel import tapered
from design.steel.connections import end_plate
from design.steel.welded import Plates, SectionForces
from tests.jobs import checked, keys_of
from tests.light_steel.jobs import failed, refused_keys, run

approx = pytest.approx
STEEL = {"steel": "С345", "service_load_kn_m": 10}
PLATES = Plates(240, 12, 8)
SAMPLES = ["light-steel/frame-18m", "light-steel/frame-30m-butler"]


def worst(check, *, axial, moment, shear=0, braced=3000, phi_y=0.7):
    cut = tapered.Cut(900, PLATES.area(900), PLATES.inertia(900), axial, moment, shear, braced)
    check(trace := Trace(), tapered.Rules(PLATES, 240, phi_y, 1), cut)
    return trace.worst


def test_one_section_by_hand():
    # A = 12 768 mm², I = 1583.7e6 mm⁴, W = 3519e3 mm³, S = 2046e3 mm³.
    loads = {"axial": 200e3, "moment": 600e6, "shear": 150e3}
    assert worst(tapered.strength, **loads) == approx((15.66 + 170.5) / 240, rel=1e-3)
    assert worst(tapered.shear, **loads) == approx(24.22 / 139.2, rel=1e-3)
    # σM = 165.9, α = 1.827, ccr = 25.68, σcr = 441.2; τ = 21.4, τcr = 102.6.
    expected = 15.66 / 441.2 + math.hypot(165.9 / 441.2, 21.4 / 102.6)
    assert worst(tapered.web, **loads) == approx(expected, rel=2e-3)


def test_buckling_out_of_plane_runs_from_a_column_to_a_beam():
    lateral = tapered.lateral
    assert worst(lateral, axial=1e6, moment=0) == approx(1e6 / (0.7 * 12_768 * 240))
    # mx = 3: α = 0.8.
    moment = 3 * 2e5 * 3519.3e3 / 12_768
    assert worst(lateral, axial=2e5, moment=moment) == approx(
        3.4 * 2e5 / (0.7 * 12_768 * 240), rel=1e-3
    )
    phi_b = bending.lateral_factor(Trace(), SP16, welded_i(876, 8, 240, 12), 240, 6000, "braced")
    assert phi_b < 0.8
    beam = worst(lateral, axial=-5e4, moment=400e6, braced=6000)
    assert beam == approx(400e6 / (phi_b * 3519.3e3 * 240), rel=5e-3)


def test_an_end_plate_by_hand():
    # M24: Pb = 257.0 kN. F = (400e6 − 100e3·444)/(2·888) = 200.2 kN on each of two rows.
    # Outside the flange m = 50, n = 45, l = 130, so F2 = (0.5·130·25²·300 + 45·462.6e3)/95.
    basis = run("frame_unikon", **STEEL).structure.column.basis
    forces = SectionForces(np.array([100e3]), np.array([-400e6]), np.array([50e3]))
    end = end_plate.MemberEnd(PLATES, 900, 0, forces, 8)
    plate = end_plate.EndPlate(end, bolt_size(24, is_high_strength=True), 25)
    assert plate.rows == [-50, 65, 450, 835, 950]
    end_plate._check_side(trace := Trace(), basis, plate, 0)
    assert trace.worst == approx(200.2 / 347.4, rel=1e-3)
    reversed_ = replace(end, forces=replace(forces, moment=-3 * forces.moment))
    chosen = end_plate.design_end_plate(Trace(), basis, reversed_)
    assert chosen.inner_rows[1] > chosen.inner_rows[0] == 1


def test_steel_leaves_the_level_model_as_it_was():
    bare, steel = run("frame_unikon"), run("frame_unikon", **STEEL)
    assert steel.ok
    assert {key: steel.values[key] for key in bare.values} == approx(bare.values)
    assert (bare.model, len(steel.model.assemblies)) == (None, 12)


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"steel": "С245"}, "frame_strength"),
        ({"bracing_m": 6}, "frame_lateral"),
        ({"web_thickness_mm": 5}, "frame_web_slenderness"),
        ({"web_thickness_mm": 6, "load_kn_m": 22}, "frame_web"),
        ({"flange_width_mm": 400}, "flange_outstand"),
        ({"service_load_kn_m": None}, "deflection"),
        ({"purlin_spacing_m": 6}, "frame_purlin"),
        ({"height_m": 20}, "frame_slenderness"),
        ({"height_m": 20, "load_kn_m": 90}, "frame_critical"),
        ({"height_m": 14, "wind_kpa": 0.85, "spacing_m": 12}, "frame_sway"),
        ({"column_base_depth_mm": 150}, "frame_anchor_room"),
        ({"waist_from_knee_m": 2, "rafter_waist_depth_mm": 300}, "frame_taper"),
        ({"roof_slope": 0.4, "rafter_knee_depth_mm": 400}, "frame_panel_room"),
    ],
)
def test_each_weakness_fails_its_check_and_gives_no_model(changes, name):
    result = run("frame_unikon", **STEEL | changes)
    assert name in failed(result)
    assert result.model is None
    assert result.to_json()


def test_no_step_down_from_the_chosen_frame_passes():
    chosen = checked(SAMPLES[0])
    keys = [key for key in type(chosen.job).model_fields if key.endswith("_mm")]
    sizes = {key: chosen.values[key] for key in keys if key in chosen.values}
    assert len(sizes) == 7
    assert design(parse_job(keys_of(SAMPLES[0], **sizes))).ok
    for key in ("flange_width_mm", *(key for key in sizes if "depth" in key)):
        assert not design(parse_job(keys_of(SAMPLES[0], **sizes | {key: sizes[key] - 20}))).ok, key


def test_given_sizes_are_kept_and_a_hopeless_load_fails():
    free = dict.fromkeys(("flange_thickness_mm", "column_top_depth_mm", "rafter_knee_depth_mm"))
    values = run("frame_unikon", **STEEL, **free).values
    assert (values["flange_width_mm"], values["rafter_mid_depth_mm"]) == (240, 450)
    assert values["frame_mass_kg"] <= run("frame_unikon", **STEEL).values["frame_mass_kg"]
    assert not run("frame_unikon", **STEEL, **free, load_kn_m=300).ok


@pytest.mark.parametrize("name", SAMPLES)
def test_both_halves_share_their_marks_and_fit_the_lorry(name):
    result = checked(name)
    marks = result.to_dict()["marks"]
    assert {mark["count"] for mark in marks} == {2, 8}
    assert len(marks) == (4 if "30m" in name else 3)
    assert result.warnings == []


@pytest.mark.parametrize("name", SAMPLES)
def test_every_bolt_passes_through_a_hole_of_each_part_and_clears_the_rest(name):
    model = checked(name).model
    for bolt in model.bolts:
        for part in (model.parts[key] for key in bolt.parts):
            offsets = [
                np.subtract(part.frame.point(hole.centre), bolt.seat) for hole in part.shape.holes
            ]
            assert min(np.linalg.norm(np.cross(one, bolt.axis)) for one in offsets) < 0.1
        tip = add(bolt.seat, bolt.axis, bolt.grip + bolt.nuts_height)
        for part in model.parts.values():
            if part.role in ("frame_flange", "frame_web", "frame_panel", "frame_diaphragm"):
                for point in (tip, bolt.seat)[: 2 - bolt.is_anchor]:
                    assert distance(part, point) > 1.25 * bolt.size.diameter


def distance(part, point):
    """To the box round a plate, in its own frame."""
    x, y, z = part.frame.local_point(point)
    sizes = part.shape.length, part.shape.width, part.shape.thickness
    return math.hypot(*(max(0, -at, at - size) for at, size in zip((x, y, z), sizes, strict=True)))


@pytest.mark.parametrize("name", SAMPLES)
def test_every_penetrating_weld_touches_both_its_parts(name):
    model = checked(name).model
    welds = [weld for weld in model.welds if weld.is_butt]
    assert len(welds) >= 24
    for weld in welds:
        assert max(distance(model.parts[key], weld.middle) for key in weld.parts) < 3


def test_the_model_has_the_span_the_slope_and_the_height_of_the_job():
    result = checked(SAMPLES[0])
    parts, values = result.model.parts, result.values
    assert parts["right/column/base"].centre[0] - parts["left/column/base"].centre[0] == approx(
        18_000
    )
    x, _, z = corners(parts["left/rafter/outer"]).T
    knee = (values["column_top_depth_mm"] - values["column_base_depth_mm"]) / 2
    top = (z - 0.1 * (x - knee)).max()
    assert top - values["rafter_knee_depth_mm"] * math.hypot(1, 0.1) / 2 == approx(6000, abs=0.2)


@pytest.mark.parametrize(
    ("name", "changes", "key"),
    [
        ("frame_butler", {"steel": "С255"}, "steel"),
        ("frame_butler", {"waist_from_knee_m": None}, "waist_from_knee_m"),
        ("frame_butler", {"waist_from_knee_m": 12}, "waist_from_knee_m"),
        ("frame_butler", {"rafter_mid_inertia_cm4": None}, "rafter_mid_inertia_cm4"),
        ("frame_unikon", {"roof_slope": 0.1}, "roof_slope"),
        ("frame_unikon", {"web_thickness_mm": None}, "web_thickness_mm"),
        ("frame_unikon", {"steel": "С255", "snow_region": "II"}, "snow_region"),
        ("frame_unikon", {"steel": "С255", "wind_region": "II"}, "spacing_m"),
        ("frame_unikon", {"steel": "С255", "load_kn_m": None}, "roof_load_kpa"),
        (
            "frame_unikon",
            {"steel": "С255", "load_kn_m": None, "roof_load_kpa": 1, "snow_kpa": 1},
            "wind_region",
        ),
        ("frame_unikon", {"steel": "С255", "waist_from_knee_m": 1}, "waist_from_knee_m"),
    ],
)
def test_keys_that_contradict_are_refused(name, changes, key):
    assert refused_keys(name, **changes) == [key]


def test_the_panel_is_welded_to_the_diaphragm_as_strongly_as_the_web_that_pulls_on_it():
    joints = run("frame_unikon", **STEEL).structure.joints
    assert joints.panel_legs[1] >= joints.haunch_leg > 0


@pytest.mark.parametrize(
    "given", [{"flange_thickness_mm": 3}, {"flange_width_mm": 700}, {"web_thickness_mm": 3}]
)
def test_a_search_round_an_odd_size_still_ends_in_a_result(given):
    keys = dict.fromkeys(("flange_width_mm", "flange_thickness_mm", "web_thickness_mm"))
    result = run("frame_unikon", **STEEL | keys | given)
    assert given.items() <= result.values.items()
    assert result.ok == ("flange_width_mm" in given)


@pytest.mark.parametrize(
    ("waist", "order"),
    [(3, ["waist", "splice"]), (6, ["splice"]), (14, ["splice", "waist"]), (None, ["splice"])],
)
def test_a_long_rafter_is_spliced_so_that_both_pieces_can_be_shipped(waist, order):
    keys = {"span_m": 36, "load_kn_m": 5, "service_load_kn_m": 1, "waist_from_knee_m": waist}
    result = run("frame_unikon", **STEEL | keys, rafter_waist_depth_mm=waist and 600)
    assert [one.name for one in result.structure.layout.stations[1:-1]] == order
    assert result.ok
    assert "warn.transport_length" not in [warning.key for warning in result.warnings]
